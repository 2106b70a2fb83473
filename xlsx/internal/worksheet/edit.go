package worksheet

import "liftplan/xlsx/internal/cell"

// Edit is a change to one sheet. Its rows and columns are numbered as they are before it.
type Edit struct {
	Sheet  string
	Values []Value
	// Removed lists rows of the List to take out, from the top.
	Removed []int
	List    List
}

// Value is new content for a cell: a text, a number, or nothing.
type Value struct {
	cell.Cell
	Row, Column int
	// KeepsFormula leaves a formula in the cell, with this as the value that it shows until it is worked out again.
	KeepsFormula bool
}

// Range is the rows, or the columns, from First to Last.
type Range struct{ First, Last int }

// Has reports whether the range takes in a row or a column.
func (r Range) Has(n int) bool { return r.First <= n && n <= r.Last }

// Overlaps reports whether two ranges have a row or a column in common.
func (r Range) Overlaps(other Range) bool { return r.First <= other.Last && other.First <= r.Last }

// List is the part of a sheet that has a record in each row.
type List struct {
	// Columns take in the planner's own, but not what stands apart at the side.
	Rows, Columns Range
	// Inputs are the columns that are read.
	Inputs []int
	// Together are runs of rows that must not be parted.
	Together []Range
}
