package solve_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

// publishedDay returns a random day with nothing that must fly, and its plan, or nil if it has none.
func publishedDay(t *testing.T, seed uint64) (*model.Day, *model.Plan) {
	t.Helper()
	day := daytest.Random(seed, slices.DeleteFunc(daytest.SomeColumns(seed), func(c daytest.Column) bool { return c == daytest.Decision })...)
	plan, _ := planOrRefusal(t, day, solve.Options{SkipRemedies: true})
	return day, plan
}

func TestWithNoEditNothingChanges(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 25, func(t *testing.T, seed uint64) {
		day, published := publishedDay(t, seed)
		if published == nil {
			return
		}
		_, _, now := daytest.Edited(day, seed)
		for _, replan := range []*model.Replan{{Published: published}, {Published: published, Now: &now}, {Published: published, Now: &now, Wake: true}} {
			if plan := mustPlan(t, day, solve.Options{Replan: replan}); !reflect.DeepEqual(plan.Routes, published.Routes) {
				t.Error(daytest.Describe(day, published, plan))
			}
		}
	})
}

func TestAfterAnEditThePastStandsOrTheErrorIsTrue(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, seed uint64) {
		before, published := publishedDay(t, seed)
		if published == nil {
			return
		}
		day, edit, now := daytest.Edited(before, seed)
		t.Log(edit)
		options := solve.Options{Replan: &model.Replan{Published: published, Now: &now, Wake: true}}
		plan, problems := planOrRefusal(t, day, options)
		if plan == nil {
			wantTrueRefusal(t, day, options.Replan, problems)
			return
		}
		if err := model.CheckReplan(day, published, plan); err != nil || plan.Now == nil || *plan.Now != now {
			t.Errorf("%v\n%s", err, daytest.Describe(day, published, plan))
		}
		if solve.CanProve() {
			tryRemedies(t, day, plan, options)
		}
	})
}

func wantTrueRefusal(t *testing.T, day *model.Day, replan *model.Replan, problems model.Problems) {
	t.Helper()
	deletedAboard := slices.ContainsFunc(replan.Published.Rides(), func(r model.Ride) bool {
		return day.AMR(r.AMR) == nil && r.TakeOff < *replan.Now && *replan.Now < r.Landing
	})
	for _, problem := range problems {
		trapped := slices.ContainsFunc(day.Teams, func(team model.Team) bool {
			return strings.Contains(problem.Message, string(team.Name)) && !daytest.HasWayOn(day, replan.Published, &team, *replan.Now)
		})
		if problem.Severity == model.Error && !trapped && !deletedAboard {
			t.Errorf("untrue: %s\n%s", problem.Message, daytest.Describe(day, replan.Published))
		}
	}
}

func TestAReplanWithNoNowLosesNoMoreThanItsMovesCost(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 25, func(t *testing.T, seed uint64) {
		before, published := publishedDay(t, seed)
		if published == nil {
			return
		}
		day, edit, _ := daytest.Edited(before, seed)
		t.Log(edit)
		plan, problems := planOrRefusal(t, day, solve.Options{Replan: &model.Replan{Published: published}})
		best := daytest.Best(day)
		if (plan == nil) != (best == nil) {
			t.Fatalf("the replan and the brute force disagree on whether there is a plan: %v\n%s", problems, daytest.Describe(day, plan, best))
		}
		if plan == nil {
			return
		}
		// A leg pays once for another team and once for other times.
		least := daytest.MeritOf(day, best)
		least[len(least)-1] -= 2*day.MovePrice()*model.Score(len(published.Rides())) + model.Points(0.01)
		if daytest.MeritOf(day, plan).Compare(least) < 0 {
			t.Error(daytest.Describe(day, published, plan, best))
		}
	})
}

func TestAFinishedTeamIsNotJudgedByItsNewEndurance(t *testing.T) {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 830, 4)))
	published := mustPlan(t, day, quickSearch)
	day.Teams[0].Endurance = 30
	options := quickSearch
	options.Replan = &model.Replan{Published: published, Now: new(daytest.At(1200))}
	if plan := mustPlan(t, day, options); !reflect.DeepEqual(plan.Routes, published.Routes) {
		t.Error(daytest.Describe(day, published, plan))
	}
}
