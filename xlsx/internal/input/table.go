package input

import (
	"maps"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// The headings are looked for in headerDepth filled rows, and in mostHeadings cells of each, to bound the work.
const (
	headerDepth  = 100
	mostHeadings = 1000
)

// table is a sheet with a row of headings, and a record in each row below them.
type table struct {
	*reader
	kind    *schema.Sheet
	sheet   *worksheet.Sheet
	header  *worksheet.Row
	columns map[*schema.Column]headed
	// headings are all of them, read or not.
	headings []worksheet.Cell
	// extras are the headings of the planner's own columns.
	extras  []worksheet.Cell
	records []*record
	// dates is the heading of the column that gives each leg's date, or blank.
	dates worksheet.Cell
	// doubtfulDates is the heading of a column of dates that has been reported already.
	doubtfulDates worksheet.Cell
	// leftOut are the legs that are dated another day.
	leftOut []trip
}

// headed is a column and its heading's cell.
type headed struct {
	match
	at worksheet.Cell
}

// table finds a sheet's columns. It returns nil, having said why, if the rows cannot be told apart.
func (r *reader) table(kind *schema.Sheet) *table {
	sheet := r.loadRequired(kind)
	if sheet == nil {
		return nil
	}
	t := &table{reader: r, kind: kind, sheet: sheet}
	if !t.findHeader() {
		return nil
	}
	t.settleColumns()
	return r.places.tables[kind]
}

// settleColumns decides which columns are read, and keeps the table if its rows can be told apart.
func (t *table) settleColumns() {
	t.takeUnitsRow()
	t.leaveOwnColumns()
	t.findDateColumn()
	t.findNumberColumn()
	t.takeCaptions()
	t.checkHeadings()
	if t.has(t.kind.Columns[0]) {
		t.places.tables[t.kind] = t
	}
}

// reassign reads a column from under one of the planner's own headings, in place of the one that had it.
func (t *table) reassign(column *schema.Column, heading worksheet.Cell) {
	if t.has(column) {
		t.extras = append(t.extras, t.columns[column].at)
	}
	t.extras = slices.DeleteFunc(t.extras, func(extra worksheet.Cell) bool { return extra == heading })
	t.columns[column] = headed{match{column: column, doubt: -1}, heading}
}

func (t *table) has(column *schema.Column) bool { return t.columns[column].column != nil }

func (t *table) firstColumn() int { return int(t.columns[t.kind.Columns[0]].at.Column) }

// headerRow is the index of the row that names the most columns, so that titles above it do no harm. It is -1 if none does.
func (t *table) headerRow() int {
	best := -1
	t.columns = nil
	for i := range min(len(t.sheet.Rows), headerDepth) {
		headings, paired := t.headingsIn(i)
		if paired {
			headings = t.withUpperOnly(i, headings)
		}
		if columns, _ := t.claims(headings); len(columns) > len(t.columns) {
			best, t.columns = i, columns
		}
		if 2*len(t.columns) > countOfFormat(t.kind.Columns, t.kind.Since()) && t.missing() == nil {
			break
		}
	}
	return best
}

// findHeader finds the headings, or says that there are none.
func (t *table) findHeader() bool {
	best := t.headerRow()
	if t.kind == schema.Settings && len(t.columns) < 2 {
		return t.findBareSettings()
	}
	if best < 0 {
		t.report(model.Error, t.sheet.Name, "A1", "the sheet has no row of headings. Put one above the rest, with %s.", listInWords(t.missing()))
		return false
	}
	t.header = &t.sheet.Rows[best]
	headings, _ := t.headingsIn(best)
	t.headings = t.withUpperOnly(best, headings)
	t.columns, t.extras = t.claims(t.headings)
	return true
}

// takeUnitsRow makes a row of units, such as "min" and "hrs", part of the headings above it.
func (t *table) takeUnitsRow() {
	rows := t.below()
	if len(rows) == 0 || rows[0].Number != t.header.Number+1 {
		return
	}
	columns, units := maps.Clone(t.columns), 0
	for column, heading := range t.columns {
		c := rows[0].At(int(heading.at.Column))
		if c.Kind == cell.Blank || int(c.Row) != rows[0].Number || t.kind.Gained(column) && cell.UnitOf(strings.Trim(c.String(), "()[]")) == "" {
			continue
		}
		word := strings.Trim(cell.Key(c.String()), "()[]")
		if unit := cell.UnitOf(word); slices.Contains(unitsOf(column), unit) {
			heading.unit, heading.unitNamed = unit, true
			columns[column] = heading
		} else if !slices.Contains([]string{"$", "$/hr", "hhmm", "hh:mm", "h:mm", "y/n", "yes/no", "#", "pax", "-"}, word) {
			return
		}
		units++
	}
	if units > 0 {
		t.columns, t.header = columns, &rows[0]
	}
}

// claims gives each column to the heading that names it best, and returns the other headings too.
func (t *table) claims(headings []worksheet.Cell) (columns map[*schema.Column]headed, others []worksheet.Cell) {
	columns = map[*schema.Column]headed{}
	for _, at := range headings[:min(len(headings), mostHeadings)] {
		if at.Kind != cell.Text || isMarkedOwn(at.Text) {
			continue
		}
		found, ok := sheetVocabularies()[t.kind].find(at.Text)
		rival, contested := columns[found.column]
		if !ok || contested && rival.doubt <= found.doubt {
			others = append(others, at)
			continue
		}
		if columns[found.column] = (headed{found, at}); contested {
			others = append(others, rival.at)
		}
	}
	return columns, others
}

func (t *table) missing() (headings []string) {
	for _, column := range t.kind.Columns {
		if !column.Optional && !t.has(column) {
			headings = append(headings, column.Heading)
		}
	}
	return headings
}

// checkHeadings reports required columns that are missing, and columns that the planner may wrongly believe are read.
func (t *table) checkHeadings() {
	missing := t.missing()
	for _, at := range t.extras {
		if found, ok := sheetVocabularies()[t.kind].find(at.Text); ok {
			t.reportRival(at, found)
			continue
		}
		meant := t.nearMiss(at.Text, t.kind.Columns, func(column *schema.Column) bool { return !t.has(column) })
		switch {
		case meant == nil:
		case slices.Contains(missing, meant.Heading):
			missing = slices.DeleteFunc(missing, func(heading string) bool { return heading == meant.Heading })
			t.report(model.Error, t.sheet.Name, at.Ref(), "no column is headed %s. If %s is meant, rename it.", meant.Heading, at.Quoted())
		default:
			t.report(model.Notice, t.sheet.Name, at.Ref(), "the column %s is not read. If it is meant as %s, rename it.", at.Quoted(), meant.Heading)
		}
	}
	for _, heading := range missing {
		t.report(model.Error, t.sheet.Name, t.header.Cells[0].Ref(), "no column is headed %s. Add it to this row, or rename the column that is meant.", heading)
	}
}

func (t *table) reportRival(at worksheet.Cell, found match) {
	chosen := t.columns[found.column]
	if !t.has(found.column) || !slices.ContainsFunc(t.below(), func(row worksheet.Row) bool { return row.At(int(at.Column)).Kind != cell.Blank }) {
		return
	}
	if found.doubt == chosen.doubt && found.column.Kind != schema.Text && !t.kind.Gained(found.column) {
		t.report(model.Error, t.sheet.Name, at.Ref(), "both this column and the one at %s are headed %s. Rename or remove one.", chosen.at.Ref(), found.column.Heading)
		return
	}
	if t.sheet.IsColumnHidden(int(chosen.at.Column)) && !t.sheet.IsColumnHidden(int(at.Column)) {
		t.report(model.Warning, t.sheet.Name, at.Ref(), "the column %s is not read: %s is taken from the hidden column at %s. If this one is meant, delete the other.",
			at.Quoted(), found.column.Heading, chosen.at.Ref())
		return
	}
	t.report(model.Notice, t.sheet.Name, at.Ref(), "the column %s is not read: %s is taken from %s, at %s. If this one is meant, rename the other.",
		at.Quoted(), found.column.Heading, chosen.at.Quoted(), chosen.at.Ref())
}

// below is the rows under the headings.
func (t *table) below() []worksheet.Row {
	return t.sheet.Rows[t.headerIndex()+1:]
}

func (t *table) headerIndex() int {
	at, found := slices.BinarySearchFunc(t.sheet.Rows, t.header.Number, func(row worksheet.Row, number int) int { return row.Number - number })
	if !found {
		return at - 1
	}
	return at
}

// byPosition lists the columns that are read, from the left.
func (t *table) byPosition() []headed {
	return slices.SortedFunc(maps.Values(t.columns), func(a, b headed) int { return int(a.at.Column - b.at.Column) })
}
