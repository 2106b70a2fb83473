package xlsx

import (
	"liftplan/model"
	"liftplan/xlsx/internal/input"
)

// Input is what a workbook's input sheets say.
type Input struct {
	// Day is nil when Problems has errors.
	Day *model.Day
	// Problems has everything found in one reading, model.Validate's included, each with its sheet and cell.
	Problems model.Problems
	// IsLiftplan is false for somebody else's workbook, which has no input sheets.
	IsLiftplan bool
	// OtherDays holds the legs that Day leaves out because they are dated another day, under their AMRs.
	// Their times count from this mission date too. An AMR that repeats is here once, on its next day, or on a past one if it has ended.
	OtherDays []model.AMR

	reading *input.Reading
}

// Read turns the input sheets into a day. It never reads a result sheet.
func (wb *Workbook) Read() *Input {
	return inputOf(input.Read(wb.data, wb.isOurs, wb.history...))
}

// ReadOn gives another day of the same tracker, as a fresh day: it has no Now and no Issued version.
// The day holds the requests and events that are dated for it, and the requests that repeat on it. A request or
// an event with no date belongs to the workbook's own Mission date, and to no other. The teams' shifts and
// the HLZs' opening hours are those of the Mission date, at the same clock times.
func (wb *Workbook) ReadOn(date model.Date) *Input {
	return inputOf(input.ReadOn(wb.data, wb.isOurs, date, wb.history...))
}

func inputOf(reading *input.Reading) *Input {
	return &Input{Day: reading.Day, Problems: reading.Problems, IsLiftplan: reading.IsLiftplan, OtherDays: reading.OtherDays, reading: reading}
}

// Locate returns the problems with Sheet and Cell filled in from About.
func (in *Input) Locate(problems model.Problems) model.Problems { return in.reading.Locate(problems) }

// ParseTime reads text as the setting Now would be read, in any form that a time cell takes.
func (in *Input) ParseTime(text string) (model.Time, error) { return in.reading.ParseTime(text) }
