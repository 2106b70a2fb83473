package model

import (
	"fmt"
	"slices"
)

// isOff reports whether any of the time from start to end lies in a Break or a Down of the team's (rules 26 and 28).
func (r *routeCheck) isOff(start, end Time) bool {
	return slices.ContainsFunc(r.day.Events, func(e Event) bool {
		if e.Kind != Break && e.Kind != Down || e.Team != r.team.Name {
			return false
		}
		if taken := r.plan.Facts.Taken(e); taken != nil {
			e = taken.Event
		}
		return e.overlaps(start, end)
	})
}

func (a *account) notBeforeNow(t Time) Time {
	if a.plan.Now == nil {
		return t
	}
	return max(t, *a.plan.Now)
}

// wentDown reports whether a Down interrupted the team's issued route at the given time or later.
func (a *account) wentDown(team TeamName, since Time) bool {
	return slices.ContainsFunc(a.plan.Facts.Events, func(e TakenEvent) bool {
		return e.Kind == Down && !e.TimeOff && e.Team == team && e.From >= since
	})
}

// timeOff lists the team's Downs that the plan is made round, since they had no issued route to interrupt.
func (a *account) timeOff(team *Team) (downs []Event) {
	for _, row := range a.day.Events {
		switch taken := a.plan.Facts.Taken(row); {
		case row.Kind != Down || row.Team != team.Name:
		case taken == nil:
			downs = append(downs, row)
		case taken.TimeOff:
			downs = append(downs, taken.Event)
		}
	}
	return downs
}

// startOf is the team's Home, unless it is down elsewhere when its duty begins.
func (a *account) startOf(team *Team) HLZName {
	start := team.Home
	for _, down := range a.timeOff(team) {
		if down.From <= team.Available.From && down.HLZ != "" {
			start = down.HLZ
		}
	}
	return start
}

// endOf is where the team must end its day, or empty if anywhere will do.
func (a *account) endOf(team *Team) HLZName {
	for _, down := range a.timeOff(team) {
		switch {
		case down.Until < team.Available.Until:
		case down.From <= team.Available.From:
			return ""
		case down.HLZ != "":
			return down.HLZ
		}
	}
	if team.EndsAnywhere {
		return ""
	}
	return team.EndsAt()
}

// checkEvents holds the routes to each event that the plan says it has taken in.
func (a *account) checkEvents() error {
	for _, event := range a.plan.Facts.Events {
		var obeyed bool
		switch {
		case event.Overtaken || event.TimeOff || event.Kind == Break:
			continue
		case event.Kind == Late:
			obeyed = slices.ContainsFunc(a.plan.Steps(event.Team), func(s Step) bool {
				return s.Kind == Flight && s.From == event.HLZ && s.Start == event.Until && a.plan.IsFact(event.Team, s.Start)
			})
		case event.Kind == Down:
			obeyed = a.isGrounded(event.Event)
		case event.Kind == NoShow:
			obeyed = !slices.ContainsFunc(slices.Concat(a.journeys[legRef{event.AMR, event.Leg}]...), func(r Ride) bool {
				return r.TakeOff < event.Until && (r.TakeOff >= event.From || !a.hasLeft(r))
			})
		}
		if !obeyed {
			return fmt.Errorf("the plan does not obey the %s of %s at %v", event.Kind, event.Team, event.From)
		}
	}
	return nil
}

// isGrounded reports whether the team is at the Down's HLZ throughout it, with nobody aboard.
func (a *account) isGrounded(down Event) bool {
	at := down.HLZ
	for _, step := range a.plan.Steps(down.Team) {
		if step.Kind == Flight && down.overlaps(step.Start, step.End) {
			return false
		}
		if step.Start < down.From {
			at = step.To
		}
	}
	return at == down.HLZ && !slices.ContainsFunc(a.plan.Rides(), func(r Ride) bool {
		return r.Team == down.Team && down.overlaps(r.TakeOff, r.Landing)
	})
}

// checkFacts sees that the plan has taken in each of the day's events, and claims nothing that no event gives it.
func (a *account) checkFacts(published *Plan) error {
	facts := &a.plan.Facts
	for _, row := range a.day.Events {
		if a.plan.Now != nil && row.Kind != Closed && row.Kind != Break && facts.Taken(row) == nil {
			return fmt.Errorf("a %s on the Events sheet has been passed over", row.Kind)
		}
	}
	for _, event := range facts.Events {
		// An entry for a Break is only looked up by its row, so one whose row has been deleted has no effect.
		if event.Kind != Break && !slices.ContainsFunc(a.day.Events, event.Row.SameRow) || !a.isTrueToItsRow(event) {
			return fmt.Errorf("the %s at %v is not as the Events sheet has it", event.Kind, event.From)
		}
	}
	for _, s := range facts.Stranded {
		if !slices.Contains(published.Facts.Stranded, s) && !slices.ContainsFunc(facts.Events, func(e TakenEvent) bool {
			return e.Kind == Down && e.Team == s.Team && e.HLZ == s.HLZ && e.From == s.At
		}) {
			return fmt.Errorf("%v is put off at %s, but %s is not down there", s.Lift.LiftID, s.HLZ, s.Team)
		}
	}
	for _, id := range facts.Excused {
		wasFlown := slices.ContainsFunc(published.Rides(), func(r Ride) bool { return r.AMR == id })
		if !slices.Contains(published.Facts.Excused, id) && (!wasFlown || len(a.day.Events)+len(facts.Stranded) == 0) {
			return fmt.Errorf("%s must fly, and no event excuses it", id)
		}
	}
	return nil
}

// isTrueToItsRow allows blanks to be filled in, times to be rounded up, and a Down or a Break to start once the team has landed.
func (a *account) isTrueToItsRow(e TakenEvent) bool {
	row := e.Row
	until := row.Until
	if e.Kind == Late {
		until = Time(a.wholePeriods(until.Sub(0)))
	}
	startsLate := e.Kind == Break && e.From > row.From
	if steps := a.plan.Steps(e.Team); startsLate && (len(steps) == 0 || !a.plan.IsFact(e.Team, steps[0].Start)) {
		return false
	}
	return e.Kind == row.Kind && e.Until == until && (e.Kind != Down && e.Kind != Break || e.From >= row.From) &&
		(row.Team == "" || row.Team == e.Team) && (row.HLZ == "" || row.HLZ == e.HLZ) && (e.Kind != NoShow || row.AMR == e.AMR)
}

// checkNotice holds the plan to rule 31.
func (a *account) checkNotice(published *Plan) error {
	if a.day.Settings.Notice == nil {
		return nil
	}
	now := *a.plan.Now
	warned := now.Add(*a.day.Settings.Notice)
	for _, route := range a.plan.Routes {
		begun := stepsBegun(route.Steps, now)
		if len(begun) > 0 && !shutDownAt(begun[len(begun)-1], now) {
			continue
		}
		for _, step := range route.Steps {
			if step.Kind == Flight && step.Start < warned && !a.plan.IsFact(route.Team, step.Start) &&
				!slices.ContainsFunc(published.Steps(route.Team), func(s Step) bool {
					return s.Kind == Flight && s.Start == step.Start && s.From == step.From && s.To == step.To
				}) {
				return fmt.Errorf("%s is told to take off at %v, with too little notice", route.Team, step.Start)
			}
		}
	}
	issued := published.Rides()
	for _, ride := range a.plan.Rides() {
		if at := issuedTakeOff(issued, ride, now); !a.hasLeft(ride) && ride.TakeOff < min(at, warned) {
			return fmt.Errorf("%v is picked up at %v, earlier than issued and with too little notice", ride.LiftID, ride.TakeOff)
		}
	}
	return nil
}

// issuedTakeOff is the first take-off from now on that the ride's leg was given at the same HLZ, or OpenStart if it has none.
func issuedTakeOff(issued []Ride, ride Ride, now Time) Time {
	for _, was := range issued {
		if was.AMR == ride.AMR && was.Leg == ride.Leg && was.From == ride.From && was.TakeOff >= now {
			return was.TakeOff
		}
	}
	return OpenStart
}
