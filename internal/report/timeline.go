package report

import (
	"fmt"
	"math"

	"liftplan/model"
)

// The fills of the timeline differ in darkness, so they survive grey print.
var barFills = map[model.StepKind]Color{
	model.Flight: "C5DCF3", model.Turn: "808080", model.Wait: "808080", model.Refuel: Black, model.Shutdown: white,
}

// Sizes on the timeline as printed.
const (
	nameWidth             Points = 78
	leastLane, mostLane   Points = 8, 84
	leastLabel, mostLabel Points = 4.5, 9
	// leastSlot is the narrowest column on a screen. A long day is drawn wider than the page, and shrunk to it.
	leastSlot Points = 4 * pixel
	mostSlots        = 320
)

// chart draws the timeline on a grid with a narrow column for each few minutes.
type chart struct {
	*view
	sheet *Sheet
	start model.Time
	slot  model.Minutes
	slots int
	// zoom turns a printed size into one on the sheet.
	zoom Points
	// codes are short names for the HLZs, and coded holds those that a label has used.
	codes map[model.HLZName]string
	coded map[model.HLZName]bool
}

func (v *view) timeline() *Sheet {
	c := &chart{view: v, codes: hlzCodes(v.crews), coded: map[model.HLZName]bool{}}
	c.chooseAxis()
	// The key to the codes takes room from the bars, and smaller bars may need more codes.
	for known := -1; known != len(c.coded); {
		known = len(c.coded)
		c.draw()
	}
	c.sheet.paginate()
	return c.sheet
}

// chooseAxis covers every step and every team's duty, in whole hours.
func (c *chart) chooseAxis() {
	first, last := model.OpenEnd, model.OpenStart
	for _, crew := range c.crews {
		if duty, ok := c.duty(crew); ok {
			first, last = min(first, duty.From), max(last, duty.Until)
		}
		for _, step := range crew.steps {
			first, last = min(first, step.Start), max(last, step.End)
		}
	}
	if first > last {
		first, last = c.day.Settings.DayStarts, c.day.Settings.DayStarts
	}
	const fewestHours = 4
	c.start = model.Time(math.Floor(float64(first)/60) * 60)
	hours := max((last.Sub(c.start)+59)/60, fewestHours)
	c.slot = 60
	for _, slot := range []model.Minutes{30, 15, 10, 5, 2, 1} {
		if hours*60/slot <= mostSlots && (slot >= 5 || c.day.Settings.Period%5 != 0) {
			c.slot = slot
		}
	}
	c.slots = int(hours * 60 / c.slot)
}

// duty is the team's availability, less any part that lies far outside the day.
func (c *chart) duty(crew *crew) (model.Window, bool) {
	if crew.team == nil {
		return model.Window{}, false
	}
	start := c.day.Settings.DayStarts
	duty := crew.team.Available
	if duty.From < start.Add(-model.MinutesPerDay) {
		duty.From = start
	}
	if duty.Until > start.Add(2*model.MinutesPerDay) {
		duty.Until = start.Add(model.MinutesPerDay)
	}
	return duty, duty.From < duty.Until
}

func (c *chart) slotAt(t model.Time) int {
	return min(max(int((t.Sub(c.start)+c.slot/2)/c.slot), 0), c.slots)
}

// style is tight text of a printed size.
func (c *chart) style(size Points) Style {
	return Style{Size: Points(math.Round(float64(size * c.zoom))), Tight: true}
}

func (c *chart) draw() {
	page := c.landscape.bodyWidth()
	slotWidth := max(leastSlot, wholePixels((page-nameWidth)/Points(c.slots)))
	c.zoom = slotWidth * Points(c.slots) / (page - nameWidth)
	sheet := newSheet("Timeline", c.landscape, 1+c.slots)
	c.sheet, sheet.FrozenColumns = sheet, 1
	for i := range sheet.Widths {
		sheet.Widths[i] = slotWidth
	}
	sheet.Widths[0] = wholePixels(nameWidth * c.zoom)
	sheet.line(titleStyle.sized(c.style(16).Size), "Timeline")
	sheet.line(noteStyle.sized(c.style(10).Size), c.subtitle())
	c.axis("Local", func(t model.Time) string { return t.Clock() + when(t%1440 == 0 && t > 0, " (+1)") })
	if c.hasZulu() {
		c.axis("Zulu", func(t model.Time) string { return c.inZulu(t).Clock() + "Z" })
	}
	sheet.repeatRowsSoFar()
	c.legend()
	sheet.fitRows()

	// The lanes go between the axis and the legend, and share the height that those leave.
	legend := append([]Row(nil), sheet.Rows[sheet.Repeated:]...)
	room := c.landscape.bodyHeight()*0.97*c.zoom - heightOf(sheet.Rows)
	lane := min(max(room/Points(max(len(c.crews), 1)), leastLane*c.zoom), mostLane*c.zoom)
	sheet.Rows = sheet.Rows[:sheet.Repeated]
	for _, crew := range c.crews {
		c.lane(crew, Points(math.Floor(float64(lane/pixel)))*pixel)
	}
	sheet.Rows = append(sheet.Rows, legend...)
	sheet.fitRows()
}

func (c *chart) axis(name string, label func(model.Time) string) {
	style := c.style(8).bordered(Tick)
	perHour := int(60 / c.slot)
	span := perHour
	for c.sheet.Widths[1]*Points(span) < style.room("0000Z") {
		span += perHour
	}
	cells := []Cell{c.style(8).aligned(Right).text(name)}
	for at := 0; at < c.slots; at += span {
		width := min(span, c.slots-at)
		text := label(c.start.Add(model.Minutes(at) * c.slot))
		if room := c.sheet.Width(1, width); style.room(text) > room {
			text = when(style.room(text[:4]) <= room, text[:4])
		}
		cells = append(cells, style.text(text).across(width))
	}
	c.sheet.add(cells...).Height = style.LineHeight() + 2
}

// lane adds a team's bar, the line of its duty hours, and a space.
func (c *chart) lane(crew *crew, height Points) {
	dutyHeight := wholePixels(min(height/12, 3*c.zoom))
	space := wholePixels(height / 12)
	barHeight := height - dutyHeight - space - pixel

	cells := []Cell{c.teamLabel(crew, barHeight)}
	at := 0
	for i, step := range crew.steps {
		if next := i + 1; next < len(crew.steps) && isIdle(step) && isIdle(crew.steps[next]) {
			continue
		}
		if len(cells) == 1 {
			at = c.slotAt(crew.steps[0].Start)
			cells = c.blanks(cells, 0, at)
		}
		end := c.slotAt(step.End)
		if step.Kind == model.Flight {
			end = min(max(end, at+1), c.slots)
		}
		if end > at {
			cells, at = append(cells, c.bar(step, end-at, barHeight)), end
		}
	}
	c.addLaneRow(c.blanks(cells, at, c.slots), barHeight)
	c.addLaneRow(nil, pixel)

	cells, at = []Cell{c.blank()}, 0
	if duty, ok := c.duty(crew); ok && c.slotAt(duty.From) < c.slotAt(duty.Until) {
		from := c.slotAt(duty.From)
		at = c.slotAt(duty.Until)
		cells = append(c.blanks(cells, 0, from), c.dutyLine().across(at-from))
	}
	c.addLaneRow(c.blanks(cells, at, c.slots), dutyHeight)
	c.addLaneRow(c.blanks([]Cell{c.blank()}, 0, c.slots), space).keepWithNext = false
}

func isIdle(step model.Step) bool { return step.Kind == model.Turn || step.Kind == model.Wait }

func (c *chart) addLaneRow(cells []Cell, height Points) *Row {
	row := c.sheet.add(cells...)
	row.Height, row.keepWithNext = height, true
	return row
}

func (c *chart) blank() Cell { return c.style(8).text("") }

func (c *chart) dutyLine() Cell { return c.style(8).filled("1F4E79").text("") }

// blanks fills the slots up to end with nothing but a line at each hour.
func (c *chart) blanks(cells []Cell, at, end int) []Cell {
	perHour := int(60 / c.slot)
	for at < end {
		next := min((at/perHour+1)*perHour, end)
		cell := c.blank().across(next - at)
		if at%perHour == 0 {
			cell.Style.Border = Tick
		}
		cells, at = append(cells, cell), next
	}
	return cells
}

func (c *chart) bar(step model.Step, slots int, height Points) Cell {
	width := c.sheet.Width(1, slots)
	cell := c.blank()
	switch step.Kind {
	case model.Flight:
		cell = c.flightLabel(step.To, width, height)
	case model.Refuel:
		cell, _ = c.fitLabel(width, height, false, "▲")
		cell.Style.Ink = white
	case model.Shutdown:
		var fits bool
		if cell, fits = c.fitLabel(width, height, false, "shut down"); !fits {
			cell, _ = c.fitLabel(width, height, true, "shut down")
		}
	default:
	}
	cell.Style = cell.Style.filled(barFills[step.Kind]).bordered(Boxed).aligned(Center)
	return cell.across(slots)
}

func (c *chart) legend() {
	sheet, style := c.sheet, c.style(8)
	swatch := func(kind model.StepKind) Cell { return style.filled(barFills[kind]).bordered(Boxed).text("") }
	entries := []struct {
		swatch Cell
		text   string
	}{
		{swatch(model.Flight), "Flight, to the HLZ named"},
		{swatch(model.Turn), "Turn or wait, running"},
		{swatch(model.Refuel), "Refuel ▲"},
		{swatch(model.Shutdown), "Shut down"},
	}
	each := c.slots / len(entries)
	box := max(each/6, 1)
	cells := []Cell{c.blank()}
	for _, entry := range entries {
		cells = append(cells, entry.swatch.across(box), style.text(" "+entry.text).across(each-box))
	}
	sheet.gap(3 * c.zoom).keepWithNext = true
	c.addLaneRow(cells, style.LineHeight()+1)
	key := "The line under a bar is the team's hours on duty."
	if c.plan.Now != nil {
		key += fmt.Sprintf(" Replanned at %s.", c.timeText(*c.plan.Now))
	}
	style.Tight = false
	sheet.add(c.blank(), style.text(join([]string{key, c.codeKey()}, " ")).across(c.slots))
}
