package app

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"time"

	"liftplan/cmd/liftplan/internal/compare"
	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
)

// wantsAlternatives reports whether the command or the setting asks for a comparison.
func (r *run) wantsAlternatives() bool { return r.Compare || r.src.Day.Settings.Alternatives }

// remember returns the history with the day's plan as its latest, and with alternatives to it if they are wanted.
func (r *run) remember(ctx context.Context, basis basis, own model.Edition, deadline time.Time) (model.History, error) {
	history := r.src.history.Add(own)
	if !r.wantsAlternatives() || r.comparisonStands(history, basis) {
		return history, nil
	}
	if method := r.Options.Method; !slices.Contains(variant.Methods(), method) {
		r.report(model.Problems{notice(fmt.Sprintf("the method %s plans no alternatives. Use auto or search to see them.", method))})
		return history, nil
	}
	day, replan, restored := r.startingPoint(basis)
	request := compare.Request{
		Planner: r.planner(deadline), Day: day, Plan: &own.Plan, Replan: replan,
		Progress: func(name string) { r.stage("Alternatives: " + name) },
	}
	for _, e := range alternativesTo(&own, r.src.history, basis) {
		if e.Alternative.Against == basis.version() {
			request.Earlier = append(request.Earlier, compare.Alternative{Name: e.Alternative.Name, Aim: e.Alternative.Aim, Plan: &e.Plan})
		}
	}
	result, err := compare.Run(ctx, request)
	if err != nil && !r.Compare {
		// What the setting adds to a run must not cost the plan.
		r.report(model.Problems{{Severity: model.Warning, Message: "the alternatives could not be worked out: " + err.Error()}})
		return history, nil
	} else if err != nil {
		return nil, err
	}
	editions := make([]model.Edition, len(result.Alternatives))
	for i, c := range result.Alternatives {
		editions[i] = own
		if i != result.Own {
			editions[i] = r.newEdition(day, c.Plan, basis)
			notes := slices.DeleteFunc(r.src.locate(c.Plan.Notes), func(p model.Problem) bool { return slices.Contains(restored, p) })
			editions[i].Plan.Notes = slices.Concat(restored, notes)
		}
		editions[i].Alternative = &model.Alternative{Column: i, Name: c.Name, Aim: c.Aim, Against: basis.version(), Now: basis.now}
	}
	editions[0].Alternative.Notes = result.Notes
	return r.src.history.Offer(editions, result.Own), nil
}

// comparisonStands reports whether the remembered comparison can be kept. It is kept once one of its
// plans has been issued, since a new one would start from that plan and renumber the rest.
func (r *run) comparisonStands(history model.History, basis basis) bool {
	shown := shownAlternatives(history, basis)
	return shown != nil && (r.Unattended && r.planIsCurrent() || basis.version() == history.Latest().Version && basis.version() != shown[0].Alternative.Against)
}

// shownAlternatives returns the remembered comparison if it still holds and has the latest plan in it.
func shownAlternatives(history model.History, basis basis) []model.Edition {
	if latest := history.Latest(); latest.Alternative != nil {
		return alternativesTo(latest, history, basis)
	}
	return nil
}

// alternativesTo returns the remembered comparison if it was made for the same inputs and the same Now as the plan.
func alternativesTo(own *model.Edition, history model.History, basis basis) []model.Edition {
	offered := history.Alternatives()
	if len(offered) == 0 || offered[0].Inputs != own.Inputs || !reflect.DeepEqual(offered[0].Alternative.Now, basis.now) {
		return nil
	}
	return offered
}

// version is that of the plan that the run starts from, or 0.
func (b basis) version() int {
	if b.published == nil {
		return 0
	}
	return b.published.Version
}
