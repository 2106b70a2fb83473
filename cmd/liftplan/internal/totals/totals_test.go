package totals

import (
	"strings"
	"testing"
	"time"

	"liftplan/internal/daytest"
	"liftplan/internal/report"
	"liftplan/model"
	"liftplan/solve"
)

// workbook has two units on one flight, one of them for a second flight too, and a group that is too large.
func workbook(t *testing.T, file string, madeAt int) Workbook {
	leg := func(unit string, to model.HLZName, pax int) model.Leg {
		leg := daytest.Leg(daytest.Alpha, to, 800, 900, pax)
		leg.Unit, leg.Cargo = unit, 100
		return leg
	}
	day := daytest.Paper(
		daytest.AMR("NEAR", 1, leg("A Co", daytest.Bravo, 4)), daytest.AMR("FAR", 2, leg("B Co", daytest.Charlie, 3)),
		daytest.AMR("BIG", 2, leg("b co", daytest.Bravo, 40)),
	)
	plan, err := solve.Solve(t.Context(), day, solve.Options{Method: solve.Search})
	if err != nil {
		t.Fatal(err)
	}
	// As in the first release, the edition does not remember BIG.
	edition := model.NewEdition(day, plan)
	edition.Inputs, edition.MadeAt = day.Fingerprint(), time.Unix(int64(madeAt), 0)
	return Workbook{File: file, Day: day, History: model.History{}.Add(edition)}
}

func TestLinesAddUpToTheTotal(t *testing.T) {
	totals, warnings := Sum([]Workbook{workbook(t, "mon.xlsx", 0)})
	// Three turns, and flights of 20, 20 and 30 minutes.
	if got, want := totals.Headline(), "In 1 day, 2 of 3 AMRs were flown (67%): 7 pax and 200 lb of cargo, in 1:40 flight hours."; got != want || warnings != nil {
		t.Errorf("got %q with %v", got, warnings)
	}
	if b := totals.Units[1]; len(totals.Units) != 2 || b.AMRs != (report.Count{Requested: 2, Flown: 1}) || b.Pax.Requested != 43 || b.Hours != 71 {
		t.Errorf("units %+v", totals.Units)
	}
	for _, lines := range [][]report.Total{totals.Teams, totals.Units, totals.Priorities} {
		var hours model.Minutes
		pax := 0
		for _, line := range lines {
			hours, pax = hours+line.Hours, pax+line.Pax.Flown
		}
		if hours != totals.All.Hours || pax != totals.All.Pax.Flown {
			t.Errorf("%+v do not add up to %+v", lines, totals.All)
		}
	}
}

func TestADateCountsOnce(t *testing.T) {
	early, late := workbook(t, "early.xlsx", 0), workbook(t, "late.xlsx", 60)
	for _, want := range []string{"late.xlsx", "early.xlsx"} {
		for _, workbooks := range [][]Workbook{{early, late}, {late, early}} {
			totals, warnings := Sum(workbooks)
			if totals.All.AMRs.Requested != 3 || totals.Days[0].File != want || len(warnings) != 1 || strings.HasPrefix(warnings[0], want) {
				t.Errorf("counted %+v with %v, want %s", totals.Days, warnings, want)
			}
		}
		// The issued plan counts, although the workbook has not been planned since its version was typed.
		early.Day.Settings.IssuedVersion = 1
	}
}

func TestAPlanThatIsOutOfDateIsCountedWithAWarning(t *testing.T) {
	edited := workbook(t, "mon.xlsx", 0)
	edited.Day.AMRs[0].Legs[0].Pax++
	if totals, warnings := Sum([]Workbook{edited}); totals.All.Pax.Flown != 7 || len(warnings) != 1 || !strings.Contains(warnings[0], "has been edited") {
		t.Errorf("%d pax with %v", totals.All.Pax.Flown, warnings)
	}
}
