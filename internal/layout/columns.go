package layout

import (
	"math"
	"slices"
	"strings"
)

const (
	// shortPhrase is the width, in multiples of the type size, under which a table's text does not wrap.
	shortPhrase            = 7
	narrowestColumn Points = 18
	// widestColumn caps a column's claim to spare width, so that one long remark does not starve the others.
	widestColumn Points = 420
	// widestList caps what a cell may ask for in order to say more than its shortest text.
	widestList Points = 135
)

// need is a level of comfort for a column, from the least width that it must have to one that reads well.
type need int

const (
	wholeFigures need = iota // a figure cannot wrap, and shows as #### if it lacks a single pixel
	wholeWords
	wholeNames
	fewLines
	needs
)

// claim is what a column's cells ask of the page's width.
type claim struct {
	// least is the width that meets each need, and the needs before it.
	least [needs]Points
	// most is the width beyond which the column gains nothing.
	most Points
	// text is the length of all its text, laid end to end.
	text Points
}

func (c *claim) add(other claim) {
	for n := range needs {
		c.least[n] = max(c.least[n], other.least[n])
	}
	c.most, c.text = max(c.most, other.most), c.text+other.text
}

// roundUp rounds the needs up to whole pixels, each no less than the one before.
func (c *claim) roundUp() {
	floor := narrowestColumn
	for n := range needs {
		floor = CeilPixels(max(floor, c.least[n]))
		c.least[n] = floor
	}
}

// CeilPixels rounds a length up to whole pixels.
func CeilPixels(p Points) Points { return Points(math.Ceil(float64(p/Pixel)-1e-6)) * Pixel }

// FloorPixels rounds a length down to whole pixels.
func FloorPixels(p Points) Points { return Points(math.Floor(float64(p/Pixel)+1e-6)) * Pixel }

// claimsOf measures rows that share columns. No column is narrower than it is given.
func (s *Sheet) claimsOf(rows []Row, given []Points) []claim {
	claims := make([]claim, len(given))
	for i, width := range given {
		claims[i].least[wholeFigures] = width
	}
	eachCell(rows, func(row *Row, cell *Cell, column, span int) {
		if span == 1 {
			claims[column].add(s.claimOf(cell, row.heading > 0))
		}
	})
	for i := range claims {
		claims[i].roundUp()
	}
	// A cell across several columns widens them only as far as its longest name needs.
	eachCell(rows, func(_ *Row, cell *Cell, column, span int) {
		if span == 1 || span == len(claims) {
			return
		}
		covered := claims[column : column+span]
		lacking := cell.Style.widestPiece(cell.glued, " \n") - sumOf(covered, wholeNames)
		for i := 0; i < span && lacking > 0; i++ {
			covered[i].least[wholeNames] += lacking / Points(span)
			covered[i].roundUp()
		}
	})
	return claims
}

func (s *Sheet) claimOf(cell *Cell, inTable bool) (own claim) {
	style := cell.Style
	if cell.Text == "" {
		return own
	}
	if cell.Figure != nil {
		width := style.Room(cell.Text) + Pixel
		own.least[wholeFigures], own.most, own.text = width, width, width
		return own
	}
	for paragraph := range strings.SplitSeq(cell.Text, "\n") {
		line := style.Room(paragraph)
		own.most, own.text = max(own.most, min(line, widestColumn)), own.text+line
	}
	shortest := cell.glued
	if len(cell.shorter) > 0 {
		shortest = s.glue.Apply(cell.shorter[len(cell.shorter)-1])
	}
	own.least[wholeWords], own.least[wholeNames] = style.LeastWidth(shortest), style.widestPiece(shortest, " \n")
	if inTable {
		own.least[fewLines] = s.readableWidth(style, shortest, own)
	}
	if len(cell.shorter) > 1 {
		own.least[fewLines] = max(own.least[fewLines], min(s.readableWidth(style, cell.shorter[0], own), widestList),
			min(style.widestPiece(cell.glued, " \n"), widestList))
	}
	return own
}

// readableWidth keeps a few words on one line, a sentence from becoming a sliver, and a row within the sheet's RowLines.
func (s *Sheet) readableWidth(style Style, text string, own claim) Points {
	const step = 8 * Pixel
	if s.RowLines == 0 {
		return max(min(own.most, shortPhrase*style.Size), own.most/4)
	}
	width := max(own.least[wholeNames], min(own.most, shortPhrase*style.Size))
	for width < own.most && len(style.Wrap(text, width)) > s.RowLines {
		width += step
	}
	return min(width, own.most)
}

func sumOf(claims []claim, n need) (sum Points) {
	for _, c := range claims {
		sum += c.least[n]
	}
	return sum
}

// share divides a width among the columns. It meets as many needs as fit. What is left goes
// to the columns that would wrap, more of it to those with more text, and then to all alike.
func share(claims []claim, total Points) []Points {
	met := wholeFigures
	for met+1 < needs && sumOf(claims, met+1) <= total {
		met++
	}
	widths := make([]Points, len(claims))
	for i, c := range claims {
		widths[i] = c.least[met]
	}
	spare := total - sumOf(claims, met)
	for ; spare >= Pixel; spare -= Pixel {
		neediest := neediestColumn(claims, widths, met)
		if neediest < 0 {
			break
		}
		widths[neediest] += Pixel
	}
	used := total - spare
	for i, width := range slices.Clone(widths) {
		extra := FloorPixels((total - used) * width / used)
		widths[i], spare = width+max(extra, 0), spare-extra
	}
	widths[len(widths)-1] += max(FloorPixels(spare), 0)
	return widths
}

// neediestColumn is the one to widen by a pixel, or -1 if none would gain.
func neediestColumn(claims []claim, widths []Points, met need) int {
	neediest, most := -1, Points(0)
	for i, c := range claims {
		// This is about how many lines the column would save by being wider.
		gain, wanted := c.text/(widths[i]*widths[i]), c.most
		if met+1 < needs {
			// The next need cannot be met in every column, so those that lack least come first.
			wanted = c.least[met+1]
			gain = 1 / max(wanted-widths[i], Pixel)
		}
		if widths[i] < wanted && gain > most {
			neediest, most = i, gain
		}
	}
	return neediest
}
