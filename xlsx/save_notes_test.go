package xlsx

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/model"
)

// inspect does what Excel's Document Inspector does: it removes hidden sheets, hidden names, headers and footers.
func (d *desk) inspect() {
	d.edit(func(f *excelize.File) error { return f.DeleteSheet(memoryName) })
	hidden := regexp.MustCompile(`<definedName [^>]*hidden=[^>]*>[^<]*</definedName>|(?s)<headerFooter.*</headerFooter>`)
	d.editParts(func(parts map[string]string) {
		for name, content := range parts {
			if strings.HasSuffix(name, ".xml") {
				parts[name] = hidden.ReplaceAllString(content, "")
			}
		}
	})
}

func (d *desk) wantKeptAfterManyRuns(path string, content []byte) {
	d.Helper()
	for range 4 {
		d.wantNoNotes(d.plan("A"))
	}
	d.wantBackup(path, content)
}

func TestEveryResultSheetIsKnownAfterDocumentInspector(t *testing.T) {
	d := newDesk(t, "Mine", "Summary", "Route planning", "Map")
	d.plan("A")
	results := d.resultsFor("A", "B/2", "A team with a name too long for a tab")
	results.Day.HLZs[0].Position, results.Day.HLZs[1].Position = &model.Position{Latitude: 35, Longitude: -116}, &model.Position{Latitude: 35.2, Longitude: -116.3}
	results.Baseline, results.Alternatives = &results.History[0], []model.Edition{*results.Edition}
	results.Alternatives[0].Alternative = &model.Alternative{Name: "Most value"}
	day := model.OutlookDay{Day: results.Day, Plan: &results.Edition.Plan, Unmoved: results.Day, UnmovedPlan: &results.Edition.Plan}
	results.Outlook = &model.Outlook{Days: []model.OutlookDay{day}}
	d.save(results)
	names := func() (names []string) {
		for _, sheet := range resultSheets(d.open().book) {
			names = append(names, sheet.Name)
		}
		return names
	}
	ours := names()
	d.inspect()
	if got := names(); !slices.Equal(got, ours) {
		t.Fatalf("knew %q, want %q", got, ours)
	}
	d.wantWarnings(1)
	if got := d.open().LostVersion(); got != 2 {
		t.Errorf("the lost version is %d, want 2", got)
	}
	d.wantNoEdits()
	inspected := d.bytes()
	saved := d.plan("A")
	for _, tab := range d.tabs() {
		text := d.text(tab)
		if strings.Contains(text, "For B") {
			t.Errorf("%s still shows the old plan: %q", tab, text)
		}
		if slices.Contains([]string{"Summary", "Route planning", "Map"}, tab) && text != tab {
			t.Errorf("the planner's %s holds %q, want it unchanged", tab, text)
		}
	}
	d.wantKeptAfterManyRuns(saved.Backup, inspected)
}

func TestAnOldCardBesideNewOnesIsWarnedOfUntilItIsRenamed(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A", "B")
	d.patch("xl/workbook.xml", `"`+d.open().book.Sheet("Route B").Label(markName)+`"`, `""`)
	d.plan("A")
	d.wantIn(d.text("Problems"), `an earlier plan is still shown on "Route B"`)
	d.edit(func(f *excelize.File) error { return f.SetSheetName("Route B", "Route B as briefed") })
	if warnings := d.open().Warnings(); warnings != nil {
		t.Errorf("got %v", warnings)
	}
}

func TestAFormulaOnASheetThatGoesIsNamed(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A", "B")
	d.fill("Mine", `,='route b'!A2,='Route A'!A2,="'Route B'!A2",='[1]Route B'!A2`)
	before := d.bytes()
	saved := d.plan("A")
	if len(saved.Notes) != 1 {
		t.Fatalf("got the notes %v", saved.Notes)
	}
	d.wantIn(messages(saved.Notes), `Mine!B1 the formula in Mine!B1 points at the sheet "Route B"`)
	d.wantKeptAfterManyRuns(saved.Backup, before)
}

func TestExcelRecalculatesWhenASheetGoesOrIsStamped(t *testing.T) {
	for name, run := range map[string]func(*desk){"goes": func(d *desk) { d.plan("A") }, "is stamped": func(d *desk) { d.fail() }} {
		d := newDesk(t, "Mine")
		d.plan("A", "B")
		d.fill("Mine", `,='Route B'!A1`)
		if run(d); !strings.Contains(d.parts()["xl/workbook.xml"], `fullCalcOnLoad="1"`) {
			t.Errorf("no recalculation when the sheet %s", name)
		}
	}
}

func TestASignatureThatBreaksIsToldOfOnceAndItsBackupKept(t *testing.T) {
	const kind = "http://schemas.openxmlformats.org/package/2006/relationships/digital-signature/"
	d := newDesk(t, "Mine")
	d.patch("_rels/.rels", "</Relationships>", `<Relationship Id="s" Type="`+kind+`origin" Target="_xmlsignatures/origin.sigs"/></Relationships>`)
	for _, signer := range []string{"first", "second"} {
		d.editParts(func(parts map[string]string) {
			parts["_xmlsignatures/origin.sigs"], parts["_xmlsignatures/sig1.xml"] = "", "<Signature>"+signer+"</Signature>"
			parts["_xmlsignatures/_rels/origin.sigs.rels"] = `<Relationships><Relationship Id="s" Type="` + kind + `signature" Target="sig1.xml"/></Relationships>`
		})
		signed := d.bytes()
		saved := d.fail()
		d.wantIn(messages(saved.Notes), "digitally signed", ", signed)")
		d.wantKeptAfterManyRuns(saved.Backup, signed)
	}
}

func TestAWorkbookIsNotPushedPastExcelsLimits(t *testing.T) {
	var formats string
	for id := range 206 {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="0 &quot;%[1]d&quot;"/>`, 164+id)
	}
	for want, fillUp := range map[string]func(*desk){
		"number formats": func(d *desk) { d.patch("xl/styles.xml", "<fonts", "<numFmts>"+formats+"</numFmts><fonts") },
		"cell formats":   func(d *desk) { d.patch("xl/styles.xml", "</cellXfs>", strings.Repeat("<xf/>", 65_425)+"</cellXfs>") },
	} {
		d := newDesk(t, "Mine")
		fillUp(d)
		before := d.bytes()
		if _, err := d.open().Save(d.resultsFor("A"), SaveOptions{}); err == nil {
			t.Errorf("with too many %s, got no error", want)
		} else if !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %q, want one about %s", err, want)
		}
		d.wantUnchanged(before)
	}
}

func TestTheOutlookIsWrittenAloneAndKeptOnRequest(t *testing.T) {
	d := newDesk(t, "Mine")
	results := d.resultsFor("A")
	day := model.OutlookDay{Day: results.Day, Plan: &results.Edition.Plan, Unmoved: results.Day, UnmovedPlan: &results.Edition.Plan}
	outlook := Results{Day: results.Day, Outlook: &model.Outlook{Inputs: "7-abc", Days: []model.OutlookDay{day}}}
	want := func(inputs string) {
		t.Helper()
		if got := d.open().OutlookInputs(); got != inputs {
			t.Errorf("got the inputs %q, want %q", got, inputs)
		}
		d.wantWarnings(0)
		d.wantNoEdits()
	}
	d.save(outlook)
	want("7-abc")
	results.KeepOutlook = true
	d.save(results)
	want("7-abc")
	before := d.parts()
	d.wantNoNotes(d.save(outlook))
	for name, content := range d.parts() {
		if unselect := strings.NewReplacer(` tabSelected="1"`, ""); strings.HasPrefix(name, "xl/worksheets/") && unselect.Replace(content) != unselect.Replace(before[name]) {
			t.Errorf("%s has changed", name)
		}
	}
	d.fail()
	want("")
	if d.plan("A"); slices.Contains(d.tabs(), "Outlook") {
		t.Error("an outlook that no longer holds is still there")
	}
}
