package solve_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// A field that the fingerprint misses lets an edited workbook pass for planned.
func TestEveryFieldIsInTheFingerprintOrTheSteering(t *testing.T) {
	// Without worked times, a change of Aircraft or Speed cannot be noticed through them.
	typedTimes := func() *model.Day {
		day := twinsDay()
		day.WorkedTimes = nil
		return day
	}
	guard(t, allFields(), func(f field) bool {
		newDay := typedTimes
		if f.name == "Day.WorkedTimes" {
			newDay = twinsDay
		}
		day, changed := newDay(), f.changed(t, newDay)[0]
		return changed.Fingerprint() != day.Fingerprint() || changed.Steering() != day.Steering()
	}, "add it to model/fingerprint_form.go or to Day.Steering", irrelevant{
		"it counts through the flight times that are worked out": "Settings.LandingAllowance HLZ.Position Team.Speed",
		"it only says on which days the AMR is requested":        "AMR.Repeats AMR.LatestDate",
	})
}

// A field that no class holds lets unlike teams share their routes.
func TestEveryFieldOfATeamPartsItFromItsTwin(t *testing.T) {
	if classes := len(graph.Compile(twinsDay()).Classes); classes != 1 {
		t.Fatalf("twins make %d classes, want 1", classes)
	}
	guard(t, fieldsIn("Team"), func(f field) bool {
		return len(graph.Compile(f.changed(t, twinsDay)[0]).Classes) == 2
	}, "give it a place in graph.Class", notPlanned, irrelevant{"twins differ in it": "Team.Name"})
}

// A field that the network's key misses gives a team the ways of another, or of the day before it was varied.
func TestEveryFieldOfATeamOrAnHLZIsInTheNetworksKey(t *testing.T) {
	g := graph.Compile(twinsDay())
	guard(t, fieldsIn("Team", "HLZ"), func(f field) bool {
		return g.Vary(f.changed(t, twinsDay)[0], &graph.Situation{}).Teams[1].Class.Network != g.Teams[1].Class.Network
	}, "add it to networkKey or to graph.HLZ", notPlanned, irrelevant{
		"no way depends on it":                                  "Team.Name Team.Seats Team.Payload Team.Priorities Team.FlightCost Team.GroundCost Team.LaunchCost",
		"it counts only where it lets the tank outlast the day": "Team.Available.From Team.Available.Until Team.FlightTime",
	})
}

// plainDay costs nothing but flying, and neither fuel nor flight hours can run out.
func plainDay() *model.Day {
	day := twinsDay()
	day.Settings.PassengerCost = 0
	for i := range day.Teams {
		team := &day.Teams[i]
		team.GroundCost, team.Endurance, team.FlightTime, team.Turn = 0, 12*60, 12*60, 20
	}
	return day
}

// On plain links the search never asks the router, so a field that they miss is neither obeyed nor paid for.
func TestEveryFieldMakesLinksLessThanPlainOrIsInTheSchedule(t *testing.T) {
	needsRouter := func(day *model.Day) bool {
		return slices.ContainsFunc(route.NewLinks(graph.Compile(day)), func(l *route.Links) bool { return !l.Plain })
	}
	if needsRouter(plainDay()) {
		t.Fatal("the plain day's links are not plain")
	}
	guard(t, allFields(), func(f field) bool { return slices.ContainsFunc(f.changed(t, plainDay), needsRouter) },
		"have it clear route.Links.Plain, as the graph's terms do", notPlanned, irrelevant{
			"it is in the schedule's own times, loads and costs": "Settings.DayStarts Settings.PassengerWeight Day.FlightTimes Day.AircraftTimes Day.WorkedTimes " +
				"HLZ.Aircraft Team.Aircraft Team.Speed Team.Seats Team.Payload Team.Home Team.End Team.EndsAnywhere Team.FlightCost Team.LaunchCost " +
				"Leg.From Leg.To Leg.Window.From Leg.Window.Until Leg.Pax Leg.Cargo Leg.FliesAlone",
			"it decides which jobs a team is given, and not their timing": "Team.Priorities Priority.Rank Priority.Value Priority.Tier " +
				"AMR.Priority AMR.Decision AMR.SameTeam Leg.Teams Leg.GroundTime Leg.CanSplit",
			"it matters only where fuel can run out":                                   "HLZ.Fuel Team.Refuel",
			"it matters only in a replan, whose price of moves or notice clears Plain": "Settings.MovePrice Settings.Notice Event:Late Event:No-show",
			"it counts through the kind of event":                                      "Event.Kind Event.Team Event.HLZ Event.AMR Event.From Event.Until",
			"it is a name, or rounds the times":                                        "HLZ.Name Team.Name AMR.ID Leg.Number Settings.Period",
		})
}

// A rule that no random day has is never held to the brute force, and a false bound can hide there.
func TestEveryFieldVariesOnTheRandomDays(t *testing.T) {
	var days []*model.Day
	for seed := range uint64(40) {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		days = append(days, day, daytest.Steered(seed))
		if plan, _ := planOrRefusal(t, day, solve.Options{Method: solve.Search, Effort: 0.001, SkipRemedies: true}); plan != nil {
			upset, _ := daytest.Upset(day, plan, seed, 0)
			days = append(days, upset)
		}
	}
	guard(t, allFields(), func(f field) bool {
		seen := map[string]bool{}
		for _, day := range days {
			for _, value := range f.values(day) {
				seen[value] = true
			}
		}
		return len(seen) > 1
	}, "let daytest's random days vary it, and teach the brute force", notPlanned, irrelevant{
		"to the solvers, worked times are like typed ones": "Day.WorkedTimes Team.Speed",
		"it only scales the weights, which cargo varies":   "Settings.PassengerWeight",
		"it only says how typed times are read":            "Settings.DayStarts",
		"the brute force leaves the price of moves aside":  "Settings.MovePrice",
	})
}

// The methods refuse a field that is on neither list, but then name it as a programmer would.
func TestEveryFieldIsHonouredOrRefusedByTheThesisMethods(t *testing.T) {
	listed := maps.Clone(solve.Refusals)
	for owner, names := range solve.WithinThesis {
		for name := range strings.FieldsSeq(names) {
			listed[owner+"."+name] = "honoured"
		}
	}
	fields := slices.DeleteFunc(allFields(), func(f field) bool { return f.in == nil })
	guard(t, fields, func(f field) bool {
		return listed[strings.Join(strings.Split(f.name, ".")[:2], ".")] != ""
	}, "add it to withinThesis or to refusals, in solve/thesis_inputs.go")
}

func TestThesisMethodsRefuseWhatTheyDoNotList(t *testing.T) {
	needHiGHS(t)
	for owner, unlisted := range map[string]string{
		"Day": "FlightTimes", "Settings": "Period", "HLZ": "Fuel", "Team": "Seats", "Priority": "Value", "AMR": "Priority", "Leg": "Pax", "Event": "Until",
	} {
		day, listed := twinsDay(), solve.WithinThesis[owner]
		day.WorkedTimes, day.AircraftTimes = nil, nil
		day.Events[0] = model.Event{Kind: model.Closed, HLZ: daytest.Charlie, From: daytest.At(800), Until: daytest.At(900)}
		mustPlan(t, day, solve.Options{Method: solve.MTRA})
		solve.WithinThesis[owner] = strings.Replace(listed, " "+unlisted+" ", " ", 1)
		_, err := solve.Solve(t.Context(), day, solve.Options{Method: solve.MTRA})
		solve.WithinThesis[owner] = listed
		if refusal, refused := errors.AsType[*solve.MethodError](err); !refused {
			t.Errorf("without %s.%s on the list: got %v, want a refusal", owner, unlisted, err)
		} else if want := "a day with " + unlisted + ";"; !strings.Contains(refusal.Error(), want) {
			t.Errorf("got %q, want %q in it", refusal, want)
		}
	}
}
