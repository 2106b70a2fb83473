package input

import (
	"slices"
	"time"

	"liftplan/internal/schema"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// standInDate lets dated cells be checked for their form when the mission date is not known.
var standInDate = model.Date{Year: 2030, Month: 1, Day: 1}

func (r *reader) readSettings() {
	r.day.Settings = model.DefaultSettings(standInDate)
	r.calendar = calendar{date: standInDate, dayStarts: r.day.Settings.DayStarts, unsure: true}
	t := r.table(schema.Settings)
	if t == nil || !t.has(schema.SettingValue) {
		return
	}
	rows := t.findSettings()
	if rows[schema.MissionDate] == nil {
		last := t.sheet.Rows[len(t.sheet.Rows)-1].Number
		r.report(model.Error, t.sheet.Name, worksheet.Ref(t.firstColumn(), last+1), "the setting Mission date is missing. Add a row for it, with a date like 15MAR27.")
	}
	r.readCalendar(rows)
	for _, setting := range schema.SettingRows() {
		if row := rows[setting]; row != nil {
			row.readSetting(setting, &r.day.Settings)
		}
	}
}

// findBareSettings reads a Settings sheet with no headings: a value stands to the right of its name.
func (t *table) findBareSettings() bool {
	for i := range min(len(t.sheet.Rows), headerDepth) {
		row := &t.sheet.Rows[i]
		if _, ok := settingVocabulary().find(row.Cells[0].String()); ok {
			name := worksheet.Cell{Column: row.Cells[0].Column}
			value := worksheet.Cell{Column: name.Column + int32(row.Span(int(name.Column)))}
			t.header = &worksheet.Row{Number: row.Number - 1}
			t.columns = map[*schema.Column]headed{
				schema.SettingName:  {match{column: schema.SettingName}, name},
				schema.SettingValue: {match{column: schema.SettingValue}, value},
			}
			return true
		}
	}
	t.report(model.Error, t.sheet.Name, "A1", "the sheet has no settings. It needs the headings Setting and Value, and below them at least Mission date.")
	return false
}

// findSettings gives each setting its row. It searches above the headings too, where a sort may have put some.
func (t *table) findSettings() map[*schema.Column]*record {
	const mostRows = 1000
	rows := map[*schema.Column]*record{}
	var unknown []*record
	for i := range min(len(t.sheet.Rows), mostRows) {
		row := &record{table: t, row: &t.sheet.Rows[i], severity: model.Error}
		name, value := row.cell(schema.SettingName), row.cell(schema.SettingValue)
		found, ok := settingVocabulary().find(name.String())
		if !ok && !isMarkedOwn(name.Text) && t.warnOfZuluSetting(row) {
			continue
		}
		if name.Ref() == value.Ref() || row.row.Number == t.header.Number || row.row.Number < t.header.Number && (!ok || found.doubt > 0) {
			continue
		}
		if row.setting = found; !ok {
			if value.Kind != cell.Blank && !isMarkedOwn(name.Text) {
				unknown = append(unknown, row)
			}
			continue
		}
		if first := rows[found.column]; first == nil || first.yieldsTo(row) {
			rows[found.column], t.places.rows[model.Subject{Heading: found.column.Heading}] = row, row
			t.records = append(t.records, row)
		}
	}
	t.leaveOwnSettings(rows)
	for _, row := range unknown {
		row.reportUnknownSetting(func(setting *schema.Column) bool { return rows[setting] == nil })
	}
	t.warnOfUnseenRows(t.byPosition())
	return rows
}

// yieldsTo reports whether a later row for the same setting is the one to read. If the two disagree, the planner is told.
func (r *record) yieldsTo(later *record) bool {
	first, second := r.cell(schema.SettingValue), later.cell(schema.SettingValue)
	if first.Kind == cell.Blank || second.Kind == cell.Blank || first.String() == second.String() {
		return first.Kind == cell.Blank && second.Kind != cell.Blank
	}
	if r.setting.doubt == later.setting.doubt {
		later.mistake(schema.SettingName, "%s is set in row %d already, to another value. Remove one of the two.", r.setting.column.Heading, r.row.Number)
		return false
	}
	winner, loser := r, later
	if later.setting.doubt < r.setting.doubt {
		winner, loser = later, r
	}
	r.report(model.Notice, r.sheet.Name, loser.ref(schema.SettingName), "this row is not read: %s is taken from row %d. If this one is meant, remove the other.",
		r.setting.column.Heading, winner.row.Number)
	return winner == later
}

func (r *record) reportUnknownSetting(isAbsent func(*schema.Column) bool) {
	name := r.cell(schema.SettingName)
	if name.Kind == cell.Blank {
		r.report(model.Notice, r.sheet.Name, name.Ref(), "this row has a value but no name, so it is not read. Type the setting's name.")
	} else if meant := r.nearMiss(name.String(), schema.SettingRows(), isAbsent); meant != nil {
		// A slip of the fingers means that the planner believes the setting is in force.
		severity := model.Notice
		if _, slip := isSlip(parseHeading(name.String()).key(), parseHeading(meant.Heading).key()); slip {
			severity = model.Warning
		}
		r.report(severity, r.sheet.Name, name.Ref(), "no setting is called %s, so it is not read. Did you mean %s?", name.Quoted(), meant.Heading)
	} else {
		r.report(model.Notice, r.sheet.Name, name.Ref(), "no setting is called %s, so it is not read. If it is your own note, there is nothing to do.", name.Quoted())
	}
}

// readCalendar reads the settings that every other time depends on.
func (r *reader) readCalendar(rows map[*schema.Column]*record) {
	c, settings := &r.calendar, &r.day.Settings
	if row := rows[schema.MissionDate]; row != nil {
		if date, ok := parsed(row, schema.MissionDate, cell.Cell.Date); ok {
			c.date, c.unsure = date, false
			if row.cell(schema.MissionDate).Volatile {
				row.suspect(schema.MissionDate, "Mission date is a formula that follows the clock. It is read as %s, which it showed when last saved. Type the date to be sure.", c.dateOf(0))
			}
		}
	}
	if row := rows[schema.UTCOffset]; row != nil {
		if offset, ok := parsed(row, schema.UTCOffset, cell.Cell.Offset); ok {
			c.utcOffset = &offset
		}
		c.unsure = c.unsure || len(row.unreadable) > 0
	}
	if row := rows[schema.DayStarts]; row != nil && !row.cell(schema.DayStarts).IsNothing() {
		// If the setting cannot be read, midnight stands in, so that no window gets a false error for spanning the start of the day.
		c.dayStarts = 0
		if start, ok := parsed(row, schema.DayStarts, func(typed cell.Cell) (moment, error) { return c.single(typed, row.setting.unit) }); ok {
			c.dayStarts = clockOf(start.at)
		} else {
			c.unsure = true
		}
	}
	settings.MissionDate, settings.DayStarts, settings.UTCOffset = c.date, c.dayStarts, c.utcOffset
}

func methodOf(c cell.Cell) (string, error) {
	if name := cell.BareKey(c.Text); slices.Contains(schema.Methods(), name) {
		return name, nil
	}
	return "", cell.Refuse("%s is no method. Type %s, or leave it blank.", c.Quoted(), words.Or(schema.Methods()))
}

func (r *record) readSetting(setting *schema.Column, into *model.Settings) {
	switch setting {
	case schema.Period:
		period := r.duration(setting)
		if into.Period = period.Whole(cell.Up); into.Period != period.Whole(cell.Down) {
			r.mistake(setting, "%s is %.4g. Make it a whole number of minutes, from 1 to 30.", setting.Heading, period.Minutes)
		}
	case schema.PassengerCost:
		into.PassengerCost = r.rate(setting)
	case schema.PassengerWeight:
		into.PassengerWeight = r.pounds(setting, cell.Up)
	case schema.Unit:
		into.Unit = r.text(setting)
	case schema.Banner:
		if r.accept(setting, r.cell(setting).Err()) {
			into.Banner = r.text(setting)
		}
	case schema.WritePDF:
		into.WritePDF = r.yesNo(setting, nil)
	case schema.IssuedVersion:
		into.IssuedVersion, _ = parsed(r, setting, cell.Cell.Ordinal)
	case schema.Now:
		if now, ok := parsed(r, setting, func(c cell.Cell) (model.Time, error) { return r.calendar.now(c, r.setting.unit) }); ok && !r.calendar.unsure {
			into.Now = &now
			if r.cell(setting).Volatile {
				r.suspect(setting, "Now is a formula that follows the clock. It is read as %s, which it showed when last saved. Type the time to be sure.", now)
			}
		}
	case schema.MovePrice:
		if price, ok := parsed(r, setting, cell.Cell.Amount); ok {
			into.MovePrice = new(model.Points(price))
		}
	case schema.Notice:
		into.Notice = r.optionalMinutes(setting, cell.Up)
	case schema.ShowTime:
		into.ShowTime = r.optionalMinutes(setting, cell.Up)
	case schema.LandingAllowance:
		into.LandingAllowance = r.minutes(setting, cell.Up)
	case schema.MagneticVariation:
		if variation, ok := parsed(r, setting, cell.Cell.Variation); ok {
			into.MagneticVariation = &variation
		}
	case schema.PDFPages:
		into.PDFPages = r.text(setting)
	case schema.WriteKML:
		into.WriteKML = r.yesNo(setting, nil)
	case schema.Alternatives:
		into.Alternatives = r.yesNo(setting, nil)
	case schema.OutlookDays:
		into.OutlookDays, _ = parsed(r, setting, cell.Cell.Days)
	case schema.Method:
		into.Method, _ = parsed(r, setting, methodOf)
	case schema.Transfers:
		into.Transfers = r.yesNo(setting, nil)
	case schema.Seed:
		into.Seed = uint64(r.count(setting))
	case schema.TimeLimit:
		into.TimeLimit, _ = parsed(r, setting, func(c cell.Cell) (time.Duration, error) { return c.Seconds(r.unit(setting)) })
	}
}
