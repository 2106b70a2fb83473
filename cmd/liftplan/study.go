package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/cmd/liftplan/internal/study"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/xlsx"
)

func studyCommand() *cli.Command {
	command := &cli.Command{
		Name:      "study",
		Usage:     "answer a long-term question by planning many random days",
		ArgsUsage: "FILE",
		Description: `Uses the HLZs, teams and priorities of FILE, and writes a workbook of its own beside it.

Examples:
  liftplan study support day.xlsx
  liftplan study capacity day.xlsx --legs 25 --target 85
  liftplan study tolerance day.xlsx --days 100
  liftplan study values day.xlsx --method auto,mmra --json`,
		Action: func(c *cli.Context) error {
			const choices = "support, capacity, tolerance or values"
			if c.NArg() == 0 || looksLikeFile(c.Args().First()) {
				return app.UsageError("study needs a question before the file: " + choices + ".")
			}
			return app.UsageError(fmt.Sprintf("there is no study %q. Choose %s.", c.Args().First(), choices))
		},
	}
	for _, kind := range study.Kinds() {
		command.Subcommands = append(command.Subcommands, &cli.Command{
			Name: string(kind), Usage: kind.Question(), ArgsUsage: "FILE", Flags: studyFlags(study.Defaults(kind)),
			Description: fmt.Sprintf("Ctrl-C writes what is finished.\n\nExample:\n  liftplan study %s day.xlsx --days 50 --legs 25", kind),
			Action:      func(c *cli.Context) error { return runStudy(c, kind) },
		})
	}
	return command
}

func runStudy(c *cli.Context, kind study.Kind) error {
	path, err := oneArgument(c, "workbook")
	if err != nil {
		return err
	}
	config, err := studyConfig(c, kind)
	if err != nil {
		return err
	}
	output, err := studyOutput(c, path, kind)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(config.Methods, func(m solve.Method) bool { return m != solve.Search }) {
		solve.Warm()
	}
	outcome := app.Load(path)
	var result *study.Result
	if outcome.Status() == app.Done {
		bar := newStudyBar(c)
		config.Progress = bar.show
		result, err = study.Run(c.Context, outcome.Day, config)
		bar.erase()
		if _, unsuited := errors.AsType[*solve.MethodError](err); unsuited {
			return app.UsageError(err.Error())
		}
		saveStudy(&outcome, result, err, output)
	}
	showStudy(newPrinter(c), &outcome, result)
	return exitWith(outcome.Status())
}

func studyOutput(c *cli.Context, path string, kind study.Kind) (string, error) {
	output, err := outputFlag(c, "output", ".xlsx")
	if err != nil {
		return "", err
	}
	if output == "" {
		output = fmt.Sprintf("%s-%s-study.xlsx", strings.TrimSuffix(path, filepath.Ext(path)), kind)
	}
	if app.IsSameFile(path, output) {
		return "", app.UsageError("a study has a workbook of its own, so --output cannot be the file that is studied.")
	}
	return output, nil
}

// saveStudy writes the result, or files the error that stood in its way.
func saveStudy(outcome *app.Outcome, result *study.Result, err error, output string) {
	var data []byte
	if err == nil {
		data, err = result.Workbook()
	}
	if err == nil {
		outcome.Workbook, err = xlsx.Replace(output, data)
		outcome.Problems = append(outcome.Problems, outcome.Workbook.Notes...)
	}
	if problems, refused := errors.AsType[model.Problems](err); refused {
		outcome.Problems = append(outcome.Problems, problems...)
	} else {
		outcome.Err = err
	}
}

func showStudy(show *printer, outcome *app.Outcome, result *study.Result) {
	show.problems(outcome)
	if result == nil {
		if show.json != nil {
			show.encode(newProblemsJSON(outcome, false))
		}
		return
	}
	if show.json != nil {
		encodeLine(show.json, result)
	}
	if !show.quiet {
		show.lines(append([]string{result.Answer}, result.Details...))
		if outcome.Status() == app.Done {
			show.lines([]string{"Written to " + outcome.Workbook.Path})
		}
	}
	show.lines(describeCopies(outcome))
}

// studyBar shows a study's progress on a terminal. For a log or a pipe it shows nothing.
type studyBar struct{ bar *progressbar.ProgressBar }

func newStudyBar(c *cli.Context) studyBar {
	if c.Bool("quiet") || !isTerminal(os.Stderr) {
		return studyBar{}
	}
	return studyBar{progressbar.NewOptions(1,
		progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("Planning days"), progressbar.OptionSetTheme(progressbar.ThemeASCII),
		progressbar.OptionSetWidth(25), progressbar.OptionShowCount(), progressbar.OptionThrottle(time.Second/5))}
}

// show ignores errors: a bar that cannot be drawn is no reason to stop.
func (b studyBar) show(done, total int) {
	if b.bar != nil {
		// A full bar would stop drawing, and the total may yet grow.
		b.bar.ChangeMax(total)
		_ = b.bar.Set(min(done, total-1))
	}
}

func (b studyBar) erase() {
	if b.bar != nil {
		// The bar's own Clear would leave the echo of a Ctrl-C behind.
		const lineWidth = 79
		fmt.Fprintf(os.Stderr, "\r%*s\r", lineWidth, "")
	}
}
