package route

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Verdict is how Best ended.
type Verdict int8

const (
	// Found means that the cheapest timing was found.
	Found Verdict = iota
	// None means that no legal timing costs less than the limit.
	None
	// GaveUp means that the work allowed was not enough to tell.
	GaveUp
)

// mostTasks is the width of a taskSet.
const mostTasks = 64

type bestMemory struct {
	all taskSet
	// boundFor gives, by site, the tasks that get off there; waitsFor, by task, those that must land first.
	boundFor, waitsFor []taskSet

	index  map[progress]stateIndex
	states []state
	levels [][]stateIndex
	places []place
	moves  []move
	heads  []labelIndex
	open   frontier
	aboard []taskIndex
}

// Best finds the cheapest legal timing of the tasks, in any order, that costs less than limit.
// The tasks must hold each job that the class has aboard from the start. Legs of one AMR are
// kept in order, but a Ground time between them is the caller's to put into their windows.
func (r *Router) Best(class *graph.Class, tasks []Task, limit model.Score, work int64) (model.Score, Verdict) {
	if len(tasks) > mostTasks {
		return 0, GaveUp
	}
	r.reset(class, true)
	r.last.price = priceOf(limit)
	workLimit, m := r.Work+work, &r.best
	if !r.listStates(r.listTasks(tasks), workLimit) {
		return 0, GaveUp
	}
	r.boundMoves()
	m.open = append(m.open[:0], waypoint{})
	for len(m.open) > 0 && m.open[0].estimate < r.last.price {
		if r.Work > workLimit {
			return 0, GaveUp
		}
		if at := m.open.pop(); r.labels[at].next != dominated {
			r.expand(at)
		}
	}
	if r.last.label < 0 {
		return 0, None
	}
	return r.last.price.cost(), Found
}

func (r *Router) listTasks(tasks []Task) (start progress) {
	m := &r.best
	if m.index == nil || len(m.index) > 1<<10 {
		m.index = map[progress]stateIndex{}
	}
	clear(m.index)
	m.states, m.places, m.moves, m.heads = m.states[:0], m.places[:0], m.moves[:0], m.heads[:0]
	m.levels = slices.Grow(m.levels[:0], 2*len(tasks)+1)[:2*len(tasks)+1]
	for level := range m.levels {
		m.levels[level] = m.levels[level][:0]
	}
	m.boundFor = append(m.boundFor[:0], make([]taskSet, len(r.g.HLZs))...)
	m.waitsFor = append(m.waitsFor[:0], make([]taskSet, len(tasks))...)
	m.all = 0
	for _, t := range tasks {
		index := r.addTask(t)
		job := r.tasks[index].Job
		m.all |= 1 << index
		m.boundFor[job.To] |= 1 << index
		if job.Request == graph.NoRequest {
			start.aboard |= 1 << index
		}
		for other := range tasks {
			if slices.Contains(job.After, tasks[other].Job) {
				m.waitsFor[index] |= 1 << other
			}
		}
	}
	r.addStart()
	return start
}

func (r *Router) expand(at labelIndex) {
	m, l := &r.best, &r.labels[at]
	s := &m.states[l.state]
	if s.done == m.all && r.class.MayEndAt(l.site) {
		r.finish(at)
	}
	m.aboard = m.aboard[:0]
	for left := s.aboard; left != 0; left &= left - 1 {
		m.aboard = append(m.aboard, left.first())
	}
	r.board(at, l.state, len(m.aboard), 0)
}

// board takes off with those who have boarded so far, then lets each later task at the site board too.
func (r *Router) board(at labelIndex, now stateIndex, through int, from taskIndex) {
	m, site := &r.best, r.labels[at].site
	boarded := span{from: int32(len(r.boarders))}
	r.boarders = append(r.boarders, m.aboard[through:]...)
	boarded.to = int32(len(r.boarders))
	for to := range graph.Site(len(r.g.HLZs)) {
		if r.class.Fly(site, to) < graph.Never {
			r.flyTo(at, now, to, boarded)
		}
	}
	moves := m.states[now].moves
	for _, next := range m.moves[moves.from:moves.to] {
		if next.site == site && next.task >= from && next.takeOff >= r.labels[at].lo {
			m.aboard = append(m.aboard, next.task)
			r.board(at, next.after, through, next.task+1)
			m.aboard = m.aboard[:len(m.aboard)-1]
		}
	}
}

func (r *Router) flyTo(at labelIndex, now stateIndex, to graph.Site, boarded span) {
	c, m, l := r.class, &r.best, &r.labels[at]
	flight := c.Fly(l.site, to)
	ahead, ok := r.lookAhead(now, to, l.lo+flight, l.run+flight)
	if !ok || l.price+priceOf(c.FlightCost*model.Score(flight)+ahead.cost) >= r.last.price || !r.describe(l.site, to, m.aboard, boarded, ahead.landing) {
		return
	}
	r.hop.maxRun -= ahead.run
	r.hop.maxPrice -= priceOf(ahead.cost)
	r.fly(at)
	if len(r.found) == 0 {
		return
	}
	if m.states[ahead.after].nodes < 0 {
		m.states[ahead.after].nodes = int32(len(m.heads))
		m.heads = append(m.heads, make([]labelIndex, len(r.g.HLZs))...)
	}
	head := &m.heads[m.states[ahead.after].nodes+int32(to)]
	for i := range r.found {
		candidate := &r.found[i]
		candidate.state = ahead.after
		if r.admit(head, candidate, r.hop.staying) {
			m.open.push(waypoint{candidate.price + priceOf(ahead.cost), *head})
		}
	}
}

// outlook bounds what is left of the day from a landing.
type outlook struct {
	after        stateIndex
	landing, run graph.Tick
	cost         model.Score
}

func (r *Router) lookAhead(now stateIndex, site graph.Site, landing, run graph.Tick) (outlook, bool) {
	c, m := r.class, &r.best
	s := &m.states[now]
	unloads := s.aboard&m.boundFor[site] != 0
	ahead := outlook{after: now, landing: -graph.Never, run: graph.Never, cost: NoLimit}
	for i := s.moves.from; i < s.moves.to; i++ {
		next := &m.moves[i]
		if unloads && next.site != site {
			continue
		}
		flight, time := c.LeastFlight(site, next.site), tickIf(next.site != site, c.Pause()+c.Soonest(site, next.site))
		runOn := flight + next.turn + next.run
		if landing+time > next.landing || run+runOn > c.MaxRun {
			continue
		}
		cost := next.cost + next.turnCost + c.FlightCost*model.Score(flight) + r.g.RideCost*model.Score(s.aboard.count())*model.Score(time)
		ahead.landing, ahead.run, ahead.cost = max(ahead.landing, next.landing-time), min(ahead.run, runOn), min(ahead.cost, cost)
		if unloads {
			ahead.after = next.after
		}
	}
	return ahead, ahead.cost < NoLimit
}

// Cheapest is Best, helped by an order of the same tasks that may be good, or nil.
// If Best gives up, the timing is that of the order, or nil.
func (r *Router) Cheapest(class *graph.Class, tasks []Task, order []Event, work int64) (*Timing, Verdict) {
	var known *Timing
	limit := NoLimit
	if order != nil {
		if cost, ok := r.InOrder(class, order); ok {
			known, limit = r.Timing(), cost
		}
	}
	switch _, verdict := r.Best(class, tasks, limit, work); {
	case verdict == Found:
		return r.Timing(), Found
	case verdict == None && known != nil:
		return known, Found
	default:
		return known, verdict
	}
}
