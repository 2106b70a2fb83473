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

// waiting lists the fewest lifts in which the rest of the leg can fly. A stranded group counts as waiting.
func (e *explainer) waiting(amr *model.AMR, leg *model.Leg) []model.Lift {
	return slices.DeleteFunc(e.Situation.LiftsOf(e.day, amr, leg), func(lift model.Lift) bool {
		_, landed := e.Situation.Landed[lift.LiftID]
		_, aboard := e.Situation.Aboard[lift.LiftID]
		return landed || aboard
	})
}

// hasBegun reports whether a lift of the leg has taken off, so that its load can no longer be changed.
func (e *explainer) hasBegun(amr *model.AMR, leg *model.Leg) bool {
	lifts := e.Situation.LiftsOf(e.day, amr, leg)
	return len(e.waiting(amr, leg)) < len(lifts) || slices.ContainsFunc(lifts, func(lift model.Lift) bool {
		_, stranded := e.Situation.Stranded[lift.LiftID]
		return stranded
	})
}

// allowed lists the teams that may fly the leg.
func (e *explainer) allowed(amr *model.AMR, leg *model.Leg) []*model.Team {
	if lifts := e.waiting(amr, leg); len(lifts) > 0 {
		leg = e.Situation.LegFor(e.day, leg, lifts[0].LiftID)
	}
	return slices.DeleteFunc(slices.Clone(e.teams), func(t *model.Team) bool { return !t.MayFly(amr, leg) })
}

// carriers lists the teams that may fly the leg, and have room for it or for a lift of it.
func (e *explainer) carriers(amr *model.AMR, leg *model.Leg) []*model.Team {
	lifts := slices.Concat(append(e.day.Cuts(amr, leg), e.waiting(amr, leg))...)
	return slices.DeleteFunc(e.allowed(amr, leg), func(t *model.Team) bool {
		return !slices.ContainsFunc(lifts, func(lift model.Lift) bool { return e.day.Fits(t, lift) })
	})
}

func mayTakeSome(team *model.Team, amr *model.AMR) bool {
	return len(team.Priorities) == 0 || slices.Contains(team.Priorities, amr.Priority)
}

// loadTrouble finds each leg that no team may take, or has room for. It also returns the AMR with those faults mended,
// so that the rest of what blocks it can be found, or nil if they cannot be mended.
func (e *explainer) loadTrouble(asked *model.AMR) (findings []finding, mended *model.AMR) {
	if len(e.day.Teams) == 0 {
		return []finding{{model.CauseNoTeam, "the day has no teams"}}, nil
	}
	amr := cloneAMR(asked)
	if !slices.ContainsFunc(e.teams, func(t *model.Team) bool { return mayTakeSome(t, amr) }) {
		return []finding{{model.CauseNoTeam, fmt.Sprintf("no team's Priorities include priority %d", amr.Priority)}}, nil
	}
	for i := range amr.Legs {
		leg := &amr.Legs[i]
		if len(e.waiting(amr, leg)) > 0 && len(e.allowed(amr, leg)) == 0 {
			findings = append(findings, finding{model.CauseNoTeam, fmt.Sprintf("leg %d asks for %s, whose Priorities leave out priority %d",
				leg.Number, words.Or(slices.Sorted(slices.Values(leg.Teams))), amr.Priority)})
			leg.Teams = nil
		}
		teams := e.allowed(amr, leg)
		for _, lift := range e.waiting(amr, leg) {
			if slices.ContainsFunc(teams, func(t *model.Team) bool { return e.day.Fits(t, lift) }) {
				continue
			}
			found, smaller := e.tooLarge(lift, teams)
			if findings = append(findings, found...); e.hasBegun(amr, leg) {
				return findings, nil
			}
			leg.Pax, leg.Cargo = smaller.Pax, smaller.Cargo
		}
	}
	return findings, amr
}

// tooLarge says why the lift fits none of the teams, and cuts it down to what does: by seats, then cargo, then passengers.
func (e *explainer) tooLarge(lift model.Lift, teams []*model.Team) (findings []finding, smaller model.Lift) {
	which, seats := "", 0
	if len(teams) < len(e.day.Teams) {
		which = " that may fly it"
	}
	for _, team := range teams {
		seats = max(seats, team.Seats)
	}
	if lift.Pax > seats {
		findings = append(findings, finding{model.CauseSeats, fmt.Sprintf("leg %d has %s, but the largest team%s has %s",
			lift.Leg, words.Count(lift.Pax, "passenger"), which, words.Count(seats, "seat"))})
		lift.Pax = seats
	}
	var payload model.Pounds
	for _, team := range teams {
		if e.day.Fits(team, lift) {
			return findings, lift
		}
		if team.Seats >= lift.Pax {
			payload = max(payload, team.Payload)
		}
	}
	if slices.ContainsFunc(teams, func(t *model.Team) bool { return t.Seats < lift.Pax }) {
		which += " with enough seats"
	}
	findings = append(findings, finding{model.CausePayload, fmt.Sprintf("leg %d weighs %d lb with %s and %d lb of cargo, but no team%s has a payload over %d lb",
		lift.Leg, e.day.Weight(lift), words.Count(lift.Pax, "passenger"), lift.Cargo, which, payload)})
	each := e.day.Settings.PassengerWeight
	lift.Pax = min(lift.Pax, int(payload/max(1, each)))
	lift.Cargo = min(lift.Cargo, payload-model.Pounds(lift.Pax)*each)
	return findings, lift
}

func cloneAMR(amr *model.AMR) *model.AMR {
	clone := *amr
	clone.Legs = slices.Clone(amr.Legs)
	return &clone
}
