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

// issuedDay returns a random day on which moves are free, and its plan, or nil if it has none.
func issuedDay(t *testing.T, seed uint64) (*model.Day, *model.Plan) {
	t.Helper()
	day := anyDay(seed)
	if seed%2 == 0 {
		day = daytest.Steered(seed / 2)
	}
	day.Settings.MovePrice = new(model.Score)
	plan, _ := planOrRefusal(t, day, solve.Options{SkipRemedies: true})
	return day, plan
}

// replanAt returns the checked replan, or nil if the day is refused.
func replanAt(t *testing.T, day *model.Day, published *model.Plan, now model.Time) *model.Plan {
	t.Helper()
	defer func() {
		if t.Failed() {
			t.Logf("at %v, from\n%s", now, daytest.Describe(day, published))
		}
	}()
	plan, problems := planOrRefusal(t, day, solve.Options{Replan: &model.Replan{Published: published, Now: &now, Wake: true}, SkipRemedies: true})
	if plan == nil {
		t.Log(problems)
		return nil
	}
	if err := model.CheckReplan(day, published, plan); err != nil {
		t.Fatalf("%v\n%s", err, daytest.Describe(day, plan))
	}
	for _, note := range plan.Notes {
		if strings.Contains(note.Message, "%!") {
			t.Error(note.Message)
		}
	}
	return plan
}

// wantBestReplan holds a replan to the brute force. Nothing that keeps what rule 32 protects does better,
// and an AMR that has begun is left unfinished only for those that may go before it.
func wantBestReplan(t *testing.T, day *model.Day, published, plan *model.Plan) {
	t.Helper()
	flown, begun, open := model.FlownWhole(day, plan), map[model.AMRID]bool{}, map[model.AMRID]bool{}
	for _, ride := range plan.Rides() {
		if plan.IsFact(ride.Team, ride.TakeOff) {
			begun[ride.AMR] = true
		} else {
			open[ride.AMR] = true
		}
	}
	for _, spill := range plan.Spill {
		if open[spill.AMR] {
			// Only its stranded group is flown, which the brute force does not try.
			return
		}
	}
	unfinished := slices.DeleteFunc(slices.Clone(day.AMRs), func(amr model.AMR) bool { return !begun[amr.ID] || flown[amr.ID] && !open[amr.ID] })
	mayGoBefore := func(id model.AMRID, other *model.AMR) bool {
		a, b := day.Priority(day.AMR(id).Priority), day.Priority(other.Priority)
		return begun[id] || day.AMR(id).Decision == model.MustFly || a.Tier < b.Tier || b.Tier == 0 && a.Value >= 5*b.Value
	}
	best := daytest.BestReplan(day, published, plan, func(id model.AMRID) bool {
		return flown[id] && (day.AMR(id).Decision == model.MustFly || slices.ContainsFunc(unfinished, func(other model.AMR) bool { return mayGoBefore(id, &other) }))
	})
	if best == nil {
		t.Fatalf("the brute force finds no plan\n%s", daytest.Describe(day, published, plan))
	}
	merit := daytest.MeritOf(day, plan)
	if err := model.CheckReplan(day, published, best); err != nil {
		t.Fatalf("the brute force's plan is illegal: %v\n%s", err, daytest.Describe(day, published, plan, best))
	}
	bestMerit := daytest.MeritOf(day, best)
	if bestMerit.Compare(merit) < 0 {
		t.Fatalf("the merit %v beats the brute force's %v\n%s", merit, bestMerit, daytest.Describe(day, published, plan, best))
	}
	if !plan.Optimal {
		t.Fatalf("the replan is not proven\n%s", daytest.Describe(day, published, plan, best))
	}
	if merit[len(merit)-1] += model.Points(0.01); bestMerit.Compare(merit) > 0 {
		t.Fatalf("the merit is %v, want the brute force's %v\n%s", daytest.MeritOf(day, plan), bestMerit, daytest.Describe(day, published, plan, best))
	}
	for _, amr := range unfinished {
		if flown[amr.ID] {
			continue
		}
		if better := daytest.BestReplan(day, published, plan, func(id model.AMRID) bool { return id == amr.ID || flown[id] && mayGoBefore(id, &amr) }); better != nil {
			t.Fatalf("%s has begun, and can be finished\n%s", amr.ID, daytest.Describe(day, published, plan, better))
		}
	}
}

func TestAfterAnEditTheReplanIsTheBestFromNowOn(t *testing.T) {
	needHiGHS(t)
	replans := 0
	forSeeds(t, 40, func(t *testing.T, seed uint64) {
		before, published := issuedDay(t, seed)
		if published == nil {
			return
		}
		day, edit, now := daytest.Edited(before, seed)
		t.Log(edit)
		if seed%3 == 0 {
			day.Settings.Notice = new(2 * day.Settings.Period)
		}
		if plan := replanAt(t, day, published, now); plan != nil {
			replans++
			wantBestReplan(t, day, published, plan)
		}
	})
	wantAtLeast(t, "replans that were not refused", replans, 20)
}

// Each replan is issued, and upset in its turn.
func TestAfterEventsTheReplanIsTheBestFromNowOn(t *testing.T) {
	needHiGHS(t)
	replans := 0
	forSeeds(t, 50, func(t *testing.T, seed uint64) {
		day, published := issuedDay(t, seed)
		var now model.Time
		for round := uint64(0); round < 3 && published != nil; round++ {
			upset, later := daytest.Upset(day, published, 3*seed+round, now)
			plan := replanAt(t, upset, published, later)
			if plan == nil {
				continue
			}
			replans++
			wantBestReplan(t, upset, published, plan)
			wantTakenInOnce(t, upset, plan, later.Add(model.Minutes(seed%4)*upset.Settings.Period))
			day, published, now = upset, plan, later
		}
	})
	wantAtLeast(t, "replans that were not refused", replans, 80)
}

// wantTakenInOnce replans with no new event, and finds that the old ones do no more harm.
func wantTakenInOnce(t *testing.T, day *model.Day, published *model.Plan, now model.Time) {
	t.Helper()
	again := replanAt(t, day, published, now)
	if again == nil {
		t.Fatalf("with no new event, the day is refused at %v\n%s", now, daytest.Describe(day, published))
	}
	if got, want := again.Facts.Stranded, published.Facts.Stranded; !reflect.DeepEqual(got, want) {
		t.Fatalf("with no new event, the stranded at %v are %+v, want %+v\n%s", now, got, want, daytest.Describe(day, published, again))
	}
	if got, want := model.ValueFlown(day, again), model.ValueFlown(day, published); got < want {
		t.Fatalf("with no new event, the value at %v is %v, want at least %v\n%s", now, got, want, daytest.Describe(day, published, again))
	}
}

// Here moves have their price, shutdowns stand unless there is a Notice, and some edits come between the events.
func TestAReplanThatHasTakenInItsEventsStands(t *testing.T) {
	needHiGHS(t)
	replans := 0
	forSeeds(t, 30, func(t *testing.T, seed uint64) {
		day, published := publishedDay(t, seed)
		var now model.Time
		for round := uint64(0); round < 3 && published != nil && len(day.AMRs) > 0; round++ {
			upset := day
			if (seed+round)%3 == 0 {
				upset, _, _ = daytest.Edited(day, seed+round)
			}
			upset, later := daytest.Upset(upset, published, 3*seed+round, now)
			replan := &model.Replan{Published: published, Now: &later}
			if seed%5 == 0 && round == 0 {
				replan.Now = nil
			}
			t.Logf("at %v, from\n%s", replan.Now, daytest.Describe(upset, published))
			plan, _ := planOrRefusal(t, upset, solve.Options{Replan: replan, SkipRemedies: true})
			if plan == nil {
				continue
			}
			replans++
			again := mustPlan(t, upset, solve.Options{Replan: &model.Replan{Published: plan, Now: plan.Now}, SkipRemedies: true})
			// A group that was dropped for want of notice has no issued take-off to be early for the next time.
			regained := upset.Settings.Notice != nil && model.ValueFlown(upset, again) > model.ValueFlown(upset, plan)
			if !regained && !reflect.DeepEqual(again.Routes, plan.Routes) {
				t.Fatalf("with no new event, the routes change\n%s", daytest.Describe(upset, plan, again))
			}
			if day, published = upset, plan; plan.Now != nil {
				now = *plan.Now
			}
		}
	})
	wantAtLeast(t, "replans that were not refused", replans, 50)
}

func TestADownWithNoPlanIssuedIsPlannedRound(t *testing.T) {
	needHiGHS(t)
	forSeeds(t, 20, func(t *testing.T, seed uint64) {
		day := daytest.Random(seed, daytest.Breaks)
		day.Events = day.Events[:1]
		down := &day.Events[0]
		down.Kind, down.HLZ = model.Down, []model.HLZName{"", daytest.Bravo}[seed%2]
		if seed%3 == 0 {
			down.From = model.OpenStart
		}
		if seed%5 < 2 {
			down.Until = model.OpenEnd
		}
		plan, problems := planOrRefusal(t, day, solve.Options{SkipRemedies: true})
		best := daytest.Best(day)
		defer describeOnFailure(t, day, plan, best)
		if (plan == nil) != (best == nil) {
			t.Fatalf("there is a plan: %t, but by brute force: %t. %v", plan != nil, best != nil, problems)
		}
		if plan != nil && max(best.Objective-plan.Objective, plan.Objective-best.Objective) > model.Points(0.01) {
			t.Errorf("the objective is %v, want %v", plan.Objective, best.Objective)
		}
	})
}
