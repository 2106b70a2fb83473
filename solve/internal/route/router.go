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
	// limited counts the tasks with a longest ride; pinned is true if any was published on this team.
	limited int32
	pinned  bool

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
	// slot is the task's place among a label's ride times, or -1.
	slot   int32
	pinned bool
}

// NewRouter returns a router for the graph.
func NewRouter(g *graph.Graph) *Router { return &Router{g: g} }

func (r *Router) reset(class *graph.Class, exact bool) {
	r.class, r.exact, r.limited, r.pinned = class, exact, 0, false
	r.tasks, r.labels, r.boarders = r.tasks[:0], r.labels[:0], r.boarders[:0]
	r.last = ending{label: -1, price: priceOf(NoLimit)}
}

func (r *Router) addTask(t Task) taskIndex {
	job := &r.g.Jobs[t.Job]
	added := task{Task: t, Job: job, slot: -1, pinned: r.g.Pinned(r.class, job)}
	if job.MaxRide < graph.Never {
		added.slot = r.limited
		r.limited++
	}
	r.pinned = r.pinned || added.pinned
	r.tasks = append(r.tasks, added)
	return taskIndex(len(r.tasks) - 1)
}

// addStart makes label 0, once all tasks are known.
func (r *Router) addStart() {
	start := label{lo: r.class.From, hi: r.class.Until, site: r.class.Home, parent: -1}
	if underway := r.class.Underway; underway != nil {
		start.lo, start.hi, start.burn, start.run = underway.At, underway.At, underway.Burn, underway.Run
		start.unloaded = underway.Unloaded
	}
	for i := range r.tasks {
		start.price += priceOf(r.g.Handover(r.class, r.tasks[i].Job))
	}
	r.rides = append(r.rides[:0], make([]graph.Tick, r.limited)...)
	r.labels = append(r.labels, start)
}
