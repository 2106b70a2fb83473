package graph

import "slices"

// RefuelledBurn is the fuel burnt at the end of a time on the ground that holds a refuel. The refuel
// comes as late as the tank allows, so that the team leaves with as much as it can.
func RefuelledBurn(burn, running, refuel, endurance Tick) Tick {
	return max(0, burn+running-refuel-endurance)
}

type quickestKey struct {
	from      Site
	endurance Tick
}

// quickestRide is the least time from a take-off with a full tank to a landing at the other site,
// with HLZ hours left aside. Rule 20 measures delay from it.
func (n *Network) quickestRide(from, to Site, endurance Tick) Tick {
	n.quickestLock.Lock()
	defer n.quickestLock.Unlock()
	key := quickestKey{from, endurance}
	if n.quickest[key] == nil {
		n.quickest[key] = n.quickestFrom(from, endurance)
	}
	return n.quickest[key][to]
}

func (n *Network) quickestFrom(from Site, endurance Tick) []Tick {
	type takeOff struct {
		site       Site
		time, burn Tick
	}
	landing, kept := slices.Repeat([]Tick{Never}, int(n.size)), make([][]takeOff, n.size)
	var queue []takeOff
	offer := func(t takeOff) {
		beats := func(a, b takeOff) bool { return a.time <= b.time && a.burn <= b.burn }
		if t.burn <= endurance && !slices.ContainsFunc(kept[t.site], func(old takeOff) bool { return beats(old, t) }) {
			kept[t.site] = append(slices.DeleteFunc(kept[t.site], func(old takeOff) bool { return beats(t, old) }), t)
			queue = append(queue, t)
		}
	}
	for offer(takeOff{site: from}); len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		for to, flight := range n.direct[at.site*n.size:][:n.size] {
			site, time, burn := Site(to), at.time+flight, at.burn+flight
			if flight >= Never || burn > endurance {
				continue
			}
			landing[to] = min(landing[to], time)
			offer(takeOff{site, time + n.Turn, burn + n.Turn})
			offer(takeOff{site, time + n.Shutdown, burn})
			if n.hlzs[to].Fuel {
				running := max(n.Turn, n.Refuel)
				offer(takeOff{site, time + running, RefuelledBurn(burn, running, n.Refuel, endurance)})
				offer(takeOff{site, time + n.Refuel + n.Shutdown, 0})
			}
		}
	}
	return landing
}
