package input

import (
	"cmp"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/grid"
)

func (r *record) hasNoLeg() bool {
	return !slices.ContainsFunc([]*schema.Column{schema.AMRFrom, schema.AMRTo, schema.AMREarliest, schema.AMRLatest, schema.AMRPax, schema.AMRUnit, schema.AMRRemarks},
		func(column *schema.Column) bool { return r.cell(column).Kind != cell.Blank })
}

// leg reads a row of the AMRs sheet, and says whether it belongs to the day being planned.
func (r *record) leg(q *request, number int, canSplit marks) (leg model.Leg, isToday bool) {
	window, readable := r.window(legSpan)
	if readable {
		window = r.onItsDate(q, window)
	}
	if isToday = !r.dated || !r.calendar.isAnotherDay(window); isToday {
		window = nearby(window)
	} else {
		r.noticeAnotherDay(model.LiftID{AMR: q.id, Leg: number}, window)
		r.lower(" It can wait, since the leg is on another day.")
	}
	leg = model.Leg{
		Number: number, From: r.hlz(schema.AMRFrom), To: r.hlz(schema.AMRTo), Window: window,
		Cargo: r.pounds(schema.AMRCargo, cell.Up), Teams: r.allowedTeams(),
		MaxRide: r.maxRide(), GroundTime: r.minutes(schema.AMRGroundTime, cell.Up), CanSplit: r.yesNo(schema.AMRCanSplit, canSplit),
		Unit: r.text(schema.AMRUnit), POC: r.text(schema.AMRPOC), Remarks: r.text(schema.AMRRemarks),
	}
	switch {
	case r.isUnread(schema.AMRCargo) && r.cell(schema.AMRPax).Number == 0 && r.cell(schema.AMRPax).Kind != cell.Text:
		r.skip(schema.AMRPax)
	case leg.Cargo == 0 || !r.cell(schema.AMRPax).IsNothing() || r.cell(schema.AMRPax).Kind == cell.Blank:
		leg.Pax = r.count(schema.AMRPax)
	}
	if first := q.rows[0]; first != r && isDitto(r.cell(schema.AMRID)) {
		leg.Unit = cmp.Or(leg.Unit, first.cell(schema.AMRUnit).String())
		leg.POC = cmp.Or(leg.POC, first.cell(schema.AMRPOC).String())
	}
	if leg.GroundTime > 0 && number == 1 {
		r.suspect(schema.AMRGroundTime, "Ground time (min) does nothing on a first leg. Type it on the leg that leaves after the stay.")
	}
	return leg, isToday
}

func (r *record) noticeAnotherDay(leg model.LiftID, window model.Window) {
	column, when := schema.AMREarliest, window.From
	if when == model.OpenStart {
		column, when = schema.AMRLatest, window.Until
	}
	r.report(model.Notice, r.sheet.Name, r.ref(column), "%s is left out: it is dated %s, and the day being planned runs from %s to %s. If it belongs to this day, correct its date.",
		leg, r.calendar.dateTime(when), r.calendar.dateTime(r.calendar.dayStarts), r.calendar.dateTime(r.calendar.dayEnds()))
}

// maxRide refuses 0, which the Day would take for no limit.
func (r *record) maxRide() model.Minutes {
	if r.cell(schema.AMRMaxRide).IsAny() {
		return 0
	}
	longest := r.minutes(schema.AMRMaxRide, cell.Down)
	if longest == 0 && !r.isUnread(schema.AMRMaxRide) {
		r.mistake(schema.AMRMaxRide, "Max ride (min) is under a minute, which no flight is. Type the minutes, or leave it blank for no limit.")
	}
	return min(longest, noLimit)
}

// warnOfCancellations looks in the planner's own columns for what says that a leg should not be flown.
func (t *table) warnOfCancellations() {
	for _, heading := range t.extras {
		cancelled := t.rowsWhere(heading, func(c grid.Cell) bool {
			return c.Kind == cell.Text && slices.Contains([]string{"cancelled", "canceled", "cnx", "denied", "disapproved", "withdrawn", "donotfly"}, cell.BareKey(c.Text))
		})
		if cancelled != nil {
			t.report(model.Warning, t.sheet.Name, grid.Ref(int(heading.Column), cancelled[0]),
				"the column %s is not read, so %s%s %s planned in spite of it. To leave an AMR out, set its Decision to %s.",
				heading.Quoted(), rowsInWords(cancelled), t.namesOf(cancelled), isOrAre(len(cancelled)), schema.DoNotFly)
		}
	}
}

// rowsWhere lists the rows that are planned, and whose cell under a heading passes a test.
func (t *table) rowsWhere(heading grid.Cell, test func(grid.Cell) bool) (rows []int) {
	for _, row := range t.records {
		if c := row.row.At(int(heading.Column)); c.Kind != cell.Blank && row.setAside == "" && test(c) {
			rows = append(rows, row.row.Number)
		}
	}
	return rows
}
