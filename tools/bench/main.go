// Command bench runs bin/liftplan on the reference days and prints the tables of docs/maintainers/performance.md.
// Arguments, if any, pick the rows whose titles start with them.
package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

const (
	program = "bin/liftplan"
	folder  = "tools/bench/testdata"
)

func main() {
	if err := printTables(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func printTables(wanted []string) error {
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
	for _, t := range allTables() {
		t.printHead()
		for _, s := range t.rows {
			if len(wanted) > 0 && !slices.ContainsFunc(wanted, func(w string) bool { return strings.HasPrefix(s.title(), w) }) {
				continue
			}
			runs, err := s.measure(days, scratch)
			if err != nil {
				return err
			}
			t.printRow(s, runs)
		}
	}
	return nil
}
