package input

import (
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

func (r *reader) readHLZs() {
	t := r.table(schema.HLZs)
	if t == nil || !t.collect(rowLimit{model.MaxHLZs, "HLZs"}, t.isHLZName) || len(t.records) == 0 {
		return
	}
	r.hlzs = newNames()
	fuel := t.marks(schema.HLZFuel)
	for _, row := range t.records {
		name := row.newName(schema.HLZName, r.hlzs, func(name string) model.Subject { return model.Subject{HLZ: model.HLZName(name)} })
		hlz := model.HLZ{
			Name: model.HLZName(name), Fuel: row.yesNo(schema.HLZFuel, fuel), Population: row.population(),
			Grid: row.text(schema.HLZGrid), Frequency: row.text(schema.HLZFrequency), Hours: row.openingHours(),
			Position: row.position(),
		}
		if name != "" {
			r.day.HLZs = append(r.day.HLZs, hlz)
		}
	}
}

// isHLZName tells an HLZ with nothing but its name from a note under the list.
func (t *table) isHLZName(lone worksheet.Cell, merged bool) bool {
	const mostWords = 3
	if merged || int(lone.Column) != t.firstColumn() {
		return false
	}
	text := lone.String()
	return len(strings.Fields(text)) <= mostWords && !strings.Contains(text, ":") || t.isInMatrix(text) || t.hasLatitude(int(lone.Row))
}

func (t *table) hasLatitude(rowNumber int) bool {
	at, found := slices.BinarySearchFunc(t.sheet.Rows, rowNumber, func(row worksheet.Row, number int) int { return row.Number - number })
	return found && !(&record{table: t, row: &t.sheet.Rows[at]}).cell(schema.HLZLatitude).IsNothing()
}

// population is only for studies, so a mistake in it does not stop the day from being planned.
func (r *record) population() int {
	if r.cell(schema.HLZPopulation).IsNothing() {
		return 0
	}
	count, err := r.cell(schema.HLZPopulation).Count()
	if err != nil {
		r.suspect(schema.HLZPopulation, "Population is left blank: %v", err)
	}
	return count
}

// A closing time within hardlyOpen of the day's start was more likely meant for the next morning.
const hardlyOpen model.Minutes = 2 * 60

// openingHours is nil for an HLZ that is always open.
func (r *record) openingHours() *model.Window {
	for _, column := range []*schema.Column{schema.HLZOpens, schema.HLZCloses} {
		if cell.BareKey(r.cell(column).String()) == cell.BareKey(schema.Closed) {
			return neverOpen()
		}
	}
	hours, _ := r.window(hlzSpan)
	wholeDay := model.Window{From: r.calendar.dayStarts, Until: r.calendar.dayEnds()}
	switch {
	case hours == always, hours == wholeDay:
		return nil
	case r.dated && (hours.Until <= wholeDay.From || hours.From >= wholeDay.Until):
		r.suspect(schema.HLZOpens, "these hours are dated another day, so the HLZ is closed for the whole planning day. Correct the date, or clear the hours.")
	case hours.From != model.OpenStart && hours.Until != model.OpenEnd && hours.Until > wholeDay.Until && hours.Until.Sub(hours.From) > teamSpan.longest:
		r.suspect(schema.HLZCloses, "the HLZ is read as open from %s until %s, and closed before that. Check both times.", hours.From, hours.Until)
	case !r.dated && hours.Until == model.OpenEnd && hours.From.DaysLater() > 0:
		r.suspect(schema.HLZOpens, "the day starts at %s, so the HLZ is read as closed all day, until %s. If it is open all day, clear Opens. If not, fill in Closes too.",
			wholeDay.From, hours.From)
	case !r.dated && hours.From == model.OpenStart && hours.Until.Sub(wholeDay.From) <= hardlyOpen:
		r.suspect(schema.HLZCloses, "the day starts at %s, so the HLZ is read as closed from %s for the rest of the day. If it is open all day, clear Closes. If not, fill in Opens too.",
			wholeDay.From, hours.Until)
	}
	return new(nearby(hours))
}

// warnOfNightHours finds an HLZ that opens only after midnight, when no team flies.
func (r *reader) warnOfNightHours() {
	for _, hlz := range r.day.HLZs {
		hours, row := hlz.Hours, r.hlzRow(hlz.Name)
		if hours == nil || row.dated || hours.From.DaysLater() < 1 || hours.Until == model.OpenEnd || len(r.day.Teams) == 0 {
			continue
		}
		if !slices.ContainsFunc(r.day.Teams, func(team model.Team) bool { return team.Available.Until > hours.From }) {
			row.suspect(schema.HLZOpens, "the HLZ is read as open only from %s until %s, when no team is available. If it is open all day, clear Opens and Closes.", hours.From, hours.Until)
		}
	}
}

// hlzRow is the row that an HLZ was read from.
func (r *reader) hlzRow(name model.HLZName) *record { return r.places.rows[model.Subject{HLZ: name}] }

func neverOpen() *model.Window { return &model.Window{From: 1, Until: 0} }
