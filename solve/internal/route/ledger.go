package route

import "liftplan/solve/internal/graph"

// Ledger holds what the teams of a plan share, and finds the rules between teams that the plan breaks. A router
// times one team and knows none of those. Pricing leaves them out too, which keeps its bounds true.
type Ledger struct {
	g *graph.Graph
	// bookings is by job, and booked lists the jobs that have one.
	bookings []booking
	booked   []graph.JobID
	pairs    []Precedence
}

type booking struct {
	Ride
	team   int
	booked bool
}

// ConflictKind is a rule between teams. A solver that has no way to mend a kind must give up the plan.
type ConflictKind int8

const (
	// OutOfOrder is a leg that takes off too soon after the one before it (rule 15).
	OutOfOrder ConflictKind = iota
	// TeamsDiffer is two jobs on different teams, though their AMR asks for the same (rule 19).
	TeamsDiffer
)

// Conflict is two jobs that break a rule between teams. Landing and Leeway are set only if they are OutOfOrder.
type Conflict struct {
	Kind ConflictKind
	Precedence
}

// Precedence is a pair of jobs that rule 15 orders, as a plan flies them.
type Precedence struct {
	First, Second graph.JobID
	// Landing is the first job's. Leeway is how much later it could be; below 0, the rule is broken.
	Landing, Leeway graph.Tick
}

// NewLedger returns an empty ledger.
func NewLedger(g *graph.Graph) *Ledger { return &Ledger{g: g, bookings: make([]booking, len(g.Jobs))} }

// Clear empties the ledger.
func (l *Ledger) Clear() {
	for _, id := range l.booked {
		l.bookings[id].booked = false
	}
	l.booked = l.booked[:0]
}

// Book enters a ride on the team.
func (l *Ledger) Book(team int, ride Ride) {
	l.bookings[ride.Job], l.booked = booking{ride, team, true}, append(l.booked, ride.Job)
}

// BookOrder enters an order that has no times yet, with each ride as long as its events allow.
// If such bookings have no conflict, then no timing of the orders has one.
func (l *Ledger) BookOrder(team int, order []Event) {
	for _, event := range order {
		if event.Lands {
			l.Book(team, Ride{event.Job, l.bookings[event.Job].TakeOff, event.Limit})
		} else {
			l.bookings[event.Job].TakeOff = event.Limit
		}
	}
}

// Precedences lists the ordered pairs that are booked. The next call reuses the list.
func (l *Ledger) Precedences() []Precedence {
	l.pairs = l.pairs[:0]
	for _, id := range l.booked {
		second, job := &l.bookings[id], &l.g.Jobs[id]
		for _, earlier := range job.After {
			if first := &l.bookings[earlier]; first.booked {
				l.pairs = append(l.pairs, Precedence{earlier, id, first.Landing, second.TakeOff - l.g.Teams[second.team].Class.Gap(job) - first.Landing})
			}
		}
	}
	return l.pairs
}

// Conflict returns a conflict among the bookings, if there is one.
func (l *Ledger) Conflict() (Conflict, bool) {
	for _, pair := range l.Precedences() {
		if pair.Leeway < 0 {
			return Conflict{OutOfOrder, pair}, true
		}
	}
	for _, id := range l.booked {
		request := l.g.Jobs[id].Request
		if request == graph.NoRequest || !l.g.Requests[request].SameTeam {
			continue
		}
		for _, other := range l.g.Requests[request].Jobs {
			if b := &l.bookings[other]; b.booked && b.team != l.bookings[id].team {
				return Conflict{TeamsDiffer, Precedence{First: id, Second: other}}, true
			}
		}
	}
	return Conflict{}, false
}

// Ledger books the plan's rides.
func (p Plan) Ledger(g *graph.Graph) *Ledger {
	ledger := NewLedger(g)
	for team, timing := range p {
		for _, ride := range timing.Rides {
			ledger.Book(team, ride)
		}
	}
	return ledger
}

// Conflict returns a rule between teams that the plan breaks, if there is one.
func (p Plan) Conflict(g *graph.Graph) (Conflict, bool) { return p.Ledger(g).Conflict() }
