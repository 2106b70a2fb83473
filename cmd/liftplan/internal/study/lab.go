package study

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"liftplan/internal/demand"
	"liftplan/model"
	"liftplan/solve"
)

// lab plans a study's days and keeps the points that they give.
type lab struct {
	Config
	base   *model.Day
	points []Point
	// stopped is true once a cancellation has cut some work short.
	stopped bool

	mutex sync.Mutex
	// done counts the plans made, and expected those that the study thinks it will make.
	done, expected int
}

// scenario is the method, fleet, demand and values with which every day is planned, to give one Point.
type scenario struct {
	method    solve.Method
	effort    float64
	teams     []model.Team
	legs      int
	tolerance model.Minutes
	scheme    scheme
}

// usual is the scenario that varies nothing. It has no method yet.
func (l *lab) usual() scenario {
	return scenario{teams: l.base.Teams, legs: l.Demand.Legs, tolerance: l.Demand.Tolerance}
}

// measure adds a point for each scenario and method. Scenarios cut short are kept
// only if they are the study's first, so that all points stand on the same days.
func (l *lab) measure(ctx context.Context, scenarios []scenario) error {
	var all []scenario
	for _, method := range l.Methods {
		for _, s := range scenarios {
			s.method, s.effort = method, l.effort(method)
			all = append(all, s)
		}
	}
	outcomes, days, err := l.plan(ctx, all, 0, l.Days)
	if err != nil || days == 0 || days < l.Days && len(l.points) > 0 {
		return err
	}
	for i, s := range all {
		l.points = append(l.points, newPoint(s, outcomes[i]))
	}
	slices.SortStableFunc(l.points, func(a, b Point) int {
		return cmp.Or(cmp.Compare(slices.Index(l.Methods, a.Method), slices.Index(l.Methods, b.Method)),
			cmp.Compare(a.Teams, b.Teams), cmp.Compare(a.Legs, b.Legs), cmp.Compare(a.Tolerance, b.Tolerance))
	})
	return nil
}

// plan plans each scenario on count days, a day at a time on all cores.
// It returns the outcomes by scenario, for as many days as every scenario has finished.
func (l *lab) plan(ctx context.Context, scenarios []scenario, firstDay, count int) (outcomes [][]*outcome, days int, err error) {
	outcomes = make([][]*outcome, len(scenarios))
	for i := range outcomes {
		outcomes[i] = make([]*outcome, count)
	}
	l.expect(count * len(scenarios))
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(l.Cores, runtime.GOMAXPROCS(0)))
	for job := 0; job < count*len(scenarios) && running.Err() == nil; job++ {
		day, i := job/len(scenarios), job%len(scenarios)
		group.Go(func() (err error) {
			// A panic on this goroutine would pass by the command's own handler.
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("liftplan met a fault of its own on random day %d (%v). Please report it\n%s", firstDay+day+1, cause, debug.Stack())
				}
			}()
			outcomes[i][day], err = l.planDay(running, scenarios[i], firstDay+day)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, 0, err
	}
	days = count
	for _, ofScenario := range outcomes {
		if unfinished := slices.Index(ofScenario, nil); unfinished >= 0 {
			days, l.stopped = min(days, unfinished), true
		}
	}
	for i := range outcomes {
		outcomes[i] = outcomes[i][:days]
	}
	return outcomes, days, nil
}

// planDay returns nil for a plan that was cut short.
func (l *lab) planDay(ctx context.Context, s scenario, number int) (*outcome, error) {
	profile := l.Demand
	profile.Legs, profile.Tolerance = s.legs, s.tolerance
	day, err := demand.Generate(l.base, profile, demand.DaySeed(l.Seed, number))
	if err != nil {
		return nil, unfit(err.Error())
	}
	day.Teams, day.Priorities = s.teams, s.scheme.apply(day.Priorities)
	plan, err := solve.Solve(ctx, day, solve.Options{Method: s.method, Effort: s.effort, Cores: 1, SkipRemedies: true})
	if ctx.Err() != nil {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	l.advance()
	return newOutcome(l.base, day, plan), nil
}

// expect says that at least this many plans are still to be made.
func (l *lab) expect(plans int) { l.expected = max(l.expected, l.done+plans) }

func (l *lab) advance() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.done++
	if l.Progress != nil {
		l.Progress(l.done, l.expected)
	}
}

// point finds the first method's point for a scenario, or returns nil.
func (l *lab) point(teams, legs int, tolerance model.Minutes) *Point {
	at := slices.IndexFunc(l.points, func(p Point) bool { return p.Teams == teams && p.Legs == legs && p.Tolerance == tolerance })
	if at < 0 {
		return nil
	}
	return &l.points[at]
}
