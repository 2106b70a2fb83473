package input

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file tells our columns and settings from those of a planner that have the same name.

// isMarkedOwn reports a heading or a setting's name that ends in schema.OwnMark.
func isMarkedOwn(heading string) bool { return strings.HasSuffix(cell.Key(heading), schema.OwnMark) }

// filledBelow lists the cells that say something in the column of a heading.
func (t *table) filledBelow(heading worksheet.Cell) (filled []worksheet.Cell) {
	for _, row := range t.below() {
		if c := row.At(int(heading.Column)); !c.IsNothing() && int(c.Row) == row.Number && c.Column == heading.Column && c.Text != heading.Text && !c.Sums {
			filled = append(filled, c)
		}
	}
	return filled
}

// leaveOwnColumns gives back to the planner each column that the sheet has gained, if it plainly holds something else.
func (t *table) leaveOwnColumns() {
	vouched := t.templateFormat(slices.Collect(maps.Keys(t.columns)), t.kind.Columns)
	for _, h := range t.columns {
		// Workbooks of format 2 rely on this. A later heading vouches only for itself, since a planner may add just that one.
		if isOurSpelling(h.column, h.at) {
			vouched = max(vouched, min(h.column.Since, schema.Format2))
		}
	}
	for _, h := range t.byPosition() {
		if h.column.Since <= vouched || isOurSpelling(h.column, h.at) {
			continue
		}
		// Under Repeats, No and 0 do not show whose column it is, so they are not counted.
		filled := slices.DeleteFunc(t.filledBelow(h.at), func(c worksheet.Cell) bool {
			mark, _ := c.Mark()
			return mark == cell.No && h.column.Kind == schema.Weekdays
		})
		ours := slices.DeleteFunc(slices.Clone(filled), func(c worksheet.Cell) bool { return !couldBe(h.match, c.Cell) })
		if 2*len(ours) >= len(filled) {
			continue
		}
		delete(t.columns, h.column)
		severity := model.Notice
		if len(ours) > 0 {
			severity = model.Warning
		}
		t.report(severity, t.sheet.Name, h.at.Ref(), "the column %s is taken for your own, and is not read, since it does not hold what liftplan's %s does (%s). If that is right, add %s to its heading.",
			h.at.Quoted(), h.column.Heading, h.column.Kind, schema.OwnMark)
	}
}

// leaveOwnSettings takes out each setting that the sheet has gained, if its row plainly holds something else.
func (t *table) leaveOwnSettings(rows map[*schema.Column]*record) {
	vouched := t.templateFormat(slices.Collect(maps.Keys(rows)), schema.SettingRows())
	for _, row := range t.records {
		setting := row.setting.column
		name, value := row.cell(schema.SettingName), row.cell(setting)
		if rows[setting] == row && setting.Since > vouched && !value.IsNothing() && !couldBe(row.setting, value.Cell) && !isOurSpelling(setting, name) {
			delete(rows, setting)
			delete(t.places.rows, model.Subject{Heading: setting.Heading})
			t.report(model.Notice, t.sheet.Name, name.Ref(), "this row is taken for your own note, and is not read, since it does not hold what the setting %s does (%s). If that is right, add %s to its name.",
				setting.Heading, setting.Kind, schema.OwnMark)
		}
	}
}

// templateFormat is the latest format of which the sheet has too many names for them to be a planner's by chance.
// The names of that format and of earlier ones are ours, whatever they hold. It says nothing of later ones.
func (t *table) templateFormat(found, all []*schema.Column) schema.Format {
	const byChance = 3
	latest := t.kind.Since()
	for _, column := range found {
		if count := countOfFormat(found, column.Since); count > byChance && 2*count > countOfFormat(all, column.Since) {
			latest = max(latest, column.Since)
		}
	}
	return latest
}

func countOfFormat(columns []*schema.Column, format schema.Format) int {
	return len(slices.DeleteFunc(slices.Clone(columns), func(c *schema.Column) bool { return c.Since != format }))
}

// isOurSpelling reports a heading that is the template's even to its unit, such as "Speed (kt)".
func isOurSpelling(column *schema.Column, heading worksheet.Cell) bool {
	return strings.HasSuffix(column.Heading, ")") && cell.Key(heading.Text) == cell.Key(column.Heading)
}

var (
	startsWithFigure = regexp.MustCompile(`^[-+$€£]? ?\d`)
	aboutDays        = regexp.MustCompile(`\b(?:every|weekly|monthly|fortnightly|da[il]+y|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?)\b`)
	undecided        = []string{"tbd", "tbc", "tba", "maybe", "asap", ""}
)

// couldBe reports a cell that holds a value of the column, or a try at one, which should then get an error.
func couldBe(m match, c cell.Cell) bool {
	if m.column == schema.Method {
		// A planner's own Method is a way of moving, such as sling load.
		return slices.ContainsFunc(schema.Methods(), func(name string) bool { _, slip := isSlip(cell.BareKey(c.Text), name); return slip })
	}
	if c.Err() != nil || m.column.Kind == schema.Text || slices.Contains(undecided, cell.BareKey(c.String())) {
		return true
	}
	text := cell.Key(c.String())
	isPlausible := func(figure float64) bool { return m.column.Plausible == 0 || figure <= m.column.Plausible }
	switch m.column.Kind {
	case schema.YesNo:
		_, err := c.Mark()
		_, slip := isSlip(text, "yes")
		return err == nil || slip
	case schema.Weekdays:
		_, err := c.Week()
		_, slip := isSlip(text, "daily")
		return err == nil || slip || aboutDays.MatchString(text)
	case schema.Time:
		_, err := c.Stamp(standInDate)
		return err == nil || c.IsAny() || saysNoReturn(c) || startsWithFigure.MatchString(text) || startLabel.MatchString(text) || endLabel.MatchString(text)
	case schema.Date:
		// Flight date is always ours, since the first release already read a column of that name.
		_, err := c.DateNear(standInDate)
		return err == nil || m.column == schema.AMRFlightDate || c.Kind == cell.Text && startsWithFigure.MatchString(text)
	case schema.Minutes:
		duration, err := c.Duration(m.unit)
		return c.IsAny() || err == nil && isPlausible(duration.Minutes)
	case schema.Variation:
		_, err := c.Variation()
		return err == nil || startsWithFigure.MatchString(text)
	case schema.Seconds:
		// A figure with a zero in front, such as 0530, is a time of day.
		limit, err := c.Seconds(m.unit)
		return err == nil && isPlausible(limit.Seconds()) && !strings.HasPrefix(text, "0")
	}
	return c.IsAny() || !c.Format.Date && startsWithFigure.MatchString(text)
}
