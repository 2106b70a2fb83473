package app

import (
	"fmt"

	"liftplan/model"
	"liftplan/templates"
	"liftplan/xlsx"
)

// Contents says what a new workbook holds.
type Contents struct {
	// Day fills the input sheets. Nil leaves them blank, but for Date and the usual priorities.
	Day  *model.Day
	Date model.Date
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
	if contents.Day == nil {
		data, err = templates.Blank(contents.Date)
	} else {
		data, err = templates.Workbook(contents.Day)
	}
	switch {
	case err != nil:
		return saved, err
	case !contents.Add:
		return xlsx.Saved{Path: path}, xlsx.Create(path, data)
	}
	if err := mustBeFile(path); err != nil {
		return saved, err
	}
	return xlsx.AddInputs(path, data)
}

// NextDay reads a workbook, and gives the day after it as the outcome's Day: nil if the workbook has errors.
// With carrySpill, that day has what the plan that the workbook shows does not fly.
func NextDay(path string, carrySpill bool) (outcome Outcome) {
	outcome.File = path
	defer outcome.survivePanic()
	src, err := open(path)
	if err != nil {
		outcome.fail(err)
		return outcome
	}
	if src.Day == nil {
		outcome.Problems = src.Problems
		return outcome
	}
	var plan *model.Plan
	if carrySpill {
		latest := src.history.Latest()
		if latest == nil || latest.MissionDate != src.Day.Settings.MissionDate {
			outcome.Problems = model.Problems{{Severity: model.Error,
				Message: "this day has not been planned, so it has no spill to carry. Plan it first, or leave out --carry-spill."}}
			return outcome
		}
		plan, outcome.Problems = &latest.Plan, doubtsAboutSpill(latest, src.Day)
	}
	outcome.Day = templates.NextDay(src.Day, src.OtherDays, plan)
	return outcome
}

func doubtsAboutSpill(latest *model.Edition, day *model.Day) (doubts model.Problems) {
	if latest.Inputs != day.Fingerprint() {
		doubts = append(doubts, notice(fmt.Sprintf(
			"the inputs have changed since version %d was made. Every AMR that it does not fly was carried over, new ones too.", latest.Version)))
	}
	if issued := day.Settings.IssuedVersion; issued != 0 && issued != latest.Version {
		doubts = append(doubts, notice(fmt.Sprintf(
			"the spill was taken from version %d, which the workbook shows, and not from the issued version %d.", latest.Version, issued)))
	}
	return doubts
}
