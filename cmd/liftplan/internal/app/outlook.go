package app

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"liftplan/cmd/liftplan/internal/outlook"
	"liftplan/cmd/liftplan/internal/trial"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx"
)

const (
	// UsualOutlookDays is how far an outlook goes if neither the flag nor the setting says.
	UsualOutlookDays = 7
	// MostOutlookDays is how far it can go.
	MostOutlookDays = 31
	// cutShort ends the Inputs of an outlook that was stopped early. A run by hand works it out again, but watch does not.
	cutShort = "-0"
)

// horizon is the days of an outlook as the workbook has them.
type horizon struct {
	// inputs are the readings of the days, up to the first that has errors.
	inputs []*xlsx.Input
	// errors are those of that day.
	errors model.Problems
	// key is the number of days asked for and a digest of all that the outlook depends on.
	key string
}

func (r *run) readHorizon(days int) horizon {
	first, days := r.src.Day, min(days, MostOutlookDays)
	h := horizon{inputs: []*xlsx.Input{r.src.Input}}
	digest := sha256.New()
	fmt.Fprintln(digest, first.Fingerprint(), latestDates(first), first.Settings.IssuedVersion, cmp.Or(r.Now, first.Steering().Now))
	for d := 1; d < days && h.errors == nil; d++ {
		date := model.DateOf(first.Settings.MissionDate.At(0).AddDate(0, 0, d))
		if in := r.src.workbook.ReadOn(date); in.Day == nil {
			h.errors = errorsOn(date, in.Problems)
			fmt.Fprintln(digest, h.errors)
		} else {
			h.inputs = append(h.inputs, in)
			fmt.Fprintln(digest, in.Day.Fingerprint(), latestDates(in.Day))
		}
	}
	h.key = fmt.Sprintf("%d-%x", days, digest.Sum(nil)[:16])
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

// errorsOn keeps the errors, and says which day they are of.
func errorsOn(date model.Date, problems model.Problems) (found model.Problems) {
	for _, problem := range problems {
		if problem.Severity == model.Error {
			problem.Message = fmt.Sprintf("on %v: %s", date, problem.Message)
			found = append(found, problem)
		}
	}
	return found
}

// outlookIsCurrent reports whether the Outlook sheet is what the setting asks for, or no sheet is asked for.
func (r *run) outlookIsCurrent() bool {
	days := r.src.Day.Settings.OutlookDays
	return days == 0 || strings.TrimSuffix(r.src.outlookInputs, cutShort) == r.readHorizon(days).key
}

// addOutlook gives a planned day the outlook that the setting asks for. An Outlook sheet that still holds is kept.
// Nothing that is wrong with a later day stops today's plan: the outlook ends before that day.
func (r *run) addOutlook(ctx context.Context, results *xlsx.Results, basis basis) {
	shown, days := r.src.outlookInputs, r.src.Day.Settings.OutlookDays
	if days == 0 {
		digits, _, _ := strings.Cut(shown, "-")
		shownDays, err := strconv.Atoi(digits)
		results.KeepOutlook = err == nil && strings.TrimSuffix(shown, cutShort) == r.readHorizon(shownDays).key
		return
	}
	h := r.readHorizon(days)
	if results.KeepOutlook = shown == h.key && h.errors == nil && !r.wantsPDF(); results.KeepOutlook {
		return
	}
	for {
		made, err := r.lookAhead(ctx, h, results.Day, &results.Edition.Plan, basis)
		if err == nil {
			results.Outlook = made
			break
		}
		// The first day is planned already, so an outlook of it alone cannot fail.
		h.inputs, h.errors = h.before(err)
	}
	if h.errors != nil {
		results.Outlook.Notes = append(results.Outlook.Notes, fmt.Sprintf(
			"The outlook ends after %s, since the next cannot be planned. The Problems sheet says why.", words.Count(len(h.inputs), "day")))
	}
	for _, problem := range h.errors {
		problem.Severity, problem.Message = model.Warning, "the outlook ends early, for an error "+problem.Message
		r.report(model.Problems{problem})
	}
}

// before returns the days before the one that the error is about, and the error as that day's problems.
func (h horizon) before(err error) ([]*xlsx.Input, model.Problems) {
	d := 1
	if dayError, ok := errors.AsType[*outlook.DayError](err); ok {
		d = dayError.Day
	}
	problems, ok := errors.AsType[model.Problems](err)
	if !ok {
		problems = model.Problems{{Severity: model.Error, Message: err.Error()}}
	}
	return h.inputs[:d], errorsOn(h.inputs[d].Day.Settings.MissionDate, h.inputs[d].Locate(problems))
}

// lookAhead plans the horizon. The first day's plan may be nil.
func (r *run) lookAhead(ctx context.Context, h horizon, first *model.Day, plan *model.Plan, basis basis) (*model.Outlook, error) {
	request := outlook.Request{
		Planner: r.planner(r.outcome.Deadline), Days: []*model.Day{first}, FirstPlan: plan, Issued: basis.published != nil,
		Progress: func(stage string) { r.stage("Outlook: " + stage) },
	}
	for _, in := range h.inputs[1:] {
		request.Days = append(request.Days, in.Day)
	}
	made, complete, err := outlook.Run(ctx, request)
	if err != nil {
		return nil, err
	}
	if made.Inputs = h.key; !complete {
		made.Inputs += cutShort
	}
	return made, nil
}

// Outlook plans the coming days, and writes the Outlook sheet and nothing else. Days may be 0, for the setting or the usual number.
func Outlook(ctx context.Context, path string, days int, request Request) (outcome Outcome) {
	outcome.File = path
	defer outcome.survivePanic()
	r := run{Request: request, outcome: &outcome, began: time.Now()}
	var err error
	if r.src, err = open(path); err == nil {
		outcome.Problems = withoutNotices(r.src.Problems)
		if r.src.Day != nil {
			err = r.writeOutlook(ctx, cmp.Or(days, r.src.Day.Settings.OutlookDays, UsualOutlookDays))
		}
	}
	if err != nil {
		outcome.fail(err)
	}
	return outcome
}

// withoutNotices leaves out what is said of one day alone, such as that the other days' rows are not planned.
func withoutNotices(problems model.Problems) model.Problems {
	return slices.DeleteFunc(slices.Clone(problems), func(p model.Problem) bool { return p.Severity == model.Notice })
}

func (r *run) writeOutlook(ctx context.Context, days int) error {
	r.setDeadline()
	basis, problems := chooseBasis(r.src.Day, r.src.history, r.Request)
	h := r.readHorizon(days)
	r.report(slices.Concat(problems, h.errors))
	for _, in := range h.inputs[1:] {
		for _, warning := range withoutNotices(in.Problems) {
			// A warning about a team or an HLZ comes up on every day.
			if !slices.ContainsFunc(r.outcome.Problems, func(p model.Problem) bool { return p.Sheet == warning.Sheet && p.Cell == warning.Cell }) {
				r.outcome.Problems = append(r.outcome.Problems, warning)
			}
		}
	}
	if r.outcome.Problems.HasErrors() {
		return nil
	}
	day, plan := r.currentPlan()
	var err error
	switch {
	case plan != nil:
	case basis.published == nil:
		day = r.src.Day
	default:
		day, plan, err = r.planDay(ctx, basis, r.deadlineFor(1/float64(2*days)))
	}
	if problems, unplannable := errors.AsType[model.Problems](err); unplannable {
		return r.src.locate(problems)
	} else if err != nil {
		return err
	}
	made, err := r.lookAhead(ctx, h, day, plan, basis)
	if _, unplannable := errors.AsType[model.Problems](err); unplannable {
		_, problems := h.before(err)
		return problems
	} else if errors.Is(err, trial.ErrStopped) {
		return errors.New("the outlook was stopped before its first day was planned")
	} else if err != nil {
		return err
	}
	saved, err := r.src.workbook.Save(xlsx.Results{Day: r.src.Day, Outlook: made}, xlsx.SaveOptions{Output: r.Output})
	if err == nil {
		r.outcome.Workbook, r.outcome.Outlook, r.outcome.Problems = saved, made, slices.Concat(r.outcome.Problems, saved.Notes)
	}
	return err
}
