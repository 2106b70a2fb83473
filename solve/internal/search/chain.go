package search

import (
	"math/rand/v2"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// order is a team's events and what they cost.
type order struct {
	events []route.Event
	costing
	// timing is kept while the order is as it was loaded, since only the exact router may find it again.
	timing *route.Timing
}

func (o *order) copyFrom(other *order) {
	o.events, o.costing, o.timing = append(o.events[:0], other.events...), other.costing, other.timing
}

// tour is an order under change.
type tour struct {
	order
	schedule route.Schedule
	// screens is true while the schedule is that of the events.
	screens bool
}

// screen returns the tour's schedule, which is worked out only when it is needed.
func (t *tour) screen() *route.Schedule {
	if !t.screens {
		t.schedule.Events, t.screens = t.events, true
		t.schedule.Update()
	}
	return &t.schedule
}

// chain is one run of annealing.
type chain struct {
	*problem
	costs    costCache
	ledger   *route.Ledger
	rng      *rand.Rand
	improved func(flown int, merit route.Merit)
	// steps counts the work that is not counted by the schedules and the cache.
	steps int64
	// careful has each insertion timed at once. Otherwise only a plan that is about to be kept is timed.
	careful bool

	tours []tour
	// teamOf is by job, and flown by request.
	teamOf []int
	flown  []bool
	// gains is the tours' merit without their cost.
	gains route.Merit
	cost  model.Score
	// level is the one being annealed. gained is the weight flown, less that of the kept plan.
	level  *level
	gained float64
	// pressure is by request. spilled lists the requests that the last round pressed, so that the next can try them.
	pressure []float64
	spilled  []graph.RequestID
	// fewest is the smallest number of the level's requests that this cooling has left spilled.
	fewest int

	// kept is the accepted plan: tours differ from it only for the teams in touched.
	kept      []order
	keptGains route.Merit
	keptCost  model.Score
	touched   []int

	best        []order
	bestMerit   route.Merit
	bestSpilled int
	merit       route.Merit

	pool     pool
	polished map[uint64]*route.Timing
	scratch
}

// nobody is the team of a job that is not flown.
const nobody = -1

func newChain(p *problem, rng *rand.Rand) *chain {
	teams, requests := len(p.g.Teams), len(p.g.Requests)
	c := &chain{
		problem: p, rng: rng, tours: make([]tour, teams), kept: make([]order, teams), best: make([]order, teams),
		teamOf: make([]int, len(p.g.Jobs)), flown: make([]bool, requests), pressure: make([]float64, requests),
		polished: map[uint64]*route.Timing{}, costs: newCostCache(p), ledger: route.NewLedger(p.g), pool: pool{size: p.PoolSize},
	}
	for i, team := range p.g.Teams {
		c.tours[i].schedule.Links = p.links[team.Class.Index]
	}
	c.marked = make([]bool, requests)
	return c
}

func (c *chain) work() int64 {
	work := c.steps + c.costs.work()
	for i := range c.tours {
		work += c.tours[i].schedule.Work
	}
	return work
}

func (c *chain) load(plan route.Plan) {
	for job := range c.teamOf {
		c.teamOf[job] = nobody
	}
	clear(c.flown)
	c.gains, c.cost = plan.Merit(c.g), 0
	for team, events := range c.withBoundaries(plan) {
		t, cost := &c.tours[team], plan[team].Cost
		t.order = order{events, costing{cost, cost}, plan[team]}
		if known := c.costs.costOf(t.schedule.Links, events, false); known.possible() {
			t.estimate = known.estimate
		}
		c.cost += cost
		c.touch(team)
		c.seat(team, team)
	}
	c.gains[len(c.gains)-1] += c.cost
	c.keep()
	c.bestMerit = nil
	c.noteIfBest()
}

func (c *chain) touch(team int) {
	if c.tours[team].screens = false; !slices.Contains(c.touched, team) {
		c.touched = append(c.touched, team)
	}
}

// seat records that the jobs of a tour are on that team, or on nobody.
func (c *chain) seat(tour, team int) {
	for _, event := range c.tours[tour].events {
		c.teamOf[event.Job] = team
		if request := c.g.Jobs[event.Job].Request; request != graph.NoRequest {
			c.flown[request] = team != nobody
		}
	}
	c.steps += int64(len(c.tours[tour].events) / 2)
}

// reprice gives a tour whose events have changed its new cost.
func (c *chain) reprice(t *tour, cost costing) {
	c.cost += cost.cost() - t.cost()
	t.costing, t.timing, t.screens = cost, nil, false
}

// costTour costs the tour's own events, and reports whether they are possible.
func (c *chain) costTour(t *tour, timed bool) bool {
	var cost costing
	if !t.schedule.Links.Plain {
		cost = c.costs.costOf(t.schedule.Links, t.events, timed)
	} else if t.schedule.Events = t.events; t.schedule.Update() {
		cost = costing{t.schedule.FlightCost(), t.schedule.FlightCost()}
	} else {
		return false
	}
	if cost.possible() {
		c.reprice(t, cost)
		t.screens = t.schedule.Links.Plain
	}
	return cost.possible()
}

// canBeFlown reports whether the tours make a legal plan. It asks the router for each that has only an estimate.
func (c *chain) canBeFlown() bool {
	for _, team := range c.touched {
		if t := &c.tours[team]; t.timed == unknown && !c.costTour(t, true) {
			return false
		}
	}
	return !c.hasConflict()
}

// hasConflict asks the ledger. The limits of the events nearly always rule out a conflict, and only if they do not are the tours timed.
func (c *chain) hasConflict() bool {
	c.ledger.Clear()
	for team := range c.tours {
		c.ledger.BookOrder(team, c.tours[team].events)
	}
	if _, possible := c.ledger.Conflict(); !possible {
		return false
	}
	plan := c.spellOut(func(team int) *order { return &c.tours[team].order })
	if plan == nil {
		return true
	}
	_, conflicts := plan.Conflict(c.g)
	return conflicts
}

// keepOrRevert keeps the tours if they can be flown.
func (c *chain) keepOrRevert() {
	if c.canBeFlown() {
		c.keep()
	} else {
		c.revert()
	}
}

// keep accepts the tours, which must be known to make a legal plan.
func (c *chain) keep() {
	for _, team := range c.touched {
		c.kept[team].copyFrom(&c.tours[team].order)
	}
	c.poolTouched()
	c.gained = 0
	c.touched, c.keptGains, c.keptCost = c.touched[:0], append(c.keptGains[:0], c.gains...), c.cost
}

func (c *chain) poolTouched() {
	for _, team := range c.touched {
		c.steps += poolSteps
		c.pool.add(c.tours[team].schedule.Links.Class, &c.tours[team].order)
	}
}

func (c *chain) revert() {
	for _, team := range c.touched {
		c.seat(team, nobody)
	}
	for _, team := range c.touched {
		c.tours[team].copyFrom(&c.kept[team])
		c.tours[team].screens = false
		c.seat(team, team)
	}
	c.gained = 0
	c.touched, c.gains, c.cost = c.touched[:0], append(c.gains[:0], c.keptGains...), c.keptCost
}

// beatsBest reports whether the tours are better than the best plan, by the costs that are known.
func (c *chain) beatsBest() bool {
	c.merit = append(c.merit[:0], c.gains...)
	c.merit[len(c.merit)-1] -= c.cost
	return slices.Compare(c.merit, c.bestMerit) > 0
}

// noteIfBest needs all the tours to be timed.
func (c *chain) noteIfBest() {
	if !c.beatsBest() {
		return
	}
	c.bestMerit, c.bestSpilled = append(c.bestMerit[:0], c.merit...), len(c.all.requests)-route.CountFlown(c.flown)
	for team := range c.tours {
		c.best[team].copyFrom(&c.tours[team].order)
	}
	if c.improved != nil {
		c.improved(route.CountFlown(c.flown), c.bestMerit)
	}
}

// count adds the request to the plan's gains, or with sign -1 takes it away.
func (c *chain) count(id graph.RequestID, sign model.Score) {
	c.gains.Count(c.g, id, sign)
	c.gained += float64(float64(sign) * c.weight(id))
	c.flown[id] = sign > 0
}

// returnToBest makes the best plan the kept one.
func (c *chain) returnToBest() {
	c.keptGains, c.keptCost = append(c.keptGains[:0], c.bestMerit...), 0
	for team := range c.tours {
		c.kept[team].copyFrom(&c.best[team])
		c.keptCost += c.best[team].timed
		c.touch(team)
	}
	c.keptGains[len(c.keptGains)-1] += c.keptCost
	c.revert()
}

// bestPlan spells out the best orders found.
func (c *chain) bestPlan() route.Plan {
	if plan := c.spellOut(func(team int) *order { return &c.best[team] }); plan != nil {
		return plan
	}
	return c.fleet.Idle(c.g)
}

// spellOut times each team's order, or returns nil if one has no timing.
func (c *chain) spellOut(orderOf func(team int) *order) route.Plan {
	plan := make(route.Plan, len(c.tours))
	for team := range plan {
		o := orderOf(team)
		if plan[team] = o.timing; o.timing != nil {
			continue
		}
		if c.costs.time(c.tours[team].schedule.Links, o.events) == impossible {
			return nil
		}
		plan[team] = c.costs.router.Timing()
	}
	return plan
}
