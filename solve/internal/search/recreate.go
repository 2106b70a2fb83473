package search

import (
	"cmp"
	"context"
	"slices"
	"time"

	"liftplan/solve/internal/graph"
)

// waitingRequest is a request to be inserted. Those with a greater sort key go first.
type waitingRequest struct {
	id      graph.RequestID
	sortKey float64
}

// fillGrace is how long fillAll goes on though ctx has ended, so that even the shortest run gives a fair plan.
const fillGrace = 200 * time.Millisecond

// fillAll tries every spilled request of the level, the most valuable first.
func (c *chain) fillAll(ctx context.Context) {
	began := time.Now()
	c.careful = true
	for _, id := range c.level.requests {
		if ctx.Err() != nil && time.Since(began) > fillGrace {
			break
		}
		if !c.flown[id] {
			c.insertRequest(id)
		}
	}
}

// sortKeys are the orders in which a round may insert its requests, each as often as it is listed.
// The keys are then scattered by a factor of up to three.
var sortKeys = [...]func(*chain, graph.RequestID) float64{
	byChance, byWeightPerLeg, byWeightPerLeg, byWeightAndDistance, byWeightAndDistance, byWeightAndSize,
	(*chain).weight, (*chain).weight, (*chain).weight, (*chain).weight,
}

func byChance(*chain, graph.RequestID) float64 { return 1 }

func byWeightPerLeg(c *chain, id graph.RequestID) float64 {
	return c.weight(id) / float64(len(c.cuts[id]))
}

func byWeightAndDistance(c *chain, id graph.RequestID) float64 {
	job, class := &c.g.Jobs[c.firstJob(id)], c.classFor(c.firstJob(id))
	return c.weight(id) * float64(1+class.Soonest(class.Home, job.From)+class.Soonest(job.From, job.To)+class.ToEnd(job.To).Time)
}

func byWeightAndSize(c *chain, id graph.RequestID) float64 {
	return c.weight(id) * float64(1+c.g.Jobs[c.firstJob(id)].Lift.Pax)
}

func (c *chain) sortWaiting() {
	const leastScatter = 64
	key := sortKeys[c.rng.IntN(len(sortKeys))]
	for i := range c.waiting {
		c.waiting[i].sortKey = key(c, c.waiting[i].id) * float64(leastScatter+c.rng.IntN(2*leastScatter))
	}
	c.steps += int64(6 * len(c.waiting))
	slices.SortFunc(c.waiting, func(a, b waitingRequest) int {
		return cmp.Or(cmp.Compare(b.sortKey, a.sortKey), cmp.Compare(a.id, b.id))
	})
}

// recreate inserts the waiting requests in their order. It gives up, and reports false, once the plan can no longer pass the threshold.
func (c *chain) recreate(t threshold) bool {
	c.exchange()
	var hoped float64
	for _, request := range c.waiting {
		hoped += c.weight(request.id)
	}
	for _, request := range c.waiting {
		if !c.passes(t, hoped) {
			return false
		}
		hoped -= c.weight(request.id)
		c.insertRequest(request.id)
	}
	return true
}
