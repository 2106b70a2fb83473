package model

import "slices"

// Facts is what a plan remembers of the day's events, so that the next replan does not apply one twice,
// and so that the plan can be checked by itself. CheckReplan holds it to the issued plan.
type Facts struct {
	// Events has an entry for each Late, Down and No show in force, and for each Break that had to start late.
	Events []TakenEvent `json:"events,omitempty"`
	// Fixed gives, for a team that an event binds beyond Now, the time before which its steps were not open to choice.
	Fixed map[TeamName]Time `json:"fixed,omitempty"`
	// Stranded lists the groups that a Down put off short of their destination, whether or not they are fetched.
	Stranded []Stranding `json:"stranded,omitempty"`
	// Excused lists the AMRs marked Must fly that were in the issued plan, and that events have made impossible.
	Excused []AMRID `json:"excused,omitempty"`
}

// TakenEvent is a row of the Events sheet as a plan took it in.
type TakenEvent struct {
	// Event has the row's blank Team, HLZ and From filled in from the issued plan.
	// The From of a Down is when the team is on the ground, and that of a Break is when it really starts.
	Event
	// Row is the event as it was typed.
	Row Event `json:"row"`
	// Leg is the number of the leg that a No show missed.
	Leg int `json:"leg,omitempty"`
	// TimeOff marks a Down that had no issued route to interrupt, and so was planned round, as a Break is.
	TimeOff bool `json:"timeOff,omitempty"`
	// Overtaken marks a Late whose take-off an earlier event has done away with.
	Overtaken bool `json:"overtaken,omitempty"`
}

// Stranding is a group that had to get off a team that went down (rule 28).
type Stranding struct {
	Lift Lift     `json:"lift"`
	Team TeamName `json:"team"`
	HLZ  HLZName  `json:"hlz"`
	At   Time     `json:"at"`
}

// SameRow reports whether two events say the same, whatever their remarks.
func (e Event) SameRow(other Event) bool {
	e.Remarks = other.Remarks
	return e == other
}

// Taken returns the plan's entry for a row of the Events sheet, or nil.
func (f *Facts) Taken(row Event) *TakenEvent {
	if at := slices.IndexFunc(f.Events, func(e TakenEvent) bool { return e.Row.SameRow(row) }); at >= 0 {
		return &f.Events[at]
	}
	return nil
}

// EventsInForce returns the day's events as the plan obeys them, with their blanks filled in where it knows them.
// It leaves out a Late or a No show that had no effect.
func (p *Plan) EventsInForce(day *Day) []Event {
	var events []Event
	for _, row := range day.Events {
		switch taken := p.Facts.Taken(row); {
		case taken != nil && !taken.Overtaken:
			event := taken.Event
			event.Remarks = row.Remarks
			events = append(events, event)
		case row.Kind != Late && row.Kind != NoShow:
			events = append(events, row)
		}
	}
	return events
}

// IsFact reports whether a step of the team that starts at t was not open to choice:
// it began before Now, or an event fixed it.
func (p *Plan) IsFact(team TeamName, t Time) bool {
	fixed, bound := p.Facts.Fixed[team]
	return p.Now != nil && (t < *p.Now || bound && t < fixed)
}

// Onward returns the ride that takes a stranded group on, or nil if the plan leaves it where it is.
func (p *Plan) Onward(s Stranding) *Ride {
	for _, ride := range p.Rides() {
		if ride.LiftID == s.Lift.LiftID && ride.From == s.HLZ && ride.TakeOff >= s.At {
			return &ride
		}
	}
	return nil
}

// putsOff reports whether a Down made the lift leave the team between a landing and the next take-off.
func (f *Facts) putsOff(id LiftID, team TeamName, landing, takeOff Time) bool {
	return slices.ContainsFunc(f.Stranded, func(s Stranding) bool {
		return s.Lift.LiftID == id && s.Team == team && landing <= s.At && s.At <= takeOff
	})
}
