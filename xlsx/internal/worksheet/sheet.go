package worksheet

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"liftplan/xlsx/internal/cell"
)

// Sheet is the filled part of a worksheet.
type Sheet struct {
	Name string
	// Rows are those that have a filled cell of their own, from the top.
	Rows []Row
	// Cut is set if the sheet has so many filled cells that only the first were read.
	Cut bool
	// hiddenColumns are the first and last column of each run that is hidden, and not just folded behind a [+] button.
	hiddenColumns [][2]int
}

// IsColumnHidden reports a column that is hidden. One that is folded behind a [+] button does not count.
func (s *Sheet) IsColumnHidden(column int) bool {
	return slices.ContainsFunc(s.hiddenColumns, func(run [2]int) bool { return run[0] <= column && column <= run[1] })
}

// Row is a row with at least one filled cell.
type Row struct {
	Number int
	// Hidden is set for a row that is hidden, folded away or filtered out.
	Hidden bool
	// Cells are the filled ones, from the left.
	Cells  []Cell
	merges []*merge
}

// Cell is a cell and its place. Rows and columns count from 1.
type Cell struct {
	cell.Cell
	Row, Column int32
	Struck      bool
	// Sums is set for a formula that adds up or counts other cells.
	Sums bool
	// Volatile is set for a formula that follows the clock.
	Volatile bool
	Zero     Zero
}

// Ref is the cell's address, such as D3.
func (c Cell) Ref() string { return Ref(int(c.Column), int(c.Row)) }

// Ref is an address, such as D3.
func Ref(column, row int) string {
	letters, _ := excelize.ColumnNumberToName(max(1, min(column, excelize.MaxColumns)))
	return letters + strconv.Itoa(row)
}

// merge is a block of merged cells, which all show the value of the first.
type merge struct {
	first                    Cell
	left, top, right, bottom int
}

// At returns the cell in a column. Inside a merged block it is the block's first cell, with that cell's place.
func (r *Row) At(column int) Cell {
	if block := r.mergeAt(column); block != nil {
		return block.first
	}
	if at, found := slices.BinarySearchFunc(r.Cells, column, func(c Cell, column int) int { return int(c.Column) - column }); found {
		return r.Cells[at]
	}
	return Cell{Row: int32(r.Number), Column: int32(column)}
}

// Span is how many columns the cell in a column is merged across, at least 1.
func (r *Row) Span(column int) int {
	if block := r.mergeAt(column); block != nil {
		return block.right - block.left + 1
	}
	return 1
}

// Shown lists the row's own filled cells, and those that are merged down into it, from the left.
func (r *Row) Shown() []Cell {
	shown := slices.Clone(r.Cells)
	for _, block := range r.merges {
		if block.top != r.Number && block.first.Kind != cell.Blank {
			shown = append(shown, block.first)
		}
	}
	slices.SortFunc(shown, byColumn)
	return shown
}

func byColumn(a, b Cell) int { return cmp.Compare(a.Column, b.Column) }

func (r *Row) mergeAt(column int) *merge {
	at, found := slices.BinarySearchFunc(r.merges, column, func(block *merge, column int) int { return block.left - column })
	if found {
		return r.merges[at]
	}
	if at > 0 && r.merges[at-1].right >= column {
		return r.merges[at-1]
	}
	return nil
}

// applyMerges tells each row of the blocks that cover it, and drops the values that the blocks hide.
func (s *Sheet) applyMerges(merges []merge) {
	slices.SortFunc(merges, func(a, b merge) int { return cmp.Compare(a.left, b.left) })
	work := 0
	for i := range merges {
		block := &merges[i]
		at, found := slices.BinarySearchFunc(s.Rows, block.top, func(r Row, number int) int { return r.Number - number })
		block.first = Cell{Row: int32(block.top), Column: int32(block.left)}
		if found {
			block.first = s.Rows[at].At(block.left)
		}
		for ; at < len(s.Rows) && s.Rows[at].Number <= block.bottom; at++ {
			if work++; work > maxCells {
				s.Cut = true
				return
			}
			s.Rows[at].merges = append(s.Rows[at].merges, block)
		}
	}
	for i := range s.Rows {
		if row := &s.Rows[i]; row.merges != nil {
			row.Cells = slices.DeleteFunc(row.Cells, func(c Cell) bool {
				block := row.mergeAt(int(c.Column))
				return block != nil && (block.top != row.Number || block.left != int(c.Column))
			})
		}
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(r Row) bool { return len(r.Cells) == 0 })
}
