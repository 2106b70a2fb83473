package soundness_test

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
func isOffDuty(links *route.Links) bool {
	start := links.StartUsage()
	return start.Time > links.Until || start.Run > links.MaxRun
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
