package templates_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"liftplan/internal/geography"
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

func open(data []byte) *excelize.File { return must(excelize.OpenReader(bytes.NewReader(data))) }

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
	return wantDay(t, must(templates.Workbook(day)), day)
}

func wantDay(t *testing.T, data []byte, day *model.Day) *xlsx.Input {
	t.Helper()
	input := read(t, data)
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
	for name, wantLegs := range map[string]int{"desert": 30, "valleys": 30, "taskforce": 38} {
		day := must(templates.Example(name))
		legs := 0
		for _, amr := range day.AMRs {
			legs += len(amr.Legs)
		}
		if legs != wantLegs {
			t.Errorf("%s has %d legs, want %d", name, legs, wantLegs)
		}
		if len(day.Teams) != 5 {
			t.Errorf("%s has %d teams, want 5", name, len(day.Teams))
		}
		if got, want := len(day.Matrix(&day.Teams[0])), len(day.HLZs)*(len(day.HLZs)-1); got != want {
			t.Errorf("%s has %d flight times, want %d", name, got, want)
		}
		wantRoundTrip(t, day)
		for _, problem := range wantDay(t, must(templates.FilledExample(name)), day).Problems {
			if problem.Severity != model.Notice {
				t.Errorf("%s: %+v", name, problem)
			}
		}
		if drawn := must(templates.RandomExample(name, 6, 1)); model.Validate(drawn).HasErrors() {
			t.Errorf("%s with other requests: %v", name, model.Validate(drawn))
		}
	}
	if _, err := templates.FilledExample("jungle"); err == nil {
		t.Error("an unknown example gives no error")
	} else if want := "desert, valleys or taskforce"; !strings.Contains(err.Error(), want) {
		t.Errorf("an unknown example gives %q, want it to name %s", err, want)
	}
}

func TestTaskForceIsATrackerOfSeveralDays(t *testing.T) {
	input := read(t, must(templates.FilledExample("taskforce")))
	mayMove := slices.ContainsFunc(input.OtherDays, func(amr model.AMR) bool { return amr.LatestDate != nil })
	if got := len(input.Day.FlightTimes); got != 0 {
		t.Errorf("got %d typed times, want none", got)
	}
	if got := len(input.OtherDays); got < 8 {
		t.Errorf("got %d AMRs of other days, want at least 8", got)
	}
	if !mayMove {
		t.Errorf("no AMR of another day has a Latest date: %+v", input.OtherDays)
	}
}

// steered has typed flight times, and the columns and settings that steer a plan.
func steered() *model.Day {
	day := must(templates.RandomExample("desert", 12, 3))
	s := &day.Settings
	s.UTCOffset, s.Now, s.MovePrice = new(model.Minutes(-210)), new(model.Time(1500)), new(model.Points(12.5))
	s.Banner, s.WritePDF, s.IssuedVersion, s.PassengerWeight = "=A&B", true, 3, 220
	s.Method, s.Transfers, s.Seed = "sndp", true, 7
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

// gridded has flight times from grids with a few exceptions, every kind of event, and the fields that steered lacks.
func gridded() *model.Day {
	day := must(templates.Example("taskforce"))
	s := &day.Settings
	s.Notice, s.LandingAllowance, s.MagneticVariation = new(model.Minutes(0)), 6, new(model.Degrees(-4.5))
	s.TimeLimit, s.WriteKML, s.PDFPages, s.Alternatives, s.OutlookDays = 20*time.Second, true, "Summary, Spill", true, 7
	day.HLZs[2].Aircraft, day.HLZs[3].Population = model.ListAircraft("UH-60", "CH-47"), 300
	team := &day.Teams[1]
	team.EndsAnywhere, team.LaunchCost, team.FlightCost, team.GroundCost = true, model.Points(12.5), model.PerHour(15), 0
	day.Priorities[0].MaxDelay, day.Priorities[1].MaxDelay = new(model.Minutes(0)), nil
	amr := &day.AMRs[2]
	amr.LatestDate, amr.Legs[0].EarliestArrival = &model.Date{Year: 2027, Month: 3, Day: 18}, new(model.Time(9*60))

	a, b, c := day.HLZs[0].Name, day.HLZs[1].Name, day.HLZs[4].Name
	day.Events = append(day.Events,
		model.Event{Kind: model.Closed, HLZ: c, From: 23 * 60, Until: 25 * 60},
		model.Event{Kind: model.Late, Team: team.Name, HLZ: a, From: model.OpenStart, Until: 10 * 60},
		model.Event{Kind: model.Down, Team: team.Name, From: 15 * 60, Until: model.OpenEnd},
		model.Event{Kind: model.NoShow, AMR: amr.ID, From: 9 * 60, Until: 11 * 60, Remarks: "=1+1"})
	day.FlightTimes = model.Matrix{{From: a, To: b}: 45, {From: b, To: a}: 50}
	geography.WorkOutTimes(day, geography.NoFlights{"": {{From: a, To: c}: true, {From: c, To: a}: true}}, nil)
	return day
}

func TestEveryColumnReadsBack(t *testing.T) {
	wantRoundTrip(t, steered())
	wantRoundTrip(t, gridded())
}

// A field that is added to the model fails here until a test day uses it, and then above until it is written.
func TestTheTestDaysUseEveryField(t *testing.T) {
	used := map[string]bool{}
	var visit func(v reflect.Value)
	visit = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Pointer:
			visit(v.Elem())
		case reflect.Slice, reflect.Map:
			for _, item := range v.Seq2() {
				visit(item)
			}
		case reflect.Struct:
			for i := range v.NumField() {
				name := v.Type().Name() + "." + v.Type().Field(i).Name
				used[name] = used[name] || !v.Field(i).IsZero()
				visit(v.Field(i))
			}
		}
	}
	visit(reflect.ValueOf([]model.Day{*steered(), *gridded()}))
	for name, isUsed := range used {
		if !isUsed {
			t.Errorf("no test day sets %s", name)
		}
	}
}

func TestTheMatrixHoldsOnlyTheExceptions(t *testing.T) {
	rows := must(open(must(templates.Workbook(gridded()))).GetRows(schema.FlightTimes.Name))
	want := [][]string{
		{"From / To", "CAMP MERIDIAN", "KESTREL AIRFIELD", "LSA COTTONWOOD"},
		{"CAMP MERIDIAN", "", "45", "X"},
		{"KESTREL AIRFIELD", "50"},
		{"LSA COTTONWOOD", "X"},
	}
	if diff := cmp.Diff(want, rows[1:]); diff != "" {
		t.Error(diff)
	}
}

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

func TestSortingTheHLZsMovesNoFlightTime(t *testing.T) {
	day := must(templates.Example("desert"))
	file := open(must(templates.Workbook(day)))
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
