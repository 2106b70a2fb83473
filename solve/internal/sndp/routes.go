package sndp

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// parkedSolution flies no AMR, and takes each team to its end.
func (p *program) parkedSolution() (solution, error) {
	values := make(solution, len(p.columns))
	for _, t := range p.teams {
		arcs := t.ferry()
		if arcs == nil {
			return nil, ErrNoPlan
		}
		for _, i := range arcs {
			values[t.firstArc+i] = 1
		}
		for at, v := range t.onGround {
			values[v] = t.presenceIn(arcs, at)
		}
	}
	return values, nil
}

func (t *team) presenceIn(arcs []int, at place) float64 {
	present := 0.0
	if at.site == t.class.Home {
		present++
	}
	for _, i := range arcs {
		if a := t.arcs[i]; t.isFlight(a) {
			if from := t.nodes[a.from]; from.site == at.site && from.time <= at.time {
				present--
			}
			if to := t.nodes[a.to]; to.site == at.site && to.time <= at.time {
				present++
			}
		}
	}
	return present
}

// routes reads the teams' days from a solution.
func (p *program) routes(s solution) []model.Route {
	var routes []model.Route
	for _, t := range p.teams {
		book := route.NewLog(p.g, t.class)
		for i, a := range t.arcs {
			if s.has(t.firstArc + i) {
				t.write(book, a, s)
			}
		}
		if steps := book.Steps(); len(steps) > 0 {
			routes = append(routes, model.Route{Team: t.name, Steps: steps})
		}
	}
	return routes
}

func (t *team) write(book *route.Log, a arc, s solution) {
	from, to := t.nodes[a.from], t.nodes[a.to]
	switch {
	case t.isFlight(a):
		var aboard []graph.JobID
		for _, r := range t.riders[flight{from.place, to.place}] {
			if s.has(r.variable) {
				aboard = append(aboard, r.job)
			}
		}
		book.Fly(to.site, aboard)
	case from.phase == landed:
		book.Run(a.spell)
	case to.phase == ready:
		book.OffUntil(to.time - a.running)
		book.Run(a.spell)
	}
}
