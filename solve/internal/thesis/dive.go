package thesis

import (
	"cmp"
	"context"
	"slices"

	"liftplan/solve/internal/highs"
)

// manyTeams is the fleet from which branching takes so long to reach its first packing that a dive goes first.
const manyTeams = 8

// dive looks for a good packing by taking the LP's largest share, again and again.
// A path whose requests the others cannot finish is put aside instead.
func (p *packer) dive(ctx context.Context, allowed []*candidate) {
	defer p.requireOnly(nil)
	var taken packing
	lp := p.relax(ctx, allowed)
	for lp.Status == highs.Optimal && !p.isBeaten(lp.Objective) {
		shares := p.shares(lp.Values)
		p.offer(p.round(shares, p.fillersNow()))
		shares = slices.DeleteFunc(shares, func(s share) bool { return slices.Contains(taken, s.path) })
		if len(shares) == 0 {
			return
		}
		next := slices.MaxFunc(shares, func(a, b share) int { return cmp.Compare(a.value, b.value) }).path
		rest := keepFirst(allowed, func(c *candidate) bool { return c.path == next || !c.overlaps(next) })
		p.requireOnly(append(taken, next))
		if lp = p.relax(ctx, rest); lp.Status == highs.Optimal && !p.isBeaten(lp.Objective) {
			taken, allowed = append(taken, next), rest
			continue
		}
		p.requireOnly(taken)
		allowed = keepFirst(allowed, func(c *candidate) bool { return c.path != next })
		lp = p.relax(ctx, allowed)
	}
}

// requireOnly sets θ to 1 for the requests on these paths, and frees the others.
func (p *packer) requireOnly(pk packing) {
	lower := make([]float64, len(p.g.Requests))
	for _, id := range p.requests(pk) {
		lower[id] = 1
	}
	for id, l := range lower {
		if p.fixed[id].Lower != l {
			p.boundRequest(id, highs.Bounds{Lower: l, Upper: 1})
		}
	}
}
