package sndp

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
	"liftplan/templates"
)

var days = flag.Uint64("days", 24, "how many random days to try")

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
			if !plan.Optimal {
				t.Error("the plan is not proven")
			}
			if math.Abs(plan.Objective.Float()-trap.Optimum) > 0.006 {
				t.Errorf("the objective is %v, want %.2f", plan.Objective, trap.Optimum)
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
		case best == nil:
			t.Fatalf("seed %d: sndp has a plan, and the brute force has none\n%s", seed, daytest.Describe(day, plan))
		case err != nil:
			t.Fatalf("seed %d: %v\n%s", seed, err, daytest.Describe(day, best))
		case !plan.Optimal:
			t.Fatalf("seed %d: the plan is not proven\n%s", seed, daytest.Describe(day, plan, best))
		case daytest.MeritOf(day, plan).Compare(daytest.MeritOf(day, best)) != 0:
			t.Fatalf("seed %d: the merit is %v, want %v\n%s", seed, daytest.MeritOf(day, plan), daytest.MeritOf(day, best), daytest.Describe(day, plan, best))
		}
	}
}

func TestTransfersNeverDoWorse(t *testing.T) {
	// With transfers a few days take half a minute to prove. This effort gives those up.
	const effort = 0.02
	var compared uint64
	for seed := range *days / 2 {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		best := daytest.Best(day)
		if best == nil {
			continue
		}
		plan, err := solved(t.Context(), t, day, Options{Transfers: true, Effort: effort})
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, daytest.Describe(day))
		}
		if !plan.Optimal {
			continue
		}
		if compared++; daytest.MeritOf(day, plan).Compare(daytest.MeritOf(day, best)) < 0 {
			t.Fatalf("seed %d: got %v, below %v\n%s", seed, plan.Objective, best.Objective, daytest.Describe(day, plan, best))
		}
	}
	if compared < *days/4 {
		t.Errorf("only %d of %d days were proven", compared, *days/2)
	}
}

func TestRowOrderChangesNothing(t *testing.T) {
	for seed := range uint64(6) {
		day := daytest.Random(seed)
		if daytest.Best(day) == nil {
			continue
		}
		straight, err := solved(t.Context(), t, day, Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		shuffled, err := solved(t.Context(), t, daytest.Shuffled(day, seed), Options{})
		if err != nil {
			t.Fatalf("seed %d, shuffled: %v", seed, err)
		}
		if !reflect.DeepEqual(straight.Routes, shuffled.Routes) {
			t.Errorf("seed %d: the plans differ\n%s", seed, daytest.Describe(day, straight, shuffled))
		}
	}
}

// relay needs two teams for its one leg: one flies only Alpha and Bravo, the other only Bravo and Charlie.
func relay(latest int) *model.Day {
	day := daytest.Paper(daytest.AMR("A", 1, daytest.Leg(daytest.Alpha, daytest.Charlie, 700, latest, 4)))
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.Teams[0].Aircraft, day.Teams[1].Aircraft, day.Teams[1].Home = "west", "east", daytest.Charlie
	day.AircraftTimes = map[string]model.Matrix{"west": {}, "east": {}}
	daytest.Join(day.AircraftTimes["west"], daytest.Alpha, daytest.Bravo, 20)
	daytest.Join(day.AircraftTimes["east"], daytest.Bravo, daytest.Charlie, 20)
	return day
}

func TestTransfers(t *testing.T) {
	for _, c := range []struct {
		latest    int
		transfers bool
		want      string
	}{
		{750, true, "99990.17"}, // four flights of 2, four turns of 1/3, and 50 minutes on the way
		{740, true, "0.00"},     // no time for the turn between the teams
		{750, false, "0.00"},
	} {
		plan, err := solved(t.Context(), t, relay(c.latest), Options{Transfers: c.transfers})
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		if !plan.Optimal {
			t.Errorf("%+v: the plan is not proven", c)
		}
		if got := plan.Objective.String(); got != c.want {
			t.Errorf("%+v: the objective is %s, want %s", c, got, c.want)
		}
	}
}

func TestCutShortGivesALegalPlanAndATrueBound(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	day := daytest.Paper(daytest.AMR("A", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 700, 900, 4)))
	day.Teams[0].End = daytest.Charlie
	for ctx, effort := range map[context.Context]float64{ended: 1, t.Context(): 1e-6} {
		plan, err := solved(ctx, t, day, Options{Effort: effort})
		if err != nil {
			t.Fatalf("effort %v: %v", effort, err)
		}
		if plan.Optimal {
			t.Errorf("effort %v: the plan is called proven", effort)
		}
		if best := daytest.Best(day).Objective; *plan.Bound < best {
			t.Errorf("effort %v: the bound %v is below the optimum %v", effort, *plan.Bound, best)
		}
	}
}

func TestDaysThatAreRefused(t *testing.T) {
	large, err := templates.Example("valleys")
	if err != nil {
		t.Fatal(err)
	}
	instant := daytest.Paper()
	daytest.Join(instant.FlightTimes, daytest.Alpha, daytest.Bravo, 0)
	for day, want := range map[*model.Day]error{large: ErrTooLarge, instant: ErrInstantFlight} {
		if _, err := Solve(t.Context(), graph.Compile(day), Options{}); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// testOne is a day of the thesis's table 5.4: one team, and three legs with 30 minutes of tolerance.
func testOne(periods, hlzs int, seed uint64) *model.Day {
	random, day := rand.New(rand.NewPCG(seed, 0)), daytest.Paper()
	day.HLZs, day.FlightTimes = nil, model.Matrix{}
	for i := range hlzs {
		hlz := model.HLZ{Name: model.HLZName(fmt.Sprint("HLZ ", i)), Fuel: i%3 == 0}
		for _, other := range day.HLZs {
			daytest.Join(day.FlightTimes, hlz.Name, other.Name, model.Minutes(10+10*random.IntN(2)))
		}
		day.HLZs = append(day.HLZs, hlz)
	}
	team := &day.Teams[0]
	team.Home, team.Seats, team.Available.Until = day.HLZs[0].Name, 40, team.Available.From.Add(model.Minutes(10*periods))
	for i := range 3 {
		ends := random.Perm(hlzs)
		leg := model.Leg{From: day.HLZs[ends[0]].Name, To: day.HLZs[ends[1]].Name, Pax: 8}
		leg.Window.From = team.Available.From.Add(model.Minutes(10 * random.IntN(max(1, periods-4))))
		leg.Window.Until = leg.Window.From.Add(day.FlightTimes[model.Hop{From: leg.From, To: leg.To}] + 30)
		day.AMRs = append(day.AMRs, daytest.AMR(model.AMRID(fmt.Sprint("A", i)), model.Rank(1+i), leg))
	}
	return day
}

// BenchmarkLargestOfTable55 solves the sizes at which the thesis gave up, each time with another seed.
func BenchmarkLargestOfTable55(b *testing.B) {
	for _, size := range [][2]int{{5, 10}, {10, 7}, {11, 6}, {13, 5}, {14, 4}, {17, 3}} {
		b.Run(fmt.Sprintf("periods=%d/HLZs=%d", size[0], size[1]), func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				plan, err := solved(b.Context(), b, testOne(size[0], size[1], seed), Options{})
				if err != nil {
					b.Fatalf("seed %d: %v", seed, err)
				}
				if !plan.Optimal {
					b.Fatalf("seed %d is not proven", seed)
				}
			}
		})
	}
}
