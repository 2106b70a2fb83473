package compare

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

// planned returns the request for a day, or nil if the day has no plan.
func planned(t *testing.T, day *model.Day, replan *model.Replan) *Request {
	t.Helper()
	plan, err := solve.Solve(t.Context(), day, solve.Options{Replan: replan})
	if _, unplannable := errors.AsType[model.Problems](err); unplannable {
		return nil
	} else if err != nil {
		t.Fatal(err)
	}
	return &Request{Day: day, Plan: plan, Replan: replan}
}

func run(t *testing.T, request *Request) (*Result, map[string]*model.Plan) {
	t.Helper()
	result, err := Run(t.Context(), *request)
	if err != nil {
		t.Fatalf("%v\n%s", err, daytest.Describe(request.Day, request.Plan))
	}
	plans := map[string]*model.Plan{}
	for _, alternative := range result.Alternatives {
		plans[alternative.Name] = alternative.Plan
	}
	return result, plans
}

// twoTeams can fly everything. On the cheapest plan, FAR rides through Bravo to drop NEAR, and Team 2 flies only LATE.
func twoTeams() *model.Day {
	day := daytest.Paper(
		daytest.AMR("FAR", 1, daytest.Leg(daytest.Alpha, daytest.Charlie, 800, 1200, 4)),
		daytest.AMR("NEAR", 2, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 1200, 4)),
		daytest.AMR("LATE", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 1900, 2000, 4)),
	)
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.Teams[1].Available = daytest.Between(1400, 2200)
	return day
}

func namesOf(result *Result) (names []string) {
	for _, alternative := range result.Alternatives {
		names = append(names, alternative.Name)
	}
	return names
}

func TestAlternativesOnPaper(t *testing.T) {
	result, plans := run(t, planned(t, twoTeams(), nil))
	if len(result.Alternatives) != 3 {
		t.Fatalf("alternatives = %q, want 3", namesOf(result))
	}
	if got := result.Alternatives[0].Name; got != MostValue {
		t.Errorf("the first is %q, want %q", got, MostValue)
	}
	if result.Own != 0 {
		t.Errorf("the workbook's own plan is number %d, want 0", result.Own)
	}
	reserve := plans[Reserve]
	if steps := reserve.Steps("Team 2"); len(steps) > 0 {
		t.Errorf("Team 2 has the steps %v, want it in reserve", steps)
	}
	if len(reserve.Spill) != 1 {
		t.Fatalf("the reserve spills %+v, want one AMR", reserve.Spill)
	}
	if got, want := reserve.Spill[0].Reason, "no room was found for it with Team 2 held in reserve"; got != want {
		t.Errorf("the reason is %q, want %q", got, want)
	}
	if got := timeAboard(plans[MostValue]); got != 90 {
		t.Errorf("%d minutes aboard on the cheapest plan, want 90", got)
	}
	if got := timeAboard(plans[ShortestRides]); got != 70 {
		t.Errorf("%d minutes aboard on the shortest rides, want 70", got)
	}
}

func TestAnAlternativeThatComesOutTheSameIsDropped(t *testing.T) {
	day := twoTeams()
	day.AMRs = day.AMRs[:1]
	result, _ := run(t, planned(t, day, nil))
	if len(result.Alternatives) != 1 {
		t.Errorf("alternatives = %q, want 1", namesOf(result))
	}
	for _, want := range []string{"already leaves Team 2 in reserve", "shorter rides"} {
		if !strings.Contains(strings.Join(result.Notes, " "), want) {
			t.Errorf("notes = %q, want %q in them", result.Notes, want)
		}
	}
}

func TestATeamThatMustFlyIsNotHeldBack(t *testing.T) {
	day := twoTeams()
	day.AMR("LATE").Decision = model.MustFly
	if _, plans := run(t, planned(t, day, nil)); len(plans[Reserve].Steps("Team 1")) > 0 {
		t.Errorf("the reserve:\n%s", daytest.Describe(day, plans[Reserve]))
	}
	day.Teams[0].End = daytest.Bravo
	result, plans := run(t, planned(t, day, nil))
	if plans[Reserve] != nil {
		t.Fatalf("a team that must fly to its End is held in reserve:\n%s", daytest.Describe(day, plans[Reserve]))
	}
	if want := "No team can be held"; !strings.Contains(result.Notes[0], want) {
		t.Errorf("the note is %q, want %q in it", result.Notes[0], want)
	}
}

func TestMostAMRsIsOfferedWhereItFliesMore(t *testing.T) {
	load := func(id model.AMRID, priority model.Rank, pax int) model.AMR {
		return daytest.AMR(id, priority, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, pax))
	}
	_, plans := run(t, planned(t, daytest.Paper(load("BIG", 1, 11), load("A", 4, 5), load("B", 4, 5)), nil))
	most := plans[MostAMRs]
	if most == nil {
		t.Fatalf("%s is not offered", MostAMRs)
	}
	if len(most.Spill) != 1 {
		t.Fatalf("it spills %+v, want one AMR", most.Spill)
	}
	if got := most.Spill[0].AMR; got != "BIG" {
		t.Errorf("it spills %s, want BIG", got)
	}
	if most.Optimal {
		t.Error("it is called optimal, though it gives up value")
	}
}

func TestMostValueLooksBeyondAReplan(t *testing.T) {
	day := daytest.Paper(daytest.AMR("OLD", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 1200, 11)))
	issued := planned(t, day, nil).Plan
	takeOff := issued.Rides()[0].TakeOff
	// The new AMR needs the team just when the old one has it, and is worth less than a move.
	day.AMRs = append(day.AMRs, daytest.AMR("NEW", 4, model.Leg{From: daytest.Alpha, To: daytest.Bravo, Window: model.Window{From: takeOff, Until: takeOff + 20}, Pax: 11}))
	day.Settings.MovePrice = new(5000 * model.Point)
	result, plans := run(t, planned(t, day, &model.Replan{Published: issued}))
	if got := result.Alternatives[result.Own].Name; got != CurrentPlan {
		t.Fatalf("the workbook's own plan is called %q, want %q", got, CurrentPlan)
	}
	for name, want := range map[string]int{CurrentPlan: 1, MostValue: 0} {
		if got := len(plans[name].Spill); got != want {
			t.Errorf("%s spills %d AMRs, want %d", name, got, want)
		}
	}
}

func TestAnEarlierAlternativeStaysUnlessItIsBeaten(t *testing.T) {
	request := planned(t, twoTeams(), nil)
	first, plans := run(t, request)
	request.Earlier = first.Alternatives
	if _, again := run(t, request); !maps.Equal(plans, again) {
		t.Error("an equal plan took the place of the earlier one")
	}
}

func TestStoppingKeepsWhatIsFinished(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	request := planned(t, twoTeams(), nil)
	request.Progress = func(alternative string) {
		if alternative == ShortestRides {
			stop()
		}
	}
	result, err := Run(ctx, *request)
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Alternatives) != 2 {
		t.Errorf("alternatives = %q, want 2", namesOf(result))
	}
	if want := "stopped early"; !strings.Contains(result.Notes[0], want) {
		t.Errorf("the note is %q, want %q in it", result.Notes[0], want)
	}
}

// bestWithout is the brute force's best plan with one team taken off the day.
func bestWithout(day *model.Day) (best daytest.Merit) {
	for i, team := range day.Teams {
		fewer := day.Clone()
		fewer.Teams = slices.Delete(fewer.Teams, i, i+1)
		if plan := daytest.Best(fewer); plan != nil && team.EndsAt() == team.Home && daytest.MeritOf(day, plan).Compare(best) > 0 {
			best = daytest.MeritOf(day, plan)
		}
	}
	return best
}

// leastTimeAboard is the brute force's, for a day on which just these AMRs must fly and only rides cost anything.
func leastTimeAboard(day *model.Day, flown map[model.AMRID]bool) model.Minutes {
	day = day.Clone()
	day.Settings.PassengerCost = model.PerHour(1)
	for i := range day.Teams {
		day.Teams[i].FlightCost, day.Teams[i].GroundCost, day.Teams[i].LaunchCost = 0, 0, 0
	}
	for i := range day.AMRs {
		day.AMRs[i].Decision = map[bool]model.Decision{true: model.MustFly, false: model.DoNotFly}[flown[day.AMRs[i].ID]]
	}
	return timeAboard(daytest.Best(day))
}

func TestAlternativesMatchTheBruteForce(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(60) {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		request := planned(t, day, nil)
		if request == nil {
			continue
		}
		result, plans := run(t, request)
		best, shortest := daytest.Best(day), plans[MostValue]
		for _, alternative := range result.Alternatives {
			seen[alternative.Name]++
			plan := alternative.Plan
			if err := model.Check(day, plan); err != nil {
				t.Fatalf("seed %d, %s: %v\n%s", seed, alternative.Name, err, daytest.Describe(day, plan))
			}
			if plan.Bound != nil && *plan.Bound < best.Objective {
				t.Fatalf("seed %d, %s: the bound is %v, want at least %v\n%s", seed, alternative.Name, *plan.Bound, best.Objective, daytest.Describe(day, plan, best))
			}
			if plan.Optimal && best.Objective-plan.Objective > provenWithin {
				t.Fatalf("seed %d, %s: %v is called optimal, want %v\n%s", seed, alternative.Name, plan.Objective, best.Objective, daytest.Describe(day, plan, best))
			}
		}
		if plan := plans[Reserve]; plan != nil && daytest.MeritOf(day, plan).Compare(bestWithout(day)) != 0 {
			t.Errorf("seed %d: the reserve has %v, the brute force %v", seed, daytest.MeritOf(day, plan), bestWithout(day))
		}
		if plans[ShortestRides] != nil {
			shortest = plans[ShortestRides]
		}
		if want := leastTimeAboard(day, model.FlownWhole(day, plans[MostValue])); timeAboard(shortest) != want {
			t.Errorf("seed %d: %d minutes aboard, the brute force %d", seed, timeAboard(shortest), want)
		}
	}
	for _, name := range []string{Reserve, ShortestRides} {
		if seen[name] == 0 {
			t.Errorf("no day offered %s, only %v", name, seen)
		}
	}
}

func TestEveryAlternativeLeavesThePastAsItWasFlown(t *testing.T) {
	alternatives := 0
	for seed := range uint64(60) {
		first := planned(t, daytest.Random(seed, daytest.SomeColumns(seed)...), nil)
		if first == nil {
			continue
		}
		day, _, now := daytest.Edited(first.Day, seed)
		issued := model.NewEdition(first.Day, first.Plan)
		day, _ = issued.Restore(day, now)
		request := planned(t, day, &model.Replan{Published: first.Plan, Now: &now})
		if request == nil {
			continue
		}
		result, _ := run(t, request)
		for _, alternative := range result.Alternatives[1:] {
			alternatives++
			if err := model.CheckReplan(day, first.Plan, alternative.Plan); err != nil {
				t.Errorf("seed %d, %s: %v", seed, alternative.Name, err)
			}
		}
	}
	if alternatives == 0 {
		t.Error("no replan had an alternative")
	}
}

func TestAnAMRThatLacksOnlyFlightHoursCanBeTraded(t *testing.T) {
	trip := func(id model.AMRID, priority model.Rank, at int) model.AMR {
		return daytest.AMR(id, priority, daytest.Leg(daytest.Alpha, daytest.Bravo, at, at+20, 4))
	}
	day := daytest.Paper(trip("HIGH", 1, 800), trip("A", 4, 1400), trip("B", 4, 1400))
	day.Teams[0].FlightTime = 60
	if _, plans := run(t, planned(t, day, nil)); plans[MostAMRs] == nil {
		t.Errorf("no alternative flies A and B:\n%s", daytest.Describe(day, plans[MostValue]))
	}
}
