package spill

import (
	"cmp"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// mostTimed is how many places for a job are given to the router.
const mostTimed = 6

// place is how many of a route's events come before a job's boarding and before its landing.
type place struct {
	boards, lands int
	flight        graph.Tick
}

// insert adds the task to the events without changing their order. It returns nil if it finds no way.
func (w *world) insert(class *graph.Class, events []route.Event, task route.Task) *route.Timing {
	places := w.places(class, events, task)
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(a.flight, b.flight) })
	// Places that add the same flying mostly differ only in who steps off first.
	places = slices.CompactFunc(places, func(a, b place) bool { return a.flight == b.flight && b.lands-a.lands < 2 && b.boards-a.boards < 2 })
	for _, p := range places[:min(len(places), mostTimed)] {
		order := slices.Concat(events[:p.boards], []route.Event{{Job: task.Job, Limit: task.Earliest}},
			events[p.boards:p.lands], []route.Event{{Job: task.Job, Limit: task.Latest, Lands: true}}, events[p.lands:])
		w.budget.left -= int64(len(order))
		if _, ok := w.router.InOrder(class, order); ok {
			return w.router.Timing()
		}
	}
	return nil
}

// pace follows a team through its events as fast as it could go with no thought of fuel.
type pace struct {
	site          graph.Site
	ready, flight graph.Tick
	pax           int
	weight        model.Pounds
}

// after returns the pace once the event has happened, and whether it happened in time and found room.
func (w *world) after(class *graph.Class, p pace, event route.Event) (pace, bool) {
	job, to := &w.g.Jobs[event.Job], event.Site(w.g)
	if to != p.site {
		p.ready, p.flight, p.site = p.ready+class.Soonest(p.site, to)+class.Turn, p.flight+class.LeastFlight(p.site, to), to
	}
	if event.Lands {
		p.pax, p.weight = p.pax-job.Lift.Pax, p.weight-job.Weight
		return p, p.ready-class.Turn <= min(event.Limit, class.Until)
	}
	p.ready, p.pax, p.weight = max(p.ready, event.Limit), p.pax+job.Lift.Pax, p.weight+job.Weight
	return p, p.ready <= class.Until && p.pax <= class.Seats && p.weight <= class.Payload
}

// places lists where the task could go as far as time and room can tell, with the flying that the route would then take.
func (w *world) places(class *graph.Class, events []route.Event, task route.Task) []place {
	job, start := &w.g.Jobs[task.Job], pace{site: class.Home, ready: class.From}
	for _, id := range class.Aboard() {
		start.pax, start.weight = start.pax+w.g.Jobs[id].Lift.Pax, start.weight+w.g.Jobs[id].Weight
	}
	first := 0
	for i, event := range events {
		if event.Lands && slices.Contains(job.After, event.Job) {
			first = i + 1
		}
	}
	var places []place
	for boards := 0; start.ready <= task.Latest; boards++ {
		riding, ok := w.after(class, start, route.Event{Job: task.Job, Limit: task.Earliest})
		for lands := boards; ok && boards >= first; lands++ {
			landed, inTime := w.after(class, riding, route.Event{Job: task.Job, Limit: task.Latest, Lands: true})
			if flight, finishes := w.finish(class, landed, events[lands:]); inTime && finishes {
				places = append(places, place{boards, lands, flight})
			}
			// A group gets off at the first landing at its destination.
			if ok = inTime && lands < len(events) && events[lands].Site(w.g) != job.To; ok {
				riding, ok = w.after(class, riding, events[lands])
			}
		}
		if boards == len(events) {
			break
		}
		start, _ = w.after(class, start, events[boards])
	}
	return places
}

func (w *world) finish(class *graph.Class, p pace, events []route.Event) (flight graph.Tick, ok bool) {
	w.budget.left--
	for _, event := range events {
		if p, ok = w.after(class, p, event); !ok {
			return 0, false
		}
	}
	flight = p.flight + class.LeastFlight(p.site, class.End)
	return flight, p.ready+class.Soonest(p.site, class.End) <= class.Until && flight <= class.MaxRun
}
