package thesis

import (
	"cmp"
	"context"
	"slices"

	"liftplan/solve/internal/highs"
)

const (
	// fuzz is the least that counts in an LP's values and reduced costs.
	fuzz = 1e-6
	// batch is how many paths join the LP at a time, and crowd how many it may hold.
	batch, crowd = 60, 2500
)

// candidate is a path as the LP sees it.
type candidate struct {
	*path
	rows    []int
	gain    float64
	reduced float64 // its reduced cost in the last LP
	column  int     // 0 while it is not in the LP
	node    int     // the last node that allowed it
	enabled bool    // its column may be above zero
}

// relaxation is the LP of (4.41) to (4.47). HiGHS holds only the few paths that have looked
// promising; the others are priced here, which is far quicker than handing it them all.
//
// The rows are the jobs, the classes and the goals met so far. The columns are θ for each
// request, a costly slack for each job so that any choice of θ has a solution, and the paths.
type relaxation struct {
	lp       *highs.Model
	rows     []highs.Bounds
	fixed    []highs.Column // θ and the slacks
	entered  []*candidate
	node     int
	workLeft int
}

// reload starts the LP afresh with the paths given.
func (r *relaxation) reload(keep []*candidate) {
	for _, c := range r.entered {
		c.column = 0
	}
	r.entered = nil
	r.lp.Clear()
	r.lp.AddRows(r.rows)
	r.lp.AddColumns(r.fixed)
	r.enter(keep)
}

func (r *relaxation) enter(candidates []*candidate) {
	columns := make([]highs.Column, len(candidates))
	for i, c := range candidates {
		c.column, c.enabled = len(r.fixed)+len(r.entered), true
		r.entered = append(r.entered, c)
		columns[i] = highs.Column{Cost: c.gain, Upper: highs.Infinity, Rows: c.rows}
	}
	r.lp.AddColumns(columns)
}

func (r *relaxation) boundRequest(column int, bounds highs.Bounds) {
	r.fixed[column].Lower, r.fixed[column].Upper = bounds.Lower, bounds.Upper
	r.lp.SetColumnBounds([]int{column}, []highs.Bounds{bounds})
}

// allowOnly bounds the columns of all other paths to zero.
func (r *relaxation) allowOnly(allowed []*candidate) {
	r.node++
	for _, c := range allowed {
		c.node = r.node
	}
	if len(r.entered) > crowd {
		keep := slices.DeleteFunc(slices.Clone(r.entered), func(c *candidate) bool { return c.node != r.node })
		r.reload(mostPromising(keep, crowd/4))
	}
	var columns []int
	var bounds []highs.Bounds
	for _, c := range r.entered {
		if enabled := c.node == r.node; enabled != c.enabled {
			c.enabled, columns = enabled, append(columns, c.column)
			if enabled {
				bounds = append(bounds, highs.AtLeast(0))
			} else {
				bounds = append(bounds, highs.Exactly(0))
			}
		}
	}
	r.lp.SetColumnBounds(columns, bounds)
}

func mostPromising(candidates []*candidate, n int) []*candidate {
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return cmp.Compare(b.reduced, a.reduced) })
	return candidates[:min(n, len(candidates))]
}

// solve solves the LP over the allowed paths, and leaves each its reduced cost.
func (r *relaxation) solve(ctx context.Context, allowed []*candidate) (highs.LPSolution, error) {
	r.allowOnly(allowed)
	for r.workLeft > 0 {
		solution, err := r.lp.SolveLP(ctx, highs.LPOptions{})
		// Work is counted in the time that it takes to price one path.
		r.workLeft -= len(allowed) + (solution.Iterations+20)*(len(r.rows)*30+r.lp.Columns())
		if err != nil || solution.Status != highs.Optimal {
			return solution, err
		}
		joiners := price(allowed, solution.Duals)
		if len(joiners) == 0 {
			return solution, nil
		}
		r.enter(joiners)
	}
	return highs.LPSolution{Status: highs.WorkLimit}, nil
}

// price returns the best path outside the LP from each stretch of the list.
// Neighbours are much alike, so this gives a more useful batch than the very best would.
func price(allowed []*candidate, duals []float64) (joiners []*candidate) {
	for stretch := range slices.Chunk(allowed, len(allowed)/batch+1) {
		var best *candidate
		for _, c := range stretch {
			c.reduced = c.gain
			for _, row := range c.rows {
				c.reduced -= duals[row]
			}
			if c.reduced > fuzz && c.column == 0 && (best == nil || c.reduced > best.reduced) {
				best = c
			}
		}
		if best != nil {
			joiners = append(joiners, best)
		}
	}
	return joiners
}

func (r *relaxation) shares(values []float64) (shares []share) {
	for _, c := range r.entered {
		if value := values[c.column]; value > fuzz {
			shares = append(shares, share{c.path, value})
		}
	}
	return shares
}
