package templates

import (
	"fmt"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
)

func (b *book) hlzs() {
	var records []record
	for _, hlz := range b.day.HLZs {
		r := record{
			schema.HLZName: text(hlz.Name), schema.HLZFuel: yesNo(hlz.Fuel), schema.HLZPopulation: unlessZero(hlz.Population),
			schema.HLZGrid: text(hlz.Grid), schema.HLZFrequency: text(hlz.Frequency),
		}
		if hours := hlz.Hours; hours != nil && hours.Until < hours.From {
			r[schema.HLZOpens] = text(schema.Closed)
		} else if hours != nil {
			r[schema.HLZOpens], r[schema.HLZCloses] = b.window(*hours, longestNight)
		}
		records = append(records, r)
	}
	b.table(schema.HLZs, navy, records)
}

func (b *book) teams() {
	var records []record
	for _, team := range b.day.Teams {
		r := record{
			schema.TeamName: text(team.Name), schema.TeamAircraft: text(team.Aircraft), schema.TeamSeats: number(team.Seats),
			schema.TeamHome: text(team.Home), schema.TeamEnd: text(team.End), schema.TeamFlightHours: hours(team.FlightTime),
			schema.TeamEndurance: number(team.Endurance), schema.TeamRefuel: number(team.Refuel),
			schema.TeamTurn: number(team.Turn), schema.TeamShutdown: number(team.Shutdown),
			schema.TeamFlightCost: number(team.FlightCost.Hourly()), schema.TeamGroundCost: number(team.GroundCost.Hourly()),
			schema.TeamPayload: unlessZero(team.Payload), schema.TeamPriorities: listed(team.Priorities),
		}
		r[schema.TeamFrom], r[schema.TeamUntil] = b.window(team.Available, longestNightShift)
		records = append(records, r)
	}
	b.table(schema.Teams, navy, records)
}

func (b *book) priorities() {
	var records []record
	for _, priority := range b.day.Priorities {
		records = append(records, record{
			schema.PriorityRank: number(priority.Rank), schema.PriorityValue: number(priority.Value.Float()),
			schema.PriorityMission: text(priority.Mission), schema.PriorityTier: unlessZero(priority.Tier),
		})
	}
	b.table(schema.Priorities, navy, records)
}

var decisions = map[model.Decision]string{model.MustFly: schema.MustFly, model.DoNotFly: schema.DoNotFly}

func (b *book) amrs() {
	var records []record
	for _, amr := range b.day.AMRs {
		// An AMR that was set aside unfinished may have no legs, and still has a row.
		for i := range max(1, len(amr.Legs)) {
			r := record{}
			if i < len(amr.Legs) {
				r = b.leg(amr.Legs[i])
			}
			r[schema.AMRID], r[schema.AMRPriority], r[schema.AMRDecision] = text(amr.ID), unlessZero(amr.Priority), text(decisions[amr.Decision])
			records = append(records, r)
		}
	}
	b.table(schema.AMRs, green, records)
	setAside := fmt.Sprintf(`$%s2="%s"`, letter(position(schema.AMRs, schema.AMRDecision)), schema.DoNotFly)
	b.highlight(schema.AMRs.Name, "A2:"+address(len(schema.AMRs.Columns), lastRow), highlight{setAside, grey, paleGrey})
}

func (b *book) leg(leg model.Leg) record {
	r := record{
		schema.AMRLeg: unlessZero(leg.Number), schema.AMRFrom: text(leg.From), schema.AMRTo: text(leg.To), schema.AMRPax: number(leg.Pax),
		schema.AMRUnit: text(leg.Unit), schema.AMRPOC: text(leg.POC), schema.AMRRemarks: text(leg.Remarks),
		schema.AMRTeam: listed(leg.Teams), schema.AMRCargo: unlessZero(leg.Cargo),
		schema.AMRMaxRide: unlessZero(leg.MaxRide), schema.AMRGroundTime: unlessZero(leg.GroundTime),
	}
	r[schema.AMREarliest], r[schema.AMRLatest] = b.window(leg.Window, longestNight)
	if leg.CanSplit {
		r[schema.AMRCanSplit] = yesNo(true)
	}
	return r
}

func yesNo(yes bool) cell {
	if yes {
		return text(schema.Yes)
	}
	return text(schema.No)
}

func listed[T model.Rank | model.TeamName](items []T) cell {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = fmt.Sprint(item)
	}
	return text(strings.Join(words, ", "))
}

// hours is a number such as 7.5 where that is exact, and otherwise text such as 7:20.
func hours(m model.Minutes) cell {
	if m%15 == 0 {
		return number(float64(m) / 60)
	}
	return text(fmt.Sprintf("%d:%02d", m/60, m%60))
}
