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

func expect[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-6),
		cmpopts.IgnoreFields(LPSolution{}, "Iterations")); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// triangle packs three pairs out of three items: the LP takes half of each.
func triangle(m *Model) {
	m.AddRows([]Bounds{AtMost(1), AtMost(1), AtMost(1)})
	m.AddColumns([]Column{
		{Cost: 4, Upper: Infinity, Rows: []int{0, 1}},
		{Cost: 5, Upper: Infinity, Rows: []int{2, 1}},
		{Cost: 3, Upper: Infinity, Rows: []int{0, 2}},
	})
}

func randomColumns(random *rand.Rand, rows, n int) []Column {
	columns := make([]Column, n)
	for i := range columns {
		size := 3 + random.IntN(6)
		columns[i] = Column{Cost: float64(1000*size + random.IntN(300)), Upper: Infinity, Rows: random.Perm(rows)[:size]}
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

func TestDualOfAnUpperBoundIsPositive(t *testing.T) {
	m := open(t)
	triangle(m)
	expect(t, solveLP(t, m), LPSolution{Status: Optimal, Objective: 6, Values: []float64{.5, .5, .5}, Duals: []float64{1, 3, 2}})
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
		"infeasible":            {AtLeast(2), []Column{{Upper: 1, Rows: []int{0}}}, Infeasible},
		"unbounded":             {AtLeast(2), []Column{{Cost: 1, Upper: Infinity, Rows: []int{0}}}, Unbounded},
		"no columns":            {AtMost(1), nil, Optimal},
		"no columns, one short": {AtLeast(1), nil, Infeasible},
	} {
		t.Run(name, func(t *testing.T) {
			m := open(t)
			m.AddRows([]Bounds{c.row})
			m.AddColumns(c.columns)
			expect(t, solveLP(t, m).Status, c.want)
		})
	}
}

func TestIterationLimitIsForEachSolve(t *testing.T) {
	m := open(t)
	randomPacking(m, 40, 400)
	for range 2 {
		s, err := m.SolveLP(t.Context(), LPOptions{MaxIterations: 5})
		if err != nil {
			t.Fatal(err)
		}
		expect(t, s.Status, WorkLimit)
		expect(t, s.Iterations, 5)
	}
	expect(t, solveLP(t, m).Status, Optimal)
	expect(t, solveLP(t, m).Iterations, 0)
}

func TestSmallCostsCountBesideLargeValues(t *testing.T) {
	m := open(t)
	triangle(m)
	m.AddColumns([]Column{{Cost: 1e9, Upper: 1}})
	expect(t, solveLP(t, m).Values, []float64{.5, .5, .5, 1})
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

func TestStopKeepsTheModel(t *testing.T) {
	m := open(t)
	randomPacking(m, 60, 600)
	lp, err := m.SolveLP(endingInside(t), LPOptions{})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, lp.Status, Stopped)
	expect(t, solveLP(t, m).Status, Optimal)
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
			if _, err := m.SolveLP(t.Context(), LPOptions{}); err == nil {
				t.Error("no error")
			}
		})
	}
}

func TestMemoryIsCappedAcrossModels(t *testing.T) {
	first, second := open(t), open(t)
	first.in.malloc(memoryLimit / 2)
	second.in.malloc(memoryLimit / 2)
	if err := first.Err(); err != nil {
		t.Errorf("the first model fails: %v", err)
	}
	if err := second.Err(); !errors.Is(err, ErrOutOfMemory) {
		t.Errorf("the second model has the error %v, want %v", err, ErrOutOfMemory)
	}
	first.Close()
	second.Close()
	expect(t, memoryInUse.Load(), 0)
}

func TestModelsInParallelAgree(t *testing.T) {
	var results [3]LPSolution
	var group sync.WaitGroup
	for i := range results {
		m := open(t)
		group.Go(func() {
			randomPacking(m, 20, 40)
			results[i], _ = m.SolveLP(t.Context(), LPOptions{})
		})
	}
	group.Wait()
	expect(t, results[0].Status, Optimal)
	expect(t, results[1], results[0])
	expect(t, results[2], results[0])
}
