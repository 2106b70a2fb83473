package report_test

import (
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
)

// checkFit fails if text would be clipped, or a page overfull or empty.
func checkFit(t *testing.T, packet *layout.Packet) {
	t.Helper()
	for _, sheet := range packet.Sheets {
		paper, scale := sheet.Paper, layout.Points(sheet.Scale)
		if width := sheet.Width(0, len(sheet.Widths)) * scale; !(width > 0 && width <= paper.Width-2*paper.Side+0.01) {
			t.Fatalf("%s is %v wide", sheet.Name, width)
		}
		starts := slices.Concat([]int{sheet.Repeated}, sheet.Breaks, []int{len(sheet.Rows)})
		for page := range len(starts) - 1 {
			var height layout.Points
			for _, row := range slices.Concat(sheet.Rows[:sheet.Repeated], sheet.Rows[starts[page]:starts[page+1]]) {
				height += row.Height * scale
				checkRow(t, sheet, row)
			}
			if height > paper.Height-paper.Top-paper.Bottom {
				t.Errorf("page %d of %s is overfull", page+1, sheet.Name)
			}
			if !slices.ContainsFunc(sheet.Rows[starts[page]:starts[page+1]], func(r layout.Row) bool { return len(r.Cells) > 0 }) {
				t.Errorf("page %d of %s is empty", page+1, sheet.Name)
			}
		}
	}
}

func checkRow(t *testing.T, sheet *layout.Sheet, row layout.Row) {
	t.Helper()
	if row.Height <= 0 {
		t.Fatalf("%s has a row %v tall", sheet.Name, row.Height)
	}
	column := 0
	for _, cell := range row.Cells {
		along, across := sheet.Width(column, cell.Span), row.Height
		if cell.Style.Upright {
			along, across = across, along
		}
		if height := layout.Points(len(cell.Lines)) * cell.Style.Size; height > across {
			t.Fatalf("%s: %q is %v tall, want at most %v", sheet.Name, cell.Text, height, across)
		}
		if squeezed(cell.Lines...) != squeezed(cell.Text) {
			t.Fatalf("%s: the lines are %q, want all of %q", sheet.Name, cell.Lines, cell.Text)
		}
		for part := &cell; part != nil; part = part.Under {
			// A spreadsheet prints its columns wider than it shows them, and so shrinks the sheet further.
			if size := float64(part.Style.Size) * sheet.Scale * 5.25 / 5.57; part.Text != "" && size < 7 {
				t.Fatalf("%s: %q prints at %.2f points", sheet.Name, part.Text, size)
			}
			for _, line := range part.Lines {
				if part.Style.TextWidth(line) > along {
					t.Fatalf("%s: %q is too wide", sheet.Name, line)
				}
			}
		}
		column += cell.Span
	}
}

func squeezed(lines ...string) string {
	return strings.Join(strings.Fields(strings.Join(lines, "")), "")
}

func TestEverythingFits(t *testing.T) {
	for name, in := range map[string]report.Input{
		"nothing":       reporttest.Shuttles(0, 0, ""),
		"nobody flies":  reporttest.Shuttles(2, 0, ""),
		"morning":       reporttest.Morning(),
		"a long card":   reporttest.Shuttles(1, 40, ""),
		"fifty teams":   reporttest.Shuttles(50, 6, ""),
		"200 teams":     reporttest.Shuttles(200, 2, ""),
		"long names":    reporttest.Shuttles(5, 8, "Forward Operating Base Saint-Étienne-du-Rouvray 東京 "),
		"endless names": reporttest.Shuttles(2, 3, strings.Repeat("W", 700)),
	} {
		t.Run(name, func(t *testing.T) {
			in.Day.Settings.Banner = strings.Repeat("EXERCISE ", 19)
			checkFit(t, report.Build(in))
			in.Baseline = reporttest.Morning().Edition
			checkFit(t, report.Build(in))
		})
	}
}

func TestRandomDaysFit(t *testing.T) {
	for seed := range uint64(40) {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		if plan := daytest.Best(day); plan != nil {
			in := reporttest.Planned(day)
			in.Edition.Plan = *plan
			checkFit(t, report.Build(in))
		}
	}
}

func TestTwentyFiveTeamsShareOnePageOfTimeline(t *testing.T) {
	in := reporttest.Shuttles(25, 6, "")
	in.Day.Settings.Banner = "EXERCISE"
	if breaks := sheetOf(t, in, "Timeline").Breaks; len(breaks) > 0 {
		t.Errorf("breaks = %v", breaks)
	}
}

func TestALongCardRepeatsItsHeadings(t *testing.T) {
	card := sheetOf(t, reporttest.Shuttles(1, 60, ""), "Route Team 1")
	if got := card.Rows[card.Breaks[0]].Cells[0].Text; got != "#" {
		t.Errorf("the second page begins with %q", got)
	}
}

func TestAnEndlessRemarkIsPrintedWhole(t *testing.T) {
	in := reporttest.Morning()
	in.Day.AMRs[0].Legs[0].Remarks = strings.Repeat("crate ", 3000)
	checkFit(t, report.Build(in))
	if got := strings.Count(textOf(sheetOf(t, in, "Route Team 1")), "crate"); got != 3000 {
		t.Errorf("%d words of 3000", got)
	}
}

func TestABannerThatIsCutShortIsReported(t *testing.T) {
	in := reporttest.Morning()
	in.Day.Settings.Banner = strings.Repeat("A&", 70)
	shows(t, in, "Problems", "the Banner is too long")
}
