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
			schema.HLZGrid: text(hlz.Grid), schema.HLZFrequency: text(hlz.Frequency), schema.HLZAircraft: listed(hlz.Aircraft.Types()),
		}
		if at := hlz.Position; at != nil && hlz.Grid == "" {
			r[schema.HLZGrid] = text(fmt.Sprintf("%.6f, %.6f", at.Latitude, at.Longitude))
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
			schema.TeamFlightCost: cost(team.FlightCost, schema.TeamFlightCost), schema.TeamGroundCost: cost(team.GroundCost, schema.TeamGroundCost),
			schema.TeamPayload: unlessZero(team.Payload), schema.TeamPriorities: listed(team.Priorities),
			schema.TeamSpeed: unlessZero(team.Speed), schema.TeamLaunchCost: unlessZero(team.LaunchCost.Float()), schema.TeamRemarks: text(team.Remarks),
		}
		if team.EndsAnywhere {
			r[schema.TeamEnd] = text(schema.Anywhere)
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
			schema.PriorityMaxDelay: ifSet(priority.MaxDelay, number),
		})
	}
	b.table(schema.Priorities, navy, records)
}

func (b *book) events() {
	var records []record
	for _, event := range b.day.Events {
		r := record{
			schema.EventKind: text(event.Kind), schema.EventTeam: text(event.Team), schema.EventHLZ: text(event.HLZ),
			schema.EventAMR: text(event.AMR), schema.EventRemarks: text(event.Remarks),
			// Dated, the event does not happen again when the mission date is changed.
			schema.EventDate: date(b.day.Settings.MissionDate),
		}
		r[schema.EventFrom], r[schema.EventUntil] = b.window(model.Window{From: event.From, Until: event.Until}, longestNight)
		records = append(records, r)
	}
	b.table(schema.Events, green, records)
}

// cost leaves a cost per hour blank where it is the column's default, so that the column can stay folded away.
func cost(rate model.Rate, column *schema.Column) cell {
	if fmt.Sprint(rate.Hourly()) == column.Default {
		return cell{}
	}
	return number(rate.Hourly())
}

func yesOrBlank(yes bool) cell {
	if !yes {
		return cell{}
	}
	return yesNo(yes)
}

func yesNo(yes bool) cell {
	if yes {
		return text(schema.Yes)
	}
	return text(schema.No)
}

func listed[T model.Rank | model.TeamName | string](items []T) cell {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = fmt.Sprint(item)
	}
	return text(strings.Join(names, ", "))
}

// hours is a number such as 7.5 where that is exact, and otherwise text such as 7:20.
func hours(m model.Minutes) cell {
	if m%15 == 0 {
		return number(float64(m) / 60)
	}
	return text(fmt.Sprintf("%d:%02d", m/60, m%60))
}
