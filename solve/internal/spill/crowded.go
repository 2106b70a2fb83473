package spill

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// openRequest is the AMR's request if the plan flies none of it, or else nil. A plan may fetch a stranded group and give up the rest.
func (e *explainer) openRequest(s *subject) *graph.Request {
	if e.Situation.FetchOnly[s.amr.ID] {
		return nil
	}
	return e.actual.request(s.amr.ID)
}

// seekRoom tries the AMR in the plan just as it was asked for.
func (e *explainer) seekRoom(s *subject) {
	if request := e.openRequest(s); request != nil {
		timings := e.fitter(e.actual).add(e.flownIn(e.actual), request)
		s.sought = !e.budget.spent()
		e.noteRoom(s, e.check(s, asAsked(s.amr), e.actual, timings))
	}
}

// noteRoom takes a plan that flies the AMR unchanged with all the others, if there is one, and adopts it if it is better.
func (e *explainer) noteRoom(s *subject, plan *model.Plan) {
	if plan != nil && !e.adopt(plan) {
		s.room = plan
	}
}

// diagnoseInPlan settles the reason, now that the plan is final.
func (e *explainer) diagnoseInPlan(s *subject) {
	switch d := s.blocked; {
	case s.room != nil:
		s.finding = e.passedOver(s)
	case d == nil:
		s.finding = e.noRoom(s)
	case d.period == 0:
		s.finding = d.finding
	case s.remedy != nil && s.remedy.Period != 0 || e.onFinerPeriod(s) != nil:
		s.finding = finding{d.cause, fmt.Sprintf("lost only to rounding: %s. A Period of %d min would keep it", d.rounding, d.period)}
	default:
		s.finding = finding{d.cause, d.reason + ", though no room was then found for it beside the others"}
	}
}

// passedOver says why an AMR that fits is not flown.
func (e *explainer) passedOver(s *subject) finding {
	value, teams := e.day.Value(s.amr), e.teamsFlying(s.room, s.amr.ID)
	if e.isBetter(s.room) {
		return finding{model.CauseCrowded, fmt.Sprintf("it fits on %s, but the method %s leaves it out", words.And(teams), e.Plan.Method)}
	}
	cost := value - (s.room.Objective - e.Plan.Objective)
	reason := fmt.Sprintf("it is worth %v, and the cheapest way found to fly it, on %s, costs %v", value, words.And(teams), cost)
	var launch model.Score
	for _, name := range teams {
		if len(e.Plan.Steps(name)) == 0 {
			launch += e.day.Team(name).LaunchCost
		}
	}
	if launch > 0 {
		reason += fmt.Sprintf(", of which %v is Launch cost", launch)
	}
	if cost < value {
		reason += fmt.Sprintf(", and %v in Move price for changing the issued plan", e.moves(s.room)-e.moves(e.Plan))
	}
	return finding{model.CauseNotWorth, reason}
}

// moves is what a replan pays for the ways in which the plan differs from the issued one.
func (e *explainer) moves(plan *model.Plan) (price model.Score) {
	for _, timing := range e.actual.timings(plan) {
		price += timing.Moves
	}
	return price
}

// teamsFlying lists the teams that fly what is left of the AMR.
func (e *explainer) teamsFlying(plan *model.Plan, id model.AMRID) (teams []model.TeamName) {
	for _, ride := range plan.Rides() {
		if ride.AMR == id && !slices.Contains(teams, ride.Team) && !plan.IsFact(ride.Team, ride.TakeOff) {
			teams = append(teams, ride.Team)
		}
	}
	return teams
}

// noRoom says what keeps an AMR that could fly by itself out of this plan.
func (e *explainer) noRoom(s *subject) finding {
	request, flown := e.openRequest(s), e.flownIn(e.actual)
	plain := finding{model.CauseCrowded, "no room was found for it beside the others"}
	if !s.sought || e.budget.spent() {
		return plain
	}
	f := e.fitter(e.actual)
	var blocked []string
	var jobs []graph.JobID
	for _, leg := range request.Legs {
		if len(request.Legs) == 1 || !f.fitsLeg(flown, leg) {
			blocked = append(blocked, describeLeg(s.amr.Leg(f.g.Jobs[leg.Cuts[0][0]].Lift.Leg)))
			jobs = append(jobs, slices.Concat(leg.Cuts...)...)
		}
	}
	reason := "no room beside the others: each of its legs would fit, but not all of them together"
	if blocked != nil {
		reason = "no room beside the others for " + words.Or(blocked) + e.describeRivals(jobs)
	} else {
		jobs = request.Jobs
	}
	if e.budget.spent() {
		return plain
	}
	found := finding{model.CauseCrowded, reason}
	beside := e.scopeOf(s.amr)
	beside.wholePlan = true
	if shortage := beside.shortOfHours(); shortage != "" {
		found = finding{model.CauseFlightHours, "no room beside the others within the flight hours: with it " + shortage}
	}
	found.reason += beside.obstacles() + e.begunFirst(s.amr, jobs)
	return found
}

// fitWaiving returns the plan with the AMR in it once the limits are waived, or nil.
func (s scope) fitWaiving(limits []*limit) route.Plan {
	if len(limits) == 0 || s.budget.spent() {
		return nil
	}
	s.budget.spend(len(limits))
	waived := waive(limits...)
	v := s.easedDay(waived)
	if v == nil {
		return nil
	}
	f, request := s.fitterWith(v, easeAMR(s.amr, waived))
	return f.add(s.flownIn(v), request)
}

// shortOfHours names the teams that would fit the AMR in if they had more flight hours, or is empty.
func (s scope) shortOfHours() string {
	if !slices.ContainsFunc(s.Graph.Classes, (*graph.Class).HoursBind) {
		return ""
	}
	var overruns []string
	for i, timing := range s.fitWaiving(s.flightHours().limits) {
		team := s.teams[i]
		used, needed := running(s.Plan.Steps(team.Name)), running(slices.Concat(s.Situation.Standing[team.Name], timing.Steps))
		if needed > max(used, team.FlightTime) {
			overruns = append(overruns, overrun(team, needed))
		}
	}
	return strings.Join(overruns, "; ")
}

func running(steps []model.Step) (total model.Minutes) {
	for _, step := range steps {
		if step.Kind != model.Shutdown {
			total += step.Length()
		}
	}
	return total
}

// obstacles names the events, and the planner's own rulings, without any one of which the AMR would fit.
func (s scope) obstacles() (text string) {
	var but []string
	for _, k := range s.kinds() {
		for i, first := range k.limits {
			alike := func(l *limit) bool { return l.obstacle == first.obstacle }
			if first.obstacle != "" && !slices.ContainsFunc(k.limits[:i], alike) && s.fitWaiving(those(k.limits, alike)) != nil {
				but = append(but, first.obstacle)
			}
		}
	}
	if len(but) == 1 {
		text = ". It would fit but for this: " + but[0]
	} else if len(but) > 1 {
		text = ". It would fit but for any one of these: " + strings.Join(but, "; ")
	}
	return text
}

// able lists the teams that could fly one of the jobs if they had nothing else to do.
func (e *explainer) able(jobs []graph.JobID) (teams []int) {
	f, idle := e.fitter(e.actual), e.actual.idle()
	can := map[*graph.Class]bool{}
	for _, class := range f.g.Classes {
		can[class] = slices.ContainsFunc(jobs, func(id graph.JobID) bool {
			// The lifts of a cut differ too little to be worth trying each.
			return f.g.Jobs[id].Lift.Lift <= 1 && f.addJobs(idle, []graph.JobID{id}, nil, class.Teams[:1], false) != nil
		})
	}
	for i, team := range f.g.Teams {
		if can[team.Class] {
			teams = append(teams, i)
		}
	}
	return teams
}

// rivals lists the AMRs that the teams carry during the jobs' windows.
func (e *explainer) rivals(jobs []graph.JobID, teams []int) (amrs []model.AMRID) {
	all := e.actual.g.Jobs
	for _, team := range teams {
		for _, ride := range e.flownIn(e.actual)[team].Rides {
			if slices.ContainsFunc(jobs, func(id graph.JobID) bool { return ride.Landing >= all[id].Earliest && ride.TakeOff <= all[id].Latest }) {
				amrs = append(amrs, all[ride.Job].Lift.AMR)
			}
		}
	}
	slices.Sort(amrs)
	return slices.Compact(amrs)
}

func (e *explainer) describeRivals(jobs []graph.JobID) string {
	teams := e.able(jobs)
	rivals := e.rivals(jobs, teams)
	if len(rivals) == 0 {
		return ""
	}
	names := []string{words.Count(len(rivals), "other AMR")}
	if len(rivals) <= mostNamed {
		names = nil
		for _, id := range rivals {
			if slices.ContainsFunc(e.day.AMR(id).Legs, func(l model.Leg) bool { return l.FliesAlone }) {
				id += " (Flies alone)"
			}
			names = append(names, string(id))
		}
	}
	if len(teams) > 1 {
		return fmt.Sprintf(": at that time the %d teams that could take it are flying %s", len(teams), words.And(names))
	}
	team := string(e.Graph.Teams[teams[0]].Name)
	if len(e.day.Teams) > 1 {
		team += ", the only team that could take it,"
	}
	return fmt.Sprintf(": at that time %s is flying %s", team, words.And(names))
}

// begunFirst names the lesser AMRs that go before this one only because they have begun (rule 32), and the way round that.
func (e *explainer) begunFirst(amr *model.AMR, jobs []graph.JobID) string {
	if e.Situation.Now == nil || e.Situation.Begun(amr.ID) || amr.Decision == model.MustFly {
		return ""
	}
	var begun []model.AMRID
	for _, id := range e.movable(e.able(jobs)) {
		if e.Situation.Begun(id) && e.day.Value(e.day.AMR(id)) < e.day.Value(amr) {
			begun = append(begun, id)
		}
	}
	if begun == nil || e.fitter(e.actual).add(e.fitter(e.actual).without(e.flownIn(e.actual), begun), e.actual.request(amr.ID)) == nil {
		return ""
	}
	return fmt.Sprintf(". An AMR that has begun is finished first, even if it is worth less (%s); to overrule that, mark this one Must fly", words.Join(begun, ", "))
}
