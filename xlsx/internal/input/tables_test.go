package input

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
)

func TestEverySpellingNamesItsOwnColumn(t *testing.T) {
	groups := [][]*schema.Column{schema.SettingRows()}
	for _, sheet := range schema.AllSheets() {
		groups = append(groups, sheet.Columns)
	}
	for _, columns := range groups {
		words := vocabularyOf(columns)
		for _, column := range columns {
			for _, spelling := range append([]string{column.Heading}, column.Synonyms...) {
				if found, _ := words.find(strings.ToUpper(spelling)); found.column != column {
					t.Errorf("%q is not read as %s", spelling, column.Heading)
				}
			}
		}
	}
}

func TestSheets(t *testing.T) {
	rename := func(from, to string) func(workbook) { return func(w workbook) { w.must(w.SetSheetName(from, to)) } }
	run(t, map[string]scenario{
		"another case":     {edit: rename("Flight Times", "2. FLIGHT_TIMES ")},
		"a synonym":        {edit: rename("AMRs", "Requests")},
		"misspelt":         {edit: rename("Teams", "Taems"), problems: list(`error Teams! If "Taems" is meant`)},
		"no HLZs":          {edit: rename("HLZs", "Map"), problems: list("error HLZs! no sheet")},
		"no priorities":    {edit: rename("Priorities", "List"), problems: list("error Priorities! no sheet")},
		"a copy":           {typed: list("AMRs (2)!A1 AMR"), problems: list("notice AMRs (2)!A1 not read")},
		"no date":          {typed: list("Settings!A2 |"), problems: list("error Settings!A2 Mission date is missing")},
		"bare settings":    {typed: list("Settings!A1 Period|10"), change: func(d *model.Day) { d.Settings.Period = 10 }},
		"a setting twice":  {typed: list("Settings!A3 mission date|16MAR27"), problems: list("error Settings!A3 row 2 already")},
		"misspelt setting": {typed: list("Settings!A3 Peroid|10"), problems: list("warning Settings!A3 Did you mean Period (min)?")},
		"a broken period":  {typed: list("Settings!A3 Period (min)|7.5"), problems: list("error Settings!B3 whole number")},
		"a long period":    {typed: list("Settings!A3 Period (min)|1:00"), problems: list("error Settings!B3 from 1 to 30")},
		"every setting": {typed: list("Settings!A3 Passenger cost per hour|1,2\nUnit|A&B\nBanner|DRAFT\nWrite PDF|y\nPassenger weight (kg)|100\nIssued version|v3\nNow|0100\nMove price|0"),
			change: func(d *model.Day) {
				s := &d.Settings
				s.PassengerCost, s.Unit, s.Banner, s.WritePDF, s.PassengerWeight = model.PerHour(1.2), "A&B", "DRAFT", true, 221
				s.IssuedVersion, s.Now, s.MovePrice = 3, new(model.Time(1500)), new(model.Score(0))
			}},
	})
	foreign := scenario{edit: func(w workbook) {
		for _, sheet := range []string{"HLZs", "AMRs", "Flight Times"} {
			w.must(w.DeleteSheet(sheet))
		}
	}}.read(t)
	if foreign.IsLiftplan {
		t.Error("Settings, Teams and Priorities alone are taken for our workbook")
	}
	if foreign.Day != nil {
		t.Errorf("somebody else's workbook gives the day %+v, want none", foreign.Day)
	}
	if !(scenario{}).read(t).IsLiftplan {
		t.Error("the paper day is taken for somebody else's workbook")
	}
}

func TestHeadings(t *testing.T) {
	run(t, map[string]scenario{
		"line breaks and marks": {typed: list("AMRs!A1 AMR No.|LEG #|Pri*|PZ|LZ|Earliest¶dep. (local)|Latest arrival time|No. of PAX")},
		"another unit":          {typed: list("Teams!H1 Endurance (hrs)\n2\n120 min")},
		"a row of units": {edit: func(w workbook) {
			w.must(w.InsertRows("Teams", 2, 1))
			w.put("Teams", "E2", "HHMM|local|hrs|(hrs)|min\n0600|1600|8|2\n1800|0200|8|2")
		}},
		"an unknown unit":       {typed: list("Teams!H1 Endurance (nm)"), problems: list("error Teams!H1 Endurance (min)")},
		"misspelt and required": {typed: list("AMRs!C1 Priorty"), problems: list(`error AMRs!C1 If "Priorty" is meant`)},
		"missing":               {typed: list("AMRs!H1 Heads"), problems: list("error AMRs!A1 no column is headed Pax")},
		"misspelt and optional": {typed: list("AMRs!I1 Decisoin|Approved by|Cargo (tons)"), problems: list("notice AMRs!I1 meant as Decision", "notice AMRs!K1 meant as Cargo (lb)")},
		"a team's own priority": {typed: list("Teams!L1 Priority\n1\n2"), problems: list("warning Teams!L2 meant as Priorities")},
		"twice":                 {typed: list("AMRs!I1 PAX\n9"), problems: list("error AMRs!I1 H1")},
		"a synonym beside it":   {typed: list("AMRs!I1 Destination\nKabul"), problems: list("notice AMRs!I1 To is taken from")},
		"two rows": {edit: func(w workbook) {
			w.must(w.InsertRows("AMRs", 1, 1))
			w.put("AMRs", "A1", "AMR|||Route||Window||Pax\n")
			w.put("AMRs", "H2", "")
			w.must(w.MergeCell("AMRs", "A1", "A2"))
			w.must(w.MergeCell("AMRs", "F1", "G1"))
		}},
		"sorted in among the rows": {typed: list("Priorities!A1 3|1000|\n1|3000\n2|2000\nPriority|Value"),
			problems: list("error Priorities!A1 above the headings", "error Priorities!A2 above", "error Priorities!A3 above",
				"error AMRs!C2 lists none", "error AMRs!C3 lists none", "error AMRs!C4 lists none")},
	})
}

func TestRows(t *testing.T) {
	strike := func(w workbook) {
		style, err := w.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		w.must(err)
		w.must(w.SetCellStyle("AMRs", "A4", "H4", style))
	}
	run(t, map[string]scenario{
		"accents as one letter":   {typed: list("Teams!A2 E\u0301quipe"), change: func(d *model.Day) { d.Teams[0].Name = "Équipe" }},
		"a bad rank is one error": {typed: list("Priorities!A2 top"), problems: list("error Priorities!A2 whole")},
		"totals":                  {typed: list("AMRs!G6 Total pax:|#14", "Teams!A4 TOTAL||41", "HLZs!A6 Total|1", "Priorities!A5 Sum|6000", "AMRs!H7 =SUM(H2:H4)")},
		"not a total":             {typed: list("AMRs!A4 Total Force"), change: func(d *model.Day) { d.AMRs[1].ID = "Total Force" }},
		"headings again":          {typed: list("AMRs!A6 AMR|Leg|Priority|From|To|Earliest departure|Latest arrival|Pax")},
		"spare rows":              {typed: list("AMRs!A5 |1\n#0||#0|#0\n-|-|-")},
		"notes":                   {typed: list("AMRs!A7 Prepared by the S3", "HLZs!A7 Note: fuel is JP-8"), problems: list("warning HLZs!A7 note", "warning AMRs!A7 row 7 is left out")},
		"only begun":              {typed: list("AMRs!A5 R3||1|Alpha"), problems: list("error AMRs!E5 To is blank", "error AMRs!H5 Pax is blank")},
		"hidden":                  {edit: func(w workbook) { w.must(w.SetRowVisible("AMRs", 3, false)); w.must(w.SetRowVisible("AMRs", 4, false)) }, problems: list("warning AMRs!A3 rows 3-4 (R1 and R2) are hidden")},
		"struck through":          {edit: strike, problems: list("warning AMRs!A4 row 4 (R2) is struck")},
		"merged values":           {typed: list("Teams!D3 "), edit: func(w workbook) { w.must(w.MergeCell("Teams", "D2", "D3")) }},
		"a merged mistake":        {typed: list("Teams!D2 Alfa"), edit: func(w workbook) { w.must(w.MergeCell("Teams", "D2", "D3")) }, problems: list("error Teams!D2 Alfa")},
		"struck in part": {edit: func(w workbook) {
			w.must(w.SetCellRichText("AMRs", "H4", []excelize.RichTextRun{{Text: "1", Font: &excelize.Font{Strike: true}}, {Text: "0"}}))
		}, problems: list("warning AMRs!H4 struck"), change: func(d *model.Day) { d.AMRs[1].Legs[0].Pax = 10 }},
		"never calculated": {typed: list("AMRs!G4 =F4+200"), problems: list("error AMRs!G4 never been calculated")},
		"a stand-in zero": {edit: func(w workbook) {
			w.must(w.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
			w.must(w.SetCellValue("Teams", "J2", 0))
			w.must(w.SetCellFormula("Teams", "J2", "5+5"))
		}, problems: list("error Teams!J2 never been calculated")},
		"only a remark is lost": {typed: list("AMRs!I1 Remarks\n=A1"), problems: list("warning AMRs!I2 never been calculated")},
		"all in one run": {typed: list("HLZs!B2 maybe", "Flight Times!C2 0", "Teams!C2 many", "Priorities!B2 -1", "AMRs!D2 Alpah|Bravo|TBD|1000|0"),
			problems: list("error HLZs!B2 Yes", "error Flight Times!C2 0 minutes", "error Teams!C2 whole", "error Priorities!B2 from 0",
				"error AMRs!D2 Did you mean Alpha?", "error AMRs!F2 TBD", "error AMRs!H2 no passengers")},
	})
}

func TestFuel(t *testing.T) {
	run(t, map[string]scenario{
		"only ticks":          {typed: list("HLZs!B2 ✓\n\n")},
		"only crosses":        {typed: list("HLZs!B2 x\n\n")},
		"ticks and crosses":   {typed: list("HLZs!B2 ✓\nX\nX")},
		"Yes and crosses":     {typed: list("HLZs!B2 Yes\nX\nYes"), problems: list("error HLZs!B3 could mean")},
		"a blank among words": {typed: list("HLZs!B3 "), problems: list("error HLZs!B3 blank")},
	})
}

func TestLimits(t *testing.T) {
	rows := func(count int, format string) string {
		lines := make([]string, count)
		for i := range lines {
			lines[i] = fmt.Sprintf(format, i)
		}
		return strings.Join(lines, "\n")
	}
	run(t, map[string]scenario{
		"HLZs":  {typed: list("HLZs!A5 " + rows(498, "H%d|No")), problems: list("error HLZs!A502 500 HLZs")},
		"teams": {typed: list("Teams!A4 " + rows(199, "T%d|UH-60")), problems: list("error Teams!A202 200 teams")},
		"legs":  {typed: list("AMRs!A5 " + rows(2998, "A%d||1")), problems: list("error AMRs!A3002 3000 legs")},
	})
}
