package pricing_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"testing"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/pricing"
	"liftplan/solve/internal/route"
	"liftplan/templates"
)

// eachClass calls check with a query for every route, on random days of the thesis's two networks.
func eachClass(t *testing.T, legs int, check func(g *graph.Graph, everything pricing.Query, rng *rand.Rand)) {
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
			query := pricing.Query{Class: class, Floor: -pricing.Everything, Margin: pricing.Everything, Work: 1 << 40, Labels: 1 << 24}
			for id := range g.Jobs {
				query.Offers = append(query.Offers, pricing.Offer{Job: graph.JobID(id)})
			}
			check(g, query, rand.New(rand.NewPCG(seed, 1)))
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

func TestEveryLegalRouteIsListedAtNoMoreThanItsCost(t *testing.T) {
	longest := 0
	eachClass(t, 11, func(g *graph.Graph, query pricing.Query, _ *rand.Rand) {
		listed, router := byJobs(pricing.New(g).Price(t.Context(), query)), route.NewRouter(g)
		for set := uint(1); set < 1<<len(g.Jobs); set++ {
			var jobs []graph.JobID
			var tasks []route.Task
			for left := set; left != 0; left &= left - 1 {
				id := graph.JobID(bits.TrailingZeros(left))
				jobs, tasks = append(jobs, id), append(tasks, route.NewTask(g, query.Class, id))
			}
			if cost, verdict := router.Best(query.Class, tasks, route.NoLimit, 1<<30); verdict == route.Found {
				longest = max(longest, len(jobs))
				r, ok := listed[fmt.Sprint(jobs)]
				if !ok {
					t.Fatalf("jobs %v can be flown for %v, but are not listed", jobs, cost)
				}
				if r.Cost > cost {
					t.Fatalf("jobs %v are listed at %v, but can be flown for %v", jobs, r.Cost, cost)
				}
			}
		}
	})
	if longest < 5 {
		t.Errorf("no route had more than %d jobs", longest)
	}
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
