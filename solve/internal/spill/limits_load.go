package spill

import (
	"fmt"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

const (
	// A group gives up at most one in leftBehind of its passengers or of its cargo.
	leftBehind = 3
	// cargoStep is the weight by which cargo is taken off.
	cargoStep model.Pounds = 50
)

// beforeTakeOff is a concession that spares a leg that has begun.
func (s scope) beforeTakeOff(c concession) []concession {
	change := c.onLeg
	c.onLeg = func(leg *model.Leg, steps int) {
		if !s.hasBegun(s.amr, s.amr.Leg(leg.Number)) {
			change(leg, steps)
		}
	}
	return []concession{c}
}

// lifts is how many lifts the leg flies in, or 0 if it flies whole.
func (c legChange) lifts() (lifts int) {
	for _, ride := range c.rides {
		lifts = max(lifts, ride.Lift.Lift)
	}
	return lifts
}

func (s scope) splits() kind {
	return kind{
		stage: load,
		concessions: s.beforeTakeOff(concession{steps: 1, step: splitBurden, onLeg: func(leg *model.Leg, _ int) {
			leg.CanSplit = leg.CanSplit || leg.Pax > 1 || leg.Cargo > 0
		}}),
		differ: func(c legChange) difference {
			return permission(c.leg.CanSplit != c.asked.CanSplit, splitBurden, fmt.Sprintf("split into %d lifts", c.lifts()))
		},
		takeBack: func(c legChange) { c.leg.CanSplit = c.asked.CanSplit || c.lifts() > 0 },
	}
}

// passengers lowers the most that any leg carries.
func (s scope) passengers() kind {
	var most int
	for _, leg := range s.amr.Legs {
		most = max(most, leg.Pax)
	}
	return kind{
		stage: load,
		concessions: s.beforeTakeOff(concession{steps: most / leftBehind, step: passengerBurden, sheds: true, onLeg: func(leg *model.Leg, steps int) {
			leg.Pax = min(leg.Pax, most-steps)
		}}),
		differ: func(c legChange) (d difference) {
			if fewer := c.asked.Pax - c.leg.Pax; fewer > 0 {
				d.burden, d.with = passengerBurden*burden(fewer), words.Count(fewer, "fewer passenger")
			}
			return d
		},
	}
}

// cargo lowers the most that any leg carries.
func (s scope) cargo() kind {
	var most model.Pounds
	for _, leg := range s.amr.Legs {
		most = max(most, leg.Cargo)
	}
	return kind{
		stage: load,
		concessions: s.beforeTakeOff(concession{steps: int(most / leftBehind / cargoStep), step: burden(cargoStep / poundsPerBurden), sheds: true, onLeg: func(leg *model.Leg, steps int) {
			leg.Cargo = min(leg.Cargo, most-cargoStep*model.Pounds(steps))
		}}),
		differ: func(c legChange) (d difference) {
			if less := c.asked.Cargo - c.leg.Cargo; less > 0 {
				d.burden, d.with = burden(less+poundsPerBurden-1)/poundsPerBurden, fmt.Sprintf("%d lb less cargo", less)
			}
			return d
		},
	}
}

func (s scope) namedTeams() kind {
	return kind{
		stage:       load,
		concessions: s.beforeTakeOff(concession{steps: 1, step: teamBurden, onLeg: func(leg *model.Leg, _ int) { leg.Teams = nil }}),
		differ: func(c legChange) difference {
			return permission(len(c.leg.Teams) != len(c.asked.Teams), teamBurden, "go with any team")
		},
		takeBack: func(c legChange) {
			// The teams that may fly a leg decide how it is cut, so a split leg keeps its leave.
			if c.lifts() == 0 && !slices.ContainsFunc(c.rides, func(r model.Ride) bool { return !slices.Contains(c.asked.Teams, r.Team) }) {
				c.leg.Teams = c.asked.Teams
			}
		},
	}
}
