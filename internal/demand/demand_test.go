package demand

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/model"
)

// triangle has populations of 600, 300 and 100, and flights of 25 minutes: 30 in whole periods.
func triangle() *model.Day {
	day := &model.Day{
		Settings:    model.DefaultSettings(model.Date{Year: 2027, Month: 3, Day: 15}),
		HLZs:        []model.HLZ{{Name: "A", Population: 600}, {Name: "B", Population: 300}, {Name: "C", Population: 100}},
		Priorities:  []model.Priority{{Rank: 1}, {Rank: 2}, {Rank: 5}, {Rank: 7}},
		FlightTimes: model.Matrix{},
	}
	day.Settings.Period = 10
	for _, hop := range []string{"AB", "BA", "AC", "CA", "BC", "CB"} {
		day.FlightTimes[model.Hop{From: model.HLZName(hop[:1]), To: model.HLZName(hop[1:])}] = 25
	}
	return day
}

func draw(t *testing.T, base *model.Day, change func(*Profile)) []model.AMR {
	t.Helper()
	profile := Thesis()
	profile.Legs = MaxLegs
	change(&profile)
	day, err := Generate(base, profile, 7)
	if err != nil {
		t.Fatal(err)
	}
	return day.AMRs
}

func unchanged(*Profile) {}

// wantShare allows four standard errors.
func wantShare(t *testing.T, what string, amrs []model.AMR, want float64, is func(model.AMR, model.Leg) bool) {
	t.Helper()
	hits := 0.0
	for _, amr := range amrs {
		if is(amr, amr.Legs[0]) {
			hits++
		}
	}
	n := float64(len(amrs))
	if math.Abs(hits/n-want) > 4*math.Sqrt(want*(1-want)/n) {
		t.Errorf("%s: %.3f of the AMRs, want %.3f", what, hits/n, want)
	}
}

func startsAt(name model.HLZName) func(model.AMR, model.Leg) bool {
	return func(_ model.AMR, leg model.Leg) bool { return leg.From == name }
}

func TestEndsFollowPopulation(t *testing.T) {
	amrs := draw(t, triangle(), unchanged)
	wantShare(t, "from A", amrs, 0.6, startsAt("A"))
	wantShare(t, "from C", amrs, 0.1, startsAt("C"))
	wantShare(t, "from A to B", amrs, 0.6*0.75, func(_ model.AMR, leg model.Leg) bool { return leg.From == "A" && leg.To == "B" })
	wantShare(t, "equal ends", draw(t, triangle(), func(p *Profile) { p.EqualEnds = true }), 1.0/3, startsAt("C"))

	day := triangle()
	day.HLZs[0].Population = 0
	wantShare(t, "one blank, as the mean of 300 and 100", draw(t, day, unchanged), 2.0/6, startsAt("A"))
	day.HLZs[1].Population, day.HLZs[2].Population = 0, 0
	wantShare(t, "all blank", draw(t, day, unchanged), 1.0/3, startsAt("C"))
}

func TestPassengersPrioritiesAndReturns(t *testing.T) {
	amrs := draw(t, triangle(), unchanged)
	for pax := range 22 {
		want := 0.05
		if pax < 1 || pax > 20 {
			want = 0
		}
		wantShare(t, "a group size", amrs, want, func(_ model.AMR, leg model.Leg) bool { return leg.Pax == pax })
	}
	for _, rank := range []model.Rank{1, 2, 5, 7} {
		wantShare(t, "a priority", amrs, 0.25, func(amr model.AMR, _ model.Leg) bool { return amr.Priority == rank })
	}
	returns := func(amr model.AMR, _ model.Leg) bool { return len(amr.Legs) == 2 }
	wantShare(t, "returns", amrs, 0.5, returns)
	wantShare(t, "few returns", draw(t, triangle(), func(p *Profile) { p.ReturnPercent = 10 }), 0.1, returns)
}

func TestDeparturesGatherAtThePeaks(t *testing.T) {
	between := func(from, until model.Time) func(model.AMR, model.Leg) bool {
		return func(_ model.AMR, leg model.Leg) bool { return from <= leg.Window.From && leg.Window.From <= until }
	}
	// 0810 to 0950, in whole periods, is 55 minutes either side of 0900: one standard deviation.
	amrs := draw(t, triangle(), func(p *Profile) { p.ReturnPercent, p.Spread = 0, 55 })
	wantShare(t, "around 0900", amrs, 0.683/2, between(8*60+10, 9*60+50))
	wantShare(t, "around 1700", amrs, 0.683/2, between(16*60+10, 17*60+50))
	wantShare(t, "at 1300", amrs, 0, between(13*60, 13*60))
	wantShare(t, "round trips that go out in the morning", draw(t, triangle(), func(p *Profile) { p.ReturnPercent, p.Spread = 100, 30 }), 1, between(0, 12*60))
	// The last departure that lands by 0200 is 0130, which makes 118 periods.
	wantShare(t, "no peaks", draw(t, triangle(), func(p *Profile) { p.ReturnPercent, p.Peaks = 0, nil }), 60.0/118, between(6*60, 15*60+50))
}

func TestWindowsAreTheFlightPlusTheTolerance(t *testing.T) {
	day := triangle()
	delete(day.FlightTimes, model.Hop{From: "A", To: "C"})
	legs := 0
	for _, amr := range draw(t, day, unchanged) {
		for i, leg := range amr.Legs {
			legs++
			flight := model.Minutes(30)
			if leg.From == "A" && leg.To == "C" {
				flight = 60
			}
			w := leg.Window
			if w.From < 6*60 {
				t.Fatalf("%s opens at %v, want 0600 or later", amr.ID, w.From)
			}
			if w.From%10 != 0 {
				t.Fatalf("%s opens at %v, want a multiple of 10 minutes", amr.ID, w.From)
			}
			if want := min(w.From.Add(flight+100), 26*60); w.Until != want {
				t.Fatalf("%s closes at %v, want %v", amr.ID, w.Until, want)
			}
			if leg.From == leg.To {
				t.Fatalf("%s starts and ends at %s", amr.ID, leg.From)
			}
			if i != 1 {
				continue
			}
			out := amr.Legs[0]
			if got, want := (model.Hop{From: leg.From, To: leg.To}), (model.Hop{From: out.To, To: out.From}); got != want {
				t.Fatalf("%s returns by %v, want %v", amr.ID, got, want)
			}
			if leg.Pax != out.Pax {
				t.Fatalf("%s returns with %d pax, want %d", amr.ID, leg.Pax, out.Pax)
			}
			if landed := out.Window.From.Add(30); leg.Window.From <= landed {
				t.Fatalf("%s returns from %v, want after %v", amr.ID, leg.Window.From, landed)
			}
		}
	}
	if legs != MaxLegs {
		t.Errorf("%d legs, want %d", legs, MaxLegs)
	}
}

func TestComparedSettingsGetTheSameRequests(t *testing.T) {
	few := draw(t, triangle(), func(p *Profile) { p.Legs = 20 })
	other := triangle()
	slices.Reverse(other.HLZs)
	slices.Reverse(other.Priorities)
	other.Teams = []model.Team{{Name: "Night"}}
	many := draw(t, other, func(p *Profile) { p.Legs, p.Tolerance = 40, 300 })
	for i, amr := range few {
		for j, leg := range amr.Legs {
			wider := many[i].Legs[j]
			wider.Window.Until = leg.Window.Until
			if diff := cmp.Diff(leg, wider); diff != "" {
				t.Fatalf("%s differs: %s", amr.ID, diff)
			}
			if got := many[i].Priority; got != amr.Priority {
				t.Fatalf("%s has priority %d, want %d", amr.ID, got, amr.Priority)
			}
		}
	}
}

// A change to these figures changes every example and study that anyone has noted a seed for.
func TestASeedGivesTheSameDayEverywhere(t *testing.T) {
	want := []model.AMR{{ID: "A101", Priority: 5, Legs: []model.Leg{{Number: 1, From: "A", To: "B", Pax: 13, Window: model.Window{From: 510, Until: 640}}}}}
	if diff := cmp.Diff(want, draw(t, triangle(), func(p *Profile) { p.Legs = 1 })); diff != "" {
		t.Error(diff)
	}
	if DaySeed(1, 1) == DaySeed(2, 0) {
		t.Errorf("days of two series share the seed %d", DaySeed(1, 1))
	}
	if DaySeed(1, 0) == DaySeed(1, 1) {
		t.Errorf("two days of one series share the seed %d", DaySeed(1, 1))
	}
}

func TestSpanStaysOnThePlanningDay(t *testing.T) {
	for _, c := range []struct {
		dayStarts model.Time
		hours     *model.Window
		want      model.Window
	}{
		{240, nil, model.Window{From: 360, Until: 1560}},
		{0, nil, model.Window{From: 360, Until: 1430}},
		{1080, nil, model.Window{From: 1080, Until: 2510}},
		{240, &model.Window{From: 1200, Until: 180}, model.Window{From: 1200, Until: 1620}},
		{240, &model.Window{From: 0, Until: 1440}, model.Window{From: 240, Until: 1670}},
	} {
		if got := (Profile{Hours: c.hours}).Span(model.Settings{DayStarts: c.dayStarts, Period: 10}); got != c.want {
			t.Errorf("day from %v, hours %v: %v, want %v", c.dayStarts, c.hours, got, c.want)
		}
	}
}

func TestImpossibleDemandIsAnError(t *testing.T) {
	for want, change := range map[string]func(*Profile, *model.Day){
		"not 3001":       func(p *Profile, _ *model.Day) { p.Legs = 3001 },
		"not 9-2":        func(p *Profile, _ *model.Day) { p.MinPax, p.MaxPax = 9, 2 },
		"not -5":         func(p *Profile, _ *model.Day) { p.Tolerance = -5 },
		"two HLZs":       func(_ *Profile, d *model.Day) { d.HLZs = d.HLZs[:1] },
		"flight times":   func(_ *Profile, d *model.Day) { d.FlightTimes = nil },
		"0800 and 0820:": func(p *Profile, _ *model.Day) { p.Hours = &model.Window{From: 480, Until: 500} },
	} {
		profile, day := Thesis(), triangle()
		change(&profile, day)
		if _, err := Generate(day, profile, 1); err == nil {
			t.Errorf("no error, want one with %q", want)
		} else if !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %q, want one with %q", err, want)
		}
	}
}
