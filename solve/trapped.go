package solve

import (
	"fmt"
	"slices"
	"sort"

	"liftplan/model"
	"liftplan/solve/internal/amend"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// noWayOn says what traps a team that is under way, and the way out.
func (p *planner) noWayOn(team graph.Team) model.Problem {
	class, hlzs := team.Class, p.g.HLZs
	at := max(class.Underway.At, class.From)
	problem := func(about model.Subject, trouble string) model.Problem {
		return model.Problem{Severity: model.Error, About: about, Message: fmt.Sprintf(
			"%s, at %s at %v, has no legal way on: %s", team.Name, hlzs[class.Home].Name, p.g.Time(class.Underway.At), trouble)}
	}
	shut := func(site graph.Site) bool {
		return site != class.Home && site != graph.Anywhere && hlzs[site].Hours.NextOpen(min(at+class.Soonest(class.Home, site), class.Until)) > class.Until
	}
	stay := fmt.Sprintf("If the team stays at %s, add a row to the Events sheet: %s.", hlzs[class.Home].Name,
		rowToType(model.Event{Kind: model.Down, Team: team.Name, HLZ: hlzs[class.Home].Name, From: p.landedBy(team.Name), Until: model.OpenEnd}))
	if !p.hasRoom(class) {
		return problem(model.Subject{Team: team.Name, Heading: "Seats"}, "those aboard are more than it may now carry. Put its Seats and Payload back until they have landed.")
	}
	for _, id := range class.Aboard() {
		job := &p.g.Jobs[id]
		about := model.Subject{AMR: job.Lift.AMR, Leg: job.Lift.Leg, Heading: "To"}
		if shut(job.To) {
			return problem(about, fmt.Sprintf("%v is aboard, and %s is closed before it can land. Give that leg another To, or keep %[2]s open longer. %s", job.Lift.LiftID, hlzs[job.To].Name, stay))
		}
		if class.Soonest(class.Home, job.To) >= graph.Never && hlzs[class.Home].Hours.NextOpen(at) < graph.Never {
			return problem(about, fmt.Sprintf("%v is aboard, and no flight within its fuel range leads to %s. Give that leg another To.", job.Lift.LiftID, hlzs[job.To].Name))
		}
	}
	switch home := hlzs[class.Home]; {
	case home.Hours.NextOpen(at) == graph.Never:
		return problem(p.closer(home.Name), fmt.Sprintf("%[1]s closes before it can take off. Keep %[1]s open until it has left. %[2]s", home.Name, stay))
	case shut(class.End):
		return problem(model.Subject{Team: team.Name, Heading: "End"}, fmt.Sprintf("%s is closed before it can land there. Give the team another End, or Anywhere. %s", hlzs[class.End].Name, stay))
	}
	task, nearer := "end its day at", "a nearer End"
	if len(class.Aboard()) > 0 {
		task, nearer = "deliver those aboard and reach", "a nearer End, or those aboard a nearer To"
	}
	if about, lack, cure := p.wayOut(team.Name); cure != "" {
		return problem(about, fmt.Sprintf("it cannot %s %s %s. %s, or give the team %s. %s", task, p.day.Team(team.Name).EndsAt(), lack, cure, nearer, stay))
	}
	return problem(model.Subject{Team: team.Name, Heading: "Available until"}, fmt.Sprintf(
		"it cannot %s %s with the time, flight hours and fuel that it has left. Give it a later Available until, more Flight hours or Endurance, or %s. %s", task, p.day.Team(team.Name).EndsAt(), nearer, stay))
}

// landedBy is Now, or the landing of the team's last standing flight if that is later.
func (p *planner) landedBy(name model.TeamName) model.Time {
	return max(*p.situation.Now, amend.LastFlight(p.situation.Standing[name]).End)
}

// closer points at the cell that closes an HLZ for the rest of the day: an event's Until, or else its Closes.
func (p *planner) closer(name model.HLZName) model.Subject {
	for i, event := range slices.Backward(p.day.Events) {
		if event.Kind == model.Closed && event.HLZ == name {
			return model.Subject{Event: i + 1, Heading: "Until"}
		}
	}
	return model.Subject{HLZ: name, Heading: "Closes"}
}

// wayOut looks for one edit that gives a trapped team a legal route. It returns the cell to edit,
// a phrase for what the team lacks, and the cure. The cure is empty if no single edit will do.
func (p *planner) wayOut(name model.TeamName) (about model.Subject, lack, cure string) {
	team, period := p.day.Team(name), p.day.Settings.Period
	// least is the fewest minutes that free the team when they are added. It is 0 if half a day does not.
	least := func(add func(*model.Team, model.Minutes)) model.Minutes {
		most := int(model.MinutesPerDay / 2 / period)
		periods := sort.Search(most, func(periods int) bool {
			return p.isFreedBy(name, func(day *model.Day) { add(day.Team(name), model.Minutes(periods)*period) })
		})
		return model.Minutes(periods%most) * period
	}
	if more := least(func(t *model.Team, m model.Minutes) { t.Available.Until = t.Available.Until.Add(m) }); more > 0 {
		return model.Subject{Team: name, Heading: "Available until"}, "by " + team.Available.Until.String(),
			fmt.Sprintf("Make its Available until %v or later", team.Available.Until.Add(more))
	}
	if more := least(func(t *model.Team, m model.Minutes) { t.FlightTime += m }); more > 0 {
		return model.Subject{Team: name, Heading: "Flight hours"}, "within its flight hours",
			fmt.Sprintf("Make its Flight hours %d:%02d or more", (team.FlightTime+more)/60, (team.FlightTime+more)%60)
	}
	for _, hlz := range p.day.HLZs {
		if hlz.Hours != nil && p.isFreedBy(name, func(day *model.Day) { day.HLZ(hlz.Name).Hours = nil }) {
			return model.Subject{HLZ: hlz.Name, Heading: "Closes"}, fmt.Sprintf("without landing at %s, which is closed", hlz.Name),
				fmt.Sprintf("Keep %s open until it has passed through", hlz.Name)
		}
	}
	for i, event := range p.day.Events {
		if (event.Kind == model.Closed || event.Kind == model.Break) && p.isFreedBy(name, func(day *model.Day) { day.Events = slices.Delete(day.Events, i, i+1) }) {
			lack = "with its Break from " + event.From.String()
			if event.Kind == model.Closed {
				lack = "while " + string(event.HLZ) + " is closed"
			}
			return model.Subject{Event: i + 1, Heading: "Until"}, lack, "Change the times of that row"
		}
	}
	if p.day.Settings.Notice != nil && p.isFreedBy(name, func(day *model.Day) { day.Settings.Notice = new(model.Minutes) }) {
		return model.Subject{Heading: "Notice (min)"}, "if it is given its notice", "Make Notice (min) 0"
	}
	return about, "", ""
}

// isFreedBy reports whether the team has a way on once the day is edited.
func (p *planner) isFreedBy(name model.TeamName, edit func(*model.Day)) bool {
	day := withOnly(p.day, func(amr *model.AMR) bool { return p.situation.Begun(amr.ID) })
	day.Teams = []model.Team{*day.Team(name)}
	edit(day)
	variant := planner{day: day, g: graph.CompileFrom(day, p.situation)}
	variant.allowLateLandings()
	return route.NewRouter(variant.g).Base(variant.g.Teams[0].Class) != nil
}
