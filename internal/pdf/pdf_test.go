package pdf_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"liftplan/internal/pdf"
	"liftplan/internal/report"
	"liftplan/internal/report/reporttest"
)

func write(t testing.TB, in report.Input) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := pdf.Write(&file, report.Build(in)); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestEveryPageHasItsTitleBannerAndVersion(t *testing.T) {
	in := reporttest.Morning()
	in.Day.Settings.Banner = `R&D (EXERCISE) \ {nb}`
	in.Baseline = reporttest.Morning().Edition
	titles := []string{"Lift plan summary", "Changes since version 3", "Timeline", "Schedule", "Team 1", "Spill"}
	pages := reporttest.PDFPages(t, write(t, in))
	if len(pages) != len(titles) {
		t.Fatalf("%d pages", len(pages))
	}
	for i, page := range pages {
		if !strings.HasPrefix(page, titles[i]) {
			t.Errorf("page %d does not begin with %q:\n%s", i+1, titles[i], page)
		}
		if got := strings.Count(page, in.Day.Settings.Banner); got != 2 {
			t.Errorf("page %d has the banner %d times, want 2", i+1, got)
		}
		if want := "Version 3 (draft) · 15 MAR 2027 · page 1 of 1"; !strings.Contains(page, want) {
			t.Errorf("page %d lacks %q:\n%s", i+1, want, page)
		}
	}
}

func TestALongScheduleRepeatsItsHeadingsAndLosesNoRow(t *testing.T) {
	rows, pages := 0, 0
	for _, page := range reporttest.PDFPages(t, write(t, reporttest.Shuttles(15, 10, ""))) {
		if strings.HasPrefix(page, "Schedule\n") && strings.Contains(page, "\nPriority\n") {
			rows, pages = rows+strings.Count(page, "1-21 IN"), pages+1
		}
	}
	if rows != 150 {
		t.Errorf("%d rows stand under headings, want 150", rows)
	}
	if pages < 2 {
		t.Errorf("%d pages, want at least 2", pages)
	}
}

func TestCharacters(t *testing.T) {
	in := reporttest.Morning()
	in.Day.AMRs[0].Legs[0].Remarks = "Việt Łódź Ζεύς Київ e\u0301"
	text := strings.Join(reporttest.PDFPages(t, write(t, in)), "")
	if want := "Việt Łódź Ζεύς Київ é"; !strings.Contains(text, want) {
		t.Errorf("the pages lack %q:\n%s", want, text)
	}
	if strings.Contains(text, "□") {
		t.Errorf("a character is not printed:\n%s", text)
	}
	if warnings := pdf.Warnings(report.Build(in)); warnings != nil {
		t.Errorf("warnings = %q", warnings)
	}

	in.Day.AMRs[0].Legs[0].Remarks = "to 東京 🚁"
	text = strings.Join(reporttest.PDFPages(t, write(t, in)), "")
	if want := "to □□ □"; !strings.Contains(text, want) {
		t.Errorf("the pages lack %q:\n%s", want, text)
	}
	if got := strings.Count(text, "cannot print"); got != 1 {
		t.Errorf("%d pages say that they cannot print a character, want 1", got)
	}
	warnings := pdf.Warnings(report.Build(in))
	if len(warnings) != 1 {
		t.Fatalf("warnings = %q, want one", warnings)
	}
	if want := "東 京 🚁"; !strings.Contains(warnings[0], want) {
		t.Errorf("the warning is %q, want %q in it", warnings[0], want)
	}
}

func TestPicturesAndCharts(t *testing.T) {
	var file bytes.Buffer
	if err := pdf.Write(&file, reporttest.Graphics()); err != nil {
		t.Fatal(err)
	}
	page := reporttest.PDFPages(t, file.Bytes())[0]
	// The tallest bar is 41.5 side by side, and 50.5 stacked.
	for _, want := range []string{"AMRs & more\nFlown\nSpilled\nMon 15 MAR\n", "\n0\n10\n20\n30\n40\n50\n", "\n0\n20\n40\n60\n"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q:\n%s", want, page)
		}
	}
	if !bytes.Contains(file.Bytes(), []byte("/Subtype /Image\n/Width 40\n/Height 90")) {
		t.Error("the picture is missing")
	}
}

func TestSamePacketSameBytes(t *testing.T) {
	first := write(t, reporttest.Morning())
	write(t, reporttest.Shuttles(1, 1, "Київ "))
	if !bytes.Equal(first, write(t, reporttest.Morning())) {
		t.Error("the files differ")
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestAFailedWriteIsReported(t *testing.T) {
	if err := pdf.Write(fullDisk{}, report.Build(reporttest.Morning())); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("err = %v", err)
	}
}

func BenchmarkWrite(b *testing.B) {
	for name, teams := range map[string]int{"30 legs": 5, "300 legs": 50} {
		b.Run(name, func(b *testing.B) {
			in := reporttest.Shuttles(teams, 6, "")
			for b.Loop() {
				write(b, in)
			}
		})
	}
}
