package thesis

import (
	"cmp"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// packing is a solution of the set packing problem MSPP_H (§4.3.3): a path for some of the teams.
type packing []*path

// merit is the gain in each of the graph's goals, then in the objective (4.41). The greater is better.
type merit []model.Score

// problem is what every round of packing shares.
type problem struct {
	g *graph.Graph
	// idle is, by class, the cost of a day without a job.
	idle []model.Score
	// objectives gives each request's gain: in each goal, and last in value.
	objectives [][]model.Score
}

// extraCost is what the path costs beyond leaving its team idle.
func (pr *problem) extraCost(p *path) model.Score { return p.cost - pr.idle[p.class.Index] }

// requests lists, in order, the requests of which the packing flies a job.
func (pr *problem) requests(pk packing) []graph.RequestID {
	var ids []graph.RequestID
	for _, p := range pk {
		for _, r := range p.rides {
			ids = append(ids, pr.g.Jobs[r.job].Request)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (pr *problem) merit(pk packing) merit {
	m := make(merit, len(pr.objectives))
	for _, id := range pr.requests(pk) {
		for i, gains := range pr.objectives {
			m[i] += gains[id]
		}
	}
	for _, p := range pk {
		m[len(m)-1] -= pr.extraCost(p)
	}
	return m
}

func (pk packing) ride(job graph.JobID) (*path, *ride) {
	for _, p := range pk {
		if r := p.ride(job); r != nil {
			return p, r
		}
	}
	return nil, nil
}

// hasRoomFor tests (4.42) and (4.43).
func (pk packing) hasRoomFor(p *path) bool {
	teams := len(p.class.Teams)
	for _, other := range pk {
		if other.class == p.class {
			teams--
		}
		if p.overlaps(other) {
			return false
		}
	}
	return teams > 0
}

// finishes tests (4.44): the packing flies the whole of each request on the path.
func (pr *problem) finishes(pk packing, p *path) bool {
	for _, r := range p.rides {
		for _, job := range pr.g.Requests[pr.g.Jobs[r.job].Request].Jobs {
			if flier, _ := pk.ride(job); flier == nil {
				return false
			}
		}
	}
	return true
}

// clash is a breach of rule 15 between two teams: second needs first to have landed by then, and it has not.
type clash struct {
	first, second graph.JobID
	by            graph.Tick
}

func (pr *problem) neededBy(p *path, r *ride) graph.Tick {
	return r.takeOff - p.class.Gap(&pr.g.Jobs[r.job])
}

func (pr *problem) findClash(pk packing) (clash, bool) {
	for _, p := range pk {
		for _, r := range p.rides {
			for _, first := range pr.g.Jobs[r.job].After {
				if _, before := pk.ride(first); before != nil && before.landing > pr.neededBy(p, &r) {
					return clash{first, r.job, pr.neededBy(p, &r)}, true
				}
			}
		}
	}
	return clash{}, false
}

// selfContained lists the paths that need no other to finish their requests and are worth flying, best first.
func (pr *problem) selfContained(paths []*path) []*path {
	type rated struct {
		*path
		merit merit
	}
	var list []rated
	nothing := pr.merit(nil)
	for _, p := range paths {
		if alone := (packing{p}); pr.finishes(alone, p) {
			if m := pr.merit(alone); slices.Compare(m, nothing) > 0 {
				list = append(list, rated{p, m})
			}
		}
	}
	slices.SortStableFunc(list, func(a, b rated) int { return slices.Compare(b.merit, a.merit) })
	sorted := make([]*path, len(list))
	for i, r := range list {
		sorted[i] = r.path
	}
	return sorted
}

// share is a path's value in an LP's solution.
type share struct {
	*path
	value float64
}

// round makes a legal packing of the largest shares, and gives the teams that are left self-contained paths.
func (pr *problem) round(shares []share, fillers []*path) packing {
	var pk packing
	for _, s := range slices.SortedStableFunc(slices.Values(shares), func(a, b share) int { return cmp.Compare(b.value, a.value) }) {
		if pk.hasRoomFor(s.path) {
			if _, clashes := pr.findClash(append(pk, s.path)); !clashes {
				pk = append(pk, s.path)
			}
		}
	}
	for {
		i := slices.IndexFunc(pk, func(p *path) bool { return !pr.finishes(pk, p) })
		if i < 0 {
			break
		}
		pk = slices.Delete(pk, i, i+1)
	}
	for _, p := range fillers {
		if len(pk) == len(pr.g.Teams) {
			break
		}
		if pk.hasRoomFor(p) {
			pk = append(pk, p)
		}
	}
	return pk
}
