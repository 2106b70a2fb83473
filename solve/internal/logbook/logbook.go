// Package logbook writes down a team's day as the steps of a plan, for the
// thesis's methods, which know only whether the engines run on the ground.
package logbook

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Spell is time on the ground with the engines running: some ticks, perhaps a refuel, and some more.
type Spell struct {
	Before, After graph.Tick
	Refuels       bool
}

// NewSpell lays out a spell of the given length. A refuel comes as late as the
// fuel allows, so that the team leaves with as much as it can.
func NewSpell(n *graph.Network, burnt, length graph.Tick, refuels bool) Spell {
	if !refuels {
		return Spell{Before: length}
	}
	before := max(0, min(length-n.Refuel, n.Endurance-burnt))
	return Spell{Before: before, After: length - n.Refuel - before, Refuels: true}
}

// Burnt is the fuel used at the spell's end, given that at its start.
func (s Spell) Burnt(atStart graph.Tick) graph.Tick {
	if s.Refuels {
		return s.After
	}
	return atStart + s.Before
}

// Book is one team's day so far.
type Book struct {
	g     *graph.Graph
	class *graph.Class
	at    graph.Site
	now   graph.Tick
	steps []model.Step
}

// Open starts a day at the class's home.
func Open(g *graph.Graph, class *graph.Class) *Book {
	return &Book{g: g, class: class, at: class.Home, now: class.From}
}

// OffUntil leaves the engines off: the team is parked if it has not yet flown, and else shut down.
func (b *Book) OffUntil(t graph.Tick) {
	if len(b.steps) == 0 {
		b.now = t
	} else {
		b.add(model.Shutdown, b.at, t-b.now, nil)
	}
}

// Run adds a spell. What a turn needs of it is called a turn, and the rest a wait.
func (b *Book) Run(s Spell) {
	turn := b.class.Turn
	if s.Refuels {
		turn = max(0, turn-b.class.Refuel)
	}
	turn -= b.idle(s.Before, turn)
	if s.Refuels {
		b.add(model.Refuel, b.at, b.class.Refuel, nil)
	}
	b.idle(s.After, turn)
}

func (b *Book) idle(length, turn graph.Tick) (turned graph.Tick) {
	turned = min(length, turn)
	if turned > 0 {
		b.add(model.Turn, b.at, turned, nil)
	}
	if length > turned {
		b.add(model.Wait, b.at, length-turned, nil)
	}
	return turned
}

// Fly adds a flight.
func (b *Book) Fly(to graph.Site, aboard []graph.JobID) {
	var lifts []model.Lift
	for _, id := range slices.Sorted(slices.Values(aboard)) {
		lifts = append(lifts, b.g.Jobs[id].Lift)
	}
	b.add(model.Flight, to, b.class.Fly(b.at, to), lifts)
}

// Steps returns the day.
func (b *Book) Steps() []model.Step { return b.steps }

func (b *Book) add(kind model.StepKind, to graph.Site, length graph.Tick, lifts []model.Lift) {
	b.steps = append(b.steps, model.Step{
		Kind: kind, From: b.g.HLZs[b.at].Name, To: b.g.HLZs[to].Name,
		Start: b.g.Time(b.now), End: b.g.Time(b.now + length), Legs: lifts,
	})
	b.at, b.now = to, b.now+length
}
