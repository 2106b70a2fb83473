package xlsx

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/model"
	"liftplan/solve"
	"liftplan/templates"
)

func TestSaveLeavesThePlannersPartsAlone(t *testing.T) {
	d := newDesk(t, "Budget", "Notes")
	d.edit(func(f *excelize.File) error {
		d.must(f.AddComment("Notes", excelize.Comment{Cell: "A1", Text: "mine"}))
		d.must(f.ProtectSheet("Notes", &excelize.SheetProtectionOptions{Password: "secret"}))
		return f.AddChart("Budget", "C3", &excelize.Chart{Type: excelize.Line, Series: []excelize.ChartSeries{{Values: "Budget!$A$1:$A$3"}}})
	})
	d.attach("vbaProject", "vbaProject.bin", "\x00\x01macros")
	before := d.parts()
	d.plan("A")
	d.fail()
	d.plan("A", "B")
	after := d.parts()
	lists := []string{"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"}
	for name, content := range before {
		if !slices.Contains(lists, name) && after[name] != strings.ReplaceAll(content, ` tabSelected="true"`, "") {
			t.Errorf("%s was changed", name)
		}
	}
	selected := strings.Count(strings.Join(slices.Collect(maps.Values(after)), ""), "tabSelected")
	if selected != 1 {
		t.Errorf("%d sheets are selected, want 1", selected)
	}
	view := d.view()
	if got := view.GetSheetName(view.GetActiveSheetIndex()); got != "Summary" {
		t.Errorf("%s is active, want Summary", got)
	}
}

func TestSavingAgainChangesNothing(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A&B/1", "B")
	first := d.parts()
	d.wantNoNotes(d.plan("A&B/1", "B"))
	second := d.parts()
	for name := range second {
		if first[name] != second[name] {
			t.Errorf("%s changed", name)
		}
	}
}

func TestRouteSheetsComeAndGoInPlace(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A", "C")
	d.edit(func(f *excelize.File) error {
		_, err := f.NewSheet("Last")
		d.must(err)
		return f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: "Last!$A$1:$B$2", Scope: "Last"})
	})
	want, parts := d.tabs(), len(d.parts())
	at := slices.Index(want, "Route A")
	d.plan("A", "B", "C", "D")
	if got := d.tabs()[at : at+4]; !slices.Equal(got, []string{"Route A", "Route B", "Route C", "Route D"}) {
		t.Errorf("got the tabs %q", d.tabs())
	}
	d.plan("A", "C")
	d.wantTabs(want)
	if got := len(d.parts()); got != parts {
		t.Errorf("got %d parts, want %d", got, parts)
	}
	d.plan("C")
	for _, name := range d.view().GetDefinedName() {
		if strings.HasPrefix(name.RefersTo, "Last!") != (name.Scope == "Last") {
			t.Errorf("the name %s of the sheet %q points at %s, want its own sheet", name.Name, name.Scope, name.RefersTo)
		}
		if strings.Contains(name.RefersTo, "Route A") {
			t.Errorf("the name %s points at the removed sheet: %s", name.Name, name.RefersTo)
		}
	}
}

func TestAfterErrorsThePlanStaysAndIsMarked(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	d.edit(func(f *excelize.File) error { return f.InsertRows("Spill", 1, 1) })
	for range 2 {
		d.wantNoNotes(d.fail())
	}
	for _, sheet := range resultSheets(d.open().book) {
		if got := d.cell(sheet.Name, "A1"); sheet.role != problemsRole && got != afterErrors {
			t.Errorf("%s starts with %q", sheet.Name, got)
		}
	}
	d.wantIn(d.text("Route A"), "For A")
	d.wantIn(d.text("Problems"), "Alpah")
	if !d.open().OutOfDate() {
		t.Error("after errors, the plan is not out of date")
	}
	d.wantRemembered(1)
	d.wantNoNotes(d.plan("A"))
	if d.open().OutOfDate() {
		t.Error("a new plan is out of date")
	}
	if got := d.cell("Route A", "A1"); got != "" {
		t.Errorf("a new card has %q in A1, want nothing", got)
	}
}

func TestAFormulaOnOurSheetLeavesNoStaleCalcChain(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	d.attach("calcChain", "calcChain.xml", `<calcChain><c r="A1" i="1"/></calcChain>`)
	if d.plan("A"); d.parts()["xl/calcChain.xml"] == "" {
		t.Fatal("a chain of the planner's own formulas was removed")
	}
	d.patch("xl/calcChain.xml", "</calcChain>", `<c r="Z9" i="2"/></calcChain>`)
	d.plan("A")
	if got := d.parts()["xl/calcChain.xml"]; got != "" {
		t.Errorf("got the chain %s, want none, since it names a formula that is gone", got)
	}
	if strings.Contains(d.parts()["xl/_rels/workbook.xml.rels"], "calcChain") {
		t.Error("the workbook still links to the chain")
	}
}

func TestFormulasThatPointAtOurSheetsAreWorkedOutAgain(t *testing.T) {
	for formula, want := range map[string]bool{"Summary!B5": true, "1+'Route A&O''B'!C7": true, "Mine!A1": false} {
		d := newDesk(t, "Mine")
		d.edit(func(f *excelize.File) error { return f.SetCellFormula("Mine", "B1", formula) })
		d.plan("A&O'B")
		if got := strings.Contains(d.parts()["xl/workbook.xml"], `fullCalcOnLoad="1"`); got != want {
			t.Errorf("with =%s, Excel is asked to recalculate: %v", formula, got)
		}
	}
}

func TestAskingExcelToRecalculateLeavesAStoredZeroReadable(t *testing.T) {
	d := newTracker(t, requestHeadings)
	d.edit(func(f *excelize.File) error {
		return errors.Join(f.SetCellFormula("Roster", "B1", "Summary!B5"), f.SetCellValue("Teams", "I2", 0), f.SetCellFormula("Teams", "I2", "5-5"))
	})
	d.plan("A")
	if input := d.open().Read(); input.Day == nil {
		t.Errorf("got no day, but the problems %v", input.Problems)
	} else if got := input.Day.Teams[0].Turn; got != 0 {
		t.Errorf("the Turn is %d, want 0", got)
	}
}

func TestACopySaysThatTheWorkbookDoesNotRememberItsPlan(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	d.must(os.WriteFile(filepath.Join(filepath.Dir(d.path), "~$day.xlsx"), nil, 0o600))
	same := d.plan("A")
	if same.Diverted == "" {
		t.Errorf("the plan went to %s, want a copy", same.Path)
	}
	d.wantNoNotes(same)
	if notes := d.plan("B").Notes; len(notes) != 1 {
		t.Errorf("a new plan has the notes %v, want one", notes)
	} else if want := "version 2 is only in the copy"; !strings.Contains(notes[0].Message, want) {
		t.Errorf("a new plan has the note %q, want %q in it", notes[0].Message, want)
	}
}

func TestMacrosStillFindOurSheets(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	codeName := "Sheet7"
	d.edit(func(f *excelize.File) error {
		return f.SetSheetProps("Schedule", &excelize.SheetPropsOptions{CodeName: &codeName})
	})
	d.plan("B")
	got, err := d.view().GetSheetProps("Schedule")
	d.must(err)
	if got.CodeName == nil {
		t.Errorf("Schedule has no code name, want %s", codeName)
	} else if *got.CodeName != codeName {
		t.Errorf("Schedule has the code name %s, want %s", *got.CodeName, codeName)
	}
}

func TestSaveIntoBareWorkbooks(t *testing.T) {
	for name, strip := range map[string]func(map[string]string){
		"no styles": func(parts map[string]string) { delete(parts, "xl/styles.xml") },
		"no views": func(parts map[string]string) {
			parts["xl/workbook.xml"] = regexp.MustCompile("<bookViews>.*</bookViews>").ReplaceAllString(parts["xl/workbook.xml"], "")
		},
		"prefixed": func(parts map[string]string) {
			for _, part := range []string{"xl/workbook.xml", "xl/styles.xml"} {
				parts[part] = regexp.MustCompile(`<(/?)(\w+[ />])`).ReplaceAllString(parts[part], "<${1}x:$2")
				parts[part] = strings.Replace(parts[part], `xmlns="`, `xmlns:x="`, 1)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t, "Mine")
			d.editParts(strip)
			d.plan("A")
			d.wantNoNotes(d.plan("A"))
			d.wantIn(d.text("Schedule"), "For A", "08")
			if styles := d.parts()["xl/styles.xml"]; name == "prefixed" && regexp.MustCompile(`<\w+[ />]`).MatchString(styles) {
				t.Errorf("an element lacks the prefix: %s", styles)
			}
		})
	}
}

func TestOutputLeavesTheSourcesFolderAlone(t *testing.T) {
	d, other := newDesk(t, "Mine"), newDesk(t, "Budget")
	source, unrelated := d.bytes(), other.bytes()
	var first Saved
	for run := range 5 {
		saved, err := d.open().Save(d.resultsFor("A"), SaveOptions{Output: other.path})
		d.must(err)
		if run == 0 {
			first = saved
		} else {
			d.wantNoNotes(saved)
		}
	}
	other.wantIn(other.text("Schedule"), "For A")
	d.wantBackup(first.Backup, unrelated)
	if len(first.Notes) != 1 {
		t.Errorf("got the notes %v, want one about the unrelated workbook", first.Notes)
	}
	if entries, _ := os.ReadDir(filepath.Dir(d.path)); len(entries) != 1 {
		t.Errorf("the source's folder holds %v, want only the source", entries)
	}
	d.wantUnchanged(source)
	if _, err := d.open().Save(d.resultsFor("A"), SaveOptions{Output: other.path + ".xlsm"}); err == nil {
		t.Error("a workbook was written under a name that Excel refuses")
	}
}

func TestAChangeWhileSolvingIsKept(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	d.typeIn("Summary", "Z1", "early note")
	wb, results := d.open(), d.resultsFor("B")
	d.typeIn("Mine", "A2", "late request")
	saved, err := wb.Save(results, SaveOptions{})
	d.must(err)
	if saved.Diverted == "" {
		t.Fatalf("the plan went to %s, want a copy", saved.Path)
	}
	if got, want := d.cell("Mine", "A2"), "late request"; got != want {
		t.Fatalf("Mine!A2 holds %q, want %q", got, want)
	}
	d.wantIn(saved.Notes[0].Message, `"day.xlsx"`)
	d.wantIn((&desk{t, saved.Path}).text("Schedule"), "For B")
}

func TestReplaceKeepsAWorkbookButNotAPDF(t *testing.T) {
	d := newDesk(t, "AMRs")
	for _, wantBackup := range []bool{true, false} {
		saved, err := Replace(d.path, []byte("%PDF-1.4"))
		d.must(err)
		if (saved.Backup != "") != wantBackup {
			t.Errorf("got the backup %q, want one: %v", saved.Backup, wantBackup)
		}
		if (len(saved.Notes) == 1) != wantBackup {
			t.Errorf("got the notes %v, want one: %v", saved.Notes, wantBackup)
		}
	}
}

// BenchmarkSave replaces the plan of a 30-leg day.
func BenchmarkSave(b *testing.B) {
	day, err := templates.Example("desert")
	d := newDesk(b, "Mine")
	d.must(err)
	template, err := templates.Workbook(day)
	d.must(err)
	_, err = AddInputs(d.path, template)
	d.must(err)
	plan, err := solve.Solve(b.Context(), day, solve.Options{Method: solve.Search})
	d.must(err)
	history := model.History{}.Add(model.NewEdition(day, plan))
	for b.Loop() {
		d.save(Results{Day: day, History: history, Edition: history.Latest()})
	}
}
