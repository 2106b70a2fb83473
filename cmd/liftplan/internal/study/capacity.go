package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"liftplan/internal/demand"
	"liftplan/internal/figures"
	"liftplan/internal/words"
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
			s := l.usual()
			s.teams = fleet.teams
			if err := l.measure(ctx, s.atLevels(levels)); err != nil || l.atDemand(fleet.Teams) == nil {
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
		return teams < span.Most || l.Teams == nil && teams < min(span.Most+mostBeyond, maxTeams) && l.wantsMore(teams)
	}); err != nil {
		return err
	}
	if err := walk(smaller, func(teams int) bool {
		return teams > span.Least || l.Teams == nil && teams > 1 && l.meetsAim(teams)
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

// aim is the share of the legs to fly. It comes from the largest fleet so far, which has the fewest unflyable legs.
func (l *lab) aim() (percent float64, ofFlyable bool) {
	largest := slices.MaxFunc(l.points, func(a, b Point) int { return cmp.Compare(a.Teams, b.Teams) })
	return l.atDemand(largest.Teams).aim(l.Target)
}

func (l *lab) meetsAim(teams int) bool {
	aim, _ := l.aim()
	return l.atDemand(teams).percentFlown() >= aim
}

// wantsMore reports whether the aim is missed, and the last team added still helped.
func (l *lab) wantsMore(teams int) bool {
	before := l.atDemand(teams - 1)
	return !l.meetsAim(teams) && (before == nil || l.atDemand(teams).percentFlown() > before.percentFlown())
}

func (l *lab) answerCapacity(result *Result) {
	var curve []*Point
	for _, fleet := range result.Fleets {
		if p := l.atDemand(fleet.Teams); p != nil {
			curve = append(curve, p)
		}
	}
	aim, ofFlyable := l.aim()
	largest := curve[len(curve)-1]
	enough := slices.IndexFunc(curve, func(p *Point) bool { return p.percentFlown() >= aim })
	takes, around := fmt.Sprintf("more than %s, the most that was tried", byTeams(largest)), curve[len(curve)-1:]
	if enough >= 0 {
		takes, around = byTeams(curve[enough]), curve[max(0, enough-1):enough+1]
	}
	if enough == 0 && curve[0].Teams > 1 {
		takes = "no more than " + takes
	}

	goal := fmt.Sprintf("%g%% of %s a day", l.Target, words.Count(l.Demand.Legs, "leg"))
	switch {
	case aim == 0:
		result.Answer = fmt.Sprintf("No number of teams like these can fly %s, or any of them.", goal)
	case ofFlyable:
		result.Answer = fmt.Sprintf("No number of teams like these can fly %s, since only %.0f%% can be flown at all; to fly %g%% of those takes %s.",
			goal, math.Floor(figures.Tidy(100*(1-largest.Unflyable.Mean))), l.Target, takes)
		if enough >= 0 {
			result.TeamsForFlyable = curve[enough].Teams
		}
	default:
		result.Answer = fmt.Sprintf("To fly %s takes %s.", goal, takes)
		if enough >= 0 {
			result.TeamsNeeded = curve[enough].Teams
		}
	}
	result.Details = append(result.Details, largest.unflyableNote()...)
	result.Details = append(result.Details, closeness(around, aim))
	for _, fleet := range result.Fleets {
		if fleet.Added != nil {
			result.Details = append(result.Details, fleet.String())
		}
	}
	for _, fleet := range slices.Backward(result.Fleets) {
		if fleet.Removed != nil {
			result.Details = append(result.Details, fleet.String())
		}
	}
}

// closeness says how near the fleets on either side of the answer come to the aim.
func closeness(around []*Point, aim float64) string {
	text := fmt.Sprintf("Against an aim of %.1f%% of the legs requested, %s.", aim, joined(around, func(p *Point) string {
		return fmt.Sprintf("%s can fly %s%%", byTeams(p), plusMinus(figures.Estimate{Mean: 1 - p.SpillRate.Mean, Margin: p.SpillRate.Margin}, 100))
	}))
	if slices.ContainsFunc(around, func(p *Point) bool { return math.Abs(p.percentFlown()-aim) < 100*p.SpillRate.Spread() }) {
		text += " The aim lies within the confidence interval, so more days could change the answer."
	}
	return text
}

func (l *lab) capacityCharts(levels []int) []figures.Chart {
	teamsAxis := axis{"Teams", func(p *Point) float64 { return float64(p.Teams) }}
	needed := l.chart("Teams needed", teamsAxis, shareAxis, func(p *Point) string { return words.Count(p.Legs, "leg") })
	needed.XStep, needed.YMax = 1, 100
	teams := needed.Series[0].X
	needed.Series = append(needed.Series, figures.Series{
		Name: "Target", X: []float64{teams[0], teams[len(teams)-1]}, Y: []float64{l.Target, l.Target}, Guide: true,
	})
	return []figures.Chart{withAllFlown(l.chart("Effect of capacity on support level", requestedAxis, flownAxis, byTeams), slices.Max(levels)), needed}
}
