package thesis

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// partialPath is a path in the making: the team is at a stop whose end is still open.
//
// A branch works on a copy. Its slices only grow, or move on to the spare room
// behind their old contents, so the copy never spoils the original.
type partialPath struct {
	site           graph.Site
	arrived        graph.Tick
	burnt, running graph.Tick // on arrival
	cost           model.Score
	hasFlown       bool
	// What the stop must hold so far, and the soonest take-off that its boarders allow.
	unloads, loads, refuels bool
	notBefore               graph.Tick

	aboard []route.Ride // a take-off of Never is yet to come
	landed []route.Ride
	log    []logEntry
}

// stop is the layout of a time on the ground.
type stop struct {
	first, second route.Spell // second comes after the engines have been off
	off           bool
	startUp, end  graph.Tick
	running       graph.Tick
	burnt         graph.Tick // at its end; over the endurance if the tank runs dry at any time
}

type logEntry struct {
	stop   stop
	flies  bool
	to     graph.Site
	aboard []graph.JobID
}

func (p *builder) start() partialPath {
	const room = 1024
	return partialPath{site: p.class.Home, arrived: p.class.From, cost: p.class.LaunchCost, aboard: make([]route.Ride, 0, room), landed: make([]route.Ride, 0, room)}
}

func (p *builder) turnIf(needed bool) graph.Tick {
	if needed {
		return p.class.Turn
	}
	return 0
}

func (p *builder) hasFuel(site graph.Site) bool { return p.class.FuelBinds() && p.g.HLZs[site].Fuel }

// layOut ends the stop as soon as it can (§4.3.2.3, technique 3). As in Gotostart, time to
// spare goes first to a refuel, then to a shutdown, and is else spent waiting.
func (p *builder) layOut(at *partialPath, notBefore graph.Tick) stop {
	c, load := p.class, p.turnIf(at.loads)
	notBefore = max(notBefore, at.notBefore)
	if !at.hasFlown {
		end := max(at.arrived+load, notBefore)
		return stop{off: true, startUp: end - load, end: end, second: route.Spell{Before: load}, running: load, burnt: load}
	}
	length := max(c.Turn, notBefore-at.arrived)
	if at.refuels {
		length = max(length, c.Refuel)
	}
	refuels := p.hasFuel(at.site) && length >= c.Refuel
	unload := p.turnIf(at.unloads)
	if refuels {
		unload = max(unload, c.Refuel)
	}
	s := stop{end: at.arrived + length, running: length}
	if length >= unload+max(c.Shutdown, 1)+load {
		s.off, s.startUp, s.second, s.running = true, s.end-load, route.Spell{Before: load}, unload+load
		length = unload
	}
	s.first = route.NewSpell(c, at.site, at.burnt, length, refuels)
	s.burnt = s.second.Burnt(s.first.Burnt(at.burnt))
	return s
}

// fly ends the stop and flies one arc. It reports whether no rule was broken.
func (p *builder) fly(at *partialPath, to graph.Site) bool {
	c, length := p.class, p.class.Fly(at.site, to)
	here, there := p.g.HLZs[at.site].Hours, p.g.HLZs[to].Hours
	s := p.layOut(at, 0)
	for s.end <= c.Until && (!here.OpenAt(s.end) || !there.OpenAt(s.end+length)) {
		s = p.layOut(at, max(here.NextOpen(s.end), there.NextOpen(s.end+length)-length, s.end+1))
	}
	landing := s.end + length
	at.burnt, at.running = s.burnt+length, at.running+s.running+length
	if at.burnt > c.Endurance || landing+c.ToEnd(to).Time > c.Until || at.running+c.ToEnd(to).Flight > c.MaxRun {
		return false
	}
	if p.keepsLog {
		at.log = append(at.log, logEntry{s, true, to, jobsOf(at.aboard)})
	}
	at.cost += c.GroundCost*model.Score(s.running) + c.FlightCost*model.Score(length)
	at.site, at.arrived, at.hasFlown = to, landing, true
	at.unloads, at.loads, at.refuels, at.notBefore = false, false, false, landing
	return p.removeAMRs(at, s.end)
}

// removeAMRs lets off each group that has reached its destination,
// and reports whether the others can still be on time.
func (p *builder) removeAMRs(at *partialPath, tookOff graph.Tick) bool {
	aboard := at.aboard
	at.aboard = aboard[len(aboard):]
	for _, r := range aboard {
		job := &p.g.Jobs[r.Job]
		r.TakeOff, r.Landing = min(r.TakeOff, tookOff), at.arrived
		if job.To != at.site {
			r.Landing += p.class.Turn + p.class.Soonest(at.site, job.To)
			at.aboard = append(at.aboard, r)
		} else {
			at.landed, at.unloads = append(at.landed, r), true
			at.cost += p.g.RideCost * model.Score(r.Landing-r.TakeOff)
		}
		if r.Landing > job.Latest || r.Landing-r.TakeOff > p.class.MaxRide[r.Job] {
			return false
		}
	}
	return true
}

// board takes the job on, if there is room.
func (p *builder) board(at *partialPath, id graph.JobID, earliest graph.Tick) bool {
	at.aboard = append(at.aboard, route.Ride{Job: id, TakeOff: graph.Never})
	at.loads, at.notBefore = true, max(at.notBefore, earliest)
	takeOff := max(at.notBefore, at.arrived+p.class.Turn)
	var load graph.Load
	for _, r := range at.aboard {
		job := &p.g.Jobs[r.Job]
		load = load.Plus(job.Load)
		if takeOff+p.class.Soonest(at.site, job.To) > job.Latest {
			return false
		}
	}
	return load.Within(p.class.Capacity)
}

// park ends the day, after a turn if a group has just got off.
func (p *builder) park(at *partialPath) bool {
	c, length := p.class, p.turnIf(at.unloads)
	refuels := at.burnt+length > c.Endurance && p.hasFuel(at.site)
	if refuels {
		length = max(length, c.Refuel)
	}
	spell := route.NewSpell(c, at.site, at.burnt, length, refuels)
	if p.keepsLog {
		at.log = append(at.log, logEntry{stop: stop{first: spell}})
	}
	at.cost += c.GroundCost * model.Score(length)
	return spell.Burnt(at.burnt) <= c.Endurance && at.arrived+length <= c.Until && at.running+length <= c.MaxRun
}
