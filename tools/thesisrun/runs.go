package main

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"liftplan/internal/report"
	"liftplan/model"
	"liftplan/solve"
)

// result is one day planned by one method.
type result struct {
	report.Figures
	day  *model.Day
	plan *model.Plan
	// spent is the processor time, and means something only if no other day was being planned.
	spent time.Duration
}

// results are the same days, in order, under one method.
type results []result

// pace says whether days are planned side by side, or one at a time so that each can be timed.
type pace bool

const (
	together pace = false
	timed    pace = true
)

func planAll(ctx context.Context, days []*model.Day, options solve.Options, how pace) (results, error) {
	options.Cores, options.SkipRemedies = 1, true
	all := make(results, len(days))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	if how == timed {
		group.SetLimit(1)
	}
	for i, day := range days {
		group.Go(func() error {
			before := processorTime()
			plan, err := solve.Solve(ctx, day, options)
			if err != nil {
				return fmt.Errorf("day %d by %s: %w", i+1, options.Method, err)
			}
			all[i] = result{spent: processorTime() - before, Figures: report.Measure(day, plan), day: day, plan: plan}
			return nil
		})
	}
	return all, group.Wait()
}

// sndpEffort cuts off the few days on which SNDP would take longer than all the others together.
const sndpEffort = 0.03

// compare plans the same days by each method.
func compare(ctx context.Context, days []*model.Day, how pace, methods ...solve.Method) (map[solve.Method]results, error) {
	byMethod := map[solve.Method]results{}
	for _, method := range methods {
		options := solve.Options{Method: method}
		if method == solve.SNDP {
			options.Effort = sndpEffort
		}
		var err error
		if byMethod[method], err = planAll(ctx, days, options, how); err != nil {
			return nil, err
		}
	}
	return byMethod, nil
}

// figure is something measured of a result.
type figure func(result) float64

func legsFlown(r result) float64 { return float64(r.Legs.Flown) }
func objective(r result) float64 { return r.plan.Objective.Float() }
func value(r result) float64     { return model.ValueFlown(r.day, r.plan).Float() }
func seconds(r result) float64   { return r.spent.Seconds() }

func (rs results) each(f figure) []float64 {
	sample := make([]float64, len(rs))
	for i, r := range rs {
		sample[i] = f(r)
	}
	return sample
}

// over is, day by day, how far the figure is above that of the others.
func (rs results) over(others results, f figure) []float64 {
	gaps := rs.each(f)
	for i, other := range others {
		gaps[i] -= f(other)
	}
	return gaps
}

// within counts the days on which the figure is no more than the given share below the best's.
func (rs results) within(share float64, best results, f figure) (days int) {
	for i, r := range rs {
		if f(r) >= (1-share)*f(best[i]) {
			days++
		}
	}
	return days
}

func (rs results) proven() (days int) {
	for _, r := range rs {
		if r.plan.Optimal {
			days++
		}
	}
	return days
}

// noted counts the days on which the method had something to say, as when it reached its limit on work.
func (rs results) noted() (days int) {
	for _, r := range rs {
		if len(r.plan.Notes) > 0 {
			days++
		}
	}
	return days
}
