package model

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
)

// Steering is the settings that say how to run, rather than what to plan.
type Steering struct {
	IssuedVersion int `json:"issuedVersion,omitempty"`
	// Now is the Now setting as Time.String gives it, or empty.
	Now      string `json:"now,omitempty"`
	WritePDF bool   `json:"writePDF,omitempty"`
}

// Steering returns the settings that Fingerprint leaves out.
func (d *Day) Steering() Steering {
	steering := Steering{IssuedVersion: d.Settings.IssuedVersion, WritePDF: d.Settings.WritePDF}
	if d.Settings.Now != nil {
		steering.Now = d.Settings.Now.String()
	}
	return steering
}

// Fingerprint is the same for two days that differ only in the order of their rows, or in their Steering.
func (d *Day) Fingerprint() string {
	day := d.sorted()
	day.Settings.IssuedVersion, day.Settings.Now, day.Settings.WritePDF = 0, nil, false
	aircraftTimes := make(map[string][]Minutes, len(day.AircraftTimes))
	for aircraft, matrix := range day.AircraftTimes {
		aircraftTimes[aircraft] = matrix.rowByRow(day.HLZs)
	}
	digest := sha256.New()
	// Neither encoding plain data nor writing to a hash can fail.
	_ = json.NewEncoder(digest).Encode(struct {
		Settings      Settings
		HLZs          []HLZ
		Teams         []Team
		Priorities    []Priority
		AMRs          []AMR
		FlightTimes   []Minutes
		AircraftTimes map[string][]Minutes
	}{day.Settings, day.HLZs, day.Teams, day.Priorities, day.AMRs, day.FlightTimes.rowByRow(day.HLZs), aircraftTimes})
	return hex.EncodeToString(digest.Sum(nil)[:16])
}

// sorted is a copy of the day in which everything whose order means nothing is in order of name.
func (d *Day) sorted() *Day {
	day := d.Clone()
	slices.SortFunc(day.HLZs, func(a, b HLZ) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(day.Teams, func(a, b Team) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(day.Priorities, func(a, b Priority) int { return cmp.Compare(a.Rank, b.Rank) })
	slices.SortFunc(day.AMRs, func(a, b AMR) int { return cmp.Compare(a.ID, b.ID) })
	for i := range day.Teams {
		day.Teams[i].Priorities = slices.Sorted(slices.Values(day.Teams[i].Priorities))
	}
	for _, amr := range day.AMRs {
		for i := range amr.Legs {
			amr.Legs[i].Teams = slices.Sorted(slices.Values(amr.Legs[i].Teams))
		}
	}
	return day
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
