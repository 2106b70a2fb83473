package graph

import (
	"cmp"
	"slices"

	"liftplan/model"
)

// outranks is how many times as much an AMR must be worth, without tiers, for one that has begun not to go before it (rule 32).
const outranks = 5

// addGoals ranks what comes before the objective: Must fly, and then the tiers and the AMRs that have begun.
func (c *compiler) addGoals() {
	c.addGoal(func(request *Request, amr *model.AMR) model.Score {
		if amr.Decision == model.MustFly && !c.situation.fetchesOnly(request.ID) {
			return model.Point
		}
		return 0
	})
	var tiers []model.Tier
	for _, priority := range c.Day.Priorities {
		tiers = append(tiers, priority.Tier)
	}
	slices.Sort(tiers)
	if tiers = slices.Compact(tiers); len(tiers) == 0 || tiers[len(tiers)-1] == 0 {
		c.addBegunGoals()
		return
	}
	for i, tier := range tiers {
		inTier := func(amr *model.AMR) bool { return c.Day.Priority(amr.Priority).Tier == tier }
		c.addGoal(func(request *Request, amr *model.AMR) model.Score {
			return gainIf(c.situation.Begun(request.ID) && inTier(amr), c.weight(amr))
		})
		if i < len(tiers)-1 {
			c.addGoal(func(request *Request, amr *model.AMR) model.Score { return gainIf(inTier(amr), request.Value) })
		}
	}
}

// addBegunGoals puts each AMR that has begun before the others that do not outrank it. It shares its goal with those
// that do, so between it and them value decides. AMRs that the same others outrank share one goal, which keeps the goals few.
func (c *compiler) addBegunGoals() {
	var begun, others []model.Score
	for _, request := range c.Requests {
		if weight := c.weight(c.Jobs[request.Jobs[0]].amr); c.situation.Begun(request.ID) {
			begun = append(begun, weight)
		} else {
			others = append(others, weight)
		}
	}
	// The level of an AMR is the number of others that outrank it, so the lowest level comes first.
	level := func(weight model.Score) int {
		return len(slices.DeleteFunc(slices.Clone(others), func(other model.Score) bool { return other < outranks*weight }))
	}
	slices.SortFunc(begun, func(a, b model.Score) int { return cmp.Compare(b, a) })
	placed := map[model.AMRID]bool{}
	for _, first := range slices.CompactFunc(slices.Compact(begun), func(a, b model.Score) bool { return level(a) == level(b) }) {
		c.addGoal(func(request *Request, amr *model.AMR) model.Score {
			weight := c.weight(amr)
			belongs := weight >= outranks*first && !placed[request.ID]
			if c.situation.Begun(request.ID) {
				belongs = level(weight) == level(first)
			}
			placed[request.ID] = placed[request.ID] || belongs
			return gainIf(belongs, weight)
		})
	}
}

// weight is the AMR's value, but never nothing: one that has begun is finished even if it is worthless.
func (c *compiler) weight(amr *model.AMR) model.Score {
	return cmp.Or(c.Day.Value(amr), model.Point/100)
}

func gainIf(counts bool, gain model.Score) model.Score {
	if counts {
		return gain
	}
	return 0
}

func (c *compiler) addGoal(gain func(*Request, *model.AMR) model.Score) {
	goal := make(Goal, len(c.Requests))
	for id := range c.Requests {
		request := &c.Requests[id]
		goal[id] = gain(request, c.Jobs[request.Jobs[0]].amr)
	}
	if slices.ContainsFunc(goal, func(s model.Score) bool { return s > 0 }) {
		c.Goals = append(c.Goals, goal)
	}
}
