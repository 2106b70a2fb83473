package report

import (
	"slices"

	"liftplan/internal/layout"
)

// field is one cell of a plain table's row, with its column's heading.
type field struct {
	heading string
	cell    layout.Cell
	// omitted leaves out a column that this day has no use for.
	omitted bool
}

// tabulate leaves out the columns that every row omits.
func tabulate(records [][]field) (headings []string, rows [][]layout.Cell) {
	rows = make([][]layout.Cell, len(records))
	for column, first := range records[0] {
		if slices.ContainsFunc(records, func(r []field) bool { return !r[column].omitted }) {
			headings = append(headings, first.heading)
			for i, record := range records {
				rows[i] = append(rows[i], record[column].cell)
			}
		}
	}
	return headings, rows
}

// addListing is addTable for records, unless there are none.
func addListing(sheet *layout.Sheet, title string, style layout.Style, records [][]field) {
	if len(records) == 0 {
		return
	}
	headings, rows := tabulate(records)
	addTable(sheet, title, style, headings, rows)
}

// addTable adds a titled table with columns of its own.
func addTable(sheet *layout.Sheet, title string, style layout.Style, headings []string, rows [][]layout.Cell) {
	sheet.NewBlock(len(headings))
	sheet.Section(title)
	sheet.Table(style, headings, rows)
}

// fillOrSay makes the sheet a plain, filterable table, or says a sentence in place of a table without rows.
func fillOrSay(sheet *layout.Sheet, records [][]field, nothing string) *layout.Sheet {
	if len(records) > 0 {
		headings, rows := tabulate(records)
		sheet.Divide(len(headings))
		sheet.Repeated, sheet.Filterable = len(sheet.Rows)+1, true
		sheet.Table(headingStyle, headings, rows)
		return sheet.LayOut()
	}
	// LibreOffice does not shrink a single column to the page.
	sheet.Divide(4)
	sheet.RepeatRowsSoFar()
	sheet.Gap(8)
	sheet.Line(noteStyle.Sized(12), nothing)
	return sheet.LayOut()
}

func always(heading string, cell layout.Cell) field { return field{heading: heading, cell: cell} }

func ifAny(heading string, cell layout.Cell) field { return field{heading, cell, cell.Text == ""} }
