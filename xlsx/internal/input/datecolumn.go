package input

import (
	"cmp"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// vagueDateHeadings may head the day of the flight, or the day on which the request came.
var vagueDateHeadings = []string{"date", "day"}

// findDateColumn finds the column that says on which date each leg flies: the first with dates in it
// that is headed Flight date or the like, or else one with a vague heading whose dates show what it is.
func (t *table) findDateColumn() {
	if t.has(schema.AMRFlightDate) {
		candidates := slices.DeleteFunc(slices.Clone(t.extras), func(heading worksheet.Cell) bool {
			found, _ := sheetVocabularies()[t.kind].find(heading.Text)
			return found.column != schema.AMRFlightDate
		})
		candidates = append(candidates, t.columns[schema.AMRFlightDate].at)
		slices.SortFunc(candidates, func(a, b worksheet.Cell) int { return int(a.Column - b.Column) })
		if at := slices.IndexFunc(candidates, func(heading worksheet.Cell) bool { return t.filledBelow(heading) != nil }); at >= 0 {
			t.dates = candidates[at]
			t.reassign(schema.AMRFlightDate, t.dates)
		}
	}
}

// findVagueDateColumn looks at the records' dates, so it comes after they are collected.
func (t *table) findVagueDateColumn() {
	for _, heading := range t.extras {
		if t.dates.Kind == cell.Blank && !t.calendar.unsure && slices.Contains(vagueDateHeadings, parseHeading(heading.Text).key()) && t.holdsFlightDates(heading) {
			t.dates = heading
			t.reassign(schema.AMRFlightDate, heading)
			return
		}
	}
}

// holdsFlightDates judges a vague heading by its dates: no request comes in after the mission date.
func (t *table) holdsFlightDates(heading worksheet.Cell) bool {
	rowsDated := func(sign int) []int {
		return t.rowsWhere(heading, func(c worksheet.Cell) bool {
			day, err := t.calendar.dayIn(c.Cell)
			return err == nil && cmp.Compare(day, t.calendar.missionDay) == sign
		})
	}
	earlier, today, later := rowsDated(-1), rowsDated(0), rowsDated(1)
	if later != nil || earlier == nil {
		return later != nil || today != nil
	}
	t.doubtfulDates = heading
	const cure = "If it is the day of the flight, rename the column Flight date; if the day that the request came, Date received."
	ref, rows := worksheet.Ref(int(heading.Column), earlier[0]), rowsInWords(earlier)+t.namesOf(earlier)+" "+isOrAre(len(earlier))
	if today != nil {
		t.report(model.Error, t.sheet.Name, ref, "under %s, %s dated before the mission date, %s. %s", heading.Quoted(), rows, t.calendar.dateOf(0), cure)
	} else {
		t.report(model.Warning, t.sheet.Name, ref, "the column %s is not read, so %s planned for %s in spite of it. %s", heading.Quoted(), rows, t.calendar.dateOf(0), cure)
	}
	return false
}
