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
				t.Errorf("the routes change, with Now %v and Wake %t\n%s", replan.Now, replan.Wake, daytest.Describe(day, published, plan))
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
		defer describeOnFailure(t, day, published, plan)
		if err := model.CheckReplan(day, published, plan); err != nil {
			t.Error(err)
		}
		if plan.Now == nil {
			t.Fatalf("the plan has no Now, want %v", now)
		}
		if *plan.Now != now {
			t.Errorf("the plan's Now is %v, want %v", *plan.Now, now)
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
		defer describeOnFailure(t, day, published, plan, best)
		if *plan.Bound < best.Objective {
			t.Errorf("the bound %v leaves out a plan of %v that moves more", *plan.Bound, best.Objective)
		}
		if plan.Optimal && plan.Objective < best.Objective-model.Points(0.01) {
			t.Errorf("%v is called optimal, but a plan that moves more has %v", plan.Objective, best.Objective)
		}
		// A leg pays once for another team and once for other times.
		least := daytest.MeritOf(day, best)
		least[len(least)-1] -= 2*day.MovePrice()*model.Score(len(published.Rides())) + model.Points(0.01)
		if got := daytest.MeritOf(day, plan); got.Compare(least) < 0 {
			t.Errorf("the merit is %v, want at least %v", got, least)
		}
	})
}

// A group flies out from 0800 to 0820, the team shuts down at Bravo from 0830, and the group flies back from 1000 to 1020.
func TestEditsThatReachIntoThePast(t *testing.T) {
	for _, c := range []struct {
		name string
		now  int
		edit func(*model.Day)
	}{
		{"a finished team's Endurance is cut", 1200, func(d *model.Day) { d.Teams[0].Endurance = 30 }},
		{"a group in the air is given another To", 1010, func(d *model.Day) { d.AMRs[0].Legs[1].To = daytest.Charlie }},
		{"a shutdown under way must be longer", 900, func(d *model.Day) { d.Teams[0].Shutdown = 120 }},
		{"a shift that has begun is put later", 830, func(d *model.Day) { d.Teams[0].Available.From = daytest.At(930) }},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 4), daytest.Leg(daytest.Bravo, daytest.Alpha, 1000, 1020, 4)))
			published, options := mustPlan(t, day, quickSearch), quickSearch
			options.Replan = &model.Replan{Published: published, Now: new(daytest.At(c.now))}
			c.edit(day)
			if err := model.CheckReplan(day, published, mustPlan(t, day, options)); err != nil {
				t.Error(err)
			}
		})
	}
}

// teamEdits are edits of which daytest.HasWayOn knows nothing, so only the checker judges what follows them.
var teamEdits = []func(day *model.Day, team *model.Team){
	func(*model.Day, *model.Team) {},
	func(day *model.Day, team *model.Team) { team.Turn += day.Settings.Period },
	func(day *model.Day, team *model.Team) { team.Shutdown += 2 * day.Settings.Period },
	func(day *model.Day, team *model.Team) { team.Refuel += day.Settings.Period },
	func(day *model.Day, team *model.Team) { team.Available.From += model.Time(4 * day.Settings.Period) },
	func(day *model.Day, team *model.Team) { team.End = day.HLZs[1].Name },
	func(day *model.Day, team *model.Team) { team.Home = day.HLZs[2].Name },
	func(_ *model.Day, team *model.Team) { team.Seats = 20 },
	func(_ *model.Day, team *model.Team) { team.Seats = 5 },
	func(_ *model.Day, team *model.Team) { team.Priorities = []model.Rank{1} },
	func(_ *model.Day, team *model.Team) { team.Name += "a" },
}

func TestAReplanCanBeReplanned(t *testing.T) {
	replans := 0
	forSeeds(t, 40, func(t *testing.T, seed uint64) {
		day, published := publishedDay(t, seed)
		var latest model.Time
		for round := uint64(0); round < 3 && published != nil && len(day.AMRs) > 0; round++ {
			edited, edit, now := daytest.Edited(day, 3*seed+round)
			latest = max(latest+1, now)
			at := (seed + 5*round) % uint64(len(teamEdits))
			teamEdits[at](edited, &edited.Teams[seed%uint64(len(edited.Teams))])
			t.Logf("%s, team edit %d, now %v", edit, at, latest)
			replan := &model.Replan{Published: published, Now: new(latest), Wake: seed%2 == 0}
			plan, _ := planOrRefusal(t, edited, solve.Options{Replan: replan})
			if plan == nil {
				continue
			}
			replans++
			overlooked := slices.ContainsFunc(plan.Spill, func(s model.Spill) bool { return strings.Contains(s.Reason, "there is room") })
			if err := model.CheckReplan(edited, published, plan); err != nil {
				t.Fatalf("%v\n%s", err, daytest.Describe(edited, published, plan))
			}
			if overlooked && plan.Optimal {
				t.Fatalf("the plan is called optimal, yet there is room for a spill\n%s", daytest.Describe(edited, published, plan))
			}
			day, published = edited, plan
		}
	})
	wantAtLeast(t, "replans that were not refused", replans, 70)
}

// Twenty passengers fly in two lifts of ten, the first from 0800 to 0820.
func TestASplitLegEditedAfterItsFirstLiftCarriesEveryoneOnce(t *testing.T) {
	for name, c := range map[string]struct {
		pax, seats int
		want       []int
	}{
		"more passengers":       {22, 11, []int{10, 6, 6}},
		"one more passenger":    {21, 11, []int{10, 11}},
		"fewer passengers":      {14, 11, []int{10, 4}},
		"few enough for a lift": {11, 11, []int{10, 1}},
		"nobody is left":        {9, 11, []int{10}},
		"more seats":            {20, 30, []int{10, 10}},
		"fewer seats":           {20, 7, []int{10, 5, 5}},
	} {
		t.Run(name, func(t *testing.T) {
			day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 1200, 20)))
			day.AMRs[0].Legs[0].CanSplit, day.Teams[0].Available.From = true, daytest.At(750)
			plan, options := mustPlan(t, day, quickSearch), quickSearch
			first := plan.Rides()[0]
			day.AMRs[0].Legs[0].Pax, day.Teams[0].Seats = c.pax, c.seats
			// The second replan comes after the next lift has left too.
			for _, now := range []model.Time{first.Landing, first.Landing.Add(70)} {
				options.Replan = &model.Replan{Published: plan, Now: &now}
				plan = mustPlan(t, day, options)
				var got []int
				for _, ride := range plan.Rides() {
					got = append(got, ride.Pax)
				}
				if !slices.Equal(got, c.want) {
					t.Fatalf("at %v: lifts of %v, want %v\n%s", now, got, c.want, daytest.Describe(day, plan))
				}
				wantNoSpill(t, plan)
			}
		})
	}
}

func wantOneProblem(t *testing.T, problems []model.Problem, text string) {
	t.Helper()
	if len(problems) != 1 {
		t.Errorf("got %d problems, want one with %q: %v", len(problems), text, problems)
	} else if got := problems[0].Message; !strings.Contains(got, text) {
		t.Errorf("got %q, want a message with %q", got, text)
	}
}

func TestAnEditToALegThatHasFlownIsWarnedOf(t *testing.T) {
	for want, edit := range map[string]func(*model.Leg){
		"to land at 0820, before its Earliest arrival": func(l *model.Leg) { l.Window.Until, l.EarliestArrival = daytest.At(1100), new(daytest.At(1000)) },
		"with 4 pax, not 6":                            func(l *model.Leg) { l.Pax = 6 },
		"with 0 lb of cargo, not 500":                  func(l *model.Leg) { l.Cargo = 500 },
		"from Alpha, not from Charlie":                 func(l *model.Leg) { l.From = daytest.Charlie },
		"and got off at Bravo, not at Charlie":         func(l *model.Leg) { l.To = daytest.Charlie },
	} {
		day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 4)))
		options := quickSearch
		options.Replan = &model.Replan{Published: mustPlan(t, day, quickSearch), Now: new(daytest.At(900))}
		edit(&day.AMRs[0].Legs[0])
		wantOneProblem(t, mustPlan(t, day, options).Notes, "R1 leg 1 took off at 0800 "+want)
	}
}

// At 0810 a group is in the air to Bravo. The team then needs Alpha's fuel on its way to end at Delta.
func TestATrappedTeamIsToldTheEditThatFreesIt(t *testing.T) {
	for want, edit := range map[string]func(*model.Day){
		"by 0900. Make its Available until 1050 or later":             func(d *model.Day) { d.Teams[0].Available.Until = daytest.At(900) },
		"within its flight hours. Make its Flight hours 3:00 or more": func(d *model.Day) { d.Teams[0].FlightTime = 60 },
		"without landing at Alpha, which is closed. Keep Alpha open":  func(d *model.Day) { d.HLZs[0].Hours = new(daytest.Between(600, 805)) },
		"with the time, flight hours and fuel that it has left":       func(d *model.Day) { d.Teams[0].Endurance = 50 },
	} {
		day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 4)))
		day.HLZs, day.Teams[0].End = append(day.HLZs, model.HLZ{Name: daytest.Delta}), daytest.Delta
		daytest.Join(day.FlightTimes, daytest.Alpha, daytest.Delta, 100)
		replan := &model.Replan{Published: mustPlan(t, day, quickSearch), Now: new(daytest.At(810))}
		edit(day)
		wantOneProblem(t, solve.CheckReplan(day, replan), want)
	}
}
