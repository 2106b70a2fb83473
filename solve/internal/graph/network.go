package graph

import (
	"slices"
	"sync"
	"sync/atomic"

	"liftplan/model"
)

// Network is the static graph as one kind of aircraft can fly it.
type Network struct {
	// Endurance is Never where the tank outlasts the day.
	Endurance              Tick
	Refuel, Turn, Shutdown Tick
	// FliesDirect is true if no way between two sites is quicker than the direct flight.
	FliesDirect bool

	hlzs []HLZ
	size Site
	// direct has every flight that the aircraft may make, and fly those that a legal route could hold.
	direct []Tick
	fly    []Tick
	least  []Tick
	fast   []Trip
	// reserve is the least flying from each site to fuel or to the day's end.
	reserve []Tick

	hops []func() [][]Way
	fuel []func() [][]Way
	ways []atomic.Pointer[[]Way]

	quickestLock *sync.Mutex
	quickest     map[quickestKey][]Tick
}

// Trip is the elapsed and the airborne time between a take-off and a later landing.
type Trip struct{ Time, Flight Tick }

const nowhere Site = -1

type networkKey struct {
	model.Performance
	home, end                         Site
	endurance, refuel, turn, shutdown Tick
}

// FuelBinds reports whether the tank can run dry within the day.
func (n *Network) FuelBinds() bool { return n.Endurance < Never }

// Fly is the length of the flight arc from a to b. It is Never if there is
// no such flight, or none that a legal route could hold for want of fuel.
func (n *Network) Fly(a, b Site) Tick { return n.fly[a*n.size+b] }

// Soonest is a lower bound on the time from take-off at a to landing at b, by any stops.
func (n *Network) Soonest(a, b Site) Tick { return n.fast[a*n.size+b].Time }

// Fastest gives Soonest from a to each site, with the flying that it takes.
func (n *Network) Fastest(a Site) []Trip { return n.fast[a*n.size : (a+1)*n.size] }

// LeastFlight is a lower bound on the flying from a to b, by any stops.
func (n *Network) LeastFlight(a, b Site) Tick { return n.least[a*n.size+b] }

// Reserve is the least fuel with which a team may land at the site.
func (n *Network) Reserve(s Site) Tick { return n.reserve[s] }

// Pause is the shortest stop on the way.
func (n *Network) Pause() Tick { return min(n.Turn, n.Shutdown) }

func newNetwork(g *Graph, key networkKey, matrix model.Matrix) *Network {
	size := len(g.HLZs)
	n := &Network{
		Endurance: key.endurance, Refuel: key.refuel, Turn: key.turn, Shutdown: key.shutdown,
		hlzs: g.HLZs, size: Site(size), fly: make([]Tick, size*size), reserve: make([]Tick, size),
		ways: make([]atomic.Pointer[[]Way], size*size), direct: make([]Tick, size*size), quickestLock: new(sync.Mutex), quickest: map[quickestKey][]Tick{},
	}
	mayLand := make([]bool, size)
	for b, to := range g.HLZs {
		mayLand[b] = to.aircraft.Allows(key.Aircraft)
	}
	for a, from := range g.HLZs {
		for b, to := range g.HLZs {
			n.direct[a*size+b], n.fly[a*size+b] = Never, Never
			if minutes, ok := matrix[model.Hop{From: from.Name, To: to.Name}]; ok && a != b && mayLand[b] {
				if n.direct[a*size+b] = g.Up(minutes); len(from.Hours) > 0 && len(to.Hours) > 0 {
					n.fly[a*size+b] = n.direct[a*size+b]
				}
			}
		}
		n.hops = append(n.hops, sync.OnceValue(func() [][]Way { return n.dryWays(Site(a)) }))
		n.fuel = append(n.fuel, sync.OnceValue(func() [][]Way { return n.waysToFuel(Site(a)) }))
	}
	if n.FuelBinds() {
		n.dropFlightsOutOfRange(key.home, key.end)
	}
	n.findShortest()
	n.FliesDirect = slices.EqualFunc(n.fly, n.fast, func(flight Tick, trip Trip) bool { return trip.Time == 0 || trip.Time == flight })
	return n
}

func (n *Network) dropFlightsOutOfRange(home, end Site) {
	burnt := n.flyingFromFuel(home, n.Fly)
	if end != Anywhere {
		n.reserve = n.flyingFromFuel(end, func(a, b Site) Tick { return n.Fly(b, a) })
	}
	for a := range n.size {
		for b := range n.size {
			if burnt[a]+n.Fly(a, b)+n.reserve[b] > n.Endurance {
				n.fly[a*n.size+b] = Never
			}
		}
	}
}

// flyingFromFuel is Dijkstra's algorithm from every site with fuel, and from one more.
func (n *Network) flyingFromFuel(also Site, fly func(a, b Site) Tick) []Tick {
	least, settled := make([]Tick, n.size), make([]bool, n.size)
	for s := range n.size {
		if s != also && !n.hlzs[s].Fuel {
			least[s] = Never
		}
	}
	for range n.size {
		next := Site(-1)
		for s := range n.size {
			if !settled[s] && (next < 0 || least[s] < least[next]) {
				next = s
			}
		}
		settled[next] = true
		for s := range n.size {
			least[s] = min(least[s], least[next]+fly(next, s))
		}
	}
	return least
}

// findShortest is Floyd and Warshall's algorithm, for elapsed time and for flying.
func (n *Network) findShortest() {
	size, pause := int(n.size), n.Pause()
	n.least, n.fast = make([]Tick, size*size), make([]Trip, size*size)
	for i, flight := range n.fly {
		if i/size != i%size {
			n.least[i], n.fast[i] = flight, Trip{flight, flight}
		}
	}
	for via := range size {
		leastOn, fastOn := n.least[via*size:][:size], n.fast[via*size:][:size]
		for a := range size {
			least, fast := n.least[a*size:][:size], n.fast[a*size:][:size]
			toVia, first := least[via], fast[via]
			if toVia >= Never {
				continue
			}
			for b, on := range fastOn {
				least[b] = min(least[b], toVia+leastOn[b])
				trip := Trip{first.Time + pause + on.Time, first.Flight + on.Flight}
				if trip.Time < fast[b].Time || trip.Time == fast[b].Time && trip.Flight < fast[b].Flight {
					fast[b] = trip
				}
			}
		}
	}
}
