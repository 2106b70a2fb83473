package solve

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// startingPlan is the best that can be salvaged of the published plan and of Options.Start, or else the idle plan.
func (p *planner) startingPlan() route.Plan {
	best := p.fleet.Idle(p.g)
	if len(p.situation.Published) > 0 {
		best = p.salvagePlan(p.options.Replan.Published)
	}
	if p.options.Start != nil {
		if start := p.salvagePlan(p.options.Start); start.Beats(p.g, best) {
			best = start
		}
	}
	return best
}

// salvagePlan keeps as much of a plan for a similar day as can still be flown.
func (p *planner) salvagePlan(old *model.Plan) route.Plan {
	plan, orders := p.fleet.Idle(p.g), p.ordersOf(old)
	dropped := p.incomplete(orders)
	router := route.NewRouter(p.g)
	for {
		before := len(dropped)
		for i, team := range p.g.Teams {
			plan[i] = p.salvage(router, team.Class, orders[i], dropped)
		}
		if conflict, conflicts := plan.Conflict(p.g); conflicts {
			dropped[p.g.Jobs[conflict.Second].Request] = true
		}
		if len(dropped) == before {
			return plan
		}
	}
}

// ordersOf lists each team's boardings and landings in the old plan, in order. It leaves out the jobs that the team can no longer fly.
func (p *planner) ordersOf(old *model.Plan) [][]route.Event {
	// A leg that flies whole is matched by its name alone, since its size may have been edited.
	// A lift is matched by its size too, since each way of splitting a leg has a lift 1.
	key := func(lift model.Lift) model.Lift {
		if lift.Lift == 0 {
			return model.Lift{LiftID: lift.LiftID}
		}
		return lift
	}
	jobs := map[model.Lift]graph.JobID{}
	for id, job := range p.g.Jobs {
		jobs[key(job.Lift)] = graph.JobID(id)
	}
	orders := make([][]route.Event, len(p.g.Teams))
	rides := old.Rides()
	for i, team := range p.g.Teams {
		// The sort key is twice the time, plus one for a boarding, so that a landing comes before a boarding at the same minute.
		when := map[route.Event]model.Time{}
		add := func(event route.Event, at model.Time) { orders[i], when[event] = append(orders[i], event), at }
		for _, ride := range rides {
			id, known := jobs[key(ride.Lift)]
			if !known || ride.Team != team.Name || ride.From != p.g.HLZs[p.g.Jobs[id].From].Name && p.g.Jobs[id].Request != graph.NoRequest {
				continue
			}
			if onward := slices.ContainsFunc(rides, func(r model.Ride) bool {
				return r.LiftID == ride.LiftID && r.Team == ride.Team && r.TakeOff > ride.TakeOff
			}); onward {
				// The same team took a stranded group on again, and only the later ride is left.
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

// incomplete finds the requests that the orders do not fly whole, or share between teams though they ask for the same team (rule 19).
func (p *planner) incomplete(orders [][]route.Event) map[graph.RequestID]bool {
	teamOf := map[graph.JobID]int{}
	for team, order := range orders {
		for _, event := range order {
			teamOf[event.Job] = team
		}
	}
	missing := map[graph.RequestID]bool{}
	for id, request := range p.g.Requests {
		present := func(job graph.JobID) bool { _, ok := teamOf[job]; return ok }
		var needed int
		for _, leg := range request.Legs {
			needed += len(leg.CutOf(present))
		}
		flown := slices.DeleteFunc(slices.Clone(request.Jobs), func(job graph.JobID) bool { return !present(job) })
		parted := request.SameTeam && slices.ContainsFunc(flown, func(job graph.JobID) bool { return teamOf[job] != teamOf[flown[0]] })
		if !request.CoveredBy(present) || len(flown) > needed || parted {
			missing[graph.RequestID(id)] = true
		}
	}
	return missing
}

// salvage finds times for the order, without the dropped requests. While there are none that are legal,
// it drops the request that boards last.
func (p *planner) salvage(router *route.Router, class *graph.Class, order []route.Event, dropped map[graph.RequestID]bool) *route.Timing {
	const exactWork = 5_000 // The search polishes its result, so a short look is enough here.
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
