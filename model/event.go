package model

// EventKind says what has happened. Each is spelt as the Events sheet has it.
type EventKind string

// The kinds of event (rules 25 to 29).
const (
	Closed EventKind = "Closed"
	Break  EventKind = "Break"
	Late   EventKind = "Late"
	Down   EventKind = "Down"
	NoShow EventKind = "No show"
)

// EventKinds lists every kind of event.
func EventKinds() []EventKind { return []EventKind{Closed, Break, Late, Down, NoShow} }

// Event is one thing that happens in the day: a row of the Events sheet.
type Event struct {
	Kind EventKind `json:"kind"`
	Team TeamName  `json:"team,omitempty"`
	HLZ  HLZName   `json:"hlz,omitempty"`
	AMR  AMRID     `json:"amr,omitempty"`
	// From is OpenStart, and Until is OpenEnd, where the cell is blank.
	From    Time   `json:"from"`
	Until   Time   `json:"until"`
	Remarks string `json:"remarks,omitempty"`
}

// overlaps reports whether any of the time from start to end lies after From and before Until.
func (e Event) overlaps(start, end Time) bool {
	return e.From < e.Until && start < e.Until && end > e.From
}
