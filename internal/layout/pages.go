package layout

import "slices"

// pageReserve is the share of a page that is filled, since printers differ a little in how tall they make a row.
const pageReserve = 0.98

// SpareHeight is what the rows leave of one page, on a sheet that is zoom times as wide as the page.
func (s *Sheet) SpareHeight(zoom Points) Points {
	return s.Paper.BodyHeight()*pageReserve*zoom - heightOf(s.Rows)
}

// Paginate sets Scale and Breaks. A spreadsheet repeats only one run of rows, so a
// table further down that runs over a page gets a copy of its headings.
func (s *Sheet) Paginate() {
	s.Scale = min(1, float64(s.Paper.BodyWidth()/s.Width(0, len(s.Widths))))
	s.Breaks = s.breaksAt(s.Scale)
	for page, first := range slices.Backward(s.Breaks) {
		if heading := s.Rows[first].heading; heading >= s.Repeated {
			s.Rows = slices.Insert(s.Rows, first, s.Rows[heading])
			for later := page + 1; later < len(s.Breaks); later++ {
				s.Breaks[later]++
			}
		}
	}
}

func (s *Sheet) breaksAt(scale float64) (breaks []int) {
	page := s.Paper.BodyHeight()*pageReserve/Points(scale) - heightOf(s.Rows[:s.Repeated])
	for first := s.Repeated; ; {
		room := page
		if heading := s.Rows[min(first, len(s.Rows)-1)].heading; heading >= s.Repeated {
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
	for kept := at; kept > first; kept-- {
		if !s.Rows[kept-1].KeepWithNext {
			return kept
		}
	}
	// Rows that ask to stay together, and fill a whole page, are parted after all.
	return at
}
