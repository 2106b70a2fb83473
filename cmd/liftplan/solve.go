package main

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/report"
	"liftplan/solve"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "plan the day, and write the plan into the workbook",
		ArgsUsage: "FILE|FOLDER|PATTERN...",
		Description: `Once Issued version is set in the workbook, the plan is kept close to that one.
Ctrl-C stops the search and writes the best plan so far.

Examples:
  liftplan solve day.xlsx
  liftplan solve day.xlsx --pdf day.pdf --time-limit 60s
  liftplan solve day.xlsx --output copy.xlsx --method mtra
  liftplan solve "S:\Lift\*.xlsx" --json`,
		Flags:  solveFlags(),
		Action: planFiles,
	}
}

func replanCommand() *cli.Command {
	return &cli.Command{
		Name:      "replan",
		Usage:     "change the plan as little as the edits allow",
		ArgsUsage: "FILE",
		Description: `Starts from the issued plan, or with none issued from the last one written.
The Changes sheet lists who has to be told.

Examples:
  liftplan replan day.xlsx
  liftplan replan day.xlsx --now 1130`,
		Flags:  append([]cli.Flag{&cli.StringFlag{Name: "now", Usage: "leave alone what began before `TIME`, such as 1130"}}, solveFlags()...),
		Action: planFiles,
	}
}

func solveFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{
		outputCopyFlag(),
		&cli.StringFlag{Name: "pdf", Usage: "also write the packet for printing to `FILE`", TakesFile: true},
		&cli.StringFlag{Name: "pdf-pages", Usage: "write a PDF of these `PAGES`, such as \"Summary, Cards\" or All", DefaultText: "the setting PDF pages"},
		&cli.StringFlag{Name: "kml", Usage: "also write the HLZs and routes to `FILE`, for ATAK and Google Earth", TakesFile: true},
		&cli.BoolFlag{Name: "fresh", Usage: "plan from scratch, even if a plan is issued", DisableDefaultText: true},
	}, planningFlags(), []cli.Flag{jsonFlag(), quietFlag()})
}

func solveRequest(c *cli.Context) (request app.Request, err error) {
	if request, err = planningRequest(c); err != nil {
		return request, err
	}
	request.Replan, request.Compare = c.Command.Name == "replan", c.Command.Name == "compare"
	request.Fresh, request.Now = c.Bool("fresh"), c.String("now")
	switch {
	case c.NArg() == 0:
		return request, app.UsageError(c.Command.Name + " needs the name of a workbook.")
	case c.IsSet("now") && request.Now == "":
		return request, app.UsageError("--now needs a time, such as 1130.")
	case c.IsSet("now") && request.Fresh:
		return request, app.UsageError("--now keeps what has been flown, and --fresh keeps nothing. Give one of them.")
	}
	if request.PDFPages = c.String("pdf-pages"); c.IsSet("pdf-pages") {
		if err := report.CheckPages(request.PDFPages); err != nil {
			return request, app.UsageError("--pdf-pages: " + err.Error())
		}
	}
	if request.Output, err = outputCopy(c); err != nil {
		return request, err
	}
	if request.KML, err = outputFlag(c, "kml", ".kml"); err != nil {
		return request, err
	}
	request.PDF, err = outputFlag(c, "pdf", ".pdf")
	return request, err
}

func planFiles(c *cli.Context) error {
	request, err := solveRequest(c)
	if err != nil {
		return err
	}
	batch := app.Find(c.Args().Slice())
	if batch.Len() > 1 && (request.Output != "" || request.PDF != "" || request.KML != "") {
		return app.UsageError("--output, --pdf and --kml name one file each, so they cannot be used with several workbooks.")
	}

	show := newPrinter(c)
	progress := newProgressLine(c)
	defer progress.stop()
	request.Options.Progress, request.Stage = progress.update, progress.enter
	var worst app.Status
	var closingLines []string
	var deadline time.Time
	batch.Plan(c.Context, request, progress.start, func(outcome *app.Outcome) {
		progress.stop()
		if misuse, ok := errors.AsType[app.UsageError](outcome.Err); ok && !batch.Several {
			err = misuse
			return
		}
		worst, deadline = max(worst, outcome.Status()), outcome.Deadline
		show.problems(outcome)
		show.planJSON(outcome, batch.Several)
		if batch.Several {
			closingLines = append(closingLines, show.closingLine(outcome)...)
		} else {
			show.summary(outcome)
		}
	})
	if err != nil {
		return err
	}
	show.lines(closingLines)
	if request.Options.Method != solve.Search && worst == app.Done {
		awaitCache(c.Context, deadline)
	}
	return exitWith(worst)
}

// awaitCache lets a first run under a time limit stay to fill HiGHS's cache, which would otherwise never be filled.
func awaitCache(ctx context.Context, deadline time.Time) {
	if !deadline.IsZero() {
		ctx, stop := context.WithDeadline(ctx, deadline.Add(cacheGrace))
		defer stop()
		solve.AwaitWarm(ctx)
	}
}

// cacheGrace is how long after its time limit a first run may stay to fill HiGHS's cache.
const cacheGrace = 1500 * time.Millisecond
