package app

import (
	"cmp"
	"time"

	"liftplan/cmd/liftplan/internal/trial"
	"liftplan/solve"
)

const (
	// leastSolveTime is what the solver gets when reading has used up the time limit.
	leastSolveTime = 50 * time.Millisecond
	// overrun is how far past the time limit the solver may run before it is stopped. Writing has the rest of the 2 s allowed.
	overrun = time.Second
)

// The parts of a run share its time limit in this proportion, by how many plans each makes.
const (
	planWeight    = 1.0
	compareWeight = 2.0
	outlookWeight = 3.0
)

// setDeadline takes the time limit from the flag, or else from the setting.
func (r *run) setDeadline() {
	if limit := cmp.Or(r.Options.TimeLimit, r.src.Day.Settings.TimeLimit); limit != 0 {
		r.outcome.Deadline = r.began.Add(limit)
	}
}

// shares gives the part of the time left that the plan may take, and then the alternatives. The outlook has the rest.
func (r *run) shares() (plan, compare float64) {
	var comparing, lookingAhead float64
	if r.wantsAlternatives() {
		comparing = compareWeight
	}
	if r.src.Day.Settings.OutlookDays > 0 {
		lookingAhead = outlookWeight
	}
	return planWeight / (planWeight + comparing + lookingAhead), compareWeight / (compareWeight + lookingAhead)
}

// deadlineFor is when a share of the time left will have passed. It is zero without a time limit.
func (r *run) deadlineFor(share float64) time.Time {
	if r.outcome.Deadline.IsZero() {
		return time.Time{}
	}
	return time.Now().Add(time.Duration(share * float64(time.Until(r.outcome.Deadline))))
}

// planner plans the variants of a day. The thesis's methods cannot start from a plan, so auto stands in for them.
func (r *run) planner(deadline time.Time) trial.Planner {
	options := solve.Options{Seed: r.Options.Seed, Cores: r.Options.Cores}
	if r.Options.Method == solve.Search {
		options.Method = solve.Search
	}
	return trial.Planner{Options: options, Deadline: deadline}
}

func (r *run) stage(stage string) {
	if r.Stage != nil {
		r.Stage(stage)
	}
}
