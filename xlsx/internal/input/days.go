package input

import (
	"slices"
	"time"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file puts each row of a tracker on its day. Days are counted from the one being planned, which is 0.

// moveTo plans another day than the mission date. The shifts and opening hours have been read by then, so they keep their clock times.
func (r *reader) moveTo(date model.Date) {
	settings := &r.day.Settings
	r.calendar.missionDay = daysBetween(date, r.calendar.date)
	r.calendar.date, settings.MissionDate, settings.Now, settings.IssuedVersion = date, date, nil, 0
}

func daysBetween(from, to model.Date) int { return int(to.At(0).Sub(from.At(0)) / (24 * time.Hour)) }

func midnightOf(day int) model.Time { return model.Time(day * int(oneDay)) }

// on is the calendar of another day.
func (c *calendar) on(day int) *calendar {
	other := *c
	other.date, other.missionDay = model.DateOf(c.date.At(midnightOf(day))), c.missionDay-day
	return &other
}

// dayOf is the planning day in which a time falls.
func (c *calendar) dayOf(t model.Time) int { return (t - c.dayStarts).DaysLater() }

// wholeDay runs from the start of a planning day to the start of the next.
func (c *calendar) wholeDay(day int) model.Window {
	return model.Window{From: c.dayStarts + midnightOf(day), Until: c.dayEnds() + midnightOf(day)}
}

// dayIn reads the day that a cell's date names.
func (c *calendar) dayIn(typed cell.Cell) (int, error) {
	near := c.on(c.missionDay).date
	// A list's export may give local midnight as a time in Zulu, which is on the day before.
	if stamp, err := typed.Stamp(near); err == nil && stamp.HasDate() && stamp.Zone != "" && stamp.Seconds > 0 {
		if m, err := c.moment(stamp, "", cell.Down); err == nil {
			return m.at.DaysLater(), nil
		}
	}
	date, err := typed.DateNear(near)
	return daysBetween(c.date, date), err
}

// rowDay is the day to which a row's clock times belong.
type rowDay struct {
	day int
	// typed is set if the row has a date. Without one it belongs to the mission date.
	typed bool
	// under is the heading of the date's column, if the date is that of the calendar and not of the planning day.
	// A leg at 0100 on such a date belongs to the planning day before.
	under string
}

// dayUnder reads a row's date from a cell of the column with this heading.
func (r *record) dayUnder(heading string, typed worksheet.Cell) rowDay {
	if isDitto(typed) || r.calendar.unsure {
		return rowDay{day: r.calendar.missionDay}
	}
	day, err := r.calendar.dayIn(typed.Cell)
	if err != nil {
		r.report(r.severity, r.sheet.Name, typed.Ref(), "%s: %v%s", heading, err, r.setAside)
		return rowDay{day: r.calendar.missionDay}
	}
	return rowDay{day: day, typed: true, under: heading}
}

// flightDay is the date in the row's date column, or else in the nearest row above of the same AMR.
func (r *record) flightDay(q *request) rowDay {
	var typed worksheet.Cell
	for _, row := range q.rows[:slices.Index(q.rows, r)+1] {
		if c := row.cell(schema.AMRFlightDate); r.dates.Kind != cell.Blank && !isDitto(c) {
			typed = c
		}
	}
	return r.dayUnder(cell.Clean(r.dates.Text), typed)
}

// timing is when a leg or an event may happen.
type timing struct {
	model.Window
	latestDeparture, earliestArrival *model.Time
	// day is the day of the row's clock times. It stands in for the window where that is open at both ends.
	day int
	// dated is set if the planner gave a date, so that the row stays on its day when Mission date changes.
	dated bool
}

// timing reads a row's times, and puts those without a date on the given day.
func (r *record) timing(s span, on rowDay) timing {
	own := r.calendar.on(on.day)
	r.showsDate = on.typed
	window, readable := r.windowIn(own, s)
	t := timing{Window: window, dated: r.dated}
	if !readable {
		return timing{Window: always, day: on.day, dated: on.typed}
	}
	if s == legSpan {
		t.latestDeparture = r.bound(own, schema.AMRLatestDeparture, cell.Down, &t)
		t.earliestArrival = r.bound(own, schema.AMREarliestArrival, cell.Up, &t)
	}
	first := t.extent().From
	if first == model.OpenStart {
		first = t.extent().Until
	}
	switch afterMidnight := first != model.OpenEnd && first >= model.Time(oneDay) && t.Until != model.Time(oneDay); {
	case t.dated, on.under == "", !afterMidnight:
	case on.day == r.calendar.missionDay:
		r.suspect(s.from, "%s is before Day starts, so it is taken to be on %s, in the night after its %s. If the night before is meant, type %s.",
			first.Clock(), own.dateOf(first), on.under, own.dateTime(first.Add(-oneDay)))
	default:
		on.day--
	}
	t.dated = t.dated || on.typed
	return t.daysLater(on.day)
}

// bound reads Latest departure or Earliest arrival. A clock time goes on the date that puts it nearest to the window.
func (r *record) bound(c *calendar, column *schema.Column, rounding cell.Rounding, t *timing) *model.Time {
	e, ok := r.end(c, legSpan, column, rounding)
	if !ok || e.moment == nil || c.unsure && e.needsSettings() {
		return nil
	}
	e.moment = e.seen()
	at := c.place(*e.moment)
	if !e.moment.dated {
		for _, known := range []model.Time{t.Until - 1, t.From} {
			if known != model.OpenStart && known != model.OpenEnd-1 {
				if at = c.place(*e.moment) + midnightOf(c.dayOf(known)); t.Contains(at) {
					break
				}
			}
		}
	}
	// A bare 20 may be 2000, or 0020 without the zeros that Excel drops. It is 0020 only if the window rules out 2000.
	if asHour := model.Time(e.stamp.Seconds); e.stamp.MaybeHour && (!t.Contains(at) || t.Contains(c.place(moment{at: asHour})) || t.Window == always) {
		r.accept(column, askIfHour(e.stamp))
		return nil
	}
	t.dated = t.dated || e.moment.dated
	return &at
}

// extent is the window, or for one that is open at both ends, what the other two bounds say of it.
func (t timing) extent() model.Window {
	switch {
	case t.Window != always:
	case t.latestDeparture != nil:
		return model.Window{From: *t.latestDeparture, Until: *t.latestDeparture + 1}
	case t.earliestArrival != nil:
		return model.Window{From: *t.earliestArrival, Until: *t.earliestArrival + 1}
	}
	return t.Window
}

func (t timing) daysLater(days int) timing {
	move := func(at *model.Time) *model.Time {
		if at == nil || *at == model.OpenStart || *at == model.OpenEnd {
			return at
		}
		return new(*at + midnightOf(days))
	}
	t.From, t.Until, t.latestDeparture, t.earliestArrival = *move(&t.From), *move(&t.Until), move(t.latestDeparture), move(t.earliestArrival)
	t.day += days
	return t
}

// firstDay is the planning day in which the times begin.
func (c *calendar) firstDay(t timing) int {
	switch w := t.extent(); {
	case w == always:
		return t.day
	case w.From == model.OpenStart:
		return c.dayOf(w.Until - 1)
	default:
		return c.dayOf(w.From)
	}
}

// isToday reports times that have a part in the day being planned.
func (c *calendar) isToday(t timing) bool {
	if !t.dated || t.extent() == always {
		return t.day == 0
	}
	return !c.isAnotherDay(t.extent())
}
