package model

import (
	"errors"
	"fmt"
	"slices"
)

func (l *ledger) checkAMRs() error {
	for i := range l.day.AMRs {
		amr := &l.day.AMRs[i]
		if l.touched[amr.ID] {
			if err := errors.Join(l.checkLegs(amr), l.checkSameTeam(amr)); err != nil {
				return err
			}
		}
		switch {
		case l.whole[amr.ID]:
		case l.touched[amr.ID] && !l.begun[amr.ID]:
			return fmt.Errorf("%s is flown in part", amr.ID)
		case amr.Decision == MustFly && !slices.Contains(l.plan.Facts.Excused, amr.ID):
			return fmt.Errorf("%s must fly, but is not flown", amr.ID)
		}
	}
	return nil
}

func (l *ledger) checkLegs(amr *AMR) error {
	var previous []journey
	for i := range amr.Legs {
		leg := &amr.Legs[i]
		journeys := l.journeys[legRef{amr.ID, leg.Number}]
		for _, j := range journeys {
			err := l.checkJourney(amr, leg, j)
			if err == nil && !l.hasLeft(j.first()) {
				err = errors.Join(l.checkRequest(amr, leg, j), l.checkOrder(leg, j.first(), previous))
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
func (l *ledger) checkJourney(amr *AMR, leg *Leg, j journey) error {
	for i, ride := range j {
		var err error
		switch {
		case l.hasLeft(ride):
		case i > 0 && l.stranding(j[i-1]) != nil:
			err = l.checkOnward(amr, leg, j[i-1], ride)
		// The routes have been checked, so the team exists.
		case !l.day.Team(ride.Team).MayFly(amr, leg):
			err = fmt.Errorf("%s may not fly it", ride.Team)
		case i > 0:
			err = l.checkTransfer(leg, j[i-1], ride)
		}
		if err != nil {
			return err
		}
	}
	last, to := j.last(), l.destination(j.last().LiftID)
	if !l.hasLanded(last) && l.stranding(last) == nil && to != "" && last.To != to {
		return fmt.Errorf("gets off at %s, not at its destination %s", last.To, to)
	}
	return nil
}

// hasLanded reports whether it is too late to take the group any further.
func (l *ledger) hasLanded(ride Ride) bool {
	return l.plan.Now != nil && ride.Landing <= *l.plan.Now || l.plan.IsFact(ride.Team, ride.Landing)
}

// checkOnward judges the ride that takes a stranded group on (rule 28). It may land late.
func (l *ledger) checkOnward(amr *AMR, leg *Leg, off, on Ride) error {
	team, open := l.day.Team(on.Team), *leg
	// A leg that names only teams that have gone down is open to the others.
	if !slices.ContainsFunc(leg.Teams, func(name TeamName) bool { return name != off.Team && !l.wentDown(name, OpenStart) }) {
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
	case on.TakeOff < l.stranding(off).At.Add(l.wholePeriods(team.Turn)):
		return fmt.Errorf("has no time to change aircraft at %s", on.From)
	case leg.EarliestArrival != nil && on.Landing < *leg.EarliestArrival:
		return fmt.Errorf("lands at %v, before its Earliest arrival", on.Landing)
	}
	return l.checkDelay(amr, journey{on})
}

func (l *ledger) checkTransfer(leg *Leg, off, on Ride) error {
	switch {
	case !l.plan.Transfers || off.To == leg.To:
		return errors.New("boards twice")
	case on.From != off.To:
		return fmt.Errorf("gets off at %s, but boards again at %s", off.To, on.From)
	case on.Lift != off.Lift:
		return errors.New("changes size on the way")
	case on.TakeOff.Sub(off.Landing) < l.wholePeriods(l.day.Team(on.Team).Turn):
		return fmt.Errorf("has no time to change teams at %s", on.From)
	}
	return nil
}

// checkRequest holds a lift that has yet to take off to its row of the AMRs sheet.
func (l *ledger) checkRequest(amr *AMR, leg *Leg, j journey) error {
	first := j.first()
	switch {
	case amr.Decision == DoNotFly:
		return errors.New("is flown, but marked Do not fly")
	case !slices.Contains(l.liftsLeft(amr, leg), first.Lift):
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
	return l.checkDelay(amr, j)
}

// checkDelay holds a ride to its priority's Max delay (rule 20).
func (l *ledger) checkDelay(amr *AMR, j journey) error {
	priority := l.day.Priority(amr.Priority)
	if priority == nil || priority.MaxDelay == nil {
		return nil
	}
	quickest, found := l.quickest(l.day.Team(j.first().Team), j.first().From, j.last().To)
	if found && j.length() > quickest+*priority.MaxDelay {
		return fmt.Errorf("rides for %d min, over the quickest %d plus its Max delay of %d", j.length(), quickest, *priority.MaxDelay)
	}
	return nil
}

// checkSameTeam holds an AMR to one team (rule 19). In a replan that is the team that carried it last,
// unless that team has gone down since.
func (l *ledger) checkSameTeam(amr *AMR) error {
	if !amr.SameTeam {
		return nil
	}
	var team TeamName
	for _, ride := range l.plan.Rides() {
		if ride.AMR != amr.ID {
			continue
		}
		if team != "" && ride.Team != team && !l.hasLeft(ride) {
			return fmt.Errorf("%s asks for the same team, but has %s and %s", amr.ID, team, ride.Team)
		}
		team = ride.Team
		if l.hasLeft(ride) && (l.stranding(ride) != nil || l.wentDown(team, ride.Landing)) {
			team = ""
		}
	}
	return nil
}

func (l *ledger) checkOrder(leg *Leg, first Ride, previous []journey) error {
	gap := max(leg.GroundTime, l.wholePeriods(l.day.Team(first.Team).Turn))
	for _, j := range previous {
		if l.isLeftStranded(j) {
			return errors.New("takes off, though its previous leg is left stranded")
		}
		if ready := j.last().Landing.Add(gap); first.TakeOff < ready {
			return fmt.Errorf("takes off at %v, but is not ready until %v, after its previous leg", first.TakeOff, ready)
		}
	}
	return nil
}
