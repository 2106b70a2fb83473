package spill

import (
	"fmt"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// mostNamed is the longest list of AMRs that a reason spells out.
const mostNamed = 4

// diagnoseBeside says what keeps an AMR that could fly by itself out of this plan.
func (e *explainer) diagnoseBeside(s *subject) {
	if !s.crowded || e.budget.spent() {
		return
	}
	jobs := e.actual.try(s.amr, s.amr.Legs)
	if e.notePlanWithRoom(s, e.actual.fit(e.flown, jobs)) {
		return
	}
	if f := e.shortOfHours(s.amr); f != nil {
		e.conclude(s, *f)
		return
	}
	at := 0
	if len(jobs) > 1 {
		at = e.actual.blocked(e.flown, jobs)
	}
	switch {
	case e.budget.spent():
	case at < 0:
		e.conclude(s, finding{model.CauseCrowded, "no room beside the others: each of its lifts would fit, but not all of them together"})
	default:
		leg := s.amr.Leg(e.actual.g.Jobs[jobs[at]].Lift.Leg)
		e.conclude(s, finding{model.CauseCrowded, "no room beside the others for " + describeLeg(leg) + e.rivals(jobs[at])})
	}
}

// notePlanWithRoom takes a plan that flies the AMR unchanged, and all the others too,
// and says why it was not chosen. It reports false if there is no such plan.
func (e *explainer) notePlanWithRoom(s *subject, timings route.Plan) bool {
	plan := e.judge(s, &model.Remedy{}, timings)
	if plan == nil {
		return false
	}
	s.room = timings
	value, teams := e.day.Value(s.amr), listed(teamsFlying(plan, s.amr.ID), "and")
	cost := value - (plan.Objective - e.Plan.Objective)
	switch {
	case cost >= value:
		e.conclude(s, finding{model.CauseNotWorth, fmt.Sprintf("it is worth %v, and the cheapest way found to fly it, on %s, costs %v", value, teams, cost)})
	case e.Graph.MovePrice > 0 && e.Plan.Optimal:
		e.conclude(s, finding{model.CauseNotWorth, fmt.Sprintf("it is worth %v, and flying it on %s costs %v and the price of moving published legs", value, teams, cost)})
	default:
		e.conclude(s, finding{model.CauseCrowded, fmt.Sprintf("there is room for it on %s, but the method %s ended without finding it", teams, e.Plan.Method)})
	}
	return true
}

func teamsFlying(plan *model.Plan, id model.AMRID) []model.TeamName {
	var teams []model.TeamName
	for _, ride := range plan.Rides() {
		if ride.AMR == id && !slices.Contains(teams, ride.Team) && (plan.Now == nil || ride.TakeOff >= *plan.Now) {
			teams = append(teams, ride.Team)
		}
	}
	return teams
}

// shortOfHours finds whether flight hours are all that keeps the AMR out.
func (e *explainer) shortOfHours(amr *model.AMR) *finding {
	if !slices.ContainsFunc(e.Graph.Classes, (*graph.Class).HoursBind) {
		return nil
	}
	w := e.longHours()
	for i, timing := range w.fit(e.flown, w.try(amr, amr.Legs)) {
		team := w.teams[i]
		if use := usageOf(e.Past.Standing[team.Name], timing.Steps); timing != e.flown[i] && use.running > team.FlightTime {
			return &finding{model.CauseFlightHours, fmt.Sprintf("no room beside the others within the flight hours: with it %s would run for %s, and may run for %s",
				team.Name, duration(use.running), duration(team.FlightTime))}
		}
	}
	return nil
}

// able lists the teams that could fly the job on trial if they had nothing else to do.
func (e *explainer) able(id graph.JobID) []int {
	own, known := e.actual.ids[e.actual.g.Jobs[id].Lift.LiftID]
	var teams []int
	for i, team := range e.Graph.Teams {
		if known && e.Fleet.Can[team.Class.Index][own] {
			teams = append(teams, i)
		}
	}
	return teams
}

// rivals says what the teams that could fly the job carry during its window.
func (e *explainer) rivals(id graph.JobID) string {
	jobs, teams := e.actual.g.Jobs, e.able(id)
	var amrs []model.AMRID
	for _, team := range teams {
		for _, ride := range e.flown[team].Rides {
			if ride.Landing >= jobs[id].Earliest && ride.TakeOff <= jobs[id].Latest {
				amrs = append(amrs, jobs[ride.Job].Lift.AMR)
			}
		}
	}
	slices.Sort(amrs)
	if amrs = slices.Compact(amrs); len(amrs) == 0 {
		return ""
	}
	if more := len(amrs) - mostNamed; more > 1 {
		amrs = append(amrs[:mostNamed], model.AMRID(counted(more, "other")))
	}
	if len(teams) == 1 {
		return fmt.Sprintf(": at that time %s is flying %s", e.Graph.Teams[teams[0]].Name, listed(amrs, "and"))
	}
	return fmt.Sprintf(": at that time the %d teams that could take it are flying %s", len(teams), listed(amrs, "and"))
}
