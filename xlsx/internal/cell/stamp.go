package cell

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"liftplan/model"
)

const secondsPerDay = 24 * 60 * 60

// Stamp is a time as it was typed, not yet placed in the planning day.
type Stamp struct {
	// Seconds count from midnight, up to a whole day for 2400.
	Seconds int
	// Date is zero unless one was typed.
	Date model.Date
	// Zone is empty unless one was typed. It is Zulu, Local, another zone's letter, or an offset such as UTC+02:00.
	Zone Unit
	// MaybeHour is set for a bare figure from 1 to 23. Seconds reads it as minutes after midnight.
	MaybeHour bool
	// DateUnseen is set if the cell's format shows only the time, and TimeUnseen if it shows only the date.
	DateUnseen, TimeUnseen bool
}

// HasDate reports whether the time came with its date.
func (s Stamp) HasDate() bool { return s.Date != model.Date{} }

const zoneName = `(zulu|utc|gmt|local|lcl|lt|[a-z])`

var (
	clockTime     = regexp.MustCompile(`^(?:(\d{1,4})|(\d{1,2}) ?([:h.]) ?(\d\d)(?::([0-5]\d)(?:\.\d+)?)?) ?(?:([ap])\.? ?m\.?|([ap]))? ?(?:hours|hrs?\.?|h)? ?(?:\(?` + zoneName + `\)?)?(?: (?:hours|hrs?\.?))?$`)
	dateTimeGroup = regexp.MustCompile(`^(\d\d?) ?(\d{4}) ?(?:\(?` + zoneName + `\)?)? ?` + monthName + ` ?(\d\d|20\d\d)?$`)
	dayTimeGroup  = regexp.MustCompile(`^(\d\d)[ /]?(\d{4}) ?([lz])$`)
	daysLater     = regexp.MustCompile(`^(.+?) ?(?:\(([-+]\d)\)|(\+1))$`)
	isoSeparator  = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)t`)
	// isoWithOffset needs the T or the seconds, since "2027-03-15 08:00-10:00" is a window.
	isoWithOffset = regexp.MustCompile(`^(\d{4}-\d\d-\d\d(?:t\d\d:\d\d| \d\d:\d\d:\d\d)[\d:.]*) ?([-+]\d\d(?::?\d\d)?)$`)
	// standInDay is a date that databases give to a time that has none.
	standInDay = regexp.MustCompile(`^(?:1899-12-3[01]|1900-01-0[01]|1970-01-01|0?1/0?[01]/1900|12/3[01]/1899)[t ]`)
)

// Stamp reads a time of day, with its date and zone if it has them.
// The mission date fills in a year or month that was left out.
func (c Cell) Stamp(mission model.Date) (Stamp, error) {
	switch c = c.asStored(); c.Kind {
	case Number:
		stamp, err := c.storedStamp(mission)
		stamp.Zone = zoneInFormat(c.Format.Label)
		return stamp, err
	case Text:
		stamp, err := c.textStamp(plain(c.Text), mission)
		stamp.Zone = cmp.Or(stamp.Zone, zoneInFormat(c.Format.Label))
		return stamp, err
	}
	return Stamp{}, c.notATime()
}

func (c Cell) notATime() error {
	if err := c.Err(); err != nil {
		return err
	}
	return Refuse("%s is not a time. Type it like 0800, or with its date like 150800LMAR27.", c.Quoted())
}

func (c Cell) noTimeOfDay() error {
	return Refuse("%s is a date with no time. Type the time too, like 150800LMAR27.", c.Quoted())
}

func (c Cell) storedStamp(mission model.Date) (Stamp, error) {
	number, timed := c.Number, c.Format.Time
	switch {
	case c.isSerial() && !timed && isWhole(number):
		if c.Format.Date {
			return Stamp{}, c.noTimeOfDay()
		}
	case c.isSerial():
		date, seconds := c.splitSerial()
		return Stamp{Date: date, Seconds: seconds, DateUnseen: timed && !c.Format.Date, TimeUnseen: c.Format.Date && !timed}, nil
	case !(number >= 0 && number <= 2400):
	case number <= 1 && timed, number < 1 && (!isWhole(100*number) || isWhole(8*number)):
		// A paste can lose a time's format, and leave 0.3333 or 0.25. A figure like 0.30 is not read so: it may mean 0030.
		return Stamp{Seconds: secondsOf(number)}, nil
	case isWhole(number):
		figure := int(math.Round(number))
		if stamp, ok := stampOf(figure/100, figure%100, 0); ok {
			stamp.MaybeHour = figure >= 1 && figure <= 23 && !c.Format.Clock && c.Format.Digits < 3
			return stamp, nil
		}
	case number < 2 && c.Format.Elapsed:
		// The cell shows 25:30.
		return Stamp{Date: daysAfter(mission, 1), Seconds: secondsOf(number - 1)}, nil
	case number < 3 && (timed || c.Format.Date) && !c.Format.Elapsed:
		// A sum that ran past midnight, or an export that dates its times 1 January 1900. The cell shows the time of day.
		return Stamp{Seconds: secondsOf(number - math.Floor(number))}, nil
	}
	return Stamp{}, c.notATime()
}

func daysAfter(date model.Date, days int) model.Date {
	return model.DateOf(date.At(0).AddDate(0, 0, days))
}

func stampOf(hour, minute, second int) (Stamp, bool) {
	seconds := (hour*60+minute)*60 + second
	return Stamp{Seconds: seconds}, minute < 60 && seconds <= secondsPerDay
}

func (c Cell) textStamp(text string, mission model.Date) (Stamp, error) {
	const longest = 60
	if len(text) > longest {
		return Stamp{}, c.notATime()
	}
	if m := isoWithOffset.FindStringSubmatch(text); m != nil {
		stamp, err := c.textStamp(m[1], mission)
		if stamp.Zone = ZoneNamed("utc" + m[2]); stamp.Zone == "" {
			return Stamp{}, c.notATime()
		}
		return stamp, err
	}
	if stamp, ok := clock(standInDay.ReplaceAllString(text, "")); ok {
		return stamp, nil
	}
	if m := dateTimeGroup.FindStringSubmatch(text); m != nil && len(m[1]) == 2 {
		if stamp, ok := clock(m[2]); ok {
			var err error
			stamp.Zone = zoneOf(m[3])
			stamp.Date, err = c.calendarDate(m[5], monthOf(m[4]), atoi(m[1]), mission)
			return stamp, err
		}
	}
	if mission != (model.Date{}) {
		if stamp, ok := nearMission(text, mission); ok {
			return stamp, nil
		}
	}
	return c.dateAndTime(text, mission)
}

// nearMission reads the forms whose date is worked out from the mission date: 150800L, and 0100 (+1) as the results print it.
func nearMission(text string, mission model.Date) (Stamp, bool) {
	if m := dayTimeGroup.FindStringSubmatch(text); m != nil {
		stamp, ok := clock(m[2] + m[3])
		date, found := nearestDay(atoi(m[1]), mission)
		stamp.Date = date
		return stamp, ok && found
	}
	if m := daysLater.FindStringSubmatch(text); m != nil {
		stamp, ok := clock(m[1])
		stamp.Date = daysAfter(mission, atoi(m[2]+m[3]))
		// After Z, +1 is more likely an offset than a day.
		return stamp, ok && !stamp.MaybeHour && stamp.Zone != Zulu
	}
	return Stamp{}, false
}

// dateAndTime cuts the text at each space, and takes a date on one side and a time on the other.
func (c Cell) dateAndTime(text string, mission model.Date) (Stamp, error) {
	// A whole date is looked for first, or "15 MAR 2027" would be read as 15 March at 2027.
	if date, found, err := c.dateIn(text, mission); found && (err != nil || mission == model.Date{} || math.Abs(float64(date.Year-mission.Year)) <= 1) {
		if err != nil {
			return Stamp{}, c.notATime()
		}
		return Stamp{}, c.noTimeOfDay()
	}
	words := strings.Fields(strings.NewReplacer(" at ", " ", " on ", " ", "@", " ", " - ", " ", ",", " ").Replace(isoSeparator.ReplaceAllString(text, "$1 ")))
	for cut := 1; cut < len(words); cut++ {
		left, right := strings.Join(words[:cut], " "), strings.Join(words[cut:], " ")
		for _, sides := range [][2]string{{left, right}, {right, left}} {
			stamp, ok := clock(sides[1])
			if !ok || len(sides[1]) < len("800") {
				continue
			}
			if date, found, err := c.dateIn(sides[0], mission); found {
				stamp.Date = date
				return stamp, err
			}
		}
	}
	return Stamp{}, c.notATime()
}

// clock reads a time of day with no date.
func clock(text string) (Stamp, bool) {
	switch text {
	case "noon", "midday", "12 noon":
		return Stamp{Seconds: secondsPerDay / 2}, true
	case "midnight":
		return Stamp{Seconds: secondsPerDay}, true
	}
	m := clockTime.FindStringSubmatch(text)
	if m == nil {
		return Stamp{}, false
	}
	figure, half, zone := m[1], m[6]+m[7], m[8]
	short := figure != "" && len(figure) <= 2
	hour, minute := atoi(m[2]), atoi(m[4])
	switch {
	case short && half != "":
		hour = atoi(figure)
	case figure != "":
		hour, minute = atoi(figure)/100, atoi(figure)%100
	case m[3] == "." && half == "" && m[2][0] != '0', m[3] == "." && m[2] == "0":
		return Stamp{}, false // 8.50 may be half past eight.
	}
	switch {
	case half == "":
	case m[7] != "" && len(figure) == 4:
		zone += half // In 0800A the letter is a zone.
	case hour >= 1 && hour <= 12:
		hour = hour%12 + 12*strings.Index("ap", half)
	case (hour > 12) != (half == "p"), hour == 24:
		return Stamp{}, false
	}
	stamp, ok := stampOf(hour, minute, atoi(m[5]))
	stamp.Zone = zoneOf(zone)
	stamp.MaybeHour = short && half == "" && minute >= 1 && minute <= 23
	// "24h" and "24 hrs" mean all day or midnight, not 0024.
	countsHours := short && half == "" && minute >= 24 && strings.Contains(text, "h")
	return stamp, ok && !countsHours
}
