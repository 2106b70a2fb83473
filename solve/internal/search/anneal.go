package search

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"time"
)

const (
	// coolingSteps is how often the temperature falls. It is 2^7, so that seven square roots give the factor.
	coolingSteps = 128
	// roundSteps is the work of a round beyond what its parts count.
	roundSteps = 50
	// The clock and the context are looked at once in so many rounds.
	roundsPerLook = 8
)

// allowance is the work and the time given to one level.
type allowance struct {
	work  int64
	until time.Time
}

func (c *chain) anneal(ctx context.Context, pass Pass) {
	end := c.work() + pass.Work
	for i := range c.levels {
		l, isLast := &c.levels[i], i+1 == len(c.levels)
		if !isLast && (pass.LastLevel || ctx.Err() != nil || c.fliesAll(l)) {
			continue
		}
		share := allowance{end - c.work(), pass.Until}
		if !isLast {
			share.work = int64(float64(share.work) * c.UpperLevelShare)
			if !pass.Until.IsZero() {
				share.until = time.Now().Add(time.Duration(float64(time.Until(pass.Until)) * c.UpperLevelShare))
			}
		}
		c.enter(l)
		c.fillAll(ctx)
		c.keepOrRevert()
		c.bestMerit = nil
		c.noteIfBest()
		c.cool(ctx, share, isLast, pass.Warmth)
		c.returnToBest()
	}
}

// cool anneals the level. One that is not the last is done as soon as all of it flies.
func (c *chain) cool(ctx context.Context, share allowance, isLast bool, warmth float64) {
	began, startWork := time.Now(), c.work()
	scale := min(1, c.LeastWeight*float64(c.jobCost)/c.level.least)
	heat := max(c.LastHeat, c.FirstHeat*cmp.Or(warmth, 1))
	// Square roots are exact on every machine, which math.Pow is not.
	cooling := c.LastHeat / heat
	for range bits.TrailingZeros(coolingSteps) {
		cooling = math.Sqrt(cooling)
	}
	heat *= float64(c.jobCost)
	pressing := false
	c.fewest = len(c.level.requests)
	c.easePressure(0)
	for step := int64(1); step <= coolingSteps && (isLast || !c.fliesAll(c.level)); step++ {
		pressing = c.keepPressing(pressing, step)
		stepEnds := began.Add(share.until.Sub(began) / coolingSteps * time.Duration(step))
		for round := 0; c.work()-startWork < share.work/coolingSteps*step; round++ {
			if round%roundsPerLook == 0 && (ctx.Err() != nil || !share.until.IsZero() && time.Now().After(stepEnds)) {
				break
			}
			c.round(threshold{scale: scale, tolerance: float64(heat * c.exponential())})
			if pressing {
				c.press(scale)
			}
		}
		heat *= cooling
	}
}

// round ruins and recreates the plan once, and keeps or reverts the result.
func (c *chain) round(t threshold) {
	c.steps += roundSteps
	c.chooseRuin()
	c.sortWaiting()
	// Estimates know nothing of what a replan pays to move a time, so a replan is always careful.
	for c.careful = c.g.MovePrice > 0; c.removeWaiting() && c.recreate(t); c.careful = true {
		if !c.passes(t, 0) && !c.beatsBest() {
			// A plan that loses little may hold a route that suits another plan.
			if c.gained > -c.level.least/2 {
				c.poolTouched()
			}
			break
		}
		if c.canBeFlown() {
			if c.noteIfBest(); c.passes(t, 0) {
				c.keep()
				return
			}
			break
		}
		// The estimates promised too much. The round looked good, so it is worth doing again with care.
		if c.revert(); c.careful {
			return
		}
	}
	c.revert()
}

// threshold is drawn before a round, so that the round can end as soon as it is lost.
type threshold struct {
	// scale turns weight into cost, and tolerance is how much worse the plan may get.
	scale, tolerance float64
}

// passes says whether the plan would be kept if it gained so much more weight at no cost.
func (c *chain) passes(t threshold, more float64) bool {
	// The conversion keeps the product from being fused with the sum, which only some processors do.
	return float64((c.gained+more)*t.scale)+t.tolerance >= float64(c.cost-c.keptCost)
}

// exponential is nearly -ln of a uniform number, by arithmetic that is the same on every machine.
func (c *chain) exponential() float64 {
	word := c.rng.Uint64()
	return float64(bits.LeadingZeros64(word)<<8|int(word&0xff)) * (math.Ln2 / 256)
}
