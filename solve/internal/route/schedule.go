package route

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// Schedule is an order of events with the figures that screen an insertion in constant time. It is blind to fuel, breaks
// and the cost of waiting, so an order that it allows may be impossible. One that it refuses is impossible, unless the team
// takes a slower way to save flight hours, or flies out and back between two boardings at one site. So no proof may rest on it.
type Schedule struct {
	Links  *Links
	Events []Event
	// Work counts what the schedule has done, in the units of Router.Work divided by StepsPerLabel.
	Work int64

	// visits has the day's start, the events, and the day's end.
	visits      []visit
	flight, run graph.Tick
	usages      [2][]usage
}

// StepsPerLabel is how many steps of a Schedule take as long as one label of a Router.
const StepsPerLabel = 6

// visit is a run of boardings, or of landings, at one site. Its times are those of
// being ready to take off again, which is a turn after the landing.
type visit struct {
	site graph.Site
	// opens and closes are what the visit's own events allow. ready and late are what the whole order does.
	opens, closes, ready, late graph.Tick
	// elapsed is the time since the start of the day if the team never waited.
	elapsed graph.Tick
	// rideSlack is how much longer the way to the next visit may take before someone rides too long.
	rideSlack graph.Tick
	// next is the first event after the visit.
	next int32
	// load is what is aboard after it.
	load graph.Load
}

// Update works out the figures after Events has changed. It reports whether the order passes the screen.
func (s *Schedule) Update() bool {
	l, jobs := s.Links, s.Links.g.Jobs
	start := l.StartUsage()
	s.flight, s.run = 0, start.Run
	s.visits = append(slices.Grow(s.visits[:0], len(s.Events)+2), visit{site: l.depot(), ready: start.Time, rideSlack: graph.Never, load: l.g.LoadOf(l.Aboard())})
	for i, event := range s.Events {
		job, site := &jobs[event.Job], jobs[event.Job].From
		if event.Lands {
			site = job.To
		}
		v := &s.visits[len(s.visits)-1]
		if site != v.site || event.Lands != s.Events[i-1].Lands {
			v = s.addVisit(site)
		}
		if v.next = int32(i + 1); event.Lands {
			v.load, v.opens, v.closes = v.load.Minus(job.Load), max(v.opens, job.FirstLanding+l.Turn), min(v.closes, event.Limit+l.Turn)
		} else {
			v.load, v.opens, v.closes = v.load.Plus(job.Load), max(v.opens, event.Limit), min(v.closes, job.LastTakeOff)
		}
		v.ready = max(v.ready, v.opens)
	}
	s.addVisit(l.depot())
	s.Work += int64(len(s.Events))
	possible, late := s.run <= l.mostRun, l.Until
	for i := len(s.visits) - 1; i > 0; i-- {
		v := &s.visits[i]
		v.late = min(late, v.closes)
		possible = possible && v.ready <= v.late
		late = max(-graph.Never, v.late-(v.elapsed-s.visits[i-1].elapsed))
	}
	return possible && (!l.limitsRides || s.measureRides())
}

func (s *Schedule) addVisit(site graph.Site) *visit {
	last := &s.visits[len(s.visits)-1]
	way := s.Links.from(last.site)[site]
	s.flight, s.run = min(graph.Never, s.flight+way.flight), min(graph.Never, s.run+way.flight+way.ground)
	// Setting the fields in place is quicker than appending a literal, and the search spends much of its time here.
	s.visits = s.visits[:len(s.visits)+1]
	v := &s.visits[len(s.visits)-1]
	v.site, v.opens, v.closes, v.rideSlack, v.next, v.load = site, -graph.Never, graph.Never, graph.Never, last.next, last.load
	v.ready, v.elapsed = min(graph.Never, last.ready+way.time), min(graph.Never, last.elapsed+way.time)
	return v
}

// measureRides fills in each rideSlack, and reports whether every ride could be short enough.
func (s *Schedule) measureRides() bool {
	l, boards := s.Links, 0
	for i, event := range s.Events {
		if int32(i) == s.visits[boards].next {
			boards++
		}
		if event.Lands || l.MaxRide[event.Job] == graph.Never {
			continue
		}
		lands, to := boards+1, l.g.Jobs[event.Job].To
		for s.visits[lands].site != to {
			lands++
		}
		first, last, longest := &s.visits[boards], &s.visits[lands], l.MaxRide[event.Job]+l.Turn
		slack := longest - (last.elapsed - first.elapsed)
		if slack < 0 || last.ready-first.late > longest {
			return false
		}
		for on := boards; on < lands; on++ {
			s.visits[on].rideSlack = min(s.visits[on].rideSlack, slack)
		}
		s.Work += int64(lands - boards)
	}
	return true
}

// FlightCost is the cost of the order's flying and launch. On Plain links it is the whole cost.
func (s *Schedule) FlightCost() model.Score {
	cost := s.Links.FlightCost * model.Score(s.flight)
	if len(s.Events) > 0 || s.flight > 0 {
		cost += s.Links.LaunchCost
	}
	return cost
}

// EventAt is the first event that the team reaches no sooner than the tick, or else the last.
func (s *Schedule) EventAt(t graph.Tick) int {
	for i := 1; i < len(s.visits)-1; i++ {
		if s.visits[i].ready >= t {
			return int(s.visits[i-1].next)
		}
	}
	return len(s.Events) - 1
}

// Pause is a place in an order at which nobody is aboard.
type Pause struct {
	// Event is how many events come before it.
	Event int
	// Ready is the first tick at which the team can leave, and Latest the last at which it can be ready at its next visit.
	Ready, Latest graph.Tick
}

// Pauses appends the order's pauses.
func (s *Schedule) Pauses(pauses []Pause) []Pause {
	for i, v := range s.visits[:len(s.visits)-1] {
		if v.load.Groups() == 0 {
			pauses = append(pauses, Pause{int(v.next), v.ready, s.visits[i+1].late})
		}
	}
	return pauses
}

// Position is an insertion position: how many events come before a job's boarding, and how many before its landing.
type Position struct {
	Boards, Lands int32
	// Rise is the likely rise in cost.
	Rise model.Score
}

// With appends to events the order with the task at the position.
func (s *Schedule) With(events []Event, task Task, at Position) []Event {
	events = append(events, s.Events[:at.Boards]...)
	events = append(events, Event{Job: task.Job, Limit: task.Earliest})
	events = append(events, s.Events[at.Boards:at.Lands]...)
	events = append(events, Event{Job: task.Job, Limit: task.Latest, Lands: true})
	return append(events, s.Events[at.Lands:]...)
}

// Positions calls found with each position for the task that passes the screen and has a Rise below the limit.
// found returns the limit from then on.
func (s *Schedule) Positions(task Task, limit model.Score, found func(Position) model.Score) {
	l, visits, job := s.Links, s.visits, &s.Links.g.Jobs[task.Job]
	onward, beyond, room := l.from(job.From), l.from(job.To), l.Capacity.Minus(job.Load)
	opens, closes, longest := job.FirstLanding+l.Turn, task.Latest+l.Turn, l.MaxRide[task.Job]+l.Turn
	lastTakeOff, spare := min(job.LastTakeOff, closes-onward[job.To].time), l.mostRun-s.run
	fixed := l.g.Handover(l.Class, job)
	if len(s.Events) == 0 && s.flight == 0 {
		fixed += l.LaunchCost
	}
	s.Work += int64(2 + len(visits)/4)
	for i := 0; i+1 < len(visits) && visits[i].ready <= lastTakeOff; i++ {
		before, after := &visits[i], &visits[i+1]
		if after.late < task.Earliest || !before.load.Within(room) {
			continue
		}
		s.Work++
		links := l.from(before.site)
		in, skipped := links[job.From], links[after.site]
		ready := max(before.ready+in.time, task.Earliest)
		if ready > lastTakeOff {
			continue
		}
		// more is what the day gains up to the visit j, without the link that leaves that visit.
		more, riding := link{in.time - skipped.time, in.flight - skipped.flight, in.ground - skipped.ground}, graph.Tick(0)
		detour := more.time
		links = onward
		for j := i; ; j++ {
			here, next := &visits[j], &visits[j+1]
			down, out := links[job.To], beyond[next.site]
			if ready+down.time > closes || riding+down.time > longest {
				break
			}
			flight, ground := more.flight+down.flight+out.flight, more.ground+down.ground+out.ground
			if max(ready+down.time, opens)+out.time <= next.late && flight+ground <= spare && detour+down.time+out.time <= here.rideSlack {
				rise := fixed + l.FlightCost*model.Score(flight) + l.GroundCost*model.Score(ground) + l.g.RideCost*model.Score(riding+down.time)
				if rise < limit {
					limit = found(Position{before.next, here.next, rise})
				}
			}
			// The group gets off at the first landing at its destination (rule 13), and need not board before the last visit to its origin.
			if j+2 == len(visits) || next.site == job.To || next.site == job.From {
				break
			}
			on := links[next.site]
			ready = max(ready+on.time, next.opens)
			if ready > next.late || !next.load.Within(room) || detour+on.time > here.rideSlack {
				break
			}
			s.Work++
			links, riding = l.from(next.site), riding+on.time
			skipped = links[visits[j+2].site]
			more.flight, more.ground, detour = more.flight+on.flight-skipped.flight, more.ground+on.ground-skipped.ground, -skipped.time
			if more.flight+more.ground+skipped.flight+skipped.ground > spare {
				break
			}
		}
	}
}
