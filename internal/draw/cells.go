package draw

import (
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/layout"
)

// pointsPerCharacter turns points into a column width, which counts digits of 7 pixels.
const pointsPerCharacter = 5.25

// painter draws one sheet.
type painter struct {
	file   *excelize.File
	styles *styles
	packet *layout.Packet
	sheet  *layout.Sheet
	name   string
	stream *excelize.StreamWriter
	// numbers gives the number of each of the sheet's rows, and of the one after the last.
	// Some take several rows of the spreadsheet: see slicesOf.
	numbers []int
	// charts counts the charts of the whole workbook.
	charts *int
}

// tallestRow is the most that a spreadsheet allows.
const tallestRow layout.Points = 409

// slicesOf gives a row as the spreadsheet's rows: two if it has a figure under another, and more than one if it is very tall.
func slicesOf(row layout.Row) []half {
	if slices.ContainsFunc(row.Cells, func(c layout.Cell) bool { return c.Under != nil }) {
		return []half{upper, lower}
	}
	return slices.Repeat([]half{whole}, int(row.Height/tallestRow)+1)
}

func address(column, row int) string {
	letters, _ := excelize.ColumnNumberToName(column + 1) // No sheet has more than a few hundred columns.
	return letters + strconv.Itoa(row)
}

func (p *painter) paint() error {
	p.numbers = []int{1}
	for i, row := range p.sheet.Rows {
		p.numbers = append(p.numbers, p.numbers[i]+len(slicesOf(row)))
	}
	if _, err := p.file.NewSheet(p.name); err != nil {
		return err
	}
	// All but the cells must be set before the stream begins.
	for _, step := range []func() error{p.filter, p.links, p.view, p.page, p.graphics, p.openStream, p.columns, p.rows} {
		if err := step(); err != nil {
			return err
		}
	}
	return p.stream.Flush()
}

func (p *painter) openStream() (err error) {
	p.stream, err = p.file.NewStreamWriter(p.name)
	return err
}

func (p *painter) columns() error {
	widths := p.sheet.Widths
	// excelize puts each new range first, and Excel wants them in order.
	for last := len(widths); last > 0; {
		first := last
		for first > 1 && widths[first-2] == widths[last-1] {
			first--
		}
		if err := p.stream.SetColWidth(first, last, float64(widths[last-1])/pointsPerCharacter); err != nil {
			return err
		}
		last = first - 1
	}
	return nil
}

func (p *painter) rows() error {
	for i, row := range p.sheet.Rows {
		halves := slicesOf(row)
		for offset, part := range halves {
			if offset > 0 && part == whole {
				row.Cells = nil
			}
			number := p.numbers[i] + offset
			values, err := p.values(row, number, part)
			if err != nil {
				return err
			}
			height := float64(row.Height) / float64(len(halves))
			if err := p.stream.SetRow(address(0, number), values, excelize.RowOpts{Height: height}); err != nil {
				return err
			}
		}
	}
	return nil
}

// values returns one spreadsheet row of cells, and merges those that span.
func (p *painter) values(row layout.Row, number int, part half) ([]any, error) {
	values := make([]any, 0, len(p.sheet.Widths))
	for i := range row.Cells {
		cell, cellPart, depth := &row.Cells[i], whole, 0
		span := cell.Span
		switch {
		case cell.Under != nil && part == lower:
			cell, cellPart = cell.Under, lower
		case cell.Under != nil:
			cellPart = upper
		case part == upper:
			depth = 1
		}
		style, err := p.styles.id(cell, cellPart, p.sheet.Filterable && number == p.lastRepeated())
		if err != nil {
			return nil, err
		}
		first, covered := len(values), part == lower && cellPart == whole
		values = append(values, excelize.Cell{StyleID: style})
		if !covered {
			values[first] = filled(cell, style)
		}
		// An empty cell with no box needs no merging, which keeps the timeline small. The status cell does need it.
		boxed := cell.Style.Border != layout.NoBorder && cell.Style.Border != layout.Tick
		merged := boxed || cell.Text != "" || number == 1
		for range span - 1 {
			if boxed || cell.Style.Fill != "" {
				values = append(values, excelize.Cell{StyleID: style})
			} else {
				values = append(values, nil)
			}
		}
		if merged && !covered && (span > 1 || depth > 0) {
			if err := p.stream.MergeCell(address(first, number), address(len(values)-1, number+depth)); err != nil {
				return nil, err
			}
		}
	}
	return values, nil
}

// filled gives a cell its value. Text is stored as a string, so it is never taken for a formula.
func filled(cell *layout.Cell, style int) excelize.Cell {
	value := excelize.Cell{StyleID: style}
	switch {
	case cell.Figure != nil && !cell.Figure.At.IsZero():
		value.Value = cell.Figure.At
	case cell.Figure != nil:
		value.Value = cell.Figure.Number
	case cell.Text != "":
		value.Value = cell.SheetText()
	}
	return value
}
