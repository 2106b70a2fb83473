package report

import (
	"slices"

	"liftplan/model"
)

// Flights are the darkest thing on the timeline. The fills differ in darkness, so they survive grey print.
const (
	loadedFill Color = "1F3864"
	emptyFill  Color = "8FB4DC"
	groundFill Color = "E2E2E2"
	eventFill  Color = "FFD966"
	dutyFill   Color = "A6A6A6"
)

// shortShutdown labels a shutdown whose bar is too narrow for the words.
const shortShutdown = "off"

// bar is a run of a lane's slots: one step, or turns and waits that follow one another.
type bar struct {
	model.Step
	from, until int
}

func isIdle(step model.Step) bool { return step.Kind == model.Turn || step.Kind == model.Wait }

// barsOf gives the steps that lie in the band. A flight gets a slot, however short it is.
func (t *timeline) barsOf(c *crew) (bars []bar) {
	at := 0
	for _, step := range c.steps {
		if !overlaps(t.band, model.Window{From: step.Start, Until: step.End}) {
			continue
		}
		from, until := max(at, t.slotAt(step.Start)), t.slotAt(step.End)
		if step.Kind == model.Flight {
			until = min(max(until, from+1), t.slots)
		}
		switch last := len(bars) - 1; {
		case until <= from:
			continue
		case last >= 0 && isIdle(step) && isIdle(bars[last].Step):
			bars[last].until = until
		default:
			bars = append(bars, bar{step, from, until})
		}
		at = until
	}
	return bars
}

// lane adds a team's bars, the line of its duty hours, its events, and a space.
func (t *timeline) lane(c *crew, height Points) {
	const dutyHeight, space = 2 * pixel, 3 * pixel
	height -= dutyHeight + space + pixel
	cells, at := []Cell{t.teamLabel(c, height)}, 0
	// unnamed is the HLZ of a flight that was too short for its label, which then goes on the bar after it.
	var unnamed model.HLZName
	for _, b := range t.barsOf(c) {
		cell := t.barCell(b, height, unnamed)
		unnamed = ""
		if b.Kind == model.Flight && cell.Text == "" {
			unnamed = b.To
		}
		cells, at = append(t.blanks(cells, at, b.from), cell.across(b.until-b.from)), b.until
	}
	t.addRow(t.blanks(cells, at, t.slots), height)
	t.addRow(nil, pixel)

	cells = t.blanks([]Cell{t.blank()}, 0, t.slots)
	if c.team != nil {
		if from, until := t.slotAt(c.team.Available.From), t.slotAt(c.team.Available.Until); from < until {
			cells = t.strip(t.style(keySize).filled(dutyFill).text(""), from, until)
		}
	}
	t.addRow(cells, dutyHeight)
	for _, event := range t.eventsOf(c) {
		if !concernsNoOneTeam(event) {
			t.eventMark(event)
		}
	}
	t.addRow(t.blanks([]Cell{t.blank()}, 0, t.slots), space).keepWithNext = false
}

func (t *timeline) barCell(b bar, height Points, unnamed model.HLZName) Cell {
	width := t.sheet.Width(1, b.until-b.from)
	cell, fill := t.blank(), groundFill
	switch {
	case b.Kind == model.Flight:
		cell, fill = t.placeLabel(b.To, width, height), emptyFill
		if len(b.Legs) > 0 {
			cell.Style.Ink, fill = white, loadedFill
		}
	case unnamed != "" && isIdle(b.Step):
		cell = t.placeLabel(unnamed, width, height)
	case b.Kind == model.Refuel:
		cell = t.label(width, height, fuelMark)
	case b.Kind == model.Shutdown:
		cell, fill = t.label(width, height, "shut down", shortShutdown), white
	}
	if b.Kind != model.Flight {
		cell.Style.Bold = false
	}
	cell.Style = cell.Style.filled(fill).bordered(Ruled).aligned(Center)
	return cell
}

// dayMarks adds what concerns no one team: how much of the day has been flown, closed HLZs, and groups that did not show.
func (t *timeline) dayMarks() {
	if now := t.plan.Now; now != nil {
		t.mark(model.Window{From: model.OpenStart, Until: *now}, groundFill, "Already flown: replanned at "+now.String())
	}
	for _, event := range t.events() {
		if concernsNoOneTeam(event) {
			t.eventMark(event)
		}
	}
}

func concernsNoOneTeam(e event) bool { return e.Kind == model.Closed || e.Kind == model.NoShow }

func (t *timeline) eventMark(event event) {
	span := model.Window{From: event.From, Until: event.Until}
	if event.Kind == model.NoShow && event.Until == model.OpenEnd {
		span.Until = span.From.Add(t.slot)
	}
	event.Remarks = ""
	t.mark(span, eventFill, t.eventText(event))
}

// mark adds a thin bar with a sentence in it or, if there is more room there, beside it.
func (t *timeline) mark(span model.Window, fill Color, text string) {
	if !overlaps(t.band, span) {
		return
	}
	from := min(t.slotAt(span.From), t.slots-1)
	until := max(t.slotAt(span.Until), from+1)
	style := t.style(keySize)
	fits := func(slots int) bool { return style.room(text) <= t.sheet.Width(1, slots) }
	bar, after := style.filled(fill).bordered(Ruled), t.slots-until
	var cells []Cell
	switch widest := max(until-from, from, after); {
	case fits(until-from) || widest == until-from:
		bar.Tight = fits(until - from)
		cells = t.strip(bar.text(text), from, until)
	case fits(after) || widest == after:
		style.Tight = fits(after)
		cells = append(t.blanks([]Cell{t.blank()}, 0, from), bar.text("").across(until-from), style.text(text).across(after))
	default:
		style.Tight = fits(from)
		cells = t.blanks([]Cell{t.blank(), style.aligned(Right).text(text).across(from), bar.text("").across(until - from)}, until, t.slots)
	}
	t.addRow(cells, style.LineHeight()+pixel)
}

func (t *timeline) legend() {
	style := t.style(keySize)
	type entry struct {
		fill       Color
		mark, text string
	}
	entries := []entry{
		{loadedFill, "", "Flight with a load"}, {emptyFill, "", "Empty flight"}, {groundFill, "", "Turn or wait"},
		{groundFill, fuelMark, "Refuel"}, {white, shortShutdown, "Shut down"}, {eventFill, "", "Event"},
	}
	if len(t.events()) == 0 {
		entries = slices.Delete(entries, len(entries)-1, len(entries))
	}
	each := t.slots / len(entries)
	box := max(each/6, 1)
	cells := []Cell{t.blank()}
	for _, e := range entries {
		cells = append(cells, style.filled(e.fill).bordered(Ruled).aligned(Center).text(e.mark).across(box), style.text(" "+e.text).across(each-box))
	}
	t.sheet.gap(4 * t.zoom).keepWithNext = true
	t.addRow(cells, style.LineHeight()+pixel)
	style.Tight = false
	t.sheet.add(t.blank(), style.text(sentences("a flight names the HLZ where it lands", "the grey line is a team's hours on duty", t.codeKey())).across(t.slots))
}
