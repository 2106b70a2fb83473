package spill

import (
	"slices"

	"liftplan/model"
)

// What a unit can be asked to accept.
const (
	// mostShift is how far a leg may be moved, or a ride lengthened: more would make it another part of the day.
	mostShift model.Minutes = 6 * 60
	// A group gives up at most one in leftBehind of its passengers or of its cargo.
	leftBehind = 3
	// cargoStep is the weight by which cargo is taken off.
	cargoStep model.Pounds = 50
)

// size weighs a change, in minutes of delay that would be as hard to ask for.
type size int

const (
	splitSize     size = 20
	passengerSize size = 30
	// teamSize is for flying with other teams than those asked for, and for waking a team that is shut down.
	teamSize size = 45
	// rulingSize is for going back on Flies alone, or leaving a team away from its End. Both have reasons that the day does not show.
	rulingSize size = 180
	// poundsPerSize makes a passenger's weight of cargo count about as a passenger.
	poundsPerSize = 8
)

// concession is one thing that a unit or the planner can give way on. It changes a remedy that holds all the AMR's legs.
type concession struct {
	// steps is how far it can go, and step the least size of each.
	steps int
	step  size
	// onLeg changes one leg. onDay, if that is nil, changes the rest of the remedy.
	onLeg func(leg *model.Leg, steps int)
	onDay func(remedy *model.Remedy, steps int)
	// sheds marks a concession that leaves passengers or cargo behind. It holds for all legs, since the same group flies them.
	sheds bool
	// lastResort is tried only when no other has worked.
	lastResort bool
}

func (s seeker) concessions() []concession {
	period := s.day.Settings.Period
	g, shifts, tick := grid(period), int(mostShift/period), size(period)
	later := func(leg *model.Leg, n int) { s.putOff(leg, model.Minutes(n)*period) }
	earlier := func(leg *model.Leg, n int) { s.bringForward(leg, model.Minutes(n)*period) }
	longer := func(leg *model.Leg, n int) {
		if leg.MaxRide > 0 {
			// A unit that set a limit will not take more than twice as long.
			leg.MaxRide = min(2*leg.MaxRide, g.down(leg.MaxRide)+model.Minutes(n)*period)
		}
	}
	sooner := func(leg *model.Leg, n int) {
		// The time on the ground is what the unit goes for, so it keeps at least half.
		leg.GroundTime = max((leg.GroundTime+1)/2, -g.down(-leg.GroundTime)-model.Minutes(n)*period)
	}
	return slices.Concat([]concession{
		{steps: shifts, step: tick, onLeg: later},
		{steps: shifts, step: tick, onLeg: earlier},
		{steps: shifts, step: tick, onLeg: longer},
		{steps: shifts, step: tick, onLeg: sooner},
	}, s.loadConcessions(), s.rulings(), []concession{
		{steps: shifts, step: tick, lastResort: true, onLeg: func(leg *model.Leg, n int) { later(leg, n); earlier(leg, n); longer(leg, n) }},
	})
}

// putOff moves the leg's last times later, but not to the day's end: a time from then on would be read as another day's.
func (s seeker) putOff(leg *model.Leg, by model.Minutes) {
	g := grid(s.day.Settings.Period)
	last := g.after(s.day.Settings.DayStarts.Add(model.MinutesPerDay-1), 0)
	moved := func(t model.Time) model.Time { return max(t, min(last, g.after(t, by))) }
	leg.Window.Until = moved(leg.Window.Until)
	if leg.LatestDeparture != nil {
		leg.LatestDeparture = new(moved(*leg.LatestDeparture))
	}
}

// longestNight is the longest window that may run past the day's end (rule 2).
const longestNight model.Minutes = 12 * 60

// bringForward moves the leg's first times earlier, as far as they can be typed (rules 1 and 2).
func (s seeker) bringForward(leg *model.Leg, by model.Minutes) {
	g, first := grid(s.day.Settings.Period), s.day.Settings.DayStarts
	if until := leg.Window.Until; until < model.OpenEnd && until >= first.Add(model.MinutesPerDay) {
		first = until.Add(-longestNight)
	}
	moved := func(t model.Time) model.Time { return min(t, max(first, g.before(t, by))) }
	leg.Window.From = moved(leg.Window.From)
	if leg.EarliestArrival != nil {
		leg.EarliestArrival = new(moved(*leg.EarliestArrival))
	}
}

// loadConcessions lower the most that any leg carries. They spare a leg that has begun.
func (s seeker) loadConcessions() []concession {
	var pax int
	var cargo model.Pounds
	for _, leg := range s.amr.Legs {
		pax, cargo = max(pax, leg.Pax), max(cargo, leg.Cargo)
	}
	unbegun := func(change func(*model.Leg, int)) func(*model.Leg, int) {
		return func(leg *model.Leg, n int) {
			if !s.hasBegun(s.amr, s.amr.Leg(leg.Number)) {
				change(leg, n)
			}
		}
	}
	return []concession{
		{steps: 1, step: splitSize, onLeg: unbegun(func(leg *model.Leg, _ int) { leg.CanSplit = leg.CanSplit || leg.Pax > 1 || leg.Cargo > 0 })},
		{steps: pax / leftBehind, step: passengerSize, sheds: true, onLeg: unbegun(func(leg *model.Leg, n int) { leg.Pax = min(leg.Pax, pax-n) })},
		{steps: int(cargo / leftBehind / cargoStep), step: size(cargoStep / poundsPerSize), sheds: true,
			onLeg: unbegun(func(leg *model.Leg, n int) { leg.Cargo = min(leg.Cargo, cargo-cargoStep*model.Pounds(n)) })},
		{steps: 1, step: teamSize, onLeg: unbegun(func(leg *model.Leg, _ int) { leg.Teams = nil })},
		{steps: 1, step: rulingSize, onLeg: unbegun(func(leg *model.Leg, _ int) { leg.FliesAlone = false })},
	}
}

// rulings are the concessions that lie outside the legs.
func (s seeker) rulings() (rulings []concession) {
	period := s.day.Settings.Period
	g := grid(period)
	if s.amr.SameTeam {
		rulings = append(rulings, concession{steps: 1, step: teamSize, onDay: func(r *model.Remedy, _ int) { r.ChangesTeams = true }})
	}
	if s.alone {
		return rulings
	}
	if most := s.day.Priority(s.amr.Priority).MaxDelay; most != nil {
		// The limit holds for the whole priority, so it is raised by an hour at most.
		rulings = append(rulings, concession{steps: int(60 / period), step: size(period), lastResort: true, onDay: func(r *model.Remedy, n int) {
			r.MaxDelay = new(g.down(*most) + model.Minutes(n)*period)
		}})
	}
	if notice := s.day.Settings.Notice; s.Situation.Now != nil && notice != nil {
		whole := -g.down(-*notice)
		rulings = append(rulings, concession{steps: int(whole / period), step: size(period), onDay: func(r *model.Remedy, n int) {
			r.Notice = new(whole - model.Minutes(n)*period)
		}})
	}
	for _, name := range s.mayStayOut {
		if !s.day.Team(name).EndsAnywhere {
			rulings = append(rulings, concession{steps: 1, step: rulingSize, onDay: func(r *model.Remedy, _ int) { r.EndsAnywhere = name }})
		}
	}
	return rulings
}

// sizeOf weighs a remedy that holds all the AMR's legs.
func (s seeker) sizeOf(r *model.Remedy) (total size) {
	when := func(holds bool, weight size) {
		if holds {
			total += weight
		}
	}
	for i, leg := range r.Legs {
		old := s.amr.Legs[i]
		total += size(max(leg.Window.Until.Sub(old.Window.Until), moved(old.LatestDeparture, leg.LatestDeparture)))
		total += size(max(old.Window.From.Sub(leg.Window.From), moved(leg.EarliestArrival, old.EarliestArrival)))
		total += size(leg.MaxRide - old.MaxRide + old.GroundTime - leg.GroundTime)
		total += passengerSize*size(old.Pax-leg.Pax) + size(old.Cargo-leg.Cargo+poundsPerSize-1)/poundsPerSize
		when(leg.CanSplit != old.CanSplit, splitSize)
		when(len(leg.Teams) != len(old.Teams), teamSize)
		when(leg.FliesAlone != old.FliesAlone, rulingSize)
	}
	if r.MaxDelay != nil {
		total += size(*r.MaxDelay - *s.day.Priority(s.amr.Priority).MaxDelay)
	}
	if notice := s.day.Settings.Notice; r.Notice != nil && notice != nil {
		total += size(*notice - *r.Notice)
	}
	when(r.Notice != nil && s.day.Settings.Notice == nil, teamSize)
	when(r.ChangesTeams, teamSize)
	when(r.EndsAnywhere != "", rulingSize)
	return total
}

// moved is how much later the second of two optional times is.
func moved(from, to *model.Time) model.Minutes {
	if from == nil {
		return 0
	}
	return to.Sub(*from)
}
