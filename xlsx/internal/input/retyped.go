package input

import (
	"slices"

	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// scheduleColumns has the column of each heading of the Schedule sheet.
type scheduleColumns map[string]int

func (s scheduleColumns) in(row *worksheet.Row, heading string) worksheet.Cell {
	return row.At(s[heading])
}

// Retyped finds the teams and take-offs that someone has changed on the Schedule sheet,
// which showed the plan. For each it says which input cells would make it so.
func (r *Reading) Retyped(data []byte, schedule string, plan *model.Plan) (warnings model.Problems) {
	book, err := worksheet.Open(data)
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
			warnings = append(warnings, r.retypedRide(ride, row, columns)...)
		}
	}
	return warnings
}

// rideIn finds the ride that a row shows, or returns nil. A lift that changes teams has several, told apart by From.
func rideIn(row *worksheet.Row, columns scheduleColumns, rides []model.Ride) *model.Ride {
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

func (r *Reading) retypedRide(ride *model.Ride, shown *worksheet.Row, columns scheduleColumns) (warnings model.Problems) {
	leg := model.Subject{AMR: ride.AMR, Leg: ride.Leg}
	row := r.places.rows[leg]
	if row == nil {
		return nil
	}
	edit := retyping{record: row, ride: ride, isReturn: r.places.returns[leg]}
	team := columns.in(shown, "Team")
	if name := cell.Clean(team.String()); name != "" && cell.Key(name) != cell.Key(string(ride.Team)) {
		warnings = append(warnings, edit.team(team, name))
	}
	for _, column := range []struct {
		heading string
		zone    cell.Unit
	}{{"Take-off", ""}, {"Take-off Zulu", cell.Zulu}} {
		typed := columns.in(shown, column.heading)
		m, err := r.calendar.single(typed.Cell, column.zone)
		// A clock time that is retyped as it was shown is no change, whichever date it would be put on.
		if at := r.calendar.place(m); err == nil && clockOf(at) != clockOf(ride.TakeOff) {
			return append(warnings, edit.takeOff(typed, at))
		}
	}
	return warnings
}
