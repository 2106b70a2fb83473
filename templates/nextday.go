package templates

import (
	"cmp"
	"slices"

	"liftplan/internal/carry"
	"liftplan/model"
)

// NextDay is the day after today, for Workbook to write: the same network, teams, priorities
// and settings, with no events and nothing issued yet. It holds only what liftplan reads:
// xlsx.Workbook.NextDay copies all that is the planner's.
//
// Of otherDays, the legs that today's workbook dated for another day, those still to come are kept,
// on their own dates. With a plan, the legs that it spilled come along too, at the same clock times,
// unless they are marked Do not fly.
func NextDay(today *model.Day, otherDays []model.AMR, carrySpillOf *model.Plan) *model.Day {
	next := today.Clone()
	next.Settings.MissionDate = model.DateOf(today.Settings.MissionDate.At(0).AddDate(0, 0, 1))
	next.Settings.IssuedVersion, next.Settings.Now = 0, nil
	next.Events = nil
	if carrySpillOf == nil {
		next.AMRs = nil
	} else {
		next.AMRs = carry.Waiting(next.AMRs, carrySpillOf)
	}
	for _, amr := range otherDays {
		if amr.Legs = stillToCome(amr.Legs, today.Settings.DayStarts); len(amr.Legs) == 0 {
			continue
		}
		if carried := next.AMR(amr.ID); carried != nil {
			carried.Legs = append(carried.Legs, amr.Legs...)
			slices.SortStableFunc(carried.Legs, func(a, b model.Leg) int { return cmp.Compare(a.Number, b.Number) })
		} else {
			next.AMRs = append(next.AMRs, amr)
		}
	}
	for _, amr := range next.AMRs {
		if len(amr.Legs) > 0 {
			// Ground time counts from the leg before, and any such leg was flown on an earlier day.
			amr.Legs[0].GroundTime = 0
		}
	}
	return next
}

// stillToCome keeps the legs dated after today, and counts their times from tomorrow.
func stillToCome(legs []model.Leg, dayStarts model.Time) []model.Leg {
	var later []model.Leg
	for _, leg := range legs {
		w := &leg.Window
		if w.From <= dayStarts && (w.Until <= dayStarts.Add(model.MinutesPerDay) || w.Until == model.OpenEnd) {
			continue
		}
		if w.From != model.OpenStart {
			w.From = w.From.Add(-model.MinutesPerDay)
		}
		if w.Until != model.OpenEnd {
			w.Until = w.Until.Add(-model.MinutesPerDay)
		}
		for _, bound := range []**model.Time{&leg.LatestDeparture, &leg.EarliestArrival} {
			if *bound != nil {
				*bound = new((*bound).Add(-model.MinutesPerDay))
			}
		}
		later = append(later, leg)
	}
	return later
}
