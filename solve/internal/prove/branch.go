package prove

import (
	"context"
	"math"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// child returns a copy of the node whose list, if it has one, is passed through adapt.
func (n *node) child(adapt func(*column) *column) *node {
	if adapt == nil {
		adapt = func(c *column) *column { return c }
	}
	return &node{
		bound: n.bound, fly: slices.Clone(n.fly), counts: slices.Clone(n.counts), sums: slices.Clone(n.sums), barred: slices.Clip(n.barred),
		narrowed: n.narrowed, enumerated: n.enumerated, columns: n.columns, adapt: adapt,
	}
}

func unless(drop func(*column) bool) func(*column) *column {
	return func(c *column) *column {
		if drop(c) {
			return nil
		}
		return c
	}
}

// fraction is how far a value is from a whole number.
func fraction(value float64) float64 { return math.Abs(value - math.Round(value)) }

// likelierLast orders two children so that the one nearer to the relaxation is searched first.
func likelierLast(down, up *node, value float64) []*node {
	if value-math.Floor(value) < 0.5 {
		return []*node{up, down}
	}
	return []*node{down, up}
}

func (t *tree) isIntegral(r *relaxation) bool {
	return !slices.ContainsFunc(r.support, func(s weighted) bool { return fraction(s.value) > 10*integralTolerance }) &&
		!slices.ContainsFunc(r.fly, func(value float64) bool { return fraction(value) > 10*integralTolerance })
}

// branch returns children that between them hold every better plan of the node, but not its relaxation.
func (t *tree) branch(ctx context.Context, n *node, r *relaxation) []*node {
	if t.isIntegral(r) {
		return t.branchIntegral(ctx, n, r)
	}
	rules := []func(*node, *relaxation) []*node{t.byCount, t.byRequest, t.byClass, t.byPair, t.byColumn}
	// Taking whole routes reaches a plan soonest, which matters most where the tree will not be finished.
	if t.fixedTimes && len(t.g.Jobs) >= t.LargeDay {
		rules = []func(*node, *relaxation) []*node{t.byColumn, t.byRequest}
	}
	for _, rule := range rules {
		if children := rule(n, r); children != nil {
			return children
		}
	}
	if !n.enumerated && !n.priced {
		n.mustPrice = true
		return []*node{n}
	}
	t.unresolved = max(t.unresolved, n.bound)
	return nil
}

// byCount settles how many fly of the most valuable requests: first of a whole level, then of each of its groups.
func (t *tree) byCount(n *node, r *relaxation) []*node {
	for i, group := range t.groups {
		for k, level := range t.sideRows {
			if level.isGoal || level.weights[group[0]] == 0 {
				continue
			}
			var sum float64
			for id, weight := range level.weights {
				sum += float64(float64(weight) * r.fly[id])
			}
			if children := n.around(sum, func(child *node) *countRange { return &child.sums[k] }); children != nil {
				return children
			}
			break
		}
		var count float64
		for _, id := range group {
			count += r.fly[id]
		}
		if children := n.around(count, func(child *node) *countRange { return &child.counts[i] }); children != nil {
			return children
		}
	}
	return nil
}

// around divides one of the node's ranges at a count that is not whole, or returns nil.
func (n *node) around(count float64, of func(*node) *countRange) []*node {
	if fraction(count) <= 100*integralTolerance {
		return nil
	}
	fewer, more := n.child(nil), n.child(nil)
	of(fewer).most, of(more).least = model.Score(count), model.Score(count)+1
	return likelierLast(fewer, more, count)
}

func (t *tree) byRequest(n *node, r *relaxation) []*node {
	chosen, weight := -1, 0.0
	for id, value := range r.fly {
		if w := fraction(value) * (1 + t.worth[id].Float()) * float64(len(t.g.Requests[id].Jobs)); fraction(value) > 10*integralTolerance && w > weight {
			chosen, weight = id, w
		}
	}
	if chosen < 0 {
		return nil
	}
	without := n.child(unless(func(c *column) bool { return slices.ContainsFunc(t.g.Requests[chosen].Jobs, c.has) }))
	with := n.child(nil)
	without.fly[chosen], with.fly[chosen] = spilled, flown
	return likelierLast(without, with, r.fly[chosen])
}

// importance guesses how much the bound falls when a job's place is decided: long flights matter most.
func (t *tree) importance(id graph.JobID, class int32) float64 {
	c, job := t.g.Classes[class], &t.g.Jobs[id]
	return float64(1 + c.Soonest(c.Home, job.From) + c.Soonest(job.From, job.To) + c.Soonest(job.To, c.End))
}

func (t *tree) byClass(n *node, r *relaxation) []*node {
	shares, order := map[ban]float64{}, []ban{}
	for _, s := range r.support {
		for _, job := range s.jobs {
			key := ban{s.class, job}
			if shares[key] == 0 {
				order = append(order, key)
			}
			shares[key] += s.value
		}
	}
	var chosen ban
	weight := 0.0
	for _, key := range order {
		request := t.g.Jobs[key.job].Request
		if value := shares[key]; request != graph.NoRequest && r.fly[request] > 0.5 && value < 1-10*integralTolerance && value > 10*integralTolerance {
			if w := fraction(value) * t.importance(key.job, key.class); w > weight {
				chosen, weight = key, w
			}
		}
	}
	if weight == 0 {
		return nil
	}
	elsewhere := n.child(unless(func(c *column) bool { return c.class == chosen.class && c.has(chosen.job) }))
	elsewhere.barred = append(elsewhere.barred, chosen)
	alone := len(t.g.Classes[chosen.class].Teams) == 1
	there := t.flying(n, []graph.JobID{chosen.job}, func(c *column) bool {
		return c.class != chosen.class && c.has(chosen.job) || alone && c.class == chosen.class && !c.has(chosen.job)
	})
	t.barOthers(there, chosen.class, chosen.job)
	return likelierLast(elsewhere, there, shares[chosen])
}

// barOthers keeps the job off every class but the given one.
func (t *tree) barOthers(n *node, only int32, job graph.JobID) {
	for class := range int32(len(t.g.Classes)) {
		if class != only {
			n.barred = append(n.barred, ban{class, job})
		}
	}
}

// flying returns a child that flies the jobs, and so no other cut of their legs, and that drops some columns.
func (t *tree) flying(n *node, jobs []graph.JobID, drop func(*column) bool) *node {
	var others []graph.JobID
	for _, job := range jobs {
		others = append(others, t.g.OtherCuts(job)...)
	}
	child := n.child(unless(func(c *column) bool { return drop(c) || slices.ContainsFunc(others, c.has) }))
	for _, job := range jobs {
		if request := t.g.Jobs[job].Request; request != graph.NoRequest && child.fly[request] == undecided {
			child.fly[request] = flown
		}
	}
	for _, job := range others {
		t.barOthers(child, noClass, job)
	}
	return child
}

// byPair is Ryan and Foster's rule, for teams that are alike: two jobs fly on one team, or they do not.
func (t *tree) byPair(n *node, r *relaxation) []*node {
	if !n.enumerated {
		return nil
	}
	var first, second graph.JobID
	weight, together := 0.0, 0.0
	for _, s := range r.support {
		for i, a := range s.jobs {
			for _, b := range s.jobs[:i] {
				var both float64
				for _, other := range r.support {
					if other.has(a) && other.has(b) {
						both += other.value
					}
				}
				if w := fraction(both) * (t.importance(a, s.class) + t.importance(b, s.class)); fraction(both) > 10*integralTolerance && w > weight {
					first, second, weight, together = a, b, w, both
				}
			}
		}
	}
	if weight == 0 {
		return nil
	}
	apart := n.child(unless(func(c *column) bool { return c.has(first) && c.has(second) }))
	joined := n.child(unless(func(c *column) bool { return c.has(first) != c.has(second) }))
	return likelierLast(apart, joined, together)
}

// byColumn takes or leaves the route that the relaxation likes best.
func (t *tree) byColumn(n *node, r *relaxation) []*node {
	var chosen weighted
	for _, s := range r.support {
		if fraction(s.value) > 10*integralTolerance && len(s.jobs) > len(t.g.Classes[s.class].Aboard()) && s.value < 1 && s.value > chosen.value {
			chosen = s
		}
	}
	if chosen.column == nil || !n.enumerated {
		return nil
	}
	taken := t.flying(n, chosen.jobs, func(c *column) bool { return c != chosen.column && slices.ContainsFunc(c.jobs, chosen.has) })
	return []*node{n.child(unless(func(c *column) bool { return c == chosen.column })), taken}
}
