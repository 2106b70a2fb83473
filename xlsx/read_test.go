package xlsx_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/templates"
	"liftplan/xlsx"
)

func readInput(t testing.TB, path string) *xlsx.Input {
	t.Helper()
	workbook, err := xlsx.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return workbook.Read()
}

func writeDay(t testing.TB, day *model.Day) string {
	t.Helper()
	data, err := templates.Workbook(day)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "day.xlsx")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

var inAnyOrder = cmp.Options{
	cmpopts.EquateEmpty(),
	cmpopts.SortSlices(func(a, b model.HLZ) bool { return a.Name < b.Name }),
	cmpopts.SortSlices(func(a, b model.Team) bool { return a.Name < b.Name }),
	cmpopts.SortSlices(func(a, b model.AMR) bool { return a.ID < b.ID }),
	cmpopts.SortSlices(func(a, b model.TeamName) bool { return a < b }),
	cmpopts.SortSlices(func(a, b model.Rank) bool { return a < b }),
}

func TestEveryWayOfTypingGivesTheTidyDay(t *testing.T) {
	tidy := readInput(t, "testdata/typed/tidy.xlsx")
	if len(tidy.Problems) > 0 {
		t.Fatal(tidy.Problems)
	}
	want := model.Leg{Number: 2, From: "Juliet", To: "Bravo", Window: model.Window{From: 20 * 60, Until: 24*60 + 20}, Pax: 15}
	if diff := cmp.Diff(want, tidy.Day.AMR("A107").Legs[1]); diff != "" {
		t.Fatal(diff)
	}
	paths, _ := filepath.Glob("testdata/typed/*.xlsx")
	for _, path := range paths {
		in := readInput(t, path)
		if diff := cmp.Diff(tidy.Day, in.Day, inAnyOrder); diff != "" {
			t.Errorf("%s: %v\n%s", path, in.Problems, diff)
		}
	}
}

func TestEachMistakeIsOneErrorAtItsCell(t *testing.T) {
	table, err := os.ReadFile("testdata/wrong/expected.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		file, sheet := fields[0], fields[2]
		cell, _, _ := strings.Cut(fields[3], "|")
		in := readInput(t, filepath.Join("testdata/wrong", file))
		if in.Day != nil {
			t.Errorf("%s gives a day, want none", file)
		}
		if len(in.Problems) != 1 {
			t.Errorf("%s: got the problems %+v, want one", file, []model.Problem(in.Problems))
			continue
		}
		p := in.Problems[0]
		if p.Severity != model.Error {
			t.Errorf("%s: got a %s, want an error: %s", file, p.Severity, p.Message)
		}
		if got, want := p.Sheet+"!"+p.Cell, sheet+"!"+cell; got != want {
			t.Errorf("%s: the problem is at %s, want %s: %s", file, got, want, p.Message)
		}
	}
}

func TestADayWrittenIntoTheTemplateReadsBack(t *testing.T) {
	days := map[string]*model.Day{}
	for _, name := range templates.ExampleNames() {
		day, err := templates.Example(name)
		if err != nil {
			t.Fatal(err)
		}
		days[name] = day
	}
	for seed := range uint64(12) {
		days[fmt.Sprint("seed ", seed)] = daytest.Random(seed, daytest.SomeColumns(seed)...)
	}
	for name, day := range days {
		in := readInput(t, writeDay(t, day))
		if diff := cmp.Diff(day, in.Day, inAnyOrder); diff != "" {
			t.Errorf("%s: %v\n%s", name, in.Problems, diff)
		}
	}
}

func TestLocateAndParseTime(t *testing.T) {
	in := readInput(t, "testdata/typed/title-rows.xlsx")
	for want, about := range map[string]model.Subject{
		"AMRs!H9":         {AMR: "A104", Leg: 2, Heading: "Latest arrival"},
		"AMRs!B8":         {AMR: "A104", Heading: "Decision"}, // There is no such column.
		"Teams!E6":        {Team: "Team 2", Heading: "Home"},
		"HLZs!B6":         {HLZ: "Bravo"},
		"Priorities!C5":   {Priority: 1, Heading: "Value"},
		"Settings!C7":     {Heading: "Period (min)"},
		"Settings!":       {Heading: "Now"},
		"Flight Times!C6": {Hop: model.Hop{From: "Bravo", To: "Alpha"}},
		"!":               {},
	} {
		if got := in.Locate(model.Problems{{About: about}})[0]; got.Sheet+"!"+got.Cell != want {
			t.Errorf("%+v is at %s!%s, want %s", about, got.Sheet, got.Cell, want)
		}
	}
	for text, want := range map[string]model.Time{"1130": 690, "0100": 1500, "150100LMAR27": 60} {
		if got, err := in.ParseTime(text); err != nil {
			t.Errorf("ParseTime(%q) fails: %v", text, err)
		} else if got != want {
			t.Errorf("ParseTime(%q) = %d, want %d", text, got, want)
		}
	}
	for _, text := range []string{"", "11", "1130Z", "150100LAPR27"} {
		if got, err := in.ParseTime(text); err == nil {
			t.Errorf("ParseTime(%q) = %d, want an error", text, got)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	example, err := templates.Example("desert")
	if err != nil {
		b.Fatal(err)
	}
	wide := example.Clone()
	for i := len(wide.HLZs); i < 101; i++ {
		wide.HLZs = append(wide.HLZs, model.HLZ{Name: model.HLZName(fmt.Sprint("LZ ", i))})
	}
	wide.FlightTimes = model.Matrix{}
	for i, from := range wide.HLZs {
		for _, to := range wide.HLZs[:i] {
			daytest.Join(wide.FlightTimes, from.Name, to.Name, model.Minutes(10+i))
		}
	}
	for name, day := range map[string]*model.Day{"30 legs": example, "101 HLZs": wide} {
		workbook, err := xlsx.Open(writeDay(b, day))
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if in := workbook.Read(); in.Day == nil {
					b.Fatal(in.Problems)
				}
			}
		})
	}
}
