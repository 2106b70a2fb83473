// Package report turns a plan into the tables that the result sheets and the PDF both show.
package report

import "liftplan/model"

// Input is what a packet is built from.
type Input struct {
	// Day may be nil when there is no Edition.
	Day *model.Day
	// Edition is the plan to show. Without one, the packet holds only the Problems sheet.
	Edition *model.Edition
	// Baseline is the plan that Edition was replanned against, or nil.
	Baseline *model.Edition
	// Problems are listed together with the plan's own notes, each once.
	Problems model.Problems
	// Banner stands in for the setting when Day is nil.
	Banner string
}

// Packet is everything that is printed for one plan.
type Packet struct {
	// Banner goes at the top and bottom of every page.
	Banner string
	// Stamp says on every page which plan this is.
	Stamp  string
	Sheets []*Sheet
}

// Sheet is one part of a packet.
type Sheet struct {
	Name string
}

// Build lays out the packet.
func Build(in Input) *Packet {
	return &Packet{Sheets: []*Sheet{{Name: "Problems"}}}
}
