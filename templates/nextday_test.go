package templates_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/model"
	"liftplan/templates"
)

func leg(number int, from model.Time, pax int) model.Leg {
	return model.Leg{Number: number, From: "Alpha", To: "Golf", Pax: pax, Window: model.Window{From: from, Until: from + 120}}
}

func amr(id model.AMRID, legs ...model.Leg) model.AMR {
	return model.AMR{ID: id, Priority: 4, Legs: legs}
}

func TestNextDayKeepsAllButTheRequestsAndTheIssue(t *testing.T) {
	today := steered()
	today.Settings.MissionDate = model.Date{Year: 2027, Month: 12, Day: 31}
	// So long a night needs dated cells.
	today.Teams[2].Available = model.Window{From: 12 * 60, Until: 30 * 60}
	want := today.Clone()
	want.AMRs, want.Settings.IssuedVersion, want.Settings.Now = nil, 0, nil
	want.Settings.MissionDate = model.Date{Year: 2028, Month: 1, Day: 1}

	next := templates.NextDay(today, nil, nil)
	if diff := cmp.Diff(want, next); diff != "" {
		t.Error(diff)
	}
	wantRoundTrip(t, next)
	if today.Settings.IssuedVersion == 0 {
		t.Error("today has lost its Issued version")
	}
	if len(today.AMRs) == 0 {
		t.Error("today has lost its AMRs")
	}
}

func TestNextDayCarriesWhatWasNotFlown(t *testing.T) {
	today := must(templates.Example("desert"))
	today.AMRs = []model.AMR{
		amr("flown", leg(1, 480, 5)), amr("spilled", leg(1, 480, 5), leg(2, 1500, 5)),
		amr("in part", leg(1, 480, 5), leg(2, 900, 5)), amr("split", leg(1, 480, 50)),
	}
	plan := &model.Plan{Routes: []model.Route{{Team: "Team 1", Steps: []model.Step{{Kind: model.Flight, From: "Alpha", To: "Golf", Legs: []model.Lift{
		{LiftID: model.LiftID{AMR: "flown", Leg: 1}, Pax: 5},
		{LiftID: model.LiftID{AMR: "in part", Leg: 1}, Pax: 5},
		{LiftID: model.LiftID{AMR: "split", Leg: 1, Lift: 1}, Pax: 25},
	}}}}}}
	want := []model.AMR{today.AMRs[1], amr("in part", leg(2, 900, 5)), amr("split", leg(1, 480, 25))}
	if diff := cmp.Diff(want, templates.NextDay(today, nil, plan).AMRs); diff != "" {
		t.Error(diff)
	}
}

func TestLegsDatedLaterAreFlownOnTheirDay(t *testing.T) {
	const day = 1440
	first := must(templates.Example("desert"))
	first.AMRs = []model.AMR{amr("past", leg(1, 480-day, 1)), amr("stay", leg(1, 480, 2), leg(2, 900+day, 2)), amr("far", leg(1, 600+2*day, 3))}
	input := read(t, must(templates.Workbook(first)))
	for i, want := range [][]model.AMR{{amr("stay", leg(2, 900, 2))}, {amr("far", leg(1, 600, 3))}, nil} {
		input = read(t, must(templates.Workbook(templates.NextDay(input.Day, input.OtherDays, nil))))
		if input.Day == nil {
			t.Fatalf("%+v", input.Problems)
		}
		if diff := cmp.Diff(want, input.Day.AMRs); diff != "" {
			t.Errorf("%d days on: %s", i+1, diff)
		}
	}
	if len(input.OtherDays) > 0 {
		t.Errorf("still waiting: %+v", input.OtherDays)
	}
}

func TestASpilledAMRRejoinsItsLaterLeg(t *testing.T) {
	today := must(templates.Example("desert"))
	today.AMRs = []model.AMR{amr("stay", leg(1, 480, 2))}
	next := templates.NextDay(today, []model.AMR{amr("stay", leg(2, 900+1440, 2))}, &model.Plan{})
	if diff := cmp.Diff([]model.AMR{amr("stay", leg(1, 480, 2), leg(2, 900, 2))}, next.AMRs); diff != "" {
		t.Error(diff)
	}
}
