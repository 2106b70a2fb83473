// Command thesisrun repeats the thesis's experiments on seeded days. It rewrites the
// tables of docs/maintainers/thesis.md, which stand between marks, and the charts that the page shows.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"liftplan/solve"
)

// experiment is a part of the thesis that can be run by itself.
type experiment struct {
	name string
	run  func(context.Context, *page) error
}

var experiments = []experiment{
	{"runtime", runTimes},
	{"small", smallScenarios},
	{"heuristics", heuristics},
	{"values", valueFunctions},
	{"planner", plannerDays},
	{"spill", spillTable},
	{"sensitivity", sensitivity},
}

func main() {
	docs := flag.String("docs", "docs/maintainers", "the `folder` that holds thesis.md")
	only := flag.String("only", "", "run only these `experiments`, such as runtime,planner")
	flag.Parse()
	// liftplan collects garbage this rarely too, so the run times are like its own.
	debug.SetGCPercent(400)
	if err := run(*docs, *only); err != nil {
		fmt.Fprintln(os.Stderr, "thesisrun:", err)
		os.Exit(1)
	}
}

func run(docs, only string) error {
	chosen, err := choose(only)
	if err != nil {
		return err
	}
	if !solve.CanProve() {
		return fmt.Errorf("HiGHS is not built in: run make thesis, which fetches it")
	}
	p, err := openPage(filepath.Join(docs, "thesis.md"))
	if err != nil {
		return err
	}
	for _, e := range chosen {
		began, spent := time.Now(), processorTime()
		if err := e.run(context.Background(), p); err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
		if err := p.save(); err != nil {
			return err
		}
		fmt.Printf("%-10s %6.1f s, %6.1f s of processor time\n", e.name, time.Since(began).Seconds(), (processorTime() - spent).Seconds())
	}
	fmt.Println("Written to", p.path)
	return nil
}

func choose(only string) ([]experiment, error) {
	if only == "" {
		return experiments, nil
	}
	var chosen []experiment
	for name := range strings.SplitSeq(only, ",") {
		at := slices.IndexFunc(experiments, func(e experiment) bool { return e.name == name })
		if at < 0 {
			return nil, fmt.Errorf("no experiment is called %q: docs/maintainers/thesis.md lists them", name)
		}
		chosen = append(chosen, experiments[at])
	}
	return chosen, nil
}
