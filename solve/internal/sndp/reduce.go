package sndp

import (
	"cmp"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// cost is the arc's part of the objective (4.23).
func (n *network) cost(a arc) model.Score {
	if n.isFlight(a) {
		return n.class.FlightCost * model.Score(a.running)
	}
	cost := n.class.GroundCost * model.Score(a.running)
	if a.from == source && a.to != sink {
		cost += n.class.LaunchCost
	}
	return cost
}

// sortArcs puts each arc after all those that lead to it.
func (n *network) sortArcs() {
	slices.SortStableFunc(n.arcs, func(a, b arc) int {
		x, y := n.nodes[a.from], n.nodes[b.from]
		if a.from == source || b.from == source {
			return cmp.Compare(x.phase, y.phase)
		}
		return cmp.Or(cmp.Compare(x.time, y.time), cmp.Compare(x.phase, y.phase))
	})
}

// dropDeadEnds keeps the arcs that lie on a way from source to sink within the flight hours.
func (n *network) dropDeadEnds() {
	n.sortArcs()
	before := slices.Repeat([]graph.Tick{graph.Never}, len(n.nodes))
	after := slices.Clone(before)
	before[source], after[sink] = 0, 0
	for _, a := range n.arcs {
		before[a.to] = min(before[a.to], before[a.from]+a.running)
	}
	for _, a := range slices.Backward(n.arcs) {
		after[a.from] = min(after[a.from], after[a.to]+a.running)
	}
	limit := min(n.class.MaxRun, graph.Never-1)
	n.arcs = slices.DeleteFunc(n.arcs, func(a arc) bool { return before[a.from]+a.running+after[a.to] > limit })
}

// label is a way to fly empty between a node and one end of the day.
type label struct {
	cost    model.Score
	running graph.Tick
	arc     int
	rest    *label
}

// dropIdleWandering thins the hours before any group can board, and after the last can get off.
// There the team flies empty, so only the cheapest ways to and from each node are of use.
func (n *network) dropIdleWandering() {
	first, last := graph.Never, -graph.Never
	for at := range n.boarding {
		first = min(first, at.time)
	}
	for at := range n.alighting {
		last = max(last, at.time)
	}
	n.keepCheapest(source, func(id int) bool { return id == source || id != sink && n.nodes[id].time < first })
	n.keepCheapest(sink, func(id int) bool { return id == sink || id != source && n.nodes[id].time > last })
	n.dropDeadEnds()
}

// keepCheapest keeps, of the arcs between idle nodes, those on a way from root that no other
// beats in both cost and running time. From the sink, it follows the arcs backward.
func (n *network) keepCheapest(root int, isIdle func(node int) bool) {
	labels := make([][]*label, len(n.nodes))
	labels[root] = []*label{{arc: -1}}
	order := slices.All(n.arcs)
	if root == sink {
		order = slices.Backward(n.arcs)
	}
	keep := make([]bool, len(n.arcs))
	for i, a := range order {
		near, far := a.from, a.to
		if root == sink {
			near, far = far, near
		}
		keep[i] = !isIdle(near) || !isIdle(far)
		for _, l := range labels[near] {
			if !keep[i] {
				labels[far] = withLabel(labels[far], &label{l.cost + n.cost(a), l.running + a.running, i, l})
			}
		}
	}
	for _, ways := range labels {
		for _, l := range ways {
			if l.arc >= 0 {
				keep[l.arc] = true
			}
		}
	}
	var kept []arc
	for i, a := range n.arcs {
		if keep[i] {
			kept = append(kept, a)
		}
	}
	n.arcs = kept
}

func withLabel(labels []*label, l *label) []*label {
	beats := func(a, b *label) bool { return a.cost <= b.cost && a.running <= b.running }
	if slices.ContainsFunc(labels, func(old *label) bool { return beats(old, l) }) {
		return labels
	}
	return append(slices.DeleteFunc(labels, func(old *label) bool { return beats(l, old) }), l)
}

// ferry returns the arcs of the cheapest day without passengers, or nil if there is none.
func (n *network) ferry() []int {
	labels := make([][]*label, len(n.nodes))
	labels[source] = []*label{{arc: -1}}
	for i, a := range n.arcs {
		for _, l := range labels[a.from] {
			if running := l.running + a.running; running <= n.class.MaxRun {
				labels[a.to] = withLabel(labels[a.to], &label{l.cost + n.cost(a), running, i, l})
			}
		}
	}
	if len(labels[sink]) == 0 {
		return nil
	}
	var arcs []int
	for l := slices.MinFunc(labels[sink], func(a, b *label) int { return cmp.Compare(a.cost, b.cost) }); l.arc >= 0; l = l.rest {
		arcs = append(arcs, l.arc)
	}
	return arcs
}
