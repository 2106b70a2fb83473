package main

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"liftplan/solve"
)

func TestWelcomeOffersATemplate(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, step := range []struct {
		answer string
		files  int
	}{{"n\n", 0}, {"", 0}, {"Y\r\n", 1}, {"yes\n", 2}} {
		var out strings.Builder
		if err := welcome(strings.NewReader(step.answer), &out, true); err != nil {
			t.Fatal(err)
		}
		if files, _ := filepath.Glob("lift-*.xlsx"); len(files) != step.files {
			t.Errorf("after %q there are %v, want %d files:\n%s", step.answer, files, step.files, &out)
		}
	}
}

func TestProgressSaysHowManyAMRsAreFlown(t *testing.T) {
	progress := &solve.Progress{AMRsFlown: 18, AMRs: 20}
	if got, want := describeProgress(3*time.Second, progress), "Planning: 3 s, 18 of 20 AMRs flown. Ctrl-C takes this plan."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTypedTextCannotSteerTheTerminal(t *testing.T) {
	if got := printable("Café\x1b[2J\r\nok"); got != "Café [2J  ok" {
		t.Errorf("got %q", got)
	}
}
