package cell

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"liftplan/model"
)

// isSerial reports a number that, read as a spreadsheet's date, lies between 1980 and 2100.
func (c Cell) isSerial() bool { return c.Number >= 29221 && c.Number < 73051 }

func (c Cell) splitSerial() (date model.Date, seconds int) {
	days := math.Floor(c.Number)
	if seconds = secondsOf(c.Number - days); seconds == secondsPerDay {
		days, seconds = days+1, 0
	}
	midnight, _ := excelize.ExcelDateToTime(days, c.Date1904) // It fails only for a negative number of days.
	return model.DateOf(midnight), seconds
}

const (
	monthName = `(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)`
	dayNumber = `(\d{1,2})(?:st|nd|rd|th)?`
	year      = `(?:[-/., ]+'?(\d\d|20\d\d))?`
)

var (
	weekday      = regexp.MustCompile(`^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[., ]*`)
	dayMonthYear = regexp.MustCompile(`^` + dayNumber + `[-/. ]*` + monthName + `\.?(?:[-/, ]*'?(\d\d|20\d\d))?$`)
	monthDayYear = regexp.MustCompile(`^` + monthName + `[-/. ]*` + dayNumber + year + `$`)
	yearFirst    = regexp.MustCompile(`^(\d{4})(?:[-/.](\d{1,2})[-/.](\d{1,2})|(\d\d)(\d\d))$`)
	yearLast     = regexp.MustCompile(`^(\d{1,2})[-/.](\d{1,2})[-/.](\d\d|\d{4})$`)
)

// Date reads a calendar date with its year. Of a date with a time it takes the date.
func (c Cell) Date() (model.Date, error) { return c.DateNear(model.Date{}) }

// DateNear is Date, but one with no year takes the year that puts it nearest to near.
func (c Cell) DateNear(near model.Date) (model.Date, error) {
	if err := c.Err(); err != nil {
		return model.Date{}, err
	}
	if c = c.asStored(); c.Kind == Number && c.isSerial() {
		if !c.Format.Date && isWhole(c.Number) && c.couldBeDigitsOfADate() {
			return model.Date{}, Refuse("%s is not clearly a date. Type it like 15MAR27 or 2027-03-15.", c.Quoted())
		}
		date, _ := c.splitSerial()
		return date, nil
	}
	text := plain(c.String())
	date, found, err := c.dateIn(text, near)
	if found {
		return date, err
	}
	if stamp, err := c.textStamp(text, near); err == nil && stamp.HasDate() {
		return stamp.Date, nil
	}
	return model.Date{}, Refuse("%s is not a date. Type it like 15MAR27 or 2027-03-15.", c.Quoted())
}

var storedAsText = regexp.MustCompile(`^(?:4\d{4}(?:\.\d+)?|0\.\d{4,})$`)

// asStored turns text such as "46461" or "0.33333" back into a number. That is how a date or a time
// looks once its cell has been formatted as text.
func (c Cell) asStored() Cell {
	if text := trim(c.Text); c.Kind == Text && storedAsText.MatchString(text) {
		number, _ := strconv.ParseFloat(text, 64)
		return Cell{Kind: Number, Number: number, Date1904: c.Date1904, Format: Format{Label: c.Format.Label}}
	}
	return c
}

// couldBeDigitsOfADate reports a number like 31527, which is more likely 3/15/27 than a serial date in 1986.
func (c Cell) couldBeDigitsOfADate() bool { return c.Number < 40000 || c.Number > 50000 }

// dateIn reads text that is a date and nothing else. One with no year takes the year that puts it nearest to near.
func (c Cell) dateIn(text string, near model.Date) (date model.Date, found bool, err error) {
	text = weekday.ReplaceAllString(text, "")
	if m := dayMonthYear.FindStringSubmatch(text); m != nil {
		date, err = c.calendarDate(m[3], monthOf(m[2]), atoi(m[1]), near)
	} else if m := monthDayYear.FindStringSubmatch(text); m != nil {
		date, err = c.calendarDate(m[3], monthOf(m[1]), atoi(m[2]), near)
	} else if m := yearFirst.FindStringSubmatch(text); m != nil {
		date, err = c.calendarDate(m[1], atoi(m[2]+m[4]), atoi(m[3]+m[5]), near)
	} else if m := yearLast.FindStringSubmatch(text); m != nil {
		date, err = c.numericDate(atoi(m[1]), atoi(m[2]), m[3])
	} else {
		return date, false, nil
	}
	return date, true, err
}

// numericDate takes a date such as 3/15/2027 only if no country would read it as another.
func (c Cell) numericDate(first, second int, year string) (model.Date, error) {
	const monthsPerYear, earliestYearMeant = 12, 24
	dayOrMonth := first != second && first <= monthsPerYear && second <= monthsPerYear
	dayOrYear := len(year) == 2 && first >= earliestYearMeant && atoi(year) <= 31 && first != atoi(year)
	if dayOrMonth || dayOrYear {
		return model.Date{}, Refuse("%s is ambiguous: countries put day, month and year in different orders. Type it like 15MAR27 or 2027-03-15.", c.Quoted())
	}
	return c.calendarDate(year, min(first, second), max(first, second), model.Date{})
}

func monthOf(name string) int {
	return strings.Index("jan feb mar apr may jun jul aug sep oct nov dec", name[:3])/4 + 1
}

func (c Cell) calendarDate(year string, month, day int, near model.Date) (model.Date, error) {
	date := model.Date{Year: atoi(year), Month: time.Month(month), Day: day}
	switch {
	case len(year) == 2:
		date.Year += 2000
	case year == "" && near == model.Date{}:
		return model.Date{}, Refuse("%s has no year. Type it like 15MAR27 or 2027-03-15.", c.Quoted())
	case year == "":
		date.Year = near.Year + int(math.Round(float64(near.Month-date.Month)/12))
	}
	if date.Year < 1980 || date.Year > 2099 || model.DateOf(date.At(0)) != date {
		return model.Date{}, Refuse("%s is no date in the calendar. Check the day, month and year.", c.Quoted())
	}
	return date, nil
}

// nearestDay finds the date nearest to near that is that day of its month.
func nearestDay(day int, near model.Date) (model.Date, bool) {
	for away := range model.Time(32) {
		for _, days := range []model.Time{away, -away} {
			if date := model.DateOf(near.At(days * model.Time(model.MinutesPerDay))); date.Day == day {
				return date, true
			}
		}
	}
	return model.Date{}, false
}
