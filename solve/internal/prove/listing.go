package prove

import (
	"cmp"
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/pricing"
)

// mostLabels bounds one pricer's memory, and mostListed that of a list.
const (
	mostLabels = 1_000_000
	mostListed = 600_000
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
			routes := slices.DeleteFunc(answer.Routes, func(r pricing.Route) bool { return !p.g.KeepsTogether(r.Jobs) })
			columns = append(columns, relaxedColumns(batch[i].Class, routes)...)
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

// tryListing lists the routes whose profit is near enough to their class's best to be part of a better plan.
func (t *tree) tryListing(ctx context.Context, n *node, r *relaxation, profits []model.Score, limit int64) error {
	spare := t.bound(n, &r.duals, profits) - t.target() + 1
	if !t.isWhole(r) && (spare > t.listGap/2 || !t.costly) {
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
