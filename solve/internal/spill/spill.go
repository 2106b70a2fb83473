// Package spill says why each spilled AMR is not flown, and what would get it flown.
//
// A cause is found by trial: the AMR is tried with no other in its way, and then with one limit lifted
// at a time. A remedy is found by fitting changed legs into the plan, and is offered only once the
// checker has passed the plan that goes with it. Work is counted, not timed, so answers repeat.
package spill

import (
	"context"
	"sync"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// Planned is a day with the plan that was made for it.
type Planned struct {
	Graph *graph.Graph
	Past  *graph.Past
	Fleet *route.Fleet
	Plan  *model.Plan
	// Judge makes a plan of the timings for a variant of the day, and returns nil unless the checker passes it.
	Judge func(*model.Day, route.Plan) *model.Plan
}

// The work allowed to each pass over the spill, in the router's units.
const (
	aloneWork  = 1_500_000
	besideWork = 1_500_000
	remedyWork = 7_000_000
)

// Explain gives each of the plan's spills its cause and reason and, if asked, a remedy.
// When ctx ends, the spills that are left still get a reason, but a plainer one, and no remedy.
func Explain(ctx context.Context, planned Planned, remedies bool) {
	e := newExplainer(planned)
	var open []*subject
	for i := range planned.Plan.Spill {
		spill := &planned.Plan.Spill[i]
		if amr := e.day.AMR(spill.AMR); amr.Decision == model.DoNotFly {
			e.conclude(&subject{spill: spill, amr: amr}, finding{model.CauseDecision, "the planner marked it Do not fly"})
		} else {
			open = append(open, &subject{spill: spill, amr: amr})
		}
	}
	e.share(context.WithoutCancel(ctx), aloneWork, open, e.diagnoseAlone)
	e.share(ctx, besideWork, open, e.diagnoseBeside)
	if remedies {
		e.share(ctx, remedyWork, open, e.prescribe)
	}
}

// subject is a spilled AMR, with what has been learnt about it.
type subject struct {
	spill *model.Spill
	amr   *model.AMR
	// crowded is true when nothing but the other AMRs is known to be in its way.
	crowded bool
	// period, unless 0, is a finer one that would keep its windows.
	period model.Minutes
	// room is the plan with the AMR added just as it was asked for, if that can be done.
	room route.Plan
}

// finding is a cause, with its reason in the planner's words.
type finding struct {
	cause  model.Cause
	reason string
}

type explainer struct {
	Planned
	day    *model.Day
	budget *budget
	// actual is the day as it is. In it, flown is the plan, and idle the plan that takes on nobody.
	actual      *world
	flown, idle route.Plan
	// longHours is the day with no limit on flight hours.
	longHours func() *world
	// bare holds, by period, the day with no limit on fuel and every HLZ always open.
	bare map[model.Minutes]*graph.Graph
}

func newExplainer(planned Planned) *explainer {
	e := &explainer{Planned: planned, day: planned.Graph.Day, budget: &budget{}, bare: map[model.Minutes]*graph.Graph{}}
	e.actual = e.newWorld(planned.Graph)
	e.flown, e.idle = e.actual.load(planned.Plan), planned.Fleet.Idle(planned.Graph)
	e.longHours = sync.OnceValue(func() *world {
		day := e.day.Clone()
		for i := range day.Teams {
			day.Teams[i].FlightTime = unlimited
		}
		return e.newWorld(graph.CompileFrom(day, e.Past))
	})
	return e
}

// share divides the work. A spill may take a few times its even share, so the highest priorities do best.
func (e *explainer) share(ctx context.Context, work int64, subjects []*subject, treat func(*subject)) {
	const greed = 2
	for i, s := range subjects {
		allowed := min(work/2, greed*work/int64(len(subjects)-i))
		*e.budget = budget{left: allowed, ended: ctx.Err}
		treat(s)
		work -= allowed - e.budget.left
	}
}

// conclude writes the finding into the spill. An AMR that has begun is flown in part, whatever stops the rest.
func (e *explainer) conclude(s *subject, f finding) {
	switch {
	case !e.Past.Begun(s.amr.ID):
	case f.cause == model.CauseDecision:
		f.reason += " after part of it had taken off"
	default:
		f = finding{model.CauseFlownInPart, "part of it has flown, but not the rest: " + f.reason}
	}
	s.spill.Cause, s.spill.Reason = f.cause, f.reason
}

// budget is the work that is left for one spill.
type budget struct {
	left  int64
	ended func() error
	// unsure is set when a trial was given up, so that its failure proves nothing.
	unsure bool
}

func (b *budget) spent() bool {
	if b.left > 0 && b.ended() == nil {
		return false
	}
	b.unsure = true
	return true
}
