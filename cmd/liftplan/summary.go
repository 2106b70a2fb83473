package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"liftplan/cmd/liftplan/internal/app"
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
		lines = append(lines, fmt.Sprintf("Version %d flies %s, with %d of %s: %s.", outcome.Edition.Version,
			describeFlown(outcome), len(plan.Routes), count(len(outcome.Day.Teams), "team"), describeQuality(plan)))
		lines = slices.Concat(lines, describeSpill(plan.Spill), describeChanges(outcome))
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
		verdict = fmt.Sprintf("planned. Version %d flies %s: %s.", outcome.Edition.Version, describeFlown(outcome), describeQuality(&outcome.Edition.Plan))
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
	return fmt.Sprintf("%d of %s (%d of %s)", amrs, count(len(outcome.Day.AMRs), "AMR"), legs, count(allLegs, "leg"))
}

func describeQuality(plan *model.Plan) string {
	quality := "best possible"
	switch {
	case plan.Bound == nil:
		return "not proven best"
	case !plan.Optimal:
		quality = fmt.Sprintf("within %s of the best possible", describeGap(plan.Objective, *plan.Bound))
	}
	if plan.Now != nil {
		quality += " from " + plan.Now.String() + " on"
	}
	return quality
}

// describeGap rounds up, so that it never claims more than is known.
func describeGap(objective, bound model.Score) string {
	percent := 100 * (bound - objective).Float() / max(math.Abs(bound.Float()), 1)
	return fmt.Sprintf("%g%%", math.Ceil(max(percent, 0)*100)/100)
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
	for _, team := range slices.Sorted(maps.Keys(edition.Changes)) {
		switch {
		case edition.Changes[team] == baseline.Changes[team]:
		case len(edition.Plan.Steps(team)) == 0:
			teams = append(teams, fmt.Sprintf("%s (withdrawn)", team))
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
	for _, saved := range []xlsx.Saved{outcome.Workbook, outcome.PDF} {
		if saved.Path != "" && saved.Diverted == "" {
			paths = append(paths, saved.Path)
		}
	}
	switch {
	case p.quiet || len(paths) == 0:
	case outcome.Edition == nil:
		lines = append(lines, fmt.Sprintf("The Problems sheet of %s links to each cell.", paths[0]))
	default:
		lines = append(lines, fmt.Sprintf("Written to %s.", strings.Join(paths, " and ")))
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
	return lines
}
