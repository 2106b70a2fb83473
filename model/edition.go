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
	// Inputs is the fingerprint of the day that was planned.
	Inputs string `json:"inputs"`
	// Steering is how the settings that the fingerprint leaves out stood when it was last written.
	Steering Steering `json:"steering,omitzero"`
	Plan     Plan     `json:"plan"`
	// AMRs are the requests that the plan carries, as they stood, since their rows may be edited or deleted later.
	AMRs []AMR `json:"amrs"`
	// Changes is the change number on each team's card: 0 until its route first changes.
	Changes map[TeamName]int `json:"changes,omitempty"`
	// Replaces is the version that this one was replanned against, or 0.
	Replaces int `json:"replaces,omitempty"`
}

// History is the editions that a workbook remembers, oldest first.
type History []Edition
