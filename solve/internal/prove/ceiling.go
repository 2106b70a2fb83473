package prove

import (
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// On a large day exact pricing is out of reach, yet nearly all of the gap lies in the high priorities.
// The ceiling is a tree over those alone, with no costs, which is far easier. No plan
// is worth more than its bound and all the other requests together.

// leastForCeiling is the number of jobs below which the objective's own tree is quick enough.
const leastForCeiling = 70

// highValues is a goal of the requests above the last jump in value, or nil if there is no such jump.
func (p *Prover) highValues() graph.Goal {
	goal := make(graph.Goal, len(p.g.Requests))
	for id, request := range p.g.Requests {
		goal[id] = request.Worth
	}
	worths := slices.Compact(slices.Sorted(slices.Values(goal)))
	for i := 1; i < len(worths); i++ {
		if worths[i] >= valueJump*worths[i-1] {
			for id := range goal {
				if goal[id] < worths[i] {
					goal[id] = 0
				}
			}
			return goal
		}
	}
	return nil
}

// lowerCeiling works on the ceiling while it has more to give than the low priorities are worth.
func (p *Prover) lowerCeiling(ctx context.Context, limit int64) error {
	if p.ceiling == nil && p.all == nil && len(p.g.Jobs) >= leastForCeiling {
		if goal := p.highValues(); goal != nil {
			p.ceiling = p.newTree(len(p.g.Goals), goal)
		}
	}
	if p.ceiling == nil {
		return nil
	}
	return p.ceiling.advance(ctx, limit)
}

// ceilingGap is the gap that the ceiling leaves.
func (p *Prover) ceilingGap() model.Score {
	if p.ceiling == nil {
		return -noBound
	}
	bound := p.ceiling.reached() + p.ceiling.gap()
	for id, request := range p.g.Requests {
		if p.fleet.Flyable[id] && p.ceiling.worth[id] == 0 {
			bound += request.Worth
		}
	}
	return bound - p.merit.Objective()
}
