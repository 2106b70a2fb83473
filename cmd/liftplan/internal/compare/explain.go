package compare

import (
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
)

// provenWithin is how near its bound an objective must be for the plan to be called optimal.
const provenWithin = model.Point / 200

// explained restates a variant's plan for the real day, with reasons and bounds that are true of the real day.
// The variant's own are not: they speak of other teams, values or costs. noRoom is the reason for an AMR that another plan could fly.
func (c *comparison) explained(varied *model.Plan, noRoom string) *model.Plan {
	plan := variant.Restate(c.Day, varied)
	for i, spill := range plan.Spill {
		own, known := variant.FindSpill(varied, spill.AMR), variant.FindSpill(c.best, spill.AMR)
		switch {
		case known != nil && !variant.LacksRoom(*known):
			plan.Spill[i] = *known
		case own != nil && own.Cause == model.CauseFlownInPart:
			plan.Spill[i].Cause, plan.Spill[i].Reason = own.Cause, "it has been flown in part, and for the rest "+noRoom
		case known != nil && known.Cause == model.CauseNotWorth:
			plan.Spill[i].Cause, plan.Spill[i].Reason = known.Cause, "no way was found to fly it for less than it is worth"
		default:
			plan.Spill[i].Cause, plan.Spill[i].Reason = model.CauseCrowded, noRoom
		}
	}
	c.bound(plan)
	return plan
}

// bound gives the plan the bounds of the best one. With tiers, those cover only the plans that do as well as it in every tier.
func (c *comparison) bound(plan *model.Plan) {
	value, best := variant.ValueOf(c.Day, plan), variant.ValueOf(c.Day, c.best)
	// The last tier is traded against the costs, so the bounds cover every value of it.
	last := len(value) - 1
	if !slices.Equal(value[:last], best[:last]) {
		return
	}
	plan.Bound, plan.ValueBound = c.best.Bound, c.best.ValueBound
	plan.Optimal = c.best.Optimal && *plan.Bound-plan.Objective <= provenWithin
}
