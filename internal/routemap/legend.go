package routemap

import "strconv"

// space parts the pieces of the scale bar and of the key.
const space = 4

// scaleBar stands in the frame's bottom left corner.
type scaleBar struct {
	box
	length float64
	text   string
}

func (m *Map) scaleBar() scaleBar {
	miles := m.projection.roundMiles(m.size.x / 3.5)
	bar := scaleBar{length: miles * m.projection.scale, text: strconv.FormatFloat(miles, 'g', 6, 64) + " NM"}
	bar.min = point{m.frame.min.x, m.frame.max.y - stripHeight}
	bar.max = point{bar.min.x + bar.length + regular.width(bar.text) + 3*space, m.frame.max.y}
	return bar
}

func (c canvas) scaleBar(bar scaleBar) {
	tick := point{0, 2.5}
	start := point{bar.min.x + space, bar.centre().y}
	end := start.plus(point{bar.length, 0})
	c.stroke(path{start.minus(tick), start.plus(tick), end.plus(tick), end.minus(tick)}, 0.9, black)
	c.writeFrom(bar.text, end.plus(point{space, 0}), regular)
}

// northBox is the frame's bottom right corner.
func (m *Map) northBox() box { return box{m.frame.max.minus(point{18, stripHeight}), m.frame.max} }

func (c canvas) northArrow(b box) {
	middle := b.centre().plus(point{space, 0})
	c.stroke(path{middle.plus(point{0, 4}), middle}, 0.9, black)
	c.arrowhead(middle.plus(point{0, 0.5}), middle.minus(point{0, arrowLength}), 5, black)
	c.write("N", b.centre().minus(point{space, 0}), bold, black)
}

// key explains the symbols, in a line from a point on.
func (c canvas) key(at point) {
	for _, site := range []Site{{Name: "Fuel", Fuel: true, Role: Visited}, {Name: "No fuel", Role: Visited}, {Name: "Start of a route", Role: Start}, {Name: "Not used", Role: Unused}} {
		k := mark{site, at}
		c.mark(&k)
		at = c.writeFrom(site.Name, at.plus(point{k.radius() + space, 0}), regular).plus(point{4 * space, 0})
	}
	end := at.plus(point{3 * space, 0})
	c.stroke(path{at.minus(point{space, 0}), end}, 1.5, trafficShade)
	c.writeFrom("Flown: thicker is more often", end.plus(point{space, 0}), regular)
}
