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
	p := result.Points[0]
	for name, figure := range map[string]struct{ got, want float64 }{
		"legs":        {float64(p.Legs), 2},
		"spill rate":  {p.SpillRate.Mean, 0.5},
		"load factor": {p.LoadFactor.Mean, 0.5},
		"delay":       {p.Delay.Mean, 0},
		"unflyable":   {p.Unflyable.Mean, 0},
	} {
		if figure.got != figure.want {
			t.Errorf("%s = %v, want %v", name, figure.got, figure.want)
		}
	}
	if result.Plans != 6 {
		t.Errorf("%d plans, want 6", result.Plans)
	}
	if !result.Complete {
		t.Error("the study is not complete")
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
	if result.TeamsNeeded != 4 {
		t.Errorf("%d teams are needed, want 4", result.TeamsNeeded)
	}
	if len(result.Fleets) != 5 {
		t.Fatalf("fleets = %v, want 5", result.Fleets)
	}
	if got, want := result.Fleets[0].Removed.Team, model.TeamName("A night"); got != want {
		t.Fatalf("the smallest fleet does without %s, want %s", got, want)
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
	if want := "No number of teams"; !strings.HasPrefix(result.Answer, want) {
		t.Errorf("the answer is %q, want it to begin with %q", result.Answer, want)
	}
	if want := "to or from Far."; !strings.HasSuffix(result.Details[0], want) {
		t.Errorf("the first detail is %q, want it to end with %q", result.Details[0], want)
	}
	if result.TeamsNeeded != 0 {
		t.Errorf("TeamsNeeded = %d, want 0", result.TeamsNeeded)
	}
	if result.TeamsForFlyable == 0 {
		t.Error("TeamsForFlyable = 0, want a number of teams")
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
			if p.Rank != model.Rank(i+1) {
				t.Errorf("%s: rank %d, want %d", s, p.Rank, i+1)
			}
			if p.Value.Float() != want[i] {
				t.Errorf("%s: priority %d is worth %v, want %v", s, p.Rank, p.Value, want[i])
			}
			if p.Tier != 0 {
				t.Errorf("%s: priority %d is in tier %d, want none", s, p.Rank, p.Tier)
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
	first := run(1, 1)
	if got := run(1, 3); !bytes.Equal(got, first) {
		t.Errorf("three cores give\n%s\nwant what one gives:\n%s", got, first)
	}
	if bytes.Equal(first, run(2, 1)) {
		t.Error("seeds 1 and 2 give the same figures")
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
			if result.Complete {
				t.Errorf("%s after %d plans: the study is called complete", kind, after)
			}
			if at := slices.IndexFunc(result.Points, func(p Point) bool { return p.Days != result.Days }); at >= 0 {
				t.Errorf("%s after %d plans: point %d stands on %d days, want %d", kind, after, at, result.Points[at].Days, result.Days)
			}
			if result.Plans > after {
				t.Errorf("%s after %d plans: %d are counted, want no more than were made", kind, after, result.Plans)
			}
			if after >= 25 && result.Plans == 0 {
				t.Errorf("%s after %d plans: none is kept", kind, after)
			}
			if result.Answer == "" {
				t.Errorf("%s after %d plans: there is no answer", kind, after)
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
	if rows[0][0] != result.Answer {
		t.Errorf("it opens with %q, want %q", rows[0][0], result.Answer)
	}
	if got, want := must(file.GetHeaderFooter(studySheet)).OddFooter, "&C&BR&&D"; got != want {
		t.Errorf("the footer is %q, want %q", got, want)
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
	if strings.Contains(chart, "<lblAlgn") {
		t.Errorf("the chart has lblAlgn, which belongs to a category axis: %s", chart)
	}
	if want := `<majorUnit val="60"/></valAx>`; !strings.Contains(chart, want) {
		t.Errorf("the chart lacks %s: %s", want, chart)
	}
}
