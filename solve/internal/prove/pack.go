package prove

import (
	"context"
	"math"
	"slices"

	"liftplan/solve/internal/route"
)

// mostMet is how many of the search's routes are remembered.
const mostMet = 120_000

// Meet remembers routes that the search has met. They seed column generation, and Pack combines them.
func (p *Prover) Meet(sightings []route.Pooled) {
	for _, s := range sightings {
		c := orderedColumn(s.Class, s.Events, s.Cost)
		if !s.Timed {
			c.state = relaxed
		}
		if p.g.KeepsTogether(c.jobs) {
			p.met = append(p.met, c)
		}
	}
	p.met = slices.Clone(p.met[max(0, len(p.met)-mostMet):])
}

// Pack looks for a better plan among the routes that the search has met.
func (p *Prover) Pack(ctx context.Context, work int64) error {
	t := p.newTree(len(p.g.Goals), nil)
	t.packs = true
	root := t.open[0]
	root.listed, root.columns = true, slices.Concat(p.bases, p.columnsOf(p.Best), p.met)
	return t.grow(ctx, p.work+work, math.MaxInt)
}
