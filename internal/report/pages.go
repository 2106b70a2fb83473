package report

import "slices"

// leastSqueeze is how far a sheet may shrink to save a page.
const leastSqueeze = 0.88

// paginate sets Scale and Breaks. A spreadsheet repeats only one run of rows, so a
// table further down that runs over a page gets a copy of its headings.
func (s *Sheet) paginate() {
	s.chooseBreaks()
	for page, first := range slices.Backward(s.Breaks) {
		if heading := s.Rows[first].heading; heading >= s.Repeated {
			s.Rows = slices.Insert(s.Rows, first, s.Rows[heading])
			for later := page + 1; later < len(s.Breaks); later++ {
				s.Breaks[later]++
			}
		}
	}
}

// chooseBreaks shrinks a short sheet a little if that saves a page.
func (s *Sheet) chooseBreaks() {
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
	for at > first+1 && s.Rows[at-1].keepWithNext {
		at--
	}
	return at
}
