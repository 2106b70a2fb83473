package model

import (
	"slices"
	"time"
)

// MaxOutlookDays is the longest outlook.
const MaxOutlookDays = 31

// These limits catch a figure in the wrong unit, and keep every sum inside its integer.
const (
	maxKnots            = 1000
	maxLandingAllowance = 120
	maxVariation        = 180
	maxTimeLimit        = 24 * time.Hour
)

// optionalSettings checks the settings for positions, replans and outputs.
func (v *validator) optionalSettings() {
	settings, about := &v.day.Settings, Subject{}
	v.between(about.under("Landing allowance (min)"), float64(settings.LandingAllowance), 0, maxLandingAllowance)
	v.between(about.under("Time limit (s)"), settings.TimeLimit.Seconds(), 0, maxTimeLimit.Seconds())
	v.between(about.under("Outlook days"), float64(settings.OutlookDays), 0, MaxOutlookDays)
	if settings.Notice != nil {
		v.between(about.under("Notice (min)"), float64(*settings.Notice), 0, float64(MinutesPerDay))
	}
	if settings.ShowTime != nil {
		v.between(about.under("Show time (min)"), float64(*settings.ShowTime), 0, float64(MaxShowTime))
	}
	if settings.MagneticVariation != nil {
		v.between(about.under("Magnetic variation"), float64(*settings.MagneticVariation), -maxVariation, maxVariation)
	}
}

// teamOptions checks each team's speed, launch cost and end.
func (v *validator) teamOptions() {
	for _, team := range v.day.Teams {
		about := Subject{Team: team.Name}
		v.between(about.under("Speed (kt)"), float64(team.Speed), 0, maxKnots)
		v.between(about.under("Launch cost"), team.LaunchCost.Float(), 0, maxValue)
		if team.EndsAnywhere && team.End != "" {
			v.mistake(about.under("End"), "%s is to end both at %s and anywhere. Choose one.", team.Name, team.End)
		}
	}
}

// legBounds checks Latest departure and Earliest arrival against the leg's window (rule 17).
func (v *validator) legBounds(about Subject, leg *Leg) {
	id := LiftID{AMR: about.AMR, Leg: leg.Number}
	if latest := leg.LatestDeparture; latest != nil {
		about := about.under("Latest departure")
		if v.nearMissionDate(about, *latest); *latest < leg.Window.From {
			v.mistake(about, "%s must leave by %s, but not before %s. Correct Latest departure or Earliest departure.", id, *latest, leg.Window.From)
		} else {
			v.onTheGrid(about, id.String()+" must take off", Window{leg.Window.From, *latest}, "departures")
		}
	}
	if earliest := leg.EarliestArrival; earliest != nil {
		about := about.under("Earliest arrival")
		if v.nearMissionDate(about, *earliest); *earliest > leg.Window.Until {
			v.mistake(about, "%s must land by %s, but not before %s. Correct Earliest arrival or Latest arrival.", id, leg.Window.Until, *earliest)
		} else {
			v.onTheGrid(about, id.String()+" must land", Window{*earliest, leg.Window.Until}, "arrivals")
		}
	}
}

// onTheGrid reports a span of time in which no period begins, and names the nearest two times at which one does.
func (v *validator) onTheGrid(about Subject, what string, span Window, columns string) {
	period := Time(v.day.Settings.Period)
	if period < 1 {
		return
	}
	before := span.Until - (span.Until%period+period)%period
	if before >= span.From {
		return
	}
	when := "at " + span.From.String()
	if span.Until != span.From {
		when = "between " + span.From.String() + " and " + span.Until.String()
	}
	v.mistake(about, "%s %s, but the plan goes in steps of %d minutes. Type %s or %s for both %s, or change the setting Period (min).",
		what, when, period, before, before+period, columns)
}

// events checks that each event names what its kind needs. Whether it fits the issued plan is found when planning.
func (v *validator) events() {
	for i, event := range v.day.Events {
		about := Subject{Event: i + 1}
		if !slices.Contains(EventKinds(), event.Kind) {
			v.mistake(about.under("Event"), "%q is no kind of event. Correct it, or remove the event.", event.Kind)
			continue
		}
		if isTeams := event.Kind == Break || event.Kind == Late || event.Kind == Down; (isTeams || event.Team != "") && !v.hasTeam[event.Team] {
			v.mistake(about.under("Team"), "%s is about %q, but no team is called that. Name a team.", event.Kind, event.Team)
		}
		if event.Kind == Closed || event.HLZ != "" {
			v.knownHLZ(about.under("HLZ"), event.HLZ)
		}
		if event.Kind == NoShow && v.day.AMR(event.AMR) == nil {
			v.mistake(about.under("AMR"), "%s is about %q, but the day has no such AMR. Name one.", event.Kind, event.AMR)
		}
		v.ends(about.under("From"), about.under("Until"), Window{event.From, event.Until})
		if event.Until <= event.From {
			v.mistake(about.under("Until"), "%s runs from %s until %s. Make it end after it starts.", event.Kind, event.From, event.Until)
		} else if event.Kind == Late && event.Until == OpenEnd {
			v.mistake(about.under("Until"), "%s has no Until. Type the new take-off time there.", event.Kind)
		}
	}
}
