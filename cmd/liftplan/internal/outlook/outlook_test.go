package outlook

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

func date(d int) model.Date { return model.Date{Year: 2027, Month: 3, Day: 15 + d} }

// paperWeek has one team, and the AMRs given for each day.
func paperWeek(amrs ...[]model.AMR) (days []*model.Day) {
	for d, own := range amrs {
		day := daytest.Paper(own...)
		day.Settings.MissionDate = date(d)
		days = append(days, day)
	}
	return days
}

// fullLoad fills the team at 0800, so no two can fly on one day. It can move up to the day last.
func fullLoad(id model.AMRID, priority model.Rank, last int) model.AMR {
	amr := daytest.AMR(id, priority, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 11))
	amr.LatestDate = new(date(last))
	return amr
}

func movesOf(outlook *model.Outlook) string {
	var moves []string
	for _, move := range outlook.Moves {
		moves = append(moves, fmt.Sprintf("%s %d>%d", move.AMR, move.From.Day-date(0).Day, move.To.Day-date(0).Day))
	}
	return strings.Join(moves, ", ")
}

// run makes an outlook, and checks each day's plan.
func run(t testing.TB, request Request) *model.Outlook {
	t.Helper()
	outlook, complete, err := Run(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	if !complete {
		t.Fatalf("the outlook is not complete: %q", outlook.Notes)
	}
	for _, d := range outlook.Days {
		if err := model.Check(d.Day, d.Plan); err != nil && len(outlook.Notes) == 0 {
			t.Fatalf("%v\n%s", err, daytest.Describe(d.Day, d.Plan))
		}
	}
	return outlook
}

func TestMovesOnPaper(t *testing.T) {
	with := func(amr model.AMR, edit func(*model.AMR)) model.AMR { edit(&amr); return amr }
	mustFly := func(a *model.AMR) { a.Decision = model.MustFly }
	for name, test := range map[string]struct {
		days  []*model.Day
		moves string
	}{
		"all fits":           {paperWeek([]model.AMR{fullLoad("A", 1, 1)}, nil), ""},
		"the spill moves":    {paperWeek([]model.AMR{fullLoad("A", 1, 0), fullLoad("B", 4, 2)}, nil, nil), "B 0>1"},
		"the higher moves":   {paperWeek([]model.AMR{fullLoad("A", 1, 1), fullLoad("B", 4, 0)}, nil), "A 0>1"},
		"no swap for a tie":  {paperWeek([]model.AMR{fullLoad("A", 1, 0), fullLoad("B", 4, 1)}, []model.AMR{fullLoad("C", 4, 1)}), ""},
		"one move, not two":  {paperWeek([]model.AMR{fullLoad("A", 1, 0), fullLoad("B", 4, 2)}, []model.AMR{fullLoad("C", 4, 2)}, nil), "B 0>2"},
		"a chain":            {paperWeek([]model.AMR{fullLoad("A", 1, 1), fullLoad("B", 4, 0)}, []model.AMR{fullLoad("C", 1, 2)}, nil), "A 0>1, C 1>2"},
		"a ring route stays": {paperWeek([]model.AMR{fullLoad("A", 1, 0), with(fullLoad("B", 4, 1), func(a *model.AMR) { a.Repeats = true })}, nil), ""},
		"Do not fly stays":   {paperWeek([]model.AMR{with(fullLoad("B", 4, 1), func(a *model.AMR) { a.Decision = model.DoNotFly })}, nil), ""},
		"legs stay in order": {paperWeek([]model.AMR{fullLoad("A", 1, 0), fullLoad("B", 4, 2)}, []model.AMR{fullLoad("B", 4, 1)}, nil), ""},
		"both that must fly": {paperWeek([]model.AMR{with(fullLoad("A", 4, 0), mustFly), with(fullLoad("B", 4, 1), mustFly)}, []model.AMR{fullLoad("C", 1, 1)}), "B 0>1"},
		"past the last day":  {paperWeek([]model.AMR{fullLoad("A", 1, 0), fullLoad("B", 4, 5)}), ""},
	} {
		t.Run(name, func(t *testing.T) {
			if got := movesOf(run(t, Request{Days: test.days})); got != test.moves {
				t.Errorf("moves %q, want %q", got, test.moves)
			}
			// A week of large days has only the search.
			if p, best := searchAlone(t, Request{Days: test.days}); movesOf(p.describe(best)) != test.moves {
				t.Errorf("the search moves %q, want %q", movesOf(p.describe(best)), test.moves)
			}
		})
	}
}

func searchAlone(t testing.TB, request Request) (*planner, week) {
	p := newPlanner(request)
	if err := p.planAlone(t.Context()); err != nil {
		t.Fatal(err)
	}
	p.findMovable(t.Context())
	best, err := p.search(t.Context(), p.alone)
	if err != nil {
		t.Fatal(err)
	}
	return p, best
}

func TestAnIssuedDayGivesUpOnlyItsSpill(t *testing.T) {
	days := paperWeek([]model.AMR{fullLoad("A", 1, 2), fullLoad("B", 4, 0), fullLoad("C", 4, 1)}, nil, nil)
	issued, err := solve.Solve(t.Context(), days[0], solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	outlook := run(t, Request{Days: days, FirstPlan: issued, Issued: true})
	if got, want := movesOf(outlook), "C 0>1"; got != want {
		t.Errorf("moves = %q, want %q", got, want)
	}
	if got := outlook.Days[0].Plan; !got.SameRoutes(issued) {
		t.Errorf("the first day has the routes %v, want the issued %v", got.Routes, issued.Routes)
	}
}

func TestStoppingKeepsWhatIsFinished(t *testing.T) {
	days := paperWeek([]model.AMR{fullLoad("A", 1, 0), fullLoad("B", 4, 2)}, nil, nil)
	for stage, want := range map[string]int{"day 3 of 3": 2, "trying moves, plan 1": 3} {
		ctx, stop := context.WithCancel(t.Context())
		outlook, complete, err := Run(ctx, Request{Days: days, Progress: func(now string) {
			if now == stage {
				stop()
			}
		}})
		stop()
		if err != nil {
			t.Fatalf("stopped at %s: %v", stage, err)
		}
		if complete {
			t.Errorf("stopped at %s: the outlook is called complete", stage)
		}
		if len(outlook.Days) != want {
			t.Errorf("stopped at %s: %d days, want %d", stage, len(outlook.Days), want)
		}
		if len(outlook.Moves) > 0 {
			t.Errorf("stopped at %s: moves = %q, want none", stage, movesOf(outlook))
		}
		if want := "stopped early"; !strings.Contains(outlook.Notes[0], want) {
			t.Errorf("stopped at %s: the note is %q, want %q in it", stage, outlook.Notes[0], want)
		}
	}
}

// tinyWeek draws three days on which the one team is often wanted in two places at once.
func tinyWeek(seed uint64) []*model.Day {
	random := rand.New(rand.NewPCG(seed, 0))
	places := []model.HLZName{daytest.Alpha, daytest.Bravo, daytest.Charlie}
	days := paperWeek(nil, nil, nil)
	for i := range 6 {
		d, from, start := random.IntN(5)/2, random.IntN(3), daytest.At(800).Add(model.Minutes(10*random.IntN(8)))
		leg := model.Leg{From: places[from], To: places[(from+1+random.IntN(2))%3], Window: model.Window{From: start, Until: start + 40}, Pax: 3 + random.IntN(8)}
		amr := daytest.AMR(model.AMRID(fmt.Sprint("R", i)), model.Rank(2+random.IntN(3)), leg)
		amr.LatestDate = new(date(d + random.IntN(3)))
		days[d].AMRs = append(days[d].AMRs, amr)
	}
	for _, day := range days {
		for i := range day.Priorities {
			if seed%3 == 0 {
				// The order of the tiers is the reverse of that of the values.
				day.Priorities[i].Tier = model.Tier(2 - i/3)
			}
		}
	}
	return days
}

// score is the value flown in each of two tiers, and then minus the number of moves.
type score [3]model.Score

func (s *score) add(day *model.Day, plan *model.Plan) {
	for id := range model.FlownWhole(day, plan) {
		priority := day.Priority(day.AMR(id).Priority)
		s[cmp.Or(priority.Tier, 1)-1] += priority.Value
	}
}

func scoreOf(outlook *model.Outlook) (s score) {
	for _, d := range outlook.Days {
		s.add(d.Day, d.Plan)
	}
	s[2] = -model.Score(len(outlook.Moves))
	return s
}

// bruteForce tries every day for every AMR, and plans each day by the brute force of daytest.
func bruteForce(days []*model.Day) (best score) {
	type request struct {
		model.AMR
		own int
	}
	var requests []request
	for d, day := range days {
		for _, amr := range day.AMRs {
			requests = append(requests, request{amr, d})
		}
	}
	plans := map[string]*model.Plan{}
	var assign func(next, moves int, chosen [][]model.AMR)
	assign = func(next, moves int, chosen [][]model.AMR) {
		if next < len(requests) {
			r := requests[next]
			for d := r.own; d < len(days) && date(d).Day <= r.LatestDate.Day; d++ {
				more := slices.Clone(chosen)
				more[d] = append(slices.Clone(more[d]), r.AMR)
				assign(next+1, moves+min(d-r.own, 1), more)
			}
			return
		}
		total := score{2: -model.Score(moves)}
		for _, amrs := range chosen {
			day := days[0].Clone()
			day.AMRs = amrs
			key := fmt.Sprint(amrs)
			if plans[key] == nil {
				plans[key] = daytest.Best(day)
			}
			total.add(day, plans[key])
		}
		if slices.Compare(total[:], best[:]) > 0 {
			best = total
		}
	}
	assign(0, 0, make([][]model.AMR, len(days)))
	return best
}

var weeks = flag.Int("weeks", 8, "how many tiny weeks to hold to the brute force")

func TestTinyWeeksMatchTheBruteForce(t *testing.T) {
	tinyWeeks, withMoves, bySearch := *weeks, 0, 0
	for seed := range uint64(tinyWeeks) {
		days := tinyWeek(seed)
		outlook, want := run(t, Request{Days: days}), bruteForce(days)
		if got := scoreOf(outlook); got != want {
			t.Errorf("seed %d: %v with the moves %q, but the brute force has %v", seed, got, movesOf(outlook), want)
		}
		withMoves += min(len(outlook.Moves), 1)
		if p, best := searchAlone(t, Request{Days: days}); scoreOf(p.describe(best)) == want {
			bySearch++
		} else {
			t.Logf("seed %d: the search alone has %v, not %v", seed, scoreOf(p.describe(best)), want)
		}
	}
	t.Logf("of %d weeks, %d need moves, and the search alone finds the best of %d", tinyWeeks, withMoves, bySearch)
	if want := tinyWeeks / 3; withMoves < want {
		t.Errorf("%d weeks need moves, want at least %d", withMoves, want)
	}
	if want := tinyWeeks * 3 / 4; bySearch < want {
		t.Errorf("the search alone finds the best of %d weeks, want at least %d", bySearch, want)
	}
}

func TestNeitherCoresNorTheOrderOfRowsChangeTheOutlook(t *testing.T) {
	for seed := range uint64(4) {
		days, shuffled := tinyWeek(seed), tinyWeek(seed)
		for d, day := range shuffled {
			shuffled[d] = daytest.Shuffled(day, seed)
		}
		one := run(t, Request{Days: days, Planner: variant.Planner{Options: solve.Options{Cores: 1}}})
		four := run(t, Request{Days: shuffled, Planner: variant.Planner{Options: solve.Options{Cores: 4}}})
		if !reflect.DeepEqual(one.Moves, four.Moves) {
			t.Errorf("seed %d: the moves are %q on one core, and %q on four", seed, movesOf(one), movesOf(four))
		}
		if scoreOf(one) != scoreOf(four) {
			t.Errorf("seed %d: the score is %v on one core, and %v on four", seed, scoreOf(one), scoreOf(four))
		}
	}
}
