// Package daytest makes tiny days for tests, by hand or from a seed, and finds
// their best plans by a brute force that shares no code with the solvers.
package daytest

import (
	"fmt"
	"slices"
	"time"

	"liftplan/model"
)

// The HLZs of a paper day.
const (
	Alpha   model.HLZName = "Alpha"
	Bravo   model.HLZName = "Bravo"
	Charlie model.HLZName = "Charlie"
	Delta   model.HLZName = "Delta"
)

// Paper returns a day that can be planned on paper, for a test to vary. The period is 10 minutes.
// Alpha has fuel, and Bravo and Charlie have none. Alpha to Bravo and Bravo to Charlie take
// 20 minutes, and Alpha to Charlie 30. There is one team, Team("Team 1").
// Priorities 1 to 4 are worth 100000, 10000, 3000 and 1000.
func Paper(amrs ...model.AMR) *model.Day {
	day := &model.Day{
		Settings:    model.DefaultSettings(model.Date{Year: 2027, Month: time.March, Day: 15}),
		HLZs:        []model.HLZ{{Name: Alpha, Fuel: true}, {Name: Bravo}, {Name: Charlie}},
		Teams:       []model.Team{Team("Team 1")},
		AMRs:        amrs,
		FlightTimes: model.Matrix{},
	}
	day.Settings.Period = 10
	for i, value := range []float64{100000, 10000, 3000, 1000} {
		day.Priorities = append(day.Priorities, model.Priority{Rank: model.Rank(i + 1), Value: model.Points(value)})
	}
	Join(day.FlightTimes, Alpha, Bravo, 20)
	Join(day.FlightTimes, Bravo, Charlie, 20)
	Join(day.FlightTimes, Alpha, Charlie, 30)
	return day
}

// Team has 11 seats, and is at home at Alpha from 0600 to 1800 with 8 flight hours and
// 120 minutes of fuel. A refuel takes 20 minutes, a turn 10 and a shutdown 30.
func Team(name model.TeamName) model.Team {
	return model.Team{
		Name: name, Seats: 11, Home: Alpha, Available: Between(600, 1800),
		FlightTime: 8 * 60, Endurance: 120, Refuel: 20, Turn: 10, Shutdown: 30,
		FlightCost: model.PerHour(6), GroundCost: model.PerHour(2),
	}
}

// AMR numbers the legs in the order given.
func AMR(id model.AMRID, priority model.Rank, legs ...model.Leg) model.AMR {
	legs = slices.Clone(legs)
	for i := range legs {
		legs[i].Number = i + 1
	}
	return model.AMR{ID: id, Priority: priority, Legs: legs}
}

// Leg takes its window as At reads it.
func Leg(from, to model.HLZName, earliest, latest, pax int) model.Leg {
	return model.Leg{From: from, To: to, Window: Between(earliest, latest), Pax: pax}
}

// At reads a clock time: 730 is half past seven, and 2500 is 0100 the next night.
func At(clock int) model.Time { return model.Time(clock/100*60 + clock%100) }

// Between is the window between two clock times.
func Between(from, until int) model.Window { return model.Window{From: At(from), Until: At(until)} }

// Join sets the flight time between two HLZs, both ways.
func Join(matrix model.Matrix, a, b model.HLZName, minutes model.Minutes) {
	matrix[model.Hop{From: a, To: b}] = minutes
	matrix[model.Hop{From: b, To: a}] = minutes
}

// Cut puts an X between two HLZs, both ways.
func Cut(matrix model.Matrix, a, b model.HLZName) {
	delete(matrix, model.Hop{From: a, To: b})
	delete(matrix, model.Hop{From: b, To: a})
}

// Settle fills in the spill list, without reasons, and the objective that follow from the plan's routes.
func Settle(day *model.Day, plan *model.Plan) *model.Plan {
	whole := model.FlownWhole(day, plan)
	plan.Spill = nil
	for _, amr := range day.AMRs {
		if !whole[amr.ID] {
			plan.Spill = append(plan.Spill, model.Spill{AMR: amr.ID})
		}
	}
	plan.Objective = model.Objective(day, plan)
	return plan
}

// Describe prints a day and any plans for it, for the message of a failed test.
func Describe(day *model.Day, plans ...*model.Plan) string {
	text := fmt.Sprintf("period %d, passenger cost %g\n", day.Settings.Period, day.Settings.PassengerCost.Hourly())
	for _, hlz := range day.HLZs {
		text += fmt.Sprintf("%s fuel %t hours %v aircraft %v\n", hlz.Name, hlz.Fuel, hlz.Hours, hlz.Aircraft.Types())
	}
	text += fmt.Sprintf("%v %v\n", day.FlightTimes, day.AircraftTimes)
	for _, priority := range day.Priorities {
		text += fmt.Sprintf("priority %d value %v tier %d max delay %s\n", priority.Rank, priority.Value, priority.Tier, minutesOrNone(priority.MaxDelay))
	}
	text += fmt.Sprintf("notice %s, events %+v\n", minutesOrNone(day.Settings.Notice), day.Events)
	for _, team := range day.Teams {
		text += fmt.Sprintf("%+v\n", team)
	}
	for _, amr := range day.AMRs {
		text += fmt.Sprintf("%s priority %d same team %t %s\n", amr.ID, amr.Priority, amr.SameTeam, amr.Decision)
		for _, leg := range amr.Legs {
			text += fmt.Sprintf("  %+v\n", leg)
		}
	}
	for _, plan := range plans {
		text += describePlan(plan)
	}
	return text
}

func minutesOrNone(m *model.Minutes) string {
	if m == nil {
		return "none"
	}
	return fmt.Sprint(*m)
}

func describePlan(plan *model.Plan) string {
	if plan == nil {
		return "no plan\n"
	}
	text := fmt.Sprintf("plan by %s: objective %f, bound %v, now %v\n", plan.Method, plan.Objective.Float(), plan.Bound, plan.Now)
	text += fmt.Sprintf("  facts %+v\n", plan.Facts)
	for _, route := range plan.Routes {
		for _, step := range route.Steps {
			text += fmt.Sprintf("  %s %v-%v %s %s-%s %v\n", route.Team, step.Start, step.End, step.Kind, step.From, step.To, step.Legs)
		}
	}
	for _, spill := range plan.Spill {
		text += fmt.Sprintf("  spill %s (%s): %s %+v\n", spill.AMR, spill.Cause, spill.Reason, spill.Remedy)
	}
	return text
}
