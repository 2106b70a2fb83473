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
		if err != nil {
			t.Fatal(err)
		}
		yesterday, read := OpenYesterday(filepath.Join(folder, "monday.xlsx"), false)
		if yesterday == nil {
			t.Fatalf("Monday cannot be opened: %v, %v", read.Problems, read.Err)
		}
		_, made := yesterday.CopyTo(filepath.Join(folder, "tuesday.xlsx"))
		if made.Status() != Done {
			t.Fatalf("down until %v: status %v, want %v: %v, %v", until, made.Status(), Done, made.Problems, made.Err)
		}
		if len(made.Problems) != len(want) {
			t.Fatalf("down until %v: problems = %+v, want %q", until, made.Problems, want)
		}
		for i, problem := range made.Problems {
			if !strings.Contains(problem.Message, want[i]) {
				t.Errorf("down until %v: the message is %q, want %q in it", until, problem.Message, want[i])
			}
			if problem.Sheet != "Teams" {
				t.Errorf("down until %v: %q is on the sheet %q, want Teams", until, problem.Message, problem.Sheet)
			}
			if problem.Cell == "" {
				t.Errorf("down until %v: %q names no cell", until, problem.Message)
			}
		}
	}
}
