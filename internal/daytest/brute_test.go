package daytest

import (
	"math"
	"slices"
	"testing"

	"liftplan/model"
)

func TestBruteForceAndCheckerAgree(t *testing.T) {
	const seeds = 100
	var planned, flying, spilling int
	for seed := range uint64(seeds) {
		day := Random(seed, SomeColumns(seed)...)
		if problems := model.Validate(day); problems.HasErrors() {
			t.Fatalf("seed %d: %v", seed, problems)
		}
		plan := Best(day)
		if plan == nil {
			continue
		}
		if err := model.Check(day, plan); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, Describe(day, plan))
		}
		planned++
		if len(plan.Spill) < len(day.AMRs) {
			flying++
		}
		if len(plan.Spill) > 0 {
			spilling++
		}
	}
	t.Logf("%d days have a plan, %d fly something and %d spill something", planned, flying, spilling)
	if min(flying, spilling) < seeds/3 {
		t.Error("the random days are too easy or too hard to test much")
	}
}

func TestBruteForceFindsThePaperOptima(t *testing.T) {
	for _, trap := range slices.Concat(Traps(), ColumnTraps()) {
		plan := Best(trap.Day)
		if err := model.Check(trap.Day, plan); err != nil || math.Abs(plan.Objective.Float()-trap.Optimum) > 0.005 {
			t.Errorf("%s: want %.2f and no error, got %v\n%s", trap.Name, trap.Optimum, err, Describe(trap.Day, plan))
		}
	}
}

// Each rule must change some best plan, and the checker must refuse the plan that ignores it.
func TestBruteForceAndCheckerAgreeOnEachSteeringRule(t *testing.T) {
	for _, column := range Steering()[1:] {
		binds := 0
		for seed := uint64(0); binds < 2; seed++ {
			if seed == 400 {
				t.Fatalf("%s seldom changes a best plan", column)
			}
			day := Random(seed, column)
			plan, free := Best(day), Best(withoutSteering(day))
			if plan == nil || free == nil {
				continue
			}
			if err := model.Check(day, plan); err != nil {
				t.Fatalf("%s, seed %d: %v\n%s", column, seed, err, Describe(day, plan))
			}
			if free.Objective > plan.Objective && model.Check(day, free) == nil {
				t.Fatalf("%s, seed %d: the checker passes a plan that beats the best\n%s", column, seed, Describe(day, plan, free))
			}
			if free.Objective != plan.Objective {
				binds++
			}
		}
	}
}

func withoutSteering(day *model.Day) *model.Day {
	day = day.Clone()
	day.Events = nil
	for i := range day.HLZs {
		day.HLZs[i].Aircraft = ""
	}
	for i := range day.Teams {
		day.Teams[i].LaunchCost, day.Teams[i].EndsAnywhere = 0, false
	}
	for i := range day.Priorities {
		day.Priorities[i].MaxDelay = nil
	}
	for i := range day.AMRs {
		day.AMRs[i].SameTeam = false
		for j := range day.AMRs[i].Legs {
			leg := &day.AMRs[i].Legs[j]
			leg.LatestDeparture, leg.EarliestArrival, leg.FliesAlone = nil, nil, false
		}
	}
	return day
}

func TestCheckerPassesTheBestPlanOfSteeredDays(t *testing.T) {
	for seed := range uint64(100) {
		day := Steered(seed)
		if problems := model.Validate(day); problems.HasErrors() {
			t.Fatalf("seed %d: %v", seed, problems)
		}
		if plan := Best(day); plan != nil {
			if err := model.Check(day, plan); err != nil {
				t.Fatalf("seed %d: %v\n%s", seed, err, Describe(day, plan))
			}
		}
	}
}
