package solve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/words"
	"liftplan/model"
)

// conflictEffort is the effort for each plan that narrows down a conflict. Those have few AMRs, and there may be many.
const conflictEffort = 0.1

// withOnly returns the day with all other AMRs marked Do not fly.
func withOnly(day *model.Day, keep func(*model.AMR) bool) *model.Day {
	only := day.Clone()
	for i := range only.AMRs {
		if amr := &only.AMRs[i]; !keep(amr) {
			amr.Decision = model.DoNotFly
		}
	}
	return only
}

// mustFlyConflicts returns an error for each AMR in a conflict among those marked Must fly, or nil.
func (p *planner) mustFlyConflicts(ctx context.Context, plan *model.Plan) model.Problems {
	var flown []model.AMRID
	whole := model.FlownWhole(p.day, plan)
	for _, amr := range p.day.AMRs {
		if amr.Decision == model.MustFly && whole[amr.ID] {
			flown = append(flown, amr.ID)
		}
	}
	slices.Sort(flown)
	var problems model.Problems
	for _, spill := range plan.Spill {
		if p.day.AMR(spill.AMR).Decision == model.MustFly && !slices.Contains(plan.Facts.Excused, spill.AMR) {
			problems = append(problems, p.conflict(ctx, spill.AMR, flown)...)
		}
	}
	return problems
}

// isExcused reports whether a Must fly AMR may be spilled with a warning. Once events have upset the issued plan,
// the crews need a new one, even if it cannot fly all that the old one promised.
func (p *planner) isExcused(id model.AMRID) bool {
	if p.situation.Now == nil {
		return false
	}
	published := p.options.Replan.Published
	upset := len(p.day.Events)+len(p.situation.Facts.Stranded) > 0
	return slices.Contains(published.Facts.Excused, id) || upset && slices.ContainsFunc(published.Rides(), func(r model.Ride) bool { return r.AMR == id })
}

// conflict names a least set of Must fly AMRs that cannot fly together with the spilled one.
// It takes the rivals out one by one, and puts back each without which the rest could all fly.
func (p *planner) conflict(ctx context.Context, spilled model.AMRID, rivals []model.AMRID) model.Problems {
	subject := func(id model.AMRID) model.Subject { return model.Subject{AMR: id, Heading: "Decision"} }
	if alone := p.planOnly(ctx, spilled, nil); alone != nil && alone.reason != "" {
		return model.Problems{{Severity: model.Error, About: subject(spilled), Message: fmt.Sprintf(
			"%s is marked Must fly, but cannot be flown: %s. Change the request, or clear its Decision.", spilled, strings.TrimSuffix(alone.reason, "."))}}
	}
	rivals = slices.Clone(rivals)
	for i := len(rivals) - 1; i >= 0 && ctx.Err() == nil; i-- {
		fewer := slices.Delete(slices.Clone(rivals), i, i+1)
		if outcome := p.planOnly(ctx, spilled, fewer); outcome != nil && !outcome.allFlown {
			rivals = fewer
		}
	}
	all := append(rivals, spilled) //nolint:gocritic // rivals is a private copy
	slices.Sort(all)
	message := fmt.Sprintf("%s are marked Must fly, but no plan was found that flies them all. Clear the Decision of one, widen a window, or add a team.", words.And(all))
	if len(all) == 1 {
		message = fmt.Sprintf("%s is marked Must fly, but no plan was found that flies it. Allow more time, use the method auto, or clear its Decision.", spilled)
	}
	var problems model.Problems
	for _, id := range all {
		problems = append(problems, model.Problem{Severity: model.Error, About: subject(id), Message: message})
	}
	return problems
}

// attempt is the outcome of planning a few AMRs by themselves.
type attempt struct {
	allFlown bool
	// reason is why the AMR in question was spilled, if it had no rivals.
	reason string
}

// planOnly plans the AMR with its rivals and nothing else. It returns nil if that fails.
func (p *planner) planOnly(ctx context.Context, id model.AMRID, rivals []model.AMRID) *attempt {
	wanted := append(slices.Clone(rivals), id)
	day := withOnly(p.day, func(amr *model.AMR) bool { return slices.Contains(wanted, amr.ID) || p.situation.Begun(amr.ID) })
	small, err := newPlanner(ctx, day, Options{Method: Auto, Effort: conflictEffort, Cores: p.options.Cores, Replan: p.options.Replan, SkipRemedies: true})
	if err != nil {
		return nil
	}
	plan, err := small.plan(ctx)
	if err != nil {
		return nil
	}
	flown := model.FlownWhole(day, plan)
	outcome := &attempt{allFlown: !slices.ContainsFunc(wanted, func(id model.AMRID) bool { return !flown[id] })}
	if len(rivals) == 0 && !outcome.allFlown {
		small.explain(ctx, plan)
		// Explaining flies the AMR if it turns out to fit.
		if at := slices.IndexFunc(plan.Spill, func(s model.Spill) bool { return s.AMR == id }); at >= 0 {
			outcome.reason = plan.Spill[at].Reason
		} else {
			outcome.allFlown = true
		}
	}
	return outcome
}
