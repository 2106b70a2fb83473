package search

import (
	"math/bits"

	"liftplan/model"
	"liftplan/solve/internal/route"
)

// costing is what is known of the cost of an order of events.
type costing struct {
	// estimate is the cost of the relaxed route, by which insertions are compared. It is impossible if the order is known to be.
	estimate model.Score
	// timed is the cost of a legal timing, or unknown until the router has been asked.
	timed model.Score
}

const (
	impossible model.Score = -1
	unknown    model.Score = -2
)

func (c costing) possible() bool { return c.estimate != impossible }

// cost is the best figure that is known.
func (c costing) cost() model.Score {
	if c.timed == unknown {
		return c.estimate
	}
	return c.timed
}

// costCache costs orders of events, and remembers the answers. A search meets the same orders again and again.
type costCache struct {
	router   *route.Router
	schedule route.Schedule
	entries  []cached
	lookups  int64
}

type cached struct {
	key uint64
	costing
}

const (
	// The cache has 2^entriesPerJobBits entries for each job, up to 2^mostEntriesBits.
	entriesPerJobBits = 10
	mostEntriesBits   = 17
	// aloneWork is what the exact router may spend on a route with one job.
	aloneWork = 20_000
)

func newCostCache(p *problem) costCache {
	size := 1 << min(mostEntriesBits, entriesPerJobBits+bits.Len(uint(len(p.all.jobs)))-1)
	return costCache{router: route.NewRouter(p.g), entries: make([]cached, size)}
}

func (c *costCache) work() int64 {
	return c.lookups + c.schedule.Work + route.StepsPerLabel*c.router.Work
}

func mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * 0x9E3779B97F4A7C15
	return hash ^ hash>>29
}

func (c *costCache) entry(links *route.Links, events []route.Event) (entry *cached, key uint64) {
	// No class may start from 0, which is the key of an unused entry.
	key = mix(0, uint64(links.Index)+1)
	for _, event := range events {
		word := uint64(uint32(event.Limit))<<32 | uint64(event.Job)<<1
		if event.Lands {
			word++
		}
		key = mix(key, word)
	}
	c.lookups += int64(4 + len(events)/2)
	return &c.entries[key&uint64(len(c.entries)-1)], key
}

// costOf estimates the order. If it must be timed, the router is asked too.
func (c *costCache) costOf(links *route.Links, events []route.Event, timed bool) costing {
	entry, key := c.entry(links, events)
	if entry.key != key {
		*entry = cached{key, c.estimate(links, events)}
	}
	if timed && entry.possible() && entry.timed == unknown {
		if entry.timed = c.time(links, events); entry.timed == impossible {
			entry.estimate = impossible
		}
	}
	return entry.costing
}

func (c *costCache) estimate(links *route.Links, events []route.Event) costing {
	c.schedule.Links, c.schedule.Events = links, events
	if c.schedule.Update() {
		if estimate, ok := c.schedule.Estimate(); ok {
			return costing{estimate, unknown}
		}
	}
	if isAlone(links, events) {
		cost := c.time(links, events)
		return costing{cost, cost}
	}
	return costing{impossible, impossible}
}

// isAlone marks a route with at most one new job. It must not be lost to any short cut, or that job might never be flown.
func isAlone(links *route.Links, events []route.Event) bool {
	return len(events) <= len(links.Aboard())+2
}

// time leaves the router holding the timing.
func (c *costCache) time(links *route.Links, events []route.Event) model.Score {
	if cost, ok := c.router.InOrder(links.Class, events); ok {
		return cost
	}
	if isAlone(links, events) {
		if cost, verdict := c.router.Best(links.Class, route.Tasks(events), route.NoLimit, aloneWork); verdict == route.Found {
			return cost
		}
	}
	return impossible
}
