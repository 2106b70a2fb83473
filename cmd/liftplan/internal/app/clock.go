package app

import "time"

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
