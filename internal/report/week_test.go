package report_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
)

func sheetCalled(t *testing.T, packet *layout.Packet, name string) *layout.Sheet {
	t.Helper()
	return packet.Sheets[slices.IndexFunc(packet.Sheets, func(s *layout.Sheet) bool { return s.Name == name })]
}

// spillAll returns the plan with nothing flown.
func spillAll(day *model.Day) (plan model.Plan) {
	for _, amr := range day.AMRs {
		plan.Spill = append(plan.Spill, model.Spill{AMR: amr.ID, Reason: "no room was found for it beside the others"})
	}
	return plan
}

func TestFiveAlternativesShareOnePage(t *testing.T) {
	in := reporttest.Field(1, 10, 16)
	for column := range 5 {
		edition := *in.Edition
		edition.Alternative = &model.Alternative{
			Column: column, Name: "One team in reserve", Aim: "Holds back THUNDERBOLT 21 from 1130 on, the team that costs least to spare.",
			Notes: []string{"No plan was found that flies the same AMRs as Most value with shorter rides."},
		}
		edition.Plan.Spill = spillAll(in.Day).Spill[:[]int{5, 6, 10, 20, len(in.Day.AMRs)}[column]]
		in.Alternatives = append(in.Alternatives, edition)
	}
	packet := report.Build(in)
	checkFit(t, packet)
	if sheet := sheetCalled(t, packet, "Alternatives"); len(sheet.Breaks) > 0 {
		t.Errorf("it takes %d pages", len(sheet.Breaks)+1)
	}
}

func TestAMonthsOutlookAndTotalsFit(t *testing.T) {
	in := reporttest.Field(1, 5, 8)
	outlook, totals, nothing := &model.Outlook{}, &report.Totals{}, spillAll(in.Day)
	for d := range 31 {
		day := in.Day.Clone()
		day.Settings.MissionDate.Day = 1 + d
		date := day.Settings.MissionDate
		outlook.Days = append(outlook.Days, model.OutlookDay{Day: day, Plan: &in.Edition.Plan, Unmoved: day, UnmovedPlan: &nothing})
		outlook.Moves = append(outlook.Moves, model.Move{AMR: day.AMRs[0].ID, From: date, To: date})
		line := report.Total{Name: fmt.Sprint(d, strings.Repeat(" BRIGADE SUPPORT BATTALION", 3)), Hours: 60_000}
		line.Add(&day.AMRs[0], true)
		totals.Days, totals.All = append(totals.Days, report.DayTotal{Total: line, Date: date, File: strings.Repeat(`S:\Lift`, 20)}), line
		totals.Units, totals.Teams, totals.Priorities = append(totals.Units, line), append(totals.Teams, line), append(totals.Priorities, line)
	}
	outlook.Days[0].Plan = &nothing
	checkFit(t, report.Build(report.Input{Day: in.Day, Outlook: outlook}))
	checkFit(t, report.BuildTotals(totals))
}
