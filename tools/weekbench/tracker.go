package main

import (
	"fmt"
	"math/rand/v2"

	"liftplan/internal/demand"
	"liftplan/model"
	"liftplan/templates"
)

const (
	days = 7
	// mostDaysLater is how far the Latest date of an AMR that can move may be from its own day.
	mostDaysLater = 2
)

// tracker draws a week of field days on one map, as a workbook. The given percentage of its AMRs can move.
func tracker(legs, movablePercent int, seed uint64) ([]byte, error) {
	week := demand.FieldDay(legs, seed)
	week.AMRs = nil
	random := rand.New(rand.NewPCG(seed, 0))
	for d := range days {
		// Field days of one size have the same names for their HLZs, so one's requests fit another's map.
		for _, amr := range demand.FieldDay(legs, demand.DaySeed(seed, d)).AMRs {
			amr.ID = model.AMRID(fmt.Sprintf("%d%s", d+1, amr.ID))
			for i := range amr.Legs {
				window, later := &amr.Legs[i].Window, model.Minutes(d)*model.MinutesPerDay
				window.From, window.Until = window.From.Add(later), window.Until.Add(later)
			}
			if last := d + 1 + random.IntN(mostDaysLater); random.IntN(100) < movablePercent {
				amr.LatestDate = new(model.DateOf(week.Settings.MissionDate.At(0).AddDate(0, 0, last)))
			}
			week.AMRs = append(week.AMRs, amr)
		}
	}
	return templates.Workbook(week)
}
