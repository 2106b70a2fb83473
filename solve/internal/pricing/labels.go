package pricing

import (
	"cmp"
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

type labelIndex int32

// resources are the figures by which labels compete: less is better in each.
type resources struct {
	graph.Usage
	// boardsFrom is the first job that may still board at this stop, so that each set boards in one order only.
	boardsFrom int32
}

func (r *resources) within(other *resources) bool {
	return r.Time <= other.Time && r.Burn <= other.Burn && r.Run <= other.Run && r.boardsFrom <= other.boardsFrom
}

// label is a team ready to take off, after a stop at which someone boarded or got off.
type label struct {
	resources
	served jobSet
	profit model.Score
	node   nodeIndex
	// twin links the labels of one node that have served the same jobs. It is beaten once the label is dropped.
	twin labelIndex
}

const beaten labelIndex = -1

// rival is a copy of a label, kept at its node for quick comparison.
type rival struct {
	resources
	served jobSet
	profit model.Score
	label  labelIndex
}

// arrival is a landing, by one way.
type arrival struct {
	graph.Usage
	profit model.Score
}

// label extends labels in order of time, and reports whether it left none out.
func (p *Pricer) label(ctx context.Context) bool {
	p.start()
	complete := true
	for tick := range p.buckets {
		for done := 0; done < len(p.buckets[tick]); {
			wave := p.buckets[tick][done:]
			done += len(wave)
			if p.Beam > 0 && len(wave) > p.Beam {
				wave, complete = p.narrow(wave), false
			}
			for i, index := range wave {
				if p.work > p.Work || len(p.labels) > p.Labels || len(p.nodes) > p.Labels/2 || i%1024 == 0 && ctx.Err() != nil {
					return false
				}
				if l := p.labels[index]; l.twin != beaten && !p.dominatedBySubset(&l) {
					p.extend(&l, true)
				}
			}
		}
	}
	return complete
}

// narrow keeps the labels that have earned most, with what it will take to deliver those aboard.
func (p *Pricer) narrow(wave []labelIndex) []labelIndex {
	wave = slices.DeleteFunc(wave, func(index labelIndex) bool { return p.labels[index].twin == beaten })
	// Floor is about what a whole day can earn, which gives a tick of running its price.
	perTick := max(p.Floor/10*7/model.Score(p.Class.MaxRun+1), p.flightCost)
	merit := func(index labelIndex) model.Score {
		l := &p.labels[index]
		return l.profit - perTick*model.Score(l.Run+p.nodes[l.node].run)
	}
	p.work += int64(10 * len(wave))
	slices.SortFunc(wave, func(a, b labelIndex) int { return cmp.Or(cmp.Compare(merit(b), merit(a)), cmp.Compare(a, b)) })
	return wave[:min(len(wave), p.Beam)]
}

func (p *Pricer) start() {
	c := p.Class
	start := label{resources: resources{Usage: c.StartUsage()}, profit: -p.launchCost}
	if c.Underway == nil {
		start.node = p.nodeAt(c.Home, jobSet{})
		p.extend(&start, false)
		p.arrivals = append(p.arrivals[:0], arrival{start.Usage, start.profit})
		p.boardOnLanding(&start, start.node, p.open(c.Home, &start).and(p.boardAt[c.Home]))
		return
	}
	for i := range p.jobs {
		if p.jobs[i].Request == graph.NoRequest {
			start.served = start.served.with(i)
		}
	}
	start.node = p.nodeAt(c.Home, start.served)
	p.extend(&start, true)
}

// extend makes each label that follows from one more boarding here, or from the next stop.
func (p *Pricer) extend(l *label, boardsHere bool) {
	n := &p.nodes[l.node]
	site, aboard := n.site, n.aboard
	waiting := p.open(site, l)
	p.work += 10
	if aboard.empty() {
		p.finish(l, site)
	}
	for here := waiting.and(p.boardAt[site]); boardsHere && !here.empty(); here = here.rest() {
		if index := here.first(); index >= int(l.boardsFrom) {
			if next, ok := p.nodeWith(l.node, index); ok {
				p.offer(p.boarding(*l, next, index))
			}
		}
	}
	for left := aboard; !left.empty(); {
		to := p.jobs[left.first()].To
		off := aboard.and(p.boundFor[to])
		left, waiting = left.without(off), waiting.without(p.boardAt[to])
		next := p.nodeAt(to, aboard.without(off))
		p.travel(l, to, p.firstLanding(off), min(p.deadline(off), p.nodes[next].latest-p.Class.Turn))
		p.stopAt(to, label{served: l.served, node: next}, aboard.without(off).count(), -1)
	}
	for !waiting.empty() {
		to := p.jobs[waiting.first()].From
		there := waiting.and(p.boardAt[to])
		waiting = waiting.without(there)
		passing := p.nodeAt(to, aboard)
		if p.travel(l, to, -graph.Never, p.nodes[passing].latest-p.Class.Turn); len(p.arrivals) > 0 {
			p.boardOnLanding(l, passing, there)
		}
	}
}

// nodeWith is the node once the job has joined those aboard, if there is room for it.
func (p *Pricer) nodeWith(from nodeIndex, index int) (nodeIndex, bool) {
	n, j := &p.nodes[from], &p.jobs[index]
	p.work += 2
	if !j.Load.Within(n.room) || j.earliest > n.latest || !n.aboard.and(j.otherLegs).empty() {
		return 0, false
	}
	next := p.nodeAt(n.site, n.aboard.with(index))
	return next, j.earliest <= p.nodes[next].latest
}

func (p *Pricer) boarding(l label, next nodeIndex, index int) *label {
	j := &p.jobs[index]
	l.node, l.served, l.profit = next, l.served.with(index), l.profit+j.dual
	// A group with a last take-off may leave first, and ride out and back for any of the others. So it bars none of them.
	if l.Time = max(l.Time, j.earliest); j.LastTakeOff == graph.Never {
		l.boardsFrom = int32(index) + 1
	} else if l.Time > j.LastTakeOff {
		l.Time = graph.Never
	}
	return &l
}

func (p *Pricer) boardOnLanding(l *label, at nodeIndex, waiting jobSet) {
	site, through := p.nodes[at].site, p.nodes[at].aboard.count()
	for ; !waiting.empty(); waiting = waiting.rest() {
		if next, ok := p.nodeWith(at, waiting.first()); ok {
			p.stopAt(site, label{served: l.served, node: next}, through, waiting.first())
		}
	}
}

// travel leaves in p.arrivals the landings at the site, from first to deadline, that no other beats.
func (p *Pricer) travel(l *label, to graph.Site, first, deadline graph.Tick) {
	c, n := p.Class, &p.nodes[l.node]
	p.arrivals = p.arrivals[:0]
	takeOff := l.Usage
	takeOff.Time = p.g.HLZs[n.site].Hours.NextOpen(takeOff.Time)
	if p.work += 3; takeOff.Time+c.Soonest(n.site, to) > deadline {
		return
	}
	riding, hours := p.rideCost*model.Score(n.aboard.count()), p.g.HLZs[to].Hours
	ways := c.Ways(n.site, to)
	for i := range ways {
		way := &ways[i]
		landing, lasts := c.Follow(takeOff, way)
		if landing.Time = hours.NextOpen(max(landing.Time, first)); landing.Time > deadline {
			break
		}
		if !lasts || landing.Run > c.MaxRun {
			continue
		}
		a := arrival{landing, l.profit - p.flightCost*model.Score(way.Flight) - p.groundCost*model.Score(way.Ground) - riding*model.Score(way.Time)}
		if !slices.ContainsFunc(p.arrivals, func(b arrival) bool { return b.Burn <= a.Burn && b.Run <= a.Run && b.profit >= a.profit }) {
			p.arrivals = append(p.arrivals, a)
		}
	}
}

// stopAt follows each arrival with a turn, and with a refuel where there is fuel. A job may board, or -1.
func (p *Pricer) stopAt(site graph.Site, l label, through, boards int) {
	c := p.Class
	rate := p.groundCost + p.rideCost*model.Score(through)
	stop := func(a *arrival, ready graph.Usage) {
		l.resources, l.profit = resources{Usage: ready}, a.profit-rate*model.Score(ready.Time-a.Time)
		if boards >= 0 {
			p.offer(p.boarding(l, l.node, boards))
		} else {
			p.offer(&l)
		}
	}
	for i := range p.arrivals {
		a := &p.arrivals[i]
		if ready, ok := c.AfterTurn(a.Usage, site); ok {
			stop(a, ready)
		}
		if c.RefuelsAt(site) {
			stop(a, c.AfterRefuel(a.Usage))
		}
	}
}

func (p *Pricer) finish(l *label, site graph.Site) {
	profit := l.profit
	if !p.Class.MayEndAt(site) {
		profit = -2 * Everything
		p.travel(l, p.Class.End, -graph.Never, p.Class.Until)
		for _, a := range p.arrivals {
			profit = max(profit, a.profit)
		}
	}
	if profit < p.Floor {
		return
	}
	slot := p.finished.at(l.served, 0)
	if *slot == 0 {
		*slot = int32(len(p.endings))
		p.endings = append(p.endings, ending{l.served, profit})
	}
	p.endings[*slot].profit = max(p.endings[*slot].profit, profit)
}
