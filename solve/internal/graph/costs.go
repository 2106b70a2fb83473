package graph

import "liftplan/model"

// Pinned reports whether the job was published on this class's team.
func (g *Graph) Pinned(c *Class, job *Job) bool {
	return job.Pin != nil && job.Pin.Team == g.Teams[c.Teams[0]].Name
}

// Handover is what the class pays for taking the job from the team on which it was published.
func (g *Graph) Handover(c *Class, job *Job) model.Score {
	if job.Pin == nil || g.Pinned(c, job) {
		return 0
	}
	return g.MovePrice
}

// MoveCost is what the class pays for flying the job at these times rather than as it was published.
func (g *Graph) MoveCost(c *Class, job *Job, takeOff, landing Tick) (cost model.Score) {
	if !g.Pinned(c, job) {
		return g.Handover(c, job)
	}
	if takeOff != job.Pin.TakeOff {
		cost += g.MovePrice / 2
	}
	if landing != job.Pin.Landing {
		cost += g.MovePrice / 2
	}
	return cost
}

// A proof relies on MostCost and CostStep, so every cost that a router adds must be in both.

// MostCost is more than the routes of any plan can cost, moves aside.
func (g *Graph) MostCost() model.Score {
	var total model.Score
	longest, last := Tick(0), -Never
	for _, team := range g.Teams {
		c := team.Class
		var landing model.Score
		for _, terms := range c.Terms {
			landing = max(landing, terms.LandingCost)
		}
		longest, last = max(longest, c.Until-c.From), max(last, c.Until)
		total += c.LaunchCost + max(c.FlightCost+landing, c.GroundCost)*model.Score(max(0, min(c.MaxRun, c.Until-c.From)))
	}
	for _, job := range g.Jobs {
		late, _ := job.LandingCost(min(last, job.Latest))
		total += late + g.RideCost*model.Score(max(0, min(longest, job.Latest-job.Earliest)))
	}
	return total
}

// CostStep divides the cost of every route. It is 0 if nothing costs anything.
func (g *Graph) CostStep() model.Score {
	step := GCD(g.RideCost, g.MovePrice/2)
	for _, c := range g.Classes {
		step = GCD(GCD(GCD(step, c.FlightCost), c.GroundCost), c.LaunchCost)
		if c.Underway != nil {
			step = GCD(step, c.Underway.RestPrice)
		}
		for _, terms := range c.Terms {
			step = GCD(step, terms.LandingCost)
		}
	}
	for _, job := range g.Jobs {
		step = GCD(step, job.Terms.LateCost)
	}
	return step
}

// GCD is the greatest common divisor: sums of values differ by multiples of theirs.
func GCD(a, b model.Score) model.Score {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
