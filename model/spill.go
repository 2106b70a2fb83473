package model

// Cause is the kind of reason why an AMR is not flown.
type Cause string

// The causes of spill.
const (
	CauseDecision    Cause = "decision"     // the planner marked it Do not fly
	CauseNoTeam      Cause = "no team"      // the Team and Priorities columns leave no team that may fly it
	CauseSeats       Cause = "seats"        // too many passengers
	CausePayload     Cause = "payload"      // too heavy
	CauseNoRoute     Cause = "no route"     // the matrix joins its HLZs by no chain of flights
	CauseWindow      Cause = "window"       // a window shorter than the flight
	CauseRounding    Cause = "rounding"     // a window lost only by rounding to the period
	CauseLegOrder    Cause = "leg order"    // its legs cannot follow one another in their windows
	CauseMaxRide     Cause = "max ride"     // the flight is longer than Max ride
	CauseHLZHours    Cause = "hlz hours"    // an HLZ is closed
	CauseOffDuty     Cause = "off duty"     // no team on duty
	CauseFuel        Cause = "fuel"         // out of fuel range
	CauseFlightHours Cause = "flight hours" // no team has the hours
	CauseNotWorth    Cause = "not worth it" // flying it costs more than its value
	CauseCrowded     Cause = "crowded out"  // no room beside the others
	CauseTooLate     Cause = "too late"     // in a replan, its time has passed
	CauseFlownInPart Cause = "flown in part"
	CauseFixedTime   Cause = "fixed time"   // its Latest departure or Earliest arrival cannot be met
	CauseFliesAlone  Cause = "flies alone"  // it could fly only by sharing the aircraft
	CauseSameTeam    Cause = "same team"    // no one team can fly all its legs
	CauseMaxDelay    Cause = "max delay"    // the ride is longer than its priority allows
	CauseHLZAircraft Cause = "hlz aircraft" // the teams that could take it may not land at an HLZ
	CauseTeamDown    Cause = "team down"    // a Down keeps the team on the ground
	CauseTeamLate    Cause = "team late"    // a Late has held up the team
	CauseTeamBreak   Cause = "team break"   // the team has a Break
	CauseNoShow      Cause = "no show"      // its group missed the take-off
	CauseNotice      Cause = "notice"       // in a replan, a crew or the group would get too little notice
	CauseShutDown    Cause = "shut down"    // in a replan, the team is in a shutdown that stands
)

// Spill is an AMR that is not flown whole.
type Spill struct {
	AMR   AMRID `json:"amr"`
	Cause Cause `json:"cause"`
	// Reason gives the cause in the planner's words, with the leg and the figures.
	// Where several limits block the AMR it names each, and Cause is that of the first.
	Reason string `json:"reason"`
	// HoursTaken qualifies CauseFlightHours: the teams have the hours for this AMR by itself, but the other AMRs take them.
	HoursTaken bool `json:"hoursTaken,omitempty"`
	// Remedy is a way to get the AMR flown, or nil when none was found.
	Remedy *Remedy `json:"remedy,omitempty"`
}

// Remedy is a change to the day under which a checked plan flies a spilled AMR.
// It gains no more fields, so a later kind of change that lies outside the legs stands only in its Text.
type Remedy struct {
	// Text is the remedy in the planner's words, followed by its Alternatives.
	Text string `json:"text"`
	// Legs replace the AMR's legs of the same numbers.
	Legs []Leg `json:"legs,omitempty"`
	// Period, unless 0, replaces the day's period.
	Period Minutes `json:"period,omitempty"`
	// Displaces lists the AMRs that would spill in its place.
	Displaces []AMRID `json:"displaces,omitempty"`
	// ChangesTeams clears the AMR's SameTeam.
	ChangesTeams bool `json:"changesTeams,omitempty"`
	// MaxDelay, when set, replaces that of the AMR's priority.
	MaxDelay *Minutes `json:"maxDelay,omitempty"`
	// EndsAnywhere, unless empty, names a team that may then end its day at any HLZ.
	EndsAnywhere TeamName `json:"endsAnywhere,omitempty"`
	// Notice, when set, replaces the day's notice.
	Notice *Minutes `json:"notice,omitempty"`
	// Alternatives are other remedies, each enough by itself. WithRemedy does not take them.
	Alternatives []Remedy `json:"alternatives,omitempty"`
}

// Displaced lists the AMRs that Text says the spilled one could fly in place of, in this remedy or in an alternative.
func (r *Remedy) Displaced() []AMRID {
	for _, other := range r.Alternatives {
		if len(r.Displaces) == 0 && len(other.Displaces) > 0 {
			return other.Displaces
		}
	}
	return r.Displaces
}

// WithRemedy returns the day as it would be if the spill's remedy were taken.
// The AMRs that it displaces are marked DoNotFly.
func (d *Day) WithRemedy(spill Spill) *Day {
	changed := d.Clone()
	amr := changed.AMR(spill.AMR)
	if spill.Remedy == nil || amr == nil {
		return changed
	}
	for _, leg := range spill.Remedy.Legs {
		if old := amr.Leg(leg.Number); old != nil {
			*old = leg
		}
	}
	if spill.Remedy.Period != 0 {
		changed.Settings.Period = spill.Remedy.Period
	}
	if spill.Remedy.Notice != nil {
		changed.Settings.Notice = spill.Remedy.Notice
	}
	amr.SameTeam = amr.SameTeam && !spill.Remedy.ChangesTeams
	if priority := changed.Priority(amr.Priority); priority != nil && spill.Remedy.MaxDelay != nil {
		priority.MaxDelay = spill.Remedy.MaxDelay
	}
	if team := changed.Team(spill.Remedy.EndsAnywhere); team != nil {
		team.End, team.EndsAnywhere = "", true
	}
	for _, id := range spill.Remedy.Displaces {
		if displaced := changed.AMR(id); displaced != nil {
			displaced.Decision = DoNotFly
		}
	}
	return changed
}
