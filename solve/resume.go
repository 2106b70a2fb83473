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

// checkPast finds the edits that leave no way to tell where a team stands at Now.
func (p *planner) checkPast() model.Problems {
	var problems model.Problems
	fail := func(about model.Subject, message string) {
		problems = append(problems, model.Problem{Severity: model.Error, About: about, Message: message})
	}
	for _, name := range slices.Sorted(maps.Keys(p.past.Standing)) {
		steps := p.past.Standing[name]
		last := steps[len(steps)-1]
		switch {
		case p.day.Team(name) == nil:
			if len(steps) < len(p.options.Replan.Published.Steps(name)) {
				fail(model.Subject{}, fmt.Sprintf("%s is under way at %v, but is no longer on the Teams sheet. Put its row back; to send it home, set an earlier Available until.", name, *p.past.Now))
			}
		case p.day.HLZ(last.To) == nil:
			fail(model.Subject{Team: name}, fmt.Sprintf("%s is at %s, which is no longer on the HLZs sheet. Put that HLZ back.", name, last.To))
		case slices.ContainsFunc(steps, func(s model.Step) bool { return s.End.Sub(0)%p.day.Settings.Period != 0 }):
			fail(model.Subject{Heading: "Period (min)"}, fmt.Sprintf("%s has begun its day on another period. Put the period back as it was for the published plan.", name))
		}
	}
	for _, id := range slices.SortedFunc(maps.Keys(p.past.Aboard), func(a, b model.LiftID) int { return cmp.Compare(a.String(), b.String()) }) {
		if amr := p.day.AMR(id.AMR); amr == nil || amr.Leg(id.Leg) == nil || p.day.HLZ(amr.Leg(id.Leg).To) == nil {
			fail(model.Subject{Team: p.past.Aboard[id]}, fmt.Sprintf("%v is aboard %s at %v, but the AMRs sheet no longer says where it goes. Put its row back, with a To.", id, p.past.Aboard[id], *p.past.Now))
		}
	}
	return problems
}

// allowLateLandings moves the deadlines of groups aboard by as little as lets their team go on.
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
	pax, weight := 0, model.Pounds(0)
	for _, id := range class.Aboard() {
		pax, weight = pax+p.g.Jobs[id].Lift.Pax, weight+p.g.Jobs[id].Weight
	}
	return pax <= class.Seats && weight <= class.Payload
}

// noWayOn says what traps a team that is under way, and the way out.
func (p *planner) noWayOn(team graph.Team) model.Problem {
	class, hlzs := team.Class, p.g.HLZs
	at := max(class.Underway.At, class.From)
	problem := func(about model.Subject, trouble string) model.Problem {
		return model.Problem{Severity: model.Error, About: about, Message: fmt.Sprintf(
			"%s, at %s at %v, has no legal way on: %s", team.Name, hlzs[class.Home].Name, p.g.Time(class.Underway.At), trouble)}
	}
	shut := func(site graph.Site) bool {
		return site != class.Home && (hlzs[site].Closes < max(hlzs[site].Opens, at+min(class.Soonest(class.Home, site), class.Until-at)) || hlzs[site].Opens > class.Until)
	}
	if !p.hasRoom(class) {
		return problem(model.Subject{Team: team.Name, Heading: "Seats"}, "those aboard are more than it may now carry. Put its Seats and Payload back until they have landed.")
	}
	for _, id := range class.Aboard() {
		job := &p.g.Jobs[id]
		about := model.Subject{AMR: job.Lift.AMR, Leg: job.Lift.Leg, Heading: "To"}
		if shut(job.To) {
			return problem(about, fmt.Sprintf("%v is aboard, and %s is closed before it can land. Give that leg another To, or keep %[2]s open longer.", job.Lift.LiftID, hlzs[job.To].Name))
		}
		if class.Soonest(class.Home, job.To) >= graph.Never && hlzs[class.Home].Closes >= at {
			return problem(about, fmt.Sprintf("%v is aboard, and no flight within its fuel range leads to %s. Give that leg another To.", job.Lift.LiftID, hlzs[job.To].Name))
		}
	}
	switch home := hlzs[class.Home]; {
	case home.Closes < max(home.Opens, at):
		return problem(model.Subject{HLZ: home.Name, Heading: "Closes"}, fmt.Sprintf("%s closes before it can take off. Keep %[1]s open until it has left, or make %[1]s its End and the To of those aboard.", home.Name))
	case shut(class.End):
		return problem(model.Subject{Team: team.Name, Heading: "End"}, fmt.Sprintf("%s is closed before it can land there. Give the team another End.", hlzs[class.End].Name))
	case len(class.Aboard()) > 0:
		return problem(model.Subject{Team: team.Name, Heading: "Available until"}, fmt.Sprintf(
			"it cannot deliver those aboard and reach %s with the time, flight hours and fuel that it has left. Give it a later Available until, more Flight hours or a nearer End, or give those aboard a nearer To.", hlzs[class.End].Name))
	}
	return problem(model.Subject{Team: team.Name, Heading: "Available until"}, fmt.Sprintf(
		"it cannot end its day at %s with the time, flight hours and fuel that it has left. Give it a later Available until, more Flight hours or a nearer End.", hlzs[class.End].Name))
}

// lateNotes warns of each group that had taken off by Now and lands after its window.
func (p *planner) lateNotes(plan *model.Plan) []model.Problem {
	var notes []model.Problem
	for _, ride := range plan.Rides() {
		amr := p.day.AMR(ride.AMR)
		if plan.Now == nil || ride.TakeOff >= *plan.Now || ride.Landing <= *plan.Now || amr == nil || amr.Leg(ride.Leg) == nil {
			continue
		}
		if late := ride.Landing.Sub(amr.Leg(ride.Leg).Window.Until); late > 0 {
			notes = append(notes, model.Problem{
				Severity: model.Warning, About: model.Subject{AMR: ride.AMR, Leg: ride.Leg, Heading: "Latest arrival"},
				Message: fmt.Sprintf("%v is already aboard %s, and lands at %s at %v, %d min late. Tell the unit.", ride.LiftID, ride.Team, ride.To, ride.Landing, late),
			})
		}
	}
	return notes
}

// tooLateToEdit warns of each leg that counts as flown, though its row now asks for more than took off, or for another trip.
func (p *planner) tooLateToEdit(plan *model.Plan) []model.Problem {
	var notes []model.Problem
	for _, ride := range plan.Rides() {
		amr := p.day.AMR(ride.AMR)
		if plan.Now == nil || ride.TakeOff >= *plan.Now || amr == nil || amr.Leg(ride.Leg) == nil {
			continue
		}
		var heading, fact string
		switch leg, whole := amr.Leg(ride.Leg), ride.Lift.Lift == 0; {
		case leg.From != ride.From:
			heading, fact = "From", fmt.Sprintf("from %s, not from %s", ride.From, leg.From)
		case leg.To != ride.To:
			heading, fact = "To", fmt.Sprintf("and got off at %s, not at %s", ride.To, leg.To)
		case whole && leg.Pax > ride.Pax:
			heading, fact = "Pax", fmt.Sprintf("with %d pax, not %d", ride.Pax, leg.Pax)
		case whole && leg.Cargo > ride.Cargo:
			heading, fact = "Cargo (lb)", fmt.Sprintf("with %d lb of cargo, not %d", ride.Cargo, leg.Cargo)
		default:
			continue
		}
		notes = append(notes, model.Problem{
			Severity: model.Warning, About: model.Subject{AMR: ride.AMR, Leg: ride.Leg, Heading: heading},
			Message: fmt.Sprintf("%v took off at %v %s, and counts as flown. If anyone still needs lift, add a new AMR.", ride.LiftID, ride.TakeOff, fact),
		})
	}
	return notes
}
