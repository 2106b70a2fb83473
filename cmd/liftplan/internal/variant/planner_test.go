package variant

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

// ways are a Planner's three ways to plan.
var ways = map[string]func(Planner, context.Context, Task) (*model.Plan, error){
	"Quick": Planner.Quick, "Fair": Planner.Fair, "Full": Planner.Full,
}

// dayOfLegs has room for all of its legs, which are one passenger each.
func dayOfLegs(legs int) *model.Day {
	day := daytest.Paper()
	for i := range legs {
		day.AMRs = append(day.AMRs, daytest.AMR(model.AMRID(fmt.Sprint("R", i)), 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 1200, 1)))
	}
	return day
}

func TestEveryWayFindsTheBestPlanOfATinyDay(t *testing.T) {
	for seed := range uint64(8) {
		day := daytest.Random(seed)
		best := daytest.Best(day)
		for name, way := range ways {
			plan, err := way(Planner{}, t.Context(), Task{Day: day})
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, name, err)
			}
			if plan.Objective != best.Objective {
				t.Errorf("seed %d, %s: the objective is %v, want %v", seed, name, plan.Objective, best.Objective)
			}
		}
	}
}

func TestOnlyAQuickPlanOfALargeDayGoesWithoutAProof(t *testing.T) {
	for _, c := range []struct {
		way  string
		legs int
		want solve.Method
	}{
		{"Quick", smallDay, solve.Auto},
		{"Quick", smallDay + 1, solve.Search},
		{"Fair", smallDay + 1, solve.Auto},
		{"Full", smallDay + 1, solve.Auto},
	} {
		planner := Planner{Options: solve.Options{Method: solve.Auto, Effort: 0.01}}
		plan, err := ways[c.way](planner, t.Context(), Task{Day: dayOfLegs(c.legs)})
		if err != nil {
			t.Fatalf("%s, %d legs: %v", c.way, c.legs, err)
		}
		if got := solve.Method(plan.Method); got != c.want {
			t.Errorf("%s, %d legs: the method is %s, want %s", c.way, c.legs, got, c.want)
		}
	}
}

func TestCountLegsCountsEveryLegOfAnAMR(t *testing.T) {
	day := dayOfLegs(2)
	day.AMRs[0].Legs = slices.Repeat(day.AMRs[0].Legs, 3)
	if got := CountLegs(day); got != 4 {
		t.Errorf("CountLegs = %d, want 4", got)
	}
}

func TestRemediesAreSoughtOnlyWhenAskedFor(t *testing.T) {
	day := daytest.Paper(daytest.AMR("BIG", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 15)))
	for _, want := range []bool{false, true} {
		plan, err := Planner{}.Full(t.Context(), Task{Day: day, Remedies: want})
		if err != nil {
			t.Fatal(err)
		}
		spill := FindSpill(plan, "BIG")
		if spill == nil {
			t.Fatal("15 passengers fly in 11 seats")
		}
		if spill.Reason == "" {
			t.Errorf("Remedies %t: the spill has no reason", want)
		}
		if got := spill.Remedy != nil; got != want {
			t.Errorf("the spill has a remedy: %t, want %t", got, want)
		}
	}
}

func TestEveryWayKeepsWhatHasBeenFlown(t *testing.T) {
	day := daytest.Paper(daytest.AMR("OLD", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 11)))
	replan := &model.Replan{Published: daytest.Best(day), Now: new(daytest.At(900))}
	// A fresh plan would fly this in its place.
	day.AMRs = append(day.AMRs, daytest.AMR("NEW", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 11)))
	for name, way := range ways {
		plan, err := way(Planner{}, t.Context(), Task{Day: day, Replan: replan})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if spill := FindSpill(plan, "OLD"); spill != nil {
			t.Errorf("%s spills the AMR that has flown: %+v", name, spill)
		}
	}
}

func TestNoPlanIsBegunOnceTheWorkIsStopped(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, way := range ways {
		task := Task{Day: dayOfLegs(1), Share: 1}
		if _, err := way(Planner{}, cancelled, task); !errors.Is(err, ErrStopped) {
			t.Errorf("%s after Ctrl-C: error %v, want %v", name, err, ErrStopped)
		}
		if _, err := way(Planner{Deadline: time.Unix(1, 0)}, t.Context(), task); !errors.Is(err, ErrStopped) {
			t.Errorf("%s after the deadline: error %v, want %v", name, err, ErrStopped)
		}
	}
}

// The clock in a synctest bubble moves only when the test sleeps.
func TestAPlanGetsItsShareOfTheTimeLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		planner := Planner{Deadline: time.Now().Add(time.Minute)}
		for _, c := range []struct {
			sleep   time.Duration
			share   float64
			want    time.Duration
			stopped bool
		}{
			{0, 1, time.Minute, false},
			{0, 0.25, 15 * time.Second, false},
			{20 * time.Second, 0.25, 10 * time.Second, false},
			{0, 0, leastTime, false},
			{40 * time.Second, 1, leastTime, true},
		} {
			time.Sleep(c.sleep)
			left := time.Until(planner.Deadline)
			if got := planner.timeFor(Task{Share: c.share}); got != c.want {
				t.Errorf("a share of %v of %v is %v, want %v", c.share, left, got, c.want)
			}
			if got := planner.Stopped(t.Context()); got != c.stopped {
				t.Errorf("with %v left, Stopped = %t, want %t", left, got, c.stopped)
			}
		}
	})
}

func TestWithoutADeadlineAPlanHasNoTimeLimit(t *testing.T) {
	if got := (Planner{}).timeFor(Task{Share: 0.5}); got != 0 {
		t.Errorf("the time limit is %v, want none", got)
	}
}
