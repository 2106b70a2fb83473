package routemap

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
)

// pixelsPerPoint gives 216 dots to the inch: sharp on paper, and still quick to draw.
const pixelsPerPoint = 3

// shade runs from white to black, and is an index into the palette.
type shade uint8

// A short palette of greys compresses far better than 256 of them. With more than 16, the PNG has 8 bits to a pixel.
const (
	white    shade = 0
	faint    shade = 2
	pale     shade = 5
	grey     shade = 9
	darkGrey shade = 11
	black    shade = 16
)

// canvas draws shapes with smooth edges. Each shape is given by the distance to its edge, so that a
// long slanting line costs only the pixels near it; a general rasteriser would visit its whole bounding box.
type canvas struct{ *image.Paletted }

func newCanvas(size point) canvas {
	palette := make(color.Palette, black+1)
	for i := range palette {
		palette[i] = color.Gray{Y: uint8(255 - 255*i/int(black))}
	}
	return canvas{image.NewPaletted(image.Rect(0, 0, pixel(size.x), pixel(size.y)), palette)}
}

func pixel(points float64) int { return int(math.Round(points * pixelsPerPoint)) }

func (c canvas) png() []byte {
	var file bytes.Buffer
	// A picture that has a size always encodes, and a buffer takes every write.
	_ = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, c.Paletted)
	return file.Bytes()
}

// each calls paint for the pixels in and about a box that a shape covers. outside is negative within the shape.
func (c canvas) each(bounds box, outside func(point) float64, paint func(old *uint8, cover float64)) {
	area := image.Rect(pixel(bounds.min.x)-1, pixel(bounds.min.y)-1, pixel(bounds.max.x)+1, pixel(bounds.max.y)+1).Intersect(c.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			centre := point{float64(x) + 0.5, float64(y) + 0.5}.times(1.0 / pixelsPerPoint)
			if cover := 0.5 - outside(centre)*pixelsPerPoint; cover > 0 {
				paint(&c.Pix[y*c.Stride+x], min(cover, 1))
			}
		}
	}
}

func (s shade) over(old *uint8, cover float64) {
	*old = uint8(float64(*old) + (float64(s)-float64(*old))*cover + 0.5)
}

// darken never lightens a pixel, so that the pieces of a line join without seams.
func (s shade) darken(old *uint8, cover float64) { *old = max(*old, uint8(float64(s)*cover+0.5)) }

func (c canvas) stroke(line path, width float64, ink shade) {
	const pieceLength = 4
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		pieces := math.Ceil(from.distance(to) / pieceLength)
		if from.x == to.x || from.y == to.y {
			pieces = 1
		}
		for piece := 0.0; piece < pieces; piece++ {
			a, b := from.towards(to, piece/pieces), from.towards(to, (piece+1)/pieces)
			c.each(boundsOf(a, b).grown(width/2), func(p point) float64 { return p.distanceToSegment(a, b) - width/2 }, ink.darken)
		}
	}
}

// fill paints a box with rounded corners. A square with half its side for a radius is a disc.
func (c canvas) fill(b box, radius float64, ink shade) {
	core := b.grown(-radius)
	c.each(b, func(p point) float64 {
		if beyond := p.distance(core.nearest(p)); beyond > 0 {
			return beyond - radius
		}
		return max(core.min.x-p.x, p.x-core.max.x, core.min.y-p.y, p.y-core.max.y) - radius
	}, ink.over)
}

// outline paints a white box with a line around it.
func (c canvas) outline(b box, radius, width float64, ink shade) {
	c.fill(b, radius, ink)
	c.fill(b.grown(-width), max(radius-width, 0), white)
}

// arrowhead paints a triangle from the middle of its base to its tip.
func (c canvas) arrowhead(base, tip point, width float64, ink shade) {
	side := tip.minus(base).unit().right().times(width / 2)
	corners := [...]point{tip, base.plus(side), base.minus(side)}
	c.each(boundsOf(corners[:]...), func(p point) float64 {
		outside := math.Inf(-1)
		for i, corner := range corners {
			outside = max(outside, -p.minus(corner).dot(corners[(i+1)%len(corners)].minus(corner).unit().right()))
		}
		return outside
	}, ink.over)
}
