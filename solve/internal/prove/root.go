package prove

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// newTree maximises the goal, or the objective if goal is nil, with the goals before the stage held.
func (p *Prover) newTree(stage int, goal graph.Goal) *tree {
	t := &tree{Prover: p, stage: stage, held: p.merit[:stage], worth: goal, paysCosts: goal == nil, unresolved: noBound, enumerationGap: 1 << 62}
	root := &node{fly: make([]choice, len(p.g.Requests))}
	for id, request := range p.g.Requests {
		if t.paysCosts {
			t.worth = append(t.worth, request.Worth)
		}
		if !p.fleet.Flyable[id] {
			root.fly[id] = spilled
		}
	}
	for earlier, goal := range p.g.Goals[:stage] {
		t.holdGoal(root, goal, p.merit[earlier], false)
	}
	// Once no plan can fly more value, and less value cannot pay, only plans of just this value are left.
	if t.paysCosts && p.valueTreeGap() == 0 && p.valueComesFirst() {
		t.holdGoal(root, p.values(0), p.valueFlown(), true)
	}
	t.addGroups(root)
	t.addLevels(root)
	t.measureSteps()
	root.bound = t.plainBound(root)
	t.root, t.open = root.child(nil), []*node{root}
	return t
}

// holdGoal keeps the goal at the level reached, or else above it too.
func (t *tree) holdGoal(root *node, goal graph.Goal, reached model.Score, exactly bool) {
	var total, step model.Score
	for id, gain := range goal {
		if t.fleet.Flyable[id] {
			total, step = total+gain, graph.GCD(step, gain)
		}
	}
	gains := make([]model.Score, len(goal))
	for id, gain := range goal {
		if gain > 0 && t.fleet.Flyable[id] {
			if gains[id] = gain / step; reached == total {
				root.fly[id] = flown
			}
		}
	}
	if 0 < reached && reached < total {
		most := total
		if exactly {
			most = reached
		}
		t.sideRows, root.sums = append(t.sideRows, sideRow{gains, total / step, true}), append(root.sums, countRange{reached / step, most / step})
	}
}

func (t *tree) addGroups(root *node) {
	index := map[string]int{}
	for id, fly := range root.fly {
		key := fmt.Sprint(t.worth[id])
		if t.paysCosts {
			key = fmt.Sprint(t.g.Requests[id].Value)
		}
		// A request that gains nothing can be left out, unless routes must be flown as they were given.
		matters := t.fixedTimes || t.paysCosts || t.worth[id] > 0 || fly == flown
		for _, f := range t.sideRows {
			key, matters = fmt.Sprint(key, " ", f.weights[id]), matters || f.weights[id] > 0
		}
		if !matters || fly == spilled {
			root.fly[id] = spilled
			continue
		}
		if _, known := index[key]; !known {
			index[key], t.groups = len(t.groups), append(t.groups, nil)
		}
		t.groups[index[key]] = append(t.groups[index[key]], graph.RequestID(id))
	}
	slices.SortStableFunc(t.groups, func(a, b []graph.RequestID) int { return cmp.Compare(t.worth[b[0]], t.worth[a[0]]) })
	for _, group := range t.groups {
		root.counts = append(root.counts, countRange{0, model.Score(len(group))})
	}
}

// addLevels adds a side row that counts the requests above each jump in value.
func (t *tree) addLevels(root *node) {
	above := sideRow{weights: make([]model.Score, len(t.worth))}
	for i, group := range t.groups {
		for _, id := range group {
			above.weights[id], above.total = 1, above.total+1
		}
		if i > 0 && (i+1 == len(t.groups) || t.worth[group[0]] >= model.Score(t.ValueJump)*t.worth[t.groups[i+1][0]]) {
			t.sideRows, root.sums = append(t.sideRows, sideRow{slices.Clone(above.weights), above.total, false}), append(root.sums, countRange{0, above.total})
		}
	}
}

func (t *tree) measureSteps() {
	for _, worth := range t.worth {
		t.worthStep = graph.GCD(t.worthStep, worth)
	}
	t.step = t.worthStep
	if t.paysCosts {
		t.mostCost, t.step = t.g.MostCost(), graph.GCD(t.step, t.g.CostStep())
	}
	t.step = max(t.step, 1)
}

// plainBound flies every request that can be flown by itself, at no cost but that of its quickest ride.
func (t *tree) plainBound(root *node) model.Score {
	var bound model.Score
	for id, request := range t.g.Requests {
		if root.fly[id] == spilled {
			continue
		}
		bound += max(0, t.worth[id]-request.Cheapest(func(job graph.JobID) model.Score {
			quickest := graph.Never
			for _, class := range t.g.Classes {
				if t.paysCosts && t.fleet.Can[class.Index][job] {
					quickest = min(quickest, class.Soonest(t.g.Jobs[job].From, t.g.Jobs[job].To))
				}
			}
			return t.g.RideCost * model.Score(quickest%graph.Never)
		}))
	}
	for _, team := range t.g.Teams {
		bound -= t.costOf(t.bases[team.Class.Index])
	}
	return bound
}
