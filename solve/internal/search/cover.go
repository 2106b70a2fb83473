package search

import (
	"context"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// A better plan often lies in routes that different chains have met, but never together. A cover gives each team
// a route from the pool, and may fly a job twice or not at all. It changes one route at a time, for the one that
// gains most in job prices less cost, and a job's price rises while it is left out. Covers that come near the
// best plan are mended into plans. This is the weighting local search that is usual for set covering.

// routeIndex lists the pool's routes by class and job. Chains only read it.
type routeIndex struct {
	routes []route.Pooled
	// brief is by route. It and jobs hold what a walk reads at every step, packed class by class so that it fits the cache.
	brief []briefRoute
	jobs  []graph.JobID
	// carrying is by class and job.
	carrying [][][]int32
}

// briefRoute is a route's cost, and where its jobs lie in routeIndex.jobs.
type briefRoute struct {
	cost       model.Score
	first, end int32
}

// newRouteIndex sorts the routes by class, all but the first one for each team.
func newRouteIndex(g *graph.Graph, routes []route.Pooled) *routeIndex {
	byClass := make([][]route.Pooled, 1+len(g.Classes))
	byClass[0] = routes[:len(g.Teams)]
	for _, r := range routes[len(g.Teams):] {
		byClass[1+r.Class.Index] = append(byClass[1+r.Class.Index], r)
	}
	index := &routeIndex{routes: slices.Concat(byClass...), brief: make([]briefRoute, len(routes)), carrying: make([][][]int32, len(g.Classes))}
	for class := range index.carrying {
		index.carrying[class] = make([][]int32, len(g.Jobs))
	}
	for i, r := range index.routes {
		first := len(index.jobs)
		for _, event := range r.Events {
			if event.Lands {
				index.jobs = append(index.jobs, event.Job)
				index.carrying[r.Class.Index][event.Job] = append(index.carrying[r.Class.Index][event.Job], int32(i))
			}
		}
		index.brief[i] = briefRoute{r.Cost, int32(first), int32(len(index.jobs))}
	}
	return index
}

func (x *routeIndex) jobsOf(r int32) []graph.JobID { return x.jobs[x.brief[r].first:x.brief[r].end] }

// cover is one chain's walk over the pool.
type cover struct {
	*chain
	*routeIndex
	// chosen is by team. barredUntil is by route: the step before which it may not come back.
	chosen      []int32
	barredUntil []int32
	step        int32
	// times and price are by job. gain is the price of each job that no other team flies.
	times       []int
	price, gain []model.Score
	missing     []graph.JobID
	// wanted says, by request, whether the walk tries to fly it.
	wanted []bool
}

// recombine walks from the plan, whose routes are the first of the pool, and returns the best plan that it meets.
func (c *chain) recombine(ctx context.Context, start route.Plan, index *routeIndex, work int64) route.Plan {
	if len(c.all.jobs) == 0 {
		return start
	}
	c.level = &c.all
	c.easePressure(0)
	c.load(start)
	jobs := len(c.g.Jobs)
	v := &cover{
		chain: c, routeIndex: index, barredUntil: make([]int32, len(index.routes)), times: make([]int, jobs),
		price: slices.Repeat([]model.Score{c.jobCost}, jobs), gain: make([]model.Score, jobs), wanted: make([]bool, len(c.g.Requests)),
	}
	for team := range c.tours {
		v.chosen = append(v.chosen, int32(team))
		v.tally(int32(team), 1)
	}
	for end := c.work() + work; c.work() < end && (v.step%roundsPerLook != 0 || ctx.Err() == nil); v.step++ {
		if v.step%c.CoverSpell == 0 {
			v.chooseWanted()
		}
		v.changeRoute(v.raisePrices())
		v.mend()
	}
	return c.polish(ctx, c.bestPlan(), work/8)
}

func (v *cover) tally(r int32, sign int) {
	for _, job := range v.jobsOf(r) {
		v.times[job] += sign
	}
}

func (v *cover) covers(job graph.JobID) bool { return v.times[job] > 0 }

// chooseWanted aims at the requests of the best plan, and half the time at half of its spill too.
func (v *cover) chooseWanted() {
	clear(v.wanted)
	for team := range v.best {
		for _, event := range v.best[team].events {
			if request := v.g.Jobs[event.Job].Request; request != graph.NoRequest {
				v.wanted[request] = true
			}
		}
	}
	if v.rng.IntN(2) == 0 {
		for _, id := range v.all.requests {
			v.wanted[id] = v.wanted[id] || v.rng.IntN(2) == 0
		}
	}
}

// raisePrices makes the wanted jobs that are left out dearer and the others cheaper. It returns a job for the next route to fly.
func (v *cover) raisePrices() graph.JobID {
	v.missing = v.missing[:0]
	for _, id := range v.all.requests {
		rise := model.Score(v.PriceStep * float64(v.jobCost) * min(v.MostPriceRatio, v.weights[id]/v.all.least))
		for _, job := range v.g.Requests[id].Jobs {
			v.price[job] = model.Score(v.PriceKept * float64(v.price[job]))
		}
		for _, cuts := range v.cuts[id] {
			if v.wanted[id] && (graph.Leg{Cuts: cuts}).CutOf(v.covers) == nil {
				for _, job := range cuts[v.rng.IntN(len(cuts))] {
					if !v.covers(job) {
						v.price[job], v.missing = v.price[job]+rise, append(v.missing, job)
					}
				}
			}
		}
	}
	v.steps += int64(len(v.price))
	if len(v.missing) == 0 {
		return v.all.jobs[v.rng.IntN(len(v.all.jobs))]
	}
	return v.missing[v.rng.IntN(len(v.missing))]
}

// changeRoute gives one team the route with the job that gains most.
func (v *cover) changeRoute(job graph.JobID) {
	bestTeam, bestRoute, bestGain := nobody, int32(0), model.Score(0)
	for _, team := range v.teamsFor[job] {
		old, candidates := v.chosen[team], v.carrying[v.g.Teams[team].Class.Index][job]
		v.tally(old, -1)
		for id, times := range v.times {
			if v.gain[id] = 0; times == 0 {
				v.gain[id] = v.price[id]
			}
		}
		v.tally(old, 1)
		lost := v.profit(old)
		for _, r := range candidates {
			if gain := v.profit(r) - lost; (gain > bestGain || bestTeam == nobody) && r != old && v.barredUntil[r] <= v.step {
				bestTeam, bestRoute, bestGain = team, r, gain
			}
		}
		v.steps += int64(len(candidates)/2 + len(v.times)/8)
	}
	if bestTeam != nobody {
		old := v.chosen[bestTeam]
		v.tally(old, -1)
		v.tally(bestRoute, 1)
		v.chosen[bestTeam], v.barredUntil[old] = bestRoute, v.step+v.CoverTabu
	}
}

func (v *cover) profit(r int32) model.Score {
	profit, gain := -v.brief[r].cost, v.gain
	for _, job := range v.jobsOf(r) {
		profit += gain[job]
	}
	return profit
}

// mend makes a plan of the cover: it drops what is flown twice or in part, and inserts what is left out.
func (v *cover) mend() {
	c := v.chain
	c.waiting = c.waiting[:0]
	for _, id := range c.all.requests {
		if !c.g.Requests[id].CoveredBy(v.covers) {
			c.waiting = append(c.waiting, waitingRequest{id: id})
		}
	}
	c.steps += int64(len(c.teamOf))
	if len(c.waiting) > c.bestSpilled+c.MostMended {
		return
	}
	for team := range c.tours {
		c.touch(team)
		c.seat(team, nobody)
	}
	c.waiting = c.waiting[:0]
	limits := make([]route.Ride, len(c.teamOf))
	for _, team := range c.rng.Perm(len(c.tours)) {
		t := &c.tours[team]
		t.events = append(t.events[:0], v.routes[v.chosen[team]].Events...)
		for _, event := range t.events {
			if c.teamOf[event.Job] == nobody {
				c.teamOf[event.Job] = team
			}
			if c.teamOf[event.Job] == team && event.Lands {
				limits[event.Job].Job, limits[event.Job].Landing = event.Job, event.Limit
			} else if c.teamOf[event.Job] == team {
				limits[event.Job].TakeOff = event.Limit
			}
		}
	}
	clear(c.gains)
	for _, id := range c.all.requests {
		if v.keepWhole(id, limits) {
			c.count(id, 1)
		} else {
			c.waiting = append(c.waiting, waitingRequest{id: id})
		}
	}
	c.careful = false
	possible := true
	for team := range c.tours {
		t := &c.tours[team]
		t.events = slices.DeleteFunc(t.events, func(e route.Event) bool { return c.teamOf[e.Job] != team })
		possible = possible && c.costTour(t, false)
	}
	if possible {
		c.sortWaiting()
		for _, request := range c.waiting {
			c.insertRequest(request.id)
		}
		if c.beatsBest() && c.canBeFlown() {
			c.noteIfBest()
		}
	}
	c.revert()
}

// keepWhole leaves one cut of each of the request's legs on its teams, or none of its jobs if they break a rule between teams.
func (v *cover) keepWhole(id graph.RequestID, limits []route.Ride) bool {
	request := &v.g.Requests[id]
	var kept []graph.JobID
	whole := true
	for _, leg := range request.Legs {
		cut := leg.CutOf(v.covers)
		kept, whole = append(kept, cut...), whole && cut != nil
	}
	v.ledger.Clear()
	for _, job := range kept {
		v.ledger.Book(v.teamOf[job], limits[job])
	}
	if _, conflicts := v.ledger.Conflict(); conflicts {
		whole = false
	}
	for _, job := range request.Jobs {
		if !whole || !slices.Contains(kept, job) {
			v.teamOf[job] = nobody
		}
	}
	return whole
}
