package watch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/model"
	"liftplan/xlsx"
)

// bench is a watcher over a folder with one file, on a clock of its own.
type bench struct {
	*testing.T
	Watcher
	path           string
	clock          time.Time
	plans, reports int
	log            []string
	// outcome stands in for planning.
	outcome func() app.Outcome
}

func newBench(t *testing.T) *bench {
	b := &bench{T: t, clock: time.Now(), outcome: func() app.Outcome { return app.Outcome{} }}
	b.Watcher = Watcher{
		Folder: filepath.Join(t.TempDir(), "lift"),
		Plan:   func(context.Context, string) app.Outcome { b.plans++; return b.outcome() },
		Report: func(*app.Outcome) { b.reports++ },
		Log:    func(message string) { b.log = append(b.log, message) },
	}
	b.Waiting = b.Log
	b.must(os.Mkdir(b.Folder, 0o777))
	b.path = filepath.Join(b.Folder, "day.xlsx")
	b.save("day.xlsx", "1")
	return b
}

func (b *bench) must(err error) {
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) save(name, content string) {
	b.must(os.WriteFile(filepath.Join(b.Folder, name), []byte(content), 0o666))
}

// poll polls some times, and checks how often planning has been asked for in all.
func (b *bench) poll(times, plans int) {
	b.Helper()
	for range times {
		b.clock = b.clock.Add(2 * time.Second)
		b.Poll(b.Context(), b.clock)
	}
	if b.plans != plans {
		b.Fatalf("planned %d times, want %d", b.plans, plans)
	}
}

func TestAFileIsPlannedOnceItHasSettledAndClosed(t *testing.T) {
	b := newBench(t)
	b.save("notes.txt", "")
	b.save("day (liftplan copy).xlsx", "")
	b.poll(1, 0)
	b.save("day.xlsx", "12")
	b.poll(1, 0)
	b.poll(5, 1)

	b.save("~$day.xlsx", "")
	b.save("day.xlsx", "123")
	b.poll(5, 1)
	b.must(os.Remove(filepath.Join(b.Folder, "~$day.xlsx")))
	b.poll(5, 2)
}

func TestTheDriveComesAndGoes(t *testing.T) {
	b := newBench(t)
	b.poll(2, 1)
	b.must(os.Rename(b.Folder, b.Folder+".away"))
	b.poll(5, 1)
	b.must(os.Rename(b.Folder+".away", b.Folder))
	b.poll(5, 1)
	b.save("day.xlsx", "12")
	b.poll(2, 2)
	if len(b.log) != 2 {
		t.Errorf("logged %q, want one line for going and one for coming back", b.log)
	}
}

func TestAFailureIsTriedAgainButReportedOnce(t *testing.T) {
	b := newBench(t)
	b.outcome = func() app.Outcome { return app.Outcome{Err: errors.New("the disk is full")} }
	b.poll(5, 1)
	b.clock = b.clock.Add(retryAfter)
	b.poll(5, 2)
	if b.reports != 1 {
		t.Errorf("reported %d times", b.reports)
	}
}

func TestWritingProblemsIsNotANewSave(t *testing.T) {
	b := newBench(t)
	b.outcome = func() app.Outcome {
		b.save("day.xlsx", "with problems")
		return app.Outcome{Workbook: xlsx.Saved{Path: b.path}, Problems: model.Problems{{Severity: model.Error}}}
	}
	b.poll(6, 1)
}

func TestAFileOpenedDuringPlanningIsPlannedWhenClosed(t *testing.T) {
	b := newBench(t)
	diverted := app.Outcome{Workbook: xlsx.Saved{Path: "copy", Diverted: "is open"}}
	b.outcome = func() app.Outcome { b.save("~$day.xlsx", ""); return diverted }
	b.poll(5, 1)
	b.must(os.Remove(filepath.Join(b.Folder, "~$day.xlsx")))
	// This time it is read-only, say: one copy is enough.
	b.outcome = func() app.Outcome { return diverted }
	b.poll(5, 2)
}

func TestWaitingForALockFileIsSaidOnce(t *testing.T) {
	b := newBench(t)
	b.save("~$day.xlsx", "")
	b.poll(5, 0)
	if len(b.log) != 1 {
		t.Fatalf("logged %q, want one line", b.log)
	}
	if want := "delete the hidden file ~$day.xlsx"; !strings.Contains(b.log[0], want) {
		t.Errorf("logged %q, want %q in it", b.log[0], want)
	}
}

func TestAFileThatWasHeldIsTriedAgainButNotForEver(t *testing.T) {
	b := newBench(t)
	b.outcome = func() app.Outcome {
		return app.Outcome{Workbook: xlsx.Saved{Path: "copy", Diverted: "is open in another program", MayPass: true}}
	}
	b.poll(10, mostCopies)
}
