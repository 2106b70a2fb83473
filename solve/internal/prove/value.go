package prove

import (
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Where values dwarf costs, the value flown is proven first, by a tree that leaves the costs out. That tree needs
// an exact pricing only to close a node, and its pricing has far fewer labels. On a large day even that is out of
// reach, so the tree counts only the high priorities, and all the other requests are taken to fly.

// values is a goal of each request's value, if that is at least the given one.
func (p *Prover) values(least model.Score) graph.Goal {
	goal := make(graph.Goal, len(p.g.Requests))
	for id, request := range p.g.Requests {
		if request.Value >= least {
			goal[id] = request.Value
		}
	}
	return goal
}

// leastCounted is the least value that the value tree counts: on a large day, that above the lowest jump in value.
func (p *Prover) leastCounted() model.Score {
	values := slices.Compact(slices.Sorted(slices.Values(p.values(0))))
	for i := 1; i < len(values) && len(p.g.Jobs) >= p.LargeDay; i++ {
		if values[i] >= model.Score(p.ValueJump)*values[i-1] {
			return values[i]
		}
	}
	return 0
}

// valueStep is the least by which the values of two plans can differ.
func (p *Prover) valueStep() (step model.Score) {
	for id, request := range p.g.Requests {
		if p.fleet.Flyable[id] {
			step = graph.GCD(step, request.Value)
		}
	}
	return step
}

func (p *Prover) valueFlown() model.Score { return gainOf(p.values(0), p.flown) }

func gainOf(goal graph.Goal, flown []bool) (gain model.Score) {
	for id, is := range flown {
		if is {
			gain += goal[id]
		}
	}
	return gain
}

// valueComesFirst reports whether a plan that flies less value than the best could not make up for it in costs.
func (p *Prover) valueComesFirst() bool {
	return p.cost() < p.valueStep()
}

// cost is what the best plan pays for its flying and its moves.
func (p *Prover) cost() model.Score { return p.valueFlown() + p.unmoved() - p.merit.Objective() }

// GapIsWithin reports whether the gap is at most that share of the best plan's cost.
func (p *Prover) GapIsWithin(share float64) bool { return float64(p.Gap()) <= share*float64(p.cost()) }

// unmoved is what a replan's merit counts, beyond value, if every published job stays where it is.
func (p *Prover) unmoved() (total model.Score) {
	for id, request := range p.g.Requests {
		if p.fleet.Flyable[id] {
			total += request.Worth - request.Value
		}
	}
	return total
}

// growValueTree bounds the value. Once that is proven, the objective's tree starts again from what it has proven.
func (p *Prover) growValueTree(ctx context.Context, limit int64) error {
	if p.all != nil || p.ValueGap() == 0 {
		return nil
	}
	if least := p.leastCounted(); p.valueTree == nil && (least > 0 || p.valueComesFirst()) {
		p.valueTree = p.newTree(len(p.g.Goals), p.values(least))
	}
	if p.valueTree == nil {
		return nil
	}
	err := p.valueTree.advance(ctx, limit)
	if p.valueTreeGap() == 0 {
		p.trees[len(p.g.Goals)] = nil
	}
	return err
}

// valueTreeGap is how much more value a plan might fly, as far as the value tree knows. Without one it is all that is spilled.
func (p *Prover) valueTreeGap() (gap model.Score) {
	if p.valueTree != nil {
		gap = p.valueTree.reached() + p.valueTree.gap() - gainOf(p.valueTree.worth, p.flown)
	}
	for id, request := range p.g.Requests {
		if p.fleet.Flyable[id] && !p.flown[id] && (p.valueTree == nil || p.valueTree.worth[id] == 0) {
			gap += request.Value
		}
	}
	return gap
}

// gapFromValue is the gap on the objective if a plan could fly all the value that might be flown, at no cost.
func (p *Prover) gapFromValue() model.Score {
	return p.valueFlown() + p.valueTreeGap() + p.unmoved() - p.merit.Objective()
}

// ValueGap is how much more value a legal plan that does as well in every goal might fly. Such a plan can beat the
// objective by the gap at most, so it must pay for the rest in costs and moves, and the teams can only spend so much.
func (p *Prover) ValueGap() model.Score {
	step := p.valueStep()
	if step == 0 {
		return 0
	}
	room := p.merit.Objective() + p.tree(len(p.g.Goals)).gap() + p.g.MostCost() - p.valueFlown()
	for _, class := range p.g.Classes {
		if class.Underway != nil {
			room += class.Underway.RestPrice
		}
	}
	return min(p.valueTreeGap(), max(0, room)/step*step)
}
