package search

import (
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// Where the windows of an AMR's legs overlap, rule 15 would tie one team's timing to another's.
// The search cuts that tie with a fence: a tick by which one leg lands, and after which the next may leave.

// fences hands out the windows of one request's jobs, in order.
type fences struct {
	leg int
	// behind is the fence after the previous leg, and ahead that after this one.
	behind, ahead graph.Tick
}

func (c *chain) cutWindows(request *graph.Request) fences {
	first := &c.g.Jobs[request.Jobs[0]]
	return fences{leg: first.Lift.Leg - 1, ahead: -graph.Never}
}

func (f *fences) next(c *chain, id graph.JobID) graph.Window {
	job := &c.g.Jobs[id]
	if job.Lift.Leg != f.leg {
		f.leg, f.behind = job.Lift.Leg, max(f.ahead, c.landingOfThoseAboard(job))
		f.ahead = c.drawFence(id, f.behind)
	}
	return graph.Window{Earliest: job.Earliest, Latest: min(job.Latest, f.ahead), Ready: max(job.Ready, f.behind)}
}

// drawFence picks at random a fence after the job's leg, among those that can matter.
func (c *chain) drawFence(id graph.JobID, behind graph.Tick) graph.Tick {
	job, class := &c.g.Jobs[id], c.classFor(id)
	free := c.freeFence(job)
	if free >= job.Latest {
		return job.Latest
	}
	first, last := graph.Never, -graph.Never
	for _, team := range c.teamsFor[id] {
		first, last = min(first, c.tours[team].chart.From), max(last, c.tours[team].chart.Until)
	}
	soonest := max(free, max(job.Earliest, max(job.Ready, behind)+class.Gap(job), first)+class.Soonest(job.From, job.To))
	return soonest + graph.Tick(c.rng.IntN(int(max(0, min(job.Latest, last)-soonest))+1))
}

// freeFence is the last fence after the job that costs the next leg nothing.
func (a *atlas) freeFence(job *graph.Job) graph.Tick {
	free := graph.Never
	for _, next := range job.Before {
		free = min(free, max(a.g.Jobs[next].Ready, a.g.Jobs[next].Earliest-a.gap[next]))
	}
	return free
}

func (c *chain) landingOfThoseAboard(job *graph.Job) graph.Tick {
	latest := -graph.Never
	for _, id := range job.After {
		if c.g.Jobs[id].Request == graph.NoRequest {
			events := c.tours[c.teamOf[id]].events
			latest = max(latest, events[slices.IndexFunc(events, func(e route.Event) bool { return e.Job == id })].Limit)
		}
	}
	return latest
}

// fence returns each team's events with fences that the plan's own times respect.
func (a *atlas) fence(plan route.Plan) [][]route.Event {
	after, before := map[graph.JobID]graph.Tick{}, map[graph.JobID]graph.Tick{}
	for _, timing := range plan {
		for _, ride := range timing.Rides {
			after[ride.Job] = max(ride.Landing, a.freeFence(&a.g.Jobs[ride.Job]))
		}
	}
	links, slack := plan.Links(a.g), map[graph.JobID]graph.Tick{}
	for _, link := range links {
		if least, seen := slack[link.First]; !seen || link.Leeway < least {
			slack[link.First] = link.Leeway
			after[link.First] = max(link.Landing+link.Leeway/2, min(link.Landing+link.Leeway, a.freeFence(&a.g.Jobs[link.First])))
		}
	}
	for _, link := range links {
		if old, seen := before[link.Second]; !seen || after[link.First] > old {
			before[link.Second] = after[link.First]
		}
	}
	all := make([][]route.Event, len(plan))
	for team, timing := range plan {
		all[team] = slices.Clone(timing.Events)
		for i := range all[team] {
			event := &all[team][i]
			job := &a.g.Jobs[event.Job]
			window := job.Window
			if fence, ok := before[event.Job]; ok {
				window.Ready = max(window.Ready, min(fence, a.latestOf(job.After)))
			}
			if event.Limit = a.g.Teams[team].Class.Earliest(job, window); event.Lands {
				event.Limit = min(job.Latest, after[event.Job])
			}
		}
	}
	return all
}

func (a *atlas) latestOf(jobs []graph.JobID) graph.Tick {
	latest := -graph.Never
	for _, id := range jobs {
		latest = max(latest, a.g.Jobs[id].Latest)
	}
	return latest
}
