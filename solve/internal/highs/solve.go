package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tetratelabs/wazero/api"
)

// Status says how a solve ended.
type Status int

// The ways a solve can end without an error.
const (
	Stopped    Status = iota // the context ended
	Optimal                  // the solution is proven best
	Infeasible               // there is no solution
	Unbounded                // there is no best solution
	WorkLimit                // the iteration limit was reached
)

func (s Status) String() string {
	return [...]string{"stopped", "optimal", "infeasible", "unbounded", "work limit"}[s]
}

// The kHighsModelStatus constants that we expect.
const (
	modelEmpty                 = 6
	modelOptimal               = 7
	modelInfeasible            = 8
	modelUnboundedOrInfeasible = 9
	modelUnbounded             = 10
	modelTimeLimit             = 13
	modelIterationLimit        = 14
)

var statuses = map[int32]Status{
	modelOptimal:               Optimal,
	modelInfeasible:            Infeasible,
	modelUnboundedOrInfeasible: Unbounded,
	modelUnbounded:             Unbounded,
	modelTimeLimit:             Stopped,
	modelIterationLimit:        WorkLimit,
}

// The values of simplex_strategy.
const (
	simplexChoose = 0 // primal from a feasible basis, else dual
	simplexDual   = 1
)

// LPOptions limits SolveLP. The zero value sets no limit.
type LPOptions struct {
	MaxIterations int
}

// LPSolution is the result of SolveLP. Only Status and Iterations are set
// unless Status is Optimal.
type LPSolution struct {
	Status    Status
	Objective float64
	Values    []float64 // by column
	// Duals is, by row, what the objective gains when the row's bound rises by
	// one: zero or more at an upper bound, zero or less at a lower one. A
	// column improves the solution if its cost exceeds its rows' duals, each
	// times its coefficient.
	Duals      []float64
	Iterations int
}

// SolveLP solves the linear relaxation by simplex, from the last basis.
// When ctx ends it returns Stopped, and no error.
func (m *Model) SolveLP(ctx context.Context, options LPOptions) (LPSolution, error) {
	in := m.in
	in.setInt("simplex_iteration_limit", orUnlimited(options.MaxIterations))
	strategy := simplexChoose
	if !m.warm {
		strategy = simplexDual
	}
	in.setInt("simplex_strategy", strategy)
	status, err := m.run(ctx)
	if err != nil && in.err == nil {
		// A warm start can end in numerical trouble that a cold one avoids.
		in.do("Highs_clearSolver")
		in.setInt("simplex_strategy", simplexDual)
		status, err = m.run(ctx)
	}
	if err != nil || status == Stopped {
		return LPSolution{}, err
	}
	m.warm = true
	solution := LPSolution{Status: status}
	if m.columns == 0 {
		solution.Duals = make([]float64, m.rows)
		return solution, nil
	}
	solution.Iterations = max(0, m.intInfo("simplex_iteration_count"))
	if status == Optimal {
		solution.Objective, solution.Values, solution.Duals = m.solution()
	}
	return solution, in.err
}

// run calls Highs_run, unless ctx has ended.
func (m *Model) run(ctx context.Context) (Status, error) {
	in := m.in
	if errors.Is(in.err, errAbandoned) && ctx.Err() != nil {
		return Stopped, nil
	}
	if in.err != nil || ctx.Err() != nil {
		return Stopped, in.err
	}
	in.clock.stop = ctx.Done()
	in.call("Highs_run", in.highs) // the model's status says more than the result
	in.clock.stop = nil
	if errors.Is(in.err, errAbandoned) {
		return Stopped, nil
	}
	if !in.clock.stoppedAt.IsZero() {
		// HiGHS's time limit is on all its runs together.
		in.clock.stoppedAt = time.Time{}
		in.do("Highs_zeroAllClocks")
	}
	code := api.DecodeI32(in.call("Highs_getModelStatus", in.highs))
	if in.err != nil {
		return Stopped, in.err
	}
	if code == modelEmpty {
		return m.statusWithoutColumns(), in.err
	}
	status, ok := statuses[code]
	if !ok && ctx.Err() == nil {
		return Stopped, fmt.Errorf("HiGHS ended with model status %d", code)
	}
	return status, nil
}

// statusWithoutColumns does what HiGHS leaves out for a model that it calls
// empty: it tests whether every row allows a sum of zero.
func (m *Model) statusWithoutColumns() Status {
	if m.rows == 0 {
		return Optimal
	}
	in := m.in
	lower, upper := in.malloc(8*m.rows), in.malloc(8*m.rows)
	defer in.call("free", lower)
	defer in.call("free", upper)
	rowCount, _ := in.array(4)
	entryCount, _ := in.array(4)
	in.do("Highs_getRowsByRange", 0, integer(m.rows-1), rowCount, lower, upper, entryCount, 0, 0, 0)
	if slices.Max(in.readDoubles(lower, m.rows)) > 0 || slices.Min(in.readDoubles(upper, m.rows)) < 0 {
		return Infeasible
	}
	return Optimal
}

func (m *Model) solution() (objective float64, values, duals []float64) {
	in := m.in
	valuesAt, dualsAt := in.malloc(8*m.columns), in.malloc(8*m.rows)
	defer in.call("free", valuesAt)
	defer in.call("free", dualsAt)
	in.do("Highs_getSolution", valuesAt, 0, 0, dualsAt)
	objective = api.DecodeF64(in.call("Highs_getObjectiveValue", in.highs))
	return objective, in.readDoubles(valuesAt, m.columns), in.readDoubles(dualsAt, m.rows)
}

func (m *Model) intInfo(name string) int {
	return int(api.DecodeI32(m.in.info("Highs_getIntInfoValue", name)))
}

func orUnlimited(limit int) int {
	if limit <= 0 {
		return math.MaxInt32
	}
	return min(limit, math.MaxInt32)
}
