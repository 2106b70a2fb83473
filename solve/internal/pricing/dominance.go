package pricing

// offer keeps the label unless it cannot finish, cannot reach the floor, or is beaten.
func (p *Pricer) offer(candidate *label) {
	n := &p.nodes[candidate.node]
	p.work += 2
	if candidate.Time > n.latest || candidate.Run+n.run > p.Class.MaxRun {
		return
	}
	ahead := p.outlookAt(n.site, candidate.Time)
	if candidate.profit-n.cost+ahead.promise < p.Floor {
		return
	}
	l := *candidate
	if !p.Class.FuelBinds() {
		l.Burn = 0
	}
	if !p.Class.HoursBind() {
		l.Run = 0
	}
	// A boarding order that bars nobody should not count against the label.
	if l.boardsFrom > 0 {
		if barred := ahead.open.and(p.boardAt[n.site]).without(l.served); barred.empty() || barred.first() >= int(l.boardsFrom) {
			l.boardsFrom = 0
		}
	}
	leads := false
	if p.Margin < Everything {
		var hopeless bool
		if leads, hopeless = p.standing(n, &l, ahead.open); hopeless {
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

// standing compares the label with its node's front. A rival that can do all that the label still can, and
// has earned more by over the margin, shows that every route through the label is that far from the best.
func (p *Pricer) standing(n *node, l *label, open jobSet) (leads, hopeless bool) {
	leads = true
	free := open.without(l.served)
	for i := range n.front {
		r := &n.front[i]
		if r.profit < l.profit {
			p.work += int64(i / 4)
			return leads, false
		}
		if r.within(&l.resources) && r.served.and(free).empty() {
			p.work += int64(i / 4)
			return false, p.Margin == 0 || r.profit-l.profit > p.Margin
		}
	}
	p.work += int64(len(n.front) / 4)
	return leads, false
}

// joinFront keeps the front in falling order of profit, without the rivals that the label beats.
func (p *Pricer) joinFront(n *node, l *label, index labelIndex) {
	at := len(n.front)
	for at > 0 && n.front[at-1].profit <= l.profit {
		at--
	}
	p.work += int64(10 + (len(n.front)-at)/2)
	carried, kept := rival{l.resources, l.served, l.profit, index}, at
	for _, r := range n.front[at:] {
		if !l.within(&r.resources) || !l.served.without(r.served).and(p.outlookAt(n.site, r.Time).open).empty() {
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

// mostSpared is how many jobs fewer a rival may have aboard in outdone.
const mostSpared = 3

// outdone reports whether a label at the same site, with only some of these jobs aboard, beats this one by the margin.
func (p *Pricer) outdone(l *label) bool {
	if p.Margin == Everything {
		return false
	}
	n := &p.nodes[l.node]
	free := p.outlookAt(n.site, l.Time).open.without(l.served)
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
				if p.work += int64(i & 1); front[i].within(&l.resources) && front[i].served.and(free).empty() {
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
