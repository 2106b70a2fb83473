package cell

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"liftplan/model"
)

// largest is the largest figure that is read. It only prevents overflow: model.Validate has the real limits.
const largest = 1e12

// Unit is a unit that a cell or a heading names. The zero Unit is none.
type Unit string

// The units that a heading may name.
const (
	Minute            Unit = "minutes"
	Hour              Unit = "hours"
	Pound             Unit = "pounds"
	Kilogram          Unit = "kilograms"
	Zulu              Unit = "Zulu"
	Local             Unit = "local"
	Second            Unit = "seconds"
	Knot              Unit = "knots"
	KilometresPerHour Unit = "km/h"
	MilesPerHour      Unit = "mph"
)

// UnitOf recognises a unit in its usual spellings.
func UnitOf(word string) Unit {
	switch strings.TrimSuffix(plain(word), ".") {
	case "m", "mn", "min", "mins", "minute", "minutes", "'", "分":
		return Minute
	case "h", "hr", "hrs", "hour", "hours", "std", "時間":
		return Hour
	case "lb", "lbs", "pound", "pounds", "#":
		return Pound
	case "kg", "kgs", "kilo", "kilos", "kilogram", "kilograms":
		return Kilogram
	case "z", "zulu", "utc", "gmt":
		return Zulu
	case "l", "j", "lcl", "local", "lt":
		return Local
	case "sec", "secs", "second", "seconds", "s":
		return Second
	case "kt", "kts", "kn", "knot", "knots", "kias", "ktas":
		return Knot
	case "km/h", "kmh", "kph":
		return KilometresPerHour
	case "mph":
		return MilesPerHour
	}
	return ""
}

var (
	figureAndUnit = regexp.MustCompile(`^[$€£]? ?([-+]?[.,]?\d(?:[\d.,' ]*\d)?)\.? ?(\D*)$`)
	commaGroups   = regexp.MustCompile(`^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$`)
	spaceGroups   = regexp.MustCompile(`^[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?$`)
	pointGroups   = regexp.MustCompile(`^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$`)
	decimal       = regexp.MustCompile(`^\d*[.,]?\d+$`)
)

// figure reads a number, and whatever was typed after it. want says what the cell should have held.
func (c Cell) figure(want string) (figure float64, suffix string, err error) {
	switch {
	case c.Kind == Number && c.Format.Date && c.isSerial():
		return 0, "", Refuse("the cell holds the date %s, not %s. Format the cell as General and type the number again.", c, want)
	case c.Kind == Number:
		if figure = c.Number; c.Format.Scaled && c.Format.Label != "" && want != aNumber {
			return 0, "", Refuse("the cell holds %s, but its format shows thousands, as %s. Format the cell as General and type %s.", c, Quote(c.Format.Label), want)
		}
	case c.Kind == Text:
		match := figureAndUnit.FindStringSubmatch(plain(c.Text))
		if match == nil {
			return 0, "", c.isNot(want)
		}
		if figure, err = c.digits(match[1], want); err != nil {
			return 0, "", err
		}
		suffix = match[2]
	default:
		return 0, "", c.isNot(want)
	}
	if !(math.Abs(figure) <= largest) {
		return 0, "", Refuse("%s is far too large. Check the figure.", c.Quoted())
	}
	return figure, suffix, nil
}

// label is the unit that the cell's format shows. A date's or a time's format has none.
func (c Cell) label() string {
	if c.Kind == Number && (c.Format.Date || c.Format.Time) {
		return ""
	}
	return c.Format.Label
}

func (c Cell) wrongLabel(want string) error {
	return Refuse("the cell's format shows %s as %s, which is not %s. Format the cell as General and type the right figure.", c, Quote(c.String()+" "+c.label()), want)
}

func (c Cell) isNot(want string) error {
	if err := c.Err(); err != nil {
		return err
	}
	if c.label() != "" && isWhole(c.Number) {
		return c.wrongLabel(want)
	}
	return Refuse("%s is not %s. Type only the figure.", c.Quoted(), want)
}

// digits reads a figure with any thousands separators and decimal mark.
func (c Cell) digits(signed, want string) (float64, error) {
	text := strings.TrimLeft(signed, "+-")
	switch {
	case commaGroups.MatchString(text):
		text = strings.ReplaceAll(text, ",", "")
	case spaceGroups.MatchString(text):
		text = strings.NewReplacer(" ", "", "'", "").Replace(text)
	case pointGroups.MatchString(text):
		if strings.Count(text, ".") == 1 && !strings.Contains(text, ",") {
			return 0, Refuse("in %s the point could mark thousands or decimals. Type %s, or for decimals format the cell as a number and type it again.", c.Quoted(), strings.ReplaceAll(text, ".", ""))
		}
		text = strings.ReplaceAll(text, ".", "")
	case !decimal.MatchString(text):
		return 0, c.isNot(want)
	}
	figure, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", "."), 64)
	if err != nil {
		return 0, c.isNot(want)
	}
	if signed[0] == '-' {
		figure = -figure
	}
	return figure, nil
}

var (
	countWords  = []string{"", "x", "pax", "px", "p", "passenger", "passengers", "people", "person", "persons", "pers", "personnel", "soldiers", "troops", "seat", "seats", "ea", "st", "nd", "rd", "th"}
	amountWords = []string{"", "pt", "pts", "point", "points", "$", "€", "£", "usd", "eur", "/h", "/hr", "/hour", "per hour", "per hr"}
	labelled    = regexp.MustCompile(`^(?:(?:leg|tier|priority|pri|prio|p|version|ver|v|no|x)\.? ?)?#? ?(\d+)(?: of \d+)?$`)
)

const aNumber = "a number"

// Amount reads a value or a cost.
func (c Cell) Amount() (float64, error) {
	const want = aNumber
	figure, suffix, err := c.figure(want)
	if err == nil && !slices.Contains(amountWords, strings.TrimSuffix(suffix, ".")) {
		return 0, c.isNot(want)
	}
	return figure, err
}

// Count reads a whole number of people or seats.
func (c Cell) Count() (int, error) {
	const want = "a whole number"
	figure, suffix, err := c.figure(want)
	switch {
	case err != nil:
		return 0, err
	case slices.Contains([]Unit{Pound, Kilogram, Minute, Hour}, UnitOf(c.label())):
		return 0, c.wrongLabel(want)
	case !slices.Contains(countWords, strings.TrimSuffix(suffix, ".")) || !isWhole(figure):
		return 0, c.isNot(want)
	case figure < 0:
		return 0, c.negative()
	case figure > math.MaxInt32:
		return 0, Refuse("%s is far too large. Check the figure.", c.Quoted())
	}
	return int(math.Round(figure)), nil
}

// Ordinal reads the number of a leg, priority, tier or version, which may carry its label: "P1", "leg 1 of 2".
func (c Cell) Ordinal() (int, error) {
	if c.Kind == Text {
		if match := labelled.FindStringSubmatch(plain(c.Text)); match != nil {
			return OfText(match[1]).Count()
		}
	}
	return c.Count()
}

func (c Cell) negative() error { return Refuse("%s is below zero. Check the figure.", c.Quoted()) }

// noise is the most by which a spreadsheet's arithmetic misses a whole number.
const noise = 1e-6

func isWhole(figure float64) bool { return math.Abs(figure-math.Round(figure)) < noise }

// Rounding says which way a figure goes that is not whole.
type Rounding bool

// So that a plan can always be flown, times and weights round up, and limits round down.
const (
	Up   Rounding = true
	Down Rounding = false
)

func (r Rounding) whole(figure float64) int {
	figure = min(figure, math.MaxInt32)
	if r == Up {
		return int(math.Ceil(figure - noise))
	}
	return int(math.Floor(figure + noise))
}

// Pounds reads a weight, which is in the heading's unit unless it names its own.
func (c Cell) Pounds(heading Unit, rounding Rounding) (model.Pounds, error) {
	const want, poundsPerKilogram = "a weight in pounds", 2.20462262185
	figure, unit, err := c.measure(want, heading)
	switch {
	case err != nil:
		return 0, err
	case unit == Kilogram:
		figure *= poundsPerKilogram
	case unit != Pound:
		return 0, c.isNot(want)
	}
	return model.Pounds(rounding.whole(figure)), nil
}
