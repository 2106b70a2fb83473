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

// rowLimit is the most records that a table may have.
type rowLimit struct {
	most int
	of   string
}

// collect picks the records out of the rows, and leaves totals, notes and repeated headings.
// isRecord is asked about a row with only one filled cell. collect returns false if there are too many records.
func (t *table) collect(limit rowLimit, isRecord func(lone worksheet.Cell, merged bool) bool) bool {
	// A row that has nothing but a date, or a tick under Flies alone, is no record.
	columns, rows := slices.DeleteFunc(t.byPosition(), func(h headed) bool { return t.kind.Gained(h.column) }), t.below()
	var notes []int
	var firstNote worksheet.Cell
	afterNote := false
	for i := range rows {
		row := &rows[i]
		own := ownCells(row, columns)
		switch {
		case len(own) == 0, t.isTotal(row, own), t.repeatsHeadings(row, columns), t.isSpare(own) && !t.continuesMerge(row, columns):
		case len(own) == 1 && !t.continuesMerge(row, columns) && !isRecord(own[0], row.Span(int(own[0].Column)) > 1):
			afterNote = afterNote || int(own[0].Column) == t.firstColumn()
			if notes = append(notes, row.Number); len(notes) == 1 {
				firstNote = own[0]
			}
		case len(t.records) == limit.most:
			t.tooLarge = true
			t.report(model.Error, t.sheet.Name, own[0].Ref(), "a workbook may hold %d %s, and this row is one more. Delete those that this day does not need.", limit.most, limit.of)
			return false
		default:
			t.records = append(t.records, &record{table: t, row: row, severity: model.Error, afterNote: afterNote})
			afterNote = false
		}
	}
	if notes != nil {
		t.report(model.Warning, t.sheet.Name, firstNote.Ref(), "%s %s left out: one filled cell, such as %s, is taken for a note. Fill in the rest of any row that should count.",
			rowsInWords(notes), isOrAre(len(notes)), firstNote.Quoted())
	}
	t.warnOfUnseenRows(columns)
	t.warnOfRowsAbove()
	return true
}

// neverAlone is the isRecord of a table whose records need more than one cell.
func neverAlone(worksheet.Cell, bool) bool { return false }

func ownCells(row *worksheet.Row, columns []headed) (own []worksheet.Cell) {
	for _, column := range columns {
		if c := row.At(int(column.at.Column)); c.Kind != cell.Blank && int(c.Row) == row.Number && !slices.Contains(own, c) {
			own = append(own, c)
		}
	}
	return own
}

// continuesMerge reports a row that has part of its values from cells merged down into it.
func (t *table) continuesMerge(row *worksheet.Row, columns []headed) bool {
	return slices.ContainsFunc(columns, func(column headed) bool {
		c := row.At(int(column.at.Column))
		return c.Kind != cell.Blank && int(c.Row) != row.Number
	})
}

var totalLabel = regexp.MustCompile(`^(?:grand |sub-? ?|daily |day )?totals?\b|^(?:sum|count|average)(?: of .*|:)?$|\btotals?:?$`)

// isTotal picks out a row of sums. A row that names an HLZ is a record, even if it is called Total.
func (t *table) isTotal(row *worksheet.Row, own []worksheet.Cell) bool {
	isLabel := func(c worksheet.Cell) bool { return c.Kind == cell.Text && totalLabel.MatchString(cell.Key(c.Text)) }
	if !slices.ContainsFunc(own, func(c worksheet.Cell) bool { return !c.Sums }) {
		return true
	}
	for column, at := range t.columns {
		if c := row.At(int(at.at.Column)); c.Kind == cell.Text && (column.Kind == schema.HLZ || column == schema.TeamEnd || column == schema.HLZFuel) && !c.IsNothing() && !isFigure(c) && !isLabel(c) {
			return false
		}
	}
	first := slices.IndexFunc(row.Cells, func(c worksheet.Cell) bool { return c.Kind == cell.Text })
	if first < 0 || !isLabel(row.Cells[first]) {
		return false
	}
	// "Total recovery" may be the Mission of a priority, and "Total loss" the remark on a leg.
	name := row.At(t.firstColumn())
	return name.Kind == cell.Blank || name.Sums || isLabel(name)
}

func isFigure(c worksheet.Cell) bool {
	_, err := c.Count()
	return err == nil
}

func (t *table) repeatsHeadings(row *worksheet.Row, columns []headed) bool {
	same := 0
	for _, column := range columns {
		if c := row.At(int(column.at.Column)); c.Kind == cell.Text && strings.EqualFold(cell.Clean(c.Text), cell.Clean(column.at.Text)) {
			same++
		}
	}
	return same >= 2 && 2*same >= len(columns)
}

// isSpare picks out a row that is waiting to be filled: it has only ticks, a leg's number, or the zeros of formulas.
func (t *table) isSpare(own []worksheet.Cell) bool {
	for _, c := range own {
		if c.Kind == cell.Number && c.Number == 0 || c.Kind == cell.Bool && c.Number == 0 || c.IsNothing() {
			continue
		}
		if c.Column != t.columns[schema.AMRLeg].at.Column && c.Column != t.columns[schema.AMRCanSplit].at.Column {
			return false
		}
	}
	return true
}

// warnOfUnseenRows names the records that the planner cannot see, or has crossed out.
func (t *table) warnOfUnseenRows(columns []headed) {
	var hidden, struck []int
	var firstStruck worksheet.Cell
	for _, record := range t.records {
		if record.row.Hidden {
			hidden = append(hidden, record.row.Number)
		}
		own := ownCells(record.row, columns)
		if at := slices.IndexFunc(own, func(c worksheet.Cell) bool { return c.Struck }); at >= 0 {
			if struck = append(struck, record.row.Number); len(struck) == 1 {
				firstStruck = own[at]
			}
		}
	}
	cure := "delete it"
	if t.kind == schema.AMRs {
		cure = "delete it, or set its Decision to " + schema.DoNotFly
	}
	if hidden != nil {
		t.report(model.Warning, t.sheet.Name, worksheet.Ref(t.firstColumn(), hidden[0]), "%s%s %s hidden or filtered out, but planned all the same. To leave a row out, %s.",
			rowsInWords(hidden), t.namesOf(hidden), isOrAre(len(hidden)), cure)
	}
	if struck != nil {
		t.report(model.Warning, t.sheet.Name, firstStruck.Ref(), "%s%s %s struck through, wholly or in part, but planned all the same. To leave a row out, %s.",
			rowsInWords(struck), t.namesOf(struck), isOrAre(len(struck)), cure)
	}
}

// namesOf gives " (A104, A105)" for rows.
func (t *table) namesOf(rows []int) string {
	var listed []string
	for _, record := range t.records {
		if _, found := slices.BinarySearch(rows, record.row.Number); found {
			listed = append(listed, cell.Clean(record.cell(t.kind.Columns[0]).String()))
		}
	}
	if listed = slices.Compact(slices.DeleteFunc(listed, func(name string) bool { return name == "" })); len(listed) == 0 {
		return ""
	}
	return " (" + listInWords(listed) + ")"
}

// warnOfRowsAbove catches records that a sort, or an insertion, has put above the headings.
func (t *table) warnOfRowsAbove() {
	for i := range max(t.headerIndex(), 0) {
		row, figures, complete := &t.sheet.Rows[i], 0, true
		for column, at := range t.columns {
			c := row.At(int(at.at.Column))
			if !column.Optional && column.Kind != schema.Time {
				complete = complete && c.Kind != cell.Blank && c.Column == at.at.Column
			}
			if mark, _ := c.Mark(); column.Kind == schema.Whole && isFigure(c) || column.Kind == schema.YesNo && mark != cell.Unmarked {
				figures++
			}
		}
		if complete && figures > 0 {
			t.report(model.Error, t.sheet.Name, worksheet.Ref(t.firstColumn(), row.Number),
				"this row is filled in like those below, but stands above the headings in row %d. Move it below them, or delete it.", t.header.Number)
		}
	}
}
