package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"liftplan/internal/geography"
	"liftplan/internal/layout"
	"liftplan/model"
)

// A card is for a cockpit, so its type is larger than that of the other sheets.
var (
	cardStyle        = layout.Style{Size: 10, Border: layout.Ruled}
	cardHeadingStyle = cardStyle.Bolded().Filled(paleGrey)
	cardEventStyle   = cardStyle.Bolded().Bordered(layout.HeavyBox)
)

// The boxes for the actual times are large enough for a pencil.
const boxWidth, boxHeight layout.Points = 30, 18

// cardForm is a way to set a route.
type cardForm struct {
	// stacked gives each flight two lines: the grid under the name, Zulu under local time.
	stacked bool
	// brief leaves the remarks to the manifest.
	brief bool
	// boxless leaves out the boxes for the actual times, to make room for long names.
	boxless bool
	// squeeze is how far the card may shrink.
	squeeze layout.Points
}

// cardForms run from the easiest to read to the one that takes least room.
var cardForms = []cardForm{
	{stacked: true, squeeze: cardSqueeze},
	{stacked: true, squeeze: layout.AnySqueeze},
	{squeeze: layout.AnySqueeze},
	{boxless: true, squeeze: layout.AnySqueeze},
	{boxless: true, brief: true, squeeze: layout.AnySqueeze},
}

// cardSqueeze is how far a card shrinks just to save a page. Its type is then still over 8 points.
const cardSqueeze = 0.82

// card takes the first form that keeps the whole route on page 1 and breaks no name, or else the easiest to read.
func (v *view) card(c *crew) *layout.Sheet {
	var easiest *layout.Sheet
	for _, form := range cardForms {
		if form.stacked && !v.canStack(c) {
			continue
		}
		sheet := v.cardIn(form, c).LayOutWithin(form.squeeze)
		if sheet.FitsWell() {
			return sheet
		}
		if easiest == nil {
			easiest = sheet
		}
	}
	return easiest
}

// canStack is false when a name or a grid is so long that it would wrap over the one beneath it.
func (v *view) canStack(c *crew) bool {
	const mostLetters = 32
	return !slices.ContainsFunc(c.visits(), func(name model.HLZName) bool {
		return max(utf8.RuneCountInString(string(name)), utf8.RuneCountInString(v.hlzOrBlank(name).Grid)) > mostLetters
	})
}

func (v *view) hlzOrBlank(name model.HLZName) model.HLZ {
	if hlz := v.day.HLZ(name); hlz != nil {
		return *hlz
	}
	return model.HLZ{Name: name}
}

func (v *view) cardIn(form cardForm, c *crew) *layout.Sheet {
	sheet := layout.NewSheet(cardPrefix+string(c.name), v.portrait, 2, v.glue)
	title := titleStyle.Sized(20)
	if len(c.name) > 40 {
		title = titleStyle.Sized(14)
	}
	sheet.Add(title.Text(shorten(string(c.name), 240)), titleStyle.Sized(18).Aligned(layout.Right).Text(v.changeNumber(c.name)))
	sheet.Line(noteStyle, phrases(shorten(c.aircraft(), 120), v.subtitle()))
	sheet.RepeatRowsSoFar()
	if c.team != nil && c.team.Remarks != "" {
		sheet.Line(noteStyle.Sized(11).Bolded(), layout.OneLine(c.team.Remarks))
	}
	sheet.Line(noteStyle, v.cardFacts(c))
	sheet.Gap(3)
	v.cardRoute(sheet, form, c)
	v.cardManifest(sheet, form, c)
	return sheet
}

func (v *view) cardFacts(c *crew) string {
	hours := hoursText(c.running) + " flight hours"
	if c.team != nil {
		hours += " of " + hoursText(c.team.FlightTime) + " allowed"
	}
	return phrases("First take-off "+v.timeText(c.firstTakeOff()), "Last landing "+v.timeText(c.lastLanding()), hours,
		when(c.endsAway(), "Ends at "+string(c.endsAt())+", not at home"))
}

// cardRoute has a row for the start and one for each flight, with what the crew must know under it.
func (v *view) cardRoute(sheet *layout.Sheet, form cardForm, c *crew) {
	lines := [][]cardField{v.startFields(form, c)}
	for i := range c.flights {
		lines = append(lines, v.flightFields(form, c, i))
	}
	headings, rows := tabulate(form.arrange(lines))
	sheet.NewBlock(len(headings))
	if !form.boxless {
		sheet.Widths[slices.Index(headings, "ATD")], sheet.Widths[slices.Index(headings, "ATA")] = boxWidth, boxWidth
	}
	sheet.Table(cardHeadingStyle.Aligned(layout.Center), headings, nil)
	heading := len(sheet.Rows) - 1

	sheet.Add(rows[0]...).KeepWithNext = true
	cardNote(sheet, v.closuresOf(c.flights[0].From))
	events := v.eventsOf(c)
	for i, f := range c.flights {
		for ; len(events) > 0 && events[0].From <= f.Start; events = events[1:] {
			v.cardEvent(sheet, events[0])
		}
		if v.resumesAt(c, i) {
			v.cardNow(sheet)
		}
		sheet.Add(rows[i+1]...).Height = boxHeight
		cardNote(sheet, v.flightNotes(form, c, i))
	}
	for _, event := range events {
		v.cardEvent(sheet, event)
	}
	if v.isPast(c.flights[len(c.flights)-1].Start) {
		v.cardNow(sheet)
	}
	sheet.HeadWith(heading)
	for i := heading + 1; i < len(sheet.Rows); i++ {
		sheet.Rows[i].OnFirstPage = true
	}
	sheet.LastRow().KeepWithNext = true
	sheet.Line(noteStyle, v.cardKey(c)).OnFirstPage = true
}

// cardNote adds a line under the row above.
func cardNote(sheet *layout.Sheet, notes []string) {
	if len(notes) > 0 {
		sheet.LastRow().KeepWithNext = true
		sheet.Add(cardStyle.Aligned(layout.Center).Text("►"), cardStyle.Text(strings.Join(notes, " ►"+layout.NoBreak)).Across(len(sheet.Widths)-1))
	}
}

func (v *view) cardEvent(sheet *layout.Sheet, event event) {
	sheet.Line(cardEventStyle, strings.ToUpper(string(event.Kind))+": "+v.eventText(event))
}

func (v *view) cardNow(sheet *layout.Sheet) {
	sheet.Line(cardHeadingStyle.Aligned(layout.Center).Bordered(layout.Boxed), "Replanned at "+v.timeText(*v.plan.Now)+". The flights above had taken off.")
}

// weighs reports whether weight matters on a team's card.
func (v *view) weighs(c *crew) bool { return v.hasCargo || c.team != nil && c.team.Payload > 0 }

func (v *view) cardKey(c *crew) string {
	north := "true (T)"
	if v.day.Settings.MagneticVariation != nil {
		north = "magnetic (M)"
	}
	hasCourses := slices.ContainsFunc(c.flights, func(f flight) bool {
		_, known := geography.Flight(v.day, f.From, f.To)
		return known
	})
	return sentences(
		fuelMark+" has fuel",
		"► is a note on the flight above",
		"fuel is the minutes left on landing, above the reserve",
		when(v.weighs(c), "the weight in lb is pax and cargo together"),
		when(hasCourses, "courses are "+north+" straight lines, for planning"),
		when(c.lastLanding().DaysLater() > 0, "+1 is the next date"),
	)
}
