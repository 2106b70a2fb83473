package input

import (
	"math/rand/v2"
	"strings"
	"testing"

	"liftplan/model"
	"liftplan/xlsx/internal/worksheet"
)

var slips = strings.Split("|#0|#-1|#1e300|#46461|#0.5|#20|=1|X|-|Total|Alpha|Team 1|R1|Closed|Do not fly|Decision|Opens|Tier|Value|Mission date|From / To|"+
	"0300|2400|160800LMAR27|010800LJAN99|0800Z|999999999999|1-3|✓|¶", "|")

// FuzzEdits types into random cells. Whatever comes of it is a day that is safe to plan, or errors that name a sheet.
func FuzzEdits(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed, "TBD")
	}
	f.Fuzz(func(t *testing.T, seed uint64, text string) {
		if len(text) > 200 || strings.Contains(text, "#") {
			return
		}
		random := rand.New(rand.NewPCG(seed, 0))
		s := scenario{typed: list("AMRs!I1 Decision|Team|Cargo (lb)", "HLZs!C1 Opens|Closes", "Settings!A3 Now\nDay starts\nUTC offset")}
		for range 1 + random.IntN(4) {
			sheet := paperDay[random.IntN(len(paperDay))]
			columns := 3 + strings.Count(strings.Split(sheet[1], "\n")[0], "|")
			typed := append(list(text, text), slips...)[random.IntN(2+len(slips))]
			s.typed = append(s.typed, sheet[0]+"!"+worksheet.Ref(1+random.IntN(columns), 1+random.IntN(5))+" "+typed)
		}
		got := s.read(t)
		if got.Day != nil && model.Validate(got.Day).HasErrors() {
			t.Errorf("%q gives a day with the errors %v", s.typed, model.Validate(got.Day))
		}
		if got.Day == nil && !got.Problems.HasErrors() {
			t.Errorf("%q gives neither a day nor an error, but %v", s.typed, got.Problems)
		}
		for _, problem := range got.Problems {
			if problem.Sheet == "" {
				t.Errorf("%q gives a problem with no sheet: %+v", s.typed, problem)
			}
			if problem.Cell == "" {
				t.Errorf("%q gives a problem with no cell: %+v", s.typed, problem)
			}
			if strings.Contains(problem.Message, "%!") && !strings.Contains(text, "%") {
				t.Errorf("%q gives a badly formatted message: %s", s.typed, problem.Message)
			}
		}
	})
}
