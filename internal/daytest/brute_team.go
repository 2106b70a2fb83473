package daytest

import (
	"math/bits"
	"slices"

	"liftplan/model"
)

// maxLifts is the most lifts that the brute force takes.
const maxLifts = 8

// liftSet has a bit for each lift of the day.
type liftSet uint8

func (s liftSet) has(i int) bool { return s&(1<<i) != 0 }

// stamp is a time in 32 bits, since there are many situations to store.
type stamp int32

// job is a lift with the rows that it comes from.
type job struct {
	model.Lift
	amr *model.AMR
	leg *model.Leg
	// before and after are the AMR's neighbouring legs, or nil.
	before, after *model.Leg
	// In a replan, aboard names the team that carries the lift at the start, and keeper the only one that may take it on.
	aboard, keeper model.TeamName
	// landed, when set, is when the group came down at its From.
	landed *model.Time
}

// follows reports whether the other job is a lift of this one's previous leg.
func (j job) follows(other job) bool {
	return j.before != nil && other.AMR == j.AMR && other.Leg == j.before.Number
}

// service is what a route has done for the lifts. A time is kept only while
// a rule may yet ask for it, so that routes which differ in nothing else merge.
type service struct {
	delivered liftSet
	// needs is, for each lift, the latest landing of its previous leg that its take-off allows.
	needs   [maxLifts]stamp
	landing [maxLifts]stamp
}

// situation is all that decides what a team may do next, but for its fuel and hours.
type situation struct {
	service
	at      model.HLZName
	aboard  liftSet
	takeOff [maxLifts]stamp
	flown   bool
	stop    stop
}

// stop is the state of the stop under way.
type stop struct {
	// ran is the running time since the landing or the shutdown, counted up to a turn.
	ran                           model.Minutes
	unloaded, refuelled, shutDown bool
	enginesOff                    bool
}

// trail is the last step of a route under way.
type trail struct {
	situation
	now            model.Time
	burnt, running model.Minutes
	cost           model.Score
	kind           model.StepKind
	carried        liftSet
	previous       *trail
	beaten         bool
}

func (t *trail) noWorseThan(other *trail) bool {
	return t.burnt <= other.burnt && t.running <= other.running && t.cost <= other.cost
}

// explorer tries everything that one team can do, period by period.
type explorer struct {
	day  *model.Day
	team *model.Team
	jobs []job
	turn model.Minutes
	// longest is, by job, the longest ride that Max ride and Max delay allow on this team.
	longest []model.Minutes
	// Before the time warned, the team takes off only for the issued flights (rule 31).
	warned model.Time
	issued []model.Step
	// queues holds the trails that reach each time, and rivals the same by situation.
	queues map[model.Time][]*trail
	rivals map[model.Time]map[situation][]*trail
	// routes holds the cheapest whole route for each service, in the order first found.
	routes []*trail
	found  map[service]int
}

func roundUp(day *model.Day, m model.Minutes) model.Minutes {
	for m%day.Settings.Period != 0 {
		m++
	}
	return m
}

func newExplorer(day *model.Day, team *model.Team, jobs []job) *explorer {
	e := &explorer{
		day: day, team: team, jobs: jobs, turn: roundUp(day, team.Turn), warned: model.OpenStart,
		queues: map[model.Time][]*trail{}, rivals: map[model.Time]map[situation][]*trail{}, found: map[service]int{},
	}
	for _, j := range jobs {
		e.longest = append(e.longest, e.longestRide(j))
	}
	return e
}

// everyRoute returns the cheapest route for each service that the team can give.
func (e *explorer) everyRoute() []*trail {
	parked := trail{situation: situation{at: e.team.Home}}
	e.finish(&parked)
	first := model.Time(roundUp(e.day, model.Minutes(e.team.Available.From)))
	for now := first; now <= e.team.Available.Until; now = now.Add(e.day.Settings.Period) {
		start := parked
		start.now, start.cost = now, e.team.LaunchCost
		e.offer(start)
	}
	e.run(first)
	return e.routes
}

func (e *explorer) run(from model.Time) {
	for now := from; now <= e.team.Available.Until; now = now.Add(e.day.Settings.Period) {
		// A step of no length adds to the queue that is being read.
		for i := 0; i < len(e.queues[now]); i++ {
			if t := e.queues[now][i]; !t.beaten {
				e.finish(t)
				e.stayOnGround(t)
				e.takeOff(t)
			}
		}
		delete(e.queues, now)
		delete(e.rivals, now)
	}
}

// offer queues a trail, unless it breaks a limit or another in the same situation is no worse in anything.
func (e *explorer) offer(t trail) {
	if t.now > e.team.Available.Until || t.kind != model.Shutdown && (t.burnt > e.team.Endurance || t.running > e.team.FlightTime) {
		return
	}
	if t.previous != nil && t.now > t.previous.now && (t.kind != model.Shutdown || t.aboard != 0) && e.meetsBreak(t.previous.now, t.now) {
		return
	}
	for i := range e.jobs {
		if t.aboard.has(i) && e.overdue(i, t.takeOff[i], t.now) {
			return
		}
	}
	if e.rivals[t.now] == nil {
		e.rivals[t.now] = map[situation][]*trail{}
	}
	rivals := e.rivals[t.now][t.situation]
	for _, rival := range rivals {
		if rival.noWorseThan(&t) {
			return
		}
		rival.beaten = rival.beaten || t.noWorseThan(rival)
	}
	kept := t
	e.rivals[t.now][t.situation] = append(rivals, &kept)
	e.queues[t.now] = append(e.queues[t.now], &kept)
}

// step returns the trail one step longer, with its time, fuel, hours and cost counted.
func (e *explorer) step(t *trail, kind model.StepKind, length model.Minutes) trail {
	next := *t
	next.previous, next.kind, next.now, next.carried, next.beaten = t, kind, t.now.Add(length), 0, false
	next.stop.enginesOff = kind == model.Shutdown
	next.cost += e.day.Settings.PassengerCost.For(length) * model.Score(bits.OnesCount8(uint8(t.aboard)))
	if kind == model.Shutdown {
		next.stop.ran, next.stop.shutDown = 0, true
		return next
	}
	next.burnt, next.running = t.burnt+length, t.running+length
	next.stop.ran = min(e.turn, t.stop.ran+length)
	if kind == model.Flight {
		next.cost += e.team.FlightCost.For(length)
	} else {
		next.cost += e.team.GroundCost.For(length)
	}
	if kind == model.Refuel {
		next.burnt, next.stop.refuelled = 0, true
	}
	return next
}

func (e *explorer) stayOnGround(t *trail) {
	e.offer(e.step(t, model.Wait, e.day.Settings.Period))
	if e.day.HLZ(t.at).Fuel && !t.stop.refuelled {
		e.offer(e.step(t, model.Refuel, roundUp(e.day, e.team.Refuel)))
	}
	switch {
	case t.stop.enginesOff:
		e.offer(e.step(t, model.Shutdown, e.day.Settings.Period))
	case t.flown && !t.stop.shutDown && (!t.stop.unloaded || t.stop.ran == e.turn):
		e.offer(e.step(t, model.Shutdown, roundUp(e.day, e.team.Shutdown)))
	}
}

// takeOff tries every choice of who boards, and every HLZ to fly to.
func (e *explorer) takeOff(t *trail) {
	if !e.isOpen(t.at, t.now) {
		return
	}
	var waiting liftSet
	for i, j := range e.jobs {
		if !(t.aboard | t.delivered).has(i) && e.mayBoard(j, t.at, t.now) {
			waiting |= 1 << i
		}
	}
	for subset := range int(waiting) + 1 {
		boarding := liftSet(subset)
		needsTurn := boarding != 0 || t.flown && !t.stop.shutDown
		if boarding&^waiting != 0 || needsTurn && t.stop.ran < e.turn || !e.fits(t.aboard|boarding) {
			continue
		}
		for _, to := range e.day.HLZs {
			if minutes, direct := e.day.Matrix(e.team)[model.Hop{From: t.at, To: to.Name}]; direct && to.Name != t.at && to.Aircraft.Allows(e.team.Aircraft) && e.hasNotice(t, to.Name) {
				e.fly(t, boarding, to.Name, roundUp(e.day, minutes))
			}
		}
	}
}

func (e *explorer) fly(t *trail, boarding liftSet, to model.HLZName, length model.Minutes) {
	loaded := *t
	loaded.aboard |= boarding
	next := e.step(&loaded, model.Flight, length)
	next.previous, next.carried, next.at, next.flown, next.stop = t, loaded.aboard, to, true, stop{}
	for i, j := range e.jobs {
		if boarding.has(i) && e.longest[i] < noLimit {
			next.takeOff[i] = stamp(t.now)
		}
		if boarding.has(i) && j.before != nil {
			next.needs[i] = stamp(min(t.now.Add(-max(e.turn, j.leg.GroundTime)), j.before.Window.Until))
		}
		if !next.aboard.has(i) || j.leg.To != to {
			continue
		}
		if e.overdue(i, next.takeOff[i], next.now) || j.leg.EarliestArrival != nil && next.now < *j.leg.EarliestArrival {
			return
		}
		next.aboard, next.delivered = next.aboard&^(1<<i), next.delivered|1<<i
		next.stop.unloaded, next.takeOff[i] = true, 0
		if j.after != nil {
			next.landing[i] = stamp(next.now)
		}
	}
	if e.isOpen(to, next.now) && e.inOrder(&next) {
		e.offer(next)
	}
}

// inOrder drops at once a route that flies an AMR's legs out of order by itself. It only saves time.
func (e *explorer) inOrder(t *trail) bool {
	for i, j := range e.jobs {
		for earlier, other := range e.jobs[:i] {
			taken := (t.aboard | t.delivered).has(i) && j.follows(other)
			if taken && (t.aboard.has(earlier) || t.landing[earlier] > t.needs[i]) {
				return false
			}
		}
	}
	return true
}

// finish keeps the trail as a whole route, if the day may end here.
func (e *explorer) finish(t *trail) {
	if t.at != e.team.EndsAt() && !e.team.EndsAnywhere || t.aboard != 0 || t.stop.shutDown || t.stop.unloaded && t.stop.ran < e.turn {
		return
	}
	if at, seen := e.found[t.service]; !seen {
		e.found[t.service] = len(e.routes)
		e.routes = append(e.routes, t)
	} else if t.cost < e.routes[at].cost {
		e.routes[at] = t
	}
}

// steps writes out the route that ends with the trail.
func (t *trail) steps(jobs []job) []model.Step {
	var steps []model.Step
	for ; t.previous != nil; t = t.previous {
		if last := len(steps) - 1; last >= 0 && t.kind == steps[last].Kind && t.kind != model.Flight {
			steps[last].Start = t.previous.now
			continue
		}
		step := model.Step{Kind: t.kind, From: t.previous.at, To: t.at, Start: t.previous.now, End: t.now}
		for i, j := range jobs {
			if t.carried.has(i) {
				step.Legs = append(step.Legs, j.Lift)
			}
		}
		steps = append(steps, step)
	}
	slices.Reverse(steps)
	return steps
}
