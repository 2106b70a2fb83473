package thesis

import (
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
)

// packer solves MSPP_H by depth-first branch and bound, for each goal in turn and then for the objective.
type packer struct {
	*problem
	relaxation
	fillers   []*path
	best      packing
	bestMerit merit
	// stage indexes the objective in hand, and step is the least by which it can improve.
	stage   int
	step    float64
	isExact bool
	failure error
}

// pack returns the best packing of the paths, or start if none is better, and whether the search was finished.
// A failure of HiGHS costs only that certainty.
func (pr *problem) pack(ctx context.Context, paths []*path, start packing, work int) (best packing, exact bool, failure error) {
	p := packer{problem: pr, fillers: pr.selfContained(paths), best: start, bestMerit: pr.merit(start), isExact: true}
	p.offer(p.round(nil, p.fillers))
	if len(paths) == 0 {
		return p.best, true, nil
	}
	if p.lp, p.failure = highs.New(ctx); p.failure != nil {
		if ctx.Err() != nil {
			p.failure = nil
		}
		return p.best, false, p.failure
	}
	defer p.lp.Close()
	candidates := p.formulate(paths)
	for p.stage = range pr.objectives {
		p.workLeft = work / (len(pr.objectives) - p.stage)
		work -= p.workLeft
		ceiling := p.setObjective(candidates)
		if len(pr.g.Teams) >= manyTeams {
			p.dive(ctx, candidates)
		}
		p.explore(ctx, candidates, ceiling)
		work += max(0, p.workLeft)
		p.holdGoal()
	}
	return p.best, p.isExact, p.failure
}

func (p *packer) offer(pk packing) {
	if m := p.merit(pk); slices.Compare(m, p.bestMerit) > 0 {
		p.best, p.bestMerit = pk, m
	}
}

// formulate joins (4.43) and (4.44) in one row for each job: its paths add up to its request's θ.
func (p *packer) formulate(paths []*path) []*candidate {
	g := p.g
	p.rows = slices.Repeat([]highs.Bounds{highs.Exactly(0)}, len(g.Jobs))
	for _, class := range g.Classes {
		p.rows = append(p.rows, highs.AtMost(float64(len(class.Teams)))) // (4.42)
	}
	for _, request := range g.Requests {
		theta := highs.Column{Upper: 1}
		for _, job := range request.Jobs {
			theta.Rows, theta.Coefficients = append(theta.Rows, int(job)), append(theta.Coefficients, -1)
		}
		p.fixed = append(p.fixed, theta)
	}
	for job := range g.Jobs {
		p.fixed = append(p.fixed, highs.Column{Upper: highs.Infinity, Rows: []int{job}})
	}
	// Pricing reads them all in turn, so they lie together in memory.
	entries := 0
	for _, path := range paths {
		entries += len(path.rides) + 1
	}
	store, rows, candidates := make([]candidate, len(paths)), make([]int, 0, entries), make([]*candidate, len(paths))
	for i, path := range paths {
		rows = append(rows[len(rows):], len(g.Jobs)+path.class.Index)
		for _, r := range path.rides {
			rows = append(rows, int(r.job))
		}
		store[i] = candidate{path: path, rows: rows}
		candidates[i] = &store[i]
	}
	return candidates
}

// setObjective loads the stage's LP, and returns a bound on it.
func (p *packer) setObjective(candidates []*candidate) float64 {
	var ceiling, step model.Score
	for id, gain := range p.objectives[p.stage] {
		p.fixed[id].Cost = gain.Float()
		ceiling, step = ceiling+max(0, gain), graph.GCD(step, gain)
	}
	if p.stage == len(p.objectives)-1 {
		for _, c := range candidates {
			c.gain, step = -p.extraCost(c.path).Float(), graph.GCD(step, p.extraCost(c.path))
		}
	}
	// One whole slack must leave a solution worse than the best known.
	for i := len(p.g.Requests); i < len(p.fixed); i++ {
		p.fixed[i].Cost = -(ceiling - min(0, p.bestMerit[p.stage]) + model.Point).Float()
	}
	p.step = max(step.Float()-1e-3, 1e-4)
	p.reload(slices.Clone(p.entered))
	return ceiling.Float()
}

// holdGoal keeps later stages from giving up what this one has gained.
func (p *packer) holdGoal() {
	for id, gain := range p.objectives[p.stage] {
		if theta := &p.fixed[id]; gain != 0 {
			theta.Rows, theta.Coefficients = append(theta.Rows, len(p.rows)), append(theta.Coefficients, gain.Float())
		}
	}
	p.rows = append(p.rows, highs.AtLeast(p.bestMerit[p.stage].Float()))
}

func (p *packer) isBeaten(bound float64) bool { return bound < p.bestMerit[p.stage].Float()+p.step }

// relax solves the LP, unless the work is used up or HiGHS has failed.
func (p *packer) relax(ctx context.Context, allowed []*candidate) (lp highs.LPSolution) {
	if p.failure == nil && p.workLeft > 0 && ctx.Err() == nil {
		lp, p.failure = p.solve(ctx, allowed)
	}
	return lp
}

// explore searches the packings of the allowed paths, which it may put in another order.
func (p *packer) explore(ctx context.Context, allowed []*candidate, bound float64) {
	if p.isBeaten(bound) {
		return
	}
	lp := p.relax(ctx, allowed)
	if lp.Status != highs.Optimal {
		p.isExact = p.isExact && lp.Status == highs.Infeasible
		return
	}
	if p.isBeaten(lp.Objective) {
		return
	}
	shares := p.shares(lp.Values)
	p.offer(p.round(shares, p.fillersNow()))
	allowed = keepFirst(allowed, func(c *candidate) bool { return !p.isBeaten(lp.Objective + c.reduced) })
	for _, side := range p.branch(lp.Values[:len(p.g.Requests)], shares) {
		if p.isBeaten(lp.Objective) {
			return
		}
		if p.workLeft <= 0 || ctx.Err() != nil {
			p.isExact = false
			return
		}
		p.take(ctx, side, allowed, lp.Objective)
	}
}

// fillersNow spares most nodes the long list: those whose number is not a power of two.
func (p *packer) fillersNow() []*path {
	if p.node&(p.node-1) != 0 {
		return nil
	}
	return p.fillers
}

func (p *packer) take(ctx context.Context, s side, allowed []*candidate, bound float64) {
	if s.request != graph.NoRequest {
		p.boundRequest(int(s.request), highs.Exactly(s.flown))
		defer p.boundRequest(int(s.request), highs.Bounds{Upper: 1})
	}
	if s.allows != nil {
		p.workLeft -= len(allowed)
		allowed = keepFirst(allowed, func(c *candidate) bool { return s.allows(c.path) })
	}
	p.explore(ctx, allowed, bound)
}

// keepFirst moves the candidates to keep to the front, and returns them. The others stay in the list.
func keepFirst(candidates []*candidate, keep func(*candidate) bool) []*candidate {
	kept := 0
	for i, c := range candidates {
		if keep(c) {
			candidates[i], candidates[kept] = candidates[kept], c
			kept++
		}
	}
	return candidates[:kept]
}
