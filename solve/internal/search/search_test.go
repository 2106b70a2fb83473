package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
	"liftplan/templates"
)

// A chain keeps its figures by adding up changes. They must match a count from scratch,
// whether or not the router is asked, and its boundaries must keep every AMR's legs in order.
func TestRunningTotalsMatchARecount(t *testing.T) {
	var days []*model.Day
	for seed := range uint64(60) {
		days = append(days, daytest.Random(seed, daytest.SomeColumns(seed)...), daytest.Steered(seed))
	}
	for seed := range uint64(4) {
		day, err := templates.RandomExample("valleys", 40, seed)
		if err != nil {
			t.Fatal(err)
		}
		for i := range day.Teams {
			if team := &day.Teams[i]; seed%2 == 0 {
				day.Settings.PassengerCost, team.GroundCost, team.Endurance, team.FlightTime = 0, 0, 600, 600
			}
		}
		days = append(days, day)
	}
	flown := 0
	for number, day := range days {
		g := graph.Compile(day)
		fleet := route.Survey(t.Context(), g)
		if slices.Contains(fleet.Base, nil) {
			continue
		}
		c := newChain(newProblem(g, fleet, DefaultParams()), rand.New(rand.NewPCG(1, 2)))
		plan := fleet.Idle(g)
		for range 3 {
			c.load(plan)
			c.anneal(t.Context(), Pass{Warmth: 1, Work: int64(len(g.Jobs)) * 5000})
			plan = c.bestPlan()
			if conflict, clashes := plan.Conflict(g); clashes {
				t.Fatalf("day %d: the plan has the conflict %+v\n%s", number, conflict, daytest.Describe(day))
			}
			if recount := plan.Merit(g); !slices.Equal(recount, c.bestMerit) {
				t.Fatalf("day %d: running total %v, recount %v\n%s", number, c.bestMerit, recount, daytest.Describe(day))
			}
		}
		flown += route.CountFlown(plan.Flown(g))
	}
	if flown < len(days) {
		t.Errorf("%d AMRs are flown on %d days, too few for the totals to mean much", flown, len(days))
	}
}

// The second class's empty order once had the key of an unused entry, and so cost nothing.
func TestEveryClassPaysToReachItsEnd(t *testing.T) {
	day := daytest.Paper()
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.Teams[0].End, day.Teams[1].End = daytest.Bravo, daytest.Charlie
	g := graph.Compile(day)
	fleet := route.Survey(t.Context(), g)
	p := newProblem(g, fleet, DefaultParams())
	costs := newCostCache(p)
	for class, links := range p.links {
		got, want := costs.costOf(links, nil, true).timed, fleet.Base[class].Cost
		if want == 0 {
			t.Errorf("class %d reaches its End for nothing, so the day tests nothing", class)
		}
		if got != want {
			t.Errorf("class %d pays %v to reach its End, want %v", class, got, want)
		}
	}
}

func TestLevelsLieWhereValuesJump(t *testing.T) {
	leg := daytest.Leg(daytest.Alpha, daytest.Bravo, 700, 900, 1)
	g := graph.Compile(daytest.Paper(daytest.AMR("low", 4, leg), daytest.AMR("top", 1, leg), daytest.AMR("middle", 3, leg), daytest.AMR("high", 2, leg)))
	var sizes []int
	for _, l := range newProblem(g, route.Survey(t.Context(), g), DefaultParams()).levels {
		sizes = append(sizes, len(l.requests))
	}
	if want := []int{1, 4}; !slices.Equal(sizes, want) {
		t.Errorf("100000, 10000, 3000 and 1000 make levels of %v requests, want %v", sizes, want)
	}
}
