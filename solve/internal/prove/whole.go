package prove

import (
	"context"
	"maps"
	"math"
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// divideWhole offers the relaxation as a plan. If that does not close the node, it finds out why.
func (t *tree) divideWhole(ctx context.Context, n *node, r *relaxation) []*node {
	if link, clashes := t.offerWhole(ctx, n, r); clashes && n.listed {
		return t.byFence(n, link)
	}
	if n.bound < t.target() {
		return nil
	}
	// An unlisted node can be cut down until it is small enough to list.
	for _, group := range t.groups {
		for _, id := range group {
			if n.fly[id] == undecided && !n.listed {
				without, with := n.child(nil), n.child(nil)
				without.fly[id], with.fly[id] = spilled, flown
				return []*node{without, with}
			}
		}
	}
	t.stuck = max(t.stuck, n.bound)
	if at := slices.IndexFunc(r.support, func(s share) bool { return s.state == obscure }); at >= 0 && n.listed {
		return []*node{n.child(unless(func(c *column) bool { return c == r.support[at].column }))}
	}
	return nil
}

// offerWhole offers the plan of a whole relaxation, unless it has none or that breaks rule 15.
func (t *tree) offerWhole(ctx context.Context, n *node, r *relaxation) (link route.Precedence, clashes bool) {
	if r.slack {
		return link, false
	}
	plan := t.planOf(n, r)
	if plan == nil {
		return link, false
	}
	if link, clashes = plan.Conflict(t.g); clashes {
		return link, true
	}
	// A tree with no costs leaves out the requests that it does not count.
	if t.Offer(plan); !t.costly && t.Fill != nil && !t.Listed() {
		t.Offer(t.Fill(ctx, plan))
	}
	return link, false
}

// byFence mends rule 15: the first job lands by some tick, or the second leaves as if it had landed after.
func (t *tree) byFence(n *node, link route.Precedence) []*node {
	fence := link.Landing - 1 + (link.Leeway+1)/2
	narrow := func(id graph.JobID, change func(*graph.Window)) *node {
		window := n.narrowed.of(t.g, id)
		change(&window)
		child := n.child(func(c *column) *column { return c.narrowed(t.g, id, window) })
		child.narrowed = windows{}
		maps.Insert(child.narrowed, maps.All(n.narrowed))
		child.narrowed[id] = window
		return child
	}
	return []*node{
		narrow(link.First, func(w *graph.Window) { w.Latest = min(w.Latest, fence) }),
		narrow(link.Second, func(w *graph.Window) { w.Ready = max(w.Ready, fence+1) }),
	}
}

// planOf gives each team its route of a whole relaxation, without the jobs that
// are flown twice or for nothing. It returns nil if a route cannot be timed.
func (t *tree) planOf(n *node, r *relaxation) route.Plan {
	plan, router := make(route.Plan, len(t.g.Teams)), t.workers[0].router
	taken, used := make([]bool, len(t.g.Jobs)), make([]int, len(t.g.Classes))
	wanted := t.jobsFlown(r)
	before := router.Work
	defer func() { t.work += routerWeight * (router.Work - before) }()
	for _, s := range r.support {
		for range int(math.Round(s.value)) {
			jobs := slices.DeleteFunc(slices.Clone(s.jobs), func(id graph.JobID) bool { return taken[id] || !wanted[id] })
			if !t.g.KeepsTogether(jobs) {
				return nil
			}
			var timing *route.Timing
			if s.known != nil && len(jobs) == len(s.jobs) {
				timing = s.known.timing
			}
			if timing == nil {
				if timing, _ = t.time(router, s.column, jobs, n.narrowed); timing == nil {
					return nil
				}
			}
			for _, id := range jobs {
				taken[id] = true
			}
			plan[t.g.Classes[s.class].Teams[used[s.class]]] = timing
			used[s.class]++
		}
	}
	return plan
}

// jobsFlown says, by job, whether it is aboard already or in the cut by which a whole relaxation flies its leg.
func (t *tree) jobsFlown(r *relaxation) []bool {
	covered, wanted := make([]bool, len(t.g.Jobs)), make([]bool, len(t.g.Jobs))
	for _, s := range r.support {
		for _, job := range s.jobs {
			covered[job], wanted[job] = covered[job] || s.value > 0.5, t.g.Jobs[job].Request == graph.NoRequest
		}
	}
	for id, request := range t.g.Requests {
		for _, leg := range request.Legs {
			for _, job := range leg.CutOf(func(job graph.JobID) bool { return covered[job] }) {
				wanted[job] = r.fly[id] > 0.5
			}
		}
	}
	return wanted
}

func (p *Prover) columnsOf(plan route.Plan) []*column {
	var columns []*column
	for team, timing := range plan {
		columns = append(columns, timedColumn(p.g.Teams[team].Class, timing))
	}
	return columns
}
