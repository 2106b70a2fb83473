package study

import (
	"context"
	"fmt"
	"slices"

	"liftplan/internal/figures"
	"liftplan/internal/words"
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

// atLevels is the scenario at each demand.
func (s scenario) atLevels(levels []int) []scenario {
	scenarios := make([]scenario, len(levels))
	for i, legs := range levels {
		scenarios[i] = s
		scenarios[i].legs = legs
	}
	return scenarios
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
		words.Count(busiest.Legs, "leg"), words.Count(busiest.Teams, "team"), busiest.LegsFlown.Mean, 100*busiest.SpillRate.Mean)
	result.Details = append(result.Details, busiest.unflyableNote()...)
	if aim, ofFlyable := busiest.aim(l.Target); !ofFlyable {
		result.Details = append(result.Details, fmt.Sprintf("At least %g%% of the legs are flown %s.", l.Target, metUpTo(curve, aim)))
	} else if aim > 0 {
		result.Details = append(result.Details, fmt.Sprintf("Of the rest, at least %g%% are flown %s.", l.Target, metUpTo(curve, aim)))
	}

	against := func(title string, x axis, yTitle string, y func(*Point) float64) figures.Chart {
		return l.chart(title, x, axis{yTitle, y}, byTeams)
	}
	result.Charts = []figures.Chart{
		withAllFlown(l.chart("Support level", requestedAxis, flownAxis, byTeams), busiest.Legs),
		against("Spill rate", requestedAxis, "Legs spilled (%)", func(p *Point) float64 { return 100 * p.SpillRate.Mean }),
		against("Objective", requestedAxis, "Value flown less costs", func(p *Point) float64 { return p.Objective.Mean }),
		against("Flight and turn time", flownAxis, "Minutes for each leg flown", func(p *Point) float64 { return p.FlightAndTurnPerLeg.Mean }),
		against("Delay", flownAxis, "Minutes beyond the direct flight", func(p *Point) float64 { return p.Delay.Mean }),
		against("Load factor", flownAxis, "Seats filled (%)", func(p *Point) float64 { return 100 * p.LoadFactor.Mean }),
	}
	return nil
}

// metUpTo says up to what demand the target is met. It starts from the highest demand, whose figures vary least.
func metUpTo(curve []Point, target float64) string {
	for i := len(curve) - 1; i >= 0; i-- {
		met := &curve[i]
		if met.percentFlown() < target {
			continue
		}
		if i == len(curve)-1 {
			return fmt.Sprintf("even at %s a day, the most that was tried", words.Count(met.Legs, "leg"))
		}
		missed := &curve[i+1]
		beyond := float64(missed.Legs-met.Legs) * (met.percentFlown() - target) / (met.percentFlown() - missed.percentFlown())
		return fmt.Sprintf("up to a demand of about %s a day", words.Count(met.Legs+int(beyond), "leg"))
	}
	return fmt.Sprintf("at no demand that was tried, not even %s a day", words.Count(curve[0].Legs, "leg"))
}
