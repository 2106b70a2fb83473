// Package route finds the cheapest legal timing of one team's jobs on the time-space graph.
//
// Router.InOrder times a given order of boardings and landings, quickly and nearly always
// at least cost. Router.Best is exact: any order, any stops on the way, any waits.
// Both extend labels one flight at a time, through the same stop arcs.
package route

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Task is a job with the window in which this route must fly it.
type Task struct {
	Job              graph.JobID
	Earliest, Latest graph.Tick
}

// NewTask gives the job the whole of its own window.
func NewTask(g *graph.Graph, class *graph.Class, id graph.JobID) Task {
	job := &g.Jobs[id]
	return Task{id, class.Earliest(job, job.Window), job.Latest}
}

// Event is a boarding, no sooner than Limit, or a landing, no later than Limit.
// A job that is aboard from the start has only its landing.
type Event struct {
	Job   graph.JobID
	Limit graph.Tick
	Lands bool
}

// Site is where the event happens.
func (e Event) Site(g *graph.Graph) graph.Site {
	if e.Lands {
		return g.Jobs[e.Job].To
	}
	return g.Jobs[e.Job].From
}

// NoLimit is a cost above that of any route.
const NoLimit model.Score = 1 << 52

// Router holds the working memory of one goroutine.
type Router struct {
	// Work counts the labels and states made so far, the same on any machine.
	Work int64

	g     *graph.Graph
	class *graph.Class
	exact bool
	tasks []task
	// limited counts the tasks with a longest ride.
	limited int32
	// fuelMargin is the least fuel on landing that is not counted as low.
	fuelMargin graph.Tick

	labels   []label
	found    []label
	rides    []graph.Tick
	boarders []taskIndex
	last     ending

	hop   hop
	order orderMemory
	best  bestMemory
}

type taskIndex int32

// task's Earliest and Latest are the Task's, which hide the job's own.
type task struct {
	Task
	*graph.Job
	// rideSlot is the task's place among a label's ride times, or -1 if its window alone keeps it within maxRide.
	rideSlot int32
	maxRide  graph.Tick
	pinned   bool
}

// NewRouter returns a router for the graph.
func NewRouter(g *graph.Graph) *Router { return &Router{g: g, fuelMargin: g.Up(lowFuel)} }

// lowFuel is the fuel left on landing below which another route of the same cost is preferred.
const lowFuel model.Minutes = 10

// Use points the router at a graph made from its own by Graph.With.
func (r *Router) Use(g *graph.Graph) { r.g = g }

func (r *Router) reset(class *graph.Class, exact bool) {
	r.class, r.exact, r.limited = class, exact, 0
	r.tasks, r.labels, r.boarders = r.tasks[:0], r.labels[:0], r.boarders[:0]
	r.last = ending{label: -1, price: priceOf(NoLimit)}
}

func (r *Router) addTask(t Task) taskIndex {
	job := &r.g.Jobs[t.Job]
	added := task{Task: t, Job: job, rideSlot: -1, maxRide: r.class.MaxRide[t.Job], pinned: r.g.Pinned(r.class, job)}
	if added.maxRide < graph.Never && added.maxRide < job.Latest-t.Earliest {
		added.rideSlot = r.limited
		r.limited++
	}
	r.tasks = append(r.tasks, added)
	return taskIndex(len(r.tasks) - 1)
}

// addStart makes label 0, once all tasks are known.
func (r *Router) addStart() {
	start := label{lo: r.class.From, hi: r.class.Until, site: r.class.Home, parent: -1, unloading: noTurn}
	if underway := r.class.Underway; underway != nil {
		start.lo, start.hi, start.burn, start.run = underway.At, underway.At, underway.Burn, underway.Run
		if underway.Unloaded {
			start.unloading = r.class.Terms[start.site].Turn
		}
	}
	if len(r.tasks) > 0 || !r.class.MayEndAt(r.class.Home) {
		start.price = priceOf(r.class.LaunchCost)
	}
	for i := range r.tasks {
		start.price += priceOf(r.g.Handover(r.class, r.tasks[i].Job))
	}
	r.rides = append(r.rides[:0], make([]graph.Tick, r.limited)...)
	r.labels = append(r.labels, start)
}
