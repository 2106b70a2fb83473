package prove

import (
	"cmp"
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/pricing"
)

const (
	firstBeam = 20
	lastBeam  = 320
	// leastPricing is the work that a pricing may take though the turn is nearly over, since half a pricing is wasted.
	leastPricing = 20_000_000
	// newColumns is how many columns one pricing of a class may add.
	newColumns = 40
)

// generate solves the node's program by column generation, then tries to list it.
// The relaxation is nil if the node holds no better plan.
func (t *tree) generate(ctx context.Context, n *node, limit int64) (r *relaxation, done bool, err error) {
	known := t.knownColumns(n)
	t.load(n, known)
	for t.work < limit {
		if r, err = t.master.relax(ctx); r == nil {
			return nil, err == nil, err
		}
		if entering := t.worthAdding(known, r); len(entering) > 0 {
			t.master.add(entering)
			continue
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
			return r, true, t.tryListing(ctx, n, r, found.profits, limit)
		}
	}
	return nil, false, nil
}

func (t *tree) knownColumns(n *node) []*column {
	t.work += int64(3 * len(t.met))
	return adapted(slices.Concat(t.bases, t.columnsOf(t.Best), t.met, t.generated), t.allowedBy(n))
}

func (t *tree) worthAdding(known []*column, r *relaxation) []*column {
	entering := newShortlist(len(t.g.Classes), max(10, 2*len(t.g.Jobs)/len(t.g.Classes)))
	for _, c := range known {
		if gain := t.profit(c, r.prizes) - r.rents[c.class]; gain > worthEntering && !t.master.holds(c) {
			entering.add(candidate{c, gain})
		}
	}
	t.work += int64(3 * len(known))
	return entering.columns()
}

// trimMaster rebuilds a program that has grown slow with the columns that are nearest to paying.
func (t *tree) trimMaster(n *node, r *relaxation) {
	m := t.master
	keep := max(mostColumns/2, 4*len(t.g.Jobs))
	if len(m.columns) < 3*keep {
		return
	}
	var ranked []candidate
	for slot, c := range m.columns {
		if m.active[slot] {
			ranked = append(ranked, candidate{c, t.profit(c, r.prizes) - r.rents[c.class]})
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

// priceNode looks for columns with ever wider beams, and at last, if it is to be exact, with none, which bounds the node.
func (t *tree) priceNode(ctx context.Context, n *node, r *relaxation, limit int64, exact bool) (priced, error) {
	t.fitPrizes(r.prizes)
	for t.beam = max(firstBeam, t.beam/16); ; t.beam *= 4 {
		queries := t.queries(n, r.prizes, func(prize model.Score) bool { return prize > 0 })
		for i := range queries {
			if queries[i].Floor, queries[i].Most = r.rents[i], newColumns; t.beam <= lastBeam {
				queries[i].Beam = t.beam
			}
		}
		answers, err := t.price(ctx, queries, max(limit-t.work, leastPricing)/2, false)
		if err != nil {
			return priced{}, err
		}
		found := priced{profits: slices.Clone(r.rents)}
		for i, answer := range answers {
			found.profits[i] = max(found.profits[i], -t.costOf(t.bases[i]))
			for _, c := range relaxedColumns(t.g.Classes[i], answer.Routes) {
				profit := t.profit(c, r.prizes)
				if found.profits[i] = max(found.profits[i], profit); profit > r.rents[i]+t.slackFor(r) {
					found.columns = append(found.columns, c)
				}
			}
		}
		if !exact || slices.ContainsFunc(answers, func(a pricing.Answer) bool { return !a.Complete }) {
			found.profits = nil
		} else {
			n.bound = min(n.bound, t.sharpen(t.bound(n, &r.duals, found.profits)))
			t.bounded = true
			t.report()
		}
		if len(found.columns) > 0 || found.profits != nil || t.beam > lastBeam || !exact && t.beam*4 > lastBeam/2 || ctx.Err() != nil {
			return found, nil
		}
	}
}

// slackFor is the gain below which a column is not worth another round: a small part of what is left to prove.
func (t *tree) slackFor(r *relaxation) model.Score {
	return max(10*worthEntering, (r.objective-t.target())/model.Score(20*len(t.g.Teams)))
}

// fitPrizes gives up the least prizes until no class has more jobs to consider than the pricer can hold.
func (t *tree) fitPrizes(prizes []model.Score) {
	for id := range prizes {
		prizes[id] = max(0, prizes[id])
	}
	for i, class := range t.g.Classes {
		var offered []int
		for id, can := range t.fleet.Can[i] {
			if can && prizes[id] > 0 {
				offered = append(offered, id)
			}
		}
		slices.SortStableFunc(offered, func(a, b int) int { return cmp.Compare(prizes[b], prizes[a]) })
		for _, id := range offered[min(len(offered), max(0, pricing.MostJobs-len(class.Aboard()))):] {
			prizes[id] = 0
		}
	}
}

// queries has one for each class, in order, with the jobs that the node allows and whose prize is wanted.
func (t *tree) queries(n *node, prizes []model.Score, wanted func(model.Score) bool) []pricing.Query {
	barred := t.barredJobs(n)
	queries := make([]pricing.Query, len(t.g.Classes))
	for i, class := range t.g.Classes {
		queries[i] = pricing.Query{Class: class, Free: !t.costly}
		for id, can := range t.fleet.Can[i] {
			if can && !barred[i][id] && wanted(prizes[id]) {
				queries[i].Offers = append(queries[i].Offers, pricing.Offer{Job: graph.JobID(id), Prize: prizes[id]})
			}
		}
	}
	return queries
}
