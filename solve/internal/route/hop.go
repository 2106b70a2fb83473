package route

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// hop is one flight, with what its passengers ask of it and of the stop before it.
type hop struct {
	to     graph.Site
	length graph.Tick
	// aboard lists the tasks on the flight: first the through ones, then those that board.
	aboard  []taskIndex
	through int
	boarded span
	// earliest and latest bound the take-off.
	earliest, latest graph.Tick
	// maxRun and maxPrice bound the label on landing.
	maxRun   graph.Tick
	maxPrice price
	unloads  bool
	staying  int
	// timed is true if a through task has a longest ride.
	timed bool
	// pins holds the take-off that would keep each published time.
	pins []graph.Tick
}

// describe fills in r.hop, and reports whether the flight can be flown at any time.
func (r *Router) describe(from, to graph.Site, aboard []taskIndex, boarded span, latestLanding graph.Tick) bool {
	c, h, hlzs := r.class, &r.hop, r.g.HLZs
	*h = hop{
		to: to, length: c.Fly(from, to), aboard: aboard, through: len(aboard) - int(boarded.to-boarded.from),
		boarded: boarded, maxRun: c.MaxRun, maxPrice: r.last.price, pins: h.pins[:0],
	}
	h.earliest = max(hlzs[from].Opens, hlzs[to].Opens-h.length)
	latestLanding = min(latestLanding, hlzs[to].Closes, c.Until)
	for i, index := range aboard {
		t := &r.tasks[index]
		if i >= h.through {
			h.earliest = max(h.earliest, t.Earliest)
			if t.pinned {
				h.pins = append(h.pins, t.Pin.TakeOff)
			}
		} else if t.slot >= 0 {
			h.timed = true
		}
		if t.To != to {
			h.staying++
			continue
		}
		h.unloads, latestLanding = true, min(latestLanding, t.Latest)
		if t.pinned {
			h.pins = append(h.pins, t.Pin.Landing-h.length)
		}
	}
	h.latest = min(latestLanding-h.length, hlzs[from].Closes)
	return h.length < graph.Never && h.earliest <= h.latest
}

// fly puts into r.found the labels that r.hop leads to from the given one.
func (r *Router) fly(from labelIndex) {
	r.found = r.found[:0]
	h, l := &r.hop, &r.labels[from]
	n := r.needsAt(l, h.through < len(h.aboard))
	r.takeOffBetween(from, &n, h.earliest, h.latest)
	for _, pin := range h.pins {
		if h.earliest <= pin && pin <= h.latest {
			r.takeOffBetween(from, &n, pin, pin)
		}
	}
}

// takeOffBetween tries each shape of stop. Only the exact router tries stops longer than they must be:
// waiting early can pay, before a group boards or before a refuel.
func (r *Router) takeOffBetween(from labelIndex, n *needs, earliest, latest graph.Tick) {
	c, h, l := r.class, &r.hop, &r.labels[from]
	forced := earliest - l.hi
	slides := false
	if n.mayRun {
		// From this length on, a shutdown is as good.
		tooLong := graph.Never
		if n.mayRest && n.restPrice == 0 {
			tooLong = n.unload + n.rest + n.load + 1
		}
		waitsLater := r.limited == 0 && (h.staying <= h.through || r.g.RideCost == 0)
		r.idle(from, stop{before: max(n.turn, forced)}, earliest, latest, tooLong, r.exact && !waitsLater)
		if n.mayRefuel {
			r.idle(from, stop{before: max(n.turn, c.Refuel, forced), refuel: refuelBefore}, earliest, latest, tooLong+c.Refuel, r.exact)
		}
		slides = l.hi+n.turn >= latest && n.unload+n.load >= n.turn
	}
	if !n.mayRest {
		return
	}
	if !slides {
		r.shutDown(from, stop{before: n.unload, rest: n.rest, after: n.load}, n.restPrice, earliest, latest)
	}
	if n.mayRefuel {
		r.shutDown(from, stop{before: n.unload, rest: n.rest, after: max(n.load, c.Refuel), refuel: refuelAfter}, n.restPrice, earliest, latest)
		if !n.restsAtOnce && n.unload > 0 {
			r.shutDown(from, stop{before: max(n.unload, c.Refuel), rest: n.rest, after: n.load, refuel: refuelBefore}, n.restPrice, earliest, latest)
		}
	}
}

func (r *Router) idle(from labelIndex, s stop, earliest, latest, tooLong graph.Tick, longer bool) {
	l := &r.labels[from]
	lo := max(earliest, l.lo+s.before)
	for s.before < tooLong && r.depart(from, s, 0, lo, min(latest, l.hi+s.before)) && longer {
		s.before++
		lo = l.hi + s.before
	}
}

func (r *Router) shutDown(from labelIndex, s stop, fee price, earliest, latest graph.Tick) {
	h, l := &r.hop, &r.labels[from]
	s.rests = true
	s.rest += max(0, earliest-l.hi-s.length())
	if !h.timed && (h.through == 0 || r.g.RideCost == 0) {
		r.depart(from, s, fee, max(earliest, l.lo+s.length()), latest)
		return
	}
	lo := max(earliest, l.lo+s.length())
	for r.depart(from, s, fee, lo, min(latest, l.hi+s.length())) && r.exact {
		s.rest++
		lo = l.hi + s.length()
	}
}

// depart makes the label for a take-off from lo to hi after the stop. If it
// reports false, no longer stop of the same shape will do either.
func (r *Router) depart(from labelIndex, s stop, fee price, lo, hi graph.Tick) bool {
	c, h, l := r.class, &r.hop, &r.labels[from]
	burn, run := r.burnAfter(l.burn, s)+h.length, l.run+s.running()+h.length
	if lo > hi || burn+c.Reserve(h.to) > c.Endurance || run > h.maxRun {
		return false
	}
	riding := model.Score(h.through)*model.Score(s.length()) + model.Score(len(h.aboard))*model.Score(h.length)
	total := l.price + fee + 1 + priceOf(c.GroundCost*model.Score(s.running())+c.FlightCost*model.Score(h.length)+r.g.RideCost*riding)
	total += price(tickIf(s.rests, 1) + tickIf(s.refuel != noRefuel, 1))
	if total >= h.maxPrice {
		return false
	}
	for _, pin := range h.pins {
		if lo != pin || hi != pin {
			total += priceOf(r.g.MovePrice / 2)
		}
	}
	rides := l.rides
	if r.limited > 0 {
		if rides = r.ride(l.rides, s.length()); rides < 0 {
			return false
		}
	}
	r.Work++
	r.found = append(r.found, label{
		lo: lo + h.length, hi: hi + h.length, burn: burn, run: run, price: total,
		site: h.to, parent: from, rides: rides, boarded: h.boarded, stop: s, unloaded: h.unloads,
	})
	return true
}

// ride stores the times aboard after the stop and r.hop, or returns -1 if one is too long.
func (r *Router) ride(old int32, stopped graph.Tick) int32 {
	h, at := &r.hop, int32(len(r.rides))
	r.rides = append(r.rides, make([]graph.Tick, r.limited)...)
	for i, index := range h.aboard {
		t := &r.tasks[index]
		if t.slot < 0 {
			continue
		}
		ridden := h.length + tickIf(i < h.through, r.rides[old+t.slot]+stopped)
		if ridden+r.class.Soonest(h.to, t.To) > t.MaxRide {
			r.rides = r.rides[:at]
			return -1
		}
		r.rides[at+t.slot] = tickIf(t.To != h.to, ridden)
	}
	return at
}
