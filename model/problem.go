package model

import (
	"slices"
	"strings"
)

// Severity says whether a problem stops planning.
type Severity string

// Only an Error stops planning.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Notice  Severity = "notice"
)

// Problem is something that the planner should know about the workbook.
type Problem struct {
	Severity Severity `json:"severity"`
	Sheet    string   `json:"sheet"`
	Cell     string   `json:"cell"`
	// Message says what is wrong and what to do.
	Message string `json:"message"`
	// About lets code that knows only the Day point at a value; the workbook turns it into Sheet and Cell.
	About Subject `json:"-"`
}

// Subject names a value in a Day. At most one of HLZ, Team, Priority, AMR, Hop and Event is set; none means a setting.
type Subject struct {
	HLZ      HLZName
	Team     TeamName
	Priority Rank
	AMR      AMRID
	// Leg is the leg's number; 0 means the AMR's first row.
	Leg int
	Hop Hop
	// Aircraft picks the matrix that holds Hop; empty is the common one.
	Aircraft string
	// Event counts Day.Events from 1.
	Event int
	// Heading is the column or setting as the template spells it, such as "Latest arrival". Empty means the name's own cell.
	Heading string
}

// Problems is a list of problems. As an error, it says that the day cannot be planned as it stands.
type Problems []Problem

// HasErrors reports whether any problem stops planning.
func (ps Problems) HasErrors() bool {
	return slices.ContainsFunc(ps, func(p Problem) bool { return p.Severity == Error })
}

// Error joins the messages of the errors.
func (ps Problems) Error() string {
	var messages []string
	for _, p := range ps {
		if p.Severity == Error {
			messages = append(messages, p.Message)
		}
	}
	return strings.Join(messages, "\n")
}
