// Command bench runs bin/liftplan on the reference days and prints the table of docs/performance.md.
// Arguments, if any, pick the rows whose days start with them.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	program = "bin/liftplan"
	folder  = "tools/bench/testdata"
	// sameObjective allows for the two decimals of expected.tsv.
	sameObjective = 0.011
)

func main() {
	if err := printTable(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func printTable(wanted []string) error {
	days, err := readDays(folder)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "liftplan-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	// The first run on a machine compiles HiGHS into its cache.
	if _, err := measure(days[0], nil, scratch); err != nil {
		return err
	}
	fmt.Println("| days | method | median s | slowest s | most MB | proven | reach the reference | mean shortfall | widest gap to own bound |")
	fmt.Println("|---|---|--:|--:|--:|--:|--:|--:|--:|")
	for _, s := range allSeries() {
		if len(wanted) > 0 && !slices.ContainsFunc(wanted, func(w string) bool { return strings.HasPrefix(s.prefix, w) }) {
			continue
		}
		var runs []run
		for _, d := range days {
			if strings.HasPrefix(d.name(), s.prefix) {
				r, err := measure(d, s.flags(d), scratch)
				if err != nil {
					return fmt.Errorf("%s with %s: %w", d.name(), s.method, err)
				}
				runs = append(runs, r)
			}
		}
		fmt.Printf("| %s | %s | %s |\n", s.title(), s.method, strings.Join(summarise(runs), " | "))
	}
	return nil
}

// run is one whole command.
type run struct {
	day       day
	took      time.Duration
	megabytes int64
	Objective float64  `json:"objective"`
	Bound     *float64 `json:"bound"`
	Optimal   bool     `json:"optimal"`
}

func measure(d day, flags []string, scratch string) (run, error) {
	output := filepath.Join(scratch, "planned.xlsx")
	_ = os.Remove(output)
	command := exec.CommandContext(context.Background(), program, append([]string{"solve", d.path, "--output", output, "--json"}, flags...)...)
	began := time.Now()
	printed, err := command.Output()
	if err != nil {
		return run{}, err
	}
	r := run{day: d, took: time.Since(began), megabytes: peakMegabytes(command.ProcessState)}
	if err := json.Unmarshal(printed, &r); err != nil {
		return r, err
	}
	if d.isKnown && (r.Bound != nil && *r.Bound < d.objective-sameObjective || !d.isFloor && r.Objective > d.objective+sameObjective) {
		return r, fmt.Errorf("objective %.2f or its bound contradicts the reference, %.2f", r.Objective, d.objective)
	}
	return r, nil
}

func summarise(runs []run) []string {
	var times []time.Duration
	var megabytes int64
	var proven, reached int
	var shortfall, gap float64
	for _, r := range runs {
		times, megabytes = append(times, r.took), max(megabytes, r.megabytes)
		if r.Optimal {
			proven++
		}
		if r.Objective > r.day.objective-sameObjective {
			reached++
		} else {
			shortfall += 100 * (1 - r.Objective/r.day.objective) / float64(len(runs))
		}
		if r.Bound != nil {
			gap = max(gap, 100*(*r.Bound-r.Objective)/max(*r.Bound, 1))
		}
	}
	slices.Sort(times)
	median := (times[len(times)/2] + times[(len(times)-1)/2]) / 2
	cells := []string{
		fmt.Sprintf("%.2f", median.Seconds()), fmt.Sprintf("%.2f", slices.Max(times).Seconds()), fmt.Sprint(megabytes),
		fmt.Sprintf("%d of %d", proven, len(runs)), "", "", "",
	}
	if runs[0].day.isKnown {
		cells[4], cells[5] = fmt.Sprintf("%d of %d", reached, len(runs)), fmt.Sprintf("%.3f%%", shortfall)
	}
	if runs[0].Bound != nil {
		cells[6] = fmt.Sprintf("%.3f%%", gap)
	}
	return cells
}
