package outlook

import (
	"context"
	"maps"
	"math"
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
)

const (
	// mostWork decides for which weeks every choice is tried. A plan is taken to cost the cube of its day's legs,
	// so this is about 4,000 plans of 8 legs, 250 of 20, or 20 of 45.
	mostWork = 2e6
	// setSize is how many AMRs an amrSet can hold.
	setSize = 64
)

// amrSet has a bit for each index of planner.movable.
type amrSet uint64

func (p *planner) setOf(amrs []*movable) (set amrSet) {
	for _, m := range amrs {
		set |= 1 << slices.Index(p.movable, m)
	}
	return set
}

func (p *planner) members(set amrSet) []*movable {
	return where(p.movable, func(m *movable) bool { return set&p.setOf([]*movable{m}) != 0 })
}

// candidates is the AMRs that could fly on the day.
func (p *planner) candidates(d int) []*movable {
	return where(p.movable, func(m *movable) bool { return m.mayFlyOn(d) && !p.isSettled(d) })
}

// canTryAll reports whether the week is small enough for tryAll.
func (p *planner) canTryAll() bool {
	work := 0.0
	for d, day := range p.Days {
		candidates, legs := p.candidates(d), variant.CountLegs(day)
		for _, m := range where(candidates, func(m *movable) bool { return m.first != d }) {
			legs += len(m.Legs)
		}
		if len(candidates) > 0 {
			work += math.Ldexp(math.Pow(float64(legs), 3), len(candidates))
		}
	}
	return work <= mostWork && len(p.movable) <= setSize
}

// tryAll finds the best week there is, if the week is small. It is a dynamic programme over the days,
// whose state is the set of AMRs that are flown so far and could also fly later.
func (p *planner) tryAll(ctx context.Context, best week) (week, error) {
	spills := slices.ContainsFunc(p.alone, func(d dayPlan) bool {
		return slices.ContainsFunc(d.plan.Spill, func(s model.Spill) bool { return s.Cause != model.CauseDecision })
	})
	if !spills || !p.canTryAll() {
		return best, nil
	}
	starts := map[amrSet]week{0: nil}
	for d := range p.Days {
		plans, err := p.everyPlan(ctx, d)
		if err != nil {
			return best, err
		}
		stillOpen := p.setOf(where(p.movable, func(m *movable) bool { return m.last > d }))
		longer := map[amrSet]week{}
		for _, plan := range plans {
			flown := p.setOf(plan.flown)
			for _, taken := range slices.Sorted(maps.Keys(starts)) {
				if taken&flown != 0 {
					continue
				}
				start, key := append(slices.Clone(starts[taken]), plan), (taken|flown)&stillOpen
				if known, seen := longer[key]; !seen || start.beats(known) {
					longer[key] = start
				}
			}
		}
		starts = longer
	}
	if starts[0].beats(best) {
		return starts[0], nil
	}
	return best, nil
}

// everyPlan gives the day's best plan for each set of AMRs that it could be offered. A plan is also the best for
// any smaller set that holds all that it flies, so a smaller set needs a plan only if it lacks one of those.
func (p *planner) everyPlan(ctx context.Context, d int) ([]dayPlan, error) {
	candidates := p.setOf(p.candidates(d))
	if candidates == 0 {
		return []dayPlan{p.alone[d]}, nil
	}
	type answer struct{ offered, flown amrSet }
	var answers []answer
	var plans []dayPlan
	// This visits every subset, each before the subsets of it.
	for set := candidates; ; set = (set - 1) & candidates {
		if !slices.ContainsFunc(answers, func(a answer) bool { return set&^a.offered == 0 && a.flown&^set == 0 }) {
			plan, err := p.try(ctx, offer{day: d, amrs: p.members(set), start: p.alone[d].plan})
			if err != nil {
				return nil, err
			}
			answers, plans = append(answers, answer{set, p.setOf(plan.flown)}), append(plans, plan)
		}
		if set == 0 {
			return plans, nil
		}
	}
}
