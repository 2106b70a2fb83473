package input

import (
	"testing"

	"liftplan/model"
)

func TestAColumnOfDates(t *testing.T) {
	withoutR1 := func(d *model.Day) { d.AMRs = d.AMRs[1:] }
	run(t, map[string]scenario{
		"all today":      {typed: list("AMRs!I1 Date\n15MAR27\n15 Mar\n#46461")},
		"tomorrow":       {typed: list("AMRs!I1 Date\n15MAR27\n15MAR27\n16MAR27"), problems: list("notice AMRs!F4 dated 160900LMAR27"), change: withoutR2},
		"yesterday":      {typed: list("AMRs!I1 Date of flight\n15MAR27\n15MAR27\n14MAR27"), problems: list("notice AMRs!F4 dated 140900LMAR27"), change: withoutR2},
		"with no times":  {typed: list("AMRs!I1 Date\n\n\n16MAR27", "AMRs!F4 |"), problems: list("notice AMRs!I2 rows 2-3 (R1) are planned for the mission date", "notice AMRs!F4 left out"), change: withoutR2},
		"on a first leg": {typed: list("AMRs!I1 Date\n16MAR27\n\n15MAR27"), problems: list("notice AMRs!F2 R1 leg 1", "notice AMRs!F3 R1 leg 2"), change: withoutR1},
		"tonight": {typed: list("AMRs!I1 Date\n\n\n16MAR27", "AMRs!F4 0100|0300"),
			change: func(d *model.Day) { d.AMRs[1].Legs[0].Window = between(2500, 2700) }},
		"either night": {typed: list("AMRs!I1 Date\n\n\n15MAR27", "AMRs!F4 0100|0300"), problems: list("warning AMRs!F4 type 150100LMAR27"),
			change: func(d *model.Day) { d.AMRs[1].Legs[0].Window = between(2500, 2700) }},
		"a time's own date counts":    {typed: list("AMRs!I1 Date\n\n\n16MAR27", "AMRs!F4 150900LMAR27")},
		"not a date":                  {typed: list("AMRs!I1 Date\n15MAR27\n\nTBD"), problems: list("error AMRs!I4 not a date")},
		"flown or received":           {typed: list("AMRs!I1 Date\n15MAR27\n15MAR27\n14MAR27"), problems: list("error AMRs!I4 Date received")},
		"likely received":             {typed: list("AMRs!I1 Date\n12MAR27\n12MAR27\n14MAR27"), problems: list("warning AMRs!I2 rows 2-4 (R1 and R2) are planned")},
		"received":                    {typed: list("AMRs!I1 Date received\n15MAR27\n15MAR27\n14MAR27")},
		"beside an empty Flight date": {typed: list("AMRs!I1 Flight date|Date\n|15MAR27\n\n|16MAR27"), problems: list("notice AMRs!F4 dated 160900LMAR27"), change: withoutR2},
		"no dates":                    {typed: list("AMRs!I1 Day\nMon\nMon\nMon")},
	})
}
