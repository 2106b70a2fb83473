package sndp

import (
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// phase says where in a stop a team is. Phases, not rows, keep rules 7 to 9.
type phase uint8

const (
	parked       phase = iota // before the day
	landed                    // at the start of a stop
	off                       // shut down for at least the least time
	offRefuelled              // the same, having had this stop's refuel
	ready                     // about to take off
	finished                  // after the day
)

// place is a node of the thesis's time-space graph.
type place struct {
	site graph.Site
	time graph.Tick
}

// node adds to a place the fuel burnt, which replaces (4.28), and the phase, which replaces (4.29).
type node struct {
	place
	burnt graph.Tick
	phase phase
}

// arc is a flight (the thesis's y), or else a spell on the ground (g, v and r) and any shutdown (s) next to it.
type arc struct {
	from, to int // nodes
	spell    route.Spell
	running  graph.Tick
	// turns is true if the engines run long enough for groups to board or get off.
	turns bool
}

// network holds every move that a class can make on a way from its home to its end.
type network struct {
	g     *graph.Graph
	class *graph.Class
	// boarding and alighting hold the places where some group might.
	boarding, alighting map[place]bool
	nodes               []node
	index               map[node]int
	arcs                []arc
}

// The first two nodes of every network.
const source, sink = 0, 1

func newNetwork(g *graph.Graph, class *graph.Class, boarding, alighting map[place]bool) (*network, error) {
	n := &network{
		g: g, class: class, boarding: boarding, alighting: alighting,
		nodes: []node{{phase: parked}, {phase: finished}}, index: map[node]int{{phase: finished}: sink},
	}
	for from := 0; from < len(n.nodes); from++ {
		switch n.nodes[from].phase {
		case parked:
			n.addStarts()
		case landed:
			n.addRunningStops(from)
			n.addShutdowns(from)
		case off, offRefuelled:
			n.addStartUps(from)
		case ready:
			n.addFlights(from)
		case finished:
		}
		if len(n.arcs) > maxArcs {
			return nil, ErrTooLarge
		}
	}
	n.dropDeadEnds()
	n.dropIdleWandering()
	return n, nil
}

func (n *network) isFlight(a arc) bool { return n.nodes[a.from].phase == ready }

// add adds the arc, unless the team could no longer reach its end after it.
func (n *network) add(a arc, to node) {
	c := n.class
	if to.time+c.ToEnd(to.site).Time > c.Until || to.burnt > c.Endurance {
		return
	}
	if !c.FuelBinds() {
		to.burnt = 0
	}
	if to.phase == finished {
		to = n.nodes[sink]
	}
	var known bool
	if a.to, known = n.index[to]; !known {
		a.to = len(n.nodes)
		n.index[to], n.nodes = a.to, append(n.nodes, to)
	}
	n.arcs = append(n.arcs, a)
}

func (n *network) canRefuel(at node) bool {
	return n.class.FuelBinds() && n.g.HLZs[at.site].Fuel && at.phase != offRefuelled
}

// spell returns the arc that runs the engines on the ground, and the node after it.
func (n *network) spell(from int, at node, length graph.Tick, refuels bool, then phase) (arc, node) {
	s := route.NewSpell(n.class, at.site, at.burnt, length, refuels)
	return arc{from: from, spell: s, running: length, turns: length >= n.class.Turn},
		node{place{at.site, at.time + length}, s.Burnt(at.burnt), then}
}

// edgeSpells yields the spells worth having next to a time with the engines off: with and
// without a refuel, and with a turn where the place at which the spell ends makes it needed.
func (n *network) edgeSpells(from int, at node, then phase, needsTurn func(end place) bool, yield func(arc, node)) {
	both := func(length graph.Tick, refuels bool) {
		yield(n.spell(from, at, length, refuels, then))
		if turn := n.class.Turn; length < turn && needsTurn(place{at.site, at.time + turn}) {
			yield(n.spell(from, at, turn, refuels, then))
		}
	}
	both(0, false)
	if n.canRefuel(at) {
		both(n.class.Refuel, true)
	}
}

func (n *network) canBoard(at place) bool { return n.boarding[at] }

func (n *network) addStarts() {
	c := n.class
	if c.Home == c.End {
		n.arcs = append(n.arcs, arc{from: source, to: sink})
	}
	for t := c.From; t <= c.Until && len(n.arcs) <= maxArcs; t++ {
		n.edgeSpells(source, node{place: place{c.Home, t}}, ready, n.canBoard, func(a arc, to node) {
			// The tank is full, so a refuel serves only as a turn that burns nothing.
			if !a.spell.Refuels || a.turns && c.Turn > 0 && n.boarding[to.place] {
				n.add(a, to)
			}
		})
	}
}

// addRunningStops adds the stops without a shutdown, up to the length at which one does as well.
func (n *network) addRunningStops(from int) {
	c, at := n.class, n.nodes[from]
	for length := c.Turn; length <= 4*c.Turn+c.Shutdown+c.Refuel && at.time+length <= c.Until; length++ {
		var turns graph.Tick
		if n.alighting[at.place] {
			turns += c.Turn
		}
		if n.boarding[place{at.site, at.time + length}] {
			turns += c.Turn
		}
		if length < turns+c.Shutdown || length == c.Turn {
			n.add(n.spell(from, at, length, false, ready))
		}
		// On a tank that is nearly dry the refuel cannot come last, and then a longer stop may still leave with more.
		nearlyDry := turns > 0 && at.burnt+2*c.Turn > c.Endurance
		shortest := max(c.Turn, c.Refuel)
		if n.canRefuel(at) && length >= shortest && (length < min(turns, c.Turn)+c.Shutdown+shortest || length == shortest || nearlyDry) {
			n.add(n.spell(from, at, length, true, ready))
		}
	}
}

// addShutdowns adds the ways to stop the engines, for a while or for the day.
func (n *network) addShutdowns(from int) {
	c, at := n.class, n.nodes[from]
	n.edgeSpells(from, at, off, func(place) bool { return n.alighting[at.place] }, func(a arc, to node) {
		if at.site == c.End && (!a.spell.Refuels || n.alighting[at.place] && at.burnt+c.Turn > c.Endurance) {
			n.add(a, node{to.place, to.burnt, finished})
		}
		if a.spell.Refuels {
			to.phase = offRefuelled
		}
		to.time += c.Shutdown
		n.add(a, to)
	})
}

func (n *network) addStartUps(from int) {
	at := n.nodes[from]
	n.edgeSpells(from, at, ready, n.canBoard, n.add)
	at.time++
	n.add(arc{from: from}, at)
}

func (n *network) addFlights(from int) {
	at := n.nodes[from]
	if !isOpen(n.g, at.place) {
		return
	}
	for site := range graph.Site(len(n.g.HLZs)) {
		length := n.class.Fly(at.site, site)
		to := node{place{site, at.time + length}, at.burnt + length, landed}
		if length < graph.Never && isOpen(n.g, to.place) && to.burnt+n.class.Reserve(site) <= n.class.Endurance {
			n.add(arc{from: from, running: length}, to)
		}
	}
}

func isOpen(g *graph.Graph, at place) bool {
	return g.HLZs[at.site].Hours.OpenAt(at.time)
}
