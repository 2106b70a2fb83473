package report

import (
	"cmp"
	"slices"

	"liftplan/model"
)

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

// cardHLZs lists the HLZs two to a line, which keeps a busy day on one page.
func (v *view) cardHLZs(sheet *Sheet, c *crew) {
	var hlzs []model.HLZ
	for _, name := range c.visits() {
		hlzs = append(hlzs, *cmp.Or(v.day.HLZ(name), &model.HLZ{Name: name}))
	}
	if !slices.ContainsFunc(hlzs, func(h model.HLZ) bool { return h.Grid != "" || h.Frequency != "" || h.Hours != nil }) {
		return
	}
	cells := func(hlz model.HLZ, gridColumns int) []Cell {
		return []Cell{
			cardListStyle.bold().text(string(hlz.Name)),
			cardListStyle.text(join([]string{hlz.Grid, openingText(hlz.Hours)}, "\n")).across(gridColumns),
			cardListStyle.text(join([]string{hlz.Frequency, when(hlz.Fuel, "▲")}, " ")).across(3),
		}
	}
	var rows [][]Cell
	for pair := range slices.Chunk(hlzs, 2) {
		pair = append(pair, model.HLZ{})
		rows = append(rows, append(cells(pair[0], 3), cells(pair[1], 2)...))
	}
	sheet.section("")
	sheet.table(cardHeadingStyle, slices.Repeat([]string{"HLZ", "Grid", "Frequency"}, 2), rows)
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
