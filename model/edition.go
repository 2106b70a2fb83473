package model

import "time"

// Edition is a plan as a workbook remembers it.
type Edition struct {
	// Version is the number printed on the plan, counted from 1.
	Version     int       `json:"version"`
	MissionDate Date      `json:"missionDate"`
	MadeAt      time.Time `json:"madeAt"`
	// MadeBy is the version of liftplan that made it.
	MadeBy string `json:"madeBy"`
	// Form is 0 if the edition was last written by the first release, which knew fewer inputs, and otherwise 1.
	Form int `json:"form,omitempty"`
	// Inputs is the fingerprint of the day that was planned.
	Inputs string `json:"inputs"`
	// Steering is how the settings that the fingerprint leaves out stood when it was last written.
	Steering Steering `json:"steering,omitzero"`
	Plan     Plan     `json:"plan"`
	// AMRs are the requests that the plan carries, as they stood, since their rows may be edited or deleted later.
	AMRs []AMR `json:"amrs"`
	// Uncarried are the day's other requests, kept for the totals. Older workbooks lack them.
	Uncarried []AMR `json:"uncarried,omitempty"`
	// Unnumbered is true while no plan has been issued for the date. The cards then have no change number.
	Unnumbered bool `json:"unnumbered,omitempty"`
	// Changes is the change number on each team's card: 0 until its route first differs from the issued one.
	Changes map[TeamName]int `json:"changes,omitempty"`
	// Replaces is the version that this one was replanned against, or 0.
	Replaces int `json:"replaces,omitempty"`
	// Alternative is set on each plan of the latest comparison.
	Alternative *Alternative `json:"alternative,omitempty"`
	// OnlyOffered is true for a plan from a comparison that has never been the workbook's own plan.
	OnlyOffered bool `json:"onlyOffered,omitempty"`
}

// Alternative is a plan's place in a comparison of courses of action.
type Alternative struct {
	// Column counts from 0, in the order in which the plans are shown.
	Column int    `json:"column"`
	Name   string `json:"name"`
	// Aim says in a sentence what the plan is best at.
	Aim string `json:"aim"`
	// Notes are sentences for the foot of the comparison, such as why a course of action is missing from it.
	Notes []string `json:"notes,omitempty"`
	// Against is the version that the comparison started from, or 0. Now is the time up to which that version stood.
	Against int   `json:"against,omitempty"`
	Now     *Time `json:"now,omitempty"`
}

// History is the editions that a workbook remembers, in the order in which they were last written.
type History []Edition
