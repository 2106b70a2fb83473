package prove

import (
	"cmp"
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/pricing"
)

// generate solves the node's program by column generation, then tries to enumerate its routes.
// The relaxation is nil if the node holds no better plan. done is false if the work ran out first.
func (t *tree) generate(ctx context.Context, n *node, limit int64) (r *relaxation, done bool, err error) {
	known := t.knownColumns(n)
	t.load(n, known)
	for t.smoothed = nil; t.work < limit; {
		if r, err = t.master.relax(ctx); r == nil {
			return nil, err == nil, err
		}
		if entering := t.worthAdding(known, r); len(entering) > 0 {
			t.master.add(entering)
			continue
		}
		if !n.mustPrice && t.branchesEarly(r) {
			return r, true, nil
		}
		t.trimMaster(n, r)
		found, err := t.priceNode(ctx, n, r, limit, true)
		if err != nil || n.bound < t.target() {
			return nil, err == nil, err
		}
		known, t.generated = append(known, found.columns...), append(t.generated, found.columns...)
		t.master.add(found.columns)
		switch {
		case len(found.columns) > 0:
		case found.profits == nil:
			return nil, false, nil
		case !r.slack || !t.master.raisePenalty():
			n.priced = true
			return r, true, t.tryEnumerating(ctx, n, r, found.profits, limit)
		}
	}
	return nil, false, nil
}

// BoundCost bounds the objective by one exact pricing, at the duals that column generation has reached. The bound
// is a little weaker than that of a solved root, which takes many times as long.
func (p *Prover) BoundCost(ctx context.Context, work int64) error {
	t := p.tree(len(p.g.Goals))
	if t.solved > 0 || t.smoothed == nil {
		return nil
	}
	defer func(beam int) { t.beam = beam }(t.beam)
	t.beam = t.LastBeam + 1
	spare := model.Score(t.BoundSlack*float64(p.valueFlown()+p.unmoved()-t.reached())) / model.Score(len(t.g.Teams))
	found, err := t.priceAt(ctx, t.open[0], &relaxation{duals: *t.smoothed}, t.smoothed, spare, t.work+work)
	t.generated = append(t.generated, found.columns...)
	return unlessEnded(ctx, err)
}

// branchesEarly reports whether to branch before the program is solved. More columns can only raise it, so a
// node that already reaches the target cannot be closed. On a large day the root is solved all the same, for its bound.
func (t *tree) branchesEarly(r *relaxation) bool {
	const rounding = model.Point / 1000
	return !t.paysCosts && !r.slack && r.objective+rounding >= t.target() && (t.solved > 0 || len(t.g.Jobs) < t.LargeDay)
}

func (t *tree) knownColumns(n *node) []*column {
	t.work += int64(3 * (len(t.pool) + len(t.generated)))
	return adapted(slices.Concat(t.bases, t.columnsOf(t.Best), t.pool, t.generated), t.allowedBy(n))
}

func (t *tree) worthAdding(known []*column, r *relaxation) []*column {
	entering := newShortlist(len(t.g.Classes), max(leastEntering, 2*len(t.g.Jobs)/len(t.g.Classes)))
	for _, c := range known {
		if gain := t.reducedProfit(c, r); gain > worthEntering && !t.master.holds(c) {
			entering.add(candidate{c, gain})
		}
	}
	t.work += int64(len(known))
	return entering.columns()
}

// trimMaster rebuilds a program that has grown slow with the columns that are nearest to paying.
func (t *tree) trimMaster(n *node, r *relaxation) {
	m := t.master
	keep := max(t.MostColumns/2, 4*len(t.g.Jobs))
	if len(m.columns) < 3*keep {
		return
	}
	var ranked []candidate
	for slot, c := range m.columns {
		if m.active[slot] {
			ranked = append(ranked, candidate{c, t.reducedProfit(c, r)})
		}
	}
	slices.SortStableFunc(ranked, func(a, b candidate) int { return cmp.Compare(b.gain, a.gain) })
	var columns []*column
	for _, c := range ranked[:min(len(ranked), keep)] {
		columns = append(columns, c.column)
	}
	t.load(n, columns)
}

type priced struct {
	columns []*column
	// profits bounds each class's best profit. It is nil unless the pricing was exact.
	profits []model.Score
}

// priceNode looks for columns with ever wider beams: first at smoothed duals, then at the program's own.
// If it is to be exact, it at last prices with no beam, which bounds the node.
func (t *tree) priceNode(ctx context.Context, n *node, r *relaxation, limit int64, exact bool) (priced, error) {
	const widening = 4
	t.fitDuals(r.jobDuals)
	t.beam = max(t.FirstBeam, t.beam/(widening*widening))
	if smoothed := t.smooth(r); smoothed != nil {
		if found, err := t.priceAt(ctx, n, r, smoothed, t.spareProfit(r), limit); err != nil || len(found.columns) > 0 {
			return priced{columns: found.columns}, err
		}
	}
	for ; ; t.beam *= widening {
		found, err := t.priceAt(ctx, n, r, &r.duals, t.spareProfit(r), limit)
		lastBeam := t.beam > t.LastBeam || !exact && t.beam*widening >= t.LastBeam
		if err != nil || len(found.columns) > 0 || found.profits != nil || lastBeam || ctx.Err() != nil {
			return found, err
		}
	}
}

// smooth moves the smoothed duals towards the relaxation's, and returns them unless they are the same.
func (t *tree) smooth(r *relaxation) *duals {
	if t.smoothed == nil || t.Smoothing == 0 {
		t.smoothed = &duals{slices.Clone(r.jobDuals), slices.Clone(r.classDuals), slices.Clone(r.sideDuals)}
		return nil
	}
	mix := func(old, own []model.Score) {
		for i := range old {
			old[i] = own[i] + model.Score(t.Smoothing*float64(old[i]-own[i]))
		}
	}
	mix(t.smoothed.jobDuals, r.jobDuals)
	mix(t.smoothed.classDuals, r.classDuals)
	copy(t.smoothed.sideDuals, r.sideDuals)
	t.fitDuals(t.smoothed.jobDuals)
	return t.smoothed
}

// priceAt prices each class once, and keeps the columns that would improve the relaxation.
// It does not look for routes whose reduced profit is below the spare.
func (t *tree) priceAt(ctx context.Context, n *node, r *relaxation, at *duals, spare model.Score, limit int64) (priced, error) {
	queries := t.queries(n, at.jobDuals, func(dual model.Score) bool { return dual > 0 })
	found := priced{profits: make([]model.Score, len(queries))}
	for i := range queries {
		if queries[i].Floor, queries[i].Most = at.classDuals[i]+spare, t.NewColumns; t.beam <= t.LastBeam {
			queries[i].Beam = t.beam
		}
		found.profits[i] = max(queries[i].Floor, -t.costOf(t.bases[i]))
	}
	before := t.work
	answers, err := t.price(ctx, queries, max(limit-t.work, t.LeastPricing)/2, false)
	if err != nil {
		return priced{}, err
	}
	for i, answer := range answers {
		for _, c := range relaxedColumns(t.g.Classes[i], answer.Routes) {
			if found.profits[i] = max(found.profits[i], t.profit(c, at.jobDuals)); t.reducedProfit(c, r) > t.leastGain(r) {
				found.columns = append(found.columns, c)
			}
		}
	}
	if slices.ContainsFunc(answers, func(a pricing.Answer) bool { return !a.Complete }) {
		return priced{columns: found.columns}, nil
	}
	n.bound, t.exactPricing = min(n.bound, t.roundDown(t.bound(n, at, found.profits))), t.work-before+1
	t.report()
	return found, nil
}

// spareProfit is the reduced profit that each team's route may have and still leave the node below the target.
// Pricing need not look for routes that earn less. A tenth is held back for the rounding of the duals.
func (t *tree) spareProfit(r *relaxation) model.Score {
	if r.slack {
		return 0
	}
	return max(0, t.target()-r.objective) / model.Score(10*len(t.g.Teams)) * 9
}

// leastGain is the reduced profit below which a column is not worth another round: a twentieth of what is left to prove.
func (t *tree) leastGain(r *relaxation) model.Score {
	return max(10*worthEntering, (r.objective-t.target())/model.Score(20*len(t.g.Teams)))
}

// fitDuals sets the least duals to zero until no class has more jobs to consider than the pricer can hold.
// The Lagrangian bound is true for any duals, so this can only loosen it.
func (t *tree) fitDuals(jobDuals []model.Score) {
	for id := range jobDuals {
		jobDuals[id] = max(0, jobDuals[id])
	}
	for i, class := range t.g.Classes {
		var offered []int
		for id, can := range t.fleet.Can[i] {
			if can && jobDuals[id] > 0 {
				offered = append(offered, id)
			}
		}
		slices.SortStableFunc(offered, func(a, b int) int { return cmp.Compare(jobDuals[b], jobDuals[a]) })
		for _, id := range offered[min(len(offered), max(0, pricing.MostJobs-len(class.Aboard()))):] {
			jobDuals[id] = 0
		}
	}
}

// queries has one for each class, in order, with the jobs that the node allows and whose dual is wanted.
func (t *tree) queries(n *node, jobDuals []model.Score, wanted func(model.Score) bool) []pricing.Query {
	barred := t.barredJobs(n)
	queries := make([]pricing.Query, len(t.g.Classes))
	for i, class := range t.g.Classes {
		queries[i] = pricing.Query{Class: class, Free: !t.paysCosts}
		for id, can := range t.fleet.Can[i] {
			if can && !barred[i][id] && wanted(jobDuals[id]) {
				queries[i].Offers = append(queries[i].Offers, pricing.Offer{Job: graph.JobID(id), Dual: jobDuals[id]})
			}
		}
	}
	return queries
}
