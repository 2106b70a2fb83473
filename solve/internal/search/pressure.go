package search

import "liftplan/solve/internal/graph"

// When nearly all requests fly, the few that are left are hard to fit, and annealing seldom makes room for them.
// So a request gains extra weight, its pressure, for each round that it stays spilled. In time it outweighs
// a request that is flown and takes its place, and that one may be easier to fit in somewhere else.

// pressedSteps is how many steps of a cooling may use pressure. The rest choose the spill by its true weights.
const pressedSteps = coolingSteps * 2 / 3

// keepPressing reports whether this step of the cooling uses pressure. It does if few requests are spilled.
// If all of them have flown at some time, there is no spill to choose, and so it does until the end.
func (c *chain) keepPressing(pressing bool, step int64) bool {
	c.listSpilled()
	c.spilled = c.spilled[:0]
	few := c.FewSpilled + int(c.FewSpilledShare*float64(len(c.level.requests)))
	if c.fewest == 0 || c.fewest <= few && step < pressedSteps {
		c.easePressure(c.PressureKept)
		return true
	}
	// Pressure may have led the chain to a plan that is poor by the true weights.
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

// press adds one round's pressure to each spilled request. Dividing by scale turns a cost into a weight.
func (c *chain) press(scale float64) {
	c.listSpilled()
	for _, id := range c.spilled {
		c.pressure[id] += float64(c.PressureStep * float64(c.jobCost) / scale)
	}
}

// easePressure keeps only a share of each request's pressure.
func (c *chain) easePressure(kept float64) {
	for id := range c.pressure {
		c.pressure[id] *= kept
	}
}

func (c *chain) weight(id graph.RequestID) float64 { return c.weights[id] + c.pressure[id] }
