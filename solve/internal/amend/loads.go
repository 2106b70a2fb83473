package amend

import (
	"fmt"
	"slices"

	"liftplan/model"
)

// fixEarlierLegs deals with a flight after Now that an event has fixed. If its passengers come by an earlier leg
// on another team, that team must keep to the issued plan until it has landed them.
func (a *amender) fixEarlierLegs() {
	issued := a.published.Rides()
	for grown := true; grown; {
		grown = false
		for _, ride := range a.rides() {
			for _, earlier := range issued {
				r := a.routes[earlier.Team]
				if needed := earlier.AMR == ride.AMR && earlier.Leg <= ride.Leg && earlier.Landing <= ride.TakeOff; needed && ride.TakeOff >= *a.Now &&
					r.interrupter == nil && len(r.rest) > 0 && r.rest[0].Start < earlier.Landing {
					r.takeUpTo(earlier.Landing)
					r.touched, grown = true, true
				}
			}
		}
	}
}

// dropNoShows takes off the flights each group that missed them (rule 29), and each that was cancelled before its take-off.
func (a *amender) dropNoShows() {
	for _, ride := range a.rides() {
		amr := a.day.AMR(ride.AMR)
		cancelled := amr == nil || amr.Leg(ride.Leg) == nil || amr.Decision == model.DoNotFly
		missed := false
		for _, e := range a.events {
			if e.Kind == model.NoShow && e.AMR == ride.AMR {
				missed = missed || e.Leg == ride.Leg && e.From <= ride.TakeOff && ride.TakeOff < e.Until
				cancelled = cancelled || e.Until == model.OpenEnd && e.From <= ride.TakeOff
			}
		}
		if missed || cancelled && ride.TakeOff >= *a.Now {
			a.drop(ride)
		}
	}
}

// dropAbsent takes off the flights each group that cannot have been there, since an event held up its earlier leg.
func (a *amender) dropAbsent() {
	if len(a.events) > 0 {
		issued := a.published.Rides()
		// The rides are in order of take-off, so one that is dropped can only affect those after it.
		var flown []model.Ride
		for _, ride := range a.rides() {
			at := slices.IndexFunc(issued, func(earlier model.Ride) bool {
				needed := earlier.AMR == ride.AMR && (earlier.Leg < ride.Leg || earlier.LiftID == ride.LiftID && earlier.To == ride.From) && earlier.Landing <= ride.TakeOff
				return needed && !slices.ContainsFunc(flown, func(r model.Ride) bool {
					return r.LiftID == earlier.LiftID && r.To == earlier.To && r.Landing <= ride.TakeOff
				})
			})
			if at < 0 {
				flown = append(flown, ride)
				continue
			}
			a.drop(ride)
			a.Problems = append(a.Problems, model.Problem{
				Severity: model.Notice, About: model.Subject{AMR: ride.AMR, Leg: ride.Leg},
				Message: fmt.Sprintf("%v cannot have been on its flight at %v, since the group had not yet reached %s. It counts as not flown.", ride.LiftID, ride.TakeOff, issued[at].To),
			})
		}
	}
	a.keepTrueStrandings()
}

func (a *amender) drop(ride model.Ride) {
	steps := a.routes[ride.Team].done
	for i, step := range steps {
		if step.Kind == model.Flight && ride.TakeOff <= step.Start && step.End <= ride.Landing {
			steps[i].Legs = slices.DeleteFunc(slices.Clone(step.Legs), func(l model.Lift) bool { return l.LiftID == ride.LiftID })
			if len(steps[i].Legs) == 0 {
				steps[i].Legs = nil
			}
		}
	}
}

// keepTrueStrandings drops each stranding that is listed twice, or whose ride has been dropped.
func (a *amender) keepTrueStrandings() {
	var kept []model.Stranding
	for _, ride := range a.rides() {
		if at := slices.IndexFunc(a.Facts.Stranded, func(s model.Stranding) bool { return Ends(s, ride) }); at >= 0 {
			kept = append(kept, a.Facts.Stranded[at])
		}
	}
	a.Facts.Stranded = kept
}

// Ends reports whether the stranding is the end of the ride.
func Ends(s model.Stranding, ride model.Ride) bool {
	return s.Lift.LiftID == ride.LiftID && s.Team == ride.Team && s.HLZ == ride.To && s.At >= ride.Landing
}
