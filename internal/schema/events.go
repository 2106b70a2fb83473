package schema

// Events has a row for each thing that happens in the day. A workbook need not have it.
var Events = &Sheet{
	Name: "Events", Synonyms: []string{"Flight events", "Event"},
	Hint:    "What happens in the day: a closure, a break, a late take-off, an aircraft down, a group that does not show.",
	Columns: []*Column{EventKind, EventTeam, EventHLZ, EventAMR, EventFrom, EventUntil, EventDate, EventRemarks},
}

// The columns of the Events sheet.
var (
	EventKind = &Column{Heading: "Event", Since: Format2, Kind: Event, Width: 12,
		Synonyms: []string{"Events", "Event type"},
		Hint:     "Closed: an HLZ is shut. Break: a team rests. Late: a take-off is delayed. Down: a team cannot fly. No show: a group missed its take-off."}
	EventTeam = &Column{Heading: "Team", Since: Format2, Kind: Team, Optional: true, Width: 16,
		Synonyms: []string{"Call sign"},
		Hint:     "For Break, Late and Down: the team. A Break or a Down may name several, with commas between them, or a type of aircraft, or All."}
	EventHLZ = &Column{Heading: "HLZ", Since: Format2, Kind: HLZ, Optional: true, Width: 16,
		Synonyms: []string{"LZ"},
		Hint:     "For Closed: the HLZ that is shut, or several with commas between them, or All. For Late: where the take-off is. For Down: where the team is, or blank for where the plan has it."}
	EventAMR = &Column{Heading: "AMR", Since: Format2, Kind: AMR, Optional: true, Width: 13,
		Hint: "For No show: the AMR whose group missed its take-off."}
	EventFrom = &Column{Heading: "From", Since: Format2, Kind: Time, Optional: true, Width: 13,
		Synonyms: []string{"Start"},
		Hint:     "When it begins, such as 1100. For Late and No show: the take-off time in the issued plan."}
	EventUntil = &Column{Heading: "Until", Since: Format2, Kind: Time, Optional: true, Width: 13,
		Synonyms: []string{"To", "End"},
		Hint:     "When it ends. A blank is the rest of the day. For Late: the new take-off time. For No show: when the group is ready, or blank if it will not fly."}
	EventDate = &Column{Heading: "Date", Since: Format2, Kind: Date, Optional: true, Width: 12,
		Hint: "The day of the event, such as 15MAR27. Events of other days are passed over. A blank is the mission date, whichever that is."}
	EventRemarks = &Column{Heading: "Remarks", Since: Format2, Kind: Text, Optional: true, Width: 40,
		Synonyms: []string{"Remark", "Notes", "Note", "Comments", "Reason"},
		Hint:     "Why. Printed with the event."}
)
