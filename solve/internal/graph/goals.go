package graph

import (
	"slices"

	"liftplan/model"
)

func (c *compiler) addGoals() {
	c.addGoal(func(amr *model.AMR) model.Score { return countIf(c.past.Begun(amr.ID)) })
	c.addGoal(func(amr *model.AMR) model.Score { return countIf(amr.Decision == model.MustFly) })
	var tiers []model.Tier
	for _, priority := range c.Day.Priorities {
		tiers = append(tiers, priority.Tier)
	}
	slices.Sort(tiers)
	tiers = slices.Compact(tiers)
	for _, tier := range tiers[:max(0, len(tiers)-1)] {
		c.addGoal(func(amr *model.AMR) model.Score {
			if priority := c.Day.Priority(amr.Priority); priority != nil && priority.Tier == tier {
				return priority.Value
			}
			return 0
		})
	}
}

func countIf(counts bool) model.Score {
	if counts {
		return model.Point
	}
	return 0
}

func (c *compiler) addGoal(gain func(*model.AMR) model.Score) {
	goal := make(Goal, len(c.Requests))
	for id, request := range c.Requests {
		goal[id] = gain(c.Jobs[request.Jobs[0]].amr)
	}
	if slices.ContainsFunc(goal, func(s model.Score) bool { return s > 0 }) {
		c.Goals = append(c.Goals, goal)
	}
}
