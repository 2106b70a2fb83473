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

func TestFormat1IsReadUnchangedAndSavedAsFormat2(t *testing.T) {
	for _, name := range []string{"1-plain.xlsx", "1-optional-columns.xlsx", "1-aircraft-and-grids.xlsx", "1-issued-replan.xlsx"} {
		t.Run(name, func(t *testing.T) {
			d := releasedDesk(t, name)
			wb := d.open()
			history, day := wb.History(), wb.Read().Day
			if day == nil || len(history) == 0 || wb.Warnings() != nil || wb.Edits() != nil {
				t.Fatalf("got %d plans, and the problems %v %v %v", len(history), wb.Warnings(), wb.Edits(), wb.Read().Problems)
			}
			d.wantEveryFieldRead(wb)
			if got, want := day.Fingerprint(), history.Latest().Inputs; got != want {
				t.Errorf("the fingerprint is %s, and was %s", got, want)
			}
			d.wantNoNotes(d.save(Results{Day: day, History: history, Edition: history.Latest()}))
			saved := d.open()
			if diff := cmp.Diff(history, saved.History()); diff != "" || memoryFormat(saved.book) != 2 {
				t.Errorf("the memory is in format %d:\n%s", memoryFormat(saved.book), diff)
			}
			for _, sheet := range resultSheets(saved.book) {
				if markFormat(sheet.Sheet) != 2 || strings.HasSuffix(sheet.Name, ")") {
					t.Errorf("%s has the mark %s", sheet.Name, sheet.Label(markName))
				}
			}
		})
	}
}

// A release refuses a workbook in which any sheet's mark starts with a number above its own format.
func TestANewWorkbookStatesItsFormatBeforeItIsPlanned(t *testing.T) {
	made, added, next := newDesk(t, "Mine"), newDesk(t, "Mine"), newTracker(t, requestHeadings)
	template, err := templates.Blank(model.Date{Year: 2027, Month: 3, Day: 15})
	made.must(errors.Join(err, os.Remove(made.path), CreateInputs(made.path, template), added.addInputs()))
	next.turn(NextDayOptions{})
	for _, d := range []*desk{made, added, next} {
		if wb := d.open(); markFormat(wb.book.Sheet("AMRs")) != fileFormat || wb.isOurs("AMRs") {
			t.Errorf("AMRs has the mark %q", wb.book.Sheet("AMRs").Label(markName))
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

func TestReleasedWorkbooksOpenWholeAndReplan(t *testing.T) {
	for _, name := range []string{"1.xlsx", "1-saved-by-libreoffice.xlsx"} {
		t.Run(name, func(t *testing.T) {
			d := releasedDesk(t, name)
			wb, tabs := d.open(), d.tabs()
			history, day := wb.History(), wb.Read().Day
			if len(history) != 2 || len(wb.Warnings()) > 0 || day == nil {
				t.Fatalf("got %d plans, and the problems %v %v", len(history), wb.Warnings(), wb.Read().Problems)
			}
			d.wantEveryFieldRead(wb)
			published := history.Latest()
			d.must(model.Check(day, &published.Plan))

			plan, err := solve.Solve(t.Context(), day, solve.Options{Method: solve.Search, Replan: &model.Replan{Published: &published.Plan}})
			d.must(err)
			if diff := cmp.Diff(published.Plan.Routes, plan.Routes); diff != "" {
				t.Errorf("with no edit, the routes changed:\n%s", diff)
			}
			next := history.Add(model.NewEdition(day, plan))
			d.wantNoNotes(d.save(Results{Day: day, History: next, Edition: next.Latest(), Baseline: published}))
			if got := d.tabs(); slices.ContainsFunc(got, func(tab string) bool { return strings.HasSuffix(tab, ")") }) {
				t.Errorf("some of %q were not known as ours: %q", tabs, got)
			}
		})
	}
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
