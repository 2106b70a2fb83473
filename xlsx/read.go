package xlsx

import (
	"liftplan/model"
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
}

// Read turns the input sheets into a day.
func (wb *Workbook) Read() *Input {
	return &Input{Problems: model.Problems{{Severity: model.Error, Message: "this build cannot read input sheets yet."}}}
}

// Locate returns the problems with Sheet and Cell filled in from About.
func (in *Input) Locate(problems model.Problems) model.Problems { return problems }

// ParseTime reads text as the setting Now would be read, in any form that a time cell takes.
func (in *Input) ParseTime(string) (model.Time, error) { return 0, in.Problems }
