package model

import (
	"slices"
	"strings"
)

// AircraftList is a set of aircraft types, spelt as on the Teams sheet. The empty list allows every type.
// It is text, and not a slice, so that an HLZ can be compared with ==.
type AircraftList string

const aircraftSeparator = "\n"

// ListAircraft makes the list of the given types.
func ListAircraft(types ...string) AircraftList {
	return AircraftList(strings.Join(slices.Compact(slices.Sorted(slices.Values(types))), aircraftSeparator))
}

// Types gives the types in order of name, or nil if every type is allowed.
func (l AircraftList) Types() []string {
	if l == "" {
		return nil
	}
	return strings.Split(string(l), aircraftSeparator)
}

// Allows reports whether a team of the type may land.
func (l AircraftList) Allows(aircraft string) bool {
	return l == "" || slices.Contains(l.Types(), aircraft)
}
