package model

import "slices"

// Objective is the value of the AMRs that the plan flies whole, less the costs of its steps and rides.
func Objective(day *Day, plan *Plan) Score { return newAccount(day, plan).objective() }

// ValueFlown is the value of the AMRs that the plan flies whole, costs aside.
func ValueFlown(day *Day, plan *Plan) Score { return newAccount(day, plan).value() }

// FlownWhole is the set of the day's AMRs of which the plan flies every leg.
// One marked DoNotFly counts only if all of it took off before the plan's Now.
func FlownWhole(day *Day, plan *Plan) map[AMRID]bool { return newAccount(day, plan).whole }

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

// account is a plan sorted by who is carried. It takes the steps on trust: Check judges them.
type account struct {
	day      *Day
	plan     *Plan
	amrs     map[AMRID]*AMR
	journeys map[legRef][]journey
	whole    map[AMRID]bool
	// begun holds the AMRs with a lift that took off before Now, and touched those with any lift flown.
	begun, touched map[AMRID]bool
}

func newAccount(day *Day, plan *Plan) *account {
	a := &account{
		day: day, plan: plan,
		amrs:     make(map[AMRID]*AMR, len(day.AMRs)),
		journeys: make(map[legRef][]journey, len(day.AMRs)),
		whole:    make(map[AMRID]bool, len(day.AMRs)),
		touched:  make(map[AMRID]bool, len(day.AMRs)),
		begun:    map[AMRID]bool{},
	}
	for _, ride := range plan.Rides() {
		a.enter(ride)
	}
	for i := range day.AMRs {
		amr := &day.AMRs[i]
		a.amrs[amr.ID] = amr
		if a.touched[amr.ID] && a.fliesWhole(amr) {
			a.whole[amr.ID] = true
		}
	}
	return a
}

func (a *account) enter(ride Ride) {
	a.touched[ride.AMR] = true
	if a.hasLeft(ride) {
		a.begun[ride.AMR] = true
	}
	ref := legRef{ride.AMR, ride.Leg}
	for i, j := range a.journeys[ref] {
		if j.first().LiftID == ride.LiftID {
			a.journeys[ref][i] = append(j, ride)
			return
		}
	}
	a.journeys[ref] = append(a.journeys[ref], journey{ride})
}

// hasLeft reports whether the ride's take-off is a fact, taken over from an earlier plan or fixed by an event.
func (a *account) hasLeft(ride Ride) bool { return a.plan.IsFact(ride.Team, ride.TakeOff) }

// stranding returns the stranding that ends the ride, or nil.
func (a *account) stranding(ride Ride) *Stranding {
	for i, s := range a.plan.Facts.Stranded {
		if s.Lift.LiftID == ride.LiftID && s.Team == ride.Team && s.HLZ == ride.To && s.At >= ride.Landing {
			return &a.plan.Facts.Stranded[i]
		}
	}
	return nil
}

// isLeftStranded reports whether the journey ends where a Down put the group off, short of its destination.
func (a *account) isLeftStranded(j journey) bool {
	return a.stranding(j.last()) != nil && j.last().To != a.destination(j.last().LiftID)
}

// paidTime is the journey's length, less any time for which the group was stranded.
func (a *account) paidTime(j journey) Minutes {
	length := j.length()
	for i, ride := range j[:len(j)-1] {
		if a.stranding(ride) != nil {
			length -= j[i+1].TakeOff.Sub(ride.Landing)
		}
	}
	return length
}

func (a *account) fliesWhole(amr *AMR) bool {
	for i := range amr.Legs {
		if !a.fliesLeg(amr, &amr.Legs[i]) {
			return false
		}
	}
	return len(amr.Legs) > 0
}

// fliesLeg reports whether all of the leg's group is carried.
func (a *account) fliesLeg(amr *AMR, leg *Leg) bool {
	journeys := a.journeys[legRef{amr.ID, leg.Number}]
	for _, lift := range a.liftsLeft(amr, leg) {
		if amr.Decision == DoNotFly || !slices.ContainsFunc(journeys, func(j journey) bool { return j.first().LiftID == lift.LiftID }) {
			return false
		}
	}
	return !slices.ContainsFunc(journeys, a.isLeftStranded)
}

// liftsLeft is what the leg still has to fly at the plan's Now, cut in the way that the plan chose (rule 24).
// If the plan follows none of the ways allowed, it is the first of them.
func (a *account) liftsLeft(amr *AMR, leg *Leg) []Lift {
	var gone, planned []Lift
	for _, j := range a.journeys[legRef{amr.ID, leg.Number}] {
		if a.hasLeft(j.first()) {
			gone = append(gone, j.first().Lift)
		} else {
			planned = append(planned, j.first().Lift)
		}
	}
	cuts := a.day.CutsLeft(amr, leg, gone)
	for _, lifts := range cuts {
		if !slices.ContainsFunc(planned, func(lift Lift) bool { return !slices.Contains(lifts, lift) }) {
			return lifts
		}
	}
	return cuts[0]
}

func (a *account) value() Score {
	var value Score
	for id := range a.whole {
		value += a.day.Value(a.amrs[id])
	}
	return value
}

func (a *account) objective() Score {
	objective := a.value()
	for _, route := range a.plan.Routes {
		// A team that was deleted after it flew has left no rates behind.
		if team := a.day.Team(route.Team); team != nil {
			objective -= aircraftCost(team, route.Steps)
		}
	}
	for _, journeys := range a.journeys {
		for _, j := range journeys {
			objective -= a.day.Settings.PassengerCost.For(a.paidTime(j))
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
