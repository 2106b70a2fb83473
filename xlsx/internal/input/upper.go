package input

import (
	"slices"

	"liftplan/internal/schema"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file reads headings that take two rows, such as Pickup over Location and Time.

// headingsIn lists the headings of the row with this index, each completed by the one above it.
// paired is set if any needed that.
func (t *table) headingsIn(index int) (headings []worksheet.Cell, paired bool) {
	row := &t.sheet.Rows[index]
	headings = row.Shown()
	if index == 0 || t.sheet.Rows[index-1].Number != row.Number-1 {
		return headings, false
	}
	for i, lower := range headings[:min(len(headings), mostHeadings)] {
		upper := cellOver(&t.sheet.Rows[index-1], int(lower.Column))
		if upper.Kind != cell.Text || lower.Kind != cell.Text || int(lower.Row) != row.Number {
			continue
		}
		if text, ok := t.pair(upper.Text, lower.Text, row.Span(int(lower.Column)) == 1 && t.sheet.Rows[index-1].At(int(lower.Column)) == upper); ok {
			headings[i].Text, paired = text, true
		}
	}
	return headings, paired
}

// cellOver is the cell of an upper row that heads a column. One that is not merged reaches to the next filled cell, as it does on the screen.
func cellOver(upper *worksheet.Row, column int) worksheet.Cell {
	if c := upper.At(column); c.Kind != cell.Blank {
		return c
	}
	next, _ := slices.BinarySearchFunc(upper.Cells, column, func(c worksheet.Cell, column int) int { return int(c.Column) - column })
	if next > 0 && upper.Span(int(upper.Cells[next-1].Column)) == 1 {
		return upper.Cells[next-1]
	}
	return worksheet.Cell{}
}

// pair joins an upper and a lower heading into one. isUnder is false if the upper only stands somewhere to the left.
func (t *table) pair(upper, lower string, isUnder bool) (heading string, ok bool) {
	words := sheetVocabularies()[t.kind]
	top, bottom := parseHeading(upper), parseHeading(lower)
	for _, group := range legGroups {
		if t.kind != schema.AMRs || !slices.Contains(group.uppers, top.key()) {
			continue
		}
		for column, lowers := range group.columns {
			if slices.Contains(lowers, bottom.key()) {
				return column.Heading + " " + brackets.FindString(lower), true
			}
		}
		if isReturn := group.columns[schema.AMRReturnDeparture] != nil; isReturn && isUnder {
			// From and To under Return are not the leg's own.
			return upper + " " + lower, true
		}
	}
	if _, alone := words.find(lower); alone || cell.UnitOf(lower) != "" {
		return "", false
	}
	_, ok = words.find(upper + " " + lower)
	return upper + " " + lower, ok && bottom.key() != ""
}

// The words of a lower heading, as heading.key spells them.
var (
	placeWords = []string{"location", "loc", "place", "site", "hlz", "lz", "pz", "zone", "where"}
	timeWords  = []string{"time", "dtg", "when", "datetime"}
	earlyWords = []string{"net", "earliest", "earlierthan", "notbefore"}
	lateWords  = []string{"nlt", "latest", "laterthan", "by"}
)

// legGroups are the upper headings of a request form, and the column that each word below them names.
var legGroups = []struct {
	uppers  []string
	columns map[*schema.Column][]string
}{
	{[]string{"pickup", "pu", "departure", "origin", "takeoff", "from", "pz"}, map[*schema.Column][]string{
		schema.AMRFrom: placeWords, schema.AMREarliest: slices.Concat(timeWords, earlyWords), schema.AMRLatestDeparture: lateWords,
	}},
	{[]string{"dropoff", "do", "arrival", "destination", "landing", "to", "lz"}, map[*schema.Column][]string{
		schema.AMRTo: placeWords, schema.AMRLatest: slices.Concat(timeWords, lateWords), schema.AMREarliestArrival: earlyWords,
	}},
	{[]string{"return", "returntrip", "returnflight", "returnleg", "rtn"}, map[*schema.Column][]string{
		schema.AMRReturnDeparture: slices.Concat([]string{"departure", "pickup", "earliestdeparture"}, earlyWords),
		schema.AMRReturnArrival:   slices.Concat([]string{"arrival", "dropoff", "latestarrival"}, lateWords),
		schema.AMRReturnDate:      {"date"},
	}},
}

// withUpperOnly adds the headings of the row above that name a column which this row leaves blank.
func (t *table) withUpperOnly(index int, headings []worksheet.Cell) []worksheet.Cell {
	row := &t.sheet.Rows[index]
	if index == 0 || t.sheet.Rows[index-1].Number != row.Number-1 {
		return headings
	}
	named, _ := t.claims(headings)
	for _, above := range t.sheet.Rows[index-1].Cells {
		found, ok := sheetVocabularies()[t.kind].find(above.String())
		if ok && named[found.column].column == nil && row.At(int(above.Column)).Kind == cell.Blank {
			headings = append(headings, above)
		}
	}
	return headings
}
