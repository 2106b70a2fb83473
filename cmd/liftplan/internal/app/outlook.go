package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"liftplan/cmd/liftplan/internal/outlook"
	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx"
)

// UsualOutlookDays is how far an outlook goes if neither the flag nor the setting says.
const UsualOutlookDays = 7

// outlookIsCurrent reports whether the Outlook sheet is what the setting asks for, or no sheet is asked for.
func (r *run) outlookIsCurrent() bool {
	days := r.src.Day.Settings.OutlookDays
	return days == 0 || r.showsOutlookOf(days)
}

// addOutlook gives a planned day the outlook that the setting asks for. An Outlook sheet that still holds is kept.
// Nothing that is wrong with a later day stops today's plan: the outlook ends before that day.
func (r *run) addOutlook(ctx context.Context, results *xlsx.Results, basis basis) {
	shown, days := outlookKey(r.src.outlookInputs), r.src.Day.Settings.OutlookDays
	if days == 0 {
		results.KeepOutlook = r.showsOutlookOf(shown.days())
		return
	}
	h := r.readHorizon(days)
	r.report(h.laterWarnings())
	// A PDF cannot be made from the sheet, so it needs the outlook again.
	if results.KeepOutlook = shown == h.key && h.errors == nil && !r.wantsPDF(); results.KeepOutlook {
		return
	}
	made, err := r.lookAhead(ctx, h, results.Day, &results.Edition.Plan, basis)
	if failure, ok := errors.AsType[*outlook.DayError](err); ok {
		h = h.endedBy(failure)
		made, err = r.lookAhead(ctx, h, results.Day, &results.Edition.Plan, basis)
	}
	if err != nil {
		r.report(model.Problems{{Severity: model.Warning, Message: "the outlook could not be worked out: " + err.Error()}})
		return
	}
	if results.Outlook = made; h.errors != nil {
		made.Notes = append(made.Notes, fmt.Sprintf(
			"The outlook ends after %s, since the next cannot be planned. The Problems sheet says why.", words.Count(len(h.inputs), "day")))
	}
	for _, problem := range h.errors {
		problem.Severity, problem.Message = model.Warning, "the outlook ends early, for an error "+problem.Message
		r.report(model.Problems{problem})
	}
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
	if made.Inputs = string(h.key); !complete {
		made.Inputs += stoppedEarly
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
	r.applySettings()
	basis, problems := chooseBasis(r.src, r.Request)
	h := r.readHorizon(days)
	if r.report(slices.Concat(problems, h.errors, h.laterWarnings())); r.outcome.Problems.HasErrors() {
		return nil
	}
	day, plan, err := r.firstDay(ctx, basis, days)
	if problems, unplannable := errors.AsType[model.Problems](err); unplannable {
		return r.src.locate(problems)
	} else if err != nil {
		return err
	}
	made, err := r.lookAhead(ctx, h, day, plan, basis)
	_, unplannable := errors.AsType[model.Problems](err)
	switch failure, ofOneDay := errors.AsType[*outlook.DayError](err); {
	case unplannable && ofOneDay:
		return h.endedBy(failure).errors
	case errors.Is(err, variant.ErrStopped):
		return errors.New("the outlook was stopped before its first day was planned")
	case err != nil:
		return err
	}
	saved, err := r.src.workbook.Save(xlsx.Results{Day: r.src.Day, Outlook: made}, xlsx.SaveOptions{Output: r.Output})
	if err == nil {
		r.outcome.Workbook, r.outcome.Outlook, r.outcome.Problems = saved, made, slices.Concat(r.outcome.Problems, saved.Notes)
	}
	return err
}

// firstDay returns the mission date's day with the plan that the workbook has for it, or with its replan
// if an issued day has been edited. The plan is nil if the outlook is free to make its own.
func (r *run) firstDay(ctx context.Context, basis basis, days int) (*model.Day, *model.Plan, error) {
	if day, plan := r.currentPlan(); plan != nil {
		return day, plan, nil
	}
	if basis.published == nil {
		return r.src.Day, nil, nil
	}
	return r.planDay(ctx, basis, r.deadlineFor(outlook.ShareOfDay(0, days)))
}
