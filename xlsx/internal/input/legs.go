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
	case r.isUnread(schema.AMRCargo) && r.cell(schema.AMRPax).Number == 0 && r.cell(schema.AMRPax).Kind != cell.Text:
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

// noticeOtherDays names the legs that are dated another day: each by itself if they are few, or else all at once, as in a tracker.
func (t *table) noticeOtherDays() {
	const few = 3
	c := &t.calendar
	day := "the day being planned runs from " + c.dateTime(c.dayStarts) + " to " + c.dateTime(c.dayEnds())
	var rows []int
	for _, left := range t.leftOut {
		rows = append(rows, left.row.row.Number)
		column, when := left.span().from, left.extent().From
		switch {
		case left.extent() == always:
			when = c.wholeDay(left.day).From
		case when == model.OpenStart:
			column, when = left.span().until, left.Until
		}
		if len(t.leftOut) <= few {
			t.report(model.Notice, t.sheet.Name, left.row.ref(column), "%s is left out: it is dated %s, and %s. If it belongs to this day, correct its date.",
				model.LiftID{AMR: left.row.amr, Leg: left.number}, c.dateTime(when), day)
		}
	}
	if slices.Sort(rows); len(t.leftOut) > few {
		rows = slices.Compact(rows)
		t.report(model.Notice, t.sheet.Name, grid.Ref(t.firstColumn(), rows[0]), "%d legs are left out, in %s%s: they are dated other days, and %s.",
			len(t.leftOut), rowsInWords(rows), t.namesOf(rows), day)
	}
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
