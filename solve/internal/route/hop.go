package route

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// hop is one flight, with what its passengers ask of it and of the stop before it.
type hop struct {
	to     graph.Site
	length graph.Tick
	// aboard lists the tasks on the flight: first the through ones, who sat through the stop, then those that board.
	aboard  []taskIndex
	through int
	boarded span
	// slots hold every legal take-off.
	slots []slot
	// maxRun and maxPrice bound the label on landing.
	maxRun   graph.Tick
	maxPrice price
	// loading and unloading are the turns that those who board before the flight, and get off after it, need.
	loading, unloading graph.Tick
	// landingCosts is true if the landing may have a cost of its own.
	landingCosts bool
	// staying counts those who do not get off after the flight.
	staying int
	// limited is true if a through task has a longest ride.
	limited bool
	// pins holds the take-off that would keep each published time.
	pins []graph.Tick
}

// slot is a span of legal take-offs.
type slot struct {
	graph.Span
	// afterBreak is when the team's last break before the slot ends, or -Never.
	afterBreak graph.Tick
}

// describe fills in r.hop, and reports whether the flight can be flown at any time.
func (r *Router) describe(from, to graph.Site, aboard []taskIndex, boarded span, latestLanding graph.Tick) bool {
	c, h := r.class, &r.hop
	*h = hop{
		to: to, length: c.Fly(from, to), aboard: aboard, through: len(aboard) - int(boarded.to-boarded.from),
		boarded: boarded, maxRun: c.MaxRun, maxPrice: r.last.price, pins: h.pins[:0], slots: h.slots[:0],
		loading: noTurn, unloading: noTurn, landingCosts: c.Terms[to].LandingCost > 0,
	}
	earliest, latest := -graph.Never, min(latestLanding, c.Until)-h.length
	for i, index := range aboard {
		t := &r.tasks[index]
		if i >= h.through {
			earliest, latest = max(earliest, t.Earliest), min(latest, t.LastTakeOff)
			h.loading = max(h.loading, c.TurnFor(from, t.Job))
			if t.pinned {
				h.pins = append(h.pins, t.Pin.TakeOff)
			}
		} else if t.rideSlot >= 0 {
			h.limited = true
		}
		if t.To != to {
			h.staying++
			continue
		}
		earliest, latest = max(earliest, t.FirstLanding-h.length), min(latest, t.Latest-h.length)
		h.unloading, h.landingCosts = max(h.unloading, c.TurnFor(to, t.Job)), h.landingCosts || t.Terms.LateCost > 0
		if t.pinned {
			h.pins = append(h.pins, t.Pin.Landing-h.length)
		}
	}
	if h.length >= graph.Never || earliest > latest {
		return false
	}
	// The class's own capacity has been checked as each group boarded.
	if capacity := c.CapacityOn(from, to); capacity != c.Capacity && !r.loadOf(aboard).Within(capacity) {
		return false
	}
	for _, issued := range c.Issued {
		if issued.From == from && issued.To == to && issued.At < c.Notice {
			r.addSlots(from, max(earliest, issued.At), min(latest, issued.At))
		}
	}
	r.addSlots(from, max(earliest, c.Notice), latest)
	return len(h.slots) > 0
}

// addSlots keeps the take-offs from earliest to latest at which both HLZs are open (rule 25) and the flight meets no break (rule 26).
func (r *Router) addSlots(from graph.Site, earliest, latest graph.Tick) {
	h := &r.hop
	for _, here := range r.g.HLZs[from].Hours {
		for _, there := range r.g.HLZs[h.to].Hours {
			for _, duty := range r.class.BetweenBreaks {
				open := graph.Span{From: max(earliest, here.From, there.From-h.length, duty.From), Until: min(latest, here.Until, there.Until-h.length, duty.Until-h.length)}
				if open.From <= open.Until {
					h.slots = append(h.slots, slot{open, duty.From})
				}
			}
		}
	}
}

// fly puts into r.found the labels that r.hop leads to from the given one.
func (r *Router) fly(from labelIndex) {
	r.found = r.found[:0]
	h, l := &r.hop, &r.labels[from]
	n := r.needsAt(l, h.loading)
	for _, s := range h.slots {
		r.takeOffIn(from, &n, s)
		for _, pin := range h.pins {
			if s.From <= pin && pin <= s.Until {
				r.takeOffIn(from, &n, slot{graph.Span{From: pin, Until: pin}, s.afterBreak})
			}
		}
	}
}

// takeOffIn tries each shape of stop. Only the exact router tries stops longer than they must be:
// waiting early can pay, before a group boards or before a refuel.
func (r *Router) takeOffIn(from labelIndex, n *needs, in slot) {
	c, h, l := r.class, &r.hop, &r.labels[from]
	if in.Until < l.lo {
		return
	}
	// A team that has begun its day gets past a break only by shutting down, with nobody aboard.
	breaks := l.lo < in.afterBreak && (l.parent >= 0 || c.Underway != nil)
	if breaks && h.through > 0 {
		return
	}
	forced := in.From - l.hi
	plainRestIsUseless := false
	if n.mayRun && !breaks {
		// A stop of this length has room for a shutdown, which leaves at the same time for no more cost, fuel or hours.
		tooLong := graph.Never
		if n.mayRest && n.restPrice == 0 {
			tooLong = n.unload + n.rest + n.load + 1
		}
		// A wait can be put off to the next stop at no loss, unless more will be aboard then, or it would lengthen a limited ride.
		waitsLater := r.limited == 0 && (h.staying <= h.through || r.g.RideCost == 0)
		r.idle(from, stop{before: max(n.turn, forced)}, in, tooLong, r.exact && !waitsLater)
		if n.mayRefuel {
			r.idle(from, stop{before: max(n.turn, n.refuel, forced), refuel: refuelBefore}, in, tooLong+n.refuel, r.exact)
		}
		// A bare turn already reaches the last take-off, by landing later, and runs the engines no longer than a shutdown would.
		plainRestIsUseless = l.hi+n.turn >= in.Until && n.unload+n.load >= n.turn
	}
	if !n.mayRest {
		return
	}
	if !plainRestIsUseless {
		r.shutDown(from, stop{before: n.unload, rest: n.rest, after: n.load}, n.restPrice, in)
	}
	if !n.mayRefuel {
		return
	}
	r.shutDown(from, stop{before: n.unload, rest: n.rest, after: max(n.load, n.refuel), refuel: refuelAfter}, n.restPrice, in)
	// With boarders and nobody to unload, a refuel after the shutdown doubles as their turn, and so is better unless a break presses.
	if !n.restsAtOnce && (n.unload > 0 || n.load == 0 || breaks) {
		r.shutDown(from, stop{before: max(n.unload, n.refuel), rest: n.rest, after: n.load, refuel: refuelBefore}, n.restPrice, in)
	}
}

// idle departs after a stop with the engines running, and if asked after each longer one.
func (r *Router) idle(from labelIndex, s stop, in slot, tooLong graph.Tick, longer bool) {
	l := &r.labels[from]
	lo := max(in.From, max(l.lo, in.afterBreak)+s.before)
	for s.before < tooLong && r.depart(from, &s, 0, lo, min(in.Until, l.hi+s.before)) && longer {
		s.before++
		lo = l.hi + s.before
	}
}

// shutDown departs after a stop with a shutdown. Its length is free unless someone sits through it at a cost.
func (r *Router) shutDown(from labelIndex, s stop, fee price, in slot) {
	h, l := &r.hop, &r.labels[from]
	if l.lo+s.before > r.class.BetweenBreaks.OpenUntil(l.lo) {
		return
	}
	s.rests = true
	earliest := max(in.From, in.afterBreak+s.after)
	s.rest += max(0, earliest-l.hi-s.length())
	lo := max(earliest, l.lo+s.length())
	if !h.limited && (h.through == 0 || r.g.RideCost == 0) {
		r.depart(from, &s, fee, lo, in.Until)
		return
	}
	for r.depart(from, &s, fee, lo, min(in.Until, l.hi+s.length())) && r.exact {
		s.rest++
		lo = l.hi + s.length()
	}
}

// depart makes the label for a take-off from lo to hi after the stop. If it
// reports false, no longer stop of the same shape will do either.
func (r *Router) depart(from labelIndex, s *stop, fee price, lo, hi graph.Tick) bool {
	c, h, l := r.class, &r.hop, &r.labels[from]
	burn, run := r.burnAfter(l, s)+h.length, l.run+s.running()+h.length
	if lo > hi || burn+c.Reserve(h.to) > c.Endurance || run > h.maxRun {
		return false
	}
	riding := model.Score(h.through)*model.Score(s.length()) + model.Score(len(h.aboard))*model.Score(h.length)
	total := l.price + fee + priceOf(c.GroundCost*model.Score(s.running())+c.FlightCost*model.Score(h.length)+r.g.RideCost*riding)
	if total = total.plusTieBreak(r.tieBreak(s, burn)); total >= h.maxPrice {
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
		site: h.to, parent: from, rides: rides, boarded: h.boarded, stop: *s, unloading: h.unloading,
	})
	if h.landingCosts {
		r.chargeLanding()
	}
	return true
}

// chargeLanding adds the landing's cost to the label just found. A label has one price, so it is split where that cost rises.
func (r *Router) chargeLanding() {
	h, whole := &r.hop, r.found[len(r.found)-1]
	r.found = r.found[:len(r.found)-1]
	for part := whole; part.lo <= whole.hi; part.lo = part.hi + 1 {
		part.hi, part.price = whole.hi, whole.price+priceOf(r.class.Terms[h.to].LandingCost)
		for _, index := range h.aboard {
			if t := &r.tasks[index]; t.To == h.to {
				cost, until := t.LandingCost(part.lo)
				part.hi, part.price = min(part.hi, until), part.price+priceOf(cost)
			}
		}
		r.Work++
		r.found = append(r.found, part)
	}
}

// tieBreak ranks flights of equal cost: the safer first, and then the plainer.
func (r *Router) tieBreak(s *stop, burnOnLanding graph.Tick) price {
	const lowFuelPoints = 3 // more than the refuel that would avoid it
	points := 1 + tickIf(s.rests, 1) + tickIf(s.refuel != noRefuel, 1) + tickIf(s.refuel == refuelAfter, 1)
	return price(points + tickIf(burnOnLanding+r.fuelMargin > r.class.Endurance, lowFuelPoints))
}

// ride stores the times aboard after the stop and r.hop, or returns -1 if one is too long.
func (r *Router) ride(old int32, stopped graph.Tick) int32 {
	h, at := &r.hop, int32(len(r.rides))
	r.rides = append(r.rides, make([]graph.Tick, r.limited)...)
	for i, index := range h.aboard {
		t := &r.tasks[index]
		if t.rideSlot < 0 {
			continue
		}
		ridden := h.length + tickIf(i < h.through, r.rides[old+t.rideSlot]+stopped)
		if ridden+r.class.Soonest(h.to, t.To) > t.maxRide {
			r.rides = r.rides[:at]
			return -1
		}
		r.rides[at+t.rideSlot] = tickIf(t.To != h.to, ridden)
	}
	return at
}
