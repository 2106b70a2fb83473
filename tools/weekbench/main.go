// Command weekbench runs outlook and compare on seeded weeks, and prints its table of docs/maintainers/performance.md.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

var (
	program = flag.String("bin", "bin/liftplan", "the program to measure")
	folder  = flag.String("folder", "bin/weeks", "where to write the trackers")
	first   = flag.Uint64("seed", 1, "the first week's seed")
	weeks   = flag.Uint64("weeks", 6, "how many weeks")
	legs    = flag.Int("legs", 45, "the legs of each day")
	movable = flag.Int("movable", 33, "the percentage of AMRs that have a Latest date")
)

func main() {
	flag.Parse()
	if err := printTable(); err != nil {
		fmt.Fprintln(os.Stderr, "weekbench:", err)
		os.Exit(1)
	}
}

func printTable() error {
	if err := os.MkdirAll(*folder, 0o777); err != nil {
		return err
	}
	fmt.Println("| week | AMRs | spilled alone | with moves | moves | value gained | `outlook` s (CPU) | `compare` s (CPU) |")
	fmt.Println("|--:|--:|--:|--:|--:|--:|--:|--:|")
	for seed := *first; seed < *first+*weeks; seed++ {
		if err := printWeek(seed); err != nil {
			return fmt.Errorf("week %d: %w", seed, err)
		}
	}
	return nil
}

func printWeek(seed uint64) error {
	path := filepath.Join(*folder, fmt.Sprintf("week-%d.xlsx", seed))
	workbook, err := tracker(*legs, *movable, seed)
	if err != nil {
		return err
	}
	if err := os.WriteFile(path, workbook, 0o666); err != nil {
		return err
	}
	week, outlookTook, err := run("outlook", path)
	if err != nil {
		return err
	}
	_, compareTook, err := run("compare", path)
	if err != nil {
		return err
	}
	var flown, spilled, spilledAlone int
	for _, day := range week.Days {
		flown, spilled, spilledAlone = flown+len(day.Flown), spilled+len(day.Spill), spilledAlone+len(day.SpillWithoutMoves)
	}
	fmt.Printf("| %d | %d | %d | %d | %d | %.1f%% | %s | %s |\n", seed, flown+spilled, spilledAlone, spilled, len(week.Moves),
		100*(week.Value/week.ValueWithoutMoves-1), outlookTook, compareTook)
	return nil
}

// answer is the part of the outlook's JSON that the table needs.
type answer struct {
	Days                     []struct{ Flown, Spill, SpillWithoutMoves []string }
	Moves                    []struct{}
	Value, ValueWithoutMoves float64
}

// run gives a command's answer, and its seconds by the clock and on the processors.
func run(name, path string) (result answer, took string, err error) {
	command := exec.CommandContext(context.Background(), *program, name, path, "--json", "--output", filepath.Join(*folder, name+".xlsx"))
	began := time.Now()
	printed, err := command.Output()
	if err != nil {
		return result, "", fmt.Errorf("%s: %w", name, err)
	}
	cpu := command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	took = fmt.Sprintf("%.1f (%.1f)", time.Since(began).Seconds(), cpu.Seconds())
	return result, took, json.Unmarshal(printed, &result)
}
