package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"liftplan/internal/demand"
)

// mostBeyond is how far past its usual range Capacity goes on adding teams in search of the target.
const mostBeyond = 8

// capacityLevels are four demands up to the one in question, and one past it.
func capacityLevels(legs int) []int {
	var levels []int
	for quarters := 1; quarters <= 5; quarters++ {
		levels = append(levels, max(1, min(legs*quarters/4, demand.MaxLegs)))
	}
	return slices.Compact(levels)
}

// teamRange is the thesis's 3 to 8 teams, or the like around a workbook that lies outside them.
func (l *lab) teamRange() Range {
	own := len(l.base.Teams)
	switch {
	case l.Teams != nil:
		return *l.Teams
	case own < 8:
		return Range{min(own, 3), 8}
	}
	return Range{own - 2, min(own+3, maxTeams)}
}

// capacity asks how many teams a demand needs (§6.5.2.2). It works outwards from the workbook's own, a team at a time.
func (l *lab) capacity(ctx context.Context, result *Result) error {
	span, own, levels := l.teamRange(), l.ownFleet(), capacityLevels(l.Demand.Legs)
	l.expect((span.Most-span.Least+1)*len(levels)*len(l.Methods)*l.Days + (max(span.Most, own.Teams)-min(span.Least, own.Teams))*l.choicePlans())
	try := func(fleet Fleet) error {
		if l.Teams == nil || span.Least <= fleet.Teams && fleet.Teams <= span.Most {
			t := l.usual()
			t.teams = fleet.teams
			if err := l.measure(ctx, t.atLevels(levels)); err != nil || l.atDemand(fleet.Teams) == nil {
				return err
			}
		}
		result.Fleets = append(result.Fleets, fleet)
		return nil
	}
	walk := func(next func(Fleet) []Fleet, goOn func(teams int) bool) error {
		for fleet := own; !l.stopped && goOn(fleet.Teams); {
			chosen, finished, err := l.choose(ctx, next(fleet))
			if !finished {
				return err
			}
			if err := try(chosen); err != nil {
				return err
			}
			fleet = chosen
		}
		return nil
	}
	if err := try(own); err != nil {
		return err
	}
	if err := walk(l.larger, func(teams int) bool {
		return teams < span.Most || l.Teams == nil && teams < min(span.Most+mostBeyond, maxTeams) && l.wantsMore(l.atDemand(teams))
	}); err != nil {
		return err
	}
	if err := walk(smaller, func(teams int) bool {
		return teams > span.Least || l.Teams == nil && teams > 1 && l.atDemand(teams).percentFlown() >= l.Target
	}); err != nil {
		return err
	}
	if len(l.points) > 0 {
		slices.SortFunc(result.Fleets, func(a, b Fleet) int { return cmp.Compare(a.Teams, b.Teams) })
		l.answerCapacity(result)
		result.Charts = l.capacityCharts(levels)
	}
	return nil
}

func (l *lab) atDemand(teams int) *Point { return l.point(teams, l.Demand.Legs, l.Demand.Tolerance) }

// wantsMore reports whether the target is missed, and more teams could meet it.
func (l *lab) wantsMore(p *Point) bool {
	return p.percentFlown() < l.Target && tidy(100*(1-p.Unflyable.Mean)) >= l.Target
}

func (l *lab) answerCapacity(result *Result) {
	var curve []*Point
	for _, fleet := range result.Fleets {
		if p := l.atDemand(fleet.Teams); p != nil {
			curve = append(curve, p)
		}
	}
	flies := func(p *Point) string {
		return fmt.Sprintf("With %s, %s%% of the legs are flown.", count(p.Teams, "team"), plusMinus(Estimate{1 - p.SpillRate.Mean, p.SpillRate.Margin}, 100))
	}
	goal := fmt.Sprintf("%g%% of %s a day", l.Target, count(l.Demand.Legs, "leg"))
	enough := slices.IndexFunc(curve, func(p *Point) bool { return p.percentFlown() >= l.Target })
	largest := curve[len(curve)-1]
	switch {
	case enough > 0:
		result.TeamsNeeded = curve[enough].Teams
		result.Answer = fmt.Sprintf("To fly %s takes %s.", goal, count(result.TeamsNeeded, "team"))
		result.Details = append(result.Details, flies(curve[enough])+" "+flies(curve[enough-1]))
		if l.tooClose(curve[enough]) || l.tooClose(curve[enough-1]) {
			result.Details = append(result.Details, "The target lies within the confidence interval, so the answer may be a team out. More days would narrow it.")
		}
	case enough == 0:
		result.TeamsNeeded = curve[0].Teams
		result.Answer = fmt.Sprintf("To fly %s takes no more than %s.", goal, count(result.TeamsNeeded, "team"))
		result.Details = append(result.Details, flies(curve[0]))
	case l.wantsMore(largest) || l.stopped:
		result.Answer = fmt.Sprintf("To fly %s takes more than %s, the most that was tried.", goal, count(largest.Teams, "team"))
		result.Details = append(result.Details, flies(largest))
	default:
		result.Answer = fmt.Sprintf("No number of teams like these can fly %s.", goal)
		result.Details = append(result.Details, flies(largest), fmt.Sprintf(
			"%.1f%% of the legs belong to AMRs that they could not fly even with nothing else to do, for want of seats, fuel range or time. "+
				"Lower the target, or allow more tolerance.", 100*largest.Unflyable.Mean))
	}
	for _, fleet := range result.Fleets {
		if fleet.Added != nil || fleet.Removed != nil {
			result.Details = append(result.Details, fleet.String())
		}
	}
}

func (l *lab) tooClose(p *Point) bool {
	return max(p.percentFlown()-l.Target, l.Target-p.percentFlown()) < 100*p.SpillRate.margin()
}

func (l *lab) capacityCharts(levels []int) []Chart {
	teamsAxis := axis{"Teams", func(p *Point) float64 { return float64(p.Teams) }}
	needed := l.chart("Teams needed", teamsAxis, shareAxis, func(p *Point) string { return count(p.Legs, "leg") })
	needed.XStep, needed.YMax = 1, 100
	teams := needed.Series[0].X
	needed.Series = append(needed.Series, Series{
		Name: "Target", X: []float64{teams[0], teams[len(teams)-1]}, Y: []float64{l.Target, l.Target}, Guide: true,
	})
	return []Chart{l.chart("Effect of capacity on support level", requestedAxis, flownAxis, byTeams).withAllFlown(slices.Max(levels)), needed}
}
