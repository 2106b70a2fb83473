package model

import (
	"errors"
	"fmt"
	"slices"
)

// judgeFixedFlight judges a flight that an event has fixed, but that has yet to take off.
// It may miss its passengers' windows, but it must be safe to fly.
func (r *routeCheck) judgeFixedFlight(step *Step) error {
	switch {
	case r.burnt > r.team.Endurance:
		return fmt.Errorf("out of fuel: %d min on a tank that lasts %d", r.burnt, r.team.Endurance)
	case r.isOff(step.Start, step.End):
		return errors.New("flies during a Break or a Down")
	}
	return errors.Join(r.checkOpen(step.From, step.Start), r.checkOpen(step.To, step.End))
}

func (r *routeCheck) judgeFlight(step *Step) error {
	minutes, direct := r.day.Matrix(r.team)[Hop{step.From, step.To}]
	if !direct {
		return fmt.Errorf("no direct flight from %s to %s", step.From, step.To)
	}
	if step.Length() != r.wholePeriods(minutes) {
		return fmt.Errorf("%s to %s takes %d min, not %d", step.From, step.To, r.wholePeriods(minutes), step.Length())
	}
	if err := errors.Join(r.checkOpen(step.From, step.Start), r.checkOpen(step.To, step.End)); err != nil {
		return err
	}
	if !r.day.HLZ(step.To).Aircraft.Allows(r.team.Aircraft) {
		return fmt.Errorf("its type of aircraft may not land at %s", step.To)
	}
	if err := r.checkLoad(step.Legs); err != nil {
		return err
	}
	before := slices.DeleteFunc(slices.Clone(r.lastAboard()), func(l Lift) bool {
		return r.plan.Facts.putsOff(l.LiftID, r.team.Name, r.lastFlight.End, step.Start)
	})
	for _, lift := range before {
		at := indexOfLift(step.Legs, lift.LiftID)
		if at >= 0 && r.destination(lift.LiftID) == r.at {
			return fmt.Errorf("%v stays aboard at its destination", lift.LiftID)
		}
		if at >= 0 && step.Legs[at] != lift {
			return fmt.Errorf("%v changes size on the way", lift.LiftID)
		}
		if at >= 0 && r.isOff(r.notBeforeNow(r.lastFlight.End), step.Start) {
			return fmt.Errorf("%v is aboard during a Break or a Down", lift.LiftID)
		}
	}
	return r.checkTurns(anyMissing(before, step.Legs), anyMissing(step.Legs, before), r.lastFlight != nil)
}

func (r *routeCheck) checkOpen(name HLZName, at Time) error {
	switch hlz := r.day.HLZ(name); {
	case hlz == nil:
		return fmt.Errorf("no HLZ is called %q", name)
	case hlz.Hours != nil && !hlz.Hours.Contains(at):
		return fmt.Errorf("%s is closed at %v", name, at)
	}
	for _, event := range r.day.Events {
		if event.Kind == Closed && event.HLZ == name && event.overlaps(at, at) {
			return fmt.Errorf("%s is closed at %v", name, at)
		}
	}
	return nil
}

func (r *routeCheck) checkLoad(lifts []Lift) error {
	var pax int
	var weight Pounds
	for i, lift := range lifts {
		if indexOfLift(lifts, lift.LiftID) != i {
			return fmt.Errorf("%v is listed twice", lift.LiftID)
		}
		_, leg := r.leg(lift.LiftID)
		if leg == nil && !r.boardedInPast(lift.LiftID) {
			return fmt.Errorf("%v is not a leg of the day", lift.LiftID)
		}
		if leg != nil && leg.FliesAlone && len(lifts) > 1 && slices.ContainsFunc(lifts, func(l Lift) bool { return !r.boardedInPast(l.LiftID) }) {
			return fmt.Errorf("%v flies alone, but shares a flight", lift.LiftID)
		}
		pax += lift.Pax
		weight += r.day.Weight(lift)
	}
	if pax > r.team.Seats {
		return fmt.Errorf("too many passengers: %d on %d seats", pax, r.team.Seats)
	}
	if r.team.Payload > 0 && weight > r.team.Payload {
		return fmt.Errorf("too heavy: %d lb on a payload of %d", weight, r.team.Payload)
	}
	return nil
}

func (r *routeCheck) boardedInPast(id LiftID) bool {
	return slices.ContainsFunc(r.journeys[legRef{id.AMR, id.Leg}], func(j journey) bool {
		return j.first().LiftID == id && r.hasLeft(j.last())
	})
}
