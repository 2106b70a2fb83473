package app

import (
	"math/rand/v2"
	"slices"
	"testing"

	"liftplan/model"
	"liftplan/solve"
	"liftplan/templates"
	"liftplan/xlsx"
)

// deleteRow deletes a random leg or AMR. The legs that are left are numbered by their order, as without a Leg column.
func deleteRow(day *model.Day, random *rand.Rand) {
	at := random.IntN(len(day.AMRs))
	amr := &day.AMRs[at]
	if len(amr.Legs) == 1 || random.IntN(3) == 0 {
		day.AMRs = slices.Delete(day.AMRs, at, at+1)
		return
	}
	leg := random.IntN(len(amr.Legs))
	amr.Legs = slices.Delete(amr.Legs, leg, leg+1)
	for i := range amr.Legs {
		amr.Legs[i].Number = i + 1
	}
}

// Through a day of deleted rows and replans, what was flown stays flown, and a replan with no edit changes nothing.
func TestADayOfReplans(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		day, err := templates.RandomExample("valleys", 10, seed)
		if err != nil {
			t.Fatal(err)
		}
		var history model.History
		replan := func() *model.Edition {
			r := run{outcome: &Outcome{}, src: &source{Input: &xlsx.Input{Day: day}, history: history},
				Request: Request{Replan: true, Options: solve.Options{Method: solve.Search, Effort: 0.05, SkipRemedies: true}}}
			results, err := r.plan(t.Context())
			if err == nil {
				err = model.Check(results.Day, &results.Edition.Plan)
			}
			if published := history.Latest(); err == nil && published != nil {
				err = model.CheckPast(&published.Plan, &results.Edition.Plan, *day.Settings.Now)
			}
			if err != nil {
				t.Fatalf("seed %d at %v: %v", seed, day.Settings.Now, err)
			}
			history = results.History
			return results.Edition
		}
		replan()
		for now := model.Time(7 * 60); now < 22*60 && len(day.AMRs) > 1; {
			now += model.Time(random.IntN(300))
			day = day.Clone()
			day.Settings.Now = new(now)
			deleteRow(day, random)
			if edited, again := replan(), replan(); again.Version != edited.Version {
				t.Fatalf("seed %d at %v: version %d became %d with no edit", seed, now, edited.Version, again.Version)
			}
		}
	}
}
