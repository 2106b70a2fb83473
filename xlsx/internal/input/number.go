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

var (
	// numberWords are those that a heading of AMR numbers is made of, once parseHeading has dropped "number" and its like.
	numberWords = strings.Fields(`amr air mission movement request req tracking control serial reference ref code name title`)
	amrNumber   = regexp.MustCompile(`^(?:\pL{1,7}[ #-]?)?[\pL\d/._-]*\d[\pL\d/._-]*$`)
)

// findNumberColumn chooses between a list's own counter, headed ID, and a column that is plainly the AMR's number.
func (t *table) findNumberColumn() {
	if t.kind != schema.AMRs || !t.has(schema.AMRID) {
		return
	}
	headings := append([]worksheet.Cell{t.columns[schema.AMRID].at}, t.extras...)
	at := slices.IndexFunc(headings, func(heading worksheet.Cell) bool { return cell.BareKey(heading.Text) == "id" })
	if at < 0 {
		return
	}
	id, chosen := headings[at], headings[at]
	if at := slices.IndexFunc(headings, func(heading worksheet.Cell) bool { return heading != id && t.holdsNumbers(heading, id) }); at >= 0 {
		chosen = headings[at]
	} else if first := headings[0]; first != id && t.filledBelow(first) != nil && strings.HasPrefix(parseHeading(first.Text).key(), "amr") {
		chosen = first
	}
	// The crews hold the numbers that the last plan went by, so a change of column would renumber their AMRs.
	if first := headings[0]; t.holdsPlanned(first) && !t.holdsPlanned(chosen) {
		chosen = first
	}
	t.reassign(schema.AMRID, chosen)
	t.extras = slices.DeleteFunc(t.extras, func(heading worksheet.Cell) bool { return heading == id })
	if chosen != id && headings[0] == id {
		t.report(model.Notice, t.sheet.Name, chosen.Ref(), "the AMRs are numbered by %s, not by ID. If ID is meant, head it AMR.", chosen.Quoted())
	}
}

// holdsNumbers reports a column with a heading such as Tracking number, and a value such as 27-102-004 in most rows.
func (t *table) holdsNumbers(heading, id worksheet.Cell) bool {
	h := parseHeading(heading.Text)
	if len(h.words) == 0 || slices.ContainsFunc(h.words, func(word string) bool { return !slices.Contains(numberWords, word) }) {
		return false
	}
	filled := t.filledBelow(heading)
	isText := func(c worksheet.Cell) bool {
		return !isDitto(c) && (c.Format.Date || !amrNumber.MatchString(c.String()))
	}
	if !strings.HasPrefix(h.key(), "amr") && slices.ContainsFunc(filled, isText) {
		return false
	}
	return 2*len(filled) >= len(t.filledBelow(id)) && len(filled) > 0
}

// holdsPlanned reports a column that has the number of an AMR in the workbook's last plan.
func (t *table) holdsPlanned(heading worksheet.Cell) bool {
	latest := t.history.Latest()
	return latest != nil && slices.ContainsFunc(t.filledBelow(heading), func(c worksheet.Cell) bool {
		return slices.ContainsFunc(latest.AMRs, func(amr model.AMR) bool { return string(amr.ID) == cell.Clean(c.String()) })
	})
}
