package input

import (
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/grid"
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
		}
		if name != "" {
			r.day.HLZs = append(r.day.HLZs, hlz)
		}
	}
}

// isHLZName tells an HLZ with nothing but its name from a note under the list.
func (t *table) isHLZName(lone grid.Cell, merged bool) bool {
	const mostWords = 3
	if merged || int(lone.Column) != t.firstColumn() {
		return false
	}
	text := lone.String()
	return len(strings.Fields(text)) <= mostWords && !strings.Contains(text, ":") || t.isInMatrix(text)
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
	}
	return new(nearby(hours))
}

func neverOpen() *model.Window { return &model.Window{From: 1, Until: 0} }
