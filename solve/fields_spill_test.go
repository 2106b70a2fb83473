package solve_test

import (
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

// blocked is a paper day on which R1 flies 4 passengers from Alpha to Bravo, 0800 to 0830, until a test edits it.
type blocked struct {
	*model.Day
	team  *model.Team
	bravo *model.HLZ
	amr   *model.AMR
	leg   *model.Leg
}

func newBlocked() blocked {
	day := daytest.Paper(daytest.AMR("R1", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 830, 4)))
	return blocked{day, &day.Teams[0], day.HLZ(daytest.Bravo), &day.AMRs[0], &day.AMRs[0].Legs[0]}
}

func (b blocked) addReturn(earliest, latest int) *model.Leg {
	*b.amr = daytest.AMR("R1", 4, *b.leg, daytest.Leg(daytest.Bravo, daytest.Alpha, earliest, latest, 4))
	return &b.amr.Legs[1]
}

// addRival adds a more valuable AMR that leaves Alpha at 0800.
func (b blocked) addRival(to model.HLZName, latest int) {
	b.AMRs = append(b.AMRs, daytest.AMR("R2", 1, daytest.Leg(daytest.Alpha, to, 800, latest, 4)))
}

func (b blocked) addEvent(event model.Event, from, until int) {
	event.From, event.Until = daytest.At(from), daytest.At(until)
	b.Events = append(b.Events, event)
}

// blockers gives, for each field that can keep an AMR from flying, an edit by which it does and the words that name it.
// An edit that sets Now is planned against the day as it was.
var blockers = map[string]struct {
	edit  func(blocked)
	words string
}{
	"Settings.Period": {func(b blocked) { b.Settings.Period = 25 }, "rounding"},
	"Settings.Notice": {func(b blocked) {
		b.Settings.Now, b.Settings.Notice, b.leg.Window = new(daytest.At(630)), new(model.Minutes(60)), daytest.Between(700, 730)
	}, "Notice (min) is 60"},
	"Day.FlightTimes": {func(b blocked) { clear(b.FlightTimes) }, "no chain of flights"},
	"HLZ.Hours":       {func(b blocked) { b.bravo.Hours = new(daytest.Between(1000, 1100)) }, "Bravo is open only"},
	"HLZ.Aircraft":    {func(b blocked) { b.bravo.Aircraft, b.team.Aircraft = model.ListAircraft("UH-72"), "CH-47" }, "only UH-72 may land"},
	"Team.Seats":      {func(b blocked) { b.team.Seats = 3 }, "3 seats"},
	"Team.Payload":    {func(b blocked) { b.team.Payload = 900 }, "payload over 900"},
	"Team.End": {func(b blocked) {
		b.team.End = daytest.Charlie
		b.FlightTimes = model.Matrix{{From: daytest.Alpha, To: daytest.Bravo}: 20, {From: daytest.Alpha, To: daytest.Charlie}: 30}
	}, "get to its End"},
	"Team.Available.From":  {func(b blocked) { b.team.Available.From = daytest.At(900) }, "comes on duty"},
	"Team.Available.Until": {func(b blocked) { b.team.Available.Until = daytest.At(830) }, "goes off duty"},
	"Team.FlightTime":      {func(b blocked) { b.team.FlightTime = 30 }, "Flight hours"},
	"Team.Endurance":       {func(b blocked) { b.team.Endurance = 30 }, "Endurance"},
	"Team.Priorities":      {func(b blocked) { b.team.Priorities = []model.Rank{1} }, "Priorities"},
	"Team.LaunchCost":      {func(b blocked) { b.team.LaunchCost = model.Points(2000) }, "Launch cost"},
	"Priority.Value":       {func(b blocked) { b.Priority(4).Value = model.Point }, "it is worth 1"},
	"Priority.MaxDelay": {func(b blocked) {
		b.Priority(4).MaxDelay, b.leg.To, b.leg.Window = new(model.Minutes), daytest.Charlie, daytest.Between(800, 850)
		b.addRival(daytest.Bravo, 820)
	}, "Max delay"},
	"AMR.Decision": {func(b blocked) { b.amr.Decision = model.DoNotFly }, "Do not fly"},
	"AMR.SameTeam": {func(b blocked) {
		b.addReturn(1400, 1430)
		b.amr.SameTeam, b.team.Available.Until = true, daytest.At(1000)
		b.Teams = append(b.Teams, daytest.Team("Team 2"))
		b.Teams[1].Available.From = daytest.At(1200)
	}, "Same team"},
	"Leg.Window.From":  {func(b blocked) { b.leg.Window.From = daytest.At(820) }, "a window of 10 min"},
	"Leg.Window.Until": {func(b blocked) { b.leg.Window.Until = daytest.At(810) }, "a window of 10 min"},
	"Leg.Pax":          {func(b blocked) { b.leg.Pax = 12 }, "12 passengers"},
	"Leg.Cargo":        {func(b blocked) { b.leg.Cargo, b.team.Payload = 2500, 3000 }, "2500 lb of cargo"},
	"Leg.Teams": {func(b blocked) {
		b.leg.Teams, b.Teams = []model.TeamName{"Team 2"}, append(b.Teams, daytest.Team("Team 2"))
		b.Teams[1].Available.From = daytest.At(1200)
	}, "may go only with Team 2"},
	"Leg.MaxRide":    {func(b blocked) { b.leg.MaxRide = 10 }, "Max ride"},
	"Leg.GroundTime": {func(b blocked) { b.addReturn(830, 930).GroundTime = 120 }, "Ground time"},
	"Leg.CanSplit":   {func(b blocked) { b.leg.CanSplit, b.leg.Pax = true, 15 }, "2 lifts"},
	"Leg.LatestDeparture": {func(b blocked) {
		b.leg.LatestDeparture, b.leg.Window.Until, b.leg.MaxRide = new(daytest.At(800)), daytest.At(1000), 20
		b.addRival(daytest.Charlie, 830)
	}, "it has a Latest departure"},
	"Leg.EarliestArrival": {func(b blocked) {
		b.leg.EarliestArrival, b.leg.MaxRide, b.leg.Window.From = new(daytest.At(830)), 20, daytest.At(600)
		b.addRival(daytest.Charlie, 830)
	}, "an Earliest arrival"},
	"Leg.FliesAlone": {func(b blocked) {
		b.leg.FliesAlone = true
		b.addRival(daytest.Bravo, 830)
	}, "Flies alone"},
	"Event:Closed": {func(b blocked) { b.addEvent(model.Event{Kind: model.Closed, HLZ: daytest.Bravo}, 700, 900) }, "Bravo is Closed"},
	"Event:Break":  {func(b blocked) { b.addEvent(model.Event{Kind: model.Break, Team: "Team 1"}, 700, 900) }, "has a Break"},
	"Event:Down":   {func(b blocked) { b.addEvent(model.Event{Kind: model.Down, Team: "Team 1"}, 600, 900) }, "is Down"},
	"Event:Late": {func(b blocked) {
		b.Settings.Now = new(daytest.At(800))
		b.addEvent(model.Event{Kind: model.Late, Team: "Team 1"}, 800, 1000)
		b.AMRs = append(b.AMRs, daytest.AMR("R2", 4, daytest.Leg(daytest.Bravo, daytest.Alpha, 830, 930, 4)))
	}, "is Late"},
	"Event:No-show": {func(b blocked) {
		b.Settings.Now = new(daytest.At(805))
		b.addEvent(model.Event{Kind: model.NoShow, AMR: "R1"}, 800, 1000)
	}, "No show"},
}

// A limit that the spill cannot ease is blamed on another, or on the flight times.
func TestEveryFieldThatCanSpillAnAMRIsNamedInItsReason(t *testing.T) {
	issued := mustPlan(t, newBlocked().Day, quickSearch)
	if len(issued.Spill) > 0 {
		t.Fatalf("the day spills before any edit: %s", issued.Spill[0].Reason)
	}
	guard(t, allFields(), func(f field) bool {
		blocker, known := blockers[f.name]
		if !known {
			return false
		}
		b, options := newBlocked(), quickSearch
		before := f.values(b.Day)
		if blocker.edit(b); slices.Equal(f.values(b.Day), before) {
			t.Errorf("%s: its edit leaves it as it was", f.name)
		}
		if b.Settings.Now != nil {
			options.Replan = &model.Replan{Published: issued, Now: b.Settings.Now}
		}
		plan, err := solve.Solve(t.Context(), b.Day, options)
		switch {
		case err != nil:
			t.Errorf("%s: %v", f.name, err)
		case len(plan.Spill) != 1:
			t.Errorf("%s: %d AMRs spill, want 1", f.name, len(plan.Spill))
		case !strings.Contains(plan.Spill[0].Reason, blocker.words):
			t.Errorf("%s: the reason is %q, want %q in it", f.name, plan.Spill[0].Reason, blocker.words)
		}
		return true
	}, "describe it as a kind of limit in solve/internal/spill, and add an edit to blockers", notPlanned, irrelevant{
		"it is a name, or says where and for whom": "HLZ.Name Team.Name Team.Aircraft Team.Home Priority.Rank AMR.ID AMR.Priority Leg.Number Leg.From Leg.To",
		"it is part of the time, fuel or weight that a reason gives": "Settings.DayStarts Settings.PassengerWeight Day.AircraftTimes Day.WorkedTimes " +
			"HLZ.Fuel Team.Speed Team.Refuel Team.Turn Team.Shutdown",
		"it is part of the cost that a reason gives": "Settings.PassengerCost Settings.MovePrice Team.FlightCost Team.GroundCost",
		"it counts through the kind of event":        "Event.Kind Event.Team Event.HLZ Event.AMR Event.From Event.Until",
		"it keeps no AMR from flying by itself":      "Team.EndsAnywhere Priority.Tier",
	})
}
