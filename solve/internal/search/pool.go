package search

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// pool is the route pool: the cheapest order that a chain has seen for each set of jobs on each class.
type pool struct {
	size   int
	index  map[uint64]int
	routes []route.Pooled
	keys   []uint64
	// oldest is the route to be replaced once the pool is full.
	oldest int
}

// poolSteps is the work of offering a route to the pool.
const poolSteps = 15

func (p *pool) add(class *graph.Class, o *order) {
	key := mix(3, uint64(class.Index))
	for _, event := range o.events {
		key += mix(mix(4, uint64(event.Job)), 5)
	}
	if at := p.slotFor(key, o.cost(), o.timed != unknown); at != nil {
		*at = route.Pooled{Class: class, Events: slices.Clone(o.events), Cost: o.cost(), Timed: o.timed != unknown}
	}
}

// slotFor returns the place for a route, or nil if the pool has as good a one for the same jobs.
func (p *pool) slotFor(key uint64, cost model.Score, timed bool) *route.Pooled {
	at, known := p.index[key]
	switch {
	case known:
		// An order that is known to be legal is worth more than one that may be cheaper.
		if old := &p.routes[at]; old.Timed && !timed || old.Timed == timed && old.Cost <= cost {
			return nil
		}
	case len(p.routes) < p.size:
		if p.index == nil {
			p.index = map[uint64]int{}
		}
		at, p.routes, p.keys = len(p.routes), append(p.routes, route.Pooled{}), append(p.keys, key)
	default:
		at, p.oldest = p.oldest, (p.oldest+1)%p.size
		delete(p.index, p.keys[at])
	}
	p.index[key], p.keys[at] = at, key
	return &p.routes[at]
}
