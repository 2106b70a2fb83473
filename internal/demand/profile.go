// Package demand draws random days of AMRs, as in §5.1.3 and §6.2.3 of the thesis.
//
// It uses whole numbers only, so a seed gives the same day on every machine. Each AMR has a random
// stream of its own: asking for more legs adds AMRs and keeps the earlier ones, and another
// tolerance moves only the latest arrivals. Compared settings therefore see the same requests.
package demand

import (
	"errors"
	"fmt"

	"liftplan/model"
)

// MaxLegs is the most legs that a workbook may hold.
const MaxLegs = 3000

const (
	maxPax    = 1000
	maxSpread = 12 * 60
)

// Profile describes the requests of a random day.
type Profile struct {
	Legs int
	// Tolerance is how much longer a leg's window is than its flight.
	Tolerance model.Minutes
	// MinPax and MaxPax bound a group's size; each size between is as likely.
	MinPax, MaxPax int
	// ReturnPercent is the share of AMRs that have a second leg, back to where they began.
	ReturnPercent int
	// Peaks are the clock times around which earliest departures gather. With none they are spread evenly.
	Peaks []model.Time
	// Spread is the standard deviation of departures around a peak.
	Spread model.Minutes
	// Hours are the clock times between which every window lies. Nil is 0600 to 0200.
	Hours *model.Window
	// EqualEnds makes every HLZ as likely, whatever its population.
	EqualEnds bool
}

// Thesis is the demand of the thesis's table 6.7. Its figure 6-8 gives no spread: two hours is assumed.
func Thesis() Profile {
	return Profile{
		Legs: 30, Tolerance: 100, MinPax: 1, MaxPax: 20, ReturnPercent: 50,
		Peaks: []model.Time{9 * 60, 17 * 60}, Spread: 120,
	}
}

// Check says what is wrong with the profile, if anything.
func (p Profile) Check() error {
	switch {
	case p.Legs < 0 || p.Legs > MaxLegs:
		return fmt.Errorf("a day holds 0 to %d legs, not %d", MaxLegs, p.Legs)
	case p.Tolerance < 0 || p.Tolerance > model.MinutesPerDay:
		return fmt.Errorf("the tolerance must be 0 to %d minutes, not %d", model.MinutesPerDay, p.Tolerance)
	case p.MinPax < 1 || p.MaxPax < p.MinPax || p.MaxPax > maxPax:
		return fmt.Errorf("passengers must be a rising range within 1-%d, such as 1-20, not %d-%d", maxPax, p.MinPax, p.MaxPax)
	case p.ReturnPercent < 0 || p.ReturnPercent > 100:
		return fmt.Errorf("the share of AMRs with a return must be 0 to 100%%, not %d", p.ReturnPercent)
	case p.Spread < 0 || p.Spread > maxSpread:
		return fmt.Errorf("the spread around a peak must be 0 to %d minutes, not %d", maxSpread, p.Spread)
	case p.Hours != nil && p.Hours.From == p.Hours.Until:
		return errors.New("the hours of demand have no length")
	}
	return nil
}

// Span places the profile's hours on the planning day of the given settings.
func (p Profile) Span(settings model.Settings) model.Window {
	hours := model.Window{From: 6 * 60, Until: 26 * 60}
	// The last period is left out, since on a sheet its end would read as the start of the day.
	day := model.Window{From: settings.DayStarts, Until: settings.DayStarts.Add(model.MinutesPerDay - settings.Period)}
	switch {
	case p.Hours != nil && p.Hours.Until.Sub(p.Hours.From) >= model.MinutesPerDay:
		hours = day
	case p.Hours != nil:
		hours = model.Window{From: onDay(p.Hours.From, day.From), Until: p.Hours.Until}
		hours.Until = onDay(hours.Until, hours.From)
	case day.From > hours.From:
		hours = day
	}
	return model.Window{From: model.Time(roundUp(model.Minutes(hours.From), settings.Period)), Until: min(hours.Until, day.Until)}
}

// onDay is the first time at or after start that shows the given clock time.
func onDay(clock, start model.Time) model.Time {
	for clock < start {
		clock = clock.Add(model.MinutesPerDay)
	}
	return clock
}

func roundUp(m, period model.Minutes) model.Minutes { return (m + period - 1) / period * period }
