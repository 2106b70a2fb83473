package input

import (
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

// trip is a leg of which only the times have been read. A row gives one, or two if it has a return (rule 33).
type trip struct {
	timing
	row      *record
	number   int
	isReturn bool
}

func (t trip) span() span {
	if t.isReturn {
		return returnSpan
	}
	return legSpan
}

// trips lists the AMR's legs in the order flown.
func (q *request) trips(repeats bool) (trips []trip) {
	for i, number := range q.legNumbers() {
		row := q.rows[i]
		on := row.flightDay(q)
		if repeats {
			// Each day of a standing request is a planning day, so 0100 is in the night after it.
			on.under = ""
		}
		trips = append(trips, trip{timing: row.timing(legSpan, on), row: row, number: number})
	}
	slices.SortStableFunc(trips, func(a, b trip) int { return a.number - b.number })
	for _, out := range slices.Clone(trips) {
		if back, ok := out.wayBack(); ok {
			trips = insertReturn(trips, back)
		}
	}
	for _, trip := range trips {
		trip.row.undated = trip.row.undated || !trip.dated && !repeats
	}
	return trips
}

// wayBack reads the return on a leg's row. Unless it has a date of its own, it is on the day of the way out.
func (t trip) wayBack() (back trip, ok bool) {
	r, c := t.row, &t.row.calendar
	date := r.cell(schema.AMRReturnDate)
	if !r.hasReturn() {
		if !date.IsNothing() && r.has(schema.AMRReturnDeparture) && c.isToday(t.timing) {
			r.suspect(schema.AMRReturnDate, "there is a Return date but no return time, so no return is planned. Type a time, or Any, under Return departure.")
		}
		return back, false
	}
	on := rowDay{day: c.firstDay(t.timing), typed: t.dated}
	if !date.IsNothing() {
		if own := r.dayUnder(schema.AMRReturnDate.Heading, date); own.typed {
			if own.day == on.day {
				own.under = "" // A return at 0100 cannot be in the night before the way out.
			}
			on = own
		}
	}
	back = trip{timing: r.timing(returnSpan, on), row: r, isReturn: true}
	if runsOver := t.Until != model.OpenEnd && c.dayOf(t.Until-1) > on.day; runsOver && !r.dated && date.IsNothing() && back.Until <= t.From {
		back.timing = back.daysLater(1)
	}
	return back, true
}

func (r *record) hasReturn() bool {
	return !saysNoReturn(r.cell(schema.AMRReturnDeparture).Cell) || !saysNoReturn(r.cell(schema.AMRReturnArrival).Cell)
}

func saysNoReturn(c cell.Cell) bool {
	return c.IsNothing() || slices.Contains([]string{"no", "noreturn", "oneway"}, cell.BareKey(c.Text))
}

// insertReturn puts a return after its way out, and after any later leg that must have left by then.
// The legs that follow are renumbered only where two would share a number.
func insertReturn(trips []trip, back trip) []trip {
	at := 1 + slices.IndexFunc(trips, func(t trip) bool { return t.row == back.row })
	for at < len(trips) && trips[at].Until <= back.From {
		at++
	}
	trips = slices.Insert(trips, at, back)
	for ; at < len(trips); at++ {
		trips[at].number = max(trips[at].number, trips[at-1].number+1)
	}
	return trips
}
