package model

import (
	"fmt"
	"slices"
)

// checkAmended holds a team whose past an event has changed to the issued plan (rules 27, 28 and 30).
// Its flights that are facts must be the issued ones, in order, up to its last new event and no further.
// Its steps on the ground after the first new event are not compared.
func (c *pastCheck) checkAmended(team TeamName) error {
	issued, planned, events := c.published.Steps(team), c.plan.Steps(team), c.newEvents(team)
	// Before the time first, nothing has changed. After the time last, nothing that was issued has happened.
	first, last := OpenEnd, OpenStart
	for _, e := range events {
		if first = min(first, e.From); !e.Overtaken {
			last = max(last, e.moment())
		}
	}
	for i, step := range issued {
		if step.End < min(first, c.now) && step.Kind != Shutdown && (i >= len(planned) || !c.stands(step, planned[i])) {
			return fmt.Errorf("the %s begun at %v has been changed", step.Kind, step.Start)
		}
	}
	was := flightsOf(issued)
	is := slices.DeleteFunc(flightsOf(planned), func(s Step) bool { return !c.plan.IsFact(team, s.Start) })
	for i, flight := range is {
		switch {
		case i >= len(was) || len(events) > 0 && flight.Start > last:
			return fmt.Errorf("the flight at %v counts as flown, but has not happened", flight.Start)
		case !c.isAmended(team, was[i], flight, events, first):
			return fmt.Errorf("the flight issued for %v has been changed", was[i].Start)
		}
	}
	if len(is) == len(was) {
		return nil
	}
	// A flight that had begun may be missing only if the team turned back, and is down where it took off.
	dropped := was[len(is)]
	if dropped.Start < min(first, c.now) && !slices.ContainsFunc(events, func(e TakenEvent) bool { return e.Kind == Down && e.HLZ == dropped.From && e.From <= dropped.End }) {
		return fmt.Errorf("the flight begun at %v has been left out", dropped.Start)
	}
	return nil
}

// newEvents lists the team's Lates and Downs from the first that the published plan had not taken in.
func (c *pastCheck) newEvents(team TeamName) []TakenEvent {
	events := slices.DeleteFunc(slices.Clone(c.plan.Facts.Events), func(e TakenEvent) bool {
		return e.Team != team || e.Kind != Late && e.Kind != Down || e.TimeOff
	})
	first := OpenEnd
	for _, e := range events {
		if !slices.ContainsFunc(c.published.Facts.Events, func(old TakenEvent) bool {
			// To shorten a Down that is over changes nothing.
			shortened := e.Kind == Down && e.Until <= old.Until && old.Until <= c.now
			return old.Kind == e.Kind && old.Team == team && old.HLZ == e.HLZ && old.From == e.From && (old.Until == e.Until || shortened) && (e.Overtaken || !old.Overtaken)
		}) {
			first = min(first, e.From)
		}
	}
	return slices.DeleteFunc(events, func(e TakenEvent) bool { return e.moment() < first })
}

// moment is when the team really took off, or went down.
func (e TakenEvent) moment() Time {
	if e.Kind == Late {
		return e.Until
	}
	return e.From
}

// isAmended reports whether the flight is the issued one, as the new events leave it.
func (c *pastCheck) isAmended(team TeamName, was, is Step, events []TakenEvent, first Time) bool {
	// A flight between two events slides as the earlier one makes it.
	timed := is.Start == was.Start || was.Start > first && is.Start > was.Start
	landed := is.To == was.To && is.Length() == was.Length()
	for _, e := range events {
		switch {
		case e.Kind == Late && e.Until == is.Start && !e.Overtaken:
			// A Late that is put off again still names the time that was first planned.
			timed = e.From == was.Start || slices.ContainsFunc(c.published.Facts.Events, func(old TakenEvent) bool {
				return old.Kind == Late && old.Team == team && old.From == e.From && old.Until == was.Start
			})
		case e.Kind == Down && e.From == is.End && e.HLZ == is.To:
			landed = true
		}
	}
	return is.From == was.From && timed && landed && c.carriesTheSame(was, is)
}

func flightsOf(steps []Step) []Step {
	return slices.DeleteFunc(slices.Clone(steps), func(s Step) bool { return s.Kind != Flight })
}
