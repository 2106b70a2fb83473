package input

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// Turnover is what turns a workbook into the next day's.
type Turnover struct {
	Edits []worksheet.Edit
	// RequestSheet is the tab that holds the AMRs.
	RequestSheet string
	// These AMRs stay: Carried were spilled and move to the next day, Later are dated for a day to come, and Standing repeat.
	Carried, Later, Standing []model.AMRID
	// These are taken out: Spilled were not flown and are not carried, Cancelled are marked Do not fly, and Over are the rest.
	Spilled, Cancelled, Over []model.AMRID
	EventsOver, LaterEvents  int
	// Notes name an AMR and a column but no cell, since the edits may move its row.
	Notes model.Problems
}

// turner works out a Turnover from a reading of the old day.
type turner struct {
	Turnover
	*Reading
	// waiting is what the old day's plan did not deliver.
	waiting    []model.AMR
	carrySpill bool
}

// NextDay works out the edits for a workbook that has no errors. waiting is what its day has left unflown.
func NextDay(data []byte, isResult func(sheet string) bool, waiting []model.AMR, carrySpill bool) Turnover {
	n := turner{Reading: Read(data, isResult), waiting: waiting, carrySpill: carrySpill}
	n.turnSettings()
	n.turnHours(schema.Teams, teamSpan)
	n.turnHours(schema.HLZs, hlzSpan)
	n.turnRequests()
	n.turnEvents(ReadOn(data, isResult, n.calendar.on(1).date))
	return n.Turnover
}

// editOf returns the edit of a table's sheet. The pointer is good only until the next call, which may grow the list.
func (n *turner) editOf(t *table) *worksheet.Edit {
	at := slices.IndexFunc(n.Edits, func(e worksheet.Edit) bool { return e.Sheet == t.sheet.Name })
	if at < 0 {
		at, n.Edits = len(n.Edits), append(n.Edits, worksheet.Edit{Sheet: t.sheet.Name})
	}
	return &n.Edits[at]
}

// set does nothing for a column that the sheet does not have.
func (n *turner) set(r *record, column *schema.Column, value cell.Cell) {
	if c := r.cell(column); c.Row != 0 && c.Cell != value {
		edit := n.editOf(r.table)
		// A shift or an HLZ's hours that a formula gives will follow Mission date by themselves.
		follows := r.kind == schema.Teams || r.kind == schema.HLZs
		edit.Values = append(edit.Values, worksheet.Value{Cell: value, Row: int(c.Row), Column: int(c.Column), KeepsFormula: follows})
	}
}

func (n *turner) remove(r *record) {
	edit := n.editOf(r.table)
	if edit.Removed == nil {
		edit.List = r.list()
	}
	at, _ := slices.BinarySearch(edit.Removed, r.row.Number)
	edit.Removed = slices.Insert(edit.Removed, at, r.row.Number)
}

// list is the block of the sheet whose rows move: the columns that are read, and the planner's headed columns next to them.
func (t *table) list() worksheet.List {
	list := worksheet.List{Rows: worksheet.Range{First: t.records[0].row.Number, Last: t.records[len(t.records)-1].row.Number}}
	for _, column := range t.byPosition() {
		list.Inputs = append(list.Inputs, int(column.at.Column))
	}
	isHeaded := func(column int) bool {
		return t.header.At(column).Kind != cell.Blank || slices.ContainsFunc(t.extras, func(c worksheet.Cell) bool { return int(c.Column) == column })
	}
	columns := worksheet.Range{First: list.Inputs[0], Last: list.Inputs[len(list.Inputs)-1]}
	for isHeaded(columns.First - 1) {
		columns.First--
	}
	for isHeaded(columns.Last + 1) {
		columns.Last++
	}
	list.Columns = columns
	for i, row := range t.records[1:] {
		// A later leg may leave its AMR blank, and is then known only by the row above it.
		if t.kind == schema.AMRs && isDitto(row.cell(schema.AMRID)) {
			list.Together = append(list.Together, worksheet.Range{First: t.records[i].row.Number, Last: row.row.Number})
		}
	}
	return list
}

func (n *turner) turnSettings() {
	setting := func(column *schema.Column) *record { return n.places.rows[model.Subject{Heading: column.Heading}] }
	n.setDate(setting(schema.MissionDate), schema.MissionDate, n.calendar.on(1).date)
	for _, column := range []*schema.Column{schema.Now, schema.IssuedVersion} {
		if row := setting(column); row != nil && row.cell(column).Kind != cell.Blank {
			n.set(row, column, cell.Cell{})
		}
	}
}

// turnHours moves on the shifts or opening hours that were typed with their dates.
func (n *turner) turnHours(kind *schema.Sheet, s span) {
	for _, row := range n.places.tables[kind].records {
		n.moveStamps(row, 1, s.from, s.until)
	}
}

var isoDate = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)

// setDate writes a date in the form that the cell has, or else like 16MAR27.
func (n *turner) setDate(r *record, column *schema.Column, date model.Date) {
	typed := r.cell(column).Cell
	value := cell.OfText(strings.ToUpper(date.At(0).Format("02Jan06")))
	if isoDate.MatchString(typed.Text) {
		value = cell.OfText(date.String())
	}
	if old, err := typed.DateNear(n.calendar.date); err == nil && typed.Kind == cell.Number {
		typed.Number += float64(daysBetween(old, date))
		if moved, err := typed.DateNear(date); err == nil && moved == date {
			value = typed
		}
	}
	n.set(r, column, value)
}

// moveStamps moves the times that were typed with a date on by some days. With 0 days it keeps them
// on their date: a time such as "0100 (+1)" counts from Mission date, and so must be written out.
func (n *turner) moveStamps(r *record, days int, columns ...*schema.Column) {
	today, tomorrow := n.calendar.date, n.calendar.on(1).date
	for _, column := range columns {
		typed := r.cell(column).Cell
		if typed.Kind == cell.Text {
			typed = withoutLabel(withoutLabel(typed, true), false)
		}
		wanted, err := typed.Stamp(today)
		if err != nil || !wanted.HasDate() {
			continue
		}
		wanted.Date = model.DateOf(wanted.Date.At(0).AddDate(0, 0, days))
		means := func(c cell.Cell) bool { stamp, err := c.Stamp(tomorrow); return err == nil && stamp == wanted }
		if means(typed) {
			continue
		}
		if typed.Number += float64(days); !means(typed) {
			typed = dateTimeGroup(wanted)
		}
		n.set(r, column, typed)
	}
}

// dateTimeGroup spells a stamp like 160800ZMAR27. It has no zone if the stamp has none, since the heading may give one.
func dateTimeGroup(stamp cell.Stamp) cell.Cell {
	at, zone := stamp.Date.At(model.Time(stamp.Seconds/60)), cmp.Or(string(stamp.Zone), " ")
	return cell.OfText(strings.ToUpper(at.Format("021504") + zone[:1] + at.Format("Jan06")))
}

// setTime writes a time of the old day with its date. It leaves an open end as it is.
func (n *turner) setTime(r *record, column *schema.Column, t model.Time) {
	if t != model.OpenStart && t != model.OpenEnd {
		n.set(r, column, cell.OfText(n.calendar.dateTime(t)))
	}
}

// turnEvents takes out the events that are over. tomorrow is the same workbook, read for the next day.
func (n *turner) turnEvents(tomorrow *Reading) {
	t := tomorrow.places.tables[schema.Events]
	if t == nil {
		return
	}
	// An event with no date would belong to the new day, so one that runs on into it is given its dates.
	runsOn := map[int]bool{}
	for i, event := range n.Day.Events {
		row := n.places.rows[model.Subject{Event: i + 1}]
		lasts := event.Kind != model.Late && event.Kind != model.NoShow
		if lasts && row.undated && event.Until != model.OpenEnd && event.Until > n.calendar.dayEnds() {
			runsOn[row.row.Number] = true
			n.setTime(row, schema.EventFrom, event.From)
			n.setTime(row, schema.EventUntil, event.Until)
		}
	}
	for _, row := range t.records {
		if row.isOver && !runsOn[row.row.Number] {
			n.EventsOver++
			n.remove(row)
			continue
		}
		if n.LaterEvents++; row.cell(schema.EventDate).IsNothing() {
			n.moveStamps(row, 0, schema.EventFrom, schema.EventUntil)
		}
	}
}
