package input

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"liftplan/internal/geography"
	"liftplan/model"
)

// On the equator, Bravo is 30.05 NM from Alpha and from Charlie, which are 60.11 NM apart.
// With 4 minutes to land, that is 20 and 35 minutes at 120 kt, and 17 and 29 at 150 kt.
const (
	grids    = "HLZs!C1 Grid\n0.0, 3.0\n0.0, 3.5\n0.0, 4.0"
	speeds   = "Teams!L1 Speed (kt)\n120\n150"
	noTimes  = "Flight Times!B1 ||\n|||\n|||\n|||"
	straight = "20 35 20, 17 29 17"
)

// networkCase is the paper day with some edits. times are each team's Alpha to Bravo, Alpha to Charlie and Bravo to Charlie.
type networkCase struct {
	scenario
	times string
}

func withoutMatrix(w workbook) { w.must(w.DeleteSheet("Flight Times")) }

// byGrids has grids, speeds and an empty matrix, and then the edits.
func byGrids(times string, typed []string, problems ...string) networkCase {
	return networkCase{scenario{typed: append(list(grids, speeds, noTimes), typed...), problems: problems}, times}
}

func byMatrix(times string, typed []string, problems ...string) networkCase {
	return networkCase{scenario{typed: typed, problems: problems}, times}
}

func runNetwork(t *testing.T, cases map[string]networkCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			got := c.read(t)
			c.checkProblems(t, got.Problems)
			var times []string
			for i := 0; got.Day != nil && i < len(got.Day.Teams); i++ {
				m := got.Day.Matrix(&got.Day.Teams[i])
				times = append(times, fmt.Sprint(m[model.Hop{From: "Alpha", To: "Bravo"}], m[model.Hop{From: "Alpha", To: "Charlie"}], m[model.Hop{From: "Bravo", To: "Charlie"}]))
			}
			if got := strings.Join(times, ", "); got != c.times {
				t.Errorf("times are %q, want %q", got, c.times)
			}
		})
	}
}

func TestTimesFromGrids(t *testing.T) {
	const typed = "20 30 40, 20 30 40"
	runNetwork(t, map[string]networkCase{
		"an empty matrix":  byGrids(straight, nil),
		"no matrix":        {scenario{typed: list(grids, speeds), edit: withoutMatrix}, straight},
		"only labels":      byGrids(straight, list("Flight Times!B1 Alpha|Bravo")),
		"a time, one way":  byGrids("50 35 20, 50 29 17", list("Flight Times!A1 From / To|Alpha\nBravo|50")),
		"an X":             byGrids("20 0 20, 17 0 17", list("Flight Times!A1 From / To|Charlie\nAlpha|X")),
		"a renamed HLZ":    byGrids(straight, list("Flight Times!A1 From / To|Zulu\nAlpha|X"), "warning Flight Times!B1 Zulu"),
		"a misnamed sheet": {scenario{typed: list(grids, speeds, "Fligth Times!A1 From / To"), edit: withoutMatrix, problems: list("warning Fligth Times!A1 rename")}, straight},
		"their own Matrix": {scenario{typed: list(grids, speeds, "Matrix!A1 Phase|Hours\nOne|#4"), edit: withoutMatrix}, straight},
		"a type's sheet":   byGrids("20 35 20, 45 29 17", list("Flight Times CH-47!A1 From / To|Bravo\nAlpha|45")),
		"an X that a type does not see": byGrids("20 0 20, 45 29 17", list("Flight Times!A1 From / To|Charlie\nAlpha|X", "Flight Times CH-47!A1 From / To|Bravo\nAlpha|45"),
			"warning Flight Times!B2 does not hold for CH-47"),
		"no allowance":      byGrids("16 31 16, 13 25 13", list("Settings!A3 Landing allowance (min)|0")),
		"MGRS":              byGrids(straight, list("HLZs!C2 31n ea 000 000")),
		"two columns":       byGrids(straight, list("HLZs!C1 Lat|Long\n#0|#3\nN0 00|E3 30\n0°|#4")),
		"columns that vary": byGrids(straight, list("HLZs!D1 Latitude|Longitude\n0|3\n0|3.6"), "warning HLZs!C3 6 NM from"),
		"half a pair":       byGrids("", list("HLZs!C1 Lat|Long\n0|3\n0|\n0|4"), "error HLZs!D3 Longitude is blank"),
		"no zone":           byGrids("", list("HLZs!C3 EA 5565 0000"), "error HLZs!C3 lacks its zone"),
		"odd figures":       byGrids("", list("HLZs!C3 31NEA5565000"), "error HLZs!C3 odd number"),
		"no grid":           byGrids("", list("HLZs!C3 "), "error HLZs!C3 Bravo has no Grid"),
		"no speed":          byGrids("", list("Teams!L3 "), "error Teams!L3 Team 2 has no Speed"),
		"a bad speed":       byGrids("", list("Teams!L3 fast"), "error Teams!L3 fast"),
		"no speeds":         byMatrix("", list(grids, noTimes), "error Teams!A1 no column is headed Speed (kt)"),
		"no grids":          byMatrix("", list(speeds, noTimes), "error HLZs!A2 there are no flight times"),
		"neither":           {scenario{edit: withoutMatrix, problems: list("error Flight Times! there are no flight times")}, ""},
		"a barred HLZ needs no time": byMatrix("20 30 40, 25 0 0",
			list("HLZs!C1 Aircraft\n\n\nUH-60", "Flight Times CH-47!A1 From / To|Bravo\nAlpha|25")),
		"a blank among typed times": byMatrix("", list(grids, "Flight Times!C2 "), "error Flight Times!C2 in either direction"),
		"a grid that is not needed": byMatrix(typed, list(grids, speeds, "HLZs!C3 see SOP"), "notice HLZs!C3 left off the map"),
		"grids that are only words": byMatrix(typed, list("HLZs!C1 Grid\nTBD\nEA 123 456")),
	})
}

func TestTypedTimesStandAlone(t *testing.T) {
	day := scenario{typed: list(grids, speeds)}.read(t).Day
	if day.WorkedTimes != nil {
		t.Errorf("got the worked times %v, want none where all are typed", day.WorkedTimes)
	}
	if got, want := day.Fingerprint(), (scenario{typed: list(grids)}).read(t).Day.Fingerprint(); got != want {
		t.Errorf("with speeds the fingerprint is %s, want %s as without", got, want)
	}
}

func TestLatitudeAndLongitudeCells(t *testing.T) {
	day := scenario{typed: list("HLZs!C1 Latitude|Longitude (W)\n#1.484375|#116.25"), edit: func(w workbook) {
		style, err := w.NewStyle(&excelize.Style{NumFmt: 46})
		w.must(err)
		w.must(w.SetCellStyle("HLZs", "C2", "C2", style)) // What Excel makes of 35:37:30.
	}}.read(t).Day
	if diff := cmp.Diff(&model.Position{Latitude: 35.625, Longitude: -116.25}, day.HLZs[0].Position); diff != "" {
		t.Error(diff)
	}
}

func TestMistypedGrids(t *testing.T) {
	const far, farTimes = "HLZs!C4 0.0, 14.0", "20 335 320, 17 269 257"
	runNetwork(t, map[string]networkCase{
		"far away":           byGrids(farTimes, list(far), "warning HLZs!C4 631 NM from the rest"),
		"far, and known":     byGrids("20 335 300, 17 269 300", list(far, "Flight Times!A1 From / To|Charlie\nBravo|300")),
		"far, and too quick": byGrids("20 335 20, 17 269 20", list(far, "Flight Times!A1 From / To|Charlie\nBravo|20"), "warning HLZs!C4 from the rest", "warning Flight Times!B2 1893 kt"),
		"at one place":       byGrids("20 20 4, 17 17 4", list("HLZs!C4 0.0, 3.5"), "warning HLZs!C4 same place as Bravo, in row 3"),
		"too quick for one":  byGrids("20 19 20, 17 19 17", list("Flight Times!A1 From / To|Charlie\nAlpha|19"), "warning Flight Times!B2 190 kt"),
		"a tail wind":        byGrids("20 24 20, 17 24 17", list("Flight Times!A1 From / To|Charlie\nAlpha|24")),
		"too quick for any":  byMatrix("20 12 40, 20 12 40", list(grids, "Flight Times!D2 12"), "warning Flight Times!D2 301 kt"),
	})
}

func TestMatrixUnits(t *testing.T) {
	const minutes = "20 30 40, 20 30 40"
	titled := func(title, times string, typed []string, problems ...string) networkCase {
		return networkCase{scenario{typed: typed, problems: problems, edit: func(w workbook) {
			w.must(w.InsertRows("Flight Times", 1, 1))
			w.put("Flight Times", "A1", title)
		}}, times}
	}
	inHours := list("Flight Times!C2 #0.5|#1\n|#1.5")
	runNetwork(t, map[string]networkCase{
		"NM in the corner":    byMatrix("", list("Flight Times!A1 Distance (NM)"), `error Flight Times!A1 "Distance (NM)"`),
		"km in the corner":    byMatrix("", list("Flight Times!A1 From / To km"), "error Flight Times!A1 must be minutes"),
		"hours in the corner": byMatrix("30 60 90, 30 60 90", append(inHours, "Flight Times!A1 Hours")),
		"miles in the title":  titled("All in statute miles", "", nil, "error Flight Times!A1 miles"),
		"distances":           titled("Distance table", "", nil, "error Flight Times!A1 Distance"),
		"hours in the title":  titled("Flight times in hours", "30 60 90, 30 60 90", inHours),
		"hours that are not":  titled("Flight hours", "", nil, "error Flight Times!D4 is read as hours"),
		"hours and minutes":   titled("Times (h+mm)", "", list("Flight Times!C2 #130"), "error Flight Times!C3 like 1:30"),
		"either":              titled("Times and distances (NM)", minutes, nil, "warning Flight Times!A1 read as minutes"),
		"the corner wins":     titled("Worked from distances in NM", minutes, list("Flight Times!A1 From / To (min)")),
		"no unit":             titled("Times within 100 NM as of 0600 hrs, 24 hours a day", minutes, nil),
	})
}

func TestHLZAircraft(t *testing.T) {
	allow := func(typed string, types []string, problems ...string) scenario {
		return scenario{typed: list("HLZs!C1 Aircraft\nAny\n" + typed), problems: problems, change: func(d *model.Day) { d.HLZs[1].Aircraft = model.ListAircraft(types...) }}
	}
	both := list("CH-47", "UH-60")
	run(t, map[string]scenario{
		"another spelling": allow("uh60 only", list("UH-60")),
		"a list":           allow("UH 60, ch-47", both),
		"other separators": allow("UH-60 / CH-47", both),
		"spaces":           allow("UH-60 CH-47", both),
		"a slip":           allow("UH-60M", list("UH-60M"), "warning HLZs!C3 Did you mean UH-60?"),
		"not flown today":  allow("UH-60; Lakota", list("Lakota", "UH-60"), "warning HLZs!C3 The teams fly UH-60 and CH-47"),
		"a ban":            allow("no CH-47", list("no CH-47"), "warning HLZs!C3 List the types that may land"),
		"their own count":  allow("#2\n2 x UH-60", nil, "notice HLZs!C1 not read"),
		"barred from Home": {typed: list("HLZs!C1 Aircraft\nUH-60"), problems: list("warning Teams!D3 stays on the ground"), change: func(d *model.Day) { d.HLZs[0].Aircraft = "UH-60" }},
		"barred from End":  {typed: list("HLZs!C1 Aircraft\n\nUH-60", "Teams!L1 End\nBravo\nBravo"), problems: list("error Teams!L3 may not land")},
	})
}

func TestHLZsShutAllDay(t *testing.T) {
	hours := func(typed string, w model.Window, problems ...string) scenario {
		return scenario{typed: list("HLZs!C1 Opens|Closes\n\n" + typed), problems: problems, change: func(d *model.Day) { d.HLZs[1].Hours = &w }}
	}
	run(t, map[string]scenario{
		"from midnight":    hours("0000", model.Window{From: 24 * 60, Until: model.OpenEnd}, "warning HLZs!C3 closed all day, until 0000 (+1)"),
		"from 0300":        hours("0300", model.Window{From: 27 * 60, Until: model.OpenEnd}, "warning HLZs!C3 closed all day"),
		"until dawn":       hours("|0500", model.Window{From: model.OpenStart, Until: 5 * 60}, "warning HLZs!D3 for the rest of the day"),
		"after all shifts": hours("0300|0400", between(2700, 2800), "warning HLZs!C3 no team is available"),
		"for a night team": hours("0000|0300", between(2400, 2700)),
	})
}

func BenchmarkRead500HLZsWithGrids(b *testing.B) {
	w := excelize.NewFile()
	sheets := slices.Clone(paperDay)
	sheets[1][1], sheets[2][1] = "HLZ|Fuel|Grid", "From / To"
	sheets[3][1] = strings.NewReplacer("Seats|", "Speed (kt)|Seats|", "UH-60|", "UH-60|120|", "CH-47|", "CH-47|150|").Replace(sheets[3][1])
	for i := range model.MaxHLZs {
		name := fmt.Sprint("HLZ ", i)
		if i < 3 {
			name = list("Alpha", "Bravo", "Charlie")[i]
		}
		grid, _ := geography.MGRS(model.Position{Latitude: 35 + model.Degrees(i/25)/10, Longitude: -116 + model.Degrees(i%25)/10})
		sheets[1][1] += "\n" + name + "|Yes|" + grid
	}
	for _, sheet := range sheets {
		if _, err := w.NewSheet(sheet[0]); err != nil {
			b.Fatal(err)
		}
		for i, row := range strings.Split(sheet[1], "\n") {
			if err := w.SetSheetRow(sheet[0], fmt.Sprint("A", i+1), new(strings.Split(row, "|"))); err != nil {
				b.Fatal(err)
			}
		}
	}
	data, err := w.WriteToBuffer()
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		got := Read(data.Bytes(), func(string) bool { return false })
		if len(got.Problems) > 0 {
			b.Fatalf("got the problems %v, want none", got.Problems)
		}
		if len(got.Day.WorkedTimes) != 2 {
			b.Fatalf("got %d worked matrices, want 2", len(got.Day.WorkedTimes))
		}
	}
}
