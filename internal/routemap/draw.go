package routemap

import (
	"math"
	"strings"
)

const (
	hairline = 0.4
	// trafficShade is light enough for names to be read across an overview's lines.
	trafficShade = pale + 1
)

// PNG draws maps of one width, each below the last, as one picture.
func PNG(maps ...*Map) []byte {
	var size point
	for _, m := range maps {
		size = point{m.size.x, size.y + m.size.y}
	}
	whole := newCanvas(size)
	rest := whole.Pix
	for _, m := range maps {
		part := *whole.Paletted
		part.Pix, part.Rect.Max.Y = rest, min(pixel(m.size.y), len(rest)/whole.Stride)
		m.draw(canvas{&part})
		rest = rest[part.Rect.Max.Y*whole.Stride:]
	}
	return whole.png()
}

func (m *Map) draw(c canvas) {
	c.writeFrom(m.caption, point{m.frame.min.x, stripHeight/2 + 1}, bold)
	for _, line := range m.graticule {
		c.stroke(line.path, hairline, faint)
	}
	f := m.frame
	c.stroke(path{f.min, {f.max.x, f.min.y}, f.max, {f.min.x, f.max.y}, f.min}, 2*hairline, pale)
	for _, t := range m.tracks {
		c.track(t)
	}
	for _, l := range m.labels {
		if l.placed != nil {
			c.label(l)
		}
	}
	for i := range m.marks {
		c.mark(&m.marks[i])
	}
	c.scaleBar(m.scaleBar())
	c.northArrow(m.northBox())
	if m.hasKey {
		c.key(point{f.min.x + 5, f.max.y + stripHeight/2 + 1})
	}
}

func (c canvas) track(t track) {
	const headWidth = 4.5
	if t.numbers == nil {
		c.stroke(t.path, t.width, trafficShade)
		return
	}
	c.stroke(t.path, t.width, darkGrey)
	if t.arrow != nil {
		c.arrowhead(t.arrow[0], t.arrow[1], headWidth, black)
	}
}

func (c canvas) label(l *label) {
	b := l.placed.box
	if leader := l.placed.leader; leader != nil {
		c.leader(leader)
	}
	if l.track != nil {
		c.outline(b, lineHeight/2, 0.5, black)
	}
	lines := strings.Split(l.text, "\n")
	for i, line := range lines {
		size := l.face.size(line)
		centre := b.centre().plus(point{0, (float64(i) - float64(len(lines)-1)/2) * lineHeight})
		if l.mark != nil {
			// Each line of a name keeps as near to its site as the box allows.
			slack := (b.size().x - size.x) / 2
			centre.x = min(max(l.mark.at.x, centre.x-slack), centre.x+slack)
		}
		if l.track == nil {
			c.fill(boxAround(centre, point{size.x + 1, lineHeight - 1}), 2, white)
		}
		c.write(line, centre, l.face, l.ink)
	}
}

// leader is dotted, so that it is not taken for a flight.
func (c canvas) leader(line path) {
	const spacing, radius = 1.8, 0.5
	dots := max(math.Round(line.length()/spacing), 1)
	for dot := 0.0; dot <= dots; dot++ {
		c.fill(boxAround(line.at(dot/dots), point{2 * radius, 2 * radius}), radius, black)
	}
}

// mark draws a square with an F for fuel, and a dot for any other site. The start of a route has a ring about it.
func (c canvas) mark(k *mark) {
	ink, symbol := black, *k
	if k.Role == Unused {
		ink = grey
	}
	if k.Role == Start {
		symbol.Role = Visited
		corner := k.radius()
		if k.Fuel {
			corner = 2
		}
		c.outline(k.box(), corner, 0.9, black)
	}
	if k.Fuel {
		c.fill(symbol.box(), 0.5, ink)
		c.write("F", k.at, bold, white)
	} else {
		c.fill(symbol.box(), symbol.radius(), ink)
	}
}
