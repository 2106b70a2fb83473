package templates

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
)

// record is a row of a table.
type record map[*schema.Column]cell

// table lays out a sheet that has a row for each record, or its example if there are none. The empty
// rows take their formats from the columns, so that the file holds no rows but the filled ones.
func (b *book) table(sheet *schema.Sheet, tabColor string, records []record) {
	if len(records) == 0 {
		records = sampleRows(sheet)
	}
	shown, folded := arrange(sheet, records)
	columns := slices.Concat(shown, folded)
	b.columns[sheet] = columns

	name := sheet.Name
	b.addSheet(name, tabColor)
	widths := make([]float64, len(columns))
	for i, column := range columns {
		x := letter(i + 1)
		widths[i] = width(column, records)
		b.check(b.file.SetColWidth(name, x, x, widths[i]))
		b.check(b.file.SetColStyle(name, x, b.style(valueLook(column))))
	}
	for i, column := range columns {
		b.put(name, i+1, b.headingRow, text(column.Heading), b.headingLook(column))
		b.hint(name, address(i+1, b.headingRow), column)
		below := address(i+1, b.firstRow()) + ":" + address(i+1, lastRow)
		b.assist(name, below, column)
		b.highlight(name, below, b.highlights(sheet, column)...)
		for j, r := range records {
			if value := r[column]; !value.blank() {
				b.put(name, i+1, b.firstRow()+j, value, valueLook(column))
			}
		}
	}
	b.check(b.file.AddIgnoredErrors(name, address(1, b.firstRow())+":"+address(len(columns), lastRow), excelize.IgnoredErrorsNumberStoredAsText))
	b.heighten(name, columns, widths, records)
	b.fold(name, len(shown)+1, len(columns))
	b.printGridLines(name)
	b.printAcross(name, "landscape", widths[:len(shown)])
}

// arrange parts the columns to show from those to fold away. A rare column that is in use
// is shown, so that nothing out of sight decides the plan.
func arrange(sheet *schema.Sheet, records []record) (shown, folded []*schema.Column) {
	for _, column := range sheet.Columns {
		if !column.Advanced || slices.ContainsFunc(records, func(r record) bool { return !r[column].blank() }) {
			shown = append(shown, column)
		} else {
			folded = append(folded, column)
		}
	}
	return shown, folded
}

// longHLZName sets the least width of a column of HLZs, for the names that are still to be typed.
const longHLZName = "COP THUNDERBOLT"

// longDate is the widest that a typed date shows. In a narrower column it would show as ####.
const longDate = "Wed 24 May 2028"

// needs is the column width in which a text fits on one line.
func needs(column *schema.Column, text string) float64 {
	// A width counts digits. Capitals are wider, and small letters narrower.
	const padding, capital = 2, 1.2
	width := float64(padding)
	for _, r := range text {
		if unicode.IsUpper(r) && valueLook(column).align == "left" {
			width += capital
		} else {
			width++
		}
	}
	return math.Ceil(width)
}

// width widens a column for its longest text, and for each word of its heading. Prose wraps sooner than a name does.
func width(column *schema.Column, records []record) float64 {
	const widestName, widestProse, emptyProse = 60.0, 48.0, 24.0
	needed, widest := column.Width, widestName
	if column.Kind == schema.HLZ {
		needed = max(needed, needs(column, longHLZName))
	}
	if column.Kind == schema.Date {
		needed = max(needed, needs(column, longDate))
	}
	if isProse(column) {
		needed, widest = min(needed, emptyProse), widestProse
	}
	for _, r := range records {
		needed = max(needed, needs(column, r[column].text))
	}
	for word := range strings.FieldsSeq(column.Heading) {
		needed = max(needed, needs(column, word))
	}
	return min(needed, widest)
}

// heighten makes room in the rows whose text wraps, since LibreOffice does not always do so when it opens a file.
func (b *book) heighten(sheet string, columns []*schema.Column, widths []float64, records []record) {
	// wrapLoss allows for the room that is left at the end of each line, and Excel refuses a taller row than tallest.
	const wrapLoss, tallest = 1.1, 409
	for j, r := range records {
		lines := 1.0
		for i, column := range columns {
			if needed := needs(column, r[column].text); isProse(column) && needed > widths[i] {
				lines = max(lines, math.Ceil(needed*wrapLoss/widths[i]))
			}
		}
		if lines > 1 {
			b.check(b.file.SetRowHeight(sheet, b.firstRow()+j, min(lines*rowHeight, tallest)))
		}
	}
}

// isProse is true of the columns whose text may run over several lines.
func isProse(column *schema.Column) bool {
	return slices.Contains([]*schema.Column{schema.AMRUnit, schema.AMRPOC, schema.AMRRemarks, schema.TeamRemarks, schema.EventRemarks, schema.PriorityMission}, column)
}

// fold puts a range of columns behind a [+] button.
func (b *book) fold(sheet string, first, last int) {
	if first > last {
		return
	}
	for column := first; column <= last; column++ {
		b.check(b.file.SetColOutlineLevel(sheet, letter(column), 1))
	}
	b.check(b.file.SetColVisible(sheet, letter(first)+":"+letter(last), false))
	// Excel makes room for the button only if the sheet states its outline's depth.
	b.setFields(sheet, `{"SheetFormatPr": {"OutlineLevelCol": 1}}`)
}

// setFields sets fields of excelize's private worksheet type, for which it has no setter.
func (b *book) setFields(sheet, fields string) {
	part := fmt.Sprintf("xl/worksheets/sheet%d.xml", slices.Index(b.file.GetSheetList(), sheet)+1)
	worksheet, _ := b.file.Sheet.Load(part)
	b.check(json.Unmarshal([]byte(fields), worksheet))
}

// position is a column's number on its sheet.
func (b *book) position(sheet *schema.Sheet, column *schema.Column) int {
	return slices.Index(b.columns[sheet], column) + 1
}
