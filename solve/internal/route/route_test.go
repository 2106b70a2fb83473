package route_test

import (
	"fmt"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

const (
	alpha, bravo, charlie = daytest.Alpha, daytest.Bravo, daytest.Charlie
	ample                 = 1 << 30
)

func allTasks(g *graph.Graph) []route.Task {
	var tasks []route.Task
	for id := range g.Jobs {
		tasks = append(tasks, route.NewTask(g, g.Classes[0], graph.JobID(id)))
	}
	return tasks
}

func spell(steps []model.Step) string {
	var words []string
	for _, step := range steps {
		if step.Kind == model.Flight {
			words = append(words, fmt.Sprintf("%v to %s", step.Start, step.To))
		} else {
			words = append(words, fmt.Sprintf("%s %d", step.Kind, step.Length()))
		}
	}
	return strings.Join(words, ", ")
}

func TestBestOnPaper(t *testing.T) {
	out := daytest.Leg(alpha, bravo, 700, 720, 4)
	for _, c := range []struct {
		name string
		legs []model.Leg
		edit func(*model.Day)
		want string
	}{
		{"no turn after an empty flight home", []model.Leg{out}, nil, "turn 10, 0700 to Bravo, turn 10, 0730 to Alpha"},
		{
			"a long gap is a shutdown", []model.Leg{out, daytest.Leg(bravo, alpha, 1400, 1420, 4)}, nil,
			"turn 10, 0700 to Bravo, turn 10, shutdown 380, turn 10, 1400 to Alpha, turn 10",
		},
		{
			"a short gap is a wait", []model.Leg{out, daytest.Leg(bravo, alpha, 750, 810, 4)}, nil,
			"turn 10, 0700 to Bravo, turn 10, wait 20, 0750 to Alpha, turn 10",
		},
		{
			"a later start saves the wait", []model.Leg{daytest.Leg(alpha, bravo, 700, 900, 4), daytest.Leg(bravo, alpha, 830, 850, 4)}, nil,
			"turn 10, 0800 to Bravo, turn 10, 0830 to Alpha, turn 10",
		},
		{
			"loading during a refuel stretches the tank", []model.Leg{out}, func(d *model.Day) { d.Teams[0].Endurance = 50 },
			"refuel 20, 0700 to Bravo, turn 10, 0730 to Alpha",
		},
		{
			"an X is flown around", []model.Leg{daytest.Leg(alpha, charlie, 700, 750, 4)}, func(d *model.Day) { daytest.Cut(d.FlightTimes, alpha, charlie) },
			"turn 10, 0700 to Bravo, turn 10, 0730 to Charlie, turn 10, 0800 to Bravo, shutdown 30, 0850 to Alpha",
		},
		{"no fuel to come back", []model.Leg{out}, func(d *model.Day) { d.Teams[0].Endurance = 40 }, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := daytest.Paper(daytest.AMR("R1", 1, c.legs...))
			if c.edit != nil {
				c.edit(day)
			}
			g := graph.Compile(day)
			router, got := route.NewRouter(g), ""
			if _, verdict := router.Best(g.Classes[0], allTasks(g), route.NoLimit, ample); verdict == route.Found {
				got = spell(router.Timing().Steps)
			}
			if got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestBestSaysWhyItFoundNothing(t *testing.T) {
	g := graph.Compile(daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 700, 720, 4))))
	router := route.NewRouter(g)
	cost, _ := router.Best(g.Classes[0], allTasks(g), route.NoLimit, ample)
	if _, verdict := router.Best(g.Classes[0], allTasks(g), cost, ample); verdict != route.None {
		t.Errorf("with the least cost as its limit: verdict %d", verdict)
	}
	if _, verdict := router.Best(g.Classes[0], allTasks(g), route.NoLimit, 1); verdict != route.GaveUp {
		t.Errorf("with no work allowed: verdict %d", verdict)
	}
}

// Each router's own count of the cost must match a recount of its steps, and the quick one never beats the exact one.
func TestCostsMatchARecount(t *testing.T) {
	timed := 0
	for seed := range uint64(1500) {
		day := daytest.Random(seed, daytest.MaxRide, daytest.HLZHours)
		day.Teams, day.AMRs = day.Teams[:1], day.AMRs[:min(2, len(day.AMRs))]
		g := graph.Compile(day)
		router, class := route.NewRouter(g), g.Classes[0]
		recount := func(cost model.Score) {
			plan := &model.Plan{Routes: []model.Route{{Team: g.Teams[0].Name, Steps: router.Timing().Steps}}}
			if want := model.ValueFlown(day, plan) - model.Objective(day, plan); cost != want {
				t.Fatalf("seed %d: cost %v, recount %v\n%s", seed, cost, want, daytest.Describe(day, plan))
			}
		}
		least, verdict := router.Best(class, allTasks(g), route.NoLimit, ample)
		if verdict != route.Found {
			continue
		}
		recount(least)
		if quick, ok := router.InOrder(class, router.Timing().Events); ok {
			if timed++; quick < least {
				t.Fatalf("seed %d: the quick router's %v beats the exact one's %v", seed, quick, least)
			}
			recount(quick)
		}
	}
	if timed < 200 {
		t.Errorf("only %d days could be timed", timed)
	}
}

func TestInOrderFetchesFuelBetweenADropAndAPickUp(t *testing.T) {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 700, 800, 4), daytest.Leg(bravo, alpha, 1000, 1100, 4)))
	daytest.Join(day.FlightTimes, alpha, bravo, 60)
	daytest.Join(day.FlightTimes, alpha, charlie, 100)
	day.HLZ(charlie).Fuel = true
	g := graph.Compile(day)
	var events []route.Event
	for _, task := range allTasks(g) {
		events = append(events, route.Event{Job: task.Job, Limit: task.Earliest}, route.Event{Job: task.Job, Limit: task.Latest, Lands: true})
	}
	router := route.NewRouter(g)
	if _, ok := router.InOrder(g.Classes[0], events); !ok {
		t.Fatal("found no timing")
	}
	if got, want := spell(router.Timing().Steps), "to Charlie, refuel 20"; !strings.Contains(got, want) {
		t.Errorf("got %s, want a route with %q", got, want)
	}
}
