package solve

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"liftplan/model"
)

// withinThesis lists, by type, the fields of the model that the thesis's methods honour, or that bear on no fresh plan.
// They refuse a day that sets any other, so a new rule cannot be passed over in silence.
var withinThesis = map[string]string{
	"Day": "Settings HLZs Teams Priorities AMRs FlightTimes AircraftTimes WorkedTimes Events",
	"Settings": "MissionDate DayStarts Period PassengerCost PassengerWeight UTCOffset Unit Banner WritePDF IssuedVersion Now MovePrice Notice " +
		"LandingAllowance MagneticVariation ShowTime TimeLimit WriteKML PDFPages Alternatives OutlookDays Method Transfers Seed",
	"HLZ":      "Name Fuel Population Grid Frequency Hours Position Aircraft",
	"Team":     "Name Aircraft Seats Payload Home End Available FlightTime Endurance Refuel Turn Shutdown FlightCost GroundCost Priorities Speed LaunchCost Remarks",
	"Priority": "Rank Value Mission Tier",
	"AMR":      "ID Priority Decision Legs Repeats LatestDate",
	"Leg":      "Number From To Window Pax Cargo Teams MaxRide GroundTime CanSplit Unit POC Remarks",
	"Event":    "Kind Team HLZ AMR From Until Remarks",
}

// refusals words the other fields, to follow "it cannot plan a day with".
var refusals = map[string]string{
	"Leg.LatestDeparture": "a Latest departure or an Earliest arrival",
	"Leg.EarliestArrival": "a Latest departure or an Earliest arrival",
	"Leg.FliesAlone":      "Flies alone",
	"AMR.SameTeam":        "Same team",
	"Priority.MaxDelay":   "both transfers and a Max delay",
	"Team.EndsAnywhere":   "a team that may end Anywhere",
}

// beyondThesis names something in the day that the method cannot honour, or is empty. It passes over the AMRs that are not to fly.
func (p *planner) beyondThesis() string {
	rows := []reflect.Value{reflect.ValueOf(p.day), reflect.ValueOf(&p.day.Settings)}
	for _, job := range p.g.Jobs {
		amr := p.day.AMR(job.Lift.AMR)
		rows = append(rows, reflect.ValueOf(amr.Leg(job.Lift.Leg)), reflect.ValueOf(amr), reflect.ValueOf(p.day.Priority(amr.Priority)))
	}
	for _, sheet := range []reflect.Value{reflect.ValueOf(p.day.HLZs), reflect.ValueOf(p.day.Teams), reflect.ValueOf(p.day.Events)} {
		for _, row := range sheet.Seq2() {
			rows = append(rows, row.Addr())
		}
	}
	for _, row := range rows {
		for field, value := range row.Elem().Fields() {
			if owner := row.Elem().Type().Name(); !value.IsZero() && !p.honours(owner, field.Name) {
				return cmp.Or(refusals[owner+"."+field.Name], field.Name)
			}
		}
	}
	if at := slices.IndexFunc(p.day.Events, func(e model.Event) bool { return e.Kind != model.Closed }); at >= 0 {
		return "a " + string(p.day.Events[at].Kind) + " event"
	}
	return ""
}

func (p *planner) honours(owner, field string) bool {
	switch owner + "." + field {
	case "Leg.FliesAlone":
		return p.options.Method != SNDP
	case "Priority.MaxDelay":
		return !p.options.Transfers
	}
	return slices.Contains(strings.Fields(withinThesis[owner]), field)
}
