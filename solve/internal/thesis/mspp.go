package thesis

import (
	"context"
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/prove"
	"liftplan/solve/internal/route"
)

// packer solves the set packing problem MSPP_H (§4.3.3), which gives some of the teams a path each.
// (4.41) to (4.47) are the master program of package prove over a given set of routes, so that package solves it.
type packer struct {
	g      *graph.Graph
	fleet  *route.Fleet
	prover *prove.Prover
	// paths finds the path behind each timing of the best plan.
	paths map[*route.Timing]*path
}

func newPacker(g *graph.Graph, fleet *route.Fleet) *packer {
	return &packer{g: g, fleet: fleet, prover: prove.New(g, fleet, prove.DefaultParams(), 1)}
}

// pack improves the best plan with the paths, and reports whether it is now their best packing.
// A failure of HiGHS costs only that certainty.
func (p *packer) pack(ctx context.Context, paths []*path, work int64) (exact bool, failure error) {
	earlier, given := p.prover.Best, make([]prove.Given, len(paths))
	for i, path := range paths {
		given[i] = prove.Given{Class: path.class, Timing: &path.Timing}
	}
	p.prover.Offer(p.greedy(paths))
	p.prover.UseOnly(given)
	failure = p.prover.Advance(ctx, work)

	used := map[*route.Timing]*path{}
	for _, timing := range earlier {
		used[timing] = p.paths[timing]
	}
	for _, path := range paths {
		if slices.Contains(p.prover.Best, &path.Timing) {
			used[&path.Timing] = path
		}
	}
	p.paths = used
	return p.prover.Proven(), failure
}

// greedy gives a plan even if there is no time to pack: it takes the best of the paths that fly whole requests, while they fit.
func (p *packer) greedy(paths []*path) route.Plan {
	type rated struct {
		*path
		merit route.Merit
	}
	var whole []rated
	for _, path := range paths {
		if p.fliesWholeRequests(path) {
			whole = append(whole, rated{path, route.Plan{&path.Timing}.Merit(p.g)})
		}
	}
	slices.SortStableFunc(whole, func(a, b rated) int { return slices.Compare(b.merit, a.merit) })
	plan, used, taken := p.fleet.Idle(p.g), make([]int, len(p.g.Classes)), make([]bool, len(p.g.Jobs))
	for _, path := range whole {
		teams := path.class.Teams[used[path.class.Index]:]
		if len(teams) == 0 || slices.ContainsFunc(path.Rides, func(r route.Ride) bool { return taken[r.Job] }) {
			continue
		}
		plan[teams[0]] = &path.Timing
		used[path.class.Index]++
		for _, ride := range path.Rides {
			taken[ride.Job] = true
		}
	}
	return plan
}

func (p *packer) fliesWholeRequests(path *path) bool {
	for _, ride := range path.Rides {
		request := &p.g.Requests[p.g.Jobs[ride.Job].Request]
		if !request.CoveredBy(func(job graph.JobID) bool { return route.RideOf(path.Rides, job) != nil }) {
			return false
		}
	}
	return true
}
