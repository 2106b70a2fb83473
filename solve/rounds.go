package solve

import (
	"context"
	"strings"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/search"
)

// Work is counted in steps of the solvers and never by the clock, so that the same
// day gives the same plan on any machine. A core does very roughly this much in a second.
const workPerSecond = 100_000_000

const (
	// allWork is what Auto may spend without a time limit, over all cores.
	allWork = 24 * workPerSecond
	// fixedChains is how many chains anneal when the plan must not depend on the machine.
	fixedChains = 4
	// longestRound caps the search's turn while the prover is the likelier to gain.
	longestRound = 3 * workPerSecond
	// untilDeadline is so much work that only the clock ends the pass.
	untilDeadline = 1 << 50
	// mostToList is the number of jobs beyond which listing every route is not even tried.
	mostToList = 90
	listWork   = workPerSecond / 4
	// Up to mostCompact jobs times HLZs, a proof is nearly always within reach.
	mostCompact = 1500
	// A gap under one part in nearlyProven is a matter of costs alone.
	nearlyProven = 1000
)

// run takes rounds until the plan is proven, or the work or the time is used up.
func (o *optimiser) run(ctx context.Context) error {
	jobs := int64(len(o.g.Jobs))
	allowed := o.scaled(min(jobs*jobs*60_000+jobs*400_000, allWork/2))
	if o.proves {
		allowed = o.scaled(allWork)
	}
	left := func() int64 {
		if !o.deadline.IsZero() {
			return 1 << 60
		}
		return allowed - o.searched - o.prover.Work()
	}
	work := min(allowed/2, jobs*50_000+jobs*jobs*1_000)
	if o.proves && o.isCompact() {
		// A small day is soon listed, and its proof needs only a fair plan to start from.
		work = min(work, 20_000+jobs*jobs*jobs*25)
	}
	for round := 0; round == 0 || ctx.Err() == nil && !o.prover.Proven() && left() > allowed/50; round++ {
		if err := o.anneal(ctx, o.nextPass(round, work, left())); err != nil {
			return err
		}
		if o.proves && !o.prover.Proven() && ctx.Err() == nil {
			o.guarded(func() error { return o.prove(ctx, round, work, max(left(), work/4)) })
		}
		if work = min(4*work+1, 30*workPerSecond); o.proofPays() {
			work = min(work, longestRound)
		}
	}
	return nil
}

func (o *optimiser) scaled(work int64) int64 { return int64(float64(work) * o.options.Effort) }

func (o *optimiser) isCompact() bool { return len(o.g.Jobs)*len(o.g.HLZs) <= mostCompact }

// isFarFlung marks a day of few jobs on a large network. Pricing is slow there, so a short run is better spent on the search.
func (o *optimiser) isFarFlung() bool { return len(o.g.Jobs) <= mostToList && !o.isCompact() }

// proofPays is false where only costs are left to gain and exact pricing has so far been out of reach.
func (o *optimiser) proofPays() bool {
	return o.proves && (o.isCompact() || o.prover.Listed() || o.prover.Bounded() || o.prover.Gap() >= o.prover.Best.Merit(o.g).Objective()/nearlyProven)
}

// nextPass shares twice the work among the chains. A pass that would leave too little for the next takes most of what is left.
func (o *optimiser) nextPass(round int, work, left int64) search.Pass {
	// Once the prover is at work on the high priorities, every other pass leaves them to it.
	lastLevel := o.prover.HasCeiling() && round%2 == 1
	if lastLevel {
		work /= 4
	}
	pass := search.Pass{Warmth: 1, Chains: 2, Work: work, Until: o.deadline, LastLevel: lastLevel}
	switch {
	case round == 0:
	case o.deadline.IsZero():
		if !o.proofPays() && 6*work > left {
			work = left / 2
		}
		pass.Chains, pass.Work = fixedChains, min(2*work, left)/fixedChains+1
	default:
		remaining := time.Until(o.deadline)
		// The pass stops short of the limit, to leave time for packing its routes: more while that pays.
		spare := remaining / 12
		if o.proves && o.vainPacks == 0 && remaining > 2*time.Second {
			spare = remaining / 4
		}
		pass.Chains, pass.Until = max(2, o.options.Cores), o.deadline.Add(-spare)
		if (!o.proofPays() || o.isFarFlung()) && time.Duration(work*6*int64(time.Second/workPerSecond)) > remaining {
			pass.Work = untilDeadline
		}
	}
	return pass
}

func (o *optimiser) anneal(ctx context.Context, pass search.Pass) error {
	o.searched += int64(pass.Chains) * min(pass.Work, allWork)
	best, err := o.search.Improve(ctx, o.prover.Best, pass)
	o.prover.Offer(best)
	return err
}

// fill is a short pass over the lowest level alone, which keeps what the plan flies of the others.
func (o *optimiser) fill(ctx context.Context, plan route.Plan) route.Plan {
	pass := search.Pass{Warmth: 1, Chains: 2, Work: int64(len(o.g.Jobs)) * 50_000, LastLevel: true}
	o.searched += int64(pass.Chains) * pass.Work
	filled, _ := o.search.Improve(ctx, plan, pass) // On a fault it returns the plan.
	return filled
}

// prove gives the prover its turn, with more work the likelier it is to get somewhere.
func (o *optimiser) prove(ctx context.Context, round int, searched, left int64) error {
	small := len(o.g.Jobs) <= mostToList
	if small && round == 0 && o.isCompact() || round == 3 && o.isFarFlung() {
		if err := o.prover.ListAll(ctx, listWork); err != nil {
			return err
		}
	}
	if o.prover.Listed() {
		return o.prover.Advance(ctx, min(left, max(4*searched, 2*workPerSecond)))
	}
	o.prover.Meet(o.search.TakePool())
	if err := o.pack(ctx, searched/3, small); err != nil {
		return err
	}
	switch {
	case round < 2 && o.isFarFlung():
		return nil
	case !o.proofPays():
		return o.prover.Advance(ctx, min(left, searched/4))
	case small:
		return o.prover.Advance(ctx, min(left, max(4*searched, workPerSecond/2)))
	default:
		return o.prover.Advance(ctx, min(left, 4*searched))
	}
}

// pack combines the search's routes. On a large day that is slow and seldom pays, so each failure cuts its share.
func (o *optimiser) pack(ctx context.Context, work int64, small bool) error {
	before := o.prover.Best
	err := o.prover.Pack(ctx, work>>(2*o.vainPacks))
	if o.prover.Best.Beats(o.g, before) {
		o.vainPacks = 0
	} else if !small {
		o.vainPacks = min(o.vainPacks+1, 2)
	}
	return err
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
