package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/demand"
	"liftplan/model"
	"liftplan/templates"
)

func newCommand() *cli.Command {
	return &cli.Command{
		Name:      "new",
		Usage:     "make a workbook to fill in: blank, an example, or the day after another",
		ArgsUsage: "FILE",
		Description: `Never overwrites a file.

Examples:
  liftplan new day.xlsx
  liftplan new day.xlsx --example desert
  liftplan new busy.xlsx --example valleys --legs 60 --seed 7
  liftplan new tuesday.xlsx --from monday.xlsx --carry-spill
  liftplan new tracker.xlsm --add`,
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "example", Usage: "fill it with the example `NAME`: " + strings.Join(templates.ExampleNames(), " or ")},
			&cli.IntFlag{Name: "legs", Value: templates.ExampleLegs, Usage: "give the example `N` legs"},
			&cli.Uint64Flag{Name: "seed", Value: templates.ExampleSeed, Usage: "draw the example's requests from seed `N`"},
			&cli.StringFlag{Name: "from", Usage: "keep the HLZs, teams and priorities of `FILE`, a day later", TakesFile: true},
			&cli.BoolFlag{Name: "carry-spill", Usage: "with --from, bring the spilled AMRs along", DisableDefaultText: true},
			&cli.BoolFlag{Name: "add", Usage: "put the input sheets into an existing workbook that has none", DisableDefaultText: true},
			quietFlag(),
		}, demandFlags(demand.Thesis())...),
		Action: makeWorkbook,
	}
}

func tomorrow() model.Date { return model.DateOf(time.Now().AddDate(0, 0, 1)) }

func makeWorkbook(c *cli.Context) error {
	path, err := newPath(c)
	if err != nil {
		return err
	}
	show := newPrinter(c)
	contents := app.Contents{Date: tomorrow(), Add: c.Bool("add")}
	if contents.Day, err = startingDay(c, show); err != nil {
		return err
	}
	outcome := app.New(path, contents)
	if errors.Is(outcome.Err, fs.ErrExist) {
		return app.UsageError(path + " exists already, and new never overwrites. Choose another name, or use --add to put the input sheets into it.")
	}
	show.problems(&outcome)
	if outcome.Status() == app.Done && !show.quiet {
		show.lines(describeNew(c, path, contents))
	}
	show.lines(describeCopies(&outcome))
	return exitWith(outcome.Status())
}

func newPath(c *cli.Context) (string, error) {
	path, err := oneArgument(c, "workbook")
	if err != nil || c.Bool("add") {
		return path, err
	}
	switch extension := filepath.Ext(path); {
	case path == "" || os.IsPathSeparator(path[len(path)-1]):
		return "", app.UsageError(fmt.Sprintf("%q is not the name of a file.", path))
	case extension == "":
		path += ".xlsx"
	case !strings.EqualFold(extension, ".xlsx"):
		return "", app.UsageError(fmt.Sprintf("the name of a new workbook must end in .xlsx, not %s.", extension))
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return "", app.UsageError(fmt.Sprintf("there is no folder %s.", filepath.Dir(path)))
	}
	return path, nil
}

// startingDay is the day that the flags ask for, or nil for a blank workbook.
func startingDay(c *cli.Context, show *printer) (*model.Day, error) {
	switch {
	case c.IsSet("example") && c.IsSet("from"):
		return nil, app.UsageError("a workbook starts from --example or --from, not both.")
	case (c.IsSet("legs") || c.IsSet("seed")) && !c.IsSet("example"):
		return nil, app.UsageError("--legs and --seed need an --example to draw requests for.")
	case demandFlagSet(c) != "" && !c.IsSet("example"):
		return nil, app.UsageError("--" + demandFlagSet(c) + " needs an --example to draw requests for.")
	case c.Bool("carry-spill") && !c.IsSet("from"):
		return nil, app.UsageError("--carry-spill needs --from, the workbook whose spill to carry.")
	case c.IsSet("example"):
		return exampleDay(c)
	case c.IsSet("from"):
		outcome := app.NextDay(c.String("from"), c.Bool("carry-spill"))
		show.problems(&outcome)
		return outcome.Day, exitWith(outcome.Status())
	}
	return nil, nil
}

func describeNew(c *cli.Context, path string, contents app.Contents) []string {
	made := "Made " + path
	if contents.Add {
		made = "Added the input sheets to " + path
	}
	if strings.ContainsAny(path, " &()") {
		path = `"` + path + `"`
	}
	next := "Fill it in, save it and close it. Then run: liftplan solve " + path
	if c.IsSet("example") {
		next = "To plan it, run: liftplan solve " + path
	}
	if day := contents.Day; day != nil {
		return []string{fmt.Sprintf("%s, for %v: %s, %s, %s.", made, day.Settings.MissionDate,
			count(len(day.HLZs), "HLZ"), count(len(day.Teams), "team"), count(len(day.AMRs), "AMR")), next}
	}
	return []string{fmt.Sprintf("%s, for %v. Start at its Instructions sheet.", made, contents.Date), next}
}
