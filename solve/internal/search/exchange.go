package search

import (
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// Ruin and recreate moves a few jobs at a time, so it seldom finds that a whole run of flights
// would suit another team. An exchange swaps such runs between two teams before the plan is recreated.

// run is the events from first up to end of a tour, with nobody aboard before and after.
type run struct{ first, end int }

// exchange tries a few swaps between a ruined tour and another, and makes the first that can be flown.
func (c *chain) exchange() {
	if len(c.touched) == 0 || len(c.tours) < 2 {
		return
	}
	for range c.ExchangeTries {
		a, b := c.touched[c.rng.IntN(len(c.touched))], c.rng.IntN(len(c.tours))
		if c.rng.IntN(2) == 0 {
			b = c.touched[c.rng.IntN(len(c.touched))]
		}
		if a != b && c.swapRuns(a, b) {
			return
		}
	}
}

func (c *chain) swapRuns(a, b int) bool {
	ta, tb := &c.tours[a], &c.tours[b]
	c.pauses[0], c.pauses[1] = ta.screen().Pauses(c.pauses[0][:0]), tb.screen().Pauses(c.pauses[1][:0])
	c.steps += int64(10 + len(ta.events)/2 + len(tb.events)/2)
	own, other := c.pauses[0], c.pauses[1]
	if len(own) < 2 || len(other) == 0 {
		return false
	}
	i, j := c.rng.IntN(len(own)), c.rng.IntN(len(own))
	switch c.rng.IntN(4) {
	case 0:
		i = 0
	case 1:
		j = len(own) - 1
	}
	if i, j = min(i, j), max(i, j); i == j {
		return false
	}
	// The other team gives up what it flies at about the same time.
	k := max(0, slices.IndexFunc(other, func(p route.Pause) bool { return p.Latest > own[i].Latest })-1)
	if other[len(other)-1].Latest <= own[i].Latest {
		k = len(other) - 1
	}
	k = min(len(other)-1, max(0, k+c.rng.IntN(3)-1))
	l := k
	for l+1 < len(other) && other[l].Ready < own[j].Ready {
		l++
	}
	l = min(len(other)-1, max(k, l-c.rng.IntN(2)))
	given, taken := ta.events[own[i].Event:own[j].Event], tb.events[other[k].Event:other[l].Event]
	var ok bool
	if c.swapped[0], ok = c.splice(c.swapped[0][:0], a, run{own[i].Event, own[j].Event}, b, taken); !ok {
		return false
	}
	if c.swapped[1], ok = c.splice(c.swapped[1][:0], b, run{other[k].Event, other[l].Event}, a, given); !ok {
		return false
	}
	var costs [2]costing
	for n, team := range [2]int{b, a} {
		if costs[1-n] = c.costs.costOf(c.tours[team].schedule.Links, c.swapped[1-n], c.careful); !costs[1-n].possible() {
			return false
		}
	}
	for n, team := range [2]int{a, b} {
		t := &c.tours[team]
		c.touch(team)
		t.events, c.swapped[n] = c.swapped[n], t.events
		c.reprice(t, costs[n])
		c.seat(team, team)
	}
	return true
}

// splice appends the team's events with a run replaced by another team's. It reports false if the team may not fly those.
func (c *chain) splice(events []route.Event, team int, replaced run, from int, added []route.Event) ([]route.Event, bool) {
	own, class, former := c.tours[team].events, c.g.Teams[team].Class, c.g.Teams[from].Class
	events = append(events, own[:replaced.first]...)
	var load graph.Load
	for _, event := range added {
		job := &c.g.Jobs[event.Job]
		if event.Lands {
			load = load.Minus(job.Load)
		} else if load = load.Plus(job.Load); len(job.After) > 0 {
			event.Limit += max(0, class.Gap(job)-former.Gap(job))
		}
		if !c.fleet.Can[class.Index][event.Job] || !load.Within(class.Capacity) || c.g.Requests[job.Request].SameTeam {
			return events, false
		}
		events = append(events, event)
	}
	return append(events, own[replaced.end:]...), true
}
