package report

import (
	"slices"
	"strings"
)

const (
	// pixel is the step in which spreadsheets size rows and columns.
	pixel Points = 0.75
	// mostLines keeps a row well under a page, and under the 409 points that a spreadsheet allows.
	mostLines = 16
)

// layOut sizes the columns and rows, and cuts the sheet into pages.
func (s *Sheet) layOut() *Sheet {
	s.fitColumns()
	s.fitRows()
	s.paginate()
	return s
}

// fitRows wraps the text and makes each row tall enough. Text too long for one row runs on in the next.
func (s *Sheet) fitRows() {
	rows := make([]Row, 0, len(s.Rows))
	movedTo := make([]int, len(s.Rows)+1)
	for r, row := range s.Rows {
		s.wrapRow(&row)
		movedTo[r], row.heading = len(rows), movedTo[row.heading]
		for more := true; more; {
			var rest Row
			rest, more = row.cutOverflow()
			row.Height = wholePixels(max(row.Height, row.textHeight(), s.graphicHeight(&row)))
			rows, row = append(rows, row), rest
		}
	}
	movedTo[len(s.Rows)] = len(rows)
	s.Rows, s.Repeated = rows, movedTo[s.Repeated]
}

func (s *Sheet) wrapRow(row *Row) {
	column := 0
	for i := range row.Cells {
		for cell := &row.Cells[i]; cell != nil; cell = cell.Under {
			switch {
			case cell.Text == "":
			case cell.Figure != nil || cell.Style.Tight:
				cell.Lines = []string{cell.Text}
			default:
				cell.Lines = cell.Style.Wrap(cell.Text, s.Width(column, cell.Span))
			}
		}
		column += row.Cells[i].Span
	}
}

// cutOverflow moves the lines beyond mostLines to a row of their own.
func (r *Row) cutOverflow() (rest Row, cut bool) {
	if !slices.ContainsFunc(r.Cells, func(c Cell) bool { return len(c.Lines) > mostLines }) {
		return Row{}, false
	}
	rest = Row{Cells: make([]Cell, len(r.Cells)), heading: r.heading}
	for i := range r.Cells {
		cell := &r.Cells[i]
		rest.Cells[i] = Cell{Style: cell.Style, Span: cell.Span}
		if len(cell.Lines) > mostLines {
			rest.Cells[i].setLines(cell.Lines[mostLines:])
			cell.setLines(cell.Lines[:mostLines])
		}
	}
	return rest, true
}

func (c *Cell) setLines(lines []string) {
	c.Lines = lines
	// Only the last piece of a long text may be longer than mostLines, and it is cut again.
	if len(lines) <= mostLines {
		c.Text = strings.Join(lines, "\n")
	}
}

func (r *Row) textHeight() (height Points) {
	const above = 3
	for _, cell := range r.Cells {
		if cell.Style.Tight {
			continue
		}
		lines := max(len(cell.Lines), 1)
		if cell.Under != nil {
			lines = 2
		}
		height = max(height, Points(lines)*cell.Style.LineHeight()+above)
	}
	return height
}

func heightOf(rows []Row) (height Points) {
	for _, row := range rows {
		height += row.Height
	}
	return height
}
