package spill

import (
	"cmp"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// mostCleared is how many teams are tried, each by itself, for making room.
const mostCleared = 6

// displace flies the AMR with the given legs at the least loss found, and says which AMRs must give way.
// It clears a team, adds the AMR, and puts back what it can, on any team. The plan is nil if nothing works.
func (e *explainer) displace(amr *model.AMR, legs []model.Leg) ([]model.AMRID, route.Plan) {
	jobs := e.actual.try(amr, legs)
	var clearings, singles [][]model.AMRID
	for _, teams := range e.teamsToClear(jobs) {
		amrs := e.movable(teams)
		clearings = append(clearings, amrs)
		for _, id := range slices.Backward(amrs) {
			singles = append(singles, []model.AMRID{id})
		}
	}
	var displaced []model.AMRID
	var best route.Plan
	// Putting back is greedy, so taking off one AMR can do better than taking off all.
	for _, cleared := range append(clearings, singles...) {
		plan, lost := e.swap(jobs, cleared)
		// A list that is long only because the work ran out would mislead.
		if e.budget.spent() {
			break
		}
		if plan != nil && !slices.ContainsFunc(lost, e.isFirm) && (best == nil || e.worth(lost) < e.worth(displaced)) {
			displaced, best = lost, plan
		}
	}
	slices.Sort(displaced)
	return displaced, best
}

// swap takes the AMRs off the plan, adds the jobs, and puts back those of the AMRs that still fit.
func (e *explainer) swap(jobs []graph.JobID, cleared []model.AMRID) (plan route.Plan, lost []model.AMRID) {
	w := e.actual
	if plan = w.fit(w.without(e.flown, cleared), jobs); plan == nil {
		return nil, nil
	}
	for _, id := range cleared {
		if back := w.fit(plan, e.request(id).Jobs); back != nil {
			plan = back
		} else {
			lost = append(lost, id)
		}
	}
	return plan, lost
}

// teamsToClear lists single teams that could fly the job that finds no room, the least
// valuably loaded first, and then the teams that would fly the AMR if all were idle.
func (e *explainer) teamsToClear(jobs []graph.JobID) [][]int {
	w, idle := e.actual, e.actual.seat(e.idle)
	blocked := jobs[max(0, w.blocked(e.flown, jobs))]
	var sets [][]int
	load := map[int]model.Score{}
	for team := range e.flown {
		if w.carries(team, blocked) && w.add(idle, team, blocked, graph.Never) != nil {
			sets, load[team] = append(sets, []int{team}), e.worth(e.movable([]int{team}))
		}
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return cmp.Compare(load[a[0]], load[b[0]]) })
	sets = sets[:min(len(sets), mostCleared)]
	var together []int
	for team, timing := range w.fit(e.idle, jobs) {
		if timing != e.idle[team] {
			together = append(together, team)
		}
	}
	if len(together) > 1 {
		sets = append(sets, together)
	}
	return sets
}

// movable lists the AMRs that the teams have yet to begin, in the order in which they are to be put back.
func (e *explainer) movable(teams []int) []model.AMRID {
	var amrs []model.AMRID
	for _, team := range teams {
		for _, event := range e.flown[team].Events {
			if id := e.actual.own[event.Job].Lift.AMR; !e.Past.Begun(id) && !slices.Contains(amrs, id) {
				amrs = append(amrs, id)
			}
		}
	}
	urgency := func(id model.AMRID) model.Rank {
		if e.isFirm(id) {
			return -1
		}
		return e.day.AMR(id).Priority
	}
	slices.SortFunc(amrs, func(a, b model.AMRID) int { return cmp.Or(cmp.Compare(urgency(a), urgency(b)), cmp.Compare(a, b)) })
	return amrs
}

func (e *explainer) isFirm(id model.AMRID) bool { return e.day.AMR(id).Decision == model.MustFly }

// request finds an AMR among the graph's requests, which are in order of ID. It is nil if nothing of it is left to plan.
func (e *explainer) request(id model.AMRID) *graph.Request {
	at, found := slices.BinarySearchFunc(e.Graph.Requests, id, func(r graph.Request, id model.AMRID) int { return cmp.Compare(r.ID, id) })
	if !found {
		return nil
	}
	return &e.Graph.Requests[at]
}

func (e *explainer) worth(amrs []model.AMRID) model.Score {
	var total model.Score
	for _, id := range amrs {
		total += 1 + e.request(id).Value
	}
	return total
}
