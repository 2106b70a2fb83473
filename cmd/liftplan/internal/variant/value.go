package variant

import (
	"cmp"
	"maps"
	"slices"

	"liftplan/model"
)

// Value is what a plan flies, in the order in which it counts: how many AMRs that must fly, then the value in each tier.
// The values of days with the same priorities can be added and compared.
type Value []model.Score

// ValueOf measures the plan by the day's own priorities.
func ValueOf(day *model.Day, plan *model.Plan) Value {
	flown := model.FlownWhole(day, plan)
	var mustFly model.Score
	byTier := map[model.Tier]model.Score{}
	for _, priority := range day.Priorities {
		byTier[priority.Tier] = 0
	}
	for _, amr := range day.AMRs {
		if priority := day.Priority(amr.Priority); priority != nil && flown[amr.ID] {
			byTier[priority.Tier] += priority.Value
			if amr.Decision == model.MustFly {
				mustFly++
			}
		}
	}
	value := Value{mustFly}
	for _, tier := range slices.Sorted(maps.Keys(byTier)) {
		value = append(value, byTier[tier])
	}
	return value
}

// Compare is negative when v flies less than other, and 0 when it flies as much.
func (v Value) Compare(other Value) int { return slices.Compare(v, other) }

// Plus returns the sum. A nil Value is zero.
func (v Value) Plus(other Value) Value {
	sum := slices.Clone(other)
	for i, part := range v {
		sum[i] += part
	}
	return sum
}

// Reprice returns a copy of the day in which price has set each AMR's Value and Tier.
// An AMR that changes gets a priority of its own, which the same teams may carry.
func Reprice(day *model.Day, price func(amr *model.AMR, priority *model.Priority)) *model.Day {
	varied := day.Clone()
	// The default would follow the new values.
	varied.Settings.MovePrice = new(day.MovePrice())
	type change struct {
		rank  model.Rank
		value model.Score
		tier  model.Tier
	}
	ranks := map[change]model.Rank{}
	// The order of the rows must not decide the new ranks.
	slices.SortFunc(varied.AMRs, func(a, b model.AMR) int { return cmp.Compare(a.ID, b.ID) })
	for i := range varied.AMRs {
		amr := &varied.AMRs[i]
		old := day.Priority(amr.Priority)
		if old == nil {
			continue
		}
		priority := *old
		if price(amr, &priority); priority == *old {
			continue
		}
		key := change{old.Rank, priority.Value, priority.Tier}
		if ranks[key] == 0 {
			ranks[key] = AddPriority(varied, priority)
			for t := range varied.Teams {
				if team := &varied.Teams[t]; slices.Contains(team.Priorities, old.Rank) {
					team.Priorities = append(slices.Clone(team.Priorities), ranks[key])
				}
			}
		}
		amr.Priority = ranks[key]
	}
	return varied
}

// AddPriority puts a copy of the priority at the foot of the day's list, and returns its rank.
func AddPriority(day *model.Day, priority model.Priority) model.Rank {
	for _, other := range day.Priorities {
		priority.Rank = max(priority.Rank, other.Rank+1)
	}
	day.Priorities = append(day.Priorities, priority)
	return priority.Rank
}

// Restate returns a variant's plan as a plan for the real day: with the objective at the day's own costs,
// with the day's own spill, which has no reasons yet, and with no bounds.
func Restate(day *model.Day, plan *model.Plan) *model.Plan {
	restated := *plan
	restated.Bound, restated.ValueBound, restated.Optimal, restated.Spill = nil, nil, false, nil
	restated.Objective = model.Objective(day, plan)
	flown := model.FlownWhole(day, plan)
	for _, amr := range slices.SortedFunc(slices.Values(day.AMRs), func(a, b model.AMR) int {
		return cmp.Or(cmp.Compare(a.Priority, b.Priority), cmp.Compare(a.ID, b.ID))
	}) {
		if !flown[amr.ID] {
			restated.Spill = append(restated.Spill, model.Spill{AMR: amr.ID})
		}
	}
	return &restated
}

// FindSpill returns the plan's spill of the AMR, or nil.
func FindSpill(plan *model.Plan, id model.AMRID) *model.Spill {
	if at := slices.IndexFunc(plan.Spill, func(s model.Spill) bool { return s.AMR == id }); at >= 0 {
		return &plan.Spill[at]
	}
	return nil
}

// LacksRoom reports whether the AMR is spilled for the sake of the others, so that another plan might fly it.
func LacksRoom(spill model.Spill) bool {
	return spill.Cause == model.CauseCrowded || spill.Cause == model.CauseNotWorth || spill.HoursTaken
}
