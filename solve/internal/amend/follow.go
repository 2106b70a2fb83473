package amend

import (
	"cmp"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// follow takes a team along its issued route, through its events, as far as its steps are facts.
func (a *amender) follow(name model.TeamName, shutsDown bool) *route {
	r := &route{name: name, team: a.day.Team(name), rest: a.published.Steps(name), shutsDown: shutsDown, shutdown: a.day.Settings.Period}
	_, r.touched = a.published.Facts.Fixed[name]
	if r.team != nil {
		r.shutdown = a.up(model.Time(max(1, r.team.Shutdown))).Sub(0)
	}
	events := slices.DeleteFunc(slices.Clone(a.events), func(e *event) bool { return e.Team != name || e.Kind == model.NoShow || e.TimeOff || e.Overtaken })
	// At the same minute a new event comes first, so that the known one is applied to the route as the new one leaves it.
	slices.SortStableFunc(events, func(x, y *event) int {
		return cmp.Or(cmp.Compare(x.issued, y.issued), cmp.Compare(x.age(), y.age()), cmp.Compare(x.Kind, y.Kind), cmp.Compare(x.Until, y.Until))
	})
	before, problems, stranded := slices.Clone(events), len(a.Problems), len(a.Facts.Stranded)
	for i, e := range events {
		before[i] = new(*e)
	}

	// The issued plan already obeys a known event, so the team just keeps to that plan up to the event's time.
	// After a new event that is no longer so, and the known one is applied afresh.
	bound := *a.Now
	for _, e := range events {
		switch {
		case e.known && r.interrupter == nil && e.Kind == model.Late:
			bound = max(bound, e.Until+1)
		case e.known && r.interrupter == nil:
			bound = max(bound, e.From)
		case e.Kind == model.Late:
			a.applyLate(r, e)
		default:
			a.applyDown(r, e)
		}
	}
	if r.interrupter == nil {
		r.takeUpTo(bound)
		r.touched = r.touched || len(r.done) > 0 && r.last().Start >= *a.Now
		return r
	}
	if !shutsDown && r.firstDry(events[0].issued) != nil {
		// Its fuel would not last with the engines running, so start again with the team shut down (rule 27).
		for i, e := range events {
			*e = *before[i]
		}
		a.Problems, a.Facts.Stranded = a.Problems[:problems], a.Facts.Stranded[:stranded]
		return a.follow(name, true)
	}
	r.touched, a.Interrupted[name] = true, true
	a.noteOvertaken(r, events)
	a.noteUnflown(r)
	return r
}

// applyLate moves a take-off to its real time (rule 27).
func (a *amender) applyLate(r *route, e *event) {
	at := slices.IndexFunc(r.rest, func(s model.Step) bool { return s.Kind == model.Flight && s.Start == e.issued })
	if at < 0 || r.interrupter != nil && r.interrupter.Kind == model.Down {
		return
	}
	ahead := *r
	ahead.done = slices.Clone(r.done)
	for range at {
		ahead.takeNext()
	}
	if ahead.lastFlight().End > e.Until {
		return
	}
	*r = ahead
	flight := r.rest[0]
	r.rest, r.interrupter = r.rest[1:], e
	if len(r.done) > 0 && !a.startsUpLater(r, e.Until) {
		r.cutAt(e.Until)
	}
	if len(r.done) > 0 {
		r.idleUntil(e.Until, r.idling())
	}
	flight.Start, flight.End = e.Until, e.Until.Add(flight.Length())
	r.done = append(r.done, flight)
}

func (r *route) idling() model.StepKind {
	if r.shutsDown {
		return model.Shutdown
	}
	return model.Wait
}

// startsUpLater puts off the engine start, and the steps from there to the take-off, if they had not begun by Now.
// It reports whether it did.
func (a *amender) startsUpLater(r *route, takeOff model.Time) bool {
	first := len(r.done)
	for first > stopStart(r.done) && r.done[first-1].Kind != model.Shutdown {
		first--
	}
	if first == len(r.done) || first > 0 && r.done[first-1].Kind == model.Flight {
		return false
	}
	shift := takeOff.Sub(r.last().End)
	start := r.done[first].Start.Add(shift)
	if min(start, r.done[first].Start) < *a.Now || first > 0 && start <= r.done[first-1].Start {
		return false
	}
	if first > 0 {
		r.done[first-1].End = start
	}
	for i := first; i < len(r.done); i++ {
		r.done[i].Start, r.done[i].End = r.done[i].Start.Add(shift), r.done[i].End.Add(shift)
	}
	return true
}

// applyDown puts the team on the ground, and strands those aboard (rule 28).
func (a *amender) applyDown(r *route, e *event) {
	if a.isTimeOff(r, e) {
		return
	}
	// After a late flight, the later issued flights count as flown only if the Down names an HLZ further along the route.
	fliesOn := r.interrupter == nil || r.interrupter.Kind == model.Late && e.HLZ != "" && e.HLZ != r.at() && r.last().End < e.From
	for fliesOn && len(r.rest) > 0 && r.rest[0].Start < e.From && (len(r.done) == 0 || r.last().End < e.From) {
		r.takeNext()
	}
	for len(r.done) > 0 && r.last().Start >= e.From && (r.interrupter == nil || r.interrupter.Kind == model.Late) {
		r.undoLast()
	}
	if len(r.done) == 0 && e.From > *a.Now {
		// The Down has done away with the team's late first take-off, so the team is free until then.
		e.TimeOff = true
		return
	}
	inTheAir := r.lastFlight().End >= e.From
	if r.interrupter != nil && r.interrupter.Kind == model.Down {
		inTheAir, e.From = false, max(e.From, r.interrupter.From)
	}
	r.interrupter = e
	aboard := r.staying()
	switch {
	case inTheAir && e.HLZ == r.last().From:
		// It turned back, and has burnt the fuel for nothing.
		r.undoLast()
		r.done = append(r.done, model.Step{Kind: model.Wait, From: e.HLZ, To: e.HLZ, Start: r.rest[0].Start, End: a.up(e.From)})
		aboard = r.staying()
	case inTheAir && e.HLZ != "" && e.HLZ != r.at():
		r.last().To, r.last().End = e.HLZ, a.up(e.From)
		e.From, aboard = r.last().End, r.last().Legs
	case inTheAir:
		if e.From = r.last().End; e.From > *a.Now {
			// A group that was to get off here is stranded too if its To has been changed since.
			aboard = r.last().Legs
		}
	case e.HLZ != "" && e.HLZ != r.at():
		a.reportElsewhere(r, e)
		return
	default:
		r.cutAt(a.up(e.From))
	}
	e.HLZ, r.rest = r.at(), nil
	for _, lift := range aboard {
		if Destination(a.day, lift.LiftID) != e.HLZ {
			a.Facts.Stranded = append(a.Facts.Stranded, model.Stranding{Lift: lift, Team: r.name, HLZ: e.HLZ, At: e.From})
		}
	}
	if !e.known && e.Row.From > *a.Now {
		a.report(model.Warning, e.row, "From", "%s goes down at %v, which is after Now (%v), so it keeps to the issued plan until then. If it is already down, type the present time into Now.", r.name, e.From, *a.Now)
	}
}

// isTimeOff decides whether a Down after Now can be planned round like a Break, and marks the event if so.
// It can if the issued plan has the team idle and empty then. The team is then free to be given other work before it.
func (a *amender) isTimeOff(r *route, e *event) bool {
	if e.From <= *a.Now {
		return false
	}
	then := *r
	then.done = slices.Clone(r.done)
	if r.interrupter == nil {
		then.takeUpTo(e.From)
	}
	if len(then.done) > 0 {
		last := then.last()
		busy := last.Kind != model.Shutdown && last.End > e.From || last.Kind == model.Flight && last.End.Add(r.team.Turn) > e.From
		stopsBetween := r.interrupter == nil && len(then.rest) > 0 && last.Kind != model.Shutdown
		if busy || stopsBetween || r.interrupter == nil && len(then.staying()) > 0 {
			return false
		}
	}
	if e.TimeOff = true; e.HLZ == "" && e.Until >= r.team.Available.Until && r.interrupter == nil {
		e.HLZ = then.at()
	}
	return true
}

func (a *amender) reportElsewhere(r *route, e *event) {
	advice := "If its day starts at " + string(e.HLZ) + ", make that its Home, and clear this cell."
	if flight := r.lastFlight(); flight.Kind == model.Flight {
		advice = "If it landed at " + string(e.HLZ) + " on its flight from " + string(flight.From) + ", type a time after " + flight.Start.String() + " and up to " + flight.End.String() + " into From."
	}
	for _, step := range slices.Concat(r.done, r.rest) {
		if step.Kind == model.Flight && step.To == e.HLZ && step.End > e.From {
			advice = "It lands at " + string(e.HLZ) + " at " + step.End.String() + ": if it is down from then, type that into From."
			break
		}
	}
	a.report(model.Error, e.row, "HLZ", "At %v the issued plan has %s on the ground at %s, not at %s. If it is down at %[3]s, clear this cell. %[5]s", e.From, r.name, r.at(), e.HLZ, advice)
}

// noteOvertaken marks each Late whose flight is not among the facts after all.
func (a *amender) noteOvertaken(r *route, events []*event) {
	for _, e := range events {
		if e.Kind == model.Late && !slices.ContainsFunc(r.done, func(s model.Step) bool { return s.Kind == model.Flight && s.Start == e.Until && s.From == e.HLZ }) {
			e.Overtaken = true
			a.report(model.Notice, e.row, "Event", "%s does not take off from %s at %v after all, because of another of its events. This row has no effect.", r.name, e.HLZ, e.Until)
		}
	}
}

// noteUnflown says which issued flights before Now have not happened (rule 30).
func (a *amender) noteUnflown(r *route) {
	var issued, flown int
	for _, step := range a.published.Steps(r.name) {
		if step.Kind == model.Flight && step.Start < *a.Now {
			issued++
		}
	}
	for _, step := range r.done {
		if step.Kind == model.Flight {
			flown++
		}
	}
	if e := r.interrupter; issued > flown && e.Kind == model.Late {
		a.report(model.Warning, e.row, "Event", "After this late flight, %s that %s was to start before Now counted as not flown. For each that it has flown, add a Late row with the real take-off; one for the last of them is enough.",
			words.Count(issued-flown, "flight"), r.name)
	}
}

// Destination is the To of the lift's leg, or empty if its row has been deleted.
func Destination(day *model.Day, id model.LiftID) model.HLZName {
	if amr := day.AMR(id.AMR); amr != nil && amr.Leg(id.Leg) != nil {
		return amr.Leg(id.Leg).To
	}
	return ""
}
