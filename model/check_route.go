package model

import (
	"errors"
	"fmt"
	"slices"
)

// routeCheck follows one team through its steps.
type routeCheck struct {
	*account
	team *Team
	at   HLZName
	// begunDay is true if the route starts before Now.
	begunDay bool
	// burnt is the running time since the tank was full, and running that of the whole day.
	burnt, running Minutes
	// lastFlight is nil until the team has flown.
	lastFlight *Step
	stop       []Step
}

func (a *account) checkRoute(team *Team, steps []Step) error {
	r := routeCheck{account: a, team: team, at: a.startOf(team)}
	if len(steps) > 0 && r.isPast(steps[0].Start) {
		r.at, r.begunDay = steps[0].From, true
	}
	for i := range steps {
		var previous *Step
		if i > 0 {
			previous = &steps[i-1]
		}
		if err := r.take(&steps[i], previous); err != nil {
			return fmt.Errorf("%s at %v: %w", team.Name, steps[i].Start, err)
		}
	}
	// A team that has not flown since it went down ends its day there, with no turn to unload.
	if r.wentDown(team.Name, r.lastLanding()) {
		return nil
	}
	if end := a.endOf(team); end != "" && r.at != end {
		return fmt.Errorf("%s ends its day at %s, not at %s", team.Name, r.at, end)
	}
	if len(steps) == 0 {
		return nil
	}
	if err := r.checkLastStop(steps[len(steps)-1]); err != nil {
		return fmt.Errorf("%s at its last stop: %w", team.Name, err)
	}
	return nil
}

// isPast reports whether a step of the team's that starts at t is a fact.
func (r *routeCheck) isPast(t Time) bool { return r.plan.IsFact(r.team.Name, t) }

func (r *routeCheck) take(step, previous *Step) error {
	if err := r.checkShape(step, previous); err != nil {
		return err
	}
	if step.Kind != Shutdown {
		r.running += step.Length()
		r.burnt += step.Length()
	}
	if step.Kind == Refuel {
		r.burnt = 0
	}
	if !r.isPast(step.Start) {
		if err := r.judge(step, previous); err != nil {
			return err
		}
	} else if step.Kind == Flight && step.Start >= *r.plan.Now {
		if err := r.judgeFixedFlight(step); err != nil {
			return err
		}
	}
	// A shutdown that is under way at Now can still be made long enough.
	if step.Kind == Shutdown && !r.isPast(step.End) && step.Length() < r.wholePeriods(r.team.Shutdown) {
		return fmt.Errorf("a shutdown of %d min is shorter than the team's %d", step.Length(), r.team.Shutdown)
	}
	r.at = step.To
	if step.Kind == Flight {
		r.lastFlight, r.stop = step, r.stop[:0]
	} else {
		r.stop = append(r.stop, *step)
	}
	return nil
}

// checkShape holds what is true of every step, also of the past.
func (r *routeCheck) checkShape(step, previous *Step) error {
	switch {
	case !slices.Contains([]StepKind{Flight, Turn, Refuel, Wait, Shutdown}, step.Kind):
		return fmt.Errorf("unknown kind of step %q", step.Kind)
	case step.From != r.at:
		return fmt.Errorf("the step starts at %s, but the team is at %s", step.From, r.at)
	case previous != nil && step.Start != previous.End:
		return fmt.Errorf("the step does not follow the last one, which ends at %v", previous.End)
	case step.End < step.Start:
		return errors.New("the step ends before it starts")
	case step.Kind == Flight && step.To == step.From:
		return errors.New("a flight lands where it took off")
	case step.Kind != Flight && step.To != step.From:
		return errors.New("the team moves on the ground")
	case step.Kind != Flight && len(step.Legs) > 0:
		return errors.New("only a flight lists legs")
	case step.Kind == Shutdown && previous == nil:
		return errors.New("the route starts with a shutdown")
	}
	return nil
}

func (r *routeCheck) judge(step, previous *Step) error {
	team, period := r.team, Time(r.day.Settings.Period)
	// The past may have been planned with another period.
	followsPast := previous != nil && r.isPast(previous.Start) && step.Kind != Flight
	// If its shift is put later once it has left, a team may stay on the ground outside the shift.
	sitsOut := r.begunDay && step.Kind != Flight
	switch {
	case step.Start < team.Available.From && !sitsOut, step.End > team.Available.Until:
		return errors.New("outside the team's availability")
	case step.Start%period != 0 && !followsPast, step.End%period != 0:
		return errors.New("between two periods")
	case step.Kind != Shutdown && r.burnt > team.Endurance:
		return fmt.Errorf("out of fuel: %d min on a tank that lasts %d", r.burnt, team.Endurance)
	case step.Kind != Shutdown && r.running > team.FlightTime:
		return fmt.Errorf("over the flight hours: %d min of %d", r.running, team.FlightTime)
	case step.Kind != Shutdown && step.Length() > 0 && r.isOff(step.Start, step.End):
		return errors.New("the engines run during a Break or a Down")
	}
	switch step.Kind {
	case Flight:
		return r.judgeFlight(step)
	case Refuel:
		return r.judgeRefuel(step)
	case Shutdown:
		if r.indexInStop(Shutdown) >= 0 {
			return errors.New("a second shutdown in one stop")
		}
		if r.lastFlight == nil && !r.isPast(r.stop[0].Start) {
			return errors.New("a shutdown before the first flight")
		}
	case Turn, Wait:
	}
	return nil
}

func (r *routeCheck) judgeRefuel(step *Step) error {
	switch hlz := r.day.HLZ(step.From); {
	case hlz == nil || !hlz.Fuel:
		return fmt.Errorf("no fuel at %s", step.From)
	case step.Length() != r.wholePeriods(r.team.Refuel):
		return fmt.Errorf("a refuel takes %d min, not %d", r.wholePeriods(r.team.Refuel), step.Length())
	case r.indexInStop(Refuel) >= 0:
		return errors.New("a second refuel in one stop")
	}
	return nil
}

// checkTurns judges the stop that has just ended.
func (r *routeCheck) checkTurns(unloads, loads, betweenFlights bool) error {
	turn := r.wholePeriods(r.team.Turn)
	cut := r.indexInStop(Shutdown)
	switch {
	case cut < 0:
		if (unloads || loads || betweenFlights) && totalLength(r.stop) < turn {
			return errors.New("the stop is shorter than a turn")
		}
	case unloads && !r.isPast(r.stop[cut].Start) && totalLength(r.stop[:cut]) < turn:
		return errors.New("no time to unload before the shutdown")
	case loads && totalLength(r.stop[cut+1:]) < turn:
		return errors.New("no time to load after the shutdown")
	}
	return nil
}

func (r *routeCheck) checkLastStop(last Step) error {
	if cut := r.indexInStop(Shutdown); cut >= 0 {
		// A team whose load was cancelled after it had started up again keeps what it did.
		if last.Kind == Shutdown || !r.isPast(r.stop[cut+1].Start) {
			return errors.New("the route ends with a shutdown")
		}
		return nil
	}
	if r.lastFlight == nil || r.isPast(last.End) {
		return nil
	}
	unloaded := r.lastFlight.End.Add(r.wholePeriods(r.team.Turn))
	if r.isPast(last.Start) && !r.team.Available.Contains(unloaded) {
		return nil // Its duty was cut short while it was in the air, so it owes no turn.
	}
	return r.checkTurns(len(r.lastAboard()) > 0, false, false)
}

func (r *routeCheck) lastLanding() Time {
	if r.lastFlight == nil {
		return OpenStart
	}
	return r.lastFlight.End
}

func (r *routeCheck) lastAboard() []Lift {
	if r.lastFlight == nil {
		return nil
	}
	return r.lastFlight.Legs
}

// indexInStop finds the stop's last step of a kind, or returns -1.
func (r *routeCheck) indexInStop(kind StepKind) int {
	for i, step := range slices.Backward(r.stop) {
		if step.Kind == kind {
			return i
		}
	}
	return -1
}

func indexOfLift(lifts []Lift, id LiftID) int {
	return slices.IndexFunc(lifts, func(l Lift) bool { return l.LiftID == id })
}

// anyMissing reports whether one of lifts is not among others.
func anyMissing(lifts, others []Lift) bool {
	return slices.ContainsFunc(lifts, func(l Lift) bool { return indexOfLift(others, l.LiftID) < 0 })
}

func totalLength(steps []Step) Minutes {
	var total Minutes
	for _, step := range steps {
		total += step.Length()
	}
	return total
}
