package pricing

import "liftplan/model"

// Dropping a label is safe if a rival can do as well. Take any way to finish the label's day. A rival that is no
// later, with no more fuel burnt and no more running time, can finish the same way, but must skip the jobs
// that it has already served. Skipping a job never makes a relaxed route later or dearer, so the rival loses at
// most their duals. If it is ahead by more than those and the margin, no route through the label is wanted.

// lead is how far the rival is sure to stay ahead of a label whose open jobs are given.
func (p *Pricer) lead(r *rival, profit model.Score, open jobSet) model.Score {
	return r.profit - profit - p.reach.gain(r.served.and(open))
}

// offer keeps the label unless it cannot finish, cannot reach the floor, or is dominated.
func (p *Pricer) offer(candidate *label) {
	n := &p.nodes[candidate.node]
	p.work += 2
	if candidate.Time > n.latest || candidate.Run+n.run > p.Class.MaxRun {
		return
	}
	l := *candidate
	if !p.Class.FuelBinds() {
		l.Burn = 0
	}
	if !p.Class.HoursBind() {
		l.Run = 0
	}
	open := p.open(n.site, &l)
	if l.profit-n.cost+p.reach.gain(open) < p.Floor {
		return
	}
	// A boarding order that bars nobody should not count against the label.
	if l.boardsFrom > 0 {
		if barred := open.and(p.boardAt[n.site]); barred.empty() || barred.first() >= int(l.boardsFrom) {
			l.boardsFrom = 0
		}
	}
	leads := false
	if p.Margin < Everything {
		var hopeless bool
		if leads, hopeless = p.compare(n, &l, open); hopeless {
			return
		}
	}
	index := labelIndex(len(p.labels))
	if l.twin = 0; p.Margin > 0 && !p.joinTwins(&l, index) {
		return
	}
	if leads {
		p.joinFront(n, &l, index)
	}
	p.labels = append(p.labels, l)
	p.buckets[l.Time-p.first] = append(p.buckets[l.Time-p.first], index)
}

// compare says whether the label belongs in its node's front, and whether a rival there leads it by over the margin.
func (p *Pricer) compare(n *node, l *label, open jobSet) (leads, hopeless bool) {
	i := 0
	for ; i < len(n.front) && n.front[i].profit >= l.profit; i++ {
		if r := &n.front[i]; r.within(&l.resources) {
			if lead := p.lead(r, l.profit, open); lead >= 0 {
				p.work += int64(i / 4)
				return false, p.Margin == 0 || lead > p.Margin
			}
		}
	}
	p.work += int64(i / 4)
	return true, false
}

// joinFront keeps the front in falling order of profit, without the rivals that the label dominates.
func (p *Pricer) joinFront(n *node, l *label, index labelIndex) {
	at := len(n.front)
	for at > 0 && n.front[at-1].profit <= l.profit {
		at--
	}
	p.work += int64(10 + (len(n.front)-at)/2)
	added, kept := rival{l.resources, l.served, l.profit, index}, at
	carried := added
	for _, r := range n.front[at:] {
		if !l.within(&r.resources) || p.lead(&added, r.profit, p.open(n.site, &p.labels[r.label])) < 0 {
			n.front[kept], carried = carried, r
			kept++
		} else if p.Margin == 0 {
			p.labels[r.label].twin = beaten
		}
	}
	n.front = append(n.front[:kept], carried)
}

// joinTwins links the label to those at its node that have served the same jobs, unless one of them is as good.
func (p *Pricer) joinTwins(l *label, index labelIndex) bool {
	p.work += 6
	head := p.twins.at(l.served, int32(l.node))
	for i := labelIndex(*head); i > 0; i = p.labels[i].twin {
		if twin := &p.labels[i]; twin.profit >= l.profit && twin.within(&l.resources) {
			return false
		}
	}
	l.twin, *head = labelIndex(*head), int32(index)
	for link := &l.twin; *link > 0; {
		if twin := &p.labels[*link]; l.profit >= twin.profit && l.within(&twin.resources) {
			*link, twin.twin = twin.twin, beaten
		} else {
			link = &twin.twin
		}
	}
	return true
}

// mostSpared is how many jobs fewer a rival may have aboard in dominatedBySubset.
const mostSpared = 3

// dominatedBySubset reports whether a label at the same site, with only some of these jobs aboard, leads this one by the margin.
// It has more room and fewer to deliver, so it too can follow whatever this one does.
func (p *Pricer) dominatedBySubset(l *label) bool {
	if p.Margin == Everything {
		return false
	}
	n := &p.nodes[l.node]
	open := p.open(n.site, l)
	least := l.profit
	if p.Margin > 0 {
		least += p.Margin + 1
	}
	var search func(aboard, sparable jobSet, depth int) bool
	search = func(aboard, sparable jobSet, depth int) bool {
		for ; !sparable.empty(); sparable = sparable.rest() {
			fewer := aboard.without(jobSet{}.with(sparable.first()))
			front := p.nodes[p.nodeIndex.get(fewer, int32(n.site))].front
			p.work += 3
			for i := 0; i < len(front) && front[i].profit >= least; i++ {
				if p.work += int64(i & 1); front[i].within(&l.resources) && p.lead(&front[i], least, open) >= 0 {
					return true
				}
			}
			if depth < mostSpared && search(fewer, sparable.rest(), depth+1) {
				return true
			}
		}
		return false
	}
	return search(n.aboard, n.aboard, 1)
}
