package graph

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/amend"
)

// Underway is the state of a team whose standing steps end at its class's Home.
type Underway struct {
	// At is when the standing steps end.
	At        Tick
	Burn, Run Tick
	Aboard    []JobID
	// Ran is the running time in this stop, since its shutdown if it has had one.
	Ran                                  Tick
	Flown, Unloaded, Refuelled, ShutDown bool
	// Resting is true while the shutdown is the last standing step; going on with it costs RestPrice.
	Resting   bool
	RestPrice model.Score
}

// takeEvents gives the class its breaks. A Down counts as one, and may also say where the day starts or ends (rules 26 and 28).
func (c *compiler) takeEvents(class *Class) {
	team := class.team
	for _, event := range c.Day.Events {
		if event.Kind != model.Break && event.Kind != model.Down || event.Team != team.Name {
			continue
		}
		timeOff := event.Kind == model.Down
		if taken := c.situation.Facts.Taken(event); taken != nil {
			event, timeOff = taken.Event, taken.TimeOff
		}
		if event.From < event.Until {
			class.BetweenBreaks = c.without(class.BetweenBreaks, &event)
		}
		fromTheStart, toTheEnd := event.From <= team.Available.From, event.Until >= team.Available.Until
		if timeOff && fromTheStart && event.HLZ != "" {
			class.Home = c.sites[event.HLZ]
		}
		switch {
		case timeOff && toTheEnd && fromTheStart:
			class.End = class.Home
		case timeOff && toTheEnd && event.HLZ != "":
			class.End = c.sites[event.HLZ]
		}
	}
}

// resume moves the class's start to where its standing steps leave it.
func (c *compiler) resume(class *Class) {
	if c.situation.Now == nil {
		return
	}
	name := class.team.Name
	class.From = max(class.From, c.Up(c.situation.Now.Sub(0)))
	if steps := c.situation.Standing[name]; len(steps) > 0 {
		class.Home, class.Underway = c.sites[steps[len(steps)-1].To], c.underway(class.team, steps)
	}
	if c.situation.Grounded[name] {
		class.End, class.Until = class.Home, min(class.Until, class.Start())
	}
	// No turn is owed by a team that is down, or that comes in to its End as its duty runs out.
	if u := class.Underway; u != nil && len(u.Aboard) == 0 && class.MayEndAt(class.Home) && u.At+c.Up(class.team.Turn)-u.Ran > class.Until {
		u.Unloaded = false
	}
	c.giveNotice(class)
}

func (c *compiler) underway(team *model.Team, steps []model.Step) *Underway {
	last := steps[len(steps)-1]
	state := &Underway{At: c.Up(last.End.Sub(0))}
	for _, step := range steps {
		state.take(step.Kind, c.Up(step.Length()))
	}
	// Endurance may have been cut since: the tank is then empty, and no worse.
	state.Burn = min(state.Burn, c.Down(team.Endurance))
	for _, lift := range amend.LastFlight(steps).Legs {
		// A team that parked before Now owes no turn, even if its Turn has been made longer since.
		state.Unloaded = state.Unloaded || c.situation.Aboard[lift.LiftID] != team.Name && last.End >= *c.situation.Now
	}
	for id, job := range c.Jobs {
		if job.Request == NoRequest && c.situation.Aboard[job.Lift.LiftID] == team.Name {
			state.Aboard = append(state.Aboard, JobID(id))
		}
	}
	if !c.situation.Wake && !c.situation.Interrupted[team.Name] {
		state.RestPrice = c.Day.MovePrice()
	}
	return state
}

// giveNotice keeps a team whose engines are off at Now to its issued take-offs until it has had its notice (rule 31).
func (c *compiler) giveNotice(class *Class) {
	notice, now := c.Day.Settings.Notice, *c.situation.Now
	running := slices.ContainsFunc(c.situation.Standing[class.team.Name], func(s model.Step) bool {
		return s.Kind != model.Shutdown && s.Start < now && now <= s.End
	})
	if notice == nil || *notice == 0 || running {
		return
	}
	class.Notice = c.Up(now.Add(*notice).Sub(0))
	for _, step := range c.situation.issued.Steps(class.team.Name) {
		from, knowsFrom := c.sites[step.From]
		to, knowsTo := c.sites[step.To]
		if at := c.Up(step.Start.Sub(0)); step.Kind == model.Flight && knowsFrom && knowsTo && step.Start >= now && c.Time(at) == step.Start && at < class.Notice {
			class.Issued = append(class.Issued, Departure{from, to, at})
		}
	}
}

func (u *Underway) take(kind model.StepKind, length Tick) {
	u.Resting = kind == model.Shutdown
	if u.Resting {
		u.ShutDown, u.Ran = true, 0
		return
	}
	u.Burn, u.Run, u.Ran = u.Burn+length, u.Run+length, u.Ran+length
	if kind == model.Refuel {
		u.Burn, u.Refuelled = 0, true
	}
	if kind == model.Flight {
		u.Flown, u.Ran, u.Refuelled, u.ShutDown = true, 0, false, false
	}
}
