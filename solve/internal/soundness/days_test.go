// Package soundness_test holds the screen and pricing to the exact router, on the same random days and replans.
package soundness_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/search"
)

var days = flag.Uint64("days", 1000, "how many random days to try")

// ample is more work than the exact router needs on a tiny day.
const ample = 1 << 30

// ruledDay has one of daytest's columns by turn, and about a quarter of the others.
func ruledDay(seed uint64) *model.Day {
	all, random := slices.Concat(daytest.Columns(), daytest.Steering()), rand.New(rand.NewPCG(seed, 0))
	own := all[seed%uint64(len(all))]
	return daytest.Random(seed, slices.DeleteFunc(all, func(c daytest.Column) bool { return c != own && random.IntN(4) > 0 })...)
}

// quickPlan is nil if a team cannot reach its End.
func quickPlan(t *testing.T, g *graph.Graph) *model.Plan {
	t.Helper()
	fleet := route.Survey(t.Context(), g)
	if slices.Contains(fleet.Base, nil) {
		return nil
	}
	found, err := search.New(g, fleet, search.DefaultParams(), 1, 1).Improve(t.Context(), fleet.Idle(g), search.Pass{Chains: 1, Work: 2000})
	if err != nil {
		t.Fatal(err)
	}
	plan := &model.Plan{}
	for team, timing := range found {
		if len(timing.Steps) > 0 {
			plan.Routes = append(plan.Routes, model.Route{Team: g.Teams[team].Name, Steps: timing.Steps})
		}
	}
	return daytest.Settle(g.Day, plan)
}

// eachGraph checks each day as drawn, in a replan after some events, and in one that finds a group aboard.
func eachGraph(t *testing.T, seeds uint64, draw func(seed uint64) *model.Day, check func(*graph.Graph)) {
	t.Helper()
	for seed := range seeds {
		g := graph.Compile(draw(seed))
		if check(g); t.Failed() {
			t.Fatalf("seed %d\n%s", seed, daytest.Describe(g.Day))
		}
		published := quickPlan(t, g)
		if published == nil {
			continue
		}
		replan := func(day *model.Day, now model.Time) {
			situation := graph.NewSituation(day, &model.Replan{Published: published, Now: &now, Wake: seed%2 == 0}, nil)
			if situation.Problems.HasErrors() {
				return
			}
			if check(graph.CompileFrom(day, situation)); t.Failed() {
				t.Fatalf("seed %d, replanned at %v\n%s", seed, now, daytest.Describe(day, published))
			}
		}
		replan(daytest.Upset(g.Day, published, seed, 0))
		for _, ride := range published.Rides() {
			if len(ride.Via) > 0 {
				replan(g.Day, ride.TakeOff+1)
			}
		}
	}
}

func wantAtLeast(t *testing.T, cases string, got, want int) {
	t.Helper()
	t.Logf("%d %s", got, cases)
	if got < want {
		t.Errorf("met %d %s, want at least %d", got, cases, want)
	}
}
