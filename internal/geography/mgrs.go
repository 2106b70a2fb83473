package geography

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"liftplan/model"
)

// MGRS letters its latitude bands, and the columns and rows of its 100 km squares, without I and O.
const (
	bandLetters   = "CDEFGHJKLMNPQRSTUVWX"
	columnLetters = "ABCDEFGHJKLMNPQRSTUVWXYZ"
	rowLetters    = "ABCDEFGHJKLMNPQRSTUV"

	columnsPerZone = 8
	squareSide     = 100_000 // metres

	bandHeight   model.Degrees = 8
	southernmost model.Degrees = -80
	northernmost model.Degrees = 84
)

const exampleGrid = "11S NV 6423 4474"

var (
	mgrsPattern = regexp.MustCompile(`^(\d{1,2}) ?([A-Z]) ?([A-Z]) ?([A-Z])[ -]?(\d[\d ,-]*)?$`)
	// shortPattern is a grid as it is said within one area: without its zone, or without its square as well.
	shortPattern = regexp.MustCompile(`^(?:(?:[A-Z] ?){2,3}\d[\d ]*|\d{3,5} ?\d{3,5})$`)
)

// MGRS writes a position to 10 m, as "11S NV 6423 4474". It reports false near the poles, which have another grid.
func MGRS(p model.Position) (string, bool) {
	if !(p.Latitude >= southernmost && p.Latitude <= northernmost) {
		return "", false
	}
	u := toUTM(p)
	band := min(int((p.Latitude-southernmost)/bandHeight), len(bandLetters)-1)
	column, row := math.Floor(u.easting/squareSide), math.Floor(u.northing/squareSide)
	rows := len(rowLetters)
	return fmt.Sprintf("%02d%c %c%c %04d %04d", u.zone, bandLetters[band],
		columnsOf(u.zone)[int(column)-1], rowLetters[((int(row)+firstRow(u.zone))%rows+rows)%rows],
		int(u.easting-column*squareSide)/10, int(u.northing-row*squareSide)/10), true
}

// columnsOf gives the letters of a zone's squares from west to east. They repeat every third zone.
func columnsOf(zone int) string {
	first := (zone - 1) % 3 * columnsPerZone
	return columnLetters[first : first+columnsPerZone]
}

// firstRow is the place in rowLetters of the row just north of the equator: A in odd zones, and F in even ones.
func firstRow(zone int) int { return (1 - zone%2) * strings.IndexByte(rowLetters, 'F') }

// parseMGRS takes the groups of mgrsPattern. A grid stands for the middle of the square that it names.
func parseMGRS(groups []string) (model.Position, error) {
	zone, _ := strconv.Atoi(groups[1])
	band := strings.Index(bandLetters, groups[2])
	switch {
	case zone < 1 || zone > zones:
		return model.Position{}, fmt.Errorf("starts with zone %d, but zones run from 1 to %d", zone, zones)
	case band < 0:
		return model.Position{}, fmt.Errorf("has %s after its zone number, where a letter from C to X belongs, other than I and O", groups[2])
	}
	east, north, err := withinSquare(groups[5])
	if err != nil {
		return model.Position{}, err
	}
	column, row := strings.Index(columnsOf(zone), groups[3]), strings.Index(rowLetters, groups[4])
	if column >= 0 && row >= 0 {
		u := utm{zone, float64(column+1)*squareSide + east, float64(row-firstRow(zone))*squareSide + north}
		if p, ok := inBand(u, band); ok {
			return p, nil
		}
	}
	return model.Position{}, fmt.Errorf("names the square %s%s, which is not in zone %d%s", groups[3], groups[4], zone, groups[2])
}

// withinSquare reads a grid's figures as metres east and north of the corner of its 100 km square.
func withinSquare(text string) (east, north float64, err error) {
	groups := strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	figures := strings.Join(groups, "")
	half := len(figures) / 2
	switch {
	case len(figures)%2 == 1:
		return 0, 0, fmt.Errorf("has an odd number of figures (%d) after its letters, where 6, 8 or 10 belong", len(figures))
	case half < 3 || half > 5:
		return 0, 0, fmt.Errorf("has %d figures after its letters, where 6, 8 or 10 belong", len(figures))
	case len(groups) == 2 && len(groups[0]) != half:
		return 0, 0, errors.New("has an easting and a northing of different lengths")
	}
	step := squareSide / math.Pow10(half)
	easting, _ := strconv.Atoi(figures[:half])
	northing, _ := strconv.Atoi(figures[half:])
	return (float64(easting) + 0.5) * step, (float64(northing) + 0.5) * step, nil
}

// inBand finds which of the places with the same row letter, 2,000 km apart, is in the latitude band.
func inBand(u utm, band int) (model.Position, bool) {
	const (
		cycle = float64(len(rowLetters) * squareSide)
		// A square that straddles two bands is often written with either one's letter.
		straddle model.Degrees = 1
	)
	south := southernmost + model.Degrees(band)*bandHeight
	north := south + bandHeight
	if band == len(bandLetters)-1 {
		north = northernmost
	}
	middle := gridRadius * radians((south+north)/2)
	u.northing += cycle * math.Round((middle-u.northing)/cycle)
	p := u.position()
	return p, p.Latitude >= south-straddle && p.Latitude <= north+straddle
}
