package study

import (
	"context"
	"fmt"
	"slices"

	"liftplan/internal/figures"
	"liftplan/internal/words"
	"liftplan/model"
)

const hour model.Minutes = 60

// tolerance asks what more flexibility is worth (§6.6): an hour of it, against the best team that could be added.
func (l *lab) tolerance(ctx context.Context, result *Result) error {
	usual, own := l.usual(), l.ownFleet()
	wider := usual.tolerance + hour
	tolerances := []model.Minutes{0, 60, 120, 180, 240, 300, usual.tolerance, wider}
	slices.Sort(tolerances)
	tolerances = slices.Compact(tolerances)
	half := max(1, usual.legs/2)
	levels := slices.Compact([]int{max(1, usual.legs/4), half, max(1, usual.legs*3/4), usual.legs})

	// Only the points on the charts' lines are planned: every tolerance at some demands, and every demand at some tolerances.
	charted := func(fleet Fleet, someDemands []int, someTolerances ...model.Minutes) (scenarios []scenario) {
		for _, s := range usual.atLevels(levels) {
			for _, s.tolerance = range tolerances {
				if s.teams = fleet.teams; slices.Contains(someDemands, s.legs) || slices.Contains(someTolerances, s.tolerance) {
					scenarios = append(scenarios, s)
				}
			}
		}
		return scenarios
	}
	first := charted(own, []int{half, usual.legs}, usual.tolerance, wider)
	l.expect((len(first)+len(charted(own, []int{usual.legs}, usual.tolerance)))*len(l.Methods)*l.Days + l.choicePlans())
	if err := l.measure(ctx, first); err != nil || len(l.points) == 0 {
		return err
	}
	more, finished, err := l.choose(ctx, l.larger(own))
	if finished && !l.stopped {
		err = l.measure(ctx, charted(more, []int{usual.legs}, usual.tolerance))
	}
	if err != nil {
		return err
	}
	l.answerTolerance(result, more)

	toleranceAxis := axis{"Schedule tolerance (min)", func(p *Point) float64 { return float64(p.Tolerance) }}
	result.Charts = []figures.Chart{
		withAllFlown(l.chart("An hour more, or a team more", requestedAxis, flownAxis, func(p *Point) string {
			if p.Tolerance == usual.tolerance || p.Tolerance == wider && p.Teams == own.Teams {
				return fmt.Sprintf("%s, %d min", byTeams(p), p.Tolerance)
			}
			return ""
		}), usual.legs),
		l.chart("Effect of tolerance on support level", toleranceAxis, flownAxis, func(p *Point) string {
			if p.Legs == usual.legs || p.Legs == half && p.Teams == own.Teams {
				return byTeams(p) + ", " + words.Count(p.Legs, "leg")
			}
			return ""
		}),
	}
	result.Charts[1].XStep = float64(hour)
	return nil
}

func (l *lab) answerTolerance(result *Result, more Fleet) {
	teams, legs, tolerance := len(l.base.Teams), l.Demand.Legs, l.Demand.Tolerance
	usual := l.point(teams, legs, tolerance)
	byHour := l.point(teams, legs, tolerance+hour).gainOver(usual)
	result.Answer = fmt.Sprintf("One more hour of tolerance flies %.1f more legs a day.", figures.Mean(byHour).Mean)
	result.Details = append(result.Details, fmt.Sprintf("With %s and %s a day, going from %d to %d minutes of tolerance flies %s more legs. The first hour, from 0 to 60, flies %s more.",
		words.Count(teams, "team"), words.Count(legs, "leg"), tolerance, tolerance+hour, plusMinus(figures.Mean(byHour), 1),
		plusMinus(figures.Mean(l.point(teams, legs, hour).gainOver(l.point(teams, legs, 0))), 1)))

	withTeam := l.point(teams+1, legs, tolerance)
	if withTeam == nil {
		return
	}
	result.Fleets = []Fleet{l.ownFleet(), more}
	byTeam := withTeam.gainOver(usual)
	gain := figures.Mean(byTeam)
	result.Details = append(result.Details, fmt.Sprintf("One more team flies %s more legs. %s", plusMinus(gain, 1), more))
	if gain.Mean <= 0 {
		result.Details = append(result.Details, "Since a team adds nothing at this demand, the hour cannot be priced in teams.")
		return
	}
	worth := figures.Ratio(byHour, byTeam)
	result.HourInTeams = &worth
	result.Answer = fmt.Sprintf("One more hour of tolerance is worth %.1f teams.", worth.Mean)
	if gain.Mean <= gain.Spread() {
		// The delta method's interval means nothing when the divisor may be 0.
		worth.Margin = nil
		result.Details = append(result.Details, "What a team adds is too small to tell from chance, so that is only a guess. Try more days or more legs.")
	} else if worth.Margin != nil {
		result.Details = append(result.Details, fmt.Sprintf("With its confidence interval, the hour is worth %s teams.", plusMinus(worth, 1)))
	}
}
