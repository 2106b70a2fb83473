package solve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sort"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// assessSituation works out where the published plan and the events leave the day. It returns any errors that prevent that.
func (p *planner) assessSituation() model.Problems {
	p.situation = graph.NewSituation(p.day, p.options.Replan, nil)
	if p.situation.Problems.HasErrors() {
		return p.situation.Problems
	}
	if problems := p.checkPast(); problems != nil {
		return problems
	}
	if p.situation.Now != nil && len(p.day.Events) > 0 {
		p.giveWay()
	}
	p.notes = slices.Concat(p.situation.Problems, p.notes)
	return nil
}

// checkPast finds the edits that leave no way to tell where a team stands at Now.
func (p *planner) checkPast() model.Problems {
	var problems model.Problems
	fail := func(about model.Subject, message string) {
		problems = append(problems, model.Problem{Severity: model.Error, About: about, Message: message})
	}
	for _, name := range slices.Sorted(maps.Keys(p.situation.Standing)) {
		steps := p.situation.Standing[name]
		last := steps[len(steps)-1]
		switch {
		case p.day.Team(name) == nil:
			if len(steps) < len(p.options.Replan.Published.Steps(name)) {
				fail(model.Subject{}, fmt.Sprintf("%s is under way at %v, but is no longer on the Teams sheet. Put its row back. If it cannot fly, add a Down for it to the Events sheet; to send it home, set an earlier Available until.", name, *p.situation.Now))
			}
		case p.day.HLZ(last.To) == nil:
			fail(model.Subject{Team: name}, fmt.Sprintf("%s is at %s, which is no longer on the HLZs sheet. Put that HLZ back.", name, last.To))
		case slices.ContainsFunc(steps, func(s model.Step) bool { return s.End.Sub(0)%p.day.Settings.Period != 0 }):
			fail(model.Subject{Heading: "Period (min)"}, fmt.Sprintf("%s has begun its day on another period. Put the period back as it was for the published plan.", name))
		}
	}
	for _, id := range slices.SortedFunc(maps.Keys(p.situation.Aboard), func(a, b model.LiftID) int { return cmp.Compare(a.String(), b.String()) }) {
		if amr := p.day.AMR(id.AMR); amr == nil || amr.Leg(id.Leg) == nil || p.day.HLZ(amr.Leg(id.Leg).To) == nil {
			fail(model.Subject{Team: p.situation.Aboard[id]}, fmt.Sprintf("%v is aboard %s at %v, but the AMRs sheet no longer says where it goes. Put its row back, with a To.", id, p.situation.Aboard[id], *p.situation.Now))
		}
	}
	for _, s := range p.situation.Facts.Stranded {
		if _, waits := p.situation.Stranded[s.Lift.LiftID]; waits && p.day.HLZ(s.HLZ) == nil {
			fail(model.Subject{AMR: s.Lift.AMR, Leg: s.Lift.Leg}, fmt.Sprintf("%v is stranded at %s, which is no longer on the HLZs sheet. Put that HLZ back.", s.Lift.LiftID, s.HLZ))
		}
	}
	return problems
}

// allowLateLandings puts off the latest arrival of groups aboard, by the least that gives their team a legal route (rule 32).
func (p *planner) allowLateLandings() {
	router := route.NewRouter(p.g)
	for _, class := range p.g.Classes {
		if len(class.Aboard()) == 0 || router.Base(class) != nil {
			continue
		}
		due := map[graph.JobID]graph.Tick{}
		for _, id := range class.Aboard() {
			due[id], p.g.Jobs[id].Latest = max(p.g.Jobs[id].Latest, class.Underway.At), class.Until
		}
		// The most valuable group is the first to be given its soonest landing.
		value := func(id graph.JobID) model.Score { return p.day.Value(p.day.AMR(p.g.Jobs[id].Lift.AMR)) }
		for _, id := range slices.SortedStableFunc(slices.Values(class.Aboard()), func(a, b graph.JobID) int { return cmp.Compare(value(b), value(a)) }) {
			job := &p.g.Jobs[id]
			late := sort.Search(int(max(0, class.Until-due[id])), func(late int) bool {
				job.Latest = due[id] + graph.Tick(late)
				return router.Base(class) != nil
			})
			job.Latest = due[id] + graph.Tick(late)
		}
	}
}

func (p *planner) hasRoom(class *graph.Class) bool {
	return p.g.LoadOf(class.Aboard()).Within(class.Capacity)
}
