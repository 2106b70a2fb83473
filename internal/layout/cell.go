package layout

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"liftplan/internal/words"
)

// Cell is a piece of text, which may stand for a number or a time.
type Cell struct {
	Text string
	// Lines is Text, wrapped to the cell's width.
	Lines []string
	// Figure, when set, is what a spreadsheet holds in place of Text.
	Figure *Figure
	Style  Style
	// Span is how many columns the cell covers.
	Span int
	// Under is a second figure in the same box, such as the Zulu time.
	Under *Cell
	// Link is the cell of the planner's that this one leads to.
	Link *Link
	// Picture or Chart, when set, fills the cell in place of text.
	Picture *Picture
	Chart   *Chart

	shorter []string
	isKey   bool
	// glued is Text with a no-break space wherever a line must not end.
	glued string
	// keepsLines is true when a spreadsheet, left to wrap Text, might break a name or a number.
	keepsLines bool
}

// SheetText is what a spreadsheet holds: Text, with its line breaks written out where they matter.
func (c *Cell) SheetText() string {
	if c.keepsLines {
		return strings.Join(c.Lines, "\n")
	}
	return c.Text
}

// Figure is a number or, if At is set, a moment. Format makes a spreadsheet show it as the cell's Text.
type Figure struct {
	Number float64
	At     time.Time
	Format string
}

// Link points at a cell of another sheet.
type Link struct{ Sheet, Cell string }

// Text makes a cell of text.
func (s Style) Text(text string) Cell { return Cell{Text: clean(text), Style: s, Span: 1} }

// Figure makes a centred cell that reads as the text, and that a spreadsheet can reckon with.
func (s Style) Figure(text string, figure Figure) Cell {
	return Cell{Text: text, Figure: &figure, Style: s.Aligned(Center), Span: 1}
}

// Count makes a cell of a whole number.
func (s Style) Count(n int) Cell {
	return s.Figure(words.Thousands(n), Figure{Number: float64(n), Format: "#,##0"})
}

// Tenths rounds a half up, as a spreadsheet does, so that the sheet and the PDF show the same figure.
func (s Style) Tenths(x float64) Cell {
	x = math.Round(10*x) / 10
	return s.Figure(strconv.FormatFloat(x, 'f', 1, 64), Figure{Number: x, Format: "0.0"})
}

// Across makes the cell cover several columns.
func (c Cell) Across(columns int) Cell { c.Span = columns; return c }

// Key marks text that a planner's formula may look up, so no line break is ever written into it.
func (c Cell) Key() Cell { c.isKey = true; return c }

// OrElse gives shorter ways to say the text, longest first, for when it takes more than the sheet's RowLines.
func (c Cell) OrElse(shorter ...string) Cell { c.shorter = shorter; return c }

// Over puts a second cell under this one, in the same box.
func (c Cell) Over(under Cell) Cell { c.Under = &under; return c }

// Whole keeps all of the cell's text on one line, as a grid or a frequency must be.
func (c Cell) Whole() Cell { c.glued = Unbroken(c.Text); return c }

// clean makes text fit to show: control characters become spaces, and accents join their letters.
func clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			return '\n'
		case unicode.IsControl(r) || r == '\uFFFE' || r == '\uFFFF':
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n")))
}

// OneLine is clean text without line breaks.
func OneLine(text string) string { return strings.Join(strings.Fields(clean(text)), " ") }
