package templates

import (
	"liftplan/model"
)

// A window that ends before it starts runs into the next date only if it is then no longer than these.
const (
	longestNight      model.Minutes = 12 * 60
	longestNightShift model.Minutes = 16 * 60
)

// window gives a window's two cells: bare clock times where those read back as the same window, else dated ones.
func (b *book) window(w model.Window, longest model.Minutes) (from, until cell) {
	start := b.day.Settings.DayStarts
	end := start.Add(model.MinutesPerDay)
	if w == (model.Window{From: start, Until: end}) {
		return text("0000"), text("2400")
	}
	openFrom, openUntil := w.From == model.OpenStart, w.Until == model.OpenEnd
	bareFrom := openFrom || start <= w.From && w.From < end
	bareUntil := openUntil || start < w.Until && w.Until < end
	if !openFrom && !openUntil && w.Until >= end {
		// A window that begins after midnight needs its dates, or it would be read as one across Day starts.
		bareUntil = w.From.DaysLater() < w.Until.DaysLater() && w.Until.Sub(w.From) <= longest
	}
	show := b.dated
	if bareFrom && bareUntil {
		show = func(t model.Time) cell { return text(t.Clock()) }
	}
	if !openFrom {
		from = show(w.From)
	}
	if !openUntil {
		until = show(w.Until)
	}
	return from, until
}

// moment is a single time, dated only if it lies outside the planning day.
func (b *book) moment(t model.Time) cell {
	if start := b.day.Settings.DayStarts; start <= t && t < start.Add(model.MinutesPerDay) {
		return text(t.Clock())
	}
	return b.dated(t)
}

// date is text, since a serial number would be four years out in a workbook that counts from 1904.
func date(d model.Date) cell { return text(d.String()) }

func (b *book) dated(t model.Time) cell {
	return text(b.day.Settings.MissionDate.At(t).Format("2006-01-02 15:04"))
}
