package spill

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// timings turns a plan back into what each team does after its standing steps. Lifts that the variant lacks are passed over.
// The cost of such a timing is only what a replan pays for its moves.
func (v *variant) timings(plan *model.Plan) route.Plan {
	jobs := make(map[model.Lift]graph.JobID, len(v.g.Jobs))
	for id, job := range v.g.Jobs {
		jobs[job.Lift] = graph.JobID(id)
	}
	timings := make(route.Plan, len(v.g.Teams))
	for i, team := range v.g.Teams {
		steps, standing := plan.Steps(team.Name), v.situation.Standing[team.Name]
		from := min(len(standing), len(steps))
		planned := slices.Clone(steps[from:])
		// The plan may have made a standing shutdown longer.
		if from > 0 && len(planned) > 0 && planned[0].Start > standing[from-1].End {
			rest := steps[from-1]
			rest.Start = standing[from-1].End
			planned = slices.Insert(planned, 0, rest)
		}
		timings[i] = timingOf(v.g, team.Class, planned, jobs)
	}
	return timings
}

func timingOf(g *graph.Graph, class *graph.Class, steps []model.Step, jobs map[model.Lift]graph.JobID) *route.Timing {
	timing := &route.Timing{Steps: steps}
	takeOffs := map[graph.JobID]graph.Tick{}
	for _, id := range class.Aboard() {
		takeOffs[id] = -graph.Never
	}
	for i, step := range steps {
		start, end := g.Down(step.Start.Sub(0)), g.Down(step.End.Sub(0))
		if step.Kind == model.Shutdown && i == 0 && class.Underway != nil && class.Underway.Resting {
			timing.Moves += class.Underway.RestPrice
		}
		var landings []route.Event
		for _, lift := range step.Legs {
			id, known := jobs[lift]
			if !known {
				continue
			}
			task := route.NewTask(g, class, id)
			if _, aboard := takeOffs[id]; !aboard {
				takeOffs[id], timing.Events = start, append(timing.Events, route.Event{Job: id, Limit: task.Earliest})
			}
			if job := &g.Jobs[id]; g.HLZs[job.To].Name == step.To {
				landings = append(landings, route.Event{Job: id, Limit: task.Latest, Lands: true})
				timing.Rides = append(timing.Rides, route.Ride{Job: id, TakeOff: takeOffs[id], Landing: end})
				timing.Moves += g.MoveCost(class, job, takeOffs[id], end)
			}
		}
		timing.Events = append(timing.Events, landings...)
	}
	timing.Cost = timing.Moves
	return timing
}

// changesTeams reports whether the timing has a group that gets on or off on its way, as only sndp plans. No router can time that.
func changesTeams(g *graph.Graph, timing *route.Timing) bool {
	if len(timing.Events) != 2*len(timing.Rides) {
		return true
	}
	return slices.ContainsFunc(timing.Rides, func(ride route.Ride) bool {
		return !slices.ContainsFunc(timing.Steps, func(s model.Step) bool {
			return s.Kind == model.Flight && s.Start == g.Time(ride.TakeOff) && s.From == g.HLZs[g.Jobs[ride.Job].From].Name
		})
	})
}

// withoutAMRs takes the AMRs off the timing. Its flights stay, which is always legal.
func withoutAMRs(g *graph.Graph, timing *route.Timing, amrs []model.AMRID) *route.Timing {
	gone := func(id graph.JobID) bool {
		return g.Jobs[id].Request != graph.NoRequest && slices.Contains(amrs, g.Jobs[id].Lift.AMR)
	}
	var lifts []model.Lift
	for _, event := range timing.Events {
		if gone(event.Job) {
			lifts = append(lifts, g.Jobs[event.Job].Lift)
		}
	}
	if lifts == nil {
		return timing
	}
	fewer := *timing
	fewer.Events = slices.DeleteFunc(slices.Clone(timing.Events), func(e route.Event) bool { return gone(e.Job) })
	fewer.Rides = slices.DeleteFunc(slices.Clone(timing.Rides), func(r route.Ride) bool { return gone(r.Job) })
	fewer.Steps = slices.Clone(timing.Steps)
	for i, step := range fewer.Steps {
		fewer.Steps[i].Legs = slices.DeleteFunc(slices.Clone(step.Legs), func(l model.Lift) bool { return slices.Contains(lifts, l) })
	}
	return &fewer
}
