// Package thesis plans a day with the heuristics of the thesis's §4.3: paths from PGHA, packed by
// MSPP_H, all at once (MTRA) or in rounds (MMRA). Numbers in brackets are the thesis's equations,
// and docs/thesis-methods.md lists where the methods differ from it.
package thesis

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// ErrNoPlan says that the day has no legal plan at all.
var ErrNoPlan = errors.New("a team cannot reach its End")

// The standard limits, for all classes and rounds together.
const (
	standardMoves       = 1e8
	standardPackingWork = 1.2e9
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
func MTRA(ctx context.Context, g *graph.Graph, effort float64) (Result, error) {
	return planInRounds(ctx, g, effort, [][]graph.RequestID{allRequests(g)})
}

// MMRA is the Maximum Marginal Return Algorithm (§4.3.5, algorithm 3), with
// a round for each level of value. Its arguments are those of MTRA.
func MMRA(ctx context.Context, g *graph.Graph, effort float64) (Result, error) {
	objectives := objectivesOf(g)
	higherFirst := func(a, b graph.RequestID) int {
		for _, gains := range objectives {
			if gains[a] != gains[b] {
				return cmp.Compare(gains[b], gains[a])
			}
		}
		return 0
	}
	var subsets [][]graph.RequestID
	for _, id := range slices.SortedStableFunc(slices.Values(allRequests(g)), higherFirst) {
		if last := len(subsets) - 1; last >= 0 && higherFirst(subsets[last][0], id) == 0 {
			subsets[last] = append(subsets[last], id)
		} else {
			subsets = append(subsets, []graph.RequestID{id})
		}
	}
	return planInRounds(ctx, g, effort, subsets)
}

// planInRounds offers each subset of the requests in turn, beside those flown so far.
func planInRounds(ctx context.Context, g *graph.Graph, effort float64, subsets [][]graph.RequestID) (Result, error) {
	pr := &problem{g: g, objectives: objectivesOf(g)}
	router, idleDays := route.NewRouter(g), make([][]model.Step, len(g.Classes))
	for i, class := range g.Classes {
		base := router.Base(class)
		if base == nil {
			return Result{}, ErrNoPlan
		}
		pr.idle, idleDays[i] = append(pr.idle, base.Cost), base.Steps
	}
	moves, work := standardMoves*cmp.Or(effort, 1), min(standardPackingWork*cmp.Or(effort, math.Inf(1)), math.MaxInt/2)

	var result Result
	var best packing
	for round, subset := range subsets {
		if round > 0 && ctx.Err() != nil {
			result.CutShort = true
			break
		}
		roundCtx, cancel := withShareOfTime(ctx, len(subsets)-round)
		paths, whole := generate(roundCtx, g, append(pr.requests(best), subset...), int(moves)/len(subsets))
		packed, exact, failure := pr.pack(roundCtx, paths, best, int(work)/len(subsets))
		cancel()
		best, result.CutShort, result.Failure = packed, result.CutShort || !whole || !exact, cmp.Or(result.Failure, failure)
	}
	result.Routes = best.routes(g, idleDays)
	result.Objective = pr.merit(best)[len(g.Goals)]
	for _, team := range g.Teams {
		result.Objective -= pr.idle[team.Class.Index]
	}
	return result, nil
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

func objectivesOf(g *graph.Graph) (objectives [][]model.Score) {
	for _, goal := range g.Goals {
		objectives = append(objectives, goal)
	}
	values := make([]model.Score, len(g.Requests))
	for id, request := range g.Requests {
		values[id] = request.Value
	}
	return append(objectives, values)
}

// routes hands each class's paths to its teams, the earliest path to the first by name.
func (pk packing) routes(g *graph.Graph, idleDays [][]model.Step) (routes []model.Route) {
	pk = slices.SortedStableFunc(slices.Values(pk), func(a, b *path) int { return cmp.Compare(a.rides[0].takeOff, b.rides[0].takeOff) })
	for _, team := range g.Teams {
		steps := idleDays[team.Class.Index]
		if i := slices.IndexFunc(pk, func(p *path) bool { return p.class == team.Class }); i >= 0 {
			steps = pk[i].steps(g)
			pk = slices.Delete(pk, i, i+1)
		}
		if len(steps) > 0 {
			routes = append(routes, model.Route{Team: team.Name, Steps: slices.Clone(steps)})
		}
	}
	return routes
}
