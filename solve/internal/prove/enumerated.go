package prove

import (
	"cmp"
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// solve bounds the node and branches on it. done is false if the work ran out first; the node then stays open.
func (t *tree) solve(ctx context.Context, n *node, limit int64) (children []*node, done bool, err error) {
	if !n.enumerated && t.all != nil {
		n.enumerated, n.columns, n.adapt = true, t.all, t.allowedBy(n)
	}
	if !n.enumerated {
		if t.barsWhatMustFly(n) {
			return nil, true, nil
		}
		r, done, err := t.generate(ctx, n, limit)
		if err != nil || !done || r == nil {
			return nil, done, err
		}
		if !n.enumerated {
			return t.branch(ctx, n, r), true, nil
		}
	}
	r, done, err := t.solveEnumerated(ctx, n, limit)
	if err != nil || !done || r == nil {
		return nil, done, err
	}
	return t.branch(ctx, n, r), true, nil
}

// barsWhatMustFly reports whether the node flies a request that no class may carry there.
func (t *tree) barsWhatMustFly(n *node) bool {
	barred := t.barredJobs(n)
	carried := func(job graph.JobID) bool {
		return slices.ContainsFunc(t.g.Classes, func(c *graph.Class) bool { return t.fleet.Can[c.Index][job] && !barred[c.Index][job] })
	}
	for id, fly := range n.fly {
		if fly == flown && !t.g.Requests[id].CoveredBy(carried) {
			return true
		}
	}
	return false
}

// allowedBy drops the columns that carry a spilled request or a barred job.
func (t *tree) allowedBy(n *node) func(*column) *column {
	barred := t.barredJobs(n)
	return func(c *column) *column {
		for _, job := range c.jobs {
			if barred[c.class][job] {
				return nil
			}
		}
		return c
	}
}

// barredJobs is by class and job.
func (t *tree) barredJobs(n *node) [][]bool {
	spilledJobs := make([]bool, len(t.g.Jobs))
	for id, fly := range n.fly {
		for _, job := range t.g.Requests[id].Jobs {
			spilledJobs[job] = fly == spilled
		}
	}
	barred := make([][]bool, len(t.g.Classes))
	for class := range barred {
		barred[class] = slices.Clone(spilledJobs)
	}
	for _, b := range n.barred {
		barred[b.class][b.job] = true
	}
	return barred
}

func adapted(columns []*column, adapt func(*column) *column) []*column {
	kept := make([]*column, 0, len(columns))
	for _, c := range columns {
		if c.state == impossible {
			continue
		}
		if c = adapt(c); c != nil {
			kept = append(kept, c)
		}
	}
	return kept
}

// solveEnumerated prices by passing over the node's list. The relaxation is nil if the node holds no better plan.
func (t *tree) solveEnumerated(ctx context.Context, n *node, limit int64) (r *relaxation, done bool, err error) {
	if n.adapt != nil {
		t.work += int64(2 * len(n.columns))
		n.columns, n.adapt = adapted(n.columns, n.adapt), nil
	}
	t.load(n, n.columns)
	for t.work < limit {
		if r, err = t.master.relax(ctx); r == nil {
			return nil, err == nil, err
		}
		entering := t.scan(n, r)
		if n.bound < t.target() {
			return nil, true, nil
		}
		if len(entering) > 0 {
			t.master.add(entering)
			continue
		}
		var untimed []*column
		for _, s := range r.support {
			if s.state == relaxed {
				untimed = append(untimed, s.column)
			}
		}
		dearer, err := t.timeColumns(untimed, n.narrowed)
		if err != nil {
			return nil, false, err
		}
		if dearer {
			t.master.reprice(untimed)
		} else if !r.slack || !t.master.raisePenalty() {
			return r, true, nil
		}
	}
	return nil, false, nil
}

// worthEntering is the least reduced profit that is not noise from rounding the duals.
const worthEntering = model.Point / 50_000

// leastEntering is how many columns of each class may at least enter the program at a time.
const leastEntering = 10

type candidate struct {
	*column
	gain model.Score
}

// scan tightens the node's bound, drops from its list the columns that are too far
// below their class's best to be part of a better plan, and returns some that should enter.
func (t *tree) scan(n *node, r *relaxation) []*column {
	best := slices.Repeat([]model.Score{noBound}, len(t.g.Classes))
	profits := make([]model.Score, len(n.columns))
	entering := newShortlist(len(t.g.Classes), max(leastEntering, (5*leastEntering+len(t.g.Jobs))/len(t.g.Classes)))
	for i, c := range n.columns {
		if profits[i] = noBound; c.state == impossible {
			continue
		}
		profits[i] = t.profit(c, r.jobDuals)
		best[c.class] = max(best[c.class], profits[i])
		if gain := profits[i] - r.classDuals[c.class]; gain > worthEntering && !t.master.holds(c) {
			entering.add(candidate{c, gain})
		}
	}
	t.work += int64(2 * len(n.columns))
	bound := t.bound(n, &r.duals, best)
	if n.bound = min(n.bound, t.roundDown(bound)); n.bound < t.target() {
		return nil
	}
	spare, kept := bound-t.target(), 0
	for i, c := range n.columns {
		// A column in the program stays listed, or the program would cease to be a part of the list.
		if profits[i] >= best[c.class]-spare || c.state != impossible && t.master.holds(c) && slices.ContainsFunc(r.support, func(s weighted) bool { return s.column == c }) {
			n.columns[kept] = c
			kept++
		}
	}
	if kept < len(n.columns) {
		n.columns = n.columns[:kept]
		t.master.keepOnly(n.columns)
	}
	return slices.DeleteFunc(entering.columns(), func(c *column) bool { return t.profit(c, r.jobDuals) < best[c.class]-spare })
}

// keepOnly bars the program's other columns.
func (m *master) keepOnly(columns []*column) {
	allowed := make([]bool, len(m.columns))
	for _, c := range columns {
		if m.holds(c) {
			allowed[c.slot] = true
		}
	}
	m.allow(allowed)
}

// shortlist keeps the candidates of greatest gain in each class.
type shortlist struct {
	byClass [][]candidate
	least   []model.Score
	size    int
}

func newShortlist(classes, size int) *shortlist {
	return &shortlist{make([][]candidate, classes), make([]model.Score, classes), size}
}

func (s *shortlist) add(c candidate) {
	if c.gain <= s.least[c.class] {
		return
	}
	if s.byClass[c.class] = append(s.byClass[c.class], c); len(s.byClass[c.class]) == 4*s.size {
		s.trim(c.class)
		s.least[c.class] = s.byClass[c.class][s.size-1].gain
	}
}

func (s *shortlist) trim(class int32) {
	list := s.byClass[class]
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.gain, a.gain) })
	s.byClass[class] = list[:min(len(list), s.size)]
}

func (s *shortlist) columns() []*column {
	var columns []*column
	for class := range s.byClass {
		s.trim(int32(class))
		for _, c := range s.byClass[class] {
			columns = append(columns, c.column)
		}
	}
	return columns
}
