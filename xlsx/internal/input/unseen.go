package input

import (
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/grid"
)

// This file keeps what the planner cannot see from deciding anything in silence.

// asSeen makes a blank of a formula's 0 that stands for an empty cell. It leaves a 0 that the planner sees
// in a column that is only printed, or that cannot be blank.
func asSeen(c grid.Cell, column *schema.Column) grid.Cell {
	isEmpty := c.Zero == grid.FromEmpty || c.Zero == grid.MaybeEmpty && c.Format.HidesZero
	if !isEmpty || needsFigure(column) || column.Kind == schema.Text && column != schema.SettingValue && !c.Format.HidesZero {
		return c
	}
	return grid.Cell{Row: c.Row, Column: c.Column}
}

func needsFigure(column *schema.Column) bool {
	return !column.Optional && slices.Contains([]schema.Kind{schema.Whole, schema.Number, schema.Minutes, schema.Hours, schema.YesNo}, column.Kind)
}

// warnOfUnseenValue is for a value that is about to be read.
func (r *record) warnOfUnseenValue(column *schema.Column, c grid.Cell) {
	switch kind := column.Kind; {
	case r.setAside != "":
	case c.Zero == grid.FromEmpty && kind != schema.YesNo && column != schema.AMRPax:
		r.suspect(column, "%s is read as 0, but its formula fetches an empty cell. Fill that cell in, or type the figure here.", column.Heading)
	case c.Zero == grid.MaybeEmpty && (kind == schema.Time || column.Optional && column.Recent && kind == schema.Minutes):
		r.suspect(column, `%s is read as %s, but a formula also gives that for an empty cell. If it should be blank, have the formula give "". If not, type the value.`,
			column.Heading, map[bool]string{true: "0000", false: "0"}[kind == schema.Time])
	case c.Format.HidesAll && c.Kind == cell.Number:
		r.suspect(column, "%s looks blank, but its format hides %s, which is read. Clear the cell, or format it as General.", column.Heading, c.Quoted())
	}
}

// withoutUnseenDates returns the window that the cells show, where their format hides a date.
// If the hidden date says another day, and no date column settles it, that is a mistake.
func (r *record) withoutUnseenDates(c *calendar, s span, from, until end, stored model.Window) (w model.Window, ok bool) {
	seen, fault := c.window(from.seen(), until.seen(), s.longest)
	blamed, column := from, s.from
	if !from.stamp.DateUnseen || fault == nil && seen.From == stored.From {
		blamed, column = until, s.until
	}
	switch {
	case fault == nil && seen == stored, r.showsDate && from.stamp.Date == c.date:
		return stored, true
	case fault == nil && r.showsDate:
		r.dated = from.stamp.HasDate() && !from.stamp.DateUnseen || until.stamp.HasDate() && !until.stamp.DateUnseen
		return seen, true
	case !blamed.stamp.DateUnseen:
		blamed, column = from, s.from
	}
	r.accept(column, unseenDate(blamed.stamp))
	return always, false
}

// seen is the moment without the date that the cell's format hides.
func (e end) seen() *moment {
	if e.moment == nil || !e.stamp.DateUnseen {
		return e.moment
	}
	return &moment{at: clockOf(e.moment.at)}
}

func unseenDate(stamp cell.Stamp) error {
	own := calendar{date: stamp.Date}
	at := model.Time(stamp.Seconds / 60)
	return cell.Refuse("the cell shows only %s, but also holds the date %s, which its format hides. Type %s again, or %s if that date is meant.",
		at.Clock(), own.dateOf(0), at.Clock(), own.dateTime(at))
}

// warnOfHiddenColumns names an optional column that is hidden, but has a value that steers the plan.
func (t *table) warnOfHiddenColumns() {
	for _, h := range t.byPosition() {
		if !h.column.Optional || h.column.Kind == schema.Text || h.column == schema.AMRLeg || h.column == schema.HLZPopulation || !t.sheet.IsColumnHidden(int(h.at.Column)) {
			continue
		}
		if rows := t.rowsWhere(h.at, func(c grid.Cell) bool { return !c.IsAny() && cell.Key(c.String()) != cell.Key(h.column.Default) }); rows != nil {
			t.report(model.Warning, t.sheet.Name, grid.Ref(int(h.at.Column), rows[0]), "the column %s is hidden, but what it says in %s counts. Unhide it, or fold it away with Data > Group.",
				h.at.Quoted(), rowsInWords(rows))
		}
	}
}

// preferSheetInUse deals with an input sheet that is hidden or empty, while one in sight has its headings and some rows.
// That one is read instead if it has one of the sheet's names. Either way there is a warning.
func (r *reader) preferSheetInUse(kind *schema.Sheet) {
	chosen := r.sheets.found[kind]
	named := tabsCalled(kind, r.sheets.others)
	var why string
	switch {
	case r.book.IsHidden(chosen):
		why = "hidden"
	case kind == schema.FlightTimes || kind == schema.Settings:
	case r.countRows(kind, chosen) == 0:
		why = "empty"
	}
	for _, tab := range slices.Concat(named, r.sheets.others) {
		isNamed := slices.Contains(named, tab)
		if why == "" && !isNamed || r.book.IsHidden(tab) || !r.couldStandIn(kind, tab, isNamed) {
			continue
		}
		switch {
		case why == "":
			r.report(model.Warning, tab, "A1", "this sheet is not read: only %s is. Move there whatever should be planned, and rename this one.", chosen)
		case isNamed && kind != schema.FlightTimes:
			r.report(model.Warning, tab, "A1", "this sheet is read in place of %s, which is %s. To be sure, delete or rename the one that is not meant.", chosen, why)
			r.sheets.found[kind] = tab
			r.sheets.others = slices.DeleteFunc(r.sheets.others, func(other string) bool { return other == tab })
		default:
			r.report(model.Warning, tab, "A1", "this sheet is not read: only %s is, which is %s. If this one is meant, delete that one and name this one %s.", chosen, why, kind.Name)
		}
		return
	}
}

func (r *reader) couldStandIn(kind *schema.Sheet, tab string, isNamed bool) bool {
	if kind != schema.FlightTimes {
		return r.countRows(kind, tab) > 0
	}
	if !isNamed {
		return false
	}
	sheet, err := r.book.Sheet(tab)
	return err == nil && slices.ContainsFunc(sheet.Rows, func(row grid.Row) bool { return slices.ContainsFunc(row.Cells, isCorner) })
}

// countRows counts the rows below a tab's headings that have more than one cell. It is -1 if the tab lacks a heading that such a sheet needs.
func (r *reader) countRows(kind *schema.Sheet, tab string) int {
	sheet, err := r.book.Sheet(tab)
	if err != nil {
		return -1
	}
	t := &table{reader: r, kind: kind, sheet: sheet}
	top := t.headerRow()
	if top < 0 || t.missing() != nil {
		return -1
	}
	count := 0
	for _, row := range sheet.Rows[top+1:] {
		if len(row.Cells) > 1 {
			count++
		}
	}
	return count
}

// warnOfHiddenMatrices names an aircraft type's flight times that are hidden, while the common ones are in sight.
func (r *reader) warnOfHiddenMatrices() {
	common, ok := r.sheets.found[schema.FlightTimes]
	for aircraft, layout := range r.places.matrices {
		if ok && aircraft != "" && layout != nil && r.book.IsHidden(layout.sheet.Name) && !r.book.IsHidden(common) {
			r.report(model.Warning, layout.sheet.Name, "A1", "this sheet is hidden, but the %s teams fly by it, and not by %s. Unhide it, or delete it.", aircraft, common)
		}
	}
}
