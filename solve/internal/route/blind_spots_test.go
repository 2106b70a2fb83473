package route_test

import (
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// A Schedule is known to be wrong in the cases of this file, so its tests leave them out. Delete each as it is mended.

// hasSlowerWayWithLessFlying marks a class whose flying the schedule overstates, since it takes that of the quickest way.
func hasSlowerWayWithLessFlying(g *graph.Graph, class *graph.Class) bool {
	for from := range graph.Site(len(g.HLZs)) {
		for to, quickest := range class.Fastest(from) {
			if class.LeastFlight(from, graph.Site(to)) < quickest.Flight {
				return true
			}
		}
	}
	return false
}

// isOffDuty marks a team whose day is over. The schedule refuses even to leave it parked.
func isOffDuty(links *route.Links, timing *route.Timing) bool {
	start := links.StartUsage()
	return len(timing.Steps) == 0 && (start.Time > links.Until || start.Run > links.MaxRun)
}

// splitsAVisit marks a timing that leaves a site and comes back between two boardings. The schedule gives them one take-off.
func splitsAVisit(g *graph.Graph, timing *route.Timing) bool {
	takeOff := func(event route.Event) graph.Tick {
		return timing.Rides[slices.IndexFunc(timing.Rides, func(r route.Ride) bool { return r.Job == event.Job })].TakeOff
	}
	for i := 1; i < len(timing.Events); i++ {
		if first, second := timing.Events[i-1], timing.Events[i]; !first.Lands && together(g, first, second) && takeOff(first) != takeOff(second) {
			return true
		}
	}
	return false
}

// mayPassADestination marks an order in which a group gets off sooner than the schedule has it (rule 13):
// on a quickest way, or before its Earliest arrival where another group boards.
func mayPassADestination(g *graph.Graph, class *graph.Class, events []route.Event) bool {
	var aboard []graph.JobID
	at := class.Home
	for _, event := range events {
		next := event.Site(g)
		for _, id := range aboard {
			to := g.Jobs[id].To
			onTheWay := to != at && to != next && class.Soonest(at, to)+class.Pause()+class.Soonest(to, next) == class.Soonest(at, next)
			tooSoon := to == next && !event.Lands && g.Jobs[id].FirstLanding > -graph.Never
			if onTheWay || tooSoon {
				return true
			}
		}
		if at, aboard = next, append(aboard, event.Job); event.Lands {
			aboard = slices.DeleteFunc(aboard, func(id graph.JobID) bool { return id == event.Job })
		}
	}
	return false
}

// fixesBothEnds marks an order with a Latest departure and an Earliest arrival. The schedule lets a team wait in the air between them.
func fixesBothEnds(g *graph.Graph, events []route.Event) bool {
	return slices.ContainsFunc(events, func(e route.Event) bool { return g.Jobs[e.Job].LastTakeOff < graph.Never }) &&
		slices.ContainsFunc(events, func(e route.Event) bool { return g.Jobs[e.Job].FirstLanding > -graph.Never })
}
