package search

import (
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// pool keeps the cheapest order of each set of jobs on each class.
type pool struct {
	index     map[uint64]int
	sightings []route.Sighting
	// next is the oldest sighting, to be replaced once the pool is full.
	next int
	keys []uint64
}

const mostSightings = 20_000

func (p *pool) add(class *graph.Class, o *order) {
	key := mix(3, uint64(class.Index))
	for _, event := range o.events {
		key += mix(mix(4, uint64(event.Job)), 5)
	}
	at, known := p.index[key]
	switch {
	case known && p.sightings[at].Cost <= o.cost:
		return
	case known:
	case len(p.sightings) < mostSightings:
		if p.index == nil {
			p.index = map[uint64]int{}
		}
		at, p.sightings, p.keys = len(p.sightings), append(p.sightings, route.Sighting{}), append(p.keys, key)
	default:
		at, p.next = p.next, (p.next+1)%mostSightings
		delete(p.index, p.keys[at])
	}
	p.index[key], p.keys[at] = at, key
	p.sightings[at] = route.Sighting{Class: class, Events: slices.Clone(o.events), Cost: o.cost}
}
