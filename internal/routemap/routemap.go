// Package routemap lays out and draws maps of HLZs and flights, in grey, with no map tiles.
// All sizes are in typographic points.
package routemap

import (
	"slices"

	"liftplan/model"
)

// Site is an HLZ on a map.
type Site struct {
	Name     string
	Position model.Position
	Fuel     bool
	Role     Role
}

// Role says how much a site stands out.
type Role int

// The roles, from the most prominent. When not every name fits, the last give way.
const (
	Start Role = iota
	Visited
	Unused
)

// Flight goes from one site to another. Both are places in the list of sites.
type Flight struct {
	From, To int
	// Number is its place in the team's day.
	Number int
}

// Map is laid out, and ready to be drawn.
type Map struct {
	size    point
	caption string
	// frame is the part that shows the ground, below the caption.
	frame      box
	projection projection
	graticule  []graticuleLine
	marks      []mark
	tracks     []track
	labels     []*label
	// hasKey is set if the symbols are explained below the frame.
	hasKey bool
}

// mark is a site's symbol.
type mark struct {
	Site
	at point
}

// track is the line of all flights between two sites.
type track struct {
	path
	// bounds saves looking at each piece of the path.
	bounds  box
	width   float64
	numbers []int
	// arrow runs from the base of the arrowhead to its tip. It is nil where there is none.
	arrow path
}

// stripHeight is the height of the caption, of the key, and of the strip that holds the scale bar.
const stripHeight = 14

// newMap places the sites, with a margin for the names of those at the edge.
func newMap(caption string, sites []Site, size point, hasKey bool) *Map {
	m := &Map{size: size, caption: bold.shortened(caption, size.x-2), frame: box{point{1, stripHeight}, size.minus(point{1, 1})}, hasKey: hasKey}
	if hasKey {
		m.frame.max.y -= stripHeight
	}
	margin := point{12 + size.x/20, 10 + size.y/40}
	m.projection = fit(sites, box{m.frame.min.plus(margin), m.frame.max.minus(margin).minus(point{0, stripHeight * 0.6})})
	for _, site := range sites {
		m.marks = append(m.marks, mark{site, m.projection.at(site.Position)})
	}
	return m
}

// Overview shows every site, and a line between those that have flights: the more, the thicker. It needs at least one site.
func Overview(caption string, sites []Site, flights []Flight, width, height float64) *Map {
	m := newMap(caption, sites, point{width, height}, true)
	m.spreadMarks(2)
	m.graticule = slices.DeleteFunc(m.projection.graticule(m.frame), func(line graticuleLine) bool { return line.path == nil })
	m.addTraffic(flights)
	m.placeLabels(slices.Concat(m.siteLabels(), m.graticuleLabels()))
	return m
}

// Route shows one team's flights as numbered arrows. It needs at least one site.
func Route(caption string, sites []Site, flights []Flight, width, height float64) *Map {
	m := newMap(caption, sites, point{width, height}, false)
	m.spreadMarks(arrowLength + 3)
	m.addArrows(flights)
	m.placeLabels(slices.Concat(m.numberLabels(), m.siteLabels()))
	return m
}

// Aspect is how many times further the sites spread from west to east than from north to south.
func Aspect(sites []Site) float64 {
	size := centredOn(sites).extent(sites).size()
	return size.x / max(size.y, leastMiles)
}

// Omitted lists the names of sites, and the numbers of flights, for which the map has no room.
func (m *Map) Omitted() (names []string, numbers []int) {
	for _, l := range m.labels {
		switch {
		case l.placed != nil:
		case l.mark != nil:
			names = append(names, l.mark.Name)
		case l.track != nil:
			numbers = append(numbers, l.track.numbers...)
		}
	}
	slices.Sort(numbers)
	return names, numbers
}

func (k *mark) radius() float64 {
	const ring = 2.25
	radius := 3.0
	switch {
	case k.Fuel:
		radius = 4.5
	case k.Role == Unused:
		radius = 2
	}
	if k.Role == Start {
		radius += ring
	}
	return radius
}

func (k *mark) box() box { return box{k.at, k.at}.grown(k.radius()) }

// manySites is the number beyond which a map is too full for symbols and names to move out of each other's way.
const manySites = 100

// spreadMarks moves symbols that are closer than the clearance just that far apart.
func (m *Map) spreadMarks(clearance float64) {
	const rounds = 12
	ground := box{m.frame.min, m.frame.max.minus(point{0, stripHeight})}.grown(-1)
	for round := 0; round < rounds && len(m.marks) <= manySites; round++ {
		for i := range m.marks {
			for j := range i {
				a, b := &m.marks[i], &m.marks[j]
				if lack := a.radius() + b.radius() + clearance - a.at.distance(b.at); lack > 0 {
					push := a.at.minus(b.at).unit().times(lack / 2)
					a.at, b.at = ground.grown(-a.radius()).nearest(a.at.plus(push)), ground.grown(-b.radius()).nearest(b.at.minus(push))
				}
			}
		}
	}
}
