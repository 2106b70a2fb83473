package model

// arrival is a way to be at an HLZ, ready to take off: so long after the first take-off, with so much fuel burnt.
type arrival struct {
	at             HLZName
	elapsed, burnt Minutes
}

// quickest is the least time from take-off with a full tank to the first landing at to, by any stops (rule 20).
// HLZ hours, events, the shift and flight hours play no part in it.
func (a *account) quickest(team *Team, from, to HLZName) (least Minutes, found bool) {
	matrix := a.day.Matrix(team)
	kept := map[HLZName][]arrival{}
	for queue := []arrival{{at: from}}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		if found && here.elapsed >= least || isBeaten(here, kept[here.at]) {
			continue
		}
		kept[here.at] = append(kept[here.at], here)
		for i := range a.day.HLZs {
			hlz := &a.day.HLZs[i]
			minutes, direct := matrix[Hop{here.at, hlz.Name}]
			flight := a.wholePeriods(minutes)
			landed := arrival{hlz.Name, here.elapsed + flight, here.burnt + flight}
			switch {
			case !direct || hlz.Name == here.at || !hlz.Aircraft.Allows(team.Aircraft) || landed.burnt > team.Endurance:
			case hlz.Name != to:
				queue = append(queue, a.stops(team, hlz, landed)...)
			case !found || landed.elapsed < least:
				least, found = landed.elapsed, true
			}
		}
	}
	return least, found
}

func isBeaten(a arrival, others []arrival) bool {
	for _, other := range others {
		if other.elapsed <= a.elapsed && other.burnt <= a.burnt {
			return true
		}
	}
	return false
}

// stops lists the shortest stop of each kind that can follow a landing: a turn, a shutdown, and each with a refuel.
func (a *account) stops(team *Team, hlz *HLZ, landed arrival) []arrival {
	turn, refuel, shutdown := a.wholePeriods(team.Turn), a.wholePeriods(team.Refuel), a.wholePeriods(team.Shutdown)
	after := func(length, burnt Minutes) arrival { return arrival{hlz.Name, landed.elapsed + length, burnt} }
	stops := []arrival{after(turn, landed.burnt+turn), after(shutdown, landed.burnt)}
	if hlz.Fuel {
		// Where the turn is longer than the refuel, the old tank pays for as much of the rest as it can.
		period := a.day.Settings.Period
		left := (team.Endurance - landed.burnt) / period * period
		stops = append(stops, after(max(turn, refuel), max(0, turn-refuel-left)), after(refuel+shutdown, 0))
	}
	return stops
}
