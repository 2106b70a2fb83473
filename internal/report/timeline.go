package report

import (
	"math"
	"slices"

	"liftplan/internal/layout"
	"liftplan/model"
)

// Sizes on the timeline as printed.
const (
	nameWidth           layout.Points = 74
	leastLane, mostLane layout.Points = 15, 72
	keySize             layout.Points = 7.5
	// leastSlot is the narrowest column on a screen.
	leastSlot layout.Points = 4 * layout.Pixel
	mostSlots               = 220
	// bandHours is the most hours across a page at which a flight of 10 minutes is wide enough for its label.
	bandHours = 13
	mostBands = 3
)

// timeline draws the day with a narrow column for each few minutes.
// A long day is cut into bands, one under the other, as a line of text is.
type timeline struct {
	*view
	sheet *layout.Sheet
	// bands are the spans of the day, each of the same whole number of hours.
	bands []model.Window
	// band is the one being drawn.
	band  model.Window
	slot  model.Minutes
	slots int
	// zoom turns a printed size into one on the sheet, which is a little wider than the page.
	zoom layout.Points
	// coded holds the HLZs whose codes a label has used.
	coded map[model.HLZName]bool
}

func (v *view) timeline() *layout.Sheet {
	t := &timeline{view: v}
	t.chooseAxis()
	t.draw()
	t.sheet.Paginate()
	return t.sheet
}

// chooseAxis covers every step in whole hours, or every team's duty if nobody flies.
func (t *timeline) chooseAxis() {
	first, last := model.OpenEnd, model.OpenStart
	for _, crew := range t.crews {
		if len(crew.steps) > 0 {
			first, last = min(first, crew.steps[0].Start), max(last, crew.steps[len(crew.steps)-1].End)
		}
	}
	if first > last {
		first, last = t.day.Settings.DayStarts, t.day.Settings.DayStarts.Add(model.MinutesPerDay)
	}
	const fewestHours = 4
	start := model.Time(math.Floor(float64(first)/60) * 60)
	hours := max((last.Sub(start)+59)/60, fewestHours)
	length := t.chooseBands(start, hours)
	t.slot = 60
	for _, slot := range []model.Minutes{30, 15, 10, 5, 2} {
		if length/slot <= mostSlots && (slot >= 5 || t.day.Settings.Period%5 != 0) {
			t.slot = slot
		}
	}
	t.slots = int(length / t.slot)
}

// chooseBands cuts the day where the fewest teams are at work, and returns the length of a band.
func (t *timeline) chooseBands(start model.Time, hours model.Minutes) model.Minutes {
	count := min((hours+bandHours-1)/bandHours, mostBands)
	cut := func(length model.Minutes) (lanes int) {
		t.bands = nil
		for i := range count {
			t.bands = append(t.bands, model.Window{From: start.Add(i * length), Until: start.Add((i + 1) * length)})
		}
		for _, band := range t.bands {
			lanes += len(t.crewsIn(band))
		}
		return lanes
	}
	best := (hours + count - 1) / count * 60
	for length := best + 60; count > 1 && length <= bandHours*60; length += 60 {
		// A longer band has narrower bars, so it must save at least two lanes.
		if cut(length) < cut(best)-1 {
			best = length
		}
	}
	cut(best)
	return best
}

func (t *timeline) slotAt(moment model.Time) int {
	return min(max(int((moment.Sub(t.band.From)+t.slot/2)/t.slot), 0), t.slots)
}

// style is tight text that prints at the size, or a little over.
func (t *timeline) style(size layout.Points) layout.Style {
	return layout.Style{Size: layout.SizeToPrint(size * t.zoom), Tight: true}
}

func overlaps(a, b model.Window) bool { return a.From < b.Until && b.From < a.Until }

// crewsIn lists the teams that work in a band, or are on duty in it and could.
func (t *timeline) crewsIn(band model.Window) []*crew {
	return slices.DeleteFunc(slices.Clone(t.crews), func(c *crew) bool {
		if len(c.steps) > 0 {
			return !overlaps(band, model.Window{From: c.steps[0].Start, Until: c.steps[len(c.steps)-1].End})
		}
		onDuty := func(b model.Window) bool { return c.team != nil && overlaps(b, c.team.Available) }
		return !onDuty(band) && (band != t.bands[0] || slices.ContainsFunc(t.bands, onDuty))
	})
}

func (t *timeline) draw() {
	page := t.landscape.BodyWidth()
	slotWidth := max(leastSlot, layout.CeilPixels((page-nameWidth)/layout.Points(t.slots)))
	nameColumn := layout.FloorPixels(nameWidth * slotWidth * layout.Points(t.slots) / (page - nameWidth))
	t.zoom = (nameColumn + slotWidth*layout.Points(t.slots)) / page
	widths := append([]layout.Points{nameColumn}, slices.Repeat([]layout.Points{slotWidth}, t.slots)...)

	// Each drawing shows how much height is left to share among the lanes. That takes a few tries,
	// since taller lanes hold more codes, and the key to those takes height in turn.
	const tries = 4
	height := leastLane * t.zoom
	for try := 1; ; try++ {
		lanes := t.drawAt(widths, height)
		spare := t.sheet.SpareHeight(t.zoom) - 1
		next := min(max(layout.FloorPixels(height+spare/layout.Points(max(lanes, 1))), leastLane*t.zoom), mostLane*t.zoom)
		if try == tries || next == height || try > 1 && spare >= 0 {
			return
		}
		height = next
	}
}

// drawAt draws the sheet with lanes of the height, and returns how many there are.
func (t *timeline) drawAt(widths []layout.Points, height layout.Points) (lanes int) {
	t.coded = map[model.HLZName]bool{}
	sheet := layout.NewSheet("Timeline", t.landscape, len(widths), t.glue)
	t.sheet, sheet.Widths, sheet.FrozenColumns = sheet, widths, 1
	sheet.Line(titleStyle.Sized(t.style(15).Size), "Timeline")
	sheet.Line(noteStyle.Sized(t.style(9).Size), t.subtitle())
	sheet.RepeatRowsSoFar()
	for _, t.band = range t.bands {
		sheet.Gap(4 * t.zoom).KeepWithNext = true
		t.axis()
		axis := len(sheet.Rows) - 1
		t.dayMarks()
		for _, crew := range t.crewsIn(t.band) {
			t.lane(crew, layout.FloorPixels(height))
			lanes++
		}
		sheet.HeadWith(axis)
	}
	t.legend()
	sheet.FitRows()
	return lanes
}

// axis labels the hours, with Zulu under local time.
func (t *timeline) axis() {
	style := t.style(keySize).Bordered(layout.Tick)
	cell := func(style layout.Style, local, zulu string) layout.Cell {
		if t.hasZulu() {
			return style.Bolded().Text(local).Over(style.Text(zulu))
		}
		return style.Bolded().Text(local)
	}
	perHour := int(60 / t.slot)
	span := perHour
	for t.sheet.Widths[1]*layout.Points(span) < style.Bolded().Room("0000 (+1)") {
		span += perHour
	}
	cells := []layout.Cell{cell(t.style(keySize).Aligned(layout.Right), "Local", "Zulu")}
	for at := 0; at+span <= t.slots; at += span {
		moment := t.band.From.Add(model.Minutes(at) * t.slot)
		cells = append(cells, cell(style, moment.String(), t.inZulu(moment).Clock()+"Z").Across(span))
	}
	lines := layout.Points(1)
	if t.hasZulu() {
		lines++
	}
	t.addRow(cells, lines*(style.LineHeight()+layout.Pixel))
}

func (t *timeline) addRow(cells []layout.Cell, height layout.Points) *layout.Row {
	row := t.sheet.Add(cells...)
	row.Height, row.KeepWithNext = layout.CeilPixels(height), true
	return row
}

func (t *timeline) blank() layout.Cell { return t.style(keySize).Text("") }

// blanks fills the slots up to end with nothing but a line at each hour.
func (t *timeline) blanks(cells []layout.Cell, at, end int) []layout.Cell {
	perHour := int(60 / t.slot)
	for at < end {
		next := min((at/perHour+1)*perHour, end)
		cell := t.blank().Across(next - at)
		if at%perHour == 0 {
			cell.Style.Border = layout.Tick
		}
		cells, at = append(cells, cell), next
	}
	return cells
}

// strip is a row's cells with one bar in them.
func (t *timeline) strip(bar layout.Cell, from, until int) []layout.Cell {
	return t.blanks(append(t.blanks([]layout.Cell{t.blank()}, 0, from), bar.Across(until-from)), until, t.slots)
}
