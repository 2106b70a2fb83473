package prove

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// tree maximises one goal, or the objective, over the plans that match the best in each earlier goal.
type tree struct {
	*Prover
	stage int
	// packs is true for a tree over the routes that the search has met: it finds plans, and proves nothing.
	packs bool
	// worth is each request's gain. Routes cost nothing in a goal.
	worth  []model.Score
	costly bool
	// Scores differ by multiples of grain, and sums of worths by multiples of worthGrain.
	grain, worthGrain, mostCost model.Score
	// groups hold the requests that gain alike; branching on how many of a group fly settles the value quickly.
	groups [][]graph.RequestID
	floors []floor

	open []*node
	// stuck is the highest bound of a node that could be neither closed nor divided.
	stuck model.Score
	// generated holds the columns that pricing has found.
	generated []*column
	master    *master
	// listGap is the least gap at which listing has failed.
	listGap model.Score
	beam    int
	nodes   int
}

// floor keeps an earlier goal at the best plan's level. Its gains are divided by their common grain.
type floor struct {
	gains []model.Score
	least model.Score
}

type choice int8

const (
	undecided choice = iota
	flown
	spilled
)

// node is a part of the plans still to be searched.
type node struct {
	bound model.Score
	// fly is by request, and counts by group.
	fly      []choice
	counts   []countRange
	barred   []ban
	narrowed windows
	// columns, if listed, holds every route that could be part of a better plan here, once adapt has passed over it.
	listed  bool
	columns []*column
	adapt   func(*column) *column
}

type countRange struct{ least, most int }

// ban keeps a job off a class.
type ban struct {
	class int32
	job   graph.JobID
}

const noBound model.Score = -1 << 62

func (p *Prover) newTree(stage int) *tree {
	t := &tree{Prover: p, stage: stage, costly: stage == len(p.g.Goals), stuck: noBound, listGap: 1 << 62}
	root := &node{fly: make([]choice, len(p.g.Requests))}
	for id, request := range p.g.Requests {
		if t.worth = append(t.worth, request.Worth); !t.costly {
			t.worth[id] = p.g.Goals[stage][id]
		}
		if !p.fleet.Flyable[id] {
			root.fly[id] = spilled
		}
	}
	for earlier, goal := range p.g.Goals[:stage] {
		t.addFloor(root, goal, p.merit[earlier])
	}
	t.addGroups(root)
	t.measureGrains()
	root.bound = t.plainBound(root)
	t.open = []*node{root}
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
		t.floors = append(t.floors, floor{gains, reached / grain})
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
		for _, f := range t.floors {
			key, matters = fmt.Sprint(key, " ", f.gains[id]), matters || f.gains[id] > 0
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
		root.counts = append(root.counts, countRange{0, len(group)})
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
			t.grain = graph.GCD(graph.GCD(t.grain, class.FlightCost), class.GroundCost)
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
		gain := t.worth[id]
		for _, job := range request.Jobs {
			quickest := graph.Never
			for _, class := range t.g.Classes {
				if t.costly && t.fleet.Can[class.Index][job] {
					quickest = min(quickest, class.Soonest(t.g.Jobs[job].From, t.g.Jobs[job].To))
				}
			}
			gain -= t.g.RideCost * model.Score(quickest%graph.Never)
		}
		bound += max(0, gain)
	}
	for _, team := range t.g.Teams {
		bound -= t.costOf(t.bases[team.Class.Index])
	}
	return bound
}

func (t *tree) costOf(c *column) model.Score {
	if t.costly {
		return c.cost
	}
	return 0
}

// target is the least score that is worth finding.
func (t *tree) target() model.Score {
	if t.costly {
		return t.merit[t.stage] + max(t.grain, Tolerance)
	}
	return t.merit[t.stage] + t.grain
}

// sharpen lowers a bound to what whole requests can add up to.
func (t *tree) sharpen(bound model.Score) model.Score {
	if t.worthGrain == 0 || t.g.MovePrice > 0 || bound < 0 {
		return bound
	}
	return min(bound, (bound+t.mostCost)/t.worthGrain*t.worthGrain)
}

func (t *tree) gap() model.Score {
	bound := t.stuck
	for _, n := range t.open {
		bound = max(bound, n.bound)
	}
	if bound >= t.target() {
		return (bound - t.merit[t.stage]) / t.grain * t.grain
	}
	return t.target() - t.merit[t.stage] - t.grain
}

// grow searches nodes until none is left or the prover's work reaches the limit.
func (t *tree) grow(ctx context.Context, limit int64) error {
	defer func() { t.master = nil }()
	for plunging := false; ctx.Err() == nil && t.work < limit; {
		n := t.nextNode(plunging)
		if n == nil {
			return nil
		}
		if err := t.connect(ctx); err != nil {
			return unlessEnded(ctx, err)
		}
		t.nodes++
		children, done, err := t.solve(ctx, n, limit)
		if err != nil || !done {
			return unlessEnded(ctx, err)
		}
		t.open = append(t.open[:len(t.open)-1], children...)
		plunging = len(children) > 0 && n.listed
		t.report()
		if !t.packs && t.trees[t.stage] != t {
			return nil
		}
	}
	return nil
}

func unlessEnded(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// mostOpen is how many nodes may wait before the search goes depth first, to save memory.
const mostOpen = 500

// nextNode moves to the end of t.open the node to be solved: the last child while plunging, else that of the best bound.
func (t *tree) nextNode(plunging bool) *node {
	t.open = slices.DeleteFunc(t.open, func(n *node) bool { return n.bound < t.target() })
	last := len(t.open) - 1
	if last < 0 {
		return nil
	}
	if !plunging && (last < mostOpen || !t.open[last].listed) {
		best := last
		for i, n := range slices.Backward(t.open) {
			if n.bound > t.open[best].bound {
				best = i
			}
		}
		chosen := t.open[best]
		t.open = append(slices.Delete(t.open, best, best+1), chosen)
	}
	return t.open[last]
}
