package model

import (
	"errors"
	"fmt"
)

// provenWithin is how near its bound a plan must be to call itself optimal.
const provenWithin = Point / 100

// Check returns the first rule that the plan breaks, or nil if it can be flown and its
// spill list, objective and bounds are true to its steps. It is written apart from the solvers,
// and shares only MayFly, Cuts, CutsLeft and Weight with them.
//
// When the plan has a Now, the steps begun before it are facts: they count for position, fuel,
// hours and cost, but are not judged against a day that may have been edited since.
// So are the steps that an event fixed. Check takes both on trust, and CheckReplan does not.
func Check(day *Day, plan *Plan) error {
	if day.Settings.Period <= 0 {
		return errors.New("the day has no period")
	}
	l := newAccount(day, plan)
	for _, check := range []func() error{l.checkRoutes, l.checkAMRs, l.checkEvents, l.checkSpill, l.checkFigures} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// wholePeriods rounds a length of time up to whole periods.
func (a *account) wholePeriods(m Minutes) Minutes {
	period := a.day.Settings.Period
	return (m + period - 1) / period * period
}

// leg finds the lift's leg in the day. Either result is nil when it has been deleted.
func (a *account) leg(id LiftID) (*AMR, *Leg) {
	amr := a.amrs[id.AMR]
	if amr == nil {
		return nil, nil
	}
	return amr, amr.Leg(id.Leg)
}

// destination is where the lift must get off, or empty if the day no longer says.
func (a *account) destination(id LiftID) HLZName {
	amr, leg := a.leg(id)
	if leg == nil || amr.Decision == DoNotFly && a.day.HLZ(leg.To) == nil {
		return ""
	}
	return leg.To
}

func (a *account) checkRoutes() error {
	routed := make(map[TeamName]bool, len(a.plan.Routes))
	for _, route := range a.plan.Routes {
		if routed[route.Team] {
			return fmt.Errorf("%s has two routes", route.Team)
		}
		routed[route.Team] = true
		allPast := len(route.Steps) > 0 && a.plan.IsFact(route.Team, route.Steps[len(route.Steps)-1].Start)
		if a.day.Team(route.Team) == nil && !allPast {
			return fmt.Errorf("no team is called %q", route.Team)
		}
	}
	for i := range a.day.Teams {
		team := &a.day.Teams[i]
		if err := a.checkRoute(team, a.plan.Steps(team.Name)); err != nil {
			return err
		}
	}
	return nil
}

func (a *account) checkSpill() error {
	spilled := make(map[AMRID]bool, len(a.plan.Spill))
	for _, spill := range a.plan.Spill {
		switch {
		case a.amrs[spill.AMR] == nil:
			return fmt.Errorf("the spill lists %s, which is not an AMR of the day", spill.AMR)
		case spilled[spill.AMR]:
			return fmt.Errorf("the spill lists %s twice", spill.AMR)
		case a.whole[spill.AMR]:
			return fmt.Errorf("the spill lists %s, which is flown", spill.AMR)
		}
		spilled[spill.AMR] = true
	}
	for i := range a.day.AMRs {
		if id := a.day.AMRs[i].ID; !a.whole[id] && !spilled[id] {
			return fmt.Errorf("%s is neither flown nor in the spill", id)
		}
	}
	return nil
}

func (a *account) checkFigures() error {
	plan, objective := a.plan, a.objective()
	switch {
	case plan.Objective != objective:
		return fmt.Errorf("the plan claims an objective of %f, but its steps give %f", plan.Objective.Float(), objective.Float())
	case plan.Bound != nil && *plan.Bound < objective:
		return fmt.Errorf("the bound %f is below the plan's own objective %f", plan.Bound.Float(), objective.Float())
	case plan.ValueBound != nil && *plan.ValueBound < a.value():
		return fmt.Errorf("the bound on value %v is below the value flown %v", *plan.ValueBound, a.value())
	case plan.Optimal && (plan.Bound == nil || *plan.Bound-objective > provenWithin):
		return errors.New("the plan claims to be optimal, but has no bound that proves it")
	}
	return nil
}
