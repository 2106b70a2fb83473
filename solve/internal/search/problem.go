package search

import (
	"cmp"
	"slices"
	"sync"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// problem is what all chains read and none writes.
type problem struct {
	Params
	g     *graph.Graph
	fleet *route.Fleet
	// links is by class.
	links []*route.Links
	// teamsFor lists, by job, the teams that can fly it; gap is the longest Class.Gap among them.
	teamsFor [][]int
	gap      []graph.Tick
	// cuts lists, by request and leg, the cuts that can be flown.
	cuts [][][][]graph.JobID
	// all holds every request that can be flown; it is the last of the levels.
	all    level
	levels []level
	// weights stand in for the requests' merit while annealing.
	weights    []float64
	neighbours []func() []graph.JobID
	// jobCost is the usual cost of flying one job.
	jobCost model.Score
}

func newProblem(g *graph.Graph, fleet *route.Fleet, params Params) *problem {
	p := &problem{Params: params, g: g, fleet: fleet, links: route.NewLinks(g), teamsFor: make([][]int, len(g.Jobs)), gap: make([]graph.Tick, len(g.Jobs))}
	for id := range g.Jobs {
		for i, team := range g.Teams {
			if fleet.Can[team.Class.Index][id] {
				p.teamsFor[id] = append(p.teamsFor[id], i)
				p.gap[id] = max(p.gap[id], team.Class.Gap(&g.Jobs[id]))
			}
		}
		p.neighbours = append(p.neighbours, sync.OnceValue(func() []graph.JobID { return p.nearest(graph.JobID(id)) }))
	}
	for _, request := range g.Requests {
		var legs [][][]graph.JobID
		for _, leg := range request.Legs {
			legs = append(legs, slices.DeleteFunc(slices.Clone(leg.Cuts), func(cut []graph.JobID) bool { return p.teamsFor[cut[0]] == nil }))
		}
		p.cuts = append(p.cuts, legs)
	}
	p.weighRequests()
	p.findLevels()
	p.measureJobCost()
	return p
}

// classFor is a class that can fly the job, whose times stand for all in rough reckoning.
func (p *problem) classFor(id graph.JobID) *graph.Class { return p.g.Teams[p.teamsFor[id][0]].Class }

// firstJob is a job of a request's first leg.
func (p *problem) firstJob(id graph.RequestID) graph.JobID { return p.cuts[id][0][0][0] }

func (p *problem) measureJobCost() {
	for _, id := range p.all.jobs {
		job, class := &p.g.Jobs[id], p.classFor(id)
		p.jobCost += (class.FlightCost+p.g.RideCost)*model.Score(class.Soonest(job.From, job.To)) + class.GroundCost*model.Score(class.Turn)
	}
	p.jobCost = max(1, p.jobCost/model.Score(max(1, len(p.all.jobs))))
}

const (
	// mostNeighbours keeps a ruin's cost from growing with the day.
	mostNeighbours = 100
	// placeWeight is how many ticks between two windows count as one tick of flying between two jobs.
	placeWeight = 4
)

// nearest lists the jobs that are closest to this one in place and time, itself first.
// Two jobs are close in place if they run side by side, or if one starts where the other ends.
func (p *problem) nearest(id graph.JobID) []graph.JobID {
	class, job := p.classFor(id), &p.g.Jobs[id]
	shift := class.Until - class.From
	window := func(j *graph.Job) (graph.Tick, graph.Tick) {
		return max(j.Earliest, class.From-shift), min(j.Latest, class.Until+shift)
	}
	apart := func(x, y graph.Site) graph.Tick { return min(class.Soonest(x, y), class.Soonest(y, x)) }
	distance := make([]graph.Tick, len(p.g.Jobs))
	start, end := window(job)
	for _, otherID := range p.all.jobs {
		other := &p.g.Jobs[otherID]
		otherStart, otherEnd := window(other)
		inLine := 2*min(apart(job.To, other.From), apart(job.From, other.To)) + class.Soonest(job.From, job.To)/2
		place := min(apart(job.From, other.From)+apart(job.To, other.To), inLine)
		distance[otherID] = placeWeight*place + max(start-otherStart, otherStart-start) + max(end-otherEnd, otherEnd-end)
	}
	distance[id] = -1
	sorted := slices.Clone(p.all.jobs)
	slices.SortStableFunc(sorted, func(x, y graph.JobID) int { return cmp.Compare(distance[x], distance[y]) })
	return slices.Clone(sorted[:min(len(sorted), mostNeighbours)])
}
