package route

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

// NewSpell lays out a spell of the given length, for a team that has burnt so much.
func NewSpell(c *graph.Class, site graph.Site, burnt, length graph.Tick, refuels bool) Spell {
	if !refuels {
		return Spell{Before: length}
	}
	refuel := c.Terms[site].Refuel
	after := min(length-refuel, graph.RefuelledBurn(burnt, length, refuel, c.Endurance))
	return Spell{Before: length - refuel - after, After: after, Refuels: true}
}

// Burnt is the fuel used at the spell's end, given that at its start.
func (s Spell) Burnt(atStart graph.Tick) graph.Tick {
	if s.Refuels {
		return s.After
	}
	return atStart + s.Before
}

// Log writes a team's day as the steps of a plan. Every method writes its routes through it.
type Log struct {
	g     *graph.Graph
	class *graph.Class
	at    graph.Site
	now   graph.Tick
	// parked is true until the team has had a step.
	parked bool
	steps  []model.Step
}

// NewLog starts at the class's home, or where its standing steps end.
func NewLog(g *graph.Graph, class *graph.Class) *Log {
	if class.Underway != nil {
		return &Log{g: g, class: class, at: class.Home, now: class.Underway.At}
	}
	return &Log{g: g, class: class, at: class.Home, now: class.From, parked: true}
}

// OffUntil leaves the engines off: the team is parked if it has had no step, and else shut down.
func (l *Log) OffUntil(t graph.Tick) {
	if l.parked {
		l.now = t
	} else {
		l.add(model.Shutdown, l.at, t-l.now, nil)
	}
}

// Run adds a spell that starts with a turn. The rest of it is a wait.
func (l *Log) Run(s Spell) { l.run(s, l.class.Terms[l.at].Turn, false) }

// run adds a spell with a turn of the given length at its start or its end. A refuel counts towards the turn (rule 7).
func (l *Log) run(s Spell, turn graph.Tick, turnsLast bool) {
	idle, refuel := s.Before+s.After, l.class.Terms[l.at].Refuel
	turn = min(idle, max(0, turn-tickIf(s.Refuels, refuel)))
	turnFrom := tickIf(turnsLast, idle-turn)
	write := func(from, to graph.Tick) {
		turnStart, turnEnd := min(max(turnFrom, from), to), min(max(turnFrom+turn, from), to)
		l.idle(model.Wait, turnStart-from)
		l.idle(model.Turn, turnEnd-turnStart)
		l.idle(model.Wait, to-turnEnd)
	}
	write(0, s.Before)
	if s.Refuels {
		l.add(model.Refuel, l.at, refuel, nil)
	}
	write(s.Before, idle)
}

func (l *Log) idle(kind model.StepKind, length graph.Tick) {
	if length > 0 {
		l.add(kind, l.at, length, nil)
	}
}

// Fly adds a flight.
func (l *Log) Fly(to graph.Site, aboard []graph.JobID) {
	var lifts []model.Lift
	for _, id := range slices.Sorted(slices.Values(aboard)) {
		lifts = append(lifts, l.g.Jobs[id].Lift)
	}
	l.add(model.Flight, to, l.class.Fly(l.at, to), lifts)
}

// Steps returns the day so far.
func (l *Log) Steps() []model.Step { return l.steps }

func (l *Log) add(kind model.StepKind, to graph.Site, length graph.Tick, lifts []model.Lift) {
	l.steps = append(l.steps, model.Step{
		Kind: kind, From: l.g.HLZs[l.at].Name, To: l.g.HLZs[to].Name,
		Start: l.g.Time(l.now), End: l.g.Time(l.now + length), Legs: lifts,
	})
	l.at, l.now, l.parked = to, l.now+length, false
}
