package solve_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

var (
	seedCount = flag.Uint64("seeds", 0, "random days for each property, in place of its usual few")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first random day")
)

// quickSearch is ample for a tiny day.
var quickSearch = solve.Options{Method: solve.Search, Effort: 0.02}

// forSeeds runs the property on the usual number of seeds, or on those that the flags ask for.
func forSeeds(t *testing.T, usual uint64, property func(t *testing.T, seed uint64)) {
	t.Helper()
	if *seedCount > 0 {
		usual = *seedCount
	}
	for seed := *firstSeed; seed < *firstSeed+usual; seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { property(t, seed) })
	}
}

// wantAtLeast fails a property whose usual seeds met too few of the cases that it is about.
func wantAtLeast(t *testing.T, cases string, got, want int) {
	t.Helper()
	t.Logf("%d %s", got, cases)
	if got < want && *seedCount == 0 {
		t.Errorf("met %d %s, want at least %d", got, cases, want)
	}
}

func needHiGHS(t *testing.T) {
	t.Helper()
	if !solve.CanProve() {
		t.Skip("this build has no HiGHS: run make test")
	}
}

// anyDay is the seed's day with some of the optional columns.
func anyDay(seed uint64) *model.Day { return daytest.Random(seed, daytest.SomeColumns(seed)...) }

// planOrRefusal returns a plan that has passed the checker, or the errors for which the day was refused.
func planOrRefusal(t *testing.T, day *model.Day, options solve.Options) (*model.Plan, model.Problems) {
	t.Helper()
	plan, err := solve.Solve(t.Context(), day, options)
	if problems, refused := errors.AsType[model.Problems](err); refused {
		return nil, problems
	}
	if err == nil {
		err = model.Check(day, plan)
		// Solve gets over a fault in HiGHS or in explaining, but no test should meet one.
		if at := slices.IndexFunc(plan.Notes, func(n model.Problem) bool { return strings.Contains(n.Message, "solver failed") }); at >= 0 {
			err = errors.New(plan.Notes[at].Message)
		}
	}
	if err != nil {
		var published *model.Plan
		if options.Replan != nil {
			published = options.Replan.Published
		}
		t.Fatalf("method %q: %v\n%s", options.Method, err, daytest.Describe(day, published))
	}
	return plan, nil
}

func mustPlan(t *testing.T, day *model.Day, options solve.Options) *model.Plan {
	t.Helper()
	plan, problems := planOrRefusal(t, day, options)
	if plan == nil {
		t.Fatalf("method %q refused the day: %v\n%s", options.Method, problems, daytest.Describe(day))
	}
	return plan
}

// describeOnFailure prints the day and its plans once, however many checks fail. Defer it.
func describeOnFailure(t *testing.T, day *model.Day, plans ...*model.Plan) {
	t.Helper()
	if t.Failed() {
		t.Log(daytest.Describe(day, plans...))
	}
}

func wantNoSpill(t *testing.T, plan *model.Plan) {
	t.Helper()
	for _, spill := range plan.Spill {
		t.Errorf("%s is spilled, want it flown: %s", spill.AMR, spill.Reason)
	}
}

// decided returns the day with a Decision on each AMR.
func decided(day *model.Day, decide func(*model.AMR) model.Decision) *model.Day {
	day = day.Clone()
	for i := range day.AMRs {
		day.AMRs[i].Decision = decide(&day.AMRs[i])
	}
	return day
}
