package route

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Plan holds a timing for each of Graph.Teams. Timings are shared, and never changed.
type Plan []*Timing

// Merit is a plan's gain in each of Graph.Goals, then its objective. Compare merits with slices.Compare.
type Merit []model.Score

// Objective is the last of the merit's figures.
func (m Merit) Objective() model.Score { return m[len(m)-1] }

// Count adds the request's gains to the merit, or with sign -1 takes them away.
func (m Merit) Count(g *graph.Graph, id graph.RequestID, sign model.Score) {
	for i, goal := range g.Goals {
		m[i] += sign * goal[id]
	}
	m[len(m)-1] += sign * g.Requests[id].Worth
}

// Flown says, by request, whether the plan flies it.
func (p Plan) Flown(g *graph.Graph) []bool {
	flown := make([]bool, len(g.Requests))
	for _, timing := range p {
		for _, ride := range timing.Rides {
			if request := g.Jobs[ride.Job].Request; request != graph.NoRequest {
				flown[request] = true
			}
		}
	}
	return flown
}

// Merit adds up the plan.
func (p Plan) Merit(g *graph.Graph) Merit {
	merit := make(Merit, len(g.Goals)+1)
	for id, flown := range p.Flown(g) {
		if flown {
			merit.Count(g, graph.RequestID(id), 1)
		}
	}
	for _, timing := range p {
		merit[len(merit)-1] -= timing.Cost
	}
	return merit
}

// Beats reports whether the plan is strictly better than the other.
func (p Plan) Beats(g *graph.Graph, other Plan) bool {
	return slices.Compare(p.Merit(g), other.Merit(g)) > 0
}

// Link is a pair of jobs that rule 15 orders, as a plan flies them.
type Link struct {
	First, Second graph.JobID
	// Landing is the first job's. Leeway is how much later it could be; below 0, the rule is broken.
	Landing, Leeway graph.Tick
}

// Links lists the ordered pairs that the plan flies.
func (p Plan) Links(g *graph.Graph) []Link {
	landings := map[graph.JobID]graph.Tick{}
	for _, timing := range p {
		for _, ride := range timing.Rides {
			landings[ride.Job] = ride.Landing
		}
	}
	var links []Link
	for team, timing := range p {
		for _, ride := range timing.Rides {
			job := &g.Jobs[ride.Job]
			for _, first := range job.After {
				if landing, ok := landings[first]; ok {
					links = append(links, Link{first, ride.Job, landing, ride.TakeOff - g.Teams[team].Class.Gap(job) - landing})
				}
			}
		}
	}
	return links
}

// Clash returns a link that breaks rule 15, if there is one.
func (p Plan) Clash(g *graph.Graph) (Link, bool) {
	for _, link := range p.Links(g) {
		if link.Leeway < 0 {
			return link, true
		}
	}
	return Link{}, false
}

// Sighting is a route that the search has met.
type Sighting struct {
	Class  *graph.Class
	Events []Event
	Cost   model.Score
}
