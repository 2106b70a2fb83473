package app

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"liftplan/model"
	"liftplan/solve"
	"liftplan/xlsx"
)

// run is one workbook on its way to being planned.
type run struct {
	Request
	src     *source
	outcome *Outcome
	began   time.Time
	// methodIsSetting is true when the method is the workbook's choice, and not the command line's.
	methodIsSetting bool
}

// Plan plans one workbook and writes the plan, or the problems that prevent one.
// If ctx is cancelled, it writes the best plan so far.
func Plan(ctx context.Context, path string, request Request) (outcome Outcome) {
	outcome.File = path
	defer outcome.survivePanic()
	r := run{Request: request, outcome: &outcome, began: time.Now()}
	var err error
	if r.src, err = open(path); err != nil {
		outcome.fail(err)
		return outcome
	}
	switch {
	case !r.src.IsLiftplan && r.SkipOthers:
		outcome.Skip = NotLiftplan
	case !r.src.IsLiftplan:
		outcome.Problems = r.src.Problems
	case r.Unattended && r.planIsCurrent() && r.outlookIsCurrent():
		outcome.Skip = UpToDate
	default:
		r.planAndWrite(ctx)
	}
	return outcome
}

// planIsCurrent reports whether the workbook's plan was written for just the inputs and settings that it has now.
func (r *run) planIsCurrent() bool {
	latest, day := r.src.history.Latest(), r.src.Day
	if latest == nil || day == nil || r.src.workbook.OutOfDate() || latest.Inputs != day.Fingerprint() {
		return false
	}
	if latest.Form == 0 {
		// The first release did not read the teams' Remarks, so a column of that name is no edit.
		day = day.Clone()
		for i := range day.Teams {
			day.Teams[i].Remarks = ""
		}
	}
	return latest.Steering == day.Steering()
}

// currentPlan returns the workbook's plan and the day that it flies, or nil unless planIsCurrent.
func (r *run) currentPlan() (*model.Day, *model.Plan) {
	if !r.planIsCurrent() {
		return nil, nil
	}
	latest := r.src.history.Latest()
	return basis{published: latest, now: latest.Plan.Now}.stands(r.src.Day, latest.Inputs, false)
}

func (r *run) planAndWrite(ctx context.Context) {
	r.outcome.Problems = slices.Clone(r.src.Problems)
	if r.src.Day == nil {
		r.write(xlsx.Results{})
		return
	}
	r.applySettings()
	results, err := r.plan(ctx)
	r.outcome.Interrupted = ctx.Err() != nil
	problems, unplannable := errors.AsType[model.Problems](err)
	methodError, wrongMethod := errors.AsType[*solve.MethodError](err)
	switch {
	case r.Unattended && r.outcome.Interrupted:
		r.outcome.Err = ctx.Err()
	case unplannable:
		r.report(problems)
		r.write(xlsx.Results{Day: r.src.Day})
	case wrongMethod && r.methodIsSetting:
		r.report(model.Problems{aboutSetting(model.Error, "Method", methodError.Error())})
		r.write(xlsx.Results{Day: r.src.Day})
	case wrongMethod:
		// The workbook is not at fault, so its last plan is not marked out of date.
		r.report(model.Problems{{Severity: model.Error, Message: methodError.Error()}})
	case err != nil:
		r.outcome.Err = err
	default:
		r.write(results)
	}
}

func (r *run) report(problems model.Problems) {
	r.outcome.Problems = append(r.outcome.Problems, r.src.locate(problems)...)
}

// plan makes the edition to write, and the history that holds it.
func (r *run) plan(ctx context.Context) (xlsx.Results, error) {
	if r.Now != "" {
		now, err := r.src.ParseTime(r.Now)
		if err != nil {
			return xlsx.Results{}, UsageError("--now: " + err.Error())
		}
		r.now = &now
	}
	basis, problems := chooseBasis(r.src, r.Request)
	if problems.HasErrors() {
		return xlsx.Results{}, problems
	}
	r.report(problems)

	planShare, compareShare := r.shares()
	day, plan, err := r.planDay(ctx, basis, r.deadlineFor(planShare))
	if err != nil {
		return xlsx.Results{}, err
	}
	history, err := r.remember(ctx, basis, r.newEdition(day, plan, basis), r.deadlineFor(compareShare))
	if err != nil {
		return xlsx.Results{}, err
	}
	results := xlsx.Results{Day: day, History: history, Edition: history.Latest(), Baseline: basis.baseline, Alternatives: shownAlternatives(history, basis)}
	// A plan that is saved again unchanged still shows its changes from the plan that it replaced.
	if replaced := history.Version(results.Edition.Replaces); replaced != nil {
		results.Baseline = replaced
	}
	r.addOutlook(ctx, &results, basis)
	return results, nil
}

func (r *run) newEdition(day *model.Day, plan *model.Plan, basis basis) model.Edition {
	edition := model.NewEdition(day, plan)
	edition.Inputs, edition.MadeAt, edition.MadeBy = r.src.Day.Fingerprint(), time.Now().Truncate(time.Second), r.Version
	// If the stored history was lost, versions go on from the one on the sheets, so that no number is used twice.
	edition.Version = r.src.lostVersion + 1
	if basis.baseline != nil {
		edition.Replaces = basis.baseline.Version
	}
	for _, spill := range plan.Spill {
		if !slices.ContainsFunc(edition.AMRs, func(a model.AMR) bool { return a.ID == spill.AMR }) {
			edition.Uncarried = append(edition.Uncarried, *day.AMR(spill.AMR))
		}
	}
	return edition
}

// planDay returns the day's own plan, and the day that it flies. It goes to the solver only if no plan stands.
func (r *run) planDay(ctx context.Context, basis basis, deadline time.Time) (*model.Day, *model.Plan, error) {
	if day, plan := basis.stands(r.src.Day, r.src.Day.Fingerprint(), r.Wake); plan != nil {
		r.report(model.Problems{notice(fmt.Sprintf("nothing has been edited since version %d, so its routes stand.", basis.published.Version))})
		return day, plan, nil
	}
	if r.Unattended {
		// An edit to a later day needs only a new outlook.
		if day, plan := r.currentPlan(); plan != nil {
			return day, plan, nil
		}
	}
	day, replan, restored := r.startingPoint(basis)
	options := r.Options
	options.Replan = replan
	if !deadline.IsZero() {
		options.TimeLimit = max(time.Until(deadline), leastSolveTime)
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit+overrun)
		defer cancel()
	}
	plan, err := solveDay(ctx, day, options)
	if err != nil {
		return nil, nil, err
	}
	plan.Notes = slices.Concat(restored, r.src.locate(plan.Notes))
	return day, plan, nil
}

// startingPoint returns the day to plan and, in a replan, the plan to start from.
// The day is the workbook's, with the legs put back that had taken off, and each of those has a notice.
func (r *run) startingPoint(basis basis) (day *model.Day, replan *model.Replan, restored model.Problems) {
	day = r.src.Day
	if basis.published == nil {
		return day, nil, nil
	}
	if basis.now != nil {
		day, restored = basis.published.Restore(day, *basis.now)
	}
	return day, &model.Replan{Published: &basis.published.Plan, Now: basis.now, Wake: r.Wake}, restored
}

// solveDay is a variable so that tests can make it fail.
var solveDay = solve.Solve
