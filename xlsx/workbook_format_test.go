package xlsx

import (
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/model"
	"liftplan/solve"
)

// The files in testdata/format stand for those that planners already have. Never make them anew.
func TestReleasedWorkbooksOpenWholeAndReplan(t *testing.T) {
	for _, name := range []string{"1.xlsx", "1-saved-by-libreoffice.xlsx"} {
		t.Run(name, func(t *testing.T) {
			d := &desk{t, filepath.Join(t.TempDir(), name)}
			data, err := os.ReadFile(filepath.Join("testdata", "format", name))
			d.must(err)
			d.must(os.WriteFile(d.path, data, 0o600))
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
