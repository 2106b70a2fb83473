package input

import (
	"regexp"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

// span describes a pair of columns that hold a window.
type span struct {
	from, until *schema.Column
	// longest is how long a window may be that runs into the next date.
	longest model.Minutes
	// mayBeOpen lets either end be blank.
	mayBeOpen bool
}

var (
	legSpan    = span{schema.AMREarliest, schema.AMRLatest, 12 * 60, true}
	teamSpan   = span{schema.TeamFrom, schema.TeamUntil, 16 * 60, false}
	hlzSpan    = span{schema.HLZOpens, schema.HLZCloses, oneDay, true}
	returnSpan = span{schema.AMRReturnDeparture, schema.AMRReturnArrival, legSpan.longest, true}
	eventSpan  = span{schema.EventFrom, schema.EventUntil, legSpan.longest, true}

	always = model.Window{From: model.OpenStart, Until: model.OpenEnd}
)

// end is one end of a window. Its moment is nil if it is open.
type end struct {
	stamp  cell.Stamp
	moment *moment
}

// window reads a pair of times. If it cannot, it marks both as unreadable.
func (r *record) window(s span) (w model.Window, ok bool) { return r.windowIn(&r.calendar, s) }

// windowIn is window for a row that belongs to the given calendar's day. The times count from that day.
func (r *record) windowIn(c *calendar, s span) (w model.Window, ok bool) {
	from, fromOK := r.end(c, s, s.from, cell.Up)
	until, untilOK := r.end(c, s, s.until, cell.Down)
	r.dated = from.stamp.HasDate() || until.stamp.HasDate()
	settled := untilOK && fromOK && r.settleBareFigure(c, s, from, until)
	if !settled {
		for column, e := range map[*schema.Column]end{s.from: from, s.until: until} {
			if e.stamp.MaybeHour {
				r.accept(column, askIfHour(e.stamp))
			}
		}
	}
	unplaceable := c.unsure && (from.needsSettings() || until.needsSettings())
	if settled && !unplaceable {
		w, fault := c.window(from.moment, until.moment, s.longest)
		switch {
		case from.stamp.DateUnseen || until.stamp.DateUnseen:
			if w, ok = r.withoutUnseenDates(c, s, from, until, w); ok {
				return w, true
			}
		case fault == nil:
			return w, true
		case fault.atStart:
			r.mistake(s.from, "%v", fault.err)
		default:
			r.mistake(s.until, "%v", fault.err)
		}
	}
	r.skip(s.from)
	r.skip(s.until)
	return always, false
}

func (e end) needsSettings() bool { return e.stamp.HasDate() || e.stamp.Zone == cell.Zulu }

// restOfTheDay are the words that an event's Until may have in place of a blank.
var restOfTheDay = []string{"ufn", "untilfurthernotice", "furthernotice", "restofday", "restoftheday", "eod", "endofday"}

func (r *record) end(c *calendar, s span, column *schema.Column, rounding cell.Rounding) (e end, ok bool) {
	typed := r.cell(column)
	if s.mayBeOpen && typed.IsAny() || column == schema.EventUntil && slices.Contains(restOfTheDay, cell.BareKey(typed.Text)) {
		return e, true
	}
	stamp, ok := parsed(r, column, func(text cell.Cell) (cell.Stamp, error) {
		return withoutLabel(text, column == s.from || column == schema.AMREarliestArrival).Stamp(c.date)
	})
	if !ok {
		return e, false
	}
	m, err := c.moment(stamp, r.unit(column), rounding)
	if !r.accept(column, err) {
		return e, false
	}
	if stamp.TimeUnseen {
		r.suspect(column, "%s shows only a date, but also holds the time %s, which is read. Format the cell to show the time, or type it again.", column.Heading, model.Time(stamp.Seconds/60).Clock())
	}
	if typed.String() == "24" {
		r.suspect(column, "%s: 24 is read as 0024. For midnight, type 2400.", column.Heading)
	}
	return end{stamp, &m}, true
}

var (
	startLabel = regexp.MustCompile(`(?i)^(?:net|after|from)\s*(\d.*)$`)
	endLabel   = regexp.MustCompile(`(?i)^(?:nlt|by|before|until)\s*(\d.*)$`)
)

// withoutLabel takes the NLT off "NLT 1200", but only in the column that means it.
func withoutLabel(c cell.Cell, isStart bool) cell.Cell {
	label := endLabel
	if isStart {
		label = startLabel
	}
	if m := label.FindStringSubmatch(cell.Clean(c.Text)); m != nil {
		return cell.OfText(m[1])
	}
	return c
}

// settleBareFigure decides whether a bare 20 is 0020, from which Excel has dropped the zeros, or the hour 2000.
// It takes it for 0020 only if the window's other end makes the hour impossible or unlikely.
// It returns false if the planner must be asked.
func (r *record) settleBareFigure(c *calendar, s span, from, until end) bool {
	if !from.stamp.MaybeHour && !until.stamp.MaybeHour {
		return true
	}
	if from.stamp.MaybeHour && until.stamp.MaybeHour || from.moment == nil || until.moment == nil || s == hlzSpan {
		return false
	}
	asMinutes, fault := c.window(from.moment, until.moment, s.longest)
	length := asMinutes.Until.Sub(asMinutes.From)
	if fault != nil || length > s.longest {
		return false
	}
	bare, column, other := &until, s.until, s.from
	if from.stamp.MaybeHour {
		bare, column, other = &from, s.from, s.until
	}
	figure := bare.stamp.Seconds / 60
	asHour, _ := c.moment(cell.Stamp{Seconds: figure * 3600, Zone: bare.stamp.Zone}, r.unit(column), cell.Up)
	bare.moment = &asHour
	_, fault = c.window(from.moment, until.moment, s.longest)

	const shortNight = 6 * 60
	round, zerosDropped := figure%5 == 0, r.cell(other).Kind == cell.Number && r.cell(column).Kind == cell.Number
	switch {
	case fault != nil && (round && zerosDropped || (round || zerosDropped) && length <= shortNight):
		r.report(model.Notice, r.sheet.Name, r.ref(column), "%s: %d is read as 00%02d, since %02d00 would make no window. To be sure, type 0:%02d.", column.Heading, figure, figure, figure, figure)
	case round && zerosDropped && length <= shortNight:
		r.suspect(column, "%s: %d is read as 00%02d, since the other time has lost its zeros too. If the hour is meant, type %02d00.", column.Heading, figure, figure, figure)
	default:
		return false
	}
	return true
}
