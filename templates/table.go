package templates

import (
	"encoding/json"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
)

// record is a row of a table.
type record map[*schema.Column]cell

// table lays out a sheet that has a row for each record. The empty rows take their
// formats from the columns, so that the file holds no rows but the filled ones.
func (b *book) table(sheet *schema.Sheet, tabColor string, records []record) {
	name := sheet.Name
	b.addSheet(name, tabColor)
	for i, column := range sheet.Columns {
		x := letter(i + 1)
		b.check(b.file.SetColWidth(name, x, x, width(column, records)))
		b.check(b.file.SetColStyle(name, x, b.style(valueLook(column))))
	}
	for i, column := range sheet.Columns {
		b.put(name, i+1, 1, text(column.Heading), headingLook(column))
		b.hint(name, address(i+1, 1), column)
		below := address(i+1, 2) + ":" + address(i+1, lastRow)
		b.dropDown(name, below, column.Kind)
		b.highlight(name, below, warnings(sheet, column)...)
		for j, r := range records {
			if value := r[column]; !value.blank() {
				b.put(name, i+1, j+2, value, valueLook(column))
			}
		}
	}
	b.check(b.file.SetRowHeight(name, 1, headingHeight))
	b.check(b.file.AddIgnoredErrors(name, "A2:"+address(len(sheet.Columns), lastRow), excelize.IgnoredErrorsNumberStoredAsText))
	b.groupAdvanced(sheet, records)
}

// width widens a column for its longest text.
func width(column *schema.Column, records []record) float64 {
	const widest, padding = 60, 3
	longest := 0
	for _, r := range records {
		longest = max(longest, utf8.RuneCountInString(r[column].text))
	}
	return max(column.Width, float64(min(longest+padding, widest)))
}

// groupAdvanced puts the steering columns behind a [+] button, and folds them away unless one is in use.
func (b *book) groupAdvanced(sheet *schema.Sheet, records []record) {
	first := slices.IndexFunc(sheet.Columns, func(c *schema.Column) bool { return c.Advanced })
	if first < 0 {
		return
	}
	used := false
	for i, column := range sheet.Columns[first:] {
		b.check(b.file.SetColOutlineLevel(sheet.Name, letter(first+i+1), 1))
		used = used || slices.ContainsFunc(records, func(r record) bool { return !r[column].blank() })
	}
	b.check(b.file.SetColVisible(sheet.Name, letter(first+1)+":"+letter(len(sheet.Columns)), used))

	// Excel makes room for the button only if the sheet states its outline's depth, for which excelize has no setter.
	part := fmt.Sprintf("xl/worksheets/sheet%d.xml", slices.Index(b.file.GetSheetList(), sheet.Name)+1)
	worksheet, _ := b.file.Sheet.Load(part)
	b.check(json.Unmarshal([]byte(`{"SheetFormatPr": {"OutlineLevelCol": 1}}`), worksheet))
}
