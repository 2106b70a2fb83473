package solve

import (
	"fmt"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

func warning(about model.Subject, format string, args ...any) model.Problem {
	return model.Problem{Severity: model.Warning, About: about, Message: fmt.Sprintf(format, args...)}
}

// rowToType spells out a row of the Events sheet: Event "Down", Team "Team 1", From 0800.
func rowToType(e model.Event) string {
	cells := []string{fmt.Sprintf("Event %q", e.Kind)}
	for _, cell := range [][2]string{{"Team", string(e.Team)}, {"HLZ", string(e.HLZ)}, {"AMR", string(e.AMR)}} {
		if cell[1] != "" {
			cells = append(cells, fmt.Sprintf("%s %q", cell[0], cell[1]))
		}
	}
	cells = append(cells, "From "+e.From.Clock())
	if e.Until != model.OpenEnd {
		cells = append(cells, "Until "+e.Until.Clock())
	}
	return words.Join(cells, ", ")
}

// pastNotes warns where the inputs contradict what counts as flown. The warnings do not depend on what is planned next.
func (p *planner) pastNotes(plan *model.Plan) []model.Problem {
	if plan.Now == nil {
		return nil
	}
	return slices.Concat(p.tooLateToEdit(plan), p.shiftNotes(), p.clashNotes())
}

// tooLateToEdit warns of each leg that counts as flown, though its row now asks for more than took off, or for another trip.
func (p *planner) tooLateToEdit(plan *model.Plan) []model.Problem {
	var notes []model.Problem
	seen := map[model.LiftID]bool{}
	for _, ride := range plan.Rides() {
		amr := p.day.AMR(ride.AMR)
		if !plan.IsFact(ride.Team, ride.TakeOff) || amr == nil || amr.Leg(ride.Leg) == nil || seen[ride.LiftID] {
			continue
		}
		seen[ride.LiftID] = true
		stranded := slices.ContainsFunc(plan.Facts.Stranded, func(s model.Stranding) bool { return s.Lift.LiftID == ride.LiftID })
		var heading, fact string
		advice := "If anyone still needs lift, add a new AMR."
		switch leg, whole := amr.Leg(ride.Leg), ride.Lift.Lift == 0; {
		case leg.From != ride.From:
			heading, fact = "From", fmt.Sprintf("from %s, not from %s", ride.From, leg.From)
		case leg.To != ride.To && !stranded:
			heading, fact = "To", fmt.Sprintf("and got off at %s, not at %s", ride.To, leg.To)
		case leg.Window.From > ride.TakeOff:
			heading, fact = "Earliest departure", fmt.Sprintf("in the issued plan, before its Earliest departure of %v", leg.Window.From)
			advice = fmt.Sprintf("If the flight went without the group, add a row to the Events sheet: %s. If the flight itself is late, add: %s.",
				rowToType(model.Event{Kind: model.NoShow, AMR: ride.AMR, From: ride.TakeOff, Until: leg.Window.From}),
				rowToType(model.Event{Kind: model.Late, Team: ride.Team, From: ride.TakeOff, Until: leg.Window.From}))
		case leg.EarliestArrival != nil && *leg.EarliestArrival > ride.Landing && ride.To == leg.To:
			heading, fact = "Earliest arrival", fmt.Sprintf("to land at %v, before its Earliest arrival of %v", ride.Landing, *leg.EarliestArrival)
		case whole && leg.Pax > ride.Pax:
			heading, fact = "Pax", fmt.Sprintf("with %d pax, not %d", ride.Pax, leg.Pax)
		case whole && leg.Cargo > ride.Cargo:
			heading, fact = "Cargo (lb)", fmt.Sprintf("with %d lb of cargo, not %d", ride.Cargo, leg.Cargo)
		default:
			continue
		}
		notes = append(notes, warning(model.Subject{AMR: ride.AMR, Leg: ride.Leg, Heading: heading}, "%v took off at %v %s, and counts as flown. %s", ride.LiftID, ride.TakeOff, fact, advice))
	}
	return notes
}

// shiftNotes warns of each team whose availability no longer covers the flights that count as flown.
func (p *planner) shiftNotes() []model.Problem {
	var notes []model.Problem
	for _, planned := range p.g.Teams {
		team := p.day.Team(planned.Name)
		flights := slices.DeleteFunc(slices.Clone(p.situation.Standing[team.Name]), func(s model.Step) bool { return s.Kind != model.Flight })
		if len(flights) == 0 {
			continue
		}
		first, last := flights[0], flights[len(flights)-1]
		if first.Start < team.Available.From {
			held := model.Event{Kind: model.Down, Team: team.Name, From: p.situation.Standing[team.Name][0].Start, Until: team.Available.From}
			ifItHasFlown := ""
			if landed := p.landedBy(team.Name); landed < held.Until {
				ifItHasFlown = fmt.Sprintf(" If it has flown, and is held now, give that row From %s.", landed.Clock())
			}
			notes = append(notes, warning(model.Subject{Team: team.Name, Heading: "Available from"},
				"%s took off at %v in the issued plan, before its Available from of %v, and that counts as flown. If it has not left, put Available from back and add a row to the Events sheet: %s.%s",
				team.Name, first.Start, team.Available.From, rowToType(held), ifItHasFlown))
		}
		about := model.Subject{Team: team.Name, Heading: "Available until"}
		_, amended := p.situation.Facts.Fixed[team.Name]
		switch {
		case last.End <= team.Available.Until:
		case amended:
			notes = append(notes, warning(about, "%s lands at %s at %v, after its duty ends at %v.", team.Name, last.To, last.End, team.Available.Until))
		case last.Start >= team.Available.Until:
			notes = append(notes, warning(about,
				"%s took off at %v in the issued plan, after its Available until of %v, and that counts as flown. If it had stopped flying by then, put Available until back and add a row to the Events sheet: %s.",
				team.Name, last.Start, team.Available.Until, rowToType(model.Event{Kind: model.Down, Team: team.Name, From: team.Available.Until, Until: model.OpenEnd})))
		}
	}
	return notes
}

// clashNotes warns of a flight that had begun by Now, and so stands, though a closure or a break says that it cannot have.
func (p *planner) clashNotes() []model.Problem {
	var notes []model.Problem
	for i, event := range p.day.Events {
		for _, team := range p.g.Teams {
			for _, step := range p.situation.Standing[team.Name] {
				if clash := clashOf(event, team.Name, step); clash != "" {
					notes = append(notes, warning(model.Subject{Event: i + 1, Heading: "From"}, "%s", clash))
					break
				}
			}
		}
	}
	return notes
}

func clashOf(event model.Event, team model.TeamName, step model.Step) string {
	closedAt := func(hlz model.HLZName, t model.Time) bool {
		return event.Kind == model.Closed && event.HLZ == hlz && event.From < t && t < event.Until
	}
	switch {
	case step.Kind != model.Flight:
	case closedAt(step.From, step.Start), event.Kind == model.Break && event.Team == team && event.From <= step.Start && step.Start < event.Until:
		return fmt.Sprintf("%s took off from %s at %v in the issued plan, in spite of this row, and that counts as flown. If it stayed on the ground, add a row: %s.",
			team, step.From, step.Start, rowToType(model.Event{Kind: model.Down, Team: team, From: step.Start, Until: event.Until}))
	case closedAt(step.To, step.End):
		return fmt.Sprintf("%s had left for %s before Now, and lands there at %v, while it is closed. If it turned back or landed elsewhere, add a row with that HLZ: %s.",
			team, step.To, step.End, rowToType(model.Event{Kind: model.Down, Team: team, From: step.End, Until: event.Until}))
	}
	return ""
}

// eventNotes says who the plan lands late, leaves stranded or cannot fly after all.
func (p *planner) eventNotes(plan *model.Plan) []model.Problem {
	notes := slices.Concat(p.lateNotes(plan), p.strandedNotes(plan), p.timeOffNotes(plan))
	for _, id := range plan.Facts.Excused {
		notes = append(notes, warning(model.Subject{AMR: id, Heading: "Decision"}, "%s is marked Must fly, but after the day's events no plan was found that flies it. The Spill sheet says why.", id))
	}
	return notes
}

// lateNotes warns of each group that had taken off, and lands after its window. The unit already knows of one that has landed as issued.
func (p *planner) lateNotes(plan *model.Plan) []model.Problem {
	var notes []model.Problem
	landedAsIssued := func(ride model.Ride) bool {
		return ride.Landing <= *plan.Now && slices.ContainsFunc(p.options.Replan.Published.Rides(), func(issued model.Ride) bool {
			return issued.LiftID == ride.LiftID && issued.Landing == ride.Landing
		})
	}
	for _, ride := range plan.Rides() {
		amr := p.day.AMR(ride.AMR)
		if !plan.IsFact(ride.Team, ride.TakeOff) || landedAsIssued(ride) || amr == nil || amr.Leg(ride.Leg) == nil {
			continue
		}
		if leg := amr.Leg(ride.Leg); ride.Landing > leg.Window.Until && ride.To == leg.To {
			notes = append(notes, warning(model.Subject{AMR: ride.AMR, Leg: ride.Leg, Heading: "Latest arrival"},
				"%v is already aboard %s, and lands at %s at %v, %d min late. Tell the unit.", ride.LiftID, ride.Team, ride.To, ride.Landing, ride.Landing.Sub(leg.Window.Until)))
		}
	}
	return notes
}

func (p *planner) strandedNotes(plan *model.Plan) []model.Problem {
	var notes []model.Problem
	for _, s := range plan.Facts.Stranded {
		amr := p.day.AMR(s.Lift.AMR)
		if p.situation.Stranded[s.Lift.LiftID] != s || amr == nil || amr.Leg(s.Lift.Leg) == nil || amr.Decision == model.DoNotFly {
			continue
		}
		about, due := model.Subject{AMR: amr.ID, Leg: s.Lift.Leg}, amr.Leg(s.Lift.Leg).Window.Until
		where := fmt.Sprintf("%v is stranded at %s, where %s is down from %v", s.Lift.LiftID, s.HLZ, s.Team, s.At)
		switch onward := plan.Onward(s); {
		case onward == nil && !p.situation.Wake && p.someTeamRests():
			notes = append(notes, warning(about, "%s, and no team takes it on. A team that is shut down stays so unless Notice (min) is set, even to 0. If the group goes another way, mark it Do not fly.", where))
		case onward == nil:
			notes = append(notes, warning(about, "%s, and no team takes it on. The Spill sheet says why. If the group goes another way, mark it Do not fly.", where))
		case onward.Landing > due:
			about.Heading = "Latest arrival"
			notes = append(notes, warning(about, "%s. %s takes it on at %v, and lands at %s at %v, %d min late. Tell the unit.", where, onward.Team, onward.TakeOff, onward.To, onward.Landing, onward.Landing.Sub(due)))
		default:
			notes = append(notes, model.Problem{Severity: model.Notice, About: about, Message: fmt.Sprintf("%s. %s takes it on at %v.", where, onward.Team, onward.TakeOff)})
		}
	}
	return notes
}

func (p *planner) someTeamRests() bool {
	return slices.ContainsFunc(p.g.Teams, func(team graph.Team) bool {
		return team.Class.Underway != nil && team.Class.Underway.Resting && !p.situation.Interrupted[team.Name]
	})
}

// timeOffNotes warns where a Down was planned round like a Break, and the team is then not at the HLZ that the row names.
func (p *planner) timeOffNotes(plan *model.Plan) []model.Problem {
	var notes []model.Problem
	for _, down := range plan.Facts.Events {
		if !down.TimeOff || down.HLZ == "" || down.From <= p.day.Team(down.Team).Available.From {
			continue
		}
		at := p.day.Team(down.Team).Home
		for _, step := range plan.Steps(down.Team) {
			if step.Start < down.From {
				at = step.To
			}
		}
		if at != down.HLZ {
			notes = append(notes, warning(p.subject(down.Row, "HLZ"),
				"%s is on the ground from %v, but at %s, not at %s. To bring it there, add an AMR that names the team and lands there before then.", down.Team, down.From, at, down.HLZ))
		}
	}
	return notes
}
