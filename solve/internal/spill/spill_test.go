package spill_test

import (
	"context"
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

func (s scene) addTeam() *model.Team {
	s.Teams = append(s.Teams, daytest.Team("Team 2"))
	return &s.Teams[1]
}

func (s scene) addEvent(kind model.EventKind, from, until int) *model.Event {
	event := model.Event{Kind: kind, Team: "Team 1", From: daytest.At(from), Until: daytest.At(until)}
	switch kind {
	case model.Closed:
		event.Team, event.HLZ = "", bravo
	case model.NoShow:
		event.Team, event.AMR = "", "R1"
	}
	s.Events = append(s.Events, event)
	return &s.Events[len(s.Events)-1]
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
	plan, err := solve.Solve(t.Context(), day, solve.Options{Method: solve.Search, Effort: 0.01, Replan: replan})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func (s story) check(t *testing.T, plan *model.Plan) {
	t.Helper()
	if len(plan.Spill) == 0 {
		t.Fatal("nothing is spilled")
	}
	// The scene's subject is the last in order of priority.
	spill, remedy := plan.Spill[len(plan.Spill)-1], ""
	if spill.Remedy != nil {
		remedy = spill.Remedy.Text
	}
	if spill.Cause != s.cause {
		t.Errorf("the cause is %q, want %q", spill.Cause, s.cause)
	}
	if spill.Reason != s.reason {
		t.Errorf("the reason:\ngot  %q\nwant %q", spill.Reason, s.reason)
	}
	if remedy != s.remedy {
		t.Errorf("the remedy:\ngot  %q\nwant %q", remedy, s.remedy)
	}
}

func (s story) tell(t *testing.T) {
	scene := newScene()
	s.set(scene)
	s.check(t, plan(t, scene.Day, nil))
}

func TestWhatLiesInTheRequest(t *testing.T) {
	for _, s := range []story{
		{"do not fly, with no legs", func(s scene) { s.AMRs[0] = model.AMR{ID: "R1", Decision: model.DoNotFly} }, model.CauseDecision,
			"the planner marked it Do not fly", ""},
		{"dedicated team", func(s scene) { s.team.Priorities = []model.Rank{1} }, model.CauseNoTeam,
			"no team's Priorities include priority 4", ""},
		{"named team", func(s scene) {
			s.team.Priorities, s.leg.Teams = []model.Rank{1}, []model.TeamName{"Team 1"}
			s.addTeam()
		}, model.CauseNoTeam,
			"leg 1 asks for Team 1, whose Priorities leave out priority 4", "flies on Team 2 if it may go with any team"},
		{"named team that has a twin", func(s scene) {
			s.leg.Teams = []model.TeamName{s.addTeam().Name}
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 830, 4))
			s.AMRs[1].Legs[0].Teams = s.leg.Teams
		}, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 2, the only team that could take it, is flying R2",
			"flies on Team 2 if it may land by 0900 (30 min later)"},
		{"seats", func(s scene) { s.leg.Pax, s.leg.Window = 13, daytest.Between(800, 1000) }, model.CauseSeats,
			"leg 1 has 13 passengers, but the largest team has 11 seats",
			"flies on Team 1 if it may split into 2 lifts. Or it flies on Team 1 with 2 fewer passengers"},
		{"far too many", func(s scene) { s.leg.Pax, s.leg.Window = 95, daytest.Between(800, 1000) }, model.CauseSeats,
			"leg 1 has 95 passengers, but the largest team has 11 seats", ""},
		{"payload", func(s scene) { s.team.Payload, s.leg.Cargo = 2000, 1200 }, model.CausePayload,
			"leg 1 weighs 2200 lb with 4 passengers and 1200 lb of cargo, but no team has a payload over 2000 lb",
			"flies on Team 1 with 200 lb less cargo. Or it flies on Team 1 if it may split into 2 lifts and land by 0920 (50 min later)"},
		{"seats and payload", func(s scene) { s.team.Payload, s.leg.Pax = 2500, 12 }, model.CauseSeats,
			"leg 1 has 12 passengers, but the largest team has 11 seats. Also, leg 1 weighs 2750 lb with 11 passengers and 0 lb of cargo, but no team has a payload over 2500 lb",
			"flies on Team 1 with 2 fewer passengers. Or it flies on Team 1 if it may split into 2 lifts and land by 0920 (50 min later)"},
		{"no route", func(s scene) {
			daytest.Cut(s.FlightTimes, alpha, bravo)
			daytest.Cut(s.FlightTimes, charlie, bravo)
		}, model.CauseNoRoute,
			"leg 1 goes from Alpha to Bravo, but no chain of flights takes a team that can carry it to both", ""},
		{"window", func(s scene) { s.leg.Window = daytest.Between(800, 815) }, model.CauseWindow,
			"leg 1 has a window of 15 min (0800–0815), but Alpha to Bravo takes 20 min", "flies on Team 1 if it may land by 0820 (5 min later)"},
		{"rounding", func(s scene) { s.leg.Window = daytest.Between(805, 825) }, model.CauseRounding,
			"lost only to rounding: on the 10-minute period, leg 1 has a window of 10 min (0805–0825 shrinks to 0810–0820), but Alpha to Bravo takes 20 min. A Period of 5 min would keep it",
			"flies on Team 1 if the Period is 5 min"},
		{"rounding, and no team on duty", func(s scene) { s.leg.Window, s.team.Available.From = daytest.Between(805, 825), daytest.At(1200) }, model.CauseRounding,
			"lost to rounding: on the 10-minute period, leg 1 has a window of 10 min (0805–0825 shrinks to 0810–0820), but Alpha to Bravo takes 20 min. A Period of 5 min would mend that. Even then, no team can fly leg 1 (Alpha to Bravo, 0805–0825): Team 1 comes on duty at 1200, and would be needed from 0755",
			"flies on Team 1 if it may land by 1230 (4 h 5 min later)"},
		{"rounding, and a rival", func(s scene) {
			s.leg.Window = daytest.Between(805, 825)
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 830, 4))
		}, model.CauseRounding,
			"lost to rounding: on the 10-minute period, leg 1 has a window of 10 min (0805–0825 shrinks to 0810–0820), but Alpha to Bravo takes 20 min. A Period of 5 min would mend that, though no room was then found for it beside the others",
			"flies on Team 1 if it may take off at 0650 (1 h 15 min earlier)"},
		{"two lifts", func(s scene) { s.leg.Pax, s.leg.CanSplit, s.team.Available.From = 15, true, daytest.At(900) }, model.CauseWindow,
			"leg 1 needs 2 lifts, which cannot all land by 0830. The last cannot land before 0920. Even then, no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 1 comes on duty at 0900, and would be needed from 0750",
			"flies on Team 1 if it may land by 1030 (2 h later)"},
		{"max ride", func(s scene) { s.leg.MaxRide = 15 }, model.CauseMaxRide,
			"leg 1 has a Max ride of 15 min, but its ride from Alpha to Bravo takes 20 min", "flies on Team 1 if it may ride for 20 min (5 min longer)"},
		{"ground time", func(s scene) {
			s.addReturn(800, 930)
			s.AMRs[0].Legs[1].GroundTime = 60
		}, model.CauseLegOrder,
			"leg 2 must land by 0930, which is too soon after the leg before it and a Ground time of 60 min. It cannot land before 0940",
			"flies on Team 1 if leg 2 may land by 0940 (10 min later)"},
		{"fixed take-off", func(s scene) {
			s.addReturn(800, 930)
			s.AMRs[0].Legs[1].LatestDeparture = new(daytest.At(820))
		}, model.CauseFixedTime,
			"leg 2 has a Latest departure of 0820, but would take off at 0830", "flies on Team 1 if leg 2 may have a Latest departure of 0830 (10 min later)"},
		{"fixed landing", func(s scene) {
			s.leg.Window, s.leg.EarliestArrival = daytest.Between(800, 900), new(daytest.At(900))
			s.addReturn(800, 920)
		}, model.CauseFixedTime,
			"leg 1 has an Earliest arrival of 0900, but would have to land at 0850", "flies on Team 1 if leg 2 may land by 0930 (10 min later)"},
		{"past the end of the day", func(s scene) {
			s.team.Available, s.HLZ(alpha).Hours = daytest.Between(2200, 3200), new(daytest.Between(2740, 3200))
			s.leg.Window = daytest.Between(2740, 2800)
			s.addReturn(2700, 2800)
		}, model.CauseLegOrder,
			"leg 2 must land by 0400 (+1), which is too soon after the leg before it. It cannot land before 0430 (+1), which is in the next planning day", ""},
		{"before the day starts", func(s scene) { s.team.Available, s.leg.Window = daytest.Between(300, 440), daytest.Between(400, 430) }, model.CauseOffDuty,
			"no team can fly leg 1 (Alpha to Bravo, 0400–0430): Team 1 goes off duty at 0440, and would be needed until 0450",
			"flies on Team 1 if the End of Team 1 is Anywhere"},
	} {
		t.Run(s.name, s.tell)
	}
}

func TestWhatLiesInTheTeamsAndTheHLZs(t *testing.T) {
	for _, s := range []story{
		{"opening hours", func(s scene) { s.HLZ(bravo).Hours = new(daytest.Between(900, 1800)) }, model.CauseHLZHours,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Bravo is open only 0900–1800", "flies on Team 1 if it may land by 0900 (30 min later)"},
		{"closed", func(s scene) { s.addEvent(model.Closed, 700, 900) }, model.CauseHLZHours,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Bravo is Closed 0700–0900", "flies on Team 1 if it may land by 0900 (30 min later)"},
		{"aircraft", func(s scene) {
			s.team.Aircraft, s.team.Seats, s.leg.Pax, s.HLZ(bravo).Aircraft = "CH-47", 30, 20, model.ListAircraft("UH-60")
			s.leg.Window = daytest.Between(800, 1000)
			s.addTeam().Aircraft = "UH-60"
		}, model.CauseHLZAircraft,
			"no team can fly leg 1 (Alpha to Bravo, 0800–1000): only UH-60 may land at Bravo, not CH-47. Leg 1 is too large for any team but Team 1",
			"flies on Team 2 if it may split into 2 lifts"},
		{"off duty", func(s scene) { s.team.Available = daytest.Between(600, 840) }, model.CauseOffDuty,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 1 goes off duty at 0840, and would be needed until 0850",
			"flies on Team 1 if it may take off at 0750 (10 min earlier)"},
		{"the nearest shift", func(s scene) {
			s.team.Available = daytest.Between(1400, 1800)
			s.addTeam().Available = daytest.Between(1000, 1800)
		}, model.CauseOffDuty,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 2 comes on duty at 1000, and would be needed from 0800",
			"flies on Team 2 if it may land by 1030 (2 h later)"},
		{"break", func(s scene) { s.addEvent(model.Break, 700, 900) }, model.CauseTeamBreak,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 1 has a Break 0700–0900", "flies on Team 1 if it may land by 0930 (1 h later)"},
		{"fuel", func(s scene) { s.team.Endurance = 40 }, model.CauseFuel,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 1 would need fuel for 50 min, and has an Endurance of 40", ""},
		{"flight hours", func(s scene) { s.team.FlightTime = 50 }, model.CauseFlightHours,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 1 would run for 1 h, and its Flight hours allow 50 min",
			"flies on Team 1 if the End of Team 1 is Anywhere"},
		{"two limits", func(s scene) { s.team.FlightTime, s.team.Available = 50, daytest.Between(900, 1200) }, model.CauseOffDuty,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 1 comes on duty at 0900, and would be needed from 0800; Team 1 would run for 1 h, and its Flight hours allow 50 min", ""},
		{"a limit on each team", func(s scene) {
			s.team.Endurance = 40
			s.addTeam().Available = daytest.Between(1000, 1800)
		}, model.CauseOffDuty,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 2 comes on duty at 1000, and would be needed from 0800. It could also fly but for this: Team 1 would need fuel for 50 min, and has an Endurance of 40",
			"flies on Team 2 if it may land by 1030 (2 h later)"},
		{"a limit on each leg", func(s scene) {
			s.HLZ(bravo).Hours, s.team.Available.Until = new(daytest.Between(900, 2000)), daytest.At(1600)
			s.addReturn(1800, 1830)
		}, model.CauseHLZHours,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Bravo is open only 0900–2000. Also, no team can fly leg 2 (Bravo to Alpha, 1800–1830): Team 1 goes off duty at 1600, and would be needed until 1830",
			"flies on Team 1 if leg 1 may land by 0900 (30 min later) and leg 2 may take off at 1530 (2 h 30 min earlier)"},
		{"a limit on the legs together", func(s scene) {
			s.HLZ(bravo).Hours = new(daytest.Between(600, 900))
			s.addReturn(800, 1200)
			s.AMRs[0].Legs[1].GroundTime = 50
		}, model.CauseHLZHours,
			"no team can fly all its legs in turn: Bravo is open only 0600–0900", "flies on Team 1 if leg 1 may take off at 0750 (10 min earlier)"},
		{"same team", func(s scene) {
			s.team.Available = daytest.Between(600, 1200)
			s.addTeam().Available = daytest.Between(1200, 1800)
			s.addReturn(1500, 1530)
			s.AMRs[0].SameTeam = true
		}, model.CauseSameTeam,
			"no team can fly all its legs in turn: it is marked Same team, and would need more than one. It could also fly but for this: Team 1 goes off duty at 1200, and would be needed until 1530",
			"flies on Team 1 and Team 2 if Same team is cleared"},
		{"max delay", func(s scene) {
			s.leg.Window, s.leg.LatestDeparture, s.leg.EarliestArrival = daytest.Between(800, 900), new(daytest.At(800)), new(daytest.At(900))
			s.Priority(4).MaxDelay = new(model.Minutes(10))
		}, model.CauseMaxDelay,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0900, take-off at 0800, landing no sooner than 0900): it would be delayed by 40 min on the way, and priority 4 has a Max delay of 10",
			"flies on Team 1 if it may have a Latest departure of 0840 (40 min later)"},
		{"no way home", func(s scene) {
			delete(s.FlightTimes, model.Hop{From: bravo, To: alpha})
			delete(s.FlightTimes, model.Hop{From: bravo, To: charlie})
		}, model.CauseNoRoute,
			"no team can fly leg 1 (Alpha to Bravo, 0800–0830): Team 1 could not then get to its End, Alpha", "flies on Team 1 if the End of Team 1 is Anywhere"},
	} {
		t.Run(s.name, s.tell)
	}
}

func TestWhatLiesInTheOthers(t *testing.T) {
	for _, s := range []story{
		{"not worth it", func(s scene) { s.Priority(4).Value = model.Points(3) }, model.CauseNotWorth,
			"it is worth 3.00, and the cheapest way found to fly it, on Team 1, costs 4.87", "flies on Team 1 if it is marked Must fly"},
		{"launch cost", func(s scene) { s.team.LaunchCost = model.Points(2000) }, model.CauseNotWorth,
			"it is worth 1000.00, and the cheapest way found to fly it, on Team 1, costs 2004.87, of which 2000.00 is Launch cost",
			"flies on Team 1 if it is marked Must fly"},
		{"by time", func(s scene) { s.addRival("R2", daytest.Leg(alpha, charlie, 830, 900, 4)) }, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2",
			"flies on Team 1 if it may take off at 0720 (40 min earlier)"},
		{"by seats", func(s scene) { s.addRival("R2", daytest.Leg(alpha, bravo, 800, 820, 8)) }, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2", "flies on Team 1 with 1 fewer passenger"},
		{"flies alone", func(s scene) {
			s.team.Available, s.leg.FliesAlone = daytest.Between(750, 900), true
			s.addRival("R2", daytest.Leg(alpha, bravo, 800, 820, 2))
		}, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2. It would fit but for this: it is marked Flies alone",
			"flies on Team 1 if it may share the aircraft. Or, as it stands, it flies in place of R2 (priority 2) if R1 is marked Must fly"},
		{"a fixed take-off", func(s scene) {
			s.leg.Window, s.leg.LatestDeparture = daytest.Between(800, 1200), new(daytest.At(800))
			s.team.Available.From = daytest.At(750)
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 830, 11))
		}, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–1200, take-off at 0800): at that time Team 1 is flying R2. It would fit but for this: it has a Latest departure or an Earliest arrival",
			"flies on Team 1 if it may have a Latest departure of 0930 (1 h 30 min later)"},
		{"a rival's max delay", func(s scene) {
			s.leg.Window, s.team.Available.From, s.Priority(2).MaxDelay = daytest.Between(800, 820), daytest.At(750), new(model.Minutes)
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 900, 4))
		}, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0820): at that time Team 1 is flying R2. It would fit but for this: Max delay limits how long its ride, or another's, may last",
			"flies on Team 1 if it may land by 0900 (40 min later)"},
		{"hours used up", func(s scene) {
			s.team.FlightTime = 90
			s.addRival("R2", daytest.Leg(alpha, charlie, 1200, 1230, 11))
		}, model.CauseFlightHours,
			"no room beside the others within the flight hours: with it Team 1 would run for 2 h 30 min, and its Flight hours allow 1 h 30 min",
			"flies in place of R2 (priority 2) if R1 is marked Must fly"},
		{"a large change, or a swap", func(s scene) {
			s.team.Available.From = daytest.At(750)
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 830, 11))
			s.addRival("R3", daytest.Leg(charlie, alpha, 930, 1000, 11))
		}, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2",
			"flies on Team 1 if it may land by 1040 (2 h 10 min later). Or, as it stands, it flies in place of R2 (priority 2) if R1 is marked Must fly"},
		{"a change and a swap", func(s scene) {
			s.team.Available, s.leg.Pax = daytest.Between(750, 920), 12
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 830, 11))
		}, model.CauseSeats,
			"leg 1 has 12 passengers, but the largest team has 11 seats", "flies with 1 fewer passenger in place of R2 (priority 2) if R1 is marked Must fly"},
		{"the rival must fly", func(s scene) {
			s.team.Available = daytest.Between(750, 910)
			s.addRival("R2", daytest.Leg(alpha, charlie, 800, 830, 11))
			s.AMRs[1].Decision = model.MustFly
		}, model.CauseCrowded,
			"no room beside the others for leg 1 (Alpha to Bravo, 0800–0830): at that time Team 1 is flying R2", ""},
	} {
		t.Run(s.name, s.tell)
	}
}

// R1 goes out at 0800, and the team is shut down at Bravo until its return at 1400.
func TestWhatStopsAReplanAt0900(t *testing.T) {
	for _, s := range []story{
		{"too late", func(s scene) { s.addRival("R2", daytest.Leg(bravo, alpha, 830, 910, 2)) }, model.CauseTooLate,
			"leg 1 had to take off by 0850 to land by 0910, and it is now 0900",
			"flies on Team 1 if it may land by 0930 (20 min later) and Notice (min) is set to 0"},
		{"flown in part", func(s scene) { s.team.Available.Until, s.Settings.Notice = daytest.At(1200), new(model.Minutes) }, model.CauseFlownInPart,
			"part of it has flown, but not the rest: no team can fly leg 2 (Bravo to Alpha, 1400–1430): Team 1 goes off duty at 1200, and would be needed until 1430",
			"flies on Team 1 if leg 2 may take off at 1130 (2 h 30 min earlier)"},
		{"cancelled", func(s scene) { s.AMRs[0].Decision = model.DoNotFly }, model.CauseDecision,
			"the planner marked it Do not fly after part of it had taken off", ""},
		{"a shutdown that stands", func(s scene) { s.addRival("R2", daytest.Leg(bravo, alpha, 1000, 1030, 2)) }, model.CauseShutDown,
			"no team can fly leg 1 (Bravo to Alpha, 1000–1030): it needs a team that is shut down, and a shutdown under way stands unless Notice (min) is set, even to 0",
			"flies on Team 1 if Notice (min) is set to 0"},
		{"notice", func(s scene) {
			s.Settings.Notice = new(model.Minutes(60))
			s.addRival("R2", daytest.Leg(bravo, alpha, 900, 1000, 2))
		}, model.CauseNotice,
			"no team can fly leg 1 (Bravo to Alpha, 0900–1000): Notice (min) is 60, and a crew or the group would get only 40 min from Now",
			"flies on Team 1 if it may land by 1020 (20 min later)"},
		{"down", func(s scene) { s.addEvent(model.Down, 900, 1500) }, model.CauseFlownInPart,
			"part of it has flown, but not the rest: no team can fly leg 2 (Bravo to Alpha, 1400–1430): Team 1 is Down 0900–1500",
			"flies on Team 1 if leg 2 may land by 1530 (1 h later)"},
		{"late", func(s scene) {
			s.addEvent(model.Late, 1400, 1500)
			s.Settings.Notice = new(model.Minutes)
			s.addRival("R2", daytest.Leg(alpha, charlie, 1430, 1500, 2))
		}, model.CauseTeamLate,
			"no team can fly leg 1 (Alpha to Charlie, 1430–1500): Team 1 is Late, and takes off at 1500",
			"flies on Team 1 if it may land by 1610 (1 h 10 min later)"},
		{"no show", func(s scene) { s.addEvent(model.NoShow, 800, 830) }, model.CauseTooLate,
			"leg 1 had to take off by 0810 to land by 0830, and it is now 0900. Even then, no team can fly all its legs in turn: it needs a team that is shut down, and a shutdown under way stands unless Notice (min) is set, even to 0. Leg 1 missed its take-off at 0800 (No show)",
			"flies on Team 1 if leg 1 may land by 0950 (1 h 20 min later) and Notice (min) is set to 0"},
		{"a team that was to fly it", func(s scene) {
			s.Settings.Notice = new(model.Minutes)
			s.addEvent(model.Down, 740, 900)
		}, model.CauseTooLate,
			"leg 1 had to take off by 0810 to land by 0830, and it is now 0900. Team 1, which was to fly it, is Down 0740–0900",
			"flies on Team 1 if leg 1 may land by 0930 (1 h later)"},
		{"no show for good", func(s scene) { s.addEvent(model.NoShow, 800, 0).Until = model.OpenEnd }, model.CauseNoShow,
			"leg 1 was a No show at 0800. If the group turns up, type the time at which it is ready under Until on the Events sheet", ""},
		{"an AMR that has begun", func(s scene) {
			s.Settings.Notice = new(model.Minutes)
			s.AMRs = append(s.AMRs, daytest.AMR("R2", 3, daytest.Leg(charlie, alpha, 1400, 1430, 2)))
		}, model.CauseCrowded,
			"no room beside the others for leg 1 (Charlie to Alpha, 1400–1430): at that time Team 1 is flying R1. An AMR that has begun is finished first, even if it is worth less (R1); to overrule that, mark this one Must fly",
			"flies on Team 1 if it may take off at 1340 (20 min earlier)"},
	} {
		t.Run(s.name, func(t *testing.T) {
			scene := newScene()
			scene.addReturn(1400, 1430)
			replan := &model.Replan{Published: plan(t, scene.Day, nil), Now: new(daytest.At(900))}
			s.set(scene)
			s.check(t, plan(t, scene.Day, replan))
		})
	}
}

func TestTheSecondLiftOfALegIsExplained(t *testing.T) {
	scene := newScene()
	scene.leg.Pax, scene.leg.CanSplit, scene.leg.Window = 20, true, daytest.Between(800, 920)
	replan := &model.Replan{Published: plan(t, scene.Day, nil), Now: new(daytest.At(810))}
	scene.addEvent(model.Closed, 830, 930)
	story{
		cause:  model.CauseFlownInPart,
		reason: "part of it has flown, but not the rest: no team can fly leg 1 (Alpha to Bravo, 0800–0920): Bravo is Closed 0830–0930",
		remedy: "flies on Team 1 if it may land by 0930 (10 min later)",
	}.check(t, plan(t, scene.Day, replan))
}

func TestAnAMRThatFitsIsFlownThoughTheMethodEndedWithoutIt(t *testing.T) {
	scene := newScene()
	scene.addReturn(1400, 1430)
	scene.addRival("R2", daytest.Leg(alpha, charlie, 1000, 1100, 4))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	plan, err := solve.Solve(ended, scene.Day, solve.Options{Method: solve.Search})
	if err != nil {
		t.Fatal(err)
	}
	if len(plan.Spill) > 0 {
		t.Errorf("%d AMRs are spilled, want none\n%s", len(plan.Spill), daytest.Describe(scene.Day, plan))
	}
	if err := model.Check(scene.Day, plan); err != nil {
		t.Errorf("%v\n%s", err, daytest.Describe(scene.Day, plan))
	}
}
