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
	boxWidth, boxHeight  Points = 33, 24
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
		return "fuel\n" + itoa(s.length())
	case s.has(model.Wait):
		return "wait\n" + itoa(s.length())
	case len(s) == 0:
		return "go on"
	}
	return "turn\n" + itoa(s.length())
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
		"Groups are AMR/leg (pax)" + when(split, "; L1 is lift 1") + ".",
		"ETE, fuel on landing and stops are in minutes.",
		when(weighs, "Weight is pax and cargo."),
		when(c.lastLanding().DaysLater() > 0, "+1 is the next date."),
	}, " ")
}

// cardRequests lists the groups in the order in which they board. An AMR's legs share a line where they say the same.
func (v *view) cardRequests(sheet *Sheet, c *crew) {
	type entry struct {
		amr                model.AMRID
		unit, poc, remarks string
	}
	var entries []entry
	tags := map[entry][]string{}
	for _, f := range c.flights {
		for _, lift := range f.on {
			leg := v.legs.find(lift.LiftID)
			e := entry{lift.AMR, leg.Unit, leg.POC, join([]string{v.handling(c, f, lift), leg.Remarks}, ". ")}
			if tags[e] == nil {
				entries = append(entries, e)
			}
			if tag := v.tag(lift.LiftID); !slices.Contains(tags[e], tag) {
				tags[e] = append(tags[e], tag)
			}
		}
	}
	var rows [][]Cell
	for _, e := range entries {
		if e.unit+e.poc+e.remarks != "" {
			rows = append(rows, []Cell{
				cardListStyle.bold().text(join(tags[e], ", ")).across(2), cardListStyle.text(e.unit).across(3),
				cardListStyle.text(e.poc).across(3), cardListStyle.text(e.remarks).across(5),
			})
		}
	}
	if len(rows) > 0 {
		sheet.section("")
		sheet.table(cardHeadingStyle, []string{"AMR", "Unit", "POC", "Remarks"}, rows)
	}
}

// handling is what the plan adds to a group's remarks: its cargo, and a change of teams.
func (v *view) handling(c *crew, boarding flight, lift model.Lift) string {
	var transfer string
	for _, ride := range v.trips[lift.LiftID] {
		if ride.Team == c.name && ride.TakeOff == boarding.Start {
			transfer = sentence(v.transferText(ride))
		}
	}
	return join([]string{when(lift.Cargo > 0, "Cargo "+thousands(lift.Cargo)+" lb"), transfer}, ". ")
}

func (v *view) cardHLZs(sheet *Sheet, c *crew) {
	var rows [][]Cell
	informative := false
	for _, name := range c.visits() {
		hlz := v.day.HLZ(name)
		if hlz == nil {
			hlz = &model.HLZ{}
		}
		informative = informative || hlz.Grid != "" || hlz.Frequency != "" || hlz.Hours != nil
		rows = append(rows, []Cell{
			cardListStyle.bold().text(string(name)).across(2), cardListStyle.text(hlz.Grid).across(4),
			cardListStyle.text(hlz.Frequency).across(3),
			cardListStyle.text(sentence(join([]string{when(hlz.Fuel, "Fuel"), openingText(hlz.Hours)}, ", "))).across(4),
		})
	}
	if informative {
		sheet.section("")
		sheet.table(cardHeadingStyle, []string{"HLZ", "Grid", "Frequency", "Notes"}, rows)
	}
}

func openingText(hours *model.Window) string {
	switch {
	case hours == nil || *hours == model.Window{From: model.OpenStart, Until: model.OpenEnd}:
		return ""
	case hours.Until < hours.From:
		return "closed"
	case hours.From == model.OpenStart:
		return "closes " + hours.Until.String()
	case hours.Until == model.OpenEnd:
		return "opens " + hours.From.String()
	}
	return "open " + hours.From.String() + "–" + hours.Until.String()
}
