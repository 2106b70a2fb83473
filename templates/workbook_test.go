package templates_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/templates"
	"liftplan/xlsx"
)

var monday = model.Date{Year: 2027, Month: 3, Day: 15}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(t *testing.T, data []byte) *xlsx.Input {
	t.Helper()
	path := filepath.Join(t.TempDir(), "day.xlsx")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return must(xlsx.Open(path)).Read()
}

func wantRoundTrip(t *testing.T, day *model.Day) *xlsx.Input {
	t.Helper()
	input := read(t, must(templates.Workbook(day)))
	if input.Day == nil {
		t.Fatalf("%+v", input.Problems)
	}
	// The reader spells out that a team ends at home, or leaves it blank: both are the same day.
	sameEnd := cmpopts.AcyclicTransformer("End", func(team model.Team) model.Team {
		team.End = team.EndsAt()
		return team
	})
	if diff := cmp.Diff(day, input.Day, cmpopts.EquateEmpty(), sameEnd); diff != "" {
		t.Errorf("read back differently (-written +read):\n%s", diff)
	}
	return input
}

func TestExamplesReadBackWithNoRemark(t *testing.T) {
	for _, name := range templates.ExampleNames() {
		day := must(templates.Example(name))
		legs := 0
		for _, amr := range day.AMRs {
			legs += len(amr.Legs)
		}
		if legs != 30 || len(day.Teams) != 5 || len(day.FlightTimes) != len(day.HLZs)*(len(day.HLZs)-1) {
			t.Errorf("%s has %d legs, %d teams and %d flight times", name, legs, len(day.Teams), len(day.FlightTimes))
		}
		if problems := wantRoundTrip(t, day).Problems; len(problems) > 0 {
			t.Errorf("%s: %+v", name, problems)
		}
	}
	if _, err := templates.Example("jungle"); err == nil || !strings.Contains(err.Error(), "desert or valleys") {
		t.Errorf("an unknown example gives %v", err)
	}
}

// steered uses every optional column and setting.
func steered() *model.Day {
	day := must(templates.RandomExample("desert", 12, 3))
	s := &day.Settings
	s.UTCOffset, s.Now, s.MovePrice = new(model.Minutes(-210)), new(model.Time(1500)), new(model.Points(12.5))
	s.Banner, s.WritePDF, s.IssuedVersion, s.PassengerWeight = "=A&B", true, 3, 220
	day.HLZs[1].Hours = &model.Window{From: 7 * 60, Until: 19 * 60}
	day.HLZs[2].Hours = &model.Window{From: model.OpenStart, Until: 25 * 60}
	delete(day.FlightTimes, model.Hop{From: "Alpha", To: "Juliet"})
	day.AircraftTimes = map[string]model.Matrix{"CH-47": must(templates.Example("desert")).FlightTimes}
	team := &day.Teams[0]
	team.Aircraft, team.End, team.Payload, team.Priorities, team.FlightTime = "CH-47", "Echo", 9000, []model.Rank{1, 3}, 440
	day.Teams[1].Available = model.Window{From: 20 * 60, Until: 30 * 60}
	day.AMRs[0].Decision, day.AMRs[1].Decision = model.MustFly, model.DoNotFly
	leg := &day.AMRs[2].Legs[0]
	leg.Teams, leg.Cargo, leg.MaxRide, leg.CanSplit, leg.Remarks = []model.TeamName{"Team 2", "Team 3"}, 800, 200, true, "=1+1"
	for _, amr := range day.AMRs {
		if len(amr.Legs) == 2 {
			amr.Legs[1].GroundTime = 45
		}
	}
	return day
}

func TestEveryColumnReadsBack(t *testing.T) { wantRoundTrip(t, steered()) }

func TestEveryKindOfWindowReadsBack(t *testing.T) {
	for _, dayStarts := range []model.Time{0, 240, 1080} {
		day := must(templates.RandomExample("desert", 0, 1))
		day.Settings.DayStarts = dayStarts
		for i := range day.Teams {
			day.Teams[i].Available = model.Window{From: dayStarts + model.Time(i*300), Until: dayStarts + model.Time(i*300+1000)}
		}
		for _, from := range []model.Time{model.OpenStart, 0, 200, 900, 1200, 1300} {
			for _, until := range []model.Time{100, 1200, 1439, 1440, 1500, 1900, model.OpenEnd} {
				window := model.Window{From: from, Until: until}
				if from != model.OpenStart {
					window.From += dayStarts
				}
				if until != model.OpenEnd {
					window.Until += dayStarts
				}
				if from < until && (from != model.OpenStart || until < 1440 || until == model.OpenEnd) {
					day.AMRs = append(day.AMRs, model.AMR{ID: model.AMRID("R" + window.From.String() + window.Until.String()), Priority: 9,
						Legs: []model.Leg{{Number: 1, From: "Alpha", To: "Golf", Pax: 1, Window: window}}})
				}
			}
		}
		wantRoundTrip(t, day)
	}
}

func TestBlankGuidesThePlanner(t *testing.T) {
	data := must(templates.Blank(monday))
	file := must(excelize.OpenReader(bytes.NewReader(data)))
	for _, sheet := range schema.Sheets() {
		headings, rules := must(file.GetRows(sheet.Name))[0], must(file.GetDataValidations(sheet.Name))
		for i, column := range sheet.Columns {
			letter := must(excelize.ColumnNumberToName(i + 1))
			hinted := slices.ContainsFunc(rules, func(r *excelize.DataValidation) bool {
				return r.Sqref == letter+"1" && r.Prompt != nil && *r.Prompt == column.Hint
			})
			listed := slices.ContainsFunc(rules, func(r *excelize.DataValidation) bool {
				return strings.HasPrefix(r.Sqref, letter+"2:") && r.Type == "list"
			})
			wantList := slices.Contains([]schema.Kind{schema.HLZ, schema.Priority, schema.YesNo, schema.Decision, schema.TeamList}, column.Kind)
			grouped := must(file.GetColOutlineLevel(sheet.Name, letter)) == 1
			if headings[i] != column.Heading || !hinted || listed != wantList || grouped != column.Advanced {
				t.Errorf("%s, %s: heading %q, hinted %v, drop-down %v, grouped %v", sheet.Name, column.Heading, headings[i], hinted, listed, grouped)
			}
			const textFormat = 49
			if column.Kind == schema.Time && must(file.GetStyle(must(file.GetColStyle(sheet.Name, letter)))).NumFmt != textFormat {
				t.Errorf("%s, %s would lose the zero of 0800", sheet.Name, column.Heading)
			}
		}
		if !must(file.GetPanes(sheet.Name)).Freeze {
			t.Errorf("%s scrolls its headings away", sheet.Name)
		}
	}
	parts := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	if amrs := must(fs.ReadFile(parts, "xl/worksheets/sheet7.xml")); !bytes.Contains(amrs, []byte(`outlineLevelCol="1"`)) {
		t.Error("Excel would not show the button that unfolds the steering columns")
	}
	if first := must(file.GetRows(schema.Priorities.Name))[1]; !slices.Equal(first, []string{"1", "500000", "Downed aircraft recovery", "1"}) {
		t.Errorf("the first priority is %q", first)
	}
}

func TestSteeringColumnsUnfoldOnlyWhenUsed(t *testing.T) {
	for used, day := range map[bool]*model.Day{false: must(templates.Example("desert")), true: steered()} {
		file := must(excelize.OpenReader(bytes.NewReader(must(templates.Workbook(day)))))
		if visible := must(file.GetColVisible(schema.AMRs.Name, "L")); visible != used {
			t.Errorf("used %v, but visible %v", used, visible)
		}
	}
}

func TestSortingTheHLZsMovesNoFlightTime(t *testing.T) {
	day := must(templates.Example("desert"))
	file := must(excelize.OpenReader(bytes.NewReader(must(templates.Workbook(day)))))
	rows := must(file.GetRows(schema.HLZs.Name))
	slices.Reverse(rows[1:])
	for i, row := range rows {
		if err := file.SetSheetRow(schema.HLZs.Name, must(excelize.CoordinatesToCellName(1, i+1)), &row); err != nil {
			t.Fatal(err)
		}
	}
	if formula := must(file.GetCellFormula(schema.FlightTimes.Name, "A2")); formula != "" {
		t.Errorf("a label follows the HLZs sheet: %s", formula)
	}
	if diff := cmp.Diff(day.FlightTimes, read(t, must(file.WriteToBuffer()).Bytes()).Day.FlightTimes); diff != "" {
		t.Error(diff)
	}
}
