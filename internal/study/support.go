package study

import (
	"context"
	"fmt"
	"slices"
)

// supportLevels are the demands of the thesis's table 6.11, and then even steps up to most.
func supportLevels(most int) []int {
	levels := slices.DeleteFunc([]int{2, 5, 8, 10, 15, 20}, func(legs int) bool { return legs >= most })
	step := max(5, (most-20+19)/20*5)
	for legs := 20 + step; legs < most; legs += step {
		levels = append(levels, legs)
	}
	return append(levels, most)
}

// atLevels is the trial at each demand.
func (t trial) atLevels(levels []int) []trial {
	trials := make([]trial, len(levels))
	for i, legs := range levels {
		trials[i] = t
		trials[i].legs = legs
	}
	return trials
}

// support asks how much demand the teams can carry (§6.3 and §6.5.2.1).
func (l *lab) support(ctx context.Context, result *Result) error {
	levels := supportLevels(l.Demand.Legs)
	if err := l.measure(ctx, l.usual().atLevels(levels)); err != nil || len(l.points) == 0 {
		return err
	}
	curve := l.points[:len(levels)]
	busiest := &curve[len(curve)-1]
	result.Answer = fmt.Sprintf("Of %s requested a day, %s can fly %.1f and spill %.0f%%.",
		count(busiest.Legs, "leg"), count(busiest.Teams, "team"), busiest.LegsFlown.Mean, 100*busiest.SpillRate.Mean)
	result.Details = append(result.Details, carries(curve, l.Target))
	if share := 100 * busiest.Unflyable.Mean; share >= 0.5 {
		result.Details = append(result.Details, fmt.Sprintf(
			"%.0f%% of the legs belong to AMRs that these teams could not fly even with nothing else to do.", share))
	}

	against := func(title string, x axis, yTitle string, y func(*Point) float64) Chart {
		return l.chart(title, x, axis{yTitle, y}, byTeams)
	}
	result.Charts = []Chart{
		l.chart("Support level", requestedAxis, flownAxis, byTeams).withAllFlown(busiest.Legs),
		against("Spill rate", requestedAxis, "Legs spilled (%)", func(p *Point) float64 { return 100 * p.SpillRate.Mean }),
		against("Objective", requestedAxis, "Value flown less costs", func(p *Point) float64 { return p.Objective.Mean }),
		against("Flight and turn time", flownAxis, "Minutes for each leg flown", func(p *Point) float64 { return p.FlightAndTurnPerLeg.Mean }),
		against("Delay", flownAxis, "Minutes beyond the direct flight", func(p *Point) float64 { return p.Delay.Mean }),
		against("Load factor", flownAxis, "Seats filled (%)", func(p *Point) float64 { return 100 * p.LoadFactor.Mean }),
	}
	return nil
}

// carries says up to what demand the target is met, reading the curve from its busy end, where it is surest.
func carries(curve []Point, target float64) string {
	for i := len(curve) - 1; i >= 0; i-- {
		met := &curve[i]
		if met.percentFlown() < target {
			continue
		}
		if i == len(curve)-1 {
			return fmt.Sprintf("At least %g%% of the legs are still flown at %d a day, the most that was tried.", target, met.Legs)
		}
		missed := &curve[i+1]
		beyond := float64(missed.Legs-met.Legs) * (met.percentFlown() - target) / (met.percentFlown() - missed.percentFlown())
		return fmt.Sprintf("At least %g%% of the legs are flown up to a demand of about %s a day.", target, count(met.Legs+int(beyond), "leg"))
	}
	return fmt.Sprintf("At no demand, not even %s a day, are %g%% of the legs flown.", count(curve[0].Legs, "leg"), target)
}
