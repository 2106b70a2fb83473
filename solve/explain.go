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

// explain gives each spill its reason and, unless the options skip it, its remedy. An AMR that turns out to fit is flown.
// A fault here costs the explanation, never the plan.
func (p *planner) explain(ctx context.Context, plan *model.Plan) {
	if len(plan.Spill) == 0 {
		return
	}
	planned := spill.Planned{Graph: p.g, Situation: p.situation, Plan: plan, SituationOf: p.situationOf, Compile: p.compileVariant, Check: p.checkVariant}
	if p.options.Replan != nil {
		planned.Issued = p.options.Replan.Published.Rides()
	}
	if p.options.Method != MTRA && p.options.Method != MMRA {
		planned.Adopt = func(better *model.Plan) { p.adopt(plan, better) }
	}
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

// situationOf is where a day with other events, or another notice, stands at Now. It is nil if the events fit no issued plan.
func (p *planner) situationOf(day *model.Day) *graph.Situation {
	variant := planner{day: day, options: p.options}
	if variant.assessSituation() != nil {
		return nil
	}
	variant.situation.Overdue, variant.situation.FetchOnly = p.situation.Overdue, p.situation.FetchOnly
	return variant.situation
}

func (p *planner) compileVariant(day *model.Day, situation *graph.Situation) *graph.Graph {
	variant := planner{day: day, g: p.g.Vary(day, situation)}
	variant.allowLateLandings()
	return variant.g
}

// checkVariant makes a plan of the timings for a variant of the day, and returns nil unless the checker passes it.
func (p *planner) checkVariant(day *model.Day, situation *graph.Situation, timings route.Plan) *model.Plan {
	variant := *p
	variant.day, variant.situation = day, situation
	plan := variant.assemble(variant.routes(timings))
	if variant.check(plan) != nil {
		return nil
	}
	return plan
}

// adopt replaces the plan by a better one that has passed the checker. It keeps each bound that the better plan does not disprove.
func (p *planner) adopt(plan, better *model.Plan) {
	p.complete(better)
	if plan.Bound != nil && *plan.Bound >= better.Objective {
		better.Bound = plan.Bound
		better.Optimal = (plan.Optimal || len(p.g.Goals) == 0) && *better.Bound-better.Objective <= closeEnough
	}
	if plan.ValueBound != nil && *plan.ValueBound >= model.ValueFlown(p.day, better) {
		better.ValueBound = plan.ValueBound
	}
	*plan = *better
}
