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
	// mostLabels bounds one pricer's memory, and mostListed that of a list.
	mostLabels = 2_000_000
	mostListed = 1_000_000
	firstBeam  = 20
	lastBeam   = 1500
	// newColumns is how many columns one pricing of a class may add.
	newColumns = 40
)

// ListAll tries to list every route of the day within the given work.
func (p *Prover) ListAll(ctx context.Context, work int64) error {
	queries := make([]pricing.Query, len(p.g.Classes))
	for i, class := range p.g.Classes {
		queries[i] = pricing.Query{Class: class, Floor: -pricing.Everything, Margin: pricing.Everything}
		for id, can := range p.fleet.Can[i] {
			if can {
				queries[i].Offers = append(queries[i].Offers, pricing.Offer{Job: graph.JobID(id)})
			}
		}
	}
	var err error
	p.all, err = p.listRoutes(ctx, queries, work)
	return err
}

// listRoutes returns the routes that the queries find, with the base routes, or nil if they are too many.
// The class with the most jobs goes first, so that a hopeless attempt ends soon.
func (p *Prover) listRoutes(ctx context.Context, queries []pricing.Query, work int64) ([]*column, error) {
	slices.SortStableFunc(queries, func(a, b pricing.Query) int { return cmp.Compare(len(b.Offers), len(a.Offers)) })
	if slices.ContainsFunc(queries, func(q pricing.Query) bool { return len(q.Offers)+len(q.Class.Aboard()) > pricing.MostJobs }) {
		return nil, nil
	}
	columns, end := slices.Clone(p.bases), p.work+work
	for batch := range slices.Chunk(queries, 8) {
		answers, err := p.price(ctx, batch, (end-p.work)/2, true)
		if answers == nil {
			return nil, err
		}
		for i, answer := range answers {
			columns = append(columns, relaxedColumns(batch[i].Class, answer.Routes)...)
		}
		if len(columns) > mostListed {
			return nil, nil
		}
	}
	return columns, nil
}

// price answers the queries, each within the given work. If they must be complete, it returns nil when one is not.
func (p *Prover) price(ctx context.Context, queries []pricing.Query, work int64, mustComplete bool) ([]pricing.Answer, error) {
	ctx, giveUp := context.WithCancel(ctx)
	defer giveUp()
	answers := make([]pricing.Answer, len(queries))
	err := p.inParallel(len(queries), func(w worker, i int) {
		queries[i].Work, queries[i].Labels = work, mostLabels
		if answers[i] = w.pricer.Price(ctx, queries[i]); mustComplete && !answers[i].Complete {
			giveUp()
		}
	})
	// What a failed attempt cost depends on which query failed first, so it is charged a fixed amount.
	if err != nil || mustComplete && slices.ContainsFunc(answers, func(a pricing.Answer) bool { return !a.Complete }) {
		p.work += 2 * min(work, 100*mostLabels)
		return nil, err
	}
	for _, answer := range answers {
		p.work += answer.Work
	}
	return answers, nil
}

func relaxedColumns(class *graph.Class, routes []pricing.Route) []*column {
	block, columns := make([]column, len(routes)), make([]*column, len(routes))
	for i, r := range routes {
		block[i], columns[i] = column{jobs: r.Jobs, cost: r.Cost, class: int32(class.Index)}, &block[i]
	}
	return columns
}

// generate solves the node's program by column generation, then tries to list it.
// The relaxation is nil if the node holds no better plan.
func (t *tree) generate(ctx context.Context, n *node, limit int64) (r *relaxation, done bool, err error) {
	known := adapted(slices.Concat(t.bases, t.columnsOf(t.Best), t.met, t.generated), t.allowedBy(n))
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
		found, err := t.priceNode(ctx, n, r, limit)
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

// priceNode looks for columns with ever wider beams, and at last with none, which bounds the node.
func (t *tree) priceNode(ctx context.Context, n *node, r *relaxation, limit int64) (priced, error) {
	t.fitPrizes(r.prizes)
	for t.beam = max(firstBeam, t.beam/8); ; t.beam *= 4 {
		queries := t.queries(n, r.prizes, func(prize model.Score) bool { return prize > 0 })
		for i := range queries {
			if queries[i].Floor, queries[i].Most = r.rents[i], newColumns; t.beam <= lastBeam {
				queries[i].Beam = t.beam
			}
		}
		answers, err := t.price(ctx, queries, max(limit-t.work, 1_000_000)/int64(min(len(queries), 4)), false)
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
		if slices.ContainsFunc(answers, func(a pricing.Answer) bool { return !a.Complete }) {
			found.profits = nil
		} else {
			n.bound = min(n.bound, t.sharpen(t.bound(n, &r.duals, found.profits)))
			t.bounded = true
			t.report()
		}
		if len(found.columns) > 0 || found.profits != nil || t.beam > lastBeam || ctx.Err() != nil {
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

// tryListing lists the routes whose profit is near enough to their class's best to be part of a better plan.
func (t *tree) tryListing(ctx context.Context, n *node, r *relaxation, profits []model.Score, limit int64) error {
	spare := t.bound(n, &r.duals, profits) - t.target() + 1
	if spare > t.listGap/2 && !t.isWhole(r) {
		return nil
	}
	queries := t.queries(n, r.prizes, func(model.Score) bool { return true })
	for i := range queries {
		queries[i].Floor, queries[i].Margin = profits[i]-spare, spare
	}
	columns, err := t.listRoutes(ctx, queries, max(limit-t.work, 50_000_000))
	if columns == nil {
		t.listGap = min(t.listGap, spare)
		return err
	}
	n.listed, n.columns = true, columns
	return nil
}
