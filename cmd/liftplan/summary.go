package main

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/report"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx"
)

// spillsShown is how many spilled AMRs the terminal names. The Spill sheet has them all.
const spillsShown = 5

// summary says in a few lines what was flown, what was spilled, and where it was written.
func (p *printer) summary(outcome *app.Outcome) {
	var lines []string
	switch {
	case p.quiet:
	case outcome.Edition != nil:
		plan := &outcome.Edition.Plan
		if outcome.Interrupted {
			lines = append(lines, "Stopped early, with the best plan so far.")
		}
		lines = append(lines, fmt.Sprintf("Version %d flies %s, with %d of %s.", outcome.Edition.Version,
			describeFlown(outcome), len(plan.Routes), words.Count(len(outcome.Day.Teams), "team")), report.Quality(outcome.Day, plan))
		lines = slices.Concat(lines, describeSpill(plan.Spill), describeChanges(outcome), describeAlternatives(outcome), describeOutlook(outcome.Outlook))
	case outcome.Problems.HasErrors():
		lines = append(lines, "Not planned: "+tallyProblems(outcome.Problems)+".")
	}
	p.lines(append(lines, p.whereWritten(outcome)...))
}

// closingLine is the one line that a file gets when there are several: none if --quiet hides it.
func (p *printer) closingLine(outcome *app.Outcome) []string {
	var verdict string
	switch status := outcome.Status(); {
	case p.quiet && status <= app.Done:
		return nil
	case status == app.Skipped:
		verdict = fmt.Sprintf("left alone, as it %s.", outcome.Skip)
	case outcome.Edition != nil:
		verdict = fmt.Sprintf("planned. Version %d flies %s. %s", outcome.Edition.Version, describeFlown(outcome), report.Quality(outcome.Day, &outcome.Edition.Plan))
	case status == app.Refused:
		verdict = "NOT PLANNED: " + tallyProblems(outcome.Problems) + "."
	default:
		verdict = fmt.Sprintf("NOT PLANNED: %v.", outcome.Err)
	}
	return []string{strings.Join(slices.Concat([]string{outcome.File + ": " + verdict}, describeCopies(outcome)), " ")}
}

func describeFlown(outcome *app.Outcome) string {
	whole := model.FlownWhole(outcome.Day, &outcome.Edition.Plan)
	var amrs, legs, allLegs int
	for _, amr := range outcome.Day.AMRs {
		allLegs += len(amr.Legs)
		if whole[amr.ID] {
			amrs++
			legs += len(amr.Legs)
		}
	}
	return fmt.Sprintf("%d of %s (%d of %s)", amrs, words.Count(len(outcome.Day.AMRs), "AMR"), legs, words.Count(allLegs, "leg"))
}

func describeSpill(spill []model.Spill) []string {
	if len(spill) == 0 {
		return []string{"Nothing is spilled."}
	}
	lines := []string{"Spilled:"}
	for _, s := range spill[:min(len(spill), spillsShown)] {
		lines = append(lines, fmt.Sprintf("  %s: %s", s.AMR, s.Reason))
	}
	if more := len(spill) - spillsShown; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more, on the Spill sheet", more))
	}
	return lines
}

func describeChanges(outcome *app.Outcome) []string {
	baseline, edition := outcome.Baseline, outcome.Edition
	if baseline == nil || baseline.Version == edition.Version {
		return nil
	}
	var teams []string
	for _, team := range report.Compare(baseline, edition).Teams {
		switch {
		case len(edition.Plan.Steps(team)) == 0:
			teams = append(teams, fmt.Sprintf("%s (withdrawn)", team))
		case edition.Unnumbered:
			teams = append(teams, string(team))
		default:
			teams = append(teams, fmt.Sprintf("%s (change %d)", team, edition.Changes[team]))
		}
	}
	if len(teams) == 0 {
		return []string{fmt.Sprintf("No route differs from version %d.", baseline.Version)}
	}
	return []string{fmt.Sprintf("New cards since version %d: %s. The Changes sheet says who has to be told.", baseline.Version, strings.Join(teams, ", "))}
}

func (p *printer) whereWritten(outcome *app.Outcome) []string {
	var lines, paths []string
	for _, saved := range []xlsx.Saved{outcome.Workbook, outcome.PDF, outcome.KML} {
		if saved.Path != "" && saved.Diverted == "" {
			paths = append(paths, saved.Path)
		}
	}
	switch {
	case p.quiet || len(paths) == 0:
	case outcome.Problems.HasErrors():
		lines = append(lines, fmt.Sprintf("The Problems sheet of %s links to each cell.", paths[0]))
	default:
		lines = append(lines, fmt.Sprintf("Written to %s.", words.And(paths)))
	}
	return append(lines, describeCopies(outcome)...)
}

func describeCopies(outcome *app.Outcome) []string {
	var lines []string
	if saved := outcome.Workbook; saved.Diverted != "" {
		lines = append(lines, fmt.Sprintf("The workbook %s, so it was left alone and a copy was written: %s", saved.Diverted, saved.Path))
	}
	if saved := outcome.PDF; saved.Diverted != "" {
		lines = append(lines, fmt.Sprintf("The old PDF %s, so it was left alone and the new one is %s", saved.Diverted, saved.Path))
	}
	if saved := outcome.KML; saved.Diverted != "" {
		lines = append(lines, fmt.Sprintf("The old KML file %s, so it was left alone and the new one is %s", saved.Diverted, saved.Path))
	}
	return lines
}
