package model

import (
	"fmt"
	"time"
)

// The types in this file are the frozen form of a day that Fingerprint hashes, as JSON. They repeat
// the live structs on purpose. Never rename, reorder or remove a field. Tag each new field omitempty,
// so that a day that does not use it hashes as it always has.

type hashedDay struct {
	Settings      hashedSettings
	HLZs          []hashedHLZ
	Teams         []hashedTeam
	Priorities    []hashedPriority
	AMRs          []hashedAMR
	FlightTimes   []Minutes
	AircraftTimes map[string][]Minutes
	Events        []hashedEvent `json:",omitempty"`
}

type hashedSettings struct {
	MissionDate     hashedDate
	DayStarts       Time
	Period          Minutes
	PassengerCost   Rate
	PassengerWeight Pounds
	UTCOffset       *Minutes
	Unit, Banner    string
	// These three are Steering, and are always hashed as blank.
	WritePDF      bool
	IssuedVersion int
	Now           *Time

	MovePrice *Score
	Notice    *Minutes `json:",omitempty"`
}

type hashedDate struct {
	Year  int        `json:"year"`
	Month time.Month `json:"month"`
	Day   int        `json:"day"`
}

type hashedWindow struct {
	From  Time `json:"from"`
	Until Time `json:"until"`
}

// hashedHLZ has no position: it counts through the flight times that are worked out from it.
type hashedHLZ struct {
	Name            HLZName
	Fuel            bool
	Population      int
	Grid, Frequency string
	Hours           *hashedWindow
	Aircraft        AircraftList `json:",omitempty"`
}

type hashedTeam struct {
	Name                                          TeamName
	Aircraft                                      string
	Seats                                         int
	Payload                                       Pounds
	Home, End                                     HLZName
	Available                                     hashedWindow
	FlightTime, Endurance, Refuel, Turn, Shutdown Minutes
	FlightCost, GroundCost                        Rate
	Priorities                                    []Rank
	LaunchCost                                    Score `json:",omitempty"`
	EndsAnywhere                                  bool  `json:",omitempty"`
	// WorkedTimes is a digest, since many teams may share one large matrix.
	WorkedTimes string `json:",omitempty"`
}

type hashedPriority struct {
	Rank     Rank
	Value    Score
	Mission  string
	Tier     Tier
	MaxDelay *Minutes `json:",omitempty"`
}

// hashedAMR has no Repeats or Latest date: neither changes the plan of a day on which the AMR is requested.
type hashedAMR struct {
	ID       AMRID       `json:"id"`
	Priority Rank        `json:"priority"`
	Decision Decision    `json:"decision,omitempty"`
	Legs     []hashedLeg `json:"legs"`
	SameTeam bool        `json:"sameTeam,omitempty"`
}

type hashedLeg struct {
	Number          int          `json:"number"`
	From            HLZName      `json:"from"`
	To              HLZName      `json:"to"`
	Window          hashedWindow `json:"window"`
	Pax             int          `json:"pax"`
	Cargo           Pounds       `json:"cargo,omitempty"`
	Teams           []TeamName   `json:"teams,omitempty"`
	MaxRide         Minutes      `json:"maxRide,omitempty"`
	GroundTime      Minutes      `json:"groundTime,omitempty"`
	CanSplit        bool         `json:"canSplit,omitempty"`
	Unit            string       `json:"unit,omitempty"`
	POC             string       `json:"poc,omitempty"`
	Remarks         string       `json:"remarks,omitempty"`
	LatestDeparture *Time        `json:"latestDeparture,omitempty"`
	EarliestArrival *Time        `json:"earliestArrival,omitempty"`
	FliesAlone      bool         `json:"fliesAlone,omitempty"`
}

type hashedEvent struct {
	Kind        EventKind
	Team        TeamName
	HLZ         HLZName
	AMR         AMRID
	From, Until Time
	Remarks     string
}

func hashDay(d *Day) hashedDay {
	s := &d.Settings
	hashed := hashedDay{
		Settings: hashedSettings{
			MissionDate: hashedDate(s.MissionDate), DayStarts: s.DayStarts, Period: s.Period, PassengerCost: s.PassengerCost,
			PassengerWeight: s.PassengerWeight, UTCOffset: s.UTCOffset, Unit: s.Unit, Banner: s.Banner, MovePrice: s.MovePrice, Notice: s.Notice,
		},
		HLZs: convert(d.HLZs, func(h HLZ) hashedHLZ {
			return hashedHLZ{h.Name, h.Fuel, h.Population, h.Grid, h.Frequency, (*hashedWindow)(h.Hours), h.Aircraft}
		}),
		Priorities: convert(d.Priorities, func(p Priority) hashedPriority {
			return hashedPriority{p.Rank, p.Value, p.Mission, p.Tier, p.MaxDelay} //nolint:staticcheck // A conversion would tie the frozen form to the live type.
		}),
		AMRs: convert(d.AMRs, func(a AMR) hashedAMR {
			return hashedAMR{a.ID, a.Priority, a.Decision, convert(a.Legs, hashLeg), a.SameTeam}
		}),
		Events: convert(d.Events, func(e Event) hashedEvent {
			return hashedEvent{e.Kind, e.Team, e.HLZ, e.AMR, e.From, e.Until, e.Remarks} //nolint:staticcheck // As above.
		}),
		FlightTimes: d.FlightTimes.rowByRow(d.HLZs), AircraftTimes: map[string][]Minutes{},
	}
	for aircraft, matrix := range d.AircraftTimes {
		hashed.AircraftTimes[aircraft] = matrix.rowByRow(d.HLZs)
	}
	worked := map[Performance]string{}
	for performance, matrix := range d.WorkedTimes {
		worked[performance] = digest(fmt.Append(nil, matrix.rowByRow(d.HLZs)))
	}
	hashed.Teams = convert(d.Teams, func(t Team) hashedTeam {
		return hashedTeam{
			t.Name, t.Aircraft, t.Seats, t.Payload, t.Home, t.End, hashedWindow(t.Available),
			t.FlightTime, t.Endurance, t.Refuel, t.Turn, t.Shutdown, t.FlightCost, t.GroundCost, t.Priorities,
			t.LaunchCost, t.EndsAnywhere, worked[t.Performance()],
		}
	})
	return hashed
}

func hashLeg(l Leg) hashedLeg {
	return hashedLeg{
		l.Number, l.From, l.To, hashedWindow(l.Window), l.Pax, l.Cargo, l.Teams, l.MaxRide, l.GroundTime, l.CanSplit,
		l.Unit, l.POC, l.Remarks, l.LatestDeparture, l.EarliestArrival, l.FliesAlone,
	}
}

// convert keeps a nil slice nil, since JSON tells it from an empty one.
func convert[From, To any](items []From, one func(From) To) []To {
	if items == nil {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = one(item)
	}
	return converted
}

// rowByRow lists the flight times between the HLZs, with 0 where there is no direct flight.
func (m Matrix) rowByRow(hlzs []HLZ) []Minutes {
	times := make([]Minutes, 0, len(hlzs)*len(hlzs))
	for _, from := range hlzs {
		for _, to := range hlzs {
			times = append(times, m[Hop{from.Name, to.Name}])
		}
	}
	return times
}
