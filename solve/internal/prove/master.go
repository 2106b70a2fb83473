package prove

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
)

// master is the linear program over some of a node's columns.
//
// Its rows are the jobs, the classes, the groups, the side rows, and the legs with several cuts. Its variables are
// the requests, a costly slack for each job and class, so that any node can be solved, the cuts, and then the columns.
type master struct {
	*tree
	columns []*column
	// active says, by column, whether the node being solved allows it.
	active  []bool
	penalty float64
}

// relaxation is a solution of the master.
type relaxation struct {
	objective model.Score
	// fly is by request.
	fly     []float64
	support []weighted
	// slack is true if the solution leans on a slack variable.
	slack bool
	duals
}

type weighted struct {
	*column
	value float64
}

// duals has what it earns to fly each job, what a team of each class must earn, and the price of a unit of each side row.
type duals struct {
	jobDuals, classDuals []model.Score
	sideDuals            []float64
}

// integralTolerance is how far from a whole number HiGHS may leave a value that is one.
const integralTolerance = 1e-6

func (t *tree) classRow(class int32) int { return len(t.g.Jobs) + int(class) }
func (t *tree) groupRow(group int) int   { return len(t.g.Jobs) + len(t.g.Classes) + group }
func (t *tree) firstCut() int            { return len(t.g.Requests) + t.groupRow(0) }
func (t *tree) firstRoute() int          { return t.firstCut() + t.cuts }

func newMaster(t *tree) *master {
	m := &master{tree: t, penalty: 1 + 2*(slices.Max(append([]model.Score{0}, t.worth...))+t.mostCost+t.g.MovePrice*10).Float()}
	rows := make([]highs.Bounds, t.groupRow(len(t.groups)))
	for _, class := range t.g.Classes {
		rows[t.classRow(int32(class.Index))] = highs.Exactly(float64(len(class.Teams)))
	}
	variables := make([]highs.Column, t.firstRoute())
	enter := func(variable, row int, coefficient float64) {
		v := &variables[variable]
		v.Rows, v.Coefficients = append(v.Rows, row), append(v.Coefficients, coefficient)
	}
	for id, request := range t.g.Requests {
		variables[id].Cost = t.worth[id].Float()
		for _, leg := range request.Legs {
			if len(leg.Cuts) == 1 {
				for _, job := range leg.Cuts[0] {
					enter(id, int(job), -1)
				}
			}
		}
	}
	for i, group := range t.groups {
		for _, id := range group {
			enter(int(id), t.groupRow(i), 1)
		}
	}
	for _, side := range t.sideRows {
		for id, gain := range side.weights {
			if gain > 0 {
				enter(id, len(rows), float64(gain))
			}
		}
		rows = append(rows, highs.Bounds{})
	}
	for row := range t.groupRow(0) {
		variables[len(t.g.Requests)+row] = highs.Column{Cost: -m.penalty, Upper: highs.Infinity, Rows: []int{row}}
	}
	cut := t.firstCut()
	for id, request := range t.g.Requests {
		for _, leg := range request.Legs {
			if len(leg.Cuts) == 1 {
				continue
			}
			enter(id, len(rows), -1)
			for _, jobs := range leg.Cuts {
				variables[cut].Upper = 1
				enter(cut, len(rows), 1)
				for _, job := range jobs {
					enter(cut, int(job), -1)
				}
				cut++
			}
			rows = append(rows, highs.Exactly(0))
		}
	}
	t.lp.Clear()
	t.lp.AddRows(rows)
	t.lp.AddColumns(variables)
	return m
}

func (m *master) holds(c *column) bool { return int(c.slot) < len(m.columns) && m.columns[c.slot] == c }

func upTo(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// load sets the program up for the node, keeping those of its columns that the program has.
func (t *tree) load(n *node, columns []*column) {
	var carried []*column
	if t.master != nil {
		for _, c := range columns {
			if t.master.holds(c) && c.state != impossible {
				carried = append(carried, c)
			}
		}
	}
	if t.master == nil || len(t.master.columns) > max(t.MostColumns, 2*len(carried)) {
		t.master = newMaster(t)
		t.master.add(carried)
	}
	m := t.master
	allowed := make([]bool, len(m.columns))
	for _, c := range carried {
		allowed[c.slot] = true
	}
	m.allow(allowed)
	t.work += int64(len(columns)/2 + 20*len(m.columns))

	// Flying a job twice does no harm, and letting it steadies the duals. An enumeration holds every subset too, and is tighter without.
	jobs := make([]highs.Bounds, len(t.g.Jobs))
	for id, job := range t.g.Jobs {
		switch {
		case job.Request == graph.NoRequest:
			jobs[id] = highs.AtLeast(-highs.Infinity)
		case !n.enumerated:
			jobs[id] = highs.AtLeast(0)
		}
	}
	t.lp.SetRowBounds(upTo(len(jobs)), jobs)
	var rows []int
	var counts []highs.Bounds
	for i, count := range slices.Concat(n.counts, n.sums) {
		rows, counts = append(rows, t.groupRow(i)), append(counts, highs.Bounds{Lower: float64(count.least), Upper: float64(count.most)})
	}
	t.lp.SetRowBounds(rows, counts)
	requests := make([]highs.Bounds, len(n.fly))
	for id, fly := range n.fly {
		requests[id] = [...]highs.Bounds{undecided: {Upper: 1}, flown: highs.Exactly(1), spilled: {}}[fly]
	}
	t.lp.SetColumnBounds(upTo(len(requests)), requests)
}

func (m *master) allow(allowed []bool) {
	var changed []int
	var bounds []highs.Bounds
	for slot, allow := range allowed {
		if allow != m.active[slot] {
			changed, bounds = append(changed, m.firstRoute()+slot), append(bounds, highs.Bounds{})
			if m.active[slot] = allow; allow {
				bounds[len(bounds)-1].Upper = highs.Infinity
			}
		}
	}
	m.lp.SetColumnBounds(changed, bounds)
}

func (m *master) add(columns []*column) {
	added := make([]highs.Column, 0, len(columns))
	for _, c := range columns {
		if m.holds(c) {
			continue
		}
		rows := make([]int, 0, len(c.jobs)+1)
		for _, job := range c.jobs {
			rows = append(rows, int(job))
		}
		added = append(added, highs.Column{Cost: -m.costOf(c).Float(), Upper: highs.Infinity, Rows: append(rows, m.classRow(c.class))})
		c.slot, m.columns, m.active = int32(len(m.columns)), append(m.columns, c), append(m.active, true)
	}
	m.lp.AddColumns(added)
}

// reprice tells the program what timing the columns has found.
func (m *master) reprice(columns []*column) {
	variables, costs, allowed := make([]int, len(columns)), make([]float64, len(columns)), slices.Clone(m.active)
	for i, c := range columns {
		variables[i], costs[i], allowed[c.slot] = m.firstRoute()+int(c.slot), -m.costOf(c).Float(), c.state != impossible
	}
	m.lp.SetColumnCosts(variables, costs)
	m.allow(allowed)
}

// mostPenalty keeps the duals, as scores, far from overflow.
const mostPenalty = 1e9

// raisePenalty makes the slacks dearer, and reports whether it could.
func (m *master) raisePenalty() bool {
	if m.penalty *= 8; m.penalty > mostPenalty {
		m.penalty /= 8
		return false
	}
	variables, costs := upTo(m.groupRow(0)), make([]float64, m.groupRow(0))
	for i := range variables {
		variables[i], costs[i] = len(m.g.Requests)+i, -m.penalty
	}
	m.lp.SetColumnCosts(variables, costs)
	return true
}

var errStopped = errors.New("stopped")

// relax solves the program. The relaxation is nil if no choice of requests fits the node.
func (m *master) relax(ctx context.Context) (*relaxation, error) {
	solution, err := m.lp.SolveLP(ctx, highs.LPOptions{MaxIterations: 200_000})
	size := int64(m.lp.Rows()*4 + m.lp.Columns()/2)
	m.work += 10_000 + size*int64(40+solution.Iterations*2)
	switch {
	case err != nil:
		return nil, err
	case solution.Status == highs.Infeasible:
		return nil, nil //nolint:nilnil // an empty node is no error
	case solution.Status == highs.Stopped:
		return nil, errStopped
	case solution.Status != highs.Optimal:
		return nil, fmt.Errorf("HiGHS ended a linear program as %v", solution.Status)
	}
	r := &relaxation{objective: model.Points(solution.Objective), fly: solution.Values[:len(m.g.Requests)]}
	r.slack = slices.Max(append(slices.Clone(solution.Values[len(m.g.Requests):m.firstCut()]), 0)) > integralTolerance
	for slot, value := range solution.Values[m.firstRoute():] {
		if value > integralTolerance {
			r.support = append(r.support, weighted{m.columns[slot], value})
		}
	}
	score := func(dual float64) model.Score { return model.Points(max(-4*mostPenalty, min(dual, 4*mostPenalty))) }
	for row, dual := range solution.Duals {
		switch {
		case math.IsNaN(dual):
			return nil, errors.New("HiGHS gave a dual value that is not a number")
		case row < m.classRow(0):
			if m.g.Jobs[row].Request == graph.NoRequest {
				dual = 0
			}
			r.jobDuals = append(r.jobDuals, score(-dual))
		case row < m.groupRow(0):
			r.classDuals = append(r.classDuals, score(dual))
		case row >= m.groupRow(len(m.groups)) && len(r.sideDuals) < len(m.sideRows):
			r.sideDuals = append(r.sideDuals, dual)
		}
	}
	return r, nil
}
