// Package geography reads positions as planners write them, measures between
// them on WGS 84, and works out the flight times that were not typed.
package geography

import (
	"fmt"
	"math"

	"liftplan/model"
)

// The WGS 84 ellipsoid, in metres.
const (
	equatorialRadius = 6378137.0
	flattening       = 1 / 298.257223563
	polarRadius      = equatorialRadius * (1 - flattening)
)

// MetresPerMile is the length of a nautical mile.
const MetresPerMile = 1852

// Line is the shortest way from one position to another.
type Line struct {
	Distance model.NauticalMiles
	// Course is the direction on setting out, in degrees true: at least 0 and under 360.
	Course model.Degrees
}

// Between measures the line from one position to another.
func Between(from, to model.Position) Line { return pointAt(from).lineTo(pointAt(to)) }

// Flight measures the line between two HLZs of the day. It reports false unless both have a position.
func Flight(day *model.Day, from, to model.HLZName) (Line, bool) {
	a, b := day.HLZ(from), day.HLZ(to)
	if a == nil || b == nil || a.Position == nil || b.Position == nil {
		return Line{}, false
	}
	return Between(*a.Position, *b.Position), true
}

// CourseText gives the course as crews write it: "047°T", or "035°M" when the magnetic variation is known. North is 360.
func (l Line) CourseText(variation *model.Degrees) string {
	course, mark := l.Course, "T"
	if variation != nil {
		course, mark = course-*variation, "M"
	}
	whole := int(compass(model.Degrees(math.Round(float64(course)))))
	if whole == 0 {
		whole = 360
	}
	return fmt.Sprintf("%03d°%s", whole, mark)
}

// compass brings an angle to at least 0 and under 360.
func compass(angle model.Degrees) model.Degrees {
	return model.Degrees(math.Mod(math.Mod(float64(angle), 360)+360, 360))
}

func radians(angle model.Degrees) float64 { return float64(angle) * math.Pi / 180 }

func degrees(angle float64) model.Degrees { return model.Degrees(angle * 180 / math.Pi) }

// point is a position made ready for measuring, so that a matrix does this work once for each HLZ.
type point struct {
	// sin and cos are those of the reduced latitude.
	sin, cos  float64
	longitude float64
}

func pointAt(p model.Position) point {
	sin, cos := math.Sincos(math.Atan((1 - flattening) * math.Tan(radians(p.Latitude))))
	return point{sin, cos, radians(p.Longitude)}
}

// lineTo is Vincenty's inverse method (Survey Review 23, 1975), in his notation.
func (p point) lineTo(q point) Line {
	const (
		settled = 1e-12 // radians, which is far less than a millimetre
		// Only points at nearly opposite ends of the earth need more rounds. They are left with a rough answer.
		mostRounds = 50
	)
	apart := math.Remainder(q.longitude-p.longitude, 2*math.Pi)
	var east, north, sigma, sinSigma, cosSigma, cosSqAlpha, cos2SigmaM float64
	for lambda, round := apart, 0; round < mostRounds; round++ {
		sinLambda, cosLambda := math.Sincos(lambda)
		east, north = q.cos*sinLambda, p.cos*q.sin-p.sin*q.cos*cosLambda
		sinSigma, cosSigma = math.Sqrt(east*east+north*north), p.sin*q.sin+p.cos*q.cos*cosLambda
		if sinSigma == 0 {
			return Line{}
		}
		sigma = math.Atan2(sinSigma, cosSigma)
		sinAlpha := p.cos * q.cos * sinLambda / sinSigma
		cosSqAlpha, cos2SigmaM = 1-sinAlpha*sinAlpha, 0
		if cosSqAlpha > 0 { // it is 0 along the equator
			cos2SigmaM = cosSigma - 2*p.sin*q.sin/cosSqAlpha
		}
		c := flattening / 16 * cosSqAlpha * (4 + flattening*(4-3*cosSqAlpha))
		next := apart + (1-c)*flattening*sinAlpha*(sigma+c*sinSigma*(cos2SigmaM+c*cosSigma*(2*cos2SigmaM*cos2SigmaM-1)))
		if math.Abs(next-lambda) < settled {
			break
		}
		lambda = next
	}
	uSq := cosSqAlpha * (equatorialRadius*equatorialRadius/(polarRadius*polarRadius) - 1)
	a := 1 + uSq/16384*(4096+uSq*(-768+uSq*(320-175*uSq)))
	b := uSq / 1024 * (256 + uSq*(-128+uSq*(74-47*uSq)))
	deltaSigma := b * sinSigma * (cos2SigmaM + b/4*(cosSigma*(2*cos2SigmaM*cos2SigmaM-1)-
		b/6*cos2SigmaM*(4*sinSigma*sinSigma-3)*(4*cos2SigmaM*cos2SigmaM-3)))
	return Line{
		Distance: model.NauticalMiles(polarRadius * a * (sigma - deltaSigma) / MetresPerMile),
		Course:   compass(degrees(math.Atan2(east, north))),
	}
}
