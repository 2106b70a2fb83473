package solve_test

import (
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

func kindsOf(steps []model.Step) (kinds []model.StepKind) {
	for _, step := range steps {
		kinds = append(kinds, step.Kind)
	}
	return kinds
}

// The team must refuel once at Bravo, where it sits for hours, and it costs the same before the shutdown as after.
func TestOfEqualPlansTheRefuelComesBeforeTheShutdown(t *testing.T) {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 850, 4), daytest.Leg(daytest.Bravo, daytest.Alpha, 1400, 1450, 4)))
	daytest.Join(day.FlightTimes, daytest.Alpha, daytest.Bravo, 50)
	day.HLZ(daytest.Bravo).Fuel, day.Teams[0].Endurance = true, 80
	for _, options := range []solve.Options{quickSearch, {}} {
		kinds := kindsOf(mustPlan(t, day, options).Steps("Team 1"))
		if refuel := slices.Index(kinds, model.Refuel); refuel < 0 {
			t.Errorf("method %q: no refuel in %v", options.Method, kinds)
		} else if refuel > slices.Index(kinds, model.Shutdown) {
			t.Errorf("method %q: no shutdown follows the refuel in %v", options.Method, kinds)
		}
	}
}

// A refuel takes no longer than the turn at Bravo. Without it, the team would land on its last minute.
func TestOfEqualPlansAFreeRefuelIsTaken(t *testing.T) {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 850, 4)))
	daytest.Join(day.FlightTimes, daytest.Alpha, daytest.Bravo, 50)
	daytest.Cut(day.FlightTimes, daytest.Bravo, daytest.Charlie)
	day.HLZ(daytest.Bravo).Fuel, day.Teams[0].Refuel = true, 10
	for _, options := range []solve.Options{quickSearch, {}} {
		if kinds := kindsOf(mustPlan(t, day, options).Steps("Team 1")); !slices.Contains(kinds, model.Refuel) {
			t.Errorf("method %q: no refuel in %v", options.Method, kinds)
		}
	}
}
