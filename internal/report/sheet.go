package report

import (
	"math"
	"strconv"
	"strings"
	"time"

	"liftplan/internal/words"
	"liftplan/model"
)

// Points is a length on paper: 72 to the inch.
type Points float64

// Sheet is one part of a packet: a grid of cells, measured and cut into pages.
type Sheet struct {
	// Name is the name that its tab should have, if that is legal and free.
	Name  string
	Paper Paper
	// Widths are those of the columns, before Scale.
	Widths []Points
	// Rows begins with an empty row that is kept for a mark such as OUT OF DATE.
	Rows []Row
	// Repeated is how many of the first rows are printed on every page.
	Repeated int
	// Filterable is true for a plain table, whose headings are the last of the repeated rows.
	Filterable bool
	// FrozenColumns stay in view, with the repeated rows, when a sheet that is not a card scrolls.
	FrozenColumns int
	// Breaks are the rows that begin the second and later pages.
	Breaks []int
	// Scale shrinks the sheet to fit its pages. It is at most 1.
	Scale float64
	// ScreenOnly keeps the sheet out of the PDF, unless it is asked for by name.
	ScreenOnly bool

	// grids are the earlier tables that have columns of their own. Widths belongs to the rows after them.
	grids []grid
	// names are kept on one line.
	names *nameGlue
	// breaksAName is true once a name has been wrapped because its cell is too narrow for it.
	breaksAName bool
	// rowLines, unless 0, is how many lines a table's row should have at most.
	rowLines int
}

// Width is the width of count columns from the first on.
func (s *Sheet) Width(first, count int) (width Points) {
	for _, w := range s.Widths[first : first+count] {
		width += w
	}
	return width
}

// Paper is a page and its margins. The banner and the stamp go in the margins.
type Paper struct {
	Width, Height     Points
	Side, Top, Bottom Points
}

func (p Paper) bodyWidth() Points  { return p.Width - 2*p.Side }
func (p Paper) bodyHeight() Points { return p.Height - p.Top - p.Bottom }

// Row is a line of cells from the first column on.
type Row struct {
	Cells  []Cell
	Height Points
	// keepWithNext forbids a page break after the row.
	keepWithNext bool
	// opensSection marks a good place for a page break.
	opensSection bool
	// onFirstPage marks a row that is worth smaller type to keep on the first page.
	onFirstPage bool
	// heading is the row to repeat above this one if it begins a page, or 0 for none.
	heading int
}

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

	// shorter are other ways to say Text, longest first, for when it takes more than the sheet's rowLines.
	shorter []string
	// glued is Text with a no-break space wherever a line must not end.
	glued string
	// keepsLines is true when a spreadsheet, left to wrap Text, might break a name or a number.
	keepsLines bool
	// isKey marks text that a planner's formula may look up, so no line break is ever written into it.
	isKey bool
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

// Style is how a cell looks. Every style can be told from the others in grey print.
type Style struct {
	Size   Points
	Bold   bool
	Align  Align
	Border Border
	// Ink is black, and Fill none, unless they are set.
	Ink, Fill Color
	// Upright turns the text to read from the bottom up.
	Upright bool
	// Tight text is known to fit its cell on one line, with no padding.
	Tight bool
}

// Align places text across its cell.
type Align string

// The alignments.
const (
	Left   Align = ""
	Center Align = "center"
	Right  Align = "right"
)

// Border is the lines around a cell.
type Border int

// The borders.
const (
	NoBorder  Border = iota
	Ruled            // a light box
	RuledOpen        // a light box with a black line on top, where a group begins
	Boxed            // a black box
	HeavyBox
	Tick // a light line on the left
)

// Color is six hexadecimal digits: red, green and blue.
type Color string

// The colours of lines and text.
const (
	Black     Color = "000000"
	RuleColor Color = "BFBFBF"
	white     Color = "FFFFFF"
	paleGrey  Color = "E7E7E7"
	paleAmber Color = "FFF2CC"
	linkBlue  Color = "0B4FA8"
	alarmRed  Color = "C00000"
)

func (s Style) bold() Style             { s.Bold = true; return s }
func (s Style) aligned(a Align) Style   { s.Align = a; return s }
func (s Style) filled(c Color) Style    { s.Fill = c; return s }
func (s Style) inked(c Color) Style     { s.Ink = c; return s }
func (s Style) bordered(b Border) Style { s.Border = b; return s }
func (s Style) sized(size Points) Style { s.Size = size; return s }

var (
	titleStyle   = Style{Size: 16, Bold: true}
	sectionStyle = Style{Size: 12, Bold: true}
	noteStyle    = Style{Size: 10}
	bodyStyle    = Style{Size: 9, Border: Ruled}
	headingStyle = bodyStyle.bold().filled(paleGrey)
)

func (s Style) text(text string) Cell { return Cell{Text: clean(text), Style: s, Span: 1} }

func (s Style) figure(text string, figure Figure) Cell {
	return Cell{Text: text, Figure: &figure, Style: s.aligned(Center), Span: 1}
}

func (s Style) count(n int) Cell {
	return s.figure(words.Thousands(n), Figure{Number: float64(n), Format: "#,##0"})
}

// tenths rounds a half up, as a spreadsheet does, so that the sheet and the PDF show the same figure.
func (s Style) tenths(x float64) Cell {
	x = math.Round(10*x) / 10
	return s.figure(strconv.FormatFloat(x, 'f', 1, 64), Figure{Number: x, Format: "0.0"})
}

// hours shows a length of time as 5:20.
func (s Style) hours(m model.Minutes) Cell {
	format := "h:mm"
	if m >= model.MinutesPerDay {
		format = "[h]:mm"
	}
	return s.figure(hoursText(m), Figure{Number: float64(m) / float64(model.MinutesPerDay), Format: format})
}

func (c Cell) across(columns int) Cell { c.Span = columns; return c }

func (c Cell) key() Cell { c.isKey = true; return c }

func (c Cell) orElse(shorter ...string) Cell { c.shorter = shorter; return c }

func (c Cell) over(under Cell) Cell { c.Under = &under; return c }

// newSheet begins a sheet with its status row.
func newSheet(name string, paper Paper, columns int) *Sheet {
	sheet := &Sheet{Name: name, Paper: paper, Widths: make([]Points, columns)}
	sheet.line(Style{Size: 12, Bold: true, Ink: alarmRed}, "")
	return sheet
}

func (s *Sheet) add(cells ...Cell) *Row {
	s.Rows = append(s.Rows, Row{Cells: cells})
	return &s.Rows[len(s.Rows)-1]
}

// line adds text across the whole sheet.
func (s *Sheet) line(style Style, text string) *Row {
	return s.add(style.text(text).across(len(s.Widths)))
}

func (s *Sheet) gap(height Points) *Row {
	row := s.add()
	row.Height = height
	return row
}

// section adds a space and, unless it is empty, a title.
func (s *Sheet) section(title string) {
	gap := s.gap(8)
	gap.opensSection, gap.keepWithNext = true, true
	if title != "" {
		s.line(sectionStyle, title).keepWithNext = true
	}
}

// table adds headings, each aligned as the cell below it, and their rows.
func (s *Sheet) table(style Style, headings []string, rows [][]Cell) {
	cells := make([]Cell, len(headings))
	for i, heading := range headings {
		cells[i] = style.text(heading).key()
		if len(rows) > 0 && len(rows[0]) == len(headings) {
			cells[i].Span, cells[i].Style.Align = rows[0][i].Span, rows[0][i].Style.Align
		}
	}
	s.add(cells...).keepWithNext = true
	heading := len(s.Rows) - 1
	for _, row := range rows {
		s.add(row...).heading = heading
	}
}

// repeatRowsSoFar prints the rows added until now on every page.
func (s *Sheet) repeatRowsSoFar() { s.Repeated = len(s.Rows) }
