package graph

import (
	"cmp"
	"slices"

	"liftplan/model"
)

// Past is what a replan inherits from the published plan. The zero value is a fresh day.
type Past struct {
	Now *model.Time
	// Wake makes it free to go on with a shutdown that is under way.
	Wake bool
	// Standing holds, by team, the steps begun before Now.
	Standing map[model.TeamName][]model.Step
	Landed   map[model.LiftID]model.Time
	Aboard   map[model.LiftID]model.TeamName
	// Published holds the rides that have not begun, and that it costs to move.
	Published map[model.LiftID]model.Ride

	begun   map[model.AMRID][]model.Lift
	begunBy map[model.AMRID]model.TeamName
}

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

// NewPast divides the published plan at replan.Now.
func NewPast(day *model.Day, replan *model.Replan) *Past {
	past := &Past{
		Now: replan.Now, Wake: replan.Wake, Standing: map[model.TeamName][]model.Step{},
		Landed: map[model.LiftID]model.Time{}, Aboard: map[model.LiftID]model.TeamName{},
		Published: map[model.LiftID]model.Ride{}, begun: map[model.AMRID][]model.Lift{}, begunBy: map[model.AMRID]model.TeamName{},
	}
	for _, route := range replan.Published.Routes {
		past.addStanding(day, route)
	}
	for _, ride := range replan.Published.Rides() {
		if past.Now == nil || ride.TakeOff >= *past.Now {
			past.Published[ride.LiftID] = ride
			continue
		}
		past.begun[ride.AMR] = append(past.begun[ride.AMR], ride.Lift)
		past.begunBy[ride.AMR] = ride.Team
		last := lastFlight(past.Standing[ride.Team])
		// A group still in the air follows its leg's To as it now reads, if it names an HLZ.
		if to := destination(day, ride.LiftID); ride.Landing <= *past.Now || to == last.To || ride.Landing == last.End && day.HLZ(to) == nil {
			past.Landed[ride.LiftID] = min(ride.Landing, last.End)
		} else {
			past.Aboard[ride.LiftID] = ride.Team
		}
	}
	return past
}

func (p *Past) addStanding(day *model.Day, route model.Route) {
	var steps []model.Step
	for _, step := range route.Steps {
		if p.Now != nil && step.Start < *p.Now {
			steps = append(steps, step)
		}
	}
	if len(steps) == 0 {
		return
	}
	if last, team := &steps[len(steps)-1], day.Team(route.Team); last.Kind == model.Shutdown && team != nil {
		period := model.Time(day.Settings.Period)
		soonest := (max(*p.Now, last.Start.Add(team.Shutdown)) + period - 1) / period * period
		if p.Wake || last.End < soonest {
			last.End = soonest
		}
	}
	p.Standing[route.Team] = steps
}

func lastFlight(steps []model.Step) model.Step {
	for _, step := range slices.Backward(steps) {
		if step.Kind == model.Flight {
			return step
		}
	}
	return model.Step{}
}

func destination(day *model.Day, id model.LiftID) model.HLZName {
	if amr := day.AMR(id.AMR); amr != nil {
		if leg := amr.Leg(id.Leg); leg != nil {
			return leg.To
		}
	}
	return ""
}

// Begun reports whether a lift of the AMR took off before Now.
func (p *Past) Begun(id model.AMRID) bool { return len(p.begun[id]) > 0 }

func (p *Past) isPublished(team model.TeamName) bool {
	for _, ride := range p.Published {
		if ride.Team == team {
			return true
		}
	}
	return false
}

// gone lists the leg's lifts that have taken off, as they then were.
func (p *Past) gone(amr *model.AMR, leg *model.Leg) []model.Lift {
	lifts := slices.DeleteFunc(slices.Clone(p.begun[amr.ID]), func(l model.Lift) bool { return l.Leg != leg.Number })
	slices.SortFunc(lifts, func(a, b model.Lift) int { return cmp.Compare(a.Lift, b.Lift) })
	return lifts
}

// LiftsOf is Day.Lifts, but a lift that has taken off stays as it was, whatever the leg now says.
func (p *Past) LiftsOf(day *model.Day, amr *model.AMR, leg *model.Leg) []model.Lift {
	gone := p.gone(amr, leg)
	return append(gone, day.LiftsLeft(amr, leg, gone)...)
}

// mayTake reports whether the team may fly what is left of the AMR. Under rule 19 only the team that began it may.
func (p *Past) mayTake(team model.TeamName, amr *model.AMR) bool {
	return !amr.SameTeam || !p.Begun(amr.ID) || p.begunBy[amr.ID] == team
}

// resume moves the class's start to where its standing steps leave it.
func (c *compiler) resume(class *Class, team model.TeamName) {
	if c.past.Now != nil {
		class.From = max(class.From, c.Up(c.past.Now.Sub(0)))
	}
	steps := c.past.Standing[team]
	if len(steps) == 0 {
		return
	}
	state := &Underway{}
	for _, step := range steps {
		state.take(step.Kind, c.Up(step.Length()))
	}
	last, flight := steps[len(steps)-1], lastFlight(steps)
	state.At = c.Up(last.End.Sub(0))
	// Endurance may have been cut since: the tank is then empty, and no worse.
	state.Burn = min(state.Burn, c.Down(c.Day.Team(team).Endurance))
	for _, lift := range flight.Legs {
		_, landed := c.past.Landed[lift.LiftID]
		// A team that parked before Now owes no turn, even if its Turn has been made longer since.
		state.Unloaded = state.Unloaded || landed && last.End >= *c.past.Now
	}
	for id, job := range c.Jobs {
		if job.Request == NoRequest && c.past.Aboard[job.Lift.LiftID] == team {
			state.Aboard = append(state.Aboard, JobID(id))
		}
	}
	if !c.past.Wake {
		state.RestPrice = c.Day.MovePrice()
	}
	class.Home, class.Underway = c.sites[last.To], state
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
