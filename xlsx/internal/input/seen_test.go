package input

import (
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
)

// format gives a block of cells, such as "AMRs!F4:G4", a number format.
func format(block, code string) func(workbook) {
	return func(w workbook) {
		style, err := w.NewStyle(&excelize.Style{CustomNumFmt: &code})
		w.must(err)
		sheet, refs, _ := splitEdit(block)
		w.must(w.SetCellStyle(sheet, refs[:2], refs[len(refs)-2:], style))
	}
}

// above puts a row over a sheet's headings, and merges the blocks given in pairs of corners.
func above(sheet, row string, corners ...string) func(workbook) {
	return func(w workbook) {
		w.must(w.InsertRows(sheet, 1, 1))
		w.put(sheet, "A1", row)
		for i := 0; i < len(corners); i += 2 {
			w.must(w.MergeCell(sheet, corners[i], corners[i+1]))
		}
	}
}

// linked makes a cell a formula whose stored value is 0.
func linked(sheet, ref, formula string) func(workbook) {
	return func(w workbook) {
		w.must(w.SetCellValue(sheet, ref, 0))
		w.must(w.SetCellFormula(sheet, ref, formula))
	}
}

func all(edits ...func(workbook)) func(workbook) {
	return func(w workbook) {
		for _, edit := range edits {
			edit(w)
		}
	}
}

func TestAUnitOrZoneOutsideTheHeading(t *testing.T) {
	const offset, inZulu = "Settings!A3 UTC offset|2", "AMRs!F2 0600|0800\n1100|1300\n0700|0900"
	local := func(d *model.Day) { d.Settings.UTCOffset = new(model.Minutes(120)) }
	zulu := func(edit func(workbook), problems ...string) scenario {
		return scenario{typed: list(offset, inZulu), edit: edit, problems: problems, change: local}
	}
	notZulu := func(edit func(workbook), problems ...string) scenario {
		return scenario{typed: list(offset), edit: edit, problems: problems, change: local}
	}
	kilograms := func(edit func(workbook), problems ...string) scenario {
		return scenario{typed: list(onR2("Cargo", "#1000"), "Teams!L1 Payload (lb)\n9000\n9000"), edit: edit, problems: problems,
			change: func(d *model.Day) { d.AMRs[1].Legs[0].Cargo, d.Teams[0].Payload, d.Teams[1].Payload = 2205, 9000, 9000 }}
	}
	run(t, map[string]scenario{
		"Zulu in the format":     {typed: list(offset, "AMRs!F4 #700|#0.375"), edit: all(format("AMRs!F4", `0000"Z"`), format("AMRs!G4", `hh:mm\Z`)), change: local},
		"in a title":             zulu(above("AMRs", "ALL TIMES ZULU", "A1", "H1"), "notice AMRs!A1 read in Zulu"),
		"in a title's brackets":  zulu(above("AMRs", "AMR tracker (UTC)"), "notice AMRs!A1 read in Zulu"),
		"beside a label":         zulu(above("AMRs", "Time zone:|Zulu"), "notice AMRs!B1 read in Zulu"),
		"over the times":         zulu(above("AMRs", "|||Route||Window (Z)||Load", "F1", "G1"), "notice AMRs!F1 read in Zulu"),
		"centred over them":      zulu(above("AMRs", "|||||Zulu"), "notice AMRs!F1 read in Zulu"),
		"in a note below":        zulu(func(w workbook) { w.put("AMRs", "A7", "Note: all times are Zulu") }, "warning AMRs!A7 note", "notice AMRs!A7 read in Zulu"),
		"in the format of text":  zulu(format("AMRs!F2:G4", `@"Z"`)),
		"in a note at the side":  zulu(func(w workbook) { w.put("AMRs", "K3", "All times Zulu") }, "notice AMRs!K3 read in Zulu"),
		"in a footnote":          zulu(func(w workbook) { w.put("AMRs", "A7", "* Times Zulu") }, "warning AMRs!A7 note", "notice AMRs!A7 read in Zulu"),
		"said of everything":     zulu(above("AMRs", "Requests for Monday (all Z)"), "notice AMRs!A1 read in Zulu"),
		"spelt out":              zulu(above("AMRs", "Coordinated Universal Time"), "notice AMRs!A1 read in Zulu"),
		"in a heading's pattern": zulu(func(w workbook) { w.put("AMRs", "F1", "NET (HHMMZ)|NLT (hh:mmZ)") }),
		"denied":                 notZulu(above("AMRs", "Do not use Zulu times")),
		"in a column of its own": notZulu(func(w workbook) { w.put("AMRs", "I1", "Zone\nL\nZ\nL") }, "warning AMRs!I3 a zone or a unit"),
		"a task force":           notZulu(above("AMRs", "Task Force Zulu, as of 141800Z")),
		"over other columns":     notZulu(above("AMRs", "||||||||Zulu")),
		"local, with its offset": notZulu(above("AMRs", "All times local (UTC+2)")),
		"an offset in a heading": notZulu(func(w workbook) { w.put("AMRs", "F1", "NET (UTC+2)") }),
		"both":                   notZulu(above("AMRs", "Pickup times local, drop-off times Zulu"), "error AMRs!A1 could mean local or Zulu"),
		"Zulu time":              zulu(above("AMRs", "Zulu time throughout"), "notice AMRs!A1 read in Zulu"),
		"Zulu, with its offset":  zulu(above("AMRs", "All times Zulu (local = Z+2)"), "notice AMRs!A1 read in Zulu"),
		"a conversion":           notZulu(above("AMRs", "Zulu time is local -2")),
		"the other way":          notZulu(above("AMRs", "Local time is Zulu +2")),
		"a time of writing":      notZulu(above("AMRs", "As of 1400 Zulu time")),
		"tons above":             kilograms(above("AMRs", "|||||||Seats|Tons"), "error AMRs!I1 pounds or kilograms"),
		"among the settings":     notZulu(func(w workbook) { w.put("Settings", "A4", "Time zone|Zulu") }, "warning Settings!A4 still read as local"),
		"ISO with offsets":       {typed: list(offset, "AMRs!F4 2027-03-15T09:00:00+02:00|2027-03-15T04:00:00.000-05:00"), change: local},
		"a date in Zulu":         {typed: list(offset, "AMRs!I1 Flight date\n2027-03-14T22:00:00Z"), change: local},

		"kilograms in the format": kilograms(format("AMRs!I4", `#,##0 "kg"`)),
		"as a currency":           kilograms(format("AMRs!I4", `#,##0 [$kg-407]`)),
		"in a title's words":      kilograms(above("AMRs", "Weights in kg"), "notice AMRs!A1 read in kilograms"),
		"tons in the format":      kilograms(format("AMRs!I4", `0 "tons"`), `error AMRs!I4 "1000 tons"`),
		"tons in the heading":     {typed: list(onR2("Cargo (tons)", "#2")), problems: list("warning AMRs!I4 meant as Cargo (lb)")},
		"hours in the format":     {typed: list("Teams!H2 #2\n#200"), edit: all(format("Teams!H2", `0.0 "hrs"`), format("Teams!H3", `0"+"00`))},
		"minutes and seconds":     {typed: list("Flight Times!C2 #0.001041667"), edit: format("Flight Times!C2", "mm:ss"), problems: list("error Flight Times!C2 90 seconds")},
		"a corner's last word":    {typed: list("Flight Times!A1 Range NM"), problems: list("error Flight Times!A1 must be minutes")},
		"a note on distances":     {typed: list("Flight Times!A7 All distances were checked by the S2")},
		"under the matrix":        {typed: list("Flight Times!A7 All figures in nautical miles"), problems: list("error Flight Times!A7 must be minutes")},
		"hours above":             {typed: list("Teams!H1 Endurance\n2\n2"), edit: above("Teams", "|||||||Hours|Minutes"), problems: list("notice Teams!H1 read in hours")},
	})
}

func TestHeadingsInTwoRows(t *testing.T) {
	const lower, rows = "AMRs!D1 Location|Time|Location|Time", "AMRs!D2 Alpha|0800|Bravo|1000\nBravo|1300|Alpha|1500\nAlpha|0900|Charlie|1100"
	run(t, map[string]scenario{
		"merged":           {typed: list(lower, rows), edit: above("AMRs", "|||Pickup||Drop-off", "D1", "E1", "F1", "G1")},
		"not merged":       {typed: list(lower, rows), edit: above("AMRs", "|||Departure||Arrival||Load")},
		"the others above": {typed: list("AMRs!A1 |||Location|Time|Location|Time|", rows), edit: above("AMRs", "AMR|Leg|Priority|Pickup||Drop-off||Pax")},
		"a return": {typed: list(onR2("NET|NLT", "1400|1600")), edit: above("AMRs", "|||Outbound|||||Return", "I1", "J1"), change: r2(func(a *model.AMR) {
			a.Legs = append(a.Legs, model.Leg{Number: 2, From: "Charlie", To: "Alpha", Window: between(1400, 1600), Pax: 6})
		})},
	})
}

func TestWhatCannotBeSeen(t *testing.T) {
	const requests = "!A1 AMR|Priority|From|To|NET|NLT|Pax\nR2|2|Alpha|Charlie|0900|1100|6"
	onlyR2 := func(d *model.Day) { d.AMRs = d.AMRs[1:] }
	hide := func(w workbook) { w.must(w.SetSheetVisible("AMRs", false)) }
	clock := format("AMRs!F4:G4", "h:mm")
	run(t, map[string]scenario{
		"today behind a time":         {typed: list("AMRs!F4 #46461.375|#46461.458333333"), edit: clock},
		"another day behind it":       {typed: list("AMRs!F4 #46459.375|#46459.458333333"), edit: clock, problems: list("error AMRs!F4 also holds the date 13MAR27")},
		"behind the end only":         {typed: list("AMRs!G4 #46462.458333333"), edit: clock, problems: list("error AMRs!G4 also holds the date 16MAR27")},
		"a date column decides":       {typed: list("AMRs!F4 #46459.375|#46459.458333333|6|15MAR27", "AMRs!I1 Flight date"), edit: clock},
		"behind Now":                  {typed: list("Settings!A3 Now|#46459.5"), edit: format("Settings!B3", "h:mm"), problems: list("error Settings!B3 13MAR27")},
		"1 January 1900":              {typed: list("AMRs!F4 #1.375|1900-01-01T11:00:00"), edit: clock},
		"a time behind a date":        {typed: list("AMRs!F4 #46461.375"), edit: format("AMRs!F4", "d-mmm"), problems: list("warning AMRs!F4 also holds the time 0900")},
		"a format that hides all":     {typed: list("AMRs!F4 #900"), edit: format("AMRs!F4", ";;;"), problems: list("warning AMRs!F4 looks blank")},
		"a link to an empty cell":     {typed: list("HLZs!C1 Opens", "My list!A1 x"), edit: linked("HLZs", "C3", "'My list'!$D$3")},
		"to an empty AMR":             {typed: list("List!A1 x"), edit: all(linked("AMRs", "A3", "List!A3"), linked("AMRs", "C3", "List!C3"))},
		"a lookup that shows nothing": {typed: list("HLZs!C1 Opens"), edit: all(linked("HLZs", "C3", "VLOOKUP(A3,X:Z,2,0)"), format("HLZs!C3", "hhmm;;"))},
		"a lookup that shows 0": {typed: list("AMRs!F4 2200"), edit: linked("AMRs", "G4", "[1]Sheet1!G4"), problems: list("warning AMRs!G4 also gives for an empty cell"),
			change: r2Leg(func(l *model.Leg) { l.Window = between(2200, 2400) })},
		"a link to a real 0": {typed: list("List!A1 #0"), edit: linked("Teams", "J2", "List!A1"), change: func(d *model.Day) { d.Teams[0].Turn = 0 }},
		"a figure that is needed": {typed: list("List!A1 #0"), edit: linked("Teams", "J2", "List!A2"), problems: list("warning Teams!J2 fetches an empty cell"),
			change: func(d *model.Day) { d.Teams[0].Turn = 0 }},
		"a hidden column": {typed: list(onR2("Can split", "Yes")), edit: func(w workbook) { w.must(w.SetColVisible("AMRs", "I", false)) },
			problems: list("warning AMRs!I4 is hidden"), change: r2Leg(func(l *model.Leg) { l.CanSplit = true })},
		"a hidden rival":        {typed: list("AMRs!I1 Passengers\n5\n5\n7"), edit: func(w workbook) { w.must(w.SetColVisible("AMRs", "H", false)) }, problems: list("warning AMRs!I1 hidden column at H1")},
		"a hidden year":         {typed: list(onR2("Flight date", "#46096")), edit: format("AMRs!I4", "d-mmm"), problems: list("warning AMRs!F4 same day of another year"), change: withoutR2},
		"a hidden sheet alone":  {edit: hide},
		"beside a synonym":      {typed: list("AMR tracker" + requests), edit: hide, problems: list("warning AMR tracker!A1 which is hidden"), change: onlyR2},
		"beside any other name": {typed: list("Monday" + requests), edit: hide, problems: list("warning Monday!A1 name this one AMRs")},
		"beside a copy of the matrix": {typed: list("Flight Times (2)!A1 From / To|Alpha|Bravo\nAlpha||50"), edit: func(w workbook) { w.must(w.SetSheetVisible("Flight Times", false)) },
			problems: list("warning Flight Times (2)!A1 which is hidden")},
		"an empty sheet":              {typed: list("Requests"+requests, "AMRs!A2 |||||||\n|||||||\n|||||||"), problems: list("warning Requests!A1 which is empty"), change: onlyR2},
		"two that are filled":         {typed: list("Requests" + requests), problems: list("warning Requests!A1 only AMRs is")},
		"a return past the day's end": {typed: list("AMRs!F3 |0430 (+1)"), problems: list("warning AMRs!G3 rest of R1 is planned"), change: func(d *model.Day) { d.AMRs[0].Legs = d.AMRs[0].Legs[:1] }},
	})
}

func TestAnExampleIsNeverPlanned(t *testing.T) {
	const e = schema.ExampleMark
	run(t, map[string]scenario{
		"a whole row":            {typed: list("AMRs!A5 " + e + "A1||" + e + "1|" + e + "Alpha|" + e + "Bravo|||" + e + "4")},
		"typed over":             {typed: list(onR2("Remarks", e+"Two dogs"))},
		"half typed over":        {typed: list("AMRs!H4 " + e + "4"), problems: list("error AMRs!H4 Pax is blank")},
		"the planner's own e.g.": {typed: list(onR2("Remarks", "e.g. dogs")), change: r2Leg(func(l *model.Leg) { l.Remarks = "e.g. dogs" })},
	})
}

func TestColumnsThatAreNotRead(t *testing.T) {
	warned := func(typed string, problems ...string) scenario {
		return scenario{typed: list(typed), problems: problems}
	}
	run(t, map[string]scenario{
		"times":                   warned(onR2("RTB pickup time", "#1900"), "warning AMRs!I4 has times in row 4 (R2)"),
		"times, by their look":    warned(onR2("VIP", "14:30"), "warning AMRs!I4 has times"),
		"with no heading":         warned(onR2("", "1430L"), "warning AMRs!I4 a column with no heading"),
		"a team's lunch":          warned("Teams!L1 Lunch\n1200-1300", "warning Teams!L2 add a Break"),
		"dates":                   warned("AMRs!I1 Wanted\n15MAR27\n15MAR27\n18MAR27", "warning AMRs!I4 head it Flight date"),
		"days of the week":        warned("AMRs!I1 Frequency\nDaily\nMon\nTue, Thu", "warning AMRs!I4 than Monday"),
		"a round trip":            warned("AMRs!I1 Round trip?\nYes\nYes\nYes", "warning AMRs!I4 Only one way"),
		"a tick for no":           warned("AMRs!I1 No-go|Weather cancel\nX\n\n|Yes", "warning AMRs!I2 Do not fly", "warning AMRs!J4 Do not fly"),
		"HLZs":                    warned(onR2("Via", "bravo"), "warning AMRs!I4 names of HLZs"),
		"a weight":                warned(onR2("Cargo (lb)|Baggage", "|800"), "warning AMRs!J4 move its values"),
		"a tick":                  warned("AMRs!I1 Cancelled?\nNo\n\n✓", "warning AMRs!I4 Do not fly"),
		"statuses":                warned("AMRs!I1 Status\nPending\nApproved\nApproved if weather holds", `warning AMRs!I2 "Pending"`, "warning AMRs!I4 row 4 (R2)"),
		"a missing status":        warned("AMRs!I1 CDR approval\nYes", "warning AMRs!I4 is blank"),
		"by what it holds":        warned("AMRs!I1 S3\nApproved\nApproved\nReturned", "warning AMRs!I4 Returned"),
		"a team's status":         warned("Teams!L1 Status\nFMC\nNMC", "warning Teams!L3 add a Down"),
		"a further stop":          warned("AMRs!I1 Route\nAlpha - Bravo - Alpha\n\nAlpha > Bravo > Charlie", "warning AMRs!I4 a further stop"),
		"a changed time":          warned(onR2("Updated pickup time", "1013"), "warning AMRs!I4 has times"),
		"more passengers":         warned(onR2("Extra pax", "#3"), "warning AMRs!I4 Only Pax"),
		"a tick to skip":          warned(onR2("Duplicate", "X"), "warning AMRs!I4 Do not fly"),
		"hedged approvals":        warned("AMRs!I1 Status\nApproved (CDR)\nApproved on 12 Mar then withdrawn\nApproved on condition of weather", "warning AMRs!I3 withdrawn", "warning AMRs!I4 condition"),
		"a note on an HLZ":        warned("HLZs!C1 NOTAM\n\nClosed for works", "warning HLZs!C3 To shut the HLZ"),
		"a team's remark":         {typed: list("Teams!L1 Remarks\nDown for maintenance"), problems: list("warning Teams!L2 add a Down"), change: func(d *model.Day) { d.Teams[0].Remarks = "Down for maintenance" }},
		"a unit's paperwork":      warned(onR2("Company|Cost code|Last update|As of|Route", "Bravo|1200|15MAR27|15MAR27|Alpha to Charlie")),
		"in a remark":             {typed: list(onR2("Remarks", "CNX per S3")), problems: list("warning AMRs!I4 only printed"), change: r2Leg(func(l *model.Leg) { l.Remarks = "CNX per S3" })},
		"set aside already":       {typed: list(onR2("Status|Decision", "Denied|Do not fly")), change: r2(func(a *model.AMR) { a.Decision = model.DoNotFly })},
		"marked as the planner's": warned(onR2("Status (mine)|Via (Mine)", "Denied|Bravo")),
		"a tracker's paperwork": warned(onR2("Phone|Ext|Date received|Created|Modified|Approved by|Manifest status|Start time|Bags|Actual departure|Purpose",
			"555-1200|1230|15MAR27|2027-03-14 08:00|2027-03-15 06:10|Smith|Pending|2027-03-12 09:00|#1200|0905|Routine")),
	})
}
