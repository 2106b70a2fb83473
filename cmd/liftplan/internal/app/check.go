package app

import (
	"fmt"
	"slices"

	"liftplan/model"
	"liftplan/solve"
)

// Check finds a workbook's problems without planning it, and writes nothing.
func Check(path string) (outcome Outcome) {
	outcome.File = path
	defer outcome.survivePanic()
	src, err := open(path)
	if err != nil {
		outcome.fail(err)
		return outcome
	}
	outcome.Day, outcome.Problems = src.Day, slices.Concat(src.Problems, src.workbook.Warnings(), src.workbook.Edits())
	if src.Day != nil {
		course, problems := chooseCourse(src.Day, src.history, Request{})
		if course.now == nil {
			problems = append(problems, solve.Check(src.Day)...)
		} else {
			// Once the day is under way, what a team can still reach depends on where it is.
			day, _ := course.published.Restore(src.Day, *course.now)
			problems = append(problems, solve.CheckReplan(day, &model.Replan{Published: &course.published.Plan, Now: course.now})...)
		}
		outcome.Problems = append(outcome.Problems, src.locate(problems)...)
	}
	if latest := src.history.Latest(); latest != nil && isOutOfDate(latest, src.Day) {
		outcome.Problems = append(outcome.Problems, notice(fmt.Sprintf(
			"the inputs have changed since the plan (version %d) was made. Plan the workbook again before you print it.", latest.Version)))
	}
	return outcome
}

// isOutOfDate reports whether planning the day could give something other than the edition. Issuing it is no change.
func isOutOfDate(edition *model.Edition, day *model.Day) bool {
	if day == nil || edition.Inputs != day.Fingerprint() {
		return true
	}
	was, is := edition.Steering, day.Steering()
	return is.IssuedVersion != 0 && is.IssuedVersion != edition.Version &&
		(is.IssuedVersion != was.IssuedVersion || is.Now != was.Now)
}
