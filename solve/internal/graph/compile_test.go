package graph_test

import (
	"fmt"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

func TestUpAndDownRoundBeforeMidnightToo(t *testing.T) {
	g := graph.Compile(daytest.Paper())
	for minutes, want := range map[model.Minutes][2]graph.Tick{0: {0, 0}, 1: {0, 1}, 10: {1, 1}, 19: {1, 2}, -1: {-1, 0}, -10: {-1, -1}, -11: {-2, -1}} {
		expect(t, fmt.Sprint("down and up from ", minutes), [2]graph.Tick{g.Down(minutes), g.Up(minutes)}, want)
	}
}

func TestRoundingNeverFavoursATeam(t *testing.T) {
	day := daytest.Paper()
	team := &day.Teams[0]
	team.Available, team.FlightTime, team.Endurance = daytest.Between(601, 1759), 479, 119
	team.Turn, team.Refuel, team.Shutdown = 1, 11, 21
	daytest.Join(day.FlightTimes, alpha, bravo, 11)
	class := graph.Compile(day).Classes[0]
	expect(t, "the shift", graph.Span{From: class.From, Until: class.Until}, span(610, 1750))
	expect(t, "MaxRun", class.MaxRun, 47)
	expect(t, "Endurance", class.Endurance, 11)
	expect(t, "Turn", class.Turn, 1)
	expect(t, "Refuel", class.Refuel, 2)
	expect(t, "Shutdown", class.Shutdown, 3)
	expect(t, "the flight", class.Fly(0, 1), 2)
	expect(t, "the cost of a tick of flight", class.FlightCost, model.Point)
}

func TestFuelBindsOnlyIfTheTankCanRunDry(t *testing.T) {
	for endurance, want := range map[model.Minutes]bool{470: true, 480: false} {
		day := daytest.Paper()
		day.Teams[0].Endurance = endurance
		expect(t, fmt.Sprintf("with %d min of fuel for 8 flight hours", endurance), graph.Compile(day).Classes[0].FuelBinds(), want)
	}
}

func TestWithAddsARequestAndLeavesTheGraphAlone(t *testing.T) {
	day := daytest.Paper(out("R2", 1, 4))
	day.AMRs[0].Decision = model.MustFly
	g, added := graph.Compile(day), outAndBack("R1", 2, 800, 1000)
	added.Legs[1].Pax = 12
	with := g.With(&added)
	expectAll(t, "the jobs", lifts(with, []graph.JobID{0, 1, 2}), "R2 leg 1", "R1 leg 1", "R1 leg 2")
	expectAll(t, "the last request", with.Requests[1].Jobs, 1, 2)
	expectAll(t, "what the team carries", with.Teams[0].Class.Carries, true, true, false)
	expect(t, "the team's class", with.Teams[0].Class, with.Classes[0])
	expect(t, "goals", len(with.Goals), 0)

	// A second copy must share nothing that it writes with the first.
	added.Legs[1].Pax = 4
	again := g.With(&added)
	expect(t, "the way out", window(again, 1), span(800, 930))
	expect(t, "the way back", window(again, 2), span(830, 1000))
	expectAll(t, "what the team carries in the first copy", with.Classes[0].Carries, true, true, false)
	expectAll(t, "what the team carries in the graph", g.Teams[0].Class.Carries, true)
	expect(t, "the graph's jobs", len(g.Jobs), 1)
	expect(t, "the graph's requests", len(g.Requests), 1)
	expect(t, "the graph's goals", len(g.Goals), 1)
}

func TestVaryReusesANetworkOnlyWhereItStillHolds(t *testing.T) {
	day := daytest.Paper(out("R1", 1, 4))
	day.Teams[0].Aircraft = "UH-60"
	g := graph.Compile(day)
	for _, c := range []struct {
		name   string
		edit   func(*model.Day)
		reused bool
	}{
		{"a window", func(d *model.Day) { d.AMRs[0].Legs[0].Window = daytest.Between(900, 1000) }, true},
		{"seats", func(d *model.Day) { d.Teams[0].Seats = 3 }, true},
		{"endurance", func(d *model.Day) { d.Teams[0].Endurance = 40 }, false},
		{"the turn", func(d *model.Day) { d.Teams[0].Turn = 20 }, false},
		{"an End without fuel", func(d *model.Day) { d.Teams[0].End = charlie }, false},
		{"the period", func(d *model.Day) { d.Settings.Period = 5 }, false},
		{"fuel", func(d *model.Day) { d.HLZ(bravo).Fuel = true }, false},
		{"hours", func(d *model.Day) { d.HLZ(alpha).Hours = new(daytest.Between(900, 1000)) }, false},
		{"a closure", func(d *model.Day) { d.Events = []model.Event{event(model.Closed, "", alpha, 900, 1000)} }, false},
		{"one type at an HLZ", func(d *model.Day) { d.HLZ(bravo).Aircraft = model.ListAircraft("UH-60") }, false},
		{"another type at that HLZ", func(d *model.Day) { d.HLZ(bravo).Aircraft = model.ListAircraft("UH-72") }, false},
	} {
		edited := day.Clone()
		c.edit(edited)
		varied, fresh := g.Vary(edited, situation(edited, nil)), graph.Compile(edited)
		expect(t, c.name+": the network is reused", varied.Classes[0].Network == g.Classes[0].Network, c.reused)
		expect(t, c.name+": the window", window(varied, 0), window(fresh, 0))
		expectAll(t, c.name+": what the team carries", varied.Classes[0].Carries, fresh.Classes[0].Carries...)
		for pair := range graph.Site(9) {
			a, b := pair/3, pair%3
			expect(t, fmt.Sprintf("%s: the ways from %d to %d", c.name, a, b), fmt.Sprint(varied.Classes[0].Ways(a, b)), fmt.Sprint(fresh.Classes[0].Ways(a, b)))
		}
	}
}
