package prove

import (
	"cmp"
	"context"
	"slices"

	"liftplan/solve/internal/highs"
)

// isWorthADive is true on a large day, once the root is solved and as long as some node's routes cannot be enumerated.
func (t *tree) isWorthADive() bool {
	unenumerated := func(n *node) bool { return !n.enumerated && n.bound >= t.target() }
	return len(t.g.Jobs) >= t.LargeDay && t.solved > 0 && t.dives < t.MostDives && t.all == nil && slices.ContainsFunc(t.open, unenumerated)
}

// dive looks for a plan where the tree is too slow to reach one. It commits one team after another to
// the route that the relaxation likes best, and each time prices afresh for the rest.
func (t *tree) dive(ctx context.Context, limit int64) error {
	defer func() { t.master = nil }()
	n := t.root.child(nil)
	known, failed, committed := t.knownColumns(n), map[uint64]bool{}, map[*column]bool{}
	t.load(n, known)
	t.dives, t.smoothed = t.dives+1, nil
	for rounds := 0; t.work < limit && slices.Equal(t.held, t.merit[:t.stage]); {
		r, err := t.master.relax(ctx)
		if r == nil || r.objective < t.target() && rounds >= t.DivePricings {
			return unlessEnded(ctx, err)
		}
		entering := t.worthAdding(known, r)
		if len(entering) == 0 && rounds < t.DivePricings {
			found, err := t.priceNode(ctx, n, r, limit, false)
			if err != nil {
				return err
			}
			entering = slices.DeleteFunc(found.columns, func(c *column) bool { return failed[c.key()] })
			known = append(known, entering...)
			if rounds++; len(entering) == 0 {
				rounds = t.DivePricings
			}
		}
		if len(entering) > 0 {
			t.master.add(entering)
			continue
		}
		next := t.routeToCommit(r, committed)
		if next == nil {
			if t.isIntegral(r) {
				t.offerIntegral(ctx, n, r)
			}
			return nil
		}
		if timing, _ := t.time(t.workers[0].router, next, next.jobs, nil); timing == nil {
			failed[next.key()] = true
			t.master.bar(next)
			rounds = min(rounds, t.DivePricings-2)
			continue
		}
		committed[next], rounds = true, 0
		t.lp.SetColumnBounds([]int{t.master.firstRoute() + int(next.slot)}, []highs.Bounds{highs.AtLeast(1)})
	}
	return nil
}

// routeToCommit is the route with the largest share that is not yet taken, or nil if every team has its own.
// Each later dive starts from a route further down that order.
func (t *tree) routeToCommit(r *relaxation, committed map[*column]bool) *column {
	open := slices.DeleteFunc(slices.Clone(r.support), func(s weighted) bool {
		return committed[s.column] || len(s.jobs) == len(t.g.Classes[s.class].Aboard())
	})
	if len(open) == 0 {
		return nil
	}
	slices.SortStableFunc(open, func(a, b weighted) int { return cmp.Compare(b.value, a.value) })
	if len(committed) == 0 {
		return open[(t.dives-1)%len(open)].column
	}
	return open[0].column
}

func (m *master) bar(c *column) {
	allowed := slices.Clone(m.active)
	allowed[c.slot] = false
	m.allow(allowed)
}
