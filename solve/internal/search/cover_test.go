package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/internal/demand"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// withoutInsertions overlooks every insertion position, so that a plan can come only from the pool.
func withoutInsertions() Params {
	params := DefaultParams()
	params.BlinkOdds = 1
	return params
}

// recombined returns the plan that one chain makes of the pool. The checker has passed it, but for Must fly.
func recombined(t *testing.T, g *graph.Graph, fleet *route.Fleet, params Params, routes []route.Pooled, start route.Plan) route.Plan {
	t.Helper()
	s := New(g, fleet, params, 1, 1)
	s.pool.routes = routes
	found, err := s.Recombine(t.Context(), start, Pass{Chains: 1, Work: 10_000 * int64(len(g.Jobs))})
	if err != nil {
		t.Fatal(err)
	}
	day, plan := g.Day.Clone(), &model.Plan{}
	for i := range day.AMRs {
		if day.AMRs[i].Decision == model.MustFly {
			day.AMRs[i].Decision = model.Undecided
		}
	}
	for team, timing := range found {
		if len(timing.Steps) > 0 {
			plan.Routes = append(plan.Routes, model.Route{Team: g.Teams[team].Name, Steps: timing.Steps})
		}
	}
	if err := model.Check(day, daytest.Settle(day, plan)); err != nil {
		t.Fatalf("%v\n%s", err, daytest.Describe(g.Day, plan))
	}
	return found
}

// paperRoute is a team's jobs, which it flies with their whole windows.
type paperRoute struct {
	team int
	jobs []graph.JobID
}

func TestRecombiningOnPaper(t *testing.T) {
	const alpha, bravo, charlie = daytest.Alpha, daytest.Bravo, daytest.Charlie
	at := func(id model.AMRID, to model.HLZName, clock int) model.AMR {
		return daytest.AMR(id, 1, daytest.Leg(alpha, to, clock, clock+30, 4))
	}
	three := []model.AMR{at("A", bravo, 800), at("B", charlie, 800), at("C", bravo, 1200)}
	outAndBack := func(sameTeam bool, back int) []model.AMR {
		amr := daytest.AMR("A", 1, daytest.Leg(alpha, bravo, 800, 1000, 4), daytest.Leg(bravo, alpha, back, 1300, 4))
		amr.SameTeam = sameTeam
		return []model.AMR{amr}
	}
	type jobs = []graph.JobID
	for _, c := range []struct {
		name    string
		amrs    []model.AMR
		pool    []paperRoute
		inserts bool
		// want is the jobs that are flown.
		want string
	}{
		{"routes that have never met", three, []paperRoute{{0, jobs{0}}, {0, jobs{1}}, {1, jobs{0, 2}}}, false, "[0 1 2]"},
		{"a job on two routes is flown once", three, []paperRoute{{0, jobs{0, 2}}, {1, jobs{1, 2}}}, false, "[0 1 2]"},
		{"a team flies one route", three, []paperRoute{{0, jobs{0}}, {0, jobs{1, 2}}}, false, "[1 2]"},
		{"what the pool lacks is inserted", three, []paperRoute{{0, jobs{0}}, {1, jobs{1}}}, true, "[0 1 2]"},
		{"legs on two teams", outAndBack(false, 1200), []paperRoute{{0, jobs{0}}, {1, jobs{1}}}, false, "[0 1]"},
		{"not with Same team", outAndBack(true, 1200), []paperRoute{{0, jobs{0}}, {1, jobs{1}}}, false, "[]"},
		{"nor if they could be out of order", outAndBack(false, 800), []paperRoute{{0, jobs{0}}, {1, jobs{1}}}, false, "[]"},
		{"no AMR is flown in part", outAndBack(false, 1200), []paperRoute{{0, jobs{0}}}, false, "[]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := daytest.Paper(c.amrs...)
			// Unlike teams do not share their routes.
			day.Teams = append(day.Teams, daytest.Team("Team 2"))
			day.Teams[1].Seats++
			g := graph.Compile(day)
			fleet, router := route.Survey(t.Context(), g), route.NewRouter(g)
			var pool []route.Pooled
			for _, r := range c.pool {
				class := g.Teams[r.team].Class
				var tasks []route.Task
				for _, id := range r.jobs {
					tasks = append(tasks, route.NewTask(g, class, id))
				}
				cost, verdict := router.Best(class, tasks, route.NoLimit, 1<<30)
				if verdict != route.Found {
					t.Fatalf("the route %v cannot be flown", r)
				}
				pool = append(pool, route.Pooled{Class: class, Events: router.Timing().Events, Cost: cost, Timed: true})
			}
			params := withoutInsertions()
			if c.inserts {
				params = DefaultParams()
			}
			var flown jobs
			for _, timing := range recombined(t, g, fleet, params, pool, fleet.Idle(g)) {
				for _, ride := range timing.Rides {
					flown = append(flown, ride.Job)
				}
			}
			if slices.Sort(flown); fmt.Sprint(flown) != c.want {
				t.Errorf("the jobs %v are flown, want %s", flown, c.want)
			}
		})
	}
}

// smallPool is a sample of the routes that a short search has timed, with that search's best plan.
func smallPool(t *testing.T, g *graph.Graph, fleet *route.Fleet, size int) ([]route.Pooled, route.Plan) {
	t.Helper()
	s := New(g, fleet, DefaultParams(), 1, 1)
	best, err := s.Improve(t.Context(), fleet.Idle(g), Pass{Chains: 2, Work: 2000 * int64(len(g.Jobs))})
	if err != nil {
		t.Fatal(err)
	}
	routes := slices.DeleteFunc(s.Pool(), func(r route.Pooled) bool { return !r.Timed })
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(routes), func(i, j int) { routes[i], routes[j] = routes[j], routes[i] })
	return routes[:min(len(routes), size)], best
}

// booking is a job's team and the limits that its route gives it.
type booking struct {
	team             int
	earliest, latest graph.Tick
}

// bestPacking tries every choice of routes that share no job, for the teams from the given one on.
func bestPacking(g *graph.Graph, fleet *route.Fleet, pool []route.Pooled, team int, booked map[graph.JobID]booking, cost model.Score) route.Merit {
	if team == len(g.Teams) {
		return packingMerit(g, booked, cost)
	}
	class := g.Teams[team].Class
	best := bestPacking(g, fleet, pool, team+1, booked, cost+fleet.Base[class.Index].Cost)
	for _, r := range pool {
		if r.Class != class || slices.ContainsFunc(r.Events, func(e route.Event) bool { _, taken := booked[e.Job]; return taken }) {
			continue
		}
		tasks := route.Tasks(r.Events)
		for _, task := range tasks {
			booked[task.Job] = booking{team, task.Earliest, task.Latest}
		}
		if merit := bestPacking(g, fleet, pool, team+1, booked, cost+r.Cost); merit.Beats(best) {
			best = merit
		}
		for _, task := range tasks {
			delete(booked, task.Job)
		}
	}
	return best
}

// packingMerit is nil unless each request is flown whole or not at all, in order, and on one team if it asks for that.
func packingMerit(g *graph.Graph, booked map[graph.JobID]booking, cost model.Score) route.Merit {
	isBooked := func(id graph.JobID) bool { _, is := booked[id]; return is }
	merit := append(make(route.Merit, len(g.Goals)), -cost)
	for id, request := range g.Requests {
		jobs := slices.DeleteFunc(slices.Clone(request.Jobs), func(id graph.JobID) bool { return !isBooked(id) })
		if len(jobs) == 0 {
			continue
		}
		if !request.CoveredBy(isBooked) {
			return nil
		}
		for _, job := range jobs {
			own := booked[job]
			landsTooLate := func(first graph.JobID) bool {
				return isBooked(first) && booked[first].latest+g.Teams[own.team].Class.Gap(&g.Jobs[job]) > own.earliest
			}
			if slices.ContainsFunc(g.OtherCuts(job), isBooked) || slices.ContainsFunc(g.Jobs[job].After, landsTooLate) || request.SameTeam && own.team != booked[jobs[0]].team {
				return nil
			}
		}
		merit.Count(g, graph.RequestID(id), 1)
	}
	return merit
}

// Recombining is a heuristic, so it may miss now and then. It may also do better, by dropping jobs from routes.
func wantBestPackings(t *testing.T, days []*model.Day, poolSize, leastShared int) {
	t.Helper()
	var shared int
	var missed []string
	for number, day := range days {
		g := graph.Compile(day)
		fleet := route.Survey(t.Context(), g)
		if slices.Contains(fleet.Base, nil) {
			continue
		}
		pool, searched := smallPool(t, g, fleet, poolSize)
		found := recombined(t, g, fleet, withoutInsertions(), pool, fleet.Idle(g))
		if got, want := found.Merit(g), bestPacking(g, fleet, pool, 0, map[graph.JobID]booking{}, 0); want.Beats(got) {
			missed = append(missed, fmt.Sprintf("day %d has %v, want %v", number, got, want))
		}
		if len(slices.DeleteFunc(slices.Clone(found), func(timing *route.Timing) bool { return len(timing.Rides) == 0 })) > 1 {
			shared++
		}
		if again := recombined(t, g, fleet, DefaultParams(), pool, searched); searched.Beats(g, again) {
			t.Errorf("day %d: the merit falls from %v to %v", number, searched.Merit(g), again.Merit(g))
		}
	}
	t.Logf("%d plans use several teams, and %d miss the best packing", shared, len(missed))
	if shared < leastShared {
		t.Errorf("%d plans use several teams, want at least %d", shared, leastShared)
	}
	if len(missed) > shared/10 {
		t.Errorf("%d plans miss the best packing, want at most %d: %q", len(missed), shared/10, missed)
	}
}

func TestRecombiningFindsTheBestPackingOnTinyDays(t *testing.T) {
	var days []*model.Day
	for seed := range uint64(150) {
		days = append(days, daytest.Steered(seed))
	}
	wantBestPackings(t, days, 20, 20)
}

func TestRecombiningFindsTheBestPackingOnFieldDays(t *testing.T) {
	var days []*model.Day
	for seed := range uint64(30) {
		days = append(days, demand.FieldDay(16, seed))
	}
	wantBestPackings(t, days, 150, 20)
}
