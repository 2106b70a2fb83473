package report

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/model"
)

const changesColumns = 6

// changes says who has to be told what.
func (v *view) changes() *Sheet {
	comparison := Compare(v.baseline, v.edition)
	sheet := v.open("Changes", fmt.Sprintf("Changes since version %d", v.baseline.Version), v.landscape, changesColumns)
	sheet.repeatRowsSoFar()
	sheet.gap(6)
	sheet.line(noteStyle.sized(12), sentence(comparison.String())+".")
	if len(comparison.Teams) == 0 && v.baseline.Inputs != v.edition.Inputs {
		sheet.line(noteStyle, "Only routes and loads are compared. If you edited a grid, a frequency, a POC or a remark, hand out the cards that show it again.")
	}
	if len(comparison.Teams) > 0 {
		var rows [][]Cell
		for _, team := range comparison.Teams {
			rows = append(rows, v.teamChanges(team, comparison.Changes)...)
		}
		sheet.section("By team")
		sheet.table(headingStyle, []string{"Team", "Card", "AMR", "Change", "Was", "Now"}, rows)
	}
	if len(comparison.Changes) > 0 {
		sheet.section("By unit")
		sheet.table(headingStyle, []string{"Unit", "POC", "AMR", "Change", "Was", "Now"}, v.unitChanges(comparison.Changes))
	}
	return sheet.layOut()
}

func (v *view) teamChanges(team model.TeamName, changes []Change) (rows [][]Cell) {
	card := "Change " + itoa(v.edition.Changes[team])
	switch {
	case len(v.plan.Steps(team)) == 0:
		card = "Withdrawn"
	case len(v.baseline.Plan.Steps(team)) == 0:
		card = "New card"
	}
	flies := func(rides []model.Ride) bool {
		return slices.ContainsFunc(rides, func(r model.Ride) bool { return r.Team == team })
	}
	for _, change := range changes {
		kind := string(change.Kind)
		switch was, now := flies(change.Was), flies(change.Now); {
		case !was && !now:
			continue
		case change.Kind == Moved && !now:
			kind = "Handed over"
		case change.Kind == Moved && !was:
			kind = "Taken over"
		}
		rows = append(rows, v.changeRow(len(rows) == 0, string(team), card, kind, change))
	}
	if len(rows) > 0 {
		return rows
	}
	style := bodyStyle.bordered(RuledOpen)
	return [][]Cell{{
		style.bold().text(string(team)), style.text(card), style.text(""), style.bold().text("Route"),
		style.text(routeText(v.baseline.Plan.Steps(team))), style.text(routeText(v.plan.Steps(team))),
	}}
}

// routeText outlines a route that carries the same groups as before, but by other flights or stops.
func routeText(steps []model.Step) string {
	var parts []string
	for _, step := range steps {
		switch step.Kind {
		case model.Flight:
			parts = append(parts, fmt.Sprintf("%s %s to %s", step.Start, step.From, step.To))
		case model.Refuel, model.Shutdown:
			parts = append(parts, fmt.Sprintf("%s %s", step.Start, step.Kind))
		default:
		}
	}
	return cmp.Or(join(parts, "; "), "Not flying")
}

func (v *view) unitChanges(changes []Change) (rows [][]Cell) {
	changes = slices.Clone(changes)
	slices.SortStableFunc(changes, func(a, b Change) int { return compareNames(a.Unit, b.Unit) })
	for i, change := range changes {
		opens := i == 0 || change.Unit != changes[i-1].Unit
		rows = append(rows, v.changeRow(opens, cmp.Or(change.Unit, "No unit given"), change.POC, string(change.Kind), change))
	}
	return rows
}

func (v *view) changeRow(opensGroup bool, who, detail, kind string, change Change) []Cell {
	style, name := bodyStyle, bodyStyle
	if opensGroup {
		style = style.bordered(RuledOpen)
		name = style.bold()
	}
	return []Cell{
		name.text(who), style.text(detail), style.text(v.tag(change.Lift)), style.bold().text(kind),
		style.text(cmp.Or(v.ridesText(change.Was), "Not flown")), style.text(cmp.Or(v.ridesText(change.Now), v.whyDropped(change.Lift))),
	}
}

func (v *view) ridesText(rides []model.Ride) string {
	lines := make([]string, len(rides))
	for i, r := range rides {
		lines[i] = fmt.Sprintf("%s: %s %s to %s %s%s, %s", r.Team, r.From, v.timeText(r.TakeOff), r.To, v.timeText(r.Landing),
			when(len(r.Via) > 0, " via "+join(r.Via, ", ")), loadText(r.Lift))
	}
	return join(lines, "\n")
}

func (v *view) whyDropped(id model.LiftID) string {
	if at := slices.IndexFunc(v.plan.Spill, func(s model.Spill) bool { return s.AMR == id.AMR }); at >= 0 {
		return "Spilled: " + v.plan.Spill[at].Reason
	}
	if amr := v.day.AMR(id.AMR); amr == nil || amr.Leg(id.Leg) == nil {
		return "No longer requested"
	}
	return "Flown in a different number of lifts"
}
