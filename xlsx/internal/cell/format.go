package cell

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/nfp"
)

// Format is what a number format says about a number.
type Format struct {
	// Label is the text that the format shows beside the figure, such as "kg" or "z", in lower case.
	Label string
	// Date and Time are set if it shows a date, or hours and minutes. Both may be.
	Date, Time bool
	// Elapsed is set for [h]:mm and its like, which run past 24 hours.
	Elapsed bool
	// Digits and Decimals count the zeros in a format such as 000 or 0.00.
	Digits, Decimals uint8
	// Clock is set for a format that shows 130 as 1:30 or 1+30.
	Clock bool
	// Scaled is set for a format that shows thousands: 1500 as 1.5.
	Scaled bool
	// HidesZero is set if 0 shows as nothing, and HidesAll if every number does.
	HidesZero, HidesAll bool
	// byLanguage is set for a built-in format that is a date in Japanese and Korean, and a time in Chinese.
	byLanguage bool
}

// BuiltInFormat describes a format that a workbook gives only by its number (ECMA-376, 18.8.30).
func BuiltInFormat(id int) Format {
	switch {
	case id == 2:
		return Format{Digits: 1, Decimals: 2}
	case id == 22, id == 77:
		return Format{Date: true, Time: true}
	case id == 46, id == 79:
		return Format{Time: true, Elapsed: true}
	case slices.Contains([]int{34, 35, 52, 53, 55, 56}, id):
		return Format{byLanguage: true}
	case 18 <= id && id <= 21, id == 32, id == 33, id == 45, id == 47, 75 <= id && id <= 80:
		return Format{Time: true}
	case 14 <= id && id <= 17, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return Format{Date: true}
	}
	return Format{}
}

// For settles a format whose meaning depends on Excel's language, which the file does not name, by the number that it is used for.
func (f Format) For(number float64) Format {
	if !f.byLanguage {
		return f
	}
	isDate := Cell{Number: number}.isSerial()
	return Format{Date: isDate, Time: !isDate || !isWhole(number)}
}

// longestCode is the longest format code that Excel takes.
const longestCode = 255

// CustomFormat describes a format code such as hh:mm or 0 "kg".
func CustomFormat(code string) Format {
	if len(code) > longestCode {
		return Format{}
	}
	if whole, fraction, _ := strings.Cut(code, "."); strings.Trim(whole+fraction, "0") == "" {
		return Format{Digits: uint8(len(whole)), Decimals: uint8(len(fraction))}
	}
	format := datePartsOf(code)
	sections := sectionsOf(code)
	first := sections[0]
	format.Label = first.label()
	for _, other := range sections[1:] {
		// With a condition, as in [<60]0 "min";0 "h", the unit depends on the number. Both are kept, which makes no known unit.
		if label := other.label(); first.conditional && label != format.Label {
			format.Label = strings.TrimSpace(format.Label + " " + label)
		}
	}
	format.HidesAll = first.isEmpty()
	format.HidesZero = !first.conditional && (len(sections) > 2 && sections[2].isEmpty() || format.HidesAll)
	if !format.Date && !format.Time {
		format.Clock, format.Scaled = clockFormat.MatchString(first.shape), scaledFormat.MatchString(first.shape)
	}
	return format
}

// TextLabel is what a format code shows beside text, as @"Z" does. That is set by its last section, if it has an @.
func TextLabel(code string) string {
	if len(code) > longestCode || !strings.Contains(code[strings.LastIndex(code, ";")+1:], "@") {
		return ""
	}
	sections := sectionsOf(code)
	return sections[len(sections)-1].label()
}

func datePartsOf(code string) (format Format) {
	parser := nfp.NumberFormatParser()
	var monthOrMinute bool
	for _, section := range parser.Parse(code) {
		for _, token := range section.Items {
			part := strings.ToLower(token.TValue)
			switch {
			case token.TType == nfp.TokenTypeElapsedDateTimes:
				format.Time, format.Elapsed = true, true
			case token.TType != nfp.TokenTypeDateTimes:
			case strings.ContainsAny(part, "hs/"):
				format.Time = true
			case strings.ContainsAny(part, "dy"):
				format.Date = true
			case strings.Contains(part, "m"):
				monthOrMinute = true
			}
		}
	}
	format.Date = format.Date || monthOrMinute && !format.Time
	return format
}

// section is a part of a format code, between semicolons.
type section struct {
	// shape has a 0 for each stand-in for a digit, date or time, and in lower case the text that is shown as it is.
	shape       string
	conditional bool
}

var (
	// formatPiece matches, in turn: quoted text, an escaped letter, padding, a part in brackets, a stand-in, and any other letter.
	formatPiece  = regexp.MustCompile(`(?is)"([^"]*)"?|\\(.)|[_*].|(\[[^\]]*\])|(general|am/pm|a/p|e[-+]|[0#?@dmyhs])|(.)`)
	clockFormat  = regexp.MustCompile(`0 ?[:+h] ?00(?:[^0]|$)`)
	scaledFormat = regexp.MustCompile(`0,+(?:[^0,]|$)`)
	// zoneInGroup finds the zone in the middle of a date-time group: ddhhmm"Z"mmmyy.
	zoneInGroup = regexp.MustCompile(`0000 ?([a-z]) ?000`)
)

func sectionsOf(code string) []section {
	sections := []section{{}}
	for _, piece := range formatPiece.FindAllStringSubmatch(code, -1) {
		last := &sections[len(sections)-1]
		switch bracket := strings.ToLower(piece[3]); {
		case piece[5] == ";":
			sections = append(sections, section{})
		case piece[4] != "", bracket != "" && strings.Trim(bracket, "[]hms") == "":
			last.shape += "0"
		case strings.HasPrefix(bracket, "[$"):
			// In [$kg-407], the text before the dash is shown, and the rest names a language.
			symbol, _, _ := strings.Cut(strings.Trim(bracket, "[$]"), "-")
			last.shape += symbol
		case bracket != "":
			last.conditional = last.conditional || strings.ContainsAny(bracket, "<=>")
		default:
			last.shape += strings.ToLower(piece[1] + piece[2] + piece[5])
		}
	}
	return sections
}

func (s section) isEmpty() bool { return strings.TrimSpace(s.shape) == "" }

// label is the word after the figure, or else the one before it.
func (s section) label() string {
	if m := zoneInGroup.FindStringSubmatch(s.shape); m != nil {
		return m[1]
	}
	first, last := strings.Index(s.shape, "0"), strings.LastIndex(s.shape, "0")
	for _, text := range []string{s.shape[last+1:], s.shape[:max(first, 0)]} {
		if text = strings.TrimFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }); text != "" && first >= 0 {
			return text
		}
	}
	return ""
}
