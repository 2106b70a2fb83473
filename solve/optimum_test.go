package solve_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

func TestTraps(t *testing.T) {
	for _, trap := range slices.Concat(daytest.Traps(), daytest.ColumnTraps()) {
		t.Run(trap.Name, func(t *testing.T) {
			for _, options := range []solve.Options{quickSearch, {Method: solve.Auto}} {
				plan := mustPlan(t, trap.Day, options)
				if options.Method == solve.Auto && solve.CanProve() && !plan.Optimal {
					t.Errorf("auto does not prove its plan\n%s", daytest.Describe(trap.Day, plan))
				}
				if math.Abs(plan.Objective.Float()-trap.Optimum) > 0.005 {
					t.Errorf("%s: the objective is %v, want %.2f\n%s", options.Method, plan.Objective, trap.Optimum, daytest.Describe(trap.Day, plan))
				}
			}
		})
	}
}

func TestATeamLeavesHomeNoSoonerThanItMust(t *testing.T) {
	// The only way to Charlie is by Bravo, where a shutdown is cheaper than a turn.
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Charlie, daytest.Bravo, 1200, 1300, 4)))
	daytest.Cut(day.FlightTimes, daytest.Alpha, daytest.Charlie)
	steps := mustPlan(t, day, quickSearch).Routes[0].Steps
	if got := steps[1].Kind; got != model.Shutdown {
		t.Fatalf("a %s follows the first flight, want a shutdown: %+v", got, steps)
	}
	if got, want := steps[1].Length(), day.Teams[0].Shutdown; got != want {
		t.Errorf("the shutdown lasts %d min, want the shortest, %d: %+v", got, want, steps)
	}
}

// wantOptimum holds an exact method to the brute force: the same merit and a proof, or a refusal of a day with no plan.
func wantOptimum(t *testing.T, day *model.Day, best *model.Plan, method solve.Method) {
	t.Helper()
	wantOptimumWith(t, day, best, solve.Options{Method: method})
}

func wantOptimumWith(t *testing.T, day *model.Day, best *model.Plan, options solve.Options) {
	t.Helper()
	method := options.Method
	options.SkipRemedies = true
	plan, problems := planOrRefusal(t, day, options)
	if (plan == nil) != (best == nil) {
		t.Fatalf("%s and the brute force disagree on whether there is a plan: %v\n%s", method, problems, daytest.Describe(day, plan, best))
	}
	if plan == nil {
		return
	}
	wantTrueBounds(t, day, plan, best)
	// A proof may stop within 0.01 of the optimum.
	got, want := daytest.MeritOf(day, plan), daytest.MeritOf(day, best)
	want[len(want)-1] -= model.Points(0.01)
	if got.Compare(want) < 0 {
		t.Errorf("%s has the merit %v, want at least %v\n%s", method, got, want, daytest.Describe(day, plan, best))
	}
	if !plan.Optimal {
		t.Errorf("%s does not prove its plan\n%s", method, daytest.Describe(day, plan, best))
	}
}

func wantTrueBounds(t *testing.T, day *model.Day, plan, best *model.Plan) {
	t.Helper()
	got, want := daytest.MeritOf(day, plan), daytest.MeritOf(day, best)
	if got.Compare(want) > 0 {
		t.Errorf("the brute force is beaten\n%s", daytest.Describe(day, plan, best))
	}
	// With tiers, a bound covers the plans that do as well in every tier.
	for tier := range len(got) - 1 {
		if want[tier] < got[tier] {
			return
		}
	}
	if plan.Bound != nil && *plan.Bound < best.Objective {
		t.Errorf("the bound %v is below a legal plan's %v\n%s", *plan.Bound, best.Objective, daytest.Describe(day, plan, best))
	}
	if value := model.ValueFlown(day, best); plan.ValueBound != nil && *plan.ValueBound < value {
		t.Errorf("the bound on value, %v, is below a legal plan's %v\n%s", *plan.ValueBound, value, daytest.Describe(day, plan, best))
	}
}

func TestAutoEqualsBruteForce(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 40, func(t *testing.T, seed uint64) {
		day := daytest.Random(seed)
		wantOptimum(t, day, daytest.Best(day), solve.Auto)
	})
}

func TestAutoEqualsBruteForceWithEachColumn(t *testing.T) {
	needHiGHS(t)
	for _, column := range slices.Concat(daytest.Columns(), daytest.Steering()) {
		t.Run(string(column), func(t *testing.T) {
			forSeeds(t, 6, func(t *testing.T, seed uint64) {
				day := daytest.Random(seed+1000, column)
				wantOptimum(t, day, daytest.Best(day), solve.Auto)
			})
		})
	}
}

func TestAutoEqualsBruteForceWithSeveralColumns(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 30, func(t *testing.T, seed uint64) {
		day := anyDay(seed)
		wantOptimum(t, day, daytest.Best(day), solve.Auto)
	})
}

func TestAutoEqualsBruteForceUnderThePlannersWord(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 40, func(t *testing.T, seed uint64) {
		day := daytest.Steered(seed)
		wantOptimum(t, day, daytest.Best(day), solve.Auto)
	})
}

func TestSNDPEqualsBruteForce(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 6, func(t *testing.T, seed uint64) {
		day := daytest.Random(seed)
		wantOptimum(t, day, daytest.Best(day), solve.SNDP)
	})
}

func TestSearchIsLegalAndItsBoundsTrue(t *testing.T) {
	reached := 0
	forSeeds(t, 30, func(t *testing.T, seed uint64) {
		day := anyDay(seed)
		plan, problems := planOrRefusal(t, day, quickSearch)
		switch best := daytest.Best(day); {
		case (plan == nil) != (best == nil):
			t.Errorf("the search and the brute force disagree on whether there is a plan: %v\n%s", problems, daytest.Describe(day, plan, best))
		case plan != nil:
			wantTrueBounds(t, day, plan, best)
			if len(best.Rides()) > 0 && best.Objective-plan.Objective <= model.Points(0.01) {
				reached++
			}
		}
	})
	wantAtLeast(t, "days on which the search flies the best plan", reached, 12)
}

func TestCheckRefusesOnlyADayWithNoPlan(t *testing.T) {
	var refused, passed int
	forSeeds(t, 50, func(t *testing.T, seed uint64) {
		day := daytest.Random(seed, daytest.Decision)
		switch problems, best := solve.Check(day), daytest.Best(day); {
		case problems.HasErrors() != (best == nil):
			t.Errorf("Check says %q, but the brute force has a plan: %t\n%s", problems, best != nil, daytest.Describe(day, best))
		case best == nil:
			refused++
		default:
			passed++
		}
	})
	wantAtLeast(t, "days that are refused", refused, 1)
	wantAtLeast(t, "days that pass", passed, 10)
}

func TestMMRAIsAtMostMTRAWhichIsAtMostTheOptimum(t *testing.T) {
	needHiGHS(t)
	reached := 0
	forSeeds(t, 25, func(t *testing.T, seed uint64) {
		day := daytest.Random(seed)
		best := daytest.Best(day)
		if best == nil {
			return
		}
		mmra, mtra := mustPlan(t, day, solve.Options{Method: solve.MMRA}), mustPlan(t, day, solve.Options{Method: solve.MTRA})
		if mmra.Objective > mtra.Objective {
			t.Errorf("mmra's %v beats mtra's %v\n%s", mmra.Objective, mtra.Objective, daytest.Describe(day, mmra, mtra))
		}
		if mtra.Objective > best.Objective {
			t.Errorf("mtra's %v beats the optimum %v\n%s", mtra.Objective, best.Objective, daytest.Describe(day, mtra, best))
		}
		wantTrueBounds(t, day, mmra, best)
		wantTrueBounds(t, day, mtra, best)
		if value := model.ValueFlown(day, best); value > 0 && model.ValueFlown(day, mmra) == value {
			reached++
		}
	})
	wantAtLeast(t, "days on which mmra flies the best value", reached, 12)
}

func TestThesisMethodsHonourEachOfTheirColumns(t *testing.T) {
	needHiGHS(t)
	for _, trap := range daytest.ColumnTraps() {
		for _, method := range []solve.Method{solve.MTRA, solve.MMRA} {
			// These days are so small that even the heuristics find the optimum.
			if plan := mustPlan(t, trap.Day, solve.Options{Method: method}); math.Abs(plan.Objective.Float()-trap.Optimum) > 0.005 {
				t.Errorf("%s, %s: the objective is %v, want %.2f\n%s", trap.Name, method, plan.Objective, trap.Optimum, daytest.Describe(trap.Day, plan))
			}
		}
	}
}

func TestThesisMethodsHonourANewRuleOrRefuseTheDay(t *testing.T) {
	needHiGHS(t)
	for _, method := range []solve.Method{solve.MTRA, solve.MMRA, solve.SNDP} {
		flew, refused := 0, 0
		for i, rule := range slices.Repeat(daytest.Steering(), 2) {
			day := daytest.Random(uint64(i), rule)
			plan, err := solve.Solve(t.Context(), day, solve.Options{Method: method, Effort: 0.02, SkipRemedies: true})
			_, saidSo := errors.AsType[*solve.MethodError](err)
			switch best := daytest.Best(day); {
			case saidSo:
				refused++
			case best == nil && err == nil:
				t.Errorf("%s, %s: there is a plan, but the brute force has none\n%s", rule, method, daytest.Describe(day, plan))
			case best == nil:
			case err != nil:
				t.Errorf("%s, %s: %v\n%s", rule, method, err, daytest.Describe(day))
			default:
				wantTrueBounds(t, day, plan, best)
				flew += min(1, len(plan.Rides()))
			}
		}
		if flew == 0 {
			t.Errorf("%s flew on none of the days", method)
		}
		if refused == 0 {
			t.Errorf("%s refused none of the days", method)
		}
	}
}

func TestThePlanDependsOnNeitherCoresNorRowOrder(t *testing.T) {
	forSeeds(t, 15, func(t *testing.T, seed uint64) {
		day := anyDay(seed)
		for _, options := range []solve.Options{quickSearch, {Method: solve.Auto}} {
			options.Cores = 1
			one, _ := planOrRefusal(t, day, options)
			options.Cores = 2
			two, _ := planOrRefusal(t, daytest.Shuffled(day, seed), options)
			if !reflect.DeepEqual(one, two) {
				t.Errorf("%s gives another plan on two cores with the rows shuffled\n%s", options.Method, daytest.Describe(day, one, two))
			}
		}
	})
}

func TestACancelledSolveStillGivesAPlanWithReasons(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	forSeeds(t, 20, func(t *testing.T, seed uint64) {
		day := daytest.Random(seed)
		plan, err := solve.Solve(ctx, day, solve.Options{})
		if _, refused := errors.AsType[model.Problems](err); refused && daytest.Best(day) == nil {
			return
		}
		if err != nil {
			t.Fatalf("%v\n%s", err, daytest.Describe(day))
		}
		defer describeOnFailure(t, day, plan)
		if err := model.Check(day, plan); err != nil {
			t.Error(err)
		}
		for _, spill := range plan.Spill {
			if spill.Reason == "" {
				t.Errorf("%s is spilled with no reason", spill.AMR)
			}
		}
	})
}
