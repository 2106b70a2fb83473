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
func CheckPast(published, plan *Plan, now Time) error {
	for _, route := range slices.Concat(published.Routes, plan.Routes) {
		if err := checkPastSteps(published.Steps(route.Team), plan.Steps(route.Team), now); err != nil {
			return fmt.Errorf("%s: %w", route.Team, err)
		}
	}
	return nil
}

// CheckReplan is Check and CheckPast together. With both plans and the day in hand, it also sees
// that a group which sat aboard through a stop at the plan's Now is not left there.
func CheckReplan(day *Day, published, plan *Plan) error {
	if err := Check(day, plan); err != nil || plan.Now == nil {
		return err
	}
	return errors.Join(CheckPast(published, plan, *plan.Now), newLedger(day, plan).checkDelivered(published))
}

func (l *ledger) checkDelivered(published *Plan) error {
	for _, ride := range published.Rides() {
		to := l.destination(ride.LiftID)
		if !l.isPast(ride.TakeOff) || ride.Landing <= *l.plan.Now || to == "" {
			continue
		}
		for _, j := range l.journeys[legRef{ride.AMR, ride.Leg}] {
			if last := j.last(); last.LiftID == ride.LiftID && last.To != to {
				return fmt.Errorf("%v was aboard at %v, and is left at %s, not at %s", ride.LiftID, *l.plan.Now, last.To, to)
			}
		}
	}
	return nil
}

func checkPastSteps(published, planned []Step, now Time) error {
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
		if i >= len(is) || !equalSteps(step, is[i]) {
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
