package schema

// Priorities is the commander's mission priority list.
var Priorities = &Sheet{
	Name: "Priorities", Synonyms: []string{"Priority", "Priority list", "Mission priorities", "Mission priority list", "PRI"},
	Hint:    "The commander's priorities, and what an AMR of each is worth.",
	Columns: []*Column{PriorityRank, PriorityValue, PriorityMission, PriorityMaxDelay, PriorityTier},
}

// The columns of the Priorities sheet.
var (
	PriorityRank = &Column{Heading: "Priority", Since: Format1, Kind: Whole, Width: 10,
		Synonyms: []string{"Priorities", "Priority level", "Rank", "Level"},
		Hint:     "The priority's number: 1 is the highest."}
	PriorityValue = &Column{Heading: "Value", Since: Format1, Kind: Number, Width: 12,
		Synonyms: []string{"Points", "Worth", "Weight", "Score"},
		Hint:     "What flying one whole AMR of this priority is worth, however many legs it has."}
	PriorityMission = &Column{Heading: "Mission", Since: Format1, Kind: Text, Optional: true, Width: 44,
		Synonyms: []string{"Mission type", "Description", "Name"},
		Hint:     "The kind of mission that has this priority."}
	PriorityTier = &Column{Heading: "Tier", Since: Format1, Kind: Whole, Optional: true, Advanced: true, Width: 8,
		Synonyms: []string{"Tiers", "Strict tier"},
		Hint:     "Nothing in a later tier is ever worth giving up value in an earlier one. Fill it for every priority, or for none."}
	PriorityMaxDelay = &Column{Heading: "Max delay (min)", Since: Format2, Kind: Minutes, Optional: true, Width: 11,
		Hint: "How much longer than the quickest way a ride of this priority may last. 0 allows no detour. A blank is no limit."}
)

// AMRs has a row for each leg of each air mission request.
var AMRs = &Sheet{
	Name: "AMRs", Synonyms: []string{"AMR", "Air mission requests", "Air movement requests", "Requests", "AMR list", "AMR tracker", "Missions"},
	Hint: "The air mission requests, a row for each leg.",
	Columns: []*Column{AMRID, AMRLeg, AMRPriority, AMRFrom, AMRTo, AMREarliest, AMRLatest, AMRPax, AMRCargo, AMRFlightDate,
		AMRUnit, AMRPOC, AMRRemarks, AMRDecision,
		AMRReturnDeparture, AMRReturnArrival, AMRReturnDate, AMRRepeats, AMRLatestDate, AMRLatestDeparture, AMREarliestArrival,
		AMRTeam, AMRSameTeam, AMRFliesAlone, AMRCanSplit, AMRMaxRide, AMRGroundTime},
}

// The columns of the AMRs sheet.
var (
	AMRID = &Column{Heading: "AMR", Since: Format1, Kind: Name, Width: 11,
		Synonyms: []string{"AMRs", "Air mission request", "Request", "Mission number", "ID"},
		Hint:     "The request's number. Its legs are flown all or none. Later legs may leave it blank."}
	AMRLeg = &Column{Heading: "Leg", Since: Format1, Kind: Whole, Optional: true, Width: 6,
		Synonyms: []string{"Leg order"},
		Hint:     "1, 2, 3 in the order flown. A blank takes the order of the rows."}
	AMRPriority = &Column{Heading: "Priority", Since: Format1, Kind: Priority, Width: 9,
		Synonyms: []string{"Mission priority", "Priority level"},
		Hint:     "A priority from the Priorities sheet. Later legs may leave it blank."}
	AMRFrom = &Column{Heading: "From", Since: Format1, Kind: HLZ, Width: 16,
		Synonyms: []string{"PZ", "From HLZ", "Origin", "Pickup", "Pickup zone", "Pickup HLZ", "Pickup location", "Departure HLZ", "Departure location"},
		Hint:     "The HLZ where the group boards."}
	AMRTo = &Column{Heading: "To", Since: Format1, Kind: HLZ, Width: 16,
		Synonyms: []string{"LZ", "To HLZ", "Destination", "Dest", "Landing zone", "Drop-off", "Drop-off HLZ", "Drop-off location", "Arrival HLZ", "Arrival location"},
		Hint:     "The HLZ where the group gets off."}
	AMREarliest = &Column{Heading: "Earliest departure", Since: Format1, Kind: Time, Width: 12,
		Synonyms: []string{"NET", "No earlier than", "Not earlier than", "Depart NET", "NET departure", "Earliest", "Earliest take-off", "Earliest pickup", "EDT"},
		Hint:     "The leg takes off no earlier than this, such as 0800. A blank is any time."}
	AMRLatest = &Column{Heading: "Latest arrival", Since: Format1, Kind: Time, Width: 12,
		Synonyms: []string{"NLT", "No later than", "Not later than", "Arrive NLT", "NLT arrival", "Latest", "Latest landing", "Latest drop-off", "Arrive by"},
		Hint:     "The leg lands no later than this, such as 1130. A blank is any time."}
	AMRPax = &Column{Heading: "Pax", Since: Format1, Kind: Whole, Width: 7,
		Synonyms: []string{"Passengers", "Pax count", "Total pax", "Personnel"},
		Hint:     "How many passengers. It may be 0 for a leg with cargo, or for a leg of a ring route."}
	AMRUnit = &Column{Heading: "Unit", Since: Format1, Kind: Text, Optional: true, Width: 15,
		Synonyms: []string{"Requesting unit", "Supported unit", "Requester", "Requestor"},
		Hint:     "Who asked. Printed on the schedule and the route card. Each unit gets a block on the sheet By unit."}
	AMRPOC = &Column{Heading: "POC", Since: Format1, Kind: Text, Optional: true, Width: 19,
		Synonyms: []string{"Point of contact", "Contact"},
		Hint:     "Whom to call. Printed on the route card."}
	AMRRemarks = &Column{Heading: "Remarks", Since: Format1, Kind: Text, Optional: true, Width: 36,
		Synonyms: []string{"Remark", "Notes", "Note", "Comments", "Comment", "RMKS"},
		Hint:     "Printed on the route cards of all the AMR's legs. It does not change the plan: for that, use a column such as Flies alone."}
	AMRDecision = &Column{Heading: "Decision", Since: Format1, Kind: Decision, Optional: true, Width: 11,
		Hint: "Must fly or Do not fly, for the whole AMR. A blank leaves it to the plan. Do not fly also sets an unfinished request aside."}
	AMRTeam = &Column{Heading: "Team", Since: Format1, Kind: TeamList, Optional: true, Advanced: true, Width: 16,
		Synonyms: []string{"Teams", "Allowed teams", "Only team"},
		Hint:     "The teams or aircraft types that may fly the leg, with commas between them. A blank is any."}
	AMRCargo = &Column{Heading: "Cargo (lb)", Since: Format1, Kind: Pounds, Optional: true, Width: 9,
		Synonyms: []string{"Cargo weight", "Cargo wt"},
		Hint:     "The weight of the group's cargo. With the passengers it counts against the team's Payload."}
	AMRMaxRide = &Column{Heading: "Max ride (min)", Since: Format1, Kind: Minutes, Optional: true, Advanced: true, Width: 10,
		Synonyms: []string{"Max ride time", "Longest ride"},
		Hint:     "The longest time from take-off to landing. A blank is no limit."}
	AMRGroundTime = &Column{Heading: "Ground time (min)", Since: Format1, Kind: Minutes, Optional: true, Advanced: true, Width: 12,
		Synonyms: []string{"Min ground time", "Time on ground"},
		Hint:     "The least time from the previous leg's landing to this leg's take-off."}
	AMRCanSplit = &Column{Heading: "Can split", Since: Format1, Kind: YesNo, Optional: true, Advanced: true, Default: No, Width: 8,
		Synonyms: []string{"Split", "May split", "Splittable", "Split OK"},
		Hint:     "Yes lets the plan fly the group in several lifts, where that is better than flying it whole."}
	AMRFlightDate = &Column{Heading: "Flight date", Since: Format2, Kind: Date, Optional: true, Width: 12,
		Synonyms: []string{"Mission date", "Travel date", "Departure date", "Movement date", "Pickup date", "Date of mission", "Date of flight", "Date of travel", "Date of movement"},
		Hint:     "The day on which the leg flies, such as 15MAR27. Legs of other days are left out of the plan. A blank is the date of the AMR's row above, or else the mission date."}
	AMRReturnDeparture = &Column{Heading: "Return departure", Since: Format2, Kind: Time, Optional: true, Advanced: true, Width: 11,
		Synonyms: []string{"Return NET", "Return earliest departure"},
		Hint:     "For a round trip on one row: the same group flies back, and takes off no earlier than this."}
	AMRReturnArrival = &Column{Heading: "Return arrival", Since: Format2, Kind: Time, Optional: true, Advanced: true, Width: 11,
		Synonyms: []string{"Return NLT", "Return latest arrival"},
		Hint:     "For a round trip on one row: the same group flies back, and lands no later than this."}
	AMRReturnDate = &Column{Heading: "Return date", Since: Format2, Kind: Date, Optional: true, Advanced: true, Width: 12,
		Hint: "The day of Return departure and Return arrival. A blank is the day of the way out."}
	AMRRepeats = &Column{Heading: "Repeats", Since: Format2, Kind: Weekdays, Optional: true, Advanced: true, Width: 12,
		Hint: "For a standing request: Daily, or days like Mon, Thu or Mon-Fri. The whole AMR is requested on each such day from its Flight date to its Latest date. With no load, it is a ring route."}
	AMRLatestDate = &Column{Heading: "Latest date", Since: Format2, Kind: Date, Optional: true, Advanced: true, Width: 12,
		Hint: "The last day on which the AMR repeats. If it does not repeat, the last day to which the outlook may move it."}
	AMRLatestDeparture = &Column{Heading: "Latest departure", Since: Format2, Kind: Time, Optional: true, Advanced: true, Width: 11,
		Hint: "The leg takes off no later than this. To fix the take-off, type the same time as under Earliest departure."}
	AMREarliestArrival = &Column{Heading: "Earliest arrival", Since: Format2, Kind: Time, Optional: true, Advanced: true, Width: 11,
		Hint: "The leg lands no earlier than this. To fix the landing, type the same time as under Latest arrival."}
	AMRSameTeam = &Column{Heading: "Same team", Since: Format2, Kind: YesNo, Optional: true, Advanced: true, Default: No, Width: 8,
		Hint: "Yes, on any of the AMR's rows, has one team fly all its legs."}
	AMRFliesAlone = &Column{Heading: "Flies alone", Since: Format2, Kind: YesNo, Optional: true, Advanced: true, Default: No, Width: 8,
		Hint: "Yes keeps every other group and load off the aircraft while this leg is aboard."}
)
