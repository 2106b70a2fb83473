package app

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/templates"
	"liftplan/xlsx"
)

// Yesterday is a planned workbook, from which to start the next day's.
type Yesterday struct {
	src        *source
	carrySpill bool
	// plan is the one that the workbook shows for its mission date, or nil.
	plan *model.Plan
}

// OpenYesterday reads a workbook. It gives nil if the outcome has errors.
func OpenYesterday(path string, carrySpill bool) (yesterday *Yesterday, outcome Outcome) {
	outcome.File = path
	defer outcome.survivePanic()
	src, err := open(path)
	if err != nil {
		outcome.fail(err)
		return nil, outcome
	}
	if src.Day == nil {
		outcome.Problems = src.Problems
		return nil, outcome
	}
	yesterday = &Yesterday{src: src, carrySpill: carrySpill}
	switch latest := src.history.Latest(); {
	case latest != nil && latest.MissionDate == src.Day.Settings.MissionDate:
		if yesterday.plan = &latest.Plan; carrySpill {
			outcome.Problems = doubtsAboutSpill(latest, src.Day)
		}
	case carrySpill:
		outcome.Problems = model.Problems{{Severity: model.Error,
			Message: "this day has not been planned, so it has no spill to carry. Plan it first, or leave out --carry-spill."}}
		return nil, outcome
	}
	return yesterday, outcome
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

// Extension is how the name of a copy of the workbook ends.
func (y *Yesterday) Extension() string { return y.src.workbook.Extension() }

// Inputs is the next day as liftplan reads it, without the planner's own sheets and columns.
func (y *Yesterday) Inputs() *model.Day {
	if !y.carrySpill {
		return templates.NextDay(y.src.Day, y.src.OtherDays, nil)
	}
	return templates.NextDay(y.src.Day, y.src.OtherDays, y.plan)
}

// CopyTo writes the next day's workbook. It never overwrites: if the name is taken, the outcome's Err is fs.ErrExist.
// next is nil unless the planner's own workbook was copied.
func (y *Yesterday) CopyTo(path string) (next *xlsx.NextDay, outcome Outcome) {
	outcome.File = path
	defer outcome.survivePanic()
	extension := strings.ToLower(filepath.Ext(path))
	next, err := y.src.workbook.NextDay(xlsx.NextDayOptions{Plan: y.plan, CarrySpill: y.carrySpill, Extension: extension})
	if errors.Is(err, xlsx.ErrSheetTooLarge) && extension == ".xlsx" {
		outcome = New(path, Contents{Day: y.Inputs()})
		outcome.Problems = append(outcome.Problems, model.Problem{Severity: model.Warning, Message: "an input sheet of the old workbook is too large to copy, " +
			"so this one has only what liftplan reads, without your own sheets and columns. To keep them, delete the formatted empty rows below your lists."})
		return nil, outcome
	}
	if err == nil {
		err = xlsx.Create(path, next.Data)
	}
	if err != nil {
		outcome.fail(err)
		return nil, outcome
	}
	outcome.Workbook, outcome.Day = xlsx.Saved{Path: path}, next.Input.Day
	outcome.Problems = slices.Concat(next.Input.Locate(y.teamsToCheck(next.Input.Day)), next.Notes, stillToMend(next.Input.Problems))
	return next, outcome
}

// stillToMend lists the new day's errors as warnings. Its rows were not checked while another day was planned.
func stillToMend(problems model.Problems) (warnings model.Problems) {
	for _, problem := range problems {
		if problem.Severity == model.Error {
			problem.Severity, problem.Message = model.Warning, "to mend before planning: "+problem.Message
			warnings = append(warnings, problem)
		}
	}
	return warnings
}

// teamsToCheck names each team that ended the old day away from its Home, or still down. tomorrow may be nil.
func (y *Yesterday) teamsToCheck(tomorrow *model.Day) (warnings model.Problems) {
	for _, team := range y.src.Day.Teams {
		at, down := lastHLZ(team, y.plan), downAtTheEnd(y.src.Day, team.Name)
		if down != nil && down.HLZ != "" {
			at = down.HLZ
		}
		warnings = append(warnings, awayFromHome(team, at)...)
		staysDown := tomorrow != nil && slices.ContainsFunc(tomorrow.Events, func(e model.Event) bool { return e.Kind == model.Down && e.Team == team.Name })
		if down != nil && !staysDown {
			warnings = append(warnings, aboutTeam(team.Name, schema.TeamFrom, fmt.Sprintf("%s was still down at the end of the day, and the new day has it flying. "+
				"If it is mended later, type the time here. If not, add a Down row for it on the Events sheet.", team.Name)))
		}
	}
	return warnings
}

// downAtTheEnd finds the event that has the team down with no time to be back, or nil.
func downAtTheEnd(day *model.Day, team model.TeamName) *model.Event {
	for i, event := range day.Events {
		if event.Kind == model.Down && event.Team == team && event.Until >= day.Settings.DayStarts.Add(model.MinutesPerDay) {
			return &day.Events[i]
		}
	}
	return nil
}
