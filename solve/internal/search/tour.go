package search

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// order is a team's events and what they cost.
type order struct {
	events []route.Event
	cost   model.Score
	// timing is kept while the order is as it was loaded, since only the exact router may find it again.
	timing *route.Timing
}

func (o *order) copyFrom(other *order) {
	o.events, o.cost, o.timing = append(o.events[:0], other.events...), other.cost, other.timing
}

// tour is an order under change, with the figures that screen an insertion.
type tour struct {
	order
	chart *chart
	// visits has the day's start, a visit an event, and the day's end.
	visits      []visit
	flight, run graph.Tick
}

// visit holds the soonest and the last tick at which the team can be ready to leave after an event.
type visit struct {
	site        graph.Site
	ready, late graph.Tick
	// opens and closes bound ready for the event alone.
	opens, closes graph.Tick
	pax           int32
	weight        model.Pounds
}

// chartVisits works out the tour's figures, and reports whether its times are possible.
func (t *tour) chartVisits(g *graph.Graph) bool {
	c := t.chart
	at := visit{site: c.depot(), ready: c.From}
	t.flight, t.run = 0, 0
	if c.Underway != nil {
		at.ready, t.run = max(c.From, c.Underway.At), c.Underway.Run
		for _, id := range c.Aboard() {
			at.pax, at.weight = at.pax+int32(g.Jobs[id].Lift.Pax), at.weight+g.Jobs[id].Weight
		}
	}
	t.visits = append(t.visits[:0], at)
	possible := true
	advance := func(site graph.Site, opens, closes graph.Tick) {
		l := c.from(at.site)[site]
		t.flight, t.run = min(graph.Never, t.flight+l.flight), min(graph.Never, t.run+l.flight+l.ground)
		at.site, at.ready, at.opens, at.closes = site, min(graph.Never, max(at.ready+l.time, opens)), opens, closes
		possible = possible && at.ready <= closes
		t.visits = append(t.visits, at)
	}
	for _, event := range t.events {
		job := &g.Jobs[event.Job]
		if event.Lands {
			at.pax, at.weight = at.pax-int32(job.Lift.Pax), at.weight-job.Weight
			advance(job.To, -graph.Never, event.Limit+c.Turn)
		} else {
			at.pax, at.weight = at.pax+int32(job.Lift.Pax), at.weight+job.Weight
			advance(job.From, event.Limit, graph.Never)
		}
	}
	advance(c.depot(), -graph.Never, c.Until)
	late := c.Until
	for i := len(t.visits) - 1; i > 0; i-- {
		v := &t.visits[i]
		v.late = min(late, v.closes)
		late = max(-graph.Never, v.late-c.from(t.visits[i-1].site)[v.site].time)
	}
	return possible
}

// timer prices orders through the router, and remembers the answers.
type timer struct {
	router *route.Router
	memory []priced
}

type priced struct {
	key  uint64
	cost model.Score
}

const (
	impossible model.Score = -1
	aloneWork  int64       = 20_000
)

func mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * 0x9E3779B97F4A7C15
	return hash ^ hash>>29
}

func (t *timer) cost(class *graph.Class, events []route.Event) model.Score {
	key := mix(1, uint64(class.Index))
	for _, event := range events {
		word := uint64(uint32(event.Limit))<<32 | uint64(event.Job)<<1
		if event.Lands {
			word++
		}
		key = mix(key, word)
	}
	slot := &t.memory[key&uint64(len(t.memory)-1)]
	if slot.key != key {
		*slot = priced{key, t.route(class, events)}
	}
	return slot.cost
}

// route leaves the router holding the timing. A route with at most one new job must not be
// lost to the quick router's short cuts, or the job might never be flown.
func (t *timer) route(class *graph.Class, events []route.Event) model.Score {
	if cost, ok := t.router.InOrder(class, events); ok {
		return cost
	}
	if len(events) <= len(class.Aboard())+2 {
		if cost, verdict := t.router.Best(class, route.Tasks(events), route.NoLimit, aloneWork); verdict == route.Found {
			return cost
		}
	}
	return impossible
}
