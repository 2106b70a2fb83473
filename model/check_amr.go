package model

import (
	"errors"
	"fmt"
	"slices"
)

func (a *account) checkAMRs() error {
	for i := range a.day.AMRs {
		amr := &a.day.AMRs[i]
		if a.touched[amr.ID] {
			if err := errors.Join(a.checkLegs(amr), a.checkSameTeam(amr)); err != nil {
				return err
			}
		}
		switch {
		case a.whole[amr.ID]:
		case a.touched[amr.ID] && !a.begun[amr.ID]:
			return fmt.Errorf("%s is flown in part", amr.ID)
		case amr.Decision == MustFly && !slices.Contains(a.plan.Facts.Excused, amr.ID):
			return fmt.Errorf("%s must fly, but is not flown", amr.ID)
		}
	}
	return nil
}

func (a *account) checkLegs(amr *AMR) error {
	var previous []journey
	for i := range amr.Legs {
		leg := &amr.Legs[i]
		journeys := a.journeys[legRef{amr.ID, leg.Number}]
		for _, j := range journeys {
			err := a.checkJourney(amr, leg, j)
			if err == nil && !a.hasLeft(j.first()) {
				err = errors.Join(a.checkRequest(amr, leg, j), a.checkOrder(leg, j.first(), previous))
			}
			if err != nil {
				return fmt.Errorf("%v: %w", j.first().LiftID, err)
			}
		}
		if len(journeys) > 0 {
			previous = journeys
		}
	}
	return nil
}

// checkJourney judges who carries a lift and where it is left, as far as that is still to happen.
func (a *account) checkJourney(amr *AMR, leg *Leg, j journey) error {
	for i, ride := range j {
		var err error
		switch {
		case a.hasLeft(ride):
		case i > 0 && a.stranding(j[i-1]) != nil:
			err = a.checkOnward(amr, leg, j[i-1], ride)
		// The routes have been checked, so the team exists.
		case !a.day.Team(ride.Team).MayFly(amr, leg):
			err = fmt.Errorf("%s may not fly it", ride.Team)
		case i > 0:
			err = a.checkTransfer(leg, j[i-1], ride)
		}
		if err != nil {
			return err
		}
	}
	last, to := j.last(), a.destination(j.last().LiftID)
	if !a.hasLanded(last) && a.stranding(last) == nil && to != "" && last.To != to {
		return fmt.Errorf("gets off at %s, not at its destination %s", last.To, to)
	}
	return nil
}

// hasLanded reports whether it is too late to take the group any further.
func (a *account) hasLanded(ride Ride) bool {
	return a.plan.Now != nil && ride.Landing <= *a.plan.Now || a.plan.IsFact(ride.Team, ride.Landing)
}

// checkOnward judges the ride that takes a stranded group on (rule 28). It may land late.
func (a *account) checkOnward(amr *AMR, leg *Leg, off, on Ride) error {
	team, open := a.day.Team(on.Team), *leg
	// A leg that names only teams that have gone down is open to the others.
	if !slices.ContainsFunc(leg.Teams, func(name TeamName) bool { return name != off.Team && !a.wentDown(name, OpenStart) }) {
		open.Teams = nil
	}
	switch {
	case amr.Decision == DoNotFly:
		return errors.New("is taken on, but marked Do not fly")
	case !team.MayFly(amr, &open):
		return fmt.Errorf("%s may not fly it", team.Name)
	case on.From != off.To:
		return fmt.Errorf("is stranded at %s, but boards at %s", off.To, on.From)
	case on.Lift != off.Lift:
		return errors.New("changes size on the way")
	case on.TakeOff < a.stranding(off).At.Add(a.wholePeriods(team.Turn)):
		return fmt.Errorf("has no time to change aircraft at %s", on.From)
	case leg.EarliestArrival != nil && on.Landing < *leg.EarliestArrival:
		return fmt.Errorf("lands at %v, before its Earliest arrival", on.Landing)
	}
	return a.checkDelay(amr, journey{on})
}

func (a *account) checkTransfer(leg *Leg, off, on Ride) error {
	switch {
	case !a.plan.Transfers || off.To == leg.To:
		return errors.New("boards twice")
	case on.From != off.To:
		return fmt.Errorf("gets off at %s, but boards again at %s", off.To, on.From)
	case on.Lift != off.Lift:
		return errors.New("changes size on the way")
	case on.TakeOff.Sub(off.Landing) < a.wholePeriods(a.day.Team(on.Team).Turn):
		return fmt.Errorf("has no time to change teams at %s", on.From)
	}
	return nil
}

// checkRequest holds a lift that has yet to take off to its row of the AMRs sheet.
func (a *account) checkRequest(amr *AMR, leg *Leg, j journey) error {
	first := j.first()
	switch {
	case amr.Decision == DoNotFly:
		return errors.New("is flown, but marked Do not fly")
	case !slices.Contains(a.liftsLeft(amr, leg), first.Lift):
		return fmt.Errorf("the leg has no such lift of %d passengers and %d lb", first.Pax, first.Cargo)
	case first.From != leg.From:
		return fmt.Errorf("boards at %s, not at %s", first.From, leg.From)
	case first.TakeOff < leg.Window.From || j.last().Landing > leg.Window.Until:
		return fmt.Errorf("flies from %v to %v, outside its window", first.TakeOff, j.last().Landing)
	case leg.MaxRide > 0 && j.length() > leg.MaxRide:
		return fmt.Errorf("rides for %d min, over its Max ride of %d", j.length(), leg.MaxRide)
	case leg.LatestDeparture != nil && first.TakeOff > *leg.LatestDeparture:
		return fmt.Errorf("takes off at %v, after its Latest departure", first.TakeOff)
	case leg.EarliestArrival != nil && j.last().Landing < *leg.EarliestArrival:
		return fmt.Errorf("lands at %v, before its Earliest arrival", j.last().Landing)
	}
	return a.checkDelay(amr, j)
}

// checkDelay holds a ride to its priority's Max delay (rule 20).
func (a *account) checkDelay(amr *AMR, j journey) error {
	priority := a.day.Priority(amr.Priority)
	if priority == nil || priority.MaxDelay == nil {
		return nil
	}
	quickest, found := a.quickest(a.day.Team(j.first().Team), j.first().From, j.last().To)
	if found && j.length() > quickest+*priority.MaxDelay {
		return fmt.Errorf("rides for %d min, over the quickest %d plus its Max delay of %d", j.length(), quickest, *priority.MaxDelay)
	}
	return nil
}

// checkSameTeam holds an AMR to one team (rule 19). In a replan that is the team that carried it last,
// unless that team has gone down since.
func (a *account) checkSameTeam(amr *AMR) error {
	if !amr.SameTeam {
		return nil
	}
	var team TeamName
	for _, ride := range a.plan.Rides() {
		if ride.AMR != amr.ID {
			continue
		}
		if team != "" && ride.Team != team && !a.hasLeft(ride) {
			return fmt.Errorf("%s asks for the same team, but has %s and %s", amr.ID, team, ride.Team)
		}
		team = ride.Team
		if a.hasLeft(ride) && (a.stranding(ride) != nil || a.wentDown(team, ride.Landing)) {
			team = ""
		}
	}
	return nil
}

func (a *account) checkOrder(leg *Leg, first Ride, previous []journey) error {
	gap := max(leg.GroundTime, a.wholePeriods(a.day.Team(first.Team).Turn))
	for _, j := range previous {
		if a.isLeftStranded(j) {
			return errors.New("takes off, though its previous leg is left stranded")
		}
		if ready := j.last().Landing.Add(gap); first.TakeOff < ready {
			return fmt.Errorf("takes off at %v, but is not ready until %v, after its previous leg", first.TakeOff, ready)
		}
	}
	return nil
}
