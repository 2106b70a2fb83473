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
	// classesAtOnce is how many classes are enumerated before the total is looked at.
	classesAtOnce = 8
	// workPerLabel is about what pricing spends for each label that it keeps.
	workPerLabel = 100
)

// EnumerateAll tries to list every route of the day within the given work.
func (p *Prover) EnumerateAll(ctx context.Context, work int64) (err error) {
	if p.all, err = p.enumerate(ctx, p.everyRoute(1), work); p.all != nil {
		clear(p.trees)
	}
	return err
}

// CanEnumerateSample reports whether the routes of one job in every so many can be listed within the given work.
// The routes grow so fast with the jobs that this cheaply tells a day within reach of a proof from one that is not.
func (p *Prover) CanEnumerateSample(ctx context.Context, oneIn int, work int64) bool {
	columns, _ := p.enumerate(ctx, p.everyRoute(oneIn), work) // A fault will show again in the proof itself.
	return columns != nil
}

func (p *Prover) everyRoute(oneIn int) []pricing.Query {
	queries := make([]pricing.Query, len(p.g.Classes))
	for i, class := range p.g.Classes {
		queries[i] = pricing.Query{Class: class, Floor: -pricing.Everything, Margin: pricing.Everything}
		var count int
		for id, can := range p.fleet.Can[i] {
			if can && count%oneIn == 0 {
				queries[i].Offers = append(queries[i].Offers, pricing.Offer{Job: graph.JobID(id)})
			}
			if can {
				count++
			}
		}
	}
	return queries
}

// enumerate returns the routes that the queries find, with the base routes, or nil if they are too many.
// The class with the most jobs goes first, so that a hopeless attempt ends soon.
func (p *Prover) enumerate(ctx context.Context, queries []pricing.Query, work int64) ([]*column, error) {
	slices.SortStableFunc(queries, func(a, b pricing.Query) int { return cmp.Compare(len(b.Offers), len(a.Offers)) })
	if slices.ContainsFunc(queries, func(q pricing.Query) bool { return len(q.Offers)+len(q.Class.Aboard()) > pricing.MostJobs }) {
		return nil, nil
	}
	columns, end := slices.Clone(p.bases), p.work+work
	for batch := range slices.Chunk(queries, classesAtOnce) {
		answers, err := p.price(ctx, batch, (end-p.work)/2, true)
		if answers == nil {
			return nil, err
		}
		for i, answer := range answers {
			routes := slices.DeleteFunc(answer.Routes, func(r pricing.Route) bool { return p.g.Parted(r.Jobs) != nil })
			columns = append(columns, relaxedColumns(batch[i].Class, routes)...)
		}
		if len(columns) > p.MostEnumerated {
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
		queries[i].Work, queries[i].Labels = work, p.MostLabels
		if answers[i] = w.pricer.Price(ctx, queries[i]); mustComplete && !answers[i].Complete {
			giveUp()
		}
	})
	// What a failed attempt cost depends on which query failed first, so it is charged a fixed amount.
	if err != nil || mustComplete && slices.ContainsFunc(answers, func(a pricing.Answer) bool { return !a.Complete }) {
		p.work += 2 * min(work, workPerLabel*int64(p.MostLabels))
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

// tryEnumerating lists the routes whose profit is near enough to their class's best to be part of a better plan.
func (t *tree) tryEnumerating(ctx context.Context, n *node, r *relaxation, profits []model.Score, limit int64) error {
	spare := t.bound(n, &r.duals, profits) - t.target() + 1
	if !t.isIntegral(r) && (spare > t.enumerationGap/2 || !t.paysCosts) {
		return nil
	}
	queries := t.queries(n, r.jobDuals, func(model.Score) bool { return true })
	for i := range queries {
		queries[i].Floor, queries[i].Margin = profits[i]-spare, spare
	}
	columns, err := t.enumerate(ctx, queries, max(limit-t.work, t.LeastEnumeration))
	if columns == nil {
		t.enumerationGap = min(t.enumerationGap, spare)
		return err
	}
	n.enumerated, n.columns = true, columns
	return nil
}
