package route

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// call is a run of events at one site.
type call struct {
	site    graph.Site
	boarded span
	// latest is the last landing, and runOn the least running after it, that the later calls allow.
	latest, runOn graph.Tick
	// again is latest for a second landing here, once those aboard are off.
	again graph.Tick
}

type orderMemory struct {
	calls  []call
	aboard []taskIndex
	taskOf []taskIndex
}

// InOrder times the events in the order given, and reports whether it found a legal timing.
// The events must hold the landing of each job that the class has aboard from the start.
func (r *Router) InOrder(class *graph.Class, events []Event) (model.Score, bool) {
	r.reset(class, false)
	r.listCalls(events)
	r.addStart()
	memory := &r.order
	aboard := memory.aboard[:0]
	for _, id := range class.Aboard() {
		aboard = append(aboard, memory.taskOf[id])
	}
	// Label 0 ends every chain, so it is extended by itself.
	var layer labelIndex
	for i := 0; i+1 < len(memory.calls); i++ {
		here, next := &memory.calls[i], &memory.calls[i+1]
		aboard = slices.DeleteFunc(aboard, func(t taskIndex) bool { return r.tasks[t].To == here.site })
		back := r.fetchFuel(layer, here, aboard)
		aboard = append(aboard, r.boarders[here.boarded.from:here.boarded.to]...)
		memory.aboard = aboard
		if !r.loadOf(aboard).Within(class.Capacity) {
			return 0, false
		}
		var arrivals labelIndex
		ways := class.Ways(here.site, next.site)
		for w := range ways {
			r.follow(ways[w].Via, layer, &arrivals, here, next, aboard)
			if back > 0 {
				r.follow(ways[w].Via, back, &arrivals, here, next, aboard)
			}
		}
		if layer = arrivals; layer == 0 {
			return 0, false
		}
	}
	for more := true; more; more = layer > 0 {
		r.finish(layer)
		layer = r.labels[layer].next
	}
	return r.last.price.cost(), r.last.label >= 0
}

// fetchFuel returns the labels of a team that drops a group where there is no fuel, flies off to refuel, and comes back for the next.
func (r *Router) fetchFuel(layer labelIndex, here *call, aboard []taskIndex) (back labelIndex) {
	if layer == 0 || here.boarded.from == here.boarded.to || r.labels[layer].unloading == noTurn {
		return 0
	}
	if loops := r.class.Ways(here.site, here.site); len(loops) > 0 {
		r.follow(loops[0].Via, layer, &back, &call{site: here.site}, &call{site: here.site, latest: here.again, runOn: here.runOn}, aboard)
	}
	return back
}

func (r *Router) listCalls(events []Event) {
	c, memory := r.class, &r.order
	if len(memory.taskOf) < len(r.g.Jobs) {
		memory.taskOf = make([]taskIndex, len(r.g.Jobs))
	}
	for _, id := range c.Aboard() {
		memory.taskOf[id] = r.addTask(Task{id, -graph.Never, graph.Never})
	}
	calls := append(memory.calls[:0], call{site: c.Home, latest: graph.Never})
	for _, event := range events {
		if site := event.Site(r.g); site != calls[len(calls)-1].site {
			at := int32(len(r.boarders))
			calls = append(calls, call{site: site, boarded: span{at, at}, latest: graph.Never})
		}
		current := &calls[len(calls)-1]
		if event.Lands {
			r.tasks[memory.taskOf[event.Job]].Latest = event.Limit
			current.latest = min(current.latest, event.Limit)
		} else {
			memory.taskOf[event.Job] = r.addTask(Task{event.Job, event.Limit, graph.Never})
			r.boarders = append(r.boarders, memory.taskOf[event.Job])
			current.boarded.to++
		}
	}
	if !c.MayEndAt(calls[len(calls)-1].site) {
		calls = append(calls, call{site: c.End, latest: graph.Never})
	}
	calls[len(calls)-1].latest = min(calls[len(calls)-1].latest, c.Until)
	for i := len(calls) - 2; i > 0; i-- {
		here, next := &calls[i], &calls[i+1]
		here.again = max(-graph.Never, next.latest-c.Soonest(here.site, next.site)-c.Turn)
		here.latest = min(here.latest, here.again)
		here.runOn = min(graph.Never, next.runOn+c.LeastFlight(here.site, next.site)+c.Turn)
	}
	memory.calls = calls
}

func (r *Router) loadOf(aboard []taskIndex) (load graph.Load) {
	for _, t := range aboard {
		load = load.Plus(r.tasks[t].Load)
	}
	return load
}

// follow flies the labels of one call to the next by way of the given sites.
func (r *Router) follow(via []graph.Site, layer labelIndex, arrivals *labelIndex, here, next *call, aboard []taskIndex) {
	c, at, boarded := r.class, here.site, here.boarded
	for _, site := range via {
		if !r.describe(at, site, aboard, boarded, next.latest-c.Soonest(site, next.site)) {
			return
		}
		// A group would get off here (rule 13), and that is another order of events.
		if r.hop.unloading != noTurn {
			return
		}
		r.hop.maxRun -= next.runOn + c.LeastFlight(site, next.site)
		var onTheWay labelIndex
		if r.flyLayer(layer, &onTheWay, len(aboard)); onTheWay == 0 {
			return
		}
		layer, at, boarded = onTheWay, site, span{}
	}
	if r.describe(at, next.site, aboard, boarded, next.latest) {
		r.hop.maxRun -= next.runOn
		r.flyLayer(layer, arrivals, r.hop.staying)
	}
}

func (r *Router) flyLayer(layer labelIndex, arrivals *labelIndex, staying int) {
	for more := true; more; more = layer > 0 {
		r.fly(layer)
		for i := range r.found {
			r.admit(arrivals, &r.found[i], staying)
		}
		layer = r.labels[layer].next
	}
}
