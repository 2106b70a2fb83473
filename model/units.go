// Package model holds a day of lift requests, a plan for it, and the checker
// that says whether the plan can be flown. It imports nothing else of liftplan.
package model

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// Minutes is a length of time.
type Minutes int

// MinutesPerDay is the length of a calendar date.
const MinutesPerDay Minutes = 24 * 60

// Time is a moment, in minutes from midnight of the mission date: 0100 the next night is 1500.
type Time int

// Add returns the moment m after t.
func (t Time) Add(m Minutes) Time { return t + Time(m) }

// Sub returns how long after u the moment t is.
func (t Time) Sub(u Time) Minutes { return Minutes(t - u) }

// DaysLater counts the midnights between the mission date and t.
func (t Time) DaysLater() int { return int(math.Floor(float64(t) / float64(MinutesPerDay))) }

// Clock is the time of day, such as "0800".
func (t Time) Clock() string {
	sinceMidnight := int(t) - t.DaysLater()*int(MinutesPerDay)
	return fmt.Sprintf("%02d%02d", sinceMidnight/60, sinceMidnight%60)
}

// String is the time of day, marked when on another date: "0100 (+1)".
func (t Time) String() string {
	if days := t.DaysLater(); days != 0 {
		return fmt.Sprintf("%s (%+d)", t.Clock(), days)
	}
	return t.Clock()
}

// OpenStart and OpenEnd stand for an end of a Window that was left blank.
const (
	OpenStart Time = -1 << 20
	OpenEnd   Time = 1 << 20
)

// Window is a span of time that includes both its ends.
type Window struct {
	From  Time `json:"from"`
	Until Time `json:"until"`
}

// Contains reports whether t lies in the window.
func (w Window) Contains(t Time) bool { return w.From <= t && t <= w.Until }

// Date is a calendar date with no time zone.
type Date struct {
	Year  int        `json:"year"`
	Month time.Month `json:"month"`
	Day   int        `json:"day"`
}

// DateOf returns the date that t shows.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date{year, month, day}
}

// At returns the wall-clock time t on this mission date, in UTC for want of a zone.
func (d Date) At(t Time) time.Time {
	return time.Date(d.Year, d.Month, d.Day, 0, int(t), 0, 0, time.UTC)
}

// String is the ISO form, such as "2027-03-15".
func (d Date) String() string { return d.At(0).Format(time.DateOnly) }

// Pounds is a weight.
type Pounds int

// Knots is a speed.
type Knots float64

// NauticalMiles is a distance.
type NauticalMiles float64

// Degrees is an angle: a latitude, a longitude or a course.
type Degrees float64

// Position is a place on WGS 84. North and east are positive.
type Position struct{ Latitude, Longitude Degrees }

// Score is a value, a cost or an objective. It counts fractions of a Point, so that sums are exact.
type Score int64

// Point is the Score of 1 in the workbook. A cost per hour with five decimals is a whole Score per minute.
const Point Score = 6_000_000

// Points converts a figure as the workbook gives it.
func Points(figure float64) Score { return Score(math.Round(figure * float64(Point))) }

// Float is the figure as the workbook would give it.
func (s Score) Float() float64 { return float64(s) / float64(Point) }

// String gives two decimals.
func (s Score) String() string { return strconv.FormatFloat(s.Float(), 'f', 2, 64) }

// Rate is a cost for each minute.
type Rate int64

// PerHour converts a cost per hour as the workbook gives it.
func PerHour(figure float64) Rate { return Rate(math.Round(figure * float64(Point/60))) }

// Hourly is the cost per hour as the workbook would give it.
func (r Rate) Hourly() float64 { return r.For(60).Float() }

// For returns the cost of m minutes.
func (r Rate) For(m Minutes) Score { return Score(r) * Score(m) }
