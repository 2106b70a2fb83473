// Package pricing lists the sets of jobs that one class of team might fly, by labelling.
//
// Its routes are relaxed: waiting burns no fuel, takes no flight hours and costs nothing, and breaks, notice,
// ride limits and Same team are left out. Every legal route has a relaxed one that costs no more, so bounds
// from here are valid. The sets that matter are timed exactly by the route package. Its tests are in ../soundness.
package pricing

import (
	"cmp"
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Offer is a job that may be flown, and the dual for flying it.
type Offer struct {
	Job  graph.JobID
	Dual model.Score
}

// Query asks for the routes whose profit, duals less cost, is at least Floor.
type Query struct {
	Class *graph.Class
	// Offers, with the jobs that the class has aboard, number at most MostJobs.
	Offers []Offer
	Floor  model.Score
	// Margin is how far below the best a route's profit may be and still be sure of being listed.
	// With 0 only the best is sure; with Everything, all are.
	Margin model.Score
	// Free makes flying cost nothing.
	Free bool
	// Beam, unless 0, makes the answer a guess: only that many labels are extended at each tick.
	Beam int
	// Most, unless 0, is how many of the best routes to return.
	Most int
	// Work and Labels limit the time and the memory.
	Work   int64
	Labels int
}

// Everything is the Margin, and negated the Floor, that lists every route.
const Everything model.Score = 1 << 60

// Route is a set of jobs, in rising order, with a lower bound on the cost of flying them.
type Route struct {
	Jobs         []graph.JobID
	Cost, Profit model.Score
}

// Answer is what a query found. Routes that add no job to those aboard are left out.
type Answer struct {
	Routes []Route
	// Complete is false if the beam or a limit cut the labelling short.
	Complete bool
	Work     int64
}

// Pricer holds the working memory of one goroutine.
type Pricer struct {
	Query
	g                          *graph.Graph
	flightCost, groundCost     model.Score
	rideCost, launchCost       model.Score
	jobs                       []job
	boardAt, boundFor          []jobSet
	first                      graph.Tick
	reach                      reach
	nodes                      []node
	labels                     []label
	buckets                    [][]labelIndex
	endings                    []ending
	nodeIndex, twins, finished table
	arrivals                   []arrival
	work                       int64
}

type job struct {
	*graph.Job
	id               graph.JobID
	earliest, latest graph.Tick
	dual             model.Score
	// otherLegs holds the other legs of the AMR, none of which can be aboard with it.
	otherLegs jobSet
}

type ending struct {
	served jobSet
	profit model.Score
}

// New returns a pricer for the graph.
func New(g *graph.Graph) *Pricer { return &Pricer{g: g} }

// Price answers the query.
func (p *Pricer) Price(ctx context.Context, query Query) Answer {
	p.prepare(query)
	complete := p.label(ctx)
	if !complete && p.Most == 0 {
		return Answer{Work: p.work}
	}
	return Answer{p.routes(), complete, p.work}
}

func (p *Pricer) prepare(query Query) {
	c := query.Class
	p.Query, p.work = query, 0
	p.flightCost, p.groundCost, p.rideCost, p.launchCost = c.FlightCost, c.GroundCost, p.g.RideCost, c.LaunchCost
	if p.Free {
		p.flightCost, p.groundCost, p.rideCost, p.launchCost = 0, 0, 0, 0
	}
	p.jobs = p.jobs[:0]
	for _, id := range c.Aboard() {
		p.addJob(Offer{Job: id})
	}
	for _, offer := range query.Offers {
		p.addJob(offer)
	}
	slices.SortFunc(p.jobs, func(a, b job) int { return cmp.Compare(a.id, b.id) })
	p.boardAt = append(p.boardAt[:0], make([]jobSet, len(p.g.HLZs))...)
	p.boundFor = append(p.boundFor[:0], make([]jobSet, len(p.g.HLZs))...)
	for i := range p.jobs {
		j := &p.jobs[i]
		p.boardAt[j.From], p.boundFor[j.To] = p.boardAt[j.From].with(i), p.boundFor[j.To].with(i)
		for other := range p.jobs {
			if lift := p.jobs[other].Lift; lift.AMR == j.Lift.AMR && lift.Leg != j.Lift.Leg {
				j.otherLegs = j.otherLegs.with(other)
			}
		}
	}
	p.first = c.Start()
	ticks := int(max(0, c.Until-p.first)) + 1
	p.nodes, p.labels, p.endings = append(p.nodes[:0], node{}), append(p.labels[:0], label{}), append(p.endings[:0], ending{})
	p.buckets = slices.Grow(p.buckets[:0], ticks)[:ticks]
	for tick := range p.buckets {
		p.buckets[tick] = p.buckets[tick][:0]
	}
	p.nodeIndex.reset()
	p.twins.reset()
	p.finished.reset()
	p.findReach()
}

func (p *Pricer) addJob(offer Offer) {
	c, source := p.Class, &p.g.Jobs[offer.Job]
	added := job{Job: source, id: offer.Job, earliest: c.Earliest(source, source.Window), latest: source.Latest, dual: offer.Dual}
	if !p.Free {
		added.dual -= p.g.Handover(c, source)
	}
	p.jobs = append(p.jobs, added)
}

func (p *Pricer) routes() []Route {
	endings := slices.DeleteFunc(p.endings[1:], func(e ending) bool { return e.served.count() == len(p.Class.Aboard()) })
	if p.Most > 0 {
		slices.SortStableFunc(endings, func(a, b ending) int { return cmp.Compare(b.profit, a.profit) })
		endings = endings[:min(len(endings), p.Most)]
	}
	duals, total := make([]model.Score, len(p.g.Jobs)), 0
	for _, offer := range p.Offers {
		duals[offer.Job] = offer.Dual
	}
	for _, e := range endings {
		total += e.served.count()
	}
	routes, ids := make([]Route, len(endings)), make([]graph.JobID, 0, total)
	for i, e := range endings {
		from, cost := len(ids), -e.profit
		for left := e.served; !left.empty(); left = left.rest() {
			id := p.jobs[left.first()].id
			ids, cost = append(ids, id), cost+duals[id]
		}
		routes[i] = Route{ids[from:len(ids):len(ids)], cost, e.profit}
	}
	return routes
}
