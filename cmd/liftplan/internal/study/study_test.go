package study

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/figures"
	"liftplan/model"
	"liftplan/solve"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// shuttle is a study that can be worked out on paper. Its two HLZs are 30 minutes apart, every group
// fills a team and wants to leave at 1200, and so with no tolerance each team on duty flies one leg.
func shuttle(kind Kind) (*model.Day, Config) {
	day := &model.Day{
		Settings: model.DefaultSettings(model.Date{Year: 2027, Month: 3, Day: 15}),
		HLZs:     []model.HLZ{{Name: "Alpha", Fuel: true}, {Name: "Bravo", Fuel: true}},
		Teams: []model.Team{{
			Name: "Day", Seats: 10, Home: "Alpha", Available: model.Window{From: 8 * 60, Until: 18 * 60}, FlightTime: 600,
			Endurance: 600, Refuel: 10, Turn: 10, Shutdown: 30, FlightCost: model.PerHour(6), GroundCost: model.PerHour(2),
		}},
		Priorities:  []model.Priority{{Rank: 1, Value: model.Points(9000)}, {Rank: 2, Value: model.Points(1000)}},
		FlightTimes: model.Matrix{{From: "Alpha", To: "Bravo"}: 30, {From: "Bravo", To: "Alpha"}: 30},
	}
	day.Settings.Period = 10
	config := Defaults(kind)
	config.Days, config.Methods, config.Effort = 3, []solve.Method{solve.Search}, 0.01
	p := &config.Demand
	p.Legs, p.Tolerance, p.MinPax, p.MaxPax, p.ReturnPercent, p.Peaks, p.Spread = 4, 0, 10, 10, 0, []model.Time{12 * 60}, 0
	return day, config
}

func wantAnswer(t *testing.T, result *Result, want string) {
	t.Helper()
	if result.Answer != want {
		t.Errorf("answer %q, want %q", result.Answer, want)
	}
}

func TestSupport(t *testing.T) {
	day, config := shuttle(Support)
	result := must(Run(t.Context(), day, config))
	wantAnswer(t, result, "Of 4 legs requested a day, 1 team can fly 1.0 and spill 75%.")
	// The team flies out full and back empty.
	if p := result.Points[0]; p.Legs != 2 || p.SpillRate.Mean != 0.5 || p.LoadFactor.Mean != 0.5 || p.Delay.Mean != 0 || p.Unflyable.Mean != 0 {
		t.Errorf("%+v", p)
	}
	if result.Plans != 6 || !result.Complete {
		t.Errorf("%d plans, complete %v", result.Plans, result.Complete)
	}
}

func TestCapacityAddsTeamsThatAreOnDutyAndDropsTheOneThatIsNot(t *testing.T) {
	day, config := shuttle(Capacity)
	night := day.Teams[0]
	night.Name, night.Available = "A night", model.Window{From: 16 * 60, Until: 26 * 60}
	day.Teams = append(day.Teams, night)
	config.Days, config.Target, config.Teams = 2, 75, &Range{1, 5}
	result := must(Run(t.Context(), day, config))
	wantAnswer(t, result, "To fly 75% of 4 legs a day takes 4 teams.")
	if result.TeamsNeeded != 4 || len(result.Fleets) != 5 || result.Fleets[0].Removed.Team != "A night" {
		t.Fatalf("%d teams of %v", result.TeamsNeeded, result.Fleets)
	}
	for _, fleet := range result.Fleets[2:] {
		if fleet.Added.From > "1130" {
			t.Errorf("%v", fleet)
		}
	}
}

func TestCapacityGoesPastEightTeamsForItsAnswer(t *testing.T) {
	day, config := shuttle(Capacity)
	config.Days, config.Demand.Legs, config.Demand.Hours = 1, 10, &model.Window{From: 12 * 60, Until: 13 * 60}
	wantAnswer(t, must(Run(t.Context(), day, config)), "To fly 90% of 10 legs a day takes 9 teams.")
}

func TestCapacityKnowsAnImpossibleTarget(t *testing.T) {
	day, config := shuttle(Capacity)
	day.HLZs = append(day.HLZs, model.HLZ{Name: "Far"})
	day.FlightTimes[model.Hop{From: "Alpha", To: "Far"}], day.FlightTimes[model.Hop{From: "Far", To: "Alpha"}] = 400, 400
	config.Teams = &Range{1, 4}
	result := must(Run(t.Context(), day, config))
	if !strings.HasPrefix(result.Answer, "No number of teams") || !strings.HasSuffix(result.Details[0], "to or from Far.") || result.TeamsNeeded != 0 || result.TeamsForFlyable == 0 {
		t.Errorf("%s %q", result.Answer, result.Details)
	}
}

func TestTolerance(t *testing.T) {
	day, config := shuttle(Tolerance)
	// Every group goes the same way. A round takes 80 minutes, so 90 minutes of tolerance fly a second group, and 30 do not.
	day.HLZs[0].Population, day.HLZs[1].Population = 1_000_000, 1
	config.Days, config.Demand.Tolerance = 2, 30
	result := must(Run(t.Context(), day, config))
	wantAnswer(t, result, "One more hour of tolerance is worth 1.0 teams.")
	for _, p := range result.Points {
		if want := float64(min(p.Legs, p.Teams*(1+int(p.Tolerance)/80))); p.LegsFlown.Mean != want {
			t.Errorf("%d teams, %d legs, %d minutes: %v flown, want %v", p.Teams, p.Legs, p.Tolerance, p.LegsFlown.Mean, want)
		}
	}
}

func TestSixPrioritiesGetTheValuesOfTable68(t *testing.T) {
	var six []model.Priority
	for rank := range model.Rank(6) {
		six = append(six, model.Priority{Rank: 6 - rank, Tier: 1})
	}
	for s, want := range map[scheme][]float64{
		tiered: {100_000, 90_000, 80_000, 3000, 2000, 1000}, equal: {1000, 1000, 1000, 1000, 1000, 1000}, linear: {6000, 5000, 4000, 3000, 2000, 1000},
	} {
		for i, p := range s.apply(six) {
			if p.Rank != model.Rank(i+1) || p.Value.Float() != want[i] || p.Tier != 0 {
				t.Errorf("%s: %+v, want %v", s, p, want[i])
			}
		}
	}
}

func TestTheSameSeedGivesTheSameJSONOnAnyCores(t *testing.T) {
	day, config := shuttle(Values)
	config.Demand.Spread, config.Demand.MinPax = 60, 1
	run := func(seed uint64, cores int) []byte {
		config.Seed, config.Cores = seed, cores
		return must(json.Marshal(must(Run(t.Context(), day, config)).Points))
	}
	if first := run(1, 1); !bytes.Equal(first, run(1, 3)) || bytes.Equal(first, run(2, 1)) {
		t.Error("the figures do not follow the seed alone")
	}
}

func TestAStoppedStudyKeepsItsWholeDays(t *testing.T) {
	for _, kind := range Kinds() {
		for _, after := range []int{1, 9, 25, 46, 60} {
			day, config := shuttle(kind)
			ctx, stop := context.WithCancel(t.Context())
			config.Days, config.Cores = 2, 1
			if kind == Support || kind == Values {
				config.Days = 40
			}
			config.Progress = func(done, total int) {
				if done > total {
					t.Errorf("%d of %d", done, total)
				}
				if done == after {
					stop()
				}
			}
			result := must(Run(ctx, day, config))
			stop()
			uneven := slices.ContainsFunc(result.Points, func(p Point) bool { return p.Days != result.Days })
			if result.Complete || uneven || result.Plans > after || after >= 25 && result.Plans == 0 || result.Answer == "" {
				t.Errorf("%s after %d plans: %+v", kind, after, result)
			}
			must(result.Workbook())
		}
	}
}

func TestWorkbookHasTheAnswerChartsAndTable(t *testing.T) {
	day, config := shuttle(Values)
	day.Settings.Banner = "R&D"
	result := must(Run(t.Context(), day, config))
	data := must(result.Workbook())
	file := must(excelize.OpenReader(bytes.NewReader(data)))
	rows := must(file.GetRows(studySheet))
	if rows[0][0] != result.Answer || must(file.GetHeaderFooter(studySheet)).OddFooter != "&C&BR&&D" {
		t.Errorf("it opens with %q", rows[0])
	}
	if !slices.ContainsFunc(rows, func(row []string) bool {
		return strings.HasPrefix(strings.Join(row, "|"), "search|own|1.0| ± 0.0|75.0%")
	}) {
		t.Errorf("no row for the workbook's own values in %q", rows)
	}
	chart := string(must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(data), int64(len(data)))), "xl/charts/chart1.xml")))
	for _, want := range []string{">Priority<", ">AMRs flown (%)<", "barChart"} {
		if !strings.Contains(chart, want) {
			t.Errorf("the chart lacks %s", want)
		}
	}
}

// The schema forbids them on a value axis.
func TestScatterChartsHaveNoCategoryElements(t *testing.T) {
	result := Result{Charts: []figures.Chart{{Title: "T", XTitle: "X", YTitle: "Y", XStep: 60, Series: []figures.Series{{Name: "S", X: []float64{0, 60}, Y: []float64{1, 2}}}}}}
	data := must(result.Workbook())
	chart := string(must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(data), int64(len(data)))), "xl/charts/chart1.xml")))
	if strings.Contains(chart, "<lblAlgn") || !strings.Contains(chart, `<majorUnit val="60"/></valAx>`) {
		t.Error(chart)
	}
}
