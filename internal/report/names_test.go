package report_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
)

// checkWhole fails if a line ends inside a word, a name, or a figure with its unit, or if a spreadsheet could make it so.
func checkWhole(t *testing.T, in report.Input, packet *layout.Packet) {
	t.Helper()
	names := []string{`\d lb`, `\d pax`, `\d \(\+1\)`, `DSN \d`, `34U EE \d+ \d+`}
	for _, hlz := range in.Day.HLZs {
		names = append(names, string(hlz.Name))
	}
	for _, team := range in.Day.Teams {
		names = append(names, string(team.Name))
	}
	for _, amr := range in.Day.AMRs {
		names = append(names, string(amr.ID), amr.Legs[0].Unit)
	}
	name := regexp.MustCompile(strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), "|"))
	for _, sheet := range packet.Sheets {
		for _, row := range sheet.Rows {
			for _, cell := range row.Cells {
				if len(cell.Lines) <= 1+strings.Count(cell.Text, "\n") {
					continue
				}
				text, lines := strings.ReplaceAll(cell.Text, "\u00a0", " "), strings.Join(cell.Lines, "\n")
				found := name.FindAllString(text, -1)
				if !slices.Equal(strings.Fields(text), strings.Fields(lines)) {
					t.Errorf("%s breaks a word of %q: %q", sheet.Name, text, cell.Lines)
				}
				if got := name.FindAllString(lines, -1); !slices.Equal(got, found) {
					t.Errorf("%s keeps %q whole, want %q: %q", sheet.Name, got, found, cell.Lines)
				}
				if found != nil && cell.SheetText() != lines {
					t.Errorf("%s leaves %q for the spreadsheet to wrap", sheet.Name, cell.Text)
				}
			}
		}
	}
}

func TestLongNamesStayWholeAndReadable(t *testing.T) {
	for seed := range uint64(8) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			in := reporttest.Field(seed, 3+int(seed%3), 6+2*int(seed))
			in.Baseline = reporttest.Field(seed+100, 3, 8).Edition
			packet := report.Build(in)
			checkFit(t, packet)
			checkWhole(t, in, packet)
			for _, sheet := range packet.Sheets {
				for _, row := range sheet.Rows[sheet.Repeated:] {
					isList := sheet.Name == "Schedule" || sheet.Name == "By HLZ"
					if isList && slices.ContainsFunc(row.Cells, func(c layout.Cell) bool { return len(c.Lines) > 2 }) {
						t.Errorf("%s has a row of more than two lines", sheet.Name)
					}
				}
			}
		})
	}
}

func TestARouteOfTwentyFlightsIsOnPageOne(t *testing.T) {
	for seed := range uint64(6) {
		in := reporttest.Field(seed, 1, 20)
		if seed%2 == 1 {
			for i := range in.Day.AMRs {
				in.Day.AMRs[i].Legs[0].Remarks += strings.Repeat(" Call the battle desk before landing.", 4)
			}
		}
		packet := report.Build(in)
		checkFit(t, packet)
		checkWhole(t, in, packet)
		card := *sheetCalled(t, packet, "Route BLACKJACK 11")
		if seed%2 == 1 && !strings.Contains(textOf(&card), "Call the battle desk") {
			t.Errorf("seed %d: the remarks are lost", seed)
		}
		card.Rows = card.Rows[:card.Breaks[0]]
		page := textOf(&card)
		for i, ride := range in.Edition.Plan.Routes[0].Steps {
			hlz := in.Day.HLZ(ride.To)
			for _, want := range []string{hlz.Grid, hlz.Frequency, "\n20|"} {
				if !strings.Contains(page, want) {
					t.Fatalf("seed %d, step %d: page 1 lacks %q:\n%s", seed, i, want, page)
				}
			}
		}
	}
}
