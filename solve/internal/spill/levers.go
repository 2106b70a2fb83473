package spill

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// lever is one thing that a unit can be asked to give way on.
type lever struct {
	// notches is how far it can be pulled, and step the least size of each.
	notches int
	step    size
	pull    func(leg *model.Leg, notches int)
	// lastResort is tried only when no other lever has worked.
	lastResort bool
	// sheds marks a lever that leaves passengers or cargo behind.
	sheds bool
}

func (l lever) notchesWithin(bound size) int { return int((bound + l.step - 1) / l.step) }

// cargoNotch is the weight by which cargo is taken off.
const cargoNotch model.Pounds = 50

func (s seeker) levers() []lever {
	g, period := s.Graph, s.day.Settings.Period
	wholeDay, tick := int(g.Up(model.MinutesPerDay)), size(period)
	// A window that opened before Day starts could not be typed.
	dawn := s.day.Settings.DayStarts
	later := func(leg *model.Leg, n int) {
		if leg.Window.Until < model.OpenEnd {
			leg.Window.Until = g.Time(g.Down(leg.Window.Until.Sub(0)) + graph.Tick(n))
		}
	}
	earlier := func(leg *model.Leg, n int) {
		leg.Window.From = min(leg.Window.From, max(dawn, g.Time(g.Up(leg.Window.From.Sub(0))-graph.Tick(n))))
	}
	longer := func(leg *model.Leg, n int) {
		if leg.MaxRide > 0 {
			leg.MaxRide = minutes(g, g.Down(leg.MaxRide)+graph.Tick(n))
		}
	}
	sooner := func(leg *model.Leg, n int) {
		leg.GroundTime = max(0, minutes(g, g.Up(leg.GroundTime)-graph.Tick(n)))
	}
	var mostPax int
	var mostCargo model.Pounds
	for _, leg := range s.amr.Legs {
		mostPax, mostCargo = max(mostPax, leg.Pax), max(mostCargo, leg.Cargo)
	}
	return []lever{
		{notches: wholeDay, step: tick, pull: later},
		{notches: wholeDay, step: tick, pull: earlier},
		{notches: mostPax - 1, step: passengerSize, sheds: true, pull: s.onWholeLegs(func(leg *model.Leg, n int) { leg.Pax = min(leg.Pax, max(1, leg.Pax-n)) })},
		{notches: int(mostCargo/cargoNotch) + 1, step: size(cargoNotch / poundsPerSize), sheds: true, pull: s.onWholeLegs(lighten)},
		{notches: wholeDay, step: tick, pull: longer},
		{notches: wholeDay, step: tick, pull: sooner},
		{notches: 1, step: anyTeamSize, pull: s.onWholeLegs(func(leg *model.Leg, _ int) { leg.Teams = nil })},
		{notches: wholeDay, step: tick, lastResort: true, pull: func(leg *model.Leg, n int) {
			later(leg, n)
			earlier(leg, n)
			longer(leg, n)
		}},
	}
}

// lighten leaves some load: a leg with nothing to carry is a mistake.
func lighten(leg *model.Leg, notches int) {
	least := model.Pounds(0)
	if leg.Pax == 0 {
		least = min(leg.Cargo, cargoNotch)
	}
	leg.Cargo = max(least, leg.Cargo-cargoNotch*model.Pounds(notches))
}

// onWholeLegs spares a leg of which a lift has taken off, since the change might cut it into other lifts.
func (s seeker) onWholeLegs(pull func(*model.Leg, int)) func(*model.Leg, int) {
	return func(leg *model.Leg, notches int) {
		if !s.hasBegun(s.amr, leg) {
			pull(leg, notches)
		}
	}
}

func (e *explainer) hasBegun(amr *model.AMR, leg *model.Leg) bool {
	return len(e.waiting(amr, leg)) < len(e.Past.LiftsOf(e.day, amr, leg))
}

// startingPoints returns the AMR's legs with what no plan could get round put right: a team that may
// fly them, and a load that fits it. A load that is too large gives two: made smaller, and split.
func (e *explainer) startingPoints(amr *model.AMR) [][]model.Leg {
	smaller, split := slices.Clone(amr.Legs), slices.Clone(amr.Legs)
	for i := range amr.Legs {
		leg := &smaller[i]
		if e.hasBegun(amr, leg) {
			continue
		}
		if len(e.allowed(amr, leg)) == 0 {
			leg.Teams, split[i].Teams = nil, nil
		}
		teams, lift := e.allowed(amr, leg), e.day.Lifts(amr, leg)[0]
		if len(teams) == 0 {
			return nil
		}
		if !slices.ContainsFunc(teams, func(t *model.Team) bool { return e.day.Fits(t, lift) }) {
			*leg, split[i].CanSplit = e.largestLoad(*leg, teams), true
		}
	}
	if len(changedLegs(smaller, split)) == 0 {
		return [][]model.Leg{smaller}
	}
	return [][]model.Leg{smaller, split}
}

// largestLoad is the leg with as little taken off as lets it fit one of the teams, cargo before passengers.
func (e *explainer) largestLoad(leg model.Leg, teams []*model.Team) model.Leg {
	best, least, each := leg, noBound, e.day.Settings.PassengerWeight
	for _, team := range teams {
		cut := leg
		cut.Pax = min(cut.Pax, team.Seats)
		if team.Payload > 0 {
			cut.Pax = min(cut.Pax, int(team.Payload/max(1, each)))
			cut.Cargo = min(cut.Cargo, team.Payload-model.Pounds(cut.Pax)*each)
		}
		if taken := sizeOf([]model.Leg{leg}, []model.Leg{cut}); taken < least && (cut.Pax > 0 || cut.Cargo > 0) {
			best, least = cut, taken
		}
	}
	return best
}
