package model_test

import (
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
)

const (
	alpha   = daytest.Alpha
	bravo   = daytest.Bravo
	charlie = daytest.Charlie
)

var (
	outbound = model.Lift{LiftID: model.LiftID{AMR: "R1", Leg: 1}, Pax: 4}
	inbound  = model.Lift{LiftID: model.LiftID{AMR: "R1", Leg: 2}, Pax: 4}
)

// move is a step that does not yet know where or when it starts.
type move struct {
	kind    model.StepKind
	minutes model.Minutes
	to      model.HLZName
	lifts   []model.Lift
}

func flyTo(to model.HLZName, minutes model.Minutes, lifts ...model.Lift) move {
	return move{model.Flight, minutes, to, lifts}
}

func spend(kind model.StepKind, minutes model.Minutes) move {
	return move{kind: kind, minutes: minutes}
}

var aTurn = spend(model.Turn, 10)

func routeOf(team model.TeamName, at model.HLZName, clock int, moves ...move) model.Route {
	route, now := model.Route{Team: team}, daytest.At(clock)
	for _, m := range moves {
		step := model.Step{Kind: m.kind, From: at, To: at, Start: now, End: now.Add(m.minutes), Legs: slices.Clone(m.lifts)}
		if m.kind == model.Flight {
			step.To = m.to
		}
		route.Steps, at, now = append(route.Steps, step), step.To, step.End
	}
	return route
}

// visit is the worked example of docs/rules.md: out at 0700, shut down at Bravo, and back at 1400.
func visit() (*model.Day, *model.Plan) {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 700, 730, 4), daytest.Leg(bravo, alpha, 1400, 1430, 4)))
	plan := &model.Plan{}
	reroute(plan, aTurn, flyTo(bravo, 20, outbound), aTurn, spend(model.Shutdown, 380), aTurn, flyTo(alpha, 20, inbound), aTurn)
	return day, daytest.Settle(day, plan)
}

// reroute gives Team 1 another day from 0650.
func reroute(plan *model.Plan, moves ...move) {
	plan.Routes = []model.Route{routeOf("Team 1", alpha, 650, moves...)}
}

// verdict is an edit to the visit, and part of the error that must follow: none if the plan stays legal.
type verdict struct {
	name string
	edit func(*model.Day, *model.Plan)
	want string
}

func wantVerdict(t *testing.T, err error, want string) {
	t.Helper()
	switch {
	case want == "" && err != nil:
		t.Errorf("a legal plan is refused: %v", err)
	case want != "" && err == nil:
		t.Errorf("the plan passes, want an error with %q", want)
	case err != nil && !strings.Contains(err.Error(), want):
		t.Errorf("got the error %q, want one with %q", err, want)
	}
}

func checkVerdicts(t *testing.T, verdicts []verdict) {
	t.Helper()
	for _, v := range verdicts {
		t.Run(v.name, func(t *testing.T) {
			day, plan := visit()
			v.edit(day, plan)
			wantVerdict(t, model.Check(day, daytest.Settle(day, plan)), v.want)
		})
	}
}

func TestObjectiveOfTheWorkedExample(t *testing.T) {
	day, plan := visit()
	if got := model.Objective(day, plan).String(); got != "99994.27" {
		t.Errorf("objective %s, want 99994.27", got)
	}
	if got := model.ValueFlown(day, plan); got != model.Points(100000) {
		t.Errorf("value %v, want 100000", got)
	}
}

func TestCheckHoldsThePlanToTheDay(t *testing.T) {
	type day = *model.Day
	on := func(name string, edit func(day), want string) verdict {
		return verdict{name, func(d day, _ *model.Plan) { edit(d) }, want}
	}
	checkVerdicts(t, []verdict{
		on("as it is", func(day) {}, ""),
		on("every limit just met", func(d day) {
			team, back := &d.Teams[0], &d.AMRs[0].Legs[1]
			team.Seats, team.Payload, team.Endurance, team.FlightTime, team.Shutdown = 4, 1000, 80, 80, 380
			team.Available, back.Window, back.MaxRide, back.GroundTime = daytest.Between(650, 1430), daytest.Between(1400, 1420), 20, 400
			d.HLZ(bravo).Hours = new(daytest.Between(720, 1400))
		}, ""),
		on("times round up", func(d day) { d.Teams[0].Turn = 1; daytest.Join(d.FlightTimes, alpha, bravo, 11) }, ""),
		on("period", func(d day) { d.Settings.Period = 20 }, "between two periods"),
		on("home", func(d day) { d.Teams[0].Home = bravo }, "the team is at Bravo"),
		on("end", func(d day) { d.Teams[0].End = bravo }, "ends its day at Alpha"),
		on("end of an idle team", func(d day) { d.Teams = append(d.Teams, daytest.Team("Team 2")); d.Teams[1].End = bravo }, "Team 2 ends"),
		on("unknown team", func(d day) { d.Teams[0].Name = "Team 2" }, "no team is called"),
		on("shift starts", func(d day) { d.Teams[0].Available.From = daytest.At(651) }, "availability"),
		on("shift ends", func(d day) { d.Teams[0].Available.Until = daytest.At(1429) }, "availability"),
		on("flight time", func(d day) { d.FlightTimes[model.Hop{From: bravo, To: alpha}] = 21 }, "takes 30 min, not 20"),
		on("own matrix", func(d day) {
			d.Teams[0].Aircraft, d.AircraftTimes = "CH-47", map[string]model.Matrix{"CH-47": {}}
		}, "no direct flight"),
		on("seats", func(d day) { d.Teams[0].Seats = 3 }, "too many passengers"),
		on("payload", func(d day) { d.Teams[0].Payload = 999 }, "too heavy"),
		on("turn", func(d day) { d.Teams[0].Turn = 11 }, "shorter than a turn"),
		on("shutdown", func(d day) { d.Teams[0].Shutdown = 381 }, "a shutdown of 380"),
		on("fuel", func(d day) { d.Teams[0].Endurance = 79 }, "out of fuel"),
		on("hours", func(d day) { d.Teams[0].FlightTime = 79 }, "over the flight hours"),
		on("early", func(d day) { d.AMRs[0].Legs[0].Window.From++ }, "outside its window"),
		on("late", func(d day) { d.AMRs[0].Legs[1].Window.Until = daytest.At(1419) }, "outside its window"),
		on("from", func(d day) { d.AMRs[0].Legs[0].From = charlie }, "boards at Alpha"),
		on("to", func(d day) { d.AMRs[0].Legs[0].To = charlie }, "gets off at Bravo"),
		on("pax", func(d day) { d.AMRs[0].Legs[0].Pax = 5 }, "no such lift"),
		on("unknown leg", func(d day) { d.AMRs[0].Legs = d.AMRs[0].Legs[:1] }, "not a leg of the day"),
		on("a leg left", func(d day) { d.AMRs[0].Legs = append(d.AMRs[0].Legs, model.Leg{Number: 3}) }, "flown in part"),
		on("max ride", func(d day) { d.AMRs[0].Legs[0].MaxRide = 19 }, "Max ride"),
		on("ground time", func(d day) { d.AMRs[0].Legs[1].GroundTime = 401 }, "not ready until 1401"),
		on("team named", func(d day) { d.AMRs[0].Legs[1].Teams = []model.TeamName{"Team 2"} }, "may not fly"),
		on("dedicated team", func(d day) { d.Teams[0].Priorities = []model.Rank{2} }, "may not fly"),
		on("opens", func(d day) { d.HLZ(bravo).Hours = new(daytest.Between(721, 1800)) }, "closed at 0720"),
		on("closes", func(d day) { d.HLZ(bravo).Hours = new(daytest.Between(600, 1359)) }, "closed at 1400"),
		on("do not fly", func(d day) { d.AMRs[0].Decision = model.DoNotFly }, "Do not fly"),
		on("must fly", func(d day) {
			d.AMRs = append(d.AMRs, daytest.AMR("R2", 1, d.AMRs[0].Legs...))
			d.AMRs[1].Decision = model.MustFly
		}, "R2 must fly"),
	})
}

func TestCheckJudgesStops(t *testing.T) {
	out, back, empty := flyTo(bravo, 20, outbound), flyTo(alpha, 20), flyTo(bravo, 20)
	refuel, off := spend(model.Refuel, 20), spend(model.Shutdown, 30)
	flying := func(name, want string, moves ...move) verdict {
		return verdict{name, func(d *model.Day, p *model.Plan) {
			d.AMRs[0] = daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 600, 1800, 4))
			reroute(p, moves...)
		}, want}
	}
	checkVerdicts(t, []verdict{
		flying("no turn with nobody to load or unload", "", empty, aTurn, back),
		flying("an empty shutdown needs no turn", "", empty, off, back),
		flying("a refuel counts as the turn, and fills the tank", "", empty, spend(model.Wait, 80), back, refuel, out, aTurn, back),
		flying("no turn between flights", "shorter than a turn", empty, back),
		flying("no turn to load", "shorter than a turn", out, aTurn, back),
		flying("no turn to unload", "no time to unload", aTurn, out, off, aTurn, back),
		flying("no turn after a shutdown", "no time to load", empty, aTurn, back, aTurn, off, out, aTurn, back),
		flying("two shutdowns", "second shutdown", empty, off, aTurn, off, back),
		flying("two refuels", "second refuel", refuel, refuel, out, aTurn, back),
		flying("short refuel", "a refuel takes 20", spend(model.Refuel, 10), out, aTurn, back),
		flying("no fuel", "no fuel at Bravo", empty, refuel, back),
		flying("shutdown first", "starts with a shutdown", off, empty, aTurn, back),
		flying("shutdown before flying", "before the first flight", aTurn, off, empty, aTurn, back),
		flying("shutdown last", "ends with a shutdown", empty, aTurn, back, off, aTurn),
		flying("past the destination", "stays aboard", aTurn, out, aTurn, flyTo(alpha, 20, outbound), aTurn),
		flying("flown twice", "boards twice", aTurn, out, aTurn, back, refuel, out, aTurn, back),
		flying("listed twice", "listed twice", aTurn, flyTo(bravo, 20, outbound, outbound), aTurn, back),
		flying("unknown kind", "unknown kind", spend("hover", 10)),
		{"no last turn", func(_ *model.Day, p *model.Plan) { p.Routes[0].Steps = p.Routes[0].Steps[:6] }, "at its last stop"},
		{"a gap", func(_ *model.Day, p *model.Plan) { p.Routes[0].Steps[3].End -= 10 }, "does not follow"},
		{"two routes", func(_ *model.Day, p *model.Plan) { p.Routes = append(p.Routes, model.Route{Team: "Team 1"}) }, "two routes"},
	})
}

func TestCheckAcrossTeams(t *testing.T) {
	second := func(d *model.Day, p *model.Plan, clock int, moves ...move) {
		d.Teams = append(d.Teams, daytest.Team("Team 2"))
		d.Teams[1].Home = bravo
		p.Routes = append(p.Routes, routeOf("Team 2", bravo, clock, moves...))
	}
	handOver := func(clock int, transfers bool, maxRide model.Minutes) func(*model.Day, *model.Plan) {
		return func(d *model.Day, p *model.Plan) {
			d.AMRs[0] = daytest.AMR("R1", 1, daytest.Leg(alpha, charlie, 700, 900, 4))
			d.AMRs[0].Legs[0].MaxRide, p.Transfers = maxRide, transfers
			reroute(p, aTurn, flyTo(bravo, 20, outbound), aTurn, flyTo(alpha, 20))
			second(d, p, clock, aTurn, flyTo(charlie, 20, outbound), aTurn, flyTo(bravo, 20))
		}
	}
	// Fifteen go out in lifts that land at 0720 and 0820, and four come back with Team 2.
	split := func(clock int, lifts int) func(*model.Day, *model.Plan) {
		return func(d *model.Day, p *model.Plan) {
			d.AMRs[0] = daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 700, 900, 15), daytest.Leg(bravo, alpha, 700, 1200, 4))
			d.AMRs[0].Legs[0].CanSplit = true
			var moves []move
			for _, lift := range d.Lifts(&d.AMRs[0], &d.AMRs[0].Legs[0])[:lifts] {
				moves = append(moves, aTurn, flyTo(bravo, 20, lift), aTurn, flyTo(alpha, 20))
			}
			reroute(p, moves...)
			second(d, p, clock, aTurn, flyTo(alpha, 20, inbound), aTurn, flyTo(bravo, 20))
		}
	}
	checkVerdicts(t, []verdict{
		{"transfer", handOver(720, true, 50), ""},
		{"transfer not allowed", handOver(720, false, 0), "boards twice"},
		{"transfer too quick", handOver(710, true, 0), "no time to change teams"},
		{"a ride includes the transfer", handOver(720, true, 49), "rides for 50 min"},
		{"after both lifts", split(820, 2), ""},
		{"before the last lift is in", split(810, 2), "not ready until 0830"},
		{"a lift left behind", split(820, 1), "flown in part"},
	})
}

func TestCheckJudgesTheClaims(t *testing.T) {
	for _, v := range []verdict{
		{"proven", func(_ *model.Day, p *model.Plan) { p.Optimal, p.Bound = true, new(p.Objective+model.Points(0.01)) }, ""},
		{"not proven", func(_ *model.Day, p *model.Plan) { p.Optimal, p.Bound = true, new(p.Objective+model.Points(0.02)) }, "optimal"},
		{"no bound", func(_ *model.Day, p *model.Plan) { p.Optimal = true }, "optimal"},
		{"objective", func(_ *model.Day, p *model.Plan) { p.Objective++ }, "claims an objective"},
		{"bound", func(_ *model.Day, p *model.Plan) { p.Bound = new(p.Objective - 1) }, "below the plan's own"},
		{"value bound", func(_ *model.Day, p *model.Plan) { p.ValueBound = new(p.Objective) }, "below the value flown"},
		{"flown and spilled", func(_ *model.Day, p *model.Plan) { p.Spill = []model.Spill{{AMR: "R1"}} }, "which is flown"},
		{"unknown spill", func(_ *model.Day, p *model.Plan) { p.Spill = []model.Spill{{AMR: "R9"}} }, "not an AMR"},
		{"spilled twice", func(_ *model.Day, p *model.Plan) { *p = model.Plan{Spill: []model.Spill{{AMR: "R1"}, {AMR: "R1"}}} }, "twice"},
		{"forgotten", func(_ *model.Day, p *model.Plan) { *p = model.Plan{} }, "neither flown nor in the spill"},
	} {
		t.Run(v.name, func(t *testing.T) {
			day, plan := visit()
			v.edit(day, plan)
			wantVerdict(t, model.Check(day, plan), v.want)
		})
	}
}
