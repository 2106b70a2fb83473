package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx"
)

// makeNextDay is new --from.
func makeNextDay(c *cli.Context, show *printer) error {
	// A bad name is a mistake in the command, and so comes before anything that is wrong with the workbook.
	if _, err := newPath(c, ".xlsx"); err != nil {
		return err
	}
	yesterday, read := app.OpenYesterday(c.String("from"), c.Bool("carry-spill"))
	if show.problems(&read); yesterday == nil {
		return exitWith(read.Status())
	}
	path, err := newPath(c, yesterday.Extension())
	if err != nil {
		return err
	}
	if c.Bool("add") {
		return showNew(c, show, app.New(path, app.Contents{Day: yesterday.Inputs(), Add: true}), nil)
	}
	next, outcome := yesterday.CopyTo(path)
	return showNew(c, show, outcome, describeTurnover(next))
}

// describeTurnover says what the new day has of the old one, and what it has not. next may be nil.
func describeTurnover(next *xlsx.NextDay) []string {
	if next == nil {
		return nil
	}
	return slices.Concat(
		labelled("Carried:", someAMRs(next.Carried, "not flown")),
		labelled("Kept:", "your own sheets, columns and formats", someAMRs(next.Later, "dated for days to come"),
			someAMRs(next.Standing, "with Repeats"), someEvents(next.LaterEvents, "not yet over")),
		labelled("Left behind:", someAMRs(next.Spilled, "not flown"), someAMRs(next.Cancelled, "marked Do not fly"),
			someAMRs(next.Past, "now past"), someEvents(next.PastEvents, "now past"), "the old plan, Now and Issued version"),
	)
}

// labelled gives each item that is not empty a line, with the label before the first.
func labelled(label string, items ...string) (lines []string) {
	for _, item := range items {
		if item != "" {
			lines, label = append(lines, fmt.Sprintf("  %-13s%s", label, item)), ""
		}
	}
	return lines
}

// someAMRs gives "2 AMRs not flown (R1 and R2)", or "" for none.
func someAMRs(ids []model.AMRID, what string) string {
	const mostNamed = 5
	if len(ids) == 0 {
		return ""
	}
	return fmt.Sprintf("%s %s (%s)", words.Count(len(ids), "AMR"), what, words.FirstFew(ids, mostNamed))
}

func someEvents(count int, what string) string {
	if count == 0 {
		return ""
	}
	return words.Count(count, "event") + " " + what
}
