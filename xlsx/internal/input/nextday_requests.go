package input

import (
	"fmt"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

// legTimes are the columns of a leg's row that may hold a date with their time.
var legTimes = []*schema.Column{
	schema.AMREarliest, schema.AMRLatest, schema.AMRLatestDeparture, schema.AMREarliestArrival, schema.AMRReturnDeparture, schema.AMRReturnArrival,
}

// fate is what the next day does with a leg.
type fate int

const (
	legOver fate = iota
	legCarried
	// legLater is dated so that it can still be flown on a later day.
	legLater
)

func (n *turner) turnRequests() {
	t := n.places.tables[schema.AMRs]
	n.RequestSheet = t.sheet.Name
	for _, q := range t.requests() {
		amr := model.AMR{ID: q.id, Decision: q.decision()}
		trips := q.schedule(&amr)
		fates := make([]fate, len(trips))
		for i, trip := range trips {
			fates[i] = n.fateOf(&amr, trip)
		}
		switch {
		case amr.Repeats && (amr.LatestDate == nil || daysBetween(n.calendar.date, *amr.LatestDate) > 0):
			n.keepStanding(&amr)
		case slices.Contains(fates, legCarried):
			n.Carried = append(n.Carried, q.id)
			n.carry(q, &amr, trips, fates)
		case slices.Contains(fates, legLater) && !amr.Repeats:
			n.Later = append(n.Later, q.id)
			n.holdDates(q, trips, fates)
			n.warnOfMissedLeg(&amr, trips, fates)
		default:
			n.leaveBehind(q, &amr)
		}
	}
}

// waitingLeg is what the old day's plan left of one of that day's legs, or nil.
func (n *turner) waitingLeg(id model.AMRID, number int) *model.Leg {
	if at := slices.IndexFunc(n.waiting, func(amr model.AMR) bool { return amr.ID == id }); at >= 0 {
		return n.waiting[at].Leg(number)
	}
	return nil
}

func (n *turner) fateOf(amr *model.AMR, t trip) fate {
	c := &n.calendar
	switch isToday := c.isToday(t.timing); {
	case !isToday && c.firstDay(t.timing) > 0:
		return legLater
	case !isToday || n.waitingLeg(amr.ID, t.number) == nil || amr.Repeats:
		return legOver
	case n.runsOn(t):
		return legLater
	case n.carrySpill:
		return legCarried
	}
	return legOver
}

// runsOn reports whether a leg of the old day has a dated window that reaches into the next day.
func (n *turner) runsOn(t trip) bool {
	return t.dated && t.Until != model.OpenEnd && t.Until > n.calendar.dayEnds()
}

func (n *turner) note(severity model.Severity, about model.Subject, format string, args ...any) {
	n.Notes = append(n.Notes, model.Problem{Severity: severity, About: about, Message: fmt.Sprintf(format, args...)})
}

func (n *turner) keepStanding(amr *model.AMR) {
	n.Standing = append(n.Standing, amr.ID)
	if amr.Decision == model.DoNotFly {
		n.note(model.Notice, model.Subject{AMR: amr.ID, Heading: schema.AMRDecision.Heading},
			"%s repeats, and is still marked %s. Clear the cell if that was only for %s.", amr.ID, schema.DoNotFly, n.calendar.dateOf(0))
	}
}

// warnOfMissedLeg catches a return that is kept for a group that never went out.
func (n *turner) warnOfMissedLeg(amr *model.AMR, trips []trip, fates []fate) {
	for i, t := range trips {
		if fates[i] == legOver && n.calendar.isToday(t.timing) && n.waitingLeg(amr.ID, t.number) != nil {
			n.note(model.Warning, model.Subject{AMR: amr.ID}, "%s was not flown on %s, but the later legs of %s are kept. Check that the unit still wants them.",
				model.LiftID{AMR: amr.ID, Leg: t.number}, n.calendar.dateOf(0), amr.ID)
			return
		}
	}
}

func (n *turner) leaveBehind(q *request, amr *model.AMR) {
	for _, row := range q.rows {
		n.remove(row)
	}
	isWaiting := slices.ContainsFunc(n.waiting, func(other model.AMR) bool { return other.ID == amr.ID })
	switch {
	case amr.Decision == model.DoNotFly:
		n.Cancelled = append(n.Cancelled, amr.ID)
	case isWaiting && !amr.Repeats:
		n.Spilled = append(n.Spilled, amr.ID)
		if amr.LatestDate != nil && daysBetween(n.calendar.date, *amr.LatestDate) > 0 {
			n.note(model.Warning, model.Subject{}, "%s was not flown and is left behind, though its Latest date is %s. To bring it along, use --carry-spill.", amr.ID, amr.LatestDate)
		}
	default:
		n.Over = append(n.Over, amr.ID)
	}
}

// carry moves an AMR's waiting legs to the next day, at the same clock times.
func (n *turner) carry(q *request, amr *model.AMR, trips []trip, fates []fate) {
	tomorrow := n.calendar.on(1).date
	for _, row := range q.rows {
		if !isDitto(row.cell(schema.AMRLatestDate)) && amr.LatestDate != nil && daysBetween(tomorrow, *amr.LatestDate) < 0 {
			n.setDate(row, schema.AMRLatestDate, tomorrow)
			n.note(model.Warning, model.Subject{AMR: amr.ID, Heading: schema.AMRLatestDate.Heading},
				"%s is carried past its Latest date, which was %s. Check that the unit still wants it.", amr.ID, amr.LatestDate)
		}
	}
	for i, t := range trips {
		if fates[i] == legCarried {
			n.carryLoad(t, n.Day.AMR(amr.ID).Leg(t.number), n.waitingLeg(amr.ID, t.number))
		}
	}
	if slices.ContainsFunc(fates, func(f fate) bool { return f != legCarried }) {
		n.holdDates(q, trips, fates)
		return
	}
	for _, row := range q.rows {
		for _, column := range []*schema.Column{schema.AMRFlightDate, schema.AMRReturnDate} {
			if day, err := n.calendar.dayIn(row.cell(column).Cell); err == nil {
				n.setDate(row, column, n.calendar.on(day+1).date)
			}
		}
		n.moveStamps(row, 1, legTimes...)
	}
}

// carryLoad changes the row of a leg that was flown in part, so that it holds only those who are still waiting, at the HLZ where they wait.
func (n *turner) carryLoad(t trip, leg, left *model.Leg) {
	if left.From == leg.From && left.Pax == leg.Pax && left.Cargo == leg.Cargo {
		return
	}
	r, about := t.row, model.Subject{AMR: t.row.amr, Leg: t.number, Heading: schema.AMRPax.Heading}
	id := model.LiftID{AMR: r.amr, Leg: t.number}
	// The row cannot be changed if it has a return, which shares its load, or if its cargo is not typed in pounds.
	if r.hasReturn() || left.Cargo != leg.Cargo && r.cell(schema.AMRCargo).Number != float64(leg.Cargo) {
		n.note(model.Warning, about, "%s was flown in part: %d passengers and %d lb are waiting at %s. Its row is carried whole, so correct it.", id, left.Pax, left.Cargo, left.From)
		return
	}
	n.note(model.Notice, about, "%s was flown in part, so its row now has only the %d passengers and %d lb that are waiting at %s.", id, left.Pax, left.Cargo, left.From)
	if left.From != leg.From {
		n.set(r, schema.AMRFrom, cell.OfText(string(left.From)))
	}
	if left.Pax != leg.Pax {
		n.set(r, schema.AMRPax, cell.Cell{Kind: cell.Number, Number: float64(left.Pax)})
	}
	if left.Cargo != leg.Cargo {
		n.set(r, schema.AMRCargo, cell.Cell{Kind: cell.Number, Number: float64(left.Cargo)})
	}
}

// holdDates is for an AMR of which some legs are over and others are not. All its rows stay, since later ones may take their
// number and priority from the first. The old day's legs get their dates written out, so that one that is over is not flown again.
func (n *turner) holdDates(q *request, trips []trip, fates []fate) {
	for _, row := range q.rows {
		if !row.flightDay(q).typed {
			n.moveStamps(row, 0, legTimes...)
		}
	}
	for i, t := range trips {
		switch {
		case !n.calendar.isToday(t.timing), fates[i] == legLater:
		case fates[i] == legCarried:
			n.setTiming(t, 1)
		// Even a dated leg is written out when the spill is carried: its Flight date may be a merged cell, shared with an AMR that moves.
		case !t.dated || n.runsOn(t) || n.carrySpill:
			n.setTiming(t, 0)
		}
	}
}

// setTiming writes the times of one of the old day's legs with their dates, some days later.
func (n *turner) setTiming(t trip, days int) {
	day := n.calendar.wholeDay(0)
	if t.Window == always {
		t.Window = day
	}
	// A leg that is over must end with its day, or the next day would plan it too.
	if days == 0 && (t.Until != model.OpenEnd || t.From >= model.Time(oneDay)) {
		t.Until = min(t.Until, day.Until)
	}
	moved := t.daysLater(days)
	n.setTime(t.row, t.span().from, moved.From)
	n.setTime(t.row, t.span().until, moved.Until)
	if moved.latestDeparture != nil {
		n.setTime(t.row, schema.AMRLatestDeparture, *moved.latestDeparture)
	}
	if moved.earliestArrival != nil {
		n.setTime(t.row, schema.AMREarliestArrival, *moved.earliestArrival)
	}
}
