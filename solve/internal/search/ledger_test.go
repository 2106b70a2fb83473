package search

import (
	"math/rand/v2"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// The tours are given limits with no boundary between the legs, so only their timings can tell whether they conflict.
func TestAChainKeepsOnlyWhatTheLedgerAllows(t *testing.T) {
	for _, c := range []struct {
		name string
		// The way out can land at tick 44, and the way back board from 45.
		outFrom, backFrom graph.Tick
		kept              bool
	}{{"in order", 42, 45, true}, {"the way back first", 48, 45, false}} {
		day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 700, 1200, 4), daytest.Leg(daytest.Bravo, daytest.Alpha, 700, 1200, 4)))
		day.Teams = append(day.Teams, daytest.Team("Team 2"))
		g := graph.Compile(day)
		fleet := route.Survey(t.Context(), g)
		chain := newChain(newProblem(g, fleet, DefaultParams()), rand.New(rand.NewPCG(1, 2)))
		chain.load(fleet.Idle(g))
		for team, from := range []graph.Tick{c.outFrom, c.backFrom} {
			tour, job := &chain.tours[team], graph.JobID(team)
			tour.events = []route.Event{{Job: job, Limit: from}, {Job: job, Limit: 72, Lands: true}}
			if chain.touch(team); !chain.costTour(tour, false) {
				t.Fatalf("%s: team %d cannot fly its leg", c.name, team)
			}
		}
		chain.keepOrRevert()
		if kept := len(chain.kept[0].events) > 0; kept != c.kept {
			t.Errorf("%s: kept is %t, want %t", c.name, kept, c.kept)
		}
	}
}
