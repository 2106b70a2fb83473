package model

import (
	"errors"
	"fmt"
	"slices"
)

// CheckPast returns an error unless the published steps begun before now stand unchanged in the
// plan, and no other step begins before now. Only time with the engines off may differ: a shutdown
// under way may end at another time from now on, a shutdown that would end the route is left off,
// and a team that had finished may go on after a shutdown that covers the time it was parked.
//
// The events in the plan's Facts change the past as rules 27 to 30 say, and no further.
func CheckPast(published, plan *Plan, now Time) error {
	c := pastCheck{published: published, plan: plan, now: now}
	for _, route := range slices.Concat(published.Routes, plan.Routes) {
		var err error
		if _, touched := plan.Facts.Fixed[route.Team]; touched {
			err = c.checkAmended(route.Team)
		} else {
			err = c.checkUnchanged(published.Steps(route.Team), plan.Steps(route.Team), now)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", route.Team, err)
		}
	}
	return nil
}

// pastCheck compares a plan with the published one that it was made from.
type pastCheck struct {
	published, plan *Plan
	now             Time
}

// stands reports whether the step is the published one, but for any lifts that missed it.
func (c *pastCheck) stands(was, is Step) bool {
	sameLoad := c.carriesTheSame(was, is)
	was.Legs = is.Legs
	return sameLoad && equalSteps(was, is)
}

func (c *pastCheck) carriesTheSame(was, is Step) bool {
	return !slices.ContainsFunc(is.Legs, func(l Lift) bool { return !slices.Contains(was.Legs, l) }) &&
		!slices.ContainsFunc(was.Legs, func(l Lift) bool { return !slices.Contains(is.Legs, l) && !c.mayMiss(l.LiftID, is) })
}

// mayMiss reports whether a lift has a reason not to be on its published flight: it was a No show,
// an event kept it from getting there, or the flight has yet to leave and its AMR is no longer flown.
func (c *pastCheck) mayMiss(id LiftID, flight Step) bool {
	if slices.ContainsFunc(c.plan.Facts.Events, func(e TakenEvent) bool { return e.Kind == NoShow && e.AMR == id.AMR && e.Leg == id.Leg }) {
		return true
	}
	rides := slices.DeleteFunc(c.plan.Rides(), func(r Ride) bool { return r.AMR != id.AMR })
	if flight.Start >= c.now && !slices.ContainsFunc(rides, func(r Ride) bool { return r.Leg == id.Leg }) {
		return true
	}
	return len(c.plan.Facts.Events) > 0 && slices.ContainsFunc(c.published.Rides(), func(was Ride) bool {
		comesFirst := was.AMR == id.AMR && was.Leg <= id.Leg && was.Landing <= flight.Start
		return comesFirst && !slices.ContainsFunc(rides, func(r Ride) bool {
			return r.LiftID == was.LiftID && r.To == was.To && r.Landing <= was.Landing && c.plan.IsFact(r.Team, r.TakeOff)
		})
	})
}

// CheckReplan is Check and CheckPast together. With both plans and the day in hand, it also sees that those
// aboard at Now are delivered, that the plan's Facts follow from the day's events, and that notice is given.
func CheckReplan(day *Day, published, plan *Plan) error {
	if err := Check(day, plan); err != nil {
		return err
	}
	l := newAccount(day, plan)
	if err := l.checkFacts(published); err != nil || plan.Now == nil {
		return err
	}
	return errors.Join(CheckPast(published, plan, *plan.Now), l.checkDelivered(published), l.checkNotice(published))
}

// checkDelivered finds a group that sat aboard through a stop, and is left there.
func (a *account) checkDelivered(published *Plan) error {
	for _, was := range published.Rides() {
		to := a.destination(was.LiftID)
		for _, ride := range slices.Concat(a.journeys[legRef{was.AMR, was.Leg}]...) {
			if ride.LiftID != was.LiftID || ride.From != was.From || !a.hasLeft(ride) {
				continue
			}
			if to != "" && ride.To != to && (ride.To != was.To || !a.hasLanded(ride)) && a.stranding(ride) == nil {
				return fmt.Errorf("%v was aboard at %v, and is left at %s, not at %s", ride.LiftID, *a.plan.Now, ride.To, to)
			}
		}
	}
	return nil
}

// checkUnchanged holds a team that no event has touched to its issued steps.
func (c *pastCheck) checkUnchanged(published, planned []Step, now Time) error {
	was, is := stepsBegun(published, now), stepsBegun(planned, now)
	last := len(was) - 1
	switch {
	case last < 0:
	case was[last].Kind == Shutdown && len(planned) == last:
		was = was[:last]
	case len(is) == len(was) && shutDownAt(was[last], now) && shutDownAt(is[last], now):
		was, is = was[:last], is[:last]
	case len(is) == len(was)+1 && len(was) == len(published) && shutDownAt(is[last+1], now):
		is = is[:last+1]
	}
	for i, step := range was {
		if i >= len(is) || !c.stands(step, is[i]) {
			return fmt.Errorf("the %s begun at %v has been changed", step.Kind, step.Start)
		}
	}
	if len(is) > len(was) {
		return fmt.Errorf("a %s has been added at %v, before %v", is[len(was)].Kind, is[len(was)].Start, now)
	}
	return nil
}

func stepsBegun(steps []Step, now Time) []Step {
	if at := slices.IndexFunc(steps, func(s Step) bool { return s.Start >= now }); at >= 0 {
		return steps[:at]
	}
	return steps
}

func shutDownAt(step Step, now Time) bool { return step.Kind == Shutdown && step.End >= now }

func equalSteps(a, b Step) bool {
	return a.Kind == b.Kind && a.From == b.From && a.To == b.To && a.Start == b.Start && a.End == b.End &&
		len(a.Legs) == len(b.Legs) &&
		!slices.ContainsFunc(a.Legs, func(l Lift) bool { return !slices.Contains(b.Legs, l) })
}
