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
	ready, burn, run graph.Tick
	// boardsFrom is the first job that may still board at this stop, so that each set boards in one order only.
	boardsFrom int32
}

func (r *resources) within(other *resources) bool {
	return r.ready <= other.ready && r.burn <= other.burn && r.run <= other.run && r.boardsFrom <= other.boardsFrom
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
	landing, burn, run graph.Tick
	profit             model.Score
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
				if l := p.labels[index]; l.twin != beaten && !p.outdone(&l) {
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
		return l.profit - perTick*model.Score(l.run+p.nodes[l.node].run)
	}
	p.work += int64(10 * len(wave))
	slices.SortFunc(wave, func(a, b labelIndex) int { return cmp.Or(cmp.Compare(merit(b), merit(a)), cmp.Compare(a, b)) })
	return wave[:min(len(wave), p.Beam)]
}

func (p *Pricer) start() {
	c := p.Class
	start := label{resources: resources{ready: p.first}}
	if c.Underway == nil {
		start.node = p.nodeAt(c.Home, jobSet{})
		p.extend(&start, false)
		p.arrivals = append(p.arrivals[:0], arrival{landing: p.first})
		p.boardOnLanding(&start, start.node, p.outlookAt(c.Home, p.first).open.and(p.boardAt[c.Home]))
		return
	}
	for i := range p.jobs {
		if p.jobs[i].Request == graph.NoRequest {
			start.served = start.served.with(i)
		}
	}
	// The stop under way counts as paid for, and as a refuel if it can be one.
	start.node, start.run = p.nodeAt(c.Home, start.served), c.Underway.Run
	if !p.g.HLZs[c.Home].Fuel {
		start.burn = c.Underway.Burn
	}
	p.extend(&start, true)
}

// extend makes each label that follows from one more boarding here, or from the next stop.
func (p *Pricer) extend(l *label, boardsHere bool) {
	n := &p.nodes[l.node]
	site, aboard := n.site, n.aboard
	waiting := p.outlookAt(site, l.ready).open.without(l.served)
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
	if l.ready > p.g.HLZs[site].Closes {
		return
	}
	for left := aboard; !left.empty(); {
		to := p.jobs[left.first()].To
		off := aboard.and(p.boundFor[to])
		left, waiting = left.without(off), waiting.without(p.boardAt[to])
		next := p.nodeAt(to, aboard.without(off))
		p.travel(l, to, min(p.deadline(off), p.nodes[next].latest-p.Class.Turn))
		p.stopAt(to, label{served: l.served, node: next}, aboard.without(off).count(), -1)
	}
	for !waiting.empty() {
		to := p.jobs[waiting.first()].From
		there := waiting.and(p.boardAt[to])
		waiting = waiting.without(there)
		passing := p.nodeAt(to, aboard)
		if p.travel(l, to, p.nodes[passing].latest-p.Class.Turn); len(p.arrivals) > 0 {
			p.boardOnLanding(l, passing, there)
		}
	}
}

// nodeWith is the node once the job has joined those aboard, if there is room for it.
func (p *Pricer) nodeWith(from nodeIndex, index int) (nodeIndex, bool) {
	n, j := &p.nodes[from], &p.jobs[index]
	p.work += 2
	if n.pax+j.Lift.Pax > p.Class.Seats || n.weight+j.Weight > p.Class.Payload || j.earliest > n.latest || !n.aboard.and(j.kin).empty() {
		return 0, false
	}
	next := p.nodeAt(n.site, n.aboard.with(index))
	return next, j.earliest <= p.nodes[next].latest
}

func (p *Pricer) boarding(l label, next nodeIndex, index int) *label {
	j := &p.jobs[index]
	l.node, l.served, l.profit = next, l.served.with(index), l.profit+j.prize
	l.ready, l.boardsFrom = max(l.ready, j.earliest), int32(index)+1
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

// travel leaves in p.arrivals the landings at the site, by the deadline, that no other beats.
func (p *Pricer) travel(l *label, to graph.Site, deadline graph.Tick) {
	c, n, hlz := p.Class, &p.nodes[l.node], &p.g.HLZs[to]
	p.arrivals = p.arrivals[:0]
	deadline = min(deadline, hlz.Closes)
	if p.work += 3; l.ready+c.Soonest(n.site, to) > deadline {
		return
	}
	riding := p.rideCost * model.Score(n.aboard.count())
	ways := c.Ways(n.site, to)
	for i := range ways {
		way := &ways[i]
		a := arrival{landing: max(l.ready+way.Time, hlz.Opens), burn: way.Last, run: l.run + way.Flight + way.Ground}
		if a.landing > deadline {
			break
		}
		if !way.Refuels {
			a.burn += l.burn
		}
		if l.burn+way.First > c.Endurance || a.run > c.MaxRun {
			continue
		}
		a.profit = l.profit - p.flightCost*model.Score(way.Flight) - p.groundCost*model.Score(way.Ground) - riding*model.Score(way.Time)
		if !slices.ContainsFunc(p.arrivals, func(b arrival) bool { return b.burn <= a.burn && b.run <= a.run && b.profit >= a.profit }) {
			p.arrivals = append(p.arrivals, a)
		}
	}
}

// stopAt follows each arrival with a turn, and with a refuel where there is fuel. A job may board, or -1.
func (p *Pricer) stopAt(site graph.Site, l label, through, boards int) {
	c := p.Class
	refuels := c.FuelBinds() && p.g.HLZs[site].Fuel
	rate := p.groundCost + p.rideCost*model.Score(through)
	stop := func(a *arrival, length, burn graph.Tick) {
		l.resources, l.profit = resources{ready: a.landing + length, burn: burn, run: a.run + length}, a.profit-rate*model.Score(length)
		if boards >= 0 {
			p.offer(p.boarding(l, l.node, boards))
		} else {
			p.offer(&l)
		}
	}
	for i := range p.arrivals {
		a := &p.arrivals[i]
		if (!refuels || c.Refuel > c.Turn) && a.burn+c.Turn+c.Reserve(site) <= c.Endurance {
			stop(a, c.Turn, a.burn+c.Turn)
		}
		if refuels {
			stop(a, max(c.Turn, c.Refuel), 0)
		}
	}
}

func (p *Pricer) finish(l *label, site graph.Site) {
	profit := l.profit
	if site != p.Class.End {
		profit = -2 * Everything
		if l.ready <= p.g.HLZs[site].Closes {
			p.travel(l, p.Class.End, p.Class.Until)
			for _, a := range p.arrivals {
				profit = max(profit, a.profit)
			}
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
