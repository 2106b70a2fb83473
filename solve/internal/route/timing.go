package route

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Timing is a route, step by step. In a replan it starts where the standing steps end.
type Timing struct {
	Cost  model.Score
	Steps []model.Step
	Rides []Ride
	// Events are the boardings and landings in the order flown, each with its task's limit.
	Events []Event
}

// Ride is when a job takes off and lands. One that was aboard from the start took off at -Never.
type Ride struct {
	Job              graph.JobID
	TakeOff, Landing graph.Tick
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
		if l.stop.rests && r.hasServed(l.parent) && r.restsFreely(at) {
			now = parent.lo
		}
	}
	w := writer{Router: r, timing: &Timing{Cost: r.last.price.cost()}, now: now}
	for index, t := range r.tasks {
		if t.Request == graph.NoRequest {
			w.aboard = append(w.aboard, rider{taskIndex(index), -graph.Never})
		}
	}
	for _, at := range slices.Backward(path) {
		l := &r.labels[at]
		w.stop(&r.labels[l.parent], l.stop, l.boarded.to > l.boarded.from, takeOffs[at])
		w.flight(l)
	}
	w.stop(&r.labels[r.last.label], r.last.stop, false, w.now+r.last.stop.length())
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

type writer struct {
	*Router
	timing *Timing
	now    graph.Tick
	aboard []rider
}

func (w *writer) step(kind model.StepKind, from, to graph.Site, length graph.Tick) {
	if length == 0 && (kind == model.Turn || kind == model.Wait) {
		return
	}
	w.timing.Steps = append(w.timing.Steps, model.Step{
		Kind: kind, From: w.g.HLZs[from].Name, To: w.g.HLZs[to].Name, Start: w.g.Time(w.now), End: w.g.Time(w.now + length),
	})
	w.now += length
}

func (w *writer) stop(at *label, s stop, loads bool, takeOff graph.Tick) {
	n := w.needsAt(at, loads)
	if !s.rests {
		w.running(at.site, s.before, n.turn, s.refuel != noRefuel, at.burn, loads && !at.unloaded)
		return
	}
	w.running(at.site, s.before, n.unload, s.refuel == refuelBefore, at.burn, false)
	w.step(model.Shutdown, at.site, at.site, takeOff-s.after-w.now)
	w.running(at.site, s.after, n.load, s.refuel == refuelAfter, at.burn+s.before, true)
}

// running divides time on the ground into the refuel, the turn that the refuel does not cover, and waiting.
func (w *writer) running(site graph.Site, length, turn graph.Tick, refuels bool, burn graph.Tick, turnsLast bool) {
	refuel := tickIf(refuels, w.class.Refuel)
	idle := length - refuel
	turn = min(idle, max(0, turn-refuel))
	beforeRefuel := idle
	if refuels {
		beforeRefuel = min(idle, w.class.Endurance-burn)
	}
	turnFrom := tickIf(turnsLast, idle-turn)
	write := func(from, to graph.Tick) {
		turnStart, turnEnd := min(max(turnFrom, from), to), min(max(turnFrom+turn, from), to)
		w.step(model.Wait, site, site, turnStart-from)
		w.step(model.Turn, site, site, turnEnd-turnStart)
		w.step(model.Wait, site, site, to-turnEnd)
	}
	write(0, beforeRefuel)
	if refuels {
		w.step(model.Refuel, site, site, refuel)
	}
	write(beforeRefuel, idle)
}

func (w *writer) flight(l *label) {
	for _, t := range w.boarders[l.boarded.from:l.boarded.to] {
		w.aboard = append(w.aboard, rider{t, w.now})
		w.timing.Events = append(w.timing.Events, Event{Job: w.tasks[t].Task.Job, Limit: w.tasks[t].Earliest})
	}
	slices.SortFunc(w.aboard, func(a, b rider) int { return int(w.tasks[a.task].Task.Job - w.tasks[b.task].Task.Job) })
	from := w.labels[l.parent].site
	w.step(model.Flight, from, l.site, w.class.Fly(from, l.site))
	flight := &w.timing.Steps[len(w.timing.Steps)-1]
	w.aboard = slices.DeleteFunc(w.aboard, func(r rider) bool { return w.carry(flight, r, l.site) })
}

// carry lists the rider on the flight, and reports whether it gets off at the site.
func (w *writer) carry(flight *model.Step, r rider, site graph.Site) bool {
	t := &w.tasks[r.task]
	flight.Legs = append(flight.Legs, t.Lift)
	if t.To != site {
		return false
	}
	w.timing.Rides = append(w.timing.Rides, Ride{t.Task.Job, r.takeOff, w.now})
	w.timing.Events = append(w.timing.Events, Event{Job: t.Task.Job, Limit: t.Latest, Lands: true})
	return true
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
