package main

import (
	"flag"
	"strings"
	"testing"

	"liftplan/model"
	"liftplan/solve"
	"liftplan/xlsx"
)

var firstSeed = flag.Uint64("first-seed", 0, "the first of the search's seeds, to see how far luck moves its figures")

// The search gets a tenth of its usual work, at which a weakness shows. One run is mostly luck, so the limits are on sums.
func TestTheSearchComesNearTheBestKnownPlansOfFieldDays(t *testing.T) {
	const (
		seeds = 3
		// A low priority is worth 1000 to 6000, and a high one 90,000 or more.
		highPriority = 90_000
		// mostCounted keeps one unlucky run from deciding the sum.
		mostCounted = 3000
		// Ten sets of seeds lost 9000 to 18,000, at a cost within 0.6% of the best plans'. Without recombining, 24,000 is lost.
		mostLost, mostExtraCost = 22_000, 0.02
	)
	days, err := readDays("testdata")
	if err != nil {
		t.Fatal(err)
	}
	var runs int
	var lost, cost, bestCost float64
	for _, d := range days {
		if !strings.HasPrefix(d.name(), "field-") || strings.HasPrefix(d.name(), "field-130") {
			continue
		}
		workbook, err := xlsx.Open(d.path)
		if err != nil {
			t.Fatal(err)
		}
		day := workbook.Read().Day
		for seed := *firstSeed; seed < *firstSeed+seeds; seed++ {
			plan, err := solve.Solve(t.Context(), day, solve.Options{Method: solve.Search, Effort: 0.1, Seed: seed, SkipRemedies: true})
			if err != nil {
				t.Fatalf("%s, seed %d: %v", d.name(), seed, err)
			}
			value := model.ValueFlown(day, plan).Float()
			if d.value-value >= highPriority/2 {
				t.Errorf("%s, seed %d: the value is %.0f, a high priority short of %.0f", d.name(), seed, value, d.value)
			}
			runs, lost = runs+1, lost+min(d.value-value, mostCounted)
			cost, bestCost = cost+value-plan.Objective.Float(), bestCost+d.value-d.objective
		}
	}
	extraCost := cost/bestCost - 1
	t.Logf("%d runs lose a value of %.0f, and cost %+.1f%%", runs, lost, 100*extraCost)
	if want := 12 * seeds; runs != want {
		t.Fatalf("there were %d runs, but the limits are for %d", runs, want)
	}
	if lost > mostLost {
		t.Errorf("the runs fly a value of %.0f less than the best known plans, want at most %d", lost, mostLost)
	}
	if extraCost > mostExtraCost {
		t.Errorf("the runs cost %.1f%% more than the best known plans, want at most %.1f%%", 100*extraCost, 100*mostExtraCost)
	}
}
