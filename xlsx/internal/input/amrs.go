package input

import (
	"cmp"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// request is the rows of one AMR. Its id is empty if they have none.
type request struct {
	id   model.AMRID
	rows []*record
}

func (r *reader) readAMRs() {
	t := r.table(schema.AMRs)
	if t == nil || !t.collect(rowLimit{model.MaxLegs, "legs"}, t.isPartOfALeg) {
		return
	}
	t.findVagueDateColumn()
	used := map[*schema.Column]marks{}
	for _, column := range []*schema.Column{schema.AMRCanSplit, schema.AMRFliesAlone, schema.AMRSameTeam} {
		used[column] = t.marks(column)
	}
	for _, q := range t.requests() {
		r.addAMR(q, used)
	}
	t.noticeOtherDays()
	if len(r.day.AMRs) == 0 && len(r.OtherDays) > 0 {
		if row := r.places.rows[model.Subject{Heading: schema.MissionDate.Heading}]; row != nil {
			row.suspect(schema.MissionDate, "every leg is dated another day than %s, so there is nothing to plan. Check the mission date.", r.calendar.dateOf(0))
		}
	}
	t.noticeUndated()
}

// isPartOfALeg judges a row with one filled cell. An HLZ or a decision is the start of a request.
// Anything else is a note, or an AMR number that has not been used yet.
func (t *table) isPartOfALeg(lone worksheet.Cell, merged bool) bool {
	_, isHLZ := cmp.Or(t.hlzs, newNames()).find(lone.String())
	return !merged && (isHLZ && int(lone.Column) != t.firstColumn() || lone.Column == t.columns[schema.AMRDecision].at.Column)
}

// isDitto reports a cell that leaves the value to the row above.
func isDitto(c worksheet.Cell) bool {
	return c.IsNothing() || slices.Contains([]string{`"`, `""`, `''`, "〃", "ditto"}, cell.Key(c.String()))
}

// requests groups the rows by AMR, in the order in which the AMRs first appear.
func (t *table) requests() (all []*request) {
	byKey := map[string]*request{}
	var last *request
	for _, row := range t.records {
		var id string
		if !isDitto(row.cell(schema.AMRID)) {
			id = row.name(schema.AMRID)
		} else if last != nil && !row.afterNote && row.continues(last) {
			last.rows = append(last.rows, row)
			continue
		}
		if last = byKey[cell.Key(id)]; last == nil || id == "" {
			last = &request{id: model.AMRID(id)}
			byKey[cell.Key(id)], all = last, append(all, last)
		}
		last.rows = append(last.rows, row)
	}
	return all
}

// continues reports whether a row with a blank AMR is a later leg of the request above. If not, its number was forgotten.
func (r *record) continues(q *request) bool {
	above := q.rows[len(q.rows)-1]
	if number, err := r.cell(schema.AMRLeg).Ordinal(); err == nil {
		return number > 1
	}
	if isDitto(r.cell(schema.AMRPriority)) {
		return true
	}
	// A row with a priority of its own is a later leg only if it is plainly the same group going on.
	same := func(a, b worksheet.Cell) bool { return cell.Key(a.String()) == cell.Key(b.String()) }
	goesOn := r.row.Number == above.row.Number+1 && same(r.cell(schema.AMRFrom), above.cell(schema.AMRTo)) &&
		same(r.cell(schema.AMRPriority), q.rows[0].cell(schema.AMRPriority))
	if goesOn && !same(r.cell(schema.AMRPax), above.cell(schema.AMRPax)) {
		r.suspect(schema.AMRID, "AMR is blank, so the row is read as a later leg of %s. If it is a request of its own, give it a number.", q.id)
	}
	return goesOn
}

func (r *reader) addAMR(q *request, used map[*schema.Column]marks) {
	amr := model.AMR{ID: q.id, Decision: q.decision()}
	if amr.Decision == model.DoNotFly {
		for _, row := range q.rows {
			row.lower(" It can wait while the AMR is marked " + schema.DoNotFly + ".")
		}
	}
	if q.id == "" && !q.rows[0].isUnreadable(schema.AMRID) {
		q.rows[0].mistake(schema.AMRID, "AMR is blank, and the row does not read as a later leg of the one above. Type the request's number.")
	}
	trips := q.schedule(&amr)
	later := amr
	var today []*record
	for _, row := range q.rows {
		row.amr, row.isOver = q.id, trips != nil
	}
	todays := slices.DeleteFunc(slices.Clone(trips), func(t trip) bool { return !r.calendar.isToday(t.timing) })
	for _, t := range trips {
		if !slices.ContainsFunc(todays, func(other trip) bool { return other.row == t.row }) {
			t.row.lower(" It can wait, since the leg is on another day.")
		}
		leg := t.leg(q, amr.Repeats, used)
		if r.calendar.isToday(t.timing) {
			amr.Legs, today, t.row.isOver = append(amr.Legs, leg), append(today, t.row), false
			subject := model.Subject{AMR: amr.ID, Leg: leg.Number}
			r.places.rows[subject], r.places.returns[subject] = t.row, t.isReturn
			continue
		}
		later.Legs, t.row.isOver = append(later.Legs, leg), t.row.isOver && r.calendar.firstDay(t.timing) < 0
		if !amr.Repeats {
			t.leaveOut(len(todays) > 0 && amr.Decision != model.DoNotFly)
		}
	}
	if today != nil && amr.Decision != model.DoNotFly {
		// A wrong priority is an error today, even if it is typed on the row of another day's leg.
		for _, row := range q.rows {
			row.severity, row.setAside = model.Error, ""
		}
		warnOfReturnFirst(amr, later, today)
	}
	amr.Priority, amr.SameTeam = q.priority(), q.sameTeam(used[schema.AMRSameTeam])
	later.Priority, later.SameTeam = amr.Priority, amr.SameTeam
	if q.id == "" {
		return
	}
	r.places.rows[model.Subject{AMR: amr.ID}] = append(today, q.rows[0])[0]
	if later.Legs != nil {
		r.OtherDays = append(r.OtherDays, later)
	}
	if amr.Legs != nil || later.Legs == nil {
		r.day.AMRs = append(r.day.AMRs, amr)
	}
}

// schedule puts the AMR's legs on their days, and fills in its Repeats and LatestDate.
func (q *request) schedule(amr *model.AMR) []trip {
	if len(q.rows) == 1 && amr.Decision == model.DoNotFly && q.rows[0].hasNoLeg() {
		return nil
	}
	c := &q.rows[0].calendar
	week, repeats := q.week()
	trips := q.trips(repeats)
	amr.Repeats, amr.LatestDate = repeats, q.latestDate(c, trips[0].timing, repeats)
	if repeats && !c.unsure {
		q.repeat(c, trips, week, amr.LatestDate)
	}
	return trips
}

// warnOfReturnFirst catches a leg that lacks its date, after one that is dated a later day.
func warnOfReturnFirst(amr, later model.AMR, today []*record) {
	for i, leg := range amr.Legs {
		row := today[i]
		if at := slices.IndexFunc(later.Legs, func(other model.Leg) bool {
			return other.Number < leg.Number && other.Window.Until > row.calendar.dayEnds() && (other.Window.From > 0 || other.Window.From == model.OpenStart)
		}); at >= 0 {
			row.suspect(schema.AMREarliest, "%s leg %d is planned for this day, but leg %d is dated a later one. If this leg comes after it, type its date too.",
				amr.ID, leg.Number, later.Legs[at].Number)
		}
	}
}

// lower turns the row's errors into warnings. The reason is added to each of their messages.
func (r *record) lower(reason string) {
	if r.setAside == "" {
		r.severity, r.setAside = model.Warning, reason
	}
}

// decision is for the whole AMR, on whichever rows it is typed.
func (q *request) decision() (decision model.Decision) {
	var first *record
	for _, row := range q.rows {
		typed, _ := parsed(row, schema.AMRDecision, cell.Cell.Decision)
		switch {
		case typed == model.Undecided:
		case first == nil:
			decision, first = typed, row
			row.places.rows[model.Subject{AMR: q.id, Heading: schema.AMRDecision.Heading}] = row
		case typed != decision:
			row.mistake(schema.AMRDecision, "%s is marked %s here, but %s in row %d. An AMR is flown whole or not at all: keep one decision.", q.id, typed, decision, first.row.Number)
		}
	}
	if decision == model.DoNotFly && first != q.rows[0] {
		first.suspect(schema.AMRDecision, "%s sets aside all of %s, not only this leg. To drop only the leg, delete its row.", schema.DoNotFly, q.id)
	}
	return decision
}

// priority is for the whole AMR, on whichever rows it is typed.
func (q *request) priority() (rank model.Rank) {
	var first *record
	for _, row := range q.rows {
		if isDitto(row.cell(schema.AMRPriority)) {
			continue
		}
		switch typed := row.rank(); {
		case first == nil || first.isUnreadable(schema.AMRPriority) && !row.isUnreadable(schema.AMRPriority):
			rank, first = typed, row
		case typed != rank && !row.isUnreadable(schema.AMRPriority):
			row.mistake(schema.AMRPriority, "%s has priority %d here, but %d in row %d. Give all its legs one priority, or make this leg an AMR of its own.", q.id, typed, rank, first.row.Number)
		}
	}
	if first == nil {
		if first = q.rows[0]; first.has(schema.AMRPriority) {
			first.mistake(schema.AMRPriority, "Priority is blank. %s: type one of these numbers.", first.listedRanks())
		}
		first.skip(schema.AMRPriority)
	}
	first.places.rows[model.Subject{AMR: q.id, Heading: schema.AMRPriority.Heading}] = first
	return rank
}

// legNumbers gives each row a number of its own. A blank follows the row above.
func (q *request) legNumbers() []int {
	numbers := make([]int, len(q.rows))
	taken := map[int]*record{}
	last, highest := 0, 0
	for i, row := range q.rows {
		number := cmp.Or(row.fromOne(schema.AMRLeg), last+1)
		if first := taken[number]; first != nil {
			if !row.isUnreadable(schema.AMRLeg) {
				row.mistake(schema.AMRLeg, "%s has a leg %d in row %d already. Number its legs 1, 2, 3, or give this row another AMR number, or delete it.", q.id, number, first.row.Number)
			}
			number = highest + 1
		}
		numbers[i], taken[number], last, highest = number, row, number, max(highest, number)
	}
	lowest := slices.Min(numbers)
	for i, number := range numbers {
		if number > lowest && taken[number-1] == nil {
			q.rows[i].suspect(schema.AMRLeg, "%s has a leg %d but no leg %d. Check that no row is missing.", q.id, number, number-1)
		}
	}
	return numbers
}
