package amend_test

import (
	"fmt"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/amend"
)

func withNotice(d *model.Day) { d.Settings.Notice = new(model.Minutes) }

func TestTheStepsBegunBeforeNowStand(t *testing.T) {
	tell(t, []story{
		{name: "no Now"},
		{name: "as the first step starts", now: 750},
		{name: "a minute later", now: 751, standing: "0750 turn until 0800"},
		{name: "at the take-off", now: 800, standing: "0750 turn until 0800"},
		{name: "in the air", now: 801, standing: toBravo + " until 0820"},
		{name: "a shutdown stands whole", now: 1000, standing: toCharlie + ", 0900 shutdown until 1350"},
		{name: "with a Notice it may end", now: 1001, edit: withNotice, standing: toCharlie + ", 0900 shutdown until 1010"},
		{name: "but not before its least length", now: 910, edit: withNotice, standing: toCharlie + ", 0900 shutdown until 0930"},
		{name: "after the day", now: 1700, standing: toCharlie + ", 0900 shutdown, 1350 turn, 1400 to Alpha with leg 2, 1430 turn until 1440"},
		{name: "a closure stops the engines that have just started", now: 755, events: rows(happens(model.Closed, alpha, 755, 900)),
			standing: "0750 turn, 0800 shutdown until 0830"},
	})
}

func TestAGroupStaysAboardAtAStopOnItsWay(t *testing.T) {
	day, published := visit(t)
	past := pastAt(day, published, 825)
	expect(t, "staying at Bravo", fmt.Sprint(past.Staying["Team 1"]), "[R1 leg 1]")
	expect(t, "rides", len(past.Rides), 1)
	expect(t, "where the ride has got to", past.Rides[0].To, bravo)
	expect(t, "interrupted", past.Interrupted["Team 1"], false)
	expect(t, "teams that events bind", len(past.Facts.Fixed), 0)
	expect(t, "staying at Charlie", len(pastAt(day, published, 855).Staying["Team 1"]), 0)
}

func TestLateMovesATakeOff(t *testing.T) {
	tell(t, []story{
		{name: "the engines have started", now: 805, events: rows(late(800, 840)),
			standing: "0750 turn, 0800 wait, 0840 to Bravo with leg 1 until 0900"},
		{name: "they have not, and start later", now: 740, events: rows(late(800, 840)),
			standing: "0830 turn, 0840 to Bravo with leg 1 until 0900"},
		{name: "the time rounds up", now: 805, events: rows(late(800, 831)),
			standing: "0750 turn, 0800 wait, 0840 to Bravo with leg 1 until 0900"},
		{name: "named by its HLZ", now: 830, events: rows(happens(model.Late, bravo, 0, 900)),
			standing: toBravo + ", 0820 turn, 0830 wait, 0900 to Charlie with leg 1 until 0920"},
		{name: "the fuel just lasts", now: 805, events: rows(late(800, 1000)),
			standing: "0750 turn, 0800 wait, 1000 to Bravo with leg 1 until 1020"},
		{name: "it would not, so the team is shut down", now: 805, events: rows(late(800, 1010)),
			standing: "0750 turn, 0800 shutdown, 1010 to Bravo with leg 1 until 1030"},
		{name: "what was to follow has not happened", now: 850, events: rows(late(800, 820)),
			standing: "0750 turn, 0800 wait, 0820 to Bravo with leg 1, 0840 wait until 0850", problem: "warning: 1 flight that Team 1 was to start before Now"},
		{name: "long after Now", now: 1000, events: rows(late(1400, 1420)),
			standing: toCharlie + ", 0900 shutdown, 1410 turn, 1420 to Alpha with leg 2 until 1450", problem: "warning: long after Now"},
		{name: "no such take-off", now: 900, events: rows(late(810, 900)), problem: "error: no such take-off"},
		{name: "several take-offs", now: 900, events: rows(late(0, 900)), problem: "error: from Alpha at 0800 and from Bravo at 0830"},
		{name: "into a closure", now: 805, events: rows(late(800, 840), happens(model.Closed, bravo, 850, 910)), problem: "error: Bravo is closed at 0900"},
		{name: "into a break", now: 805, events: rows(late(800, 840), happens(model.Break, "", 850, 1000)), problem: "error: it has a Break from 0850"},
	})
}

func TestALateTakeOffIsFixedThoughItIsAfterNow(t *testing.T) {
	day, published := visit(t)
	day.Events = rows(late(800, 840))
	past := pastAt(day, published, 805)
	expect(t, "interrupted", past.Interrupted["Team 1"], true)
	expect(t, "fixed until", past.Facts.Fixed["Team 1"], daytest.At(841))
	expect(t, "the event", fmt.Sprint(past.Facts.Events), fmt.Sprint([]model.TakenEvent{{Event: happens(model.Late, alpha, 800, 840), Row: late(800, 840)}}))
	shutDown := amend.Of(day, &model.Replan{Published: published, Now: past.Now}, map[model.TeamName]bool{"Team 1": true})
	expect(t, "counted as shut down", spell(shutDown.Standing["Team 1"]), "0750 turn, 0800 shutdown, 0840 to Bravo with leg 1 until 0900")
}

func TestDownPutsATeamOnTheGround(t *testing.T) {
	tell(t, []story{
		{name: "at a stop on the way", now: 825, events: rows(down("", 825, 1000)),
			standing: toBravo + ", 0820 turn, 0830 shutdown until 1000", stranded: "leg 1 at Bravo from 0825"},
		{name: "with no From, from Now", now: 825, events: rows(down("", 0, 1000)),
			standing: toBravo + ", 0820 turn, 0830 shutdown until 1000", stranded: "leg 1 at Bravo from 0825"},
		{name: "in the air, where it next lands", now: 810, events: rows(down("", 810, 1000)),
			standing: toBravo + ", 0820 shutdown until 1000", stranded: "leg 1 at Bravo from 0820"},
		{name: "for good", now: 1000, events: rows(down("", 810, 0)),
			standing: toBravo + " until 0820", stranded: "leg 1 at Bravo from 0820"},
		{name: "for less than a shutdown", now: 820, events: rows(down("", 820, 830)),
			standing: toBravo + ", 0820 shutdown until 0850", stranded: "leg 1 at Bravo from 0820"},
		{name: "it turned back", now: 815, events: rows(down(alpha, 815, 1000)),
			standing: "0750 turn, 0800 wait, 0820 shutdown until 1000"},
		{name: "it landed elsewhere", now: 845, events: rows(down(alpha, 835, 1000)),
			standing: toBravo + ", 0820 turn, 0830 to Alpha with leg 1, 0840 shutdown until 1000", stranded: "leg 1 at Alpha from 0840"},
		{name: "at the group's destination", now: 840, events: rows(down("", 840, 0)),
			standing: toBravo + ", 0820 turn, 0830 to Charlie with leg 1 until 0850"},
		{name: "what was to follow has not happened", now: 1500, events: rows(down("", 1000, 1100)),
			standing: toCharlie + ", 0900 shutdown until 1500"},
		{name: "after Now, with a group aboard", now: 755, events: rows(down("", 825, 1000)),
			standing: toBravo + ", 0820 turn, 0830 shutdown until 1000", stranded: "leg 1 at Bravo from 0825", problem: "warning: which is after Now"},
		{name: "where the team is not", now: 1000, events: rows(down(bravo, 1000, 1100)), problem: "error: on the ground at Charlie, not at Bravo"},
	})
}

func TestADownAfterNowIsTimeOffIfTheTeamIsThenIdle(t *testing.T) {
	day, published := visit(t)
	day.Events = rows(down("", 1000, 1100))
	past := pastAt(day, published, 810)
	expect(t, "time off", past.Facts.Events[0].TimeOff, true)
	expect(t, "interrupted", past.Interrupted["Team 1"], false)
	story{standing: toBravo + " until 0820"}.check(t, past)
}

func TestANoShowIsTakenOffItsFlights(t *testing.T) {
	const empty = "0750 turn, 0800 to Bravo, 0820 turn, 0830 to Charlie, 0850 turn"
	tell(t, []story{
		{name: "the flight goes without it", now: 810, events: rows(noShow(800, 900)), standing: "0750 turn, 0800 to Bravo until 0820"},
		{name: "with no From, the one take-off so far", now: 855, events: rows(noShow(0, 1500)), standing: empty + " until 0900"},
		{name: "the way back", now: 1410, events: rows(noShow(1400, 1500)), standing: toCharlie + ", 0900 shutdown, 1350 turn, 1400 to Alpha until 1430"},
		{name: "it cannot have flown back either", now: 1410, events: rows(noShow(800, 900)),
			standing: empty + ", 0900 shutdown, 1350 turn, 1400 to Alpha until 1430", problem: "notice: had not yet reached Charlie"},
		{name: "after Now", now: 700, events: rows(noShow(800, 900)), problem: "warning: which is after Now"},
		{name: "a stop on the way is not its take-off", now: 900, events: rows(noShow(830, 900)), problem: "error: from Alpha at 0800 and from Charlie at 1400"},
	})
}

func TestEventsTogether(t *testing.T) {
	const lateToBravo = "0750 turn, 0800 wait, 0840 to Bravo with leg 1"
	tell(t, []story{
		{name: "a row typed twice", now: 805, events: rows(late(800, 840), late(800, 840)), standing: lateToBravo + " until 0900"},
		{name: "the later of two Lates", now: 805, events: rows(late(800, 820), late(800, 840)), standing: lateToBravo + " until 0900"},
		{name: "late twice", now: 920, events: rows(late(800, 840), late(830, 920)),
			standing: lateToBravo + ", 0900 turn, 0910 wait, 0920 to Charlie with leg 1 until 0940"},
		{name: "late, and then down in the air", now: 850, events: rows(late(800, 840), down("", 850, 0)),
			standing: lateToBravo + " until 0900", stranded: "leg 1 at Bravo from 0900"},
		{name: "down before the late take-off", now: 820, events: rows(late(800, 840), down("", 820, 1000)),
			standing: "0750 turn, 0800 wait, 0820 shutdown until 1000", problem: "notice: does not take off from Alpha at 0840 after all"},
		{name: "a No show at the planned time of a late flight", now: 850, events: rows(late(800, 840), noShow(800, 1000)),
			standing: "0750 turn, 0800 wait, 0840 to Bravo until 0900", problem: "warning: counted as not flown"},
		{name: "a No show at its real time", now: 850, events: rows(late(800, 840), noShow(840, 1000)),
			standing: "0750 turn, 0800 wait, 0840 to Bravo until 0900", problem: "warning: counted as not flown"},
		{name: "ready in time for the late flight", now: 805, events: rows(late(800, 840), noShow(800, 840)), standing: lateToBravo + " until 0900"},
		{name: "a No show is not stranded", now: 820, events: rows(noShow(800, 900), down("", 820, 0)), standing: "0750 turn, 0800 to Bravo until 0820"},
		{name: "down twice", now: 930, events: rows(down("", 820, 900), down("", 900, 1100)),
			standing: toBravo + ", 0820 shutdown until 1100", stranded: "leg 1 at Bravo from 0820"},
	})
}

// relay has Team 1 fly R1 out from 0800 to 0830, and Team 2 fly it back at 1400.
func relay(t *testing.T) (*model.Day, *model.Plan) {
	t.Helper()
	day := visitDay()
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	return day, issue(t, day,
		routeOf("Team 1", alpha, 750, turn(800), fly(charlie, 830, 1), turn(840), fly(alpha, 910, 0)),
		routeOf("Team 2", alpha, 1320, fly(charlie, 1350, 0), turn(1400), fly(alpha, 1430, 2), turn(1440)))
}

func TestAGroupThatWasNeverBroughtIsNotFlownBackByAnotherTeam(t *testing.T) {
	day, published := relay(t)
	day.Events = rows(down("", 755, 0))
	past := pastAt(day, published, 1410)
	expect(t, "Team 2", spell(past.Standing["Team 2"]), "1320 to Charlie, 1350 turn, 1400 to Alpha until 1430")
	expect(t, "rides", len(past.Rides), 0)
	wantProblem(t, past.Problems, "notice: R1 leg 2 cannot have been on its flight at 1400")
}

func TestALateFlightFixesTheFlightThatBringsItsGroup(t *testing.T) {
	day, published := relay(t)
	day.Events = rows(late(1400, 1410))
	day.Events[0].Team = "Team 2"
	past := pastAt(day, published, 700)
	expect(t, "Team 1", spell(past.Standing["Team 1"]), "0750 turn, 0800 to Charlie with leg 1 until 0830")
	expect(t, "Team 1 is fixed until", past.Facts.Fixed["Team 1"], daytest.At(801))
}

func TestAnEventThatThePlanHasTakenInIsNotAppliedAgain(t *testing.T) {
	day, published := visit(t)
	day.Events = rows(late(800, 840))
	first := pastAt(day, published, 805)
	replanned := &model.Plan{Now: first.Now, Facts: first.Facts, Routes: []model.Route{routeOf("Team 1", alpha, 750,
		turn(800), move{kind: model.Wait, until: 840}, fly(bravo, 900, 1), turn(910), fly(charlie, 930, 1), turn(940), fly(alpha, 1010, 0))}}
	const lateToBravo = "0750 turn, 0800 wait, 0840 to Bravo with leg 1"
	expect(t, "the Now that it implies", amend.ImpliedNow(day, replanned), nil)
	story{standing: lateToBravo + " until 0900"}.check(t, pastAt(day, replanned, 0))
	later := pastAt(day, replanned, 920)
	story{standing: lateToBravo + ", 0900 turn, 0910 to Charlie with leg 1 until 0930"}.check(t, later)
	expect(t, "interrupted", later.Interrupted["Team 1"], false)

	// The planner types a later time into the same row.
	day.Events = rows(late(800, 900))
	story{standing: "0750 turn, 0800 wait, 0840 wait, 0900 to Bravo with leg 1 until 0920"}.check(t, pastAt(day, replanned, 840))
}

func TestTheLatestEventImpliesNow(t *testing.T) {
	for _, c := range []struct {
		name   string
		events []model.Event
		want   string
	}{
		{"a closure", rows(happens(model.Closed, bravo, 900, 1000)), "<nil>"},
		{"a Late, at its planned time", rows(late(830, 900)), "0830"},
		{"a Down", rows(down("", 1000, 1100)), "1000"},
		{"a Down from before the duty", rows(down("", 600, 700)), "<nil>"},
		{"a No show, once the flight has left", rows(noShow(800, 900)), "0801"},
		{"the latest of two", rows(down("", 1000, 1100), noShow(800, 900)), "1000"},
	} {
		day, published := visit(t)
		day.Events = c.events
		expect(t, c.name, fmt.Sprint(amend.ImpliedNow(day, published)), c.want)
		expect(t, c.name+", in the past", fmt.Sprint(pastAt(day, published, 0).Now), c.want)
	}
}

func TestWithNoIssuedPlanOnlyADownCounts(t *testing.T) {
	day := visitDay()
	day.Events = rows(late(800, 840))
	past := amend.Of(day, nil, nil)
	wantProblem(t, past.Problems, "warning: This Late was not used")
	expect(t, "events taken in", len(past.Facts.Events), 0)

	day.Events = rows(down("", 1000, 1100))
	past = amend.Of(day, nil, nil)
	wantProblem(t, past.Problems, "notice: planned from scratch")
	expect(t, "time off", past.Facts.Events[0].TimeOff, true)
	expect(t, "Now", past.Now, nil)
}
