package prove_test

import (
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
	"liftplan/solve/internal/prove"
	"liftplan/solve/internal/route"
	"liftplan/templates"
)

// proveAlone starts from the idle plan, with no help from the search, and gives its work in small portions.
// It returns each bound that it claimed on the way.
func proveAlone(t *testing.T, g *graph.Graph, fleet *route.Fleet, listsFirst bool) (route.Merit, []route.Merit) {
	t.Helper()
	prover := prove.New(g, fleet, prove.DefaultParams(), 2)
	defer prover.Close()
	if listsFirst {
		if err := prover.EnumerateAll(t.Context(), 1<<32); err != nil {
			t.Fatal(err)
		}
		if !prover.Enumerated() {
			t.Fatal("the routes were not enumerated")
		}
	}
	var bounds []route.Merit
	for work := int64(100_000); !prover.Proven(); work += work / 2 {
		if err := prover.Advance(t.Context(), work); err != nil {
			t.Fatal(err)
		}
		if work > 1<<34 {
			t.Fatalf("not proven after a portion of %d work", work)
		}
		bound := prover.Best.Merit(g)
		bound[len(bound)-1] += prover.Gap()
		bounds = append(bounds, bound)
	}
	if pair, conflicts := prover.Best.Conflict(g); conflicts {
		t.Fatalf("legs out of order: %+v", pair)
	}
	return prover.Best.Merit(g), bounds
}

func checkBothWays(t *testing.T, day *model.Day) {
	t.Helper()
	if !highs.Available() {
		t.Skip("this build lacks HiGHS")
	}
	g := graph.Compile(day)
	fleet := route.Survey(t.Context(), g)
	if slices.Contains(fleet.Base, nil) {
		return
	}
	listed, _ := proveAlone(t, g, fleet, true)
	generated, bounds := proveAlone(t, g, fleet, false)
	goals := len(g.Goals)
	if !slices.Equal(listed[:goals], generated[:goals]) {
		t.Fatalf("the goals reach %v by listing, and %v by column generation\n%s", listed[:goals], generated[:goals], daytest.Describe(day))
	}
	if difference := listed.Objective() - generated.Objective(); max(difference, -difference) > prove.Tolerance {
		t.Fatalf("the objective is %v by listing, and %v by column generation\n%s", listed.Objective(), generated.Objective(), daytest.Describe(day))
	}
	for _, bound := range bounds {
		if bound.Objective() < listed.Objective() && !slices.ContainsFunc(g.Goals, func(graph.Goal) bool { return !slices.Equal(bound[:goals], listed[:goals]) }) {
			t.Fatalf("claimed the bound %v, below %v\n%s", bound, listed, daytest.Describe(day))
		}
	}
}

func TestColumnGenerationAgreesWithListingOnTinyDays(t *testing.T) {
	for seed := range uint64(120) {
		checkBothWays(t, daytest.Random(seed, daytest.SomeColumns(seed)...))
	}
}

func TestColumnGenerationAgreesWithListingOnRealNetworks(t *testing.T) {
	for seed := range uint64(8) {
		day, err := templates.RandomExample(templates.ExampleNames()[seed%2], 22, seed)
		if err != nil {
			t.Fatal(err)
		}
		// Two teams alike and few others, so that there is spill in every tier, and pairs to branch on.
		day.Teams = append(day.Teams[1:3], day.Teams[2])
		day.Teams[2].Name = "Twin"
		for i := range day.Priorities {
			day.Priorities[i].Tier *= model.Tier(seed / 2 % 2)
		}
		checkBothWays(t, day)
	}
}

func TestDivesKeepThePlanAndItsBoundTrue(t *testing.T) {
	if !highs.Available() {
		t.Skip("this build lacks HiGHS")
	}
	// A dive is made only on a large day whose routes cannot be enumerated.
	params := prove.DefaultParams()
	params.LargeDay, params.MostEnumerated = 1, 1
	dived, reached := 0, 0
	for seed := range uint64(150) {
		day := daytest.Random(seed)
		g := graph.Compile(day)
		fleet := route.Survey(t.Context(), g)
		if slices.Contains(fleet.Base, nil) {
			continue
		}
		prover := prove.New(g, fleet, params, 2)
		err := prover.Advance(t.Context(), 1<<32)
		prover.Close()
		if err != nil {
			t.Fatal(err)
		}
		if prover.Dives() == 0 {
			continue
		}
		dived++
		// Without enumeration a proof may stay open, so the optimum need only lie between the plan and its bound.
		got, want := prover.Best.Objective(g), daytest.Best(day).Objective
		if pair, conflicts := prover.Best.Conflict(g); conflicts {
			t.Errorf("seed %d: the plan has the conflict %+v\n%s", seed, pair, daytest.Describe(day))
		}
		if got > want {
			t.Errorf("seed %d: %v beats the optimum %v\n%s", seed, got, want, daytest.Describe(day))
		}
		if bound := got + prover.Gap(); bound < want-prove.Tolerance {
			t.Errorf("seed %d: the bound %v is below the optimum %v\n%s", seed, bound, want, daytest.Describe(day))
		}
		if got >= want-prove.Tolerance {
			reached++
		}
	}
	if dived < 10 {
		t.Errorf("%d days had a dive, want at least 10", dived)
	}
	if reached < dived*3/4 {
		t.Errorf("%d of %d days with a dive reached the optimum, want three quarters", reached, dived)
	}
}
