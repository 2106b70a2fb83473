package spill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

const (
	// judgeWork is what checking a plan costs, for each job of the day.
	judgeWork = 40
	// largeChange is the size from which a remedy also says what the AMR would displace as it stands.
	largeChange = 120
)

// prescribe looks for the smallest change that flies the AMR beside all the others, or else for what it would displace.
func (e *explainer) prescribe(s *subject) {
	if e.budget.spent() || len(e.actual.try(s.amr, s.amr.Legs)) == 0 {
		return
	}
	if s.room == nil && s.period != 0 {
		s.spill.Remedy = e.finerPeriod(s)
	}
	if s.room == nil && s.spill.Remedy == nil {
		s.spill.Remedy = e.changeOrDisplace(s)
	}
	if s.room != nil {
		s.spill.Remedy = e.offer(s, &model.Remedy{}, s.room)
	}
}

func (e *explainer) changeOrDisplace(s *subject) *model.Remedy {
	// A third of the work is kept back for displacing.
	reserve := e.budget.left / 3
	e.budget.left -= reserve
	changes := e.smallestChanges(s.amr, e.flown)
	e.budget.left += reserve
	var remedy *model.Remedy
	for _, c := range changes {
		if other := e.offer(s, &model.Remedy{Legs: changedLegs(s.amr.Legs, c.legs)}, c.plan); remedy == nil {
			remedy = other
		} else if other != nil {
			remedy.Text += ". Or it " + other.Text
		}
	}
	if remedy != nil && (!s.crowded || changes[0].size < largeChange) {
		return remedy
	}
	legs := s.amr.Legs
	if !s.crowded {
		if changes = e.smallestChanges(s.amr, e.idle); len(changes) == 0 {
			return nil
		}
		legs = changes[0].legs
	}
	displaced, plan := e.displace(s.amr, legs)
	if s.crowded && len(displaced) == 0 && e.notePlanWithRoom(s, plan) {
		return nil
	}
	instead := e.offer(s, &model.Remedy{Legs: changedLegs(s.amr.Legs, legs), Displaces: displaced}, plan)
	if remedy != nil && instead != nil {
		remedy.Text += ". Or, as it stands, it " + instead.Text
	}
	return cmp.Or(remedy, instead)
}

// judge returns the plan that the timings make once the remedy is taken, if the checker
// passes it and it flies the AMR with all that were flown before and are not displaced.
func (e *explainer) judge(s *subject, remedy *model.Remedy, timings route.Plan) *model.Plan {
	if timings == nil {
		return nil
	}
	e.budget.left -= int64(judgeWork * len(e.Graph.Jobs))
	plan := e.Judge(e.day.WithRemedy(model.Spill{AMR: s.amr.ID, Remedy: remedy}), timings)
	if plan == nil || len(plan.Spill) != len(e.Plan.Spill)-1+len(remedy.Displaces) ||
		slices.ContainsFunc(plan.Spill, func(other model.Spill) bool { return other.AMR == s.amr.ID }) {
		return nil
	}
	return plan
}

// offer gives the remedy its words, or returns nil if its plan does not pass.
func (e *explainer) offer(s *subject, remedy *model.Remedy, timings route.Plan) *model.Remedy {
	plan := e.judge(s, remedy, timings)
	if plan == nil {
		return nil
	}
	with, conditions := e.describeChanges(s.amr, remedy.Legs)
	if remedy.Period != 0 {
		conditions = append(conditions, fmt.Sprintf("the Period is %d min", remedy.Period))
	}
	// With no change, or with one that does not pay, the next plan would pass it over again.
	if len(remedy.Displaces) == 0 && (len(with)+len(conditions) == 0 || plan.Objective <= e.Plan.Objective) {
		conditions = append(conditions, "it is marked Must fly")
	}
	words := []string{"flies on " + listed(teamsFlying(plan, s.amr.ID), "and")}
	if len(remedy.Displaces) > 0 {
		words = []string{"flies in place of " + listed(e.withHigherPriorities(remedy.Displaces, s.amr), "and")}
	}
	if len(with) > 0 {
		words = append(words, "with "+listed(with, "and"))
	}
	if len(conditions) > 0 {
		words = append(words, "if "+listed(conditions, "and"))
	}
	remedy.Text = strings.Join(words, " ")
	return remedy
}

// withHigherPriorities names the AMRs, and gives the priority of each that outranks the spilled one.
func (e *explainer) withHigherPriorities(ids []model.AMRID, spilled *model.AMR) []string {
	names := make([]string, len(ids))
	for i, id := range ids {
		if names[i] = string(id); e.day.AMR(id).Priority < spilled.Priority {
			names[i] += fmt.Sprintf(" (priority %d)", e.day.AMR(id).Priority)
		}
	}
	return names
}

// finerPeriod times the whole plan again on a period that divides the day's, and tries the AMR there.
func (e *explainer) finerPeriod(s *subject) *model.Remedy {
	day := e.day.Clone()
	day.Settings.Period = s.period
	w := e.newWorld(graph.CompileFrom(day, e.Past))
	e.budget.left -= int64(len(w.g.Jobs) * len(w.g.Teams))
	jobs := w.try(s.amr, s.amr.Legs)
	plan := w.load(e.Plan)
	for team := range plan {
		if plan[team] = w.retime(w.seat(plan), team); plan[team] == nil {
			return nil
		}
	}
	return e.offer(s, &model.Remedy{Period: s.period}, w.fit(plan, jobs))
}

// retime returns a new timing for the team's jobs, or nil.
func (w *world) retime(s seating, team int) *route.Timing {
	if w.budget.spent() || w.transfers && w.changesTeams(s.plan[team]) {
		return nil
	}
	events, before := w.order(s, team), w.router.Work
	timing, _ := w.router.Cheapest(w.g.Teams[team].Class, route.Tasks(events), events, reorderWork)
	w.budget.left -= w.router.Work - before
	return timing
}
