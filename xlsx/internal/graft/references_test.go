package graft

import "testing"

func TestOnlyReferencesMoveWhenAFormulaIsCopied(t *testing.T) {
	for formula, want := range map[string]string{
		"A1+$B$2+C$3+$D4":                  "B3+$B$2+D$3+$D6",
		"SUM(A:A,1:2,'O''B A1'!Z9:Z10)":    "SUM(B:B,3:4,'O''B A1'!AA11:AA12)",
		`LOG10(A1)&"A1""B2"&Q1!A1`:         `LOG10(B3)&"A1""B2"&Q1!B3`,
		"Tab1[[#This Row],[A1]]*Rate_A1":   "Tab1[[#This Row],[A1]]*Rate_A1",
		"SUM(Tab1[A1],A1)":                 "SUM(Tab1[A1],B3)",
		"1.5E10+2+FY27total+_xlfn.DAYS360": "1.5E10+2+FY27total+_xlfn.DAYS360",
	} {
		if got := editReferences(formula, func(ref *reference) { ref.shift(2, 1) }); got != want {
			t.Errorf("%s became %s, want %s", formula, got, want)
		}
	}
}

func TestPointsAt(t *testing.T) {
	for text, want := range map[string]bool{
		"Map!A1": true, "1+'map'!A:A": true, "SUM(Summary:Map!A1)": true, "Map!Total": true, "A1:Map!B2": true,
		"RoadMap!A1": false, "'Road Map'!A1": false, "[1]Map!A1": false, `"Map!A1"`: false, "Map": false,
	} {
		if got := (Formula{text: text}).PointsAt("Map"); got != want {
			t.Errorf("%s points at Map: %v", text, got)
		}
	}
}
