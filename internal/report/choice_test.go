package report_test

import (
	"strings"
	"testing"

	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
)

func TestThePlannerChoosesThePages(t *testing.T) {
	const usual = "Summary,Timeline,Map,Schedule,Route Team 1,Route Team 2,Spill"
	for _, c := range []struct{ setting, flag, want, warning string }{
		{want: usual},
		{setting: "cards; summary", want: "Summary,Route Team 1,Route Team 2"},
		{setting: "Summary", flag: "route team 2, Times used", want: "Route Team 2,Times used"},
		{setting: "Usual, By unit", want: "Summary,Timeline,Map,Schedule,By unit,Route Team 1,Route Team 2,Spill"},
		{setting: "All", want: "Summary,Timeline,Map,Schedule,By HLZ,By unit,Route Team 1,Route Team 2,Spill"},
		{setting: "Summery, Spill", want: "Spill", warning: `no page is called "Summery"`},
		{setting: "Route Team 9", want: usual, warning: `no card "Route Team 9"`},
	} {
		in := placed(reporttest.Shuttles(2, 1, ""))
		in.Day.Settings.PDFPages, in.Pages = c.setting, c.flag
		packet := report.Build(in)
		var got []string
		for _, sheet := range packet.Printed() {
			got = append(got, sheet.Name)
		}
		if got := strings.Join(got, ","); got != c.want {
			t.Errorf("setting %q, flag %q: pages = %s, want %s", c.setting, c.flag, got, c.want)
		}
		if err := report.CheckPages(c.flag); err != nil {
			t.Errorf("flag %q: %v", c.flag, err)
		}
		isCounted := strings.Contains(textOf(sheetCalled(t, packet, "Summary")), "read the Problems sheet")
		if problems := textOf(sheetCalled(t, packet, "Problems")); !strings.Contains(problems, c.warning) {
			t.Errorf("setting %q: Problems lacks %q:\n%s", c.setting, c.warning, problems)
		}
		if want := c.warning != ""; isCounted != want {
			t.Errorf("setting %q: the Summary counts warnings: %v, want %v", c.setting, isCounted, want)
		}
	}
}

func TestAFieldDaysUsualPacketIsAtMostSixteenPages(t *testing.T) {
	for seed := range uint64(3) {
		pages := 0
		for _, sheet := range report.Build(reporttest.Field(seed, 5, 12)).Printed() {
			pages += len(sheet.Breaks) + 1
		}
		if pages > 16 {
			t.Errorf("seed %d takes %d pages", seed, pages)
		}
	}
}
