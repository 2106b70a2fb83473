package spill

import (
	"cmp"
	"slices"
	"sort"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// seat is where a plan has a job.
type seat struct {
	route.Ride
	team  int
	taken bool
}

// seating is a plan with its seats, by job.
type seating struct {
	plan  route.Plan
	seats []seat
	// adding is the job for which a seat is sought, or -1.
	adding graph.JobID
}

func (w *world) seat(plan route.Plan) seating {
	seats := make([]seat, len(w.g.Jobs))
	for team, timing := range plan {
		for _, ride := range timing.Rides {
			seats[ride.Job] = seat{ride, team, true}
		}
	}
	w.budget.left -= int64(len(seats) / 8)
	return seating{plan, seats, -1}
}

// offer is a team's route with one more job.
type offer struct {
	team   int
	timing *route.Timing
}

// fit returns the plan with all the jobs added and none dropped, or nil. The others keep their teams, but not their times.
func (w *world) fit(plan route.Plan, jobs []graph.JobID) route.Plan {
	if len(jobs) > 1 && w.blocked(plan, jobs[1:]) >= 0 {
		return nil
	}
	return w.fitInTurn(plan, jobs)
}

// blocked returns the place among the jobs of the first that does not fit even without the rest, or -1.
func (w *world) blocked(plan route.Plan, jobs []graph.JobID) int {
	s := w.seat(plan)
	return slices.IndexFunc(jobs, func(id graph.JobID) bool { return len(w.offers(s, id, 1)) == 0 })
}

func (w *world) fitInTurn(plan route.Plan, jobs []graph.JobID) route.Plan {
	if len(jobs) == 0 {
		return plan
	}
	s, id := w.seat(plan), jobs[0]
	offers := w.offers(s, id, len(plan))
	for _, o := range offers {
		if fitted := w.fitInTurn(o.into(plan), jobs[1:]); fitted != nil {
			return fitted
		}
	}
	if len(w.g.Jobs[id].Before) == 0 {
		return nil
	}
	// The cheapest timing may land too late for the next leg.
	for _, o := range offers {
		if soonest := w.soonest(s, o, id); soonest.timing != o.timing {
			if fitted := w.fitInTurn(soonest.into(plan), jobs[1:]); fitted != nil {
				return fitted
			}
		}
	}
	return nil
}

func (o offer) into(plan route.Plan) route.Plan {
	plan = slices.Clone(plan)
	plan[o.team] = o.timing
	return plan
}

func rideOf(timing *route.Timing, id graph.JobID) route.Ride {
	return timing.Rides[slices.IndexFunc(timing.Rides, func(r route.Ride) bool { return r.Job == id })]
}

// offers lists up to most teams that can add the job, cheapest first.
func (w *world) offers(s seating, id graph.JobID, most int) []offer {
	var offers []offer
	var idle []*graph.Class
	for team, timing := range s.plan {
		class := w.g.Teams[team].Class
		if !w.carries(team, id) || len(timing.Events) == 0 && slices.Contains(idle, class) {
			continue
		}
		if len(timing.Events) == 0 {
			idle = append(idle, class)
		}
		if added := w.add(s, team, id, graph.Never); added != nil {
			if offers = append(offers, offer{team, added}); len(offers) == most {
				break
			}
		}
	}
	rise := func(o offer) model.Score { return o.timing.Cost - s.plan[o.team].Cost }
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(rise(a), rise(b)) })
	return offers
}

// soonest is the offer with the job landing as early as that team can manage.
func (w *world) soonest(s seating, o offer, id graph.JobID) offer {
	class := w.g.Teams[o.team].Class
	first := max(class.From, w.task(s, o.team, id).Earliest)
	sort.Search(int(rideOf(o.timing, id).Landing-first), func(ticks int) bool {
		timing := w.add(s, o.team, id, first+graph.Tick(ticks))
		o.timing = cmp.Or(timing, o.timing)
		return timing != nil
	})
	return o
}

// task gives the job the window that keeps it in order with its AMR's other legs, as the plan has them.
// Within a team the router keeps the order itself, unless a Ground time asks for more than a turn.
func (w *world) task(s seating, team int, id graph.JobID) route.Task {
	g, class := w.g, w.g.Teams[team].Class
	job, task := &g.Jobs[id], route.NewTask(g, class, id)
	for _, earlier := range job.After {
		if other := s.seats[earlier]; other.taken && (other.team != team || job.GroundTime > class.Turn) {
			task.Earliest = max(task.Earliest, other.Landing+class.Gap(job))
		}
	}
	for _, later := range job.Before {
		if other := s.seats[later]; other.taken && other.team != team {
			task.Latest = min(task.Latest, other.TakeOff-g.Teams[other.team].Class.Gap(&g.Jobs[later]))
		} else if own := s.seats[id]; own.taken && g.Jobs[later].GroundTime > class.Turn && (other.taken || later == s.adding) {
			task.Latest = min(task.Latest, own.Landing)
		}
	}
	return task
}

// order returns the team's events, each with the limit that the plan now leaves it.
func (w *world) order(s seating, team int) []route.Event {
	events := slices.Clone(s.plan[team].Events)
	for i := range events {
		task := w.task(s, team, events[i].Job)
		if events[i].Limit = task.Earliest; events[i].Lands {
			events[i].Limit = task.Latest
		}
	}
	return events
}

// What the exact router may spend on a route beside others, and on one that decides a cause.
const (
	reorderWork = 4_000
	proofWork   = 200_000
	// mostReordered is the longest route that is worth trying in other orders.
	mostReordered = 12
	// callWork is what setting up a trial costs, for each event.
	callWork = 3
)

// add returns the team's route with the job in it, landing by the deadline, or nil.
func (w *world) add(s seating, team int, id graph.JobID, deadline graph.Tick) *route.Timing {
	class, job := w.g.Teams[team].Class, &w.g.Jobs[id]
	s.adding = id
	task := w.task(s, team, id)
	task.Latest = min(task.Latest, deadline)
	if max(task.Earliest, class.From)+class.Soonest(job.From, job.To) > min(task.Latest, class.Until) || w.budget.spent() {
		return nil
	}
	if w.transfers && w.changesTeams(s.plan[team]) {
		return nil
	}
	events := w.order(s, team)
	before := w.router.Work
	defer func() { w.budget.left -= w.router.Work - before + int64(callWork*(2+len(events))) }()
	if !w.exact {
		if timing := w.insert(class, events, task); timing != nil || len(events) > 2*mostReordered {
			return timing
		}
	}
	work := int64(reorderWork)
	if w.exact || len(events) <= len(class.Aboard()) {
		work = min(proofWork, w.budget.left)
	}
	_, verdict := w.router.Best(class, append(route.Tasks(events), task), route.NoLimit, work)
	if verdict == route.Found {
		return w.router.Timing()
	}
	w.budget.unsure = w.budget.unsure || verdict == route.GaveUp
	return nil
}
