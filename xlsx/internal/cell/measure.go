package cell

import (
	"math"
	"regexp"
	"strings"
	"time"

	"liftplan/model"
)

// knotsPer gives each unit of speed in knots.
var knotsPer = map[Unit]float64{Knot: 1, KilometresPerHour: 1 / 1.852, MilesPerHour: 1.609344 / 1.852}

// Knots reads a speed, which is in the heading's unit unless it names its own.
func (c Cell) Knots(heading Unit) (model.Knots, error) {
	const want = "a speed in knots"
	figure, unit, err := c.measure(want, heading)
	switch {
	case err != nil:
		return 0, err
	case knotsPer[unit] == 0:
		return 0, c.isNot(want)
	}
	return model.Knots(figure * knotsPer[unit]), nil
}

// Seconds reads a short length of time, which is in the heading's unit unless it names its own.
func (c Cell) Seconds(heading Unit) (time.Duration, error) {
	const want, longest = "a number of seconds", 1000 * time.Hour
	if c.Format.Time && c.Number < 1 && c.Kind == Number {
		return 0, Refuse("%s could be hours and minutes, or minutes and seconds. Format the cell as General and type the seconds.", c.Quoted())
	}
	figure, unit, err := c.measure(want, heading)
	each := map[Unit]time.Duration{Second: time.Second, Minute: time.Minute, Hour: time.Hour}[unit]
	switch {
	case err != nil:
		return 0, err
	case each == 0:
		return 0, c.isNot(want)
	}
	return time.Duration(min(figure*float64(each), float64(longest))), nil
}

// measure reads a figure that is not below zero, and its unit: the one beside it, or else the heading's.
func (c Cell) measure(want string, heading Unit) (figure float64, unit Unit, err error) {
	figure, suffix, err := c.figure(want)
	switch {
	case err != nil:
		return 0, "", err
	case figure < 0:
		return 0, "", c.negative()
	case suffix != "":
		return figure, UnitOf(suffix), nil
	case c.label() != "":
		return figure, UnitOf(c.label()), nil
	}
	return figure, heading, nil
}

var variation = regexp.MustCompile(`^(e|w|east|west)? ?([-+]?)(\d{1,3}(?:[.,]\d+)?) ?(?:°|º|deg|degrees?)? ?(?:([0-5]?\d) ?')? ?(e|w|east|west)?$`)

// Variation reads a magnetic variation such as 8E, 4.5 W or -4.5. East is positive.
func (c Cell) Variation() (model.Degrees, error) {
	if err := c.Err(); err != nil {
		return 0, err
	}
	m := variation.FindStringSubmatch(plain(c.String() + c.label()))
	// A sign beside a letter, as in -4W, could cancel it or repeat it.
	if m == nil || m[1] != "" && m[5] != "" || m[2] == "-" && m[1]+m[5] != "" {
		return 0, Refuse("%s is not a magnetic variation. Type the degrees and E or W, like 8E or 4.5W.", c.Quoted())
	}
	degrees, err := OfText(m[3]).Amount()
	if degrees += float64(atoi(m[4])) / 60; degrees != 0 && (m[2] == "-" || strings.HasPrefix(m[1]+m[5], "w")) {
		degrees = math.Copysign(degrees, -1)
	}
	return model.Degrees(degrees), err
}

// Days reads a number of days, such as 7 or "7 days". No is 0.
func (c Cell) Days() (int, error) {
	if mark, _ := c.Mark(); mark == No {
		return 0, nil
	}
	if figure, _, found := strings.Cut(plain(c.Text), "day"); found {
		if days, err := OfText(figure).Count(); err == nil {
			return days, nil
		}
	}
	return c.Count()
}
