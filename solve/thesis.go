package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/sndp"
	"liftplan/solve/internal/thesis"
)

// planByThesis plans with MTRA, MMRA or SNDP.
func (p *planner) planByThesis(ctx context.Context) (*model.Plan, error) {
	if !CanProve() {
		return nil, &MethodError{p.options.Method, "it needs HiGHS, which this build lacks; use the method search, or build liftplan with make"}
	}
	if lacking := p.beyondThesis(); lacking != "" {
		return nil, &MethodError{p.options.Method, "it cannot plan a day with " + lacking + "; use the method auto"}
	}
	effort := p.options.Effort
	if p.options.TimeLimit > 0 {
		effort = 0
	}
	planBy := p.planByPaths
	if p.options.Method == SNDP {
		planBy = p.planByArcs
	}
	plan, err := planBy(ctx, effort)
	if err != nil {
		return nil, err
	}
	return plan, p.missedMustFly(ctx, plan)
}

// maySplitOtherwise reports whether some leg could fly in more lifts than its fewest, which are all that the thesis's methods try.
func (p *planner) maySplitOtherwise() bool {
	return slices.ContainsFunc(p.g.Jobs, func(job graph.Job) bool {
		amr := p.day.AMR(job.Lift.AMR)
		return len(p.day.Cuts(amr, amr.Leg(job.Lift.Leg))) > 1
	})
}

func (p *planner) planByPaths(ctx context.Context, effort float64) (*model.Plan, error) {
	method := thesis.MTRA
	if p.options.Method == MMRA {
		method = thesis.MMRA
	}
	result := method(ctx, p.g, p.fleet, effort)
	if result.CutShort {
		p.note(model.Warning, fmt.Sprintf("The method %s stopped before it had tried every route, so this plan may be poor. The method auto suits a day of this size.", p.options.Method))
	}
	p.noteFailure(result.Failure)
	plan := p.assemble(result.Routes)
	plan.Objective = result.Objective
	return plan, nil
}

func (p *planner) planByArcs(ctx context.Context, effort float64) (*model.Plan, error) {
	result, err := sndp.Solve(ctx, p.g, sndp.Options{Transfers: p.options.Transfers, Effort: effort})
	switch {
	case errors.Is(err, sndp.ErrTooLarge):
		return nil, &MethodError{SNDP, err.Error() + "; use the method auto, or try a longer period, or fewer HLZs, teams or AMRs"}
	case err != nil:
		return nil, &MethodError{SNDP, err.Error() + "; use the method auto"}
	}
	if !result.Proven {
		p.note(model.Warning, "The method sndp stopped before it had finished, so this plan may be poor. The method auto suits a day of this size.")
	}
	p.noteFailure(result.Failure)
	plan := p.assemble(result.Routes)
	if plan.Objective = result.Objective; p.maySplitOtherwise() {
		return plan, nil
	}
	valueBound := max(model.ValueFlown(p.day, plan), p.mostValue(result.Bound))
	plan.Bound, plan.ValueBound, plan.Optimal = &result.Bound, &valueBound, result.Proven
	return plan, nil
}

// mostValue is the most value that a plan can fly whose objective is within the bound.
func (p *planner) mostValue(bound model.Score) model.Score {
	var total, step model.Score
	for _, request := range p.g.Requests {
		total, step = total+request.Value, graph.GCD(step, request.Value)
	}
	if step == 0 {
		return 0
	}
	return min(total, (bound+p.g.MostCost())/step*step)
}

func (p *planner) noteFailure(failure error) {
	if failure != nil {
		p.note(model.Warning, fmt.Sprintf("The solver failed (%v). The plan is the best that it had found, and can be flown.", failure))
	}
}

// missedMustFly blames the method if it leaves out a must-fly AMR although all of them can be flown.
// A true conflict is left for Solve to name.
func (p *planner) missedMustFly(ctx context.Context, plan *model.Plan) error {
	var missed, all []model.AMRID
	flown := model.FlownWhole(p.day, plan)
	for _, amr := range p.day.AMRs {
		if amr.Decision == model.MustFly {
			if all = append(all, amr.ID); !flown[amr.ID] {
				missed = append(missed, amr.ID)
			}
		}
	}
	if missed == nil {
		return nil
	}
	if outcome := p.planOnly(ctx, all[0], all[1:]); ctx.Err() == nil && outcome != nil && !outcome.allFlown {
		return nil
	}
	slices.Sort(missed)
	return &MethodError{p.options.Method, fmt.Sprintf("it found no way to fly %s, marked Must fly; use the method auto", words.And(missed))}
}
