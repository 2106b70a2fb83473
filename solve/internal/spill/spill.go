// Package spill says why each spilled AMR is not flown, and what would get it flown.
//
// Everything is found by trying. The AMR is first tried on teams that have nothing else to do. If that fails,
// limits are waived until it flies, and the reason names those that could not be put back. If it succeeds,
// the AMR is tried in the plan, and is flown if it fits. A remedy is a change under which it fits, and is
// offered only once the checker has passed the plan that goes with it. Work is counted, so answers repeat.
//
// Each kind of limit is described once, in a limits file, and listed in scope.kinds.
package spill

import (
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// Planned is a day with the plan that was made for it, and the planner's means of trying variants of both.
type Planned struct {
	Graph     *graph.Graph
	Situation *graph.Situation
	Plan      *model.Plan
	// Issued lists the rides of the plan that the crews hold, if there is one.
	Issued []model.Ride
	// SituationOf is where a day with other events stands at Now, or nil if that cannot be told.
	SituationOf func(*model.Day) *graph.Situation
	// Compile builds the graph of a variant of the day.
	Compile func(*model.Day, *graph.Situation) *graph.Graph
	// Check makes a plan of the timings for a variant of the day, and returns nil unless the checker passes it.
	Check func(*model.Day, *graph.Situation, route.Plan) *model.Plan
	// Adopt overwrites Plan with a better one. It is nil for a method whose plan must stay as it is.
	Adopt func(*model.Plan)
}

// The work allowed to each pass over the spill, in the router's units, of which a core does about ten million a second.
const (
	aloneWork    = 2_000_000
	blameWork    = 6_000_000
	roomWork     = 1_000_000
	displaceWork = 2_000_000
	crowdedWork  = 1_000_000
	remedyWork   = 4_000_000
)

// subject is a spilled AMR, with what has been learnt about it.
type subject struct {
	amr *model.AMR
	// blocked is what stops the AMR even with no other in its way. It is nil if nothing is known to.
	blocked *diagnosis
	// unsure is true if the attempt to fly the AMR by itself was given up.
	unsure bool
	inPlan
}

// inPlan is what holds of a spilled AMR only until the plan changes.
type inPlan struct {
	finding
	// sought is true once room for the AMR has been looked for in full.
	sought bool
	// room flies the AMR as it was asked for, with all the others, if that can be done.
	room *model.Plan
	// swap flies it as it was asked for, in place of others.
	swap   *swap
	remedy *model.Remedy
}

// finding is a cause, with its reason in the planner's words.
type finding struct {
	cause  model.Cause
	reason string
}

type explainer struct {
	Planned
	day *model.Day
	// teams and hlzs are the day's, in order of name.
	teams  []*model.Team
	hlzs   []*model.HLZ
	budget *budget
	router *route.Router
	// actual is the day as it is.
	actual *variant
	variants
	// subjects are the plan's spill, in its order, as it was when the round began.
	subjects []*subject
	// improved is set when a better plan has been adopted.
	improved bool
}

func newExplainer(planned Planned) *explainer {
	e := &explainer{Planned: planned, day: planned.Graph.Day, budget: &budget{}, router: route.NewRouter(planned.Graph), variants: newVariants(planned.Graph)}
	for _, team := range e.Graph.Teams {
		e.teams = append(e.teams, e.day.Team(team.Name))
	}
	for _, site := range e.Graph.HLZs {
		e.hlzs = append(e.hlzs, e.day.HLZ(site.Name))
	}
	e.actual = e.newVariant(e.day, e.Situation)
	return e
}

// Explain gives each of the plan's spills its cause and reason and, if asked, a remedy.
// When ctx ends, the spills that are left still get a reason, but a plainer one, and no remedy.
func Explain(ctx context.Context, planned Planned, remedies bool) {
	e := newExplainer(planned)
	// Each better plan starts the work again, with half as much allowed, so that the whole stays bounded.
	for halvings := 0; !e.explainPlan(ctx, remedies, halvings); halvings++ {
	}
	for i, s := range e.subjects {
		e.Plan.Spill[i] = e.conclude(s)
	}
}

// explainPlan reports false if it stopped because it had found a better plan.
func (e *explainer) explainPlan(ctx context.Context, remedies bool, halvings int) bool {
	always := context.WithoutCancel(ctx)
	fresh := e.listSubjects()
	e.share(always, aloneWork, fresh, e.tryAlone)
	e.share(always, blameWork, those(fresh, (*subject).isBlocked), e.blame)
	crowded := those(e.subjects, func(s *subject) bool { return !s.isBlocked() })
	e.improved = false
	if e.share(always, roomWork>>halvings, crowded, e.seekRoom); e.improved {
		return false
	}
	// No swap betters a plan that is proven best, so one is sought there only as a remedy.
	if remedies || !e.Plan.Optimal {
		if e.share(ctx, displaceWork>>halvings, crowded, e.seekSwap); e.improved {
			return false
		}
	}
	if remedies {
		if e.share(ctx, remedyWork>>halvings, e.subjects, e.prescribe); e.improved {
			return false
		}
	}
	e.share(ctx, crowdedWork, e.subjects, e.diagnoseInPlan)
	return true
}

// listSubjects follows the plan's spill, and returns the subjects that are new.
func (e *explainer) listSubjects() (fresh []*subject) {
	known := map[model.AMRID]*subject{}
	for _, s := range e.subjects {
		known[s.amr.ID] = s
	}
	e.subjects = nil
	for _, spill := range e.Plan.Spill {
		s := known[spill.AMR]
		if s == nil {
			s = &subject{amr: e.day.AMR(spill.AMR)}
			fresh = append(fresh, s)
		}
		s.inPlan = inPlan{}
		e.subjects = append(e.subjects, s)
	}
	return fresh
}

func (s *subject) isBlocked() bool { return s.blocked != nil }

func those[T *subject | *limit](all []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(one T) bool { return !test(one) })
}

// share divides the work. A spill may take more than its even share, so the highest priorities do best.
func (e *explainer) share(ctx context.Context, work int64, subjects []*subject, treat func(*subject)) {
	const evenShares = 2
	for i, s := range subjects {
		allowed := min(work/2, evenShares*work/int64(len(subjects)-i))
		*e.budget = budget{left: allowed, ended: ctx.Err}
		treat(s)
		work -= allowed - e.budget.left
	}
}

// conclude writes out the spill. An AMR that has begun is flown in part, whatever stops the rest.
func (e *explainer) conclude(s *subject) model.Spill {
	f := e.withUpsets(s.finding, s.amr.ID)
	switch {
	case !e.Situation.Begun(s.amr.ID):
	case f.cause == model.CauseDecision:
		f.reason += " after part of it had taken off"
	default:
		f = finding{model.CauseFlownInPart, "part of it has flown, but not the rest: " + f.reason}
	}
	return model.Spill{AMR: s.amr.ID, Cause: f.cause, Reason: f.reason, Remedy: s.remedy, HoursTaken: f.cause == model.CauseFlightHours && !s.isBlocked()}
}

// budget is the work that is left for one spill.
type budget struct {
	left  int64
	ended func() error
	// unsure is set when an attempt is given up, so that its failure proves nothing.
	unsure bool
}

func (b *budget) spend(work int) { b.left -= int64(work) }

func (b *budget) spent() bool {
	if b.left > 0 && b.ended() == nil {
		return false
	}
	b.unsure = true
	return true
}

// within runs the attempt with at most so much of the work that is left.
func (b *budget) within(most int64, attempt func()) {
	kept := max(0, b.left-most)
	b.left -= kept
	attempt()
	b.left += kept
}
