package highs

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/tetratelabs/wazero/api"
)

func needHiGHS(t testing.TB) {
	t.Helper()
	if !Available() {
		t.Skip("HiGHS is not built in: run make")
	}
}

func open(t testing.TB) *Model {
	t.Helper()
	needHiGHS(t)
	m, err := New(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(m.Close)
	return m
}

func solveLP(t testing.TB, m *Model) LPSolution {
	t.Helper()
	s, err := m.SolveLP(t.Context(), LPOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solveMIP(t testing.TB, m *Model, options MIPOptions) MIPSolution {
	t.Helper()
	s, err := m.SolveMIP(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func expect[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-6),
		cmpopts.IgnoreFields(LPSolution{}, "Iterations"), cmpopts.IgnoreFields(MIPSolution{}, "Nodes")); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// triangle packs three pairs out of three items: the LP takes half of each.
func triangle(m *Model) {
	m.AddRows([]Bounds{AtMost(1), AtMost(1), AtMost(1)})
	m.AddColumns([]Column{
		{Cost: 4, Upper: Infinity, Rows: []int{0, 1}, Integer: true},
		{Cost: 5, Upper: Infinity, Rows: []int{2, 1}, Integer: true},
		{Cost: 3, Upper: Infinity, Rows: []int{0, 2}, Integer: true},
	})
}

func randomColumns(random *rand.Rand, rows, n int) []Column {
	columns := make([]Column, n)
	for i := range columns {
		size := 3 + random.IntN(6)
		columns[i] = Column{Cost: float64(1000*size + random.IntN(300)), Upper: Infinity, Rows: random.Perm(rows)[:size], Integer: true}
	}
	return columns
}

func randomPacking(m *Model, rows, columns int) {
	for range rows {
		m.AddRows([]Bounds{AtMost(1)})
	}
	m.AddColumns(randomColumns(rand.New(rand.NewPCG(1, 2)), rows, columns))
}

func TestIntegerWidthAndInfinity(t *testing.T) {
	in := open(t).in
	expect(t, api.DecodeI32(in.call("Highs_getSizeofHighsInt", in.highs)), 4)
	expect(t, api.DecodeF64(in.call("Highs_getInfinity", in.highs)), Infinity)
}

func TestLPThenMIPThenLP(t *testing.T) {
	m := open(t)
	triangle(m)
	relaxed := LPSolution{Status: Optimal, Objective: 6, Values: []float64{.5, .5, .5}, Duals: []float64{1, 3, 2}}
	expect(t, solveLP(t, m), relaxed)
	expect(t, solveMIP(t, m, MIPOptions{}), MIPSolution{Status: Optimal, Objective: 5, Values: []float64{0, 1, 0}, Bound: 5})
	expect(t, solveLP(t, m), relaxed)
}

func TestDualOfALowerBoundIsNegative(t *testing.T) {
	m := open(t)
	m.AddRows([]Bounds{AtLeast(6)})
	m.AddColumns([]Column{{Cost: -10, Upper: Infinity, Rows: []int{0}, Coefficients: []float64{2}}})
	expect(t, solveLP(t, m), LPSolution{Status: Optimal, Objective: -30, Values: []float64{3}, Duals: []float64{-5}})
}

func TestChanges(t *testing.T) {
	m := open(t)
	triangle(m)
	solveLP(t, m)
	m.SetColumnBounds([]int{2, 1}, []Bounds{{0, 1}, Exactly(0)})
	expect(t, solveLP(t, m).Values, []float64{1, 0, 0})
	m.SetColumnCosts([]int{2, 0}, []float64{9, 1})
	expect(t, solveLP(t, m).Values, []float64{0, 0, 1})
	m.SetRowBounds([]int{1, 0}, []Bounds{AtMost(2), AtMost(3)})
	expect(t, solveLP(t, m).Values, []float64{2, 0, 1})
	m.AddRow(AtMost(2), []int{2, 0}, nil)
	expect(t, solveLP(t, m).Values, []float64{1, 0, 1})
	m.Clear()
	triangle(m)
	expect(t, solveLP(t, m).Objective, 6)
}

func TestStatuses(t *testing.T) {
	for name, c := range map[string]struct {
		row     Bounds
		columns []Column
		want    Status
	}{
		"infeasible":            {AtLeast(2), []Column{{Upper: 1, Rows: []int{0}, Integer: true}}, Infeasible},
		"unbounded":             {AtLeast(2), []Column{{Cost: 1, Upper: Infinity, Rows: []int{0}, Integer: true}}, Unbounded},
		"no columns":            {AtMost(1), nil, Optimal},
		"no columns, one short": {AtLeast(1), nil, Infeasible},
	} {
		t.Run(name, func(t *testing.T) {
			m := open(t)
			m.AddRows([]Bounds{c.row})
			m.AddColumns(c.columns)
			expect(t, solveLP(t, m).Status, c.want)
			expect(t, solveMIP(t, m, MIPOptions{}).Status, c.want)
		})
	}
}

func TestIterationLimitIsForEachSolve(t *testing.T) {
	m := open(t)
	randomPacking(m, 40, 400)
	for range 2 {
		s, err := m.SolveLP(t.Context(), LPOptions{MaxIterations: 5})
		if err != nil || s.Status != WorkLimit || s.Iterations != 5 {
			t.Fatalf("got %v after %d iterations, error %v", s.Status, s.Iterations, err)
		}
	}
	expect(t, solveLP(t, m).Status, Optimal)
	expect(t, solveLP(t, m).Iterations, 0)
}

func TestNodeLimitKeepsSolutionAndBound(t *testing.T) {
	m := open(t)
	randomPacking(m, 40, 120)
	relaxed := solveLP(t, m).Objective
	s := solveMIP(t, m, MIPOptions{MaxNodes: 1})
	if s.Status != WorkLimit || s.Values == nil || s.Bound <= s.Objective || s.Bound > relaxed+1e-6 {
		t.Errorf("%v: objective %v, bound %v, LP %v", s.Status, s.Objective, s.Bound, relaxed)
	}
}

func TestSmallCostsCountBesideLargeValues(t *testing.T) {
	m := open(t)
	triangle(m)
	m.AddColumns([]Column{{Cost: 1e9, Upper: 1, Integer: true}})
	expect(t, solveMIP(t, m, MIPOptions{Start: []float64{1, 0, 0, 1}}).Values, []float64{0, 1, 0, 1})
}

// endsInsideHiGHS is a context that looks live until HiGHS reads its clock.
type endsInsideHiGHS struct {
	context.Context
	cancel context.CancelFunc
}

func (c endsInsideHiGHS) Done() <-chan struct{} {
	c.cancel()
	return c.Context.Done()
}

func endingInside(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	return endsInsideHiGHS{ctx, cancel}
}

func TestStopKeepsTheStartAndTheModel(t *testing.T) {
	m := open(t)
	randomPacking(m, 60, 600)
	start := make([]float64, m.Columns())
	start[7] = 1
	s, err := m.SolveMIP(endingInside(t), MIPOptions{Start: start})
	if err != nil || s.Status != Stopped || s.Objective <= 0 {
		t.Fatalf("%v: objective %v, error %v", s.Status, s.Objective, err)
	}
	if lp, err := m.SolveLP(endingInside(t), LPOptions{}); err != nil || lp.Status != Stopped {
		t.Fatalf("%v, error %v", lp.Status, err)
	}
	lp := solveLP(t, m)
	if lp.Status != Optimal || s.Bound < lp.Objective {
		t.Errorf("%v: the stopped MIP's bound is %v, the LP's %v", lp.Status, s.Bound, lp.Objective)
	}
}

func TestFailuresBecomeErrors(t *testing.T) {
	for name, harm := range map[string]func(*Model){
		"row out of range": func(m *Model) { m.AddColumns([]Column{{Rows: []int{9}}}) },
		"row twice":        func(m *Model) { m.AddColumns([]Column{{Rows: []int{1, 1}}}) },
		"lengths differ":   func(m *Model) { m.SetColumnCosts([]int{0}, nil) },
		"not a number":     func(m *Model) { m.SetColumnCosts([]int{0}, []float64{Infinity - Infinity}) },
		"trap":             func(m *Model) { m.in.call("Highs_run", 0xfffffff0) },
		"file":             func(m *Model) { m.in.do("Highs_writeModel", m.in.text("model.lp")) },
		"closed":           (*Model).Close,
	} {
		t.Run(name, func(t *testing.T) {
			m := open(t)
			triangle(m)
			harm(m)
			_, lpErr := m.SolveLP(t.Context(), LPOptions{})
			_, mipErr := m.SolveMIP(t.Context(), MIPOptions{})
			if lpErr == nil || mipErr == nil {
				t.Errorf("errors: %v, %v", lpErr, mipErr)
			}
		})
	}
}

func TestMemoryIsCappedAcrossModels(t *testing.T) {
	first, second := open(t), open(t)
	first.in.malloc(memoryLimit / 2)
	second.in.malloc(memoryLimit / 2)
	if first.Err() != nil || !errors.Is(second.Err(), ErrOutOfMemory) {
		t.Errorf("errors: %v, %v", first.Err(), second.Err())
	}
	first.Close()
	second.Close()
	expect(t, memoryInUse.Load(), 0)
}

func TestModelsInParallelAgree(t *testing.T) {
	var results [3]MIPSolution
	var group sync.WaitGroup
	for i := range results {
		m := open(t)
		group.Go(func() {
			randomPacking(m, 20, 40)
			results[i], _ = m.SolveMIP(t.Context(), MIPOptions{})
		})
	}
	group.Wait()
	expect(t, results[0].Status, Optimal)
	expect(t, results[1], results[0])
	expect(t, results[2], results[0])
}
