package report

import (
	"slices"

	"liftplan/internal/layout"
	"liftplan/model"
)

// Flights are the darkest thing on the timeline. The fills differ in darkness, so they survive grey print.
const (
	loadedFill layout.Color = "1F3864"
	emptyFill  layout.Color = "8FB4DC"
	groundFill layout.Color = "E2E2E2"
	eventFill  layout.Color = "FFD966"
	dutyFill   layout.Color = "A6A6A6"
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
func (t *timeline) lane(c *crew, height layout.Points) {
	const dutyHeight, space = 2 * layout.Pixel, 3 * layout.Pixel
	height -= dutyHeight + space + layout.Pixel
	cells, at := []layout.Cell{t.teamLabel(c, height)}, 0
	// unnamed is the HLZ of a flight that was too short for its label, which then goes on the bar after it.
	var unnamed model.HLZName
	for _, b := range t.barsOf(c) {
		cell := t.barCell(b, height, unnamed)
		unnamed = ""
		if b.Kind == model.Flight && cell.Text == "" {
			unnamed = b.To
		}
		cells, at = append(t.blanks(cells, at, b.from), cell.Across(b.until-b.from)), b.until
	}
	t.addRow(t.blanks(cells, at, t.slots), height)
	t.addRow(nil, layout.Pixel)

	cells = t.blanks([]layout.Cell{t.blank()}, 0, t.slots)
	if c.team != nil {
		if from, until := t.slotAt(c.team.Available.From), t.slotAt(c.team.Available.Until); from < until {
			cells = t.strip(t.style(keySize).Filled(dutyFill).Text(""), from, until)
		}
	}
	t.addRow(cells, dutyHeight)
	for _, event := range t.eventsOf(c) {
		if !concernsNoOneTeam(event) {
			t.eventMark(event)
		}
	}
	t.addRow(t.blanks([]layout.Cell{t.blank()}, 0, t.slots), space).KeepWithNext = false
}

func (t *timeline) barCell(b bar, height layout.Points, unnamed model.HLZName) layout.Cell {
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
	cell.Style = cell.Style.Filled(fill).Bordered(layout.Ruled).Aligned(layout.Center)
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
func (t *timeline) mark(span model.Window, fill layout.Color, text string) {
	if !overlaps(t.band, span) {
		return
	}
	from := min(t.slotAt(span.From), t.slots-1)
	until := max(t.slotAt(span.Until), from+1)
	style := t.style(keySize)
	fits := func(slots int) bool { return style.Room(text) <= t.sheet.Width(1, slots) }
	bar, after := style.Filled(fill).Bordered(layout.Ruled), t.slots-until
	var cells []layout.Cell
	switch widest := max(until-from, from, after); {
	case fits(until-from) || widest == until-from:
		bar.Tight = fits(until - from)
		cells = t.strip(bar.Text(text), from, until)
	case fits(after) || widest == after:
		style.Tight = fits(after)
		cells = append(t.blanks([]layout.Cell{t.blank()}, 0, from), bar.Text("").Across(until-from), style.Text(text).Across(after))
	default:
		style.Tight = fits(from)
		cells = t.blanks([]layout.Cell{t.blank(), style.Aligned(layout.Right).Text(text).Across(from), bar.Text("").Across(until - from)}, until, t.slots)
	}
	t.addRow(cells, style.LineHeight()+layout.Pixel)
}

func (t *timeline) legend() {
	style := t.style(keySize)
	type entry struct {
		fill       layout.Color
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
	cells := []layout.Cell{t.blank()}
	for _, e := range entries {
		cells = append(cells, style.Filled(e.fill).Bordered(layout.Ruled).Aligned(layout.Center).Text(e.mark).Across(box), style.Text(" "+e.text).Across(each-box))
	}
	t.sheet.Gap(4 * t.zoom).KeepWithNext = true
	t.addRow(cells, style.LineHeight()+layout.Pixel)
	style.Tight = false
	t.sheet.Add(t.blank(), style.Text(sentences("a flight names the HLZ where it lands", "the grey line is a team's hours on duty", t.codeKey())).Across(t.slots))
}
