package layout

// Points is a length on paper: 72 to the inch.
type Points float64

// Sheet is one part of a packet: rows of cells, measured and cut into pages.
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
	// FrozenColumns stay in view, with the repeated rows, when the sheet scrolls.
	FrozenColumns int
	// Breaks are the rows that begin the second and later pages.
	Breaks []int
	// Scale shrinks the sheet to fit its pages. It is at most 1.
	Scale float64
	// ScreenOnly marks a sheet that is meant for the screen, where the spreadsheet wraps its text.
	ScreenOnly bool
	// Unprinted keeps the sheet out of the PDF.
	Unprinted bool
	// RowLines, unless 0, is how many lines a table's row should have at most.
	RowLines int

	// blocks are the earlier runs of rows that have columns of their own. Widths belongs to the rows after them.
	blocks []block
	glue   *Glue
	// breaksAName is true once a name has been wrapped because its cell is too narrow for it.
	breaksAName bool
}

// Width is the width of count columns from the first on.
func (s *Sheet) Width(first, count int) (width Points) {
	for _, w := range s.Widths[first : first+count] {
		width += w
	}
	return width
}

// Row is a line of cells from the first column on.
type Row struct {
	Cells  []Cell
	Height Points
	// KeepWithNext forbids a page break after the row.
	KeepWithNext bool
	// OnFirstPage marks a row that is worth smaller type to keep on the first page.
	OnFirstPage bool
	// opensSection marks a good place for a page break.
	opensSection bool
	// heading is the row to repeat above this one if it begins a page, or 0 for none.
	heading int
}

// Spans yields each cell with the first column that it covers.
func (r *Row) Spans(yield func(column int, cell *Cell) bool) {
	for i, column := 0, 0; i < len(r.Cells) && yield(column, &r.Cells[i]); i++ {
		column += r.Cells[i].Span
	}
}

// eachCell visits the rows' cells, and those under them.
func eachCell(rows []Row, visit func(row *Row, cell *Cell, column, span int)) {
	for r := range rows {
		for column, top := range rows[r].Spans {
			for cell := top; cell != nil; cell = cell.Under {
				visit(&rows[r], cell, column, top.Span)
			}
		}
	}
}

// NewSheet begins a sheet with its status row. Without glue, a line may end at any space.
func NewSheet(name string, paper Paper, columns int, glue *Glue) *Sheet {
	sheet := &Sheet{Name: name, Paper: paper, Widths: make([]Points, columns), glue: glue}
	sheet.Line(Style{Size: 12, Bold: true, Ink: AlarmRed}, "")
	return sheet
}

// Add adds a row.
func (s *Sheet) Add(cells ...Cell) *Row {
	s.Rows = append(s.Rows, Row{Cells: cells})
	return s.LastRow()
}

// LastRow is the row that was added last.
func (s *Sheet) LastRow() *Row { return &s.Rows[len(s.Rows)-1] }

// Line adds text across the whole sheet.
func (s *Sheet) Line(style Style, text string) *Row {
	return s.Add(style.Text(text).Across(len(s.Widths)))
}

// Gap adds an empty row.
func (s *Sheet) Gap(height Points) *Row {
	row := s.Add()
	row.Height = height
	return row
}

// SectionStyle is the type of a section's title.
var SectionStyle = Style{Size: 12, Bold: true}

// Section adds a space and, unless it is empty, a title.
func (s *Sheet) Section(title string) {
	gap := s.Gap(8)
	gap.opensSection, gap.KeepWithNext = true, true
	if title != "" {
		s.Line(SectionStyle, title).KeepWithNext = true
	}
}

// Table adds headings, each aligned as the cell below it, and their rows.
func (s *Sheet) Table(style Style, headings []string, rows [][]Cell) {
	cells := make([]Cell, len(headings))
	for i, heading := range headings {
		cells[i] = style.Text(heading).Key()
		if len(rows) > 0 && len(rows[0]) == len(headings) {
			cells[i].Span, cells[i].Style.Align = rows[0][i].Span, rows[0][i].Style.Align
		}
	}
	s.Add(cells...).KeepWithNext = true
	heading := len(s.Rows) - 1
	for _, row := range rows {
		s.Add(row...).heading = heading
	}
}

// HeadWith repeats the row at the index on each page that begins with one of the rows added since.
func (s *Sheet) HeadWith(heading int) {
	for i := heading + 1; i < len(s.Rows); i++ {
		s.Rows[i].heading = heading
	}
}

// RepeatRowsSoFar prints the rows added until now on every page.
func (s *Sheet) RepeatRowsSoFar() { s.Repeated = len(s.Rows) }
