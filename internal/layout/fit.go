package layout

import (
	"math"
	"slices"
	"strings"
)

const (
	// Pixel is the step in which spreadsheets size rows and columns.
	Pixel Points = 0.75
	// mostLines keeps a row well under a page, and under the 409 points that a spreadsheet allows.
	mostLines = 16
	// filterButton is the room under a heading for a spreadsheet's filter arrow, which would otherwise hide its end.
	filterButton Points = 10.5
)

// LeastType is the smallest type that is printed, however a sheet shrinks.
const LeastType Points = 7

// spreadsheetShrink is how much more a spreadsheet shrinks a sheet than the PDF does. Its columns count digits,
// which are 5.25 points wide on a screen and 5.57 on paper, and it rounds its scale down to a whole percent.
const spreadsheetShrink = 1.075

// SizeToPrint is the size of type, in half points, that a spreadsheet prints no smaller than the given size.
func SizeToPrint(size Points) Points { return Points(math.Ceil(float64(size*spreadsheetShrink)*2) / 2) }

// How far a sheet may shrink to save a page.
const (
	usualSqueeze = 0.88
	AnySqueeze   = 0.5 // so low that only LeastType limits it
)

// LayOut sizes the columns and rows, and cuts the sheet into pages.
func (s *Sheet) LayOut() *Sheet { return s.LayOutWithin(usualSqueeze) }

// LayOutWithin shrinks a short sheet by as little as saves a page, down to the squeeze at most. It does so by laying
// the sheet out wider than the page, since a spreadsheet that obeys page breaks takes its scale from the width alone.
func (s *Sheet) LayOutWithin(squeeze Points) *Sheet {
	const fewPages, halvings = 4, 3
	s.glueText()
	blocks := s.measureBlocks()
	limit := s.widthLimit()
	narrow := s.Paper.BodyWidth()
	for _, b := range blocks {
		narrow = max(narrow, b.widthWanted(limit))
	}
	full := s.laidOut(blocks, narrow)
	if len(full.Breaks) == 0 || len(full.Breaks) >= fewPages {
		return full
	}
	wide := max(narrow, min(limit, s.Paper.BodyWidth()/squeeze))
	best := s.laidOut(blocks, wide)
	if !best.beats(full) {
		return full
	}
	for range halvings {
		middle := (narrow + wide) / 2
		if tried := s.laidOut(blocks, middle); best.beats(tried) {
			narrow = middle
		} else {
			best, wide = tried, middle
		}
	}
	return best
}

// widthLimit is the widest that the sheet can be, with its smallest type still LeastType when it is shrunk to the page.
func (s *Sheet) widthLimit() Points {
	smallest := Points(16) // Larger type does not let a sheet shrink any further.
	eachCell(s.Rows, func(_ *Row, cell *Cell, _, _ int) {
		if cell.Chart != nil {
			smallest = min(smallest, ChartLabelStyle.Size)
		} else if cell.Text != "" {
			smallest = min(smallest, cell.Style.Size)
		}
	})
	return s.Paper.BodyWidth() / min(1, LeastType*spreadsheetShrink/smallest)
}

// laidOut returns a copy of the sheet at the given width, wrapped and cut into pages.
func (s *Sheet) laidOut(blocks []measuredBlock, width Points) *Sheet {
	laid := *s
	laid.Rows = slices.Clone(s.Rows)
	for r := range laid.Rows {
		cells := slices.Clone(laid.Rows[r].Cells)
		for i, cell := range cells {
			if cell.Under != nil {
				cells[i].Under = new(*cell.Under)
			}
		}
		laid.Rows[r].Cells = cells
	}
	laid.setColumns(blocks, width)
	laid.FitRows()
	laid.Paginate()
	return &laid
}

// beats reports whether the layout is better than another of the same sheet.
func (s *Sheet) beats(other *Sheet) bool {
	if s.keepsFirstPage() != other.keepsFirstPage() {
		return s.keepsFirstPage()
	}
	return len(s.Breaks) < len(other.Breaks)
}

// FitsWell reports whether the sheet, once laid out, keeps its first page together and breaks no name.
func (s *Sheet) FitsWell() bool { return s.keepsFirstPage() && !s.breaksAName }

// keepsFirstPage reports whether every row that belongs on the first page is there.
func (s *Sheet) keepsFirstPage() bool {
	return len(s.Breaks) == 0 || !slices.ContainsFunc(s.Rows[s.Breaks[0]:], func(r Row) bool { return r.OnFirstPage })
}

// FitRows wraps the text to the Widths and makes each row tall enough. Text too long for one row runs on in the next.
// A sheet that sets its own Widths calls it, and then Paginate, in place of LayOut.
func (s *Sheet) FitRows() {
	s.glueText()
	eachCell(s.Rows, func(_ *Row, cell *Cell, column, span int) {
		switch {
		case cell.Text == "":
		case cell.Figure != nil || cell.Style.Tight:
			cell.Lines = []string{cell.Text}
		default:
			s.wrapCell(cell, s.Width(column, span))
		}
	})
	rows := make([]Row, 0, len(s.Rows))
	movedTo := make([]int, len(s.Rows)+1)
	for r, row := range s.Rows {
		movedTo[r], row.heading = len(rows), movedTo[row.heading]
		for more := true; more; {
			var rest Row
			rest, more = row.cutOverflow()
			row.Height = CeilPixels(max(row.Height, row.textHeight(), s.graphicHeight(&row)))
			if s.Filterable && r == s.Repeated-1 {
				row.Height += filterButton
			}
			rows, row = append(rows, row), rest
		}
	}
	movedTo[len(s.Rows)] = len(rows)
	s.Rows, s.Repeated = rows, movedTo[s.Repeated]
}

func (s *Sheet) wrapCell(cell *Cell, width Points) {
	glued := cell.glued
	cell.Lines = cell.Style.Wrap(glued, width)
	for _, text := range cell.shorter {
		if len(cell.Lines) > s.RowLines || cell.Style.widestPiece(glued, " \n") > width {
			cell.Text = clean(text)
			glued = s.glue.Apply(cell.Text)
			cell.Lines = cell.Style.Wrap(glued, width)
		}
	}
	s.breaksAName = s.breaksAName || len(cell.Lines) > 1 && cell.Style.widestPiece(glued, " \n") > width+Pixel/2
	// A sheet for the screen is left to wrap by itself, so that its sentences can be searched for.
	cell.keepsLines = !s.ScreenOnly && !cell.isKey && len(cell.Lines) > 1+strings.Count(cell.Text, "\n") && strings.ContainsAny(glued, breaksInSpreadsheets)
}

// cutOverflow moves the lines beyond mostLines to a row of their own.
func (r *Row) cutOverflow() (rest Row, cut bool) {
	if !slices.ContainsFunc(r.Cells, func(c Cell) bool { return len(c.Lines) > mostLines }) {
		return Row{}, false
	}
	rest = Row{Cells: make([]Cell, len(r.Cells)), heading: r.heading, OnFirstPage: r.OnFirstPage}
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
	// A piece that is still too long is cut again, and gets its Text then.
	if len(lines) <= mostLines {
		c.Text = strings.Join(lines, "\n")
	}
}

func (r *Row) textHeight() (height Points) {
	for _, cell := range r.Cells {
		if cell.Style.Tight {
			continue
		}
		lines := max(len(cell.Lines), 1)
		if cell.Under != nil {
			lines = 2 * max(lines, len(cell.Under.Lines))
		}
		height = max(height, cell.Style.heightOfLines(lines))
	}
	return height
}

func heightOf(rows []Row) (height Points) {
	for _, row := range rows {
		height += row.Height
	}
	return height
}
