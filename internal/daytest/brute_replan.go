package daytest

import (
	"math/bits"
	"slices"

	"liftplan/model"
)

// BestReplan returns the best plan that has the same facts as the given replan and flies the required AMRs,
// or nil if there is none. model.CheckReplan can vouch for those facts. Moves are free, shutdowns under way may end early,
// and Must fly binds only the required AMRs. A group aboard may land as late as in the given plan. A stranded one may land
// at any time, unless the given plan lands it within its window.
func BestReplan(day *model.Day, published, given *model.Plan, required func(model.AMRID) bool) *model.Plan {
	r := resumption{published: published, given: given, now: *given.Now, day: withBreaksOnly(day, &given.Facts)}
	for _, e := range given.Facts.Events {
		// A team that is going to go down has no free choice until then.
		if e.Kind == model.Down && !e.TimeOff && e.From > r.now {
			r.day.Events = append(r.day.Events, model.Event{Kind: model.Break, Team: e.Team, From: r.now, Until: e.From})
		}
	}
	choices := [][]job{nil}
	for i := range r.day.AMRs {
		amr := &r.day.AMRs[i]
		choices = r.addAMR(choices, amr)
		if amr.Decision = model.Undecided; required(amr.ID) {
			amr.Decision = model.MustFly
		}
	}
	p := packer{day: r.day}
	for _, p.jobs = range choices {
		p.routes = nil
		for i := range r.day.Teams {
			p.routes = append(p.routes, r.everyRoute(r.day.Teams[i], p.jobs))
		}
		p.choose(nil, 0)
	}
	if p.best == nil {
		return nil
	}
	best := &model.Plan{Method: p.best.Method, Now: given.Now, Facts: given.Facts}
	for _, team := range day.Teams {
		if steps := r.join(team.Name, p.best.Steps(team.Name)); len(steps) > 0 {
			best.Routes = append(best.Routes, model.Route{Team: team.Name, Steps: steps})
		}
	}
	flown := model.FlownWhole(day, best)
	if slices.ContainsFunc(day.AMRs, func(amr model.AMR) bool { return required(amr.ID) && !flown[amr.ID] }) {
		return nil
	}
	return Settle(day, best)
}

// withBreaksOnly turns each Down into a Break at the times that the facts give it.
// One that is planned round may also move the team's Home or End.
func withBreaksOnly(day *model.Day, facts *model.Facts) *model.Day {
	day = day.Clone()
	for i, event := range day.Events {
		timeOff := event.Kind == model.Down
		if taken := facts.Taken(event); taken != nil {
			event, timeOff = taken.Event, taken.TimeOff
		}
		if team := day.Team(event.Team); timeOff {
			fromTheStart, end := event.From <= team.Available.From, team.EndsAt()
			if fromTheStart && event.HLZ != "" {
				team.Home, team.End = event.HLZ, end
			}
			if event.Until >= team.Available.Until && (fromTheStart || event.HLZ != "") {
				team.End, team.EndsAnywhere = event.HLZ, false
			}
		}
		if event.Kind == model.Down {
			event.Kind = model.Break
		}
		day.Events[i] = event
	}
	day.Events = slices.DeleteFunc(day.Events, func(e model.Event) bool { return e.From >= e.Until })
	return day
}

// resumption takes up a day where the facts of a replan leave it.
type resumption struct {
	day              *model.Day
	published, given *model.Plan
	now              model.Time
}

func (r *resumption) facts(team model.TeamName) []model.Step {
	return slices.DeleteFunc(slices.Clone(r.given.Steps(team)), func(s model.Step) bool { return !r.given.IsFact(team, s.Start) })
}

func (r *resumption) isDownSince(team model.TeamName, t model.Time) bool {
	return slices.ContainsFunc(r.given.Facts.Events, func(e model.TakenEvent) bool {
		return e.Kind == model.Down && !e.TimeOff && e.Team == team && e.From >= t
	})
}

// addAMR extends each choice of jobs by what is left of the AMR.
func (r *resumption) addAMR(choices [][]job, amr *model.AMR) [][]job {
	rides := slices.DeleteFunc(r.given.Rides(), func(ride model.Ride) bool { return ride.AMR != amr.ID || !r.given.IsFact(ride.Team, ride.TakeOff) })
	cancelled := amr.Decision == model.DoNotFly || slices.ContainsFunc(r.given.Facts.Events, func(e model.TakenEvent) bool {
		return e.Kind == model.NoShow && e.AMR == amr.ID && e.Until == model.OpenEnd
	})
	j := job{amr: amr}
	if last := len(rides) - 1; amr.SameTeam && last >= 0 && !r.isDownSince(rides[last].Team, rides[last].Landing) && r.stranding(rides[last]) == nil {
		j.keeper = rides[last].Team
	}
	for i := range amr.Legs {
		leg := &amr.Legs[i]
		if j.after = nil; i+1 < len(amr.Legs) {
			j.after = &amr.Legs[i+1]
		}
		gone, unfinished, landed := r.sortOut(j, leg, rides)
		for _, other := range unfinished {
			if other.aboard != "" || !cancelled {
				choices = extend(choices, other, [][]model.Lift{{other.Lift}})
			}
		}
		if j.leg = r.withNotice(amr, *leg); !cancelled {
			choices = extend(choices, j, r.day.CutsLeft(amr, leg, gone))
		}
		// A leg that lands late holds up the next, so its window must not stand in for its landing.
		j.before, j.landed = &model.Leg{Number: leg.Number, Window: model.Window{Until: model.OpenEnd}}, landed
	}
	return choices
}

// sortOut lists the leg's lifts that have taken off. Of those, the ones still aboard or stranded are unfinished jobs,
// the ones aboard first. landed is the last landing of the others.
func (r *resumption) sortOut(like job, leg *model.Leg, rides []model.Ride) (gone []model.Lift, unfinished []job, landed *model.Time) {
	for _, ride := range slices.Backward(rides) {
		if ride.Leg != leg.Number || slices.Contains(gone, ride.Lift) {
			continue
		}
		gone = append(gone, ride.Lift)
		j, rest := job{Lift: ride.Lift, amr: like.amr, after: like.after, keeper: like.keeper}, *leg
		rest.LatestDeparture, rest.MaxRide, rest.GroundTime = nil, 0, 0
		switch s := r.stranding(ride); {
		case s != nil && s.HLZ != leg.To:
			rest.From, rest.Window.From, j.landed = s.HLZ, s.At, &s.At
			if onward := r.given.Onward(*s); onward == nil || onward.Landing > leg.Window.Until {
				rest.Window.Until = model.OpenEnd
			}
			if !slices.ContainsFunc(leg.Teams, func(team model.TeamName) bool { return team != s.Team && !r.isDownSince(team, model.OpenStart) }) {
				rest.Teams = nil
			}
			j.leg = r.withNotice(like.amr, rest)
			unfinished = append(unfinished, j)
		case ride.Landing > lastFlight(r.facts(ride.Team)).End:
			rest.Window.Until, rest.EarliestArrival = max(rest.Window.Until, ride.Landing), nil
			j.leg, j.aboard = &rest, ride.Team
			unfinished = slices.Insert(unfinished, 0, j)
		case landed == nil || ride.Landing > *landed:
			landed = &ride.Landing
		}
	}
	return gone, unfinished, landed
}

func (r *resumption) stranding(ride model.Ride) *model.Stranding {
	for _, s := range r.given.Facts.Stranded {
		if s.Lift == ride.Lift && s.Team == ride.Team && s.HLZ == ride.To && s.At >= ride.Landing {
			return &s
		}
	}
	return nil
}

// withNotice keeps the leg from leaving before a No show is ready, or early without notice.
func (r *resumption) withNotice(amr *model.AMR, leg model.Leg) *model.Leg {
	for _, e := range r.given.Facts.Events {
		if e.Kind == model.NoShow && e.AMR == amr.ID && e.Leg == leg.Number {
			leg.Window.From = max(leg.Window.From, e.Until)
		}
	}
	for _, ride := range r.published.Rides() {
		if notice := r.day.Settings.Notice; notice != nil && ride.AMR == amr.ID && ride.Leg == leg.Number && ride.From == leg.From && ride.TakeOff >= r.now {
			leg.Window.From = max(leg.Window.From, min(ride.TakeOff, r.now.Add(*notice)))
			break
		}
	}
	return &leg
}

func lastFlight(steps []model.Step) model.Step {
	for _, step := range slices.Backward(steps) {
		if step.Kind == model.Flight {
			return step
		}
	}
	return model.Step{End: model.OpenStart}
}

// everyRoute lists the team's ways to go on. One that is down, and has none, stays where it is.
func (r *resumption) everyRoute(team model.Team, jobs []job) []*trail {
	facts := r.facts(team.Name)
	team.Available.From = max(team.Available.From, r.now)
	e := newExplorer(r.day, &team, jobs)
	if notice := r.day.Settings.Notice; notice != nil && !slices.ContainsFunc(facts, func(s model.Step) bool {
		return s.Kind != model.Shutdown && s.Start < r.now && s.End >= r.now
	}) {
		e.warned, e.issued = r.now.Add(*notice), r.published.Steps(team.Name)
	}
	if len(facts) == 0 {
		e.everyRoute()
	} else {
		r.goOn(e, facts)
	}
	if len(e.routes) == 0 && r.isDownSince(team.Name, lastFlight(facts).End) {
		return []*trail{{}}
	}
	return e.routes
}

func (r *resumption) goOn(e *explorer, facts []model.Step) {
	start := r.rests(e.team.Name, facts)
	t := &trail{now: facts[0].Start}
	for _, step := range start {
		t = new(e.step(t, step.Kind, step.Length()))
		if t.at = step.To; step.Kind == model.Flight {
			t.flown, t.stop = true, stop{}
		}
	}
	t.previous, t.cost, t.burnt = nil, 0, min(t.burnt, e.team.Endurance)
	for i, j := range e.jobs {
		if j.aboard == e.team.Name {
			t.aboard |= 1 << i
		}
	}
	t.stop.unloaded = len(lastFlight(facts).Legs) > bits.OnesCount8(uint8(t.aboard))
	unloaded := t.stop.shutDown || !t.stop.unloaded || t.stop.ran == e.turn || t.now.Add(e.turn-t.stop.ran) > e.team.Available.Until
	if (t.at == e.team.EndsAt() || e.team.EndsAnywhere) && t.aboard == 0 && unloaded {
		e.found[t.service], e.routes = 0, []*trail{t}
	}
	e.queues[t.now] = []*trail{t}
	e.run(t.now)
}

// rests returns the facts. If the team is shut down or parked at Now, they end with the shortest shutdown that reaches Now.
func (r *resumption) rests(name model.TeamName, facts []model.Step) []model.Step {
	facts = slices.Clone(facts)
	last := facts[len(facts)-1]
	if last.Kind != model.Shutdown && !r.given.IsFact(name, last.End) {
		return facts
	}
	if last.Kind != model.Shutdown {
		facts = append(facts, model.Step{Kind: model.Shutdown, From: last.To, To: last.To, Start: last.End})
	}
	rest := &facts[len(facts)-1]
	rest.End = model.Time(roundUp(r.day, max(r.now, rest.Start.Add(max(1, r.day.Team(name).Shutdown))).Sub(0)))
	return facts
}

// join puts the new steps after the facts.
func (r *resumption) join(name model.TeamName, steps []model.Step) []model.Step {
	facts := r.facts(name)
	switch last := len(facts) - 1; {
	case last < 0:
		return steps
	case len(steps) == 0 && facts[last].Kind == model.Shutdown:
		return facts[:last]
	case len(steps) == 0:
		return facts
	}
	facts = r.rests(name, facts)
	if last := &facts[len(facts)-1]; last.Kind == model.Shutdown && steps[0].Kind == model.Shutdown {
		last.End, steps = steps[0].End, steps[1:]
	}
	return append(facts, steps...)
}
