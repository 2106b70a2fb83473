package solve_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

// issuedVisit has Team 1 fly R1 out to Bravo from 0800 to 0820, and back from 1400 to 1420.
func issuedVisit(t *testing.T) (*model.Day, *model.Plan) {
	t.Helper()
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 1000, 4), daytest.Leg(daytest.Bravo, daytest.Alpha, 1400, 1420, 4)))
	return day, mustPlan(t, day, quickSearch)
}

func mustReplanAt(t *testing.T, day *model.Day, published *model.Plan, clock int) *model.Plan {
	t.Helper()
	plan := replanAt(t, day, published, daytest.At(clock))
	if plan == nil {
		t.Fatalf("the replan is refused\n%s", daytest.Describe(day, published))
	}
	return plan
}

// happens makes an event of Team 1's. A time of 0 is a blank.
func happens(kind model.EventKind, hlz model.HLZName, from, until int) model.Event {
	return model.Event{Kind: kind, Team: "Team 1", HLZ: hlz, From: cmp.Or(daytest.At(from), model.OpenStart), Until: cmp.Or(daytest.At(until), model.OpenEnd)}
}

func noShow(id model.AMRID, from, until int) model.Event {
	event := happens(model.NoShow, "", from, until)
	event.Team, event.AMR = "", id
	return event
}

func says(problems model.Problems, severity model.Severity, text string) bool {
	return slices.ContainsFunc(problems, func(p model.Problem) bool { return p.Severity == severity && strings.Contains(p.Message, text) })
}

func TestAnEventThatFitsNothingIsToldWhatToType(t *testing.T) {
	idle := happens(model.Late, "", 800, 900)
	idle.Team = "Team 2"
	for _, c := range []struct {
		event      model.Event
		cell, want string
	}{
		{happens(model.Late, "", 810, 900), "From", "It takes off from Alpha at 0800 and from Bravo at 1400. Type the planned time"},
		{happens(model.Late, daytest.Charlie, 0, 900), "HLZ", "no such take-off"},
		{idle, "Team", "make this row a Down"},
		{happens(model.Down, daytest.Charlie, 900, 0), "HLZ", "on the ground at Bravo, not at Charlie"},
		{happens(model.Down, daytest.Alpha, 900, 0), "HLZ", "It lands at Alpha at 1420"},
		{noShow("R1", 830, 900), "From", "R1 takes off from Alpha at 0800 and from Bravo at 1400"},
		{noShow("R2", 800, 900), "AMR", "does not fly R2"},
	} {
		day, published := issuedVisit(t)
		day.Teams, day.AMRs = append(day.Teams, daytest.Team("Team 2")), append(day.AMRs, daytest.AMR("R2", 1, day.AMRs[0].Legs[0]))
		day.Events = []model.Event{c.event}
		problems := solve.ReviewReplan(day, &model.Replan{Published: published, Now: new(daytest.At(900))})
		if !says(problems, model.Error, c.want) {
			t.Errorf("%+v: got %+v, want an error with %q", c.event, problems, c.want)
			continue
		}
		if got, want := problems[0].About, (model.Subject{Event: 1, Heading: c.cell}); got != want {
			t.Errorf("%+v: the error is about %+v, want %+v", c.event, got, want)
		}
	}
}

// The message spells out a row. With that row, and the edit taken back if it says so, the group flies as the planner meant.
func TestAnEditThatMeansAnEventIsToldTheRow(t *testing.T) {
	moved := func(d *model.Day) { d.AMRs[0].Legs[0].Window.From = daytest.At(910) }
	delayed := func(d *model.Day) { d.Teams[0].Available.From = daytest.At(910) }
	closed := func(d *model.Day) {
		d.Events = []model.Event{{Kind: model.Closed, HLZ: daytest.Alpha, From: daytest.At(700), Until: daytest.At(910)}}
	}
	for _, c := range []struct {
		edit     func(*model.Day)
		putsBack bool
		want     string
		row      model.Event
		// leaves is when the group's way out takes off at the soonest, once the row is there.
		leaves int
	}{
		{moved, false, `Event "No show", AMR "R1", From 0800, Until 0910`, noShow("R1", 800, 910), 910},
		{moved, false, `Event "Late", Team "Team 1", From 0800, Until 0910`, happens(model.Late, "", 800, 910), 910},
		{delayed, true, `Event "Down", Team "Team 1", From 0750, Until 0910`, happens(model.Down, "", 750, 910), 910},
		{delayed, true, `held now, give that row From 0830`, happens(model.Down, "", 830, 910), 800},
		{closed, false, `Event "Down", Team "Team 1", From 0800, Until 0910`, happens(model.Down, "", 800, 910), 910},
	} {
		day, published := issuedVisit(t)
		edited, options := day.Clone(), quickSearch
		options.Replan = &model.Replan{Published: published, Now: new(daytest.At(830)), Wake: true}
		c.edit(edited)
		if problems := solve.ReviewReplan(edited, options.Replan); !says(problems, model.Warning, c.want) {
			t.Errorf("got %+v, want %q", problems, c.want)
		}
		if c.putsBack {
			edited = day
		}
		edited.Events = append(edited.Events, c.row)
		plan := mustPlan(t, edited, options)
		if len(plan.Spill) > 0 {
			t.Fatalf("%s: the group is spilled\n%s", c.want, daytest.Describe(edited, plan))
		}
		if got, want := plan.Rides()[0].TakeOff, daytest.At(c.leaves); got < want {
			t.Errorf("%s: the group leaves at %v, want %v or later\n%s", c.want, got, want, daytest.Describe(edited, plan))
		}
		if says(plan.Notes, model.Warning, "counts as flown") {
			t.Errorf("%s: the warning is still given: %v", c.want, plan.Notes)
		}
	}
}

func TestADownWithNoTimeAtAllIsWarnedOf(t *testing.T) {
	day, published := issuedVisit(t)
	for from, want := range map[int]bool{0: true, 600: false} {
		day.Events = []model.Event{happens(model.Down, "", from, 0)}
		if problems := solve.ReviewReplan(day, &model.Replan{Published: published}); says(problems, model.Warning, "type 0600 into From") != want {
			t.Errorf("from %d: %+v", from, problems)
		}
	}
}

func TestADownThatIsYetToComeOvertakesALateFirstTakeOff(t *testing.T) {
	day, _ := issuedVisit(t)
	day.Teams[0].Turn = 0
	published := mustPlan(t, day, quickSearch)
	day.AMRs = append(day.AMRs, daytest.AMR("R2", 1, daytest.Leg(daytest.Alpha, daytest.Charlie, 750, 820, 4)))
	day.Events = []model.Event{happens(model.Late, "", 800, 900), happens(model.Down, "", 830, 840)}
	plan := mustReplanAt(t, day, published, 750)
	if want := "does not take off from Alpha at 0900"; !says(plan.Notes, model.Notice, want) {
		t.Errorf("got %v, want a notice with %q\n%s", plan.Notes, want, daytest.Describe(day, plan))
	}
}

func TestAGroupWithANewToIsFetchedFromATeamThatGoesDownOnLanding(t *testing.T) {
	day, published := issuedVisit(t)
	day.Teams, day.AMRs[0].Legs = append(day.Teams, daytest.Team("Team 2")), day.AMRs[0].Legs[:1]
	day.AMRs[0].Legs[0].To, day.Events = daytest.Charlie, []model.Event{happens(model.Down, "", 810, 0)}
	plan := mustReplanAt(t, day, published, 810)
	defer describeOnFailure(t, day, plan)
	wantNoSpill(t, plan)
	if got := len(plan.Facts.Stranded); got != 1 {
		t.Errorf("%d groups are stranded, want 1", got)
	}
}

// The Down overtakes the first Late, and the replan keeps the take-off. A second row for it is then a new event.
func TestATakeOffIsLateAfterAllThoughADownOvertookItsFirstRow(t *testing.T) {
	day, _ := issuedVisit(t)
	day.Teams[0].Turn = 0
	published := mustPlan(t, day, quickSearch)
	day.Events = []model.Event{happens(model.Down, "", 740, 750), happens(model.Late, "", 800, 830)}
	published = replanAt(t, day, published, daytest.At(800))
	day.Events = append(day.Events, happens(model.Late, daytest.Alpha, 800, 830))
	plan := mustReplanAt(t, day, published, 800)
	if got := plan.Rides()[0].TakeOff; got != daytest.At(830) {
		t.Errorf("the group leaves at %v, want 0830\n%s", got, daytest.Describe(day, published, plan))
	}
}
