package search

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// position is an insertion position in one team's tour.
type position struct {
	route.Position
	team int
	task route.Task
}

type undoEntry struct {
	team int
	order
}

// insertRequest inserts all of the request's legs, or none.
func (c *chain) insertRequest(id graph.RequestID) {
	c.undo = c.undo[:0]
	costBefore := c.cost
	// A request that costs more than it is worth may yet pay once others share its flights, so it stays half the time.
	if c.insertLegs(id) && (float64(c.cost-costBefore) <= c.weights[id] || c.rng.IntN(2) == 0) {
		c.count(id, 1)
	} else {
		c.undoTo(0, c.g.Requests[id].Jobs)
	}
}

func (c *chain) insertLegs(id graph.RequestID) bool {
	team, behind := nobody, -graph.Never
	// The team that suits the first leg best may not suit the others, so half the time another is tried.
	if teams := c.teamsFor[c.firstJob(id)]; c.g.Requests[id].SameTeam && c.rng.IntN(2) == 0 {
		team = teams[c.rng.IntN(len(teams))]
	}
	for _, cuts := range c.cuts[id] {
		behind = max(behind, c.landingOfThoseAboard(&c.g.Jobs[cuts[0][0]]))
		first, done := 0, false
		if len(cuts) > 1 {
			first = c.rng.IntN(len(cuts))
		}
		for i := 0; i < len(cuts) && !done; i++ {
			cut := cuts[(first+i)%len(cuts)]
			ahead := c.drawBoundary(cut, behind)
			if done = c.insertCut(cut, behind, ahead, team); done {
				if behind = ahead; c.g.Requests[id].SameTeam {
					team = c.teamOf[cut[0]]
				}
			}
		}
		if !done {
			return false
		}
	}
	return true
}

// insertCut inserts all the lifts of a cut between two boundaries, or none. Unless team is nobody, it flies them.
func (c *chain) insertCut(cut []graph.JobID, behind, ahead graph.Tick, team int) bool {
	mark := len(c.undo)
	for _, id := range cut {
		job := &c.g.Jobs[id]
		if !c.insertJob(id, graph.Window{Earliest: job.Earliest, Latest: min(job.Latest, ahead), Ready: max(job.Ready, behind)}, team) {
			c.undoTo(mark, cut)
			return false
		}
		if c.g.Requests[job.Request].SameTeam {
			team = c.teamOf[id]
		}
	}
	return true
}

// undoTo takes back the insertions after the first so many, which were of some of the given jobs.
func (c *chain) undoTo(kept int, jobs []graph.JobID) {
	for i := len(c.undo) - 1; i >= kept; i-- {
		entry := &c.undo[i]
		t := &c.tours[entry.team]
		c.reprice(t, entry.costing)
		t.events, entry.events, t.timing = entry.events, t.events, entry.timing
	}
	c.undo = c.undo[:kept]
	for _, job := range jobs {
		c.teamOf[job] = nobody
	}
}

// insertJob puts the job where it costs least, and reports whether there was a position.
func (c *chain) insertJob(id graph.JobID, window graph.Window, onlyTeam int) bool {
	c.findPositions(id, window, onlyTeam)
	var best *position
	var bestCost costing
	var bestRise model.Score
	for i := range c.positions {
		at := &c.positions[i]
		if best != nil && (at.Rise >= bestRise || i >= c.MostCompared) {
			break
		}
		if cost, rise := c.costAt(at); cost.possible() && (best == nil || rise < bestRise) {
			best, bestCost, bestRise = at, cost, rise
		}
	}
	if best == nil {
		return false
	}
	t := &c.tours[best.team]
	c.undo = slices.Grow(c.undo, 1)[:len(c.undo)+1]
	entry := &c.undo[len(c.undo)-1]
	events := t.schedule.With(entry.events[:0], best.task, best.Position)
	*entry, t.events = undoEntry{best.team, t.order}, events
	c.steps += int64(len(events) / 2)
	c.touch(best.team)
	c.reprice(t, bestCost)
	c.teamOf[id] = best.team
	return true
}

// costAt is the cost of the tour with the job at the position, and how much more that is than now.
func (c *chain) costAt(at *position) (cost costing, rise model.Score) {
	t := &c.tours[at.team]
	if t.schedule.Links.Plain {
		whole := t.schedule.FlightCost() + at.Rise
		return costing{whole, whole}, whole - t.timed
	}
	c.candidate = t.schedule.With(c.candidate[:0], at.task, at.Position)
	cost = c.costs.costOf(t.schedule.Links, c.candidate, c.careful)
	if c.careful {
		return cost, cost.timed - t.cost()
	}
	return cost, cost.estimate - t.estimate
}

// findPositions leaves the likeliest positions in c.positions, best first.
func (c *chain) findPositions(id graph.JobID, window graph.Window, onlyTeam int) {
	c.positions = c.positions[:0]
	var idle uint64
	limit := route.NoLimit
	for _, team := range c.teamsFor[id] {
		t := &c.tours[team]
		class := t.schedule.Links.Class
		if onlyTeam != nobody && team != onlyTeam {
			continue
		}
		// One idle team of a class stands for them all.
		if len(t.events) == 0 && class.Index < 64 {
			if idle>>class.Index&1 != 0 {
				continue
			}
			idle |= 1 << class.Index
		}
		task := route.Task{Job: id, Earliest: class.Earliest(&c.g.Jobs[id], window), Latest: window.Latest}
		t.screen().Positions(task, limit, func(at route.Position) model.Score {
			if c.rng.Uint32()%c.BlinkOdds != 0 {
				limit = c.addPosition(position{at, team, task})
			}
			return limit
		})
	}
}

// addPosition returns the rise that a further position must beat.
func (c *chain) addPosition(added position) model.Score {
	at := len(c.positions)
	for at > 0 && c.positions[at-1].Rise > added.Rise {
		at--
	}
	c.steps += 2
	c.positions = slices.Insert(c.positions, at, added)
	for i := range c.positions {
		// A position on plain links is sure to work, so none after it is needed.
		if at := &c.positions[i]; i+1 == c.MostPositions || c.tours[at.team].schedule.Links.Plain {
			c.positions = c.positions[:i+1]
			return at.Rise
		}
	}
	return route.NoLimit
}
