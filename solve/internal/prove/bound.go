package prove

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// profit is what the column earns at these duals.
func (t *tree) profit(c *column, jobDuals []model.Score) model.Score {
	profit := -t.costOf(c)
	for _, job := range c.jobs {
		profit += jobDuals[job]
	}
	return profit
}

// reducedProfit is what the column earns beyond what the relaxation asks of its class.
func (t *tree) reducedProfit(c *column, r *relaxation) model.Score {
	return t.profit(c, r.jobDuals) - r.classDuals[c.class]
}

// bound is the Lagrangian bound of the node, valid for any duals: the best choice of requests
// once their jobs' duals are paid, plus the best profit of each team, which is given by class.
func (t *tree) bound(n *node, d *duals, profits []model.Score) model.Score {
	var bound model.Score
	for _, class := range t.g.Classes {
		if profits[class.Index] == noBound {
			return noBound
		}
		bound += model.Score(len(class.Teams)) * profits[class.Index]
	}
	prices := make([]model.Score, len(t.sideRows))
	for i, f := range t.sideRows {
		limit := 1e11 / float64(f.total) // keeps the sums far from overflow
		prices[i] = model.Points(max(-limit, min(d.sideDuals[i], limit)))
		bound += max(prices[i]*n.sums[i].least, prices[i]*n.sums[i].most)
	}
	var gains []model.Score
	for i, group := range t.groups {
		var count model.Score
		gains = gains[:0]
		for _, id := range group {
			gain := t.worth[id] - t.g.Requests[id].Cheapest(func(job graph.JobID) model.Score { return d.jobDuals[job] })
			for k, f := range t.sideRows {
				gain -= prices[k] * f.weights[id]
			}
			switch n.fly[id] {
			case flown:
				bound, count = bound+gain, count+1
			case undecided:
				gains = append(gains, gain)
			case spilled:
			}
		}
		slices.Sort(gains)
		for _, gain := range slices.Backward(gains) {
			if count < n.counts[i].least || count < n.counts[i].most && gain > 0 {
				bound, count = bound+gain, count+1
			}
		}
	}
	return bound
}
