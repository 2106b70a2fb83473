package report_test

import (
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
)

func TestARemarkIsSaidOnceForAllItsFlights(t *testing.T) {
	in := reporttest.Morning()
	in.Day.AMRs[1].Legs[0].Remarks = "Two dogs"
	shows(t, in, "Route Team 1", "1|0700|", "►|1-21 IN: Bring rucks. ► 65 BEB (flights 1–3): Two dogs.\n2|0730|")
	if got := strings.Count(textOf(sheetOf(t, in, "Route Team 1")), "Two dogs"); got != 1 {
		t.Errorf("the remark is there %d times", got)
	}

	in.Edition.Plan.Now = new(daytest.At(900))
	shows(t, in, "Route Team 1", "(flights 1–3)", "Replanned at 0900", "3|1000|", "►|65 BEB: Two dogs.")
}

func TestRemarksReachTheCrewsOfAllLegs(t *testing.T) {
	day := reporttest.Morning().Day
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	out, back := &day.AMRs[1].Legs[0], &day.AMRs[1].Legs[1]
	out.Remarks, back.FliesAlone, back.LatestDeparture = "Two dogs", true, new(back.Window.From)
	in := reporttest.Planned(day,
		reporttest.Start("Team 1", "Alpha", 700).Fly("Charlie", 30, group("R2", 1, 5)),
		reporttest.Start("Team 2", "Charlie", 1000).Fly("Alpha", 30, group("R2", 2, 5)))
	shows(t, in, "Route Team 2", "►|65 BEB: FIXED TAKE-OFF 1000. FLIES ALONE. Two dogs.\n")

	back.Remarks = "With a crate"
	shows(t, in, "Route Team 1", "►|65 BEB: Two dogs. Leg 2: With a crate.\n")
}

func TestACardGivesDistanceAndCourse(t *testing.T) {
	in := placed(reporttest.Morning())
	in.Day.Teams[0].Remarks = "Tails 412 and 587"
	shows(t, in, "Route Team 1", "Tails 412 and 587", "|090°T~30|", "|270°T~60|", "Courses are true (T)")
	in.Day.Settings.MagneticVariation = new(model.Degrees(12))
	shows(t, in, "Route Team 1", "|078°M~30|", "Courses are magnetic (M)")
}
