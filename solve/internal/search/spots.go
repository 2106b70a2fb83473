package search

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// spot is a place for a job that has passed the screen: how many of the team's
// events come before its boarding and its landing, and the likely rise in cost.
type spot struct {
	team, boards, lands int
	rise                model.Score
}

const (
	mostSpots = 8
	// One spot in blinkOdds is overlooked, so that the same ruin does not always lead to the same plan.
	blinkOdds = 64
)

// findSpots leaves the likeliest spots in c.spots, best first.
func (c *chain) findSpots(id graph.JobID, window graph.Window) {
	c.spots = c.spots[:0]
	var idle uint64
	for _, team := range c.teamsFor[id] {
		t := &c.tours[team]
		// One idle team of a class stands for them all.
		if len(t.events) == 0 && t.chart.Index < 64 {
			if idle>>t.chart.Index&1 != 0 {
				continue
			}
			idle |= 1 << t.chart.Index
		}
		c.scan(team, &c.g.Jobs[id], t.chart.Earliest(&c.g.Jobs[id], window), window.Latest)
	}
}

// worstRise is the rise that a new spot must beat.
func (c *chain) worstRise() model.Score {
	for i := range c.spots {
		if s := &c.spots[i]; i == mostSpots-1 || c.tours[s.team].chart.plain {
			return s.rise
		}
	}
	return 1 << 62
}

func (c *chain) scan(team int, job *graph.Job, earliest, latest graph.Tick) {
	t := &c.tours[team]
	ch, visits := t.chart, t.visits
	onward, beyond := ch.from(job.From), ch.from(job.To)
	seats, payload := int32(ch.Seats-job.Lift.Pax), ch.Payload-job.Weight
	// All times here are those of being ready to leave, a turn after the landing.
	closes := latest + ch.Turn
	lastTakeOff := closes - onward[job.To].time
	handover, worst := c.g.Handover(ch.Class, job), c.worstRise()
	c.screened += int64(2 + len(visits)/4)
	for i := 0; i+1 < len(visits) && visits[i].ready <= lastTakeOff; i++ {
		before, after := &visits[i], &visits[i+1]
		if after.late < earliest || before.pax > seats || before.weight > payload {
			continue
		}
		c.screened++
		links := ch.from(before.site)
		in, skipped := links[job.From], links[after.site]
		takeOff := max(before.ready+in.time, earliest)
		if takeOff > lastTakeOff {
			continue
		}
		flight, ground := in.flight-skipped.flight, in.ground-skipped.ground
		ready, links, riding := takeOff, onward, graph.Tick(0)
		for j := i; ; j++ {
			next := &visits[j+1]
			down, out := links[job.To], beyond[next.site]
			if ready+down.time > closes {
				break
			}
			if ready+down.time+out.time <= next.late {
				moreFlight, moreGround := flight+down.flight+out.flight, ground+down.ground+out.ground
				rise := handover + ch.FlightCost*model.Score(moreFlight) + ch.GroundCost*model.Score(moreGround) + c.g.RideCost*model.Score(riding+down.time)
				if rise < worst && t.run+moreFlight+moreGround <= ch.MaxRun && c.rng.Uint32()%blinkOdds != 0 {
					c.addSpot(spot{team, i, j, rise})
					worst = c.worstRise()
				}
			}
			on := links[next.site]
			ready = max(ready+on.time, next.opens)
			if j+2 == len(visits) || ready > next.late || next.pax > seats || next.weight > payload {
				break
			}
			c.screened++
			links, riding = ch.from(next.site), riding+on.time
			skipped = links[visits[j+2].site]
			flight, ground = flight+on.flight-skipped.flight, ground+on.ground-skipped.ground
		}
	}
}

// addSpot keeps one of several spots that differ only in the order of events within a stop.
func (c *chain) addSpot(s spot) {
	at := 0
	for ; at < len(c.spots) && c.spots[at].rise <= s.rise; at++ {
		if other := &c.spots[at]; other.rise == s.rise && other.team == s.team && c.sameStop(s.team, other.boards, s.boards) && c.sameStop(s.team, other.lands, s.lands) {
			return
		}
	}
	c.spots = slices.Insert(c.spots, at, s)
	c.spots = c.spots[:min(len(c.spots), mostSpots)]
}

// sameStop reports whether the team's events between two places all happen at one site.
func (c *chain) sameStop(team, a, b int) bool {
	between := c.tours[team].visits[min(a, b)+1 : max(a, b)+1]
	return !slices.ContainsFunc(between, func(v visit) bool { return v.site != between[0].site })
}
