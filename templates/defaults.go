package templates

import "liftplan/model"

// usualSettings are those of a new workbook.
func usualSettings(date model.Date) model.Settings {
	// Half an hour is enough for a parked crew to start up, and for a group to reach its HLZ.
	const notice model.Minutes = 30
	settings := model.DefaultSettings(date)
	settings.Notice = new(notice)
	return settings
}

// usualPriorities are those of a new workbook. A stop on the way adds about 15 minutes to a ride,
// so these limits allow a recovery and a general at most one, and routine passengers about four.
func usualPriorities() []model.Priority {
	maxDelay := map[model.Rank]model.Minutes{1: 15, 2: 30, 3: 15, 4: 30, 5: 45, 6: 45, 7: 30, 8: 60, 9: 60}
	priorities := missionPriorities()
	for i := range priorities {
		priorities[i].MaxDelay = new(maxDelay[priorities[i].Rank])
	}
	return priorities
}

// missionPriorities is the thesis's table 2.2, in tiers so that nothing outweighs a recovery.
func missionPriorities() []model.Priority {
	return []model.Priority{
		{Rank: 1, Value: 500_000 * model.Point, Tier: 1, Mission: "Downed aircraft recovery"},
		{Rank: 2, Value: 100_000 * model.Point, Tier: 2, Mission: "Emergency leave"},
		{Rank: 3, Value: 90_000 * model.Point, Tier: 2, Mission: "General officer movement"},
		{Rank: 4, Value: 6000 * model.Point, Tier: 3, Mission: "Military working dog"},
		{Rank: 5, Value: 5000 * model.Point, Tier: 3, Mission: "Critical equipment repair"},
		{Rank: 6, Value: 4000 * model.Point, Tier: 3, Mission: "Religious services"},
		{Rank: 7, Value: 3000 * model.Point, Tier: 3, Mission: "O-6 colonel or equivalent"},
		{Rank: 8, Value: 2000 * model.Point, Tier: 3, Mission: "R&R leave"},
		{Rank: 9, Value: 1000 * model.Point, Tier: 3, Mission: "Other"},
	}
}
