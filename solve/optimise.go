package solve

import (
	"context"

	"liftplan/model"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/search"
)

// result is the best plan found, and how much better a legal one might be.
type result struct {
	plan        route.Plan
	gap         model.Score
	goalsProven bool
}

func (r result) proven() bool { return r.goalsProven && r.gap <= closeEnough }

func (p *planner) optimise(ctx context.Context, start route.Plan) (result, error) {
	s := search.New(p.g, p.fleet, p.options.Seed, p.options.Cores)
	best, err := s.Improve(ctx, start, search.Pass{Chains: 2, Work: int64(len(p.g.Jobs)) * 1_000_000, Heat: 1})
	r := result{plan: best}
	for id, request := range p.g.Requests {
		if p.fleet.Flyable[id] {
			r.gap += request.Worth
		}
	}
	r.gap -= best.Merit(p.g).Objective()
	return r, err
}
