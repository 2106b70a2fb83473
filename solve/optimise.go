package solve

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
	"liftplan/solve/internal/prove"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/search"
)

// result is the best plan found, and how much better a legal one might be.
type result struct {
	plan        route.Plan
	gap         model.Score
	goalsProven bool
}

func (r result) proven() bool { return r.goalsProven && r.gap <= closeEnough }

// Work is counted in steps of the solvers and never by the clock, so that
// the same day gives the same plan on any machine. A core does about this much in a second.
const workPerSecond = 100_000_000

// optimiser lets search and proof take turns, each round longer than the last.
type optimiser struct {
	*planner
	search *search.Search
	prover *prove.Prover
	// proves is false for the method Search, and once HiGHS has failed.
	proves bool
	// left is the search's work, for each chain, that a run without a time limit may still do.
	left     int64
	deadline time.Time

	reporting sync.Mutex
	reported  route.Merit
	bound     *model.Score
}

// connectHiGHS is a variable so that a test can make HiGHS fail.
var connectHiGHS = highs.New

func (p *planner) optimise(ctx context.Context, start route.Plan) (result, error) {
	o := &optimiser{
		planner: p, proves: p.options.Method == Auto && highs.Available(),
		search: search.New(p.g, p.fleet, p.options.Seed, p.options.Cores), prover: prove.New(p.g, p.fleet, p.options.Cores),
	}
	defer o.prover.Close()
	o.prover.Connect = connectHiGHS
	if p.options.Method == Auto && !o.proves {
		p.note(model.Notice, "This build of liftplan lacks HiGHS, so it cannot prove the plan best. For the full build, take a release or run make build.")
	}
	if p.options.TimeLimit > 0 {
		o.deadline, _ = ctx.Deadline()
	}
	if p.options.Progress != nil {
		o.search.Improved, o.prover.Improved = o.report, o.reportProof
	}
	o.prover.Offer(start)
	err := o.run(ctx)
	return result{o.prover.Best, o.prover.Gap(), o.prover.GoalsProven()}, err
}

func (o *optimiser) run(ctx context.Context) error {
	jobs := int64(len(o.g.Jobs))
	o.left = o.scaled(min(jobs*jobs*40_000+jobs*500_000, 15*workPerSecond))
	if o.proves {
		o.left = o.scaled(12 * workPerSecond)
	}
	work := min(o.left, jobs*50_000+jobs*jobs*1_000)
	for round := 0; round == 0 || ctx.Err() == nil && !o.prover.Proven() && (o.left > 0 || !o.deadline.IsZero()); round++ {
		if err := o.anneal(ctx, round, work); err != nil {
			return err
		}
		if o.proves && !o.prover.Proven() && ctx.Err() == nil {
			o.guarded(func() error { return o.prove(ctx, round, work) })
		}
		work = min(4*work+1, 30*workPerSecond)
	}
	return nil
}

func (o *optimiser) scaled(work int64) int64 { return int64(float64(work) * o.options.Effort) }

// fixedChains is how many chains anneal when the plan must not depend on the machine.
const fixedChains = 4

func (o *optimiser) anneal(ctx context.Context, round int, work int64) error {
	pass := search.Pass{Chains: fixedChains, Work: work}
	switch {
	case round == 0:
		pass.Chains, pass.Until = 2, o.deadline
	case o.deadline.IsZero():
		if work*3 > o.left {
			work = o.left
		}
		pass.Work = work / 2
	default:
		// A pass that would leave too little time for the next takes nearly all of it.
		remaining := time.Until(o.deadline)
		pass.Chains, pass.Until = max(2, o.options.Cores), o.deadline.Add(-remaining/16)
		if o.proves {
			pass.Until = o.deadline.Add(-remaining / 4)
		}
		if time.Duration(work*4*int64(time.Second/workPerSecond)) > remaining {
			pass.Work = 1 << 50
		}
	}
	o.left -= work
	best, err := o.search.Improve(ctx, o.prover.Best, pass)
	o.prover.Offer(best)
	return err
}

const (
	// mostToList is the number of jobs beyond which listing every route is not even tried.
	mostToList = 90
	listWork   = workPerSecond / 4
	// A gap under one part in nearlyProven is a matter of costs alone, and the search is likelier to narrow it.
	nearlyProven = 1000
)

// prove gives the prover its turn, with more work the likelier it is to get somewhere.
func (o *optimiser) prove(ctx context.Context, round int, searched int64) error {
	small := len(o.g.Jobs) <= mostToList
	if round == 0 && small {
		if err := o.prover.ListAll(ctx, listWork); err != nil {
			return err
		}
	}
	if o.prover.Listed() {
		return o.prover.Advance(ctx, max(2*searched, o.scaled(2*workPerSecond)))
	}
	o.prover.Meet(o.search.Met())
	if err := o.prover.Pack(ctx, searched/3); err != nil {
		return err
	}
	switch {
	case !o.prover.Bounded() && o.prover.Gap() < o.prover.Best.Merit(o.g).Objective()/nearlyProven:
		return o.prover.Advance(ctx, searched/3)
	case small:
		return o.prover.Advance(ctx, max(2*searched, o.scaled(workPerSecond/2)))
	default:
		return o.prover.Advance(ctx, 3*searched/2)
	}
}

// guarded runs a part of the proof. If that fails, the plan stands, and so do the bounds found before.
func (o *optimiser) guarded(part func() error) {
	var err error
	if fault := graph.Guard(func() { err = part() })(); fault != nil {
		err = fault
	}
	if err != nil {
		o.proves = false
		cause, _, _ := strings.Cut(err.Error(), "\n")
		o.note(model.Notice, "The proof was broken off, so a better plan may exist. The plan itself is sound. The cause: "+cause)
	}
}

func (o *optimiser) report(flown int, merit route.Merit) {
	o.reporting.Lock()
	defer o.reporting.Unlock()
	if slices.Compare(merit, o.reported) >= 0 {
		o.reported = slices.Clone(merit)
		o.options.Progress(Progress{AMRsFlown: flown, AMRs: len(o.g.Requests), Objective: merit.Objective(), Bound: o.bound})
	}
}

func (o *optimiser) reportProof() {
	merit, flown := o.prover.Best.Merit(o.g), 0
	for _, is := range o.prover.Best.Flown(o.g) {
		if is {
			flown++
		}
	}
	o.bound = new(merit.Objective() + o.prover.Gap())
	o.report(flown, merit)
}
