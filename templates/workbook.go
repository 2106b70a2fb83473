package templates

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
)

// Blank is an empty .xlsx workbook for the given mission date, with the usual nine priorities.
func Blank(date model.Date) ([]byte, error) {
	return Workbook(&model.Day{Settings: usualSettings(date), Priorities: usualPriorities()})
}

// Workbook is the template filled in with a day. Reading it gives that day again.
func Workbook(day *model.Day) ([]byte, error) {
	requests := make([]request, len(day.AMRs))
	for i, amr := range day.AMRs {
		requests[i].AMR = amr
	}
	return write(day, requests)
}

// write makes the workbook of a day, with the given requests in place of its AMRs.
func write(day *model.Day, requests []request) ([]byte, error) {
	b := &book{file: excelize.NewFile(), day: day, styles: map[look]int{}, columns: map[*schema.Sheet][]*schema.Column{}, headingRow: 1}
	// A filled day with no banner keeps its headings in row 1, where programs that edit its cells expect them.
	if day.Settings.Banner != "" || len(requests) == 0 {
		b.headingRow = 2
	}
	b.instructions()
	b.settings()
	b.hlzs()
	b.teams()
	b.matrix("", day.FlightTimes)
	for _, aircraft := range slices.Sorted(maps.Keys(day.AircraftTimes)) {
		b.matrix(aircraft, day.AircraftTimes[aircraft])
	}
	b.priorities()
	b.amrs(requests)
	b.events()
	b.defineLists()
	b.check(b.file.SetDocProps(&excelize.DocProperties{Creator: "liftplan", Title: "Lift plan"}))
	// excelize turns this on, and Excel then warns at each save once the workbook has macros.
	b.check(b.file.SetWorkbookProps(&excelize.WorkbookPropsOptions{FilterPrivacy: new(false)}))

	data, err := b.file.WriteToBuffer()
	if err = errors.Join(b.err, err, b.file.Close()); err != nil {
		return nil, fmt.Errorf("making the workbook: %w", err)
	}
	return data.Bytes(), nil
}

// book is a workbook being made. It keeps the first error, so that the layout reads straight through.
type book struct {
	file   *excelize.File
	day    *model.Day
	styles map[look]int
	// headingRow is 2 where the banner has a row above the headings, and otherwise 1.
	headingRow int
	// columns holds each table's columns in the order in which they were laid out.
	columns map[*schema.Sheet][]*schema.Column
	err     error
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// firstRow is the row below the headings.
func (b *book) firstRow() int { return b.headingRow + 1 }

// cell is what one cell holds: nothing, text or a number. Text is never taken for a formula.
type cell struct {
	text     string
	number   float64
	isNumber bool
}

func text[T ~string](s T) cell { return cell{text: string(s)} }

func number[T ~int | ~float64](n T) cell { return cell{number: float64(n), isNumber: true} }

// unlessZero leaves the cell blank where 0 means that nothing was given.
func unlessZero[T ~int | ~float64](n T) cell {
	if n == 0 {
		return cell{}
	}
	return number(n)
}

// ifSet leaves the cell blank for nil.
func ifSet[T model.Minutes | model.Time | model.Date | model.Degrees](value *T, show func(T) cell) cell {
	if value == nil {
		return cell{}
	}
	return show(*value)
}

func (c cell) blank() bool { return c == cell{} }

// put writes a cell, counting columns and rows from 1.
func (b *book) put(sheet string, column, row int, value cell, style look) {
	at := address(column, row)
	if value.isNumber {
		b.check(b.file.SetCellFloat(sheet, at, value.number, -1, 64))
	} else {
		b.check(b.file.SetCellStr(sheet, at, value.text))
	}
	b.check(b.file.SetCellStyle(sheet, at, at, b.style(style)))
}

func letter(column int) string {
	// The only error is a column beyond 16,384, which then fails wherever the name is used.
	name, _ := excelize.ColumnNumberToName(column)
	return name
}

func address(column, row int) string { return fmt.Sprintf("%s%d", letter(column), row) }

// fixed is an address that stays the same wherever its formula is applied.
func fixed(column, row int) string { return fmt.Sprintf("$%s$%d", letter(column), row) }

// addSheet adds a sheet whose headings stay in view and are printed on every page.
func (b *book) addSheet(name, tabColor string) {
	_, err := b.file.NewSheet(name)
	b.check(err)
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{TabColorRGB: new("FF" + tabColor), DefaultRowHeight: new(rowHeight)}))
	first := address(2, b.firstRow())
	b.check(b.file.SetPanes(name, &excelize.Panes{
		Freeze: true, XSplit: 1, YSplit: b.headingRow, TopLeftCell: first, ActivePane: "bottomRight",
		Selection: []excelize.Selection{{Pane: "bottomRight", ActiveCell: first, SQRef: first}},
	}))
	b.check(b.file.SetRowHeight(name, b.headingRow, headingHeight))
	b.check(b.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Titles", Scope: name, RefersTo: fmt.Sprintf("%[1]s!$A:$A,%[1]s!$1:$%[2]d", quoted(name), b.headingRow),
	}))
}
