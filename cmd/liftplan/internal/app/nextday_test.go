package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/templates"
)

func TestATeamThatIsStillDownIsNamedWithItsCells(t *testing.T) {
	for until, want := range map[model.Time][]string{
		model.OpenEnd: {"ended the day at Bravo", "was still down"},
		// The event itself goes on into the new day.
		30 * 60: {"ended the day at Bravo"},
		17 * 60: nil,
	} {
		day, folder := daytest.Paper(), t.TempDir()
		day.Events = []model.Event{{Kind: model.Down, Team: day.Teams[0].Name, HLZ: daytest.Bravo, From: 16 * 60, Until: until}}
		data, err := templates.Workbook(day)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, "monday.xlsx"), data, 0o600)
		}
		yesterday, read := OpenYesterday(filepath.Join(folder, "monday.xlsx"), false)
		if err != nil || yesterday == nil {
			t.Fatal(err, read.Problems)
		}
		_, made := yesterday.CopyTo(filepath.Join(folder, "tuesday.xlsx"))
		if len(made.Problems) != len(want) || made.Status() != Done {
			t.Fatalf("down until %v: got %+v, %v", until, made.Problems, made.Err)
		}
		for i, problem := range made.Problems {
			if !strings.Contains(problem.Message, want[i]) || problem.Sheet != "Teams" || problem.Cell == "" {
				t.Errorf("down until %v: got %+v", until, problem)
			}
		}
	}
}
