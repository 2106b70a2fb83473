package report_test

import (
	"testing"

	"liftplan/internal/daytest"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
)

func TestQuality(t *testing.T) {
	// In each case flying costs 103 points.
	for want, change := range map[string]func(day *model.Day, plan *model.Plan, value model.Score){
		"Another plan may fly more: this one is not proven best. A cheaper plan may exist.": func(*model.Day, *model.Plan, model.Score) {},
		"No plan flies more. A cheaper plan may exist.":                                     func(_ *model.Day, p *model.Plan, _ model.Score) { p.Spill = nil },
		"No plan flies more. Flying costs the least possible.": func(_ *model.Day, p *model.Plan, value model.Score) {
			p.Optimal, p.ValueBound = true, &value
		},
		"No plan flies more. Flying costs at most 3% above the least possible.": func(_ *model.Day, p *model.Plan, value model.Score) {
			p.ValueBound, p.Bound = &value, new(value-100*model.Point)
		},
		"Another plan may fly more, by at most 25% in value. A cheaper plan may exist.": func(_ *model.Day, p *model.Plan, value model.Score) {
			p.ValueBound, p.Bound = new(value+value/4), new(value+value/5)
		},
		"No plan is better: to fly more would cost more than it is worth. Flying costs the least possible.": func(_ *model.Day, p *model.Plan, value model.Score) {
			p.Optimal, p.ValueBound = true, new(2*value)
		},
		"No plan flies more from 1200 on. Flying costs at most 3% above the least possible: a replan pays a little to move fewer legs.": func(_ *model.Day, p *model.Plan, value model.Score) {
			p.ValueBound, p.Bound, p.Replanned, p.Now = &value, new(value-100*model.Point), true, new(daytest.At(1200))
		},
		"No plan flies more without giving up a higher priority. A cheaper plan may exist.": func(day *model.Day, p *model.Plan, _ model.Score) {
			day.Priority(1).Tier, day.Priority(2).Tier, day.Priority(1).Value = 1, 2, day.Priority(2).Value/2
			value := model.ValueFlown(day, p)
			p.Objective, p.ValueBound, p.Bound = value-103*model.Point, &value, &value
		},
		// A bound this weak would read "at most 1960% above".
		"No plan flies more from 1200 on. A cheaper plan may exist.": func(_ *model.Day, p *model.Plan, value model.Score) {
			p.ValueBound, p.Bound, p.Now = &value, new(value-5*model.Point), new(daytest.At(1200))
		},
		// The tiers need no mention where the values alone would keep them.
		"No plan flies more. Flying costs at most 106% above the least possible.": func(day *model.Day, p *model.Plan, value model.Score) {
			day.Priority(1).Tier, day.Priority(2).Tier, p.ValueBound, p.Bound = 1, 2, &value, new(value-50*model.Point)
		},
	} {
		in := reporttest.Morning()
		plan := &in.Edition.Plan
		value := model.ValueFlown(in.Day, plan)
		plan.Objective = value - 103*model.Point
		change(in.Day, plan, value)
		if got := report.Quality(in.Day, plan); got != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}
