package input

import (
	"strings"
	"time"

	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

const oneDay = model.MinutesPerDay

// calendar places typed times in the planning day.
type calendar struct {
	date      model.Date
	dayStarts model.Time
	utcOffset *model.Minutes
	// missionDay counts the days from date to the workbook's Mission date. It is 0 unless another day is being read.
	missionDay int
	// unsure is set if the date, the offset or the start of the day could not be read. Dates and zones are then not checked.
	unsure bool
}

// moment is a local time that may not have its date yet.
type moment struct {
	// at counts from midnight of the mission date if the moment is dated, and from any midnight if not.
	at    model.Time
	dated bool
}

// moment makes a stamp local, and a whole minute. zone is the heading's, if it names one.
func (c *calendar) moment(stamp cell.Stamp, zone cell.Unit, rounding cell.Rounding) (moment, error) {
	m := moment{at: model.Time(cell.Duration{Minutes: float64(stamp.Seconds) / 60}.Whole(rounding)), dated: stamp.HasDate()}
	if m.dated {
		m.at += model.Time(stamp.Date.At(0).Sub(c.date.At(0)) / time.Minute)
	}
	if stamp.Zone != "" {
		zone = stamp.Zone
	}
	switch {
	case zone == "", zone == cell.Local, c.unsure:
	case zone != cell.Zulu && !zone.IsOffset():
		if offset, known := cell.ZoneOffset(zone); !known || c.utcOffset == nil || offset != *c.utcOffset {
			return m, cell.Refuse("the time is in zone %s, which is not the one that the setting UTC offset gives. Type local time, like 0800 or 0800L.", zone)
		}
	case c.utcOffset == nil:
		return m, cell.Refuse("the time is in %s, but the setting UTC offset is blank. Fill it in on the Settings sheet, or type local time.", zone)
	default:
		ahead := *c.utcOffset
		if offset, _ := cell.ZoneOffset(zone); zone.IsOffset() {
			ahead -= offset
		}
		if m.at = m.at.Add(ahead); !m.dated && ahead != 0 {
			m.at = clockOf(m.at)
		}
	}
	return m, nil
}

func midnightBefore(t model.Time) model.Time { return model.Time(t.DaysLater() * int(oneDay)) }

func clockOf(t model.Time) model.Time { return t - midnightBefore(t) }

func (c *calendar) dayEnds() model.Time { return c.dayStarts.Add(oneDay) }

// place puts a clock time before Day starts on the next date.
func (c *calendar) place(m moment) model.Time {
	if !m.dated && m.at < c.dayStarts {
		return m.at.Add(oneDay)
	}
	return m.at
}

// dateTime spells a time with its date, as it could be typed: 150800LMAR27.
func (c *calendar) dateTime(t model.Time) string {
	return strings.ToUpper(c.date.At(t).Format("021504LJan06"))
}

// dateOf spells the date on which a time falls: 15MAR27.
func (c *calendar) dateOf(t model.Time) string {
	return strings.ToUpper(c.date.At(t).Format("02Jan06"))
}

// windowFault is a mistake in a window, and the end that is blamed.
type windowFault struct {
	atStart bool
	err     error
}

// window dates the two ends of a window; nil is an open end. One that ends
// before it starts runs into the next date if it is then no longer than longest.
func (c *calendar) window(from, until *moment, longest model.Minutes) (model.Window, *windowFault) {
	w := model.Window{From: model.OpenStart, Until: model.OpenEnd}
	if from != nil {
		w.From = c.place(*from)
	}
	if until != nil {
		w.Until = c.place(*until)
	}
	switch {
	case from == nil && until != nil && !until.dated && w.Until == c.dayStarts:
		w.Until = c.dayEnds() // "By 0400" can only mean the 0400 at which the day ends.
	case from == nil || until == nil:
	case !from.dated && !until.dated:
		return c.clockWindow(from.at, until.at, w, longest)
	case !until.dated:
		w.Until = midnightBefore(w.From) + until.at
		if next := w.Until.Add(oneDay); w.Until < w.From && c.mayRunOver(w.From, next, longest) {
			w.Until = next
		}
	case !from.dated:
		return c.windowBackFrom(from.at, w, longest)
	}
	return w, c.checkOrder(w, from != nil && until != nil && (from.dated || until.dated))
}

func (c *calendar) clockWindow(from, until model.Time, w model.Window, longest model.Minutes) (model.Window, *windowFault) {
	switch {
	case from == 0 && until == model.Time(oneDay):
		return model.Window{From: c.dayStarts, Until: c.dayEnds()}, nil
	case from == 0 && until == model.Time(oneDay)-1 && c.dayStarts > 0:
		return w, &windowFault{true, cell.Refuse("0000-2359 starts before the day does, at %s, and ends after it. For the whole day, type 0000 and 2400.", c.dayStarts.Clock())}
	case from < c.dayStarts && until > c.dayStarts:
		return w, &windowFault{true, cell.Refuse("%s-%s starts before the day does, at %s, and ends after it, so it could be on either date. Type the date too, like %s, or make the setting Day starts earlier.",
			from.Clock(), until.Clock(), c.dayStarts.Clock(), c.dateTime(from))}
	case w.Until < w.From && w.Until.Add(oneDay).Sub(w.From) <= longest:
		w.Until = w.Until.Add(oneDay)
	}
	return w, c.checkOrder(w, false)
}

// windowBackFrom is for a window of which only the end has a date. It gives the start the date that fits.
func (c *calendar) windowBackFrom(clock model.Time, w model.Window, longest model.Minutes) (model.Window, *windowFault) {
	undated := w.From
	w.From = midnightBefore(w.Until) + clock
	if earlier := w.From.Add(-oneDay); w.From > w.Until && (earlier == undated || c.mayRunOver(earlier, w.Until, longest)) {
		w.From = earlier
	}
	if undated < w.From && undated < w.Until {
		return w, &windowFault{true, cell.Refuse("the window ends on %s, so %s could be on that date or on the mission date. Type its date too, like %s.",
			c.dateOf(w.Until), clock.Clock(), c.dateTime(undated))}
	}
	return w, c.checkOrder(w, true)
}

// mayRunOver reports whether a window may be taken to cross midnight: it is short enough, or lies in one planning day.
func (c *calendar) mayRunOver(from, until model.Time, longest model.Minutes) bool {
	return until.Sub(from) <= longest || (from-c.dayStarts).DaysLater() == (until-c.dayStarts).DaysLater()
}

func (c *calendar) checkOrder(w model.Window, dated bool) *windowFault {
	switch {
	case w.Until == w.From:
		return &windowFault{err: cell.Refuse("the window starts and ends at %s, so it has no length. Correct one of the times; the whole day is 0000-2400.", w.From.Clock())}
	case w.Until > w.From:
		return nil
	case dated:
		return &windowFault{err: cell.Refuse("the window ends at %s, before it starts at %s. Correct one of the times or dates.", c.dateTime(w.Until), c.dateTime(w.From))}
	}
	return &windowFault{err: cell.Refuse("the window ends at %s, before it starts at %s. Correct one of the times; if it does end on the next date, type both with their dates, like %s.",
		w.Until.Clock(), w.From.Clock(), c.dateTime(w.From))}
}

// isAnotherDay reports a dated window that has no part in the planning day. One with an open end goes by its other end.
func (c *calendar) isAnotherDay(w model.Window) bool {
	switch {
	case c.unsure, w.From == model.OpenStart && w.Until == model.OpenEnd:
		return false
	case w.From == model.OpenStart:
		return w.Until <= c.dayStarts || w.Until > c.dayEnds()
	case w.Until == model.OpenEnd:
		return w.From < 0 || w.From >= c.dayEnds()
	}
	return w.Until <= c.dayStarts || w.From >= c.dayEnds()
}

// nearby cuts off the parts of a window that lie days away, where no team flies.
func nearby(w model.Window) model.Window {
	if w.From != model.OpenStart {
		w.From = min(max(w.From, model.EarliestTime), model.LatestTime)
	}
	if w.Until != model.OpenEnd {
		w.Until = min(max(w.Until, model.EarliestTime), model.LatestTime)
	}
	return w
}

func askIfHour(stamp cell.Stamp) error {
	figure := stamp.Seconds / 60
	return cell.Refuse("%d could be the hour %02d00, or 00%02d. Type %02d00, or 0:%02d.", figure, figure, figure, figure, figure)
}

// single reads a time that is no end of a window.
func (c *calendar) single(typed cell.Cell, zone cell.Unit) (moment, error) {
	stamp, err := typed.Stamp(c.date)
	if err != nil {
		return moment{}, err
	}
	if stamp.MaybeHour {
		return moment{}, askIfHour(stamp)
	}
	return c.moment(stamp, zone, cell.Up)
}

func (c *calendar) now(typed cell.Cell, zone cell.Unit) (model.Time, error) {
	m, err := c.single(typed, zone)
	t := c.place(m)
	if stamp, _ := typed.Stamp(c.date); err == nil && stamp.DateUnseen && !c.unsure && c.dayOf(t) != 0 {
		err = unseenDate(stamp)
	}
	if err == nil && !c.unsure && (t < model.EarliestTime || t > model.LatestTime) {
		err = cell.Refuse("%s is more than three days from the mission date, %s. Correct one of them.", typed.Quoted(), c.dateOf(0))
	}
	return t, err
}

// ParseTime reads text as the setting Now would be read.
func (r *Reading) ParseTime(text string) (model.Time, error) {
	return r.calendar.now(cell.OfText(text), "")
}
