package input

import (
	"fmt"
	"strings"
	"testing"

	"liftplan/model"
)

// The paper day, 15MAR27, is a Monday.
func march(day int) model.Date { return model.Date{Year: 2027, Month: 3, Day: day} }

func withoutR2(d *model.Day) { d.AMRs = d.AMRs[:1] }

func r2(change func(*model.AMR)) func(*model.Day) { return func(d *model.Day) { change(&d.AMRs[1]) } }

func r2Leg(change func(*model.Leg)) func(*model.Day) {
	return func(d *model.Day) { change(&d.AMRs[1].Legs[0]) }
}

// onR2 adds columns to the AMRs sheet, with values in R2's row only.
func onR2(headings, values string) string { return "AMRs!I1 " + headings + "\n\n\n" + values }

func TestReturnsOnTheSameRow(t *testing.T) {
	const headings = "Return departure|Return arrival|Return date|Flight date"
	back := func(w model.Window) func(*model.Day) {
		return r2(func(a *model.AMR) {
			a.Legs = append(a.Legs, model.Leg{Number: 2, From: "Charlie", To: "Alpha", Window: w, Pax: 6})
		})
	}
	run(t, map[string]scenario{
		"both times":         {typed: list(onR2(headings, "1400|1600")), change: back(between(1400, 1600))},
		"one time":           {typed: list(onR2(headings, "1400")), change: back(model.Window{From: 14 * 60, Until: model.OpenEnd})},
		"any time":           {typed: list(onR2(headings, "Any")), change: back(always)},
		"after midnight":     {typed: list(onR2(headings, "0100|0200|15MAR27|15MAR27")), change: back(between(2500, 2600))},
		"none":               {typed: list(onR2(headings, "One way|N/A"))},
		"only a date":        {typed: list(onR2(headings, "||15MAR27")), problems: list("warning AMRs!K4 no return time")},
		"on a later day":     {typed: list(onR2(headings, "1400|1600|17MAR27")), problems: list("notice AMRs!I4 dated 171400LMAR27")},
		"with its way out":   {typed: list(onR2(headings, "1400|1600"), "AMRs!F4 160900LMAR27"), problems: list("notice AMRs!F4 leg 1", "notice AMRs!I4 dated 161400LMAR27"), change: withoutR2},
		"not a time":         {typed: list(onR2(headings, "TBD|1600")), problems: list("error AMRs!I4 not a time")},
		"before its way out": {typed: list(onR2(headings, "0600|0700")), problems: list("warning AMRs!J4 before leg 1 may leave"), change: back(between(600, 700))},
		"from yesterday's row": {typed: list(onR2(headings, "1400 (+1)|1600 (+1)||14MAR27")), problems: list("warning AMRs!F4 rest of R2 is planned"),
			change: func(d *model.Day) { back(between(1400, 1600))(d); d.AMRs[1].Legs = d.AMRs[1].Legs[1:] }},
		"the stay": {typed: list(onR2("Return departure|Return arrival|Ground time (min)", "1400|1600|90")),
			change: func(d *model.Day) { back(between(1400, 1600))(d); d.AMRs[1].Legs[1].GroundTime = 90 }},
		"round a further leg": {typed: list("AMRs!I1 Return departure|Return arrival\n1800|1900\n1600|1700", "AMRs!E3 Charlie"), change: func(d *model.Day) {
			d.AMRs[0].Legs[1].To = "Charlie"
			d.AMRs[0].Legs = append(d.AMRs[0].Legs,
				model.Leg{Number: 3, From: "Charlie", To: "Bravo", Window: between(1600, 1700), Pax: 4},
				model.Leg{Number: 4, From: "Bravo", To: "Alpha", Window: between(1800, 1900), Pax: 4})
		}},
	})
}

func TestRepeats(t *testing.T) {
	const headings = "Repeats|Flight date|Latest date"
	repeats := r2(func(a *model.AMR) { a.Repeats = true })
	run(t, map[string]scenario{
		"daily":             {typed: list(onR2(headings, "Daily")), change: repeats},
		"since Friday":      {typed: list(onR2(headings, "Mon, Thu|12MAR27")), change: repeats},
		"not today":         {typed: list(onR2(headings, "Tue-Sun")), change: withoutR2},
		"not yet":           {typed: list(onR2(headings, "Daily|16MAR27")), change: withoutR2},
		"no longer":         {typed: list(onR2(headings, "Daily||14MAR27")), change: withoutR2},
		"for the last time": {typed: list(onR2(headings, "Daily||15MAR27")), change: r2(func(a *model.AMR) { a.Repeats, a.LatestDate = true, new(march(15)) })},
		"with dated times":  {typed: list(onR2(headings, "Daily"), "AMRs!F4 080900LMAR27|081100LMAR27"), change: repeats},
		"No":                {typed: list(onR2(headings, "No"))},
		"misspelt":          {typed: list(onR2(headings, "Dialy")), problems: list("error AMRs!I4 on which days")},
		"ends first":        {typed: list(onR2(headings, "Daily|15MAR27|10MAR27")), problems: list("error AMRs!K4 which is earlier")},
		"two answers":       {typed: list("AMRs!I1 Repeats\nDaily\nMon"), problems: list("error AMRs!I3 keep one")},
		"over two days":     {typed: list("AMRs!I1 Repeats|Flight date\nDaily|15MAR27\n|16MAR27"), problems: list("error AMRs!F3 on one day")},
		"a ring route":      {typed: list(onR2(headings, "Daily"), "AMRs!H4 "), change: r2(func(a *model.AMR) { a.Repeats, a.Legs[0].Pax = true, 0 })},
		"no load, once":     {typed: list("AMRs!H4 0"), problems: list("error AMRs!H4 no passengers")},
		"could move":        {typed: list(onR2(headings, "||17MAR27")), change: r2(func(a *model.AMR) { a.LatestDate = new(march(17)) })},
		"could have":        {typed: list(onR2(headings, "||14MAR27")), problems: list("warning AMRs!K4 after its Latest date"), change: r2(func(a *model.AMR) { a.LatestDate = new(march(14)) })},
	})
}

func TestReadOnGivesEachDayOfAWeek(t *testing.T) {
	data := scenario{typed: list(
		"Settings!A3 Now|1200\nIssued version|2",
		"Teams!E2 150600LMAR27|151600LMAR27",
		"AMRs!I1 Flight date|Repeats|Latest date\n\n\n|Mon, Wed-Fri|18MAR27",
		"AMRs!A5 R3||1|Bravo|Charlie|1000|1200|2|17MAR27\nR4||1|Charlie|Bravo|162300LMAR27|0100|3",
		"Events!A1 "+eventHeadings+"\nClosed||Bravo||1100|1400\nBreak|Team 1|||1200|1300|17MAR27",
	)}.data(t)
	for day, want := range map[int]string{
		15: "R1 0800, R1 1300, R2 0900, Closed 1100",
		16: "R4 2300",
		17: "R2 0900, R3 1000, Break 1200",
		18: "R2 0900",
		19: "",
	} {
		got := ReadOn(data, isSummary, march(day)).Day
		var items []string
		for _, amr := range got.AMRs {
			for _, leg := range amr.Legs {
				items = append(items, fmt.Sprint(amr.ID, " ", leg.Window.From))
			}
		}
		for _, event := range got.Events {
			items = append(items, fmt.Sprint(event.Kind, " ", event.From))
		}
		if listed := strings.Join(items, ", "); listed != want {
			t.Errorf("on %d March: got %s, want %s", day, listed, want)
		}
		s := got.Settings
		if s.MissionDate != march(day) {
			t.Errorf("on %d March: the mission date is %v", day, s.MissionDate)
		}
		if s.Now != nil {
			t.Errorf("on %d March: Now is %v, want none", day, *s.Now)
		}
		if s.IssuedVersion != 0 {
			t.Errorf("on %d March: Issued version is %d, want none", day, s.IssuedVersion)
		}
		if shift, want := got.Teams[0].Available, between(600, 1600); shift != want {
			t.Errorf("on %d March: the shift is %v, want %v", day, shift, want)
		}
	}
}

func TestTheAMRsNumberBeatsAListsID(t *testing.T) {
	const counter = "AMRs!A1 ID\n1\n2\n3"
	byCounter := func(d *model.Day) {
		first := d.AMRs[0]
		d.AMRs = []model.AMR{{ID: "1", Priority: 1, Legs: first.Legs[:1]}, {ID: "2", Priority: 1, Legs: first.Legs[1:]}, {ID: "3", Priority: 2, Legs: d.AMRs[1].Legs}}
	}
	run(t, map[string]scenario{
		"AMR number":        {typed: list(counter, "AMRs!I1 AMR #\nR1\nR1\nR2")},
		"tracking number":   {typed: list(counter, "AMRs!I1 Tracking number\nR1\nR1\nR2"), problems: list("notice AMRs!I1 not by ID")},
		"a list's title":    {typed: list(counter, "AMRs!I1 Title\nR1\nR1\nR2"), problems: list("notice AMRs!I1 not by ID")},
		"a title in words":  {typed: list(counter, "AMRs!I1 Title\nGeneral's visit\nand back\nMail"), change: byCounter},
		"a kind of mission": {typed: list(counter, "AMRs!I1 Mission\nResupply\nResupply\nResupply"), problems: list(`notice AMRs!I1 taken from "ID"`), change: byCounter},
		"planned by its ID": {typed: list(counter, "AMRs!I1 Title\nR1\nR1\nR2"), change: byCounter,
			history: model.History{{MissionDate: march(15), AMRs: []model.AMR{{ID: "3"}}}}},
	})
}
