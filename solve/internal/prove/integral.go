package prove

import (
	"context"
	"maps"
	"math"
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// flaw is why an integral relaxation is no plan. At most one field is set, and none if the cause is not known.
type flaw struct {
	// conflict breaks a rule between teams. A kind that has no branching of its own leaves a gap, and the bound stays true.
	conflict *route.Conflict
	// parted is a request that breaks rule 19, and impossible a set of jobs with no legal timing, both on the class.
	parted     *graph.Request
	impossible []graph.JobID
	class      int32
}

// branchIntegral offers the relaxation as a plan. If that does not close the node, it branches on the reason.
func (t *tree) branchIntegral(ctx context.Context, n *node, r *relaxation) []*node {
	reached := t.reached()
	f := t.offerIntegral(ctx, n, r)
	switch oneTeam := len(t.g.Classes[f.class].Teams) == 1; {
	case n.bound < t.target():
		return nil
	case t.reached() > reached && !n.enumerated:
		return []*node{n} // It must be priced against the new target.
	case f.conflict != nil && f.conflict.Kind == route.OutOfOrder && (n.enumerated || !t.paysCosts):
		return t.byBoundary(n, f.conflict.Precedence)
	case n.enumerated:
	case f.parted != nil && oneTeam:
		return t.bySameTeam(n, f.class, f.parted.Jobs)
	case f.impossible != nil && oneTeam:
		return t.byImpossibleSet(n, f.class, f.impossible)
	case !n.priced:
		n.mustPrice = true
		return []*node{n}
	}
	// Fixing the requests one by one makes the node small enough to enumerate.
	for _, group := range t.groups {
		for _, id := range group {
			if n.fly[id] == undecided && !n.enumerated {
				without, with := n.child(nil), n.child(nil)
				without.fly[id], with.fly[id] = spilled, flown
				return []*node{without, with}
			}
		}
	}
	t.unresolved = max(t.unresolved, n.bound)
	if at := slices.IndexFunc(r.support, func(s weighted) bool { return s.state == undecidable }); at >= 0 && n.enumerated {
		return []*node{n.child(unless(func(c *column) bool { return c == r.support[at].column }))}
	}
	return nil
}

// offerIntegral offers the plan of an integral relaxation, or says why it has none.
func (t *tree) offerIntegral(ctx context.Context, n *node, r *relaxation) flaw {
	if r.slack {
		return flaw{}
	}
	plan, f := t.planOf(n, r)
	if plan == nil {
		return f
	}
	if conflict, conflicts := plan.Conflict(t.g); conflicts {
		return flaw{conflict: &conflict}
	}
	t.record = max(t.record, gainOf(t.worth, plan.Flown(t.g)))
	// A tree with no costs leaves out the requests that it does not count, and its routes may be dear.
	if t.Offer(plan); !t.paysCosts && t.Fill != nil && !t.Enumerated() {
		t.Offer(t.Fill(ctx, plan))
	}
	return flaw{}
}

// byBoundary mends rule 15: the first job lands by some tick, or the second leaves as if it had landed after.
func (t *tree) byBoundary(n *node, pair route.Precedence) []*node {
	boundary := pair.Landing - 1 + (pair.Leeway+1)/2
	narrow := func(id graph.JobID, change func(*graph.Window)) *node {
		window := n.narrowed.of(t.g, id)
		change(&window)
		child := n.child(func(c *column) *column { return t.narrowed(c, id, window) })
		child.narrowed = windows{}
		maps.Insert(child.narrowed, maps.All(n.narrowed))
		child.narrowed[id] = window
		return child
	}
	return []*node{
		narrow(pair.First, func(w *graph.Window) { w.Latest = min(w.Latest, boundary) }),
		narrow(pair.Second, func(w *graph.Window) { w.Ready = max(w.Ready, boundary+1) }),
	}
}

// bySameTeam mends rule 19: a class of one team flies none of the request's jobs, or no other class flies any.
func (t *tree) bySameTeam(n *node, class int32, jobs []graph.JobID) []*node {
	elsewhere, there := n.child(nil), n.child(nil)
	for _, job := range jobs {
		elsewhere.barred = append(elsewhere.barred, ban{class, job})
		t.barOthers(there, class, job)
	}
	return []*node{elsewhere, there}
}

// byImpossibleSet rules out a set of jobs that a class of one team cannot fly together, though pricing, which
// is relaxed, allows it. In each child one job is the first of the set that the team does not fly.
func (t *tree) byImpossibleSet(n *node, class int32, jobs []graph.JobID) (children []*node) {
	for _, job := range jobs {
		without := n.child(nil)
		without.barred = append(without.barred, ban{class, job})
		children = append(children, without)
		n = t.flying(n, []graph.JobID{job}, func(*column) bool { return false })
		t.barOthers(n, class, job)
	}
	return children
}

// planOf gives each team its route of an integral relaxation, without the jobs that are flown twice or for nothing.
func (t *tree) planOf(n *node, r *relaxation) (route.Plan, flaw) {
	plan, router := make(route.Plan, len(t.g.Teams)), t.workers[0].router
	wanted, used := t.jobsFlown(r), make([]int, len(t.g.Classes))
	before := router.Work
	defer func() { t.work += routerWeight * (router.Work - before) }()
	for _, s := range r.support {
		for range int(math.Round(s.value)) {
			jobs := slices.DeleteFunc(slices.Clone(s.jobs), func(id graph.JobID) bool { return !wanted[id] })
			for _, id := range jobs {
				wanted[id] = false
			}
			if parted := t.g.Parted(jobs); parted != nil {
				return nil, flaw{parted: parted, class: s.class}
			}
			timing, verdict := s.timing(), route.Found
			if timing == nil || len(jobs) < len(s.jobs) || n.narrowed != nil && !n.enumerated {
				timing, verdict = t.time(router, s.column, jobs, n.narrowed)
			}
			if verdict == route.None && !n.enumerated {
				return nil, flaw{impossible: t.leastImpossible(router, s.column, jobs, n.narrowed), class: s.class}
			}
			if timing == nil {
				return nil, flaw{}
			}
			plan[t.g.Classes[s.class].Teams[used[s.class]]] = timing
			used[s.class]++
		}
	}
	return plan, flaw{}
}

// leastImpossible drops from an impossible set each job without which it is still impossible. Those aboard are not listed.
func (t *tree) leastImpossible(router *route.Router, c *column, jobs []graph.JobID, narrowed windows) []graph.JobID {
	isAboard := func(id graph.JobID) bool { return t.g.Jobs[id].Request == graph.NoRequest }
	for i := len(jobs) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(jobs), i, i+1); !isAboard(jobs[i]) {
			if _, verdict := t.time(router, c, fewer, narrowed); verdict == route.None {
				jobs = fewer
			}
		}
	}
	return slices.DeleteFunc(jobs, isAboard)
}

// jobsFlown says, by job, whether it is aboard already or in the cut by which an integral relaxation flies its leg.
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
