package routemap

import (
	"fmt"
	"math"

	"liftplan/internal/geography"
	"liftplan/model"
)

// projection is azimuthal equidistant: distances and courses from the middle of the map are true,
// and over a day's flying all others nearly so. It has no seam at the date line.
type projection struct {
	middle model.Position
	// origin is where the middle lies on the map.
	origin point
	// scale is the points to a nautical mile.
	scale float64
}

func (p projection) at(position model.Position) point {
	line := geography.Between(p.middle, position)
	east, north := math.Sincos(float64(line.Course) * math.Pi / 180)
	return p.origin.plus(point{east, -north}.times(float64(line.Distance) * p.scale))
}

// centredOn has a scale of one point to the mile.
func centredOn(sites []Site) projection {
	first := sites[0].Position
	var degrees []point
	for _, site := range sites {
		degrees = append(degrees, point{math.Remainder(float64(site.Position.Longitude-first.Longitude), 360), float64(site.Position.Latitude)})
	}
	middle := boundsOf(degrees...).centre()
	return projection{middle: model.Position{Latitude: model.Degrees(middle.y), Longitude: first.Longitude + model.Degrees(middle.x)}, scale: 1}
}

func (p projection) extent(sites []Site) box {
	var points []point
	for _, site := range sites {
		points = append(points, p.at(site.Position))
	}
	return boundsOf(points...)
}

// leastMiles keeps the scale finite when all sites are at one place.
const leastMiles = 1

// fit gives the projection in which the sites fill an area.
func fit(sites []Site, area box) projection {
	p := centredOn(sites)
	extent := p.extent(sites)
	p.scale = min(area.size().x/max(extent.size().x, leastMiles), area.size().y/max(extent.size().y, leastMiles))
	p.origin = area.centre().minus(extent.centre().times(p.scale))
	return p
}

// roundMiles is the longest round distance that takes no more than so many points.
func (p projection) roundMiles(points float64) float64 {
	most := points / p.scale
	power := math.Pow10(int(math.Floor(math.Log10(most))))
	for _, factor := range []float64{5, 2} {
		if factor*power <= most {
			return factor * power
		}
	}
	return power
}

// graticuleLine is a parallel or a meridian.
type graticuleLine struct {
	path
	name string
}

// graticule gives the lines of latitude and longitude that cross a frame, each from the west or the north.
// It gives none where they would curve too much to be of use.
func (p projection) graticule(frame box) (lines []graticuleLine) {
	const (
		leastApart  = 90 // points
		mostDegrees = 15
	)
	// Each reach is in degrees from the middle, and a little more than the frame needs.
	latitudeReach := 0.6 * frame.size().y / p.scale / 60
	longitudeReach := 0.7 * frame.size().x / p.scale / 60 / math.Cos(float64(p.middle.Latitude)*math.Pi/180)
	if latitudeReach > mostDegrees || longitudeReach > mostDegrees {
		return nil
	}
	at := func(latitude, longitude float64) point {
		return p.at(model.Position{Latitude: model.Degrees(latitude), Longitude: model.Degrees(longitude)})
	}
	latitude, longitude := float64(p.middle.Latitude), float64(p.middle.Longitude)
	for _, minutes := range roundMinutes(latitude, latitudeReach, leastApart/p.scale) {
		lines = append(lines, graticuleLine{trace(frame, func(share float64) point { return at(minutes/60, longitude+share*longitudeReach) }), angleText(minutes, "NS")})
	}
	for _, minutes := range roundMinutes(longitude, longitudeReach, leastApart/p.scale/math.Cos(latitude*math.Pi/180)) {
		lines = append(lines, graticuleLine{trace(frame, func(share float64) point { return at(latitude-share*latitudeReach, minutes/60) }), angleText(minutes, "EW")})
	}
	return lines
}

// roundMinutes lists the round angles within reach of a middle, in minutes of arc that are at least so far apart.
func roundMinutes(middle, reach, leastApart float64) (angles []float64) {
	for _, step := range []float64{1, 2, 5, 10, 15, 30, 60, 120, 300} {
		if step >= leastApart {
			for angle := math.Ceil(60*(middle-reach)/step) * step; angle <= 60*(middle+reach); angle += step {
				angles = append(angles, angle)
			}
			break
		}
	}
	return angles
}

// trace follows a curve, for shares from -1 to 1, and keeps the part inside the frame. It is nil if the curve misses the frame.
func trace(frame box, curve func(share float64) point) (line path) {
	const pieces = 16
	for i := range pieces {
		if a, b := curve(2*float64(i)/pieces-1), curve(2*float64(i+1)/pieces-1); frame.meets(a, b) {
			if line == nil {
				line = path{frame.nearest(a)}
			}
			line = append(line, frame.nearest(b))
		}
	}
	return line
}

// angleText writes "35°30'N". letters are the positive hemisphere's and the negative one's.
func angleText(minutes float64, letters string) string {
	whole, letter := int(math.Remainder(minutes, 360*60)), letters[0]
	if whole < 0 {
		whole, letter = -whole, letters[1]
	}
	if whole == 0 || whole == 180*60 {
		return fmt.Sprintf("%d°", whole/60)
	}
	if whole%60 == 0 {
		return fmt.Sprintf("%d°%c", whole/60, letter)
	}
	return fmt.Sprintf("%d°%02d'%c", whole/60, whole%60, letter)
}
