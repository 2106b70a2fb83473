package spill

import (
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

const (
	// checkWork is what checking a plan costs, for each job of the day.
	checkWork = 60
	// largeChange is the burden from which a remedy also says what the AMR would displace as it stands.
	largeChange burden = 120
	// mostDisplaced is the most AMRs that a remedy may give up for one.
	mostDisplaced = 4
)

// prescribe looks for the smallest change that flies the AMR beside all the others, or else for what it would displace.
func (e *explainer) prescribe(s *subject) {
	if e.improved || e.openRequest(s) == nil || s.isBlocked() && s.blocked.final {
		return
	}
	if s.room == nil && s.isBlocked() && s.blocked.period != 0 {
		s.remedy = e.describe(s, withPeriod(s.amr, s.blocked.period), e.onFinerPeriod(s))
	}
	if s.room == nil && s.remedy == nil {
		s.remedy = e.changeOrDisplace(s)
	}
	if s.room != nil {
		s.remedy = e.describe(s, asAsked(s.amr), s.room)
	}
}

func (e *explainer) changeOrDisplace(s *subject) *model.Remedy {
	scope, work := e.scopeOf(s.amr), e.budget.left
	if s.isBlocked() {
		// A third of the work is kept back for displacing. A team that lacks the fuel to get home is not to be left where it lands.
		if work = work * 2 / 3; !s.blocked.fuel {
			scope.mayStayOut = s.blocked.teams
		}
	}
	var changes []*change
	e.budget.within(work, func() { changes = scope.seeker(false).smallestChanges() })
	var remedies []*model.Remedy
	for _, c := range changes {
		plan := e.check(s, c.proposal, c.variant, c.timings)
		if c.burden == 0 {
			// The attempt was given more freedom than it used, and has found room that the first look missed.
			e.noteRoom(s, plan)
			return nil
		}
		remedies = append(remedies, e.describe(s, c.proposal, plan))
	}
	remedies = slices.DeleteFunc(remedies, isNil)
	switch {
	case s.swap != nil && (len(remedies) == 0 || changes[0].burden >= largeChange):
		remedies = append(remedies, e.inPlaceOf(s, asAsked(s.amr), s.swap))
	case s.isBlocked() && len(remedies) == 0:
		remedies = append(remedies, e.changeAndDisplace(s))
	}
	return together(slices.DeleteFunc(remedies, isNil))
}

func isNil(remedy *model.Remedy) bool { return remedy == nil }

// together makes the later remedies alternatives of the first.
func together(remedies []*model.Remedy) *model.Remedy {
	if len(remedies) == 0 {
		return nil
	}
	first := remedies[0]
	for _, other := range remedies[1:] {
		if first.Alternatives = append(first.Alternatives, *other); len(other.Displaces) > 0 {
			first.Text += ". Or, as it stands, it " + other.Text
		} else {
			first.Text += ". Or it " + other.Text
		}
	}
	return first
}

// changeAndDisplace is for an AMR that needs a change to fly at all, and then finds no room.
func (e *explainer) changeAndDisplace(s *subject) *model.Remedy {
	changes := e.scopeOf(s.amr).seeker(true).smallestChanges()
	if len(changes) == 0 {
		return nil
	}
	found := e.displace(e.fitterWith(e.actual, changes[0].amr(s.amr)))
	if found == nil {
		return nil
	}
	return e.inPlaceOf(s, changes[0].proposal, found)
}

func (e *explainer) inPlaceOf(s *subject, p proposal, found *swap) *model.Remedy {
	if p.displaces = found.lost; len(found.lost) > mostDisplaced {
		return nil
	}
	return e.describe(s, p, e.check(s, p, e.actual, found.timings))
}

// onFinerPeriod times the whole plan again on the period that would keep the AMR, and returns it with the AMR added, or nil.
func (e *explainer) onFinerPeriod(s *subject) *model.Plan {
	finer := withPeriod(s.amr, s.blocked.period)
	v := e.easedDay(finer.eased)
	f, plan := e.fitter(v), e.flownIn(v)
	for team := 0; team < len(plan); team++ {
		if f.transfers && changesTeams(f.g, plan[team]) {
			return nil
		}
		plan = f.retime(plan, team, plan[team].Events, nil)
	}
	return e.check(s, finer, v, f.add(plan, v.request(s.amr.ID)))
}

// check returns the plan that the timings make once the proposal is taken, or nil.
func (e *explainer) check(s *subject, p proposal, v *variant, timings route.Plan) *model.Plan {
	if timings == nil {
		return nil
	}
	return e.checked(s, p.day(e.day, s.amr), v.situation, timings, len(p.displaces))
}

// checked returns the plan if the checker passes it, and it flies the AMR with all but so many of those that were flown.
func (e *explainer) checked(s *subject, day *model.Day, situation *graph.Situation, timings route.Plan, displaced int) *model.Plan {
	e.budget.spend(checkWork * len(e.Graph.Jobs))
	plan := e.Check(day, situation, timings)
	if plan == nil || len(plan.Spill) != len(e.Plan.Spill)-1+displaced ||
		slices.ContainsFunc(plan.Spill, func(other model.Spill) bool { return other.AMR == s.amr.ID }) {
		return nil
	}
	return plan
}

// describe makes a remedy of the proposal, with its words. It returns nil if the proposal has no plan.
func (e *explainer) describe(s *subject, p proposal, plan *model.Plan) *model.Remedy {
	if plan == nil {
		return nil
	}
	remedy := p.remedy(s.amr)
	with, conditions := e.scopeOf(s.amr).describeChanges(p, plan)
	unchanged := len(with)+len(conditions) == 0
	gain := plan.Objective - e.Plan.Objective - (e.moves(plan) - e.moves(e.Plan))
	switch {
	case unchanged && e.Adopt == nil && e.isBetter(plan):
		conditions = append(conditions, "the method is auto")
	case s.amr.Decision == model.MustFly:
	case len(remedy.Displaces) > 0:
		conditions = append(conditions, string(s.amr.ID)+" is marked Must fly")
	case unchanged || gain <= 0:
		// The next plan would otherwise pass it over again.
		conditions = append(conditions, "it is marked Must fly")
	}
	if remedy.Text = "flies"; len(remedy.Displaces) == 0 {
		remedy.Text += " on " + words.And(e.teamsFlying(plan, s.amr.ID))
	}
	if len(with) > 0 {
		remedy.Text += " with " + words.And(with)
	}
	if len(remedy.Displaces) > 0 {
		remedy.Text += " in place of " + words.And(e.describeDisplaced(remedy.Displaces, s.amr))
	}
	if len(conditions) > 0 {
		remedy.Text += " if " + words.And(conditions)
	}
	return remedy
}
