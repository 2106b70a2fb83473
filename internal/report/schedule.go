package report

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/model"
)

// field is one cell of a plain table's row, with its column's heading.
type field struct {
	heading string
	cell    Cell
	// omitted leaves out a column that this day has no use for.
	omitted bool
}

// fill makes the sheet a plain, filterable table. A column shows if any row does not omit it.
func (s *Sheet) fill(records [][]field) *Sheet {
	var headings []string
	rows := make([][]Cell, len(records))
	for column, first := range records[0] {
		if slices.ContainsFunc(records, func(r []field) bool { return !r[column].omitted }) {
			headings = append(headings, first.heading)
			for i, record := range records {
				rows[i] = append(rows[i], record[column].cell)
			}
		}
	}
	s.Widths = make([]Points, len(headings))
	for i := range s.Rows {
		s.Rows[i].Cells[0].Span = len(headings)
	}
	s.Repeated, s.Filterable = len(s.Rows)+1, true
	s.table(headingStyle, headings, rows)
	return s.layOut()
}

// fillOrSay is fill, or a sentence in place of a table without rows.
func (s *Sheet) fillOrSay(records [][]field, nothing string) *Sheet {
	if len(records) > 0 {
		return s.fill(records)
	}
	s.repeatRowsSoFar()
	s.gap(8)
	s.line(noteStyle.sized(12), nothing)
	return s.layOut()
}

func always(heading string, cell Cell) field { return field{heading: heading, cell: cell} }

func ifAny(heading string, cell Cell) field { return field{heading, cell, cell.Text == ""} }

// countIfAny is blank for 0.
func countIfAny(style Style, n int) Cell {
	if n == 0 {
		return style.aligned(Center).text("")
	}
	return style.count(n)
}

func (v *view) schedule() *Sheet {
	rides := v.plan.Rides()
	slices.SortStableFunc(rides, func(a, b model.Ride) int {
		return cmp.Or(cmp.Compare(a.TakeOff, b.TakeOff), compareNames(a.Team, b.Team), compareLifts(a.LiftID, b.LiftID))
	})
	style := bodyStyle
	records := make([][]field, len(rides))
	for i, ride := range rides {
		leg := v.legs.find(ride.LiftID)
		records[i] = []field{
			always("AMR", style.bold().text(string(ride.AMR))),
			always("Leg", style.count(ride.Leg)),
			ifAny("Lift", countIfAny(style, ride.Lift.Lift)),
			always("Unit", style.text(leg.Unit)),
			always("Priority", countIfAny(style, int(leg.priority))),
			always("Team", style.text(string(ride.Team))),
			always("From", style.text(string(ride.From))),
			always("Take-off", v.local(style.bold(), ride.TakeOff)),
			{"Take-off Zulu", v.zulu(style, ride.TakeOff), !v.hasZulu()},
			always("To", style.text(string(ride.To))),
			always("Landing", v.local(style.bold(), ride.Landing)),
			{"Landing Zulu", v.zulu(style, ride.Landing), !v.hasZulu()},
			always("Stops on the way", style.text(join(ride.Via, ", "))),
			always("Pax", style.count(ride.Pax)),
			ifAny("Cargo (lb)", countIfAny(style, int(ride.Cargo))),
			ifAny("Notes", style.text(v.rideNotes(ride, leg))),
		}
	}
	return v.open("Schedule", "Schedule", v.landscape, 1).fillOrSay(records, "No AMR is flown.")
}

func (v *view) rideNotes(ride model.Ride, leg request) string {
	late := ride.Landing.Sub(leg.Window.Until)
	return sentence(join([]string{
		when(v.isPast(ride.TakeOff), "already departed"),
		when(leg.To == ride.To && late > 0, fmt.Sprintf("lands %d min late", late)),
		v.transferText(ride),
	}, "; "))
}

// movement is a landing or a take-off, as those on the ground see it.
type movement struct {
	hlz, other model.HLZName
	at         model.Time
	departs    bool
	team       model.TeamName
	groups     []model.Lift
	note       string
}

func (v *view) movements() (all []movement) {
	for _, c := range v.crews {
		for _, f := range c.flights {
			note := join([]string{when(f.then.has(model.Refuel), "refuels"), when(f.then.has(model.Shutdown), "shuts down")}, ", ")
			all = append(all,
				movement{f.From, f.To, f.Start, true, c.name, f.on, ""},
				movement{f.To, f.From, f.End, false, c.name, f.off, sentence(note)})
		}
	}
	slices.SortStableFunc(all, func(a, b movement) int {
		if a.hlz != b.hlz {
			return compareNames(a.hlz, b.hlz)
		}
		return cmp.Compare(a.at, b.at)
	})
	return all
}

func (v *view) byHLZ() *Sheet {
	movements := v.movements()
	records := make([][]field, len(movements))
	for i, m := range movements {
		style := bodyStyle
		name := style
		if i == 0 || m.hlz != movements[i-1].hlz {
			style = style.bordered(RuledOpen)
			name = style.bold()
		}
		event, way, verb := "Arrives", "from ", "Off: "
		if m.departs {
			event, way, verb = "Departs", "to ", "On: "
		}
		groups := make([]string, len(m.groups))
		for g, lift := range m.groups {
			groups[g] = verb + join([]string{v.tag(lift.LiftID), v.legs.find(lift.LiftID).Unit, loadText(lift)}, ", ")
		}
		records[i] = []field{
			always("HLZ", name.text(string(m.hlz))),
			always("Time", v.local(style.bold(), m.at)),
			{"Zulu", v.zulu(style, m.at), !v.hasZulu()},
			always("Team", style.text(string(m.team))),
			always("Event", style.text(event)),
			always("From or to", style.text(way+string(m.other))),
			always("Who gets on or off", style.text(join(groups, "\n"))),
			ifAny("Then", style.text(m.note)),
		}
	}
	return v.open("By HLZ", "Schedule by HLZ", v.portrait, 1).fillOrSay(records, "No team flies.")
}
