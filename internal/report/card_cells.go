package report

import (
	"slices"

	"liftplan/internal/geography"
	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// cardField is a field with a second one, which goes under it or beside it.
type cardField struct{ first, second field }

func alone(first field) cardField { return cardField{first, field{omitted: true}} }

// arrange turns each line into a table's record.
func (form cardForm) arrange(lines [][]cardField) [][]field {
	records := make([][]field, len(lines))
	for column := range lines[0] {
		stacks := form.stacked && slices.ContainsFunc(lines, func(line []cardField) bool { return !line[column].second.omitted })
		for i, line := range lines {
			first, second := line[column].first, line[column].second
			if stacks {
				records[i] = append(records[i], always(first.heading+"\n"+second.heading, first.cell.Over(second.cell)))
			} else {
				records[i] = append(records[i], first, second)
			}
		}
	}
	return records
}

// startFields is the first flight's row, with only the place and the stop before it filled in.
func (v *view) startFields(form cardForm, c *crew) []cardField {
	fields := v.flightFields(form, c, 0)
	for i := range fields {
		for _, f := range []*field{&fields[i].first, &fields[i].second} {
			f.cell.Text, f.cell.Figure = "", nil
		}
	}
	style := cardStyle.Bordered(layout.RuledOpen)
	fields[1].first.cell = style.Bolded().Aligned(layout.Center).Text("Start")
	copy(fields[2:], v.placeFields(c.flights[0].From))
	then := &fields[len(fields)-1].first.cell
	*then = stopCell(c.start, "")
	then.Text = words.Join([]string{"Engines on " + c.steps[0].Start.String(), when(c.start.has(model.Refuel), then.Text)}, "\n")
	return fields
}

func (v *view) placeFields(name model.HLZName) []cardField {
	style, hlz := cardStyle.Bordered(layout.RuledOpen), v.hlzOrBlank(name)
	grid := layout.OneLine(hlz.Grid)
	if grid == "" && hlz.Position != nil {
		grid, _ = geography.MGRS(*hlz.Position)
	}
	frequency := style.Text(hlz.Frequency)
	if len(hlz.Frequency) <= len("FM 123.4567") {
		frequency = frequency.Whole()
	}
	return []cardField{
		{always("To", style.Bolded().Text(v.hlzName(name))), ifAny("Grid", style.Text(grid).Whole())},
		alone(ifAny("Frequency", frequency)),
	}
}

func (v *view) flightFields(form cardForm, c *crew, index int) []cardField {
	f, style := c.flights[index], cardStyle.Bordered(layout.RuledOpen)
	blank := style.Aligned(layout.Center).Text("")
	course, distance, fuel := blank, blank, blank
	if line, known := geography.Flight(v.day, f.From, f.To); known {
		course = style.Aligned(layout.Center).Text(line.CourseText(v.day.Settings.MagneticVariation))
		distance = style.Count(max(1, int(line.Distance+0.5)))
	}
	if c.team != nil {
		fuel = style.Count(int(f.fuel))
	}
	return slices.Concat(
		[]cardField{alone(always("#", style.Count(index+1))), v.cardTime("ETD", style, f.Start)},
		v.placeFields(f.To),
		[]cardField{
			{ifAny("Course", course), ifAny("NM", distance)},
			alone(always("ETE", style.Count(int(f.Length())))),
			v.cardTime("ETA", style, f.End),
			alone(field{"ATD", blank, form.boxless}),
			alone(field{"ATA", blank, form.boxless}),
			{always("Pax", style.Count(paxOf(f.Legs))), field{"lb", countIfAny(style, int(v.weightOf(f.Legs))), !v.weighs(c)}},
			alone(always("Fuel\nmin", fuel)),
			alone(always("Then", stopCell(f.then, when(index == len(c.flights)-1, "End")))),
		})
}

func (v *view) cardTime(heading string, style layout.Style, t model.Time) cardField {
	// The local time carries the date.
	zulu := v.inZulu(t)
	return cardField{
		always(heading, v.clock(style.Bolded(), t, "", "%+d")),
		field{"Zulu", style.Figure(zulu.Clock()+"Z", layout.Figure{At: v.day.Settings.MissionDate.At(zulu), Format: `hhmm"Z"`}), !v.hasZulu()},
	}
}

// stopCell says what follows a landing. A refuel and a shutdown stand out, with their times.
func stopCell(s stop, ending string) layout.Cell {
	style := cardStyle.Bordered(layout.RuledOpen)
	var marked []string
	for _, step := range s {
		span := step.Start.Clock() + "–" + step.End.Clock()
		switch step.Kind {
		case model.Refuel:
			marked = append(marked, "REFUEL "+span)
		case model.Shutdown:
			marked = append(marked, layout.Unbroken("SHUT DOWN")+" "+span)
		default:
		}
	}
	switch {
	case len(marked) > 0:
		return style.Bolded().Filled(paleGrey).Text(words.Join(append(marked, ending), "\n"))
	case ending != "":
		return style.Text(ending)
	case len(s) == 0:
		return style.Text("No stop")
	case s.has(model.Wait):
		return style.Text("Wait " + itoa(s.length()) + " min")
	}
	return style.Text("Turn " + itoa(s.length()) + " min")
}
