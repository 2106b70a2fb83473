package solve

import (
	"context"
	"errors"
	"reflect"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/amend"
)

// keepPublishedRoutes gives a team back its published steps where the new ones carry the same groups at the same times.
// A crew then gets no new card just because an empty flight or a refuel could move.
func (p *planner) keepPublishedRoutes(plan *model.Plan) {
	// A plan that fails its check is left for Solve to withhold.
	if p.check(plan) != nil {
		return
	}
	ridesOf := func(r model.Route) []model.Ride {
		rides := (&model.Plan{Routes: []model.Route{r}}).Rides()
		for i := range rides {
			rides[i].Via = nil
		}
		return rides
	}
	for i, planned := range plan.Routes {
		published := model.Route{Team: planned.Team, Steps: p.options.Replan.Published.Steps(planned.Team)}
		if len(published.Steps) == 0 || reflect.DeepEqual(published, planned) || !reflect.DeepEqual(ridesOf(published), ridesOf(planned)) {
			continue
		}
		if _, amended := plan.Facts.Fixed[planned.Team]; amended && !startsWith(published.Steps, p.situation.Standing[planned.Team]) {
			continue
		}
		routes := slices.Clone(plan.Routes)
		routes[i] = published
		if kept := p.assemble(routes); p.check(kept) == nil && plan.Objective-kept.Objective <= p.day.MovePrice() {
			*plan = *kept
		}
	}
}

// startsWith reports whether the steps begin with the standing ones. If the last of those is a shutdown, it may last longer.
func startsWith(steps, standing []model.Step) bool {
	if len(steps) < len(standing) {
		return false
	}
	steps = slices.Clone(steps[:len(standing)])
	if last := len(steps) - 1; last >= 0 && steps[last].Kind == model.Shutdown {
		steps[last].End = min(steps[last].End, standing[last].End)
	}
	return slices.EqualFunc(steps, standing, func(a, b model.Step) bool { return reflect.DeepEqual(a, b) })
}

// ReviewReplan returns all that a replan would say of the day's events and of the edits since the published plan,
// without making it: the errors of CheckReplan, and warnings too. The replan may be nil, for a plan from scratch.
func ReviewReplan(day *model.Day, replan *model.Replan) model.Problems {
	options := Options{Method: Auto, Replan: replan}
	if err := options.check(); err != nil {
		return model.Problems{{Severity: model.Error, Message: err.Error()}}
	}
	p, err := newPlanner(context.Background(), day, options)
	if problems, refused := errors.AsType[model.Problems](err); refused || err != nil {
		return problems
	}
	return slices.Concat(p.notes, p.pastNotes(p.assemble(p.routes(p.fleet.Idle(p.g)))))
}

// ImpliedNow is the time of the latest Late, Down or No show that the published plan has not taken in, or nil if there is none.
// The day has got at least that far, so a replan that is given no Now takes this one.
func ImpliedNow(day *model.Day, published *model.Plan) *model.Time {
	return amend.ImpliedNow(day, published)
}
