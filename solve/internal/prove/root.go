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
	t := &tree{Prover: p, stage: stage, held: p.merit[:stage], worth: goal, costly: goal == nil, stuck: noBound, listGap: 1 << 62}
	root := &node{fly: make([]choice, len(p.g.Requests))}
	for id, request := range p.g.Requests {
		if t.costly {
			t.worth = append(t.worth, request.Worth)
		}
		if !p.fleet.Flyable[id] {
			root.fly[id] = spilled
		}
	}
	for earlier, goal := range p.g.Goals[:stage] {
		t.addFloor(root, goal, p.merit[earlier])
	}
	t.addGroups(root)
	t.addLevels(root)
	t.measureGrains()
	root.bound = t.plainBound(root)
	t.root, t.open = root.child(nil), []*node{root}
	return t
}

func (t *tree) addFloor(root *node, goal graph.Goal, reached model.Score) {
	var total, grain model.Score
	for id, gain := range goal {
		if t.fleet.Flyable[id] {
			total, grain = total+gain, graph.GCD(grain, gain)
		}
	}
	gains := make([]model.Score, len(goal))
	for id, gain := range goal {
		if gain > 0 && t.fleet.Flyable[id] {
			if gains[id] = gain / grain; reached == total {
				root.fly[id] = flown
			}
		}
	}
	if 0 < reached && reached < total {
		t.tallies, root.sums = append(t.tallies, tally{gains, total / grain, true}), append(root.sums, countRange{reached / grain, total / grain})
	}
}

func (t *tree) addGroups(root *node) {
	index := map[string]int{}
	for id, fly := range root.fly {
		key := fmt.Sprint(t.worth[id])
		if t.costly {
			key = fmt.Sprint(t.g.Requests[id].Value)
		}
		matters := t.costly || t.worth[id] > 0 || fly == flown
		for _, f := range t.tallies {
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

// valueJump is the ratio between two groups' worths above which all the more valuable ones are tallied.
const valueJump = 8

func (t *tree) addLevels(root *node) {
	above := tally{weights: make([]model.Score, len(t.worth))}
	for i, group := range t.groups {
		for _, id := range group {
			above.weights[id], above.total = 1, above.total+1
		}
		if i > 0 && (i+1 == len(t.groups) || t.worth[group[0]] >= valueJump*t.worth[t.groups[i+1][0]]) {
			t.tallies, root.sums = append(t.tallies, tally{slices.Clone(above.weights), above.total, false}), append(root.sums, countRange{0, above.total})
		}
	}
}

func (t *tree) measureGrains() {
	for _, worth := range t.worth {
		t.worthGrain = graph.GCD(t.worthGrain, worth)
	}
	t.grain = t.worthGrain
	if t.costly {
		t.mostCost = t.g.MostCost()
		t.grain = graph.GCD(graph.GCD(t.grain, t.g.RideCost), t.g.MovePrice/2)
		for _, class := range t.g.Classes {
			t.grain = graph.GCD(graph.GCD(graph.GCD(t.grain, class.FlightCost), class.GroundCost), class.LaunchCost)
			if class.Underway != nil {
				t.grain = graph.GCD(t.grain, class.Underway.RestPrice)
			}
		}
	}
	t.grain = max(t.grain, 1)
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
				if t.costly && t.fleet.Can[class.Index][job] {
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
