package cell

import (
	"strings"

	"github.com/xuri/nfp"
)

// Format is what a number format says about a number.
type Format struct {
	// Date and Time are set if it shows a date, or hours and minutes. Both may be.
	Date, Time bool
	// Elapsed is set for [h]:mm and its like, which run past 24 hours.
	Elapsed bool
	// Digits and Decimals count the zeros in a format such as 000 or 0.00.
	Digits, Decimals uint8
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
	case 18 <= id && id <= 21, 32 <= id && id <= 35, id == 45, id == 47, id == 55, id == 56, 75 <= id && id <= 80:
		return Format{Time: true}
	case 14 <= id && id <= 17, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return Format{Date: true}
	}
	return Format{}
}

// CustomFormat describes a format code such as hh:mm.
func CustomFormat(code string) Format {
	const longestCode = 255
	if len(code) > longestCode {
		return Format{}
	}
	if whole, fraction, _ := strings.Cut(code, "."); strings.Trim(whole+fraction, "0") == "" {
		return Format{Digits: uint8(len(whole)), Decimals: uint8(len(fraction))}
	}
	parser := nfp.NumberFormatParser()
	var format Format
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
