package graph

import (
	"cmp"
	"slices"
)

// Way is a chain of flights between two stops at which groups board or get off. Its figures
// are lower bounds: they take each stop on the way at its shortest and at its cheapest.
type Way struct {
	Trip
	// Ground is the running time on the ground, all of it refuelling.
	Ground Tick
	// First is the fuel burnt before the first refuel, and Last that since the last.
	// With no refuel both are the whole flight.
	First, Last Tick
	Refuels     bool
	Via         []Site
	// mayBeShut marks a way through an HLZ that has hours: it cannot stand in for one that is always open.
	mayBeShut bool
}

// Ways lists, quickest first, every way from a to b that no other beats,
// given that the team may also refuel at either end.
func (n *Network) Ways(a, b Site) []Way {
	slot := &n.ways[a*n.size+b]
	if known := slot.Load(); known != nil {
		return *known
	}
	var ways []Way
	if a != b {
		ways = slices.Clone(n.hops[a]()[b])
	}
	if n.FuelBinds() && (a != b || !n.hlzs[a].Fuel) {
		for farp, heads := range n.fuel[a]() {
			if len(heads) > 0 && Site(farp) != b {
				ways = n.joinAll(ways, heads, Site(farp), n.hops[farp]()[b])
			}
		}
	}
	ways = n.withoutDetours(a, b, ways)
	slices.SortStableFunc(ways, func(x, y Way) int {
		return cmp.Or(cmp.Compare(x.Time, y.Time), cmp.Compare(x.Flight, y.Flight), cmp.Compare(x.Last, y.Last))
	})
	slot.Store(&ways)
	return ways
}

// beats reports whether w is as good as other, even if it took spare longer on the ground.
func (w *Way) beats(other *Way, spare Tick) bool {
	return w.Time+spare <= other.Time && w.Flight <= other.Flight && w.Ground+spare <= other.Ground && (!w.mayBeShut || other.mayBeShut)
}

func (w *Way) dominates(other *Way) bool {
	return w.beats(other, 0) && w.First <= other.First && w.Last <= other.Last && (w.Refuels || !other.Refuels)
}

func isDominated(ways []Way, way *Way) bool {
	for i := range ways {
		if ways[i].dominates(way) {
			return true
		}
	}
	return false
}

func withWay(ways []Way, way Way) []Way {
	return append(slices.DeleteFunc(ways, func(old Way) bool { return way.dominates(&old) }), way)
}

// dryWays gives the ways from a to each site that do not refuel.
func (n *Network) dryWays(a Site) [][]Way {
	ways := make([][]Way, n.size)
	type arrival struct {
		at  Site
		way Way
	}
	queue := []arrival{{a, Way{Trip: Trip{Time: -n.Pause()}}}}
	for i := 0; i < len(queue); i++ {
		at, head := queue[i].at, queue[i].way
		for b := range n.size {
			flight := head.Flight + n.Fly(at, b)
			if b == a || flight >= Never || flight+n.reserve[b] > n.Endurance {
				continue
			}
			way := Way{Trip: Trip{head.Time + n.Pause() + n.Fly(at, b), flight}, First: flight, Last: flight}
			way.mayBeShut = head.mayBeShut || at != a && !n.hlzs[at].Hours.AlwaysOpen()
			if isDominated(ways[b], &way) {
				continue
			}
			if at != a {
				way.Via = append(slices.Clone(head.Via), at)
			}
			ways[b] = withWay(ways[b], way)
			queue = append(queue, arrival{b, way})
		}
	}
	return ways
}

// waysToFuel gives the ways from a to each other site with fuel, by any number of refuels.
func (n *Network) waysToFuel(a Site) [][]Way {
	ways := make([][]Way, n.size)
	var farps []Site
	for s := range n.size {
		if n.hlzs[s].Fuel && s != a {
			farps = append(farps, s)
			ways[s] = slices.Clone(n.hops[a]()[s])
		}
	}
	for queue := slices.Clone(farps); len(queue) > 0; queue = queue[1:] {
		farp := queue[0]
		for _, next := range farps {
			for _, head := range ways[farp] {
				for _, tail := range n.hops[farp]()[next] {
					way := n.join(&head, farp, &tail)
					// The tank is about to be filled, so only First counts.
					if slices.ContainsFunc(ways[next], func(old Way) bool { return old.beats(&way, 0) && old.First <= way.First }) {
						continue
					}
					way.Via = slices.Concat(head.Via, []Site{farp}, tail.Via)
					ways[next] = withWay(ways[next], way)
					if !slices.Contains(queue, next) {
						queue = append(queue, next)
					}
				}
			}
		}
	}
	return ways
}

func (n *Network) join(head *Way, farp Site, tail *Way) Way {
	stop := min(max(n.Turn, n.Refuel), n.Refuel+n.Shutdown)
	return Way{
		Trip:   Trip{head.Time + stop + tail.Time, head.Flight + tail.Flight},
		Ground: head.Ground + n.Refuel, First: head.First, Last: tail.Last, Refuels: true,
		mayBeShut: head.mayBeShut || tail.mayBeShut || !n.hlzs[farp].Hours.AlwaysOpen(),
	}
}

func (n *Network) joinAll(ways, heads []Way, farp Site, tails []Way) []Way {
	for _, head := range heads {
		for _, tail := range tails {
			if way := n.join(&head, farp, &tail); !isDominated(ways, &way) {
				way.Via = slices.Concat(head.Via, []Site{farp}, tail.Via)
				ways = withWay(ways, way)
			}
		}
	}
	return ways
}

// withoutDetours drops each way that a quicker one matches by refuelling at a, at b or at both.
func (n *Network) withoutDetours(a, b Site, ways []Way) []Way {
	extra := max(0, n.Refuel-n.Turn)
	var kept []Way
	for i, way := range ways {
		beaten := false
		for j := range ways {
			other := &ways[j]
			if i == j || !way.Refuels || other.Time >= way.Time {
				continue
			}
			startsFull, endsFull := n.hlzs[a].Fuel, n.hlzs[b].Fuel
			beaten = beaten ||
				startsFull && other.Last <= way.Last && other.beats(&way, extra) ||
				endsFull && other.First <= way.First && other.beats(&way, extra) ||
				startsFull && endsFull && other.beats(&way, 2*extra)
		}
		if !beaten {
			kept = append(kept, way)
		}
	}
	return kept
}
