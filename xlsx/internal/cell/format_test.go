package cell

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestAUnitInTheNumberFormat(t *testing.T) {
	examples{
		"2205":          {formatted(1000, `#,##0 "kg"`), formatted(1000, `0\ \k\g`), formatted(1000, `"kg "0`), formatted(1000, `[Blue]0.0" Kgs."_);(0)`)},
		"1000":          {formatted(1000, `#,##0 "lbs"`), formatted(1000, `_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_)`), formatted(1000, "General"), formatted(1000, "0.00E+00")},
		"!format shows": {formatted(2, `0 "t"`), formatted(1500, `0.0,"t"`), formatted(5, `[<10]0 "t";0 "kg"`)},
	}.check(t, func(c Cell) (string, error) {
		pounds, err := c.Pounds(Pound, Up)
		return fmt.Sprint(pounds), err
	})
	examples{
		"90":            {formatted(130, `0\:00`), formatted(1.0625, "h:mm"), formatted(130, `0"+"00`), formatted(130, `0"h"00`), formatted(1.5, `0.0 "hrs"`), formatted(90, `0 "min"`), formatted(90, `0\'`)},
		"!format shows": {formatted(90, `0 "NM"`)},
		"!could be":     {formatted(130, "0000")},
	}.check(t, func(c Cell) (string, error) {
		duration, err := c.Duration(Minute)
		return fmt.Sprint(duration.Minutes), err
	})
	examples{
		"Zulu":  {formatted(740, `0000"Z"`), formatted(740, `0000Z`), formatted(0.5, `hh:mm" UTC"`), formatted(46461.5, `ddhhmm"Z"mmmyy`)},
		"local": {formatted(740, `0000"L"`)},
		"R":     {formatted(740, `0000"R"`)},
		"":      {formatted(740, `0000"h"`), formatted(740, `"NLT "0000" hrs"`), formatted(0.5, `[$-409]h:mm\ AM/PM;@`), formatted(46461.5, `yyyy-mm-dd"T"hh:mm`)},
	}.check(t, func(c Cell) (string, error) {
		stamp, err := c.Stamp(mission)
		return string(stamp.Zone), err
	})
	if amount, err := formatted(6, `0.00 "kr"`).Amount(); err != nil {
		t.Errorf("a currency is refused: %v", err)
	} else if amount != 6 {
		t.Errorf("a currency makes 6 into %v", amount)
	}
}

func TestEastAsianFormatsGoByTheirNumber(t *testing.T) {
	for _, id := range []int{34, 35, 52, 53, 55, 56} {
		for number, wantDate := range map[float64]bool{46461: true, 0.5: false} {
			got := BuiltInFormat(id).For(number)
			if got.Date != wantDate {
				t.Errorf("format %d shows %v as a date: got %v, want %v", id, number, got.Date, wantDate)
			}
			if got.Time == wantDate {
				t.Errorf("format %d shows %v as a time: got %v, want %v", id, number, got.Time, !wantDate)
			}
		}
	}
}

func TestWeek(t *testing.T) {
	examples{
		"Sun Mon Tue Wed Thu Fri Sat": texts("Daily|every day|Mon-Sun"),
		"Mon Tue Wed Thu Fri":         texts("Mon-Fri|M-F|weekdays|Monday to Friday|Mon – Fri"),
		"Mon Thu":                     texts("Mon, Thu|mon/thurs|Every Monday and Thursday|Mondays & Thursdays|Mon;#Thu|Mon. Th."),
		"Sun Mon Fri Sat":             texts("Fri-Mon|weekends, Mon, Fri"),
		"":                            texts("No|-|once"),
		"!on which days":              and("Yes|Weekly|T|S|every other Monday|Daily except Sun|Mon-", number(3)),
	}.check(t, func(c Cell) (string, error) {
		week, err := c.Week()
		var days []string
		for day := range time.Weekday(7) {
			if week.Has(day) {
				days = append(days, day.String()[:3])
			}
		}
		return strings.Join(days, " "), err
	})
}

func TestVariation(t *testing.T) {
	examples{
		"8":      and("8E|8° east|E8|+8", number(8)),
		"-4.5":   and("4.5 W|4,5W|-4.5|4°30'W|−4.5", number(-4.5), formatted(4.5, `0.0"°W"`)),
		"!not a": texts("-4W|8N|E8W|east"),
	}.check(t, func(c Cell) (string, error) {
		degrees, err := c.Variation()
		return fmt.Sprint(degrees), err
	})
}
