// Package variant plans and values variants of a day, as the alternatives and the outlook do many times over.
package variant

import (
	"context"
	"errors"
	"time"

	"liftplan/model"
	"liftplan/solve"
)

// ErrStopped says that Ctrl-C or the time limit came before a plan was begun.
var ErrStopped = errors.New("the work was stopped early")

const (
	// quickEffort is the share of a full search that a quick plan gets. On field weeks, five times as much gained nothing.
	quickEffort = 0.02
	// fairEffort is the share for a plan that is shown, but needs no proof. On field days, 0.15 missed plans that fly more AMRs.
	fairEffort = 0.35
	// smallDay is the most legs for which even a quick plan is taken to a proof, since that takes only milliseconds.
	smallDay = 12
	// leastTime is the shortest time limit that a plan is given.
	leastTime = 20 * time.Millisecond
	// explainTime is how long after its time limit a plan may take to give the spill its reasons.
	explainTime = 200 * time.Millisecond
)

// Methods lists the methods that can plan variants. The thesis's cannot start from a plan.
func Methods() []solve.Method { return []solve.Method{solve.Auto, solve.Search} }

// Planner makes plans until a deadline.
type Planner struct {
	// Options give the method, the seed and the cores.
	Options solve.Options
	// Deadline, unless zero, is when all the work must end.
	Deadline time.Time
}

// Task is a day to plan.
type Task struct {
	Day *model.Day
	// Replan, when set, is the issued plan and what has been flown of it.
	Replan *model.Replan
	// Start, when set, is a plan for a day like this one, to begin the search from.
	Start *model.Plan
	// Share is the part of the time left that the plan may take, if there is a deadline.
	Share float64
	// Remedies asks for the spill's remedies as well as its reasons.
	Remedies bool
}

// Stopped reports whether Ctrl-C or the deadline has come.
func (p Planner) Stopped(ctx context.Context) bool {
	return ctx.Err() != nil || !p.Deadline.IsZero() && time.Until(p.Deadline) <= 0
}

// Full plans the day with the care that solve takes.
func (p Planner) Full(ctx context.Context, task Task) (*model.Plan, error) {
	options := p.Options
	options.TimeLimit = p.timeFor(task)
	return p.solve(ctx, task, options)
}

// Fair plans a variant of a day from the day's own plan, well enough to be flown.
func (p Planner) Fair(ctx context.Context, task Task) (*model.Plan, error) {
	if !IsSmall(task.Day) {
		p.Options.Effort = fairEffort
	}
	return p.Full(ctx, task)
}

// Quick plans the day well enough to rank it among others.
func (p Planner) Quick(ctx context.Context, task Task) (*model.Plan, error) {
	options := p.Options
	options.TimeLimit = 0
	if !IsSmall(task.Day) {
		options.Method, options.Effort = solve.Search, quickEffort
	}
	return p.solve(ctx, task, options)
}

// IsSmall reports whether the day is so small that Quick plans it as well as Full does.
func IsSmall(day *model.Day) bool { return CountLegs(day) <= smallDay }

// CountLegs counts the legs of all the day's AMRs.
func CountLegs(day *model.Day) (legs int) {
	for _, amr := range day.AMRs {
		legs += len(amr.Legs)
	}
	return legs
}

// timeFor is 0 without a deadline.
func (p Planner) timeFor(task Task) time.Duration {
	if p.Deadline.IsZero() {
		return 0
	}
	return max(time.Duration(task.Share*float64(time.Until(p.Deadline))), leastTime)
}

func (p Planner) solve(ctx context.Context, task Task, options solve.Options) (*model.Plan, error) {
	if p.Stopped(ctx) {
		return nil, ErrStopped
	}
	if limit := p.timeFor(task); limit > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, limit+explainTime)
		defer stop()
	}
	options.Replan, options.Start, options.SkipRemedies = task.Replan, task.Start, !task.Remedies
	return solve.Solve(ctx, task.Day, options)
}
