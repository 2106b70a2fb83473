package search

import (
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// scratch is memory that one round after another reuses.
type scratch struct {
	// waiting lists the requests to be inserted, and marked says which they are.
	waiting   []waitingRequest
	marked    []bool
	ruined    []int
	longest   int
	positions []position
	candidate []route.Event
	undo      []undoEntry
	pauses    [2][]route.Pause
	swapped   [2][]route.Event
}

// randomSpillTried is how many requests from anywhere a round draws, to try those of them that are spilled.
const randomSpillTried = 2

// chooseRuin picks strings of events in the tours near a random job, and lists their AMRs as waiting, with some spilled neighbours.
func (c *chain) chooseRuin() {
	c.waiting, c.ruined = c.waiting[:0], c.ruined[:0]
	seed := c.level.jobs[c.rng.IntN(len(c.level.jobs))]
	if len(c.spilled) > 0 && c.rng.IntN(2) == 0 {
		seed = c.firstJob(c.spilled[c.rng.IntN(len(c.spilled))])
	}
	strings, spill := 1+c.rng.IntN(min(c.MostRuined, len(c.tours))), 0
	c.longest = min(c.LongestString, c.MostCut/strings)
	if c.teamOf[seed] == nobody {
		c.cutRoomFor(seed)
	}
	for _, id := range c.neighbours[seed]() {
		switch team := c.teamOf[id]; {
		case team == nobody && spill < c.MostSpillTried && c.inLevel(c.g.Jobs[id].Request) && (id == seed || c.rng.IntN(4) > 0):
			c.mark(c.g.Jobs[id].Request)
			spill++
		case team != nobody && len(c.ruined) < strings && !slices.Contains(c.ruined, team):
			c.ruined = append(c.ruined, team)
			c.cutString(team, slices.IndexFunc(c.tours[team].events, func(e route.Event) bool { return e.Job == id }))
		}
	}
	c.steps += int64(len(c.neighbours[seed]()) / 4)
	for range randomSpillTried {
		if id := c.level.requests[c.rng.IntN(len(c.level.requests))]; !c.flown[id] {
			c.mark(id)
		}
	}
	for _, request := range c.waiting {
		c.marked[request.id] = false
	}
}

// cutRoomFor cuts into a tour that could take each leg of a spilled job's AMR, at that leg's time.
func (c *chain) cutRoomFor(seed graph.JobID) {
	legs := c.cuts[c.g.Jobs[seed].Request]
	for _, cuts := range legs[:min(len(legs), c.MostRuined)] {
		id := cuts[c.rng.IntN(len(cuts))][0]
		team := c.teamsFor[id][c.rng.IntN(len(c.teamsFor[id]))]
		t := &c.tours[team]
		if len(t.events) > 0 && c.rng.IntN(4) > 0 {
			c.ruined = append(c.ruined, team)
			c.cutString(team, t.screen().EventAt(c.g.Jobs[id].Earliest))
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
		c.waiting = append(c.waiting, waitingRequest{id: id})
	}
}

// removeWaiting takes the waiting requests out of the tours. It reports false if what is left cannot be timed.
func (c *chain) removeWaiting() bool {
	for _, request := range c.waiting {
		if !c.flown[request.id] {
			continue
		}
		c.count(request.id, -1)
		for _, id := range c.g.Requests[request.id].Jobs {
			if team := c.teamOf[id]; team != nobody {
				c.touch(team)
				c.teamOf[id] = nobody
			}
		}
	}
	for _, team := range c.touched {
		t := &c.tours[team]
		t.events = slices.DeleteFunc(t.events, func(e route.Event) bool { return c.teamOf[e.Job] == nobody })
		if !c.costTour(t, c.careful) {
			return false
		}
	}
	return true
}
