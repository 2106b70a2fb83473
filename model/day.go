package model

import (
	"slices"
	"time"
)

type (
	// HLZName names a helicopter landing zone, spelt as on the HLZs sheet.
	HLZName string
	// TeamName names a team.
	TeamName string
	// AMRID names an air mission request.
	AMRID string
	// Rank is a priority's number: 1 is the highest.
	Rank int
	// Tier groups priorities strictly: nothing in a later tier is worth giving up value in an earlier one.
	Tier int
)

// Day is everything that a plan is made from. Times are as the planner gave
// them: rounding to the period is left to the solvers and the checker.
// Nothing changes a Day once it has been handed to them; use Clone to vary one.
type Day struct {
	Settings   Settings
	HLZs       []HLZ
	Teams      []Team
	Priorities []Priority
	AMRs       []AMR
	// FlightTimes serves every team whose Aircraft has no entry in AircraftTimes.
	FlightTimes   Matrix
	AircraftTimes map[string]Matrix
	// WorkedTimes holds, for teams whose typed times have gaps, those times with the gaps worked out from positions (rule 16).
	WorkedTimes map[Performance]Matrix
	// Events are those of this day, in the order of their rows.
	Events []Event
}

// Settings are the rows of the Settings sheet.
type Settings struct {
	MissionDate     Date
	DayStarts       Time
	Period          Minutes
	PassengerCost   Rate
	PassengerWeight Pounds
	// UTCOffset is local time less Zulu, or nil when it is not set.
	UTCOffset *Minutes
	Unit      string
	Banner    string
	// WritePDF asks for the PDF packet on every run.
	WritePDF bool
	// IssuedVersion is the number of the plan that the crews hold, or 0 while all plans are drafts.
	IssuedVersion int
	// Now, when set, is the time up to which a replan leaves the day as it was flown.
	Now *Time
	// MovePrice is what a replan pays to move a published leg. Nil asks for Day.MovePrice's default.
	MovePrice *Score
	// Notice, when set, is the warning that a parked team or a waiting group needs in a replan (rule 31).
	Notice *Minutes
	// LandingAllowance is added to each flight time that is worked out from positions (rule 16).
	LandingAllowance Minutes
	// MagneticVariation, when set, makes route cards give magnetic courses. East is positive.
	MagneticVariation *Degrees
	// ShowTime, when set, is how long before its take-off a group must be at the HLZ.
	ShowTime *Minutes
	// TimeLimit, unless 0, is how long a run may work towards a proof.
	TimeLimit time.Duration
	// WriteKML asks for a KML file on every run.
	WriteKML bool
	// PDFPages names the pages of the PDF packet, with commas between them. Empty is the default packet.
	PDFPages string
	// Alternatives asks for other courses of action on every run.
	Alternatives bool
	// OutlookDays, unless 0, asks for an outlook of so many days on every run.
	OutlookDays int
	// Method names the planning method. Empty is the default.
	Method string
	// Transfers lets groups change teams, where the method can plan that.
	Transfers bool
	// Seed varies the search.
	Seed uint64
}

// DefaultSettings are the settings of a workbook that gives only its mission date.
func DefaultSettings(date Date) Settings {
	return Settings{MissionDate: date, DayStarts: 4 * 60, Period: 5, PassengerCost: PerHour(0.6), PassengerWeight: 250, LandingAllowance: 4}
}

// HLZ is a helicopter landing zone.
type HLZ struct {
	Name HLZName
	Fuel bool
	// Population weighs the HLZ in generated demand; 0 means that it was left blank.
	Population int
	Grid       string
	Frequency  string
	// Hours limits landings and take-offs. Nil is always open; a window that ends before it starts is never open.
	Hours *Window
	// Position is nil unless the HLZ has a grid that could be read.
	Position *Position
	// Aircraft limits the types that may land here (rule 21).
	Aircraft AircraftList
}

// Hop is a direct flight from one HLZ to another.
type Hop struct{ From, To HLZName }

// Matrix holds flight times, each direction by itself. A hop that is absent cannot be flown directly.
type Matrix map[Hop]Minutes

// Team is a set of aircraft that fly together all day.
type Team struct {
	Name     TeamName
	Aircraft string
	Seats    int
	// Payload limits passengers and cargo together; 0 is no limit.
	Payload Pounds
	Home    HLZName
	// End is where the day ends; empty means Home.
	End       HLZName
	Available Window
	// FlightTime is the most running time in the day: the Flight hours column.
	FlightTime Minutes
	Endurance  Minutes
	Refuel     Minutes
	Turn       Minutes
	Shutdown   Minutes
	FlightCost Rate
	GroundCost Rate
	// Priorities are the only ones that a dedicated team carries; empty means all.
	Priorities []Rank
	// Speed is the cruising speed, or 0 if it is not given.
	Speed Knots
	// LaunchCost is paid once if the team has any step (rule 22).
	LaunchCost Score
	// EndsAnywhere lets the team finish at any HLZ (rule 23). End is then empty.
	EndsAnywhere bool
	Remarks      string
}

// Performance is what decides a team's flight times.
type Performance struct {
	Aircraft string
	Speed    Knots
}

// Performance is the same for teams that fly by the same times.
func (t *Team) Performance() Performance { return Performance{t.Aircraft, t.Speed} }

// EndsAt is the HLZ where the team's day ends, unless it EndsAnywhere.
func (t *Team) EndsAt() HLZName {
	if t.End == "" {
		return t.Home
	}
	return t.End
}

// Priority is a row of the commander's mission priority list.
type Priority struct {
	Rank    Rank
	Value   Score
	Mission string
	// Tier is 0 for every priority when tiers are not used.
	Tier Tier
	// MaxDelay, when set, is how much longer than the quickest a ride may last (rule 20).
	MaxDelay *Minutes
}

// Decision is the planner's ruling on an AMR.
type Decision string

// The decisions that a planner can make.
const (
	Undecided Decision = ""
	MustFly   Decision = "must fly"
	DoNotFly  Decision = "do not fly"
)

// AMR is an air mission request, flown whole or not at all.
// One marked DoNotFly may be unfinished: its priority may be unknown, and its legs wrong or missing.
type AMR struct {
	ID       AMRID    `json:"id"`
	Priority Rank     `json:"priority"`
	Decision Decision `json:"decision,omitempty"`
	// Legs are in the order flown, with rising numbers.
	Legs []Leg `json:"legs"`
	// SameTeam asks for one team to fly all the legs (rule 19).
	SameTeam bool `json:"sameTeam,omitempty"`
	// Repeats marks a standing request (rule 34), whose legs may have no load.
	Repeats bool `json:"repeats,omitempty"`
	// LatestDate, when set, is the last day on which the AMR repeats, or to which it could move (rule 36).
	LatestDate *Date `json:"latestDate,omitempty"`
}

// IsRingRoute reports whether the AMR is a standing route with no load of its own, which others may ride (rule 35).
func (a *AMR) IsRingRoute() bool {
	return a.Repeats && len(a.Legs) > 0 && !slices.ContainsFunc(a.Legs, func(l Leg) bool { return l.Pax > 0 || l.Cargo > 0 })
}

// Leg is one group that goes from one HLZ to another.
type Leg struct {
	Number int     `json:"number"`
	From   HLZName `json:"from"`
	To     HLZName `json:"to"`
	// Window runs from the earliest departure to the latest arrival.
	Window Window `json:"window"`
	Pax    int    `json:"pax"`
	Cargo  Pounds `json:"cargo,omitempty"`
	// Teams are the only ones that may fly the leg; empty means all.
	Teams []TeamName `json:"teams,omitempty"`
	// MaxRide is the longest time from take-off to landing; 0 is no limit.
	MaxRide Minutes `json:"maxRide,omitempty"`
	// GroundTime is the least time from the previous leg's landing to this leg's take-off.
	GroundTime Minutes `json:"groundTime,omitempty"`
	CanSplit   bool    `json:"canSplit,omitempty"`
	Unit       string  `json:"unit,omitempty"`
	POC        string  `json:"poc,omitempty"`
	Remarks    string  `json:"remarks,omitempty"`
	// LatestDeparture and EarliestArrival, when set, bound the take-off and the landing from the other side (rule 17).
	LatestDeparture *Time `json:"latestDeparture,omitempty"`
	EarliestArrival *Time `json:"earliestArrival,omitempty"`
	// FliesAlone keeps every other leg off the aircraft while this one is aboard (rule 18).
	FliesAlone bool `json:"fliesAlone,omitempty"`
}

// HLZ finds an HLZ by name, or returns nil.
func (d *Day) HLZ(name HLZName) *HLZ {
	return find(d.HLZs, func(h *HLZ) bool { return h.Name == name })
}

// Team finds a team by name, or returns nil.
func (d *Day) Team(name TeamName) *Team {
	return find(d.Teams, func(t *Team) bool { return t.Name == name })
}

// AMR finds an AMR by its ID, or returns nil.
func (d *Day) AMR(id AMRID) *AMR {
	return find(d.AMRs, func(a *AMR) bool { return a.ID == id })
}

// Priority finds a priority by its number, or returns nil.
func (d *Day) Priority(rank Rank) *Priority {
	return find(d.Priorities, func(p *Priority) bool { return p.Rank == rank })
}

// Leg finds a leg by its number, or returns nil.
func (a *AMR) Leg(number int) *Leg {
	return find(a.Legs, func(l *Leg) bool { return l.Number == number })
}

func find[T HLZ | Team | AMR | Priority | Leg | Route](items []T, matches func(*T) bool) *T {
	for i := range items {
		if matches(&items[i]) {
			return &items[i]
		}
	}
	return nil
}

// Value is what flying the whole AMR is worth.
func (d *Day) Value(amr *AMR) Score {
	if priority := d.Priority(amr.Priority); priority != nil {
		return priority.Value
	}
	return 0
}

// Matrix returns the flight times that the team flies by.
func (d *Day) Matrix(team *Team) Matrix {
	if worked, ok := d.WorkedTimes[team.Performance()]; ok {
		return worked
	}
	return d.TypedMatrix(team)
}

// TypedMatrix returns those of the team's flight times that the planner typed.
func (d *Day) TypedMatrix(team *Team) Matrix {
	if own, ok := d.AircraftTimes[team.Aircraft]; ok {
		return own
	}
	return d.FlightTimes
}

// MovePrice is what a replan pays to move or drop a published leg: the setting,
// or else a twentieth of the lowest priority's value.
func (d *Day) MovePrice() Score {
	if d.Settings.MovePrice != nil {
		return *d.Settings.MovePrice
	}
	var lowest Score
	for _, priority := range d.Priorities {
		if priority.Value > 0 && (lowest == 0 || priority.Value < lowest) {
			lowest = priority.Value
		}
	}
	return lowest / 20
}

// Clone returns a day whose settings, HLZs, teams, priorities, AMRs, legs and events can be
// changed without touching d. The matrices, which can be large, are shared.
func (d *Day) Clone() *Day {
	clone := *d
	clone.HLZs = slices.Clone(d.HLZs)
	clone.Teams = slices.Clone(d.Teams)
	clone.Priorities = slices.Clone(d.Priorities)
	clone.Events = slices.Clone(d.Events)
	clone.AMRs = slices.Clone(d.AMRs)
	for i := range clone.AMRs {
		clone.AMRs[i].Legs = slices.Clone(clone.AMRs[i].Legs)
	}
	return &clone
}
