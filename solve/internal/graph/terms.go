package graph

import (
	"slices"

	"liftplan/model"
)

// The routers ask three questions of a class: the stop at a site for some jobs, the capacity on a hop, and the cost of
// a landing at a tick. The answers may be stricter and dearer than the class's own figures, but never looser or cheaper.
// Ways, the screen, the exact router's look-ahead and pricing use the class's own figures, and so stay lower bounds.

// SiteTerms is what holds for a class at one site.
type SiteTerms struct {
	// Turn is the shortest stop with the engines running, and Shutdown the shortest shutdown (rules 7 to 9).
	Turn, Refuel, Shutdown Tick
	MayRefuel, MayShutDown bool
	// Capacity is the most that the team can land with or take off with.
	Capacity Load
	// LandingCost is paid for each landing.
	LandingCost model.Score
}

// JobTerms is what a job adds to the terms of its two sites. The zero value adds nothing.
type JobTerms struct {
	// Turn is the shortest turn in which the group can board or get off.
	Turn Tick
	// LateCost is paid for each tick by which the job lands after Due.
	Due      Tick
	LateCost model.Score
}

// usualTerms are those of a site that asks no more than the class's own figures.
func (c *Class) usualTerms(site Site) SiteTerms {
	return SiteTerms{Turn: c.Turn, Refuel: c.Refuel, Shutdown: c.Shutdown, MayRefuel: c.RefuelsAt(site), MayShutDown: true, Capacity: c.Capacity}
}

// HasUsualTerms reports whether the class's own figures answer every question, for every site and job.
func (g *Graph) HasUsualTerms(c *Class) bool {
	for site, terms := range c.Terms {
		if terms != c.usualTerms(Site(site)) {
			return false
		}
	}
	return !slices.ContainsFunc(g.Jobs, func(job Job) bool { return job.Terms != JobTerms{} })
}

// TurnFor is the turn that the job needs to board or get off at the site. The longest covers all the jobs of a stop.
func (c *Class) TurnFor(site Site, job *Job) Tick { return max(c.Terms[site].Turn, job.Terms.Turn) }

// CapacityOn is the most that the class can have aboard on a flight between the sites.
func (c *Class) CapacityOn(from, to Site) Load {
	a, b := c.Terms[from].Capacity, c.Terms[to].Capacity
	return Load{min(a.Pax, b.Pax), min(a.Cabin, b.Cabin), min(a.Weight, b.Weight)}
}

// LandingCost is what the job adds to the cost of a landing at the tick, and the last tick that costs the same.
// It never falls as time goes on, since the routers take an earlier landing to be as good as a later one.
func (j *Job) LandingCost(at Tick) (cost model.Score, until Tick) {
	if j.Terms.LateCost == 0 {
		return 0, Never
	}
	return j.Terms.LateCost * model.Score(max(0, at-j.Terms.Due)), max(at, j.Terms.Due)
}
