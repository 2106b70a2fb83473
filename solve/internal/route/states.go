package route

import (
	"math/bits"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// The states of Best say which tasks are aboard and which are done. A pass forward and one back,
// both blind to fuel and to the cost of waiting, find the states that can lie on a route and bound
// what is left to do from each. The labels then search only those, cheapest first.

type (
	stateIndex int32
	taskSet    uint64
)

func (s taskSet) has(t taskIndex) bool { return s>>t&1 != 0 }
func (s taskSet) count() int           { return bits.OnesCount64(uint64(s)) }
func (s taskSet) first() taskIndex     { return taskIndex(bits.TrailingZeros64(uint64(s))) }

type progress struct{ aboard, done taskSet }

type state struct {
	progress
	// places is the first of the places where a team can be in this state.
	places int32
	moves  span
	// nodes is where bestMemory.heads holds the state's labels by site, or -1.
	nodes int32
}

// place is a site, with the soonest take-off from it and the least running until then.
type place struct {
	site       graph.Site
	ready, run graph.Tick
	next       int32
}

// move is what can happen next in a state: at its site a task boards, some get off, or the day ends.
type move struct {
	site  graph.Site
	task  taskIndex
	after stateIndex
	// landing and takeOff are the latest at the site. Where the move leads nowhere, both are -Never.
	landing, takeOff graph.Tick
	// cost and run are the least from the take-off on; turnCost and turn add the stop.
	cost, turnCost model.Score
	run, turn      graph.Tick
}

const (
	getOff taskIndex = -1
	endDay taskIndex = -2
)

func (r *Router) stateOf(p progress) stateIndex {
	m := &r.best
	index, known := m.index[p]
	if !known {
		index = stateIndex(len(m.states))
		m.index[p] = index
		m.states = append(m.states, state{progress: p, places: -1, nodes: -1})
		level := p.aboard.count() + 2*p.done.count()
		m.levels[level] = append(m.levels[level], index)
	}
	return index
}

func (r *Router) addPlace(at stateIndex, site graph.Site, ready, run graph.Tick) {
	m := &r.best
	for i := m.states[at].places; i >= 0; i = m.places[i].next {
		if s := &m.places[i]; s.site == site {
			s.ready, s.run = min(s.ready, ready), min(s.run, run)
			return
		}
	}
	m.places = append(m.places, place{site, ready, run, m.states[at].places})
	m.states[at].places = int32(len(m.places) - 1)
}

// listStates is the pass forward. It reports false if the work allowed runs out.
func (r *Router) listStates(start progress, workLimit int64) bool {
	m := &r.best
	r.addPlace(r.stateOf(start), r.class.Home, r.labels[0].lo, r.labels[0].run)
	for level := range m.levels {
		for _, at := range m.levels[level] {
			if r.Work += int64(len(r.tasks)); r.Work > workLimit {
				return false
			}
			r.listMoves(at)
		}
	}
	return true
}

func (r *Router) listMoves(at stateIndex) {
	m := &r.best
	p, first := m.states[at].progress, int32(len(m.moves))
	if p.done == m.all {
		r.listEnds(at)
	}
	for left := p.aboard; left != 0; {
		site := r.tasks[left.first()].To
		off := p.aboard & m.boundFor[site]
		left &^= off
		r.tryMove(at, move{site: site, task: getOff}, progress{p.aboard &^ off, p.done | off})
	}
	room := r.class.Capacity
	for left := p.aboard; left != 0; left &= left - 1 {
		room = room.Minus(r.tasks[left.first()].Load)
	}
	for left := m.all &^ p.aboard &^ p.done; left != 0; left &= left - 1 {
		index := left.first()
		t := &r.tasks[index]
		if p.aboard&m.boundFor[t.From] == 0 && m.waitsFor[index]&^p.done == 0 && t.Load.Within(room) {
			r.tryMove(at, move{site: t.From, task: index}, progress{p.aboard | 1<<index, p.done})
		}
	}
	m.states[at].moves = span{first, int32(len(m.moves))}
}

// listEnds ends the day at the class's End, or wherever the team can be if that is Anywhere.
func (r *Router) listEnds(at stateIndex) {
	m := &r.best
	end := move{site: r.class.End, task: endDay, landing: r.class.Until, takeOff: graph.Never}
	if end.site != graph.Anywhere {
		m.moves = append(m.moves, end)
		return
	}
	for i := m.states[at].places; i >= 0; i = m.places[i].next {
		end.site = m.places[i].site
		m.moves = append(m.moves, end)
	}
}

func (r *Router) tryMove(at stateIndex, next move, after progress) {
	c, m := r.class, &r.best
	next.landing = r.g.HLZs[next.site].Hours.LastOpen(c.Until)
	for off := after.done &^ m.states[at].done; off != 0; off &= off - 1 {
		next.landing = min(next.landing, r.tasks[off.first()].Latest)
	}
	ready, run := graph.Never, graph.Never
	for i := m.states[at].places; i >= 0; i = m.places[i].next {
		s := &m.places[i]
		if s.site == next.site {
			ready, run = min(ready, s.ready), min(run, s.run)
		} else if landing := s.ready + c.Soonest(s.site, next.site); landing <= next.landing {
			ready, run = min(ready, landing+c.Turn), min(run, s.run+c.LeastFlight(s.site, next.site)+c.Turn)
		}
	}
	if next.task >= 0 {
		if ready = max(ready, r.tasks[next.task].Earliest); ready > r.tasks[next.task].LastTakeOff {
			return
		}
	}
	if home := c.ToEnd(next.site); ready+home.Time > c.Until || run+home.Flight > c.MaxRun || !r.inTime(after, next.site, ready) {
		return
	}
	next.after = r.stateOf(after)
	r.addPlace(next.after, next.site, ready, run)
	m.moves = append(m.moves, next)
}

// inTime reports whether each task that is left could, by itself, still land in time.
func (r *Router) inTime(p progress, site graph.Site, ready graph.Tick) bool {
	c := r.class
	for left := r.best.all &^ p.done; left != 0; left &= left - 1 {
		t := &r.tasks[left.first()]
		landing := ready + c.Soonest(site, t.To)
		if !p.aboard.has(left.first()) && t.From != site {
			landing = ready + c.Soonest(site, t.From) + c.Turn + c.Soonest(t.From, t.To)
		}
		if landing > t.Latest {
			return false
		}
	}
	return true
}

// boundMoves is the pass back.
func (r *Router) boundMoves() {
	m := &r.best
	for level := len(m.levels) - 1; level >= 0; level-- {
		for _, at := range m.levels[level] {
			s := &m.states[at]
			for i := s.moves.from; i < s.moves.to; i++ {
				if next := &m.moves[i]; next.task != endDay {
					r.boundMove(next, (s.aboard & m.states[next.after].aboard).count())
				}
			}
		}
	}
}

func (r *Router) boundMove(this *move, through int) {
	c, m := r.class, &r.best
	after := &m.states[this.after]
	here := &m.places[after.places]
	for here.site != this.site {
		here = &m.places[here.next]
	}
	riding := r.g.RideCost * model.Score(after.aboard.count())
	this.takeOff, this.cost, this.run = -graph.Never, NoLimit, graph.Never
	for _, next := range m.moves[after.moves.from:after.moves.to] {
		takeOff, cost, run := next.takeOff, next.cost, next.run
		if next.site != this.site {
			flight, time := c.LeastFlight(this.site, next.site), c.Soonest(this.site, next.site)
			takeOff, run = next.landing-time, run+next.turn+flight
			if takeOff >= here.ready {
				cost += next.turnCost + c.FlightCost*model.Score(flight) + riding*model.Score(time)
			}
		}
		if takeOff >= here.ready && here.run+run <= c.MaxRun {
			this.takeOff, this.cost, this.run = max(this.takeOff, takeOff), min(this.cost, cost), min(this.run, run)
		}
	}
	this.turn, this.turnCost = c.Turn, (c.GroundCost+r.g.RideCost*model.Score(through))*model.Score(c.Turn)
	this.landing = max(-graph.Never, min(this.landing, this.takeOff-c.Turn))
}
