package geography

import (
	"math"
	"math/cmplx"

	"liftplan/model"
)

// utm is a place in a zone of the Universal Transverse Mercator grid, in metres.
// The northing counts from the equator, so it is negative in the south.
type utm struct {
	zone              int
	easting, northing float64
}

const (
	zones        = 60
	falseEasting = 500_000
	centralScale = 0.9996
	// n is the ellipsoid's third flattening, in whose powers Krüger's series are written.
	n = flattening / (2 - flattening)
	// gridRadius is the metres on the grid for each radian along a zone's central meridian.
	gridRadius = centralScale * equatorialRadius / (1 + n) * (1 + n*n/4 + n*n*n*n/64)
)

// Krüger's series, to the third power of n, are good to a millimetre within a zone.
var (
	toGrid        = [3]float64{n/2 - 2*n*n/3 + 5*n*n*n/16, 13*n*n/48 - 3*n*n*n/5, 61 * n * n * n / 240}
	fromGrid      = [3]float64{n/2 - 2*n*n/3 + 37*n*n*n/96, n*n/48 + n*n*n/15, 17 * n * n * n / 480}
	fromConformal = [3]float64{2*n - 2*n*n/3 - 2*n*n*n, 7*n*n/3 - 8*n*n*n/5, 56 * n * n * n / 15}
)

func series(terms [3]float64, angle complex128) (sum complex128) {
	for i, term := range terms {
		sum += complex(term, 0) * cmplx.Sin(complex(float64(2*(i+1)), 0)*angle)
	}
	return sum
}

func centralMeridian(zone int) model.Degrees { return model.Degrees(6*zone - 183) }

// zoneOf allows for the wider zones of south-west Norway and Svalbard.
func zoneOf(p model.Position) int {
	latitude, longitude := p.Latitude, compass(p.Longitude+180)-180
	switch {
	case latitude >= 56 && latitude < 64 && longitude >= 3 && longitude < 6:
		return 32
	case latitude >= 72 && longitude >= 0 && longitude < 42:
		return 31 + 2*int((longitude+3)/12)
	}
	return int((longitude+180)/6) + 1
}

func toUTM(p model.Position) utm {
	zone := zoneOf(p)
	eccentricity := math.Sqrt(flattening * (2 - flattening))
	sin := math.Sin(radians(p.Latitude))
	tanConformal := math.Sinh(math.Atanh(sin) - eccentricity*math.Atanh(eccentricity*sin))
	sinEast, cosEast := math.Sincos(radians(p.Longitude - centralMeridian(zone)))
	onSphere := complex(math.Atan2(tanConformal, cosEast), math.Atanh(sinEast/math.Hypot(1, tanConformal)))
	onGrid := onSphere + series(toGrid, onSphere)
	return utm{zone, falseEasting + gridRadius*imag(onGrid), gridRadius * real(onGrid)}
}

func (u utm) position() model.Position {
	onGrid := complex(u.northing/gridRadius, (u.easting-falseEasting)/gridRadius)
	onSphere := onGrid - series(fromGrid, onGrid)
	north, east := real(onSphere), imag(onSphere)
	conformal := math.Asin(math.Sin(north) / math.Cosh(east))
	longitude := centralMeridian(u.zone) + degrees(math.Atan2(math.Sinh(east), math.Cos(north)))
	return model.Position{
		Latitude:  degrees(conformal + real(series(fromConformal, complex(conformal, 0)))),
		Longitude: compass(longitude+180) - 180,
	}
}
