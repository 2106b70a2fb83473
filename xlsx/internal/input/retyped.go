package input

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/grid"
)

// scheduleColumns has the column of each heading of the Schedule sheet.
type scheduleColumns map[string]int

func (s scheduleColumns) in(row *grid.Row, heading string) grid.Cell { return row.At(s[heading]) }

// Retyped finds the teams and take-offs that someone has changed on the Schedule sheet,
// which showed the plan. For each it says which input cells would make it so.
func (r *Reading) Retyped(data []byte, schedule string, plan *model.Plan) (warnings model.Problems) {
	book, err := grid.Open(data)
	if err != nil {
		return nil
	}
	sheet, err := book.Sheet(schedule)
	if err != nil {
		return nil
	}
	rides, columns := plan.Rides(), scheduleColumns{}
	for i := range sheet.Rows {
		row := &sheet.Rows[i]
		if columns["Take-off"] == 0 {
			for _, heading := range row.Cells {
				columns[cell.Clean(heading.Text)] = int(heading.Column)
			}
		} else if ride := rideIn(row, columns, rides); ride != nil {
			warnings = append(warnings, r.retypedRide(ride, columns.in(row, "Team"), columns.in(row, "Take-off"))...)
		}
	}
	return warnings
}

// rideIn finds the ride that a row shows, or returns nil. A lift that changes teams has several, told apart by From.
func rideIn(row *grid.Row, columns scheduleColumns, rides []model.Ride) *model.Ride {
	says := func(heading, text string) bool { return cell.Key(columns.in(row, heading).String()) == cell.Key(text) }
	at := slices.IndexFunc(rides, func(ride model.Ride) bool {
		return int(columns.in(row, "Leg").Number) == ride.Leg && int(columns.in(row, "Lift").Number) == ride.LiftID.Lift &&
			says("AMR", string(ride.AMR)) && says("From", string(ride.From))
	})
	if at < 0 {
		return nil
	}
	return &rides[at]
}

func (r *Reading) retypedRide(ride *model.Ride, team, takeOff grid.Cell) (warnings model.Problems) {
	leg := model.Subject{AMR: ride.AMR, Leg: ride.Leg}
	row := r.places.rows[leg]
	if row == nil {
		return nil
	}
	warn := func(typed grid.Cell, what, value, caveat string, columns ...*schema.Column) {
		places := make([]string, len(columns))
		for i, column := range columns {
			places[i] = row.whereToType(column)
		}
		warnings = append(warnings, model.Problem{Severity: model.Warning, Sheet: row.sheet.Name, Cell: row.ref(columns[0]), Message: fmt.Sprintf(
			"someone changed the %s of %s to %s on Schedule, in %s, which changes nothing in the plan. To make it so, type %[3]s %[5]s, and plan again.%s",
			what, ride.LiftID, value, typed.Ref(), strings.Join(places, " and "), caveat)})
	}
	if name := cell.Clean(team.String()); name != "" && cell.Key(name) != cell.Key(string(ride.Team)) {
		caveat := ""
		if row.hasReturn() {
			caveat = " That holds for both ways."
		}
		warn(team, "team", name, caveat, schema.AMRTeam)
	}
	m, err := r.calendar.single(takeOff.Cell, "")
	// A clock time that is retyped as it was shown is no change, whichever date it would be put on.
	if at := r.calendar.place(m); err == nil && clockOf(at) != clockOf(ride.TakeOff) {
		if r.places.returns[leg] {
			warn(takeOff, "take-off", at.Clock(), " It may then still leave later. To fix the minute, give the return a row of its own, with Latest departure.", schema.AMRReturnDeparture)
		} else {
			warn(takeOff, "take-off", at.Clock(), "", schema.AMREarliest, schema.AMRLatestDeparture)
		}
	}
	return warnings
}

// whereToType names the row's cell in a column, which the planner may have to add.
func (r *record) whereToType(column *schema.Column) string {
	if r.has(column) {
		return fmt.Sprintf("under %s (%s!%s)", column.Heading, r.sheet.Name, r.ref(column))
	}
	return fmt.Sprintf("under a new column headed %s (%s, row %d)", column.Heading, r.sheet.Name, r.row.Number)
}
