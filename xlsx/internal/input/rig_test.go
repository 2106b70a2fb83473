package input

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"liftplan/model"
)

// paperDay is a small workbook with nothing wrong, a row a line.
var paperDay = [][2]string{
	{"Settings", "Setting|Value\nMission date|15MAR27"},
	{"HLZs", "HLZ|Fuel\nAlpha|Yes\nBravo|No\nCharlie|No"},
	{"Flight Times", "From / To|Alpha|Bravo|Charlie\nAlpha||20|30\nBravo|||40\nCharlie"},
	{"Teams", "Team|Aircraft|Seats|Home|Available from|Available until|Flight hours|Endurance (min)|Refuel (min)|Turn (min)|Shutdown (min)\n" +
		"Team 1|UH-60|11|Alpha|0600|1600|8|120|20|10|30\nTeam 2|CH-47|30|Alpha|1800|0200|8|120|20|10|30"},
	{"Priorities", "Priority|Value|Mission\n1|3000|Medevac\n2|2000\n3|1000"},
	{"AMRs", "AMR|Leg|Priority|From|To|Earliest departure|Latest arrival|Pax\n" +
		"R1|1|1|Alpha|Bravo|0800|1000|4\nR1|2|1|Bravo|Alpha|1300|1500|4\nR2|1|2|Alpha|Charlie|0900|1100|6"},
}

type workbook struct {
	*excelize.File
	t *testing.T
}

func (w workbook) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

// put types rows from a cell on, and makes the sheet if need be. A # makes a number, and an = a formula with no value.
func (w workbook) put(sheet, ref, rows string) {
	w.t.Helper()
	_, err := w.NewSheet(sheet)
	w.must(err)
	left, top, err := excelize.CellNameToCoordinates(ref)
	w.must(err)
	for i, row := range strings.Split(rows, "\n") {
		for j, text := range strings.Split(row, "|") {
			ref, _ := excelize.CoordinatesToCellName(left+j, top+i)
			if figure, ok := strings.CutPrefix(text, "#"); ok {
				w.must(w.SetCellDefault(sheet, ref, figure))
			} else if formula, ok := strings.CutPrefix(text, "="); ok {
				w.must(w.SetCellDefault(sheet, ref, ""))
				w.must(w.SetCellFormula(sheet, ref, formula))
			} else {
				w.must(w.SetCellStr(sheet, ref, strings.ReplaceAll(text, "¶", "\n")))
			}
		}
	}
}

// scenario is the paper day with some edits, and what should come of it.
type scenario struct {
	// typed holds edits such as "AMRs!F2 0800|1000".
	typed   []string
	edit    func(workbook)
	history model.History
	// problems are all that are expected, in order, such as "error AMRs!F2 part of the message".
	problems []string
	// change turns the paper day into the one expected, if there is no error.
	change func(*model.Day)
}

func list(items ...string) []string { return items }

func splitEdit(edit string) (sheet, ref, rest string) {
	sheet, rest, _ = strings.Cut(edit, "!")
	ref, rest, _ = strings.Cut(rest, " ")
	return sheet, ref, rest
}

func isSummary(sheet string) bool { return sheet == "Summary" }

func (s scenario) read(t *testing.T) *Reading {
	t.Helper()
	return Read(s.data(t), isSummary, s.history...)
}

func (s scenario) data(t *testing.T) []byte {
	t.Helper()
	w := workbook{excelize.NewFile(), t}
	for _, sheet := range paperDay {
		w.put(sheet[0], "A1", sheet[1])
	}
	for _, edit := range s.typed {
		w.put(splitEdit(edit))
	}
	if s.edit != nil {
		s.edit(w)
	}
	data, err := w.WriteToBuffer()
	w.must(err)
	return data.Bytes()
}

func run(t *testing.T, scenarios map[string]scenario) {
	paper := scenario{}.read(t).Day
	for name, s := range scenarios {
		t.Run(name, func(t *testing.T) {
			got := s.read(t)
			s.checkProblems(t, got.Problems)
			if got.Problems.HasErrors() != (got.Day == nil) {
				t.Fatal("there must be a day exactly when there is no error")
			}
			if got.Day == nil {
				return
			}
			want := paper.Clone()
			if s.change != nil {
				s.change(want)
			}
			if diff := cmp.Diff(want, got.Day); diff != "" {
				t.Errorf("day (-want +got):\n%s", diff)
			}
		})
	}
}

func (s scenario) checkProblems(t *testing.T, problems model.Problems) {
	t.Helper()
	var got []string
	matches := len(problems) == len(s.problems)
	for i, p := range problems {
		got = append(got, fmt.Sprintf("%s %s!%s %s", p.Severity, p.Sheet, p.Cell, p.Message))
		if matches {
			start, ref, part := splitEdit(s.problems[i])
			matches = start == string(p.Severity)+" "+p.Sheet && ref == p.Cell && strings.Contains(p.Message, part)
		}
	}
	if !matches {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(s.problems, "\n"))
	}
}

// between makes a window of clock times, in which 2500 is 0100 on the next date.
func between(from, until int) model.Window {
	return model.Window{From: model.Time(from/100*60 + from%100), Until: model.Time(until/100*60 + until%100)}
}
