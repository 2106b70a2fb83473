package model

import (
	"fmt"
	"strconv"
)

// The largest day that is planned.
const (
	MaxHLZs  = 500
	MaxTeams = 200
	MaxLegs  = 3000
)

// EarliestTime and LatestTime bound every time in a Day, the open ends of windows aside.
const (
	EarliestTime Time = -3 * Time(MinutesPerDay)
	LatestTime   Time = 4 * Time(MinutesPerDay)
)

// MaxShowTime is the longest that a group is asked to wait for its take-off.
const MaxShowTime Minutes = 4 * 60

// These limits keep every sum of times, loads and scores well inside its integer.
const (
	maxMinutes     = 1_000_000
	maxPeople      = 100_000
	maxPounds      = 10_000_000
	maxValue       = 1e9
	maxDayValue    = 1e11
	maxCostPerHour = 100_000
	maxMovePrice   = 1e7
	maxPeriod      = 30
)

// Validate lists what is wrong with a day, and what is legal but suspicious.
// A day without errors is safe to plan. Errors in an AMR marked DoNotFly are only warnings.
// Each problem has About set, and no sheet or cell.
func Validate(day *Day) Problems {
	if day == nil {
		return Problems{{Severity: Error, Message: "there is no day to plan."}}
	}
	v := validator{day: day, severity: Error}
	v.settings()
	v.optionalSettings()
	v.hlzs()
	v.matrices()
	v.priorities()
	v.teams()
	v.teamOptions()
	v.amrs()
	v.events()
	v.suspectValues()
	return v.problems
}

type validator struct {
	day      *Day
	problems Problems
	// severity is what a mistake counts as in the row at hand.
	severity Severity

	hasHLZ  map[HLZName]bool
	hasTeam map[TeamName]bool
	values  map[Rank]Score
}

func (v *validator) mistake(about Subject, format string, args ...any) {
	v.problems = append(v.problems, Problem{Severity: v.severity, About: about, Message: fmt.Sprintf(format, args...)})
}

func (v *validator) suspect(about Subject, format string, args ...any) {
	v.problems = append(v.problems, Problem{Severity: Warning, About: about, Message: fmt.Sprintf(format, args...)})
}

func (s Subject) under(heading string) Subject {
	s.Heading = heading
	return s
}

// valueName words a subject that has a heading: "Seats of Team 1".
func (s Subject) valueName() string {
	switch {
	case s.HLZ != "":
		return fmt.Sprintf("%s of %s", s.Heading, s.HLZ)
	case s.Team != "":
		return fmt.Sprintf("%s of %s", s.Heading, s.Team)
	case s.AMR != "":
		return fmt.Sprintf("%s of %s leg %d", s.Heading, s.AMR, s.Leg)
	case s.Priority != 0:
		return fmt.Sprintf("%s of priority %d", s.Heading, s.Priority)
	}
	return s.Heading
}

func (v *validator) between(about Subject, figure, least, most float64) {
	if !(least <= figure && figure <= most) {
		v.mistake(about, "%s is %s. Make it from %s to %s.", about.valueName(), plainFigure(figure), plainFigure(least), plainFigure(most))
	}
}

func plainFigure(figure float64) string { return strconv.FormatFloat(figure, 'f', -1, 64) }

func (v *validator) rate(about Subject, rate Rate) {
	v.between(about, float64(rate)/float64(Point/60), 0, maxCostPerHour)
}

func (v *validator) nearMissionDate(about Subject, t Time) {
	if t < EarliestTime || t > LatestTime {
		v.mistake(about, "%s is more than three days from the mission date. Correct its date, or the mission date.", about.valueName())
	}
}

// ends checks the ends of a window that are not open.
func (v *validator) ends(from, until Subject, window Window) {
	if window.From != OpenStart {
		v.nearMissionDate(from, window.From)
	}
	if window.Until != OpenEnd {
		v.nearMissionDate(until, window.Until)
	}
}

func (v *validator) knownHLZ(about Subject, name HLZName) {
	if !v.hasHLZ[name] {
		v.mistake(about, "%s is %q, but no HLZ is called that. Correct it, or add the HLZ.", about.valueName(), name)
	}
}

func (v *validator) settings() {
	settings, about := &v.day.Settings, Subject{}
	v.between(about.under("Period (min)"), float64(settings.Period), 1, maxPeriod)
	if settings.DayStarts < 0 || settings.DayStarts >= Time(MinutesPerDay) {
		v.mistake(about.under("Day starts"), "Day starts is %s. Make it from 0000 to 2359.", settings.DayStarts)
	}
	v.rate(about.under("Passenger cost per hour"), settings.PassengerCost)
	v.between(about.under("Passenger weight (lb)"), float64(settings.PassengerWeight), 0, 2000)
	v.between(about.under("Issued version"), float64(settings.IssuedVersion), 0, 1e9)
	if settings.UTCOffset != nil {
		v.between(about.under("UTC offset"), float64(*settings.UTCOffset)/60, -12, 14)
	}
	if settings.Now != nil {
		v.nearMissionDate(about.under("Now"), *settings.Now)
	}
	if settings.MovePrice != nil {
		v.between(about.under("Move price"), settings.MovePrice.Float(), 0, maxMovePrice)
	}
}

func (v *validator) priorities() {
	v.values = make(map[Rank]Score, len(v.day.Priorities))
	tiered := v.usesTiers()
	for _, priority := range v.day.Priorities {
		about := Subject{Priority: priority.Rank}
		if _, twice := v.values[priority.Rank]; twice {
			v.mistake(about, "priority %d is listed twice. Keep one of them.", priority.Rank)
		}
		v.values[priority.Rank] = priority.Value
		if priority.Rank < 1 {
			v.mistake(about.under("Priority"), "there is a priority %d. Number the priorities from 1, the highest.", priority.Rank)
		}
		v.between(about.under("Value"), priority.Value.Float(), 0, maxValue)
		if priority.MaxDelay != nil {
			v.between(about.under("Max delay (min)"), float64(*priority.MaxDelay), 0, maxMinutes)
		}
		if tiered && priority.Tier == 0 {
			v.mistake(about.under("Tier"), "priority %d has no Tier, but others have one. Give it a tier, or clear Tier for every priority.", priority.Rank)
		} else if tiered {
			v.between(about.under("Tier"), float64(priority.Tier), 1, 1000)
		}
	}
}

func (v *validator) usesTiers() bool {
	for _, priority := range v.day.Priorities {
		if priority.Tier != 0 {
			return true
		}
	}
	return false
}
