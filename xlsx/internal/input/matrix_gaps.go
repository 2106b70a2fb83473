package input

import (
	"cmp"
	"slices"

	"liftplan/internal/geography"
	"liftplan/internal/schema"
	"liftplan/model"
)

// gapReporter says why flight times are missing. It points at what the planner most likely
// left out: a cell of the matrix on a day of typed times, and a grid or a speed on a day of grids.
type gapReporter struct {
	*reader
	hasGrids, hasSpeeds bool
	// told holds the HLZs, teams, hops and sheets that have had their error.
	told map[model.Subject]bool
}

func (r *reader) hasSpeeds() bool {
	return slices.ContainsFunc(r.day.Teams, func(team model.Team) bool {
		return team.Speed > 0 || r.teamRow(team.Name).isUnreadable(schema.TeamSpeed)
	})
}

func (r *reader) teamRow(name model.TeamName) *record {
	return r.places.rows[model.Subject{Team: name}]
}

// matrixKey is the key of the team's matrix in places.matrices.
func (r *reader) matrixKey(team *model.Team) string {
	if _, own := r.day.AircraftTimes[team.Aircraft]; own {
		return team.Aircraft
	}
	return ""
}

// workOutTimes fills the matrices' blanks from grids and speeds, and reports those that stay blank.
func (r *reader) workOutTimes() {
	noFlights := geography.NoFlights{}
	for key, layout := range r.places.matrices {
		if layout != nil {
			noFlights[key] = layout.noFlights
		}
	}
	g := gapReporter{reader: r, hasSpeeds: r.hasSpeeds(), told: map[model.Subject]bool{}}
	g.hasGrids = slices.ContainsFunc(r.day.HLZs, func(hlz model.HLZ) bool {
		return hlz.Position != nil || r.hlzRow(hlz.Name).typedPosition().fault != nil
	})
	geography.WorkOutTimes(r.day, noFlights, g.explain)
	r.warnOfUnsharedX()
}

func (g *gapReporter) isNew(about model.Subject) bool {
	told := g.told[about]
	g.told[about] = true
	return !told
}

func (g *gapReporter) explain(gap geography.Gap) {
	key, typed := g.matrixKey(gap.Team), g.day.TypedMatrix(gap.Team)
	if typed == nil {
		return // The sheet could not be read, and has its own error.
	}
	layout, hlzs := g.places.matrices[key], len(g.day.HLZs)
	isMostlyTyped := layout != nil && 2*(len(typed)+len(layout.noFlights)) > hlzs*(hlzs-1)
	switch {
	case g.hasGrids && (g.hasSpeeds || !isMostlyTyped):
		g.blamePosition(gap.Hop.From, gap.Hop.To)
		g.blamePosition(gap.Hop.To, gap.Hop.From)
		g.blameSpeed(gap)
	case layout != nil && len(typed)+len(layout.noFlights) > 0:
		g.blameMatrix(gap, key, layout)
	case g.isNew(model.Subject{Aircraft: key}):
		g.reportNoTimes(gap, layout)
	}
}

func (g *gapReporter) blamePosition(name, other model.HLZName) {
	if !g.isNew(model.Subject{HLZ: name, Heading: schema.HLZGrid.Heading}) {
		return
	}
	row := g.hlzRow(name)
	switch typed := row.typedPosition(); {
	case typed.fault != nil:
		row.mistake(typed.column, "%v The flight time between %s and %s depends on it.", typed.fault, name, other)
	case typed.position == nil:
		row.mistake(typed.column, "%s has no %s, so the flight time between it and %s is not known. Fill it in, or type its times on the sheet %s.",
			name, typed.column.Heading, other, schema.FlightTimes.Name)
	}
}

// blameSpeed gives an error to the gap's team if it has no speed, and to every other team of its type that has none.
func (g *gapReporter) blameSpeed(gap geography.Gap) {
	if gap.Team.Speed > 0 || !g.isNew(model.Subject{Team: gap.Team.Name}) {
		return
	}
	for _, team := range g.day.Teams {
		switch row := g.teamRow(team.Name); {
		case team.Performance() != gap.Team.Performance(), row.isUnreadable(schema.TeamSpeed):
		case row.has(schema.TeamSpeed):
			row.mistake(schema.TeamSpeed, "%s has no Speed (kt), which is needed to work out flight times from grids, such as %s to %s. Type its cruising speed in knots.",
				team.Name, gap.Hop.From, gap.Hop.To)
		case g.isNew(model.Subject{Heading: schema.TeamSpeed.Heading}):
			g.report(model.Error, row.sheet.Name, row.header.Cells[0].Ref(),
				"no column is headed Speed (kt), which is needed to work out flight times from grids, such as %s to %s. Add it to this row, with each team's cruising speed in knots.",
				gap.Hop.From, gap.Hop.To)
		}
	}
}

// blameMatrix gives one error for an HLZ that the matrix does not name, not one for each of its flights.
func (g *gapReporter) blameMatrix(gap geography.Gap, key string, layout *matrixLayout) {
	const otherWay = "Or give each HLZ a Grid and each team a Speed (kt)."
	isNamed := true
	for _, name := range []model.HLZName{gap.Hop.From, gap.Hop.To} {
		if layout.rows[name] != nil || layout.columns[name] != 0 {
			continue
		}
		if isNamed = false; g.isNew(model.Subject{HLZ: name, Aircraft: key}) {
			g.hlzRow(name).mistake(schema.HLZName, "%s is not on the sheet %s. Give it a row and a column there, with its flight times. %s", name, layout.sheet.Name, otherWay)
		}
	}
	if isNamed && layout.mistakes <= maxListed && g.isNew(model.Subject{Hop: gap.Hop, Aircraft: key}) {
		layout.mistakes++
		g.report(model.Error, layout.sheet.Name, layout.ref(gap.Hop),
			"there is no flight time between %s and %s in either direction. Type the minutes, or X if there is no direct flight. %s", gap.Hop.From, gap.Hop.To, otherWay)
	}
}

// reportNoTimes is for a day that has neither typed times nor grids.
func (g *gapReporter) reportNoTimes(gap geography.Gap, layout *matrixLayout) {
	const message = "there are no flight times. Give each HLZ a Grid and each team a Speed (kt), or type the minutes between the HLZs on the sheet %s."
	row := g.hlzRow(gap.Hop.From)
	tab, found := g.sheets.found[schema.FlightTimes]
	switch {
	case g.hasSpeeds || layout == nil && row.has(schema.HLZGrid):
		row.mistake(schema.HLZGrid, message, schema.FlightTimes.Name)
	case layout != nil:
		g.report(model.Error, layout.sheet.Name, layout.ref(gap.Hop), message, layout.sheet.Name)
	case found:
		g.report(model.Error, tab, "B1", message, tab)
	default:
		g.report(model.Error, schema.FlightTimes.Name, "", message, schema.FlightTimes.Name)
	}
}

// warnOfUnsharedX finds an X on the common sheet that a type
// with a sheet of its own does not see, so that it would fly the straight line.
func (r *reader) warnOfUnsharedX() {
	common := r.places.matrices[""]
	for i := range r.day.Teams {
		team := &r.day.Teams[i]
		worked, own := r.day.WorkedTimes[team.Performance()], r.places.matrices[r.matrixKey(team)]
		if common == nil || own == common || worked == nil {
			continue
		}
		typed := r.day.TypedMatrix(team)
		var missed []model.Hop
		for hop := range common.noFlights {
			if worked[hop] > 0 && typed[hop] == 0 {
				missed = append(missed, hop)
			}
		}
		if missed != nil {
			hop := slices.MinFunc(missed, compareHops)
			r.report(model.Warning, common.sheet.Name, common.ref(hop), "this X does not hold for %s, which has a sheet of its own and flies %s to %s direct. If it may not, type X on that sheet too.",
				team.Aircraft, hop.From, hop.To)
		}
	}
}

func compareHops(a, b model.Hop) int {
	return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
}
