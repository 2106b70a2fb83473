package search

import "liftplan/solve/internal/graph"

// When most requests fly, the last ones are hard to fit and cheap to leave out. Each then gains
// weight for every round that it is spilled, until it forces out one that is easier to put back.

// keepPressing says whether to press in this step of cooling. Unless all have flown at some
// time, the last steps go without, so that the spill is chosen by its true weight.
func (c *chain) keepPressing(pressing bool, step int64) bool {
	c.listSpilled()
	c.spilled = c.spilled[:0]
	if c.fewest == 0 || c.fewest <= c.FewSpilled+int(c.FewSpilledShare*float64(len(c.level.requests))) && step < coolingSteps*2/3 {
		c.easePressure(c.PressureKept)
		return true
	}
	if pressing {
		c.easePressure(0)
		c.returnToBest()
	}
	return false
}

func (c *chain) listSpilled() {
	c.spilled = c.spilled[:0]
	for _, id := range c.level.requests {
		if !c.flown[id] {
			c.spilled = append(c.spilled, id)
		}
	}
	c.steps += int64(len(c.level.requests) / 8)
	c.fewest = min(c.fewest, len(c.spilled))
}

func (c *chain) press(scale float64) {
	c.listSpilled()
	for _, id := range c.spilled {
		c.pressure[id] += float64(c.PressureStep * float64(c.jobCost) / scale)
	}
}

func (c *chain) easePressure(kept float64) {
	for id := range c.pressure {
		c.pressure[id] *= kept
	}
}

func (c *chain) weight(id graph.RequestID) float64 { return c.weights[id] + c.pressure[id] }
