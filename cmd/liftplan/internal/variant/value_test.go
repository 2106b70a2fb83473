package variant

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/internal/daytest"
	"liftplan/model"
)

// hop is an AMR of one leg that lands by the clock time.
func hop(id model.AMRID, priority model.Rank, by, pax int) model.AMR {
	return daytest.AMR(id, priority, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, by, pax))
}

func TestValueOfCountsMustFlyAndThenEachTier(t *testing.T) {
	day := daytest.Paper(hop("A", 1, 900, 1), hop("B", 3, 900, 1), hop("C", 4, 900, 1), hop("TOO BIG", 2, 900, 15))
	plan := daytest.Best(day)
	if got, want := ValueOf(day, plan), (Value{0, 104_000 * model.Point}); !slices.Equal(got, want) {
		t.Errorf("without tiers, the value is %v, want %v", got, want)
	}

	for i, tier := range []model.Tier{3, 2, 1, 1} {
		day.Priorities[i].Tier = tier
	}
	day.AMR("C").Decision, day.AMR("TOO BIG").Decision = model.MustFly, model.MustFly
	// Tier 2 flies nothing, but keeps its place, so that the values of different days line up.
	if got, want := ValueOf(day, plan), (Value{1, 4000 * model.Point, 0, 100_000 * model.Point}); !slices.Equal(got, want) {
		t.Errorf("with tiers, the value is %v, want %v", got, want)
	}
}

func TestAnAMRFlownInPartHasNoValue(t *testing.T) {
	day := daytest.Paper(hop("A", 1, 900, 1))
	plan := daytest.Best(day)
	day.AMRs[0] = daytest.AMR("A", 1, day.AMRs[0].Legs[0], daytest.Leg(daytest.Bravo, daytest.Alpha, 1000, 1100, 1))
	if got, want := ValueOf(day, plan), (Value{0, 0}); !slices.Equal(got, want) {
		t.Errorf("the value is %v, want %v", got, want)
	}
}

func TestAnEarlierPartOfAValueOutweighsAllLaterOnes(t *testing.T) {
	ascending := []Value{{0, 0, 0}, {0, 0, 900}, {0, 1, 0}, {0, 900, 900}, {1, 0, 0}}
	for i, a := range ascending {
		for j, b := range ascending {
			if got, want := a.Compare(b), min(max(i-j, -1), 1); got != want {
				t.Errorf("%v.Compare(%v) = %d, want %d", a, b, got, want)
			}
		}
	}
}

func TestPlusAddsPartByPart(t *testing.T) {
	a, b := Value{1, 20}, Value{3, 400}
	if got, want := a.Plus(b), (Value{4, 420}); !slices.Equal(got, want) {
		t.Errorf("the sum is %v, want %v", got, want)
	}
	if diff := cmp.Diff([]Value{{1, 20}, {3, 400}}, []Value{a, b}); diff != "" {
		t.Errorf("the terms have changed:\n%s", diff)
	}
	if got := Value(nil).Plus(b); !slices.Equal(got, b) {
		t.Errorf("nil plus %v is %v", b, got)
	}
}

// priced returns a Reprice function that gives some AMRs new values, in points.
func priced(values map[model.AMRID]float64) func(*model.AMR, *model.Priority) {
	return func(amr *model.AMR, priority *model.Priority) {
		if value, changes := values[amr.ID]; changes {
			priority.Value = model.Points(value)
		}
	}
}

func ranksOf(day *model.Day) map[model.AMRID]model.Rank {
	ranks := map[model.AMRID]model.Rank{}
	for _, amr := range day.AMRs {
		ranks[amr.ID] = amr.Priority
	}
	return ranks
}

func TestRepriceGivesEachChangeOnePriorityWhateverTheOrderOfRows(t *testing.T) {
	day := daytest.Paper(hop("A", 1, 900, 1), hop("B", 1, 900, 1), hop("C", 1, 900, 1), hop("D", 2, 900, 1), hop("E", 1, 900, 1), hop("F", 0, 900, 1))
	values := map[model.AMRID]float64{"A": 7, "B": 8, "C": 7, "D": 7, "F": 7}
	// D has another priority's teams and limits, E does not change, and F has no priority to change.
	want := map[model.AMRID]model.Rank{"A": 5, "B": 6, "C": 5, "D": 7, "E": 1, "F": 0}
	for _, order := range []string{"as typed", "reversed"} {
		varied := Reprice(day, priced(values))
		if diff := cmp.Diff(want, ranksOf(varied)); diff != "" {
			t.Errorf("rows %s: the ranks differ:\n%s", order, diff)
		}
		for id, value := range map[model.AMRID]float64{"A": 7, "B": 8, "C": 7, "D": 7, "E": 100_000} {
			if got := varied.Value(varied.AMR(id)); got != model.Points(value) {
				t.Errorf("rows %s: %s is worth %v, want %v", order, id, got, value)
			}
		}
		slices.Reverse(day.AMRs)
	}
}

func TestRepriceKeepsTiersApartAndKeepsTheMaxDelay(t *testing.T) {
	day := daytest.Paper(hop("A", 1, 900, 1), hop("B", 1, 900, 1))
	day.Priorities[0].MaxDelay = new(model.Minutes(15))
	tiers := map[model.AMRID]model.Tier{"A": 2, "B": 3}
	varied := Reprice(day, func(amr *model.AMR, priority *model.Priority) { priority.Tier = tiers[amr.ID] })
	for _, amr := range varied.AMRs {
		want := day.Priorities[0]
		want.Rank, want.Tier = amr.Priority, tiers[amr.ID]
		if diff := cmp.Diff(&want, varied.Priority(amr.Priority)); diff != "" {
			t.Errorf("the priority of %s differs:\n%s", amr.ID, diff)
		}
	}
}

func TestTheSameTeamsMayCarryARepricedAMR(t *testing.T) {
	day := daytest.Paper(hop("A", 1, 900, 1))
	day.Teams = []model.Team{daytest.Team("For 1"), daytest.Team("For 2"), daytest.Team("For all")}
	day.Teams[0].Priorities, day.Teams[1].Priorities = []model.Rank{1}, []model.Rank{2}
	varied := Reprice(day, priced(map[model.AMRID]float64{"A": 7}))
	for team, want := range map[model.TeamName][]model.Rank{"For 1": {1, 5}, "For 2": {2}, "For all": nil} {
		if got := varied.Team(team).Priorities; !slices.Equal(got, want) {
			t.Errorf("the team %q carries the priorities %v, want %v", team, got, want)
		}
	}
}

func TestRepriceKeepsTheMovePrice(t *testing.T) {
	for name, setting := range map[string]*model.Score{"the default": nil, "a typed price": new(3 * model.Point)} {
		day := daytest.Paper(hop("A", 1, 900, 1))
		day.Settings.MovePrice = setting
		if got, want := Reprice(day, priced(map[model.AMRID]float64{"A": 7})).MovePrice(), day.MovePrice(); got != want {
			t.Errorf("%s: the move price is %v, want %v", name, got, want)
		}
	}
}

func TestRepriceLeavesTheRealDayAlone(t *testing.T) {
	day := daytest.Paper(hop("B", 1, 900, 1), hop("A", 1, 900, 1))
	day.Teams[0].Priorities = []model.Rank{1}
	before := daytest.Describe(day)
	Reprice(day, func(amr *model.AMR, priority *model.Priority) { amr.Decision, priority.Value = model.DoNotFly, 1 })
	if diff := cmp.Diff(before, daytest.Describe(day)); diff != "" {
		t.Errorf("the day has changed:\n%s", diff)
	}
	if got := day.Settings.MovePrice; got != nil {
		t.Errorf("the day has the move price %v, want it blank", *got)
	}
}

func TestAddPriorityTakesTheRankAfterTheLast(t *testing.T) {
	day := &model.Day{Priorities: []model.Priority{{Rank: 9, Value: 5}, {Rank: 2, Value: 70, Mission: "Resupply"}}}
	if got := AddPriority(day, day.Priorities[1]); got != 10 {
		t.Errorf("the rank is %d, want 10", got)
	}
	want := []model.Priority{{Rank: 9, Value: 5}, {Rank: 2, Value: 70, Mission: "Resupply"}, {Rank: 10, Value: 70, Mission: "Resupply"}}
	if diff := cmp.Diff(want, day.Priorities); diff != "" {
		t.Errorf("the priorities differ:\n%s", diff)
	}
}

func TestRestateMeasuresAVariantsPlanOnTheRealDay(t *testing.T) {
	// Only one of these fits the aircraft.
	day := daytest.Paper(hop("Z", 2, 820, 11), hop("LOW", 4, 820, 11), hop("Y", 2, 820, 11), hop("ZZ", 1, 820, 11))
	found := daytest.Best(Reprice(day, priced(map[model.AMRID]float64{"LOW": 500_000})))
	found.Bound, found.ValueBound, found.Optimal = new(found.Objective), new(500_000*model.Point), true
	found.Spill[0].Reason = "true only of the variant"
	before := *found
	before.Spill = slices.Clone(found.Spill)

	want := *found
	want.Objective -= (500_000 - 1000) * model.Point
	want.Bound, want.ValueBound, want.Optimal = nil, nil, false
	want.Spill = []model.Spill{{AMR: "ZZ"}, {AMR: "Y"}, {AMR: "Z"}}
	if diff := cmp.Diff(&want, Restate(day, found)); diff != "" {
		t.Errorf("the restated plan differs:\n%s", diff)
	}
	if diff := cmp.Diff(&before, found); diff != "" {
		t.Errorf("the variant's plan has changed:\n%s", diff)
	}
}

func TestLacksRoomTellsHoursThatOthersTakeFromHoursThatAreTooFew(t *testing.T) {
	late := daytest.AMR("LATE", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 1400, 1430, 1))
	// Each AMR by itself takes an hour of running.
	for hours, want := range map[model.Minutes]bool{50: false, 70: true} {
		day := daytest.Paper(hop("EARLY", 1, 830, 1), late)
		day.Teams[0].FlightTime = hours
		plan, err := Planner{}.Quick(t.Context(), Task{Day: day})
		if err != nil {
			t.Fatal(err)
		}
		spill := *FindSpill(plan, "LATE")
		if spill.Cause != model.CauseFlightHours {
			t.Errorf("with %d min: the cause is %q, want the flight hours", hours, spill.Cause)
		}
		if spill.Reason = "other words"; LacksRoom(spill) != want {
			t.Errorf("with %d min: LacksRoom is %t, want %t", hours, !want, want)
		}
	}
}
