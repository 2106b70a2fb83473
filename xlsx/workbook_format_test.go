package xlsx

import (
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/templates"
)

// releasedDesk has a copy of one of the files in testdata/format. They stand for those that planners already have, so never make them anew.
func releasedDesk(t *testing.T, name string) *desk {
	d := &desk{t, filepath.Join(t.TempDir(), name)}
	data, err := os.ReadFile(filepath.Join("testdata", "format", name))
	d.must(err)
	d.must(os.WriteFile(d.path, data, 0o600))
	return d
}

// plannedByARelease gives the versions that each workbook remembers, in the order in which they were written.
var plannedByARelease = map[string][]int{
	"1.xlsx":                      {1, 2},
	"1-aircraft-and-grids.xlsx":   {1},
	"1-issued-replan.xlsx":        {1, 2},
	"1-optional-columns.xlsx":     {1},
	"1-plain.xlsx":                {1},
	"1-saved-by-libreoffice.xlsx": {1, 2},
	"2-alternatives.xlsx":         {2, 1},
	"2-every-column.xlsx":         {1, 2},
	"2-issued-replan.xlsx":        {1, 2},
	"2-next-day.xlsx":             {1},
	"2-split-leg.xlsx":            {1},
	"2-transfers.xlsx":            {1},
}

const (
	// notYetPlanned was made by new --from. A formula points at its Summary, which awaits a plan.
	notYetPlanned = "2-awaiting.xlsx"
	// textChanged has a text that LibreOffice changed, so even its own release takes it for changed.
	textChanged = "1-saved-by-libreoffice.xlsx"
)

func forEachPlannedByARelease(t *testing.T, test func(d *desk, name string)) {
	for name := range plannedByARelease {
		t.Run(name, func(t *testing.T) { test(releasedDesk(t, name), name) })
	}
}

// openWhole fails unless the workbook's inputs, result sheets and memory are all read without complaint.
func (d *desk) openWhole() (*Workbook, *model.Day) {
	d.Helper()
	wb := d.open()
	if warnings := wb.Warnings(); warnings != nil {
		d.Errorf("got the warnings %v, want none", warnings)
	}
	if edits := wb.Edits(); edits != nil {
		d.Errorf("got the edits %v, want none", edits)
	}
	in := wb.Read()
	if in.Day == nil {
		d.Fatalf("got no day, but the problems %v", in.Problems)
	}
	return wb, in.Day
}

func (d *desk) wantEverySheetKnownAsOurs() {
	d.Helper()
	for _, tab := range d.tabs() {
		if strings.HasSuffix(tab, ")") {
			d.Errorf("got the sheet %s, want the release's own sheet replaced", tab)
		}
	}
}

func TestEveryReleasedWorkbookIsTested(t *testing.T) {
	files, err := os.ReadDir(filepath.Join("testdata", "format"))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if name := file.Name(); plannedByARelease[name] == nil && name != notYetPlanned {
			t.Errorf("%s is not listed in plannedByARelease", name)
		}
	}
}

func TestReleasedWorkbooksOpenWholeAndUnchanged(t *testing.T) {
	forEachPlannedByARelease(t, func(d *desk, name string) {
		wb, day := d.openWhole()
		var versions []int
		for _, edition := range wb.History() {
			versions = append(versions, edition.Version)
		}
		if want := plannedByARelease[name]; !slices.Equal(versions, want) {
			d.Fatalf("got the versions %v, want %v", versions, want)
		}
		d.wantEveryFieldRead(wb)
		latest := wb.History().Latest()
		if got, want := day.Fingerprint(), latest.Inputs; got != want && name != textChanged {
			d.Errorf("the fingerprint is %s, and was %s", got, want)
		}
		d.must(model.Check(day, &latest.Plan))
	})
}

func TestReleasedWorkbooksKeepTheirHistoryInTodaysFormat(t *testing.T) {
	forEachPlannedByARelease(t, func(d *desk, _ string) {
		wb, day := d.openWhole()
		history := wb.History()
		d.wantNoNotes(d.save(Results{Day: day, History: history, Edition: history.Latest()}))
		saved := d.open()
		if diff := cmp.Diff(history, saved.History()); diff != "" {
			d.Errorf("the history (-before +after):\n%s", diff)
		}
		if got := memoryFormat(saved.book); got != fileFormat {
			d.Errorf("the memory is in format %d, want %d", got, fileFormat)
		}
		for _, sheet := range resultSheets(saved.book) {
			if got := markFormat(sheet.Sheet); got != fileFormat {
				d.Errorf("the mark of %s is in format %d, want %d", sheet.Name, got, fileFormat)
			}
		}
		d.wantEverySheetKnownAsOurs()
	})
}

func TestReleasedWorkbooksAreReplanned(t *testing.T) {
	forEachPlannedByARelease(t, func(d *desk, _ string) {
		wb, day := d.openWhole()
		history := wb.History()
		published := history.Latest()
		replan := &model.Replan{Published: &published.Plan, Now: published.Plan.Now}
		plan, err := solve.Solve(d.Context(), day, solve.Options{Method: solve.Search, Replan: replan})
		d.must(err)
		if diff := cmp.Diff(published.Plan.Routes, plan.Routes); diff != "" {
			d.Errorf("with no edit, the routes changed:\n%s", diff)
		}
		next := history.Add(model.NewEdition(day, plan))
		d.wantNoNotes(d.save(Results{Day: day, History: next, Edition: next.Latest(), Baseline: published}))
		d.wantEverySheetKnownAsOurs()
	})
}

func TestASheetThatAReleaseLeftAwaitingGetsThePlan(t *testing.T) {
	d := releasedDesk(t, notYetPlanned)
	wb, day := d.openWhole()
	plan, err := solve.Solve(t.Context(), day, solve.Options{Method: solve.Search})
	d.must(err)
	saved, err := wb.SavePlan(wb.Read(), plan, SaveOptions{})
	d.must(err)
	d.wantNoNotes(saved)
	d.wantEverySheetKnownAsOurs()
	d.wantIn(d.text("Summary"), "16 MAR 2027", "Version 1")
}

// A release refuses a workbook in which any sheet's mark starts with a number above its own format.
func TestANewWorkbookStatesItsFormatBeforeItIsPlanned(t *testing.T) {
	made, added, next := newDesk(t, "Mine"), newDesk(t, "Mine"), newTracker(t, requestHeadings)
	template, err := templates.Blank(model.Date{Year: 2027, Month: 3, Day: 15})
	made.must(errors.Join(err, os.Remove(made.path), CreateInputs(made.path, template), added.addInputs()))
	next.turn(NextDayOptions{})
	for _, d := range []*desk{made, added, next} {
		wb := d.open()
		if got := markFormat(wb.book.Sheet("AMRs")); got != fileFormat {
			t.Errorf("the mark of AMRs is in format %d, want %d", got, fileFormat)
		}
		if wb.isOurs("AMRs") {
			t.Errorf("AMRs is taken for a result sheet, by the mark %q", wb.book.Sheet("AMRs").Label(markName))
		}
	}
}

func TestTypingOnAScheduleOfTheReleaseIsUnderstood(t *testing.T) {
	d := releasedDesk(t, "1-aircraft-and-grids.xlsx")
	d.typeIn("Schedule", d.scheduleCell("A103", "Team"), "Team 5")
	d.edit(func(f *excelize.File) error {
		return f.SetCellValue("Schedule", d.scheduleCell("A103", "Take-off"), 1005)
	})
	d.wantIn(messages(d.open().Edits()), "type Team 5 under Team (AMRs!M5)", "type 1010 under Earliest departure (AMRs!F5)")
}

// wantEveryFieldRead fails if a field of the stored format has been renamed or removed.
func (d *desk) wantEveryFieldRead(wb *Workbook) {
	text := strings.Join(memoryLines(memorySheet(wb.book))[historyLine:], "")
	stored, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text)))
	d.must(err)
	decoder := json.NewDecoder(stored)
	decoder.DisallowUnknownFields()
	d.must(decoder.Decode(new(model.History)))
}

// An older release refuses a workbook by its format. Were that not raised, it would pass over a new column in silence.
func TestTheStoredFormatCoversEveryColumn(t *testing.T) {
	columns := schema.SettingRows()
	for _, sheet := range schema.AllSheets() {
		columns = append(columns, sheet.Columns...)
	}
	for _, column := range columns {
		if column.Since > fileFormat {
			t.Errorf("%s came in format %d, but fileFormat is %d", column.Heading, column.Since, fileFormat)
		}
	}
}
