package thesis

import (
	"context"
	"flag"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
	"liftplan/solve/internal/route"
	"liftplan/templates"
)

var days = flag.Uint64("days", 60, "how many random days to try")

type method func(context.Context, *graph.Graph, *route.Fleet, float64) Result

var ample = allowance{moves: 1e8, paths: maxPaths}

func needHiGHS(t testing.TB) {
	t.Helper()
	if !highs.Available() {
		t.Skip("HiGHS is not built in: run make")
	}
}

// planned returns the method's plan, which must be legal but for a must-fly AMR: then it returns nil.
func planned(ctx context.Context, t testing.TB, solve method, day *model.Day, effort float64) (*model.Plan, Result) {
	t.Helper()
	needHiGHS(t)
	g := graph.CompileFewestLifts(day)
	result := solve(ctx, g, route.Survey(ctx, g), effort)
	if result.Failure != nil {
		t.Fatalf("%v\n%s", result.Failure, daytest.Describe(day))
	}
	plan, free := daytest.Settle(day, &model.Plan{Routes: result.Routes}), day.Clone()
	for i := range free.AMRs {
		if free.AMRs[i].Decision == model.MustFly {
			free.AMRs[i].Decision = model.Undecided
		}
	}
	if err := model.Check(free, plan); err != nil {
		t.Fatalf("%v\n%s", err, daytest.Describe(day, plan))
	}
	if model.Check(day, plan) != nil {
		return nil, result
	}
	return plan, result
}

func TestMMRAThenMTRAThenOptimum(t *testing.T) {
	optimal, tried := 0, 0
	for seed := range *days {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		best := daytest.Best(day)
		if best == nil {
			continue
		}
		total, _ := planned(t.Context(), t, MTRA, day, 1)
		marginal, _ := planned(t.Context(), t, MMRA, day, 1)
		exceeds := func(a, b *model.Plan) bool {
			return a != nil && (b == nil || daytest.MeritOf(day, a).Compare(daytest.MeritOf(day, b)) > 0)
		}
		if exceeds(marginal, total) {
			t.Fatalf("seed %d: MMRA beats MTRA\n%s", seed, daytest.Describe(day, marginal, total))
		}
		if exceeds(total, best) {
			t.Fatalf("seed %d: MTRA beats the brute force\n%s", seed, daytest.Describe(day, total, best))
		}
		if tried++; total != nil && model.ValueFlown(day, total) == model.ValueFlown(day, best) {
			optimal++
		}
	}
	if optimal < tried*3/4 {
		t.Errorf("MTRA flies the best value on only %d days of %d", optimal, tried)
	}
}

func TestRowOrderChangesNothing(t *testing.T) {
	for seed := range *days / 5 {
		day := daytest.Random(seed, daytest.SomeColumns(seed)...)
		if daytest.Best(day) == nil {
			continue
		}
		for _, solve := range []method{MTRA, MMRA} {
			_, straight := planned(t.Context(), t, solve, day, 1)
			_, shuffled := planned(t.Context(), t, solve, daytest.Shuffled(day, seed), 1)
			if !reflect.DeepEqual(straight, shuffled) {
				t.Fatalf("seed %d: the plans differ", seed)
			}
		}
	}
}

func allJobs(g *graph.Graph) (jobs []graph.JobID) {
	for id := range graph.JobID(len(g.Jobs)) {
		jobs = append(jobs, id)
	}
	return jobs
}

// Property (4.40).
func TestFewerJobsGiveASubsetOfThePaths(t *testing.T) {
	compared := 0
	for seed := range *days {
		g, random := graph.Compile(daytest.Random(seed, daytest.SomeColumns(seed)...)), rand.New(rand.NewPCG(seed, 0))
		fewer := slices.DeleteFunc(allJobs(g), func(graph.JobID) bool { return random.IntN(3) == 0 })
		for _, class := range g.Classes {
			all, _ := pgha(t.Context(), g, class, allJobs(g), ample)
			some, _ := pgha(t.Context(), g, class, fewer, ample)
			for _, p := range some {
				compared++
				if !slices.ContainsFunc(all, func(q *path) bool { return reflect.DeepEqual(p, q) }) {
					t.Fatalf("seed %d: the path %v is missing from the larger set", seed, p.moves)
				}
			}
		}
	}
	if compared == 0 {
		t.Error("no path was compared")
	}
}

// bestPacking tries every path, and none, for each team from the given one on.
func bestPacking(g *graph.Graph, plan route.Plan, team int, paths []*path) route.Merit {
	flies := func(job graph.JobID) bool {
		return slices.ContainsFunc(plan, func(timing *route.Timing) bool { return route.RideOf(timing.Rides, job) != nil })
	}
	if team == len(plan) {
		_, conflicts := plan.Conflict(g)
		for id, flown := range plan.Flown(g) {
			if conflicts || flown && !g.Requests[id].CoveredBy(flies) {
				return nil
			}
		}
		return plan.Merit(g)
	}
	best := bestPacking(g, plan, team+1, paths)
	for _, p := range paths {
		if p.class == g.Teams[team].Class && !slices.ContainsFunc(p.Rides, func(r route.Ride) bool { return flies(r.Job) }) {
			with := slices.Clone(plan)
			with[team] = &p.Timing
			if merit := bestPacking(g, with, team+1, paths); merit.Beats(best) {
				best = merit
			}
		}
	}
	return best
}

// randomPaths need not be flyable: only their jobs, times and costs matter to the packing.
func randomPaths(g *graph.Graph, random *rand.Rand) (paths []*path) {
	for _, class := range g.Classes {
		set := pathSet{index: map[uint64]int{}}
		for range 25 {
			end := partialPath{cost: model.Score(random.IntN(50)) * model.Point / 8}
			for _, job := range random.Perm(len(g.Jobs))[:1+random.IntN(4)] {
				at := g.Jobs[job].Earliest + graph.Tick(4*g.Jobs[job].Lift.Leg+random.IntN(7))
				end.landed = append(end.landed, route.Ride{Job: graph.JobID(job), TakeOff: at, Landing: at + 1})
			}
			set.offer(class, &end, nil)
		}
		paths = append(paths, set.paths...)
	}
	return paths
}

func TestPackingEqualsBruteForce(t *testing.T) {
	needHiGHS(t)
	out, back := daytest.Leg(daytest.Alpha, daytest.Bravo, 700, 1700, 1), daytest.Leg(daytest.Bravo, daytest.Alpha, 700, 1700, 1)
	day := daytest.Paper(daytest.AMR("A", 1, out, back), daytest.AMR("B", 2, out, back), daytest.AMR("C", 3, out, back),
		daytest.AMR("D", 2, out), daytest.AMR("E", 4, out), daytest.AMR("F", 4, back))
	day.Teams = append(day.Teams, daytest.Team("Team 2"), daytest.Team("Team 3"))
	day.Teams[2].Seats++
	for seed := range *days {
		day.AMRs[2].Decision = []model.Decision{model.Undecided, model.MustFly}[seed%2]
		g := graph.Compile(day)
		fleet := route.Survey(t.Context(), g)
		paths := slices.DeleteFunc(randomPaths(g, rand.New(rand.NewPCG(seed, 1))), func(p *path) bool {
			alone := fleet.Idle(g)
			alone[p.class.Teams[0]] = &p.Timing
			_, conflicts := alone.Conflict(g)
			return conflicts
		})
		p := newPacker(g, fleet)
		exact, err := p.pack(t.Context(), paths, 1e9)
		p.prover.Close()
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !exact {
			t.Fatalf("seed %d: the packing is not exact", seed)
		}
		if got, want := p.prover.Best.Merit(g), bestPacking(g, fleet.Idle(g), 0, paths); !slices.Equal(got, want) {
			t.Fatalf("seed %d: the merit is %v, want %v", seed, got, want)
		}
	}
}

func example(t testing.TB, name string, legs int, seed uint64) *model.Day {
	t.Helper()
	day, err := templates.RandomExample(name, legs, seed)
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func TestMemoChangesNoPath(t *testing.T) {
	graphs := []*graph.Graph{graph.Compile(example(t, "valleys", 14, 1)), graph.Compile(example(t, "desert", 16, 2))}
	for seed := range *days * 3 {
		graphs = append(graphs, graph.Compile(daytest.Random(seed, daytest.SomeColumns(seed)...)))
	}
	for i, g := range graphs {
		for _, class := range g.Classes {
			jobs := slices.DeleteFunc(allJobs(g), func(id graph.JobID) bool { return !class.Carries[id] })
			plain := generator{builder: newBuilder(g, class), left: ample, found: pathSet{index: map[uint64]int{}}, taken: make([]bool, len(g.Jobs))}
			start := plain.start()
			plain.branch(&start, jobs)
			if paths, _ := pgha(t.Context(), g, class, jobs, ample); !reflect.DeepEqual(paths, plain.found.paths) {
				t.Fatalf("day %d: the paths differ", i)
			}
		}
	}
}

func TestCutShortStillFlies(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	day := example(t, "valleys", 60, 1)
	for _, solve := range []method{MTRA, MMRA} {
		for ctx, effort := range map[context.Context]float64{ended: 1, t.Context(): 0.001} {
			plan, result := planned(ctx, t, solve, day, effort)
			if !result.CutShort {
				t.Errorf("effort %v: the method was not cut short", effort)
			}
			if plan.Objective <= 0 {
				t.Errorf("effort %v: the objective is %v, want more than 0", effort, plan.Objective)
			}
		}
	}
}

func TestFillsUpAtThePickUpAndAgainOnTheWay(t *testing.T) {
	day := daytest.Paper(daytest.AMR("A", 1, daytest.Leg(daytest.Bravo, daytest.Charlie, 800, 1200, 1)))
	day.HLZ(daytest.Bravo).Fuel = true
	daytest.Join(day.FlightTimes, daytest.Alpha, daytest.Bravo, 120)
	daytest.Cut(day.FlightTimes, daytest.Bravo, daytest.Charlie)
	if plan, _ := planned(t.Context(), t, MTRA, day, 1); len(plan.Spill) > 0 {
		t.Error("the AMR is spilled")
	}
}

func TestMMRANeverReconsiders(t *testing.T) {
	// B and C together beat A, but B is discarded before C is offered.
	out := func(pax int) model.Leg { return daytest.Leg(daytest.Alpha, daytest.Bravo, 700, 720, pax) }
	day := daytest.Paper(daytest.AMR("A", 1, out(11)), daytest.AMR("B", 2, out(5)), daytest.AMR("C", 3, out(5)))
	day.Priorities[1].Value, day.Priorities[2].Value = model.Points(60000), model.Points(50000)
	total, _ := planned(t.Context(), t, MTRA, day, 1)
	marginal, _ := planned(t.Context(), t, MMRA, day, 1)
	if got := model.ValueFlown(day, total).Float(); got != 110000 {
		t.Errorf("MTRA flies a value of %v, want 110000 for B and C", got)
	}
	if got := model.ValueFlown(day, marginal).Float(); got != 100000 {
		t.Errorf("MMRA flies a value of %v, want 100000 for A alone", got)
	}
}

func BenchmarkThirtyLegs(b *testing.B) {
	for name, solve := range map[string]method{"mtra": MTRA, "mmra": MMRA} {
		for _, network := range []string{"desert", "valleys"} {
			b.Run(name+"/"+network, func(b *testing.B) {
				day := example(b, network, templates.ExampleLegs, templates.ExampleSeed)
				for b.Loop() {
					planned(b.Context(), b, solve, day, 1)
				}
			})
		}
	}
}
