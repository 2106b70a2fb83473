// Package outlook plans the coming days together. It chooses a day for each AMR that
// has a Latest date (rule 36), to fly the most value with the fewest moves.
//
// Each day is planned alone first. A local search then offers AMRs to other days, and on a
// small week every choice is tried. docs/maintainers/methods.md describes the method.
package outlook

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/internal/words"
	"liftplan/model"
)

// Request is the days to plan.
type Request struct {
	variant.Planner
	// Days are one date after another, with the same priorities.
	Days []*model.Day
	// FirstPlan, when set, is the first day's own plan.
	FirstPlan *model.Plan
	// Issued is true when the crews hold FirstPlan. It then stays as it is, and only its spill can move.
	Issued bool
	// Progress, when set, hears what is being done.
	Progress func(stage string)
}

// DayError is the failure to plan one of the days alone.
type DayError struct {
	// Day is an index of Request.Days.
	Day int
	Err error
}

func (e *DayError) Error() string { return e.Err.Error() }
func (e *DayError) Unwrap() error { return e.Err }

// Run makes the outlook, and reports whether the work was complete. If it is stopped early, it gives
// the days and moves that it has, or variant.ErrStopped if it has no day.
func Run(ctx context.Context, request Request) (outlook *model.Outlook, complete bool, err error) {
	p := newPlanner(request)
	err = p.planAlone(ctx)
	if len(p.alone) == 0 || err != nil && !errors.Is(err, variant.ErrStopped) {
		return nil, false, err
	}
	p.Days = p.Days[:len(p.alone)]
	p.findMovable(ctx)
	best := p.alone
	for _, improve := range []func(context.Context, week) (week, error){p.search, p.tryAll} {
		if err == nil {
			best, err = improve(ctx, best)
		}
	}
	if err != nil && !errors.Is(err, variant.ErrStopped) {
		return nil, false, err
	}
	outlook = p.describe(best)
	complete = err == nil && ctx.Err() == nil
	switch {
	case len(p.Days) < len(request.Days):
		outlook.Notes = append(outlook.Notes, fmt.Sprintf(
			"The work was stopped early, after %d of the %d days and before any move was tried.", len(p.Days), len(request.Days)))
	case !complete:
		outlook.Notes = append(outlook.Notes, "The work was stopped early, so there may be better moves.")
	}
	return outlook, complete, nil
}

// planner holds what stays the same while moves are tried.
type planner struct {
	Request
	// alone is the week with no moves.
	alone week
	// movable lists the AMRs that could move, in order of day and name.
	movable []*movable
	// offersPlanned counts the plans made to try moves.
	offersPlanned int
	// tried remembers those plans, since a later round asks again for each day that has not changed.
	tried map[offerKey]dayPlan
}

func newPlanner(request Request) *planner {
	return &planner{Request: request, tried: map[offerKey]dayPlan{}}
}

func (p *planner) report(format string, args ...any) {
	if p.Progress != nil {
		p.Progress(fmt.Sprintf(format, args...))
	}
}

// ShareOfDay is the part of the time left that day d may take when it is planned alone. All the days together take half of it.
func ShareOfDay(d, days int) float64 { return 1 / float64(2*days-d) }

// planAlone plans each day by itself.
func (p *planner) planAlone(ctx context.Context) error {
	for d, day := range p.Days {
		p.report("day %d of %d", d+1, len(p.Days))
		plan := p.FirstPlan
		if d > 0 || plan == nil {
			task := variant.Task{Day: day, Share: ShareOfDay(d, len(p.Days))}
			var err error
			plan, err = p.mostValue(ctx, task)
			if _, conflict := errors.AsType[model.Problems](err); conflict {
				// A move may be just what lets all fly that must.
				task.Day = mustFlyAsTier(day)
				plan, err = p.Full(ctx, task)
			}
			if err != nil {
				return &DayError{d, err}
			}
			if d > 0 && ctx.Err() != nil {
				// A plan that was cut short would show spill that the day does not have.
				return variant.ErrStopped
			}
		}
		p.alone = append(p.alone, dayPlan{plan: plan, value: variant.ValueOf(day, plan)})
	}
	return nil
}

// mostValue flies as much as solve would. A quick plan is enough if it has room for every AMR.
func (p *planner) mostValue(ctx context.Context, task variant.Task) (*model.Plan, error) {
	plan, err := p.Quick(ctx, task)
	if err != nil && ctx.Err() != nil || err == nil && (variant.IsSmall(task.Day) || !slices.ContainsFunc(plan.Spill, variant.LacksRoom)) {
		return plan, err
	}
	full, fullErr := p.Full(ctx, task)
	if err == nil && (errors.Is(fullErr, variant.ErrStopped) || fullErr == nil && variant.ValueOf(task.Day, plan).Compare(variant.ValueOf(task.Day, full)) > 0) {
		return plan, nil
	}
	return full, fullErr
}

// describe gives the week in the model's terms. A day that no move touches keeps its own plan.
func (p *planner) describe(best week) *model.Outlook {
	outlook := &model.Outlook{}
	for d, unmoved := range p.Days {
		day, plan, touched := unmoved.Clone(), p.alone[d].plan, false
		for _, m := range p.movable {
			switch on := best.dayOf(m); {
			case on == unflown || on == m.first:
			case d == m.first:
				day.AMRs, touched = slices.DeleteFunc(day.AMRs, func(a model.AMR) bool { return a.ID == m.ID }), true
				outlook.Moves = append(outlook.Moves, model.Move{AMR: m.ID, From: unmoved.Settings.MissionDate, To: p.Days[on].Settings.MissionDate})
			case d == on:
				day.AMRs, touched = append(day.AMRs, m.AMR), true
			}
		}
		if touched {
			plan = explained(day, best[d].plan, plan)
		}
		outlook.Days = append(outlook.Days, model.OutlookDay{Day: day, Plan: plan, Unmoved: unmoved, UnmovedPlan: p.alone[d].plan})
		outlook.Notes = append(outlook.Notes, mustFlyNotes(day, plan)...)
	}
	return outlook
}

// explained restates a variant's plan for the day with its moves made. A reason that lies in the AMR itself still holds.
func explained(day *model.Day, found, alone *model.Plan) *model.Plan {
	plan := variant.Restate(day, found)
	for i, spill := range plan.Spill {
		switch known := variant.FindSpill(alone, spill.AMR); {
		case known == nil:
			plan.Spill[i].Cause, plan.Spill[i].Reason = model.CauseCrowded, "it would fly without the moves, but gives way to AMRs that are worth more"
		case variant.LacksRoom(*known) && known.Cause != model.CauseNotWorth && found != alone:
			plan.Spill[i].Cause, plan.Spill[i].Reason = model.CauseCrowded, "no room was found for it beside the others"
		default:
			plan.Spill[i] = *known
		}
	}
	return plan
}

func mustFlyNotes(day *model.Day, plan *model.Plan) []string {
	var spilled []model.AMRID
	for _, spill := range plan.Spill {
		if day.AMR(spill.AMR).Decision == model.MustFly {
			spilled = append(spilled, spill.AMR)
		}
	}
	if spilled == nil {
		return nil
	}
	return []string{fmt.Sprintf("On %v no plan was found that flies all that is marked Must fly: %s would spill. That day cannot be planned until a request or a Decision is changed.",
		day.Settings.MissionDate, words.And(spilled))}
}

// mustFlyAsTier puts the AMRs that must fly in a tier above all others, so that a day that cannot fly them all still has a plan.
func mustFlyAsTier(day *model.Day) *model.Day {
	if !slices.ContainsFunc(day.AMRs, func(a model.AMR) bool { return a.Decision == model.MustFly }) {
		return day
	}
	day = day.Clone()
	for i := range day.Priorities {
		day.Priorities[i].Tier = cmp.Or(day.Priorities[i].Tier, 1) + 1
	}
	return variant.Reprice(day, func(amr *model.AMR, priority *model.Priority) {
		if amr.Decision == model.MustFly {
			amr.Decision, priority.Tier, priority.Value = model.Undecided, 1, model.Point
		}
	})
}
