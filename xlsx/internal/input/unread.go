package input

import (
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/grid"
)

// This file warns of a planner's own column that looks as if it should change the plan.

const ifItIsYours = "If the column is only for you, add " + schema.OwnMark + " to its heading."

// The words of a heading that say what its column is for, as parseHeading spells them.
var (
	// recordKeeping words mark a column that tells of the request's paperwork, or of what has happened already.
	recordKeeping = strings.Fields(`phone tel telephone dsn ext extension cell mobile fax email voip svoip nipr sipr poc contact
		received recd rcvd created modified submitted submission entered updated edited logged timestamp sent signed briefed notified
		approved approval approver reviewed validated actual atd ata suspense manifest
		tail serial room bldg building zip uic year freq frequency elevation elev altitude grid rank`)
	aboutTime   = strings.Fields(`time times dtg net nlt from until till start end departure arrival pickup dropoff return rtb eta etd tot break rest lunch show open opens close closes curfew window`)
	aboutFlying = strings.Fields(`start end travel fly flight move movement needed need event execution departure arrival return desired wanted scheduled`)
)

func hasAnyWord(h heading, list []string) bool {
	return slices.ContainsFunc(h.words, func(word string) bool { return slices.Contains(list, word) })
}

// warnOfUnread looks over what the sheet holds but the plan does not use. Only the rows that are planned count.
func (t *table) warnOfUnread() {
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
func (t *table) dropNotices(heading grid.Cell) {
	t.Problems = slices.DeleteFunc(t.Problems, func(p model.Problem) bool {
		return p.Severity == model.Notice && p.Sheet == t.sheet.Name && p.Cell == heading.Ref()
	})
}

// unheaded gives a blank heading for each column that has none, but has a value in one of the records.
func (t *table) unheaded() (headings []grid.Cell) {
	headed := map[int32]bool{}
	for _, at := range t.headings {
		headed[at.Column] = true
	}
	for _, row := range t.records {
		for _, c := range row.row.Cells {
			if !headed[c.Column] && t.header.At(int(c.Column)).Kind == cell.Blank && len(headings) < mostHeadings {
				headed[c.Column], headings = true, append(headings, grid.Cell{Row: int32(t.header.Number), Column: c.Column})
			}
		}
	}
	return headings
}

// rowsWhere lists the rows that are planned, and whose cell under a heading passes a test.
func (t *table) rowsWhere(heading grid.Cell, test func(grid.Cell) bool) (rows []int) {
	for _, row := range t.records {
		if c := row.row.At(int(heading.Column)); c.Kind != cell.Blank && c.Zero == grid.Meant && row.setAside == "" && test(c) {
			rows = append(rows, row.row.Number)
		}
	}
	return rows
}

// mostly is rowsWhere for a column in which at least half of the filled cells pass the test. For any other it is nil.
func (t *table) mostly(heading grid.Cell, test func(grid.Cell) bool) []int {
	rows := t.rowsWhere(heading, func(c grid.Cell) bool { return !c.IsNothing() && test(c) })
	if 2*len(rows) < len(t.rowsWhere(heading, func(c grid.Cell) bool { return !c.IsNothing() })) {
		return nil
	}
	return rows
}

func (t *table) warnOfLookalike(at grid.Cell) {
	h := parseHeading(at.Text)
	if hasAnyWord(h, recordKeeping) {
		return
	}
	warn := func(rows []int, holds, cure string) {
		t.dropNotices(at)
		t.report(model.Warning, t.sheet.Name, grid.Ref(int(at.Column), rows[0]), "%s is not read, but has %s in %s%s. %s %s",
			columnInWords(at), holds, rowsInWords(rows), t.namesOf(rows), cure, ifItIsYours)
	}
	if meant, rows := t.meantAs(at); rows != nil {
		cure := "If it is meant as " + meant.Heading + ", rename it."
		if t.has(meant) {
			cure = "If it is meant as " + meant.Heading + ", move its values to the column at " + t.columns[meant].at.Ref() + "."
		}
		warn(rows, "values", cure)
	} else if rows := t.nearDates(at, h); rows != nil {
		warn(rows, "dates near the mission date", cures[t.kind].dates)
	} else if rows := t.mostly(at, func(c grid.Cell) bool { return looksLikeTime(c.Cell, hasAnyWord(h, aboutTime)) }); rows != nil {
		warn(rows, "times", cures[t.kind].times)
	} else if rows := t.mostly(at, func(c grid.Cell) bool { return t.hlzs != nil && c.Kind == cell.Text && !isFigure(c) && t.isHLZ(c) }); rows != nil && t.kind != schema.HLZs {
		warn(rows, "names of HLZs", cures[t.kind].places)
	}
}

func columnInWords(heading grid.Cell) string {
	if heading.Kind == cell.Blank {
		return "a column with no heading"
	}
	return "the column " + heading.Quoted()
}

// cures say, for each sheet, where dates, times and places do count.
var cures = map[*schema.Sheet]struct{ dates, times, places string }{
	schema.AMRs: {"If it is the day of the flight, head it Flight date; if of the return, Return date.",
		"A leg's times go under Earliest departure and Latest arrival, and a return's under Return departure and Return arrival.",
		"A leg goes from From to To: give a further stop a row of its own."},
	schema.Teams: {"Every team on this sheet flies on the mission date.",
		"A team is available from Available from to Available until: for a break, add a Break on the Events sheet.",
		"A team starts at Home and ends at End."},
	schema.HLZs: {"To close an HLZ on one date, add a Closed on the Events sheet.",
		"An HLZ's hours go under Opens and Closes: for a closure, add a Closed on the Events sheet.", ""},
	schema.Events: {"An event's day goes under Date.", "An event's times go under From and Until.", "An event's place goes under HLZ."},
}

// meantAs finds a column that a heading resembles, and the rows in which the value is under that heading and not in the column.
func (t *table) meantAs(at grid.Cell) (*schema.Column, []int) {
	found, isRival := sheetVocabularies()[t.kind].find(at.Text)
	if !isRival {
		isUnused := func(column *schema.Column) bool { return !t.has(column) || t.filledBelow(t.columns[column].at) == nil }
		found.column = nearMiss(at.Text, t.kind.Columns, isUnused)
	}
	meant := found.column
	if meant == nil || meant.Kind == schema.Text || meant.Kind == schema.Date || meant == schema.HLZPopulation || !meant.Optional && meant.Kind != schema.Time {
		return nil, nil
	}
	rows := t.mostly(at, func(c grid.Cell) bool { return t.fits(meant, c) })
	return meant, slices.DeleteFunc(rows, func(number int) bool {
		return slices.ContainsFunc(t.records, func(row *record) bool { return row.row.Number == number && !row.cell(meant).IsNothing() })
	})
}

// fits reports a value that would do something in the column.
func (t *table) fits(column *schema.Column, c grid.Cell) bool {
	var err error
	switch column.Kind {
	case schema.Decision:
		_, err = c.Decision()
		return err == nil || isYes(c)
	case schema.TeamList:
		return t.teams != nil && c.Kind == cell.Text && t.teamsCalled(c.Text) != nil
	case schema.YesNo:
		return isYes(c)
	case schema.Time:
		return looksLikeTime(c.Cell, true)
	case schema.HLZ, schema.HLZOrAnywhere:
		return t.hlzs != nil && t.isHLZ(c)
	case schema.Weekdays:
		_, err = c.Week()
		return err == nil
	}
	return !c.Format.Date && c.String() != "0" && startsWithFigure.MatchString(c.String()) && len(strings.Fields(c.String())) <= 2
}

func isYes(c grid.Cell) bool {
	mark, _ := c.Mark()
	return mark == cell.Yes || mark == cell.Tick || mark == cell.Cross
}

// nearDates lists the rows with a date near the mission date, if the dates could be those of the flights.
// Dates that are all earlier are taken for paperwork, unless the heading speaks of flying.
func (t *table) nearDates(at grid.Cell, h heading) []int {
	const near = 14 // days
	daysAway := func(c grid.Cell) (int, bool) {
		day, err := t.calendar.dayIn(c.Cell)
		day -= t.calendar.missionDay
		return day, err == nil && (c.Kind == cell.Text && !isFigure(c) || c.Format.Date || slices.Contains(h.words, "date")) && -near <= day && day <= near
	}
	rows := t.rowsWhere(at, func(c grid.Cell) bool { _, isNear := daysAway(c); return isNear })
	ahead := t.rowsWhere(at, func(c grid.Cell) bool { day, isNear := daysAway(c); return isNear && day >= 0 })
	other := t.rowsWhere(at, func(c grid.Cell) bool { day, isNear := daysAway(c); return isNear && day != 0 })
	isFormsOwn := slices.Contains([]string{"starttime", "completiontime", "daterequested", "requestdate", "requestedon"}, h.key()) && !slices.ContainsFunc(other, func(row int) bool { return slices.Contains(ahead, row) })
	switch {
	case t.calendar.unsure, isFormsOwn, ahead == nil && !hasAnyWord(h, aboutFlying):
		return nil
	case other != nil:
		return other
	}
	return rows
}

var (
	fourDigits  = regexp.MustCompile(`^\d{3}[05]$`)
	timeToTime  = regexp.MustCompile(`^(\d\d?:?\d\d[lz]?) ?(?:-|to) ?\d\d?:?\d\d[lz]?$`)
	writtenTime = regexp.MustCompile(`\d:\d\d|\d ?[ap]\.?m\b|\d{4} ?(?:[lz]|hrs?)\b`)
)

// looksLikeTime reports a time of day with no date. A plain number is one only under a heading that speaks of times.
func looksLikeTime(c cell.Cell, headingSaysSo bool) bool {
	text := cell.Key(c.String())
	if m := timeToTime.FindStringSubmatch(text); m != nil {
		return looksLikeTime(cell.OfText(m[1]), headingSaysSo)
	}
	stamp, err := withoutLabel(withoutLabel(c, true), false).Stamp(standInDate)
	switch {
	case err != nil, stamp.HasDate(), c.Kind == cell.Number && c.Number == 0:
		return false
	case c.Format.Time:
		return !c.Format.Elapsed
	}
	return writtenTime.MatchString(text) || (c.Kind == cell.Text || c.Format.Digits > 0) && fourDigits.MatchString(text) || headingSaysSo && (c.Number >= 100 || len(c.Text) >= len("800"))
}
