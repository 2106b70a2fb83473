package sndp

import "liftplan/solve/internal/graph"

// reach says where and when a job can be on its way, by lower bounds on travel times.
type reach struct {
	// from and until are by site.
	from, until []graph.Tick
}

func (r reach) holds(at place) bool { return r.from[at.site] <= at.time && at.time <= r.until[at.site] }

// reachOn is the job's reach aboard one class. With transfers, other classes may fly the rest of its way.
func reachOn(g *graph.Graph, class *graph.Class, id graph.JobID, transfers bool) reach {
	job := &g.Jobs[id]
	r := reach{make([]graph.Tick, len(g.HLZs)), make([]graph.Tick, len(g.HLZs))}
	for site := range graph.Site(len(g.HLZs)) {
		from, until := class.Earliest(job, job.Window)+class.Soonest(job.From, site), job.Latest-class.Soonest(site, job.To)
		if transfers {
			// The graph's tighter window assumes that one team flies each leg of the AMR.
			window := g.Day.AMR(job.Lift.AMR).Leg(job.Lift.Leg).Window
			from, until = g.Up(window.From.Sub(0)), g.Down(window.Until.Sub(0))
			if site != job.From {
				from += shortestFlight(g, func(c *graph.Class, other graph.Site) graph.Tick { return c.Fly(job.From, other) })
			}
			if site != job.To {
				until -= shortestFlight(g, func(c *graph.Class, other graph.Site) graph.Tick { return c.Fly(other, job.To) })
			}
		}
		r.from[site] = max(from, class.From+class.Soonest(class.Home, site))
		r.until[site] = min(until, class.Until-class.ToEnd(site).Time)
	}
	return r
}

func shortestFlight(g *graph.Graph, fly func(*graph.Class, graph.Site) graph.Tick) graph.Tick {
	shortest := graph.Never
	for _, class := range g.Classes {
		for site := range graph.Site(len(g.HLZs)) {
			shortest = min(shortest, fly(class, site))
		}
	}
	return shortest
}

// doorsOf returns the places where some group might board the class, and where one might get off.
func doorsOf(g *graph.Graph, class *graph.Class, transfers bool) (boarding, alighting map[place]bool) {
	boarding, alighting = map[place]bool{}, map[place]bool{}
	for id, job := range g.Jobs {
		if !class.Carries[id] {
			continue
		}
		r := reachOn(g, class, graph.JobID(id), transfers)
		for site := range graph.Site(len(g.HLZs)) {
			for t := r.from[site]; t <= r.until[site]; t++ {
				if site == job.From || transfers && site != job.To {
					boarding[place{site, t}] = true
				}
				if site == job.To || transfers && site != job.From {
					alighting[place{site, t}] = true
				}
			}
		}
	}
	return boarding, alighting
}
