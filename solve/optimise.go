package solve

import (
	"context"
	"slices"
	"sync"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/highs"
	"liftplan/solve/internal/prove"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/search"
)

// result is the best plan found, and how much better a legal one might be.
type result struct {
	plan route.Plan
	// gap is on the objective, and valueGap on the value flown.
	gap, valueGap model.Score
	goalsProven   bool
	// easy is true if the proof took little work, or needed no pricing.
	easy bool
}

func (r result) proven() bool { return r.goalsProven && r.gap <= closeEnough }

// optimiser runs the search and the proof of Auto, or the search alone. The prover holds the best plan.
type optimiser struct {
	*planner
	params
	search *search.Search
	prover *prove.Prover
	// proves is false for the method Search, and once HiGHS has failed.
	proves bool
	// generations counts the search's turns.
	generations int
	// deadline is zero unless there is a time limit.
	deadline time.Time

	reporting sync.Mutex
	reported  route.Merit
	bound     *model.Score
}

// connectHiGHS is a variable so that a test can make HiGHS fail.
var connectHiGHS = highs.New

func (p *planner) optimise(ctx context.Context, start route.Plan) (result, error) {
	o := &optimiser{planner: p, params: defaultParams(), proves: p.options.Method == Auto && highs.Available()}
	if p.options.tune != nil {
		p.options.tune(&o.params)
	}
	if p.g.MovePrice > 0 {
		o.ChainWork, o.ProofWork = int64(o.ReplanShare*float64(o.ChainWork)), int64(o.ReplanShare*float64(o.ProofWork))
	}
	o.search = search.New(p.g, p.fleet, o.Search, p.options.Seed, p.options.Cores)
	o.prover = prove.New(p.g, p.fleet, o.Proof, p.options.Cores)
	defer o.prover.Close()
	o.prover.Connect, o.prover.Fill = connectHiGHS, o.fill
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
	return result{o.prover.Best, o.prover.Gap(), o.prover.ValueGap(), o.prover.GoalsProven(), o.prover.Enumerated() || o.prover.Work() <= o.ProofProbe}, err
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
	merit := o.prover.Best.Merit(o.g)
	// No chain runs while the prover does, so this needs no lock.
	o.bound = new(merit.Objective() + o.prover.Gap())
	o.report(route.CountFlown(o.prover.Best.Flown(o.g)), merit)
}
