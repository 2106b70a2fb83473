package prove

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// column is a set of jobs, in rising order, for a team of one class.
type column struct {
	jobs  []graph.JobID
	cost  model.Score
	class int32
	state columnState
	// slot is the column's number in the master program that held it last.
	slot int32
	// known is what the router or the search has found out, if anything.
	known *knowledge
}

type columnState int8

const (
	// relaxed columns have only a lower bound as their cost, and may prove impossible.
	relaxed columnState = iota
	timed
	impossible
	// undecidable columns are too hard for the exact router. Their cost stays a lower bound.
	undecidable
)

type knowledge struct {
	timing *route.Timing
	order  []route.Event
}

func timedColumn(class *graph.Class, timing *route.Timing) *column {
	c := &column{cost: timing.Cost, class: int32(class.Index), state: timed, known: &knowledge{timing, timing.Events}}
	for _, ride := range timing.Rides {
		c.jobs = append(c.jobs, ride.Job)
	}
	slices.Sort(c.jobs)
	return c
}

func orderedColumn(class *graph.Class, order []route.Event, cost model.Score) *column {
	c := &column{cost: cost, class: int32(class.Index), state: timed, known: &knowledge{order: order}}
	for _, event := range order {
		if event.Lands {
			c.jobs = append(c.jobs, event.Job)
		}
	}
	slices.Sort(c.jobs)
	return c
}

func (c *column) has(job graph.JobID) bool { return slices.Contains(c.jobs, job) }

// key is a hash of the class and the jobs. Two columns that collided would cost a dive a route, and nothing else.
func (c *column) key() uint64 {
	key := uint64(c.class) + 1
	for _, job := range c.jobs {
		key = (key ^ key>>29 ^ uint64(job)<<32) * 0x9E3779B97F4A7C15
	}
	return key
}

// timing is a legal timing of the column's jobs, or nil if none is known.
func (c *column) timing() *route.Timing {
	if c.known == nil {
		return nil
	}
	return c.known.timing
}

// windows holds the jobs whose windows a branch has narrowed.
type windows map[graph.JobID]graph.Window

func (w windows) of(g *graph.Graph, id graph.JobID) graph.Window {
	if window, narrowed := w[id]; narrowed {
		return window
	}
	return g.Jobs[id].Window
}

func (w windows) tasks(g *graph.Graph, class *graph.Class, jobs []graph.JobID) []route.Task {
	tasks := make([]route.Task, len(jobs))
	for i, id := range jobs {
		window := w.of(g, id)
		tasks[i] = route.Task{Job: id, Earliest: class.Earliest(&g.Jobs[id], window), Latest: window.Latest}
	}
	return tasks
}

// orderWithin returns the events of the given jobs, with the limits of their tasks.
func orderWithin(order []route.Event, tasks []route.Task) []route.Event {
	var events []route.Event
	for _, event := range order {
		if at := slices.IndexFunc(tasks, func(t route.Task) bool { return t.Job == event.Job }); at >= 0 {
			if event.Limit = tasks[at].Earliest; event.Lands {
				event.Limit = tasks[at].Latest
			}
			events = append(events, event)
		}
	}
	return events
}

// routerWeight is a label of the exact router in units of work.
const routerWeight = 8

// timeColumns times the columns exactly, and reports whether any turned out dearer than was thought.
func (t *tree) timeColumns(columns []*column, narrowed windows) (bool, error) {
	dearer, spent := make([]bool, len(columns)), make([]int64, len(columns))
	err := t.inParallel(len(columns), func(w worker, i int) {
		c, before := columns[i], w.router.Work
		timing, verdict := t.time(w.router, c, c.jobs, narrowed)
		spent[i] = w.router.Work - before
		switch verdict {
		case route.None:
			c.state, dearer[i] = impossible, true
		case route.GaveUp:
			if c.state = undecidable; timing != nil {
				c.known = &knowledge{timing, timing.Events}
			}
		default:
			c.state, c.known, c.cost, dearer[i] = timed, &knowledge{timing, timing.Events}, timing.Cost, timing.Cost != c.cost
		}
	})
	for _, work := range spent {
		t.work += routerWeight * work
	}
	return slices.Contains(dearer, true), err
}

// time routes some or all of the column's jobs.
func (t *tree) time(router *route.Router, c *column, jobs []graph.JobID, narrowed windows) (*route.Timing, route.Verdict) {
	class := t.g.Classes[c.class]
	tasks := narrowed.tasks(t.g, class, jobs)
	var order []route.Event
	if c.known != nil {
		order = orderWithin(c.known.order, tasks)
	}
	return router.Cheapest(class, tasks, order, t.ProofTiming)
}

// narrowed returns the column as it stands once the job's window is narrowed: itself, if its timing still fits.
func (t *tree) narrowed(c *column, id graph.JobID, window graph.Window) *column {
	if !c.has(id) {
		return c
	}
	if timing := c.timing(); c.state == timed && timing != nil {
		ride, job := route.RideOf(timing.Rides, id), &t.g.Jobs[id]
		if ride.Landing <= window.Latest && (job.Request == graph.NoRequest || ride.TakeOff >= t.g.Classes[c.class].Earliest(job, window)) {
			return c
		}
	}
	if t.fixedTimes {
		return nil
	}
	copied := &column{jobs: c.jobs, cost: c.cost, class: c.class}
	if c.known != nil {
		copied.known = &knowledge{order: c.known.order}
	}
	return copied
}
