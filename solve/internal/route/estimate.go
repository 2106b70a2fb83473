package route

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// usage is a label of Estimate.
type usage struct {
	graph.Usage
	cost model.Score
}

// Estimate is the cost of the order as a relaxed route, in which waiting is free, or false if even that
// cannot be flown. It finds the fuel stops, and is several times quicker than Router.InOrder. Update must have passed.
func (s *Schedule) Estimate() (model.Score, bool) {
	l, visits := s.Links, s.visits
	labels, spare := append(s.usages[0][:0], usage{l.StartUsage(), s.FlightCost() - l.FlightCost*model.Score(s.flight)}), s.usages[1]
	defer func() { s.usages = [2][]usage{labels, spare} }()
	for _, event := range s.Events {
		if l.g.MovePrice > 0 && event.Lands {
			labels[0].cost += l.g.Handover(l.Class, &l.g.Jobs[event.Job])
		}
	}
	site, runLeft := l.Home, s.run-labels[0].Run
	for i := 1; i < len(visits) && len(labels) > 0; i++ {
		before, v := &visits[i-1], &visits[i]
		step := l.from(before.site)[v.site]
		runLeft -= step.flight + step.ground
		to, reached := v.site, spare[:0]
		switch {
		case i+1 == len(visits):
			if l.MayEndAt(site) {
				continue
			}
			reached = s.travel(reached, labels, site, l.End, before, v, l.MaxRun)
			to = l.End
		case to != site:
			reached = s.travel(reached, labels, site, to, before, v, l.MaxRun-runLeft)
		case i == 1 && l.Underway == nil:
			reached = s.stop(reached, labels[0], site, before, v, l.MaxRun-runLeft)
		default:
			reached = s.stay(reached, labels, site, before, v, l.MaxRun-runLeft)
		}
		labels, spare, site = reached, labels, to
	}
	if len(labels) == 0 {
		return 0, false
	}
	least := labels[0].cost
	for _, label := range labels[1:] {
		least = min(least, label.cost)
	}
	return least, true
}

// stay takes the labels to a second visit at their site: at once, or where there is no fuel after a trip to fetch some.
func (s *Schedule) stay(found, labels []usage, site graph.Site, before, v *visit, mostRun graph.Tick) []usage {
	for _, label := range labels {
		if label.Time = max(label.Time, v.opens); label.Time <= v.late {
			found = keepUndominated(found, label)
		}
	}
	if s.Links.FuelBinds() && !s.Links.RefuelsAt(site) {
		found = s.travel(found, labels, site, site, before, v, mostRun)
	}
	return found
}

// travel flies each label to the visit by each way.
func (s *Schedule) travel(found, labels []usage, from, to graph.Site, before, v *visit, mostRun graph.Tick) []usage {
	l := s.Links
	ends, hours := v.site == l.depot(), l.g.HLZs[to].Hours
	turn := tickIf(!ends, l.Turn)
	riding, longest := l.g.RideCost*model.Score(before.load.Groups()), l.Soonest(from, to)+before.rideSlack
	ways := l.Ways(from, to)
	for _, label := range labels {
		for i := range ways {
			way := &ways[i]
			s.Work++
			landing, lasts := l.Follow(label.Usage, way)
			if len(hours) > 1 {
				landing.Time = hours.NextOpen(landing.Time)
			}
			if landing.Time+turn > v.late || way.Time > longest {
				break
			}
			if !lasts || landing.Run+turn > mostRun {
				continue
			}
			arrival := usage{landing, label.cost + l.FlightCost*model.Score(way.Flight) + l.GroundCost*model.Score(way.Ground) + riding*model.Score(way.Time)}
			if ends {
				found = append(found, arrival)
			} else {
				found = s.stop(found, arrival, to, before, v, mostRun)
			}
		}
	}
	return found
}

// stop follows a landing with a turn, and with a refuel where there is fuel.
func (s *Schedule) stop(found []usage, landing usage, site graph.Site, before, v *visit, mostRun graph.Tick) []usage {
	l := s.Links
	rate := l.GroundCost + l.g.RideCost*model.Score(min(before.load.Groups(), v.load.Groups()))
	s.Work++
	if ready, ok := l.AfterTurn(landing.Usage, site); ok {
		ready.Time = max(ready.Time, v.opens)
		found = keepUndominated(found, usage{ready, landing.cost + rate*model.Score(l.Turn)})
	}
	if !l.RefuelsAt(site) {
		return found
	}
	// A refuel after the last landing of a group may outlast that group's window.
	if ready := l.AfterRefuel(landing.Usage); ready.Run <= mostRun {
		cost := landing.cost + rate*model.Score(ready.Time-landing.Time)
		ready.Time = max(ready.Time, v.opens)
		found = keepUndominated(found, usage{ready, cost})
	}
	return found
}

// keepUndominated leaves cost out of the comparison, since it nearly follows the running time. That keeps the labels few.
func keepUndominated(labels []usage, added usage) []usage {
	kept := 0
	for _, old := range labels {
		if old.Time <= added.Time && old.Burn <= added.Burn && old.Run <= added.Run {
			return labels
		}
		if added.Time > old.Time || added.Burn > old.Burn || added.Run > old.Run {
			labels[kept] = old
			kept++
		}
	}
	return append(labels[:kept], added)
}
