package report

import (
	"fmt"
	"slices"

	"liftplan/model"
)

// A card fills a letter page in type so large that it can be printed at half that size.
var (
	cardStyle        = Style{Size: 12, Border: Boxed}
	cardListStyle    = cardStyle.sized(11)
	cardHeadingStyle = cardStyle.sized(10).bold()
	cardBandStyle    = cardStyle.bold().bordered(HeavyBox)
	cardHeadings     = []string{"From", "To", "ETD", "ETE", "ETA", "ATD", "ATA", "On", "Off", "Aboard", "Pax", "Fuel\nmin", "Stop"}
)

// The boxes for the actual times are large enough for a pencil.
const (
	atdColumn, ataColumn        = 5, 6
	boxWidth, boxHeight  Points = 33, 22
)

func (v *view) card(c *crew) *Sheet {
	sheet := newSheet("Route "+string(c.name), v.portrait, len(cardHeadings))
	sheet.Widths[atdColumn], sheet.Widths[ataColumn] = boxWidth, boxWidth
	title := titleStyle.sized(20)
	if len(c.name) > 40 {
		title = titleStyle.sized(14)
	}
	sheet.add(title.text(shorten(string(c.name), 240)).across(9),
		titleStyle.sized(18).aligned(Right).text("Change "+itoa(v.edition.Changes[c.name])).across(4))
	sheet.line(noteStyle.sized(12), phrases(shorten(c.aircraft(), 120), v.subtitle()))
	sheet.repeatRowsSoFar()
	v.cardHead(sheet, c)
	sheet.gap(6)
	v.cardFlights(sheet, c)
	v.cardRequests(sheet, c)
	v.cardHLZs(sheet, c)
	return sheet.layOut()
}

func (v *view) cardHead(sheet *Sheet, c *crew) {
	hours := hoursText(c.running) + " planned"
	if c.team != nil {
		hours += ", " + hoursText(c.team.FlightTime) + " allowed"
	}
	big := cardStyle.bold().aligned(Center)
	sheet.table(cardHeadingStyle, []string{"First take-off", "Last landing", "Flight hours"}, [][]Cell{{
		big.text(v.timeText(c.firstTakeOff())).across(4),
		big.text(v.timeText(c.lastLanding())).across(4),
		big.text(hours).across(5),
	}})
}

func (v *view) cardFlights(sheet *Sheet, c *crew) {
	weighs := v.hasCargo || c.team != nil && c.team.Payload > 0
	headings := slices.Clone(cardHeadings)
	if weighs {
		headings[slices.Index(headings, "Pax")] = "Pax\nlb"
	}
	sheet.table(cardHeadingStyle.aligned(Center), headings, nil)
	heading := len(sheet.Rows) - 1
	v.cardBands(sheet, c.start)
	for i, f := range c.flights {
		if i > 0 && v.isPast(c.flights[i-1].Start) && !v.isPast(f.Start) {
			v.cardNow(sheet)
		}
		sheet.add(v.flightCells(c, f, weighs, i == len(c.flights)-1)...).Height = boxHeight
		v.cardBands(sheet, f.then)
	}
	if v.isPast(c.flights[len(c.flights)-1].Start) {
		v.cardNow(sheet)
	}
	for i := heading + 1; i < len(sheet.Rows); i++ {
		sheet.Rows[i].heading = heading
	}
	sheet.line(noteStyle, v.cardKey(c, weighs))
	sheet.Rows[len(sheet.Rows)-2].keepWithNext = true
}

func (v *view) cardNow(sheet *Sheet) {
	sheet.line(cardListStyle.aligned(Center), "Replanned at "+v.timeText(*v.plan.Now)+". The flights above had taken off.")
}

func (v *view) flightCells(c *crew, f flight, weighs, last bool) []Cell {
	pax := cardStyle.count(paxOf(f.Legs))
	if weighs {
		var weight model.Pounds
		for _, lift := range f.Legs {
			weight += v.day.Weight(lift)
		}
		pax = pax.over(cardListStyle.count(int(weight)))
	}
	fuel := cardStyle.text("")
	if c.team != nil {
		fuel = cardStyle.count(int(f.fuel))
	}
	return []Cell{
		cardStyle.text(string(f.From)), cardStyle.bold().text(string(f.To)),
		v.cardTime(f.Start), cardStyle.count(int(f.Length())), v.cardTime(f.End),
		cardStyle.text(""), cardStyle.text(""),
		v.cardGroups(f.on), v.cardGroups(f.off), v.cardGroups(f.Legs),
		pax, fuel, cardStyle.sized(10).aligned(Center).text(stopWord(f.then, last)),
	}
}

func (v *view) cardTime(t model.Time) Cell {
	cell := v.clock(cardStyle.bold(), t, "", "%+d")
	if v.hasZulu() {
		// The local time above carries the date.
		zulu := v.inZulu(t)
		return cell.over(cardStyle.sized(10).figure(zulu.Clock()+"Z", Figure{At: v.day.Settings.MissionDate.At(zulu), Format: `hhmm"Z"`}))
	}
	return cell
}

func (v *view) cardGroups(lifts []model.Lift) Cell {
	lines := make([]string, len(lifts))
	for i, lift := range lifts {
		lines[i] = fmt.Sprintf("%s (%d)", v.tag(lift.LiftID), lift.Pax)
	}
	return cardListStyle.text(join(lines, "\n"))
}

// stopWord says in a word what follows a landing.
func stopWord(s stop, last bool) string {
	switch {
	case last:
		return "end"
	case s.has(model.Shutdown):
		return "shut\ndown"
	case s.has(model.Refuel):
		return "fuel"
	case s.has(model.Wait):
		return "wait"
	case len(s) == 0:
		return "none"
	}
	return "turn"
}

// cardBands gives each refuel and shutdown a heavy line of its own.
func (v *view) cardBands(sheet *Sheet, s stop) {
	for _, step := range s {
		var band string
		switch step.Kind {
		case model.Refuel:
			band = fmt.Sprintf("▲ REFUEL at %s %s", step.From, v.spanText(step.Start, step.End))
		case model.Shutdown:
			band = fmt.Sprintf("■ SHUT DOWN at %s %s", step.From, v.spanText(step.Start, step.End))
		default:
			continue
		}
		sheet.Rows[len(sheet.Rows)-1].keepWithNext = true
		sheet.line(cardBandStyle, band)
	}
}

func (v *view) cardKey(c *crew, weighs bool) string {
	split := slices.ContainsFunc(c.steps, func(s model.Step) bool {
		return slices.ContainsFunc(s.Legs, func(l model.Lift) bool { return l.Lift > 0 })
	})
	return join([]string{
		"Engines on " + v.timeText(c.steps[0].Start) + ".",
		"AMR/leg (pax) gets on at From, off at To" + when(split, "; L1 is lift 1") + ".",
		"Fuel is minutes left on landing.",
		"▲ marks fuel.",
		when(weighs, "Weight is pax and cargo."),
		when(c.lastLanding().DaysLater() > 0, "+1 is the next date."),
	}, " ")
}
