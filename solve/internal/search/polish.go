package search

import (
	"context"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// polish gives each team's jobs to the exact router: with their whole windows
// where that keeps the legs in order, and otherwise within their boundaries.
func (c *chain) polish(ctx context.Context, plan route.Plan, work int64) route.Plan {
	work = min(max(work/route.StepsPerLabel/int64(len(plan)+1), c.LeastPolish), c.MostPolish)
	for team, timing := range plan {
		if ctx.Err() != nil {
			break
		}
		class := c.g.Teams[team].Class
		tasks := route.Tasks(timing.Events)
		for i := range tasks {
			tasks[i] = route.NewTask(c.g, class, tasks[i].Job)
		}
		plan[team] = c.exactly(class, tasks, timing, work)
		if _, conflicts := plan.Conflict(c.g); conflicts {
			plan[team] = timing
			plan[team] = c.exactly(class, route.Tasks(c.withBoundaries(plan)[team]), timing, work)
		}
		// Boundaries keep the legs in order, but say nothing of the other rules between teams.
		if _, conflicts := plan.Conflict(c.g); conflicts {
			plan[team] = timing
		}
	}
	return plan
}

// exactly returns the cheapest timing of the tasks, or the known one if it finds none as good.
func (c *chain) exactly(class *graph.Class, tasks []route.Task, known *route.Timing, work int64) *route.Timing {
	key := mix(2, uint64(class.Index))
	for _, task := range tasks {
		key = mix(mix(key, uint64(task.Job)), uint64(uint32(task.Earliest))<<32|uint64(uint32(task.Latest)))
	}
	timing, tried := c.polished[key]
	if !tried {
		if _, verdict := c.costs.router.Best(class, tasks, known.Cost+1, work); verdict == route.Found {
			timing = c.costs.router.Timing()
		}
		c.polished[key] = timing
	}
	if timing == nil || timing.Cost > known.Cost {
		return known
	}
	return timing
}
