package model_test

import (
	"fmt"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
)

func soundDay() *model.Day {
	day := &model.Day{
		Settings:    model.DefaultSettings(model.Date{Year: 2027, Month: 3, Day: 15}),
		HLZs:        []model.HLZ{{Name: "Alpha", Fuel: true}, {Name: "Bravo"}},
		FlightTimes: model.Matrix{},
		Teams:       []model.Team{daytest.Team("T")},
		Priorities:  []model.Priority{{Rank: 1, Value: model.Points(10)}, {Rank: 2, Value: model.Points(2)}},
		AMRs:        []model.AMR{daytest.AMR("R1", 1, daytest.Leg("Alpha", "Bravo", 800, 900, 4), daytest.Leg("Bravo", "Alpha", 1000, 1100, 4))},
	}
	daytest.Join(day.FlightTimes, "Alpha", "Bravo", 20)
	return day
}

func addRequests(day *model.Day, count int, priority model.Rank) {
	for i := range count {
		day.AMRs = append(day.AMRs, daytest.AMR(model.AMRID(fmt.Sprint("X", i)), priority, daytest.Leg("Alpha", "Bravo", 1200, 1300, i+1)))
	}
}

// Each key is the one problem expected: its severity, its heading, and part of its message. "none" expects none.
func TestValidateFindsEachFaultAlone(t *testing.T) {
	out := model.Hop{From: "Alpha", To: "Bravo"}
	for want, spoil := range map[string]func(*model.Day){
		"none||sound":                            func(*model.Day) {},
		"error|Period (min)|is 0":                func(d *model.Day) { d.Settings.Period = 0 },
		"error|Period (min)|is 31":               func(d *model.Day) { d.Settings.Period = 31 },
		"error|Day starts|2359":                  func(d *model.Day) { d.Settings.DayStarts = 1440 },
		"error|Passenger cost per hour|is -1":    func(d *model.Day) { d.Settings.PassengerCost = model.PerHour(-1) },
		"error|Now|three days":                   func(d *model.Day) { d.Settings.Now = new(model.LatestTime + 1) },
		"error|Move price|is -1":                 func(d *model.Day) { d.Settings.MovePrice = new(model.Points(-1)) },
		"error|Notice (min)|is -5":               func(d *model.Day) { d.Settings.Notice = new(model.Minutes(-5)) },
		"error|Outlook days|to 31":               func(d *model.Day) { d.Settings.OutlookDays = 365 },
		"error|Speed (kt)|is -1":                 func(d *model.Day) { d.Teams[0].Speed = -1 },
		"error|Launch cost|is -1":                func(d *model.Day) { d.Teams[0].LaunchCost = model.Points(-1) },
		"error|Max delay (min)|is -1":            func(d *model.Day) { d.Priorities[0].MaxDelay = new(model.Minutes(-1)) },
		"error|Latest departure|not before 0800": func(d *model.Day) { d.AMRs[0].Legs[0].LatestDeparture = new(model.Time(470)) },
		"error|Earliest arrival|Type 0850 or 0900": func(d *model.Day) {
			d.Settings.Period, d.AMRs[0].Legs[0].EarliestArrival, d.AMRs[0].Legs[0].Window.Until = 10, new(model.Time(532)), 538
		},
		"none||a fixed take-off": func(d *model.Day) { d.AMRs[0].Legs[0].LatestDeparture = new(model.Time(480)) },
		"none||a ring route":     func(d *model.Day) { d.AMRs[0].Repeats, d.AMRs[0].Legs[0].Pax = true, 0 },
		"error|Event|no kind":    func(d *model.Day) { d.Events = []model.Event{{Kind: "Fog", Until: 600}} },
		"error|Team|Name a team": func(d *model.Day) { d.Events = []model.Event{{Kind: model.Down, Until: 600}} },
		"error|AMR|no such AMR":  func(d *model.Day) { d.Events = []model.Event{{Kind: model.NoShow, AMR: "R9", Until: 600}} },
		"error|Until|end after":  func(d *model.Day) { d.Events = []model.Event{{Kind: model.Closed, HLZ: "Bravo"}} },
		"error||two HLZs":        func(d *model.Day) { d.HLZs = append(d.HLZs, d.HLZs[0]) },
		"none||never open":       func(d *model.Day) { d.HLZs[1].Hours = &model.Window{From: 1} },
		"error||takes 0 minutes": func(d *model.Day) { d.FlightTimes[out] = 0 },
		"error||to itself":       func(d *model.Day) { d.FlightTimes[model.Hop{From: "Alpha", To: "Alpha"}] = 5 },
		"error||not both HLZs": func(d *model.Day) {
			d.AircraftTimes = map[string]model.Matrix{"CH-47": {{From: "Alpha", To: "Zulu"}: 5}}
		},
		"warning||way back only 20":             func(d *model.Day) { d.FlightTimes[out] = 35 },
		"error|Team|no teams":                   func(d *model.Day) { d.Teams = nil },
		"error||two teams":                      func(d *model.Day) { d.Teams = append(d.Teams, d.Teams[0]) },
		"error|End|no HLZ":                      func(d *model.Day) { d.Teams[0].End = "Zulu" },
		"error|Available until|three days":      func(d *model.Day) { d.Teams[0].Available.Until = model.OpenEnd },
		"error|Available until|after it starts": func(d *model.Day) { d.Teams[0].Available = model.Window{} },
		"error|Endurance (min)|is 0":            func(d *model.Day) { d.Teams[0].Endurance = 0 },
		"error|Turn (min)|is -5":                func(d *model.Day) { d.Teams[0].Turn = -5 },
		"error|Priorities|no such priority":     func(d *model.Day) { d.Teams[0].Priorities = []model.Rank{3} },
		"warning|Seats|no seats":                func(d *model.Day) { d.Teams[0].Seats = 0 },
		"error||listed twice":                   func(d *model.Day) { d.Priorities = append(d.Priorities, d.Priorities[1]) },
		"error|Value|to 1000000000":             func(d *model.Day) { d.Priorities[0].Value = model.Points(2e9) },
		"error|Value|together are worth":        func(d *model.Day) { d.Priorities[0].Value = model.Points(1e9); addRequests(d, 100, 1) },
		"error|Tier|has no Tier":                func(d *model.Day) { d.Priorities[0].Tier = 1 },
		"warning|Tier|earlier tier":             func(d *model.Day) { d.Priorities[0].Tier, d.Priorities[1].Tier = 2, 1 },
		"warning|Value|worth more":              func(d *model.Day) { d.Priorities[1].Value = model.Points(11) },
		"warning|Value|worth 12 together":       func(d *model.Day) { addRequests(d, 6, 2) },
		"none||only as much":                    func(d *model.Day) { addRequests(d, 5, 2) },
		"none||values meant to trade":           func(d *model.Day) { addRequests(d, 6, 2); d.Priorities[1].Value = model.Points(5) },
		"none||tiers protect":                   func(d *model.Day) { addRequests(d, 6, 2); d.Priorities[0].Tier, d.Priorities[1].Tier = 1, 2 },
		"error||more than 3000 legs":            func(d *model.Day) { addRequests(d, model.MaxLegs-1, 1) },
		"error||two AMRs":                       func(d *model.Day) { addRequests(d, 1, 1); d.AMRs[1].ID = "R1" },
		"error||no legs":                        func(d *model.Day) { d.AMRs[0].Legs = nil },
		"error|Priority|no such priority":       func(d *model.Day) { d.AMRs[0].Priority = 3 },
		"warning|Priority|no such priority":     func(d *model.Day) { d.AMRs[0].Priority, d.AMRs[0].Decision = 3, model.DoNotFly },
		"error|Decision|maybe":                  func(d *model.Day) { d.AMRs[0].Decision = "maybe" },
		"error|Leg|out of order":                func(d *model.Day) { d.AMRs[0].Legs[1].Number = 1 },
		"error|From|no HLZ":                     func(d *model.Day) { d.AMRs[0].Legs[1].From = "Zulu" },
		"error|To|Bravo to Bravo":               func(d *model.Day) { d.AMRs[0].Legs[1].To = "Bravo" },
		"error|Latest arrival|cannot leave":     func(d *model.Day) { d.AMRs[0].Legs[1].Window.Until = 600 },
		"error|Pax|no passengers":               func(d *model.Day) { d.AMRs[0].Legs[0].Pax = 0 },
		"error|Team|no team is called":          func(d *model.Day) { d.AMRs[0].Legs[0].Teams = []model.TeamName{"U"} },
		"warning|Payload (lb)|any weight":       func(d *model.Day) { d.AMRs[0].Legs[0].Cargo = 100 },
		"warning|Latest arrival|order":          func(d *model.Day) { d.AMRs[0].Legs[1].Window = daytest.Between(600, 700) },
		"warning||duplicate of R1 leg 1":        func(d *model.Day) { d.AMRs = append(d.AMRs, daytest.AMR("R2", 2, d.AMRs[0].Legs[0])) },
	} {
		day := soundDay()
		spoil(day)
		got, parts := model.Validate(day), strings.Split(want, "|")
		if parts[0] == "none" {
			if len(got) > 0 {
				t.Errorf("%s: got %+v, want no problem", want, []model.Problem(got))
			}
			continue
		}
		if len(got) != 1 {
			t.Errorf("%s: got %d problems, want 1: %+v", want, len(got), []model.Problem(got))
			continue
		}
		if string(got[0].Severity) != parts[0] {
			t.Errorf("%s: the severity is %s, want %s", want, got[0].Severity, parts[0])
		}
		if got[0].About.Heading != parts[1] {
			t.Errorf("%s: the heading is %q, want %q", want, got[0].About.Heading, parts[1])
		}
		if !strings.Contains(got[0].Message, parts[2]) {
			t.Errorf("%s: the message is %q, want one with %q", want, got[0].Message, parts[2])
		}
	}
	if !model.Validate(nil).HasErrors() {
		t.Error("a nil day passes")
	}
	if !model.Validate(&model.Day{}).HasErrors() {
		t.Error("an empty day passes")
	}
}
