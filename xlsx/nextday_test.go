package xlsx

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"liftplan/model"
	"liftplan/solve"
)

const requestHeadings = "AMR,Priority,From,To,Earliest departure,Latest arrival,Pax,Flight date"

// newTracker is a planner's workbook for Monday 15 March 2027. The rows of its AMRs sheet have commas between their cells.
func newTracker(t *testing.T, requests ...string) *desk {
	d := newDesk(t, "Roster", "Settings", "HLZs", "Flight Times", "Teams", "Priorities", "AMRs")
	d.fill("Settings", "Setting,Value", "Mission date,2027-03-15", "Now,", "Issued version,")
	d.fill("HLZs", "HLZ,Fuel", "Alpha,Yes", "Bravo,Yes", "Charlie,Yes")
	d.fill("Flight Times", "From / To,Alpha,Bravo,Charlie", "Alpha,,20,20", "Bravo,,,20", "Charlie")
	d.fill("Teams", "Team,Seats,Home,Available from,Available until,Flight hours,Endurance (min),Refuel (min),Turn (min),Shutdown (min)",
		"One,10,Alpha,0600,1800,8,150,20,5,60", "Two,10,Alpha,0600,1800,8,150,20,5,60")
	d.fill("Priorities", "Priority,Value", "1,1000")
	d.fill("AMRs", requests...)
	return d
}

// fill writes rows from the top. A figure with no leading zero is a number, and a cell that starts with "=" a formula.
func (d *desk) fill(sheet string, rows ...string) {
	d.Helper()
	d.edit(func(f *excelize.File) error {
		_, err := f.NewSheet(sheet)
		for r, row := range rows {
			for c, text := range strings.Split(row, ",") {
				ref, _ := excelize.CoordinatesToCellName(c+1, r+1)
				if n, err := strconv.Atoi(text); err == nil && text[0] != '0' {
					d.must(f.SetCellValue(sheet, ref, n))
				} else if strings.HasPrefix(text, "=") {
					d.must(f.SetCellFormula(sheet, ref, text[1:]))
				} else if text != "" {
					d.must(f.SetCellStr(sheet, ref, text))
				}
			}
		}
		return err
	})
}

func (d *desk) solve() *model.Plan {
	d.Helper()
	wb := d.open()
	in := wb.Read()
	if in.Day == nil {
		d.Fatal(in.Problems)
	}
	plan, err := solve.Solve(d.Context(), in.Day, solve.Options{})
	d.must(err)
	_, err = wb.SavePlan(in, plan, SaveOptions{})
	d.must(err)
	return plan
}

// turn replaces the file with the next day's.
func (d *desk) turn(options NextDayOptions) *NextDay {
	d.Helper()
	next, err := d.open().NextDay(options)
	d.must(err)
	d.must(os.WriteFile(d.path, next.Data, 0o600))
	if next.Input.Day == nil {
		d.Fatalf("the next day has errors: %+v", next.Input.Problems)
	}
	return next
}

// wantColumn compares a column's cells below the heading, with commas between them and none at the end.
func (d *desk) wantColumn(sheet string, column int, want string) {
	d.Helper()
	columns, err := d.view().GetCols(sheet)
	d.must(err)
	if got := strings.TrimRight(strings.Join(columns[column-1][1:], ","), ","); got != want {
		d.Errorf("column %d of %s holds %q, want %q", column, sheet, got, want)
	}
}

func (d *desk) wantFormula(sheet, cell, want string) {
	d.Helper()
	got, err := d.view().GetCellFormula(sheet, cell)
	d.must(err)
	if got != want {
		d.Errorf("%s!%s has the formula %q, want %q", sheet, cell, got, want)
	}
}

// wantLegs compares the new day's legs, each as "R1.2 0800 4": its AMR and number, earliest departure and passengers.
func (d *desk) wantLegs(next *NextDay, want ...string) {
	d.Helper()
	var got []string
	for _, amr := range next.Input.Day.AMRs {
		for _, leg := range amr.Legs {
			got = append(got, fmt.Sprintf("%s.%d %v %d", amr.ID, leg.Number, leg.Window.From, leg.Pax))
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		d.Errorf("on %v: %s", next.Input.Day.Settings.MissionDate, diff)
	}
}

func messages(problems model.Problems) (text string) {
	for _, problem := range problems {
		text += problem.Sheet + "!" + problem.Cell + " " + problem.Message + "\n"
	}
	return text
}

func TestNextDayChangesOnlyWhatBelongsToTheOldDay(t *testing.T) {
	d := newTracker(t, requestHeadings+",Status,Repeats,Latest date",
		"Undated,1,Alpha,Bravo,0800,0900,1", "Later,1,Alpha,Bravo,0900,1000,2,16MAR27,Pending", "Old,1,Alpha,Bravo,0800,0900,3,14MAR27",
		"Ring,1,Alpha,Bravo,1000,1100,4,,,Daily", "Ended,1,Alpha,Bravo,1000,1100,5,,,Daily,15MAR27", "Far,1,Alpha,Bravo,171100LMAR27,1200,6")
	d.edit(func(f *excelize.File) error {
		d.must(f.SetCellFormula("Roster", "B1", "SUM(AMRs!G:G)+SUM(AMRs!G2:G500)"))
		return f.AddChart("Roster", "C3", &excelize.Chart{Type: excelize.Line, Series: []excelize.ChartSeries{{Values: "Roster!$A$1:$A$3"}}})
	})
	tabs := d.tabs()
	plan := d.solve()
	d.fill("Settings", "", "", ",1200", ",1")
	before := d.parts()
	next := d.turn(NextDayOptions{Plan: plan})

	d.wantLegs(next, "Later.1 0900 2", "Ring.1 1000 4")
	d.wantColumn("AMRs", 1, "Later,Ring,Far")
	d.wantColumn("AMRs", 9, "Pending")
	d.wantColumn("Settings", 2, "2027-03-16")
	if got := fmt.Sprint(next.Later, next.Standing, next.Past, next.Notes); got != "[Later Far] [Ring] [Undated Old Ended] " {
		t.Errorf("got the account %s", got)
	}
	d.wantTabs(tabs)
	d.wantRemembered(0)
	d.wantWarnings(0)
	var changed []string
	after := d.parts()
	for _, name := range slices.Sorted(maps.Keys(after)) {
		if after[name] != before[name] {
			changed = append(changed, name)
		}
	}
	want := []string{"[Content_Types].xml", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/worksheets/sheet2.xml", "xl/worksheets/sheet7.xml"}
	if !slices.Equal(changed, want) {
		t.Errorf("changed %q, want %q", changed, want)
	}
	d.wantIn(after["xl/workbook.xml"], "fullCalcOnLoad")
	d.wantLegs(d.turn(NextDayOptions{}), "Ring.1 1000 4", "Far.1 1100 6")
}

func TestNextDayCarriesTheSpillButNotWhatIsCancelled(t *testing.T) {
	d := newTracker(t, requestHeadings+",Decision",
		"Flown,1,Alpha,Bravo,0800,0900,1", "Bare,1,Alpha,Bravo,0800,0900,50", "Dated,1,Alpha,Bravo,0900,1000,51,15MAR27",
		"Typed,1,Alpha,Bravo,NET 151000LMAR27,0100 (+1),52", "Cancelled,1,Alpha,Bravo,0800,0900,2,,Do not fly",
		"Stay,1,Alpha,Bravo,1100,1200,53", ",,Bravo,Alpha,1300,1400,54,16MAR27")
	next := d.turn(NextDayOptions{Plan: d.solve(), CarrySpill: true})
	d.wantLegs(next, "Bare.1 0800 50", "Dated.1 0900 51", "Typed.1 1000 52", "Stay.1 1100 53", "Stay.2 1300 54")
	if until := next.Input.Day.AMR("Typed").Legs[0].Window.Until; until != 25*60 {
		t.Errorf("Typed ends at %v, want 0100 the next night", until)
	}
	if got, want := fmt.Sprint(next.Past, next.Cancelled, next.Spilled), "[Flown] [Cancelled] []"; got != want {
		t.Errorf("over, cancelled and spilled are %s, want %s", got, want)
	}
}

func TestSpillThatIsNotCarriedIsNamed(t *testing.T) {
	d := newTracker(t, requestHeadings, "Flown,1,Alpha,Bravo,0800,0900,1", "TooBig,1,Alpha,Bravo,0800,0900,50",
		"Stay,1,Alpha,Bravo,1100,1200,50", ",,Bravo,Alpha,1300,1400,5,16MAR27")
	next := d.turn(NextDayOptions{Plan: d.solve()})
	if got := fmt.Sprint(next.Past, next.Spilled, next.Later); got != "[Flown] [TooBig] [Stay]" {
		t.Errorf("got the account %s", got)
	}
	d.wantIn(messages(next.Notes), "AMRs!A3 Stay leg 1 was not flown on 15MAR27, but the later legs of Stay are kept")
}

func TestNextDayCarriesOnlyThoseWhoAreStillWaiting(t *testing.T) {
	d := newTracker(t, requestHeadings, "Split,1,Alpha,Bravo,0800,0900,18", "Stranded,1,Alpha,Charlie,0900,1000,3",
		"Half,1,Alpha,Bravo,0800,0900,2,15MAR27", ",,Bravo,Alpha,1500,1600,2")
	lift := func(id model.AMRID, lift, pax int) model.Lift {
		return model.Lift{LiftID: model.LiftID{AMR: id, Leg: 1, Lift: lift}, Pax: pax}
	}
	plan := &model.Plan{Routes: []model.Route{{Team: "One", Steps: []model.Step{
		{Kind: model.Flight, From: "Alpha", To: "Bravo", Legs: []model.Lift{lift("Split", 1, 10), lift("Stranded", 0, 3), lift("Half", 0, 2)}},
	}}}}
	next := d.turn(NextDayOptions{Plan: plan, CarrySpill: true})
	d.wantLegs(next, "Split.1 0800 8", "Stranded.1 0900 3", "Half.2 1500 2")
	d.wantColumn("AMRs", 3, "Alpha,Bravo,Alpha,Bravo")
	d.wantIn(messages(next.Notes), "AMRs!G2 Split leg 1 was flown in part", "waiting at Bravo")
}

func TestALegThatWasFlownIsNotFlownAgain(t *testing.T) {
	d := newTracker(t, requestHeadings+",Return departure,Return arrival",
		"Rows,1,Alpha,Bravo,0800,0900,1", ",,Bravo,Alpha,1300,1400,1,16MAR27",
		"Open,1,Alpha,Bravo,,,2", ",,Bravo,Alpha,1400 (+1),1500 (+1),2",
		"Return,1,Alpha,Bravo,0800,0900,3,,161500LMAR27,161600LMAR27",
		"Either,1,Alpha,Bravo,150800LMAR27,161200LMAR27,4", "TooBig,1,Alpha,Bravo,150800LMAR27,161200LMAR27,40")
	next := d.turn(NextDayOptions{Plan: d.solve()})
	d.wantLegs(next, "Rows.2 1300 1", "Open.2 1400 2", "Return.2 1500 3", "TooBig.1 0800 (-1) 40")
	d.wantLegs(d.turn(NextDayOptions{}))
	d.wantColumn("AMRs", 1, "")
}

func TestNextDayKeepsOnlyTheEventsThatAreNotOver(t *testing.T) {
	d := newTracker(t, requestHeadings)
	d.fill("Events", "Event,Team,HLZ,AMR,From,Until,Date,Remarks", "Closed,,Bravo,,1100,1400,,weather", "Break,One,,,1200,1300,16MAR27,lunch",
		"Closed,,Charlie,,2200,0700,,night", "Down,Two,,,1500,,,engine")
	next := d.turn(NextDayOptions{})
	d.wantColumn("Events", 8, "lunch,night")
	want := []model.Event{
		{Kind: model.Break, Team: "One", From: 720, Until: 780, Remarks: "lunch"},
		{Kind: model.Closed, HLZ: "Charlie", From: -120, Until: 420, Remarks: "night"},
	}
	if diff := cmp.Diff(want, next.Input.Day.Events); diff != "" {
		t.Errorf("events (-want +got):\n%s", diff)
	}
	if next.PastEvents != 2 {
		t.Errorf("%d events are over, want 2", next.PastEvents)
	}
	if next.LaterEvents != 2 {
		t.Errorf("%d events are kept, want 2", next.LaterEvents)
	}
}

func TestDatedShiftsAndExcelsOwnDatesMoveOn(t *testing.T) {
	d := newTracker(t, requestHeadings)
	d.edit(func(f *excelize.File) error {
		d.must(f.SetCellValue("Settings", "B2", time.Date(2027, 3, 31, 0, 0, 0, 0, time.UTC)))
		d.must(f.SetCellValue("Teams", "D2", time.Date(2027, 3, 31, 7, 0, 0, 0, time.UTC)))
		return f.SetCellStr("Teams", "E2", "31MAR27 1900")
	})
	d.patch("xl/worksheets/sheet5.xml", "<v>46477.29", "<f>Settings!B2+7/24</f><v>46477.29")
	day := d.turn(NextDayOptions{}).Input.Day
	if got := fmt.Sprint(day.Settings.MissionDate, day.Teams[0].Available); got != fmt.Sprint("2027-04-01 ", model.Window{From: 420, Until: 1140}) {
		t.Errorf("got %s", got)
	}
	d.wantFormula("Teams", "D2", "Settings!B2+7/24")
}

// alternating has the rows of AMRs that are past and to come in turn, with Pax of 1, 2, 3 and so on.
func alternating(count int, own string) []string {
	rows := []string{requestHeadings + ",Mine,Also mine"}
	for n := 1; n <= count; n++ {
		rows = append(rows, fmt.Sprintf("R%d,1,Alpha,Bravo,0800,0900,%[1]d,%dMAR27,%s", n, 16-n%2, strings.ReplaceAll(own, "#", strconv.Itoa(n+1))))
	}
	return rows
}

func TestRowsMoveUpWithTheirFormulasLinksAndStyles(t *testing.T) {
	d := newTracker(t, alternating(5, "=G#*200+SUM(G$2:G#)+Roster!A#")...)
	d.edit(func(f *excelize.File) error {
		shared, ref := excelize.STCellFormulaTypeShared, "J2:J6"
		d.must(f.SetCellFormula("AMRs", "J2", `A2&"G2"`, excelize.FormulaOpts{Type: &shared, Ref: &ref}))
		d.must(f.SetCellHyperLink("AMRs", "A2", "mailto:past", "External"))
		d.must(f.SetCellHyperLink("AMRs", "A5", "mailto:later", "External"))
		struck, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		d.must(err)
		d.must(f.SetCellStyle("AMRs", "A2", "H2", struck))
		d.must(f.SetRowVisible("AMRs", 4, false))
		return f.AddTable("AMRs", &excelize.Table{Range: "A1:J6"})
	})
	table := d.parts()["xl/tables/table1.xml"]
	d.attach("calcChain", "calcChain.xml", `<calcChain><c r="I2" i="7"/></calcChain>`)
	next := d.turn(NextDayOptions{})
	d.wantColumn("AMRs", 1, "R2,R4")
	d.wantFormula("AMRs", "I3", "G3*200+SUM(G$2:G3)+Roster!A5")
	d.wantFormula("AMRs", "J3", `A3&"G2"`)
	d.wantFormula("AMRs", "J6", `A6&"G2"`)
	if _, link, _ := d.view().GetCellHyperLink("AMRs", "A3"); link != "mailto:later" {
		t.Errorf("A3 links to %q, want mailto:later", link)
	}
	if strings.Contains(fmt.Sprint(d.parts()), "mailto:past") {
		t.Error("the removed row's link is still there")
	}
	for row := 4; row <= 6; row++ {
		style, _ := d.view().GetCellStyle("AMRs", fmt.Sprint("A", row))
		if style != 0 {
			t.Errorf("the empty row %d has style %d, want 0", row, style)
		}
		if shown, _ := d.view().GetRowVisible("AMRs", row); !shown {
			t.Errorf("the empty row %d is hidden", row)
		}
	}
	if got := d.parts()["xl/tables/table1.xml"]; got != table {
		t.Errorf("the table is %s, want %s", got, table)
	}
	if got := d.parts()["xl/calcChain.xml"]; got != "" {
		t.Errorf("got the stale chain %s, want none", got)
	}
	if next.Notes != nil {
		t.Errorf("got the notes %v, want none", next.Notes)
	}
}

func TestNoRowMovesIntoOrOutOfARangeThatIsPointedAt(t *testing.T) {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 2, 2))); err != nil {
		t.Fatal(err)
	}
	// Each holds on to row 5, which is R4.
	for name, hold := range map[string]func(*excelize.File) error{
		"a formula":       func(f *excelize.File) error { return f.SetCellFormula("Roster", "B1", "amrs!$G$5") },
		"its own formula": func(f *excelize.File) error { return f.SetCellFormula("AMRs", "A20", "SUM(G5:G5)") },
		"a name": func(f *excelize.File) error {
			return f.SetDefinedName(&excelize.DefinedName{Name: "VIP", RefersTo: "AMRs!$5:$5"})
		},
		"a comment":     func(f *excelize.File) error { return f.AddComment("AMRs", excelize.Comment{Cell: "A5", Text: "call"}) },
		"a list beside": func(f *excelize.File) error { return f.SetCellStr("AMRs", "M5", "legend") },
		"a picture": func(f *excelize.File) error {
			return f.AddPictureFromBytes("AMRs", "I5", &excelize.Picture{Extension: ".png", File: picture.Bytes()})
		},
		"a chart": func(f *excelize.File) error {
			return f.AddChart("Roster", "C3", &excelize.Chart{Type: excelize.Line, Series: []excelize.ChartSeries{{Values: "AMRs!$G$5"}}})
		},
		"a drop-down": func(f *excelize.File) error {
			return f.AddDataValidation("AMRs", &excelize.DataValidation{Sqref: "I5 I2:I900"})
		},
		"a conditional format": func(f *excelize.File) error {
			return f.SetConditionalFormat("AMRs", "A5:B5", []excelize.ConditionalFormatOptions{{Type: "duplicate", Criteria: "="}})
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newTracker(t, alternating(6, "")...)
			d.edit(hold)
			next := d.turn(NextDayOptions{})
			d.wantColumn("AMRs", 1, "R2,,,R4,R6")
			d.wantIn(messages(next.Notes), "2 empty rows")
		})
	}
}

func TestWhatStandsBesideARemovedRowStaysAndAFormulaOnItIsNamed(t *testing.T) {
	d := newTracker(t, alternating(2, "mine")...)
	d.typeIn("AMRs", "M2", "legend")
	d.fill("Roster", ",=AMRs!G2")
	next := d.turn(NextDayOptions{})
	d.wantColumn("AMRs", 9, ",mine")
	d.wantColumn("AMRs", 13, "legend")
	d.wantIn(messages(next.Notes), "Roster!B1 the formula in Roster!B1 points at a row of AMRs")
}

func TestMergedCellsShrinkToTheRowsThatStay(t *testing.T) {
	d := newTracker(t, alternating(5, "")...)
	d.typeIn("AMRs", "I2", "1st Brigade")
	d.edit(func(f *excelize.File) error {
		d.must(f.MergeCell("AMRs", "I6", "J6"))
		d.must(f.MergeCell("AMRs", "C2", "C3"))
		return f.MergeCell("AMRs", "I2", "I5")
	})
	d.wantLegs(d.turn(NextDayOptions{}), "R2.1 0800 2", "R4.1 0800 4")
	merges, err := d.view().GetMergeCells("AMRs")
	d.must(err)
	d.wantIn(fmt.Sprint(merges), "[I2:I3 1st Brigade]", "I6:J6")
	if len(merges) != 2 {
		t.Errorf("got the merges %v, want 2", merges)
	}
}

func TestAResultSheetThatAFormulaPointsAtWaitsForTheNewPlan(t *testing.T) {
	d := newTracker(t, alternating(2, "")...)
	d.fill("Roster", ",=Schedule!A5")
	d.turn(NextDayOptions{Plan: d.solve()})
	if got := d.text("Schedule"); got != awaitingPlan {
		t.Errorf("Schedule holds %q, want %q", got, awaitingPlan)
	}
	if slices.Contains(d.tabs(), "Summary") {
		t.Error("Summary is kept, though no formula points at it")
	}
	d.wantWarnings(0)
	d.wantNoEdits()
	d.solve()
	d.wantIn(d.text("Schedule"), "R2", "Version 1")
}

func TestMacrosGoWithTheNextDayIfItsNameAllows(t *testing.T) {
	for extension, wantMacros := range map[string]bool{"": true, ".xlsx": false} {
		d := newTracker(t, requestHeadings)
		d.attach("vbaProject", "vbaProject.bin", "macros")
		d.patch("[Content_Types].xml", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml", "application/vnd.ms-excel.sheet.macroEnabled.main+xml")
		next := d.turn(NextDayOptions{Extension: extension})
		if kept := d.parts()["xl/vbaProject.bin"] == "macros"; kept != wantMacros {
			t.Errorf("as %q, the macros are kept: got %v, want %v", extension, kept, wantMacros)
		}
		if got := d.open().Extension(); (got == ".xlsm") != wantMacros {
			t.Errorf("as %q, the extension is %s, want .xlsm only with macros", extension, got)
		}
		if (next.Notes == nil) != wantMacros {
			t.Errorf("as %q, got the notes %v, want some only if the macros are lost", extension, next.Notes)
		}
	}
}
