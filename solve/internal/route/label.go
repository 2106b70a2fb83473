package route

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// price is a cost, with tie-break points in its low bits, so that the safest and plainest of several equally cheap routes wins.
type price int64

const tieBreakBits = 10

func priceOf(cost model.Score) price { return price(cost) << tieBreakBits }
func (p price) cost() model.Score    { return model.Score(p >> tieBreakBits) }

// plusTieBreak stops adding points before they would carry into the cost.
func (p price) plusTieBreak(points price) price {
	return min(p+points, p|(1<<tieBreakBits-1))
}

type labelIndex int32

// label is a landing, with the stop and the flight that led to it. It holds at every tick from
// lo to hi, since all that follows the start or a shutdown can slide at no cost.
type label struct {
	lo, hi    graph.Tick
	burn, run graph.Tick
	price     price
	site      graph.Site
	parent    labelIndex
	// rides is where Router.rides holds the time aboard of each task with a longest ride.
	rides int32
	// boarded is the span of Router.boarders that got on before the flight.
	boarded span
	stop    stop
	// unloading is the turn that those who get off need, or noTurn.
	unloading graph.Tick
	state     stateIndex
	// next links the labels of one node.
	next labelIndex
}

// noTurn says that nobody boards, or that nobody gets off. A turn of 0 says that somebody does, in no time.
const noTurn graph.Tick = -1

type span struct{ from, to int32 }

func (l *label) spent() bool { return l.lo > l.hi }

// reach is the last tick at which label a is as good as label b, or -Never. Dropping b up to then is safe,
// because a can wait until b's landing and still have no more cost, fuel burnt, running time or time aboard.
// Waiting costs the given price a tick, and cannot run into a break.
func (r *Router) reach(a, b *label, waiting price) graph.Tick {
	if a.price > b.price || a.unloading > b.unloading {
		return -graph.Never
	}
	spare := graph.Never
	if r.class.FuelBinds() {
		spare = b.burn - a.burn
	}
	if r.class.HoursBind() {
		spare = min(spare, b.run-a.run)
	}
	for slot := range r.limited {
		if theirs := r.rides[b.rides+slot]; theirs > 0 {
			spare = min(spare, theirs-r.rides[a.rides+slot])
		}
	}
	if spare < 0 {
		return -graph.Never
	}
	if saved := b.price - a.price; saved < price(spare)*waiting || spare == graph.Never && waiting > 0 {
		spare = graph.Tick(min(saved/waiting, price(spare)))
	}
	if len(r.class.BetweenBreaks) > 1 {
		return min(a.hi+spare, r.class.BetweenBreaks.OpenUntil(a.lo))
	}
	return a.hi + spare
}

// trim takes from the ends of b's range the ticks at which a is as good.
func (r *Router) trim(a, b *label, waiting price) {
	if a.lo > b.hi {
		return
	}
	switch reach := r.reach(a, b, waiting); {
	case reach < b.lo:
	case a.lo <= b.lo:
		b.lo = reach + 1
	case reach >= b.hi:
		b.hi = a.lo - 1
	}
}

// admit adds the candidate to the node that starts at head, unless the labels there dominate it.
// A label that has been extended must keep its range, so those are only ever unlinked.
func (r *Router) admit(head *labelIndex, candidate *label, aboard int) bool {
	waiting := priceOf(r.class.GroundCost + r.g.RideCost*model.Score(aboard))
	for i := *head; i > 0; i = r.labels[i].next {
		if r.trim(&r.labels[i], candidate, waiting); candidate.spent() {
			return false
		}
	}
	for link := head; *link > 0; {
		old := &r.labels[*link]
		if candidate.lo <= old.lo && r.reach(candidate, old, waiting) >= old.hi {
			*link, old.next = old.next, dominated
		} else {
			link = &old.next
		}
	}
	candidate.next, *head = *head, labelIndex(len(r.labels))
	r.labels = append(r.labels, *candidate)
	return true
}

// dominated is the next of a label that has left its node.
const dominated labelIndex = -1
