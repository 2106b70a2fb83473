package main

import (
	"math"
	"strings"
	"testing"

	"liftplan/solve"
	"liftplan/xlsx"
)

// The optima come from listing every route by brute force, apart from this project's solvers.
func TestAutoProvesEachReferenceOptimum(t *testing.T) {
	if !solve.CanProve() {
		t.Skip("this build lacks HiGHS")
	}
	days, err := readDays("testdata")
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range days {
		if !d.isKnown || d.isFloor || strings.HasPrefix(d.name(), "busy-desert") {
			continue
		}
		t.Run(d.name(), func(t *testing.T) {
			workbook, err := xlsx.Open(d.path)
			if err != nil {
				t.Fatal(err)
			}
			plan, err := solve.Solve(t.Context(), workbook.Read().Day, solve.Options{SkipRemedies: true})
			if err != nil {
				t.Fatal(err)
			}
			if !plan.Optimal {
				t.Error("the plan is not proven")
			}
			if math.Abs(plan.Objective.Float()-d.objective) > sameObjective {
				t.Errorf("the objective is %v, want %.2f", plan.Objective, d.objective)
			}
		})
	}
}
