package search

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// chain is one run of annealing.
type chain struct {
	*atlas
	timer
	rng      *rand.Rand
	improved func(flown int, merit route.Merit)
	// screened counts the work done outside the router.
	screened int64

	tours []tour
	// teamOf is -1 for a job that is not flown.
	teamOf []int
	// gains is the tours' merit without their cost.
	gains route.Merit
	cost  model.Score
	// level is the one being annealed. gained is the weight flown, less that of the kept plan.
	level  *level
	gained float64
	// pressure is by request. spilled is empty unless the chain is pressing.
	pressure []float64
	spilled  []graph.RequestID
	// fewest is the least spill of the level so far.
	fewest int

	// kept is the accepted plan: tours differ from it only for the teams in touched.
	kept      []order
	keptGains route.Merit
	keptCost  model.Score
	touched   []int

	best      []order
	bestMerit route.Merit
	merit     route.Merit

	pool     pool
	polished map[uint64]*route.Timing
	scratch
}

const nobody = -1

func newChain(a *atlas, rng *rand.Rand) *chain {
	teams := len(a.g.Teams)
	c := &chain{
		atlas: a, rng: rng, tours: make([]tour, teams), kept: make([]order, teams), best: make([]order, teams),
		teamOf: make([]int, len(a.g.Jobs)), polished: map[uint64]*route.Timing{},
		timer: timer{route.NewRouter(a.g), make([]priced, 1<<min(19, 10+bits.Len(uint(len(a.all.jobs)))))},
	}
	for i, team := range a.g.Teams {
		c.tours[i].chart = a.charts[team.Class.Index]
	}
	c.pressure = make([]float64, len(a.g.Requests))
	c.marked = make([]bool, len(a.g.Requests))
	return c
}

// routerWeight is how many screened positions take as long as one label.
const routerWeight = 6

func (c *chain) work() int64 { return c.screened + routerWeight*c.router.Work }

func (c *chain) load(plan route.Plan) {
	for job := range c.teamOf {
		c.teamOf[job] = nobody
	}
	c.gains, c.cost = plan.Merit(c.g), 0
	for team, events := range c.fence(plan) {
		t := &c.tours[team]
		t.order = order{events, plan[team].Cost, plan[team]}
		c.cost += t.cost
		c.touch(team)
		c.adopt(team)
	}
	c.gains[len(c.gains)-1] += c.cost
	c.keep()
	c.bestMerit = nil
	c.noteIfBest()
}

func (c *chain) touch(team int) {
	if !slices.Contains(c.touched, team) {
		c.touched = append(c.touched, team)
	}
}

// adopt brings the figures into line with the team's events.
func (c *chain) adopt(team int) bool {
	t := &c.tours[team]
	for _, event := range t.events {
		c.teamOf[event.Job] = team
	}
	c.screened += int64(len(t.events))
	return t.chartVisits(c.g)
}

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
		c.pool.add(c.tours[team].chart.Class, &c.tours[team].order)
	}
}

func (c *chain) revert() {
	for _, team := range c.touched {
		for _, event := range c.tours[team].events {
			c.teamOf[event.Job] = nobody
		}
	}
	for _, team := range c.touched {
		c.tours[team].copyFrom(&c.kept[team])
		c.adopt(team)
	}
	c.gained = 0
	c.touched, c.gains, c.cost = c.touched[:0], append(c.gains[:0], c.keptGains...), c.keptCost
}

func (c *chain) noteIfBest() {
	c.merit = append(c.merit[:0], c.gains...)
	c.merit[len(c.merit)-1] -= c.cost
	if slices.Compare(c.merit, c.bestMerit) <= 0 {
		return
	}
	c.bestMerit = append(c.bestMerit[:0], c.merit...)
	for team := range c.tours {
		c.best[team].copyFrom(&c.tours[team].order)
	}
	if c.improved != nil {
		flown := 0
		for _, id := range c.all.requests {
			if c.isFlown(id) {
				flown++
			}
		}
		c.improved(flown, c.bestMerit)
	}
}

// count adds the request to the plan's gains, or with sign -1 takes it away.
func (c *chain) count(id graph.RequestID, sign model.Score) {
	c.gains.Count(c.g, id, sign)
	c.gained += float64(float64(sign) * c.weight(id))
}

// resume goes back to the best plan.
func (c *chain) resume() {
	c.keptGains, c.keptCost = append(c.keptGains[:0], c.bestMerit...), 0
	for team := range c.tours {
		c.kept[team].copyFrom(&c.best[team])
		c.keptCost += c.best[team].cost
		c.touch(team)
	}
	c.keptGains[len(c.keptGains)-1] += c.keptCost
	c.revert()
}

func (c *chain) isFlown(id graph.RequestID) bool { return c.teamOf[c.g.Requests[id].Jobs[0]] != nobody }

// bestPlan times the best orders found.
func (c *chain) bestPlan() route.Plan {
	plan := make(route.Plan, len(c.best))
	for team := range c.best {
		best := &c.best[team]
		if plan[team] = best.timing; best.timing != nil {
			continue
		}
		if c.route(c.tours[team].chart.Class, best.events) == impossible {
			return c.fleet.Idle(c.g)
		}
		plan[team] = c.router.Timing()
	}
	return plan
}
