package input

import (
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file warns when a value that the planner cannot see would change the plan.

// asSeen makes a blank of a formula's 0 that stands for an empty cell. It leaves a 0 that the planner sees
// in a column that is only printed, or that cannot be blank.
func asSeen(c worksheet.Cell, column *schema.Column) worksheet.Cell {
	isEmpty := c.Zero == worksheet.FromEmpty || c.Zero == worksheet.MaybeEmpty && c.Format.HidesZero
	if !isEmpty || needsFigure(column) || column.Kind == schema.Text && column != schema.SettingValue && !c.Format.HidesZero {
		return c
	}
	return worksheet.Cell{Row: c.Row, Column: c.Column}
}

func needsFigure(column *schema.Column) bool {
	return !column.Optional && slices.Contains([]schema.Kind{schema.Whole, schema.Number, schema.Minutes, schema.Hours, schema.YesNo}, column.Kind)
}

// warnOfUnseenValue warns if the value about to be read is one that the planner cannot see, or never typed.
func (r *record) warnOfUnseenValue(column *schema.Column, c worksheet.Cell) {
	switch kind := column.Kind; {
	case r.setAside != "":
	case c.Zero == worksheet.FromEmpty && kind != schema.YesNo && column != schema.AMRPax:
		r.suspect(column, "%s is read as 0, but its formula fetches an empty cell. Fill that cell in, or type the figure here.", column.Heading)
	case c.Zero == worksheet.MaybeEmpty && (kind == schema.Time || r.kind.Gained(column) && kind == schema.Minutes):
		r.suspect(column, `%s is read as 0, which a formula also gives for an empty cell. If it should be blank, have the formula give "". If not, type the value.`, column.Heading)
	case c.Format.HidesAll && c.Kind == cell.Number:
		r.suspect(column, "%s looks blank, but its format hides %s, which is read. Clear the cell, or format it as General.", column.Heading, c.Quoted())
	}
}

// withoutUnseenDates returns the window that the cells show, where their format hides a date.
// If the hidden date says another day, and no date column settles it, that is a mistake.
func (r *record) withoutUnseenDates(c *calendar, s span, from, until end, stored model.Window) (w model.Window, ok bool) {
	seen, fault := c.window(from.seen(), until.seen(), s.longest)
	switch {
	case fault == nil && seen == stored, r.showsDate && from.stamp.Date == c.date:
		return stored, true
	case fault == nil && r.showsDate:
		r.dated = from.showsDate() || until.showsDate()
		return seen, true
	case from.stamp.DateUnseen && (!until.stamp.DateUnseen || seen.From != stored.From):
		r.accept(s.from, unseenDate(from.stamp))
	default:
		r.accept(s.until, unseenDate(until.stamp))
	}
	return always, false
}

func (e end) showsDate() bool { return e.stamp.HasDate() && !e.stamp.DateUnseen }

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
		if rows := t.rowsWhere(h.at, func(c worksheet.Cell) bool { return !c.IsAny() && cell.Key(c.String()) != cell.Key(h.column.Default) }); rows != nil {
			t.report(model.Warning, t.sheet.Name, worksheet.Ref(int(h.at.Column), rows[0]), "the column %s is hidden, but what it says in %s counts. Unhide it, or fold it away with Data > Group.",
				h.at.Quoted(), rowsInWords(rows))
		}
	}
}
