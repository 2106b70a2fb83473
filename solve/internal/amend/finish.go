package amend

import (
	"slices"

	"liftplan/model"
)

// finish fills in the team's time up to Now, and records its steps as standing.
func (a *amender) finish(r *route) {
	if r.team != nil && len(r.done) > 0 {
		a.catchUp(r)
		a.stopEngines(r)
		a.endShutdown(r)
		a.checkFixedFlights(r)
	}
	if len(r.done) > 0 {
		a.Standing[r.name], a.Staying[r.name] = r.done, r.staying()
	}
	if r.touched {
		if a.Facts.Fixed == nil {
			a.Facts.Fixed = map[model.TeamName]model.Time{}
		}
		a.Facts.Fixed[r.name] = *a.Now
		if len(r.done) > 0 {
			a.Facts.Fixed[r.name] = max(*a.Now, r.last().Start+1)
		}
	}
}

// downUntil is when the team may run its engines again, or OpenStart if it has not gone down since its last flight.
func (a *amender) downUntil(r *route) model.Time {
	until := model.OpenStart
	for _, e := range a.events {
		if e.Kind == model.Down && !e.TimeOff && e.Team == r.name && e.From >= r.lastFlight().End && (r.last().Start < e.Until || r.interrupter != nil) {
			until = max(until, e.Until)
		}
	}
	return until
}

// catchUp fills the time in which an event has left the team with nothing issued to do (rule 30).
func (a *amender) catchUp(r *route) {
	now := a.up(*a.Now)
	switch until := a.downUntil(r); {
	case until == model.OpenEnd:
		return
	case until != model.OpenStart:
		if r.touched = true; r.last().Kind != model.Shutdown {
			r.idleUntil(r.last().End.Add(r.shutdown), model.Shutdown)
		}
		return
	case r.interrupter != nil && r.last().End < now:
		if turn := a.up(model.Time(r.team.Turn)).Sub(0); turn > 0 && len(r.staying()) < len(r.last().Legs) {
			r.idleUntil(r.last().End.Add(turn), model.Turn)
		}
		// If the gap is too short for a shutdown, a team that had more flights to come has kept its engines running.
		if now.Sub(r.last().End) < r.shutdown && !r.shutsDown && slices.ContainsFunc(r.rest, func(s model.Step) bool { return s.Kind == model.Flight }) {
			r.idleUntil(now, model.Wait)
		}
	}
	if r.touched {
		r.idleUntil(now, model.Shutdown)
	}
}

// stopEngines shuts down a team that has just started up, where a closure or a break now keeps it on the ground.
// The solvers cannot, since they allow no second shutdown in a stop, and none before the first flight.
func (a *amender) stopEngines(r *route) {
	last, stop := *r.last(), r.done[stopStart(r.done):]
	restarted := stopStart(r.done) == 0 || slices.ContainsFunc(stop, func(s model.Step) bool { return s.Kind == model.Shutdown })
	if !restarted || last.Kind == model.Shutdown || a.downUntil(r) == model.OpenEnd {
		return
	}
	if slices.ContainsFunc(a.day.Events, func(e model.Event) bool {
		held := e.Kind == model.Closed && e.HLZ == last.To && e.From < last.End && e.Until >= last.End.Add(r.shutdown)
		off := e.Kind == model.Break && e.Team == r.name && e.From <= last.End && e.Until > last.End
		return held || off
	}) || r.shutsDown {
		r.idleUntil(last.End.Add(r.shutdown), model.Shutdown)
		r.touched = true
	}
}

// endShutdown makes a shutdown under way as short as it may be. The solvers can lengthen it.
func (a *amender) endShutdown(r *route) {
	last := r.last()
	if last.Kind != model.Shutdown {
		return
	}
	soonest := a.up(max(*a.Now, last.Start.Add(r.team.Shutdown)))
	if last.Start >= *a.Now {
		soonest = last.Start.Add(r.shutdown)
	}
	if until := a.downUntil(r); until != model.OpenEnd {
		soonest = max(soonest, a.up(until))
	}
	if a.wake || r.interrupter != nil || last.End < soonest {
		last.End = soonest
	}
}

// checkFixedFlights finds a flight that an event fixes, that has yet to leave, and that cannot be flown.
func (a *amender) checkFixedFlights(r *route) {
	for i := range r.done {
		flight := &r.done[i]
		if flight.Kind != model.Flight || flight.Start < *a.Now {
			continue
		}
		if obstacle := a.obstacle(r, flight); obstacle != "" {
			e := a.binder(r, flight.Start)
			advice := "Change the time in Until, or make this row a Down to have the flight planned anew."
			if e.Kind != model.Late || e.Until != flight.Start {
				advice = "Add this row when its time has come, or use a Break for time off that is known beforehand."
			}
			a.report(model.Error, e.row, "Until", "This %s has %s fly from %s at %v and land at %s at %v, but %s. %s", e.Kind, r.name, flight.From, flight.Start, flight.To, flight.End, obstacle, advice)
			return
		}
	}
}

// binder finds the event to blame for the team's flight at t being fixed. That is a later event of its own,
// or else one of another team, whose passengers this flight brings.
func (a *amender) binder(r *route, t model.Time) *event {
	var found *event
	for _, e := range a.events {
		binds := e.Kind == model.Late && e.Until >= t || e.Kind == model.Down && e.From >= t
		if found == nil || binds && !e.Overtaken && (e.Team == r.name || found.Team != r.name) {
			found = e
		}
	}
	return found
}

func (a *amender) obstacle(r *route, flight *model.Step) string {
	for _, end := range []struct {
		name model.HLZName
		at   model.Time
	}{{flight.From, flight.Start}, {flight.To, flight.End}} {
		hlz := a.day.HLZ(end.name)
		if hlz == nil || hlz.Hours != nil && !hlz.Hours.Contains(end.at) || slices.ContainsFunc(a.day.Events, func(e model.Event) bool {
			return e.Kind == model.Closed && e.HLZ == end.name && e.From < end.at && end.at < e.Until
		}) {
			return string(end.name) + " is closed at " + end.at.String()
		}
	}
	for i, e := range a.day.Events {
		timeOff := slices.ContainsFunc(a.events, func(down *event) bool { return down.row == i+1 && down.TimeOff })
		if (e.Kind == model.Break || timeOff) && e.Team == r.name && flight.Start < e.Until && flight.End > e.From {
			return "it has a " + string(e.Kind) + " from " + e.From.String()
		}
	}
	if r.firstDry(flight.Start) == flight {
		return "its fuel would not last"
	}
	return ""
}
