package report

import (
	"slices"

	"liftplan/internal/layout"
	"liftplan/model"
)

const (
	white     layout.Color = "FFFFFF"
	paleGrey  layout.Color = "E7E7E7"
	paleAmber layout.Color = "FFF2CC"
	linkBlue  layout.Color = "0B4FA8"
)

var (
	titleStyle   = layout.Style{Size: 16, Bold: true}
	noteStyle    = layout.Style{Size: 10}
	bodyStyle    = layout.Style{Size: 9, Border: layout.Ruled}
	headingStyle = bodyStyle.Bolded().Filled(paleGrey)
)

// countIfAny is blank for 0.
func countIfAny(style layout.Style, n int) layout.Cell {
	if n == 0 {
		return style.Aligned(layout.Center).Text("")
	}
	return style.Count(n)
}

// hoursCell shows a length of time as 5:20.
func hoursCell(style layout.Style, m model.Minutes) layout.Cell {
	format := "h:mm"
	if m >= model.MinutesPerDay {
		format = "[h]:mm"
	}
	return style.Figure(hoursText(m), layout.Figure{Number: float64(m) / float64(model.MinutesPerDay), Format: format})
}

// shareCell shows part of a whole as a percentage, and nothing if the whole is 0.
func shareCell(style layout.Style, part, whole int) layout.Cell {
	if whole == 0 {
		return style.Aligned(layout.Center).Text("")
	}
	return style.Figure(percentText(part, whole), layout.Figure{Number: ratio(part, whole), Format: "0%"})
}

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
