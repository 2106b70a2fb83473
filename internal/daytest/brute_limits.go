package daytest

import (
	"slices"

	"liftplan/model"
)

// noLimit is longer than any day.
const noLimit model.Minutes = 1 << 20

func (e *explorer) overdue(i int, takeOff stamp, now model.Time) bool {
	return now > e.jobs[i].leg.Window.Until || now.Sub(model.Time(takeOff)) > e.longest[i]
}

func (e *explorer) isOpen(name model.HLZName, now model.Time) bool {
	for _, event := range e.day.Events {
		if event.Kind == model.Closed && event.HLZ == name && event.From < now && now < event.Until {
			return false
		}
	}
	hours := e.day.HLZ(name).Hours
	return hours == nil || hours.Contains(now)
}

func (e *explorer) meetsBreak(start, end model.Time) bool {
	return slices.ContainsFunc(e.day.Events, func(event model.Event) bool {
		return event.Kind == model.Break && event.Team == e.team.Name && start < event.Until && end > event.From
	})
}

func (e *explorer) mayBoard(j job, at model.HLZName, now model.Time) bool {
	tooLate := j.leg.LatestDeparture != nil && now > *j.leg.LatestDeparture
	tooSoon := j.landed != nil && now < j.landed.Add(max(e.turn, j.leg.GroundTime))
	allowed := j.aboard == "" && (j.keeper == "" || j.keeper == e.team.Name) && e.team.MayFly(j.amr, j.leg)
	return allowed && j.leg.From == at && j.leg.Window.Contains(now) && !tooLate && !tooSoon
}

func (e *explorer) hasNotice(t *trail, to model.HLZName) bool {
	return t.now >= e.warned || slices.ContainsFunc(e.issued, func(s model.Step) bool {
		return s.Kind == model.Flight && s.Start == t.now && s.From == t.at && s.To == to
	})
}

// fits reports whether the lifts may all be aboard together.
func (e *explorer) fits(lifts liftSet) bool {
	var all model.Lift
	for i, j := range e.jobs {
		if !lifts.has(i) {
			continue
		}
		if j.leg.FliesAlone && lifts != 1<<i {
			return false
		}
		all.Pax, all.Cargo = all.Pax+j.Pax, all.Cargo+j.Cargo
	}
	return e.day.Fits(e.team, all)
}

func (e *explorer) longestRide(j job) model.Minutes {
	longest := noLimit
	if j.aboard != "" {
		return longest
	}
	if j.leg.MaxRide > 0 {
		longest = j.leg.MaxRide
	}
	if priority := e.day.Priority(j.amr.Priority); priority != nil && priority.MaxDelay != nil {
		longest = min(longest, quickest(e.day, e.team, j.leg.From, j.leg.To)+*priority.MaxDelay)
	}
	return longest
}

// quickest finds rule 20's quickest ride by trying everything, on a day with no hours and no events.
// It gives up at the length of the team's shift, which no ride can exceed.
func quickest(day *model.Day, team *model.Team, from, to model.HLZName) model.Minutes {
	free, tireless := day.Clone(), *team
	free.Events = nil
	for i := range free.HLZs {
		free.HLZs[i].Hours = nil
	}
	tireless.Available, tireless.FlightTime = model.Window{Until: model.Time(team.Available.Until.Sub(team.Available.From))}, noLimit
	e := newExplorer(free, &tireless, nil)
	e.takeOff(&trail{situation: situation{at: from}})
	for now := model.Time(0); now <= tireless.Available.Until; now = now.Add(day.Settings.Period) {
		for i := 0; i < len(e.queues[now]); i++ {
			t := e.queues[now][i]
			if t.at == to {
				return now.Sub(0)
			}
			e.stayOnGround(t)
			e.takeOff(t)
		}
	}
	return noLimit
}
