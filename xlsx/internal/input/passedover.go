package input

import (
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file warns of a planner's own column that looks as if it should change the plan.

const ifItIsYours = "If the column is only for you, add " + schema.OwnMark + " to its heading."

// The words of a heading that say what its column is for, as parseHeading spells them.
var (
	// recordKeeping words mark a column that tells of the request's paperwork, or of what has happened already.
	recordKeeping = strings.Fields(`phone tel telephone dsn ext extension cell mobile fax email voip svoip nipr sipr poc contact
		received recd rcvd created modified submitted submission entered updated edited logged timestamp sent signed briefed notified
		approved approval approver reviewed validated actual atd ata suspense manifest
		added changed change update saved printed opened filed input issued checked raised
		tail serial room bldg building zip uic year freq frequency elevation elev altitude grid rank
		code ticket account company co troop battery platoon callsign`)
	// twoSided words may also head a part of the request itself, as in "Updated pickup time" and "Approved for".
	twoSided    = strings.Fields(`approved changed change updated update company co troop battery platoon`)
	aboutTime   = strings.Fields(`time times dtg net nlt from until till start end departure arrival pickup dropoff return rtb eta etd tot break rest lunch show open opens close closes curfew window wheels takeoff landing appointment deadline by`)
	aboutFlying = strings.Fields(`start end takeoff pickup travel fly flight move movement needed need event execution departure arrival return desired wanted scheduled`)
)

func hasAnyWord(h heading, list []string) bool {
	return slices.ContainsFunc(h.words, func(word string) bool { return slices.Contains(list, word) })
}

// warnOfPassedOver looks over what the sheet holds but the plan does not use. Only the rows that are planned count.
func (t *table) warnOfPassedOver() {
	t.warnOfHiddenColumns()
	t.warnOfCancelledText()
	for _, at := range slices.Concat(t.extras[:min(len(t.extras), mostHeadings)], t.unheaded()) {
		if t.warnOfStatuses(at) {
			t.dropNotices(at)
		} else if at != t.doubtfulDates {
			t.warnOfLookalike(at)
		}
	}
}

// dropNotices takes back a guess at what a heading was meant to be, once its values have shown what it is.
func (t *table) dropNotices(heading worksheet.Cell) {
	t.Problems = slices.DeleteFunc(t.Problems, func(p model.Problem) bool {
		return p.Severity == model.Notice && p.Sheet == t.sheet.Name && p.Cell == heading.Ref()
	})
}

// unheaded gives a blank heading for each column that has none, but has a value in one of the records.
func (t *table) unheaded() (headings []worksheet.Cell) {
	headed := map[int32]bool{}
	for _, at := range t.headings {
		headed[at.Column] = true
	}
	for _, row := range t.records {
		for _, c := range row.row.Cells {
			if !headed[c.Column] && t.header.At(int(c.Column)).Kind == cell.Blank && len(headings) < mostHeadings {
				headed[c.Column], headings = true, append(headings, worksheet.Cell{Row: int32(t.header.Number), Column: c.Column})
			}
		}
	}
	return headings
}

// rowsWhere lists the rows that are planned, and whose cell under a heading passes a test.
func (t *table) rowsWhere(heading worksheet.Cell, test func(worksheet.Cell) bool) (rows []int) {
	for _, row := range t.records {
		if c := row.row.At(int(heading.Column)); c.Kind != cell.Blank && c.Zero == worksheet.Meant && row.setAside == "" && test(c) {
			rows = append(rows, row.row.Number)
		}
	}
	return rows
}

// mostly is rowsWhere for a column in which at least half of the filled cells pass the test. For any other it is nil.
func (t *table) mostly(heading worksheet.Cell, test func(worksheet.Cell) bool) []int {
	rows := t.rowsWhere(heading, func(c worksheet.Cell) bool { return !c.IsNothing() && test(c) })
	if 2*len(rows) < len(t.rowsWhere(heading, func(c worksheet.Cell) bool { return !c.IsNothing() })) {
		return nil
	}
	return rows
}

func (t *table) warnOfLookalike(at worksheet.Cell) {
	h := parseHeading(at.Text)
	warn := func(rows []int, holds, cure string) {
		t.dropNotices(at)
		t.report(model.Warning, t.sheet.Name, worksheet.Ref(int(at.Column), rows[0]), "%s is not read, but has %s in %s%s. %s %s",
			columnInWords(at), holds, rowsInWords(rows), t.namesOf(rows), cure, ifItIsYours)
	}
	if rows := t.mostly(at, isWeekdays); rows != nil && t.kind != schema.Events && !t.calendar.unsure {
		if rows = t.rowsWhere(at, t.isOtherWeekdays); rows != nil {
			warn(rows, "other days of the week than "+t.calendar.date.At(0).Weekday().String(), cures[t.kind].weekdays)
		}
		return
	}
	if isPaperwork(h) {
		return
	}
	meant, misplaced := t.meantAs(at)
	for _, found := range []struct {
		rows        []int
		holds, cure string
	}{
		{t.rowsWhere(at, t.namesAnotherUnit), "a zone or a unit", "That counts only in the cell itself or in its heading, as in 0800Z or Cargo (kg)."},
		{misplaced, "values", t.howToMoveTo(meant)},
		{t.morePassengers(at, h), "more passengers", "Only Pax is planned: give it the whole number."},
		{t.nearDates(at, h), "dates near the mission date", cures[t.kind].dates},
		{t.mostly(at, func(c worksheet.Cell) bool { return looksLikeTime(c.Cell, hasAnyWord(h, aboutTime)) }), "times", cures[t.kind].times},
		{t.mostly(at, t.namesAnHLZ), "names of HLZs", cures[t.kind].places},
		{t.mostly(at, t.namesAFurtherStop), "a further stop", cures[t.kind].places},
		{t.roundTripsWithNoReturn(at, h), "a round trip", "Only one way is planned: give the return its times, under Return departure and Return arrival."},
	} {
		if len(found.rows) > 0 {
			warn(found.rows, found.holds, found.cure)
			return
		}
	}
}

// isPaperwork reports a heading that tells of the request's handling, and not of its flight.
func isPaperwork(h heading) bool {
	isOfFlight := hasAnyWord(h, twoSided) && (hasAnyWord(h, aboutFlying) || hasAnyWord(h, []string{"to", "for", "net", "nlt", "etd", "eta", "pz", "lz", "hlz"}))
	return hasAnyWord(h, recordKeeping) && !isOfFlight || h.key() == "as" // parseHeading makes "as" of "As of".
}

// namesAnotherUnit reports a cell that gives the zone or the unit of its row's figures, and not the one in which they are read.
func (t *table) namesAnotherUnit(c worksheet.Cell) bool {
	unit := cell.UnitOf(c.Text)
	if unit != cell.Zulu && unit != cell.Kilogram || t.namesAnHLZ(c) {
		return false
	}
	row := t.recordIn(int(c.Row))
	return slices.ContainsFunc(t.byPosition(), func(h headed) bool {
		typed := row.cell(h.column)
		_, suffix, _ := strings.Cut(cell.Key(typed.Text), " ")
		saysItself := typed.Format.Label != "" || cell.UnitOf(suffix) != "" || strings.ContainsAny(typed.Text, "ZzLl")
		return takesUnit(h.column, unit) && h.unit != unit && !typed.IsAny() && !saysItself
	})
}

// morePassengers lists the rows with a figure under a heading such as Extra pax.
func (t *table) morePassengers(at worksheet.Cell, h heading) []int {
	if t.kind != schema.AMRs || !slices.Contains(h.words, "passenger") || !hasAnyWord(h, []string{"additional", "extra", "more", "plus"}) {
		return nil
	}
	return t.rowsWhere(at, func(c worksheet.Cell) bool { count, _ := c.Count(); return count > 0 })
}

var stopSeparator = regexp.MustCompile(`(?i)\s*(?:[-,;/>→–]+|\b(?:to|via|then|and|hlz|lz|pz)\b)\s*`)

// namesAFurtherStop reports a list of HLZs, such as Alpha-Bravo-Charlie, with one that is no stop of the row's AMR.
func (t *table) namesAFurtherStop(c worksheet.Cell) bool {
	if t.kind != schema.AMRs || t.hlzs == nil {
		return false
	}
	further := false
	for _, stop := range stopSeparator.Split(c.Text, model.MaxHLZs) {
		if _, known := t.hlzs.find(stop); !known && stop != "" {
			return false
		}
		further = further || stop != "" && !t.isStopOf(t.recordIn(int(c.Row)).amr, stop)
	}
	return further
}

func (t *table) isStopOf(amr model.AMRID, hlz string) bool {
	return slices.ContainsFunc(t.records, func(row *record) bool {
		return row.amr == amr && slices.Contains([]string{cell.Key(row.cell(schema.AMRFrom).Text), cell.Key(row.cell(schema.AMRTo).Text)}, cell.Key(hlz))
	})
}

func (t *table) howToMoveTo(column *schema.Column) string {
	switch {
	case column == nil:
		return ""
	case t.has(column):
		return "If it is meant as " + column.Heading + ", move its values to the column at " + t.columns[column].at.Ref() + "."
	}
	return "If it is meant as " + column.Heading + ", rename it."
}

// namesAnHLZ is false on the HLZs sheet, where a column such as Alternate is only a note.
func (t *table) namesAnHLZ(c worksheet.Cell) bool {
	return t.hlzs != nil && t.kind != schema.HLZs && c.Kind == cell.Text && !isFigure(c) && t.isHLZ(c)
}

// isWeekdays passes over a single letter, which is more likely a code than Monday or Friday.
func isWeekdays(c worksheet.Cell) bool {
	week, err := c.Week()
	return err == nil && week != cell.Week{} && len(c.String()) > len("Mo")
}

func (t *table) isOtherWeekdays(c worksheet.Cell) bool {
	week, _ := c.Week()
	return isWeekdays(c) && !week.Has(t.calendar.date.At(0).Weekday())
}

// roundTripsWithNoReturn lists the rows that a column calls a round trip, though their AMR has only one leg.
func (t *table) roundTripsWithNoReturn(at worksheet.Cell, h heading) []int {
	asksIt := slices.Contains([]string{"roundtrip", "return", "returntrip", "returnflight", "returnneeded"}, h.key())
	rows := t.rowsWhere(at, func(c worksheet.Cell) bool { return asksIt && isYes(c) || cell.BareKey(c.Text) == "roundtrip" })
	return slices.DeleteFunc(rows, func(number int) bool {
		row := t.recordIn(number)
		return t.kind != schema.AMRs || row.hasReturn() || slices.ContainsFunc(t.records, func(other *record) bool { return other != row && other.amr == row.amr })
	})
}

// recordIn finds the record in a row. For the first row of a merged cell, that may be the next record below.
func (t *table) recordIn(number int) *record {
	at, _ := slices.BinarySearchFunc(t.records, number, func(r *record, number int) int { return r.row.Number - number })
	return t.records[at]
}

func columnInWords(heading worksheet.Cell) string {
	if heading.Kind == cell.Blank {
		return "a column with no heading"
	}
	return "the column " + heading.Quoted()
}

// cures say, for each sheet, where dates, days of the week, times and places do count.
var cures = map[*schema.Sheet]struct{ dates, weekdays, times, places string }{
	schema.AMRs: {
		dates:    "If it is the day of the flight, head it Flight date; if of the return, Return date.",
		weekdays: "A leg's day goes under Flight date, and a standing request's days under Repeats.",
		times:    "A leg's times go under Earliest departure and Latest arrival, and a return's under Return departure and Return arrival.",
		places:   "A leg goes from From to To: give a further stop a row of its own.",
	},
	schema.Teams: {
		dates:    teamsFlyDaily,
		weekdays: teamsFlyDaily,
		times:    "A team is available from Available from to Available until: for a break, add a Break on the Events sheet.",
		places:   "A team starts at Home and ends at End.",
	},
	schema.HLZs: {
		dates:    hlzsOpenDaily,
		weekdays: hlzsOpenDaily,
		times:    "An HLZ's hours go under Opens and Closes: for a closure, add a Closed on the Events sheet.",
	},
	schema.Events: {dates: "An event's day goes under Date.", times: "An event's times go under From and Until.", places: "An event's place goes under HLZ."},
}

const (
	teamsFlyDaily = "Every team on this sheet is planned: to leave one out for a day, add a Down on the Events sheet."
	hlzsOpenDaily = "To close an HLZ for a day, add a Closed on the Events sheet."
)

// meantAs finds a column that a heading resembles, and the rows in which the value is under that heading and not in the column.
func (t *table) meantAs(at worksheet.Cell) (*schema.Column, []int) {
	found, isRival := sheetVocabularies()[t.kind].find(at.Text)
	if !isRival {
		isUnused := func(column *schema.Column) bool { return !t.has(column) || t.filledBelow(t.columns[column].at) == nil }
		found.column = t.nearMiss(at.Text, t.kind.Columns, isUnused)
	}
	meant := found.column
	if meant == nil || meant.Kind == schema.Text || meant.Kind == schema.Date || meant == schema.HLZPopulation || !meant.Optional && meant.Kind != schema.Time {
		return nil, nil
	}
	rows := t.mostly(at, func(c worksheet.Cell) bool { return t.fits(meant, c) })
	return meant, slices.DeleteFunc(rows, func(number int) bool { return !t.recordIn(number).cell(meant).IsNothing() })
}
