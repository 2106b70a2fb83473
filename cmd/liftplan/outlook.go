package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/report"
	"liftplan/internal/words"
	"liftplan/model"
)

func outlookCommand() *cli.Command {
	return &cli.Command{
		Name:      "outlook",
		Usage:     "plan the coming days together, and list the AMRs to move to a later day",
		ArgsUsage: "FILE",
		Description: `An AMR can move if it has a Latest date. Only the Outlook sheet is written: no input and no plan changes.
Ctrl-C writes what is finished.

Examples:
  liftplan outlook tracker.xlsx
  liftplan outlook tracker.xlsx --days 3 --json`,
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "days", Usage: "plan `N` days, from the mission date on", DefaultText: fmt.Sprint("the setting Outlook days, or else ", app.UsualOutlookDays)},
			outputCopyFlag(), timeLimitFlag(), seedFlag(), jsonFlag(), quietFlag(),
		},
		Action: lookAhead,
	}
}

func lookAhead(c *cli.Context) error {
	path, err := oneArgument(c, "workbook")
	if err != nil {
		return err
	}
	days := c.Int("days")
	if c.IsSet("days") && (days < 1 || days > model.MaxOutlookDays) {
		return app.UsageError(fmt.Sprintf("--days needs a number from 1 to %d, not %d.", model.MaxOutlookDays, days))
	}
	request, err := planningRequest(c)
	if err != nil {
		return err
	}
	if request.Output, err = outputCopy(c); err != nil {
		return err
	}
	progress := newProgressLine(c)
	request.Stage = progress.enter
	progress.start()
	outcome := app.Outlook(c.Context, path, days, request)
	progress.stop()

	show := newPrinter(c)
	show.problems(&outcome)
	if show.json != nil {
		result := struct {
			*outlookJSON
			resultJSON
		}{resultJSON: newProblemsJSON(&outcome, false)}
		if outcome.Outlook != nil {
			result.outlookJSON = newOutlookJSON(outcome.Outlook)
		}
		encodeLine(show.json, result)
	}
	if outcome.Outlook != nil && !show.quiet {
		show.lines(describeDays(outcome.Outlook))
		show.lines(describeOutlook(outcome.Outlook))
	}
	show.lines(show.whereWritten(&outcome))
	if outcome.Status() == app.Done {
		awaitCache(c.Context, outcome.Deadline)
	}
	return exitWith(outcome.Status())
}

func describeDays(outlook *model.Outlook) (lines []string) {
	for _, d := range outlook.Days {
		if len(d.Day.AMRs) == 0 {
			lines = append(lines, withWeekday(d.Day.Settings.MissionDate)+": no AMRs.")
			continue
		}
		lines = append(lines, fmt.Sprintf("%s: %d of %s flown, in %.1f flight hours.", withWeekday(d.Day.Settings.MissionDate),
			len(d.Day.AMRs)-len(d.Plan.Spill), words.Count(len(d.Day.AMRs), "AMR"), inHours(report.HoursUsed(d.Plan))))
	}
	return lines
}

// describeOutlook gives the gain and the moves, or nothing without an outlook.
func describeOutlook(outlook *model.Outlook) []string {
	if outlook == nil {
		return nil
	}
	lines := []string{"Outlook for " + words.Count(len(outlook.Days), "day") + ". " + report.OutlookHeadline(outlook)}
	for _, move := range outlook.Moves {
		lines = append(lines, fmt.Sprintf("  Ask to move %s from %s to %s.", move.AMR, withWeekday(move.From), withWeekday(move.To)))
	}
	return append(lines, outlook.Notes...)
}

func withWeekday(date model.Date) string { return date.At(0).Format("Mon 2006-01-02") }

type outlookJSON struct {
	Days  []outlookDayJSON `json:"days"`
	Moves []moveJSON       `json:"moves"`
	// TotalValue is flown with the moves, and ValueWithoutMoves with none.
	TotalValue        float64  `json:"value"`
	ValueWithoutMoves float64  `json:"valueWithoutMoves"`
	Notes             []string `json:"notes,omitempty"`
}

type outlookDayJSON struct {
	Date        string        `json:"date"`
	Flown       []model.AMRID `json:"flown"`
	Spill       []model.AMRID `json:"spill"`
	Value       float64       `json:"value"`
	FlightHours float64       `json:"flightHours"`
	// SpillWithoutMoves is what the day spills when it is planned alone.
	SpillWithoutMoves []model.AMRID `json:"spillWithoutMoves"`
}

type moveJSON struct {
	AMR  model.AMRID `json:"amr"`
	From string      `json:"from"`
	To   string      `json:"to"`
}

func newOutlookJSON(outlook *model.Outlook) *outlookJSON {
	result := &outlookJSON{Moves: []moveJSON{}, Notes: outlook.Notes}
	var moved, unmoved model.Score
	for _, d := range outlook.Days {
		value := model.ValueFlown(d.Day, d.Plan)
		moved, unmoved = moved+value, unmoved+model.ValueFlown(d.Unmoved, d.UnmovedPlan)
		day := outlookDayJSON{
			Date: d.Day.Settings.MissionDate.String(), Flown: []model.AMRID{}, Spill: spilledAMRs(d.Plan),
			Value: figure(value), FlightHours: inHours(report.HoursUsed(d.Plan)), SpillWithoutMoves: spilledAMRs(d.UnmovedPlan),
		}
		for id := range model.FlownWhole(d.Day, d.Plan) {
			day.Flown = append(day.Flown, id)
		}
		slices.Sort(day.Flown)
		result.Days = append(result.Days, day)
	}
	result.TotalValue, result.ValueWithoutMoves = figure(moved), figure(unmoved)
	for _, move := range outlook.Moves {
		result.Moves = append(result.Moves, moveJSON{move.AMR, move.From.String(), move.To.String()})
	}
	return result
}

// spilledAMRs is never nil, so that the JSON has a list.
func spilledAMRs(plan *model.Plan) []model.AMRID {
	ids := make([]model.AMRID, len(plan.Spill))
	for i, spill := range plan.Spill {
		ids[i] = spill.AMR
	}
	return ids
}
