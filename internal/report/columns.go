package report

import (
	"math"
	"strings"
)

const (
	// longestWord is the widest, in multiples of the type size, that one word may force a column.
	longestWord = 7
	// shortPhrase is the width, in the same multiples, under which text does not wrap.
	shortPhrase            = 7
	narrowestColumn Points = 20
	// widestColumn caps a column's claim to spare width, so that one long remark does not starve the others.
	widestColumn Points = 320
	// filterButton is the room that a spreadsheet's filter arrow takes from a heading.
	filterButton Points = 13
)

// claim is what a column's cells ask of the page's width.
type claim struct {
	// Its text suffers in less than least, and gains nothing from more than most.
	least, most Points
	// text is the length of all its text, laid end to end.
	text Points
}

// fitColumns gives each column at least the width that it has and that its cells need. The rest
// of the page goes to the columns that would wrap, and more of it to those with more text.
func (s *Sheet) fitColumns() {
	claims := s.claims()
	// Each column is rounded up to a whole pixel at the end.
	spare := s.Paper.bodyWidth() - Points(len(claims))*pixel
	for i, c := range claims {
		s.Widths[i] = c.least
		spare -= c.least
	}
	for ; spare >= pixel; spare -= pixel {
		neediest, need := -1, Points(0)
		for i, c := range claims {
			// This is about how many lines the column would save by being wider.
			if saving := c.text / (s.Widths[i] * s.Widths[i]); s.Widths[i] < c.most && saving > need {
				neediest, need = i, saving
			}
		}
		if neediest < 0 {
			break
		}
		s.Widths[neediest] += pixel
	}
	total := s.Width(0, len(claims))
	for i, width := range s.Widths {
		s.Widths[i] = wholePixels(width + max(spare, 0)*width/total)
	}
}

func wholePixels(p Points) Points { return Points(math.Ceil(float64(p/pixel)-1e-6)) * pixel }

func (s *Sheet) claims() []claim {
	claims := make([]claim, len(s.Widths))
	for i, width := range s.Widths {
		claims[i].least = max(width, narrowestColumn)
	}
	for r, row := range s.Rows {
		column := 0
		for i := range row.Cells {
			for cell := &row.Cells[i]; cell != nil && cell.Span == 1; cell = cell.Under {
				own := cell.claim()
				if row.heading > 0 {
					// Below the headings, a few words stay on one line, and a sentence gets more than a sliver.
					own.least = max(own.least, min(own.most, shortPhrase*cell.Style.Size), own.most/4)
				}
				if s.Filterable && r == s.Repeated-1 {
					own.least, own.most = own.least+filterButton, own.most+filterButton
				}
				all := claims[column]
				claims[column] = claim{max(all.least, own.least), max(all.most, own.most), all.text + own.text}
			}
			column += row.Cells[i].Span
		}
	}
	return claims
}

func (c *Cell) claim() (own claim) {
	if c.Figure != nil {
		// A figure cannot wrap, and shows as #### if it lacks a single pixel.
		width := c.Style.room(c.Text) + 2*pixel
		return claim{width, width, width}
	}
	for paragraph := range strings.SplitSeq(c.Text, "\n") {
		line := c.Style.room(paragraph)
		own.most, own.text = max(own.most, min(line, widestColumn)), own.text+line
		for word := range strings.SplitSeq(paragraph, " ") {
			own.least = max(own.least, min(c.Style.room(word), longestWord*c.Style.Size))
		}
	}
	return own
}
