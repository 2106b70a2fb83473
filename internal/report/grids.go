package report

import "slices"

// grid is a run of rows with columns of its own. A sheet has one set of columns, so several
// grids are laid over one another: the sheet gets a column's edge wherever any of them has one.
type grid struct {
	// end is the row after its last.
	end int
	// given is the least width of each column.
	given []Points
}

// newGrid gives the rows from here on columns of their own.
func (s *Sheet) newGrid(columns int) {
	s.grids = append(s.grids, grid{len(s.Rows), s.Widths})
	s.Widths = make([]Points, columns)
}

// listing adds a titled table with columns of its own, unless it has no rows.
func (s *Sheet) listing(title string, style Style, records [][]field) {
	if len(records) == 0 {
		return
	}
	headings, rows := tabulate(records)
	s.newGrid(len(headings))
	s.section(title)
	s.table(style, headings, rows)
}

type measuredGrid struct {
	first, end int
	claims     []claim
}

func (s *Sheet) measureGrids() (measured []measuredGrid) {
	first := 0
	for _, g := range append(slices.Clip(s.grids), grid{len(s.Rows), s.Widths}) {
		measured = append(measured, measuredGrid{first, g.end, s.claimsOf(s.Rows[first:g.end], g.given)})
		first = g.end
	}
	return measured
}

// widthWanted is the width in which the grid reads well, up to the limit. Only its figures can force it beyond.
func (g measuredGrid) widthWanted(limit Points) Points {
	return max(sumOf(g.claims, wholeFigures), min(sumOf(g.claims, fewLines), limit))
}

// setColumns sizes each grid's columns to the width, and makes each cell span the sheet's columns that lie under it.
func (s *Sheet) setColumns(grids []measuredGrid, width Points) {
	edges := make([][]Points, len(grids))
	for i, g := range grids {
		edges[i] = []Points{0}
		for column, w := range share(g.claims, floorPixels(width)) {
			edges[i] = append(edges[i], edges[i][column]+w)
		}
	}
	// A pixel is three quarters of a point, which floating point holds exactly, so equal edges compare equal.
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(edges...))))
	s.Widths, s.grids = make([]Points, len(all)-1), nil
	for i := range s.Widths {
		s.Widths[i] = all[i+1] - all[i]
	}
	for i, g := range grids {
		for _, row := range s.Rows[g.first:g.end] {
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
