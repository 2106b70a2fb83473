package solve

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"liftplan/model"
	"liftplan/solve/internal/highs"
	"liftplan/templates"
)

func TestAFailureInHiGHSCostsTheProofAndNotThePlan(t *testing.T) {
	if !CanProve() {
		t.Skip("this build lacks HiGHS")
	}
	day, err := templates.RandomExample("valleys", 12, 1)
	if err != nil {
		t.Fatal(err)
	}
	best, err := Solve(t.Context(), day, Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { connectHiGHS = highs.New })
	for name, connect := range map[string]func(context.Context) (*highs.Model, error){
		"will not load": func(context.Context) (*highs.Model, error) { return nil, errors.New("no memory") },
		"panics":        func(context.Context) (*highs.Model, error) { panic("no memory") },
		"fails in use": func(ctx context.Context) (*highs.Model, error) {
			broken, err := highs.New(ctx)
			if err == nil {
				broken.SetRowBounds([]int{7}, []highs.Bounds{{}})
			}
			return broken, err
		},
	} {
		connectHiGHS = connect
		plan, err := Solve(t.Context(), day, Options{Effort: 0.01})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		told := slices.ContainsFunc(plan.Notes, func(p model.Problem) bool { return strings.Contains(p.Message, "proof was broken off") })
		if plan.Optimal {
			t.Errorf("%s: the plan is called proven", name)
		}
		if !told {
			t.Errorf("%s: got the notes %v, want one that the proof was broken off", name, plan.Notes)
		}
		if *plan.Bound < best.Objective {
			t.Errorf("%s: the bound %v is below the optimum %v", name, *plan.Bound, best.Objective)
		}
		if got, want := model.ValueFlown(day, plan), model.ValueFlown(day, best); got != want {
			t.Errorf("%s: the value flown is %v, want %v", name, got, want)
		}
	}
}
