package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"liftplan/internal/figures"
	"liftplan/internal/words"
	"liftplan/model"
)

// scheme is a way to value the priorities. The empty one leaves them alone.
type scheme string

// The first three are those of the thesis's table 6.8, stretched to any number of priorities.
const (
	tiered scheme = "tiered"
	equal  scheme = "equal"
	linear scheme = "linear"
	own    scheme = "own"
)

var schemes = []scheme{tiered, equal, linear, own}

// apply returns the priorities, highest first, as the scheme values them. Table 6.8 has no strict tiers.
func (s scheme) apply(priorities []model.Priority) []model.Priority {
	valued := slices.SortedFunc(slices.Values(priorities), func(a, b model.Priority) int { return cmp.Compare(a.Rank, b.Rank) })
	if s == "" || s == own {
		return valued
	}
	upper := len(valued) / 2
	for i := range valued {
		thousands := len(valued) - i
		if s == equal {
			thousands = 1
		} else if s == tiered && i < upper {
			thousands = 10 * (max(10, 2*upper) - i)
		}
		valued[i].Value, valued[i].Tier = model.Score(thousands)*1000*model.Point, 0
	}
	return valued
}

// values asks what the priorities' values do to who is flown (§6.3.1 and §6.3.2).
func (l *lab) values(ctx context.Context, result *Result) error {
	scenarios := make([]scenario, len(schemes))
	for i, s := range schemes {
		scenarios[i] = l.usual()
		scenarios[i].scheme = s
	}
	if err := l.measure(ctx, scenarios); err != nil || len(l.points) == 0 {
		return err
	}
	ours, flat := &l.points[slices.Index(schemes, own)], &l.points[slices.Index(schemes, equal)]
	result.Answer = fmt.Sprintf("Your values fly %.1f of %s a day and %.0f%% of priority %d; equal values would fly %.1f and %.0f%%.",
		ours.LegsFlown.Mean, words.Count(ours.Legs, "leg"), 100*ours.ByPriority[0].Flown.Mean, ours.ByPriority[0].Priority,
		flat.LegsFlown.Mean, 100*flat.ByPriority[0].Flown.Mean)
	for i, s := range schemes {
		if p := &l.points[i]; s != own {
			result.Details = append(result.Details, fmt.Sprintf("Against yours, %s values change the legs flown by %s a day, and fly %.1f%% as much value as you count it.",
				s, signed(figures.Mean(p.gainOver(ours))), 100*p.OwnValue.Mean/max(ours.OwnValue.Mean, 1)))
		}
	}

	byPriority := figures.Chart{Title: "Who is flown", XTitle: "Priority", YTitle: "AMRs flown (%)", Bars: true, YMax: 100}
	legs := figures.Chart{Title: "Legs flown", XTitle: requestedAxis.title, YTitle: flownAxis.title, Bars: true}
	for i := range l.points {
		p := &l.points[i]
		name := l.withMethod(p.Values, p)
		legs.Add(name, float64(p.Legs), p.LegsFlown.Mean)
		for _, share := range p.ByPriority {
			byPriority.Add(name, float64(share.Priority), 100*share.Flown.Mean)
		}
	}
	result.Charts = []figures.Chart{byPriority, legs}
	return nil
}

func signed(e figures.Estimate) string {
	if e.Mean >= 0 {
		return "+" + plusMinus(e, 1)
	}
	return plusMinus(e, 1)
}
