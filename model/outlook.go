package model

// Outlook is the coming days planned together, with a day chosen for each AMR that could move (rule 36).
type Outlook struct {
	// Inputs sums up all that the outlook was made from, so that a later run can tell whether it still holds.
	Inputs string
	// Days run from the mission date on.
	Days []OutlookDay
	// Moves are in order of the day that they leave, and then of AMR.
	Moves []Move
	// Notes are sentences for the reader, such as that the work was stopped early.
	Notes []string
}

// OutlookDay is one day of an Outlook.
type OutlookDay struct {
	// Day holds the day's requests once the moves are made, and Plan is a checked plan for them.
	Day  *Day
	Plan *Plan
	// Unmoved and UnmovedPlan are the same with no AMR moved.
	Unmoved     *Day
	UnmovedPlan *Plan
}

// Move is a later day to ask a unit to accept for its AMR.
type Move struct {
	AMR      AMRID
	From, To Date
}
