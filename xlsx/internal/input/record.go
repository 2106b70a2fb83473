package input

import (
	"slices"

	"liftplan/internal/schema"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// record is a row of a table. Its readers report a cell that they cannot read, and return a zero value for it.
type record struct {
	*table
	row *worksheet.Row
	// severity is what a mistake in this row counts as.
	severity model.Severity
	// setAside says why mistakes in the row are only warnings.
	setAside string
	// unreadable lists the columns whose cell could not be read, and has been reported.
	unreadable []*schema.Column
	// afterNote is set if a row with only a name was left out above this one.
	afterNote bool
	// dated is set once a window in the row has been read that gives a date.
	dated bool
	// showsDate is set while the row's times are read, if a date column gives their day.
	showsDate bool
	// amr is the AMR that a row of the AMRs sheet belongs to.
	amr model.AMRID
	// undated is set for a request or an event that has no date, and so goes with Mission date.
	undated bool
	// isOver is set for a request or an event that was over before the day being planned.
	isOver bool
	// setting is what a row of the Settings sheet is about.
	setting match
}

// cell is blank for a column that the sheet does not have.
func (r *record) cell(column *schema.Column) worksheet.Cell {
	under := column
	if column == r.setting.column {
		under = schema.SettingValue
	}
	if !r.has(under) {
		return worksheet.Cell{}
	}
	return asSeen(r.row.At(int(r.columns[under].at.Column)), column)
}

// ref falls back on the row's name for a column that the sheet does not have.
func (r *record) ref(column *schema.Column) string {
	if c := r.cell(column); c.Row != 0 {
		return c.Ref()
	}
	return worksheet.Ref(r.firstColumn(), r.row.Number)
}

func (r *record) unit(column *schema.Column) cell.Unit {
	if column == r.setting.column {
		return r.setting.unit
	}
	return r.columns[column].unit
}

// skip marks a column as unreadable, for a reason that has been reported already.
func (r *record) skip(column *schema.Column) {
	if column == r.setting.column {
		column = schema.SettingValue
	}
	r.unreadable = append(r.unreadable, column)
}

func (r *record) isUnreadable(column *schema.Column) bool {
	return slices.Contains(r.unreadable, column)
}

func (r *record) mistake(column *schema.Column, format string, args ...any) {
	r.skip(column)
	r.report(r.severity, r.sheet.Name, r.ref(column), format+"%s", append(args, r.setAside)...)
}

func (r *record) suspect(column *schema.Column, format string, args ...any) {
	r.report(model.Warning, r.sheet.Name, r.ref(column), format, args...)
}

// accept reports a parser's error, if there is one.
func (r *record) accept(column *schema.Column, err error) bool {
	if err != nil {
		r.mistake(column, "%s: %v", column.Heading, err)
	}
	return err == nil
}

// value is the cell to parse: the one typed, or the column's default. Without either, ok is false.
func (r *record) value(column *schema.Column) (c cell.Cell, ok bool) {
	c = r.cell(column).Cell
	switch {
	case column.Optional && c.IsNothing():
		return cell.OfText(column.Default), column.Default != ""
	case c.Kind != cell.Blank:
		r.warnOfUnseenValue(column, r.cell(column))
		return c, r.accept(column, c.Err())
	case r.has(column) || column == r.setting.column:
		r.mistake(column, "%s is blank. %s", column.Heading, whatToType(column))
	default:
		r.skip(column)
	}
	return c, false
}

func whatToType(column *schema.Column) string {
	switch column.Kind {
	case schema.Name:
		return "Give the row a name, or delete it."
	case schema.HLZ:
		return "Type the name of an HLZ."
	case schema.Event:
		return "Type " + words.Or(model.EventKinds()) + "."
	case schema.YesNo:
		return "Type Yes or No."
	case schema.Time:
		return "Type a time like 0800."
	case schema.Date:
		return "Type it like 15MAR27 or 2027-03-15."
	case schema.Minutes:
		return "Type the minutes."
	case schema.Hours:
		return "Type the hours."
	}
	return "Type the number."
}

// parsed reads a column with one of the cell package's parsers.
func parsed[T any](r *record, column *schema.Column, parse func(cell.Cell) (T, error)) (result T, ok bool) {
	c, ok := r.value(column)
	if !ok {
		return result, false
	}
	value, err := parse(c)
	if !r.accept(column, err) {
		return result, false
	}
	return value, true
}

// text reads a column that is only printed, so a broken formula in it stops nothing.
func (r *record) text(column *schema.Column) string {
	c := r.cell(column)
	if err := c.Err(); err != nil {
		r.suspect(column, "%s is left blank: %v", column.Heading, err)
		return ""
	}
	return c.String()
}

func (r *record) name(column *schema.Column) string {
	if c, ok := r.value(column); ok {
		return cell.Clean(c.String())
	}
	return ""
}

func (r *record) count(column *schema.Column) int {
	count, _ := parsed(r, column, cell.Cell.Count)
	return count
}

func (r *record) amount(column *schema.Column) float64 {
	amount, _ := parsed(r, column, cell.Cell.Amount)
	return amount
}

// rate reads a cost per hour.
func (r *record) rate(column *schema.Column) model.Rate { return model.PerHour(r.amount(column)) }

func (r *record) duration(column *schema.Column) cell.Duration {
	duration, _ := parsed(r, column, func(c cell.Cell) (cell.Duration, error) {
		unit := r.unit(column)
		if r.cell(column).IsNothing() {
			unit = unitsOf(column)[0]
		}
		return c.Duration(unit)
	})
	return duration
}

// minutes reads a duration, and warns of one that was probably typed in other units.
func (r *record) minutes(column *schema.Column, rounding cell.Rounding) model.Minutes {
	duration := r.duration(column)
	switch {
	case looksLikeHours(duration, r.unit(column)):
		r.suspect(column, "%s is read as %g minutes, but looks like hours. If it is, type %.0f.", column.Heading, duration.Minutes, 60*duration.Minutes)
	case !duration.Bare && duration.Minutes >= 5*60 && slices.Contains([]*schema.Column{schema.TeamRefuel, schema.TeamTurn, schema.TeamShutdown}, column):
		r.suspect(column, "%s is read as %g hours. If minutes are meant, type only their number.", column.Heading, duration.Minutes/60)
	}
	return duration.Whole(rounding)
}

// optionalMinutes is nil for a blank, where 0 means something else.
func (r *record) optionalMinutes(column *schema.Column, rounding cell.Rounding) *model.Minutes {
	if r.cell(column).IsAny() {
		return nil
	}
	return new(min(r.minutes(column, rounding), noLimit))
}

// looksLikeHours picks out a small figure with decimals, such as 1.5, where minutes are expected.
func looksLikeHours(duration cell.Duration, unit cell.Unit) bool {
	return duration.Bare && unit == cell.Minute && duration.Minutes < 5 && duration.Whole(cell.Up) != duration.Whole(cell.Down)
}

func (r *record) pounds(column *schema.Column, rounding cell.Rounding) model.Pounds {
	pounds, _ := parsed(r, column, func(c cell.Cell) (model.Pounds, error) {
		if r.cell(column).IsNothing() {
			return c.Pounds(cell.Pound, rounding)
		}
		return c.Pounds(r.unit(column), rounding)
	})
	return pounds
}

// hlz gives the name as the HLZs sheet spells it, or else as it was typed.
func (r *record) hlz(column *schema.Column) model.HLZName {
	typed := r.name(column)
	if c := r.cell(column); typed == "" && r.hlzs != nil && r.isHLZ(c) {
		typed = c.String() // An HLZ may be called NA.
	}
	return r.hlzCalled(column, typed)
}

// hlzCalled is hlz for one of the names in a cell.
func (r *record) hlzCalled(column *schema.Column, typed string) model.HLZName {
	if typed == "" {
		return ""
	}
	if r.hlzs == nil {
		r.skip(column)
		return model.HLZName(typed)
	}
	if name, ok := r.hlzs.find(typed); ok {
		return model.HLZName(name)
	}
	r.mistake(column, "no HLZ is called %s. %s", cell.Quote(typed), didYouMean(r.hlzs.guess(typed), "Correct it, or add it to the HLZs sheet."))
	return model.HLZName(typed)
}

// newName reads the name of an HLZ or a team, and adds it to those known. It returns "" for one that cannot be used.
func (r *record) newName(column *schema.Column, known *names, subject func(name string) model.Subject) string {
	name := r.name(column)
	if first, twice := known.find(name); twice {
		r.mistake(column, "%s is in row %d already. Rename or remove one of the two.", cell.Quote(name), r.places.rows[subject(first)].row.Number)
		return ""
	}
	if name != "" {
		known.add(name)
		r.places.rows[subject(name)] = r
	}
	return name
}
