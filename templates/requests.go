package templates

import (
	"cmp"

	"liftplan/internal/schema"
	"liftplan/model"
)

// request is an AMR as a tracker holds it, with what one day's model has no place for.
type request struct {
	model.AMR
	// date is the Flight date, from which the legs' times count. Nil leaves it blank, for the mission date.
	date *model.Date
	// weekdays are those of an AMR that repeats, as typed. Empty is every day.
	weekdays string
	// onOneRow writes a second leg that mirrors the first as its return.
	onOneRow bool
}

var decisions = map[model.Decision]string{model.MustFly: schema.MustFly, model.DoNotFly: schema.DoNotFly}

func (b *book) amrs(requests []request) {
	var records []record
	for _, request := range requests {
		records = append(records, b.request(request)...)
	}
	b.table(schema.AMRs, green, records)
}

func (b *book) request(request request) []record {
	var rows []record
	for _, leg := range request.Legs {
		rows = append(rows, b.leg(leg))
	}
	switch {
	case len(rows) == 0:
		// An AMR that was set aside unfinished may have no legs, and still has a row.
		rows = []record{{}}
	case request.onOneRow:
		rows[0][schema.AMRReturnDeparture], rows[0][schema.AMRReturnArrival] = b.window(request.Legs[1].Window, longestNight)
		rows = rows[:1]
	}
	for _, r := range rows {
		r[schema.AMRID], r[schema.AMRPriority] = text(request.ID), unlessZero(request.Priority)
		r[schema.AMRDecision], r[schema.AMRFlightDate] = text(decisions[request.Decision]), ifSet(request.date, date)
	}
	first := rows[0]
	first[schema.AMRSameTeam], first[schema.AMRLatestDate] = yesOrBlank(request.SameTeam), ifSet(request.LatestDate, date)
	if request.Repeats {
		first[schema.AMRRepeats] = text(cmp.Or(request.weekdays, schema.Daily))
	}
	return rows
}

func (b *book) leg(leg model.Leg) record {
	r := record{
		schema.AMRLeg: unlessZero(leg.Number), schema.AMRFrom: text(leg.From), schema.AMRTo: text(leg.To), schema.AMRPax: number(leg.Pax),
		schema.AMRUnit: text(leg.Unit), schema.AMRPOC: text(leg.POC), schema.AMRRemarks: text(leg.Remarks),
		schema.AMRTeam: listed(leg.Teams), schema.AMRCargo: unlessZero(leg.Cargo),
		schema.AMRMaxRide: unlessZero(leg.MaxRide), schema.AMRGroundTime: unlessZero(leg.GroundTime),
		schema.AMRCanSplit: yesOrBlank(leg.CanSplit), schema.AMRFliesAlone: yesOrBlank(leg.FliesAlone),
		schema.AMRLatestDeparture: ifSet(leg.LatestDeparture, b.moment), schema.AMREarliestArrival: ifSet(leg.EarliestArrival, b.moment),
	}
	r[schema.AMREarliest], r[schema.AMRLatest] = b.window(leg.Window, longestNight)
	return r
}
