package app

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"liftplan/cmd/liftplan/internal/outlook"
	"liftplan/model"
	"liftplan/xlsx"
)

// horizon is the days of an outlook as the workbook has them.
type horizon struct {
	// inputs are the readings of the days, up to the first that has errors.
	inputs []*xlsx.Input
	// errors are those of that first bad day.
	errors model.Problems
	key    outlookKey
}

// outlookKey is stored with the Outlook sheet, so that a later run can tell whether the sheet still holds.
// It is the number of days asked for, a dash, and a digest of all that the outlook depends on.
type outlookKey string

// stoppedEarly ends the key of an outlook that was cut short. A run by hand works that one out again, but watch does not.
const stoppedEarly = "-0"

// days is 0 for a workbook without an outlook.
func (k outlookKey) days() int {
	digits, _, _ := strings.Cut(string(k), "-")
	days, _ := strconv.Atoi(digits)
	return days
}

// showsOutlookOf reports whether the Outlook sheet was made from these days as they now stand, even if it was cut short.
func (r *run) showsOutlookOf(days int) bool {
	shown := outlookKey(strings.TrimSuffix(r.src.outlookInputs, stoppedEarly))
	return days > 0 && shown.days() == days && shown == r.readHorizon(days).key
}

func (r *run) readHorizon(days int) horizon {
	first, days := r.src.Day, min(days, model.MaxOutlookDays)
	h := horizon{inputs: []*xlsx.Input{r.src.Input}}
	digest := sha256.New()
	fmt.Fprintln(digest, first.Fingerprint(), latestDates(first), first.Settings.IssuedVersion, cmp.Or(r.Now, first.Steering().Now))
	for d := 1; d < days && h.errors == nil; d++ {
		date := model.DateOf(first.Settings.MissionDate.At(0).AddDate(0, 0, d))
		if in := r.src.workbook.ReadOn(date); in.Day == nil {
			h.errors = problemsOn(date, model.Error, in.Problems)
			fmt.Fprintln(digest, h.errors)
		} else {
			h.inputs = append(h.inputs, in)
			fmt.Fprintln(digest, in.Day.Fingerprint(), latestDates(in.Day))
		}
	}
	h.key = outlookKey(fmt.Sprintf("%d-%x", days, digest.Sum(nil)[:16]))
	return h
}

// latestDates says how far each AMR can move, which a day's fingerprint leaves out. A map prints in the order of its keys.
func latestDates(day *model.Day) map[model.AMRID]model.Date {
	dates := map[model.AMRID]model.Date{}
	for _, amr := range day.AMRs {
		if amr.LatestDate != nil && !amr.Repeats {
			dates[amr.ID] = *amr.LatestDate
		}
	}
	return dates
}

// problemsOn keeps the problems of one severity, and says which day they are of.
func problemsOn(date model.Date, severity model.Severity, problems model.Problems) (found model.Problems) {
	for _, problem := range problems {
		if problem.Severity == severity {
			problem.Message = fmt.Sprintf("on %v: %s", date, problem.Message)
			found = append(found, problem)
		}
	}
	return found
}

// laterWarnings lists the warnings of the days after the first. Each cell is named once, since a warning
// about a team or an HLZ comes up on every day.
func (h horizon) laterWarnings() (warnings model.Problems) {
	for _, in := range h.inputs[1:] {
		if len(in.Day.AMRs) == 0 {
			// The reader warns of a day without requests, but that is normal in a week.
			continue
		}
		for _, warning := range problemsOn(in.Day.Settings.MissionDate, model.Warning, in.Problems) {
			sameCell := func(p model.Problem) bool {
				return p.Severity == model.Warning && p.Sheet == warning.Sheet && p.Cell == warning.Cell
			}
			if !slices.ContainsFunc(h.inputs[0].Problems, sameCell) && !slices.ContainsFunc(warnings, sameCell) {
				warnings = append(warnings, warning)
			}
		}
	}
	return warnings
}

// endedBy returns the horizon without the day that could not be planned, or any after it. The error becomes its errors.
func (h horizon) endedBy(failure *outlook.DayError) horizon {
	problems, ok := errors.AsType[model.Problems](failure)
	if !ok {
		problems = model.Problems{{Severity: model.Error, Message: failure.Error()}}
	}
	bad := h.inputs[failure.Day]
	h.inputs, h.errors = h.inputs[:failure.Day], problemsOn(bad.Day.Settings.MissionDate, model.Error, bad.Locate(problems))
	return h
}
