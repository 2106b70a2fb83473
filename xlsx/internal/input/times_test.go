package input

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/model"
)

// window types R2's window, which then reads as w.
func window(typed string, w model.Window, problems ...string) scenario {
	return scenario{typed: list("AMRs!F4 " + typed), problems: problems, change: func(d *model.Day) { d.AMRs[1].Legs[0].Window = w }}
}

func refused(typed string, problems ...string) scenario {
	return scenario{typed: list("AMRs!F4 " + typed), problems: problems}
}

func leftOut(typed, cell string) scenario {
	return scenario{typed: list("AMRs!F4 " + typed), problems: list("notice AMRs!" + cell + " R2 leg 1 is left out"), change: func(d *model.Day) { d.AMRs = d.AMRs[:1] }}
}

func TestWindows(t *testing.T) {
	run(t, map[string]scenario{
		"after midnight":        window("0100|0300", between(2500, 2700)),
		"a night":               window("2300|0500", between(2300, 2900)),
		"twelve hours":          window("1800|0600", between(1800, 3000)),
		"to the day's end":      window("0300|0400", between(2700, 2800)),
		"from 2400":             window("2400|0600", between(2400, 3000)),
		"the whole day":         window("0000|2400", between(400, 2800)),
		"open":                  window("|any", always),
		"open until the end":    window("|0400", model.Window{From: model.OpenStart, Until: 28 * 60}),
		"seconds shrink it":     window("9:00:30|11:00:30", between(901, 1100)),
		"labels":                window("NET 0900|NLT 1100", between(900, 1100)),
		"a dated start":         window("150300LMAR27|1800", between(300, 1800)),
		"a dated end":           window("0300|151100LMAR27", between(300, 1100)),
		"a dated night":         window("2300|160500LMAR27", between(2300, 2900)),
		"since yesterday":       window("142300LMAR27|0600", between(-100, 600)),
		"for a month":           window("010800LMAR27|310800LMAR27", model.Window{From: model.EarliestTime, Until: model.LatestTime}),
		"20 can be no hour":     window("2000|#20", between(2000, 2420), "notice AMRs!G4 0020"),
		"both have lost zeros":  window("#2230|#10", between(2230, 2410), "warning AMRs!G4 0010"),
		"24":                    window("2000|24", between(2000, 2424), "warning AMRs!G4 2400"),
		"over twelve hours":     refused("1755|0600", "error AMRs!G4 before it starts"),
		"no length":             refused("0900|0900", "error AMRs!G4 no length"),
		"either date":           refused("0300|1100", "error AMRs!F4 150300LMAR27"),
		"nearly the whole day":  refused("0000|2359", "error AMRs!F4 2400"),
		"start on either date":  refused("0800|161000LMAR27", "error AMRs!F4 Type its date too"),
		"dated backwards":       refused("151400LMAR27|1300", "error AMRs!G4 before it starts"),
		"the wrong label":       refused("NLT 0900|1100", "error AMRs!F4 not a time"),
		"bare hours":            refused("#8|#14", "error AMRs!F4 could be the hour 0800", "error AMRs!G4 could be the hour 1400"),
		"a bare hour":           refused("#1300|#15", "error AMRs!G4 could be the hour"),
		"a bare hour backwards": refused("1400|#13", "error AMRs!G4 could be the hour"),
		"a bare hour at night":  refused("1900|#20", "error AMRs!G4 could be the hour"),
		"another zone":          refused("0900K|1100", "error AMRs!F4 zone K"),
		"tomorrow":              leftOut("160800LMAR27|1000", "F4"),
		"yesterday":             leftOut("140800LMAR27|141000LMAR27", "F4"),
		"last night":            leftOut("150100LMAR27|150300LMAR27", "F4"),
		"by tomorrow":           leftOut("|161000LMAR27", "G4"),
		"last year":             {typed: list("AMRs!F4 150800LMAR26|"), problems: list("warning AMRs!F4 same day of another year"), change: withoutR2},
	})
}

func TestCalendarSettings(t *testing.T) {
	offset := func(minutes model.Minutes, w model.Window) func(*model.Day) {
		return func(d *model.Day) { d.Settings.UTCOffset, d.AMRs[1].Legs[0].Window = &minutes, w }
	}
	run(t, map[string]scenario{
		"Zulu":             {typed: list("Settings!A3 UTC offset|-5", "AMRs!F4 2300Z|0200Z"), change: offset(-300, between(1800, 2100))},
		"Zulu with a date": {typed: list("Settings!A3 UTC offset|+4:30", "AMRs!F4 152200ZMAR27|152300ZMAR27"), change: offset(270, between(2630, 2730))},
		"the local letter": {typed: list("Settings!A3 UTC offset|-5", "AMRs!F4 0900R|1100R"), change: offset(-300, between(900, 1100))},
		"a Zulu heading": {typed: list("Settings!A3 UTC offset|1", "Teams!E1 Available from (Z)"), change: func(d *model.Day) {
			d.Settings.UTCOffset, d.Teams[0].Available.From, d.Teams[1].Available.From = new(model.Minutes(60)), 7*60, 19*60
		}},
		"an earlier start": {typed: list("Settings!A3 Day starts|0300", "AMRs!F4 0300|1100"), change: func(d *model.Day) {
			d.Settings.DayStarts, d.AMRs[1].Legs[0].Window = 180, between(300, 1100)
		}},
		"midnight tonight is tomorrow": {typed: list("Settings!A3 Day starts|0000", "AMRs!F4 160000LMAR27|0200"), problems: list("notice AMRs!F4 left out"),
			change: func(d *model.Day) { d.Settings.DayStarts, d.AMRs = 0, d.AMRs[:1] }},
		"a bad date is one error":   {typed: list("Settings!B2 03/04/27", "AMRs!F4 150900LMAR27"), problems: list("error Settings!B2 ambiguous")},
		"a bad offset is one error": {typed: list("Settings!A3 UTC offset|EST", "AMRs!F4 0900Z"), problems: list("error Settings!B3 not an offset")},
		"a shift of 16 hours":       {typed: list("Teams!E3 1400|0600"), change: func(d *model.Day) { d.Teams[1].Available = between(1400, 3000) }},
		"a longer one":              {typed: list("Teams!E3 1400|0605"), problems: list("error Teams!F3 before it starts")},
		"a shift on another day":    {typed: list("Teams!E2 140600LMAR27"), problems: list("error Teams!E2 is dated 140600LMAR27")},
		"a shift with no end":       {typed: list("Teams!F2 "), problems: list("error Teams!F2 blank")},
		"HLZ hours": {typed: list("HLZs!C1 Opens|Closes\n0000|2400\nclosed\n|1800"), change: func(d *model.Day) {
			d.HLZs[1].Hours, d.HLZs[2].Hours = neverOpen(), &model.Window{From: model.OpenStart, Until: 18 * 60}
		}},
		"HLZ hours over the day's end": {typed: list("HLZs!C1 Opens|Closes\n0600|0500"), problems: list("warning HLZs!D2 0500 (+1)"),
			change: func(d *model.Day) { d.HLZs[0].Hours = new(between(600, 2900)) }},
	})
}

func TestLegsOfOtherDays(t *testing.T) {
	got := scenario{typed: list("AMRs!F3 161300LMAR27|1500")}.read(t)
	want := []model.AMR{{ID: "R1", Priority: 1, Legs: []model.Leg{{Number: 2, From: "Bravo", To: "Alpha", Window: between(3700, 3900), Pax: 4}}}}
	if diff := cmp.Diff(want, got.OtherDays); diff != "" {
		t.Errorf("other days (-want +got):\n%s", diff)
	}
	if legs := got.Day.AMRs[0].Legs; len(legs) != 1 {
		t.Errorf("today R1 has the legs %+v, want 1", legs)
	}
	run(t, map[string]scenario{
		"their mistakes can wait": {typed: list("AMRs!E4 Delta|160900LMAR27"), problems: list("warning AMRs!E4 can wait", "notice AMRs!F4 left out"),
			change: func(d *model.Day) { d.AMRs = d.AMRs[:1] }},
		"but not the priority": {typed: list("AMRs!C2 7|Alpha|Bravo|140800LMAR27", "AMRs!C3 "), problems: list("error AMRs!C2 no priority 7", "warning AMRs!F2 left out")},
		"the return first": {typed: list("AMRs!F2 160800LMAR27"), problems: list("warning AMRs!F2 left out", "warning AMRs!F3 leg 1 is dated a later one"),
			change: func(d *model.Day) { d.AMRs[0].Legs = d.AMRs[0].Legs[1:] }},
		"all of them": {typed: list("AMRs!F2 140800LMAR27\n141300LMAR27\n140900LMAR27"), change: func(d *model.Day) { d.AMRs = nil },
			problems: list("warning Settings!B2 nothing to plan", "notice AMRs!F2 left out", "notice AMRs!F3 left out", "notice AMRs!F4 left out")},
	})
}
