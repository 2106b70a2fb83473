package spill

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// shortShifts gives the hours of the teams that may take the lift on trial but are not on duty for it, nearest miss first.
// The plan flies the lift with duty set aside.
func (t trial) shortShifts(plan route.Plan) string {
	const mostShifts = 3
	id := t.actual.try(t.amr, t.amr.Legs)[t.from]
	job := &t.actual.g.Jobs[id]
	var teams []int
	missedBy := map[int]graph.Tick{}
	for i, team := range t.Graph.Teams {
		class := team.Class
		there, flight, back := class.Soonest(class.Home, job.From), class.Soonest(job.From, job.To), class.ToEnd(job.To).Time
		if !t.actual.carries(i, id) || max(there, flight, back) >= graph.Never {
			continue
		}
		if class.Underway == nil {
			there += class.Turn
		}
		// Refuels are left out, so a miss is certain; the plan shows one that they cause.
		missedBy[i] = max(job.Earliest, class.From+there) + flight - min(job.Latest, class.Until-back-class.Turn)
		if missedBy[i] > 0 || plan[i] != t.idle[i] {
			teams = append(teams, i)
		}
	}
	slices.SortStableFunc(teams, func(a, b int) int { return cmp.Compare(missedBy[a], missedBy[b]) })
	var shifts []string
	for _, i := range teams[:min(len(teams), mostShifts)] {
		verb := ""
		if shifts == nil {
			verb = "is available "
		}
		shifts = append(shifts, fmt.Sprintf("%s %sonly %s", t.actual.teams[i].Name, verb, span(t.actual.teams[i].Available)))
	}
	if len(teams) > len(shifts) {
		return listed(shifts, "and") + fmt.Sprintf(" (the nearest of %d teams)", len(teams))
	}
	return listed(shifts, "and")
}
