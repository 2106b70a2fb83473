package highs

import (
	"context"
	"errors"
	"math"
)

// Infinity is the absence of a bound; negate it for a lower bound.
var Infinity = math.Inf(1)

// Bounds is the range allowed to a row's sum or a column's value.
type Bounds struct{ Lower, Upper float64 }

// AtMost is the range up to x.
func AtMost(x float64) Bounds { return Bounds{-Infinity, x} }

// AtLeast is the range from x.
func AtLeast(x float64) Bounds { return Bounds{x, Infinity} }

// Exactly is the range that holds only x.
func Exactly(x float64) Bounds { return Bounds{x, x} }

// Column is one variable.
type Column struct {
	Cost         float64 // its coefficient in the objective, which is maximised
	Lower, Upper float64
	Rows         []int     // in any order, none twice
	Coefficients []float64 // one for each of Rows; nil means all ones
}

// Model is a program to maximise. Rows and columns are numbered from zero in
// the order they were added. A Model serves one goroutine at a time, and
// several may be open at once.
//
// The methods that change a Model return no error: the first failure is kept,
// and Err and every later solve return it.
type Model struct {
	in            *instance
	rows, columns int
	warm          bool // there is a basis to start from
}

// New returns an empty model in an instance of HiGHS of its own, so that no
// result depends on another model. It waits for HiGHS to load, or ctx to end.
// The model holds memory outside Go's heap until it is closed.
func New(ctx context.Context) (*Model, error) {
	if err := Wait(ctx); err != nil {
		return nil, err
	}
	return shared.program.newModel()
}

// options are set on every model. docs/maintainers/highs.md gives the reasons.
var options = [][2]string{
	{"output_flag", "false"},
	{"threads", "1"},
	{"presolve", "off"},
}

func (p *program) newModel() (*Model, error) {
	in, err := p.instantiate()
	if err != nil {
		return nil, err
	}
	for _, option := range options {
		in.setText(option[0], option[1])
	}
	in.setDouble("time_limit", timeLimit.Seconds())
	m := &Model{in: in}
	m.Clear()
	if err := m.Err(); err != nil {
		m.Close()
		return nil, err
	}
	return m, nil
}

// Close frees the model. It may be called more than once.
func (m *Model) Close() { m.in.close() }

// Err returns the model's first failure, after which only Close is of use.
func (m *Model) Err() error { return m.in.err }

// Rows is the number of rows.
func (m *Model) Rows() int { return m.rows }

// Columns is the number of columns.
func (m *Model) Columns() int { return m.columns }

// Clear removes every row and column.
func (m *Model) Clear() {
	const maximise = -1 // kHighsObjSenseMaximize
	m.in.do("Highs_clearModel")
	m.in.do("Highs_changeObjectiveSense", integer(maximise))
	m.rows, m.columns, m.warm = 0, 0, false
}

// AddRows adds rows without entries.
func (m *Model) AddRows(rows []Bounds) {
	lower, upper := m.bounds(rows)
	m.in.do("Highs_addRows", integer(len(rows)), lower, upper, 0, 0, 0, 0)
	m.rows += len(rows)
}

// AddRow adds a row with entries in columns that exist, such as a cut.
// Nil coefficients are all ones.
func (m *Model) AddRow(bounds Bounds, columns []int, coefficients []float64) {
	values := m.appendCoefficients(nil, len(columns), coefficients)
	m.in.do("Highs_addRow", double(bounds.Lower), double(bounds.Upper),
		integer(len(columns)), m.in.integers(columns), m.in.doubleSlice(values))
	m.rows++
}

// AddColumns adds columns with entries in rows that exist. The basis is kept.
func (m *Model) AddColumns(columns []Column) {
	n, entries := len(columns), 0
	starts := make([]int, n)
	for i, c := range columns {
		starts[i] = entries
		entries += len(c.Rows)
	}
	rows, values := make([]int, 0, entries), make([]float64, 0, entries)
	for _, c := range columns {
		rows = append(rows, c.Rows...)
		values = m.appendCoefficients(values, len(c.Rows), c.Coefficients)
	}
	in := m.in
	in.do("Highs_addCols", integer(n),
		in.doubles(n, func(i int) float64 { return columns[i].Cost }),
		in.doubles(n, func(i int) float64 { return columns[i].Lower }),
		in.doubles(n, func(i int) float64 { return columns[i].Upper }),
		integer(entries), in.integers(starts), in.integers(rows), in.doubleSlice(values))
	m.columns += n
}

// SetColumnBounds gives columns[i] the range bounds[i]. Here and in the other
// setters, indices may come in any order, but none twice.
func (m *Model) SetColumnBounds(columns []int, bounds []Bounds) {
	m.setBounds("Highs_changeColsBoundsBySet", columns, bounds)
}

// SetRowBounds gives rows[i] the range bounds[i].
func (m *Model) SetRowBounds(rows []int, bounds []Bounds) {
	m.setBounds("Highs_changeRowsBoundsBySet", rows, bounds)
}

// SetColumnCosts gives columns[i] the cost costs[i].
func (m *Model) SetColumnCosts(columns []int, costs []float64) {
	if m.sameLength(len(columns), len(costs)) && len(columns) > 0 {
		m.in.do("Highs_changeColsCostBySet", integer(len(columns)), m.in.integers(columns), m.in.doubleSlice(costs))
	}
}

func (m *Model) setBounds(function string, indices []int, bounds []Bounds) {
	if m.sameLength(len(indices), len(bounds)) && len(indices) > 0 {
		lower, upper := m.bounds(bounds)
		m.in.do(function, integer(len(indices)), m.in.integers(indices), lower, upper)
	}
}

func (m *Model) bounds(bounds []Bounds) (lower, upper word) {
	return m.in.doubles(len(bounds), func(i int) float64 { return bounds[i].Lower }),
		m.in.doubles(len(bounds), func(i int) float64 { return bounds[i].Upper })
}

func (m *Model) appendCoefficients(values []float64, n int, coefficients []float64) []float64 {
	if coefficients != nil && m.sameLength(n, len(coefficients)) {
		return append(values, coefficients...)
	}
	for range n {
		values = append(values, 1)
	}
	return values
}

func (m *Model) sameLength(indices, values int) bool {
	if indices != values {
		m.in.fail(errors.New("HiGHS was given lists of different lengths"))
	}
	return indices == values
}
