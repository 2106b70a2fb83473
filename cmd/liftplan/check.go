package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/words"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "list a workbook's problems, each with its cell, and write nothing",
		ArgsUsage: "FILE",
		Description: `Examples:
  liftplan check day.xlsx
  liftplan check day.xlsx --json`,
		Flags:  []cli.Flag{jsonFlag(), quietFlag()},
		Action: checkFile,
	}
}

func checkFile(c *cli.Context) error {
	path, err := oneArgument(c, "workbook")
	if err != nil {
		return err
	}
	outcome := app.Check(path)
	show := newPrinter(c)
	if show.json != nil {
		show.failure(&outcome)
		show.encode(newProblemsJSON(&outcome, false))
		return exitWith(outcome.Status())
	}
	// The problems are what was asked for, so they go where a pipe or a file can take them.
	show.problemList(show.out, &outcome)
	show.failure(&outcome)
	if !show.quiet && outcome.Err == nil {
		show.lines([]string{fmt.Sprintf("%s: %s", path, checkVerdict(&outcome))})
	}
	return exitWith(outcome.Status())
}

func checkVerdict(outcome *app.Outcome) string {
	tally := tallyProblems(outcome.Problems)
	switch {
	case outcome.Problems.HasErrors():
		return tally + ". It cannot be planned until the errors are mended."
	case tally == "":
		tally = "no problems"
	}
	day := outcome.Day
	return fmt.Sprintf("%s. Ready to plan %v: %s, %s.", tally, day.Settings.MissionDate, words.Count(len(day.AMRs), "AMR"), words.Count(len(day.Teams), "team"))
}
