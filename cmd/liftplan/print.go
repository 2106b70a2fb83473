package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/words"
	"liftplan/model"
)

// printer shows outcomes as --json and --quiet ask.
type printer struct {
	// out takes results in words, and errs takes problems. With --json, both are standard error.
	out, errs io.Writer
	// json is nil without --json.
	json  io.Writer
	quiet bool
}

func newPrinter(c *cli.Context) *printer {
	p := &printer{out: os.Stdout, errs: os.Stderr, quiet: c.Bool("quiet")}
	if c.Bool("json") {
		p.json, p.out = os.Stdout, os.Stderr
	}
	return p
}

func (p *printer) lines(lines []string) {
	for _, line := range lines {
		fmt.Fprintln(p.out, printable(line))
	}
}

// problems shows everything that went wrong with a workbook.
func (p *printer) problems(outcome *app.Outcome) {
	p.problemList(p.errs, outcome)
	p.failure(outcome)
}

func (p *printer) problemList(w io.Writer, outcome *app.Outcome) {
	for _, severity := range severities {
		for _, problem := range outcome.Problems {
			if problem.Severity == severity && (!p.quiet || severity == model.Error) {
				fmt.Fprintln(w, printable(outcome.File+": "+describeProblem(problem)))
			}
		}
	}
}

func (p *printer) failure(outcome *app.Outcome) {
	if outcome.Err != nil {
		fmt.Fprintln(p.errs, printable(fmt.Sprintf("%s: error: %v", outcome.File, outcome.Err)))
		printStack(p.errs, outcome.Err)
	}
}

func printStack(w io.Writer, err error) {
	if bug, ok := errors.AsType[*app.PanicError](err); ok {
		fmt.Fprintf(w, "\n%s\n", bug.Stack)
	}
}

var severities = []model.Severity{model.Error, model.Warning, model.Notice}

// describeProblem gives "AMRs!D3: error: no HLZ is called ...".
func describeProblem(problem model.Problem) string {
	text := string(problem.Severity) + ": " + problem.Message
	switch {
	case problem.Cell != "":
		return problem.Sheet + "!" + problem.Cell + ": " + text
	case problem.Sheet != "":
		return problem.Sheet + ": " + text
	}
	return text
}

// tallyProblems gives "2 errors, 1 warning", or nothing.
func tallyProblems(problems model.Problems) string {
	counts := map[model.Severity]int{}
	for _, problem := range problems {
		counts[problem.Severity]++
	}
	var parts []string
	for _, severity := range severities {
		if counts[severity] > 0 {
			parts = append(parts, words.Count(counts[severity], string(severity)))
		}
	}
	return strings.Join(parts, ", ")
}

// printable keeps what a planner typed from moving the cursor or forging a line of a log.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
