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
	if got, want := totals.Headline(), "In 1 day, 2 of 3 AMRs were flown (67%): 7 pax and 200 lb of cargo, in 1:40 flight hours."; got != want {
		t.Errorf("the headline is %q, want %q", got, want)
	}
	if warnings != nil {
		t.Errorf("warnings = %q, want none", warnings)
	}
	if len(totals.Units) != 2 {
		t.Fatalf("units = %+v, want 2", totals.Units)
	}
	unit := totals.Units[1]
	if want := (report.Count{Requested: 2, Flown: 1}); unit.AMRs != want {
		t.Errorf("%s has the AMRs %+v, want %+v", unit.Name, unit.AMRs, want)
	}
	if unit.Pax.Requested != 43 {
		t.Errorf("%s requested %d pax, want 43", unit.Name, unit.Pax.Requested)
	}
	if unit.Hours != 71 {
		t.Errorf("%s has %d minutes, want 71", unit.Name, unit.Hours)
	}
	for _, lines := range [][]report.Total{totals.Teams, totals.Units, totals.Priorities} {
		var hours model.Minutes
		pax := 0
		for _, line := range lines {
			hours, pax = hours+line.Hours, pax+line.Pax.Flown
		}
		if hours != totals.All.Hours {
			t.Errorf("%+v add up to %d minutes, want %d", lines, hours, totals.All.Hours)
		}
		if pax != totals.All.Pax.Flown {
			t.Errorf("%+v add up to %d pax, want %d", lines, pax, totals.All.Pax.Flown)
		}
	}
}

func TestADateCountsOnce(t *testing.T) {
	early, late := workbook(t, "early.xlsx", 0), workbook(t, "late.xlsx", 60)
	for _, want := range []string{"late.xlsx", "early.xlsx"} {
		for _, workbooks := range [][]Workbook{{early, late}, {late, early}} {
			totals, warnings := Sum(workbooks)
			if got := totals.All.AMRs.Requested; got != 3 {
				t.Errorf("%d AMRs are counted, want the 3 of one workbook", got)
			}
			if got := totals.Days[0].File; got != want {
				t.Errorf("%s is counted, want %s", got, want)
			}
			if len(warnings) != 1 {
				t.Fatalf("warnings = %q, want one", warnings)
			}
			if strings.HasPrefix(warnings[0], want) {
				t.Errorf("the warning is %q, want it to be about the workbook that is passed over", warnings[0])
			}
		}
		// The issued plan counts, although the workbook has not been planned since its version was typed.
		early.Day.Settings.IssuedVersion = 1
	}
}

func TestAPlanThatIsOutOfDateIsCountedWithAWarning(t *testing.T) {
	edited := workbook(t, "mon.xlsx", 0)
	edited.Day.AMRs[0].Legs[0].Pax++
	totals, warnings := Sum([]Workbook{edited})
	if got := totals.All.Pax.Flown; got != 7 {
		t.Errorf("%d pax are flown, want the plan's 7", got)
	}
	if len(warnings) != 1 {
		t.Fatalf("warnings = %q, want one", warnings)
	}
	if want := "has been edited"; !strings.Contains(warnings[0], want) {
		t.Errorf("the warning is %q, want %q in it", warnings[0], want)
	}
}
