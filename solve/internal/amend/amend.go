// Package amend works out what has happened by Now: the issued plan, as the day's events change it (rules 27 to 30).
// It chooses nothing. The solvers go on from where it leaves each team and each group.
package amend

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"liftplan/model"
)

// Past is the part of the day that is not open to choice.
type Past struct {
	// Now is the replan's own, or else the time that its events imply. It is nil before the day has begun.
	Now *model.Time
	// Standing holds each team's steps that are facts. They can end before Now, or long after it.
	Standing map[model.TeamName][]model.Step
	// Rides are those of the standing steps, in order of take-off. A ride that is not over ends at the team's last standing landing.
	Rides []model.Ride
	// Staying lists, by team, the lifts that were to stay aboard after its last standing flight.
	Staying map[model.TeamName][]model.Lift
	// Interrupted holds the teams whose issued route a new event has cut short.
	Interrupted map[model.TeamName]bool
	Facts       model.Facts
	// Problems has an error for each event that does not fit the issued plan.
	Problems model.Problems
}

// amender applies the events of one day to one issued plan.
type amender struct {
	Past
	day       *model.Day
	published *model.Plan
	wake      bool
	events    []*event
	routes    map[model.TeamName]*route
}

// event is a Late, a Down or a No show, with what is known so far of its place in the issued plan.
type event struct {
	model.TakenEvent
	// row counts the day's events from 1.
	row int
	// issued is the time in the issued plan that the event is about, such as the planned time of a late take-off.
	issued model.Time
	// known is true if the issued plan was made with this event, and so already obeys it.
	known bool
}

// age sorts a new event before a known one.
func (e *event) age() int {
	if e.known {
		return 1
	}
	return 0
}

// Of divides the issued plan at Now. The teams in shutDown count as shut down while an event delays them,
// and the others keep their engines running if their fuel lasts. Without a replan, the day has no past.
func Of(day *model.Day, replan *model.Replan, shutDown map[model.TeamName]bool) Past {
	a := newAmender(day, replan)
	if a.Problems.HasErrors() || a.Now == nil {
		a.record()
		return a.Past
	}
	for _, name := range a.teamNames() {
		a.routes[name] = a.follow(name, shutDown[name])
	}
	a.fixEarlierLegs()
	a.Facts.Stranded = slices.Concat(a.published.Facts.Stranded, a.Facts.Stranded)
	a.dropNoShows()
	a.dropAbsent()
	for _, name := range a.teamNames() {
		a.finish(a.routes[name])
	}
	a.Rides = a.rides()
	a.record()
	return a.Past
}

// ImpliedNow is the time of the latest event that the issued plan has not taken in, or nil if there is none.
func ImpliedNow(day *model.Day, published *model.Plan) *model.Time {
	return newAmender(day, &model.Replan{Published: published}).impliedNow()
}

func newAmender(day *model.Day, replan *model.Replan) *amender {
	a := &amender{day: day, published: &model.Plan{}, routes: map[model.TeamName]*route{}, Past: Past{
		Standing: map[model.TeamName][]model.Step{}, Staying: map[model.TeamName][]model.Lift{}, Interrupted: map[model.TeamName]bool{},
	}}
	if replan != nil {
		a.published, a.Now, a.wake = replan.Published, replan.Now, replan.Wake || day.Settings.Notice != nil
	}
	a.matchEvents()
	if a.Now == nil {
		a.Now = a.impliedNow()
		if len(a.published.Facts.Events) > 0 && a.published.Now != nil && (a.Now == nil || *a.Now < *a.published.Now) {
			a.Now = a.published.Now
		}
	}
	for _, e := range a.events {
		a.date(e)
	}
	return a
}

func (a *amender) impliedNow() (now *model.Time) {
	for _, e := range a.events {
		// A team that is down before its duty begins says nothing about the time of day.
		beforeDuty := e.Kind == model.Down && e.Row.From <= a.day.Team(e.Team).Available.From
		at := e.issued
		if e.Kind == model.NoShow {
			// The flight that went without the group has begun.
			at++
		}
		if !e.known && !e.TimeOff && !beforeDuty && (now == nil || at > *now) {
			now = &at
		}
	}
	return now
}

// usualWarning is how far ahead a crew is likely to know that it will be late. A Late further ahead suggests that Now is out of date.
const usualWarning model.Minutes = 60

// date starts a Down with no From at Now, and warns of an event whose time does not agree with Now.
func (a *amender) date(e *event) {
	switch {
	case a.Now == nil:
		e.TimeOff = e.Kind == model.Down
		if e.TimeOff && !e.known && e.From == model.OpenStart && len(a.published.Steps(e.Team)) > 0 {
			a.report(model.Warning, e.row, "From", "From and Now are both blank, so %s is down from the start of its day, and no issued flight counts as flown. If the day is under way, type the time into Now. If not, type %v into From.",
				e.Team, a.day.Team(e.Team).Available.From)
		}
	case e.known:
	case e.Kind == model.Down && e.From == model.OpenStart:
		e.From, e.issued = *a.Now, *a.Now
	case e.Kind == model.NoShow && e.issued > *a.Now:
		a.report(model.Warning, e.row, "From", "%s misses its take-off at %v, which is after Now (%v). If it has already happened, type the present time into Now.", e.AMR, e.issued, *a.Now)
	case e.Kind == model.Late && e.issued > a.Now.Add(usualWarning):
		a.report(model.Warning, e.row, "From", "%s keeps to the issued plan until its take-off at %v, which is long after Now (%v). If that time has already come, type the present time into Now.", e.Team, e.issued, *a.Now)
	}
}

// teamNames lists the teams that have an issued route or an event.
func (a *amender) teamNames() []model.TeamName {
	var names []model.TeamName
	for _, route := range a.published.Routes {
		names = append(names, route.Team)
	}
	for _, e := range a.events {
		names = append(names, e.Team)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// record puts the events into the facts, in an order that does not depend on that of the rows.
func (a *amender) record() {
	for _, e := range a.events {
		a.Facts.Events = append(a.Facts.Events, e.TakenEvent)
	}
	slices.SortStableFunc(a.Facts.Events, func(x, y model.TakenEvent) int {
		return cmp.Or(cmp.Compare(x.From, y.From), cmp.Compare(x.Team, y.Team), cmp.Compare(x.Kind, y.Kind), cmp.Compare(x.AMR, y.AMR))
	})
}

// rides lists the rides that are facts.
func (a *amender) rides() []model.Ride {
	plan := model.Plan{Facts: model.Facts{Stranded: a.Facts.Stranded}}
	for _, name := range slices.Sorted(maps.Keys(a.routes)) {
		plan.Routes = append(plan.Routes, model.Route{Team: name, Steps: a.routes[name].done})
	}
	return plan.Rides()
}

func (a *amender) report(severity model.Severity, row int, heading, format string, args ...any) {
	problem := model.Problem{Severity: severity, About: model.Subject{Event: row, Heading: heading}, Message: fmt.Sprintf(format, args...)}
	if !slices.Contains(a.Problems, problem) {
		a.Problems = append(a.Problems, problem)
	}
}

// up rounds a time up to a whole period.
func (a *amender) up(t model.Time) model.Time {
	period := model.Time(a.day.Settings.Period)
	return t + (period-t%period)%period
}
