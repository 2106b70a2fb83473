package report

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// listLines is how many lines a row of the schedules has at most.
const listLines = 2

// schedule keeps its columns in their places from release to release, since planners' formulas point at them.
func (v *view) schedule() *layout.Sheet {
	style := bodyStyle
	var records [][]field
	for _, ride := range v.rides() {
		leg := v.legs.find(ride.LiftID)
		records = append(records, []field{
			always("AMR", style.Bolded().Text(string(ride.AMR)).Key()),
			always("Leg", style.Count(ride.Leg)),
			ifAny("Lift", countIfAny(style, ride.Lift.Lift)),
			always("Unit", style.Text(leg.Unit).Key()),
			always("Priority", countIfAny(style, int(leg.priority))),
			always("Team", style.Text(string(ride.Team)).Key()),
			always("From", style.Text(string(ride.From)).Key()),
			always("Take-off", v.local(style.Bolded(), ride.TakeOff)),
			{"Take-off Zulu", v.zulu(style, ride.TakeOff), !v.hasZulu()},
			always("To", style.Text(string(ride.To)).Key()),
			always("Landing", v.local(style.Bolded(), ride.Landing)),
			{"Landing Zulu", v.zulu(style, ride.Landing), !v.hasZulu()},
			always("Stops on the way", v.stopsCell(style, ride.Via)),
			always("Pax", style.Count(ride.Pax)),
			ifAny("Cargo (lb)", countIfAny(style, int(ride.Cargo))),
			ifAny("Notes", style.Text(v.rideNotes(ride, leg))),
		})
	}
	sheet := v.open("Schedule", "Schedule", v.landscape, 1)
	sheet.RowLines = listLines
	return fillOrSay(sheet, records, "No AMR is flown.")
}

// rides are in order of take-off.
func (v *view) rides() []model.Ride {
	return slices.SortedStableFunc(slices.Values(v.plan.Rides()), func(a, b model.Ride) int {
		return cmp.Or(cmp.Compare(a.TakeOff, b.TakeOff), compareNames(a.Team, b.Team), compareLifts(a.LiftID, b.LiftID))
	})
}

// stopsCell names the stops in full if there is room, or else by one word each, or else counts them.
func (v *view) stopsCell(style layout.Style, via []model.HLZName) layout.Cell {
	short := make([]string, len(via))
	for i, name := range via {
		short[i] = v.codes[name].word
	}
	return style.Text(words.Join(via, ", ")).OrElse(words.Join(short, ", "), words.Count(len(via), "stop"))
}

func (v *view) rideNotes(ride model.Ride, leg request) string {
	var ring string
	if leg.ring {
		ring = "ring route, " + freeSeatsText(v.freeSeatsOn(ride))
	}
	return sentence(words.Join([]string{
		when(v.isPast(ride.TakeOff), "departed"),
		ring,
		when(leg.FliesAlone, "flies alone"),
		when(leg.lateBy(ride) > 0, fmt.Sprintf("lands %d min late", leg.lateBy(ride))),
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
			note := words.Join([]string{when(f.then.has(model.Refuel), "refuels"), when(f.then.has(model.Shutdown), "shuts down")}, ", ")
			var ring string
			if slices.ContainsFunc(f.Legs, v.isRing) {
				ring = "Ring route, " + freeSeatsText(v.freeSeats(c.team, f.Legs))
			}
			all = append(all,
				movement{f.From, f.To, f.Start, true, c.name, slices.DeleteFunc(slices.Clone(f.on), v.isRing), ring},
				movement{f.To, f.From, f.End, false, c.name, slices.DeleteFunc(slices.Clone(f.off), v.isRing), sentence(note)})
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

func (v *view) isRing(lift model.Lift) bool { return v.legs.find(lift.LiftID).ring }

// byHLZ has a row for each group that gets on or off. Every row is complete in itself, so that any filter gives a whole list.
func (v *view) byHLZ() *layout.Sheet {
	var records [][]field
	var previous model.HLZName
	for _, m := range v.movements() {
		if len(m.groups) == 0 {
			m.groups = []model.Lift{{}}
		}
		for _, lift := range m.groups {
			records = append(records, v.movementRecord(m, lift, m.hlz != previous))
			previous, m.note = m.hlz, ""
		}
	}
	sheet := v.open("By HLZ", "Schedule by HLZ", v.portrait, 1)
	sheet.RowLines = listLines
	return fillOrSay(sheet, records, "No team flies.")
}

// movementRecord makes one row. The lift is empty if nobody gets on or off.
func (v *view) movementRecord(m movement, lift model.Lift, opensHLZ bool) []field {
	style, name := bodyStyle, bodyStyle
	if opensHLZ {
		style = style.Bordered(layout.RuledOpen)
		name = style.Bolded()
	}
	event, way, verb := "Arrives", "from ", "Off"
	if m.departs {
		event, way, verb = "Departs", "to ", "On"
	}
	somebody, unit := lift.AMR != "", v.legs.find(lift.LiftID).Unit
	return []field{
		always("HLZ", name.Text(string(m.hlz)).Key()),
		always("Time", v.clock(style.Bolded(), m.at, "", "%+d")),
		{"Zulu", v.clock(style, v.inZulu(m.at), "Z", "%+d"), !v.hasZulu()},
		always("Team", style.Text(string(m.team)).Key()),
		always("Event", style.Text(event)),
		always("From or to", style.Text(way+string(m.other)).Whole()),
		always("Who gets on or off", style.Text(when(somebody, words.Join([]string{verb, unit}, ": "))).Whole()),
		always("AMR", style.Text(when(somebody, v.tag(lift.LiftID))).Whole()),
		always("Pax", countIfAny(style, lift.Pax)),
		ifAny("Cargo (lb)", countIfAny(style, int(lift.Cargo))),
		ifAny("Notes", style.Text(m.note)),
	}
}
