package amend_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/amend"
)

const alpha, bravo, charlie = daytest.Alpha, daytest.Bravo, daytest.Charlie

// move is a step that starts where and when the one before it ends. A flight carries the given leg of R1, unless that is 0.
type move struct {
	kind  model.StepKind
	to    model.HLZName
	until int
	leg   int
}

func fly(to model.HLZName, until, leg int) move { return move{model.Flight, to, until, leg} }
func turn(until int) move                       { return move{kind: model.Turn, until: until} }
func shutdown(until int) move                   { return move{kind: model.Shutdown, until: until} }

func routeOf(team model.TeamName, at model.HLZName, clock int, moves ...move) model.Route {
	route, now := model.Route{Team: team}, daytest.At(clock)
	for _, m := range moves {
		step := model.Step{Kind: m.kind, From: at, To: cmp.Or(m.to, at), Start: now, End: daytest.At(m.until)}
		if m.leg > 0 {
			step.Legs = []model.Lift{{LiftID: model.LiftID{AMR: "R1", Leg: m.leg}, Pax: 4}}
		}
		route.Steps, at, now = append(route.Steps, step), step.To, step.End
	}
	return route
}

func issue(t *testing.T, day *model.Day, routes ...model.Route) *model.Plan {
	t.Helper()
	plan := daytest.Settle(day, &model.Plan{Routes: routes})
	if err := model.Check(day, plan); err != nil {
		t.Fatalf("the issued plan is illegal: %v", err)
	}
	return plan
}

func visitDay() *model.Day {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, charlie, 800, 1000, 4), daytest.Leg(charlie, alpha, 1400, 1500, 4)))
	day.Teams[0].Endurance = 150
	return day
}

// visit flies R1 from Alpha by Bravo to Charlie from 0800 to 0850, shuts down there, and flies it back from 1400 to 1430.
func visit(t *testing.T) (*model.Day, *model.Plan) {
	t.Helper()
	day := visitDay()
	return day, issue(t, day, routeOf("Team 1", alpha, 750,
		turn(800), fly(bravo, 820, 1), turn(830), fly(charlie, 850, 1), turn(900), shutdown(1350), turn(1400), fly(alpha, 1430, 2), turn(1440)))
}

// The visit's steps as spell gives them: up to Bravo, and up to the turn at Charlie.
const (
	toBravo   = "0750 turn, 0800 to Bravo with leg 1"
	toCharlie = toBravo + ", 0820 turn, 0830 to Charlie with leg 1, 0850 turn"
)

// spell gives each step with its start, and then the end of the last.
func spell(steps []model.Step) string {
	if len(steps) == 0 {
		return ""
	}
	var words []string
	for _, step := range steps {
		word := fmt.Sprint(step.Start, " ", step.Kind)
		if step.Kind == model.Flight {
			word = fmt.Sprint(step.Start, " to ", step.To)
		}
		for _, lift := range step.Legs {
			word += fmt.Sprint(" with leg ", lift.Leg)
		}
		words = append(words, word)
	}
	return fmt.Sprint(strings.Join(words, ", "), " until ", steps[len(steps)-1].End)
}

// The events are Team 1's, or R1's. A time of 0 is a blank.
func happens(kind model.EventKind, hlz model.HLZName, from, until int) model.Event {
	return model.Event{Kind: kind, Team: "Team 1", HLZ: hlz, From: cmp.Or(daytest.At(from), model.OpenStart), Until: cmp.Or(daytest.At(until), model.OpenEnd)}
}

func late(from, until int) model.Event { return happens(model.Late, "", from, until) }
func down(hlz model.HLZName, from, until int) model.Event {
	return happens(model.Down, hlz, from, until)
}

func noShow(from, until int) model.Event {
	event := happens(model.NoShow, "", from, until)
	event.Team, event.AMR = "", "R1"
	return event
}

// pastAt takes a clock time of 0 for a replan with no Now.
func pastAt(day *model.Day, published *model.Plan, clock int) amend.Past {
	replan := &model.Replan{Published: published}
	if clock != 0 {
		replan.Now = new(daytest.At(clock))
	}
	return amend.Of(day, replan, nil)
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\ngot  %+v\nwant %+v", what, got, want)
	}
}

// wantProblem asks for one problem, or with no text for none. The text is its severity, a colon, and part of its message.
func wantProblem(t *testing.T, problems model.Problems, text string) {
	t.Helper()
	severity, part, _ := strings.Cut(text, ": ")
	switch {
	case text == "" && len(problems) > 0:
		t.Errorf("got %+v, want no problem", []model.Problem(problems))
	case text == "":
	case len(problems) != 1:
		t.Errorf("got %+v, want one %s with %q", []model.Problem(problems), severity, part)
	case string(problems[0].Severity) != severity:
		t.Errorf("the severity is %s, want %s: %s", problems[0].Severity, severity, problems[0].Message)
	case !strings.Contains(problems[0].Message, part):
		t.Errorf("got %q, want a message with %q", problems[0].Message, part)
	}
}

// story is what befalls the visit, and what must then be fact for Team 1.
type story struct {
	name   string
	now    int
	events []model.Event
	edit   func(*model.Day)

	standing, stranded, problem string
}

func rows(events ...model.Event) []model.Event { return events }

func tell(t *testing.T, stories []story) {
	t.Helper()
	for _, s := range stories {
		t.Run(s.name, func(t *testing.T) {
			day, published := visit(t)
			issued := spell(published.Steps("Team 1"))
			if day.Events = slices.Clone(s.events); s.edit != nil {
				s.edit(day)
			}
			s.check(t, pastAt(day, published, s.now))
			expect(t, "the issued plan afterwards", spell(published.Steps("Team 1")), issued)
			if slices.Reverse(day.Events); len(day.Events) > 1 && !t.Failed() {
				t.Log("with the rows in reverse")
				s.check(t, pastAt(day, published, s.now))
			}
		})
	}
}

func (s story) check(t *testing.T, past amend.Past) {
	t.Helper()
	if wantProblem(t, past.Problems, s.problem); past.Problems.HasErrors() {
		return
	}
	expect(t, "the standing steps", spell(past.Standing["Team 1"]), s.standing)
	var stranded []string
	for _, group := range past.Facts.Stranded {
		stranded = append(stranded, fmt.Sprintf("leg %d at %s from %v", group.Lift.Leg, group.HLZ, group.At))
	}
	expect(t, "the stranded", strings.Join(stranded, ", "), s.stranded)
}
