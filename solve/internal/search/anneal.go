package search

import (
	"context"
	"math"
	"math/bits"
	"time"
)

const (
	// The temperature falls from firstHeat, in costs of one job, by the factor cooling at each step.
	firstHeat    = 0.7
	cooling      = 0.97
	coolingSteps = 128
	// leastInJobs is how many jobs' cost the least request of a level weighs while annealing. Its true
	// worth is hundreds of times that, at which no request would ever be given up to make room.
	leastInJobs = 4.0
)

// stint is the work and the time given to one level.
type stint struct {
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
		share := stint{end - c.work(), pass.Until}
		if !isLast {
			share.work = share.work * 3 / 4
			if !pass.Until.IsZero() {
				share.until = pass.Until.Add(-time.Until(pass.Until) / 4)
			}
		}
		c.enter(l)
		c.fillAll(ctx)
		c.keep()
		c.bestMerit = nil
		c.noteIfBest()
		c.cool(ctx, share, isLast)
		c.resume()
	}
}

// cool anneals the level. One that is not the last is done as soon as all of it flies.
func (c *chain) cool(ctx context.Context, share stint, isLast bool) {
	began, startWork := time.Now(), c.work()
	scale := min(1, leastInJobs*float64(c.jobCost)/c.level.least)
	heat := firstHeat * float64(c.jobCost)
	pressing := false
	c.fewest = len(c.level.requests)
	c.ease(0)
	for step := int64(1); step <= coolingSteps && (isLast || !c.fliesAll(c.level)); step++ {
		pressing = c.keepPressing(pressing, step)
		stepEnds := began.Add(share.until.Sub(began) / coolingSteps * time.Duration(step))
		for round := 0; c.work()-startWork < share.work/coolingSteps*step; round++ {
			if round%4 == 0 && (ctx.Err() != nil || !share.until.IsZero() && time.Now().After(stepEnds)) {
				break
			}
			c.try(heat, scale)
			if pressing {
				c.press(scale)
			}
		}
		heat *= cooling
	}
}

func (c *chain) try(heat, scale float64) {
	c.screened += 50
	if !c.ruin() {
		c.revert()
		return
	}
	if c.recreate(verdict{scale: scale, allowance: float64(heat * c.exponential())}) {
		c.keep()
		return
	}
	// A plan that fails only on cost may hold a route that suits another plan.
	if c.gained > -c.level.least/2 {
		c.poolTouched()
	}
	c.revert()
}

// verdict is drawn before a round, so that the round can end as soon as it is lost.
type verdict struct {
	// scale turns weight into cost, and allowance is how much worse the plan may get.
	scale, allowance float64
}

// accepts says whether the plan would be kept if it gained so much more weight at no cost.
func (c *chain) accepts(v verdict, more float64) bool {
	// The conversion keeps the product from being fused with the sum, which only some processors do.
	return float64((c.gained+more)*v.scale)+v.allowance >= float64(c.cost-c.keptCost)
}

// exponential is nearly -ln of a uniform number, by arithmetic that is the same on every machine.
func (c *chain) exponential() float64 {
	word := c.rng.Uint64()
	return float64(bits.LeadingZeros64(word)<<8|int(word&0xff)) * (math.Ln2 / 256)
}
