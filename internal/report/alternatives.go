package report

import (
	"fmt"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// How much of the spill the Alternatives sheet names, so that it stays on one page.
const (
	// mostDescribed AMRs in a cell each get a line, with the priority and the unit.
	mostDescribed = 5
	// mostListed is how many letters a longer list of AMRs may take.
	mostListed = 150
)

// alternative is one column of the Alternatives sheet.
type alternative struct {
	*model.Edition
	figures Figures
}

// alternatives sets the plans side by side, for a commander to choose one.
func (v *view) alternatives(editions []model.Edition) *layout.Sheet {
	const labelWidth layout.Points = 105
	sheet := v.open("Alternatives", "Alternatives", v.portrait, 1+len(editions))
	sheet.RepeatRowsSoFar()
	sheet.Gap(6)
	alternatives := make([]alternative, len(editions))
	sheet.Widths[0] = labelWidth
	for i := range editions {
		alternatives[i] = alternative{&editions[i], Measure(v.day, &editions[i].Plan)}
		sheet.Widths[1+i] = (v.portrait.BodyWidth()-labelWidth)/layout.Points(len(editions)) - 2*layout.Pixel
	}
	row := func(label string, cell func(a alternative) layout.Cell) {
		cells := []layout.Cell{headingStyle.Text(label)}
		for _, a := range alternatives {
			cells = append(cells, cell(a))
		}
		sheet.Add(cells...)
	}
	centred := bodyStyle.Aligned(layout.Center)
	row("", func(a alternative) layout.Cell {
		return headingStyle.Sized(12).Aligned(layout.Center).Text(a.Alternative.Name)
	})
	row("Aim", func(a alternative) layout.Cell { return centred.Text(a.Alternative.Aim) })
	row("Version", func(a alternative) layout.Cell {
		return centred.Bolded().Text(itoa(a.Version) + when(a.Version == v.day.Settings.IssuedVersion, " (issued)"))
	})
	all := alternatives[0].figures
	row("AMRs flown, of "+words.Thousands(all.AMRs.Requested), func(a alternative) layout.Cell { return bodyStyle.Bolded().Count(a.figures.AMRs.Flown) })
	row("Pax flown, of "+words.Thousands(all.Pax.Requested), func(a alternative) layout.Cell { return bodyStyle.Count(a.figures.Pax.Flown) })
	if all.Cargo.Requested > 0 {
		row("Cargo flown (lb)", func(a alternative) layout.Cell { return bodyStyle.Count(a.figures.Cargo.Flown) })
	}
	always := spilledByAll(editions)
	row("Spilled by choosing this plan", func(a alternative) layout.Cell {
		return centred.Text(v.nameSpill(without(spilledIDs(&a.Plan), always)))
	})
	if len(always) > 0 {
		sheet.Add(headingStyle.Text("Spilled in every plan"), centred.Text(v.nameSpill(always)).Across(len(alternatives)))
	}
	row("Teams flying, of "+itoa(len(v.day.Teams)), func(a alternative) layout.Cell { return bodyStyle.Count(len(a.Plan.Routes)) })
	row("Teams not flying", func(a alternative) layout.Cell { return centred.Text(listOrNone(v.idleTeams(&a.Plan))) })
	row("Flight hours", func(a alternative) layout.Cell { return hoursCell(bodyStyle, HoursUsed(&a.Plan)) })
	row("Average ride (min)", func(a alternative) layout.Cell { return bodyStyle.Tenths(averageRide(&a.Plan)) })
	row("Average delay (min)", func(a alternative) layout.Cell { return bodyStyle.Tenths(a.figures.AverageDelay) })
	if issued := v.heldPlan(); issued != nil {
		row("Legs that differ from version "+itoa(issued.Version), func(a alternative) layout.Cell { return bodyStyle.Count(len(Compare(issued, a.Edition).Changes)) })
	}
	row("Value flown", func(a alternative) layout.Cell { return centred.Text(scoreText(model.ValueFlown(v.day, &a.Plan))) })

	sheet.Gap(8)
	sheet.Line(noteStyle.Bolded(), fmt.Sprintf(
		"To choose a plan, type its version into the setting Issued version and plan the workbook again. The other sheets show version %d.", v.edition.Version))
	for _, note := range editions[0].Alternative.Notes {
		sheet.Line(noteStyle, note)
	}
	sheet.Line(noteStyle, "Flight hours are the hours with engines running. Delay is how much longer a group's ride is than its direct flight.")
	return sheet.LayOut()
}

// heldPlan is the plan that the crews hold, or nil.
func (v *view) heldPlan() *model.Edition {
	for _, edition := range []*model.Edition{v.edition, v.baseline} {
		if edition != nil && edition.Version == v.day.Settings.IssuedVersion {
			return edition
		}
	}
	return nil
}

func spilledIDs(plan *model.Plan) (ids []model.AMRID) {
	for _, spill := range plan.Spill {
		ids = append(ids, spill.AMR)
	}
	return ids
}

func spilledByAll(editions []model.Edition) []model.AMRID {
	ids := spilledIDs(&editions[0].Plan)
	for i := range editions {
		spilled := spilledIDs(&editions[i].Plan)
		ids = slices.DeleteFunc(ids, func(id model.AMRID) bool { return !slices.Contains(spilled, id) })
	}
	return ids
}

// nameSpill gives a few AMRs a line each, and only lists many.
func (v *view) nameSpill(ids []model.AMRID) string {
	if len(ids) == 0 || len(ids) > mostDescribed {
		return listOrNone(ids)
	}
	var lines []string
	for _, id := range ids {
		amr := v.day.AMR(id)
		lines = append(lines, fmt.Sprintf("%s (%s)", id, words.Join([]string{"priority " + itoa(amr.Priority), shorten(UnitOf(amr), 30)}, ", ")))
	}
	return words.Join(lines, "\n")
}

// listOrNone lists as many names as fit mostListed, and counts the rest.
func listOrNone[Name ~string](names []Name) string {
	if len(names) == 0 {
		return "None"
	}
	shown := len(names)
	for shown > 1 && len(words.Join(names[:shown], ", ")) > mostListed {
		shown--
	}
	return words.Join(names[:shown], ", ") + when(shown < len(names), fmt.Sprintf(" and %d more", len(names)-shown))
}

func (v *view) idleTeams(plan *model.Plan) (names []model.TeamName) {
	for _, c := range v.crews {
		if len(plan.Steps(c.name)) == 0 {
			names = append(names, c.name)
		}
	}
	return names
}

func averageRide(plan *model.Plan) float64 {
	var total model.Minutes
	trips := tripsOf(plan)
	for _, trip := range trips {
		total += trip[len(trip)-1].Landing.Sub(trip[0].TakeOff)
	}
	return ratio(int(total), len(trips))
}

// HoursUsed is the time that counts against the teams' flight hours: all of it with engines running.
func HoursUsed(plan *model.Plan) (total model.Minutes) {
	for _, route := range plan.Routes {
		total += newCrew(route.Team, nil, route.Steps).running
	}
	return total
}

// UnitOf is the first unit that the AMR's legs name, or empty.
func UnitOf(amr *model.AMR) string {
	if at := slices.IndexFunc(amr.Legs, func(l model.Leg) bool { return l.Unit != "" }); at >= 0 {
		return layout.OneLine(amr.Legs[at].Unit)
	}
	return ""
}
