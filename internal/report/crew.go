package report

import (
	"slices"

	"liftplan/model"
)

// crew is a team's day as its crews see it: flights, and the stops between them.
type crew struct {
	name model.TeamName
	// team is nil if it has been deleted since it flew.
	team  *model.Team
	steps []model.Step
	// start is the stop before the first flight.
	start   stop
	flights []flight
	// running is the time that counts against the team's flight hours.
	running model.Minutes
}

type flight struct {
	model.Step
	// on get on before it, and off get off after it.
	on, off []model.Lift
	// fuel is the endurance that is left on landing.
	fuel model.Minutes
	then stop
}

// stop is the ground steps between two flights.
type stop []model.Step

func (s stop) has(kind model.StepKind) bool {
	return slices.ContainsFunc(s, func(step model.Step) bool { return step.Kind == kind })
}

func (s stop) length() model.Minutes { return s[len(s)-1].End.Sub(s[0].Start) }

func newCrew(name model.TeamName, team *model.Team, steps []model.Step) *crew {
	c := &crew{name: name, team: team, steps: steps}
	var tank, burnt model.Minutes
	if team != nil {
		tank = team.Endurance
	}
	for _, step := range steps {
		if step.Kind != model.Shutdown {
			c.running += step.Length()
			burnt += step.Length()
		}
		if step.Kind == model.Refuel {
			burnt = 0
		}
		switch last := len(c.flights) - 1; {
		case step.Kind == model.Flight:
			step.Legs = slices.SortedFunc(slices.Values(step.Legs), func(a, b model.Lift) int { return compareLifts(a.LiftID, b.LiftID) })
			c.flights = append(c.flights, flight{Step: step, on: step.Legs, off: step.Legs, fuel: max(0, tank-burnt)})
		case last < 0:
			c.start = append(c.start, step)
		default:
			c.flights[last].then = append(c.flights[last].then, step)
		}
	}
	for i := 1; i < len(c.flights); i++ {
		before, after := &c.flights[i-1], &c.flights[i]
		before.off, after.on = notAmong(before.Legs, after.Legs), notAmong(after.Legs, before.Legs)
	}
	return c
}

// notAmong goes by name alone, since a group's size may have been edited while it was aboard.
func notAmong(lifts, others []model.Lift) []model.Lift {
	return slices.DeleteFunc(slices.Clone(lifts), func(lift model.Lift) bool {
		return slices.ContainsFunc(others, func(other model.Lift) bool { return other.LiftID == lift.LiftID })
	})
}

func (c *crew) firstTakeOff() model.Time { return c.flights[0].Start }
func (c *crew) lastLanding() model.Time  { return c.flights[len(c.flights)-1].End }

func (c *crew) endsAt() model.HLZName { return c.flights[len(c.flights)-1].To }

// endsAway reports whether the team flies, and ends its day away from its Home.
func (c *crew) endsAway() bool {
	return c.team != nil && len(c.flights) > 0 && c.endsAt() != c.team.Home
}

func (c *crew) aircraft() string {
	if c.team == nil {
		return ""
	}
	return c.team.Aircraft
}

// visits lists the HLZs on the route, in the order first met.
func (c *crew) visits() (names []model.HLZName) {
	for _, f := range c.flights {
		names = appendNew(appendNew(names, f.From), f.To)
	}
	return names
}
