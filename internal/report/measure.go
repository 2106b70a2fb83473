package report

import (
	"fmt"

	"liftplan/model"
)

// Count is how many of something were requested, and how many of those are flown.
type Count struct{ Requested, Flown int }

// Spilled is how many are not flown.
func (c Count) Spilled() int { return c.Requested - c.Flown }

func (c *Count) add(n int, flown bool) {
	c.Requested += n
	if flown {
		c.Flown += n
	}
}

// Tally counts requests. Legs and passengers are flown only when their whole AMR is,
// a split leg counts once, and passengers count once for each leg.
type Tally struct {
	AMRs, Legs, Pax Count
	// Cargo is in pounds.
	Cargo Count
}

// Add counts an AMR as requested, and as flown if it is.
func (t *Tally) Add(amr *model.AMR, flown bool) {
	t.AMRs.add(1, flown)
	t.Legs.add(len(amr.Legs), flown)
	for _, leg := range amr.Legs {
		t.Pax.add(leg.Pax, flown)
		t.Cargo.add(int(leg.Cargo), flown)
	}
}

// Figures are the measures of a plan in section 6.3 of the thesis. An average over nothing is 0.
type Figures struct {
	Tally
	ByPriority map[model.Rank]Tally
	// FlightTime and TurnTime are summed over all teams.
	FlightTime, TurnTime model.Minutes
	// LoadFactor is passenger-minutes over seat-minutes in the air, empty flights included: 0 to 1.
	LoadFactor float64
	// AverageDelay is how many minutes longer a group's ride is than its direct flight.
	AverageDelay float64
	// FlightAndTurnPerLeg is the teams' minutes of flights and turns for each leg flown.
	FlightAndTurnPerLeg float64
}

// Measure works out the plan's figures.
func Measure(day *model.Day, plan *model.Plan) Figures {
	figures := Figures{ByPriority: map[model.Rank]Tally{}}
	flown := model.FlownWhole(day, plan)
	for i := range day.AMRs {
		amr := &day.AMRs[i]
		figures.Add(amr, flown[amr.ID])
		tally := figures.ByPriority[amr.Priority]
		tally.Add(amr, flown[amr.ID])
		figures.ByPriority[amr.Priority] = tally
	}
	var paxMinutes, seatMinutes int
	for _, route := range plan.Routes {
		team := day.Team(route.Team)
		for _, step := range route.Steps {
			if step.Kind == model.Turn {
				figures.TurnTime += step.Length()
			}
			if step.Kind != model.Flight {
				continue
			}
			figures.FlightTime += step.Length()
			if team != nil {
				paxMinutes += paxOf(step.Legs) * int(step.Length())
				seatMinutes += team.Seats * int(step.Length())
			}
		}
	}
	figures.LoadFactor = ratio(paxMinutes, seatMinutes)
	figures.FlightAndTurnPerLeg = ratio(int(figures.FlightTime+figures.TurnTime), figures.Legs.Flown)
	figures.AverageDelay = averageDelay(day, plan, flown)
	return figures
}

func averageDelay(day *model.Day, plan *model.Plan, flown map[model.AMRID]bool) float64 {
	var delay model.Minutes
	groups := 0
	for id, trip := range tripsOf(plan) {
		if !flown[id.AMR] {
			continue
		}
		groups++
		first, last := trip[0], trip[len(trip)-1]
		team := day.Team(first.Team)
		if team == nil || len(trip) == 1 && len(first.Via) == 0 {
			continue
		}
		if direct, ok := directTime(day, team, first.From, last.To); ok {
			delay += max(0, last.Landing.Sub(first.TakeOff)-direct)
		}
	}
	return ratio(int(delay), groups)
}

// directTime is the flight, in whole periods, or, where none is allowed, the quickest chain of flights and turns.
func directTime(day *model.Day, team *model.Team, from, to model.HLZName) (model.Minutes, bool) {
	period := max(day.Settings.Period, 1)
	roundUp := func(m model.Minutes) model.Minutes { return (m + period - 1) / period * period }
	matrix := day.Matrix(team)
	if direct, ok := matrix[model.Hop{From: from, To: to}]; ok {
		return roundUp(direct), true
	}
	turn := roundUp(team.Turn)
	open, settled := map[model.HLZName]model.Minutes{from: -turn}, map[model.HLZName]bool{}
	for len(open) > 0 {
		nearest, least := from, model.Minutes(model.OpenEnd)
		for name, minutes := range open {
			if minutes < least {
				nearest, least = name, minutes
			}
		}
		if nearest == to {
			return least, true
		}
		delete(open, nearest)
		settled[nearest] = true
		for _, next := range day.HLZs {
			flight, ok := matrix[model.Hop{From: nearest, To: next.Name}]
			if !ok || settled[next.Name] {
				continue
			}
			if known, seen := open[next.Name]; !seen || least+turn+roundUp(flight) < known {
				open[next.Name] = least + turn + roundUp(flight)
			}
		}
	}
	return 0, false
}

// trip is a lift's rides in order: one, unless it changes teams.
type trip []model.Ride

func (t trip) last() model.Ride { return t[len(t)-1] }

// handovers says which team brought the group to one of its rides, and which takes it on. Either may be empty.
func (t trip) handovers(ride int) (from, onward string) {
	if ride > 0 && t[ride-1].Team != t[ride].Team {
		from = fmt.Sprintf("comes from %s at %s", t[ride-1].Team, t[ride].From)
	}
	switch {
	case ride+1 == len(t):
	case t[ride+1].Team == t[ride].Team:
		onward = fmt.Sprintf("goes on from %s at %s", t[ride].To, t[ride+1].TakeOff)
	default:
		onward = fmt.Sprintf("changes to %s at %s", t[ride+1].Team, t[ride].To)
	}
	return from, onward
}

func tripsOf(plan *model.Plan) map[model.LiftID]trip {
	trips := map[model.LiftID]trip{}
	for _, ride := range plan.Rides() {
		trips[ride.LiftID] = append(trips[ride.LiftID], ride)
	}
	return trips
}

func paxOf(lifts []model.Lift) (pax int) {
	for _, lift := range lifts {
		pax += lift.Pax
	}
	return pax
}

func ratio(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}
