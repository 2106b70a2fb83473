package prove_test

import (
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
	"liftplan/solve/internal/prove"
	"liftplan/solve/internal/route"
)

// Pricing knows only a class's own figures. With stricter terms at every site, the proof must still reach the stricter day's optimum.
func TestAProofHoldsUnderStricterTerms(t *testing.T) {
	if !highs.Available() {
		t.Skip("this build lacks HiGHS")
	}
	worse := 0
	for seed := range uint64(30) {
		day := daytest.Random(seed)
		day.Teams = day.Teams[:1]
		strict := day.Clone()
		team := &strict.Teams[0]
		team.Refuel, team.Shutdown, team.Seats = team.Refuel+2*day.Settings.Period, team.Shutdown+2*day.Settings.Period, 5
		want := daytest.Best(strict)
		if want == nil {
			continue
		}
		if want.Objective < daytest.Best(day).Objective {
			worse++
		}
		g := graph.Compile(day)
		g.Classes[0].Terms = graph.Compile(strict).Classes[0].Terms
		merit, bounds := proveAlone(t, g, route.Survey(t.Context(), g), seed%2 == 0)
		if got := merit.Objective(); got > want.Objective || got < want.Objective-prove.Tolerance {
			t.Errorf("seed %d: proved %v, want %v\n%s", seed, got, want.Objective, daytest.Describe(strict))
		}
		if slices.ContainsFunc(bounds, func(b route.Merit) bool { return b.Objective() < want.Objective-prove.Tolerance }) {
			t.Errorf("seed %d: one of the bounds %v is below the optimum, %v", seed, bounds, want.Objective)
		}
	}
	if worse < 10 {
		t.Errorf("the terms mattered on only %d days", worse)
	}
}
