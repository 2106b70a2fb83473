package search

import (
	"cmp"
	"slices"

	"liftplan/solve/internal/graph"
)

// Values come in tiers that lie far apart, and no one temperature suits them all: heat that can trade
// one high priority for another is blind to the low ones, which meanwhile take up the room.
// So a pass anneals the top level alone, then that with the next, and so on.

// level is the requests of at least some weight.
type level struct {
	least    float64
	requests []graph.RequestID
	jobs     []graph.JobID
}

const (
	// levelStep is the ratio of weights that sets two levels apart.
	levelStep = 8
	// goalStep is how many of the heaviest requests of later goals one of an earlier goal weighs at least.
	goalStep   = 30
	mostLevels = 3
)

func (a *atlas) weighRequests() {
	for _, request := range a.g.Requests {
		a.weights = append(a.weights, max(1, float64(request.Worth)))
	}
	for stage, goal := range slices.Backward(a.g.Goals) {
		heaviest, leastGain := 1.0, float64(slices.Max(goal))
		for id, gain := range goal {
			if gain > 0 {
				leastGain = min(leastGain, float64(gain))
			} else if !slices.ContainsFunc(a.g.Goals[:stage], func(earlier graph.Goal) bool { return earlier[id] > 0 }) {
				heaviest = max(heaviest, a.weights[id])
			}
		}
		for id, gain := range goal {
			if gain > 0 {
				a.weights[id] += float64(goalStep * heaviest * float64(gain) / leastGain)
			}
		}
	}
}

func (a *atlas) findLevels() {
	var requests []graph.RequestID
	for id, flyable := range a.fleet.Flyable {
		if flyable {
			requests = append(requests, graph.RequestID(id))
		}
	}
	slices.SortStableFunc(requests, func(x, y graph.RequestID) int { return cmp.Compare(a.weights[y], a.weights[x]) })
	for i, id := range requests {
		a.all = level{a.weights[id], requests[:i+1], append(a.all.jobs, a.g.Requests[id].Jobs...)}
		if i+1 == len(requests) || a.weights[id] >= levelStep*a.weights[requests[i+1]] {
			a.levels = append(a.levels, a.all)
		}
	}
	a.levels = a.levels[max(0, len(a.levels)-mostLevels):]
}

func (c *chain) inLevel(id graph.RequestID) bool { return c.weights[id] >= c.level.least }

// fliesAll reports whether every request of the level is flown.
func (c *chain) fliesAll(l *level) bool {
	return !slices.ContainsFunc(l.requests, func(id graph.RequestID) bool { return !c.isFlown(id) })
}

// enter takes out the requests below the level, as far as the tours can then be timed.
func (c *chain) enter(l *level) {
	c.level = l
	for _, id := range c.all.requests[len(l.requests):] {
		c.waiting = c.waiting[:0]
		if c.mark(id); c.removeMarked() {
			c.keep()
		} else {
			c.revert()
		}
	}
}
