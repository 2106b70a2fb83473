package app

import (
	"liftplan/model"
	"liftplan/templates"
	"liftplan/xlsx"
)

// Contents says what a new workbook holds.
type Contents struct {
	// Day fills the input sheets. Nil leaves them blank, but for Date and the usual priorities.
	Day  *model.Day
	Date model.Date
	// Example, when set, names an example to write whole, with its other days. Day is then that of its mission date.
	Example string
	// Add puts the input sheets into a workbook that exists.
	Add bool
}

// New writes input sheets. It never overwrites: if the name is taken, the outcome's Err is fs.ErrExist.
func New(path string, contents Contents) (outcome Outcome) {
	outcome.File, outcome.Day = path, contents.Day
	defer outcome.survivePanic()
	saved, err := create(path, contents)
	if err != nil {
		outcome.fail(err)
		return outcome
	}
	outcome.Workbook, outcome.Problems = saved, saved.Notes
	return outcome
}

func create(path string, contents Contents) (saved xlsx.Saved, err error) {
	var data []byte
	switch {
	case contents.Example != "":
		data, err = templates.FilledExample(contents.Example)
	case contents.Day != nil:
		data, err = templates.Workbook(contents.Day)
	default:
		data, err = templates.Blank(contents.Date)
	}
	switch {
	case err != nil:
		return saved, err
	case !contents.Add:
		return xlsx.Saved{Path: path}, xlsx.CreateInputs(path, data)
	}
	if err := mustBeFile(path); err != nil {
		return saved, err
	}
	return xlsx.AddInputs(path, data)
}
