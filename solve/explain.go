package solve

import (
	"context"

	"liftplan/model"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/spill"
)

// explain gives each spill its reason and, unless the options skip it, its remedy.
func (p *planner) explain(ctx context.Context, plan *model.Plan) {
	if len(plan.Spill) > 0 {
		spill.Explain(ctx, spill.Planned{Graph: p.g, Past: p.past, Fleet: p.fleet, Plan: plan, Judge: p.judge}, !p.options.SkipRemedies)
	}
}

// judge makes a plan of the timings for a variant of the day, and returns nil unless the checker passes it.
func (p *planner) judge(day *model.Day, timings route.Plan) *model.Plan {
	variant := *p
	variant.day = day
	plan := variant.settle(variant.routes(timings))
	if variant.check(plan) != nil {
		return nil
	}
	return plan
}
