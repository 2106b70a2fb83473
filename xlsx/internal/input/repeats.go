package input

import (
	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

// forWholeAMR reads a column that holds for the whole AMR, on whichever of its rows it is typed.
// It returns the first row that has a value, or nil.
func forWholeAMR[T comparable](q *request, column *schema.Column, read func(*record) (T, bool)) (value T, first *record) {
	for _, row := range q.rows {
		if isDitto(row.cell(column)) {
			continue
		}
		switch typed, ok := read(row); {
		case !ok:
		case first == nil:
			value, first = typed, row
			row.places.rows[model.Subject{AMR: q.id, Heading: column.Heading}] = row
		case typed != value:
			row.mistake(column, "%s is %s here, but %s in row %d. It holds for all of %s: keep one of the two.",
				column.Heading, row.cell(column).Quoted(), first.cell(column).Quoted(), first.row.Number, q.id)
		}
	}
	return value, first
}

// week gives the days on which the AMR repeats.
func (q *request) week() (week cell.Week, repeats bool) {
	week, first := forWholeAMR(q, schema.AMRRepeats, func(r *record) (cell.Week, bool) {
		week, ok := parsed(r, schema.AMRRepeats, cell.Cell.Week)
		return week, ok && week != cell.Week{}
	})
	return week, first != nil
}

// latestDate is nil if there is none. One that is before the AMR's first day is reported.
func (q *request) latestDate(c *calendar, first timing, repeats bool) *model.Date {
	day, row := forWholeAMR(q, schema.AMRLatestDate, func(r *record) (int, bool) { return parsed(r, schema.AMRLatestDate, c.dayIn) })
	if row == nil || c.unsure {
		return nil
	}
	last, starts := c.dateOf(midnightOf(day)), c.dateOf(midnightOf(c.firstDay(first)))
	switch {
	case day >= c.firstDay(first), repeats && !first.dated:
	case repeats:
		row.mistake(schema.AMRLatestDate, "%s repeats from %s until %s, which is earlier. Correct one of the dates.", q.id, starts, last)
	case c.isToday(first):
		row.suspect(schema.AMRLatestDate, "%s is planned for %s, which is after its Latest date, %s. Correct one of the dates, or delete the request if it is past.", q.id, starts, last)
	}
	return &c.on(day).date
}

// repeat moves the legs of a standing request to the day being planned, if it is requested then (rule 34).
// If not, they go to the next day on which it is, or else to a day that is past.
func (q *request) repeat(c *calendar, trips []trip, week cell.Week, latest *model.Date) {
	typedFor := c.firstDay(trips[0].timing)
	day := 0
	if trips[0].dated {
		day = max(day, typedFor)
	}
	for !week.Has(c.date.At(midnightOf(day)).Weekday()) {
		day++
	}
	if latest != nil && day > daysBetween(c.date, *latest) {
		day = min(daysBetween(c.date, *latest), -1)
	}
	for i := range trips {
		trip := &trips[i]
		if c.firstDay(trip.timing) != typedFor {
			trip.row.mistake(trip.span().from, "%s repeats, so all its legs must be on one day, but this one is not on the day of the first. Make it an AMR of its own, with its own Repeats.", q.id)
		}
		trip.timing = trip.daysLater(day - typedFor)
		// The leg belongs to this day alone, even if its window runs on into the next.
		trip.day, trip.dated = day, false
	}
}

// sameTeam is Yes if any row says so: a drop-down that is left at No on the others means nothing.
func (q *request) sameTeam(used marks) bool {
	_, row := forWholeAMR(q, schema.AMRSameTeam, func(r *record) (same, ok bool) {
		same = r.yesNo(schema.AMRSameTeam, used)
		return same, same
	})
	return row != nil
}
