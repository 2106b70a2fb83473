package report

import (
	"math"
	"slices"

	"liftplan/model"
)

// Sizes on the timeline as printed.
const (
	nameWidth           Points = 74
	leastLane, mostLane Points = 15, 72
	keySize             Points = 7.5
	// leastSlot is the narrowest column on a screen.
	leastSlot Points = 4 * pixel
	mostSlots        = 220
	// bandHours is the most hours across a page at which a flight of 10 minutes is wide enough for its label.
	bandHours = 13
	mostBands = 3
)

// timeline draws the day on a grid with a narrow column for each few minutes.
// A long day is cut into bands, one under the other, as a line of text is.
type timeline struct {
	*view
	sheet *Sheet
	// bands are the spans of the day, each of the same whole number of hours.
	bands []model.Window
	// band is the one being drawn.
	band  model.Window
	slot  model.Minutes
	slots int
	// zoom turns a printed size into one on the sheet, which is a little wider than the page.
	zoom Points
	// coded holds the HLZs whose codes a label has used.
	coded map[model.HLZName]bool
}

func (v *view) timeline() *Sheet {
	t := &timeline{view: v}
	t.chooseAxis()
	t.draw()
	t.sheet.paginate()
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
		// A longer band has narrower bars, which one lane less does not pay for.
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
func (t *timeline) style(size Points) Style {
	return Style{Size: Points(math.Ceil(float64(size*t.zoom*spreadsheetShrink)*2) / 2), Tight: true}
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
	page := t.landscape.bodyWidth()
	slotWidth := max(leastSlot, wholePixels((page-nameWidth)/Points(t.slots)))
	nameColumn := floorPixels(nameWidth * slotWidth * Points(t.slots) / (page - nameWidth))
	t.zoom = (nameColumn + slotWidth*Points(t.slots)) / page
	widths := append([]Points{nameColumn}, slices.Repeat([]Points{slotWidth}, t.slots)...)

	// Each drawing shows how much height is left to share among the lanes. That takes a few tries,
	// since taller lanes hold more codes, and the key to those takes height in turn.
	const tries = 4
	height := leastLane * t.zoom
	for try := 1; ; try++ {
		lanes := t.drawAt(widths, height)
		spare := t.landscape.bodyHeight()*pageReserve*t.zoom - heightOf(t.sheet.Rows) - 1
		next := min(max(floorPixels(height+spare/Points(max(lanes, 1))), leastLane*t.zoom), mostLane*t.zoom)
		if try == tries || next == height || try > 1 && spare >= 0 {
			return
		}
		height = next
	}
}

// drawAt draws the sheet with lanes of the height, and returns how many there are.
func (t *timeline) drawAt(widths []Points, height Points) (lanes int) {
	t.coded = map[model.HLZName]bool{}
	sheet := newSheet("Timeline", t.landscape, len(widths))
	t.sheet, sheet.Widths, sheet.FrozenColumns, sheet.names = sheet, widths, 1, t.names
	sheet.line(titleStyle.sized(t.style(15).Size), "Timeline")
	sheet.line(noteStyle.sized(t.style(9).Size), t.subtitle())
	sheet.repeatRowsSoFar()
	for _, t.band = range t.bands {
		sheet.gap(4 * t.zoom).keepWithNext = true
		t.axis()
		axis := len(sheet.Rows) - 1
		t.dayMarks()
		for _, crew := range t.crewsIn(t.band) {
			t.lane(crew, floorPixels(height))
			lanes++
		}
		for i := axis + 1; i < len(sheet.Rows); i++ {
			sheet.Rows[i].heading = axis
		}
	}
	t.legend()
	sheet.glueText()
	sheet.fitRows()
	return lanes
}

// axis labels the hours, with Zulu under local time.
func (t *timeline) axis() {
	style := t.style(keySize).bordered(Tick)
	cell := func(style Style, local, zulu string) Cell {
		if t.hasZulu() {
			return style.bold().text(local).over(style.text(zulu))
		}
		return style.bold().text(local)
	}
	perHour := int(60 / t.slot)
	span := perHour
	for t.sheet.Widths[1]*Points(span) < style.bold().room("0000 (+1)") {
		span += perHour
	}
	cells := []Cell{cell(t.style(keySize).aligned(Right), "Local", "Zulu")}
	for at := 0; at+span <= t.slots; at += span {
		moment := t.band.From.Add(model.Minutes(at) * t.slot)
		cells = append(cells, cell(style, moment.String(), t.inZulu(moment).Clock()+"Z").across(span))
	}
	lines := Points(1)
	if t.hasZulu() {
		lines++
	}
	t.addRow(cells, lines*(style.LineHeight()+pixel))
}

func (t *timeline) addRow(cells []Cell, height Points) *Row {
	row := t.sheet.add(cells...)
	row.Height, row.keepWithNext = wholePixels(height), true
	return row
}

func (t *timeline) blank() Cell { return t.style(keySize).text("") }

// blanks fills the slots up to end with nothing but a line at each hour.
func (t *timeline) blanks(cells []Cell, at, end int) []Cell {
	perHour := int(60 / t.slot)
	for at < end {
		next := min((at/perHour+1)*perHour, end)
		cell := t.blank().across(next - at)
		if at%perHour == 0 {
			cell.Style.Border = Tick
		}
		cells, at = append(cells, cell), next
	}
	return cells
}

// strip is a row's cells with one bar in them.
func (t *timeline) strip(bar Cell, from, until int) []Cell {
	return t.blanks(append(t.blanks([]Cell{t.blank()}, 0, from), bar.across(until-from)), until, t.slots)
}
