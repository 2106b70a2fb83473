package routemap

import "math"

// point is a place on the map, in typographic points right and down from its top left corner.
type point struct{ x, y float64 }

func (p point) plus(q point) point         { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point        { return point{p.x - q.x, p.y - q.y} }
func (p point) times(factor float64) point { return point{p.x * factor, p.y * factor} }
func (p point) dot(q point) float64        { return p.x*q.x + p.y*q.y }
func (p point) length() float64            { return math.Sqrt(p.dot(p)) }
func (p point) distance(q point) float64   { return p.minus(q).length() }

// right is the direction a quarter turn clockwise.
func (p point) right() point { return point{-p.y, p.x} }

// unit has length 1. A point with no direction gets east.
func (p point) unit() point {
	if length := p.length(); length > 0 {
		return p.times(1 / length)
	}
	return point{1, 0}
}

func (p point) towards(q point, share float64) point { return p.plus(q.minus(p).times(share)) }

func (p point) distanceToSegment(a, b point) float64 {
	along := b.minus(a)
	if along == (point{}) {
		return p.distance(a)
	}
	return p.distance(a.towards(b, min(max(p.minus(a).dot(along)/along.dot(along), 0), 1)))
}

// box is an upright rectangle.
type box struct{ min, max point }

func boxAround(centre, size point) box {
	return box{centre.minus(size.times(0.5)), centre.plus(size.times(0.5))}
}

func boundsOf(points ...point) box {
	b := box{points[0], points[0]}
	for _, p := range points {
		b = box{point{min(b.min.x, p.x), min(b.min.y, p.y)}, point{max(b.max.x, p.x), max(b.max.y, p.y)}}
	}
	return b
}

func (b box) size() point   { return b.max.minus(b.min) }
func (b box) centre() point { return b.min.towards(b.max, 0.5) }

func (b box) grown(by float64) box { return box{b.min.minus(point{by, by}), b.max.plus(point{by, by})} }

func (b box) overlaps(c box) bool {
	return b.min.x < c.max.x && c.min.x < b.max.x && b.min.y < c.max.y && c.min.y < b.max.y
}

func (b box) contains(c box) bool {
	return b.min.x <= c.min.x && c.max.x <= b.max.x && b.min.y <= c.min.y && c.max.y <= b.max.y
}

// nearest is the point of the box that is nearest to p.
func (b box) nearest(p point) point {
	return point{min(max(p.x, b.min.x), b.max.x), min(max(p.y, b.min.y), b.max.y)}
}

// meets reports whether the segment from p to q passes through the box.
func (b box) meets(p, q point) bool {
	if max(p.x, q.x) < b.min.x || min(p.x, q.x) > b.max.x || max(p.y, q.y) < b.min.y || min(p.y, q.y) > b.max.y {
		return false
	}
	across, half := q.minus(p).right(), b.size().times(0.5)
	return math.Abs(b.centre().minus(p).dot(across)) <= half.x*math.Abs(across.x)+half.y*math.Abs(across.y)
}

// path is a line through its points, which are about evenly spaced.
type path []point

// arc bows to the right of the way from a to b, by so many points at its middle.
func arc(a, b point, bow float64) path {
	if bow == 0 {
		return path{a, b}
	}
	const pieces = 12 // enough to look smooth at the bows that we use
	side := b.minus(a).unit().right()
	curve := make(path, pieces+1)
	for i := range curve {
		share := float64(i) / pieces
		curve[i] = a.towards(b, share).plus(side.times(4 * bow * share * (1 - share)))
	}
	return curve
}

// at is the point that lies a share of the way along.
func (l path) at(share float64) point {
	along := min(max(share, 0), 1) * float64(len(l)-1)
	piece := min(int(along), len(l)-2)
	return l[piece].towards(l[piece+1], along-float64(piece))
}

func (l path) length() (sum float64) {
	for i := 1; i < len(l); i++ {
		sum += l[i].distance(l[i-1])
	}
	return sum
}

func (l path) distance(p point) float64 {
	least := math.Inf(1)
	for i := 1; i < len(l); i++ {
		least = min(least, p.distanceToSegment(l[i-1], l[i]))
	}
	return least
}

func (l path) meets(b box) bool {
	for i := 1; i < len(l); i++ {
		if b.meets(l[i-1], l[i]) {
			return true
		}
	}
	return false
}

// crosses reports whether the path goes from one side of a straight line to the other, between that line's ends.
func (l path) crosses(straight path) bool {
	parts := func(a, b, p, q point) bool {
		across := b.minus(a).right()
		return across.dot(p.minus(a))*across.dot(q.minus(a)) < 0
	}
	for i := 1; i < len(l); i++ {
		if parts(straight[0], straight[1], l[i-1], l[i]) && parts(l[i-1], l[i], straight[0], straight[1]) {
			return true
		}
	}
	return false
}
