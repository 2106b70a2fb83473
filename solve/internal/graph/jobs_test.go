package graph_test

import (
	"fmt"
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Each flight takes 20 minutes, and a turn 10.
func TestWindowsLeaveEachLegTheTimeThatItNeeds(t *testing.T) {
	clock := func(time int) *model.Time { return new(daytest.At(time)) }
	for _, c := range []struct {
		name      string
		edit      func(d *model.Day, out, back *model.Leg)
		out, back graph.Span
	}{
		{"a flight and a turn", func(*model.Day, *model.Leg, *model.Leg) {}, span(800, 1130), span(830, 1200)},
		{"off the period", func(_ *model.Day, out, back *model.Leg) {
			out.Window, back.Window = daytest.Between(801, 1009), daytest.Between(1031, 1159)
		}, span(810, 1000), span(1040, 1150)},
		{"Ground time", func(_ *model.Day, _, back *model.Leg) { back.GroundTime = 51 }, span(800, 1040), span(920, 1200)},
		{"HLZ hours", func(d *model.Day, _, _ *model.Leg) { d.HLZ(alpha).Hours = new(daytest.Between(900, 1100)) }, span(900, 1030), span(930, 1100)},
		{"a closure", func(d *model.Day, _, _ *model.Leg) {
			d.Events = []model.Event{event(model.Closed, "", alpha, 700, 830), event(model.Closed, "", alpha, 1130, 1300)}
		}, span(830, 1100), span(900, 1130)},
		{"Earliest arrival", func(_ *model.Day, out, _ *model.Leg) { out.EarliestArrival = clock(951) }, span(800, 1130), span(1010, 1200)},
		{"Latest departure", func(_ *model.Day, _, back *model.Leg) { back.LatestDeparture = clock(1009) }, span(800, 950), span(830, 1200)},
		{"Max ride and an Earliest arrival", func(_ *model.Day, out, _ *model.Leg) {
			out.EarliestArrival, out.MaxRide = clock(1000), 39
		}, span(930, 1130), span(1010, 1200)},
		{"Max ride and a Latest departure", func(_ *model.Day, _, back *model.Leg) {
			back.LatestDeparture, back.MaxRide = clock(1000), 30
		}, span(800, 950), span(830, 1030)},
		{"the quickest team decides", func(d *model.Day, _, _ *model.Leg) {
			d.Teams = append(d.Teams, daytest.Team("Team 2"), daytest.Team("Team 3"))
			d.Teams[1].Aircraft, d.AircraftTimes = "CH-47", map[string]model.Matrix{"CH-47": {}}
			d.Teams[2].Turn = 30
			daytest.Join(d.AircraftTimes["CH-47"], alpha, bravo, 10)
		}, span(800, 1140), span(820, 1200)},
		{"no latest arrival", func(_ *model.Day, out, back *model.Leg) {
			out.Window.Until, back.Window.Until = model.OpenEnd, model.OpenEnd
		}, graph.Span{From: tick(800), Until: graph.Never}, graph.Span{From: tick(830), Until: graph.Never}},
	} {
		day := daytest.Paper(outAndBack("R1", 1, 800, 1200))
		c.edit(day, &day.AMRs[0].Legs[0], &day.AMRs[0].Legs[1])
		g := graph.Compile(day)
		expect(t, c.name+": the way out", window(g, 0), c.out)
		expect(t, c.name+": the way back", window(g, 1), c.back)
	}
}

func TestLoadsFitBySeatsWeightAndCabin(t *testing.T) {
	day := daytest.Paper(out("R0", 1, 4), out("R1", 1, 7), out("R2", 1, 8), out("R3", 1, 0), out("R4", 1, 1), out("R5", 1, 0), out("R6", 1, 12))
	day.Teams[0].Payload, day.AMRs[3].Legs[0].Cargo, day.AMRs[4].Legs[0].FliesAlone = 3000, 2000, true
	g := graph.Compile(day)
	for _, c := range []struct {
		name string
		jobs []graph.JobID
		fits bool
	}{
		{"every seat", []graph.JobID{0, 1}, true},
		{"a seat too many", []graph.JobID{0, 2}, false},
		{"the whole payload", []graph.JobID{0, 3}, true},
		{"too heavy", []graph.JobID{1, 3}, false},
		{"alone", []graph.JobID{4}, true},
		{"not alone, though the other has no load", []graph.JobID{4, 5}, false},
	} {
		load := g.LoadOf(c.jobs)
		expect(t, c.name+": fits", load.Within(g.Classes[0].Capacity), c.fits)
		expect(t, c.name+": less the first", load.Minus(g.Jobs[c.jobs[0]].Load), g.LoadOf(c.jobs[1:]))
		if c.fits {
			expect(t, c.name+": groups", int(load.Groups()), len(c.jobs))
		}
	}
	expectAll(t, "what the team carries", g.Classes[0].Carries, true, true, true, true, true, true, false)
}

// Ten passengers fit Team 1 whole, and Team 2 in two lifts.
func twoSizes() *model.Day {
	day := daytest.Paper(outAndBack("R1", 1, 800, 1200))
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.Teams[1].Seats, day.AMRs[0].Legs[0].Pax, day.AMRs[0].Legs[0].CanSplit = 6, 10, true
	return day
}

func among(jobs ...graph.JobID) func(graph.JobID) bool {
	return func(id graph.JobID) bool { return slices.Contains(jobs, id) }
}

func TestALegHasACutForEachSizeOfTeam(t *testing.T) {
	g := graph.Compile(twoSizes())
	request := &g.Requests[0]
	expect(t, "the cuts", fmt.Sprint(request.Legs), "[{[[0] [1 2]]} {[[3]]}]")
	expect(t, "passengers in a half", g.Jobs[1].Load.Pax, 5)
	expectAll(t, "what the small team carries", g.Teams[1].Class.Carries, false, true, true, true)
	expectAll(t, "what the way back comes after", g.Jobs[3].After, 0, 1, 2)
	expectAll(t, "what a half comes before", g.Jobs[2].Before, 3)
	expectAll(t, "what the whole rules out", g.OtherCuts(0), 1, 2)
	expectAll(t, "what a half rules out", g.OtherCuts(2), 0)
	expect(t, "covered whole", request.CoveredBy(among(0, 3)), true)
	expect(t, "covered in halves", request.CoveredBy(among(1, 2, 3)), true)
	expect(t, "covered with a half missing", request.CoveredBy(among(1, 3)), false)
	expect(t, "covered with a leg missing", request.CoveredBy(among(0)), false)
	expect(t, "the cheapest cuts", request.Cheapest(func(id graph.JobID) model.Score { return []model.Score{8, 3, 4, 10}[id] }), 17)
	expect(t, "the fewest lifts", fmt.Sprint(graph.CompileFewestLifts(twoSizes()).Requests[0].Legs), "[{[[0]]} {[[1]]}]")
}

func TestOnlySameTeamIsParted(t *testing.T) {
	day := twoSizes()
	expect(t, "one leg of an ordinary AMR", graph.Compile(day).Parted([]graph.JobID{0}), nil)
	day.AMRs[0].SameTeam = true
	g := graph.Compile(day)
	expect(t, "one leg", g.Parted([]graph.JobID{0}), &g.Requests[0])
	expect(t, "a half missing", g.Parted([]graph.JobID{1, 3}), &g.Requests[0])
	expect(t, "both legs", g.Parted([]graph.JobID{1, 2, 3}), nil)
}

// The group goes from Alpha to Charlie, with a Max delay of 19 minutes, which is one period.
func TestMaxDelayCountsFromTheQuickestRideOnAFullTank(t *testing.T) {
	byBravo := func(d *model.Day) { daytest.Cut(d.FlightTimes, alpha, charlie) }
	for _, c := range []struct {
		name string
		edit func(*model.Day)
		want int
	}{
		{"direct", func(*model.Day) {}, 30 + 10},
		{"a shorter Max ride", func(d *model.Day) { d.AMRs[0].Legs[0].MaxRide = 39 }, 30},
		{"a turn on the way", byBravo, 50 + 10},
		{"a refuel on the way", func(d *model.Day) { byBravo(d); d.Teams[0].Endurance, d.HLZ(bravo).Fuel = 30, true }, 60 + 10},
		{"a shutdown saves the fuel of a turn", func(d *model.Day) { byBravo(d); d.Teams[0].Endurance = 40 }, 70 + 10},
		{"the hours of an HLZ are left aside", func(d *model.Day) { byBravo(d); d.HLZ(bravo).Hours = new(daytest.Between(1000, 900)) }, 50 + 10},
	} {
		day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, charlie, 800, 1200, 4)), out("R2", 2, 4))
		day.Priority(1).MaxDelay = new(model.Minutes(19))
		c.edit(day)
		g := graph.Compile(day)
		expect(t, c.name+": the longest ride in minutes", int(g.Time(g.Classes[0].MaxRide[0])), c.want)
		expect(t, c.name+": that of another priority", g.Classes[0].MaxRide[1], graph.Never)
	}
}
