package solve

import (
	"context"
	"slices"
	"strings"
	"time"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/search"
)

// run takes the stages in order, until the plan is proven or the time is up.
func (o *optimiser) run(ctx context.Context) error {
	stages := []func(context.Context) error{o.proveByEnumeration, o.searchWhileItGains, o.proveIfWithinReach, o.goOnUntilDeadline}
	for _, stage := range stages {
		if err := stage(ctx); err != nil || o.isDone(ctx) {
			return err
		}
	}
	return nil
}

// isDone is never true before the search has had its first turn, so that even the shortest run gives a fair plan.
func (o *optimiser) isDone(ctx context.Context) bool {
	return o.generations > 0 && (ctx.Err() != nil || o.prover.Proven())
}

// scaled applies the effort to an amount of work.
func (o *optimiser) scaled(work int64) int64 { return int64(float64(work) * o.options.Effort) }

// jobs counts the jobs that some team could fly. Late in the day, a replan has few.
func (o *optimiser) jobs() (count int64) {
	for id := range o.g.Jobs {
		if slices.ContainsFunc(o.fleet.Can, func(can []bool) bool { return can[id] }) {
			count++
		}
	}
	return max(1, count)
}

// proveByEnumeration settles a day with narrow windows, whose routes are few enough to list.
func (o *optimiser) proveByEnumeration(ctx context.Context) error {
	if !o.proves || o.jobs() > o.CompactJobs || o.jobs()*int64(len(o.g.HLZs)) > o.CompactDay {
		return nil
	}
	work := o.Enumeration * o.jobs()
	if !o.prover.CanEnumerateSample(ctx, 2, work/o.HalfEnumeration) {
		return nil
	}
	if err := o.anneal(ctx, search.Pass{Chains: 2, Work: o.FirstPlan * o.jobs()}); err != nil {
		return err
	}
	o.prove(ctx, o.prover.EnumerateAll, work)
	if o.prover.Enumerated() {
		o.prove(ctx, o.prover.Advance, o.scaled(o.EnumeratedProof))
	}
	return nil
}

// searchWhileItGains runs generations until one finds nothing better. After the first few, to save cost is not worth a longer wait.
func (o *optimiser) searchWhileItGains(ctx context.Context) error {
	pass := search.Pass{Chains: o.Chains, Work: o.scaled(o.chainWork())}
	for count := int64(1); ; count++ {
		before := o.prover.Best
		if err := o.generation(ctx, pass); err != nil {
			return err
		}
		gained := count == 1 || o.prover.Best.Beats(o.g, before)
		if count >= o.UsualGenerations {
			gained = o.prover.Best.FliesMore(o.g, before) && (count+1)*pass.Work*int64(o.Chains) <= o.scaled(o.SearchWork)
		}
		if !gained || o.isDone(ctx) {
			return nil
		}
		pass.Warmth = o.Warmth
	}
}

func (o *optimiser) chainWork() int64 {
	jobs := o.jobs()
	return min(max(o.ChainWork*jobs*jobs*jobs, o.LeastChainWork*jobs), o.MostChainWork, o.ChainWorkPerJob*jobs)
}

// proveIfWithinReach tries the proof on a day whose routes are not too many. It goes on only while pricing is cheap.
func (o *optimiser) proveIfWithinReach(ctx context.Context) error {
	if !o.proves || !o.prover.CanEnumerateSample(ctx, 3, o.ThirdEnumeration) {
		return nil
	}
	o.prover.UsePool(o.search.Pool())
	o.prove(ctx, o.prover.Advance, o.scaled(o.ProofProbe))
	// The value matters most, and its proof gives no sign of nearing its end, so it gets a second probe.
	if o.prover.ValueGap() > 0 {
		o.prove(ctx, o.prover.Advance, o.scaled(o.ProofProbe))
	}
	o.prove(ctx, o.prover.BoundCost, o.scaled(o.BoundWork))
	for spent := int64(0); spent < o.scaled(o.ProofWork) && o.isWithinReach(); spent += o.ProofProbe {
		o.prove(ctx, o.prover.Advance, o.ProofProbe)
	}
	return nil
}

func (o *optimiser) isWithinReach() bool {
	pricing := o.prover.ExactPricing()
	return o.proves && pricing > 0 && (pricing <= o.CheapPricing || pricing <= o.DearPricing && o.prover.GapIsWithin(o.NarrowGap))
}

// goOnUntilDeadline lets proof and search take turns, each twice as long as the last.
func (o *optimiser) goOnUntilDeadline(ctx context.Context) error {
	for work := o.chainWork() * int64(o.Chains) / 2; !o.deadline.IsZero() && !o.isDone(ctx); work = min(2*work+1, o.LongestTurn) {
		o.prover.UsePool(o.search.Pool())
		o.prove(ctx, o.prover.Advance, 2*work)
		o.prove(ctx, o.prover.BoundCost, 2*work)
		if err := o.searchFor(ctx, work); err != nil {
			return err
		}
	}
	return nil
}

// searchFor spends a turn on one generation, or on many if one would be longer than is of use. Their lengths differ:
// long coolings nearly always end in the same good plan, and short ones now and then find a better one.
func (o *optimiser) searchFor(ctx context.Context, work int64) error {
	ample := o.AmpleWork * o.jobs() * o.jobs()
	for left := work; left > 0 && !o.isDone(ctx); {
		pass := search.Pass{Chains: max(2, o.options.Cores), Work: work}
		if work > ample {
			pass.Work = ample / o.AmpleParts[o.generations%len(o.AmpleParts)]
		}
		if err := o.generation(ctx, pass); err != nil {
			return err
		}
		left -= pass.Work
	}
	return nil
}

// generation anneals several chains, and then recombines the routes that they came across.
func (o *optimiser) generation(ctx context.Context, pass search.Pass) error {
	if !o.deadline.IsZero() {
		pass.Until = time.Now().Add(time.Duration(float64(time.Until(o.deadline)) / (1 + o.CoverShare)))
	}
	if err := o.anneal(ctx, pass); err != nil {
		return err
	}
	pass.Work = int64(o.CoverShare * float64(pass.Work))
	best, err := o.search.Recombine(ctx, o.prover.Best, pass)
	o.prover.Offer(best)
	return err
}

func (o *optimiser) anneal(ctx context.Context, pass search.Pass) error {
	o.generations++
	best, err := o.search.Improve(ctx, o.prover.Best, pass)
	o.prover.Offer(best)
	return err
}

// fill is a short pass over the lowest level alone, which keeps what the plan flies of the others.
func (o *optimiser) fill(ctx context.Context, plan route.Plan) route.Plan {
	filled, _ := o.search.Improve(ctx, plan, search.Pass{Chains: 2, Work: 2 * o.FirstPlan * o.jobs(), LastLevel: true}) // On a fault it returns the plan.
	return filled
}

// prove runs a part of the proof. If that fails, the plan stands, and so do the bounds found before.
func (o *optimiser) prove(ctx context.Context, part func(context.Context, int64) error, work int64) {
	if !o.proves || o.isDone(ctx) {
		return
	}
	var err error
	if fault := graph.Guard(func() { err = part(ctx, work) })(); fault != nil {
		err = fault
	}
	if err != nil {
		o.proves = false
		cause, _, _ := strings.Cut(err.Error(), "\n")
		o.note(model.Notice, "The proof was broken off, so a better plan may exist. The plan itself is sound. The cause: "+cause)
	}
}
