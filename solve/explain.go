package solve

import (
	"cmp"
	"context"
	"strings"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/spill"
)

// explain gives each spill its reason and, unless the options skip it, its remedy.
// A fault here costs the explanation, never the plan.
func (p *planner) explain(ctx context.Context, plan *model.Plan) {
	if len(plan.Spill) == 0 {
		return
	}
	planned := spill.Planned{Graph: p.g, Past: p.past, Fleet: p.fleet, Plan: plan, Judge: p.judge}
	fault := graph.Guard(func() { spill.Explain(ctx, planned, !p.options.SkipRemedies) })()
	if fault == nil {
		return
	}
	for i := range plan.Spill {
		plan.Spill[i].Reason = cmp.Or(plan.Spill[i].Reason, "the reason could not be worked out")
	}
	headline, _, _ := strings.Cut(fault.Error(), "\n")
	plan.Notes = append(plan.Notes, model.Problem{
		Severity: model.Warning, Message: "Not all of the spill could be explained (" + headline + "). The plan itself has been checked, and can be flown.",
	})
}

// judge makes a plan of the timings for a variant of the day, and returns nil unless the checker passes it.
func (p *planner) judge(day *model.Day, timings route.Plan) *model.Plan {
	variant := *p
	variant.day = day
	plan := variant.assemble(variant.routes(timings))
	if variant.check(plan) != nil {
		return nil
	}
	return plan
}
