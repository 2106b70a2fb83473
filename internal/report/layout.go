package report

import (
	"math"
	"slices"
	"strings"
)

const (
	// pixel is the step in which spreadsheets size rows and columns.
	pixel Points = 0.75
	// longestWord is the widest, in multiples of the type size, that one word may force a column.
	longestWord = 7
	// widestColumn caps a column's claim to spare width, so that one long remark does not starve the others.
	widestColumn Points = 320
	// filterButton is the room that a spreadsheet's filter arrow takes from a heading.
	filterButton Points = 13
	// mostLines keeps a row well under a page, and under the 409 points that a spreadsheet allows.
	mostLines = 16
	// leastSqueeze is how far a sheet may shrink to save a page.
	leastSqueeze = 0.88
)

func wholePixels(p Points) Points { return Points(math.Ceil(float64(p/pixel)-1e-6)) * pixel }

// layOut sizes the columns and rows, and cuts the sheet into pages.
func (s *Sheet) layOut() *Sheet {
	s.fitColumns()
	s.fitRows()
	s.paginate()
	return s
}

// fitColumns gives each column at least the width it has and that of its longest word,
// and shares the rest of the page among those whose text would wrap.
func (s *Sheet) fitColumns() {
	least, most := slices.Clone(s.Widths), slices.Clone(s.Widths)
	for r, row := range s.Rows {
		column := 0
		for i := range row.Cells {
			for cell := &row.Cells[i]; cell != nil && cell.Span == 1; cell = cell.Under {
				word, line := cell.needs()
				if s.Filterable && r == s.Repeated-1 {
					word, line = word+filterButton, line+filterButton
				}
				least[column], most[column] = max(least[column], word), max(most[column], line)
			}
			column += row.Cells[i].Span
		}
	}
	page := s.Paper.bodyWidth() - Points(len(least))*pixel
	copy(s.Widths, least)
	// Columns that lack little are satisfied first: names stay on one line, and remarks wrap.
	order := make([]int, len(least))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(100 * ((most[a] - least[a]) - (most[b] - least[b]))) })
	spare := max(0, page-s.Width(0, len(least)))
	for done, i := range order {
		share := min(most[i]-least[i], spare/Points(len(order)-done))
		s.Widths[i] += share
		spare -= share
	}
	total := s.Width(0, len(least))
	for i, width := range s.Widths {
		s.Widths[i] = wholePixels(width + spare*width/total)
	}
}

// needs returns the width under which the cell's text suffers, and the width beyond which it gains nothing.
func (c *Cell) needs() (word, line Points) {
	if c.Figure != nil {
		// A figure cannot wrap, and shows as #### if it lacks a single pixel.
		width := c.Style.room(c.Text) + 2*pixel
		return width, width
	}
	for paragraph := range strings.SplitSeq(c.Text, "\n") {
		line = max(line, min(c.Style.room(paragraph), widestColumn))
		for w := range strings.SplitSeq(paragraph, " ") {
			word = max(word, min(c.Style.room(w), longestWord*c.Style.Size))
		}
	}
	return word, line
}

// fitRows wraps the text and makes each row tall enough. Text too long for one row runs on in the next.
func (s *Sheet) fitRows() {
	rows := make([]Row, 0, len(s.Rows))
	movedTo := make([]int, len(s.Rows)+1)
	for r, row := range s.Rows {
		s.wrapRow(&row)
		movedTo[r], row.Heading = len(rows), movedTo[row.Heading]
		for more := true; more; {
			var rest Row
			rest, more = row.cutOverflow()
			row.Height = wholePixels(max(row.Height, row.textHeight()))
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
	rest = Row{Cells: make([]Cell, len(r.Cells)), Heading: r.Heading}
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

// paginate sets Scale and Breaks. A short sheet shrinks a little if that saves a page.
func (s *Sheet) paginate() {
	const step, fewPages = 0.02, 4
	full := min(1, float64(s.Paper.bodyWidth()/s.Width(0, len(s.Widths))))
	s.Scale, s.Breaks = full, s.breaksAt(full)
	// A spreadsheet obeys breaks or a number of pages, not both, so only a plain table shrinks to several pages.
	if len(s.Breaks) == 0 || len(s.Breaks) >= fewPages {
		return
	}
	for squeeze := 1 - step; squeeze > leastSqueeze-step/2; squeeze -= step {
		if breaks := s.breaksAt(full * squeeze); len(breaks) == 0 || s.Filterable && len(breaks) < len(s.Breaks) {
			s.Scale, s.Breaks = full*squeeze, breaks
			return
		}
	}
}

func (s *Sheet) breaksAt(scale float64) (breaks []int) {
	// Printers differ a little in how tall they make a row.
	const reserve = 0.98
	page := s.Paper.bodyHeight()*reserve/Points(scale) - heightOf(s.Rows[:s.Repeated])
	for first := s.Repeated; ; {
		room := page
		if heading := s.Rows[min(first, len(s.Rows)-1)].Heading; heading >= s.Repeated && heading > 0 {
			room -= s.Rows[heading].Height
		}
		next := first
		for ; next < len(s.Rows) && (next == first || s.Rows[next].Height <= room); next++ {
			room -= s.Rows[next].Height
		}
		if next == len(s.Rows) {
			return breaks
		}
		first = s.bestBreak(first, next, page)
		breaks = append(breaks, first)
	}
}

// bestBreak moves a break up from the first row that does not fit: to the start
// of a section if all the rest then fits one page, or else above any headings.
func (s *Sheet) bestBreak(first, overflow int, page Points) int {
	const fewestRows = 3
	for at := overflow; at > first; at-- {
		if s.Rows[at].opensSection && heightOf(s.Rows[at:]) <= page {
			return at
		}
	}
	at := overflow
	if early := len(s.Rows) - fewestRows; early > first && early < at && heightOf(s.Rows[early:]) < page/2 {
		at = early
	}
	for at > first+1 && s.Rows[at-1].keepWithNext {
		at--
	}
	return at
}
