package search

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// scratch is memory that one round after another reuses.
type scratch struct {
	// waiting lists the requests to be inserted, and marked says which they are.
	waiting []candidateRequest
	marked  []bool
	ruined  []int
	longest int
	spots   []spot
	trial   []route.Event
	undo    []undoEntry
}

const (
	// mostCut is how many events, two to a job, the strings of a round may hold between them.
	mostCut       = 30
	longestString = 18
	mostRuined    = 4
	// mostSpillTried is how many spilled requests a round tries.
	mostSpillTried = 8
)

// ruin takes strings of events out of the tours near a random job, each with its whole AMR, and
// lists them with some spilled neighbours for recreate. It reports false if what is left cannot be timed.
func (c *chain) ruin() bool {
	c.waiting, c.ruined = c.waiting[:0], c.ruined[:0]
	seed := c.level.jobs[c.rng.IntN(len(c.level.jobs))]
	if len(c.spilled) > 0 && c.rng.IntN(2) == 0 {
		seed = c.g.Requests[c.spilled[c.rng.IntN(len(c.spilled))]].Jobs[0]
	}
	strings, spill := 1+c.rng.IntN(min(mostRuined, len(c.tours))), 0
	c.longest = min(longestString, mostCut/strings)
	if c.teamOf[seed] == nobody {
		c.cutRoomFor(seed)
	}
	for _, id := range c.neighbours[seed]() {
		switch team := c.teamOf[id]; {
		case team == nobody && spill < mostSpillTried && c.inLevel(c.g.Jobs[id].Request) && (id == seed || c.rng.IntN(4) > 0):
			c.mark(c.g.Jobs[id].Request)
			spill++
		case team != nobody && len(c.ruined) < strings && !slices.Contains(c.ruined, team):
			c.ruined = append(c.ruined, team)
			c.cutString(team, slices.IndexFunc(c.tours[team].events, func(e route.Event) bool { return e.Job == id }))
		}
	}
	c.screened += int64(len(c.neighbours[seed]()) / 4)
	for range 2 {
		if id := c.level.requests[c.rng.IntN(len(c.level.requests))]; !c.isFlown(id) {
			c.mark(id)
		}
	}
	return c.removeMarked()
}

// cutRoomFor cuts into a tour that could take each leg of a spilled job's AMR, at that leg's time.
func (c *chain) cutRoomFor(seed graph.JobID) {
	jobs := c.g.Requests[c.g.Jobs[seed].Request].Jobs
	for _, id := range jobs[:min(len(jobs), mostRuined)] {
		team := c.teamsFor[id][c.rng.IntN(len(c.teamsFor[id]))]
		t := &c.tours[team]
		if len(t.events) > 0 && c.rng.IntN(4) > 0 {
			at := slices.IndexFunc(t.visits[1:], func(v visit) bool { return v.ready >= c.g.Jobs[id].Earliest })
			if at < 0 || at >= len(t.events) {
				at = len(t.events) - 1
			}
			c.ruined = append(c.ruined, team)
			c.cutString(team, at)
		}
	}
}

// cutString marks the requests of a run of the team's events that holds the one given. Half the time
// a part of a longer run is spared, which lets two far ends of a tour change together.
func (c *chain) cutString(team, around int) {
	events := c.tours[team].events
	length, spared := 1+c.rng.IntN(min(len(events), c.longest)), 0
	if length > 1 && length < len(events) && c.rng.IntN(2) == 0 {
		spared = 1 + c.rng.IntN(len(events)-length)
	}
	first := min(max(0, around-c.rng.IntN(length+spared)), len(events)-length-spared)
	sparedFrom := first + 1 + c.rng.IntN(max(1, length-1))
	for i := first; i < first+length+spared; i++ {
		if request := c.g.Jobs[events[i].Job].Request; request != graph.NoRequest && (i < sparedFrom || i >= sparedFrom+spared) {
			c.mark(request)
		}
	}
}

func (c *chain) mark(id graph.RequestID) {
	if !c.marked[id] {
		c.marked[id] = true
		c.waiting = append(c.waiting, candidateRequest{id: id})
	}
}

func (c *chain) removeMarked() bool {
	for _, request := range c.waiting {
		c.marked[request.id] = false
		if !c.isFlown(request.id) {
			continue
		}
		c.count(request.id, -1)
		for _, id := range c.g.Requests[request.id].Jobs {
			c.touch(c.teamOf[id])
			c.teamOf[id] = nobody
		}
	}
	for _, team := range c.touched {
		t := &c.tours[team]
		t.events = slices.DeleteFunc(t.events, func(e route.Event) bool { return c.teamOf[e.Job] == nobody })
		cost := t.chart.FlightCost
		if inTime := c.adopt(team); !t.chart.plain {
			cost = c.timer.cost(t.chart.Class, t.events)
		} else if cost *= model.Score(t.flight); !inTime {
			cost = impossible
		}
		if cost == impossible {
			return false
		}
		c.reprice(t, cost)
	}
	return true
}

func (c *chain) reprice(t *tour, cost model.Score) {
	c.cost += cost - t.cost
	t.cost, t.timing = cost, nil
}
