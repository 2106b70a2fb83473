package report

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/model"
)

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
