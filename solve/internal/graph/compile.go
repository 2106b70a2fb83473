package graph

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/model"
)

// Compile builds the graph of a valid day.
func Compile(day *model.Day) *Graph { return CompileFrom(day, &Situation{}) }

// CompileFrom builds the graph of what is left of a day once its past has been flown.
func CompileFrom(day *model.Day, situation *Situation) *Graph {
	return compile(&Graph{Day: day, situation: situation, networks: networkCache{}})
}

// CompileFewestLifts is Compile for the methods that cannot choose how to split a leg: each flies in its fewest lifts.
func CompileFewestLifts(day *model.Day) *Graph {
	return compile(&Graph{Day: day, situation: &Situation{}, networks: networkCache{}, fewestLifts: true})
}

// Vary is CompileFrom for a day with the same flight times as the graph's own. With can add any of the graph's own AMRs to it.
// It reuses the networks of the graph and of its other variants, so two goroutines must not vary one graph.
func (g *Graph) Vary(day *model.Day, situation *Situation) *Graph {
	return compile(&Graph{Day: day, situation: situation, networks: g.networks, addable: g.Day.AMRs})
}

// networkCache holds networks by the period and the HLZs for which they were made.
type networkCache map[string]map[networkKey]*Network

func (g *Graph) knownNetworks() map[networkKey]*Network {
	ground := fmt.Sprint(g.Period, g.HLZs)
	if g.networks[ground] == nil {
		g.networks[ground] = map[networkKey]*Network{}
	}
	return g.networks[ground]
}

func compile(g *Graph) *Graph {
	c, day := compiler{g}, g.Day
	c.Period, c.RideCost, c.sites = day.Settings.Period, day.Settings.PassengerCost.For(day.Settings.Period), map[model.HLZName]Site{}
	if len(c.situation.Published) > 0 {
		// It is paid in halves, which must be whole scores.
		c.MovePrice = day.MovePrice() / 2 * 2
	}
	c.addHLZs()
	for _, amr := range sortedBy(day.AMRs, func(a *model.AMR) model.AMRID { return a.ID }) {
		c.addRequest(amr)
	}
	c.addTeams()
	c.tightenWindows(0)
	c.addGoals()
	return c.Graph
}

// compiler has the methods that change a graph.
type compiler struct{ *Graph }

func sortedBy[T model.HLZ | model.Team | model.AMR, K ~string](items []T, name func(*T) K) []*T {
	sorted := make([]*T, len(items))
	for i := range items {
		sorted[i] = &items[i]
	}
	slices.SortFunc(sorted, func(a, b *T) int { return cmp.Compare(name(a), name(b)) })
	return sorted
}

// shrink rounds a window inward (rule 3).
func (g *Graph) shrink(w model.Window) (from, until Tick) {
	from, until = g.Up(w.From.Sub(0)), g.Down(w.Until.Sub(0))
	if w.From <= model.OpenStart {
		from = -Never
	}
	if w.Until >= model.OpenEnd {
		until = Never
	}
	return from, until
}

// without closes the time of the event, rounded outward.
func (g *Graph) without(hours Hours, event *model.Event) Hours {
	_, from := g.shrink(model.Window{Until: event.From})
	until, _ := g.shrink(model.Window{From: event.Until})
	if event.From <= model.OpenStart {
		from = -Never
	}
	if event.Until >= model.OpenEnd {
		until = Never
	}
	return hours.Without(from, until)
}

func (c *compiler) addHLZs() {
	for i, source := range sortedBy(c.Day.HLZs, func(h *model.HLZ) model.HLZName { return h.Name }) {
		hlz := HLZ{Name: source.Name, Fuel: source.Fuel, Hours: Hours{Always}, aircraft: source.Aircraft}
		if source.Hours != nil {
			if opens, closes := c.shrink(*source.Hours); opens <= closes {
				hlz.Hours = Hours{{opens, closes}}
			} else {
				hlz.Hours = nil
			}
		}
		for _, event := range c.Day.Events {
			if event.Kind == model.Closed && event.HLZ == hlz.Name {
				hlz.Hours = c.without(hlz.Hours, &event)
			}
		}
		c.sites[hlz.Name] = Site(i)
		c.HLZs = append(c.HLZs, hlz)
	}
}

// With returns a copy of the graph with one more request, the last: what is left to fly of the AMR as given.
// The graph's own jobs and classes keep their numbers, so a timing from the graph can be read in the copy.
// The request counts in no goal, and the copy prices no moves.
func (g *Graph) With(amr *model.AMR) *Graph {
	varied := *g
	c := compiler{&varied}
	c.MovePrice, c.Goals = 0, nil
	c.Jobs, c.Requests = slices.Clone(g.Jobs), slices.Clip(g.Requests)
	c.addRequest(amr)
	for id := range c.Jobs {
		c.Jobs[id].Pin = nil
	}
	c.Classes, c.Teams = nil, slices.Clone(g.Teams)
	for _, class := range g.Classes {
		copied := *class
		copied.Carries, copied.MaxRide = slices.Clip(class.Carries), slices.Clip(class.MaxRide)
		c.offerJobs(&copied)
		c.Classes = append(c.Classes, &copied)
		for _, team := range class.Teams {
			c.Teams[team].Class = &copied
		}
	}
	c.tightenWindows(JobID(len(g.Jobs)))
	return c.Graph
}
