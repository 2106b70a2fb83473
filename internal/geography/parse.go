package geography

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"liftplan/model"
)

var (
	errNoPosition = errors.New("is not a position")
	errNoZone     = errors.New("lacks its zone, such as the 11S of " + exampleGrid)
)

// Examples shows a planner how to write a position.
const Examples = exampleGrid + " or 35.6444, -116.2905"

// Parse reads MGRS of 6, 8 or 10 figures, or a latitude and a longitude: in decimal degrees,
// in degrees and minutes, or in degrees, minutes and seconds.
// An error completes a sentence that starts with the text: "lacks its zone, such as …".
func Parse(text string) (model.Position, error) {
	text = strings.TrimLeft(strings.TrimPrefix(tidy(text), "MGRS"), ": ")
	if groups := mgrsPattern.FindStringSubmatch(text); groups != nil {
		return parseMGRS(groups)
	}
	if shortPattern.MatchString(text) {
		return model.Position{}, errNoZone
	}
	first, second, ok := splitPair(withDecimalPoints(labelledPair.ReplaceAllString(text, "$1 ; $2")))
	if !ok {
		return model.Position{}, errNoPosition
	}
	if strings.ContainsAny(first, longitude.letters) && strings.ContainsAny(second, latitude.letters) {
		first, second = second, first
	}
	north, err := latitude.parse(first)
	if err != nil {
		return model.Position{}, err
	}
	east, err := longitude.parse(second)
	return model.Position{Latitude: north, Longitude: east}, err
}

// ParseLatitude reads a latitude by itself, in any form that Parse takes.
func ParseLatitude(text string) (model.Degrees, error) {
	return latitude.parse(withDecimalPoint(tidy(text)))
}

// ParseLongitude reads a longitude by itself, in any form that Parse takes.
func ParseLongitude(text string) (model.Degrees, error) {
	return longitude.parse(withDecimalPoint(tidy(text)))
}

// signs gives one spelling to each sign that keyboards and word processors have several of.
var signs = strings.NewReplacer(
	"−", "-", "–", "-", "—", "-", "º", "°", "˚", "°", "*", "°",
	"′", "'", "’", "'", "‘", "'", "´", "'", "″", `"`, "”", `"`, "“", `"`,
	"(", " ", ")", " ", "\u200b", "", "\u200e", "", "\u200f", "", "\ufeff", "",
)

func tidy(text string) string {
	return strings.Join(strings.Fields(signs.Replace(strings.ToUpper(width.Fold.String(text)))), " ")
}

var (
	labelledPair = regexp.MustCompile(`^LAT(?:ITUDE)?[:= ]*(.+?)[ ,;/]*(?:LONGITUDE|LONG?|LNG)[:= ]*(.+)$`)
	innerComma   = regexp.MustCompile(`(\d),(\d)`)
	// A pair is told apart by hemisphere letters that lead, by ones that trail, or by a mark between its halves.
	pairPatterns = []*regexp.Regexp{
		regexp.MustCompile(`^([NSEW][^A-Z]+?)[ ,;/]*([NSEW][^A-Z]+)$`),
		regexp.MustCompile(`^([^A-Z]+[NSEW])[ ,;/]*([^A-Z]+[NSEW])$`),
		regexp.MustCompile(`^([^,;/]+)[,;/]([^,;/]+)$`),
	}
	anglePattern = regexp.MustCompile(`^([NSEW]?) ?([+-]?) ?(\d+(?:\.\d+)?)(?:[ °:-]+(\d+(?:\.\d+)?)(?:[ ':-]+(\d+(?:\.\d+)?))?)?[ °'"]*([NSEW]?)$`)
)

func withDecimalPoint(angle string) string { return innerComma.ReplaceAllString(angle, "$1.$2") }

// withDecimalPoints reads "48,85; 2,35" as Europe means it. A lone comma stands between the halves.
func withDecimalPoints(pair string) string {
	if strings.Contains(pair, ".") || len(innerComma.FindAllString(pair, -1)) != 2 {
		return pair
	}
	return withDecimalPoint(pair)
}

func splitPair(text string) (first, second string, ok bool) {
	for _, pattern := range pairPatterns {
		if groups := pattern.FindStringSubmatch(text); groups != nil {
			first, second = groups[1], groups[2]
			break
		}
	}
	if fields := strings.Fields(text); first == "" && len(fields)%2 == 0 {
		first, second = strings.Join(fields[:len(fields)/2], " "), strings.Join(fields[len(fields)/2:], " ")
	}
	// Whole numbers with no sign of being angles, such as "12, 34", could be anything.
	return strings.TrimSpace(first), strings.TrimSpace(second), first != "" && strings.ContainsAny(text, `.°':NSEW`)
}

// axis is what tells a latitude from a longitude.
type axis struct {
	name string
	// letters are the positive hemisphere's and the negative one's.
	letters string
	limit   float64
	// figures is how many the degrees have when minutes follow without a space.
	figures int
}

var (
	latitude  = axis{"latitude", "NS", 90, 2}
	longitude = axis{"longitude", "EW", 180, 3}
)

func (a axis) parse(text string) (model.Degrees, error) {
	groups := anglePattern.FindStringSubmatch(text)
	if groups == nil || groups[1] != "" && groups[6] != "" {
		return 0, errNoPosition
	}
	letter, sign := groups[1]+groups[6], groups[2]
	parts := slices.DeleteFunc(groups[3:6], func(part string) bool { return part == "" })
	switch {
	case !strings.Contains(a.letters, letter):
		return 0, fmt.Errorf("has %s in its %s, where %c or %c belongs", letter, a.name, a.letters[0], a.letters[1])
	case letter != "" && sign == "-":
		return 0, fmt.Errorf("has both a minus sign and %s in its %s", letter, a.name)
	case letter != "" && len(parts) == 1:
		parts = a.unpack(parts[0])
	}
	var angle float64
	for i, part := range parts {
		value, _ := strconv.ParseFloat(part, 64)
		if i < len(parts)-1 && strings.Contains(part, ".") {
			return 0, errNoPosition
		}
		if i > 0 && value >= 60 {
			return 0, fmt.Errorf("has %s minutes or seconds in its %s, where less than 60 belong", part, a.name)
		}
		angle += value / math.Pow(60, float64(i))
	}
	if angle > a.limit {
		return 0, fmt.Errorf("has a %s of more than %g degrees", a.name, a.limit)
	}
	if sign == "-" || letter == a.letters[1:] {
		angle = -angle
	}
	return model.Degrees(angle), nil
}

// unpack splits the forms of flight plans, 3707.05N and 370703N, into degrees, minutes and seconds.
func (a axis) unpack(number string) []string {
	whole, _, _ := strings.Cut(number, ".")
	switch len(whole) - a.figures {
	case 2:
		return []string{number[:a.figures], number[a.figures:]}
	case 4:
		return []string{number[:a.figures], number[a.figures : a.figures+2], number[a.figures+2:]}
	}
	return []string{number}
}
