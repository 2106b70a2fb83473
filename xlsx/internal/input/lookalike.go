package input

import (
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file judges what the values in a planner's own column look like.

// fits reports a value that would do something in the column.
func (t *table) fits(column *schema.Column, c worksheet.Cell) bool {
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

func isYes(c worksheet.Cell) bool {
	mark, _ := c.Mark()
	return mark == cell.Yes || mark == cell.Tick || mark == cell.Cross
}

// nearDates lists the rows with a date near the mission date, if the dates could be those of the flights.
// Dates that are all earlier are taken for paperwork, unless the heading speaks of flying.
func (t *table) nearDates(at worksheet.Cell, h heading) []int {
	// The dates count within two weeks of the mission date, or within a year under a heading that speaks of flying.
	near := 14
	if hasAnyWord(h, aboutFlying) {
		near = 365
	}
	daysAway := func(c worksheet.Cell) (int, bool) {
		day, err := t.calendar.dayIn(c.Cell)
		day -= t.calendar.missionDay
		return day, err == nil && (c.Kind == cell.Text && !isFigure(c) || c.Format.Date || slices.Contains(h.words, "date")) && -near <= day && day <= near
	}
	rows := t.rowsWhere(at, func(c worksheet.Cell) bool { _, isNear := daysAway(c); return isNear })
	ahead := t.rowsWhere(at, func(c worksheet.Cell) bool { day, isNear := daysAway(c); return isNear && day >= 0 })
	other := t.rowsWhere(at, func(c worksheet.Cell) bool { day, isNear := daysAway(c); return isNear && day != 0 })
	// A web form's export says when it was filled in, under headings such as Start time. Those dates are never after the mission date.
	isFilledIn := slices.Contains([]string{"starttime", "completiontime", "daterequested", "daterequest", "requestdate", "requestedon"}, h.key()) &&
		!slices.ContainsFunc(other, func(row int) bool { return slices.Contains(ahead, row) })
	switch {
	case t.calendar.unsure, isFilledIn, ahead == nil && !hasAnyWord(h, aboutFlying):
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
