package sndp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/highs"
)

// fuzz is how far from 0 or 1 an LP's value may be and count as whole.
const fuzz = 1e-6

// tree is a depth-first branch and bound over HiGHS's warm LPs. Branching on AMRs, teams and
// times settles in a few LPs what HiGHS's own search, which sees only arcs, takes seconds for.
type tree struct {
	*solver
	objective []model.Score
	// open is the highest bound of a branch that was left unfinished.
	open float64
}

// fixing is one side of a branch: these variables take this value.
type fixing struct {
	variables []variable
	value     float64
}

// maximise improves s.best for the objective, and returns a bound: its own gain if it is the best.
func (s *solver) maximise(ctx context.Context, objective []model.Score) model.Score {
	all := make([]variable, len(s.columns))
	for v := range all {
		all[v] = v
	}
	s.lp.SetColumnCosts(all, points(objective, len(all)))
	var ceiling model.Score
	for _, gain := range objective {
		ceiling += max(0, gain)
	}
	t := tree{solver: s, objective: objective, open: math.Inf(-1)}
	t.explore(ctx, ceiling.Float())
	if t.isBeaten(t.open) {
		return s.best.gain(objective)
	}
	return model.Points(t.open) + tolerance
}

func (t *tree) isBeaten(bound float64) bool {
	return bound <= (t.best.gain(t.objective) + tolerance).Float()
}

func (t *tree) explore(ctx context.Context, bound float64) {
	if t.isBeaten(bound) {
		return
	}
	lp := t.relaxation(ctx)
	if lp.Status == highs.Infeasible {
		return
	}
	if lp.Status != highs.Optimal {
		t.open = max(t.open, bound)
		return
	}
	if t.isBeaten(lp.Objective) {
		return
	}
	sides := t.branch(lp.Values)
	if sides == nil && solution(lp.Values).gain(t.objective) > t.best.gain(t.objective) {
		t.best = lp.Values
	}
	for _, side := range sides {
		// What a branch above has fixed is not ours to free.
		variables := slices.DeleteFunc(side.variables, func(v variable) bool { return t.fixed[v] })
		t.setBounds(variables, highs.Exactly(side.value))
		t.explore(ctx, min(bound, lp.Objective))
		t.setBounds(variables, highs.Bounds{Upper: 1})
	}
}

// relaxation solves the LP, unless the work is used up or HiGHS has failed.
func (s *solver) relaxation(ctx context.Context) highs.LPSolution {
	iterations := s.work / len(s.rows)
	if iterations <= 0 || s.failure != nil {
		return highs.LPSolution{Status: highs.WorkLimit}
	}
	const setUp = 30 // what an LP costs before its first iteration, in iterations
	var lp highs.LPSolution
	lp, s.failure = s.lp.SolveLP(ctx, highs.LPOptions{MaxIterations: iterations})
	s.work -= (lp.Iterations + setUp) * len(s.rows)
	return lp
}

func (s *solver) setBounds(variables []variable, bounds highs.Bounds) {
	for _, v := range variables {
		s.fixed[v] = bounds.Lower == bounds.Upper
	}
	s.lp.SetColumnBounds(variables, slices.Repeat([]highs.Bounds{bounds}, len(variables)))
}

// branch returns two sides that both cut off the solution, the more promising first, or nil if it is whole.
// It settles which AMRs fly, then who takes each job, then when, and last the arcs.
func (p *program) branch(values []float64) []fixing {
	byWorth := func(v variable) float64 { return math.Abs(p.gains[v].Float()) + 1 }
	if sides := p.splitVariable(values[:len(p.flown)], byWorth); sides != nil {
		return sides
	}
	byTeam := func(e event) int { return e.team.firstArc }
	byTime := func(e event) int { return int(e.time) }
	for _, key := range []func(event) int{byTeam, byTime} {
		if sides := splitEvents(values, slices.Concat(p.takeOffs, p.landings), key); sides != nil {
			return sides
		}
	}
	return p.splitVariable(values, byWorth)
}

func (p *program) splitVariable(values []float64, weight func(variable) float64) []fixing {
	chosen, best := -1, 0.0
	for v, x := range values {
		if doubt := min(x, 1-x); doubt > fuzz && p.isBinary[v] && doubt*weight(v) > best {
			chosen, best = v, doubt*weight(v)
		}
	}
	if chosen < 0 {
		return nil
	}
	return []fixing{{[]variable{chosen}, 1}, {[]variable{chosen}, 0}}
}

// splitEvents finds the set of events, of which only one can happen, that a value of the key parts most evenly.
func splitEvents(values []float64, sets [][]event, key func(event) int) (sides []fixing) {
	best := fuzz
	for _, set := range sets {
		set = slices.SortedStableFunc(slices.Values(set), func(a, b event) int { return cmp.Compare(key(a), key(b)) })
		var total, below float64
		for _, e := range set {
			total += values[e.variable]
		}
		for i, e := range set {
			if doubt := min(below, total-below); i > 0 && key(e) != key(set[i-1]) && doubt > best {
				best, sides = doubt, []fixing{{variablesOf(set[i:]), 0}, {variablesOf(set[:i]), 0}}
				if below < total-below {
					slices.Reverse(sides)
				}
			}
			below += values[e.variable]
		}
	}
	return sides
}

func variablesOf(events []event) []variable {
	variables := make([]variable, len(events))
	for i, e := range events {
		variables[i] = e.variable
	}
	return variables
}
