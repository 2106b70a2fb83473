package input

import (
	"cmp"
	"slices"
	"time"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/grid"
)

// A tracker of several days often has its dates in a column, and clock times beside them.
var (
	flightDateHeadings = []string{"missiondate", "flightdate", "traveldate", "departuredate", "movementdate", "pickupdate",
		"datemission", "dateflight", "datetravel", "datemovement"}
	// vagueDateHeadings could also mean the day on which the request came.
	vagueDateHeadings = []string{"date", "day"}
)

// findDateColumn looks among the planner's own columns for the one that says on which date each leg flies.
func (t *table) findDateColumn() {
	if t.calendar.unsure {
		return
	}
	if t.has(schema.AMRFlightDate) {
		t.dates = t.columns[schema.AMRFlightDate].at
		return
	}
	for _, heading := range t.extras {
		if slices.Contains(flightDateHeadings, parseHeading(heading.Text).key()) {
			t.dates = heading
			return
		}
	}
	for _, heading := range t.extras {
		if slices.Contains(vagueDateHeadings, parseHeading(heading.Text).key()) && t.holdsFlightDates(heading) {
			t.dates = heading
			return
		}
	}
}

// holdsFlightDates judges a vague heading by its dates: no request comes in after the mission date.
func (t *table) holdsFlightDates(heading grid.Cell) bool {
	rowsDated := func(sign int) []int {
		return t.rowsWhere(heading, func(c grid.Cell) bool {
			days, err := t.daysAway(c)
			return err == nil && cmp.Compare(days, 0) == sign
		})
	}
	earlier, today, later := rowsDated(-1), rowsDated(0), rowsDated(1)
	if later != nil || earlier == nil {
		return later != nil || today != nil
	}
	const cure = "If it is the day of the flight, rename the column Flight date; if the day that the request came, Date received."
	ref, rows := grid.Ref(int(heading.Column), earlier[0]), rowsInWords(earlier)+t.namesOf(earlier)+" "+isOrAre(len(earlier))
	if today != nil {
		t.report(model.Error, t.sheet.Name, ref, "under %s, %s dated before the mission date, %s. %s", heading.Quoted(), rows, t.calendar.dateOf(0), cure)
	} else {
		t.report(model.Warning, t.sheet.Name, ref, "the column %s is not read, so %s planned for %s in spite of it. %s", heading.Quoted(), rows, t.calendar.dateOf(0), cure)
	}
	return false
}

// daysAway is how many days a cell's date is after the mission date.
func (t *table) daysAway(c grid.Cell) (int, error) {
	date, err := c.DateNear(t.calendar.date)
	return int(date.At(0).Sub(t.calendar.date.At(0)) / (24 * time.Hour)), err
}

// onItsDate moves a window of clock times to the date that the date column gives the row, or an earlier leg of its AMR.
func (r *record) onItsDate(q *request, w model.Window) model.Window {
	if r.dates.Kind == cell.Blank || r.dated {
		return w
	}
	var typed grid.Cell
	for _, row := range q.rows[:slices.Index(q.rows, r)+1] {
		if c := row.row.At(int(r.dates.Column)); !isDitto(c) {
			typed = c
		}
	}
	if typed.Kind == cell.Blank {
		return w
	}
	days, err := r.daysAway(typed)
	if err != nil {
		r.report(r.severity, r.sheet.Name, typed.Ref(), "%s: %v%s", cell.Clean(r.dates.Text), err, r.setAside)
		return w
	}
	first := w.From
	if first == model.OpenStart {
		first = w.Until
	}
	afterMidnight := first != model.OpenEnd && first >= model.Time(oneDay) && w.Until != model.Time(oneDay)
	switch {
	case days == 0 && afterMidnight:
		r.suspect(schema.AMREarliest, "%s is before Day starts, so the leg is planned for %s, in the night after its %s. If the night before is meant, type %s.",
			first.Clock(), r.calendar.dateOf(first), cell.Clean(r.dates.Text), r.calendar.dateTime(first.Add(-oneDay)))
		return w
	case days == 0:
		return w
	case afterMidnight:
		days--
	case w == always:
		w = model.Window{From: r.calendar.dayStarts, Until: r.calendar.dayEnds()}
	}
	r.dated = true
	return daysLater(w, days)
}

func daysLater(w model.Window, days int) model.Window {
	if w.From != model.OpenStart {
		w.From = w.From.Add(model.Minutes(days) * oneDay)
	}
	if w.Until != model.OpenEnd {
		w.Until = w.Until.Add(model.Minutes(days) * oneDay)
	}
	return w
}
