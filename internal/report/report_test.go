package report_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/internal/daytest"
	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
)

var group = reporttest.Group

func sheetOf(t *testing.T, in report.Input, name string) *layout.Sheet {
	t.Helper()
	for _, sheet := range report.Build(in).Sheets {
		if sheet.Name == name {
			return sheet
		}
	}
	t.Fatalf("no sheet is called %s", name)
	return nil
}

// textOf gives a line for each row, with | between cells and ~ before a figure under another.
func textOf(sheet *layout.Sheet) string {
	var text strings.Builder
	for _, row := range sheet.Rows {
		var cells []string
		for _, cell := range row.Cells {
			if cell.Under != nil {
				cell.Text += "~" + cell.Under.Text
			}
			cells = append(cells, strings.NewReplacer("\n", " ", "\u00a0", " ").Replace(cell.Text))
		}
		text.WriteString(strings.Join(cells, "|") + "\n")
	}
	return text.String()
}

// shows checks that the sheet holds the texts, in this order.
func shows(t *testing.T, in report.Input, name string, texts ...string) {
	t.Helper()
	all := textOf(sheetOf(t, in, name))
	rest := all
	for _, text := range texts {
		_, after, found := strings.Cut(rest, text)
		if !found {
			t.Fatalf("%s lacks %q, or has it too early:\n%s", name, text, all)
		}
		rest = after
	}
}

func TestMeasure(t *testing.T) {
	in := reporttest.Morning()
	if err := model.Check(in.Day, &in.Edition.Plan); err != nil {
		t.Fatal(err)
	}
	got := report.Measure(in.Day, &in.Edition.Plan)
	want := report.Figures{
		Tally:      report.Tally{AMRs: report.Count{Requested: 3, Flown: 2}, Legs: report.Count{Requested: 4, Flown: 3}, Pax: report.Count{Requested: 29, Flown: 14}},
		ByPriority: got.ByPriority, FlightTime: 70, TurnTime: 40,
		LoadFactor:          (9*20 + 5*20 + 5*30) / (11 * 70.0),
		AverageDelay:        20.0 / 3,
		FlightAndTurnPerLeg: 110.0 / 3,
	}
	if diff := cmp.Diff(want, got, cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })); diff != "" {
		t.Error(diff)
	}
}

func TestAStopThatCannotBeAvoidedIsNoDelay(t *testing.T) {
	in := reporttest.Morning()
	daytest.Cut(in.Day.FlightTimes, "Alpha", "Charlie")
	if got := report.Measure(in.Day, &in.Edition.Plan).AverageDelay; got != 0 {
		t.Errorf("delay = %v", got)
	}
}

func TestSheetsInOrder(t *testing.T) {
	in := reporttest.Shuttles(10, 1, "")
	in.Day.Teams = append(in.Day.Teams, daytest.Team("Parked"))
	var got []string
	for _, sheet := range report.Build(in).Sheets {
		got = append(got, strings.TrimPrefix(sheet.Name, "Route Team "))
	}
	if want := "Summary,Timeline,Schedule,By HLZ,By unit,1,2,3,4,5,6,7,8,9,10,Spill,Problems"; strings.Join(got, ",") != want {
		t.Errorf("sheets = %q", got)
	}
}

func TestMorning(t *testing.T) {
	in := reporttest.Morning()
	shows(t, in, "Summary", "15 MAR 2027 · Version 3 (draft)", "Flown: 2 of 3 AMRs. Not flown: 1.", "3 of 4 legs and 14 of 29 passengers.",
		"not proven best", "No warnings.", "Not flown", "R3|2|Alpha to Bravo|15 pax|Seats", "At risk", "Nothing:",
		"|3|14|0700|1030|8:00|2:10|5:50", "|1|1|10|15\n", "Total|", "Load factor|56%", "|6.7|", "|36.7|", "Value flown|", "Value less costs|",
		"Made 14 MAR 2027 at 1830 (UTC+00:00) by liftplan 1.2.3")
	shows(t, in, "Schedule", "AMR|Leg|Unit|Priority|Team|From|Take-off|To|Landing|Stops on the way|Pax\n"+
		"R1|1|1-21 IN|1|Team 1|Alpha|0700|Bravo|0720||4\n"+
		"R2|1|65 BEB|2|Team 1|Alpha|0700|Charlie|0750|Bravo|5\n"+
		"R2|2|65 BEB|2|Team 1|Charlie|1000|Alpha|1030||5\n")
	shows(t, in, "By HLZ", "Alpha|0700|Team 1|Departs|to Bravo|On: 1-21 IN|R1|4|\nAlpha|0700|Team 1|Departs|to Bravo|On: 65 BEB|R2/1|5|",
		"Alpha|1030|Team 1|Arrives|from Charlie|Off: 65 BEB|R2/2|5|Refuels", "Bravo|0720", "Bravo|0730", "Charlie|0750")
	shows(t, in, "Route Team 1", "Team 1|Change 0", "First take-off 0700 · Last landing 1030 · 2:10 flight hours of 8:00 allowed",
		"|Start|Alpha ▲~||||||||Engines on 0650\n"+
			"1|0700|Bravo~41R PQ 1234 5678|FM 40.75|20|0720|||9|90|Turn 10 min\n"+
			"►|1-21 IN: Bring rucks.\n"+
			"2|0730|Charlie~||20|0750|||5|60|SHUT DOWN 0800–0950\n"+
			"3|1000|Alpha ▲~||30|1030|||5|10|REFUEL 1030–1050 End\n",
		"Manifest", "Start|Alpha|0700|On|1-21 IN|4|R1|S3 Air\n"+
			"||0700|On|65 BEB|5|R2/1|\n"+
			"1|Bravo|0720|Off|1-21 IN|4|R1|\n"+
			"2|Charlie|0750|Off|65 BEB|5|R2/1|\n"+
			"||1000|On|65 BEB|5|R2/2|\n"+
			"3|Alpha|1030|Off|65 BEB|5|R2/2|\n")
	shows(t, in, "Spill", "R3|2|Alpha to Bravo, 0700–0800, 15 pax|Seats|15 passengers, but the largest team has 11 seats|Flies with 4 fewer passengers")
	shows(t, in, "Timeline", "0600|0700", "Team 1", "from Alpha", "|Bravo|", "|Charlie|", "|shut down|", "|Alpha|▲|")
	shows(t, in, "Problems", "No problems were found.")
}

func TestARefuelFillsTheTank(t *testing.T) {
	shows(t, reporttest.Shuttles(1, 3, ""), "Route Team 1", "|1|100|Turn 10 min", "|2|70|REFUEL", "|3|100|End")
}

func TestTimelineBarsLieAtTheirTimes(t *testing.T) {
	sheet := sheetOf(t, reporttest.Morning(), "Timeline")
	const slot = 5
	at, got := daytest.At(600), map[string]string{}
	for _, cell := range sheet.Rows[sheet.Repeated+2].Cells[1:] {
		end := at.Add(model.Minutes(cell.Span * slot))
		got[cell.Text], at = at.String()+"-"+end.String(), end
	}
	delete(got, "")
	want := map[string]string{"Bravo": "0700-0720", "Charlie": "0730-0750", "shut down": "0800-0950", "Alpha": "1000-1030", "▲": "1030-1050"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestZuluAndTheNextDate(t *testing.T) {
	day := reporttest.Morning().Day
	day.Settings.UTCOffset, day.Settings.IssuedVersion = new(model.Minutes(-330)), 3
	in := reporttest.Planned(day, reporttest.Start("Team 1", "Alpha", 2350).Fly("Bravo", 20, group("R1", 1, 4)))
	shows(t, in, "Schedule", "Version 3 (issued) · Times are local (UTC-5:30)", "|2350|0520Z (+1)|Bravo|0010 (+1)|0540Z (+1)|")
	shows(t, in, "Route Team 1", "|2350~0520Z|", "|20|0010+1~0540Z|", "+1 is the next date")
}

func TestLiftsWeightsAndTransfers(t *testing.T) {
	day := reporttest.Morning().Day
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	lift := model.Lift{LiftID: model.LiftID{AMR: "R2", Leg: 1, Lift: 2}, Pax: 3, Cargo: 1200}
	in := reporttest.Planned(day,
		reporttest.Start("Team 1", "Alpha", 700).Fly("Bravo", 20, lift),
		reporttest.Start("Team 2", "Bravo", 740).Fly("Charlie", 20, lift))
	shows(t, in, "Schedule", "AMR|Leg|Lift|", "R2|1|2|", "|3|1,200|Changes to Team 2 at Bravo", "|Comes from Team 1 at Bravo")
	shows(t, in, "Route Team 1", "|3~1,950|", "|On|65 BEB|3|1,200|R2/1 lift 2|", "|Off|", "Changes to Team 2 at Bravo")
	shows(t, in, "Summary", "Change of team|R2/1 lift 2 (65 BEB) at Bravo")
}

func TestThePastOutlivesItsRows(t *testing.T) {
	in := reporttest.Morning()
	in.Edition.Plan.Now = new(daytest.At(900))
	in.Day.Teams, in.Day.HLZs, in.Day.AMRs, in.Day.Priorities = nil, nil, nil, nil
	shows(t, in, "Route Team 1", "2:10 flight hours\n", "0730|Charlie", "Replanned at 0900", "1000|Alpha", "1-21 IN|4|R1")
	shows(t, in, "Schedule", "R1|1|1-21 IN", "Departed")
}

func TestChanges(t *testing.T) {
	before := reporttest.Morning()
	day := before.Day.Clone()
	day.AMRs = slices.Delete(day.AMRs, 0, 1)
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	in := reporttest.Planned(day,
		reporttest.Start("Team 1", "Charlie", 1000).Fly("Alpha", 30, group("R2", 2, 6)),
		reporttest.Start("Team 2", "Alpha", 700).Fly("Bravo", 20, group("R3", 1, 11)).Fly("Alpha", 20).Fly("Charlie", 30, group("R2", 1, 5)))
	in.Baseline, in.Edition.Version, in.Edition.Changes = before.Edition, 4, map[model.TeamName]int{"Team 1": 1}

	comparison := report.Compare(in.Baseline, in.Edition)
	if got, want := comparison.String(), "1 leg added, 1 dropped, 1 moved, 1 amended; tell Team 1 and Team 2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	shows(t, in, "Changes", "Changes since version 3", "Stranded or dropped", "Dropped|R1|1-21 IN|S3 Air|4 pax, Alpha to Bravo, was Team 1 at 0700|No longer requested",
		"Team 1|Change 1|R1|Alpha to Bravo|Dropped", "R2/1|Alpha to Charlie|Handed over|Team 1 → Team 2; take-off 0700 → 0740; landing 0750 → 0810; now direct\n",
		"R2/2|Charlie to Alpha|Amended|Pax 5 → 6\n",
		"Team 2|New card|R2/1|Alpha to Charlie|Taken over", "R3|Alpha to Bravo|Added|Team 2, 0700–0720, 11 pax",
		"By unit: the legs that still fly\nUnit|AMR|", "\n65 BEB|R2/1|Alpha to Charlie|Moved")
	shows(t, in, "By unit", "1-21 IN: CHANGED", "CANCELLED: R1, Alpha to Bravo, was Team 1 at 0700. No longer requested.",
		"65 BEB: CHANGED", "R2/1|Alpha|0740", "CHANGED: Team 1 → Team 2; take-off 0700 → 0740", "R3|Alpha|0700", "|NEW.")
	shows(t, in, "Route Team 1", "Team 1|Change 1")
}

func TestAChangeOfRouteAloneIsTold(t *testing.T) {
	in := reporttest.Morning()
	in.Baseline = reporttest.Morning().Edition
	shows(t, in, "Changes", "Nothing changes.")
	in.Edition.Inputs = "edited"
	shows(t, in, "Changes", "Nothing changes.", "If you edited a grid")
	steps := in.Edition.Plan.Routes[0].Steps
	steps[len(steps)-1].Kind = model.Turn
	shows(t, in, "Changes", "tell Team 1", "|Route|No longer: refuel at Alpha 1030–1050\n")
}

func TestProblemsAlone(t *testing.T) {
	in := report.Input{Banner: "EXERCISE", Problems: model.Problems{
		{Severity: model.Notice, Message: "by the way"},
		{Severity: model.Error, Sheet: "AMRs", Cell: "D3", Message: "no such\x00HLZ"},
	}}
	packet := report.Build(in)
	if len(packet.Sheets) != 1 {
		t.Errorf("%d sheets, want 1", len(packet.Sheets))
	}
	if packet.Banner != in.Banner {
		t.Errorf("the banner is %q, want %q", packet.Banner, in.Banner)
	}
	shows(t, in, "Problems", "1 error and 1 notice. No new plan", "Error|AMRs|D3|no such HLZ", "Notice|||by the way")
	if in.Problems[0].Severity != model.Notice {
		t.Error("the caller's problems were sorted")
	}
}

func TestAPlansNotesAreListedOnce(t *testing.T) {
	in := reporttest.Morning()
	late := model.Problem{Severity: model.Warning, Message: "R1 lands late"}
	in.Edition.Plan.Notes = []model.Problem{late, {Severity: model.Notice, Message: "not proven"}}
	in.Problems = model.Problems{late}
	shows(t, in, "Problems", "1 warning and 1 notice")
}

func TestByUnitTellsEachUnitAllItNeeds(t *testing.T) {
	in := reporttest.Morning()
	in.Day.Settings.ShowTime = new(model.Minutes(45))
	in.Day.AMRs[2].Legs[0].Unit = "1-21 in"
	shows(t, in, "By unit", "1-21 IN\n15 MAR 2027 · Version 3 (draft) · Times are local · POC: S3 Air\n"+
		"AMR|Pick up at|Show|Take-off|To|Landing|Call sign|Load\n"+
		"R1|Alpha|0615|0700|Bravo|0720|Team 1|4 pax\n"+
		"R3|NOT FLOWN: Alpha to Bravo, 0700–0800, 15 pax\n"+
		"Why|15 passengers, but the largest team has 11 seats.\n"+
		"What would help|Flies with 4 fewer passengers.\n",
		"65 BEB\n", "R2/1|Alpha|0615|0700|Charlie|0750|Team 1|5 pax\n|Stay aboard at Bravo.\n", "R2/2|Charlie|0915|")
}

// Planners' formulas point at the Schedule's columns, and look up its headings and names.
func TestScheduleKeepsItsReleasedColumns(t *testing.T) {
	in := reporttest.Field(1, 2, 8)
	const unit = "Headquarters and Headquarters Company, 1-21 IN (Forward), 2nd Brigade Combat Team"
	in.Day.AMRs[0].Legs[0].Unit = unit
	sheet := sheetOf(t, in, "Schedule")
	var headings []string
	for _, cell := range sheet.Rows[3].Cells {
		headings = append(headings, cell.SheetText())
	}
	want := "AMR|Leg|Unit|Priority|Team|From|Take-off|Take-off Zulu|To|Landing|Landing Zulu|Stops on the way|Pax|Cargo (lb)"
	if got := strings.Join(headings, "|"); got != want {
		t.Errorf("row 4 is %q, want %q", got, want)
	}
	if len(sheet.Widths) != len(headings) {
		t.Errorf("%d columns, want %d", len(sheet.Widths), len(headings))
	}
	if !slices.Contains(reporttest.Texts(sheet), unit) {
		t.Error("a line break is written into a unit's name")
	}
}

func TestAHalfRoundsUpAsInASpreadsheet(t *testing.T) {
	// One of four groups rides 45 minutes longer than its direct flight: 11.25 on average.
	in := reporttest.Shuttles(4, 1, "")
	daytest.Join(in.Day.FlightTimes, "Alpha", "Bravo", 20)
	lift := group("A1", 1, 1)
	in.Edition.Plan.Routes[0] = reporttest.Start("Team 1", "Alpha", 600).Fly("Charlie", 30, lift).Fly("Bravo", 35, lift).Route
	shows(t, in, "Summary", "Average delay (min)|11.3|")
}
