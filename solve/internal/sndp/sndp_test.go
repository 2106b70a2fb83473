package sndp

import (
	"context"
	"errors"
	"flag"
	"math"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
)

var days = flag.Uint64("days", 40, "how many random days to try")

func solved(ctx context.Context, t testing.TB, day *model.Day, options Options) (*model.Plan, error) {
	t.Helper()
	if !highs.Available() {
		t.Skip("HiGHS is not built in: run make")
	}
	result, err := Solve(ctx, graph.Compile(day), options)
	if err = errors.Join(err, result.Failure); err != nil {
		return nil, err
	}
	plan := daytest.Settle(day, &model.Plan{Routes: result.Routes, Bound: &result.Bound, Optimal: result.Proven, Transfers: options.Transfers})
	return plan, model.Check(day, plan)
}

func TestTraps(t *testing.T) {
	for _, trap := range append(daytest.Traps(), daytest.ColumnTraps()...) {
		t.Run(trap.Name, func(t *testing.T) {
			plan, err := solved(t.Context(), t, trap.Day, Options{})
			if err != nil {
				t.Fatal(err)
			}
			if !plan.Optimal || math.Abs(plan.Objective.Float()-trap.Optimum) > 0.006 {
				t.Errorf("got %v, proven %v; want %v", plan.Objective, plan.Optimal, trap.Optimum)
			}
		})
	}
}

func TestEqualsBruteForce(t *testing.T) {
	for seed := range *days {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		best := daytest.Best(day)
		plan, err := solved(t.Context(), t, day, Options{})
		switch {
		case best == nil && err != nil:
		case best == nil || err != nil:
			t.Fatalf("seed %d: brute force has a plan: %v; sndp's error: %v\n%s", seed, best != nil, err, daytest.Describe(day))
		case !plan.Optimal || daytest.MeritOf(day, plan).Compare(daytest.MeritOf(day, best)) != 0:
			t.Fatalf("seed %d: got %v, proven %v; want %v\n%s", seed, plan.Objective, plan.Optimal, best.Objective, daytest.Describe(day, plan, best))
		}
	}
}

func TestTransfersNeverDoWorse(t *testing.T) {
	for seed := range *days / 2 {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		best := daytest.Best(day)
		if best == nil {
			continue
		}
		plan, err := solved(t.Context(), t, day, Options{Transfers: true})
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, daytest.Describe(day))
		}
		if daytest.MeritOf(day, plan).Compare(daytest.MeritOf(day, best)) < 0 {
			t.Fatalf("seed %d: got %v, below %v\n%s", seed, plan.Objective, best.Objective, daytest.Describe(day, plan, best))
		}
	}
}
