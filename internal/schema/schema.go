// Package schema is the one table of the input sheets, their columns and the
// settings. It drives the template, the reader and the documentation.
package schema

// Kind is the sort of value that a column holds.
type Kind string

// The kinds of value, each worded as the documentation shows it.
const (
	Text         Kind = "text"
	Name         Kind = "name"
	HLZ          Kind = "HLZ"
	Priority     Kind = "priority"
	YesNo        Kind = "Yes or No"
	Whole        Kind = "whole number"
	Number       Kind = "number"
	Minutes      Kind = "minutes"
	Hours        Kind = "hours"
	Pounds       Kind = "pounds"
	Time         Kind = "time"
	Date         Kind = "date"
	Offset       Kind = "hours from Zulu"
	Decision     Kind = "decision"
	TeamList     Kind = "teams"
	PriorityList Kind = "priorities"
)

// Column is a column of an input sheet, or a row of the Settings sheet.
type Column struct {
	// Heading is the template's spelling, which model.Subject uses too.
	Heading string
	// Synonyms are other headings that are read as this one.
	Synonyms []string
	Kind     Kind
	// Optional columns may be absent or blank.
	Optional bool
	// Advanced columns steer the plan. The template groups them, so that the plain case stays plain.
	Advanced bool
	// Default is what a blank means, as it would be typed. It is empty where no value stands in.
	Default string
	// Hint tells the planner what to type, in at most 255 characters: Excel's limit for a prompt.
	Hint string
	// Width is the column's width in the template, in characters.
	Width float64
}

// Sheet is an input sheet.
type Sheet struct {
	Name     string
	Synonyms []string
	// Hint says what the sheet is for.
	Hint string
	// Columns are in the template's order, the advanced ones last. The first names the row.
	Columns []*Column
}

// Words that have a meaning of their own in a cell.
const (
	Yes      = "Yes"
	No       = "No"
	MustFly  = "Must fly"
	DoNotFly = "Do not fly"
	// Closed, under Opens or Closes, shuts an HLZ for the whole day.
	Closed = "Closed"
	// NoFlight, in a matrix, says that there is no direct flight.
	NoFlight = "X"
)

// Sheets lists the input sheets in the template's order.
func Sheets() []*Sheet {
	return []*Sheet{Settings, HLZs, FlightTimes, Teams, Priorities, AMRs}
}

// Column finds a column by the template's spelling of its heading, or returns nil.
func (s *Sheet) Column(heading string) *Column {
	for _, column := range s.Columns {
		if column.Heading == heading {
			return column
		}
	}
	return nil
}

// AircraftSheet names the sheet that holds the flight times of one aircraft type.
func AircraftSheet(aircraft string) string { return FlightTimes.Name + " " + aircraft }
