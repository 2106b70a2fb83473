package prove

import (
	"context"
	"math"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// tree maximises one goal, or the objective, over the plans that match the best in each earlier goal.
type tree struct {
	*Prover
	stage int
	// held is the best plan's score in each goal before the stage, when the tree was made.
	held route.Merit
	// packs is true for a tree over the routes that the search has met: it finds plans, and proves nothing.
	packs bool
	// worth is each request's gain. Routes cost nothing in a goal.
	worth  []model.Score
	costly bool
	// Scores differ by multiples of grain, and sums of worths by multiples of worthGrain.
	grain, worthGrain, mostCost model.Score
	// groups hold the requests that gain alike; branching on how many of a group fly settles the value quickly.
	groups  [][]graph.RequestID
	tallies []tally

	root *node
	open []*node
	// stuck is the highest bound of a node that could be neither closed nor divided.
	stuck model.Score
	// generated holds the columns that pricing has found.
	generated []*column
	master    *master
	// listGap is the least gap at which listing has failed.
	listGap model.Score
	beam    int
	// divided counts the nodes that pricing has seen through, and dives the dives.
	divided, dives int
}

// tally is a weighted count of the requests flown, which a node may limit. One keeps each earlier goal at the
// best plan's level. Others count all the requests above a jump in value, since one more of those outweighs the rest.
type tally struct {
	weights []model.Score
	total   model.Score
	isGoal  bool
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
	// fly is by request, counts by group, and sums by tally.
	fly          []choice
	counts, sums []countRange
	barred       []ban
	narrowed     windows
	// columns, if listed, holds every route that could be part of a better plan here, once adapt has passed over it.
	listed  bool
	columns []*column
	adapt   func(*column) *column
}

type countRange struct{ least, most model.Score }

// ban keeps a job off a class.
type ban struct {
	class int32
	job   graph.JobID
}

const noBound model.Score = -1 << 62

func (t *tree) costOf(c *column) model.Score {
	if t.costly {
		return c.cost
	}
	return 0
}

// reached is the best plan's score.
func (t *tree) reached() model.Score {
	if t.costly {
		return t.merit.Objective()
	}
	var score model.Score
	for id, flown := range t.flown {
		if flown {
			score += t.worth[id]
		}
	}
	return score
}

// target is the least score that is worth finding.
func (t *tree) target() model.Score {
	if t.costly {
		return t.reached() + max(t.grain, Tolerance)
	}
	return t.reached() + t.grain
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
		return (bound - t.reached()) / t.grain * t.grain
	}
	return t.target() - t.reached() - t.grain
}

// mostDives is how many dives a tree makes; after so many, more seldom help.
const mostDives = 24

// advance grows the tree. Once its root is solved and it is still unlisted, half of the work goes to dives.
func (t *tree) advance(ctx context.Context, limit int64) error {
	if t.divided == 0 {
		if err := t.grow(ctx, limit, 1); err != nil {
			return err
		}
	}
	unlisted := func(n *node) bool { return !n.listed && n.bound >= t.target() }
	for end := t.work + (limit-t.work)/2; t.divided > 0 && t.work < end && t.all == nil && ctx.Err() == nil && slices.ContainsFunc(t.open, unlisted) && t.dives < mostDives; {
		// A dive that is cut short is wasted, so it may run over.
		if err := t.dive(ctx, 2*limit-t.work); err != nil {
			return err
		}
	}
	return t.grow(ctx, limit, math.MaxInt)
}

// grow searches nodes until none is left, so many are done, or the prover's work reaches the limit.
func (t *tree) grow(ctx context.Context, limit int64, nodes int) error {
	defer func() { t.master = nil }()
	for plunging := false; ctx.Err() == nil && t.work < limit && nodes > 0; nodes-- {
		n := t.nextNode(plunging)
		if n == nil {
			return nil
		}
		if err := t.connect(ctx); err != nil {
			return unlessEnded(ctx, err)
		}
		children, done, err := t.solve(ctx, n, limit)
		if err != nil || !done {
			return unlessEnded(ctx, err)
		}
		t.open = append(t.open[:len(t.open)-1], children...)
		t.divided++
		plunging = len(children) > 0 && n.listed
		t.report()
		if !slices.Equal(t.held, t.merit[:t.stage]) {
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
	target := t.target()
	t.open = slices.DeleteFunc(t.open, func(n *node) bool { return n.bound < target })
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
