package route

import (
	"slices"

	"liftplan/solve/internal/graph"
)

// Links holds what a Schedule needs to know of one class. It is only read, so goroutines can share it.
type Links struct {
	*graph.Class
	g *graph.Graph
	// table has a last row for the day's start and a last column for its end.
	table []link
	width graph.Site
	// mostRun is the class's MaxRun, less the refuelling that so much running must take.
	mostRun graph.Tick
	// limitsRides is true if some job has a longest ride.
	limitsRides bool
	// Plain is true where a Schedule's figures are the whole truth: fuel, hours, waiting and rides cost nothing,
	// no time is fixed, and no way is quicker than the direct flight.
	Plain bool
}

// link leads from being ready to take off at one site to being so at another, by the quickest way.
type link struct{ time, flight, ground graph.Tick }

func (l *Links) from(site graph.Site) []link { return l.table[site*l.width:][:l.width] }

// depot stands for the start of the day as a row, and for its end as a column.
func (l *Links) depot() graph.Site { return l.width - 1 }

// NewLinks returns the links of each class.
func NewLinks(g *graph.Graph) []*Links {
	type likeness struct {
		network   *graph.Network
		home, end graph.Site
		fresh     bool
	}
	var all []*Links
	tables := map[likeness][]link{}
	for _, class := range g.Classes {
		key := likeness{class.Network, class.Home, class.End, class.Underway == nil}
		if tables[key] == nil {
			tables[key] = linkTable(g, class)
		}
		links := Links{table: tables[key], width: graph.Site(len(g.HLZs) + 1), mostRun: mostRunWithoutRefuels(class)}
		all = append(all, links.In(g, class))
	}
	return all
}

// In returns the links for the same class in a graph made by Graph.With.
func (l Links) In(g *graph.Graph, class *graph.Class) *Links {
	l.Class, l.g = class, g
	l.limitsRides = slices.ContainsFunc(class.MaxRide, func(longest graph.Tick) bool { return longest < graph.Never })
	l.Plain = !class.FuelBinds() && !class.HoursBind() && class.GroundCost == 0 && g.RideCost == 0 && g.MovePrice == 0 &&
		class.Shutdown >= class.Turn && !l.limitsRides && class.BetweenBreaks.AlwaysOpen() && class.Notice == -graph.Never && g.HasUsualTerms(class) &&
		class.FliesDirect && !slices.ContainsFunc(g.Jobs, func(j graph.Job) bool { return j.LastTakeOff < graph.Never || j.FirstLanding > -graph.Never }) &&
		!slices.ContainsFunc(g.HLZs, func(h graph.HLZ) bool { return !h.Hours.AlwaysOpen() })
	return &l
}

func linkTable(g *graph.Graph, class *graph.Class) []link {
	size := graph.Site(len(g.HLZs))
	table := make([]link, 0, (size+1)*(size+1))
	for row := range size + 1 {
		from, starts := row, row == size
		if starts {
			from = class.Home
		}
		trips := class.Fastest(from)
		for to, trip := range trips {
			turn := class.Turn
			if graph.Site(to) == from && (!starts || class.Underway != nil) {
				turn = 0
			}
			table = append(table, link{trip.Time + turn, trip.Flight, turn})
		}
		var home graph.Trip
		if class.End != graph.Anywhere {
			home = trips[class.End]
		}
		table = append(table, link{home.Time, home.Flight, 0})
	}
	return table
}

// mostRunWithoutRefuels is the most flying and turning that a day can hold. Each refuel
// allows one more tankful, and takes from the flight hours what it lasts beyond a turn.
func mostRunWithoutRefuels(c *graph.Class) graph.Tick {
	if !c.FuelBinds() || c.Underway != nil {
		return c.MaxRun
	}
	var most graph.Tick
	for refuels := graph.Tick(0); refuels <= c.MaxRun; refuels++ {
		most = max(most, min((refuels+1)*c.Endurance+refuels*min(c.Turn, c.Refuel), c.MaxRun-refuels*max(0, c.Refuel-c.Turn)))
	}
	return most
}
