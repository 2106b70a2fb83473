package model

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

// roundTripDay has one AMR, out in the morning and back in the afternoon, and one that goes one way.
func roundTripDay() *Day {
	return &Day{
		Settings:   DefaultSettings(Date{2027, 3, 15}),
		HLZs:       []HLZ{{Name: "Alpha", Fuel: true}, {Name: "Bravo"}},
		Teams:      []Team{{Name: "One", Priorities: []Rank{1, 2}}, {Name: "Two"}},
		Priorities: []Priority{{Rank: 1, Value: Points(100)}, {Rank: 2, Value: Points(10)}},
		AMRs: []AMR{
			{ID: "R1", Priority: 1, Legs: []Leg{
				{Number: 1, From: "Alpha", To: "Bravo", Window: Window{420, 480}, Pax: 4, Teams: []TeamName{"One", "Two"}},
				{Number: 2, From: "Bravo", To: "Alpha", Window: Window{840, 900}, Pax: 4},
			}},
			{ID: "R2", Priority: 2, Legs: []Leg{{Number: 1, From: "Alpha", To: "Bravo", Window: Window{600, 660}, Pax: 2}}},
		},
		FlightTimes:   Matrix{{"Alpha", "Bravo"}: 20, {"Bravo", "Alpha"}: 20},
		AircraftTimes: map[string]Matrix{"CH-47": {{"Alpha", "Bravo"}: 15}},
	}
}

func TestFingerprintIgnoresOrderAndSteering(t *testing.T) {
	day, now := roundTripDay(), Time(600)
	slices.Reverse(day.HLZs)
	slices.Reverse(day.Teams[0].Priorities)
	slices.Reverse(day.Teams)
	slices.Reverse(day.Priorities)
	slices.Reverse(day.AMRs[0].Legs[0].Teams)
	slices.Reverse(day.AMRs)
	day.Settings.IssuedVersion, day.Settings.Now, day.Settings.WritePDF = 3, &now, true
	if day.Fingerprint() != roundTripDay().Fingerprint() {
		t.Error("the fingerprint changed")
	}
	if got := day.AMRs[0].ID; got != "R2" {
		t.Fatalf("taking the fingerprint put %s first, in place of R2", got)
	}
	if got := day.AMRs[1].Legs[0].Teams[0]; got != "Two" {
		t.Errorf("taking the fingerprint put the team %s first, in place of Two", got)
	}
	if got := day.Settings.IssuedVersion; got != 3 {
		t.Errorf("taking the fingerprint changed the issued version from 3 to %d", got)
	}
}

func TestFingerprintSeesEachSheet(t *testing.T) {
	for name, edit := range map[string]func(*Day){
		"banner":          func(d *Day) { d.Settings.Banner = "EXERCISE" },
		"HLZ hours":       func(d *Day) { d.HLZs[1].Hours = &Window{0, 600} },
		"seats":           func(d *Day) { d.Teams[1].Seats++ },
		"value":           func(d *Day) { d.Priorities[1].Value++ },
		"remarks":         func(d *Day) { d.AMRs[0].Legs[1].Remarks = "litter" },
		"flight time":     func(d *Day) { d.FlightTimes[Hop{"Bravo", "Alpha"}]++ },
		"aircraft matrix": func(d *Day) { d.AircraftTimes["CH-47"][Hop{"Alpha", "Bravo"}]++ },
	} {
		day := roundTripDay()
		edit(day)
		if day.Fingerprint() == roundTripDay().Fingerprint() {
			t.Errorf("a change of %s went unseen", name)
		}
	}
}

// editionFlyingAt has teams One and Two take off at the given times; 0 leaves a team parked.
func editionFlyingAt(inputs string, issued int, one, two Time) Edition {
	edition := Edition{Inputs: inputs, Steering: Steering{IssuedVersion: issued}}
	for team, start := range map[TeamName]Time{"One": one, "Two": two} {
		if start != 0 {
			edition.Plan.Routes = append(edition.Plan.Routes, Route{team, []Step{{Kind: Flight, Start: start, End: start + 20}}})
		}
	}
	return edition
}

func TestVersionsAndChangeNumbers(t *testing.T) {
	tomorrow := editionFlyingAt("tomorrow", 0, 700, 700)
	tomorrow.MissionDate.Day++
	var history History
	for _, run := range []struct {
		why               string
		edition           Edition
		version, one, two int
	}{
		{"the first plan", editionFlyingAt("a", 0, 420, 0), 1, 0, 0},
		{"the same again", editionFlyingAt("a", 0, 420, 0), 1, 0, 0},
		{"new inputs, same routes", editionFlyingAt("b", 0, 420, 0), 2, 0, 0},
		{"Two starts to fly", editionFlyingAt("c", 0, 420, 500), 3, 0, 0},
		{"Two is parked again", editionFlyingAt("d", 0, 420, 0), 4, 0, 0},
		{"same inputs, other routes", editionFlyingAt("d", 0, 425, 500), 5, 0, 0},
		{"version 5 is issued", editionFlyingAt("d", 5, 425, 500), 5, 0, 0},
		{"One moves", editionFlyingAt("e", 5, 430, 500), 6, 1, 0},
		{"Two moves, One as in the draft", editionFlyingAt("f", 5, 430, 505), 7, 1, 1},
		{"One is as issued again", editionFlyingAt("g", 5, 425, 505), 8, 0, 1},
		{"One moves elsewhere", editionFlyingAt("h", 5, 440, 505), 9, 2, 1},
		{"another mission date", tomorrow, 10, 0, 0},
	} {
		history = history.Add(run.edition)
		if got := history.Latest(); got.Unnumbered != (got.Steering.IssuedVersion == 0) {
			t.Fatalf("%s: Unnumbered is %t", run.why, got.Unnumbered)
		}
		got := history.Latest()
		if got.Version != run.version {
			t.Fatalf("%s: version %d, want %d", run.why, got.Version, run.version)
		}
		if got.Changes["One"] != run.one {
			t.Fatalf("%s: One has change %d, want %d", run.why, got.Changes["One"], run.one)
		}
		if got.Changes["Two"] != run.two {
			t.Fatalf("%s: Two has change %d, want %d", run.why, got.Changes["Two"], run.two)
		}
	}
}

func wantEdition(t *testing.T, name string, got *Edition, version int, changes map[TeamName]int) {
	t.Helper()
	if got.Version != version {
		t.Errorf("%s is version %d, want %d", name, got.Version, version)
	}
	if !maps.Equal(got.Changes, changes) {
		t.Errorf("%s has the changes %v, want %v", name, got.Changes, changes)
	}
}

func TestAnOlderDraftIsIssuedAsChangeZero(t *testing.T) {
	history := History{}.Add(editionFlyingAt("a", 0, 420, 500)).Add(editionFlyingAt("b", 0, 430, 500))
	// The route that One had in draft 2 is a change from the issued version 1.
	history = history.Add(editionFlyingAt("b", 1, 430, 500))
	wantEdition(t, "the latest plan", history.Latest(), 2, map[TeamName]int{"One": 1})
}

func TestCardsOfOlderWorkbooksKeepTheirNumbers(t *testing.T) {
	// The first release numbered its drafts' cards too.
	draft, issued := editionFlyingAt("a", 0, 420, 500), editionFlyingAt("b", 0, 430, 500)
	draft.Version, issued.Version, issued.Changes = 1, 2, map[TeamName]int{"One": 3}
	history := History{draft, issued}.Add(editionFlyingAt("b", 2, 430, 500))
	wantEdition(t, "the issued plan", history.Latest(), 2, map[TeamName]int{"One": 3})
	if got := history.Add(editionFlyingAt("c", 2, 440, 500)).Latest().Changes; !maps.Equal(got, map[TeamName]int{"One": 4}) {
		t.Errorf("the next plan has changes %v", got)
	}
	history = History{draft, issued}.Add(editionFlyingAt("c", 0, 440, 500)).Add(editionFlyingAt("d", 3, 450, 500))
	if got := history.Latest().Changes; !maps.Equal(got, map[TeamName]int{"One": 1}) {
		t.Errorf("the numbers of drafts that were never issued count: %v", got)
	}
}

func offerAt(inputs string, issued int, starts ...Time) []Edition {
	var editions []Edition
	for column, start := range starts {
		edition := editionFlyingAt(inputs, issued, start, 0)
		edition.Alternative = &Alternative{Column: column}
		editions = append(editions, edition)
	}
	return editions
}

func versionsOf(editions []Edition) (versions []int) {
	for _, e := range editions {
		versions = append(versions, e.Version)
	}
	return versions
}

func TestAlternativesKeepTheirVersions(t *testing.T) {
	history := History{}.Add(editionFlyingAt("a", 0, 420, 0))
	for range 20 {
		history = history.Offer(offerAt("a", 0, 420, 430, 440), 0).Add(editionFlyingAt("a", 0, 420, 0))
	}
	if got, want := versionsOf(history.Alternatives()), []int{1, 2, 3}; !slices.Equal(got, want) {
		t.Fatalf("the alternatives are versions %v, want %v", got, want)
	}
	if len(history) != 3 {
		t.Fatalf("the history has the versions %v, want three", versionsOf(history))
	}
	if got := history.Latest().Version; got != 1 {
		t.Fatalf("the latest plan is version %d, want 1", got)
	}
	history = history.Add(editionFlyingAt("a", 2, 430, 0))
	wantEdition(t, "the issued alternative", history.Latest(), 2, nil)
	if history.Latest().OnlyOffered {
		t.Error("the issued alternative still counts as only offered")
	}
	if history.Latest().Unnumbered {
		t.Error("the cards of the issued alternative have no numbers")
	}
	// The commander has second thoughts, after the crews have had Change 0.
	history = history.Add(editionFlyingAt("a", 3, 440, 0))
	wantEdition(t, "the second choice", history.Latest(), 3, map[TeamName]int{"One": 1})
	if got := history.Add(editionFlyingAt("b", 3, 450, 0)).Latest().Version; got != 4 {
		t.Errorf("the next plan is version %d", got)
	}
}

func TestAlternativesDoNotPushPlansOut(t *testing.T) {
	history := History{}.Add(editionFlyingAt("issued", 0, 400, 0))
	for i := range 30 {
		history = history.Offer(offerAt(strings.Repeat("x", i), 1, 420, 430, 440), 0)
	}
	own := history.where(func(e *Edition) bool { return !e.OnlyOffered })
	if len(own) != recentEditions+1 {
		t.Errorf("kept the plans %v, want %d of them", versionsOf(own), recentEditions+1)
	}
	if history.Version(1) == nil {
		t.Errorf("kept the versions %v, without the issued version 1", versionsOf(history))
	}
	if offers := len(history) - len(own); offers != recentOffers {
		t.Errorf("kept %d alternatives, want %d", offers, recentOffers)
	}
}

func TestEachDateKeepsItsPlanOfRecord(t *testing.T) {
	var history History
	for day := 1; day <= 5; day++ {
		first := 6*day - 5
		for draft := range 6 {
			// The second draft of each odd day is issued.
			edition := editionFlyingAt(strings.Repeat("x", first+draft), 0, Time(400+draft), 0)
			if edition.MissionDate.Day = day; day%2 == 1 && draft > 1 {
				edition.Steering.IssuedVersion = first + 1
			}
			history = history.Add(edition)
		}
	}
	for day, want := range map[int]int{1: 2, 2: 12, 3: 14, 4: 24, 5: 26} {
		got, issued := history.OfRecord(Date{Day: day})
		if got.Version != want {
			t.Errorf("day %d has version %d, want %d", day, got.Version, want)
		}
		if want := day%2 == 1; issued != want {
			t.Errorf("day %d: issued is %t, want %t", day, issued, want)
		}
	}
}

func TestHistoryKeepsTheIssuedEdition(t *testing.T) {
	var history History
	for i := range 30 {
		history = history.Add(editionFlyingAt("a", 2, Time(400+i), 0))
	}
	if len(history) != recentEditions+1 {
		t.Fatalf("kept the versions %v, want %d of them", versionsOf(history), recentEditions+1)
	}
	if got, want := versionsOf(history[:2]), []int{2, 21}; !slices.Equal(got, want) {
		t.Errorf("the oldest versions are %v, want %v", got, want)
	}
	if history.Version(3) != nil {
		t.Error("version 3 is still found")
	}
}

func TestRestore(t *testing.T) {
	flight := func(start Time, amr AMRID, leg int) Step {
		return Step{Kind: Flight, Start: start, End: start + 20, Legs: []Lift{{LiftID: LiftID{AMR: amr, Leg: leg}}}}
	}
	plan := &Plan{Routes: []Route{{"One", []Step{flight(420, "R1", 1), flight(600, "R2", 1), flight(840, "R1", 2)}}}}
	edition := NewEdition(roundTripDay(), plan)
	dropWayOut := func(d *Day) { d.AMRs[0].Legs = d.AMRs[0].Legs[1:] }
	for name, test := range map[string]struct {
		edit     func(*Day)
		now      Time
		from     map[int]HLZName
		decision Decision
		notices  int
	}{
		"nothing deleted":          {func(*Day) {}, 430, map[int]HLZName{1: "Alpha", 2: "Bravo"}, Undecided, 0},
		"deleted while aboard":     {func(d *Day) { d.AMRs = nil }, 430, map[int]HLZName{1: "Alpha"}, DoNotFly, 1},
		"deleted at take-off time": {func(d *Day) { d.AMRs = nil }, 420, nil, Undecided, 0},
		"the return is cancelled":  {func(d *Day) { d.AMRs[0].Legs = d.AMRs[0].Legs[:1] }, 500, map[int]HLZName{1: "Alpha"}, Undecided, 0},
		"the flown row is deleted": {dropWayOut, 500, map[int]HLZName{1: "Alpha", 2: "Bravo"}, Undecided, 1},
		"the return becomes leg 1": {func(d *Day) { dropWayOut(d); d.AMRs[0].Legs[0].Number = 1 }, 500, map[int]HLZName{1: "Alpha", 2: "Bravo"}, Undecided, 1},
		"all deleted at day's end": {func(d *Day) { d.AMRs = nil }, 1200, map[int]HLZName{1: "Alpha", 2: "Bravo"}, DoNotFly, 3},
	} {
		t.Run(name, func(t *testing.T) {
			day := roundTripDay()
			test.edit(day)
			before := day.Fingerprint()
			restored, notices := edition.Restore(day, test.now)
			from, decision := map[int]HLZName{}, Undecided
			if amr := restored.AMR("R1"); amr != nil {
				decision = amr.Decision
				for _, leg := range amr.Legs {
					from[leg.Number] = leg.From
				}
			}
			if !maps.Equal(from, test.from) {
				t.Errorf("the legs of R1 leave from %v, want %v", from, test.from)
			}
			if decision != test.decision {
				t.Errorf("R1 has the decision %q, want %q", decision, test.decision)
			}
			if len(notices) != test.notices {
				t.Errorf("got %d notices, want %d: %v", len(notices), test.notices, notices)
			}
			if len(notices) > 0 && !strings.Contains(notices[0].Message, "R1 leg 1 is no longer on the AMRs sheet, but it took off at 0700") {
				t.Errorf("notice: %s", notices[0].Message)
			}
			if day.Fingerprint() != before {
				t.Error("the day itself was changed")
			}
		})
	}
}
