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
	return Workbook(&model.Day{Settings: model.DefaultSettings(date), Priorities: missionPriorities()})
}

// Workbook is the template filled in with a day. Reading it gives that day again.
func Workbook(day *model.Day) ([]byte, error) {
	b := &book{file: excelize.NewFile(), day: day, styles: map[look]int{}}
	b.instructions()
	b.settings()
	b.hlzs()
	b.matrix(schema.FlightTimes.Name, day.FlightTimes)
	for _, aircraft := range slices.Sorted(maps.Keys(day.AircraftTimes)) {
		b.matrix(schema.AircraftSheet(aircraft), day.AircraftTimes[aircraft])
	}
	b.teams()
	b.priorities()
	b.amrs()
	b.defineLists()
	b.check(b.file.SetDocProps(&excelize.DocProperties{Creator: "liftplan", Title: "Lift plan"}))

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
	err    error
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// cell is what one cell holds: nothing, text or a number. Text is never taken for a formula.
type cell struct {
	text     string
	number   float64
	isNumber bool
}

func text[T ~string](s T) cell { return cell{text: string(s)} }

func number[T ~int | ~float64](n T) cell { return cell{number: float64(n), isNumber: true} }

// unlessZero leaves the cell blank where 0 means that nothing was given.
func unlessZero[T ~int](n T) cell {
	if n == 0 {
		return cell{}
	}
	return number(n)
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

// addSheet adds a sheet that prints one page wide, with its headings frozen and repeated.
func (b *book) addSheet(name, tabColor string) {
	_, err := b.file.NewSheet(name)
	b.check(err)
	b.setUpPage(name, tabColor, "landscape", 0)
	b.check(b.file.SetPanes(name, &excelize.Panes{
		Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight",
		Selection: []excelize.Selection{{Pane: "bottomRight", ActiveCell: "B2", SQRef: "B2"}},
	}))
	b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: quoted(name) + "!$1:$1", Scope: name}))
}

// setUpPage fits the sheet to one page across and the given number down; 0 is as many as it takes.
func (b *book) setUpPage(name, tabColor, orientation string, pagesDown int) {
	const margin = 0.6
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{
		FitToPage: new(true), TabColorRGB: new("FF" + tabColor), DefaultRowHeight: new(rowHeight),
	}))
	b.check(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: &orientation, FitToWidth: new(1), FitToHeight: &pagesDown}))
	b.check(b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{
		Left: new(margin), Right: new(margin), Top: new(margin), Bottom: new(margin), Header: new(margin / 2), Footer: new(margin / 2),
	}))
}
