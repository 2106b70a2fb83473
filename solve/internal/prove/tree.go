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
	// worth is each request's gain. Routes cost nothing in a goal.
	worth     []model.Score
	paysCosts bool
	// Scores differ by multiples of step, and sums of worths by multiples of worthStep.
	step, worthStep, mostCost model.Score
	// groups hold the requests that gain alike; branching on how many of a group fly settles the value quickly.
	groups   [][]graph.RequestID
	sideRows []sideRow

	// record is the most worth that any plan has flown. The best plan may fly less, if that saves enough cost.
	record model.Score

	root *node
	open []*node
	// unresolved is the highest bound of a node that could be neither closed nor branched on.
	unresolved model.Score
	// generated holds the columns that pricing has found.
	generated []*column
	master    *master
	// enumerationGap is the least gap at which enumeration has failed.
	enumerationGap model.Score
	// beam and smoothed carry over from one pricing of a node to the next.
	beam     int
	smoothed *duals
	// solved counts the nodes that are done with, and dives the dives.
	solved, dives int
}

// sideRow is a weighted count of the requests flown, which a node may limit. One keeps each earlier goal at the
// best plan's level. Others count all the requests above a jump in value, since one more of those outweighs the rest.
type sideRow struct {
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
	// fly is by request, counts by group, and sums by side row.
	fly          []choice
	counts, sums []countRange
	barred       []ban
	narrowed     windows
	// priced is true once column generation has solved the node. mustPrice rules out branching before that.
	priced, mustPrice bool
	// columns, if enumerated, holds every route that could be part of a better plan here, once adapt has passed over it.
	enumerated bool
	columns    []*column
	adapt      func(*column) *column
}

type countRange struct{ least, most model.Score }

// ban keeps a job off a class.
type ban struct {
	class int32
	job   graph.JobID
}

const noClass int32 = -1

const noBound model.Score = -1 << 62

func (t *tree) costOf(c *column) model.Score {
	if t.paysCosts {
		return c.cost
	}
	return 0
}

// reached is the best score of a known plan.
func (t *tree) reached() model.Score {
	if t.paysCosts {
		return t.merit.Objective()
	}
	t.record = max(t.record, gainOf(t.worth, t.flown))
	return t.record
}

// target is the least score that is worth finding.
func (t *tree) target() model.Score {
	if t.paysCosts {
		return t.reached() + max(t.step, Tolerance)
	}
	return t.reached() + t.step
}

// roundDown lowers a bound to what whole requests can add up to.
func (t *tree) roundDown(bound model.Score) model.Score {
	if t.worthStep == 0 || t.g.MovePrice > 0 || bound < 0 {
		return bound
	}
	return min(bound, (bound+t.mostCost)/t.worthStep*t.worthStep)
}

func (t *tree) gap() model.Score {
	bound := t.unresolved
	for _, n := range t.open {
		bound = max(bound, n.bound)
	}
	if bound >= t.target() {
		return (bound - t.reached()) / t.step * t.step
	}
	return t.target() - t.reached() - t.step
}

// advance grows the tree. On a large day, once its root is solved, half of the work goes to dives.
func (t *tree) advance(ctx context.Context, limit int64) error {
	if t.solved == 0 {
		if err := t.grow(ctx, limit, 1); err != nil {
			return err
		}
	}
	for end := t.work + (limit-t.work)/2; t.work < end && ctx.Err() == nil && t.isWorthADive(); {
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
		t.solved++
		plunging = len(children) > 0 && (n.enumerated || !t.paysCosts && len(t.g.Jobs) < t.LargeDay)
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

// nextNode moves to the end of t.open the node to be solved: the last child while plunging, else that of the best bound.
func (t *tree) nextNode(plunging bool) *node {
	target := t.target()
	t.open = slices.DeleteFunc(t.open, func(n *node) bool { return n.bound < target })
	last := len(t.open) - 1
	if last < 0 {
		return nil
	}
	if !plunging && (last < t.MostOpen || !t.open[last].enumerated) {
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
