package model

import "slices"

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
}

// DefaultSettings are the settings of a workbook that gives only its mission date.
func DefaultSettings(date Date) Settings {
	return Settings{MissionDate: date, DayStarts: 4 * 60, Period: 5, PassengerCost: PerHour(0.6), PassengerWeight: 250}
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
}

// EndsAt is the HLZ where the team's day ends.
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

// Clone returns a day whose settings, HLZs, teams, priorities, AMRs and legs can be
// changed without touching d. The matrices, which can be large, are shared.
func (d *Day) Clone() *Day {
	clone := *d
	clone.HLZs = slices.Clone(d.HLZs)
	clone.Teams = slices.Clone(d.Teams)
	clone.Priorities = slices.Clone(d.Priorities)
	clone.AMRs = slices.Clone(d.AMRs)
	for i := range clone.AMRs {
		clone.AMRs[i].Legs = slices.Clone(clone.AMRs[i].Legs)
	}
	return &clone
}
