// Package search improves a plan by ruin and recreate under simulated annealing: it takes out
// strings of neighbouring AMRs, puts them back where they cost least, and tries spilled ones too.
//
// Chains anneal side by side and meet only when a pass ends, so the result
// depends on the seed and the work allowed, and not on the number of cores.
package search

import (
	"context"
	"math/rand/v2"
	"time"

	"golang.org/x/sync/errgroup"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// Search holds what its chains share, and what they have learnt.
type Search struct {
	*problem
	seed   uint64
	cores  int
	chains []*chain
	pool   pool
	// Improved, when set, is called from the chains with each one's best so far.
	Improved func(flown int, merit route.Merit)
}

// Pass is one cooling of several chains.
type Pass struct {
	Chains int
	// Work is for each chain, in counted steps.
	Work int64
	// Until, unless zero, hurries the cooling so that it ends by then.
	Until time.Time
	// LastLevel anneals all the requests at once, which seldom gives up one of a higher level.
	LastLevel bool
	// Warmth, unless 0, scales the first temperature.
	Warmth float64
}

// New prepares a search. Every class of the fleet must have a base route.
func New(g *graph.Graph, fleet *route.Fleet, params Params, seed uint64, cores int) *Search {
	return &Search{problem: newProblem(g, fleet, params), seed: seed, cores: cores, pool: pool{size: params.PoolShares * params.PoolSize}}
}

// Improve returns a plan no worse than start. If ctx ends it returns the best so far.
func (s *Search) Improve(ctx context.Context, start route.Plan, pass Pass) (route.Plan, error) {
	return s.bestOfChains(start, pass.Chains, func(i int, c *chain) route.Plan {
		// Every other chain starts afresh, since annealing seldom leaves the deep valley of a good plan.
		if i%2 == 1 && !pass.LastLevel && s.g.MovePrice == 0 {
			afresh := pass
			afresh.Warmth = 1
			return c.improve(ctx, c.fleet.Idle(c.g), afresh)
		}
		return c.improve(ctx, start, pass)
	})
}

// Recombine returns a plan no worse than start, made of the routes that the chains have met so far.
func (s *Search) Recombine(ctx context.Context, start route.Plan, pass Pass) (route.Plan, error) {
	var routes []route.Pooled
	for team, events := range s.withBoundaries(start) {
		routes = append(routes, route.Pooled{Class: s.g.Teams[team].Class, Events: events, Cost: start[team].Cost, Timed: true})
	}
	s.gather()
	index := newRouteIndex(s.g, append(routes, s.pool.routes...))
	return s.bestOfChains(start, pass.Chains, func(_ int, c *chain) route.Plan { return c.recombine(ctx, start, index, pass.Work) })
}

// bestOfChains runs so many chains side by side, and returns the best of their plans and start.
func (s *Search) bestOfChains(start route.Plan, chains int, run func(i int, c *chain) route.Plan) (route.Plan, error) {
	for len(s.chains) < chains {
		s.chains = append(s.chains, newChain(s.problem, rand.New(rand.NewPCG(s.seed, uint64(len(s.chains))))))
	}
	results := make([]route.Plan, chains)
	var group errgroup.Group
	group.SetLimit(s.cores)
	for i, c := range s.chains[:chains] {
		group.Go(graph.Guard(func() {
			c.improved = s.Improved
			results[i] = run(i, c)
		}))
	}
	if err := group.Wait(); err != nil {
		return start, err
	}
	best := start
	for _, result := range results {
		if result.Beats(s.g, best) {
			best = result
		}
	}
	return best, nil
}

func (c *chain) improve(ctx context.Context, start route.Plan, pass Pass) route.Plan {
	c.load(start)
	c.anneal(ctx, pass)
	return c.polish(ctx, c.bestPlan(), pass.Work/8)
}

// gather moves the routes of every chain's pool into the search's, in a repeatable order.
func (s *Search) gather() {
	for _, c := range s.chains {
		for i, r := range c.pool.routes {
			if at := s.pool.slotFor(c.pool.keys[i], r.Cost, r.Timed); at != nil {
				*at = r
			}
		}
		c.pool = pool{size: s.PoolSize}
	}
}

// Pool returns the routes that the chains have met.
func (s *Search) Pool() []route.Pooled {
	s.gather()
	return s.pool.routes
}
