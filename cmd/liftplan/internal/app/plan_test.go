package app

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/templates"
)

// smallWorkbook returns a new workbook's path, and a function that says whether it has been written to since.
func smallWorkbook(t *testing.T) (path string, touched func() bool) {
	day, err := templates.RandomExample("desert", 4, 1)
	path = filepath.Join(t.TempDir(), "day.xlsx")
	err = errors.Join(err, New(path, Contents{Day: day}).Err)
	before, readErr := os.ReadFile(path)
	if err = errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	return path, func() bool {
		after, _ := os.ReadFile(path)
		return !bytes.Equal(before, after)
	}
}

type solver = func(context.Context, *model.Day, solve.Options) (*model.Plan, error)

func useSolver(t *testing.T, s solver) {
	solveDay = s
	t.Cleanup(func() { solveDay = solve.Solve })
}

func bySearch() Request { return Request{Options: solve.Options{Method: solve.Search}} }

func TestAFailureOfTheSolverLeavesTheFileAlone(t *testing.T) {
	for name, test := range map[string]struct {
		fail func() error
		want Status
	}{
		"panic":        {func() error { panic("index out of range") }, Failed},
		"error":        {func() error { return errors.New("the checker refused the plan") }, Failed},
		"wrong method": {func() error { return &solve.MethodError{Method: solve.SNDP, Reason: "too large"} }, Refused},
	} {
		t.Run(name, func(t *testing.T) {
			path, touched := smallWorkbook(t)
			useSolver(t, func(context.Context, *model.Day, solve.Options) (*model.Plan, error) { return nil, test.fail() })
			if got := Plan(t.Context(), path, Request{}); got.Status() != test.want {
				t.Errorf("status %v, want %v", got.Status(), test.want)
			}
			if touched() {
				t.Error("the file was written")
			}
		})
	}
}

func TestInterruptionWritesThePlanSoFarAndStopsTheBatch(t *testing.T) {
	first, firstTouched := smallWorkbook(t)
	second, secondTouched := smallWorkbook(t)
	ctx, cancel := context.WithCancel(t.Context())
	var outcomes []Outcome
	batch := Find([]string{first, second})
	batch.Plan(ctx, bySearch(), cancel, func(o *Outcome) { outcomes = append(outcomes, *o) })
	if got := outcomes[0]; got.Status() != Done {
		t.Errorf("the first file has status %v, want %v: %v", got.Status(), Done, got.Err)
	}
	if !outcomes[0].Interrupted {
		t.Error("the first file is not marked as interrupted")
	}
	if !firstTouched() {
		t.Error("the first file was not written")
	}
	if got := outcomes[1]; got.Status() != Failed {
		t.Errorf("the second file has status %v, want %v", got.Status(), Failed)
	}
	if secondTouched() {
		t.Error("the second file was written")
	}
}

func TestAnUnattendedRunDoesNotLeaveAHalfMadePlan(t *testing.T) {
	path, touched := smallWorkbook(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	request := bySearch()
	request.Unattended = true
	if outcome := Plan(ctx, path, request); touched() {
		t.Errorf("the file was written: %+v", outcome)
	}
}

func TestABatchSharesItsTimeLimit(t *testing.T) {
	first, _ := smallWorkbook(t)
	second, _ := smallWorkbook(t)
	var limits []time.Duration
	useSolver(t, func(_ context.Context, _ *model.Day, options solve.Options) (*model.Plan, error) {
		limits = append(limits, options.TimeLimit)
		return nil, errors.ErrUnsupported
	})
	batch := Find([]string{first, second})
	batch.Plan(t.Context(), Request{Options: solve.Options{TimeLimit: 2 * time.Hour}}, func() {}, func(*Outcome) {})
	if len(limits) != 2 {
		t.Fatalf("limits = %v, want one for each of 2 files", limits)
	}
	if limits[0] > time.Hour {
		t.Errorf("the first file has %v, want at most half of 2h", limits[0])
	}
	if limits[1] <= time.Hour || limits[1] > 2*time.Hour {
		t.Errorf("the second file has %v, want all that is left of 2h", limits[1])
	}
}

func TestAPDFThatCannotBeWrittenDoesNotCostThePlan(t *testing.T) {
	path, touched := smallWorkbook(t)
	request := bySearch()
	request.PDF = filepath.Join(t.TempDir(), "gone", "day.pdf")
	outcome := Plan(t.Context(), path, request)
	if outcome.Status() != Failed {
		t.Errorf("status %v, want %v", outcome.Status(), Failed)
	}
	if outcome.Edition == nil {
		t.Errorf("the outcome has no plan: %v", outcome.Err)
	}
	if !touched() {
		t.Error("the workbook was not written")
	}
}

func TestCharactersThatThePDFLacksAreWarnedOf(t *testing.T) {
	day := daytest.Paper(daytest.AMR("東京", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 900, 4)))
	for _, withPDF := range []bool{false, true} {
		day.Settings.WritePDF = withPDF
		path := filepath.Join(t.TempDir(), "day.xlsx")
		if err := New(path, Contents{Day: day}).Err; err != nil {
			t.Fatal(err)
		}
		problems := Plan(t.Context(), path, bySearch()).Problems
		if warned := len(problems) == 1 && strings.Contains(problems[0].Message, "東 京"); warned != withPDF {
			t.Errorf("with Write PDF %v: %v", withPDF, problems)
		}
	}
}
