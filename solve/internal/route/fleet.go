package route

import (
	"context"
	"slices"

	"liftplan/solve/internal/graph"
)

// Fleet is what each class can do with no other job in the way.
type Fleet struct {
	// Base is, by class, the route with no job but those aboard. It is nil if the class has no legal route.
	Base []*Timing
	// Can says, by class and job, whether the class can fly the job of a flyable request.
	Can [][]bool
	// Flyable says, by request, whether some class can fly each job of one cut of each leg.
	Flyable []bool
}

// Work allowed to the exact router for a route that must be found, and for one job by itself.
const (
	baseWork  = 20_000_000
	aloneWork = 200_000
)

// Base returns the class's cheapest route with no job but those aboard, or nil if there is none.
func (r *Router) Base(class *graph.Class) *Timing {
	if _, verdict := r.Best(class, r.aboardTasks(class), NoLimit, baseWork); verdict != Found {
		return nil
	}
	return r.Timing()
}

func (r *Router) aboardTasks(class *graph.Class) []Task {
	var tasks []Task
	for _, id := range class.Aboard() {
		tasks = append(tasks, NewTask(r.g, class, id))
	}
	return tasks
}

// Survey tries each job on each class. If ctx ends first, the jobs left untried count as possible.
func Survey(ctx context.Context, g *graph.Graph) *Fleet {
	r := NewRouter(g)
	fleet := &Fleet{Flyable: make([]bool, len(g.Requests))}
	for _, class := range g.Classes {
		fleet.Base = append(fleet.Base, r.Base(class))
		can := slices.Clone(class.Carries)
		for id := range can {
			can[id] = can[id] && g.Jobs[id].Request != graph.NoRequest && (ctx.Err() != nil || r.mightFly(class, fleet.Base[class.Index], graph.JobID(id)))
		}
		fleet.Can = append(fleet.Can, can)
	}
	for id, request := range g.Requests {
		someCan := func(job graph.JobID) bool {
			return slices.ContainsFunc(fleet.Can, func(can []bool) bool { return can[job] })
		}
		if request.SameTeam {
			for _, can := range fleet.Can {
				keepIf(request.CoveredBy(func(job graph.JobID) bool { return can[job] }), request.Jobs, can)
			}
		}
		fleet.Flyable[id] = request.CoveredBy(someCan)
		for _, leg := range request.Legs {
			for _, cut := range leg.Cuts {
				usable := fleet.Flyable[id] && graph.Leg{Cuts: [][]graph.JobID{cut}}.CutOf(someCan) != nil
				for _, can := range fleet.Can {
					keepIf(usable, cut, can)
				}
			}
		}
	}
	return fleet
}

func keepIf(keep bool, jobs []graph.JobID, can []bool) {
	for _, job := range jobs {
		can[job] = can[job] && keep
	}
}

func (r *Router) mightFly(class *graph.Class, base *Timing, id graph.JobID) bool {
	task, job := NewTask(r.g, class, id), &r.g.Jobs[id]
	if max(task.Earliest, class.From)+class.Soonest(job.From, job.To) > min(task.Latest, class.Until) {
		return false
	}
	// Most jobs can be flown after those aboard are delivered, which is far quicker to find out.
	if base != nil {
		if _, ok := r.InOrder(class, append(slices.Clip(base.Events), Event{id, task.Earliest, false}, Event{id, task.Latest, true})); ok {
			return true
		}
	}
	_, verdict := r.Best(class, append(r.aboardTasks(class), task), NoLimit, aloneWork)
	return verdict != None
}

// Idle is the plan that flies no request.
func (f *Fleet) Idle(g *graph.Graph) Plan {
	plan := make(Plan, len(g.Teams))
	for i, team := range g.Teams {
		plan[i] = f.Base[team.Class.Index]
	}
	return plan
}
