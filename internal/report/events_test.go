package report_test

import (
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
)

func TestEventsShowOnTheSummaryTheTimelineAndTheCards(t *testing.T) {
	in := reporttest.Morning()
	in.Day.Events = []model.Event{
		{Kind: model.Break, Team: "Team 1", From: daytest.At(830), Until: daytest.At(930), Remarks: "Crew meal"},
		{Kind: model.Closed, HLZ: "Bravo", From: daytest.At(800), Until: model.OpenEnd},
	}
	const closure, rest = "Bravo is closed from 0800 for the rest of the day.", "Team 1 has a break 0830–0930."
	shows(t, in, "Summary", "Events in force", "Closed|"+closure, "Break|"+rest+" Crew meal.")
	shows(t, in, "Timeline", closure, "Team 1", rest, "Event")
	shows(t, in, "Route Team 1", "1|0700|Bravo", closure, "2|0730|", "BREAK: "+rest, "3|1000|")
}

func TestChangesOpensWithWhoIsStranded(t *testing.T) {
	before := reporttest.Morning()
	in := reporttest.Planned(before.Day, reporttest.Start("Team 1", "Alpha", 700).Fly("Charlie", 30, group("R2", 1, 5)))
	in.Baseline, in.Edition.Plan.Now = before.Edition, new(daytest.At(900))
	const stranded = "5 pax at Charlie from 0730, with no flight to Alpha"
	shows(t, in, "Changes", "call these first", "Stranded|R2/2|65 BEB||"+stranded, "Dropped|R1|1-21 IN|", "By team")
	shows(t, in, "Summary", "At risk", "Stranded|R2/2 (65 BEB): "+stranded)
	if _, byUnit, _ := strings.Cut(textOf(sheetOf(t, in, "Changes")), "By unit"); strings.Contains(byUnit, "Dropped") {
		t.Errorf("the dropped legs are listed for their units twice:\n%s", byUnit)
	}
}

func TestAnEventOfManyHLZsOrTeamsIsSaidOnce(t *testing.T) {
	in := reporttest.Field(1, 2, 6)
	for _, hlz := range in.Day.HLZs {
		in.Day.Events = append(in.Day.Events, model.Event{Kind: model.Closed, HLZ: hlz.Name, From: daytest.At(700), Until: daytest.At(800)})
	}
	for _, team := range in.Day.Teams {
		in.Day.Events = append(in.Day.Events, model.Event{Kind: model.Break, Team: team.Name, From: daytest.At(900), Until: daytest.At(930)})
	}
	packet := report.Build(in)
	for name, rest := range map[string]string{
		"Summary": "BLACKJACK 11 and BLACKJACK 21 have a break", "Timeline": "BLACKJACK 11 has a break", "Route BLACKJACK 11": "BREAK: BLACKJACK 11 has a break",
	} {
		text := textOf(sheetCalled(t, packet, name))
		if got := strings.Count(text, " closed "); got != 1 {
			t.Errorf("%s tells of the closure %d times, want once:\n%s", name, got, text)
		}
		for _, want := range []string{"Every HLZ is closed 0700–0800.", rest} {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q:\n%s", name, want, text)
			}
		}
	}
}
