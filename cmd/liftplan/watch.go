package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/cmd/liftplan/internal/watch"
)

func watchCommand() *cli.Command {
	return &cli.Command{
		Name:      "watch",
		Usage:     "plan each workbook in a folder when it has been saved and closed",
		ArgsUsage: "FOLDER",
		Description: `Runs until Ctrl-C. A workbook is planned only if its inputs have changed.

Examples:
  liftplan watch S:\Lift
  liftplan watch S:\Lift --once --time-limit 60s`,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "interval", Value: "2s", Usage: "look at the folder every `TIME`"},
			&cli.BoolFlag{Name: "once", Usage: "plan what is waiting and end, for a scheduled task", DisableDefaultText: true},
		}, planningFlags(), []cli.Flag{jsonFlag(), quietFlag()}),
		Action: watchFolder,
	}
}

func watchFolder(c *cli.Context) error {
	folder, err := oneArgument(c, "folder")
	if err != nil {
		return err
	}
	interval, err := durationFlag(c, "interval")
	if err != nil {
		return err
	}
	request, err := planningRequest(c)
	if err != nil {
		return err
	}
	if err := checkWatchable(folder); err != nil {
		return err
	}
	request.SkipOthers, request.Unattended = true, true

	show := newPrinter(c)
	timed := func(message string) string { return time.Now().Format(time.DateTime) + " " + message }
	log := func(message string) { show.lines([]string{timed(message)}) }
	var worst app.Status
	watcher := watch.Watcher{
		Folder: folder,
		Plan:   func(ctx context.Context, path string) app.Outcome { return app.Plan(ctx, path, request) },
		Log:    log,
		Waiting: func(message string) {
			if !show.quiet {
				fmt.Fprintln(show.errs, printable(timed(message)))
			}
		},
		Report: func(outcome *app.Outcome) {
			worst = max(worst, outcome.Status())
			show.problems(outcome)
			show.planJSON(outcome, true)
			for _, line := range show.closingLine(outcome) {
				log(line)
			}
		},
	}
	if c.Bool("once") {
		if err := watcher.Once(c.Context, interval); err != nil {
			return err
		}
		return exitWith(worst)
	}
	if !show.quiet {
		log(fmt.Sprintf("Watching %s. Ctrl-C stops.", folder))
	}
	watcher.Run(c.Context, interval)
	return nil
}

// checkWatchable tells a mistyped name from a drive that is not connected yet, which is waited for.
func checkWatchable(folder string) error {
	info, err := os.Stat(folder)
	if err == nil && !info.IsDir() {
		return app.UsageError(folder + " is a file. Name the folder that holds it.")
	}
	if _, parentErr := os.Stat(filepath.Dir(filepath.Clean(folder))); errors.Is(err, fs.ErrNotExist) && parentErr == nil {
		return app.UsageError(fmt.Sprintf("there is no folder %s.", folder))
	}
	return nil
}
