package report_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/internal/geography"
	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
)

// placed puts the HLZs on the equator, half a degree apart. That is 30.05 NM.
func placed(in report.Input) report.Input {
	for i := range in.Day.HLZs {
		in.Day.HLZs[i].Position = &model.Position{Longitude: model.Degrees(i) / 2}
	}
	return in
}

func picturesOf(sheet *layout.Sheet) (pictures []*layout.Picture) {
	for _, row := range sheet.Rows {
		for _, cell := range row.Cells {
			if cell.Picture != nil {
				pictures = append(pictures, cell.Picture)
			}
		}
	}
	return pictures
}

func TestNoPositionsNoMap(t *testing.T) {
	for _, sheet := range report.Build(reporttest.Morning()).Sheets {
		if sheet.Name == "Map" || sheet.Name == "Times used" {
			t.Errorf("a day without positions has the sheet %s", sheet.Name)
		}
	}
}

func TestMapShowsEachTeamInFewPages(t *testing.T) {
	for teams, pages := range map[int]int{1: 1, 3: 1, 4: 1, 5: 1, 6: 1, 12: 2} {
		for _, north := range []model.Degrees{0, 1} {
			in := placed(reporttest.Shuttles(teams, 2, ""))
			in.Day.HLZs[1].Position.Latitude = north
			sheet := sheetOf(t, in, "Map")
			var described string
			for _, picture := range picturesOf(sheet) {
				described += picture.Description
			}
			if got := len(sheet.Breaks) + 1; got != pages {
				t.Errorf("%d teams take %d pages, want %d", teams, got, pages)
			}
			if sheet.Scale < 1 {
				t.Errorf("%d teams shrink the sheet to %v, want 1", teams, sheet.Scale)
			}
			if got := strings.Count(described, "Team "); got != teams {
				t.Errorf("%d teams have a map, want %d: %s", got, teams, described)
			}
		}
	}
}

func TestLongNotesDoNotPushTheMapOntoASecondPage(t *testing.T) {
	in := placed(reporttest.Shuttles(5, 2, ""))
	for i := range 8 {
		in.Day.HLZs = append(in.Day.HLZs, model.HLZ{Name: model.HLZName(fmt.Sprint("FORWARD OPERATING BASE NUMBER ", i))})
	}
	if breaks := sheetOf(t, in, "Map").Breaks; len(breaks) > 0 {
		t.Errorf("breaks = %v", breaks)
	}
}

func TestMapSaysWhatItCannotShow(t *testing.T) {
	in := placed(reporttest.Morning())
	in.Day.HLZ("Charlie").Position = nil
	in.Day.HLZs = append(in.Day.HLZs, model.HLZ{Name: "평택", Position: &model.Position{Latitude: 1}})
	text := strings.Join(reporttest.Texts(sheetOf(t, in, "Map")), "\n")
	for _, want := range []string{"no position: Charlie.", "#1 is 평택."} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
}

func TestMapIgnoresTheOrderOfRows(t *testing.T) {
	in := placed(reporttest.Morning())
	before := picturesOf(sheetOf(t, in, "Map"))
	slices.Reverse(in.Day.HLZs)
	if !slices.EqualFunc(before, picturesOf(sheetOf(t, in, "Map")), func(a, b *layout.Picture) bool { return bytes.Equal(a.PNG, b.PNG) }) {
		t.Error("the pictures differ")
	}
}

// tableOf gives the rows of a plain table from its headings on. A * marks a shaded cell below them.
func tableOf(sheet *layout.Sheet) (rows []string) {
	for i, row := range sheet.Rows[sheet.Repeated-1:] {
		var cells []string
		for _, cell := range row.Cells {
			if i > 0 && cell.Style.Fill != "" {
				cell.Text += "*"
			}
			cells = append(cells, cell.Text)
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return rows
}

func TestTimesUsed(t *testing.T) {
	in := placed(reporttest.Morning())
	day := in.Day
	day.Settings.LandingAllowance, day.FlightTimes = 4, model.Matrix{{From: "Alpha", To: "Bravo"}: 25}
	day.Teams[0].Aircraft, day.Teams[0].Speed = "UH-60", 120
	day.Teams = append(day.Teams, model.Team{Name: "Team 2", Aircraft: "CH-47", Speed: 150})
	day.HLZ("Charlie").Aircraft = model.ListAircraft("UH-60")
	geography.WorkOutTimes(day, nil, nil)
	want := []string{
		"From|To|Distance (NM)|Course|CH-47 at 150 kt (min)|UH-60 at 120 kt (min)|Source|Flights",
		"Alpha|Bravo|30.1|090°T|25 / X*|25 / X*|typed|1",
		"Alpha|Charlie|60.1|090°T|may not land|35|grids|1",
		"Bravo|Charlie|30.1|090°T|may not land|20|grids|1",
	}
	if diff := cmp.Diff(want, tableOf(sheetOf(t, in, "Times used"))); diff != "" {
		t.Error(diff)
	}

	for i := range 30 {
		day.HLZs = append(day.HLZs, model.HLZ{Name: model.HLZName(fmt.Sprint("Spare ", i))})
	}
	if diff := cmp.Diff(want, tableOf(sheetOf(t, in, "Times used"))); diff != "" {
		t.Errorf("among many HLZs, only the day's pairs are listed:\n%s", diff)
	}
}
