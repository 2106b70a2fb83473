package report

import (
	"fmt"
	"math"
	"strconv"

	"liftplan/model"
)

// planQuality says how good the plan is known to be.
func planQuality(day *model.Day, plan *model.Plan) string {
	switch {
	case plan.Optimal:
		return "Best possible: no legal plan does better" + rivals(day, plan) + "."
	case plan.Bound == nil:
		return "Legal, but not proven best: a better plan may exist."
	}
	return nearness(plan.Objective, *plan.Bound) + rivals(day, plan) + "." + when(plan.Replanned, " A replan gives up a little to move fewer legs.")
}

// valueQuality says the same of the value flown, costs aside.
func valueQuality(day *model.Day, plan *model.Plan) string {
	value := model.ValueFlown(day, plan)
	switch {
	case len(plan.Spill) == 0:
		return "Best possible: every AMR is flown."
	case plan.ValueBound == nil:
		return "Not proven: another plan may fly more."
	case *plan.ValueBound <= value:
		return "Best possible: no legal plan flies more value" + rivals(day, plan) + "."
	}
	return nearness(value, *plan.ValueBound) + rivals(day, plan) + "."
}

// rivals names the plans that the bounds cover, when that is not all of them.
func rivals(day *model.Day, plan *model.Plan) string {
	limits := join([]string{
		when(plan.Now != nil, "leave the past as it was flown"),
		when(hasTiers(day), "do as well in every tier"),
	}, " and ")
	return when(limits != "", ", among plans that "+limits)
}

// hasTiers reports whether the day's AMRs lie in more than one tier.
func hasTiers(day *model.Day) bool {
	tiers := map[model.Tier]bool{}
	for _, amr := range day.AMRs {
		if priority := day.Priority(amr.Priority); priority != nil {
			tiers[priority.Tier] = true
		}
	}
	return len(tiers) > 1
}

// nearness rounds the gap up, so that it never claims more than is known.
func nearness(reached, bound model.Score) string {
	gap := max(bound-reached, 0)
	if reached <= 0 {
		return fmt.Sprintf("Within %s of the best possible", scoreText(gap))
	}
	percent, steps := 100*gap.Float()/bound.Float(), 10.0
	if percent < 0.1 {
		steps = 100
	}
	rounded := max(math.Ceil(percent*steps-1e-9), 1) / steps
	return "Within " + strconv.FormatFloat(rounded, 'f', -1, 64) + "% of the best possible"
}

// scoreText is "99,994.27", or "100,000".
func scoreText(score model.Score) string {
	cents := int(math.Round(math.Abs(score.Float()) * 100))
	return when(score < 0 && cents > 0, "-") + thousands(cents/100) + when(cents%100 != 0, fmt.Sprintf(".%02d", cents%100))
}
