package report

import "slices"

// field is one cell of a plain table's row, with its column's heading.
type field struct {
	heading string
	cell    Cell
	// omitted leaves out a column that this day has no use for.
	omitted bool
}

// tabulate leaves out the columns that every row omits.
func tabulate(records [][]field) (headings []string, rows [][]Cell) {
	rows = make([][]Cell, len(records))
	for column, first := range records[0] {
		if slices.ContainsFunc(records, func(r []field) bool { return !r[column].omitted }) {
			headings = append(headings, first.heading)
			for i, record := range records {
				rows[i] = append(rows[i], record[column].cell)
			}
		}
	}
	return headings, rows
}

// fill makes the sheet a plain, filterable table.
func (s *Sheet) fill(records [][]field) *Sheet {
	headings, rows := tabulate(records)
	s.divide(len(headings))
	s.Repeated, s.Filterable = len(s.Rows)+1, true
	s.table(headingStyle, headings, rows)
	return s.layOut()
}

// divide sets the number of columns of a sheet that so far has only lines of text.
func (s *Sheet) divide(columns int) {
	s.Widths = make([]Points, columns)
	for i := range s.Rows {
		s.Rows[i].Cells[0].Span = columns
	}
}

// fillOrSay is fill, or a sentence in place of a table without rows.
func (s *Sheet) fillOrSay(records [][]field, nothing string) *Sheet {
	if len(records) > 0 {
		return s.fill(records)
	}
	// LibreOffice does not shrink a single column to the page.
	s.divide(4)
	s.repeatRowsSoFar()
	s.gap(8)
	s.line(noteStyle.sized(12), nothing)
	return s.layOut()
}

func always(heading string, cell Cell) field { return field{heading: heading, cell: cell} }

func ifAny(heading string, cell Cell) field { return field{heading, cell, cell.Text == ""} }

// countIfAny is blank for 0.
func countIfAny(style Style, n int) Cell {
	if n == 0 {
		return style.aligned(Center).text("")
	}
	return style.count(n)
}
