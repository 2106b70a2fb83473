package input

import (
	"cmp"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

func (r *record) hasNoLeg() bool {
	return !slices.ContainsFunc([]*schema.Column{schema.AMRFrom, schema.AMRTo, schema.AMREarliest, schema.AMRLatest, schema.AMRPax, schema.AMRUnit, schema.AMRRemarks},
		func(column *schema.Column) bool { return r.cell(column).Kind != cell.Blank })
}

// leg reads the rest of a trip's row.
func (t trip) leg(q *request, repeats bool, used map[*schema.Column]marks) model.Leg {
	r, number, window := t.row, t.number, t.Window
	if r.calendar.isToday(t.timing) {
		window = nearby(window)
	} else if window == always {
		window = r.calendar.wholeDay(r.calendar.firstDay(t.timing))
	}
	leg := model.Leg{
		Number: number, From: r.hlz(schema.AMRFrom), To: r.hlz(schema.AMRTo), Window: window,
		Cargo: r.pounds(schema.AMRCargo, cell.Up), Teams: r.allowedTeams(),
		MaxRide: r.maxRide(), GroundTime: r.minutes(schema.AMRGroundTime, cell.Up),
		CanSplit: r.yesNo(schema.AMRCanSplit, used[schema.AMRCanSplit]), FliesAlone: r.yesNo(schema.AMRFliesAlone, used[schema.AMRFliesAlone]),
		LatestDeparture: t.latestDeparture, EarliestArrival: t.earliestArrival,
		Unit: r.text(schema.AMRUnit), POC: r.text(schema.AMRPOC), Remarks: r.text(schema.AMRRemarks),
	}
	switch {
	case r.isUnreadable(schema.AMRCargo) && r.cell(schema.AMRPax).Number == 0 && r.cell(schema.AMRPax).Kind != cell.Text:
		r.skip(schema.AMRPax)
	case repeats && r.cell(schema.AMRPax).IsNothing():
	case leg.Cargo == 0 || !r.cell(schema.AMRPax).IsNothing() || r.cell(schema.AMRPax).Kind == cell.Blank:
		leg.Pax = r.count(schema.AMRPax)
	}
	if first := q.rows[0]; first != r && isDitto(r.cell(schema.AMRID)) {
		leg.Unit = cmp.Or(leg.Unit, first.cell(schema.AMRUnit).String())
		leg.POC = cmp.Or(leg.POC, first.cell(schema.AMRPOC).String())
	}
	// On a first leg's row, Ground time can only mean the stay before the row's return.
	switch isFirst := number == 1; {
	case t.isReturn:
		if leg.From, leg.To = leg.To, leg.From; r != q.rows[0] {
			leg.GroundTime = 0
		}
	case isFirst && r.hasReturn():
		leg.GroundTime = 0
	case isFirst && leg.GroundTime > 0:
		r.suspect(schema.AMRGroundTime, "Ground time (min) does nothing on a first leg. Type it on the leg that leaves after the stay.")
	}
	return leg
}

// maxRide refuses 0, which the Day would take for no limit.
func (r *record) maxRide() model.Minutes {
	if r.cell(schema.AMRMaxRide).IsAny() {
		return 0
	}
	longest := r.minutes(schema.AMRMaxRide, cell.Down)
	if longest == 0 && !r.isUnreadable(schema.AMRMaxRide) {
		r.mistake(schema.AMRMaxRide, "Max ride (min) is under a minute, which no flight is. Type the minutes, or leave it blank for no limit.")
	}
	return min(longest, noLimit)
}
