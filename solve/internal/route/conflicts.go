package route

import "liftplan/solve/internal/graph"

// A router times one team. The rules that tie teams together are in this file.

// Precedence is a pair of jobs that rule 15 orders, as a plan flies them.
type Precedence struct {
	First, Second graph.JobID
	// Landing is the first job's. Leeway is how much later it could be; below 0, the rule is broken.
	Landing, Leeway graph.Tick
}

// Precedences lists the ordered pairs that the plan flies.
func (p Plan) Precedences(g *graph.Graph) []Precedence {
	landings := map[graph.JobID]graph.Tick{}
	for _, timing := range p {
		for _, ride := range timing.Rides {
			landings[ride.Job] = ride.Landing
		}
	}
	var pairs []Precedence
	for team, timing := range p {
		for _, ride := range timing.Rides {
			job := &g.Jobs[ride.Job]
			for _, first := range job.After {
				if landing, ok := landings[first]; ok {
					pairs = append(pairs, Precedence{first, ride.Job, landing, ride.TakeOff - g.Teams[team].Class.Gap(job) - landing})
				}
			}
		}
	}
	return pairs
}

// Conflict returns a pair that breaks rule 15, if there is one.
func (p Plan) Conflict(g *graph.Graph) (Precedence, bool) {
	for _, pair := range p.Precedences(g) {
		if pair.Leeway < 0 {
			return pair, true
		}
	}
	return Precedence{}, false
}
