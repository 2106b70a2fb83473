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
		basis, problems := chooseBasis(src, Request{})
		outcome.Problems = append(outcome.Problems, src.locate(append(problems, basis.review(src.Day)...))...)
	}
	if latest := src.history.Latest(); latest != nil && isOutOfDate(latest, src.Day) {
		outcome.Problems = append(outcome.Problems, notice(fmt.Sprintf(
			"the inputs have changed since the plan (version %d) was made. Plan the workbook again before you print it.", latest.Version)))
	}
	return outcome
}

// review finds the problems that take routing or the published plan to see.
func (b basis) review(day *model.Day) model.Problems {
	var replan *model.Replan
	if b.published != nil {
		replan = &model.Replan{Published: &b.published.Plan, Now: b.now}
	}
	if b.now != nil {
		// Once the day is under way, what a team can still reach depends on where it is.
		day, _ = b.published.Restore(day, *b.now)
		return solve.ReviewReplan(day, replan)
	}
	problems := solve.Check(day)
	if len(problems) == 0 && len(day.Events) > 0 {
		return solve.ReviewReplan(day, replan)
	}
	return problems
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
