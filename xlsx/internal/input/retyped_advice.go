package input

import (
	"fmt"

	"liftplan/internal/schema"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// retyping is a ride that someone has changed on the Schedule sheet. Its record is the leg's row on the AMRs sheet.
type retyping struct {
	*record
	ride     *model.Ride
	isReturn bool
}

// team advises on a ride that was given another team.
func (e retyping) team(typed worksheet.Cell, name string) model.Problem {
	warn := func(advice string) model.Problem { return e.warning(typed, "team", name, schema.AMRTeam, advice) }
	if e.hasTakenOff() {
		return warn("It had taken off by Now, so it stays with its team. If that team broke down, add a Down row on the Events sheet.")
	}
	if e.teams != nil {
		teams := e.teamsCalled(name)
		if teams == nil {
			return warn(fmt.Sprintf("No team is called %s. Name one from the Teams sheet %s, and plan again.", cell.Quote(name), e.whereToType(schema.AMRTeam)))
		}
		name = words.Join(teams, ", ")
	}
	advice := fmt.Sprintf("To make it so, type %s %s, and plan again.", name, e.whereToType(schema.AMRTeam))
	switch amr := e.day.AMR(e.ride.AMR); {
	case amr != nil && amr.SameTeam && len(amr.Legs) > 1:
		advice += " Its other legs go with it, since it is marked Same team."
	case e.hasReturn():
		advice += " That holds for both ways."
	}
	return warn(advice + e.alsoAffects())
}

// takeOff advises on a ride that was given another take-off.
func (e retyping) takeOff(typed worksheet.Cell, wanted model.Time) model.Problem {
	window := legSpan
	if e.isReturn {
		window = returnSpan
	}
	warn := func(advice string) model.Problem {
		return e.warning(typed, "take-off", wanted.Clock(), window.from, advice)
	}
	if e.hasTakenOff() {
		if wanted < e.ride.TakeOff {
			return warn("It had taken off by Now, so its time stands.")
		}
		return warn(fmt.Sprintf("It was due to take off before Now. If it is late, add a row on the Events sheet: Event Late, Team %s, HLZ %s, From %s, Until %s.",
			e.ride.Team, e.ride.From, e.ride.TakeOff.Clock(), wanted.Clock()))
	}
	at, lead := wanted, "To make it so"
	if period := model.Time(e.day.Settings.Period); period > 0 && wanted%period != 0 {
		at = wanted - wanted%period + period
		lead = fmt.Sprintf("The plan goes in steps of %d minutes. For %s", period, at.Clock())
	}
	advice := fmt.Sprintf("%s, type %s, and plan again.", lead, words.And(e.entriesFor(at, window)))
	if e.isReturn {
		advice += " It may then still leave later. To fix the minute, give the return a row of its own, with Latest departure."
	}
	return warn(advice + e.alsoAffects())
}

// entriesFor lists what to type for a take-off at the given time. The bounds on the landing move with it where they are in the way.
func (e retyping) entriesFor(takeOff model.Time, window span) []string {
	entries := []string{e.timeEntry(takeOff, window.from)}
	if !e.isReturn {
		entries = append(entries, e.timeEntry(takeOff, schema.AMRLatestDeparture))
	}
	amr := e.day.AMR(e.ride.AMR)
	if amr == nil || amr.Leg(e.ride.Leg) == nil {
		return entries
	}
	leg, landing := amr.Leg(e.ride.Leg), takeOff.Add(e.ride.Landing.Sub(e.ride.TakeOff))
	if landing > leg.Window.Until {
		entries = append(entries, e.timeEntry(landing, window.until))
	}
	if leg.EarliestArrival != nil && landing < *leg.EarliestArrival {
		entries = append(entries, e.timeEntry(landing, schema.AMREarliestArrival))
	}
	return entries
}

// timeEntry gives "0835 under Earliest departure (AMRs!E3)". In a column of Zulu times, the time is marked as local.
func (e retyping) timeEntry(t model.Time, column *schema.Column) string {
	text := t.Clock()
	// A new column takes the zone that the sheet names for all its times.
	for _, under := range []*schema.Column{column, schema.AMREarliest} {
		if zone := e.unit(under); zone != "" && zone != cell.Local {
			text = t.Clock() + "L"
		}
	}
	return text + " " + e.whereToType(column)
}

func (e retyping) hasTakenOff() bool {
	settings := e.day.Settings
	return settings.IssuedVersion != 0 && settings.Now != nil && e.ride.TakeOff < *settings.Now
}

// alsoAffects says what else the leg's row stands for.
func (e retyping) alsoAffects() (text string) {
	if e.ride.LiftID.Lift != 0 {
		text += " That holds for each of the leg's lifts."
	}
	if amr := e.day.AMR(e.ride.AMR); amr != nil && amr.Repeats {
		text += " That holds on each day that it repeats."
	}
	return text
}

// warning stands at the input cell to change.
func (e retyping) warning(typed worksheet.Cell, what, value string, column *schema.Column, advice string) model.Problem {
	return model.Problem{Severity: model.Warning, Sheet: e.sheet.Name, Cell: e.ref(column), Message: fmt.Sprintf(
		"someone changed the %s of %s to %s on Schedule, in %s, which changes nothing in the plan. %s", what, e.ride.LiftID, value, typed.Ref(), advice)}
}

// whereToType names the row's cell in a column, which the planner may have to add.
func (r *record) whereToType(column *schema.Column) string {
	if r.has(column) {
		return fmt.Sprintf("under %s (%s!%s)", column.Heading, r.sheet.Name, r.ref(column))
	}
	return fmt.Sprintf("under a new column headed %s (%s, row %d)", column.Heading, r.sheet.Name, r.row.Number)
}
