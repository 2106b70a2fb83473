package demand

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"

	"liftplan/model"
)

// Flights gives the flight time between two HLZs that a request's window is built on.
// It is not safe for concurrent use.
type Flights struct {
	day    *model.Day
	chains map[model.HLZName]map[model.HLZName]model.Minutes
}

// NewFlights reads the day's matrices.
func NewFlights(day *model.Day) *Flights {
	return &Flights{day: day, chains: map[model.HLZName]map[model.HLZName]model.Minutes{}}
}

// Between is the direct flight, or failing that the quickest chain of flights, rounded up to the period.
// It is false when nothing joins the two.
func (f *Flights) Between(from, to model.HLZName) (model.Minutes, bool) {
	if minutes, ok := f.direct(from, to); ok {
		return minutes, true
	}
	if f.chains[from] == nil {
		f.chains[from] = f.chainsFrom(from)
	}
	minutes, ok := f.chains[from][to]
	return minutes, ok
}

// direct prefers the common matrix, so that the requests do not depend on which teams there are.
func (f *Flights) direct(from, to model.HLZName) (model.Minutes, bool) {
	hop := model.Hop{From: from, To: to}
	quickest, found := f.day.FlightTimes[hop]
	if !found {
		for _, matrix := range slices.AppendSeq(slices.Collect(maps.Values(f.day.AircraftTimes)), maps.Values(f.day.WorkedTimes)) {
			if minutes, ok := matrix[hop]; ok && (!found || minutes < quickest) {
				quickest, found = minutes, true
			}
		}
	}
	return roundUp(quickest, f.day.Settings.Period), found
}

// chainsFrom is Dijkstra's algorithm.
func (f *Flights) chainsFrom(start model.HLZName) map[model.HLZName]model.Minutes {
	settled := map[model.HLZName]model.Minutes{}
	reached := map[model.HLZName]model.Minutes{start: 0}
	for len(reached) > 0 {
		var nearest model.HLZName
		for name, minutes := range reached {
			if best, ok := reached[nearest]; !ok || minutes < best {
				nearest = name
			}
		}
		settled[nearest] = reached[nearest]
		delete(reached, nearest)
		for _, next := range f.day.HLZs {
			minutes, ok := f.direct(nearest, next.Name)
			if _, done := settled[next.Name]; done || !ok {
				continue
			}
			if old, seen := reached[next.Name]; !seen || settled[nearest]+minutes < old {
				reached[next.Name] = settled[nearest] + minutes
			}
		}
	}
	return settled
}

// place is an HLZ with its chance of being drawn.
type place struct {
	name   model.HLZName
	weight int64
}

// places weighs the HLZs by population; a blank one counts as the mean of the others.
// They are in order of name, so that sorting the sheet does not change the requests.
func places(hlzs []model.HLZ, equal bool) []place {
	var given, total int64
	for _, hlz := range hlzs {
		if hlz.Population > 0 {
			given++
			total += int64(hlz.Population)
		}
	}
	weighed := make([]place, len(hlzs))
	for i, hlz := range hlzs {
		switch {
		case equal || given == 0:
			weighed[i] = place{hlz.Name, 1}
		case hlz.Population > 0:
			weighed[i] = place{hlz.Name, int64(hlz.Population)}
		default:
			weighed[i] = place{hlz.Name, total / given}
		}
	}
	slices.SortFunc(weighed, func(a, b place) int { return cmp.Compare(a.name, b.name) })
	return weighed
}

// drawPlace draws any place but one, in proportion to weight.
func drawPlace(random *rand.Rand, all []place, except model.HLZName) model.HLZName {
	choices := slices.DeleteFunc(slices.Clone(all), func(p place) bool { return p.name == except })
	var total int64
	for _, p := range choices {
		total += p.weight
	}
	lot, at := random.Int64N(total), 0
	for ; lot >= choices[at].weight; at++ {
		lot -= choices[at].weight
	}
	return choices[at].name
}
