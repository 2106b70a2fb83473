package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"liftplan/model"
	"liftplan/solve"
	"liftplan/xlsx"
)

// Request says how to plan a workbook.
type Request struct {
	// Options go to the solver. Their TimeLimit covers reading too, and overrides the setting.
	Options solve.Options
	// Output, when set, is written in place of the workbook, and PDF and KML as well as it.
	Output, PDF, KML string
	// Replan starts from the last plan written when none is issued. Fresh starts from none, even if one is.
	Replan, Fresh bool
	// Now, when set, overrides the setting. It is text, since it is read against the workbook's date and zone.
	Now string
	// Wake lets a shutdown that is under way at Now end early.
	Wake bool
	// SkipOthers leaves a workbook alone, without an error, if it is not liftplan's.
	SkipOthers bool
	// Unattended leaves a workbook alone if it is up to date, or if planning is interrupted.
	Unattended bool
	// Version is liftplan's own, to print on the plan.
	Version string

	now *model.Time
}

// UsageError is a mistake in the command line.
type UsageError string

func (e UsageError) Error() string { return string(e) }

const (
	// leastSolveTime is what the solver gets when reading has used up the time limit.
	leastSolveTime = 50 * time.Millisecond
	// overrun is how far past the time limit the solver may run before it is stopped. Writing has the rest of the 2 s allowed.
	overrun = time.Second
)

// run is one workbook on its way to being planned.
type run struct {
	Request
	src     *source
	outcome *Outcome
	began   time.Time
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
	case r.Unattended && r.isUpToDate():
		outcome.Skip = UpToDate
	default:
		r.planAndWrite(ctx)
	}
	return outcome
}

func (r *run) isUpToDate() bool {
	latest, day := r.src.history.Latest(), r.src.Day
	return latest != nil && day != nil && !r.src.workbook.OutOfDate() &&
		latest.Steering == day.Steering() && latest.Inputs == day.Fingerprint()
}

func (r *run) planAndWrite(ctx context.Context) {
	r.outcome.Problems = slices.Clone(r.src.Problems)
	if r.src.Day == nil {
		r.write(xlsx.Results{})
		return
	}
	if limit := cmp.Or(r.Options.TimeLimit, r.src.Day.Settings.TimeLimit); limit != 0 {
		r.outcome.Deadline = r.began.Add(limit)
	}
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
	course, problems := chooseCourse(r.src.Day, r.src.history, r.Request)
	if problems.HasErrors() {
		return xlsx.Results{}, problems
	}
	r.report(problems)

	fingerprint := r.src.Day.Fingerprint()
	day, plan := course.stands(r.src.Day, fingerprint, r.Wake)
	if plan != nil {
		r.report(model.Problems{notice(fmt.Sprintf("nothing has been edited since version %d, so its routes stand.", course.published.Version))})
	} else {
		var err error
		if day, plan, err = r.solve(ctx, course); err != nil {
			return xlsx.Results{}, err
		}
	}

	edition := model.NewEdition(day, plan)
	edition.Inputs, edition.MadeAt, edition.MadeBy = fingerprint, time.Now().Truncate(time.Second), r.Version
	if course.baseline != nil {
		edition.Replaces = course.baseline.Version
	}
	history := r.src.history.Add(edition)
	results := xlsx.Results{Day: day, History: history, Edition: history.Latest(), Baseline: course.baseline}
	// An edition that is only written again keeps its list of who has to be told.
	if replaced := history.Version(results.Edition.Replaces); replaced != nil {
		results.Baseline = replaced
	}
	return results, nil
}

// solve returns the plan, and the day that it flies: the workbook's, with the legs put back that had taken off.
func (r *run) solve(ctx context.Context, course course) (*model.Day, *model.Plan, error) {
	day, options := r.src.Day, r.Options
	var restored model.Problems
	if course.published != nil {
		options.Replan = &model.Replan{Published: &course.published.Plan, Now: course.now, Wake: r.Wake}
		if course.now != nil {
			day, restored = course.published.Restore(day, *course.now)
		}
	}
	if deadline := r.outcome.Deadline; !deadline.IsZero() {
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

// solveDay is a variable so that tests can make it fail.
var solveDay = solve.Solve
