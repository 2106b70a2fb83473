package xlsx

import (
	"bytes"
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
	if view := d.view(); selected != 1 || view.GetSheetName(view.GetActiveSheetIndex()) != "Summary" {
		t.Errorf("%d sheets are selected, and number %d is active", selected, view.GetActiveSheetIndex())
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
	if !slices.Equal(d.tabs(), want) || len(d.parts()) != parts {
		t.Errorf("got the tabs %q in %d parts, want %q in %d", d.tabs(), len(d.parts()), want, parts)
	}
	d.plan("C")
	for _, name := range d.view().GetDefinedName() {
		if strings.HasPrefix(name.RefersTo, "Last!") != (name.Scope == "Last") || strings.Contains(name.RefersTo, "Route A") {
			t.Errorf("got the name %+v", name)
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
	if wb := d.open(); !wb.OutOfDate() || len(wb.History()) != 1 {
		t.Errorf("out of date: %v, with %d plans", wb.OutOfDate(), len(wb.History()))
	}
	d.wantNoNotes(d.plan("A"))
	if d.open().OutOfDate() || d.cell("Route A", "A1") != "" {
		t.Error("a new plan is still marked")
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
	if parts := d.parts(); parts["xl/calcChain.xml"] != "" || strings.Contains(parts["xl/_rels/workbook.xml.rels"], "calcChain") {
		t.Error("the chain still names a formula that is gone")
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
	if input := d.open().Read(); input.Day == nil || input.Day.Teams[0].Turn != 0 {
		t.Errorf("the Turn of 0 was not read: %v", input.Problems)
	}
}

func TestACopySaysThatTheWorkbookDoesNotRememberItsPlan(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	d.must(os.WriteFile(filepath.Join(filepath.Dir(d.path), "~$day.xlsx"), nil, 0o600))
	if same := d.plan("A"); same.Diverted == "" || len(same.Notes) != 0 {
		t.Errorf("a plan that is remembered: %+v", same)
	}
	if other := d.plan("B"); len(other.Notes) != 1 || !strings.Contains(other.Notes[0].Message, "version 2 is only in the copy") {
		t.Errorf("a new plan: %+v", other)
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
	if got, err := d.view().GetSheetProps("Schedule"); err != nil || got.CodeName == nil || *got.CodeName != codeName {
		t.Errorf("got %+v, %v", got, err)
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
	if kept, err := os.ReadFile(first.Backup); err != nil || !bytes.Equal(kept, unrelated) || len(first.Notes) != 1 {
		t.Errorf("the unrelated workbook was not kept, or nothing was said: %+v, %v", first, err)
	}
	if entries, _ := os.ReadDir(filepath.Dir(d.path)); len(entries) != 1 || !bytes.Equal(d.bytes(), source) {
		t.Errorf("the source's folder holds %v", entries)
	}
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
	if saved.Diverted == "" || d.cell("Mine", "A2") != "late request" {
		t.Fatalf("got %+v", saved)
	}
	d.wantIn(saved.Notes[0].Message, `"day.xlsx"`)
	d.wantIn((&desk{t, saved.Path}).text("Schedule"), "For B")
}

func TestReplaceKeepsAWorkbookButNotAPDF(t *testing.T) {
	d := newDesk(t, "AMRs")
	for _, wantBackup := range []bool{true, false} {
		saved, err := Replace(d.path, []byte("%PDF-1.4"))
		if err != nil || (saved.Backup != "") != wantBackup || (len(saved.Notes) == 1) != wantBackup {
			t.Errorf("got %+v, %v", saved, err)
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
