package study

import (
	"fmt"
	"maps"
	"slices"

	"liftplan/internal/figures"
	"liftplan/internal/report"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve"
)

// Point is what one scenario gave, averaged over the days. Shares run from 0 to 1, and times are minutes.
type Point struct {
	Method    solve.Method  `json:"method"`
	Teams     int           `json:"teams"`
	Legs      int           `json:"legs"`
	Tolerance model.Minutes `json:"tolerance"`
	// Values names the priorities' values, where they vary.
	Values string `json:"values,omitempty"`
	Days   int    `json:"days"`
	Proven int    `json:"proven"`

	LegsFlown figures.Estimate `json:"legsFlown"`
	SpillRate figures.Estimate `json:"spillRate"`
	// Unflyable is the share of the legs whose AMRs these teams could not fly even with nothing else to do.
	Unflyable           figures.Estimate `json:"unflyable"`
	Objective           figures.Estimate `json:"objective"`
	FlightAndTurnPerLeg figures.Estimate `json:"flightAndTurnPerLeg"`
	Delay               figures.Estimate `json:"delay"`
	LoadFactor          figures.Estimate `json:"loadFactor"`
	// OwnValue is the value flown by the workbook's own values, and ByPriority each priority's share, where the values vary.
	OwnValue   *figures.Estimate `json:"ownValue,omitempty"`
	ByPriority []PriorityShare   `json:"byPriority,omitempty"`

	outcomes []*outcome
}

// PriorityShare is the share of a priority's AMRs that is flown.
type PriorityShare struct {
	Priority model.Rank       `json:"priority"`
	Flown    figures.Estimate `json:"flown"`
}

// outcome is what one plan gave.
type outcome struct {
	report.Figures
	objective, ownValue model.Score
	unflyableLegs       int
	proven              bool
	notes               []model.Problem
	// reachable says of each HLZ that was asked for whether any of its AMRs could be flown.
	reachable map[model.HLZName]bool
}

func newOutcome(base, day *model.Day, plan *model.Plan) *outcome {
	o := &outcome{Figures: report.Measure(day, plan), objective: plan.Objective, proven: plan.Optimal, notes: plan.Notes}
	for rank, tally := range o.ByPriority {
		o.ownValue += base.Priority(rank).Value * model.Score(tally.AMRs.Flown)
	}
	o.reachable = map[model.HLZName]bool{}
	for _, amr := range day.AMRs {
		flyable := !slices.ContainsFunc(plan.Spill, func(s model.Spill) bool { return s.AMR == amr.ID && s.Cause != model.CauseCrowded })
		if !flyable {
			o.unflyableLegs += len(amr.Legs)
		}
		for _, end := range []model.HLZName{amr.Legs[0].From, amr.Legs[0].To} {
			o.reachable[end] = o.reachable[end] || flyable
		}
	}
	return o
}

// unflyableNote says how much is beyond the teams whatever else they do, and where. It is empty if nothing is.
func (p *Point) unflyableNote() []string {
	if p.Unflyable.Mean == 0 {
		return nil
	}
	note := fmt.Sprintf("%.1f%% of the legs belong to AMRs that these teams could not fly even with nothing else to do, for want of seats, fuel range or time.", 100*p.Unflyable.Mean)
	reachable := map[model.HLZName]bool{}
	for _, o := range p.outcomes {
		for hlz, yes := range o.reachable {
			reachable[hlz] = reachable[hlz] || yes
		}
	}
	maps.DeleteFunc(reachable, func(_ model.HLZName, yes bool) bool { return yes })
	if len(reachable) > 0 {
		note += fmt.Sprintf(" That is so of every request to or from %s.", joined(slices.Sorted(maps.Keys(reachable)), func(h model.HLZName) string { return string(h) }))
	}
	return []string{note}
}

func each(outcomes []*outcome, figure func(*outcome) float64) []float64 {
	figures := make([]float64, len(outcomes))
	for i, o := range outcomes {
		figures[i] = figure(o)
	}
	return figures
}

func legsFlown(o *outcome) float64 { return float64(o.Legs.Flown) }

func newPoint(s scenario, outcomes []*outcome) Point {
	mean := func(figure func(*outcome) float64) figures.Estimate { return figures.Mean(each(outcomes, figure)) }
	// A day on which nothing flies has no delay or load factor, so days count by their legs flown.
	perLeg := func(figure func(*outcome) float64) figures.Estimate {
		return figures.Ratio(each(outcomes, func(o *outcome) float64 { return figure(o) * legsFlown(o) }), each(outcomes, legsFlown))
	}
	p := Point{
		Method: s.method, Teams: len(s.teams), Legs: s.legs, Tolerance: s.tolerance, Values: string(s.scheme),
		Days: len(outcomes), outcomes: outcomes,
		LegsFlown:           mean(legsFlown),
		SpillRate:           mean(func(o *outcome) float64 { return float64(o.Legs.Spilled()) / float64(s.legs) }),
		Unflyable:           mean(func(o *outcome) float64 { return float64(o.unflyableLegs) / float64(s.legs) }),
		Objective:           mean(func(o *outcome) float64 { return o.objective.Float() }),
		FlightAndTurnPerLeg: perLeg(func(o *outcome) float64 { return o.FlightAndTurnPerLeg }),
		Delay:               perLeg(func(o *outcome) float64 { return o.AverageDelay }),
		LoadFactor:          perLeg(func(o *outcome) float64 { return o.LoadFactor }),
	}
	requested := map[model.Rank]report.Tally{}
	for _, o := range outcomes {
		maps.Copy(requested, o.ByPriority)
		if o.proven {
			p.Proven++
		}
	}
	if s.scheme == "" {
		return p
	}
	p.OwnValue = new(mean(func(o *outcome) float64 { return o.ownValue.Float() }))
	for _, rank := range slices.Sorted(maps.Keys(requested)) {
		p.ByPriority = append(p.ByPriority, PriorityShare{rank, figures.Ratio(
			each(outcomes, func(o *outcome) float64 { return float64(o.ByPriority[rank].AMRs.Flown) }),
			each(outcomes, func(o *outcome) float64 { return float64(o.ByPriority[rank].AMRs.Requested) }))})
	}
	return p
}

// percentFlown is the percentage of the legs requested that is flown.
func (p *Point) percentFlown() float64 { return figures.Tidy(100 * (1 - p.SpillRate.Mean)) }

// aim is the percentage of the legs to fly: the target or, where too few are flyable for that, the target's share of those.
func (p *Point) aim(target float64) (percent float64, ofFlyable bool) {
	if flyable := figures.Tidy(100 * (1 - p.Unflyable.Mean)); flyable < target {
		return figures.Tidy(target * flyable / 100), true
	}
	return target, false
}

// gainOver is how many more legs p flies than q on each day.
func (p *Point) gainOver(q *Point) []float64 {
	gains := each(p.outcomes, legsFlown)
	for day, o := range q.outcomes {
		gains[day] -= legsFlown(o)
	}
	return gains
}

// solversNotes passes on what the solvers said of their plans, such as that a method reached its limit on work.
func solversNotes(points []Point) (notes []string) {
	days := map[string]int{}
	for _, p := range points {
		for _, o := range p.outcomes {
			for _, note := range o.notes {
				days[note.Message]++
			}
		}
	}
	for _, message := range slices.Sorted(maps.Keys(days)) {
		notes = append(notes, fmt.Sprintf("On %s: %s", words.Count(days[message], "day"), message))
	}
	return notes
}
