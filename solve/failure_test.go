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
		if plan.Optimal || !told || *plan.Bound < best.Objective || model.ValueFlown(day, plan) != model.ValueFlown(day, best) {
			t.Errorf("%s: proven %v, objective %v, bound %v, notes %v; the optimum is %v", name, plan.Optimal, plan.Objective, *plan.Bound, plan.Notes, best.Objective)
		}
	}
}
