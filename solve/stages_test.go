package solve_test

import (
	"reflect"
	"testing"
	"testing/synctest"
	"time"

	"liftplan/internal/daytest"
	"liftplan/internal/demand"
	"liftplan/model"
	"liftplan/solve"
)

// asIfLarge gives a tiny day the proof of a large one: no enumeration first, and a bound on the high priorities.
// The search gets next to no work, so that the proof must find the plan.
func asIfLarge(p *solve.Params) {
	p.CompactJobs, p.Proof.LargeDay, p.MostChainWork, p.CheapPricing = 0, 1, 1, p.ProofWork
}

// withJumpInValue makes the last priorities worth far less than the first, as the template has them.
func withJumpInValue(day *model.Day) *model.Day {
	for i := len(day.Priorities) / 2; i < len(day.Priorities); i++ {
		day.Priorities[i].Value /= 20
	}
	return day
}

func TestTheProofOfALargeDayEqualsBruteForce(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 60, func(t *testing.T, seed uint64) {
		day := withJumpInValue([]func(uint64) *model.Day{anyDay, daytest.Steered}[seed%2](seed))
		wantOptimumWith(t, day, daytest.Best(day), solve.Options{}.Tuned(asIfLarge))
	})
}

func TestAProofCutShortHasTrueBounds(t *testing.T) {
	needHiGHS(t)
	open := 0
	forSeeds(t, 40, func(t *testing.T, seed uint64) {
		day := withJumpInValue(anyDay(seed))
		best := daytest.Best(day)
		for work := int64(20_000); best != nil && work < 200_000; work *= 2 {
			plan, _ := planOrRefusal(t, day, solve.Options{SkipRemedies: true}.Tuned(func(p *solve.Params) {
				asIfLarge(p)
				p.ProofProbe, p.ProofWork = work, 0
			}))
			if plan == nil {
				continue // Without a search or a proof, a Must fly AMR can be missed.
			}
			if wantTrueBounds(t, day, plan, best); !plan.Optimal {
				open++
			}
		}
	})
	if open == 0 {
		t.Error("no proof was cut short")
	}
}

func TestAProofThatCanGetNoFurtherEnds(t *testing.T) {
	needHiGHS(t)
	// With no work to time a route, the tree runs out of nodes before it has proven anything.
	plan := mustPlan(t, demand.FieldDay(12, 1), solve.Options{SkipRemedies: true}.Tuned(func(p *solve.Params) {
		asIfLarge(p)
		p.Proof.ProofTiming, p.ProofProbe, p.ProofWork = 0, 1_000_000, 20_000_000
	}))
	if plan.Optimal {
		t.Error("the plan is called proven")
	}
}

func TestATimeLimitEndsASearchThatWouldGoOnForEver(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// The clock is a fake one, which moves only when the first report of progress sleeps.
		const limit = time.Hour
		began := time.Now()
		plan := mustPlan(t, demand.FieldDay(45, 1), solve.Options{
			Method: solve.Search, TimeLimit: limit, Cores: 1, SkipRemedies: true,
			Progress: func(solve.Progress) { time.Sleep(time.Until(began.Add(limit))) },
		})
		if took := time.Since(began); took != limit {
			t.Errorf("took %v, want %v", took, limit)
		}
		if plan.Optimal {
			t.Error("the plan is called proven")
		}
	})
}

func TestAFieldDayGivesOnePlanOnAnyNumberOfCores(t *testing.T) {
	day := demand.FieldDay(30, 4)
	one := mustPlan(t, day, solve.Options{Cores: 1, Effort: 0.1})
	if five := mustPlan(t, day, solve.Options{Cores: 5, Effort: 0.1}); !reflect.DeepEqual(one, five) {
		t.Errorf("five cores give another plan than one\n%s", daytest.Describe(day, one, five))
	}
}

func TestAFieldDayOfTwoDozenLegsIsProvenWithoutATimeLimit(t *testing.T) {
	needHiGHS(t)
	// The first day's value takes a second probe. The other needs enough work for the enumeration at its root.
	for _, seed := range []uint64{3, 8} {
		if plan := mustPlan(t, demand.FieldDay(24, seed), solve.Options{SkipRemedies: true}); !plan.Optimal {
			t.Errorf("seed %d: the objective is %v, and its bound %v", seed, plan.Objective, *plan.Bound)
		}
	}
}
