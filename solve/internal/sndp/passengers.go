package sndp

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
)

// seat is a node of a job's flow: a place, aboard a team or, if that is nil, waiting for another.
type seat struct {
	place
	team *team
}

// journey builds the flow of one job (4.26).
type journey struct {
	*program
	id   graph.JobID
	job  *graph.Job
	flow balance[seat]
	// waiting spans, by site, the times at which the job can be between two teams.
	waiting reach
}

func (p *program) addJob(id graph.JobID) {
	sites := len(p.g.HLZs)
	j := journey{program: p, id: id, job: &p.g.Jobs[id], flow: newBalance[seat](p), waiting: reach{
		slices.Repeat([]graph.Tick{graph.Never}, sites), slices.Repeat([]graph.Tick{-graph.Never}, sites),
	}}
	for _, t := range p.teams {
		if t.class.Carries[id] {
			j.addAboard(t)
		}
	}
	for site := range graph.Site(sites) {
		for now := j.waiting.from[site]; now < j.waiting.until[site]; now++ {
			j.addTick(seat{place: place{site, now}})
		}
	}

	// (4.34) and (4.35): every job of a flown AMR takes off once.
	once := p.row(highs.Exactly(0))
	p.put(once, -1, p.flown[j.job.Request])
	for _, e := range p.takeOffs[id] {
		p.put(once, 1, e.variable)
	}
	if slices.ContainsFunc(p.teams, func(t *team) bool { return t.class.MaxRide[id] < graph.Never }) {
		// No ride outlasts two days, and a small figure keeps the LP well scaled.
		unlimited := p.g.Up(2 * model.MinutesPerDay)
		ride := p.row(highs.AtMost(0))
		for _, e := range p.takeOffs[id] {
			p.put(ride, -float64(e.time+min(unlimited, e.team.class.MaxRide[id])), e.variable)
		}
		for _, e := range p.landings[id] {
			p.put(ride, float64(e.time), e.variable)
		}
	}
}

// rideCost replaces (4.36) to (4.38): each arc pays for the time that it takes.
func (j *journey) rideCost(length graph.Tick) model.Score { return -j.g.RideCost * model.Score(length) }

func (j *journey) addTick(at seat) variable {
	v := j.fraction(j.rideCost(1))
	j.flow.leave(at, v)
	at.time++
	j.flow.enter(at, v)
	return v
}

func (j *journey) addAboard(t *team) {
	r := reachOn(j.g, t.class, j.id, j.transfers)
	leaving, arriving := map[place][]variable{}, map[place][]variable{}
	firstLanding := slices.Repeat([]graph.Tick{graph.Never}, len(j.g.HLZs))
	lastTakeOff := slices.Repeat([]graph.Tick{-graph.Never}, len(j.g.HLZs))
	for _, f := range t.flights {
		// A group gets off at its first landing at its destination (rule 13).
		if f.from.site == j.job.To || !r.holds(f.from) || !r.holds(f.to) {
			continue
		}
		x := j.binary(j.rideCost(f.to.time - f.from.time))
		j.needs(x, t.flying[f]...)
		j.flow.leave(seat{f.from, t}, x)
		j.flow.enter(seat{f.to, t}, x)
		t.riders[f] = append(t.riders[f], rider{j.id, x})
		leaving[f.from], arriving[f.to] = append(leaving[f.from], x), append(arriving[f.to], x)
		firstLanding[f.to.site] = min(firstLanding[f.to.site], f.to.time)
		lastTakeOff[f.from.site] = max(lastTakeOff[f.from.site], f.from.time)
	}
	for site := range graph.Site(len(j.g.HLZs)) {
		for now := r.from[site]; now <= r.until[site]; now++ {
			at := place{site, now}
			staying := firstLanding[site] <= now && now <= lastTakeOff[site]
			if leaving[at] != nil && t.loading[at] != nil {
				j.addBoarding(seat{at, t}, leaving[at], staying)
			}
			if arriving[at] != nil && t.unloading[at] != nil {
				j.addAlighting(seat{at, t}, arriving[at], staying)
			}
			if staying && now < lastTakeOff[site] {
				j.needs(j.addTick(seat{at, t}), j.presence(t, at))
			}
		}
	}
}

// addBoarding adds (4.32): a group boards only after a turn, and takes off at once.
func (j *journey) addBoarding(at seat, flights []variable, couldStay bool) {
	if at.site != j.job.From && !j.transfers {
		return
	}
	class := at.team.class
	var v variable
	if at.site == j.job.From {
		v = j.binary(0)
		j.takeOffs[j.id] = append(j.takeOffs[j.id], event{v, at.time, at.team})
	} else {
		// (4.30): changing teams takes a turn.
		v = j.binary(j.rideCost(class.Turn))
		j.flow.leave(seat{place: place{at.site, at.time - class.Turn}}, v)
		j.waiting.until[at.site] = max(j.waiting.until[at.site], at.time-class.Turn)
	}
	j.flow.enter(at, v)
	j.needs(v, at.team.loading[at.place]...)
	if couldStay {
		j.needs(v, flights...)
	}
}

// addAlighting adds (4.33): a group gets off only on landing, and before a turn.
func (j *journey) addAlighting(at seat, flights []variable, couldStay bool) {
	if at.site != j.job.To && (!j.transfers || at.site == j.job.From) {
		return
	}
	v := j.binary(0)
	if at.site == j.job.To {
		j.landings[j.id] = append(j.landings[j.id], event{v, at.time, at.team})
	} else {
		j.flow.enter(seat{place: at.place}, v)
		j.waiting.from[at.site] = min(j.waiting.from[at.site], at.time)
	}
	j.flow.leave(at, v)
	j.needs(v, at.team.unloading[at.place]...)
	if couldStay {
		j.needs(v, flights...)
	}
}

// addLegOrder adds rule 15: by any time, a job has been made ready to go only if the one before it has landed.
func (p *program) addLegOrder(id graph.JobID) {
	job := &p.g.Jobs[id]
	neededBy := func(takeOff event) graph.Tick { return takeOff.time - takeOff.team.class.Gap(job) }
	var times []graph.Tick
	for _, e := range p.takeOffs[id] {
		times = append(times, neededBy(e))
	}
	slices.Sort(times)
	for _, now := range slices.Compact(times) {
		for _, previous := range job.After {
			if !slices.ContainsFunc(p.landings[previous], func(e event) bool { return e.time > now }) {
				continue
			}
			row := p.row(highs.AtMost(0))
			for _, e := range p.takeOffs[id] {
				if neededBy(e) <= now {
					p.put(row, 1, e.variable)
				}
			}
			for _, e := range p.landings[previous] {
				if e.time <= now {
					p.put(row, -1, e.variable)
				}
			}
		}
	}
}
