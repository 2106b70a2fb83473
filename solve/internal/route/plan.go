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

// Objective is the value flown less the costs, without what a replan pays for moves.
func (p Plan) Objective(g *graph.Graph) (objective model.Score) {
	for id, flown := range p.Flown(g) {
		if flown {
			objective += g.Requests[id].Value
		}
	}
	for _, timing := range p {
		objective -= timing.Cost - timing.Moves
	}
	return objective
}

// Beats reports whether the plan is strictly better than the other.
func (p Plan) Beats(g *graph.Graph, other Plan) bool {
	return slices.Compare(p.Merit(g), other.Merit(g)) > 0
}

// FliesMore reports whether the plan does better than the other in the goals, or else in the value flown.
func (p Plan) FliesMore(g *graph.Graph, other Plan) bool {
	gains := func(plan Plan) Merit {
		merit := plan.Merit(g)
		for _, timing := range plan {
			merit[len(merit)-1] += timing.Cost
		}
		return merit
	}
	return gains(p).Beats(gains(other))
}

// CountFlown counts the requests that are flown.
func CountFlown(flown []bool) (count int) {
	for _, is := range flown {
		if is {
			count++
		}
	}
	return count
}

// Pooled is a route from the search's route pool.
type Pooled struct {
	Class  *graph.Class
	Events []Event
	// Cost is that of a legal timing if Timed is true, and else an estimate.
	Cost  model.Score
	Timed bool
}

// Beats reports whether the merit is the greater.
func (m Merit) Beats(other Merit) bool { return slices.Compare(m, other) > 0 }
