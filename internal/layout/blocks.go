package layout

import "slices"

// block is a run of rows with columns of its own. A sheet has one set of columns, so several
// blocks are laid over one another: the sheet gets a column's edge wherever any of them has one.
type block struct {
	// end is the row after its last.
	end int
	// given is the least width of each column.
	given []Points
}

// NewBlock gives the rows from here on columns of their own.
func (s *Sheet) NewBlock(columns int) {
	s.blocks = append(s.blocks, block{len(s.Rows), s.Widths})
	s.Widths = make([]Points, columns)
}

// Divide sets the number of columns of a sheet that so far has only lines of text.
func (s *Sheet) Divide(columns int) {
	s.Widths = make([]Points, columns)
	for i := range s.Rows {
		s.Rows[i].Cells[0].Span = columns
	}
}

type measuredBlock struct {
	first, end int
	claims     []claim
}

func (s *Sheet) measureBlocks() (measured []measuredBlock) {
	first := 0
	for _, b := range append(slices.Clip(s.blocks), block{len(s.Rows), s.Widths}) {
		measured = append(measured, measuredBlock{first, b.end, s.claimsOf(s.Rows[first:b.end], b.given)})
		first = b.end
	}
	return measured
}

// widthWanted is the width in which the block reads well, up to the limit. Only its figures can force it beyond.
func (b measuredBlock) widthWanted(limit Points) Points {
	return max(sumOf(b.claims, wholeFigures), min(sumOf(b.claims, fewLines), limit))
}

// setColumns sizes each block's columns to the width, and makes each cell span the sheet's columns that lie under it.
func (s *Sheet) setColumns(blocks []measuredBlock, width Points) {
	edges := make([][]Points, len(blocks))
	for i, b := range blocks {
		edges[i] = []Points{0}
		for column, w := range share(b.claims, FloorPixels(width)) {
			edges[i] = append(edges[i], edges[i][column]+w)
		}
	}
	// A pixel is three quarters of a point, which floating point holds exactly, so equal edges compare equal.
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(edges...))))
	s.Widths, s.blocks = make([]Points, len(all)-1), nil
	for i := range s.Widths {
		s.Widths[i] = all[i+1] - all[i]
	}
	for i, b := range blocks {
		for _, row := range s.Rows[b.first:b.end] {
			column := 0
			for c, cell := range row.Cells {
				left, _ := slices.BinarySearch(all, edges[i][column])
				column += cell.Span
				right, _ := slices.BinarySearch(all, edges[i][column])
				row.Cells[c].Span = right - left
			}
		}
	}
}
