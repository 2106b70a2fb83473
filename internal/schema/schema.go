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
	Knots        Kind = "knots"
	Seconds      Kind = "seconds"
	Variation    Kind = "degrees east or west"
	Weekdays     Kind = "days of the week"
	Event        Kind = "event"
	Team         Kind = "team"
	AMR          Kind = "AMR"
	// HLZOrAnywhere is an HLZ, or the word Anywhere.
	HLZOrAnywhere Kind = "HLZ or Anywhere"
)

// Format numbers a form of the workbook. A released format gains no more columns.
type Format int

// The formats that brought columns.
const (
	Format1 Format = 1
	Format2 Format = 2
)

// Column is a column of an input sheet, or a row of the Settings sheet.
type Column struct {
	// Heading is the template's spelling, which model.Subject uses too.
	Heading string
	// Since is the format that brought the column.
	Since Format
	// Synonyms are other headings that are read as this one.
	Synonyms []string
	Kind     Kind
	// Optional columns may be absent or blank.
	Optional bool
	// Advanced columns are seldom needed. The template folds them away, so that the plain case stays plain.
	Advanced bool
	// Plausible is the largest figure, in minutes or seconds, that shows a column of that Kind to be ours and not a planner's own.
	// 0 is any figure. It is no limit on the value: model.Validate has those.
	Plausible float64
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
	// Anywhere, under End, lets a team finish at any HLZ.
	Anywhere = "Anywhere"
	// Daily, under Repeats, is every day of the week.
	Daily = "Daily"
	// OwnMark, at the end of a heading, says that the column is the planner's own: it is never read, and never warned of.
	OwnMark = "(mine)"
	// ExampleMark starts each cell of the template's example rows, which are read as blank.
	// It ends in a no-break space, so that it differs from an "e.g. " that a planner types.
	ExampleMark = "e.g.\u00a0"
	// BannerName is the workbook's name for the Banner setting. A cell whose formula only repeats it is read as blank.
	BannerName = "Liftplan_Banner"
)

// AllSheets is Sheets, and then the optional Events sheet.
func AllSheets() []*Sheet { return append(Sheets(), Events) }

// Sheets lists the input sheets that every workbook has, in the template's order.
func Sheets() []*Sheet {
	return []*Sheet{Settings, HLZs, FlightTimes, Teams, Priorities, AMRs}
}

// Since is the format that brought the sheet.
func (s *Sheet) Since() Format { return s.Columns[0].Since }

// Gained reports a column or a setting that came later than its sheet. A planner may already have one of their own with its name.
func (s *Sheet) Gained(column *Column) bool { return column.Since > s.Since() }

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
