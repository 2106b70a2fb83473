package solve

import (
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/route"
)

// closeEnough is how near its bound an objective must be to count as proven.
const closeEnough = model.Point / 200

// secondPlanEffort is for planning a replan again, only to bound it.
const secondPlanEffort = 0.1

// ownObjective is the objective by the solver's own figures, for the checker to compare with its count of the steps.
// The solver never sees what a replan's past has cost and earned, so that part is read from the plan that adds nothing to it.
func (p *planner) ownObjective(found route.Plan) model.Score {
	if p.situation.Now == nil {
		return found.Objective(p.g)
	}
	idle := p.fleet.Idle(p.g)
	return p.assemble(p.routes(idle)).Objective + found.Objective(p.g) - idle.Objective(p.g)
}

// setBounds turns the result's gap into bounds on the plan's objective and value.
func (p *planner) setBounds(ctx context.Context, plan *model.Plan, best result) {
	reference := p.assemble(p.routes(best.plan))
	if p.g.MovePrice > 0 {
		reference, best = p.withoutMovePrice(ctx, reference, best)
	}
	bound := max(plan.Objective, reference.Objective+best.gap)
	value := max(model.ValueFlown(p.day, plan), model.ValueFlown(p.day, reference)+best.valueGap)
	plan.Bound, plan.ValueBound = &bound, &value
	plan.Optimal = best.goalsProven && bound-plan.Objective <= closeEnough
}

// withoutMovePrice gives a bound that also covers the plans that a replan passes over because they
// move too much. Where the day is easy it is planned again with no price; otherwise the prices are written off.
func (p *planner) withoutMovePrice(ctx context.Context, plan *model.Plan, priced result) (*model.Plan, result) {
	if priced.proven() && priced.easy {
		situation := *p.situation
		situation.Published = nil
		free := &planner{day: p.day, options: p.options, situation: &situation}
		free.options.Progress, free.options.TimeLimit, free.options.Effort = nil, 0, p.options.Effort*secondPlanEffort
		free.options.Start = plan
		if free.compile(ctx) == nil {
			best, err := free.optimise(ctx, free.startingPlan())
			goals := len(p.g.Goals)
			if err == nil && best.proven() && slices.Equal(best.plan.Merit(free.g)[:goals], priced.plan.Merit(p.g)[:goals]) {
				return free.assemble(free.routes(best.plan)), best
			}
		}
	}
	for _, job := range p.g.Jobs {
		if job.Pin != nil {
			priced.gap += p.g.MovePrice
		}
	}
	return plan, priced
}
