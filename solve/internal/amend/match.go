package amend

import (
	"fmt"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// matchEvents finds what each Late, Down and No show means in the issued plan.
func (a *amender) matchEvents() {
	// A No show may name a take-off by its late time, so the Lates come first.
	for _, kind := range []model.EventKind{model.Late, model.Down, model.NoShow} {
		for i, row := range a.day.Events {
			if row.Kind != kind || slices.ContainsFunc(a.day.Events[:i], row.SameRow) {
				continue
			}
			e := &event{TakenEvent: model.TakenEvent{Event: row, Row: row}, row: i + 1, issued: row.From}
			if a.match(e) {
				a.events = append(a.events, e)
			}
		}
	}
	a.keepLastLates()
}

func (a *amender) match(e *event) bool {
	if taken := a.published.Facts.Taken(e.Row); taken != nil {
		e.TakenEvent, e.known, e.issued = *taken, true, taken.From
		if e.Kind == model.Late {
			e.issued = e.Until
		}
		return true
	}
	switch {
	case len(a.published.Routes) == 0 && a.Now == nil:
		return a.matchWithoutPlan(e)
	case e.Kind == model.Late:
		return a.matchLate(e)
	case e.Kind == model.NoShow:
		return a.matchNoShow(e)
	}
	a.matchDown(e)
	return true
}

func (a *amender) matchWithoutPlan(e *event) bool {
	const advice = "If the crews hold a plan, type its version into Issued version."
	if e.Kind != model.Down {
		a.report(model.Warning, e.row, "Event", "This %s was not used: the day was planned from scratch, so there is no take-off for it to change. %s", e.Kind, advice)
		return false
	}
	if e.TimeOff = true; e.From > a.day.Team(e.Team).Available.From {
		a.report(model.Notice, e.row, "Event", "The day was planned from scratch, so %s was given nothing to do while it is down. %s", e.Team, advice)
	}
	return true
}

// earlier finds the entry that the issued plan has for an earlier form of the row, whose Until has since been changed.
func (a *amender) earlier(e *event) *model.TakenEvent {
	var found *model.TakenEvent
	for i, old := range a.published.Facts.Events {
		sameRow := old.Row.From == e.Row.From && old.Row.HLZ == e.Row.HLZ && !slices.ContainsFunc(a.day.Events, old.Row.SameRow)
		sameTime := old.From == e.Row.From && (e.Row.HLZ == "" || e.Row.HLZ == old.HLZ)
		sameSubject := old.Team == e.Row.Team
		if e.Kind == model.NoShow {
			sameSubject = old.AMR == e.Row.AMR
		}
		if old.Kind == e.Kind && sameSubject && !old.Overtaken && (sameRow || sameTime) {
			found = &a.published.Facts.Events[i]
		}
	}
	return found
}

func (a *amender) matchDown(e *event) {
	if old := a.earlier(e); old != nil {
		e.HLZ, e.From, e.issued, e.TimeOff = old.HLZ, old.From, old.From, old.TimeOff && e.Until <= old.Until
		// To shorten a Down that is over changes nothing: the team has flown since.
		e.known = e.Until <= old.Until && a.Now != nil && old.Until <= *a.Now
	}
}

func (a *amender) matchLate(e *event) bool {
	e.Until = a.up(e.Until)
	flights := slices.DeleteFunc(slices.Clone(a.published.Steps(e.Team)), func(s model.Step) bool { return s.Kind != model.Flight })
	matches := slices.DeleteFunc(slices.Clone(flights), func(s model.Step) bool {
		return e.HLZ != "" && s.From != e.HLZ || e.From != model.OpenStart && s.Start != e.From || s.Start >= e.Until
	})
	if old := a.earlier(e); old != nil && (e.From == model.OpenStart || len(matches) == 0) {
		e.HLZ, e.From, e.issued, e.known = old.HLZ, old.From, old.Until, old.Until == e.Until
		return true
	}
	switch {
	case len(matches) == 1:
		e.HLZ, e.From, e.issued = matches[0].From, matches[0].Start, matches[0].Start
		return true
	case len(flights) == 0:
		a.report(model.Error, e.row, "Team", "%s has no take-off in the issued plan, so none can be late. If it cannot fly until %v, make this row a Down with that Until.", e.Team, e.Until)
	case len(matches) > 1:
		a.report(model.Error, e.row, "From", "%s takes off %s in the issued plan. Type the planned time of the late take-off into From.", e.Team, takeOffs(matches))
	default:
		a.report(model.Error, e.row, blamed(e.Row), "The issued plan has no such take-off by %s before %v. It takes off %s. Type the planned time of one of them into From, and the real time into Until.",
			e.Team, e.Until, takeOffs(nearest(flights, e.Row)))
	}
	return false
}

// keepLastLates marks as overtaken each Late for a take-off that another row puts off further.
func (a *amender) keepLastLates() {
	for _, e := range a.events {
		for _, other := range a.events {
			if e.Kind == model.Late && other.Kind == model.Late && e.Team == other.Team && e.issued == other.issued && e.Until < other.Until {
				e.Overtaken = true
			}
		}
	}
}

func (a *amender) matchNoShow(e *event) bool {
	rides := slices.DeleteFunc(a.published.Rides(), func(r model.Ride) bool { return r.AMR != e.AMR })
	matches := slices.DeleteFunc(slices.Clone(rides), func(r model.Ride) bool {
		return e.Team != "" && r.Team != e.Team || e.HLZ != "" && r.From != e.HLZ || !a.leavesAt(r, e.From) || r.TakeOff >= e.Until
	})
	if len(matches) > 1 && e.From == model.OpenStart && a.Now != nil && matches[0].TakeOff <= *a.Now && matches[1].TakeOff > *a.Now {
		// Only one of the take-offs can have been missed yet.
		matches = matches[:1]
	}
	if old := a.earlier(e); old != nil && (e.From == model.OpenStart || len(matches) == 0) {
		e.Team, e.HLZ, e.Leg, e.From, e.issued = old.Team, old.HLZ, old.Leg, old.From, old.From
		return true
	}
	var flights []model.Step
	for _, ride := range rides {
		flights = append(flights, model.Step{From: ride.From, Start: ride.TakeOff})
	}
	switch {
	case len(rides) == 0:
		a.report(model.Error, e.row, "AMR", "The issued plan does not fly %s, so it has missed no take-off. Delete this row. To say when the group is ready, change its Earliest departure on the AMRs sheet.", e.AMR)
	case len(matches) == 0 || matches[0].TakeOff != matches[len(matches)-1].TakeOff:
		a.report(model.Error, e.row, blamed(e.Row), "In the issued plan %s takes off %s. Type the time of the take-off that it missed into From, and the time that it is ready into Until.", e.AMR, takeOffs(flights))
	default:
		ride := matches[0]
		e.Team, e.HLZ, e.Leg, e.From, e.issued = ride.Team, ride.From, ride.Leg, ride.TakeOff, ride.TakeOff
		return true
	}
	return false
}

// leavesAt reports whether a typed time can mean the ride's take-off. A late flight may be named by its planned time or its real one.
func (a *amender) leavesAt(ride model.Ride, typed model.Time) bool {
	return typed == model.OpenStart || typed == ride.TakeOff || slices.ContainsFunc(a.events, func(late *event) bool {
		return late.Kind == model.Late && late.Team == ride.Team && late.issued == ride.TakeOff &&
			(typed == late.From || typed == late.Until || typed == late.Row.Until)
	})
}

// blamed is the cell that most likely keeps a row from matching.
func blamed(row model.Event) string {
	if row.From == model.OpenStart && row.HLZ != "" {
		return "HLZ"
	}
	return "From"
}

// nearest keeps the few flights that are closest to the row's time, so that the message stays short.
func nearest(flights []model.Step, row model.Event) []model.Step {
	const shown = 4
	time := row.From
	if time == model.OpenStart {
		time = row.Until
	}
	for len(flights) > shown {
		if time-flights[0].Start > flights[len(flights)-1].Start-time {
			flights = flights[1:]
		} else {
			flights = flights[:len(flights)-1]
		}
	}
	return flights
}

// takeOffs gives "from Alpha at 0800 and from Bravo at 0840".
func takeOffs(flights []model.Step) string {
	var phrases []string
	for _, flight := range flights {
		phrases = append(phrases, fmt.Sprintf("from %s at %v", flight.From, flight.Start))
	}
	return words.And(slices.Compact(phrases))
}
