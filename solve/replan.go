package solve

import (
	"reflect"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// startingPlan is as much of the published plan as can still be flown, or else the idle one.
func (p *planner) startingPlan() route.Plan {
	plan := p.fleet.Idle(p.g)
	if len(p.past.Published) == 0 {
		return plan
	}
	orders := p.publishedOrders()
	dropped := p.incomplete(orders)
	router := route.NewRouter(p.g)
	for {
		before := len(dropped)
		for i, team := range p.g.Teams {
			plan[i] = p.salvage(router, team.Class, orders[i], dropped)
		}
		if link, clashes := plan.Clash(p.g); clashes {
			dropped[p.g.Jobs[link.Second].Request] = true
		}
		if len(dropped) == before {
			return plan
		}
	}
}

// publishedOrders gives each team's published boardings and landings, of the jobs that it can still fly.
func (p *planner) publishedOrders() [][]route.Event {
	jobs := map[model.LiftID]graph.JobID{}
	for id, job := range p.g.Jobs {
		jobs[job.Lift.LiftID] = graph.JobID(id)
	}
	orders := make([][]route.Event, len(p.g.Teams))
	rides := p.options.Replan.Published.Rides()
	for i, team := range p.g.Teams {
		// Twice the time, and one more for a boarding, puts landings first.
		when := map[route.Event]model.Time{}
		add := func(event route.Event, at model.Time) { orders[i], when[event] = append(orders[i], event), at }
		for _, ride := range rides {
			id, known := jobs[ride.LiftID]
			if !known || ride.Team != team.Name || ride.From != p.g.HLZs[p.g.Jobs[id].From].Name && p.g.Jobs[id].Request != graph.NoRequest {
				continue
			}
			task, aboard := route.NewTask(p.g, team.Class, id), p.g.Jobs[id].Request == graph.NoRequest
			if aboard || p.fleet.Can[team.Class.Index][id] && ride.To == p.g.HLZs[p.g.Jobs[id].To].Name {
				add(route.Event{Job: id, Limit: task.Latest, Lands: true}, 2*ride.Landing)
				if !aboard {
					add(route.Event{Job: id, Limit: task.Earliest}, 2*ride.TakeOff+1)
				}
			}
		}
		slices.SortStableFunc(orders[i], func(a, b route.Event) int { return int(when[a] - when[b]) })
	}
	return orders
}

// incomplete finds the requests with a job that is in no order.
func (p *planner) incomplete(orders [][]route.Event) map[graph.RequestID]bool {
	present := make([]bool, len(p.g.Jobs))
	for _, event := range slices.Concat(orders...) {
		present[event.Job] = true
	}
	missing := map[graph.RequestID]bool{}
	for id, job := range p.g.Jobs {
		if !present[id] && job.Request != graph.NoRequest {
			missing[job.Request] = true
		}
	}
	return missing
}

// salvage times the order without the dropped requests, and drops more from its end until it can.
func (p *planner) salvage(router *route.Router, class *graph.Class, order []route.Event, dropped map[graph.RequestID]bool) *route.Timing {
	const exactWork = 50_000
	for {
		order = slices.DeleteFunc(slices.Clone(order), func(e route.Event) bool { return dropped[p.g.Jobs[e.Job].Request] })
		if len(order) <= len(class.Aboard()) {
			return p.fleet.Base[class.Index]
		}
		if timing, _ := router.Cheapest(class, route.Tasks(order), order, exactWork); timing != nil {
			return timing
		}
		for _, event := range slices.Backward(order) {
			if !event.Lands {
				dropped[p.g.Jobs[event.Job].Request] = true
				break
			}
		}
	}
}

// keepPublishedRoutes leaves a team its published steps where the new ones carry the same
// groups at the same times, so that no crew gets a new card for a difference that nobody asked for.
func (p *planner) keepPublishedRoutes(plan *model.Plan) {
	ridesOf := func(r model.Route) []model.Ride {
		rides := (&model.Plan{Routes: []model.Route{r}}).Rides()
		for i := range rides {
			rides[i].Via = nil
		}
		return rides
	}
	for i, planned := range plan.Routes {
		published := model.Route{Team: planned.Team, Steps: p.options.Replan.Published.Steps(planned.Team)}
		if len(published.Steps) == 0 || reflect.DeepEqual(published, planned) || !reflect.DeepEqual(ridesOf(published), ridesOf(planned)) {
			continue
		}
		routes := slices.Clone(plan.Routes)
		routes[i] = published
		if kept := p.settle(routes); p.check(kept) == nil && plan.Objective-kept.Objective <= p.day.MovePrice() {
			*plan = *kept
		}
	}
}
