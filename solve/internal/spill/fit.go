package spill

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// How hard a job is tried beside others.
const (
	// mostEstimated and mostTimed are how many insertion positions get an estimate, and how many go on to the router.
	mostEstimated = 60
	mostTimed     = 6
	// mostReordered is the most jobs on a route that is also tried in other orders, for at most reorderWork.
	mostReordered = 5
	reorderWork   = 3_000
	// fewJobs is the most jobs on a route for which the exact router is quick enough to be asked first.
	fewJobs = 2
)

// fitter adds requests to plans. The jobs of a plan keep their teams, but not their times.
type fitter struct {
	*variant
	// g is the variant's graph, or a copy with one more request.
	g      *graph.Graph
	router *route.Router
	budget *budget
	// exact makes every route a matter for the exact router, so that a failure is a proof unless the budget is unsure.
	exact bool
	// transfers is true if groups may change teams in the plan.
	transfers bool
}

// fitter works on the variant's own requests, and pays for moves as a replan does.
func (e *explainer) fitter(v *variant) *fitter {
	return &fitter{variant: v, g: v.g, router: e.router, budget: e.budget, transfers: e.Plan.Transfers}
}

// fitterWith works on what is left to fly of the AMR as given, and returns that as a request.
func (e *explainer) fitterWith(v *variant, amr *model.AMR) (*fitter, *graph.Request) {
	f := e.fitter(v)
	f.g = v.g.With(amr)
	e.budget.spend(len(f.g.Jobs) + len(f.g.Teams))
	if len(f.g.Requests) == len(v.g.Requests) {
		return f, &graph.Request{}
	}
	return f, &f.g.Requests[len(v.g.Requests)]
}

// add returns the plan with the whole request in it, or nil.
func (f *fitter) add(plan route.Plan, request *graph.Request) route.Plan {
	// A later leg that fits nowhere would otherwise be tried again for each way of flying the earlier ones.
	if plan == nil || len(request.Legs) > 1 && slices.ContainsFunc(request.Legs[1:], func(leg graph.Leg) bool { return !f.fitsLeg(plan, leg) }) {
		return nil
	}
	teams := make([]int, len(plan))
	for i := range teams {
		teams[i] = i
	}
	return f.addJobs(plan, nil, request.Legs, teams, request.SameTeam)
}

// fitsLeg reports whether the leg can be added without the rest of its request.
func (f *fitter) fitsLeg(plan route.Plan, leg graph.Leg) bool {
	return f.add(plan, &graph.Request{Legs: []graph.Leg{leg}}) != nil
}

// addJobs adds the jobs and then the legs to the given teams, going back on earlier choices if it must.
func (f *fitter) addJobs(plan route.Plan, jobs []graph.JobID, legs []graph.Leg, teams []int, sameTeam bool) route.Plan {
	if len(jobs) == 0 {
		if len(legs) == 0 {
			return plan
		}
		for _, cut := range legs[0].Cuts {
			if added := f.addJobs(plan, cut, legs[1:], teams, sameTeam); added != nil {
				return added
			}
		}
		return nil
	}
	for team, next := range f.placements(plan, jobs[0], f.takers(plan, jobs[0], teams)) {
		if sameTeam {
			teams = []int{team}
		}
		if added := f.addJobs(next, jobs[1:], legs, teams, sameTeam); added != nil {
			return added
		}
	}
	return nil
}

// takers lists those of the teams that might take the job, leaving out those that would only repeat another's attempt.
func (f *fitter) takers(plan route.Plan, id graph.JobID, teams []int) (takers []int) {
	job, first := &f.g.Jobs[id], 0
	// Equal lifts of one leg can change places, so they are given to teams in order.
	if id > 0 && f.exact && isTwin(&f.g.Jobs[id-1], job) {
		first = slices.IndexFunc(plan, func(t *route.Timing) bool { return route.RideOf(t.Rides, id-1) != nil })
	}
	var idle []*graph.Class
	for _, team := range teams {
		class, task := f.g.Teams[team].Class, route.NewTask(f.g, f.g.Teams[team].Class, id)
		switch {
		case team < first || !class.Carries[id] || f.transfers && changesTeams(f.g, plan[team]):
		case max(task.Earliest, class.From)+class.Soonest(job.From, job.To) > min(task.Latest, class.Until):
		case len(plan[team].Events) > 0:
			takers = append(takers, team)
		case !slices.Contains(idle, class):
			takers, idle = append(takers, team), append(idle, class)
		}
	}
	return takers
}

func isTwin(a, b *graph.Job) bool {
	return a.Request == b.Request && a.Lift.Leg == b.Lift.Leg && a.Lift.Lift+1 == b.Lift.Lift &&
		a.Load == b.Load && a.From == b.From && a.Window == b.Window
}

// placements yields legal plans with the job on one of the teams: first by insertion, cheapest first, and then by the exact router.
func (f *fitter) placements(plan route.Plan, id graph.JobID, teams []int) iter.Seq2[int, route.Plan] {
	return func(yield func(int, route.Plan) bool) {
		inserting := slices.DeleteFunc(slices.Clone(teams), func(team int) bool { return f.exact && len(plan[team].Rides) < fewJobs })
		var placed []int
		for team, order := range f.insertions(plan, id, inserting) {
			// Where later jobs go to the exact router, which tries every order, one placement on a team stands for all.
			if slices.Contains(placed, team) && f.reorders(len(plan[team].Rides)+2) {
				continue
			}
			if next := f.settle(plan, team, f.inOrder(team, f.within(team, order, nil)), nil); next != nil {
				if placed = append(placed, team); !yield(team, next) {
					return
				}
			}
		}
		for _, team := range teams {
			if slices.Contains(placed, team) || !f.reorders(len(plan[team].Rides)+1) {
				continue
			}
			tasks := append(route.Tasks(f.within(team, plan[team].Events, nil)), route.NewTask(f.g, f.g.Teams[team].Class, id))
			if next := f.settle(plan, team, f.best(team, tasks), nil); next != nil && !yield(team, next) {
				return
			}
		}
	}
}

func (f *fitter) reorders(jobs int) bool { return f.exact || jobs <= mostReordered }

// insertions yields orders of events with the job in them that pass the screen and the estimate, cheapest first.
func (f *fitter) insertions(plan route.Plan, id graph.JobID, teams []int) iter.Seq2[int, []route.Event] {
	type candidate struct {
		team     int
		schedule *route.Schedule
		task     route.Task
		route.Position
	}
	var candidates []candidate
	for _, team := range teams {
		class := f.g.Teams[team].Class
		schedule := &route.Schedule{Links: f.links()[class.Index].In(f.g, class), Events: f.within(team, plan[team].Events, nil)}
		task, first := f.afterEarlierLegs(plan, team, id)
		schedule.Update()
		schedule.Positions(task, route.NoLimit, func(at route.Position) model.Score {
			if at.Boards >= first {
				candidates = append(candidates, candidate{team, schedule, task, at})
			}
			return route.NoLimit
		})
		f.budget.left -= schedule.Work
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.Rise, b.Rise) })
	return func(yield func(int, []route.Event) bool) {
		var longer route.Schedule
		timed := 0
		for _, c := range candidates[:min(len(candidates), mostEstimated)] {
			longer.Links, longer.Events, longer.Work = c.schedule.Links, c.schedule.With(longer.Events[:0], c.task, c.Position), 0
			possible := longer.Update()
			if possible {
				_, possible = longer.Estimate()
			}
			if f.budget.left -= longer.Work / route.StepsPerLabel; !possible {
				continue
			}
			if timed++; timed > mostTimed || !yield(c.team, longer.Events) {
				return
			}
		}
	}
}

// afterEarlierLegs gives the job's task, and the number of the team's events that must come before it (rule 15).
func (f *fitter) afterEarlierLegs(plan route.Plan, team int, id graph.JobID) (task route.Task, first int32) {
	class, job := f.g.Teams[team].Class, &f.g.Jobs[id]
	task = route.NewTask(f.g, class, id)
	for i, event := range plan[team].Events {
		if event.Lands && slices.Contains(job.After, event.Job) {
			first = int32(i + 1)
		}
	}
	for other, timing := range plan {
		for _, earlier := range job.After {
			if ride := route.RideOf(timing.Rides, earlier); ride != nil && other != team {
				task.Earliest = max(task.Earliest, ride.Landing+class.Gap(job))
			}
		}
	}
	return task, first
}

// windows narrows some jobs' times, to keep the legs of an AMR in order.
type windows map[graph.JobID]graph.Span

func (w windows) with(id graph.JobID, span graph.Span) windows {
	narrower := windows{}
	maps.Copy(narrower, w)
	if old, has := w[id]; has {
		span = graph.Span{From: max(old.From, span.From), Until: min(old.Until, span.Until)}
	}
	narrower[id] = span
	return narrower
}

// within gives each event the limit of its job's own window, or of the narrower one.
func (f *fitter) within(team int, events []route.Event, narrowed windows) []route.Event {
	events = slices.Clone(events)
	for i, event := range events {
		task := route.NewTask(f.g, f.g.Teams[team].Class, event.Job)
		if span, has := narrowed[event.Job]; has {
			task.Earliest, task.Latest = max(task.Earliest, span.From), min(task.Latest, span.Until)
		}
		if events[i].Limit = task.Earliest; event.Lands {
			events[i].Limit = task.Latest
		}
	}
	return events
}

// retime returns a legal plan in which the team flies the jobs of the order, or nil.
func (f *fitter) retime(plan route.Plan, team int, order []route.Event, narrowed windows) route.Plan {
	order = f.within(team, order, narrowed)
	timing := f.inOrder(team, order)
	if tasks := route.Tasks(order); timing == nil && f.reorders(len(tasks)) {
		timing = f.best(team, tasks)
	}
	return f.settle(plan, team, timing, narrowed)
}

// settle gives the team the timing, and then puts the legs of each AMR in order (rule 15). Where two clash, it picks
// a time between them: in any legal plan, either the first has landed by then, or the second waits for a later landing.
func (f *fitter) settle(plan route.Plan, team int, timing *route.Timing, narrowed windows) route.Plan {
	if timing == nil {
		return nil
	}
	plan = slices.Clone(plan)
	plan[team] = timing
	f.budget.spend(len(f.g.Jobs))
	clash, clashes := plan.Conflict(f.g)
	if !clashes {
		return plan
	}
	if clash.Kind != route.OutOfOrder {
		return nil
	}
	narrow := func(id graph.JobID, span func(*graph.Class) graph.Span) route.Plan {
		team := slices.IndexFunc(plan, func(t *route.Timing) bool { return route.RideOf(t.Rides, id) != nil })
		if f.transfers && changesTeams(f.g, plan[team]) {
			return nil
		}
		return f.retime(plan, team, plan[team].Events, narrowed.with(id, span(f.g.Teams[team].Class)))
	}
	between := clash.Landing + (clash.Leeway-1)/2
	if later := narrow(clash.Second, func(class *graph.Class) graph.Span {
		return graph.Span{From: between + 1 + class.Gap(&f.g.Jobs[clash.Second]), Until: graph.Never}
	}); later != nil {
		return later
	}
	return narrow(clash.First, func(*graph.Class) graph.Span { return graph.Span{From: -graph.Never, Until: between} })
}

func (f *fitter) inOrder(team int, order []route.Event) *route.Timing {
	return f.route(func() bool {
		_, found := f.router.InOrder(f.g.Teams[team].Class, order)
		return found
	})
}

func (f *fitter) best(team int, tasks []route.Task) *route.Timing {
	work := f.budget.left
	if !f.exact {
		work = min(work, reorderWork)
	}
	return f.route(func() bool {
		_, verdict := f.router.Best(f.g.Teams[team].Class, tasks, route.NoLimit, work)
		f.budget.unsure = f.budget.unsure || verdict == route.GaveUp
		return verdict == route.Found
	})
}

// route runs a search of the router's, pays for it, and returns the timing that it found or nil.
func (f *fitter) route(search func() bool) *route.Timing {
	if f.budget.spent() {
		return nil
	}
	f.router.Use(f.g)
	before := f.router.Work
	found := search()
	if f.budget.left -= f.router.Work - before + int64(len(f.g.HLZs)); !found {
		return nil
	}
	timing := f.router.Timing()
	f.budget.spend(stepWork * len(timing.Steps))
	return timing
}

// stepWork is what it costs to write out one step of a timing.
const stepWork = 5

// without takes the AMRs off the plan, and times the teams that flew them again where it can.
func (f *fitter) without(plan route.Plan, amrs []model.AMRID) route.Plan {
	fewer := slices.Clone(plan)
	for team, timing := range plan {
		fewer[team] = withoutAMRs(f.g, timing, amrs)
	}
	for team := range plan {
		if timing := fewer[team]; len(timing.Events) == len(plan[team].Events) || f.transfers && changesTeams(f.g, timing) {
			continue
		}
		if retimed := f.retime(fewer, team, fewer[team].Events, nil); retimed != nil {
			fewer = retimed
		}
	}
	return fewer
}
