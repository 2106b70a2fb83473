package xlsx

import "liftplan/model"

// Edits warns of each result sheet that someone has typed on, since that changes nothing in the plan.
// For a team or a take-off that was changed on Schedule, it says which input cells would make it so.
func (wb *Workbook) Edits() (warnings model.Problems) {
	for _, sheet := range resultSheets(wb.book) {
		if sheet.typedOn() && !sheet.HasTables() {
			problem := warning(`someone has typed on the result sheet "%s". That changes nothing in the plan, and the next run replaces the sheet. `+
				`Make changes on the input sheets, and keep notes on a sheet of your own.`, sheet.Name)
			problem.Sheet = sheet.Name
			warnings = append(warnings, problem)
		}
	}
	if warnings == nil {
		return nil
	}
	return append(warnings, wb.retypedSchedule()...)
}

func (wb *Workbook) retypedSchedule() model.Problems {
	schedule, ok := wb.resultSheet(scheduleRole)
	shown := wb.history.Latest()
	if !ok || shown == nil || !schedule.typedOn() {
		return nil
	}
	in := wb.Read()
	if in.Day != nil && in.Day.Settings.MissionDate != shown.MissionDate {
		return nil
	}
	return in.reading.Retyped(wb.data, schedule.Name, &shown.Plan)
}
