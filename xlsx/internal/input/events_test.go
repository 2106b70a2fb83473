package input

import (
	"testing"
	"time"

	"liftplan/model"
)

const eventHeadings = "Event|Team|HLZ|AMR|From|Until|Date|Remarks"

func TestEvents(t *testing.T) {
	event := func(row string, want model.Event, problems ...string) scenario {
		s := scenario{typed: list("Events!A1 " + eventHeadings + "\n" + row), problems: problems}
		if want.Kind != "" {
			s.change = func(d *model.Day) { d.Events = []model.Event{want} }
		}
		return s
	}
	var none model.Event
	closed := model.Event{Kind: model.Closed, HLZ: "Bravo", From: 11 * 60, Until: 14 * 60}
	closedAt := func(hlz model.HLZName) model.Event { e := closed; e.HLZ = hlz; return e }
	off := func(kind model.EventKind, team model.TeamName) model.Event {
		return model.Event{Kind: kind, Team: team, From: closed.From, Until: closed.Until}
	}
	several := func(row string, want ...model.Event) scenario {
		s := event(row, none)
		s.change = func(d *model.Day) { d.Events = want }
		return s
	}
	carriedOver := event("Closed||Bravo||1100|1400", closed, "warning Events!G2 last planned for 14MAR27")
	carriedOver.history = model.History{{MissionDate: march(14)}}
	run(t, map[string]scenario{
		"closed":           event("closed||bravo||1100|1400", closed),
		"dated":            event("Closed||Bravo||1100|1400|15MAR27", closed),
		"all day":          event("Closed||Bravo|||||Fog", model.Event{Kind: model.Closed, HLZ: "Bravo", From: model.OpenStart, Until: model.OpenEnd, Remarks: "Fog"}),
		"since yesterday":  event("Closed||Bravo||141800LMAR27|151400LMAR27", model.Event{Kind: model.Closed, HLZ: "Bravo", From: -6 * 60, Until: 14 * 60}),
		"a break at night": event("Break|2|||2330|0030", model.Event{Kind: model.Break, Team: "Team 2", From: 1410, Until: 1470}),
		"late":             event("Late|Team 1|Alpha|||0840", model.Event{Kind: model.Late, Team: "Team 1", HLZ: "Alpha", From: model.OpenStart, Until: 520}),
		"down":             event("Down|Team 1|||0900|UFN", model.Event{Kind: model.Down, Team: "Team 1", From: 540, Until: model.OpenEnd}),
		"no show":          event("No-show|||r2|0900", model.Event{Kind: model.NoShow, AMR: "R2", From: 540, Until: model.OpenEnd}),

		"yesterday's, of a team that is gone": event("Down|Team 9|||140900LMAR27", none),
		"yesterday's, by its Date":            event("No show|||R9|0900||14MAR27", none),
		"tomorrow's":                          event("Closed||Bravo||||16MAR27", none),
		"last night's":                        event("Down|Team 1|||150200LMAR27", none, "warning Events!E2 passed over"),
		"undated, on a new mission date":      carriedOver,

		"weather over two HLZs":  several("Closed||Charlie and bravo||1100|1400", closedAt("Bravo"), closedAt("Charlie")),
		"weather everywhere":     several("Closed||All||1100|1400", closedAt("Alpha"), closedAt("Bravo"), closedAt("Charlie")),
		"a break for all":        several("Break|All|||1100|1400", off(model.Break, "Team 1"), off(model.Break, "Team 2")),
		"two types grounded":     several("Down|UH-60, CH47|||1100|1400", off(model.Down, "Team 1"), off(model.Down, "Team 2")),
		"a slip in a list":       event("Closed||Alpha, Bravvo||1100|1400", none, "error Events!C2 Did you mean Bravo?"),
		"two teams late":         event("Late|1, 2|||0800|0840", none, "error Events!B2 about one take-off"),
		"the minutes of a delay": event("Late|Team 1|||0800|#40", none, "error Events!F2 such as 0840"),
		"late over midnight":     event("Late|Team 2|||#2350|#40", model.Event{Kind: model.Late, Team: "Team 2", From: 1430, Until: 1480}),

		"no such kind":   event("Weather||Bravo||1100|1400", none, "error Events!A2 Closed, Break, Late, Down or No show"),
		"no kind":        event("||Bravo||1100|1400", none, "error Events!A2 Event is blank"),
		"only its kind":  event("Closed", none, "error Events!C2 the HLZ that is closed"),
		"no new time":    event("Late|Team 1|||0800", none, "error Events!F2 the new take-off time"),
		"which take-off": event("Late|Team 1||||0840", none, "error Events!E2 which take-off"),
		"no such team":   event("Down|Taem 1", none, "error Events!B2 Did you mean Team 1?"),
		"no such AMR":    event("No show|||X77|0800", none, "error Events!D2 no AMR is called"),
		"backwards":      event("Closed||Bravo||1400|1300", none, "error Events!F2 before it starts"),
		"for one team":   event("Closed|Team 1|Bravo||1100|1400", closed, "warning Events!B2 for every team"),
		"fewer columns":  {typed: list("Events!A1 Event|HLZ|From|Until\nClosed|Bravo|1100|1400"), change: func(d *model.Day) { d.Events = []model.Event{closed} }},
		"beside the planner's own": {typed: list("Events!A1 Event|When\nRange day|0800", "Flight events!A1 "+eventHeadings+"\nClosed||Bravo||1100|1400"),
			change: func(d *model.Day) { d.Events = []model.Event{closed} }},
	})
	got := event("Down|Team 9|||140900LMAR27\nClosed||Bravo||1100|1400", none).read(t).Locate(model.Problems{{About: model.Subject{Event: 1, Heading: "Until"}}})[0]
	if place := got.Sheet + "!" + got.Cell; place != "Events!F3" {
		t.Errorf("the day's first event ends at %s, want Events!F3", place)
	}
}

func TestThePlannersWord(t *testing.T) {
	const bounds = "Latest departure|Earliest arrival"
	run(t, map[string]scenario{
		"settings": {typed: list("Settings!A3 Time limit (s)|2 min\nLanding allowance (min)|0\nMagnetic variation|4.5 W\nNotice (min)|0\nShow time (min)|0:45\nWrite KML|Yes\nAlternatives|y\nOutlook days|7 days\nPDF pages|Summary, Cards"),
			change: func(d *model.Day) {
				s := &d.Settings
				s.TimeLimit, s.LandingAllowance, s.MagneticVariation, s.Notice, s.ShowTime = 2*time.Minute, 0, new(model.Degrees(-4.5)), new(model.Minutes(0)), new(model.Minutes(45))
				s.WriteKML, s.Alternatives, s.OutlookDays, s.PDFPages = true, true, 7, "Summary, Cards"
			}},
		"how to plan": {typed: list("Settings!A3 Method|SNDP\nTransfers|Yes\nSeed|#7"),
			change: func(d *model.Day) { d.Settings.Method, d.Settings.Transfers, d.Settings.Seed = "sndp", true, 7 }},
		"a slip in the method": {typed: list("Settings!A3 Method|serach"), problems: list("error Settings!B3 auto, search")},
		"a wrong setting":      {typed: list("Settings!A3 Notice (min)|soon"), problems: list("error Settings!B3 not a length of time")},
		"teams": {typed: list("Teams!L1 Speed (kt)|Launch cost|Remarks|End\n120 kts|50|Tail 123|anywhere"), change: func(d *model.Day) {
			team := &d.Teams[0]
			team.Speed, team.LaunchCost, team.Remarks, team.EndsAnywhere = 120, model.Points(50), "Tail 123", true
		}},
		"max delay": {typed: list("Priorities!D1 Max delay (min)\n0\nno limit"), change: func(d *model.Day) { d.Priorities[0].MaxDelay = new(model.Minutes(0)) }},
		"alone, and the same team": {typed: list("AMRs!I1 Flies alone|Same team\nYes|No\n|Yes"),
			change: func(d *model.Day) { d.AMRs[0].Legs[0].FliesAlone, d.AMRs[0].SameTeam = true, true }},
		"fixed": {typed: list(onR2(bounds, "0900|1100")), change: r2Leg(func(l *model.Leg) { l.LatestDeparture, l.EarliestArrival = new(l.Window.From), new(l.Window.Until) })},
		"past the day's end": {typed: list(onR2(bounds, "2330|0430"), "AMRs!F4 2300|0500"), change: r2Leg(func(l *model.Leg) {
			l.Window, l.LatestDeparture, l.EarliestArrival = between(2300, 2900), new(model.Time(1410)), new(model.Time(1710))
		})},
		"dated by its bound": {typed: list(onR2(bounds, "160900LMAR27"), "AMRs!F4 |"), problems: list("notice AMRs!F4 dated 160900LMAR27"), change: withoutR2},
		"between periods":    {typed: list(onR2(bounds, "0903"), "AMRs!F4 0903"), problems: list("error AMRs!I4 Type 0900 or 0905")},
		"contradictory":      {typed: list(onR2(bounds, "0800|1200")), problems: list("error AMRs!I4 not before 0900", "error AMRs!J4 not before 1200")},
		"a bare hour":        {typed: list(onR2(bounds, "#10")), problems: list("error AMRs!I4 could be the hour 1000")},
	})
	day := scenario{typed: list("HLZs!A4 Anywhere", "Flight Times!D1 Anywhere", "Flight Times!A4 Anywhere", "AMRs!E4 Anywhere", "Teams!L1 End\nAnywhere")}.read(t).Day
	if got := day.Teams[0].End; got != "Anywhere" {
		t.Errorf("the team ends at %q, want the HLZ called Anywhere", got)
	}
	if day.Teams[0].EndsAnywhere {
		t.Error("an HLZ called Anywhere lets the team end at any HLZ")
	}
}

// A workbook of the first release may have sheets, columns and settings of its own under the later names.
func TestWhatOnlySharesANameStaysThePlanners(t *testing.T) {
	paper := scenario{}.read(t).Day.Fingerprint()
	for name, typed := range map[string]string{
		"a diary":           "Events!A1 Date|Event|Location|From|Until|Remarks\n15MAR27|Change of command|Alpha|1000|1100|All hands\n15MAR27|Break|DFAC|1200|1300",
		"a log by team":     "Events!A1 Event|Team|From|Until\nGunnery|Team 1|0800|1200",
		"prose":             "Events!A1 Nothing to report",
		"a count":           "AMRs!I1 Repeats\n#3\n#3\n#0",
		"a repeat customer": "AMRs!I1 Repeats\nYes\nYes\nNo",
		"another AMR":       "AMRs!I1 Same team\nas A104\n\nBravo Company",
		"who is alone":      "AMRs!I1 Flies alone|Latest date|Return departure\nCOL Smith|see e-mail|by road",
		"a word for speed":  "Teams!L1 Speed|Launch cost|Remarks\nfast|high|New crew\nslow|low",
		"a speed":           "Teams!L1 Speed\n120\n140",
		"a promise":         "Priorities!D1 Max delay\nsame day\nnext week",
		"notes":             "Settings!A3 Notice|Call the TOC first\nAlternatives|Ground convoy\nShow time|0730\nTime limit|#1600",
		"a way of moving":   "Settings!A3 Method|Sling load\nTransfers|Through the PAX terminal",
		"figures":           "Settings!A3 Notice|72 hours\nTime limit|8 hrs",
		"marked":            "AMRs!I1 Repeats (mine)|Flies alone (mine)\nDaily|Yes",
	} {
		got := scenario{typed: list(typed)}.read(t)
		for _, problem := range got.Problems {
			if problem.Severity != model.Notice {
				t.Errorf("%s: %+v", name, problem)
			}
		}
		if got.Day == nil {
			continue
		}
		if fingerprint := got.Day.Fingerprint(); fingerprint != paper {
			t.Errorf("%s makes the fingerprint %s, want %s", name, fingerprint, paper)
		}
		if got.Day.AMRs[0].Repeats {
			t.Errorf("%s makes R1 repeat", name)
		}
		if want := model.DefaultSettings(march(15)); got.Day.Settings != want {
			t.Errorf("%s makes the settings %+v, want %+v", name, got.Day.Settings, want)
		}
	}
}
