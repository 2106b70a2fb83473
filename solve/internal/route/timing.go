package route

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Timing is a route, step by step. In a replan it starts where the standing steps end.
type Timing struct {
	// Cost holds Moves, which is what a replan pays for changing the published plan.
	Cost, Moves model.Score
	Steps       []model.Step
	Rides       []Ride
	// Events are the boardings and landings in the order flown, each with its task's limit.
	Events []Event
}

// Ride is when a job takes off and lands. One that was aboard from the start took off at -Never.
type Ride struct {
	Job              graph.JobID
	TakeOff, Landing graph.Tick
}

// RideOf finds the job's ride, or returns nil.
func RideOf(rides []Ride, id graph.JobID) *Ride {
	if at := slices.IndexFunc(rides, func(r Ride) bool { return r.Job == id }); at >= 0 {
		return &rides[at]
	}
	return nil
}

// Timing spells out the route that InOrder or Best has just found, as early as its cost allows.
// Only empty flights from home to a shutdown are as late as they can be, which shortens the crew's day.
func (r *Router) Timing() *Timing {
	var path []labelIndex
	takeOffs := map[labelIndex]graph.Tick{}
	now := r.labels[r.last.label].lo
	for at := r.last.label; at > 0; at = r.labels[at].parent {
		l := &r.labels[at]
		parent := &r.labels[l.parent]
		path, takeOffs[at] = append(path, at), now-r.class.Fly(parent.site, l.site)
		now = min(parent.hi, takeOffs[at]-l.stop.length())
		if l.stop.rests {
			now = min(now, r.class.BetweenBreaks.OpenUntil(parent.lo)-l.stop.before)
			if r.hasServed(l.parent) && r.restsFreely(at) {
				now = parent.lo
			}
		}
	}
	w := writer{Router: r, log: NewLog(r.g, r.class), timing: &Timing{Cost: r.last.price.cost()}}
	if r.class.Underway == nil {
		w.log.OffUntil(now)
	}
	for index, t := range r.tasks {
		if t.Request == graph.NoRequest {
			w.aboard = append(w.aboard, rider{taskIndex(index), -graph.Never})
		}
	}
	for _, at := range slices.Backward(path) {
		l := &r.labels[at]
		w.stop(&r.labels[l.parent], l.stop, l.boarded, takeOffs[at])
		w.flight(l)
	}
	w.stop(&r.labels[r.last.label], r.last.stop, span{}, w.log.now+r.last.stop.length())
	w.timing.Steps = w.log.Steps()
	return w.timing
}

// hasServed reports whether the team's day has begun in earnest by the label's landing.
func (r *Router) hasServed(at labelIndex) bool {
	for ; at >= 0; at = r.labels[at].parent {
		if l := &r.labels[at]; l.boarded.to > l.boarded.from {
			return true
		}
	}
	return r.class.Underway != nil
}

// restsFreely reports whether nobody sits through the shutdown before the label's flight.
func (r *Router) restsFreely(at labelIndex) bool {
	var visited []graph.Site
	for at = r.labels[at].parent; at >= 0; at = r.labels[at].parent {
		l := &r.labels[at]
		visited = append(visited, l.site)
		for _, t := range r.boarders[l.boarded.from:l.boarded.to] {
			if !slices.Contains(visited, r.tasks[t].To) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(r.class.Aboard(), func(id graph.JobID) bool { return !slices.Contains(visited, r.g.Jobs[id].To) })
}

type rider struct {
	task    taskIndex
	takeOff graph.Tick
}

// writer turns a chain of labels into a timing.
type writer struct {
	*Router
	log    *Log
	timing *Timing
	aboard []rider
}

func (w *writer) stop(at *label, s stop, boarded span, takeOff graph.Tick) {
	loading := noTurn
	for _, t := range w.boarders[boarded.from:boarded.to] {
		loading = max(loading, w.class.TurnFor(at.site, w.tasks[t].Job))
	}
	n := w.needsAt(at, loading)
	if !s.rests {
		w.log.run(NewSpell(w.class, at.site, at.burn, s.before, s.refuel != noRefuel), n.turn, loading != noTurn && at.unloading == noTurn)
		return
	}
	w.log.run(NewSpell(w.class, at.site, at.burn, s.before, s.refuel == refuelBefore), n.unload, false)
	w.log.OffUntil(takeOff - s.after)
	w.log.run(NewSpell(w.class, at.site, at.burn+s.before, s.after, s.refuel == refuelAfter), n.load, true)
	w.timing.Moves += n.restPrice.cost()
}

func (w *writer) flight(l *label) {
	for _, t := range w.boarders[l.boarded.from:l.boarded.to] {
		w.aboard = append(w.aboard, rider{t, w.log.now})
		w.timing.Events = append(w.timing.Events, Event{Job: w.tasks[t].Task.Job, Limit: w.tasks[t].Earliest})
	}
	slices.SortFunc(w.aboard, func(a, b rider) int { return int(w.tasks[a.task].Task.Job - w.tasks[b.task].Task.Job) })
	jobs := make([]graph.JobID, len(w.aboard))
	for i, r := range w.aboard {
		jobs[i] = w.tasks[r.task].Task.Job
	}
	w.log.Fly(l.site, jobs)
	w.aboard = slices.DeleteFunc(w.aboard, func(r rider) bool {
		t := &w.tasks[r.task]
		if t.To == l.site {
			w.land(t, Ride{t.Task.Job, r.takeOff, w.log.now})
		}
		return t.To == l.site
	})
}

func (w *writer) land(t *task, ride Ride) {
	w.timing.Rides = append(w.timing.Rides, ride)
	w.timing.Events = append(w.timing.Events, Event{Job: ride.Job, Limit: t.Latest, Lands: true})
	w.timing.Moves += w.g.MoveCost(w.class, t.Job, ride.TakeOff, ride.Landing)
}

// Tasks lists the jobs of the events, with the windows that the events give them.
func Tasks(events []Event) []Task {
	var tasks []Task
	for i, event := range events {
		if !event.Lands {
			continue
		}
		task := Task{event.Job, -graph.Never, event.Limit}
		for _, earlier := range events[:i] {
			if earlier.Job == event.Job {
				task.Earliest = earlier.Limit
			}
		}
		tasks = append(tasks, task)
	}
	slices.SortFunc(tasks, func(a, b Task) int { return int(a.Job - b.Job) })
	return tasks
}
