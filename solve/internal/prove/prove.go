// Package prove bounds the best plan, and finds it, by branch-and-price.
//
// The master program gives each team one route and flies each job of a chosen AMR once. Its columns
// come from the pricing package: at first by column generation, and by enumeration as soon as all that
// could still improve the plan can be listed. HiGHS only suggests dual values. Each bound is then
// worked out from them in whole numbers, so that no tolerance of the solver can make one false.
//
// The same tree also packs a given set of routes, which is how the thesis's heuristics choose among their paths.
package prove

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
	"liftplan/solve/internal/pricing"
	"liftplan/solve/internal/route"
)

// Tolerance is the least gain in the objective that is searched for.
const Tolerance = model.Point / 2000

// Prover keeps its trees between calls, so that search and proof can take turns.
type Prover struct {
	Params
	// Best is the best plan known.
	Best route.Plan
	// Improved, when set, is called when the plan or its bound may have changed.
	Improved func()
	// Fill, when set, adds to a plan what other requests it quickly can.
	Fill func(context.Context, route.Plan) route.Plan
	// Connect opens the linear solver when it is first needed.
	Connect func(context.Context) (*highs.Model, error)

	g       *graph.Graph
	fleet   *route.Fleet
	merit   route.Merit
	flown   []bool
	workers []worker
	lp      *highs.Model
	// work is in the search's units, and counts all cores.
	work int64
	// exactPricing is the work that the last exact pricing took, or 0 if none has been completed.
	exactPricing int64
	// cuts counts the cuts of the legs that have several.
	cuts int

	// bases has each class's route with no new job.
	bases []*column
	// all has every route that a plan may use, or is nil.
	all []*column
	// fixedTimes is true if a route may be flown only as it was given.
	fixedTimes bool
	// pool holds the search's routes.
	pool []*column
	// trees has one for each goal, and a last for the objective. Each is made when first needed.
	trees []*tree
	// valueTree bounds the value flown, costs aside.
	valueTree *tree
}

type worker struct {
	router *route.Router
	pricer *pricing.Pricer
}

// New returns a prover that knows only the idle plan. It opens HiGHS only when a proof needs it.
func New(g *graph.Graph, fleet *route.Fleet, params Params, cores int) *Prover {
	p := &Prover{Params: params, Connect: highs.New, g: g, fleet: fleet, trees: make([]*tree, len(g.Goals)+1)}
	for range min(cores, params.MostWorkers) {
		p.workers = append(p.workers, worker{route.NewRouter(g), pricing.New(g)})
	}
	for _, class := range g.Classes {
		p.bases = append(p.bases, timedColumn(class, fleet.Base[class.Index]))
	}
	for _, request := range g.Requests {
		for _, leg := range request.Legs {
			if len(leg.Cuts) > 1 {
				p.cuts += len(leg.Cuts)
			}
		}
	}
	p.Best = fleet.Idle(g)
	p.merit, p.flown = p.Best.Merit(g), p.Best.Flown(g)
	return p
}

// Close frees HiGHS's memory.
func (p *Prover) Close() {
	if p.lp != nil {
		p.lp.Close()
	}
}

// Offer takes the plan as the best if it is better.
func (p *Prover) Offer(plan route.Plan) {
	merit := plan.Merit(p.g)
	if slices.Compare(merit, p.merit) <= 0 {
		return
	}
	// A tree searches the plans that match the best in each earlier goal, so a gain there outdates it.
	for stage := range p.trees {
		if !slices.Equal(merit[:stage], p.merit[:stage]) {
			p.trees[stage], p.valueTree = nil, nil
		}
	}
	p.Best, p.merit, p.flown = plan, merit, plan.Flown(p.g)
	p.report()
}

func (p *Prover) report() {
	if p.Improved != nil {
		p.Improved()
	}
}

func (p *Prover) tree(stage int) *tree {
	if p.trees[stage] == nil {
		var goal graph.Goal
		if stage < len(p.g.Goals) {
			goal = p.g.Goals[stage]
		}
		p.trees[stage] = p.newTree(stage, goal)
	}
	return p.trees[stage]
}

// Gap is how far a legal plan that does as well in every goal can beat the objective of the best.
func (p *Prover) Gap() model.Score { return min(p.tree(len(p.g.Goals)).gap(), p.gapFromValue()) }

// GoalsProven reports whether no legal plan does better in the goals.
func (p *Prover) GoalsProven() bool {
	for stage := range p.g.Goals {
		if p.tree(stage).gap() > 0 {
			return false
		}
	}
	return true
}

// Proven reports whether the best plan is known to be the best possible.
func (p *Prover) Proven() bool { return p.GoalsProven() && p.Gap() <= Tolerance }

// Enumerated reports whether every route of the day is known, so that the proof needs no more pricing.
func (p *Prover) Enumerated() bool { return p.all != nil }

// Work is how much the prover has done.
func (p *Prover) Work() int64 { return p.work }

// ExactPricing is the work that the last exact pricing took, or 0 if none has been completed. A proof needs many.
func (p *Prover) ExactPricing() int64 { return p.exactPricing }

// Advance works on the whole proof: the goals, then the value flown, then the objective.
func (p *Prover) Advance(ctx context.Context, work int64) error {
	end := p.work + work
	if err := p.ProveValue(ctx, work); err != nil {
		return err
	}
	return p.tree(len(p.g.Goals)).advance(ctx, end)
}

// ProveValue works on the goals and then on the value flown. A goal that resists may take half of the work, and no more.
func (p *Prover) ProveValue(ctx context.Context, work int64) error {
	end := p.work + work
	for stage := range p.g.Goals {
		if err := p.tree(stage).advance(ctx, p.work+(end-p.work)/2); err != nil {
			return err
		}
	}
	return p.growValueTree(ctx, end)
}

func (p *Prover) connect(ctx context.Context) (err error) {
	if p.lp == nil {
		p.lp, err = p.Connect(ctx)
	}
	return err
}

// inParallel runs count jobs on the workers. Each job's result must not depend on its worker.
func (p *Prover) inParallel(count int, job func(w worker, index int)) error {
	queue := make(chan int, count)
	for index := range count {
		queue <- index
	}
	close(queue)
	var group errgroup.Group
	for _, w := range p.workers[:min(count, len(p.workers))] {
		group.Go(graph.Guard(func() {
			for index := range queue {
				job(w, index)
			}
		}))
	}
	return group.Wait()
}
