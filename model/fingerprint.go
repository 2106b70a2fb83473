package model

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"time"
)

// Steering is what says how to run and what to print, rather than what to plan.
type Steering struct {
	IssuedVersion int `json:"issuedVersion,omitempty"`
	// Now is the Now setting as Time.String gives it, or empty.
	Now          string        `json:"now,omitempty"`
	WritePDF     bool          `json:"writePDF,omitempty"`
	WriteKML     bool          `json:"writeKML,omitempty"`
	TimeLimit    time.Duration `json:"timeLimit,omitempty"`
	Alternatives bool          `json:"alternatives,omitempty"`
	OutlookDays  int           `json:"outlookDays,omitempty"`
	Method       string        `json:"method,omitempty"`
	Transfers    bool          `json:"transfers,omitempty"`
	Seed         uint64        `json:"seed,omitempty"`
	// Printed is a digest of the inputs that are only printed and that Fingerprint leaves out. It is empty if there are none.
	Printed string `json:"printed,omitempty"`
}

// Steering returns what Fingerprint leaves out.
func (d *Day) Steering() Steering {
	s := &d.Settings
	steering := Steering{
		IssuedVersion: s.IssuedVersion, WritePDF: s.WritePDF, WriteKML: s.WriteKML, TimeLimit: s.TimeLimit,
		Alternatives: s.Alternatives, OutlookDays: s.OutlookDays, Method: s.Method, Transfers: s.Transfers, Seed: s.Seed,
		Printed: d.printedDigest(),
	}
	if s.Now != nil {
		steering.Now = s.Now.String()
	}
	return steering
}

func (d *Day) printedDigest() string {
	printed := struct {
		MagneticVariation *Degrees            `json:",omitempty"`
		ShowTime          *Minutes            `json:",omitempty"`
		PDFPages          string              `json:",omitempty"`
		TeamRemarks       map[TeamName]string `json:",omitempty"`
	}{d.Settings.MagneticVariation, d.Settings.ShowTime, d.Settings.PDFPages, map[TeamName]string{}}
	for _, team := range d.Teams {
		if team.Remarks != "" {
			printed.TeamRemarks[team.Name] = team.Remarks
		}
	}
	// Plain data always encodes.
	if encoded, _ := json.Marshal(printed); string(encoded) != "{}" {
		return digest(encoded)
	}
	return ""
}

// Fingerprint is the same for two days that differ only in the order of their rows, or in their Steering.
// Workbooks store it, so a day keeps its fingerprint in every later release.
func (d *Day) Fingerprint() string {
	// Plain data always encodes.
	encoded, _ := json.Marshal(hashDay(d.sorted()))
	return digest(append(encoded, '\n'))
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}

// sorted is a copy of the day in which everything whose order means nothing is in order of name.
func (d *Day) sorted() *Day {
	day := d.Clone()
	slices.SortFunc(day.HLZs, func(a, b HLZ) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(day.Teams, func(a, b Team) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(day.Priorities, func(a, b Priority) int { return cmp.Compare(a.Rank, b.Rank) })
	slices.SortFunc(day.AMRs, func(a, b AMR) int { return cmp.Compare(a.ID, b.ID) })
	slices.SortFunc(day.Events, func(a, b Event) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.Until, b.Until), cmp.Compare(a.Kind, b.Kind),
			cmp.Compare(a.Team, b.Team), cmp.Compare(a.HLZ, b.HLZ), cmp.Compare(a.AMR, b.AMR), cmp.Compare(a.Remarks, b.Remarks))
	})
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
