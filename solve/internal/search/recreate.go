package search

import (
	"cmp"
	"context"
	"slices"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// candidateRequest is a request to be inserted; those of greater urge go first.
type candidateRequest struct {
	id   graph.RequestID
	urge float64
}

type undoEntry struct {
	team int
	order
}

// fillGrace is how long fillAll goes on though ctx has ended, so that even the shortest run gives a fair plan.
const fillGrace = 200 * time.Millisecond

// fillAll tries every spilled request, the most valuable first.
func (c *chain) fillAll(ctx context.Context) {
	c.waiting = c.waiting[:0]
	for _, id := range c.level.requests {
		if !c.isFlown(id) {
			c.waiting = append(c.waiting, candidateRequest{id, c.weights[id]})
		}
	}
	c.sortWaiting()
	began := time.Now()
	for _, request := range c.waiting {
		if ctx.Err() != nil && time.Since(began) > fillGrace {
			return
		}
		c.insertRequest(request.id)
	}
}

// recreate inserts the waiting requests, in one of several orders, and reports whether the plan is accepted.
func (c *chain) recreate(v verdict) bool {
	var hoped float64
	style := c.rng.IntN(10)
	for i := range c.waiting {
		id := c.waiting[i].id
		jobs := c.g.Requests[id].Jobs
		job, class, urge := &c.g.Jobs[jobs[0]], c.classFor(jobs[0]), c.weight(id)
		hoped += urge
		switch {
		case style < 1:
			urge = 1
		case style < 3:
			urge /= float64(len(jobs))
		case style < 5:
			urge *= float64(1 + class.Soonest(class.Home, job.From) + class.Soonest(job.From, job.To) + class.Soonest(job.To, class.End))
		case style < 6:
			urge *= float64(1 + job.Lift.Pax)
		}
		c.waiting[i].urge = urge * float64(64+c.rng.IntN(128))
	}
	c.sortWaiting()
	for _, request := range c.waiting {
		if !c.accepts(v, hoped) {
			return false
		}
		hoped -= c.weight(request.id)
		c.insertRequest(request.id)
	}
	c.noteIfBest()
	return c.accepts(v, 0)
}

func (c *chain) sortWaiting() {
	slices.SortFunc(c.waiting, func(a, b candidateRequest) int { return cmp.Or(cmp.Compare(b.urge, a.urge), cmp.Compare(a.id, b.id)) })
}

// insertRequest inserts all of the request's jobs, or none.
func (c *chain) insertRequest(id graph.RequestID) {
	request := &c.g.Requests[id]
	c.undo = c.undo[:0]
	costBefore := c.cost
	windows := c.cutWindows(request)
	for _, job := range request.Jobs {
		if !c.insertJob(job, windows.next(c, job)) {
			c.undoRequest(request)
			return
		}
	}
	// A request that costs more than it is worth may yet pay once others share its flights.
	if float64(c.cost-costBefore) > c.weights[id] && c.rng.IntN(2) == 0 {
		c.undoRequest(request)
		return
	}
	c.count(id, 1)
}

func (c *chain) remember(team int) {
	c.undo = slices.Grow(c.undo, 1)[:len(c.undo)+1]
	entry := &c.undo[len(c.undo)-1]
	entry.team = team
	entry.copyFrom(&c.tours[team].order)
}

func (c *chain) undoRequest(request *graph.Request) {
	for i := len(c.undo) - 1; i >= 0; i-- {
		entry := &c.undo[i]
		t := &c.tours[entry.team]
		c.cost += entry.cost - t.cost
		t.copyFrom(&entry.order)
		c.adopt(entry.team)
	}
	for _, job := range request.Jobs {
		c.teamOf[job] = nobody
	}
}

// mostTimed is how many places are timed once one has worked.
const mostTimed = 3

// insertJob puts the job where it costs least, and reports whether there was a place.
func (c *chain) insertJob(id graph.JobID, window graph.Window) bool {
	c.findSpots(id, window)
	var best *spot
	var bestCost, bestRise model.Score
	for i := range c.spots {
		s := &c.spots[i]
		if best != nil && (s.rise >= bestRise || i >= mostTimed) {
			break
		}
		t := &c.tours[s.team]
		cost := model.Score(t.flight)*t.chart.FlightCost + s.rise
		if !t.chart.plain {
			c.screened += int64(len(t.events))
			cost = c.timer.cost(t.chart.Class, c.withJob(s, id, window))
		}
		if cost != impossible && (best == nil || cost-t.cost < bestRise) {
			best, bestCost, bestRise = s, cost, cost-t.cost
		}
	}
	if best == nil {
		return false
	}
	c.remember(best.team)
	c.touch(best.team)
	t := &c.tours[best.team]
	t.events, c.trial = c.withJob(best, id, window), t.events
	c.reprice(t, bestCost)
	c.adopt(best.team)
	return true
}

// withJob returns the spot's events with the job among them, in c.trial.
func (c *chain) withJob(s *spot, id graph.JobID, window graph.Window) []route.Event {
	t := &c.tours[s.team]
	c.trial = append(c.trial[:0], t.events[:s.boards]...)
	c.trial = append(c.trial, route.Event{Job: id, Limit: t.chart.Earliest(&c.g.Jobs[id], window)})
	c.trial = append(c.trial, t.events[s.boards:s.lands]...)
	c.trial = append(c.trial, route.Event{Job: id, Limit: window.Latest, Lands: true})
	c.trial = append(c.trial, t.events[s.lands:]...)
	return c.trial
}
