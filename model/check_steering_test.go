package model_test

import (
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
)

func clock(time int) *model.Time { return new(daytest.At(time)) }

func event(kind model.EventKind, from, until int) model.Event {
	return model.Event{Kind: kind, From: daytest.At(from), Until: daytest.At(until)}
}

func ofTeam1(e model.Event) model.Event { e.Team = "Team 1"; return e }

func at(hlz model.HLZName, e model.Event) model.Event { e.HLZ = hlz; return e }

// Each of rules 17 to 26 is met by the minute, and then missed by one.
func TestCheckHoldsThePlanToThePlannersWord(t *testing.T) {
	type day = *model.Day
	type plan = *model.Plan
	with := func(e model.Event) func(day, plan) { return func(d day, _ plan) { d.Events = []model.Event{e} } }
	other := model.Lift{LiftID: model.LiftID{AMR: "R2", Leg: 1}}
	shared := func(d day, p plan) {
		d.AMRs = append(d.AMRs, daytest.AMR("R2", 1, daytest.Leg(alpha, bravo, 700, 730, 0)))
		p.Routes[0].Steps[1].Legs = append(p.Routes[0].Steps[1].Legs, other)
	}
	handedOver := func(d day, p plan) {
		d.Teams = append(d.Teams, daytest.Team("Team 2"))
		reroute(p, aTurn, flyTo(bravo, 20, outbound), aTurn, flyTo(alpha, 20))
		p.Routes = append(p.Routes, routeOf("Team 2", alpha, 1330, flyTo(bravo, 20), aTurn, flyTo(alpha, 20, inbound), aTurn))
	}
	// The group rides for 50 minutes by way of Bravo, where the quickest ride takes 30.
	detour := func(delay model.Minutes) func(day, plan) {
		return func(d day, p plan) {
			d.AMRs[0], d.Priorities[0].MaxDelay = daytest.AMR("R1", 1, daytest.Leg(alpha, charlie, 700, 900, 4)), &delay
			reroute(p, aTurn, flyTo(bravo, 20, outbound), aTurn, flyTo(charlie, 20, outbound), aTurn, flyTo(alpha, 30))
		}
	}
	aboardAtBravo := func(d day, p plan) {
		d.AMRs[0], d.Events = daytest.AMR("R1", 1, daytest.Leg(alpha, charlie, 700, 900, 4)), []model.Event{ofTeam1(event(model.Break, 720, 750))}
		reroute(p, aTurn, flyTo(bravo, 20, outbound), spend(model.Shutdown, 30), flyTo(charlie, 20, outbound), aTurn, flyTo(alpha, 30))
	}
	oneWay := func(d day, p plan) {
		d.AMRs[0].Legs = d.AMRs[0].Legs[:1]
		reroute(p, aTurn, flyTo(bravo, 20, outbound), aTurn)
	}
	// Four passengers fit Team 1 whole, and Team 2 in two lifts.
	split := func(canSplit bool) func(day, plan) {
		return func(d day, p plan) {
			d.Teams, d.AMRs[0] = append(d.Teams, daytest.Team("Team 2")), daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 700, 900, 4))
			d.Teams[1].Seats, d.AMRs[0].Legs[0].CanSplit = 2, canSplit
			half := func(n int) model.Lift { return model.Lift{LiftID: model.LiftID{AMR: "R1", Leg: 1, Lift: n}, Pax: 2} }
			p.Routes = []model.Route{routeOf("Team 2", alpha, 650,
				aTurn, flyTo(bravo, 20, half(1)), aTurn, flyTo(alpha, 20), aTurn, flyTo(bravo, 20, half(2)), aTurn, flyTo(alpha, 20))}
		}
	}
	types := func(allowed string) func(day, plan) {
		return func(d day, _ plan) { d.Teams[0].Aircraft, d.HLZ(bravo).Aircraft = "CH-47", model.ListAircraft(allowed) }
	}
	checkVerdicts(t, []verdict{
		{"fixed times", func(d day, _ plan) {
			d.AMRs[0].Legs[0].LatestDeparture, d.AMRs[0].Legs[0].EarliestArrival = clock(700), clock(720)
		}, ""},
		{"leaves too late", func(d day, _ plan) { d.AMRs[0].Legs[0].LatestDeparture = clock(659) }, "after its Latest departure"},
		{"lands too soon", func(d day, _ plan) { d.AMRs[0].Legs[0].EarliestArrival = clock(721) }, "before its Earliest arrival"},
		{"a shared flight", shared, ""},
		{"not even beside an empty leg", func(d day, p plan) { shared(d, p); d.AMRs[0].Legs[0].FliesAlone = true }, "flies alone"},
		{"two teams", handedOver, ""},
		{"the same team", func(d day, p plan) { handedOver(d, p); d.AMRs[0].SameTeam = true }, "asks for the same team"},
		{"a delay just allowed", detour(20), ""},
		{"too long a delay", detour(19), "over the quickest 30"},
		{"its type may land", types("CH-47"), ""},
		{"its type may not", types("UH-60"), "may not land at Bravo"},
		{"ends away from home", oneWay, "ends its day at Bravo"},
		{"ends anywhere", func(d day, p plan) { oneWay(d, p); d.Teams[0].EndsAnywhere = true }, ""},
		{"split for the small team", split(true), ""},
		{"split without leave", split(false), "no such lift"},
		{"closed between its flights", with(at(bravo, event(model.Closed, 720, 1400))), ""},
		{"closed at the landing", with(at(bravo, event(model.Closed, 719, 1400))), "closed at 0720"},
		{"closed at the take-off", with(at(bravo, event(model.Closed, 720, 1401))), "closed at 1400"},
		{"a break while shut down", with(ofTeam1(event(model.Break, 730, 1350))), ""},
		{"a break during a turn", with(ofTeam1(event(model.Break, 729, 1350))), "engines run during a Break"},
		{"a break with a group aboard", aboardAtBravo, "aboard during a Break"},
	})
}

func TestALaunchIsPaidOnceByATeamThatFlies(t *testing.T) {
	day, plan := visit()
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.Teams[0].LaunchCost, day.Teams[1].LaunchCost = model.Points(50), model.Points(700)
	if paid := plan.Objective - model.Objective(day, plan); paid != model.Points(50) {
		t.Errorf("paid %v, want 50", paid)
	}
}

// The visit has been issued, and each replan is made by hand, rightly or wrongly (rules 27 to 31).
func TestCheckReplanHoldsThePlanToTheEvents(t *testing.T) {
	rest := func(minutes model.Minutes) move { return spend(model.Shutdown, minutes) }
	home := []move{aTurn, flyTo(alpha, 20, inbound), aTurn}
	then := func(moves ...move) []move { return append(moves, home...) }
	late, down := at(alpha, ofTeam1(event(model.Late, 700, 740))), at(bravo, ofTeam1(event(model.Down, 720, 1410)))
	noShow := at(alpha, ofTeam1(event(model.NoShow, 700, 800)))
	noShow.AMR = "R1"
	for _, c := range []struct {
		name       string
		event      model.Event
		now, fixed int
		moves      []move
		want       string
	}{
		{"late", late, 710, 741, then(aTurn, spend(model.Wait, 40), flyTo(bravo, 20, outbound), aTurn, rest(340)), ""},
		{"late, but flown on time", late, 710, 741, then(aTurn, flyTo(bravo, 20, outbound), aTurn, rest(380)), "does not obey the Late"},
		{"late, and without its load", late, 710, 741, []move{aTurn, spend(model.Wait, 40), flyTo(charlie, 30), aTurn, flyTo(alpha, 30)}, "has been changed"},
		{"down", down, 725, 725, []move{aTurn, flyTo(bravo, 20, outbound)}, ""},
		{"down, but flying", down, 725, 725, then(aTurn, flyTo(bravo, 20, outbound), aTurn, rest(380)), "during a Break or a Down"},
		{"a no show", noShow, 710, 0, []move{aTurn, flyTo(bravo, 20), aTurn, flyTo(alpha, 20)}, ""},
		{"a no show that is carried", noShow, 710, 0, then(aTurn, flyTo(bravo, 20, outbound), aTurn, rest(380)), "does not obey the No show"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day, published := visit()
			day.Events = []model.Event{c.event}
			plan := &model.Plan{Now: clock(c.now), Facts: model.Facts{Events: []model.TakenEvent{{Event: c.event, Row: c.event, Leg: 1}}}}
			if c.fixed != 0 {
				plan.Facts.Fixed = map[model.TeamName]model.Time{"Team 1": daytest.At(c.fixed)}
			}
			reroute(plan, c.moves...)
			wantVerdict(t, model.CheckReplan(day, published, daytest.Settle(day, plan)), c.want)
		})
	}
}

func TestCheckReplanSeesAnEventThatIsPassedOverOrMadeUp(t *testing.T) {
	day, published := visit()
	plan, down := *published, at(alpha, ofTeam1(event(model.Down, 1500, 1600)))
	plan.Now, day.Events = clock(1700), []model.Event{down}
	wantVerdict(t, model.CheckReplan(day, published, &plan), "passed over")
	plan.Facts.Events, day.Events = []model.TakenEvent{{Event: down, Row: down}}, nil
	wantVerdict(t, model.CheckReplan(day, published, &plan), "not as the Events sheet has it")
}

func TestCheckReplanSeesThatNoticeIsGiven(t *testing.T) {
	for _, c := range []struct {
		notice model.Minutes
		moves  []move
		want   string
	}{
		{30, []move{spend(model.Shutdown, 360), flyTo(alpha, 20)}, ""},
		{31, []move{spend(model.Shutdown, 360), flyTo(alpha, 20)}, "too little notice"},
		// The issued take-off needs no notice.
		{120, []move{spend(model.Shutdown, 380), aTurn, flyTo(alpha, 20, inbound), aTurn}, ""},
	} {
		day, published := visit()
		day.Settings.Notice = &c.notice
		plan := &model.Plan{Now: clock(1300)}
		reroute(plan, append([]move{aTurn, flyTo(bravo, 20, outbound), aTurn}, c.moves...)...)
		wantVerdict(t, model.CheckReplan(day, published, daytest.Settle(day, plan)), c.want)
	}
}
