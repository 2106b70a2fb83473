package spill

import (
	"cmp"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// mostCleared is how many teams are cleared, each by itself, to make room.
const mostCleared = 4

// swap is a way to fly an AMR in place of others. None are lost if all of them found room on other teams.
type swap struct {
	lost    []model.AMRID
	timings route.Plan
}

// seekSwap looks for the AMRs that this one could fly in place of, and adopts the swap if they are worth less.
func (e *explainer) seekSwap(s *subject) {
	request := e.openRequest(s)
	// After one swap, the other subjects may no longer be spilled.
	if request == nil || s.room != nil || e.improved {
		return
	}
	found := e.displace(e.fitter(e.actual), request)
	if found == nil {
		return
	}
	if s.swap = found; len(found.lost) == 0 || e.worth(found.lost) < e.worth([]model.AMRID{s.amr.ID}) {
		switch plan := e.checkSwap(s, found); {
		case len(found.lost) == 0:
			s.swap = nil
			e.noteRoom(s, plan)
		case plan != nil:
			e.adopt(plan)
		}
	}
}

// checkSwap makes a plan of the swap for the day as it is, or returns nil.
func (e *explainer) checkSwap(s *subject, found *swap) *model.Plan {
	return e.checked(s, e.day, e.Situation, found.timings, len(found.lost))
}

// displace flies the request at the least loss found, or returns nil. It takes AMRs off the plan, adds the request, and
// puts back those that still fit, on any team. It takes off one AMR at a time, and then all of a team's.
func (e *explainer) displace(f *fitter, request *graph.Request) (best *swap) {
	flown := e.flownIn(e.actual)
	try := func(cleared []model.AMRID) {
		plan := f.add(f.without(flown, cleared), request)
		var lost []model.AMRID
		for _, id := range cleared {
			if plan == nil || best != nil && e.worth(lost) >= e.worth(best.lost) {
				return
			}
			if back := f.add(plan, e.actual.request(id)); back != nil {
				plan = back
			} else {
				lost = append(lost, id)
			}
		}
		// A list that is long only because the work ran out would mislead.
		if plan != nil && !e.budget.spent() && !slices.ContainsFunc(lost, e.isFirm) && (best == nil || e.worth(lost) < e.worth(best.lost)) {
			best = &swap{slices.Sorted(slices.Values(lost)), plan}
		}
	}
	takers, together := e.takersOf(f, request)
	e.budget.within(e.budget.left/2, func() {
		for _, id := range slices.Backward(e.movable(takers)) {
			if e.budget.spent() || best != nil && len(best.lost) == 0 {
				break
			}
			try([]model.AMRID{id})
		}
	})
	slices.SortStableFunc(takers, func(a, b int) int { return cmp.Compare(e.worth(e.movable([]int{a})), e.worth(e.movable([]int{b}))) })
	for _, team := range takers[:min(len(takers), mostCleared)] {
		if best == nil || len(best.lost) > 0 {
			try(e.movable([]int{team}))
		}
	}
	if best == nil {
		try(e.movable(together))
	}
	return best
}

// takersOf lists the teams that might take a leg for which the plan has no room, and those that would fly the request if all were idle.
func (e *explainer) takersOf(f *fitter, request *graph.Request) (takers, together []int) {
	flown, idle := e.flownIn(e.actual), e.actual.idle()
	blocked := slices.DeleteFunc(slices.Clone(request.Legs), func(leg graph.Leg) bool { return len(request.Legs) > 1 && f.fitsLeg(flown, leg) })
	if len(blocked) == 0 {
		blocked = request.Legs
	}
	for team := range flown {
		if slices.ContainsFunc(blocked[0].Cuts, func(cut []graph.JobID) bool { return f.addJobs(idle, cut[:1], nil, []int{team}, false) != nil }) {
			takers = append(takers, team)
		}
	}
	for team, timing := range f.add(idle, request) {
		if timing != idle[team] {
			together = append(together, team)
		}
	}
	return takers, together
}

// movable lists the AMRs that the teams have yet to pick up, in the order in which they are to be put back.
func (e *explainer) movable(teams []int) (amrs []model.AMRID) {
	for _, team := range teams {
		for _, event := range e.flownIn(e.actual)[team].Events {
			if job := &e.actual.g.Jobs[event.Job]; job.Request != graph.NoRequest && !slices.Contains(amrs, job.Lift.AMR) {
				amrs = append(amrs, job.Lift.AMR)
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

// isFirm reports whether no remedy may displace the AMR: it must fly, or has a stranded group.
func (e *explainer) isFirm(id model.AMRID) bool {
	for lift := range e.Situation.Stranded {
		if lift.AMR == id {
			return true
		}
	}
	return e.day.AMR(id).Decision == model.MustFly
}

// worth counts even an AMR of no value as something.
func (e *explainer) worth(amrs []model.AMRID) (total model.Score) {
	for _, id := range amrs {
		total += 1 + e.day.Value(e.day.AMR(id))
	}
	return total
}
