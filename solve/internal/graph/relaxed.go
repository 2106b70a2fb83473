package graph

// In a relaxed route, waiting burns no fuel, takes no flight hours and costs nothing. Earlier is then always
// better, so a label needs one time and not one for each tick. Pricing and the search's estimates both extend
// relaxed routes by the steps in this file.

// Usage is a moment of a relaxed route, with the fuel burnt and the running time until then.
type Usage struct{ Time, Burn, Run Tick }

// Follow is the landing after a take-off along the way. It reports false if the fuel does not last.
func (n *Network) Follow(takeOff Usage, way *Way) (Usage, bool) {
	landing := Usage{takeOff.Time + way.Time, way.Last, takeOff.Run + way.Flight + way.Ground}
	if !way.Refuels {
		landing.Burn += takeOff.Burn
	}
	return landing, takeOff.Burn+way.First <= n.Endurance
}

// AfterTurn is the end of a turn that follows the landing. It reports false if the team
// could not then reach fuel, or if a refuel here would take no longer.
func (n *Network) AfterTurn(landing Usage, site Site) (Usage, bool) {
	ready := Usage{landing.Time + n.Turn, landing.Burn + n.Turn, landing.Run + n.Turn}
	return ready, ready.Burn+n.reserve[site] <= n.Endurance && (n.Refuel > n.Turn || !n.RefuelsAt(site))
}

// AfterRefuel is the end of a refuel that follows the landing, and that covers the turn.
func (n *Network) AfterRefuel(landing Usage) Usage {
	length := max(n.Turn, n.Refuel)
	return Usage{landing.Time + length, 0, landing.Run + length}
}

// RefuelsAt reports whether a refuel at the site is possible, and could be of use.
func (n *Network) RefuelsAt(site Site) bool { return n.Endurance < Never && n.hlzs[site].Fuel }

// StartUsage is where a relaxed route of the class begins. A stop that is under way counts as paid for, and as a refuel if it can be one.
func (c *Class) StartUsage() Usage {
	start := Usage{Time: c.Start()}
	if c.Underway != nil {
		if start.Run = c.Underway.Run; !c.hlzs[c.Home].Fuel {
			start.Burn = c.Underway.Burn
		}
	}
	return start
}
