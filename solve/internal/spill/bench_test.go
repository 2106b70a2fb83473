package spill_test

import (
	"fmt"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/spill"
	"liftplan/templates"
)

// BenchmarkExplain keeps the example's five teams, so most of the largest day spills.
func BenchmarkExplain(b *testing.B) {
	for _, legs := range []int{30, 60, 300} {
		b.Run(fmt.Sprint(legs, " legs"), func(b *testing.B) {
			planned := plannedExample(b, legs)
			for b.Loop() {
				spill.Explain(b.Context(), planned, true)
			}
			var remedies float64
			for _, s := range planned.Plan.Spill {
				if s.Remedy != nil {
					remedies++
				}
			}
			b.ReportMetric(float64(len(planned.Plan.Spill)), "spills")
			b.ReportMetric(remedies, "remedies")
		})
	}
}

func plannedExample(b *testing.B, legs int) spill.Planned {
	b.Helper()
	day, err := templates.RandomExample("valleys", legs, 1)
	if err != nil {
		b.Fatal(err)
	}
	plan, err := solve.Solve(b.Context(), day, solve.Options{Method: solve.Search, Effort: 0.05, SkipRemedies: true})
	if err != nil {
		b.Fatal(err)
	}
	g := graph.Compile(day)
	judge := func(day *model.Day, timings route.Plan) *model.Plan {
		plan := &model.Plan{}
		for i, timing := range timings {
			plan.Routes = append(plan.Routes, model.Route{Team: g.Teams[i].Name, Steps: timing.Steps})
		}
		if model.Check(day, daytest.Settle(day, plan)) != nil {
			return nil
		}
		return plan
	}
	return spill.Planned{Graph: g, Past: &graph.Past{}, Fleet: route.Survey(b.Context(), g), Plan: plan, Judge: judge}
}
