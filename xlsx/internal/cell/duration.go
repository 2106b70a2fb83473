package cell

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"

	"liftplan/model"
)

// Duration is a length of time as it was typed.
type Duration struct {
	Minutes float64
	// Bare is set for a plain figure, whose unit was taken from the heading.
	Bare bool
}

// Whole rounds to minutes.
func (d Duration) Whole(rounding Rounding) model.Minutes {
	return model.Minutes(rounding.whole(d.Minutes))
}

var (
	hoursColonMinutes = regexp.MustCompile(`^(\d{0,4}) ?[:+] ?([0-5]\d)(?::([0-5]\d))? ?(?:h|hrs?|hours?)?$`)
	hoursAndMinutes   = regexp.MustCompile(`^(\d{1,4}) ?(?:h|hrs?|hours?)\.?,? ?(?:and )?([0-5]\d|\d ?m|[0-5]\d ?m)(?:n|ins?|inutes?)?\.?$`)
	leadingDigits     = regexp.MustCompile(`^\d+`)
	likeAClock        = regexp.MustCompile(`^0\d[0-5]\d$`)
)

// Duration reads a length of time. A bare figure is in the heading's unit: Minute or Hour.
func (c Cell) Duration(heading Unit) (Duration, error) {
	if c.Kind == Number && c.Format.Time && c.Number > 0 {
		return c.storedDuration(heading)
	}
	if c.Kind == Number && c.Format.Clock && c.Number >= 0 && c.Number < largest {
		// The format shows 130 as 1:30.
		figure := int(math.Round(c.Number))
		return OfText(fmt.Sprintf("%d:%02d", figure/100, figure%100)).Duration(heading)
	}
	if c.Kind == Text || c.Format.Digits == uint8(len("0130")) {
		text := plain(c.String())
		if match := hoursColonMinutes.FindStringSubmatch(text); match != nil {
			return Duration{Minutes: float64(60*atoi(match[1])+atoi(match[2])) + float64(atoi(match[3]))/60}, nil
		}
		if match := hoursAndMinutes.FindStringSubmatch(text); match != nil {
			return Duration{Minutes: float64(60*atoi(match[1]) + atoi(leadingDigits.FindString(match[2])))}, nil
		}
		if likeAClock.MatchString(text) && (heading == Hour || text[1] != '0') {
			return Duration{}, Refuse("%s could be %d %s, or %c:%s. Type the one that you mean.", c.Quoted(), atoi(text), heading, text[1], text[2:])
		}
	}
	return c.figureOfTime(heading)
}

func (c Cell) figureOfTime(heading Unit) (Duration, error) {
	figure, suffix, err := c.figure("a length of time")
	unit := heading
	if suffix = cmp.Or(suffix, c.label()); suffix != "" {
		unit = UnitOf(suffix)
	}
	switch {
	case c.label() != "" && unit != Minute && unit != Hour:
		return Duration{}, c.wrongLabel("a length of time")
	case c.Kind == Text && !figureAndUnit.MatchString(plain(c.Text)), err == nil && unit != Minute && unit != Hour:
		return Duration{}, Refuse("%s is not a length of time. Type the %s, or hours and minutes like 1:20.", c.Quoted(), heading)
	case err != nil:
		return Duration{}, err
	case figure < 0:
		return Duration{}, c.negative()
	case unit == Hour:
		figure *= 60
	}
	return Duration{Minutes: figure, Bare: suffix == ""}, nil
}

// storedDuration reads a number in a cell formatted as a time. Up to 1 it is a part of a day.
// A larger one is either a figure typed into that cell, or a duration of more than a day.
func (c Cell) storedDuration(heading Unit) (Duration, error) {
	const mostDaysMeant, fewestMinutesMeant = 4, 5
	switch seconds := secondsOf(c.Number); {
	case seconds < 60*fewestMinutesMeant && seconds%60 != 0:
		// The format mm:ss shows 90 seconds as 01:30, which reads as an hour and a half.
		return Duration{}, Refuse("the cell holds %d seconds. Format it as General and type the %s.", seconds, heading)
	case c.Number < 1, c.Number == 1 && c.Format.Elapsed && heading == Hour:
		return Duration{Minutes: float64(seconds) / 60}, nil
	case c.Number < 2 && !c.Format.Elapsed && !isWhole(100*c.Number):
		// An export has dated it 1 January 1900. Nobody types a figure with so many decimals.
		return Duration{Minutes: float64(secondsOf(c.Number-1)) / 60}, nil
	case c.Number > mostDaysMeant && isWhole(2*c.Number), c.Number > 1 && isWhole(c.Number) && (!c.Format.Elapsed || heading != Hour):
		return c.figureOfTime(heading)
	}
	return Duration{}, Refuse("the cell is formatted as a time, so it could mean %.6g %s or %.6g days. Format it as General and type the %s again.",
		c.Number, heading, c.Number, heading)
}

// secondsOf converts a fraction of a day. It snaps to a minute that is very near, so that 0.33333 is eight hours.
func secondsOf(days float64) int {
	seconds := days * 24 * 60 * 60
	if minute := 60 * math.Round(seconds/60); math.Abs(seconds-minute) < 0.9 {
		return int(minute)
	}
	return int(math.Round(seconds))
}

// atoi reads digits that a pattern has matched. An empty match is 0.
func atoi(digits string) int {
	number, _ := strconv.Atoi(digits)
	return number
}
