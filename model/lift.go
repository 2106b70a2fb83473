package model

import (
	"fmt"
	"slices"
)

// LiftID names a leg, or one lift of a leg that was split.
type LiftID struct {
	AMR AMRID `json:"amr"`
	Leg int   `json:"leg"`
	// Lift counts from 1, and is 0 for a leg that flies as one group.
	Lift int `json:"lift,omitempty"`
}

// String is the lift as a message names it: "A114 leg 2", or "A114 leg 2 lift 1".
func (id LiftID) String() string {
	if id.Lift == 0 {
		return fmt.Sprintf("%s leg %d", id.AMR, id.Leg)
	}
	return fmt.Sprintf("%s leg %d lift %d", id.AMR, id.Leg, id.Lift)
}

// Lift is a group that flies together: a whole leg, or its share of a split one.
type Lift struct {
	LiftID
	Pax   int    `json:"pax"`
	Cargo Pounds `json:"cargo,omitempty"`
}

// MaxLifts is the most lifts that one leg is cut into. A group that needs more stays whole, and spills.
const MaxLifts = 100

// Weight is what the lift counts against a team's payload.
func (d *Day) Weight(lift Lift) Pounds {
	return Pounds(lift.Pax)*d.Settings.PassengerWeight + lift.Cargo
}

// Fits reports whether the lift alone is within the team's seats and payload.
func (d *Day) Fits(team *Team, lift Lift) bool {
	return lift.Pax <= team.Seats && (team.Payload == 0 || d.Weight(lift) <= team.Payload)
}

// MayFly reports whether the leg's Team column and the team's Priorities let the team carry the leg.
func (t *Team) MayFly(amr *AMR, leg *Leg) bool {
	return (len(leg.Teams) == 0 || slices.Contains(leg.Teams, t.Name)) &&
		(len(t.Priorities) == 0 || slices.Contains(t.Priorities, amr.Priority))
}

// Lifts returns the fewest groups in which a leg can fly. That is the whole leg, unless it can split
// and fits no team that may fly it: then it is the fewest near-equal lifts that fit one.
func (d *Day) Lifts(amr *AMR, leg *Leg) []Lift {
	return d.Cuts(amr, leg)[0]
}

// Cuts returns the ways in which a leg may fly (rule 24), fewest lifts first. For a leg that can split
// they are, for each size of team that may fly it, the fewest near-equal lifts that fit that size.
// The first is always Lifts.
func (d *Day) Cuts(amr *AMR, leg *Leg) [][]Lift {
	return d.cutsOf(amr, leg, Lift{LiftID{amr.ID, leg.Number, 0}, leg.Pax, leg.Cargo})
}

// CutsLeft returns the ways in which the rest of a leg may fly, once some of its lifts have taken off.
// The cut that they began is kept. If the leg or the teams have been edited since, whoever is still
// waiting is cut anew, under the numbers not yet used. If nobody is waiting, the one cut is empty.
func (d *Day) CutsLeft(amr *AMR, leg *Leg, gone []Lift) [][]Lift {
	cuts := d.Cuts(amr, leg)
	if len(gone) == 0 {
		return cuts
	}
	var begun [][]Lift
	for _, lifts := range cuts {
		if !slices.ContainsFunc(gone, func(l Lift) bool { return !slices.Contains(lifts, l) }) {
			begun = append(begun, slices.DeleteFunc(lifts, func(l Lift) bool { return slices.Contains(gone, l) }))
		}
	}
	if begun != nil {
		return begun
	}
	waiting := Lift{LiftID{amr.ID, leg.Number, 0}, leg.Pax, leg.Cargo}
	for _, lift := range gone {
		waiting.Pax, waiting.Cargo = max(0, waiting.Pax-lift.Pax), max(0, waiting.Cargo-lift.Cargo)
	}
	if gone[0].Lift == 0 || waiting.Pax == 0 && waiting.Cargo == 0 {
		return [][]Lift{nil}
	}
	cuts = d.cutsOf(amr, leg, waiting)
	for _, lifts := range cuts {
		renumber(lifts, gone)
	}
	return cuts
}

// LiftsLeft is the first of CutsLeft: the fewest lifts that follow those that have taken off.
// A leg that took off as one group has none left, whatever it now says.
func (d *Day) LiftsLeft(amr *AMR, leg *Leg, gone []Lift) []Lift {
	return d.CutsLeft(amr, leg, gone)[0]
}

func renumber(lifts, gone []Lift) {
	number := 1
	for i := range lifts {
		for slices.ContainsFunc(gone, func(l Lift) bool { return l.Lift == number }) {
			number++
		}
		lifts[i].Lift = number
		number++
	}
}

func (d *Day) cutsOf(amr *AMR, leg *Leg, group Lift) [][]Lift {
	var cuts [][]Lift
	for i := range d.Teams {
		if team := &d.Teams[i]; leg.CanSplit && team.MayFly(amr, leg) {
			if lifts := d.cutToFit(team, group); lifts != nil {
				cuts = append(cuts, lifts)
			}
		}
	}
	if cuts == nil {
		return [][]Lift{{group}}
	}
	slices.SortFunc(cuts, func(a, b []Lift) int { return len(a) - len(b) })
	return slices.CompactFunc(cuts, func(a, b []Lift) bool { return len(a) == len(b) })
}

// cutToFit returns the fewest lifts that each fit the team, or nil if there would be too many.
func (d *Day) cutToFit(team *Team, group Lift) []Lift {
	if d.Fits(team, group) {
		return []Lift{group}
	}
	for count := 2; count <= MaxLifts; count++ {
		if lifts := cut(group, count); !slices.ContainsFunc(lifts, func(l Lift) bool { return !d.Fits(team, l) }) {
			return lifts
		}
	}
	return nil
}

// cut gives odd passengers to the first lifts and odd pounds to the last.
func cut(whole Lift, count int) []Lift {
	lifts := make([]Lift, count)
	for i := range lifts {
		lifts[i] = Lift{
			LiftID: LiftID{whole.AMR, whole.Leg, i + 1},
			Pax:    (whole.Pax + count - 1 - i) / count,
			Cargo:  (whole.Cargo + Pounds(i)) / Pounds(count),
		}
	}
	return lifts
}
