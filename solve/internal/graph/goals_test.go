package graph_test

import (
	"fmt"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// goals gives each goal as the requests that gain in it, with their points.
func goals(g *graph.Graph) (texts []string) {
	for _, goal := range g.Goals {
		gains := map[model.AMRID]float64{}
		for id, gain := range goal {
			if gain != 0 {
				gains[g.Requests[id].ID] = gain.Float()
			}
		}
		texts = append(texts, fmt.Sprint(gains))
	}
	return texts
}

func setTiers(day *model.Day, tiers ...model.Tier) {
	for i, tier := range tiers {
		day.Priorities[i].Tier = tier
	}
}

func TestMustFlyComesFirstAndThenEachTierButTheLast(t *testing.T) {
	day := daytest.Paper(out("A", 1, 1), out("B", 2, 1), out("C", 3, 1), out("D", 4, 1), out("E", 1, 1))
	day.AMRs[4].Decision = model.DoNotFly
	expectAll(t, "an ordinary day", goals(graph.Compile(day)))
	day.AMRs[3].Decision = model.MustFly
	expectAll(t, "Must fly", goals(graph.Compile(day)), "map[D:1]")
	setTiers(day, 1, 2, 2, 3)
	expectAll(t, "Must fly and tiers", goals(graph.Compile(day)), "map[D:1]", "map[A:100000]", "map[B:10000 C:3000]")
}

// R1 is worth 3000 and has begun.
func TestAnAMRThatHasBegunGoesBeforeAllThatDoNotOutrankIt(t *testing.T) {
	day, published := visit()
	day.AMRs = append(day.AMRs, out("S", 1, 1), out("T", 2, 1), out("U", 4, 1))
	day.Priority(2).Value = model.Points(14999)
	expectAll(t, "just under five times as much", goals(replanAt(day, published, 900)), "map[R1:3000 S:100000]")
	day.Priority(2).Value = model.Points(15000)
	expectAll(t, "five times as much", goals(replanAt(day, published, 900)), "map[R1:3000 S:100000 T:15000]")
	setTiers(day, 1, 2, 2, 3)
	expectAll(t, "with tiers", goals(replanAt(day, published, 900)), "map[S:100000]", "map[R1:3000]", "map[R1:3000 T:15000]")
}
