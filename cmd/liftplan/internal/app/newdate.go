package app

import (
	"fmt"
	"slices"

	"liftplan/internal/schema"
	"liftplan/internal/words"
	"liftplan/model"
)

// leaveEarlierDate is for a workbook whose Mission date has been moved on.
// It takes the old date's Issued version and Now out of the day, and names what else is left over from that date.
func leaveEarlierDate(day *model.Day, history model.History) (problems model.Problems) {
	isEarlier := func(e *model.Edition) bool {
		return e != nil && e.MissionDate.At(0).Before(day.Settings.MissionDate.At(0))
	}
	if issued := history.Version(day.Settings.IssuedVersion); isEarlier(issued) {
		problems = append(problems, dropIssued(&day.Settings, issued))
	}
	// These are said only until the new date has a plan, since the planner may well mean them.
	if last := history.Latest(); isEarlier(last) {
		problems = append(problems, flownAgain(day, last)...)
		for _, team := range day.Teams {
			problems = append(problems, awayFromHome(team, lastHLZ(team, &last.Plan))...)
		}
	}
	return problems
}

// dropIssued has the day planned afresh: no crew holds a plan for it yet.
func dropIssued(settings *model.Settings, issued *model.Edition) model.Problem {
	advice := "Clear the cell."
	if settings.Now != nil {
		advice = "Clear this cell and Now, which was not used either."
	}
	settings.IssuedVersion, settings.Now = 0, nil
	return aboutSetting(model.Warning, schema.IssuedVersion.Heading, fmt.Sprintf(
		"Issued version is %d, a plan for %v, so it was not used: %v is planned afresh. %s", issued.Version, issued.MissionDate, settings.MissionDate, advice))
}

// flownAgain names the AMRs that an earlier date's plan flew, and that the day asks for again at the same times.
// An AMR with no date moves with Mission date.
func flownAgain(day *model.Day, earlier *model.Edition) model.Problems {
	sameTrip := func(a, b model.Leg) bool { return a.From == b.From && a.To == b.To && a.Window == b.Window }
	var again []model.AMRID
	for _, was := range earlier.AMRs {
		if amr := day.AMR(was.ID); amr != nil && !amr.Repeats && amr.Decision != model.DoNotFly && slices.EqualFunc(amr.Legs, was.Legs, sameTrip) {
			again = append(again, amr.ID)
		}
	}
	if again == nil {
		return nil
	}
	return model.Problems{{Severity: model.Warning, About: model.Subject{AMR: again[0]}, Message: fmt.Sprintf(
		"the plan for %v flew %s, and the same flights are now asked for on %v. For each AMR that was only for the earlier day, type that date under Flight date, or delete it.",
		earlier.MissionDate, words.And(again), day.Settings.MissionDate)}}
}

// lastHLZ is where a plan leaves a team. plan may be nil.
func lastHLZ(team model.Team, plan *model.Plan) model.HLZName {
	if plan != nil {
		if steps := plan.Steps(team.Name); len(steps) > 0 {
			return steps[len(steps)-1].To
		}
	}
	return team.Home
}

// awayFromHome warns if a team ended the old day somewhere other than the Home from which the new day starts it.
func awayFromHome(team model.Team, at model.HLZName) model.Problems {
	if at == team.Home {
		return nil
	}
	return model.Problems{aboutTeam(team.Name, schema.TeamHome, fmt.Sprintf(
		"%s ended the day at %s, but its Home is %s. If it starts from %[2]s, type that here, and %[3]s under End.", team.Name, at, team.Home))}
}

// aboutTeam is a warning at a cell of the team's row.
func aboutTeam(team model.TeamName, column *schema.Column, message string) model.Problem {
	return model.Problem{Severity: model.Warning, About: model.Subject{Team: team, Heading: column.Heading}, Message: message}
}
