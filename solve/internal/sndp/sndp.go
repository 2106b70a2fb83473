// Package sndp plans a day with the arc-flow integer program of the thesis's
// §4.2, SNDP_OPT. Numbers in brackets are the thesis's equations, and
// docs/maintainers/thesis-methods.md lists where this program differs from them.
package sndp

import (
	"context"
	"errors"
	"math"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
)

// The reasons for which Solve gives no plan.
var (
	ErrTooLarge      = errors.New("this day is too large for the thesis's integer program")
	ErrInstantFlight = errors.New("the thesis's integer program cannot hold a flight that takes no time")
	ErrNoPlan        = errors.New("a team cannot reach its End")
)

// Limits on size, beyond which the first LP alone would use up much of the standard work.
const (
	maxArcs    = 400_000 // of one class, before they are thinned
	maxColumns = 100_000
	maxRows    = 30_000
)

// standardWork, in simplex iterations times rows, takes up to about a minute.
const standardWork = 2e9

// tolerance is the least gain in the objective that counts.
const tolerance = model.Point / 10_000

// Options steer Solve.
type Options struct {
	// Transfers lets groups change teams on the way.
	Transfers bool
	// Effort scales the limit on work. 0 is no limit.
	Effort float64
}

// Result is the best plan found. It holds as many must-fly AMRs as it can, which may not be all.
type Result struct {
	Routes    []model.Route
	Objective model.Score
	// Bound is an objective that no plan exceeds which does as well in every goal.
	Bound  model.Score
	Proven bool
	// Failure is what went wrong in HiGHS, if that ended the search.
	Failure error
}

// solution gives each variable's value.
type solution []float64

func (s solution) has(v variable) bool { return s[v] > 0.5 }

// gain evaluates an objective, given by variable. It may stop short of the last variables.
func (s solution) gain(objective []model.Score) (total model.Score) {
	for v, gain := range objective {
		if s.has(v) {
			total += gain
		}
	}
	return total
}

// Solve plans the day. When ctx ends it returns the best plan so far.
func Solve(ctx context.Context, g *graph.Graph, options Options) (Result, error) {
	if err := screen(g); err != nil {
		return Result{}, err
	}
	p, err := newProgram(g, options.Transfers)
	if err != nil {
		return Result{}, err
	}
	s := solver{program: p, fixed: make([]bool, len(p.columns)), work: math.MaxInt}
	if options.Effort > 0 {
		s.work = int(min(options.Effort*standardWork, math.MaxInt/2))
	}
	if s.best, err = p.parkedSolution(); err != nil {
		return Result{}, err
	}
	for _, request := range g.Requests {
		s.bound += max(0, request.Value)
	}
	result := Result{Proven: s.run(ctx)}
	if ctx.Err() == nil {
		result.Failure = s.failure
	}
	result.Routes, result.Objective = p.routes(s.best), s.best.gain(p.gains)
	result.Bound = max(s.bound, result.Objective)
	return result, nil
}

// screen refuses the days for which it is not worth building the program to find out.
func screen(g *graph.Graph) error {
	flights := 0
	for _, team := range g.Teams {
		class := team.Class
		for a := range graph.Site(len(g.HLZs)) {
			for b := range graph.Site(len(g.HLZs)) {
				if class.Fly(a, b) == 0 {
					return ErrInstantFlight
				}
				flights += int(max(0, class.Until-class.From-class.Fly(a, b)))
			}
		}
	}
	if flights > maxArcs {
		return ErrTooLarge
	}
	return nil
}

type solver struct {
	*program
	lp      *highs.Model
	fixed   []bool // by variable
	work    int    // what is left, in simplex iterations times rows
	failure error
	best    solution
	bound   model.Score
}

// run solves for the objective alone, which as a rule meets the goals too.
// Only if a goal can be bettered is the objective solved for again.
func (s *solver) run(ctx context.Context) (proven bool) {
	if s.lp, s.failure = highs.New(ctx); s.failure != nil {
		return false
	}
	defer s.lp.Close()
	s.lp.AddRows(s.rows)
	s.lp.AddColumns(s.columns)
	proven = s.maximiseObjective(ctx)
	unsteered := s.best
	for _, goal := range s.g.Goals {
		// The first variables are the requests', so a goal is an objective as it stands.
		bound := s.maximise(ctx, goal)
		proven = proven && bound == s.best.gain(goal)
		s.lp.AddRow(highs.AtLeast(s.best.gain(goal).Float()), s.flown, points(goal, len(goal)))
	}
	return (slices.Equal(unsteered, s.best) || s.maximiseObjective(ctx)) && proven
}

func (s *solver) maximiseObjective(ctx context.Context) (proven bool) {
	bound := s.maximise(ctx, s.gains)
	s.bound = min(s.bound, bound)
	return bound == s.best.gain(s.gains)
}

func points(objective []model.Score, length int) []float64 {
	costs := make([]float64, length)
	for v, gain := range objective {
		costs[v] = gain.Float()
	}
	return costs
}
