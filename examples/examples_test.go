// Package examples_test keeps the example files current. With -update it writes them, and the pictures of them in docs/images.
package examples_test

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"liftplan/internal/pdf"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/templates"
	"liftplan/xlsx"
)

const (
	plannedExample = "taskforce"
	plannedBook    = plannedExample + "-planned.xlsx"
	plannedPDF     = plannedExample + "-planned.pdf"
	remedy         = "is out of date. Run: make examples"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func filled(example string) []byte { return must(templates.FilledExample(example)) }

// cellsOf gives the text of a workbook's cells, by sheet.
func cellsOf(data []byte) map[string][][]string {
	file := must(excelize.OpenReader(bytes.NewReader(data)))
	cells := map[string][][]string{}
	for _, sheet := range file.GetSheetList() {
		cells[sheet] = must(file.GetRows(sheet))
	}
	return cells
}

// stored is the planned example, with the plan that it remembers. The tests draw that plan
// again, and do not ask the solver for it, since several plans may be equally good.
func stored(t *testing.T) report.Input {
	t.Helper()
	workbook := must(xlsx.Open(plannedBook))
	input, edition := workbook.Read(), workbook.History().Latest()
	if input.Day == nil {
		t.Fatalf("%s has errors, so it %s\n%v", plannedBook, remedy, input.Problems)
	}
	if edition == nil {
		t.Fatalf("%s holds no plan, so it %s", plannedBook, remedy)
	}
	return report.Input{Day: input.Day, Edition: edition, Problems: input.Problems}
}

func TestFilledWorkbooksAreCurrent(t *testing.T) {
	for _, example := range templates.ExampleNames() {
		if diff := cmp.Diff(cellsOf(filled(example)), cellsOf(must(os.ReadFile(example+".xlsx")))); diff != "" {
			t.Errorf("%s.xlsx %s\n%s", example, remedy, diff)
		}
	}
}

func TestPlannedWorkbookIsCurrent(t *testing.T) {
	cells := cellsOf(must(os.ReadFile(plannedBook)))
	for sheet, want := range cellsOf(filled(plannedExample)) {
		if diff := cmp.Diff(want, cells[sheet]); diff != "" {
			t.Errorf("%s of %s %s\n%s", sheet, plannedBook, remedy, diff)
		}
	}
	for _, sheet := range report.Build(stored(t)).Sheets {
		got := slices.DeleteFunc(slices.Concat(cells[sheet.Name]...), func(text string) bool { return text == "" })
		if diff := cmp.Diff(reporttest.Texts(sheet), got); diff != "" {
			t.Errorf("%s of %s %s\n%s", sheet.Name, plannedBook, remedy, diff)
		}
	}
}

func TestPDFIsCurrent(t *testing.T) {
	var want bytes.Buffer
	if err := pdf.Write(&want, report.Build(stored(t))); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(reporttest.PDFPages(t, want.Bytes()), reporttest.PDFPages(t, must(os.ReadFile(plannedPDF)))); diff != "" {
		t.Errorf("%s %s\n%s", plannedPDF, remedy, diff)
	}
}

func TestStoredPlanIsLegalAndUnbeaten(t *testing.T) {
	in := stored(t)
	plan := &in.Edition.Plan
	if err := model.Check(in.Day, plan); err != nil {
		t.Fatalf("%s %s\n%v", plannedBook, remedy, err)
	}
	fresh := must(solve.Solve(t.Context(), in.Day, solve.Options{Method: solve.Search, SkipRemedies: true}))
	if fresh.Objective > plan.Objective {
		t.Errorf("%s %s\nIts plan scores %v, and the search finds %v", plannedBook, remedy, plan.Objective, fresh.Objective)
	}
}
