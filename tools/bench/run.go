package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/xuri/excelize/v2"
)

// sameObjective allows for the two decimals of expected.tsv.
const sameObjective = 0.011

// run is one whole command.
type run struct {
	day        day
	took       time.Duration
	megabytes  int64
	Objective  float64  `json:"objective"`
	Bound      *float64 `json:"bound"`
	Optimal    bool     `json:"optimal"`
	Value      float64  `json:"value"`
	ValueBound *float64 `json:"valueBound"`
}

func (r run) cost() float64 { return r.Value - r.Objective }

func (r run) isValueProven() bool { return r.ValueBound != nil && *r.ValueBound <= r.Value }

func runProgram(d day, args ...string) (run, error) {
	command := exec.CommandContext(context.Background(), program, append(args, "--json")...)
	began := time.Now()
	printed, err := command.Output()
	if err != nil {
		return run{}, err
	}
	r := run{day: d, took: time.Since(began), megabytes: peakMegabytes(command.ProcessState)}
	return r, json.Unmarshal(printed, &r)
}

func plannedPath(scratch string) string { return filepath.Join(scratch, "planned.xlsx") }

func measure(d day, flags []string, scratch string) (run, error) {
	_ = os.Remove(plannedPath(scratch))
	r, err := runProgram(d, append([]string{"solve", d.path, "--output", plannedPath(scratch)}, flags...)...)
	if err == nil && d.isKnown && (r.Bound != nil && *r.Bound < d.objective-sameObjective || !d.isFloor && r.Objective > d.objective+sameObjective) {
		err = fmt.Errorf("objective %.2f or its bound contradicts the reference, %.2f", r.Objective, d.objective)
	}
	return r, err
}

// lateAMRs are rows of a field day's AMRs sheet: an urgent request, an ordinary one and a routine one.
var lateAMRs = [][]string{
	{"LATE", "1", "1", "Ember", "Cobalt", "1300", "1430", "6"},
	{"LATE", "1", "4", "Badger", "Falcon", "1000", "1400", "10"},
	{"LATE", "1", "9", "Dagger", "Anvil", "0800", "2000", "3"},
}

// measureReplans plans the day, and then replans it for each of the late AMRs alone.
func measureReplans(d day, scratch string) ([]run, error) {
	if _, err := measure(d, nil, scratch); err != nil {
		return nil, err
	}
	var runs []run
	for _, row := range lateAMRs {
		edited := filepath.Join(scratch, "edited.xlsx")
		if err := copyWithAMR(plannedPath(scratch), edited, row); err != nil {
			return nil, err
		}
		// The day's reference does not hold for a day with another AMR.
		r, err := runProgram(day{path: d.path}, "replan", edited)
		if err != nil {
			return nil, err
		}
		runs = append(runs, r)
	}
	return runs, nil
}

func copyWithAMR(from, to string, row []string) error {
	workbook, err := excelize.OpenFile(from)
	if err != nil {
		return err
	}
	defer func() { _ = workbook.Close() }()
	rows, err := workbook.GetRows("AMRs")
	if err != nil {
		return err
	}
	if err := workbook.SetSheetRow("AMRs", fmt.Sprint("A", len(rows)+1), &row); err != nil {
		return err
	}
	return workbook.SaveAs(to)
}
