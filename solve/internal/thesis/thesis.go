// Package thesis plans a day with the heuristics of the thesis's §4.3: paths from PGHA, packed by
// MSPP_H, all at once (MTRA) or in rounds (MMRA). Numbers in brackets are the thesis's equations,
// and docs/maintainers/thesis-methods.md lists where the methods differ from it.
package thesis

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// The standard limits, for all classes and rounds together. Each takes some ten seconds.
const (
	standardMoves       = 1e8
	standardPackingWork = 4e8
	// maxPaths bounds memory, whatever the effort.
	maxPaths = 400_000
)

// Result is a method's plan. It holds as many must-fly AMRs as the method can, which may not be all.
type Result struct {
	Routes    []model.Route
	Objective model.Score
	// CutShort is true if work or time ran out before the method had run as the thesis has it.
	CutShort bool
	// Failure is what went wrong in HiGHS, if that cut the packing short.
	Failure error
}

// MTRA is the Maximum Total Return Algorithm (§4.3.4, algorithm 2). Effort scales the limits on
// work; at 0 the packing has none. When ctx ends, MTRA returns the best plan so far.
func MTRA(ctx context.Context, g *graph.Graph, fleet *route.Fleet, effort float64) Result {
	return planInRounds(ctx, g, fleet, effort, [][]graph.RequestID{allRequests(g)})
}

// MMRA is the Maximum Marginal Return Algorithm (§4.3.5, algorithm 3), with
// a round for each level of value. Its arguments are those of MTRA.
func MMRA(ctx context.Context, g *graph.Graph, fleet *route.Fleet, effort float64) Result {
	merits := make([]route.Merit, len(g.Requests))
	for _, id := range allRequests(g) {
		merits[id] = make(route.Merit, len(g.Goals)+1)
		merits[id].Count(g, id, 1)
	}
	higherFirst := func(a, b graph.RequestID) int { return slices.Compare(merits[b], merits[a]) }
	var subsets [][]graph.RequestID
	for _, id := range slices.SortedStableFunc(slices.Values(allRequests(g)), higherFirst) {
		if last := len(subsets) - 1; last >= 0 && higherFirst(subsets[last][0], id) == 0 {
			subsets[last] = append(subsets[last], id)
		} else {
			subsets = append(subsets, []graph.RequestID{id})
		}
	}
	return planInRounds(ctx, g, fleet, effort, subsets)
}

// planInRounds offers each subset of the requests in turn, beside those flown so far.
func planInRounds(ctx context.Context, g *graph.Graph, fleet *route.Fleet, effort float64, subsets [][]graph.RequestID) (result Result) {
	p := newPacker(g, fleet)
	defer p.prover.Close()
	moves, work := standardMoves*cmp.Or(effort, 1), min(standardPackingWork*cmp.Or(effort, math.Inf(1)), math.MaxInt64/4)
	for round, subset := range subsets {
		if round > 0 && ctx.Err() != nil {
			result.CutShort = true
			break
		}
		flown := p.prover.Best.Flown(g)
		offered := slices.DeleteFunc(allRequests(g), func(id graph.RequestID) bool { return !flown[id] })
		roundCtx, cancel := withShareOfTime(ctx, len(subsets)-round)
		paths, whole := generate(roundCtx, g, append(offered, subset...), int(moves)/len(subsets))
		exact, failure := p.pack(roundCtx, paths, int64(work)/int64(len(subsets)))
		cancel()
		result.CutShort, result.Failure = result.CutShort || !whole || !exact, cmp.Or(result.Failure, failure)
	}
	result.Routes, result.Objective = p.routes(), p.prover.Best.Objective(g)
	return result
}

// generate runs PGHA once for each class of identical teams, in half of the time that is left.
func generate(ctx context.Context, g *graph.Graph, requests []graph.RequestID, moves int) (paths []*path, whole bool) {
	var jobs []graph.JobID
	for _, id := range requests {
		jobs = append(jobs, g.Requests[id].Jobs...)
	}
	slices.Sort(jobs)
	ctx, cancel := withShareOfTime(ctx, 2)
	defer cancel()
	whole = true
	for i, class := range g.Classes {
		left := len(g.Classes) - i
		classCtx, cancel := withShareOfTime(ctx, left)
		found, all := pgha(classCtx, g, class, jobs, allowance{moves / len(g.Classes), (maxPaths - len(paths)) / left})
		cancel()
		paths, whole = append(paths, found...), whole && all
	}
	return paths, whole
}

// withShareOfTime gives the first of so many parts its share of the time to ctx's deadline, if there is one.
func withShareOfTime(ctx context.Context, parts int) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
	}
	return context.WithCancel(ctx)
}

func allRequests(g *graph.Graph) []graph.RequestID {
	ids := make([]graph.RequestID, len(g.Requests))
	for i := range ids {
		ids[i] = graph.RequestID(i)
	}
	return ids
}

// routes spells out the best plan. Among teams that are alike, the earliest path goes to the first by name.
func (p *packer) routes() (routes []model.Route) {
	var flown []*path
	for _, timing := range p.prover.Best {
		if path := p.paths[timing]; path != nil {
			flown = append(flown, path)
		}
	}
	slices.SortStableFunc(flown, func(a, b *path) int { return cmp.Compare(a.Rides[0].TakeOff, b.Rides[0].TakeOff) })
	for _, team := range p.g.Teams {
		steps := p.fleet.Base[team.Class.Index].Steps
		if i := slices.IndexFunc(flown, func(path *path) bool { return path.class == team.Class }); i >= 0 {
			steps = flown[i].steps(p.g)
			flown = slices.Delete(flown, i, i+1)
		}
		if len(steps) > 0 {
			routes = append(routes, model.Route{Team: team.Name, Steps: slices.Clone(steps)})
		}
	}
	return routes
}
