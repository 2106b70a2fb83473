package route

import "liftplan/solve/internal/graph"

// stop is a chain of ground arcs: running, perhaps a shutdown, and running again. The hot loops pass it by pointer, since copies are slow.
type stop struct {
	before, rest, after graph.Tick
	rests               bool
	refuel              refuelAt
}

type refuelAt int8

const (
	noRefuel refuelAt = iota
	refuelBefore
	refuelAfter
)

func (s *stop) running() graph.Tick { return s.before + s.after }
func (s *stop) length() graph.Tick  { return s.before + s.rest + s.after }

// needs is what rules 7 to 9 ask of a stop.
type needs struct {
	// turn is the least running without a shutdown; unload and load are the least before and after one.
	turn, unload, load graph.Tick
	// rest is the shortest shutdown, and refuel the length of a refuel.
	rest, refuel               graph.Tick
	mayRun, mayRest, mayRefuel bool
	// restsAtOnce rules out a refuel before the shutdown, which has in effect begun.
	restsAtOnce bool
	restPrice   price
}

func tickIf(holds bool, length graph.Tick) graph.Tick {
	if holds {
		return length
	}
	return 0
}

// needsAt is the stop after the label's landing, given the turn that those who board need.
func (r *Router) needsAt(l *label, loading graph.Tick) needs {
	c, terms := r.class, &r.class.Terms[l.site]
	n := needs{
		turn: max(terms.Turn, l.unloading, loading), unload: max(0, l.unloading), load: max(0, loading), rest: terms.Shutdown, refuel: terms.Refuel,
		mayRun: true, mayRest: terms.MayShutDown, mayRefuel: terms.MayRefuel,
	}
	switch {
	case l.parent >= 0:
	case c.Underway == nil:
		n.turn, n.mayRest = n.load, false
	default:
		n.resume(c)
	}
	return n
}

// resume credits the part of the stop that a replan finds already spent.
func (n *needs) resume(c *graph.Class) {
	u := c.Underway
	n.mayRefuel = n.mayRefuel && !u.Refuelled
	n.unload = max(0, n.unload-u.Ran)
	if !u.Flown || u.ShutDown {
		n.turn, n.unload, n.rest = n.load, 0, 1
		n.mayRest, n.restsAtOnce, n.restPrice = u.Resting, true, priceOf(u.RestPrice)
	}
	n.turn = max(0, n.turn-u.Ran)
	if u.At < c.From {
		n.mayRun, n.mayRest, n.restsAtOnce = false, n.mayRest && n.unload == 0, true
		n.rest = max(n.rest, c.From-u.At)
	}
}

// burnAfter is the fuel burnt when the stop ends, with the refuel as late as the tank allows.
// It is Never if the tank runs dry first.
func (r *Router) burnAfter(l *label, s *stop) graph.Tick {
	burn, tank, refuel := l.burn, r.class.Endurance, r.class.Terms[l.site].Refuel
	switch {
	case s.refuel == noRefuel:
		return burn + s.running()
	case s.refuel == refuelBefore:
		return graph.RefuelledBurn(burn, s.before, refuel, tank) + s.after
	case burn+s.before > tank:
		return graph.Never
	default:
		return graph.RefuelledBurn(burn, s.running(), refuel, tank)
	}
}

// ending is the last label of a route, and the stop after it.
type ending struct {
	label labelIndex
	stop  stop
	price price
}

// finish ends the day at the label, if that is legal and the cheapest end so far.
func (r *Router) finish(at labelIndex) {
	c, l := r.class, &r.labels[at]
	n := r.needsAt(l, noTurn)
	last := stop{before: n.unload}
	if l.burn+last.before > c.Endurance && n.mayRefuel {
		last = stop{before: max(n.unload, n.refuel), refuel: refuelBefore}
	}
	staysParked := l.parent < 0 && last == stop{}
	if !staysParked && (r.burnAfter(l, &last) > c.Endurance || l.run+last.before > c.MaxRun || l.lo+last.before > min(c.Until, c.BetweenBreaks.OpenUntil(l.lo))) {
		return
	}
	if total := l.price + priceOf(c.GroundCost)*price(last.before); total < r.last.price {
		r.last = ending{at, last, total}
	}
}
