package input

import (
	"maps"
	"testing"

	"liftplan/model"
)

func TestLaterLegs(t *testing.T) {
	run(t, map[string]scenario{
		"AMR and priority blank":  {typed: list("AMRs!A3 |2|")},
		"the leg blank too":       {typed: list("AMRs!A3 ||")},
		"ditto marks":             {typed: list(`AMRs!A3 "||”`)},
		"the same group going on": {typed: list("AMRs!A3 |")},
		"another case":            {typed: list("AMRs!A3 r1 ")},
		"they share the unit": {typed: list("AMRs!A3 |2|", "AMRs!I1 Unit\nG3"),
			change: func(d *model.Day) { d.AMRs[0].Legs[0].Unit, d.AMRs[0].Legs[1].Unit = "G3", "G3" }},
		"a forgotten number":    {typed: list("AMRs!A4 "), problems: list("error AMRs!A4 AMR is blank")},
		"and no leg":            {typed: list("AMRs!A4 |"), problems: list("error AMRs!A4 AMR is blank")},
		"under a lone number":   {typed: list("AMRs!A5 R3\n|||Charlie|Alpha|1200|1400|6"), problems: list("error AMRs!A6 AMR is blank", "error AMRs!C6 blank", "warning AMRs!A5 note")},
		"a leg twice":           {typed: list("AMRs!B3 1"), problems: list("error AMRs!B3 row 2 already")},
		"a leg missing":         {typed: list("AMRs!B3 3"), problems: list("warning AMRs!B3 no leg 2"), change: func(d *model.Day) { d.AMRs[0].Legs[1].Number = 3 }},
		"two priorities":        {typed: list("AMRs!C3 2"), problems: list("error AMRs!C3 but 1 in row 2")},
		"a priority by name":    {typed: list("AMRs!C2 MEDEVAC\n1 - Medevac\nP2")},
		"number and name clash": {typed: list("AMRs!C4 2 - Medevac"), problems: list("error AMRs!C4 not a priority")},
		"a jump": {typed: list("AMRs!D3 Charlie"), problems: list("warning AMRs!D3 leg 1 ends at Bravo"),
			change: func(d *model.Day) { d.AMRs[0].Legs[1].From = "Charlie" }},
		"a status column": {typed: list("AMRs!I1 Status\n\n\nCancelled"), problems: list("warning AMRs!I4 Do not fly")},
	})
}

func TestSteeringColumns(t *testing.T) {
	teams := func(typed string, names ...model.TeamName) scenario {
		return scenario{typed: list("AMRs!I1 Team\n" + typed), change: func(d *model.Day) { d.AMRs[0].Legs[0].Teams = names }}
	}
	run(t, map[string]scenario{
		"a team":          teams("team 2", "Team 2"),
		"an aircraft":     teams("ch47", "Team 2"),
		"both":            teams("CH-47, or Team 1", "Team 1", "Team 2"),
		"by number":       teams("1/2", "Team 1", "Team 2"),
		"any team":        teams("Any"),
		"an unknown team": {typed: list("AMRs!I1 Team\nTeam 1, CH-46"), problems: list("error AMRs!I2 Did you mean CH-47?")},
		"only commas":     {typed: list("AMRs!I1 Team\n, ,"), problems: list("error AMRs!I2 no team")},
		"separators in a name": {typed: list("Teams!A2 A&B/1", "AMRs!I1 Team\nTeam 2, a&b/1"), change: func(d *model.Day) {
			d.Teams[0].Name, d.AMRs[0].Legs[0].Teams = "A&B/1", []model.TeamName{"A&B/1", "Team 2"}
		}},
		"must fly":      {typed: list("AMRs!I1 Decision\n\nmust fly"), change: func(d *model.Day) { d.AMRs[0].Decision = model.MustFly }},
		"two decisions": {typed: list("AMRs!I1 Decision\nMust fly\nDo not fly"), problems: list("error AMRs!I3 keep one decision")},
		"set aside unfinished": {typed: list("AMRs!I1 Decision", "AMRs!C4 |Alpha|Delta|TBD|1100||Do not fly"),
			problems: list("warning AMRs!C4 can wait", "warning AMRs!E4 can wait", "warning AMRs!F4 can wait", "warning AMRs!H4 can wait"),
			change: func(d *model.Day) {
				d.AMRs[1] = model.AMR{ID: "R2", Decision: model.DoNotFly, Legs: []model.Leg{{Number: 1, From: "Alpha", To: "Delta", Window: always}}}
			}},
		"set aside on a later leg": {typed: list("AMRs!I1 Decision\n\nDo not fly"), problems: list("warning AMRs!I3 all of R1"),
			change: func(d *model.Day) { d.AMRs[0].Decision = model.DoNotFly }},
		"loads and times": {typed: list("Teams!L1 Payload (lb)|Priorities\n3,000|1-2\n4000 kg|3, 1", "AMRs!I1 Cargo (lb)|Max ride (min)|Ground time (min)|Can split", "AMRs!H3 0|500 lbs|45.5|1:30|✓"),
			change: func(d *model.Day) {
				d.Teams[0].Payload, d.Teams[0].Priorities, d.Teams[1].Payload, d.Teams[1].Priorities = 3000, []model.Rank{1, 2}, 8818, []model.Rank{1, 3}
				leg := &d.AMRs[0].Legs[1]
				leg.Pax, leg.Cargo, leg.MaxRide, leg.GroundTime, leg.CanSplit = 0, 500, 45, 90, true
			}},
		"zero is not no limit": {typed: list("Teams!L1 Payload (lb)\n0", "AMRs!I1 Max ride (min)\n0"), problems: list("error Teams!L2 blank for no limit", "error AMRs!I2 blank for no limit")},
		"no such priority":     {typed: list("Teams!L1 Priorities\n1, 4"), problems: list("error Teams!L2 no priority 4")},
		"some tiers":           {typed: list("Priorities!D1 Tier\n1\n\n2"), problems: list("error Priorities!D3 has no Tier")},
		"fractions are safe": {typed: list("Teams!G2 7.99|119.9|19.1|9.5|29.01"),
			change: func(d *model.Day) { d.Teams[0].FlightTime, d.Teams[0].Endurance = 479, 119 }},
		"endurance in hours": {typed: list("Teams!H2 2"), problems: list("warning Teams!H2 looks like hours"), change: func(d *model.Day) { d.Teams[0].Endurance = 2 }},
	})
}

func TestMatrix(t *testing.T) {
	set := func(out, back model.Minutes) func(*model.Day) {
		return func(d *model.Day) {
			d.FlightTimes = maps.Clone(d.FlightTimes)
			d.FlightTimes[model.Hop{From: "Alpha", To: "Bravo"}], d.FlightTimes[model.Hop{From: "Bravo", To: "Alpha"}] = out, back
			maps.DeleteFunc(d.FlightTimes, func(_ model.Hop, minutes model.Minutes) bool { return minutes == 0 })
		}
	}
	const whole = "|Alpha|Bravo|Charlie\nAlpha||20|30\nBravo|||40"
	run(t, map[string]scenario{
		"in another order":       {typed: list("Flight Times!A1 |charlie|ALPHA|Bravo\nBravo|40|20|n/a\nCharlie||30|\nAlpha")},
		"dashes in a triangle":   {typed: list("Flight Times!B3 -|-|40\n-|-|-")},
		"in hours, and said":     {typed: list("Flight Times!A1 From / To (hours)", "Flight Times!C2 0:20|0.5\n|40 min")},
		"totals and notes":       {typed: list("Flight Times!E1 Total\n50\n40", "Flight Times!A7 Times are for still air")},
		"spare labels":           {typed: list("Flight Times!E1 =HLZs!A5|#0")},
		"rounded up":             {typed: list("Flight Times!C2 19.2")},
		"one way":                {typed: list("Flight Times!B3 x"), change: set(20, 0)},
		"neither way":            {typed: list("Flight Times!C2 X"), change: set(0, 0)},
		"wind":                   {typed: list("Flight Times!B3 25"), change: set(20, 25)},
		"far from its reverse":   {typed: list("Flight Times!B3 200"), change: set(20, 200), problems: list("warning Flight Times!B3 way back only 20")},
		"looks like hours":       {typed: list("Flight Times!C2 #1.5"), change: set(2, 2), problems: list("warning Flight Times!C2 looks like hours")},
		"minutes as hours":       {typed: list("Flight Times!C2 20:00"), change: set(1200, 1200), problems: list("warning Flight Times!C2 10 hours")},
		"transposed":             {typed: list("Flight Times!A1 To / From", "Flight Times!B3 25"), change: set(20, 25), problems: list("warning Flight Times!A1 transpose")},
		"no names down the side": {typed: list("Flight Times!A2 \n\n"), problems: list("error Flight Times!A2 left side")},
		"a lone dash":            {typed: list("Flight Times!B3 -"), problems: list("error Flight Times!B3 Type X")},
		"a misspelt label":       {typed: list("Flight Times!C1 Barvo"), problems: list("error Flight Times!C1 Did you mean Bravo?")},
		"a label twice":          {typed: list("Flight Times!A5 Alpha||25"), problems: list("error Flight Times!A5 A2 already")},
		"a missing HLZ":          {typed: list("HLZs!A5 Delta|No"), problems: list("error HLZs!A5 not on the sheet Flight Times")},
		"an HLZ taken out":       {typed: list("Flight Times!E1 Delta\n10"), problems: list("notice Flight Times!E1 Delta")},
		"a slipped row":          {typed: list("Flight Times!E3 40"), problems: list("warning Flight Times!E1 no HLZ name")},
		"for an aircraft": {typed: list("flight times (ch47)!A1 "+whole, "flight times (ch47)!C2 15"), change: func(d *model.Day) {
			common := d.FlightTimes
			set(15, 15)(d)
			d.FlightTimes, d.AircraftTimes = common, map[string]model.Matrix{"CH-47": d.FlightTimes}
		}},
		"nearly for one": {typed: list("Flight Times CH-47F!A1 " + whole), problems: list("warning Flight Times CH-47F!A1 name it Flight Times CH-47")},
		"for none":       {typed: list("Flight Times AH-64!A1 " + whole), problems: list("notice Flight Times AH-64!A1 not read")},
	})
}
