package input

import (
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/worksheet"
)

// where gives the column that dates a leg, and the time that it starts, or else ends.
func (t trip) where() (*schema.Column, model.Time) {
	switch w := t.extent(); {
	case w == always:
		return t.span().from, t.row.calendar.wholeDay(t.day).From
	case w.From == model.OpenStart:
		return t.span().until, w.Until
	default:
		return t.span().from, w.From
	}
}

func (c *calendar) dayInWords() string {
	return "the day being planned runs from " + c.dateTime(c.dayStarts) + " to " + c.dateTime(c.dayEnds())
}

// leaveOut notes a leg of another day. If the rest of its AMR flies today, a slip in a date could strand the group, so that is a warning.
func (t trip) leaveOut(restFlies bool) {
	r, c := t.row, &t.row.calendar
	column, when := t.where()
	leg := model.LiftID{AMR: r.amr, Leg: t.number}
	switch date := model.DateOf(c.date.At(when)); {
	case date.Year != c.date.Year && date.Month == c.date.Month && date.Day == c.date.Day:
		// Excel gives "15 Mar" the year in which it was typed, and then hides that year.
		r.suspect(column, "%s is left out: it is dated %s, the same day of another year. If it belongs to this day, type its date with the year, like %s.", leg, c.dateOf(when), c.dateOf(0))
	case restFlies && (!t.isReturn || r.cell(schema.AMRReturnDate).IsNothing()):
		r.suspect(column, "%s is left out, though the rest of %s is planned: it is dated %s, and %s. If it belongs to this day, correct its date or the setting Day starts.",
			leg, r.amr, c.dateTime(when), c.dayInWords())
	default:
		r.leftOut = append(r.leftOut, t)
	}
}

// noticeOtherDays names the legs that are dated another day: each by itself if they are few, or else all at once, as in a tracker.
func (t *table) noticeOtherDays() {
	const few = 3
	var rows []int
	for _, left := range t.leftOut {
		rows = append(rows, left.row.row.Number)
		if column, when := left.where(); len(t.leftOut) <= few {
			t.report(model.Notice, t.sheet.Name, left.row.ref(column), "%s is left out: it is dated %s, and %s. If it belongs to this day, correct its date.",
				model.LiftID{AMR: left.row.amr, Leg: left.number}, t.calendar.dateTime(when), t.calendar.dayInWords())
		}
	}
	if slices.Sort(rows); len(t.leftOut) > few {
		rows = slices.Compact(rows)
		t.report(model.Notice, t.sheet.Name, worksheet.Ref(t.firstColumn(), rows[0]), "%d legs are left out, in %s%s: they are dated other days, and %s.",
			len(t.leftOut), rowsInWords(rows), t.namesOf(rows), t.calendar.dayInWords())
	}
}

// noticeUndated names the rows of a tracker that have no date, since they are planned whatever Mission date says.
func (t *table) noticeUndated() {
	var rows []int
	for _, row := range t.records {
		if row.undated && row.setAside == "" {
			rows = append(rows, row.row.Number)
		}
	}
	if rows != nil && t.leftOut != nil && t.dates.Row != 0 {
		t.report(model.Notice, t.sheet.Name, worksheet.Ref(int(t.dates.Column), rows[0]), "%s%s %s planned for the mission date, for want of a date under %s. Type one, so that it is not planned again on the next day.",
			rowsInWords(rows), t.namesOf(rows), isOrAre(len(rows)), t.dates.Quoted())
	}
}
