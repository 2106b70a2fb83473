package graph_test

import (
	"fmt"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// visit flies R1 from Alpha by Bravo to Charlie from 0800, shuts down there, and flies it back at 1400.
func visit() (*model.Day, *model.Plan) {
	day := daytest.Paper(daytest.AMR("R1", 3, daytest.Leg(alpha, charlie, 800, 1000, 4), daytest.Leg(charlie, alpha, 1200, 1500, 4)))
	day.Teams[0].LaunchCost = model.Points(50)
	route, at, now := model.Route{Team: "Team 1"}, alpha, daytest.At(750)
	add := func(kind model.StepKind, to model.HLZName, until, leg int) {
		step := model.Step{Kind: kind, From: at, To: to, Start: now, End: daytest.At(until)}
		if leg > 0 {
			step.Legs = []model.Lift{{LiftID: model.LiftID{AMR: "R1", Leg: leg}, Pax: 4}}
		}
		route.Steps, at, now = append(route.Steps, step), to, step.End
	}
	add(model.Turn, alpha, 800, 0)
	add(model.Flight, bravo, 820, 1)
	add(model.Turn, bravo, 830, 0)
	add(model.Flight, charlie, 850, 1)
	add(model.Turn, charlie, 900, 0)
	add(model.Shutdown, charlie, 1350, 0)
	add(model.Turn, charlie, 1400, 0)
	add(model.Flight, alpha, 1430, 2)
	add(model.Turn, alpha, 1440, 0)
	return day, daytest.Settle(day, &model.Plan{Routes: []model.Route{route}})
}

func situation(day *model.Day, replan *model.Replan) *graph.Situation {
	return graph.NewSituation(day, replan, nil)
}

func replanAt(day *model.Day, published *model.Plan, clock int) *graph.Graph {
	return graph.CompileFrom(day, situation(day, &model.Replan{Published: published, Now: new(daytest.At(clock))}))
}

func TestATeamUnderWayStartsWhereItsStandingStepsEnd(t *testing.T) {
	// The move price is a twentieth of the lowest value.
	restPrice := model.Points(50)
	for _, c := range []struct {
		now  int
		at   model.HLZName
		want graph.Underway
	}{
		{755, alpha, graph.Underway{At: tick(800), Burn: 1, Run: 1, Ran: 1}},
		{810, bravo, graph.Underway{At: tick(820), Burn: 3, Run: 3, Flown: true, Aboard: []graph.JobID{0}}},
		{825, bravo, graph.Underway{At: tick(830), Burn: 4, Run: 4, Ran: 1, Flown: true, Aboard: []graph.JobID{0}}},
		{840, charlie, graph.Underway{At: tick(850), Burn: 6, Run: 6, Flown: true, Unloaded: true}},
		{1000, charlie, graph.Underway{At: tick(1350), Burn: 7, Run: 7, Flown: true, Unloaded: true, ShutDown: true, Resting: true}},
	} {
		t.Run(fmt.Sprint("at ", c.now), func(t *testing.T) {
			day, published := visit()
			g := replanAt(day, published, c.now)
			class := g.Classes[0]
			if class.Underway == nil {
				t.Fatal("the team is not under way")
			}
			c.want.RestPrice = restPrice
			expect(t, "the state", fmt.Sprintf("%+v", *class.Underway), fmt.Sprintf("%+v", c.want))
			expect(t, "the site", g.HLZs[class.Home].Name, c.at)
			expect(t, "the End", g.HLZs[class.End].Name, alpha)
			expect(t, "the start", class.Start(), c.want.At)
			expect(t, "the launch cost", class.LaunchCost, 0)
		})
	}
}

func TestATeamThatHasNotBegunStartsNoSoonerThanNow(t *testing.T) {
	day, published := visit()
	class := replanAt(day, published, 701).Classes[0]
	expect(t, "under way", class.Underway, nil)
	expect(t, "the start", class.Start(), tick(710))
	expect(t, "the launch cost", class.LaunchCost, model.Points(50))
}

func TestALegIsAJobUntilItsLastFlightAndARequestUntilItsFirst(t *testing.T) {
	day, published := visit()
	g := replanAt(day, published, 810)
	expectAll(t, "aboard", lifts(g, g.Classes[0].Aboard()), "R1 leg 1")
	expect(t, "the request of those aboard", g.Jobs[0].Request, graph.NoRequest)
	expectAll(t, "left to fly", lifts(g, g.Requests[0].Jobs), "R1 leg 2")
	expectAll(t, "what the way back comes after", g.Jobs[1].After, 0)

	day.AMRs[0].Legs[1].GroundTime = 240
	g = replanAt(day, published, 840)
	expect(t, "jobs once the way out is sure to land", len(g.Jobs), 1)
	expect(t, "the way back, four hours after that landing", window(g, 0), span(1250, 1500))
}

func TestAMoveIsPaidInHalves(t *testing.T) {
	day, published := visit()
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	g := replanAt(day, published, 900)
	own, other, job := g.Teams[0].Class, g.Teams[1].Class, &g.Jobs[0]
	expect(t, "as published", g.MoveCost(own, job, tick(1400), tick(1430)), 0)
	expect(t, "another take-off", g.MoveCost(own, job, tick(1350), tick(1430)), model.Points(25))
	expect(t, "another landing", g.MoveCost(own, job, tick(1400), tick(1440)), model.Points(25))
	expect(t, "both", g.MoveCost(own, job, tick(1410), tick(1440)), model.Points(50))
	expect(t, "another team", g.MoveCost(other, job, tick(1400), tick(1430)), model.Points(50))
	expect(t, "what dropping it loses", g.Requests[0].Worth, model.Points(3050))
}

func TestOnlyTheTeamThatBeganSameTeamMayFinishIt(t *testing.T) {
	day, published := visit()
	day.Teams, day.AMRs[0].SameTeam = append(day.Teams, daytest.Team("Team 2")), true
	g := replanAt(day, published, 900)
	expectAll(t, "Team 1", g.Teams[0].Class.Carries, true)
	expectAll(t, "Team 2", g.Teams[1].Class.Carries, false)
}

func TestAGroupOnATeamThatIsDownWaitsThereForAnother(t *testing.T) {
	day, published := visit()
	day.Teams, day.AMRs[0].SameTeam = append(day.Teams, daytest.Team("Team 2")), true
	day.Events = []model.Event{{Kind: model.Down, Team: "Team 1", From: daytest.At(820), Until: model.OpenEnd}}
	g := replanAt(day, published, 820)
	down, other := g.Teams[0].Class, g.Teams[1].Class
	expect(t, "the End of the team that is down", g.HLZs[down.End].Name, bravo)
	expectAll(t, "what it carries", down.Carries, false, false)
	expectAll(t, "what the other carries", other.Carries, true, true)
	expect(t, "where the group waits", g.HLZs[g.Jobs[0].From].Name, bravo)
	expect(t, "when it may fly on", window(g, 0), span(830, 1000))
}

func TestNoticeKeepsAParkedTeamAndItsGroupsToWhatWasIssued(t *testing.T) {
	day, published := visit()
	day.Settings.Notice = new(model.Minutes(65))
	g := replanAt(day, published, 1300)
	class := g.Classes[0]
	expect(t, "the end of the notice", class.Notice, tick(1410))
	expectAll(t, "the take-offs before it", class.Issued, graph.Departure{From: 2, To: 0, At: tick(1400)})
	expect(t, "the shutdown ends", class.Underway.At, tick(1300))
	expect(t, "the way back", window(g, 0), span(1400, 1500))
	expect(t, "the notice of a team in the air", replanAt(day, published, 810).Classes[0].Notice, -graph.Never)
}
