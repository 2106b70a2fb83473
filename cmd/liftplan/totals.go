package main

import (
	"errors"
	"math"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/report"
	"liftplan/model"
)

func totalsCommand() *cli.Command {
	return &cli.Command{
		Name:      "totals",
		Usage:     "add up planned workbooks into one for the commander",
		ArgsUsage: "FILE|FOLDER|PATTERN... --output FILE",
		Description: `Each date counts once: its issued plan, or else its last. The workbooks that are read do not change.

Examples:
  liftplan totals S:\Lift\March --output march.xlsx
  liftplan totals mon.xlsx tue.xlsx --output week.xlsx --json`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write the totals to `FILE`", TakesFile: true}, jsonFlag(), quietFlag(),
		},
		Action: addUp,
	}
}

func addUp(c *cli.Context) error {
	output, err := outputFlag(c, "output", ".xlsx")
	switch {
	case err != nil:
		return err
	case c.NArg() == 0:
		return app.UsageError("totals needs the names of planned workbooks, or of a folder that holds them.")
	case output == "":
		return app.UsageError("totals needs --output, with the name of the workbook to write, such as --output week.xlsx.")
	}
	batch := app.Find(c.Args().Slice())
	progress := newProgressLine(c)
	progress.start()
	outcome := batch.Totals(c.Context, output, progress.enter)
	progress.stop()
	if misuse, ok := errors.AsType[app.UsageError](outcome.Err); ok {
		return misuse
	}

	show := newPrinter(c)
	show.problems(&outcome)
	if show.json != nil {
		result := struct {
			*totalsJSON
			resultJSON
		}{resultJSON: newProblemsJSON(&outcome, false)}
		if outcome.Totals != nil {
			result.totalsJSON = newTotalsJSON(outcome.Totals)
		}
		encodeLine(show.json, result)
	}
	if outcome.Totals != nil && !show.quiet {
		show.lines([]string{outcome.Totals.Headline()})
	}
	show.lines(show.whereWritten(&outcome))
	return exitWith(outcome.Status())
}

type totalsJSON struct {
	Days int `json:"days"`
	totalJSON
	AirHours   float64             `json:"airHours"`
	ByDay      []dayTotalJSON      `json:"byDay"`
	ByTeam     []totalJSON         `json:"byTeam"`
	ByUnit     []totalJSON         `json:"byUnit"`
	ByPriority []totalJSON         `json:"byPriority"`
	Causes     map[model.Cause]int `json:"causes"`
}

type totalJSON struct {
	Name        string  `json:"name,omitempty"`
	AMRsFlown   int     `json:"amrsFlown"`
	AMRsSpilled int     `json:"amrsSpilled"`
	PaxFlown    int     `json:"paxFlown"`
	CargoFlown  int     `json:"cargoFlown"`
	FlightHours float64 `json:"flightHours"`
}

type dayTotalJSON struct {
	Date    string `json:"date"`
	File    string `json:"file"`
	Version int    `json:"version"`
	Issued  bool   `json:"issued"`
	totalJSON
}

func newTotalsJSON(totals *report.Totals) *totalsJSON {
	lines := func(lines []report.Total) []totalJSON {
		result := make([]totalJSON, len(lines))
		for i, line := range lines {
			result[i] = newTotalJSON(line)
		}
		return result
	}
	result := &totalsJSON{
		Days: len(totals.Days), totalJSON: newTotalJSON(totals.All), AirHours: inHours(totals.All.InAir),
		ByTeam: lines(totals.Teams), ByUnit: lines(totals.Units), ByPriority: lines(totals.Priorities), Causes: map[model.Cause]int{},
	}
	for _, day := range totals.Days {
		result.ByDay = append(result.ByDay, dayTotalJSON{day.Date.String(), day.File, day.Version, day.Issued, newTotalJSON(day.Total)})
	}
	for _, cause := range totals.Causes {
		result.Causes[cause.Cause] = cause.AMRs
	}
	return result
}

func newTotalJSON(t report.Total) totalJSON {
	return totalJSON{t.Name, t.AMRs.Flown, t.AMRs.Spilled(), t.Pax.Flown, t.Cargo.Flown, inHours(t.Hours)}
}

// inHours gives four decimals.
func inHours(m model.Minutes) float64 { return math.Round(float64(m)/60*1e4) / 1e4 }
