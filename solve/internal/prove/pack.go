package prove

import (
	"context"
	"math"
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// AddToPool remembers routes from the search. They seed column generation, and Pack combines them.
func (p *Prover) AddToPool(routes []route.Pooled) {
	for _, pooled := range routes {
		c := orderedColumn(pooled.Class, pooled.Events, pooled.Cost)
		if !pooled.Timed {
			c.state = relaxed
		}
		switch old := p.pooled[c.key()]; {
		case p.g.Parted(c.jobs) != nil:
		case old == nil:
			p.pool, p.pooled[c.key()] = append(p.pool, c), c
		case c.state == timed && (old.state != timed || c.cost < old.cost):
			old.cost, old.state, old.known = c.cost, c.state, c.known
		}
	}
	if excess := len(p.pool) - p.MostPooled; excess > 0 {
		for _, c := range p.pool[:excess] {
			delete(p.pooled, c.key())
		}
		p.pool = slices.Clone(p.pool[excess:])
	}
}

// Pack looks for a better plan among the routes of the pool. Ruling out a plan of more value
// can take long, so a plan of the same value at less cost is sought by a tree of its own.
func (p *Prover) Pack(ctx context.Context, work int64) error {
	end := p.work + work
	if p.ValueGap() > 0 && p.valueComesFirst() {
		if err := p.pack(ctx, p.newTree(len(p.g.Goals), nil), p.work+work*2/3); err != nil {
			return err
		}
	}
	return p.pack(ctx, p.newTreeHolding(len(p.g.Goals), nil, true), end)
}

func (p *Prover) pack(ctx context.Context, t *tree, limit int64) error {
	t.packs = true
	root := t.open[0]
	root.enumerated, root.columns = true, slices.Concat(p.bases, p.columnsOf(p.Best), p.pool)
	return t.grow(ctx, limit, math.MaxInt)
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
