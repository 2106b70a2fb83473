package report

import (
	"fmt"
	"math"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// widestGap is how many times its lower bound a cost may be before the bound tells a reader nothing.
const widestGap = 3

// Quality says how good the plan is known to be, value and cost apart, in plain sentences:
// "No plan flies more. Flying costs at most 3% above the least possible."
func Quality(day *model.Day, plan *model.Plan) string {
	value := model.ValueFlown(day, plan)
	return words.Join([]string{valueQuality(day, plan, value), costQuality(plan, value)}, " ")
}

// valueQuality says whether another plan could fly more.
func valueQuality(day *model.Day, plan *model.Plan, value model.Score) string {
	switch {
	case !slices.ContainsFunc(plan.Spill, func(s model.Spill) bool { return s.Cause != model.CauseDecision }):
		return "No plan flies more."
	case plan.ValueBound == nil:
		return "Another plan may fly more: this one is not proven best."
	case *plan.ValueBound <= value:
		return "No plan flies more" + rivals(day, plan) + "."
	case plan.Optimal:
		return "No plan is better" + rivals(day, plan) + ": to fly more would cost more than it is worth."
	case value <= 0:
		return "Another plan may fly something: this one is not proven best."
	}
	more := (*plan.ValueBound - value).Float() / value.Float()
	return "Another plan may fly more" + fromNow(plan) + ", by at most " + words.Gap(more) + " in value."
}

// costQuality says whether another plan could fly as much for less. No plan's value less its cost
// exceeds the bound, so flying this much value costs at least the value less the bound.
func costQuality(plan *model.Plan, value model.Score) string {
	cost := value - plan.Objective
	switch {
	case cost <= 0:
		return ""
	case plan.Optimal || plan.Bound != nil && *plan.Bound <= plan.Objective:
		return "Flying costs the least possible."
	case plan.Bound == nil || *plan.Bound >= value:
		return "A cheaper plan may exist."
	}
	least := value - *plan.Bound
	if cost > widestGap*least {
		return "A cheaper plan may exist."
	}
	return "Flying costs at most " + words.Gap((cost-least).Float()/least.Float()) + " above the least possible" +
		when(plan.Replanned, ": a replan pays a little to move fewer legs") + "."
}

// rivals names the plans that the bounds cover, when that is not all of them.
func rivals(day *model.Day, plan *model.Plan) string {
	return fromNow(plan) + when(tiersMayCostValue(day, plan), " without giving up a higher priority")
}

func fromNow(plan *model.Plan) string {
	if plan.Now == nil {
		return ""
	}
	return " from " + plan.Now.String() + " on"
}

// tiersMayCostValue reports whether a plan could fly more value by giving up some in an earlier tier, which the
// bounds do not cover. It could not if each flown AMR of an earlier tier is worth more than all the spill together.
func tiersMayCostValue(day *model.Day, plan *model.Plan) bool {
	flown := model.FlownWhole(day, plan)
	var spilled model.Score
	var lastTier model.Tier
	for _, amr := range day.AMRs {
		if priority := day.Priority(amr.Priority); priority != nil {
			lastTier = max(lastTier, priority.Tier)
			if !flown[amr.ID] {
				spilled += priority.Value
			}
		}
	}
	return slices.ContainsFunc(day.AMRs, func(amr model.AMR) bool {
		priority := day.Priority(amr.Priority)
		return priority != nil && flown[amr.ID] && priority.Tier < lastTier && priority.Value < spilled
	})
}

// scoreText is "99,994.27", or "100,000".
func scoreText(score model.Score) string {
	cents := int(math.Round(math.Abs(score.Float()) * 100))
	return when(score < 0 && cents > 0, "-") + words.Thousands(cents/100) + when(cents%100 != 0, fmt.Sprintf(".%02d", cents%100))
}
