package search

import (
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// Where the windows of an AMR's legs overlap, rule 15 would tie one team's timing to another's. The search
// cuts that tie with a boundary: a tick by which one leg lands, and after which the next may take off.

// drawBoundary picks at random a boundary after the cut's leg, among those that can matter. behind is the one before the leg.
func (c *chain) drawBoundary(cut []graph.JobID, behind graph.Tick) graph.Tick {
	job, class := &c.g.Jobs[cut[0]], c.classFor(cut[0])
	free := c.freeBoundary(job)
	if free >= job.Latest {
		return job.Latest
	}
	first, last := graph.Never, -graph.Never
	for _, team := range c.teamsFor[cut[0]] {
		first, last = min(first, c.g.Teams[team].Class.From), max(last, c.g.Teams[team].Class.Until)
	}
	soonest := max(free, job.FirstLanding, max(job.Earliest, max(job.Ready, behind)+class.Gap(job), first)+class.Soonest(job.From, job.To))
	return soonest + graph.Tick(c.rng.IntN(int(max(0, min(job.Latest, last)-soonest))+1))
}

// freeBoundary is the last boundary after the job that takes nothing from the next leg's window.
func (p *problem) freeBoundary(job *graph.Job) graph.Tick {
	free := graph.Never
	for _, next := range job.Before {
		free = min(free, max(p.g.Jobs[next].Ready, p.g.Jobs[next].Earliest-p.gap[next]))
	}
	return free
}

// landingOfThoseAboard is when the previous leg has surely landed, if it was aboard at the start of a replan.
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

// withBoundaries returns each team's events, with boundaries that the plan's own times respect.
func (p *problem) withBoundaries(plan route.Plan) [][]route.Event {
	after, before := map[graph.JobID]graph.Tick{}, map[graph.JobID]graph.Tick{}
	for _, timing := range plan {
		for _, ride := range timing.Rides {
			after[ride.Job] = max(ride.Landing, p.freeBoundary(&p.g.Jobs[ride.Job]))
		}
	}
	pairs, leeway := plan.Ledger(p.g).Precedences(), map[graph.JobID]graph.Tick{}
	for _, pair := range pairs {
		if least, seen := leeway[pair.First]; !seen || pair.Leeway < least {
			leeway[pair.First] = pair.Leeway
			after[pair.First] = max(pair.Landing+pair.Leeway/2, min(pair.Landing+pair.Leeway, p.freeBoundary(&p.g.Jobs[pair.First])))
		}
	}
	for _, pair := range pairs {
		if old, seen := before[pair.Second]; !seen || after[pair.First] > old {
			before[pair.Second] = after[pair.First]
		}
	}
	all := make([][]route.Event, len(plan))
	for team, timing := range plan {
		all[team] = slices.Clone(timing.Events)
		for i := range all[team] {
			event := &all[team][i]
			job := &p.g.Jobs[event.Job]
			window := job.Window
			if boundary, ok := before[event.Job]; ok {
				window.Ready = max(window.Ready, min(boundary, p.latestOf(job.After)))
			}
			if event.Limit = p.g.Teams[team].Class.Earliest(job, window); event.Lands {
				event.Limit = min(job.Latest, after[event.Job])
			}
		}
	}
	return all
}

func (p *problem) latestOf(jobs []graph.JobID) graph.Tick {
	latest := -graph.Never
	for _, id := range jobs {
		latest = max(latest, p.g.Jobs[id].Latest)
	}
	return latest
}
