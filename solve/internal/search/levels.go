package search

import (
	"cmp"
	"slices"

	"liftplan/solve/internal/graph"
)

// Values come in levels that lie far apart, and no one temperature suits them all: heat that can trade
// one high priority for another is blind to the low ones, which meanwhile take up the room.
// So a pass anneals the top level alone, then that with the next, and so on.

// level is the requests of at least some weight.
type level struct {
	least    float64
	requests []graph.RequestID
	jobs     []graph.JobID
}

const (
	// goalStep is how many of the heaviest requests of later goals one of an earlier goal weighs at least.
	goalStep = 30
	// mostLevels keeps each level a fair share of the work. Any higher ones are annealed as one.
	mostLevels = 3
)

func (p *problem) weighRequests() {
	for _, request := range p.g.Requests {
		p.weights = append(p.weights, max(1, float64(request.Worth)))
	}
	for stage, goal := range slices.Backward(p.g.Goals) {
		heaviest, leastGain := 1.0, float64(slices.Max(goal))
		for id, gain := range goal {
			if gain > 0 {
				leastGain = min(leastGain, float64(gain))
			} else if !slices.ContainsFunc(p.g.Goals[:stage], func(earlier graph.Goal) bool { return earlier[id] > 0 }) {
				heaviest = max(heaviest, p.weights[id])
			}
		}
		for id, gain := range goal {
			if gain > 0 {
				p.weights[id] += float64(goalStep * heaviest * float64(gain) / leastGain)
			}
		}
	}
}

func (p *problem) findLevels() {
	var requests []graph.RequestID
	for id, flyable := range p.fleet.Flyable {
		if flyable {
			requests = append(requests, graph.RequestID(id))
		}
	}
	slices.SortStableFunc(requests, func(x, y graph.RequestID) int { return cmp.Compare(p.weights[y], p.weights[x]) })
	for i, id := range requests {
		p.all.least, p.all.requests = p.weights[id], requests[:i+1]
		for _, cuts := range p.cuts[id] {
			p.all.jobs = append(p.all.jobs, slices.Concat(cuts...)...)
		}
		if i+1 == len(requests) || p.weights[id] >= p.LevelRatio*p.weights[requests[i+1]] {
			p.levels = append(p.levels, p.all)
		}
	}
	p.levels = p.levels[max(0, len(p.levels)-mostLevels):]
}

func (c *chain) inLevel(id graph.RequestID) bool { return c.weights[id] >= c.level.least }

// fliesAll reports whether every request of the level is flown.
func (c *chain) fliesAll(l *level) bool {
	return !slices.ContainsFunc(l.requests, func(id graph.RequestID) bool { return !c.flown[id] })
}

// enter takes out the requests below the level, as far as the tours can then be timed.
func (c *chain) enter(l *level) {
	c.level = l
	for _, id := range c.all.requests[len(l.requests):] {
		c.waiting, c.careful = append(c.waiting[:0], waitingRequest{id: id}), true
		if c.removeWaiting() {
			c.keepOrRevert()
		} else {
			c.revert()
		}
	}
}
