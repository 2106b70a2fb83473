package route_test

import (
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// No column sets the graph's terms apart from a class's own figures, so these tests set them by hand.

func TestBothRoutersObeyTheTerms(t *testing.T) {
	const atAlpha, atBravo, atCharlie = 0, 1, 2
	out, back := daytest.Leg(alpha, bravo, 700, 720, 4), daytest.Leg(bravo, alpha, 800, 820, 4)
	for _, c := range []struct {
		name string
		legs []model.Leg
		set  func(sites []graph.SiteTerms, jobs []graph.Job)
		want string
	}{
		{"a longer turn at one site", []model.Leg{out}, func(sites []graph.SiteTerms, _ []graph.Job) { sites[atBravo].Turn = 3 },
			"turn 10, 0700 to Bravo, turn 30, 0750 to Alpha"},
		{"a job that is slow to load", []model.Leg{out, back}, func(_ []graph.SiteTerms, jobs []graph.Job) { jobs[1].Terms.Turn = 2 },
			"turn 10, 0700 to Bravo, turn 20, wait 20, 0800 to Alpha, turn 20"},
		{"no shutdown at one site", []model.Leg{out, daytest.Leg(bravo, alpha, 820, 840, 4)}, func(sites []graph.SiteTerms, _ []graph.Job) { sites[atBravo].MayShutDown = false },
			"turn 10, 0700 to Bravo, turn 10, wait 50, 0820 to Alpha, turn 10"},
		{"a load too heavy for the pad", []model.Leg{out}, func(sites []graph.SiteTerms, _ []graph.Job) { sites[atBravo].Capacity.Weight = 999 }, ""},
		{"a load too heavy to take off", []model.Leg{out}, func(sites []graph.SiteTerms, _ []graph.Job) { sites[atAlpha].Capacity.Weight = 999 }, ""},
		{"a pad that is not on the way", []model.Leg{out}, func(sites []graph.SiteTerms, _ []graph.Job) { sites[atCharlie].Capacity.Weight = 0 },
			"turn 10, 0700 to Bravo, turn 10, 0730 to Alpha"},
		{"a dear landing is not put off to save a wait", []model.Leg{daytest.Leg(alpha, bravo, 700, 900, 4), back}, func(_ []graph.SiteTerms, jobs []graph.Job) {
			jobs[0].Terms = graph.JobTerms{Due: 7*6 + 3, LateCost: model.Point}
		}, "turn 10, 0710 to Bravo, turn 10, wait 20, 0800 to Alpha, turn 10"},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := graph.Compile(daytest.Paper(daytest.AMR("R1", 1, c.legs...)))
			class := g.Classes[0]
			c.set(class.Terms, g.Jobs)
			var order []route.Event
			for _, task := range allTasks(g) {
				order = append(order, route.Event{Job: task.Job, Limit: task.Earliest}, route.Event{Job: task.Job, Limit: task.Latest, Lands: true})
			}
			router, exact, quick := route.NewRouter(g), "", ""
			if _, verdict := router.Best(class, allTasks(g), route.NoLimit, ample); verdict == route.Found {
				exact = spell(router.Timing().Steps)
			}
			if _, found := router.InOrder(class, order); found {
				quick = spell(router.Timing().Steps)
			}
			if exact != c.want {
				t.Errorf("the exact router:\ngot  %s\nwant %s", exact, c.want)
			}
			if quick != c.want {
				t.Errorf("the quick router:\ngot  %s\nwant %s", quick, c.want)
			}
			if g.HasUsualTerms(class) {
				t.Error("the terms count as the usual ones, so the search might never ask a router")
			}
		})
	}
}

// oneTeamDay has one team, and few enough jobs that it can often fly them all.
func oneTeamDay(seed uint64) *model.Day {
	day := daytest.Random(seed, daytest.Cargo, daytest.MaxRide, daytest.HLZHours)
	day.Teams, day.AMRs = day.Teams[:1], day.AMRs[:min(len(day.AMRs), 1+int(seed%2))]
	return day
}

// leastCost is NoLimit if the tasks cannot be flown.
func leastCost(router *route.Router, class *graph.Class, tasks []route.Task) model.Score {
	if cost, verdict := router.Best(class, tasks, route.NoLimit, ample); verdict == route.Found {
		return cost
	}
	return route.NoLimit
}

// A team whose terms are stricter at every site is a team with stricter figures, whose routes the checker can judge.
func TestStricterTermsEverywhereAreAStricterTeam(t *testing.T) {
	dearer := 0
	for seed := range uint64(1500) {
		day := oneTeamDay(seed)
		strictDay := day.Clone()
		team, period := &strictDay.Teams[0], day.Settings.Period
		team.Turn, team.Refuel, team.Shutdown = team.Turn+period*model.Minutes(seed/2%2), team.Refuel+period, team.Shutdown+period*model.Minutes(seed%3)
		team.Seats = 8
		day.Teams[0].Seats = 11
		g, strict := graph.Compile(day), graph.Compile(strictDay)
		router, class, tasks := route.NewRouter(g), g.Classes[0], allTasks(strict)
		usual := leastCost(router, class, tasks)
		class.Terms = strict.Classes[0].Terms
		got, want := leastCost(router, class, tasks), leastCost(route.NewRouter(strict), strict.Classes[0], tasks)
		if got != want {
			t.Fatalf("seed %d: cost %v by the terms, want %v\n%s", seed, got, want, daytest.Describe(strictDay))
		}
		if got == route.NoLimit {
			continue
		}
		if got > usual {
			dearer++
		}
		plan := daytest.Settle(strictDay, &model.Plan{Routes: []model.Route{{Team: team.Name, Steps: router.Timing().Steps}}})
		if err := model.Check(strictDay, plan); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, daytest.Describe(strictDay, plan))
		}
	}
	if dearer < 100 {
		t.Errorf("the terms made only %d routes dearer", dearer)
	}
}

// The cheapest route with a cost on landing late is the cheapest, over all deadlines, of the route that meets the deadline and pays for it.
func TestALandingsCostIsExact(t *testing.T) {
	paid := 0
	for seed := range uint64(600) {
		g := graph.Compile(oneTeamDay(seed))
		router, class, tasks := route.NewRouter(g), g.Classes[0], allTasks(g)
		for site := range class.Terms {
			class.Terms[site].LandingCost = model.Score((seed+uint64(site))%3) * model.Point / 7
		}
		late, job := &tasks[seed/2%uint64(len(tasks))], graph.Job{Terms: graph.JobTerms{Due: class.From + graph.Tick(seed%12), LateCost: model.Score(1+seed%5) * model.Point / 11}}
		want, latest := route.NoLimit, late.Latest
		for late.Latest = class.From; late.Latest <= min(latest, class.Until); late.Latest++ {
			cost, _ := job.LandingCost(late.Latest)
			want = min(want, leastCost(router, class, tasks)+cost)
		}
		late.Latest, g.Jobs[late.Job].Terms = latest, job.Terms
		got := leastCost(router, class, tasks)
		if got != want {
			t.Fatalf("seed %d: cost %v, want %v\n%s", seed, got, want, daytest.Describe(g.Day))
		}
		if got == route.NoLimit {
			continue
		}
		landings, lateness := landingCosts(g, router.Timing())
		if lateness > 0 {
			paid++
		}
		plan := &model.Plan{Routes: []model.Route{{Team: g.Teams[0].Name, Steps: router.Timing().Steps}}}
		if recount := model.ValueFlown(g.Day, plan) - model.Objective(g.Day, plan) + landings + lateness; got != recount {
			t.Fatalf("seed %d: cost %v, recount %v\n%s", seed, got, recount, daytest.Describe(g.Day, plan))
		}
		if step := g.CostStep(); got%step != 0 {
			t.Fatalf("seed %d: the cost %d is no multiple of CostStep, %d", seed, got, step)
		}
	}
	if paid < 50 {
		t.Errorf("only %d routes paid for landing late", paid)
	}
}

func landingCosts(g *graph.Graph, timing *route.Timing) (landings, lateness model.Score) {
	for _, step := range timing.Steps {
		for site, hlz := range g.HLZs {
			if step.Kind == model.Flight && step.To == hlz.Name {
				landings += g.Classes[0].Terms[site].LandingCost
			}
		}
	}
	for _, ride := range timing.Rides {
		terms := g.Jobs[ride.Job].Terms
		lateness += terms.LateCost * model.Score(max(0, ride.Landing-terms.Due))
	}
	return landings, lateness
}

func TestMostCostCoversTheCostOfLandings(t *testing.T) {
	for name, set := range map[string]func(*graph.Graph){
		"at a site": func(g *graph.Graph) { g.Classes[0].Terms[1].LandingCost = model.Points(1000) },
		"late":      func(g *graph.Graph) { g.Jobs[0].Terms.LateCost = model.Points(1000) },
	} {
		g := graph.Compile(daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 700, 720, 4))))
		set(g)
		if cost := leastCost(route.NewRouter(g), g.Classes[0], allTasks(g)); cost < model.Points(1000) || cost > g.MostCost() {
			t.Errorf("%s: the route costs %v, want from 1000 to MostCost, %v", name, cost, g.MostCost())
		}
	}
}
