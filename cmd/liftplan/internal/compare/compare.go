// Package compare finds the alternatives that a commander may prefer to the day's plan.
// Each is the best plan for a variant of the day, checked against the real one and measured at its costs.
package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
)

// The names of the alternatives. Scripts may rely on them.
const (
	MostValue     = "Most value"
	CurrentPlan   = "Current plan"
	Reserve       = "One team in reserve"
	ShortestRides = "Shortest rides"
	MostAMRs      = "Most AMRs"
)

// Request is a planned day.
type Request struct {
	variant.Planner
	Day *model.Day
	// Plan is the workbook's own plan, which is always one of the alternatives.
	Plan *model.Plan
	// Replan, when set, is the issued plan and what has been flown of it.
	Replan *model.Replan
	// Earlier are the alternatives last offered for the same day. Each stays unless a better one is found, so that its version holds.
	Earlier []Alternative
	// Progress, when set, hears which alternative is being planned.
	Progress func(alternative string)
}

// Alternative is one way to fly the day.
type Alternative struct {
	Name string
	// Aim says in a sentence what the plan is best at.
	Aim  string
	Plan *model.Plan
}

// Result is the alternatives that differ from one another, the most value first.
type Result struct {
	Alternatives []Alternative
	// Own is the index of the workbook's own plan.
	Own int
	// Notes say why an alternative is missing.
	Notes []string
}

type comparison struct {
	Request
	// best is the plan that flies the most value so far.
	best  *model.Plan
	notes []string
}

// Run compares. If it is stopped early, it gives the alternatives that it has.
func Run(ctx context.Context, request Request) (*Result, error) {
	c := &comparison{Request: request, best: request.Plan}
	found := map[string]*Alternative{}
	var err error
	for _, step := range []struct {
		name string
		plan func(context.Context) (*Alternative, error)
	}{{MostValue, c.mostValue}, {Reserve, c.reserve}, {MostAMRs, c.mostAMRs}, {ShortestRides, c.shortestRides}} {
		if c.Progress != nil {
			c.Progress(step.name)
		}
		if found[step.name], err = step.plan(ctx); err == nil && found[step.name] != nil {
			err = c.learnFrom(ctx, found[step.name].Plan)
		}
		if errors.Is(err, variant.ErrStopped) {
			c.note("The work was stopped early, so a course of action may be missing.")
			break
		}
		if err != nil {
			return nil, fmt.Errorf("planning the alternative %q: %w", step.name, err)
		}
	}
	return c.result(found[Reserve], found[ShortestRides], found[MostAMRs])
}

func (c *comparison) note(format string, args ...any) {
	c.notes = append(c.notes, fmt.Sprintf(format, args...))
}

// mostValue plans a replanned day again with free moves, since the replan may have given up value to move fewer legs.
func (c *comparison) mostValue(ctx context.Context) (*Alternative, error) {
	if earlier := c.earlier(MostValue); earlier != nil && c.compareValue(earlier.Plan, c.best) > 0 {
		c.best = earlier.Plan
	}
	bound := c.best.ValueBound
	if c.Replan == nil || bound != nil && *bound <= model.ValueFlown(c.Day, c.best) {
		return nil, nil
	}
	return nil, c.improve(ctx, c.best)
}

// learnFrom replaces the best plan if another alternative flies more value, so that the name Most value stays true.
func (c *comparison) learnFrom(ctx context.Context, plan *model.Plan) error {
	if c.compareValue(plan, c.best) <= 0 {
		return nil
	}
	err := c.improve(ctx, plan)
	if c.compareValue(plan, c.best) > 0 {
		c.best = c.explained(plan, "no room was found for it beside the others")
	}
	return err
}

// improve plans the real day from a start, with no price on moving legs.
func (c *comparison) improve(ctx context.Context, start *model.Plan) error {
	plan, err := c.Full(ctx, variant.Task{Day: freeToMove(c.Day), Replan: c.Replan, Start: start, Share: 1.0 / 4, Remedies: true})
	if err == nil && c.compareValue(plan, c.best) > 0 {
		c.best = plan
	}
	return unlessUnplannable(err)
}

func freeToMove(day *model.Day) *model.Day {
	day = day.Clone()
	day.Settings.MovePrice = new(model.Score(0))
	return day
}

// unlessUnplannable passes over the error of a variant that has no plan, such as one that cannot fly all that must fly.
func unlessUnplannable(err error) error {
	if _, unplannable := errors.AsType[model.Problems](err); unplannable {
		return nil
	}
	return err
}

func (c *comparison) compareValue(a, b *model.Plan) int {
	return variant.ValueOf(c.Day, a).Compare(variant.ValueOf(c.Day, b))
}

func (c *comparison) earlier(name string) *Alternative {
	if at := slices.IndexFunc(c.Earlier, func(e Alternative) bool { return e.Name == name }); at >= 0 {
		return &c.Earlier[at]
	}
	return nil
}

// result puts the alternatives in order, and drops those whose routes are an earlier one's.
func (c *comparison) result(others ...*Alternative) (*Result, error) {
	result := &Result{Alternatives: []Alternative{{MostValue, "Flies the most, by the values of the priorities.", c.best}}}
	if c.best != c.Plan {
		result.Own = 1
		result.Alternatives = append(result.Alternatives, Alternative{CurrentPlan, "The plan on the other sheets of this workbook.", c.Plan})
	}
	for _, alternative := range others {
		if alternative == nil {
			continue
		}
		if at := slices.IndexFunc(result.Alternatives, func(a Alternative) bool { return a.Plan.SameRoutes(alternative.Plan) }); at >= 0 {
			c.note("%s comes out the same as %s.", alternative.Name, result.Alternatives[at].Name)
			continue
		}
		if err := c.check(alternative.Plan); err != nil {
			return nil, fmt.Errorf("the alternative %q was withheld, because it failed the final check: %w", alternative.Name, err)
		}
		result.Alternatives = append(result.Alternatives, *alternative)
	}
	result.Notes = c.notes
	return result, nil
}

func (c *comparison) check(plan *model.Plan) error {
	if c.Replan != nil {
		return model.CheckReplan(c.Day, c.Replan.Published, plan)
	}
	return model.Check(c.Day, plan)
}
