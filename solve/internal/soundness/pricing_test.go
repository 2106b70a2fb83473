package soundness_test

import (
	"cmp"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/pricing"
	"liftplan/solve/internal/route"
	"liftplan/templates"
)

// everything asks for every route of the jobs that the class may carry.
func everything(g *graph.Graph, class *graph.Class) pricing.Query {
	query := pricing.Query{Class: class, Floor: -pricing.Everything, Margin: pricing.Everything, Work: 1 << 40, Labels: 1 << 24}
	for id, job := range g.Jobs {
		if class.Carries[id] && job.Request != graph.NoRequest {
			query.Offers = append(query.Offers, pricing.Offer{Job: graph.JobID(id)})
		}
	}
	return query
}

// eachClass calls check with a query for every route, on random days of the thesis's two networks.
func eachClass(t *testing.T, legs int, check func(*graph.Graph, pricing.Query, *rand.Rand)) {
	t.Helper()
	for seed := range uint64(12) {
		day, err := templates.RandomExample(templates.ExampleNames()[seed%2], legs, seed)
		if err != nil {
			t.Fatal(err)
		}
		for i := range day.AMRs {
			for j := range day.AMRs[i].Legs {
				day.AMRs[i].Legs[j].Window.Until += 80
			}
		}
		g := graph.Compile(day)
		for _, class := range g.Classes {
			check(g, everything(g, class), rand.New(rand.NewPCG(seed, 1)))
		}
	}
}

func byJobs(answer pricing.Answer) map[string]pricing.Route {
	routes := map[string]pricing.Route{}
	for _, r := range answer.Routes {
		routes[fmt.Sprint(r.Jobs)] = r
	}
	return routes
}

// legalRoutes gives the exact router's cost for each set of the offers that it can fly, beside those aboard.
func legalRoutes(t *testing.T, g *graph.Graph, query pricing.Query) (routes []pricing.Route) {
	t.Helper()
	router := route.NewRouter(g)
	for set := uint(1); set < 1<<len(query.Offers); set++ {
		jobs, duals := slices.Clone(query.Class.Aboard()), model.Score(0)
		for left := set; left != 0; left &= left - 1 {
			offer := query.Offers[bits.TrailingZeros(left)]
			jobs, duals = append(jobs, offer.Job), duals+offer.Dual
		}
		slices.Sort(jobs)
		var tasks []route.Task
		for _, id := range jobs {
			tasks = append(tasks, route.NewTask(g, query.Class, id))
		}
		switch cost, verdict := router.Best(query.Class, tasks, route.NoLimit, ample); verdict {
		case route.Found:
			if !mixesLegs(g, router.Timing().Rides) {
				routes = append(routes, pricing.Route{Jobs: jobs, Cost: cost, Profit: duals - cost})
			}
		case route.GaveUp:
			t.Errorf("the router gave up on the jobs %v", jobs)
		}
	}
	return routes
}

// mixesLegs reports whether two legs of an AMR are aboard together, as no plan has them.
// The router allows that where the leg between them is left to another team.
func mixesLegs(g *graph.Graph, rides []route.Ride) bool {
	for i, a := range rides {
		for _, b := range rides[:i] {
			if x, y := g.Jobs[a.Job].Lift, g.Jobs[b.Job].Lift; x.AMR == y.AMR && x.Leg != y.Leg && a.TakeOff < b.Landing && b.TakeOff < a.Landing {
				return true
			}
		}
	}
	return false
}

func wantListed(t *testing.T, g *graph.Graph, query pricing.Query, legal []pricing.Route) {
	t.Helper()
	listed, team := byJobs(pricing.New(g).Price(t.Context(), query)), g.Teams[query.Class.Teams[0]].Name
	for _, want := range legal {
		if got, ok := listed[fmt.Sprint(want.Jobs)]; !ok {
			t.Errorf("%s can fly the jobs %v for %v, but they are not listed", team, want.Jobs, want.Cost)
			return
		} else if got.Cost > want.Cost {
			t.Errorf("%s can fly the jobs %v for %v, but they are listed at %v", team, want.Jobs, want.Cost, got.Cost)
			return
		}
	}
}

func TestEveryLegalRouteIsListedAtNoMoreThanItsCost(t *testing.T) {
	longest := 0
	eachClass(t, 11, func(g *graph.Graph, query pricing.Query, _ *rand.Rand) {
		legal := legalRoutes(t, g, query)
		wantListed(t, g, query, legal)
		for _, r := range legal {
			longest = max(longest, len(r.Jobs))
		}
	})
	wantAtLeast(t, "jobs on one route", longest, 5)
}

func TestEveryLegalRouteIsListedUnderEveryRule(t *testing.T) {
	var long, underway, aboard int
	eachGraph(t, *days, ruledDay, func(g *graph.Graph) {
		for _, class := range g.Classes {
			query := everything(g, class)
			legal := legalRoutes(t, g, query)
			wantListed(t, g, query, legal)
			long += len(slices.DeleteFunc(slices.Clone(legal), func(r pricing.Route) bool { return len(r.Jobs) < 3 }))
			if class.Underway != nil {
				underway += len(legal)
			}
			if len(class.Aboard()) > 0 {
				aboard += len(legal)
			}
		}
	})
	wantAtLeast(t, "routes of three jobs or more", long, 500)
	wantAtLeast(t, "routes of a team under way", underway, 300)
	wantAtLeast(t, "routes with a group aboard from the start", aboard, 50)
}

// A bound rests on the best profit alone, and for that pricing drops every label that it can.
func TestNoLegalRouteBeatsTheBestProfitUnderAnyRule(t *testing.T) {
	compared, random := 0, rand.New(rand.NewPCG(1, 2))
	eachGraph(t, *days, ruledDay, func(g *graph.Graph) {
		for _, class := range g.Classes {
			query := everything(g, class)
			for i, offer := range query.Offers {
				query.Offers[i].Dual = model.Points(float64(random.IntN(30)-3)) + g.Handover(class, &g.Jobs[offer.Job])
			}
			legal := legalRoutes(t, g, query)
			if len(legal) == 0 {
				continue
			}
			best := slices.MaxFunc(legal, func(a, b pricing.Route) int { return cmp.Compare(a.Profit, b.Profit) })
			// The route that adds no job is not listed, and may be the best.
			if best.Profit <= 0 {
				continue
			}
			compared++
			query.Margin, query.Floor = 0, best.Profit
			if len(pricing.New(g).Price(t.Context(), query).Routes) == 0 {
				t.Errorf("%s earns %v by the jobs %v of %+v, but no route is found that earns as much", g.Teams[class.Teams[0]].Name, best.Profit, best.Jobs, query.Offers)
			}
		}
	})
	wantAtLeast(t, "classes with a route that earns anything", compared, 500)
}

func TestAMarginKeepsEveryRouteThatNearTheBest(t *testing.T) {
	near := 0
	eachClass(t, 24, func(g *graph.Graph, query pricing.Query, rng *rand.Rand) {
		for i := range query.Offers {
			query.Offers[i].Dual = model.Points(float64(rng.IntN(25)))
		}
		pricer, best := pricing.New(g), -pricing.Everything
		all := pricer.Price(t.Context(), query).Routes
		for _, r := range all {
			best = max(best, r.Profit)
		}
		for _, margin := range []model.Score{0, 10 * model.Point} {
			query.Margin, query.Floor = margin, best-margin
			found := pricer.Price(t.Context(), query)
			listed := byJobs(found)
			if margin == 0 && best > 0 && len(listed) == 0 {
				t.Fatalf("the best profit, %v, was missed", best)
			}
			for _, r := range all {
				if margin > 0 && best > margin && r.Profit >= best-margin {
					if near++; listed[fmt.Sprint(r.Jobs)].Profit != r.Profit {
						t.Fatalf("jobs %v earn %v, within %v of %v, and were missed", r.Jobs, r.Profit, margin, best)
					}
				}
			}
		}
	})
	if near < 100 {
		t.Errorf("only %d routes were near the best", near)
	}
}
