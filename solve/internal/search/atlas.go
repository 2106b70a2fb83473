package search

import (
	"cmp"
	"slices"
	"sync"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// atlas is what all chains read and none writes.
type atlas struct {
	g     *graph.Graph
	fleet *route.Fleet
	// charts is by class.
	charts []*chart
	// teamsFor lists, by job, the teams that can fly it; gap is the longest Class.Gap among them.
	teamsFor [][]int
	gap      []graph.Tick
	// all holds every request that can be flown; it is the last of the levels.
	all    level
	levels []level
	// weights stand in for the requests' merit while annealing.
	weights    []float64
	neighbours []func() []graph.JobID
	// jobCost is the usual cost of flying one job.
	jobCost model.Score
}

// chart lets an insertion be screened in constant time, blind to fuel and to the cost of waiting.
type chart struct {
	*graph.Class
	// links has a last row for the day's start and a last column for its end.
	links []link
	width graph.Site
	// plain is true where that screen is the whole truth, and the router need not be asked.
	plain bool
}

// link leads from being ready to take off at one site to being so at another.
type link struct{ time, flight, ground graph.Tick }

func (c *chart) from(site graph.Site) []link { return c.links[site*c.width:][:c.width] }

// depot stands for the start of the day as a row, and for its end as a column.
func (c *chart) depot() graph.Site { return c.width - 1 }

func newAtlas(g *graph.Graph, fleet *route.Fleet) *atlas {
	a := &atlas{g: g, fleet: fleet, teamsFor: make([][]int, len(g.Jobs)), gap: make([]graph.Tick, len(g.Jobs))}
	type likeness struct {
		network   *graph.Network
		home, end graph.Site
		fresh     bool
	}
	shared := map[likeness][]link{}
	for _, class := range g.Classes {
		key := likeness{class.Network, class.Home, class.End, class.Underway == nil}
		if shared[key] == nil {
			shared[key] = newLinks(g, class)
		}
		links := shared[key]
		a.charts = append(a.charts, &chart{class, links, graph.Site(len(g.HLZs) + 1), isPlain(g, class)})
	}
	for id := range g.Jobs {
		for i, team := range g.Teams {
			if fleet.Can[team.Class.Index][id] {
				a.teamsFor[id] = append(a.teamsFor[id], i)
				a.gap[id] = max(a.gap[id], team.Class.Gap(&g.Jobs[id]))
			}
		}
		a.neighbours = append(a.neighbours, sync.OnceValue(func() []graph.JobID { return a.nearest(graph.JobID(id)) }))
	}
	a.weighRequests()
	a.findLevels()
	a.measureJobCost()
	return a
}

func newLinks(g *graph.Graph, class *graph.Class) []link {
	size := graph.Site(len(g.HLZs))
	links := make([]link, 0, (size+1)*(size+1))
	for row := range size + 1 {
		from, starts := row, row == size
		if starts {
			from = class.Home
		}
		trips := class.Fastest(from)
		for to, trip := range trips {
			turn := class.Turn
			if graph.Site(to) == from && (!starts || class.Underway != nil) {
				turn = 0
			}
			links = append(links, link{trip.Time + turn, trip.Flight, turn})
		}
		links = append(links, link{trips[class.End].Time, trips[class.End].Flight, 0})
	}
	return links
}

func isPlain(g *graph.Graph, class *graph.Class) bool {
	return !class.FuelBinds() && !class.HoursBind() && class.GroundCost == 0 && g.RideCost == 0 && g.MovePrice == 0 &&
		class.Shutdown >= class.Turn && !slices.ContainsFunc(g.HLZs, graph.HLZ.HasHours) &&
		!slices.ContainsFunc(g.Jobs, func(job graph.Job) bool { return job.MaxRide < graph.Never })
}

func (a *atlas) classFor(id graph.JobID) *graph.Class { return a.g.Teams[a.teamsFor[id][0]].Class }

func (a *atlas) measureJobCost() {
	for _, id := range a.all.jobs {
		job, class := &a.g.Jobs[id], a.classFor(id)
		a.jobCost += (class.FlightCost+a.g.RideCost)*model.Score(class.Soonest(job.From, job.To)) + class.GroundCost*model.Score(class.Turn)
	}
	a.jobCost = max(1, a.jobCost/model.Score(max(1, len(a.all.jobs))))
}

const mostNeighbours = 100

// nearest lists the jobs that are closest to this one in place and time, itself first.
func (a *atlas) nearest(id graph.JobID) []graph.JobID {
	class, job := a.classFor(id), &a.g.Jobs[id]
	span := func(j *graph.Job) (graph.Tick, graph.Tick) {
		return max(j.Earliest, class.From-(class.Until-class.From)), min(j.Latest, class.Until+(class.Until-class.From))
	}
	apart := func(x, y graph.Site) graph.Tick { return min(class.Soonest(x, y), class.Soonest(y, x)) }
	distance := make([]graph.Tick, len(a.g.Jobs))
	start, end := span(job)
	for _, otherID := range a.all.jobs {
		other := &a.g.Jobs[otherID]
		otherStart, otherEnd := span(other)
		place := min(apart(job.From, other.From)+apart(job.To, other.To), 2*apart(job.To, other.From)+class.Soonest(job.From, job.To)/2, 2*apart(job.From, other.To)+class.Soonest(job.From, job.To)/2)
		distance[otherID] = 4*place + max(start-otherStart, otherStart-start) + max(end-otherEnd, otherEnd-end)
	}
	distance[id] = -1
	sorted := slices.Clone(a.all.jobs)
	slices.SortStableFunc(sorted, func(x, y graph.JobID) int { return cmp.Compare(distance[x], distance[y]) })
	return slices.Clone(sorted[:min(len(sorted), mostNeighbours)])
}
