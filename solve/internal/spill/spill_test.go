package spill_test

import (
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

const (
	alpha   = daytest.Alpha
	bravo   = daytest.Bravo
	charlie = daytest.Charlie
)

// scene is a paper day in which R1, of priority 4, spills.
type scene struct {
	*model.Day
	team *model.Team
	// leg is R1's first: 4 passengers from Alpha to Bravo, 0800 to 0830.
	leg *model.Leg
}

func (s scene) addRival(id model.AMRID, leg model.Leg) {
	s.AMRs = append(s.AMRs, daytest.AMR(id, 2, leg))
}

func (s scene) addReturn(earliest, latest int) {
	s.AMRs[0] = daytest.AMR("R1", 4, *s.leg, daytest.Leg(bravo, alpha, earliest, latest, 4))
}

type story struct {
	name           string
	set            func(scene)
	cause          model.Cause
	reason, remedy string
}

func newScene() scene {
	day := daytest.Paper(daytest.AMR("R1", 4, daytest.Leg(alpha, bravo, 800, 830, 4)))
	return scene{day, &day.Teams[0], &day.AMRs[0].Legs[0]}
}

func plan(t *testing.T, day *model.Day, replan *model.Replan) *model.Plan {
	t.Helper()
	plan, err := solve.Solve(t.Context(), day, solve.Options{Method: solve.Search, Effort: 0.05, Replan: replan})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func (s story) check(t *testing.T, plan *model.Plan) {
	t.Helper()
	if len(plan.Spill) != 1 {
		t.Fatalf("one AMR should spill: %+v", plan.Spill)
	}
	spill, remedy := plan.Spill[0], ""
	if spill.Remedy != nil {
		remedy = spill.Remedy.Text
	}
	if spill.Cause != s.cause || spill.Reason != s.reason || remedy != s.remedy {
		t.Errorf("got  %s: %q, %q\nwant %s: %q, %q", spill.Cause, spill.Reason, remedy, s.cause, s.reason, s.remedy)
	}
}

func TestReasonsAndRemedies(t *testing.T) {
	for _, s := range []story{
		{"do not fly, with no legs", func(s scene) { s.AMRs[0] = model.AMR{ID: "R1", Decision: model.DoNotFly} }, model.CauseDecision,
			"the planner marked it Do not fly", ""},
		{"dedicated team", func(s scene) { s.team.Priorities = []model.Rank{1} }, model.CauseNoTeam,
			"no team's Priorities include priority 4", ""},
		{"named team", func(s scene) {
			s.team.Priorities, s.leg.Teams = []model.Rank{1}, []model.TeamName{"Team 1"}
			s.Teams = append(s.Teams, daytest.Team("Team 2"))
		}, model.CauseNoTeam,
			"leg 1 asks for Team 1, whose Priorities leave out priority 4", "flies on Team 2 if it may go with any team"},
		{"seats", func(s scene) { s.leg.Pax, s.leg.Window = 13, daytest.Between(800, 1000) }, model.CauseSeats,
			"leg 1 has 13 passengers, but the largest team has 11 seats",
			"flies on Team 1 if it may split into 2 lifts. Or it flies on Team 1 with 2 fewer passengers"},
		{"payload", func(s scene) { s.team.Payload, s.leg.Cargo = 2000, 1200 }, model.CausePayload,
			"leg 1 weighs 2200 lb (4 passengers and 1200 lb of cargo), but no team has a payload over 2000 lb",
			"flies on Team 1 with 200 lb less cargo. Or it flies on Team 1 if it may split into 2 lifts and land by 0920 (50 min later)"},
		{"no route", func(s scene) { daytest.Cut(s.FlightTimes, alpha, bravo); daytest.Cut(s.FlightTimes, charlie, bravo) }, model.CauseNoRoute,
			"leg 1 goes from Alpha to Bravo, but no chain of flights joins them for a team that can take it", ""},
		{"window", func(s scene) { s.leg.Window = daytest.Between(800, 815) }, model.CauseWindow,
			"leg 1 has a window of 15 min (0800–0815), but Alpha to Bravo takes 20 min", "flies on Team 1 if it may land by 0820 (5 min later)"},
		{"rounding", func(s scene) { s.leg.Window = daytest.Between(805, 825) }, model.CauseRounding,
			"lost only to rounding: on the 10-minute period, leg 1 has a window of 10 min (0805–0825 shrinks to 0810–0820), but Alpha to Bravo takes 20 min. A Period of 5 min would keep it",
			"flies on Team 1 if the Period is 5 min"},
		{"max ride", func(s scene) { s.leg.MaxRide = 15 }, model.CauseMaxRide,
			"leg 1 has a Max ride of 15 min, but Alpha to Bravo takes 20 min", "flies on Team 1 if it may ride for 20 min (5 min longer)"},
		{"ground time", func(s scene) { s.addReturn(800, 930); s.AMRs[0].Legs[1].GroundTime = 60 }, model.CauseLegOrder,
			"leg 2 must land by 0930, but after the leg before it and the time on the ground it cannot leave until 0920, and Bravo to Alpha takes 20 min",
			"flies on Team 1 if leg 2 may land by 0940 (10 min later)"},
		{"closed", func(s scene) { s.HLZ(bravo).Hours = new(daytest.Between(900, 1800)) }, model.CauseHLZHours,
			"an HLZ is closed when it is needed for leg 1 (Alpha to Bravo, 0800–0830): Bravo is open only 0900–1800",
			"flies on Team 1 if it may land by 0900 (30 min later)"},
		{"off duty", func(s scene) { s.team.Available = daytest.Between(600, 840) }, model.CauseOffDuty,
			"no team is on duty long enough to fly leg 1 (Alpha to Bravo, 0800–0830), with the flights there and back: Team 1 is available only 0600–0840",
			"flies on Team 1 if it may take off at 0750 (10 min earlier)"},
		{"all off duty", func(s scene) {
			s.team.Available = daytest.Between(1400, 1800)
			s.Teams = append(s.Teams, daytest.Team("Team 2"), daytest.Team("Team 3"), daytest.Team("Team 4"))
			s.Teams[1].Available, s.Teams[2].Available, s.Teams[3].Available = daytest.Between(1000, 1800), daytest.Between(600, 840), daytest.Between(1500, 1800)
		}, model.CauseOffDuty,
			"no team is on duty long enough to fly leg 1 (Alpha to Bravo, 0800–0830), with the flights there and back: " +
				"Team 3 is available only 0600–0840, Team 2 only 1000–1800 and Team 1 only 1400–1800 (the nearest of 4 teams)",
			"flies on Team 3 if it may take off at 0750 (10 min earlier)"},
		{"fuel", func(s scene) { s.team.Endurance = 40 }, model.CauseFuel,
			"out of fuel range for leg 1 (Alpha to Bravo, 0800–0830): Team 1 would need an Endurance of 50 min, and has 40", ""},
		{"flight hours", func(s scene) { s.team.FlightTime = 50 }, model.CauseFlightHours,
			"no team has the flight hours for leg 1 (Alpha to Bravo, 0800–0830): Team 1 would run for 1 h, and may run for 50 min", ""},
		{"two limits", func(s scene) { s.team.FlightTime, s.team.Available = 50, daytest.Between(900, 1200) }, model.CauseOffDuty,
			"no team is on duty long enough to fly leg 1 (Alpha to Bravo, 0800–0830), with the flights there and back: Team 1 is available only 0900–1200; also, Team 1 would run for 1 h, and may run for 50 min", ""},
		{"not worth it", func(s scene) { s.Priority(4).Value = model.Points(3) }, model.CauseNotWorth,
			"it is worth 3.00, and the cheapest way found to fly it, on Team 1, costs 4.87", "flies on Team 1 if it is marked Must fly"},
		{"crowded, by time", func(s scene) { s.addRival("R2", daytest.Leg(alpha, charlie, 830, 900, 4)) }, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2",
			"flies on Team 1 if it may take off at 0720 (40 min earlier)"},
		{"crowded, by seats", func(s scene) { s.addRival("R2", daytest.Leg(alpha, bravo, 800, 820, 8)) }, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2", "flies on Team 1 with 1 fewer passenger"},
		{"hours used up", func(s scene) { s.team.FlightTime = 90; s.addRival("R2", daytest.Leg(alpha, charlie, 1200, 1230, 11)) }, model.CauseFlightHours,
			"no room beside the others within the flight hours: with it Team 1 would run for 2 h 30 min, and may run for 1 h 30 min", "flies in place of R2 (priority 2)"},
		{"the rival must fly", func(s scene) {
			s.team.Available = daytest.Between(750, 910)
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 830, 11))
			s.AMRs[1].Decision = model.MustFly
		}, model.CauseCrowded, "no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2", ""},
	} {
		t.Run(s.name, func(t *testing.T) {
			scene := newScene()
			s.set(scene)
			s.check(t, plan(t, scene.Day, nil))
		})
	}
}

func TestReasonsAndRemediesAt0900(t *testing.T) {
	for _, s := range []story{
		{"too late", func(s scene) { s.addRival("R2", daytest.Leg(bravo, alpha, 830, 910, 2)) }, model.CauseTooLate,
			"leg 1 had to take off by 0850 to land by 0910, and it is now 0900", "flies on Team 1 if it may land by 0930 (20 min later)"},
		{"flown in part", func(s scene) { s.team.Available.Until = daytest.At(1200) }, model.CauseFlownInPart,
			"part of it has flown, but not the rest: no team is on duty long enough to fly leg 2 (Bravo to Alpha, 1400–1430), with the flights there and back: Team 1 is available only 0600–1200",
			"flies on Team 1 if leg 2 may take off at 1130 (2 h 30 min earlier)"},
		{"cancelled", func(s scene) { s.AMRs[0].Decision = model.DoNotFly }, model.CauseDecision,
			"the planner marked it Do not fly after part of it had taken off", ""},
	} {
		t.Run(s.name, func(t *testing.T) {
			scene := newScene()
			scene.addReturn(1400, 1430)
			replan := &model.Replan{Published: plan(t, scene.Day, nil), Now: new(daytest.At(900)), Wake: true}
			s.set(scene)
			s.check(t, plan(t, scene.Day, replan))
		})
	}
}
