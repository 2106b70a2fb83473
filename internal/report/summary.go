package report

import (
	"fmt"
	"maps"
	"slices"

	"liftplan/model"
)

const summaryColumns = 8

func (v *view) summary(problems model.Problems) *Sheet {
	figures := Measure(v.day, v.plan)
	sheet := v.open("Summary", "Lift plan summary", v.portrait, summaryColumns)
	sheet.repeatRowsSoFar()
	sheet.gap(6)
	sheet.line(sectionStyle, headline(figures.Tally))
	sheet.fact("How good", Quality(v.day, v.plan))
	sheet.fact("Value flown", scoreText(model.ValueFlown(v.day, v.plan))+" of "+scoreText(v.valueRequested())+" requested.")
	sheet.fact("Value less costs", scoreText(v.plan.Objective))
	if v.baseline != nil {
		sheet.fact("Changes", fmt.Sprintf("Against version %d: %s.", v.baseline.Version, Compare(v.baseline, v.edition)))
	}
	if v.plan.Now != nil {
		sheet.fact("Replanned at", v.timeText(*v.plan.Now)+". What began before then stands as it was.")
	}
	if transfers := v.transfers(); transfers > 0 {
		sheet.fact("Transfers", plural(transfers, "group")+" must change teams on the way. The Schedule says where.")
	}
	if len(problems) > 0 {
		sheet.fact("Problems", countProblems(problems)+": see the workbook's list of problems.")
	}
	v.summaryByPriority(sheet, figures)
	v.summaryByTeam(sheet)

	sheet.section("Measures")
	sheet.measure("Load factor", fmt.Sprintf("%.0f%%", 100*figures.LoadFactor), Figure{Number: figures.LoadFactor, Format: "0%"},
		"Seats filled while in the air, empty flights included")
	sheet.measure("Average delay (min)", fmt.Sprintf("%.1f", figures.AverageDelay), Figure{Number: figures.AverageDelay, Format: "0.0"},
		"How much longer a group's ride is than its direct flight")
	sheet.measure("Flight and turn time per leg (min)", fmt.Sprintf("%.1f", figures.FlightAndTurnPerLeg), Figure{Number: figures.FlightAndTurnPerLeg, Format: "0.0"},
		"All teams' flights and turns, for each leg flown")

	sheet.gap(8).keepWithNext = true
	sheet.line(noteStyle, v.provenance())
	return sheet.layOut()
}

func headline(t Tally) string {
	if t.AMRs.Requested == 0 {
		return "No AMRs are requested."
	}
	return fmt.Sprintf("Flown: %d of %s, %d of %s, %s of %s pax. Spilled: %s.",
		t.AMRs.Flown, plural(t.AMRs.Requested, "AMR"), t.Legs.Flown, plural(t.Legs.Requested, "leg"),
		thousands(t.Pax.Flown), thousands(t.Pax.Requested), plural(t.AMRs.Spilled(), "AMR"))
}

func (s *Sheet) fact(label, text string) {
	s.add(headingStyle.text(label), bodyStyle.text(text).across(summaryColumns-1))
}

func (s *Sheet) measure(label, text string, figure Figure, meaning string) {
	s.add(bodyStyle.text(label).across(2), bodyStyle.bold().figure(text, figure), bodyStyle.text(meaning).across(summaryColumns-3))
}

func (v *view) valueRequested() (value model.Score) {
	for i := range v.day.AMRs {
		value += v.day.Value(&v.day.AMRs[i])
	}
	return value
}

func (v *view) transfers() (count int) {
	for _, trip := range v.trips {
		if len(trip) > 1 {
			count++
		}
	}
	return count
}

func (v *view) summaryByPriority(sheet *Sheet, figures Figures) {
	row := func(style Style, label Cell, mission string, t Tally) []Cell {
		label.Style.Align = Left
		cells := []Cell{label, style.text(mission)}
		for _, count := range []Count{t.AMRs, t.Legs, t.Pax} {
			cells = append(cells, style.count(count.Flown), style.count(count.Spilled()))
		}
		return cells
	}
	var rows [][]Cell
	for _, rank := range slices.Sorted(maps.Keys(figures.ByPriority)) {
		label, mission := bodyStyle.count(int(rank)), ""
		if priority := v.day.Priority(rank); priority != nil {
			mission = priority.Mission
		} else if rank == 0 {
			label = bodyStyle.text("None")
		}
		rows = append(rows, row(bodyStyle, label, mission, figures.ByPriority[rank]))
	}
	total := bodyStyle.bold().bordered(RuledOpen)
	rows = append(rows, row(total, total.text("Total"), "", figures.Tally))
	sheet.section("By priority")
	sheet.table(headingStyle, []string{"Priority", "Mission", "AMRs\nflown", "AMRs\nspilled", "Legs\nflown", "Legs\nspilled", "Pax\nflown", "Pax\nspilled"}, rows)
}

func (v *view) summaryByTeam(sheet *Sheet) {
	style := bodyStyle
	blank := style.aligned(Center).text("")
	rows := make([][]Cell, len(v.crews))
	for i, c := range v.crews {
		first, last, allowed, left := blank, blank, blank, blank
		if len(c.flights) > 0 {
			first, last = v.local(style, c.firstTakeOff()), v.local(style, c.lastLanding())
		}
		if c.team != nil {
			allowed, left = style.hours(c.team.FlightTime), style.hours(max(0, c.team.FlightTime-c.running))
		}
		rows[i] = []Cell{
			style.text(string(c.name)), style.text(c.aircraft()), style.count(len(c.flights)),
			first, last, allowed, style.hours(c.running), left,
		}
	}
	sheet.section("By team")
	sheet.table(headingStyle, []string{"Team", "Aircraft", "Flights", "First\ntake-off", "Last\nlanding", "Hours\nallowed", "Hours\nused", "Hours\nleft"}, rows)
}

func (v *view) provenance() string {
	e := v.edition
	made := fmt.Sprintf("Made %s by liftplan %s, method %s.", dateText(model.DateOf(e.MadeAt))+e.MadeAt.Format(" at 1504 (UTC-07:00)"), e.MadeBy, v.plan.Method)
	if e.Version == v.day.Settings.IssuedVersion {
		return made
	}
	return made + fmt.Sprintf(" When this plan goes to the crews, type %d into the setting Issued version: later plans then stay close to it.", e.Version)
}
