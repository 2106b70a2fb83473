package daytest

import (
	"fmt"
	"maps"
	"slices"

	"liftplan/model"
)

// Edited returns a random day after one of the edits that a planner makes once a plan is out,
// with the edit's name and a time of day at which it might be made.
func Edited(day *model.Day, seed uint64) (edited *model.Day, edit string, now model.Time) {
	day = day.Clone()
	day.FlightTimes = maps.Clone(day.FlightTimes)
	d := newDice(seed, 3, day)
	now = d.moment(2, horizon-6)
	at := d.IntN(len(day.AMRs))
	amr, team, hlz := &day.AMRs[at], &day.Teams[d.IntN(len(day.Teams))], day.HLZ(d.hlz())
	leg := &amr.Legs[d.IntN(len(amr.Legs))]
	edits := map[string]func(){
		"new AMR": func() {
			day.AMRs = append(day.AMRs, AMR(model.AMRID(fmt.Sprint("Late ", seed)), 1, d.leg(d.hlz(), now.Add(d.periods(0, 4)))))
		},
		"cancelled AMR":   func() { amr.Decision = model.DoNotFly },
		"deleted AMR":     func() { day.AMRs = slices.Delete(day.AMRs, at, at+1) },
		"other To":        func() { leg.To = d.hlzOtherThan(leg.From) },
		"other Pax":       func() { leg.Pax = d.between(1, 13) },
		"other window":    func() { leg.Window = d.leg(leg.From, d.moment(2, horizon-8)).Window },
		"shift cut short": func() { team.Available.Until = max(team.Available.From+1, now.Add(d.periods(0, 6))) },
		"fewer hours":     func() { team.FlightTime = d.periods(4, 12) },
		"less fuel":       func() { team.Endurance = d.periods(4, 8) },
		"HLZ closed":      func() { hlz.Hours = &model.Window{From: model.OpenStart, Until: now} },
		"no fuel":         func() { hlz.Fuel = false },
		"longer flight":   func() { Join(day.FlightTimes, leg.From, leg.To, d.periods(3, 6)) },
	}
	edit = pick(d, slices.Sorted(maps.Keys(edits))...)
	edits[edit]()
	return day, fmt.Sprintf("%s at %v", edit, now), now
}

// HasWayOn says, by brute force, whether a team can deliver those it has aboard at now and reach
// its End, taking on nobody else. The edits since the plan was published must be those of Edited.
func HasWayOn(day *model.Day, published *model.Plan, team *model.Team, now model.Time) bool {
	steps := slices.DeleteFunc(slices.Clone(published.Steps(team.Name)), func(s model.Step) bool { return s.Start >= now })
	if len(steps) == 0 {
		late := *team
		late.Available.From = max(late.Available.From, now)
		return len(newExplorer(day, &late, nil).everyRoute()) > 0
	}
	e := newExplorer(day, team, nil)
	t := e.replay(steps, published, now)
	if last := steps[len(steps)-1]; last.Kind == model.Shutdown {
		t.now = model.Time(roundUp(day, max(now, last.Start.Add(team.Shutdown)).Sub(0)))
	}
	unloaded := t.stop.shutDown || !t.stop.unloaded || t.stop.ran == e.turn || t.now.Add(e.turn-t.stop.ran) > team.Available.Until
	if t.at == team.EndsAt() && t.aboard == 0 && unloaded {
		return true
	}
	e.queues[t.now] = []*trail{t}
	e.run(t.now)
	return len(e.routes) > 0
}

// replay follows steps that have been flown, and makes a job of each group still aboard.
func (e *explorer) replay(steps []model.Step, published *model.Plan, now model.Time) *trail {
	t := &trail{now: steps[0].Start}
	var lastFlight model.Step
	for _, step := range steps {
		t = new(e.step(t, step.Kind, step.Length()))
		if t.at = step.To; step.Kind == model.Flight {
			lastFlight, t.flown, t.stop = step, true, stop{}
		}
	}
	for _, ride := range published.Rides() {
		if !slices.Contains(lastFlight.Legs, ride.Lift) {
			continue
		}
		to := ride.To
		if amr := e.day.AMR(ride.AMR); amr != nil && ride.Landing > now {
			to = amr.Leg(ride.Leg).To
		}
		if to == t.at {
			t.stop.unloaded = true
			continue
		}
		t.aboard |= 1 << len(e.jobs)
		e.jobs = append(e.jobs, job{Lift: ride.Lift, leg: &model.Leg{To: to, Window: model.Window{Until: model.OpenEnd}}})
		e.longest = append(e.longest, noLimit)
	}
	return t
}
