package prove

import (
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// UsePool takes the search's route pool, from which column generation starts.
func (p *Prover) UsePool(routes []route.Pooled) {
	p.pool = nil
	for _, pooled := range routes {
		c := orderedColumn(pooled.Class, pooled.Events, pooled.Cost)
		if !pooled.Timed {
			c.state = relaxed
		}
		if p.g.Parted(c.jobs) == nil {
			p.pool = append(p.pool, c)
		}
	}
}

// Given is a route that a team of the class may fly just as it is timed. Its timing needs only a Cost and Rides.
type Given struct {
	Class  *graph.Class
	Timing *route.Timing
}

// UseOnly limits the plans to the given routes, each at its own times. Advance then finds the best of them.
func (p *Prover) UseOnly(routes []Given) {
	p.all, p.fixedTimes = slices.Concat(p.bases, p.columnsOf(p.Best)), true
	for _, given := range routes {
		p.all = append(p.all, timedColumn(given.Class, given.Timing))
	}
	clear(p.trees)
}
