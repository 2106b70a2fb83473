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
	// Their times count from this mission date too.
	OtherDays []model.AMR

	reading *input.Reading
}

// Read turns the input sheets into a day. It never reads a result sheet.
func (wb *Workbook) Read() *Input {
	reading := input.Read(wb.data, wb.isOurs)
	return &Input{Day: reading.Day, Problems: reading.Problems, IsLiftplan: reading.IsLiftplan, OtherDays: reading.OtherDays, reading: reading}
}

// Locate returns the problems with Sheet and Cell filled in from About.
func (in *Input) Locate(problems model.Problems) model.Problems { return in.reading.Locate(problems) }

// ParseTime reads text as the setting Now would be read, in any form that a time cell takes.
func (in *Input) ParseTime(text string) (model.Time, error) { return in.reading.ParseTime(text) }
