package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/demand"
	"liftplan/internal/words"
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
  liftplan new day.xlsx --example taskforce
  liftplan new busy.xlsx --example valleys --legs 60 --seed 7
  liftplan new tuesday.xlsx --from monday.xlsx --carry-spill
  liftplan new tracker.xlsm --add`,
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "example", Usage: "fill it with the example `NAME`: " + words.Or(templates.ExampleNames())},
			&cli.IntFlag{Name: "legs", Value: templates.ExampleLegs, Usage: "give the example `N` legs"},
			&cli.Uint64Flag{Name: "seed", Value: templates.ExampleSeed, Usage: "draw the example's requests from seed `N`"},
			&cli.StringFlag{Name: "from", Usage: "copy `FILE` for the next day, without its plan and its past requests", TakesFile: true},
			&cli.BoolFlag{Name: "carry-spill", Usage: "with --from, bring the spilled AMRs along, but for those marked Do not fly", DisableDefaultText: true},
			&cli.BoolFlag{Name: "add", Usage: "put the input sheets into an existing workbook that has none", DisableDefaultText: true},
			quietFlag(),
		}, demandFlags(demand.Thesis())...),
		Action: makeWorkbook,
	}
}

func tomorrow() model.Date { return model.DateOf(time.Now().AddDate(0, 0, 1)) }

func makeWorkbook(c *cli.Context) error {
	if err := checkNewFlags(c); err != nil {
		return err
	}
	show := newPrinter(c)
	if c.IsSet("from") {
		return makeNextDay(c, show)
	}
	path, err := newPath(c, ".xlsx")
	if err != nil {
		return err
	}
	contents := app.Contents{Date: tomorrow(), Add: c.Bool("add")}
	if c.IsSet("example") {
		if contents.Day, err = exampleDay(c); err != nil {
			return err
		}
		if !c.IsSet("legs") && !c.IsSet("seed") && demandFlagSet(c) == "" {
			contents.Example = c.String("example")
		}
	}
	return showNew(c, show, app.New(path, contents), nil)
}

func checkNewFlags(c *cli.Context) error {
	switch {
	case c.IsSet("example") && c.IsSet("from"):
		return app.UsageError("a workbook starts from --example or --from, not both.")
	case (c.IsSet("legs") || c.IsSet("seed")) && !c.IsSet("example"):
		return app.UsageError("--legs and --seed need an --example to draw requests for.")
	case demandFlagSet(c) != "" && !c.IsSet("example"):
		return app.UsageError("--" + demandFlagSet(c) + " needs an --example to draw requests for.")
	case c.Bool("carry-spill") && !c.IsSet("from"):
		return app.UsageError("--carry-spill needs --from, the workbook whose spill to carry.")
	}
	return nil
}

// newPath is the file to write. A name with no extension gets the usual one.
func newPath(c *cli.Context, usual string) (string, error) {
	path, err := oneArgument(c, "workbook")
	if err != nil || c.Bool("add") {
		return path, err
	}
	switch extension := filepath.Ext(path); {
	case path == "" || os.IsPathSeparator(path[len(path)-1]):
		return "", app.UsageError(fmt.Sprintf("%q is not the name of a file.", path))
	case extension == "":
		path += usual
	case c.IsSet("from") && app.IsWorkbook(path):
	case !strings.EqualFold(extension, ".xlsx"):
		return "", app.UsageError(fmt.Sprintf("the name of a new workbook must end in .xlsx, not %s.", extension))
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return "", app.UsageError(fmt.Sprintf("there is no folder %s.", filepath.Dir(path)))
	}
	return path, nil
}

// showNew says what was made, with any details, and what to do next.
func showNew(c *cli.Context, show *printer, outcome app.Outcome, details []string) error {
	if errors.Is(outcome.Err, fs.ErrExist) {
		return app.UsageError(outcome.File + " exists already, and new never overwrites. Choose another name, or use --add to put the input sheets into it.")
	}
	show.problems(&outcome)
	if outcome.Status() == app.Done && !show.quiet {
		show.lines(slices.Concat([]string{describeNew(c, &outcome)}, details, []string{nextStep(c, outcome.File)}))
	}
	show.lines(describeCopies(&outcome))
	return exitWith(outcome.Status())
}

func describeNew(c *cli.Context, outcome *app.Outcome) string {
	made := "Made " + outcome.File
	if c.Bool("add") {
		made = "Added the input sheets to " + outcome.File
	}
	switch day := outcome.Day; {
	case day != nil:
		return fmt.Sprintf("%s, for %v: %s, %s, %s.", made, day.Settings.MissionDate,
			words.Count(len(day.HLZs), "HLZ"), words.Count(len(day.Teams), "team"), words.Count(len(day.AMRs), "AMR"))
	case c.IsSet("from"):
		return made + ", for the next day."
	}
	return fmt.Sprintf("%s, for %v. Start at its Instructions sheet.", made, tomorrow())
}

func nextStep(c *cli.Context, path string) string {
	if strings.ContainsAny(path, " &()") {
		path = `"` + path + `"`
	}
	if c.IsSet("example") {
		return "To plan it, run: liftplan solve " + path
	}
	return "Fill it in, save it and close it. Then run: liftplan solve " + path
}
