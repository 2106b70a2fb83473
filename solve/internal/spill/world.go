package spill

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// unlimited is longer than any day.
const unlimited = 7 * model.MinutesPerDay

// world is a private copy of a graph, in which an AMR can be tried with any legs. All the
// worlds of one day number their teams and jobs alike, so a timing from one can be read in another.
type world struct {
	g      *graph.Graph
	past   *graph.Past
	budget *budget
	router *route.Router
	base   *graph.Graph
	links  []*route.Links
	own    []graph.Job
	teams  []*model.Team
	ids    map[model.LiftID]graph.JobID
	// exact rules out the quick router, whose ways know nothing of limits that were set after compiling.
	exact bool
	// transfers is true if groups may change teams in the plan.
	transfers bool
}

func (e *explainer) newWorld(compiled *graph.Graph) *world {
	g := *compiled
	w := &world{g: &g, past: e.Past, budget: e.budget, own: slices.Clone(g.Jobs), ids: make(map[model.LiftID]graph.JobID, len(g.Jobs))}
	for id := range w.own {
		job := &w.own[id]
		w.ids[job.Lift.LiftID], job.Pin = graph.JobID(id), nil
		if job.Request == graph.NoRequest {
			job.Latest = e.Graph.Jobs[id].Latest // it may have been allowed to land late
		}
	}
	for _, team := range g.Teams {
		w.teams = append(w.teams, e.day.Team(team.Name))
	}
	g.MovePrice, g.Jobs, w.transfers = 0, slices.Clone(w.own), e.Plan.Transfers
	w.base, w.router = new(g), route.NewRouter(w.g)
	w.budget.left -= int64(len(g.Jobs))
	return w
}

// try makes jobs of the lifts that have yet to take off, were the AMR to have these legs.
func (w *world) try(amr *model.AMR, legs []model.Leg) (jobs []graph.JobID) {
	varied := *amr
	varied.Legs = legs
	*w.g = *w.base.With(&varied)
	w.budget.left -= int64(len(w.g.Jobs) / 8)
	if len(w.g.Requests) > len(w.base.Requests) {
		for _, leg := range w.g.Requests[len(w.base.Requests)].Legs {
			jobs = append(jobs, leg.Cuts[0]...)
		}
	}
	return jobs
}

func site(g *graph.Graph, name model.HLZName) graph.Site {
	return graph.Site(slices.IndexFunc(g.HLZs, func(h graph.HLZ) bool { return h.Name == name }))
}

func (w *world) carries(team int, id graph.JobID) bool { return w.g.Teams[team].Class.Carries[id] }

// load turns a plan back into timings: what each team does after its standing steps.
func (w *world) load(plan *model.Plan) route.Plan {
	timings := make(route.Plan, len(w.g.Teams))
	for i, team := range w.g.Teams {
		steps, standing := plan.Steps(team.Name), w.past.Standing[team.Name]
		from := len(standing)
		if from > 0 && from < len(steps) && standing[from-1].Kind == model.Shutdown {
			from-- // it may have been made longer
		}
		timings[i] = w.timingOf(team.Class, steps[min(from, len(steps)):])
	}
	return timings
}

func (w *world) timingOf(class *graph.Class, steps []model.Step) *route.Timing {
	g, timing := w.g, &route.Timing{Steps: steps}
	takeOffs := map[graph.JobID]graph.Tick{}
	for _, id := range class.Aboard() {
		takeOffs[id] = -graph.Never
	}
	for _, step := range steps {
		start, end := g.Down(step.Start.Sub(0)), g.Down(step.End.Sub(0))
		if step.Kind == model.Flight {
			timing.Cost += class.FlightCost * model.Score(end-start)
		} else if step.Kind != model.Shutdown {
			timing.Cost += class.GroundCost * model.Score(end-start)
		}
		var landings []route.Event
		for _, lift := range step.Legs {
			id := w.ids[lift.LiftID]
			if _, aboard := takeOffs[id]; !aboard {
				takeOffs[id], timing.Events = start, append(timing.Events, route.Event{Job: id})
			}
			if g.HLZs[g.Jobs[id].To].Name == step.To {
				landings = append(landings, route.Event{Job: id, Lands: true})
				timing.Rides = append(timing.Rides, route.Ride{Job: id, TakeOff: takeOffs[id], Landing: end})
				timing.Cost += g.RideCost * model.Score(end-max(takeOffs[id], class.From))
			}
		}
		timing.Events = append(timing.Events, landings...)
	}
	return timing
}

// changesTeams reports whether the timing has a group that gets on or off on its way. No router can time that.
func (w *world) changesTeams(timing *route.Timing) bool {
	var aboard []model.Lift
	for _, step := range timing.Steps {
		if step.Kind != model.Flight {
			continue
		}
		for _, lift := range step.Legs {
			id, own := w.ids[lift.LiftID]
			if own && w.own[id].Request != graph.NoRequest && !slices.Contains(aboard, lift) && w.g.HLZs[w.own[id].From].Name != step.From {
				return true
			}
		}
		aboard = step.Legs
	}
	boardings := 0
	for _, event := range timing.Events {
		if !event.Lands {
			boardings++
		}
	}
	return boardings > len(timing.Rides)
}

// without takes the AMRs off the plan. The flights stay, which is always legal, until their teams are timed again.
func (w *world) without(plan route.Plan, amrs []model.AMRID) route.Plan {
	plan = slices.Clone(plan)
	gone := func(lift model.Lift) bool { return slices.Contains(amrs, lift.AMR) }
	for team, timing := range plan {
		if !slices.ContainsFunc(timing.Steps, func(s model.Step) bool { return slices.ContainsFunc(s.Legs, gone) }) {
			continue
		}
		steps := slices.Clone(timing.Steps)
		for i := range steps {
			steps[i].Legs = slices.DeleteFunc(slices.Clone(steps[i].Legs), gone)
		}
		plan[team] = w.timingOf(w.g.Teams[team].Class, steps)
	}
	return plan
}
