package pricing

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

type nodeIndex int32

// node is a site with a set of jobs aboard, and what it takes at least to deliver them and end the day.
type node struct {
	aboard jobSet
	site   graph.Site
	// latest is the last take-off; it is -Never if there is no way.
	latest, run graph.Tick
	cost        model.Score
	room        graph.Load
	// front holds the labels here that no other beats.
	front []rival
}

func (p *Pricer) nodeAt(site graph.Site, aboard jobSet) nodeIndex {
	slot := p.nodeIndex.at(aboard, int32(site))
	if *slot != 0 {
		return nodeIndex(*slot)
	}
	index := nodeIndex(len(p.nodes))
	*slot = int32(index)
	p.nodes = append(p.nodes, node{})
	built := p.newNode(site, aboard)
	p.nodes[index] = built
	return index
}

func (p *Pricer) newNode(site graph.Site, aboard jobSet) node {
	c := p.Class
	p.work += 20
	if aboard.empty() {
		home := c.ToEnd(site)
		return node{site: site, latest: c.Until - home.Time, run: home.Flight, cost: p.flightCost * model.Score(min(home.Flight, c.MaxRun)), room: c.Capacity}
	}
	n := node{aboard: aboard, site: site, latest: -graph.Never, run: graph.Never, cost: Everything, room: c.Capacity}
	for left := aboard; !left.empty(); left = left.rest() {
		n.room = n.room.Minus(p.jobs[left.first()].Load)
	}
	for left := aboard; !left.empty(); {
		to := p.jobs[left.first()].To
		off := aboard.and(p.boundFor[to])
		left = left.without(off)
		index := p.nodeAt(to, aboard.without(off))
		next, flight, time := &p.nodes[index], c.LeastFlight(site, to), c.Soonest(site, to)
		if latest := min(p.deadline(off), next.latest-c.Turn) - time; latest >= p.first {
			n.latest, n.run = max(n.latest, latest), min(n.run, flight+c.Turn+next.run)
			n.cost = min(n.cost, next.cost+p.flightCost*model.Score(flight)+p.groundCost*model.Score(c.Turn)+p.rideCost*model.Score(aboard.count())*model.Score(time))
		}
	}
	return n
}

func (p *Pricer) deadline(jobs jobSet) graph.Tick {
	deadline := graph.Never
	for ; !jobs.empty(); jobs = jobs.rest() {
		deadline = min(deadline, p.jobs[jobs.first()].latest)
	}
	return deadline
}

func (p *Pricer) firstLanding(jobs jobSet) graph.Tick {
	first := -graph.Never
	for ; !jobs.empty(); jobs = jobs.rest() {
		first = max(first, p.jobs[jobs.first()].FirstLanding)
	}
	return first
}
