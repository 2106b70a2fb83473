package draw

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
	"liftplan/model"
)

func drawn(t *testing.T, packet *layout.Packet, options Options) (*Book, *excelize.File) {
	t.Helper()
	book, err := Packet(packet, options)
	if err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(bytes.NewReader(book.Data))
	if err != nil {
		t.Fatal(err)
	}
	return book, file
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Reading a cell applies its number format, so this also shows that each figure appears as the PDF prints it.
func TestSheetsShowThePacketsText(t *testing.T) {
	in := reporttest.Morning()
	in.Day.Settings.UTCOffset = new(model.Minutes(480))
	in.Day.AMRs[0].Legs[0].Remarks = "=1+1"
	in.Day.AMRs[0].Legs[0].POC = `<a href="x">&amp; _x0041_ ` + "\x01\uffff"
	packet := report.Build(in)
	for _, date1904 := range []bool{false, true} {
		book, file := drawn(t, packet, Options{Date1904: date1904})
		for i, sheet := range packet.Sheets {
			empty := func(text string) bool { return text == "" }
			got := slices.DeleteFunc(slices.Concat(must(file.GetRows(book.Sheets[i].Name))...), empty)
			if want := reporttest.Texts(sheet); !slices.Equal(got, want) {
				t.Errorf("%s:\n%s", sheet.Name, cmp.Diff(want, got))
			}
		}
		if bytes.Contains(book.Data, []byte("<f>")) {
			t.Error("text became a formula")
		}
	}
}

func TestAFigureUnderAnotherStaysInItsColumn(t *testing.T) {
	_, file := drawn(t, report.Build(reporttest.Field(1, 1, 4)), Options{})
	for _, name := range []string{"Timeline", "Route BLACKJACK 11"} {
		rows, pairs := must(file.GetRows(name)), 0
		for r, row := range rows {
			for c, text := range row {
				if zulu, err := time.Parse("1504Z", text); err == nil {
					if pairs++; !strings.HasPrefix(rows[r-1][c], zulu.Add(2*time.Hour).Format("1504")) {
						t.Errorf("%s has %s under %q", name, text, rows[r-1][c])
					}
				}
			}
		}
		if pairs == 0 {
			t.Errorf("%s has no Zulu times", name)
		}
	}
}

func TestPicturesAndCharts(t *testing.T) {
	book, file := drawn(t, reporttest.Graphics(), Options{})
	pictures := must(file.GetPictures("Graphics", "B2"))
	if len(pictures) != 1 {
		t.Fatalf("%d pictures, want 1", len(pictures))
	}
	if got, want := pictures[0].Format.AltText, "A black box"; got != want {
		t.Errorf("the picture is described as %q, want %q", got, want)
	}
	if height := must(file.GetRowHeight("Graphics", 2)) + must(file.GetRowHeight("Graphics", 3)); height != 450 {
		t.Errorf("the picture's rows are %v tall", height)
	}
	for want, count := range map[string]int{"<v>41.5</v>": 2, "<v>=1+1</v>": 4, `<grouping val="stacked"`: 1, "<f>": 0} {
		if got := bytes.Count(book.Data, []byte(want)); got != count {
			t.Errorf("%s stands %d times, want %d", want, got, count)
		}
	}
}

func TestTimesAreDatesInTheWorkbooksSystem(t *testing.T) {
	for date1904, want := range map[bool]string{false: "46461.29166", true: "44999.29166"} {
		_, file := drawn(t, report.Build(reporttest.Morning()), Options{Date1904: date1904})
		if got := must(file.GetCellValue("Schedule", "G5", excelize.Options{RawCellValue: true})); !strings.HasPrefix(got, want) {
			t.Errorf("0700 on 15 March 2027 is %s, want %s", got, want)
		}
	}
}

func TestEverySheetIsSetToPrint(t *testing.T) {
	in := reporttest.Shuttles(1, 2, "O'Neil & ")
	in.Day.Settings.Banner = "1 R&D &P"
	book, file := drawn(t, report.Build(in), Options{})
	for _, sheet := range book.Sheets {
		name := sheet.Name
		if !*must(file.GetSheetProps(name)).FitToPage {
			t.Errorf("%s is not set to fit its pages", name)
		}
		if got := *must(file.GetPageLayout(name)).FitToWidth; got != 1 {
			t.Errorf("%s is %d pages wide, want 1", name, got)
		}
		const banner = `Bold"1 R&&D &&P`
		margins := must(file.GetHeaderFooter(name))
		if !strings.HasSuffix(margins.OddHeader, banner) {
			t.Errorf("%s has the header %q, want it to end with %q", name, margins.OddHeader, banner)
		}
		if !strings.HasSuffix(margins.OddFooter, banner) {
			t.Errorf("%s has the footer %q, want it to end with %q", name, margins.OddFooter, banner)
		}
		if want := "Version 3 (draft)"; !strings.Contains(margins.OddFooter, want) {
			t.Errorf("%s has the footer %q, want %q in it", name, margins.OddFooter, want)
		}
		if !slices.ContainsFunc(file.GetDefinedName(), func(d excelize.DefinedName) bool {
			return d.Name == "_xlnm.Print_Titles" && strings.HasPrefix(d.RefersTo, "'"+strings.ReplaceAll(name, "'", "''")+"'!$1:")
		}) {
			t.Errorf("%s repeats no rows", name)
		}
		if got := must(file.GetCellValue(name, StatusCell)); got != "" {
			t.Errorf("the status cell of %s holds %q, want nothing", name, got)
		}
		if must(file.GetCellStyle(name, StatusCell)) == 0 {
			t.Errorf("the status cell of %s has no style", name)
		}
	}
	if !bytes.Contains(book.Data, []byte(`<autoFilter ref="$A$4:$M$6"`)) {
		t.Error("the schedule has no filter")
	}
}

func TestTheFooterOfAShrunkSheetIsStillReadable(t *testing.T) {
	packet := report.Build(reporttest.Field(1, 1, 20))
	book, file := drawn(t, packet, Options{})
	for i, sheet := range packet.Sheets {
		var size int
		must(fmt.Sscanf(must(file.GetHeaderFooter(book.Sheets[i].Name)).OddFooter, "&C&%d", &size))
		if printed := float64(size) * sheet.Scale; printed < 7.5 || printed > 8.5 {
			t.Errorf("the footer of %s prints at %.1f points, want 7.5 to 8.5", sheet.Name, printed)
		}
	}
}

func TestTheLongestBannerFitsAFooter(t *testing.T) {
	for _, letter := range []string{"W", "&", "🚁"} {
		in := reporttest.Morning()
		in.Day.Settings.Banner, in.Edition.Version, in.Day.Settings.IssuedVersion = strings.Repeat(letter, 300), 99999, 99999
		_, file := drawn(t, report.Build(in), Options{})
		if length := len(utf16.Encode([]rune(must(file.GetHeaderFooter("Summary")).OddFooter))); length > 255 {
			t.Errorf("the footer has %d characters", length)
		}
	}
}

func TestAProblemLinksToItsCell(t *testing.T) {
	_, file := drawn(t, report.Build(report.Input{Problems: model.Problems{
		{Severity: model.Error, Sheet: "Flight Times O'Neil", Cell: "D3", Message: "wrong"},
		{Severity: model.Error, Sheet: "Teams", Message: "the sheet is missing"},
	}}), Options{})
	for cell, want := range map[string]string{"C5": "'Flight Times O''Neil'!D3", "C6": ""} {
		_, got, err := file.GetCellHyperLink("Problems", cell)
		if err != nil {
			t.Fatal(err)
		}
		if got != want {
			t.Errorf("%s links to %q, want %q", cell, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	cases := [][2]string{
		{"Summary", "Summary (liftplan)"},
		{"Route A&B/1", "Route A&B-1 (2)"},
		{"Route A&B-1", "Route A&B-1"},
		{"Route 'Hawk'", "Route 'Hawk"},
		{"Route Assault Helicopter Company Team 1", "Route Assault Helicopt…y Team 1"},
	}
	var sheets []*layout.Sheet
	for _, c := range cases {
		sheets = append(sheets, &layout.Sheet{Name: c[0]})
	}
	for i, got := range nameSheets(sheets, func(name string) bool { return strings.EqualFold(name, "SUMMARY") }) {
		if got.Wanted != cases[i][0] {
			t.Errorf("sheet %d wanted the name %s, want %s", i, got.Wanted, cases[i][0])
		}
		if got.Name != cases[i][1] {
			t.Errorf("%s is called %s, want %s", got.Wanted, got.Name, cases[i][1])
		}
	}
}

func TestAnyTeamsGetLegalDistinctNames(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var sheets []*layout.Sheet
		for _, team := range rapid.SliceOfN(rapid.StringOfN(rapid.SampledFrom([]rune("aA/[' \n🚁")), 0, 40, -1), 1, 5).Draw(t, "teams") {
			sheets = append(sheets, &layout.Sheet{Name: "Route " + team})
		}
		file := excelize.NewFile()
		for i, sheet := range nameSheets(sheets, nil) {
			index, err := file.NewSheet(sheet.Name)
			if err != nil {
				t.Fatalf("%q: %v", sheet.Name, err)
			}
			if index != i+1 {
				t.Fatalf("%q is sheet %d, want %d", sheet.Name, index, i+1)
			}
		}
	})
}

func BenchmarkBuildAndDraw(b *testing.B) {
	for name, teams := range map[string]int{"30 legs": 5, "300 legs": 50} {
		b.Run(name, func(b *testing.B) {
			in := reporttest.Shuttles(teams, 6, "")
			for b.Loop() {
				must(Packet(report.Build(in), Options{}))
			}
		})
	}
}
