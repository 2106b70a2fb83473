package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// This file draws small networks and lists their chains of flights, from the day alone and with none of the graph's code.

// ampleFuel outlasts the day.
const ampleFuel = 1000

// randomNetwork has four to six HLZs and one team. Its period is a minute, so that ticks are minutes.
func randomNetwork(seed uint64) *model.Day {
	random, day := rand.New(rand.NewPCG(seed, 0)), daytest.Paper()
	minutes := func(least, most int) model.Minutes { return model.Minutes(least + random.IntN(most-least+1)) }
	day.Settings.Period, day.HLZs, day.FlightTimes = 1, nil, model.Matrix{}
	for i := range 4 + random.IntN(3) {
		hlz := model.HLZ{Name: model.HLZName(rune('A' + i)), Fuel: random.IntN(5) < 2}
		switch random.IntN(16) {
		case 0, 1, 2:
			hlz.Hours = new(daytest.Between(900, 1000))
		case 3, 4:
			day.Events = append(day.Events, model.Event{Kind: model.Closed, HLZ: hlz.Name, From: daytest.At(900), Until: daytest.At(1000)})
		case 5:
			hlz.Hours = new(daytest.Between(1000, 900))
		case 6:
			hlz.Aircraft = model.ListAircraft("UH-72")
		case 7:
			hlz.Aircraft = model.ListAircraft("UH-60")
		}
		for _, other := range day.HLZs {
			daytest.Join(day.FlightTimes, hlz.Name, other.Name, minutes(1, 8))
			switch back := (model.Hop{From: other.Name, To: hlz.Name}); random.IntN(8) {
			case 0:
				daytest.Cut(day.FlightTimes, hlz.Name, other.Name)
			case 1:
				delete(day.FlightTimes, back)
			case 2, 3:
				day.FlightTimes[back] = minutes(1, 12)
			}
		}
		day.HLZs = append(day.HLZs, hlz)
	}
	team, someHLZ := &day.Teams[0], func() model.HLZName { return day.HLZs[random.IntN(len(day.HLZs))].Name }
	team.Aircraft, team.Home = "UH-60", someHLZ()
	team.Endurance, team.Refuel, team.Turn, team.Shutdown = minutes(6, 14), minutes(0, 5), minutes(0, 3), minutes(0, 4)
	switch random.IntN(8) {
	case 0:
		team.Endurance = ampleFuel
	case 1:
		team.EndsAnywhere = true
	case 2, 3:
		team.End = someHLZ()
	}
	return day
}

// state is a team on the ground, with the fuel that it has burnt.
type state struct {
	at   graph.Site
	burn graph.Tick
}

// airspace is what the day's one team can do if time is no object. A shutdown makes any stop free of fuel.
type airspace struct {
	day  *model.Day
	team *model.Team
	// reached holds the states that the team can get into, and safe those from which it can end its day.
	reached, safe map[state]bool
	// flights is by site and site, and 0 where there is none.
	flights [][]graph.Tick
}

func newAirspace(day *model.Day) *airspace {
	s := &airspace{day: day, team: &day.Teams[0], reached: map[state]bool{}, safe: map[state]bool{}}
	neverOpen := func(h model.HLZ) bool { return h.Hours != nil && h.Hours.Until < h.Hours.From }
	for a, from := range day.HLZs {
		s.flights = append(s.flights, make([]graph.Tick, len(day.HLZs)))
		for b, to := range day.HLZs {
			if to.Aircraft.Allows(s.team.Aircraft) && !neverOpen(from) && !neverOpen(to) {
				s.flights[a][b] = graph.Tick(day.FlightTimes[model.Hop{From: from.Name, To: to.Name}])
			}
		}
	}
	s.reach(state{at: graph.Site(slices.IndexFunc(day.HLZs, func(h model.HLZ) bool { return h.Name == s.team.Home }))})
	for known := -1; known < len(s.safe); {
		known = len(s.safe)
		for at := range s.sites() {
			for burn := range s.tank() + 1 {
				ends := s.team.EndsAnywhere || day.HLZs[at].Name == s.team.EndsAt()
				if ends || slices.ContainsFunc(s.next(state{at, burn}), func(next state) bool { return s.safe[next] }) {
					s.safe[state{at, burn}] = true
				}
			}
		}
	}
	return s
}

func (s *airspace) sites() graph.Site { return graph.Site(len(s.day.HLZs)) }

func (s *airspace) tank() graph.Tick { return s.burns(graph.Tick(s.team.Endurance)) }

// burns counts no fuel where it cannot run out.
func (s *airspace) burns(flying graph.Tick) graph.Tick {
	if s.team.Endurance == ampleFuel {
		return 0
	}
	return flying
}

func (s *airspace) hasFuel(at graph.Site) bool { return s.day.HLZs[at].Fuel }

// isLimited reports whether the team may be unable to use the HLZ on its way.
func (s *airspace) isLimited(at graph.Site) bool {
	hlz := s.day.HLZs[at]
	return hlz.Hours != nil || slices.ContainsFunc(s.day.Events, func(e model.Event) bool { return e.HLZ == hlz.Name })
}

// next lists the states after one refuel or one flight.
func (s *airspace) next(now state) (states []state) {
	if s.hasFuel(now.at) {
		states = append(states, state{at: now.at})
	}
	for to, flight := range s.flights[now.at] {
		if burn := now.burn + s.burns(flight); flight > 0 && burn <= s.tank() {
			states = append(states, state{graph.Site(to), burn})
		}
	}
	return states
}

func (s *airspace) reach(now state) {
	if !s.reached[now] {
		s.reached[now] = true
		for _, next := range s.next(now) {
			s.reach(next)
		}
	}
}

// chain is flights one after another, with each stop at its shortest and cheapest.
type chain struct {
	// stops has every site from the first take-off to the last landing.
	stops                []graph.Site
	time, flight, ground graph.Tick
	// first is the flying before the first refuel, and last that since the last.
	first, last graph.Tick
	refuels     bool
}

func (c chain) from() graph.Site  { return c.stops[0] }
func (c chain) to() graph.Site    { return c.stops[len(c.stops)-1] }
func (c chain) via() []graph.Site { return c.stops[1 : len(c.stops)-1] }

func (c chain) String() string {
	return fmt.Sprintf("%v (time %d, flight %d, ground %d, first %d, last %d)", c.stops, c.time, c.flight, c.ground, c.first, c.last)
}

// extended lists the chain with one more flight, after a plain stop and after a refuel.
func (s *airspace) extended(c chain, to graph.Site) (longer []chain) {
	turn, shutdown, refuel := graph.Tick(s.team.Turn), graph.Tick(s.team.Shutdown), graph.Tick(s.team.Refuel)
	flight, ready := s.flights[c.to()][to], []chain{c}
	if flight == 0 {
		return nil
	}
	if len(c.stops) > 1 {
		ready[0].time += min(turn, shutdown)
		if s.hasFuel(c.to()) {
			// The refuel covers the turn, or else a shutdown stands in for it.
			c.time, c.ground, c.last, c.refuels = c.time+min(max(refuel, turn), refuel+shutdown), c.ground+refuel, 0, true
			ready = append(ready, c)
		}
	}
	for _, c := range ready {
		c.stops, c.time, c.flight, c.last = append(slices.Clip(c.stops), to), c.time+flight, c.flight+flight, c.last+flight
		if !c.refuels {
			c.first = c.last
		}
		if s.burns(c.last) <= s.tank() {
			longer = append(longer, c)
		}
	}
	return longer
}

// chains lists every chain of up to four flights, with or without refuels. It may pass any site again.
func (s *airspace) chains() (all []chain) {
	var layer []chain
	for from := range s.sites() {
		layer = append(layer, chain{stops: []graph.Site{from}})
	}
	for range 4 {
		var longer []chain
		for _, c := range layer {
			for to := range s.sites() {
				longer = append(longer, s.extended(c, to)...)
			}
		}
		all, layer = append(all, longer...), longer
	}
	return all
}

// along lists the chains through just these sites, which differ in where they refuel.
func (s *airspace) along(stops []graph.Site) []chain {
	layer := []chain{{stops: stops[:1]}}
	for _, to := range stops[1:] {
		var longer []chain
		for _, c := range layer {
			longer = append(longer, s.extended(c, to)...)
		}
		layer = longer
	}
	return layer
}

// passage is a chain as some legal route holds it, with the fuel burnt at its two ends.
type passage struct {
	chain
	burnBefore, burnAfter graph.Tick
}

func (s *airspace) passages() (all []passage) {
	for _, c := range s.chains() {
		for before := graph.Tick(0); before+s.burns(c.first) <= s.tank(); before++ {
			after := s.burns(c.last)
			if !c.refuels {
				after += before
			}
			if s.reached[state{c.from(), before}] && s.safe[state{c.to(), after}] {
				all = append(all, passage{c, before, after})
			}
		}
	}
	return all
}
