package spill

import (
	"fmt"
	"slices"
	"sync"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// variant is a day that may differ from the real one, compiled. All variants number the teams alike.
type variant struct {
	g         *graph.Graph
	situation *graph.Situation
	links     func() []*route.Links
	// idle is the plan that takes on nobody new. It is nil if a team has no legal route.
	idle func() route.Plan
	// flown is the explainer's Plan as timings, or nil until it is needed.
	flown route.Plan
}

// variants remembers what has been compiled, since most spills ask for the same.
type variants struct {
	byKey      map[string]*variant
	situations map[string]*graph.Situation
	networks   map[*graph.Network]bool
}

func newVariants(g *graph.Graph) variants {
	v := variants{map[string]*variant{}, map[string]*graph.Situation{}, map[*graph.Network]bool{}}
	for _, class := range g.Classes {
		v.networks[class.Network] = true
	}
	return v
}

// What compiling costs, in the router's units.
const (
	teamWork = 100
	// A network takes this many steps of Floyd and Warshall's algorithm for each unit.
	stepsPerWork = 50
)

func (e *explainer) newVariant(day *model.Day, situation *graph.Situation) *variant {
	g := e.Compile(day, situation)
	e.budget.spend(len(g.Teams) * (teamWork + len(g.Jobs)))
	for _, class := range g.Classes {
		if size := len(g.HLZs); !e.networks[class.Network] {
			e.networks[class.Network] = true
			e.budget.spend(size * size * (1 + size/stepsPerWork))
		}
	}
	return &variant{
		g: g, situation: situation,
		links: sync.OnceValue(func() []*route.Links { return route.NewLinks(g) }),
		idle: sync.OnceValue(func() route.Plan {
			router, fleet := route.NewRouter(g), route.Fleet{}
			for _, class := range g.Classes {
				fleet.Base = append(fleet.Base, router.Base(class))
			}
			if e.budget.left -= router.Work; slices.Contains(fleet.Base, nil) {
				return nil
			}
			return fleet.Idle(g)
		}),
	}
}

// easedDay is the day with the limits outside the AMR eased. It is nil if that leaves the past in doubt.
func (e *explainer) easedDay(limits []eased) *variant {
	key := keyOf(limits)
	if key == "" {
		return e.actual
	}
	return e.remember("whole "+key, func(day *model.Day) { easeDay(day, limits) }, e.newVariant)
}

// emptyDay is the day after an edit, which the key must identify. It has no request, so that the teams have only those aboard to deliver.
func (e *explainer) emptyDay(key string, edit func(*model.Day)) *variant {
	return e.remember("empty "+key, edit, func(day *model.Day, situation *graph.Situation) *variant {
		day.AMRs = slices.DeleteFunc(day.AMRs, func(amr model.AMR) bool { return !situation.Begun(amr.ID) })
		for i := range day.AMRs {
			day.AMRs[i].Decision = model.DoNotFly
		}
		// Here it matters only whether a route exists, and the exact router is quicker if rides are free.
		day.Settings.PassengerCost = 0
		unpriced := *situation
		unpriced.Published, unpriced.FetchOnly = nil, nil
		return e.newVariant(day, &unpriced)
	})
}

func (e *explainer) remember(key string, edit func(*model.Day), compile func(*model.Day, *graph.Situation) *variant) *variant {
	v, known := e.byKey[key]
	if known {
		return v
	}
	day := e.day.Clone()
	e.budget.spend(len(day.AMRs))
	edit(day)
	if situation := e.situationFor(day); situation != nil {
		v = compile(day, situation)
	}
	e.byKey[key] = v
	return v
}

// situationFor works the situation out again if the day differs in what has happened, or in whether a shutdown may end early.
func (e *explainer) situationFor(day *model.Day) *graph.Situation {
	happened := func(day *model.Day) []model.Event {
		return slices.DeleteFunc(slices.Clone(day.Events), func(event model.Event) bool { return event.Kind == model.Closed || event.Kind == model.Break })
	}
	events, wakes := happened(day), day.Settings.Notice != nil && !e.Situation.Wake
	if e.Situation.Now == nil || !wakes && slices.Equal(events, happened(e.day)) {
		return e.Situation
	}
	key := fmt.Sprint(wakes, events)
	situation, known := e.situations[key]
	if !known {
		// Its other limits stay as they are, so that the same flights have been flown.
		same := e.day.Clone()
		same.Settings.Notice = day.Settings.Notice
		same.Events = append(events, slices.DeleteFunc(same.Events, func(event model.Event) bool { return slices.Contains(happened(e.day), event) })...)
		if situation = e.SituationOf(same); situation != nil && (situation.Now == nil || *situation.Now != *e.Situation.Now) {
			situation = nil
		}
		e.situations[key] = situation
	}
	return situation
}

// flownIn is the plan as timings of the variant.
func (e *explainer) flownIn(v *variant) route.Plan {
	if v.flown == nil {
		v.flown = v.timings(e.Plan)
		e.budget.spend(len(v.g.Jobs))
	}
	return v.flown
}

// adopt makes the plan the day's own if it is better, and reports whether it did.
func (e *explainer) adopt(plan *model.Plan) bool {
	if e.Adopt == nil || !e.isBetter(plan) {
		return false
	}
	e.Adopt(plan)
	e.improved, e.actual.flown = true, nil
	for _, v := range e.byKey {
		if v != nil {
			v.flown = nil
		}
	}
	return true
}

// isBetter compares as the solver does: by tiers and AMRs that have begun, and then with the price of moves.
func (e *explainer) isBetter(plan *model.Plan) bool {
	return e.merit(plan, e.actual.timings(plan)).Beats(e.merit(e.Plan, e.flownIn(e.actual)))
}

// merit takes the costs from the model's own account, since timings that are read from a plan know only their moves.
func (e *explainer) merit(plan *model.Plan, timings route.Plan) route.Merit {
	merit := timings.Merit(e.actual.g)
	merit[len(merit)-1] -= model.ValueFlown(e.day, plan) - plan.Objective
	return merit
}

// request finds an AMR among the variant's requests. It is nil if nothing of it is left to plan.
func (v *variant) request(id model.AMRID) *graph.Request {
	if at := slices.IndexFunc(v.g.Requests, func(r graph.Request) bool { return r.ID == id }); at >= 0 {
		return &v.g.Requests[at]
	}
	return nil
}
