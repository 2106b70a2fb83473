package templates

import (
	"cmp"
	"slices"

	"liftplan/model"
)

// NextDay is the day after today, for Workbook to write: the same network, teams, priorities
// and settings, with nothing issued yet.
//
// Of otherDays, the legs that today's workbook dated for another day, those still to come are kept,
// on their own dates. With a plan, the legs that it spilled come along too, at the same clock times.
func NextDay(today *model.Day, otherDays []model.AMR, carrySpillOf *model.Plan) *model.Day {
	next := today.Clone()
	next.Settings.MissionDate = model.DateOf(today.Settings.MissionDate.At(0).AddDate(0, 0, 1))
	next.Settings.IssuedVersion, next.Settings.Now = 0, nil
	if carrySpillOf == nil {
		next.AMRs = nil
	} else {
		next.AMRs = unflown(next.AMRs, carrySpillOf)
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
			// Whatever came before the first leg was flown on an earlier day.
			amr.Legs[0].GroundTime = 0
		}
	}
	return next
}

// unflown strips the AMRs of what the plan delivers. It goes by the flights and not by
// the plan's spill list, so that an AMR typed in after the plan was made comes along too.
func unflown(amrs []model.AMR, plan *model.Plan) []model.AMR {
	delivered := map[model.LiftID][]model.Lift{}
	for _, ride := range plan.Rides() {
		leg := model.LiftID{AMR: ride.AMR, Leg: ride.Leg}
		if !slices.Contains(delivered[leg], ride.Lift) {
			delivered[leg] = append(delivered[leg], ride.Lift)
		}
	}
	var left []model.AMR
	for _, amr := range amrs {
		var legs []model.Leg
		for _, leg := range amr.Legs {
			if rest, waiting := remainder(leg, delivered[model.LiftID{AMR: amr.ID, Leg: leg.Number}]); waiting {
				legs = append(legs, rest)
			}
		}
		if len(legs) > 0 || len(amr.Legs) == 0 {
			amr.Legs = legs
			left = append(left, amr)
		}
	}
	return left
}

// remainder is what is left of a leg after the given lifts. Only a split leg can be flown in part.
func remainder(leg model.Leg, flown []model.Lift) (model.Leg, bool) {
	for _, lift := range flown {
		if lift.Lift == 0 {
			return leg, false
		}
		leg.Pax, leg.Cargo = max(0, leg.Pax-lift.Pax), max(0, leg.Cargo-lift.Cargo)
	}
	return leg, len(flown) == 0 || leg.Pax > 0 || leg.Cargo > 0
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
		later = append(later, leg)
	}
	return later
}
