package watch

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/xlsx"
)

// released holds workbooks that releases planned.
const released = "../../../../xlsx/testdata/format"

func releasedBench(t *testing.T) *bench {
	b := newBench(t)
	b.must(os.Remove(b.path))
	b.must(os.CopyFS(b.Folder, os.DirFS(released)))
	// LibreOffice changed a text in this one, so the release takes it for changed too.
	b.must(os.Remove(filepath.Join(b.Folder, "1-saved-by-libreoffice.xlsx")))
	// This one has no plan yet.
	b.must(os.Remove(filepath.Join(b.Folder, "2-awaiting.xlsx")))
	return b
}

func TestWorkbooksPlannedByAReleaseAreLeftAlone(t *testing.T) {
	b := releasedBench(t)
	b.Plan = func(ctx context.Context, path string) app.Outcome {
		b.plans++
		outcome := app.Plan(ctx, path, app.Request{SkipOthers: true, Unattended: true})
		before, err := os.ReadFile(filepath.Join(released, filepath.Base(path)))
		b.must(err)
		after, err := os.ReadFile(path)
		b.must(err)
		if outcome.Skip != app.UpToDate {
			t.Errorf("%s was taken for changed: %v %v", filepath.Base(path), outcome.Problems, outcome.Err)
		}
		if !bytes.Equal(before, after) {
			t.Errorf("%s was written to", filepath.Base(path))
		}
		return outcome
	}
	files, err := os.ReadDir(b.Folder)
	b.must(err)
	b.poll(2, len(files))
}

func TestAPlanIssuedWithAReleaseStands(t *testing.T) {
	b := releasedBench(t)
	for _, name := range []string{"1-issued-replan.xlsx", "1-optional-columns.xlsx", "2-issued-replan.xlsx", "2-split-leg.xlsx", "2-every-column.xlsx"} {
		path := filepath.Join(b.Folder, name)
		workbook, err := xlsx.Open(path)
		b.must(err)
		issued := workbook.History().Version(workbook.Read().Day.Settings.IssuedVersion)
		outcome := app.Plan(t.Context(), path, app.Request{})
		if outcome.Edition == nil {
			t.Fatalf("%s: %v %v", name, outcome.Problems, outcome.Err)
		}
		if got := outcome.Edition.Version; got != issued.Version {
			t.Errorf("%s: version %d took the place of version %d", name, got, issued.Version)
		}
		if got := outcome.Edition.Plan; !got.SameRoutes(&issued.Plan) {
			t.Errorf("%s: got the routes %v, want those issued: %v", name, got.Routes, issued.Plan.Routes)
		}
		if outcome.Edition.Unnumbered {
			t.Errorf("%s: the cards have lost their change numbers", name)
		}
		for _, route := range issued.Plan.Routes {
			if got, want := outcome.Edition.Changes[route.Team], issued.Changes[route.Team]; got != want {
				t.Errorf("%s: the card of %s went from change %d to %d", name, route.Team, want, got)
			}
		}
	}
}

func TestAnEditToAReleasedWorkbookIsReplannedFromItsIssuedPlan(t *testing.T) {
	path := filepath.Join(releasedBench(t).Folder, "2-issued-replan.xlsx")
	file, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(file.SetSheetRow("Events", "A7", &[]string{"Down", "Team 4", "", "", "1225"}), file.Save()); err != nil {
		t.Fatal(err)
	}
	outcome := app.Plan(t.Context(), path, app.Request{Unattended: true})
	if outcome.Edition == nil {
		t.Fatalf("got no plan: %v %v", outcome.Problems, outcome.Err)
	}
	if got := outcome.Edition.Version; got != 3 {
		t.Errorf("got version %d, want 3", got)
	}
	if got := outcome.Edition.Replaces; got != 2 {
		t.Errorf("it replaces version %d, want 2", got)
	}
	// The release gave this card change 1.
	if got := outcome.Edition.Changes["Team 4"]; got != 2 {
		t.Errorf("the card of Team 4 has change %d, want 2", got)
	}
}
