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
