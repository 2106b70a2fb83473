package model

import "slices"

// Objective is the value of the AMRs that the plan flies whole, less the costs of its steps and rides.
func Objective(day *Day, plan *Plan) Score { return newLedger(day, plan).objective() }

// ValueFlown is the value of the AMRs that the plan flies whole, costs aside.
func ValueFlown(day *Day, plan *Plan) Score { return newLedger(day, plan).value() }

// FlownWhole is the set of the day's AMRs of which the plan flies every leg.
// One marked DoNotFly counts only if all of it took off before the plan's Now.
func FlownWhole(day *Day, plan *Plan) map[AMRID]bool { return newLedger(day, plan).whole }

// legRef names a leg, whatever lifts it flies in.
type legRef struct {
	amr    AMRID
	number int
}

// journey is the rides of one lift, in order: several only where it changes teams or is stranded.
type journey []Ride

func (j journey) first() Ride { return j[0] }
func (j journey) last() Ride  { return j[len(j)-1] }

func (j journey) length() Minutes { return j.last().Landing.Sub(j.first().TakeOff) }

// ledger is a plan sorted by who is carried. It takes the steps on trust: Check judges them.
type ledger struct {
	day      *Day
	plan     *Plan
	amrs     map[AMRID]*AMR
	journeys map[legRef][]journey
	whole    map[AMRID]bool
	// begun holds the AMRs with a lift that took off before Now, and touched those with any lift flown.
	begun, touched map[AMRID]bool
}

func newLedger(day *Day, plan *Plan) *ledger {
	l := &ledger{
		day: day, plan: plan,
		amrs:     make(map[AMRID]*AMR, len(day.AMRs)),
		journeys: make(map[legRef][]journey, len(day.AMRs)),
		whole:    make(map[AMRID]bool, len(day.AMRs)),
		touched:  make(map[AMRID]bool, len(day.AMRs)),
		begun:    map[AMRID]bool{},
	}
	for _, ride := range plan.Rides() {
		l.enter(ride)
	}
	for i := range day.AMRs {
		amr := &day.AMRs[i]
		l.amrs[amr.ID] = amr
		if l.touched[amr.ID] && l.fliesWhole(amr) {
			l.whole[amr.ID] = true
		}
	}
	return l
}

func (l *ledger) enter(ride Ride) {
	l.touched[ride.AMR] = true
	if l.hasLeft(ride) {
		l.begun[ride.AMR] = true
	}
	ref := legRef{ride.AMR, ride.Leg}
	for i, j := range l.journeys[ref] {
		if j.first().LiftID == ride.LiftID {
			l.journeys[ref][i] = append(j, ride)
			return
		}
	}
	l.journeys[ref] = append(l.journeys[ref], journey{ride})
}

// hasLeft reports whether the ride's take-off is a fact, taken over from an earlier plan or fixed by an event.
func (l *ledger) hasLeft(ride Ride) bool { return l.plan.IsFact(ride.Team, ride.TakeOff) }

// stranding returns the stranding that ends the ride, or nil.
func (l *ledger) stranding(ride Ride) *Stranding {
	for i, s := range l.plan.Facts.Stranded {
		if s.Lift.LiftID == ride.LiftID && s.Team == ride.Team && s.HLZ == ride.To && s.At >= ride.Landing {
			return &l.plan.Facts.Stranded[i]
		}
	}
	return nil
}

// isLeftStranded reports whether the journey ends where a Down put the group off, short of its destination.
func (l *ledger) isLeftStranded(j journey) bool {
	return l.stranding(j.last()) != nil && j.last().To != l.destination(j.last().LiftID)
}

// paidTime is the journey's length, less any time for which the group was stranded.
func (l *ledger) paidTime(j journey) Minutes {
	length := j.length()
	for i, ride := range j[:len(j)-1] {
		if l.stranding(ride) != nil {
			length -= j[i+1].TakeOff.Sub(ride.Landing)
		}
	}
	return length
}

func (l *ledger) fliesWhole(amr *AMR) bool {
	for i := range amr.Legs {
		if !l.fliesLeg(amr, &amr.Legs[i]) {
			return false
		}
	}
	return len(amr.Legs) > 0
}

// fliesLeg reports whether all of the leg's group is carried.
func (l *ledger) fliesLeg(amr *AMR, leg *Leg) bool {
	journeys := l.journeys[legRef{amr.ID, leg.Number}]
	for _, lift := range l.liftsLeft(amr, leg) {
		if amr.Decision == DoNotFly || !slices.ContainsFunc(journeys, func(j journey) bool { return j.first().LiftID == lift.LiftID }) {
			return false
		}
	}
	return !slices.ContainsFunc(journeys, l.isLeftStranded)
}

// liftsLeft is what the leg still has to fly at the plan's Now, cut in the way that the plan chose (rule 24).
// If the plan follows none of the ways allowed, it is the first of them.
func (l *ledger) liftsLeft(amr *AMR, leg *Leg) []Lift {
	var gone, planned []Lift
	for _, j := range l.journeys[legRef{amr.ID, leg.Number}] {
		if l.hasLeft(j.first()) {
			gone = append(gone, j.first().Lift)
		} else {
			planned = append(planned, j.first().Lift)
		}
	}
	cuts := l.day.CutsLeft(amr, leg, gone)
	for _, lifts := range cuts {
		if !slices.ContainsFunc(planned, func(lift Lift) bool { return !slices.Contains(lifts, lift) }) {
			return lifts
		}
	}
	return cuts[0]
}

func (l *ledger) value() Score {
	var value Score
	for id := range l.whole {
		value += l.day.Value(l.amrs[id])
	}
	return value
}

func (l *ledger) objective() Score {
	objective := l.value()
	for _, route := range l.plan.Routes {
		// A team that was deleted after it flew has left no rates behind.
		if team := l.day.Team(route.Team); team != nil {
			objective -= aircraftCost(team, route.Steps)
		}
	}
	for _, journeys := range l.journeys {
		for _, j := range journeys {
			objective -= l.day.Settings.PassengerCost.For(l.paidTime(j))
		}
	}
	return objective
}

func aircraftCost(team *Team, steps []Step) Score {
	var cost Score
	if len(steps) > 0 {
		cost = team.LaunchCost
	}
	for _, step := range steps {
		switch step.Kind {
		case Flight:
			cost += team.FlightCost.For(step.Length())
		case Turn, Refuel, Wait:
			cost += team.GroundCost.For(step.Length())
		case Shutdown:
		}
	}
	return cost
}
