package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"liftplan/internal/figures"
	"liftplan/model"
)

func TestFillReplacesOnlyItsBlock(t *testing.T) {
	p := &page{text: "before\n<!-- a -->\nold\n<!-- /a -->\nafter"}
	p.fill("a", table{{"x", "y"}, {"1", "2"}}.String(), "note")
	if p.err != nil {
		t.Fatal(p.err)
	}
	if want := "before\n<!-- a -->\n| x | y |\n|---|--:|\n| 1 | 2 |\n\nnote\n<!-- /a -->\nafter"; p.text != want {
		t.Errorf("got %q, want %q", p.text, want)
	}
	if p.fill("b", "lost"); p.save() == nil {
		t.Error("a missing block went unnoticed")
	}
}

// A missing block would show only at the end of minutes of planning.
func TestThePageHasEveryBlock(t *testing.T) {
	p, err := openPage(filepath.Join("..", "..", "docs", "maintainers", "thesis.md"))
	if err != nil {
		t.Fatal(err)
	}
	sources, _ := filepath.Glob("*.go")
	for _, source := range sources {
		code, err := os.ReadFile(source)
		if err != nil {
			t.Fatal(err)
		}
		for _, call := range regexp.MustCompile(`\.fill\("(\w\w+)"`).FindAllSubmatch(code, -1) {
			p.fill(string(call[1]))
		}
	}
	for _, s := range sweeps {
		p.fill(s.block)
	}
	if p.err != nil {
		t.Error(p.err)
	}
}

func TestSmallDaysAreValidAndEndInTime(t *testing.T) {
	for _, s := range testScenarios {
		days, err := s.days()
		if err != nil {
			t.Fatal(err)
		}
		for _, day := range days {
			if problems := model.Validate(day); problems.HasErrors() {
				t.Fatal(problems)
			}
			var legs int
			var worth model.Score
			for i, amr := range day.AMRs {
				legs, worth = legs+len(amr.Legs), worth+day.Value(&day.AMRs[i])
				if last := amr.Legs[len(amr.Legs)-1]; last.Window.Until > day.Teams[0].Available.Until {
					t.Fatalf("%+v ends after the last period", last)
				}
			}
			if legs != s.legs {
				t.Fatalf("%d legs, want %d", legs, s.legs)
			}
			if want := model.Points(1000 * float64(legs)); worth != want {
				t.Fatalf("%d legs are worth %v, want %v", legs, worth, want)
			}
		}
	}
}

func TestTenAndTen(t *testing.T) {
	days, err := tenAndTen(operationalCount)
	if err != nil {
		t.Fatal(err)
	}
	for _, day := range days {
		var withLegs [3]int
		for _, amr := range day.AMRs {
			withLegs[len(amr.Legs)]++
		}
		if withLegs != [3]int{0, 10, 10} {
			t.Errorf("AMRs by their legs: %v", withLegs)
		}
	}
}

func TestAChartFillsItsPlot(t *testing.T) {
	chart := figures.Chart{Title: "A & B"}
	chart.Add("line", 0, 0)
	chart.Add("line", 30, 7)
	svg := drawSVG(chart)
	if err := xml.Unmarshal([]byte(svg), &struct{}{}); err != nil {
		t.Errorf("%v in %s", err, svg)
	}
	if want := `points="64.0,324.0 520.0,44.0"`; !strings.Contains(svg, want) {
		t.Errorf("the chart lacks %s: %s", want, svg)
	}
}
