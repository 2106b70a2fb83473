package solve

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/highs"
)

// explainGrace is how long after the time limit the spill may still be explained.
const explainGrace = 700 * time.Millisecond

// Solve plans the day. The plan has passed model.Check. If ctx ends, it is the best plan so far.
//
// The error is model.Problems when the day cannot be planned as it stands,
// and a *MethodError when the chosen method cannot plan it.
func Solve(ctx context.Context, day *model.Day, options Options) (*model.Plan, error) {
	options.Method, options.Effort = cmp.Or(options.Method, Auto), cmp.Or(options.Effort, 1)
	if options.Cores <= 0 {
		options.Cores = runtime.GOMAXPROCS(0)
	}
	if err := options.check(); err != nil {
		return nil, err
	}
	if problems := model.Validate(day); problems.HasErrors() {
		return nil, problems
	}
	planning, explaining := ctx, ctx
	if options.TimeLimit > 0 {
		var stopPlanning, stopExplaining context.CancelFunc
		planning, stopPlanning = context.WithTimeout(ctx, options.TimeLimit)
		explaining, stopExplaining = context.WithTimeout(ctx, options.TimeLimit+explainGrace)
		defer stopPlanning()
		defer stopExplaining()
	}
	if options.Method != Search {
		Warm()
	}
	p, err := newPlanner(planning, day, options)
	if err != nil {
		return nil, err
	}
	plan, err := p.plan(planning)
	if err != nil {
		return nil, err
	}
	if problems := p.mustFlyConflicts(explaining, plan); problems != nil {
		return nil, problems
	}
	if err := p.check(plan); err != nil {
		return nil, fmt.Errorf("the plan was withheld, because it failed the final check: %w", err)
	}
	p.explain(explaining, plan)
	return plan, nil
}

func (o *Options) check() error {
	switch {
	case !slices.Contains(Methods(), o.Method):
		return &MethodError{o.Method, fmt.Sprintf("there is no such method; choose one of %v", Methods())}
	case o.Transfers && o.Method != SNDP:
		return &MethodError{o.Method, "only sndp lets groups change teams"}
	case o.Replan != nil && o.Method != Auto && o.Method != Search:
		return &MethodError{o.Method, "it cannot hold a plan close to an earlier one; use auto or search, or plan afresh"}
	case o.Replan != nil && o.Replan.Now != nil && o.Replan.Published != nil && o.Replan.Published.Transfers:
		return &MethodError{o.Method, "a plan in which groups change teams cannot be taken up in mid-day; replan without a time, or plan afresh"}
	}
	return nil
}

// Check returns the errors of a valid day that only routing can find:
// an End out of reach, and AMRs marked Must fly that cannot all be flown.
func Check(day *model.Day) model.Problems {
	ctx := context.Background()
	_, err := Solve(ctx, withOnly(day, func(amr *model.AMR) bool { return amr.Decision == model.MustFly }), Options{Effort: conflictEffort, SkipRemedies: true})
	if problems, ok := err.(model.Problems); ok { //nolint:errorlint // Solve never wraps it
		return slices.DeleteFunc(problems, func(p model.Problem) bool { return p.Severity != model.Error })
	}
	return nil
}

// CheckReplan returns the errors that stop a replan during the day: edits that leave a team no legal way on.
func CheckReplan(day *model.Day, replan *model.Replan) model.Problems {
	if problems := ReviewReplan(day, replan); problems.HasErrors() {
		return problems
	}
	return nil
}

// CanProve reports whether this build has HiGHS, without which Auto plans by search alone.
func CanProve() bool { return highs.Available() }

// Warm starts loading HiGHS in the background, so that a later Solve need not wait for it.
func Warm() { highs.Warm() }

// AwaitWarm returns once Warm has finished, or ctx has ended. The first load on a machine fills a cache
// that makes later ones ten times quicker, but only if the program stays for it.
func AwaitWarm(ctx context.Context) { _ = highs.Wait(ctx) } // Solve reports a failure to load.
