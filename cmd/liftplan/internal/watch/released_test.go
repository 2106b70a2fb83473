package watch

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"testing"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/xlsx"
)

// released holds workbooks that the first release planned.
const released = "../../../../xlsx/testdata/format"

func releasedBench(t *testing.T) *bench {
	b := newBench(t)
	b.must(os.Remove(b.path))
	b.must(os.CopyFS(b.Folder, os.DirFS(released)))
	// LibreOffice changed a text in this one, so the release takes it for changed too.
	b.must(os.Remove(filepath.Join(b.Folder, "1-saved-by-libreoffice.xlsx")))
	return b
}

func TestWorkbooksPlannedByTheReleaseAreLeftAlone(t *testing.T) {
	b := releasedBench(t)
	b.Plan = func(ctx context.Context, path string) app.Outcome {
		b.plans++
		outcome := app.Plan(ctx, path, app.Request{SkipOthers: true, Unattended: true})
		before, err := os.ReadFile(filepath.Join(released, filepath.Base(path)))
		b.must(err)
		if after, _ := os.ReadFile(path); outcome.Skip != app.UpToDate || !bytes.Equal(before, after) {
			t.Errorf("%s was taken for changed: %v %v", filepath.Base(path), outcome.Problems, outcome.Err)
		}
		return outcome
	}
	b.poll(2, 5)
}

func TestAPlanIssuedWithTheReleaseStands(t *testing.T) {
	b := releasedBench(t)
	for _, name := range []string{"1-issued-replan.xlsx", "1-optional-columns.xlsx"} {
		path := filepath.Join(b.Folder, name)
		workbook, err := xlsx.Open(path)
		b.must(err)
		issued := workbook.History().Version(workbook.Read().Day.Settings.IssuedVersion)
		outcome := app.Plan(t.Context(), path, app.Request{})
		if outcome.Edition == nil {
			t.Fatalf("%s: %v %v", name, outcome.Problems, outcome.Err)
		}
		if got := outcome.Edition; got.Version != issued.Version || !got.Plan.SameRoutes(&issued.Plan) {
			t.Errorf("%s: version %d took the place of version %d", name, got.Version, issued.Version)
		}
		for _, route := range issued.Plan.Routes {
			if got, want := outcome.Edition.Changes[route.Team], issued.Changes[route.Team]; got != want || outcome.Edition.Unnumbered {
				t.Errorf("%s: the card of %s went from change %d to %d", name, route.Team, want, got)
			}
		}
	}
}
