package schema

// Teams has a row for each team.
var Teams = &Sheet{
	Name: "Teams", Synonyms: []string{"Team", "Aircraft teams", "Helicopter teams", "Crews", "Aircrews", "Aircraft"},
	Hint: "The teams of aircraft that fly today, with their shifts and limits.",
	Columns: []*Column{TeamName, TeamAircraft, TeamSeats, TeamHome, TeamEnd, TeamFrom, TeamUntil, TeamFlightHours,
		TeamEndurance, TeamRefuel, TeamTurn, TeamShutdown, TeamSpeed, TeamPayload, TeamRemarks,
		TeamPriorities, TeamFlightCost, TeamGroundCost, TeamLaunchCost},
}

// The columns of the Teams sheet.
var (
	TeamName = &Column{Heading: "Team", Since: Format1, Kind: Name, Width: 16,
		Synonyms: []string{"Teams", "Team name", "Name", "Call sign", "Crew"},
		Hint:     "Aircraft that fly together all day. Each name only once."}
	TeamAircraft = &Column{Heading: "Aircraft", Since: Format1, Kind: Text, Optional: true, Width: 11,
		Synonyms: []string{"Aircraft type", "Airframe", "MDS", "Type", "ACFT", "A/C"},
		Hint:     "The type, such as CH-47. If there is a sheet named Flight Times CH-47, the team flies by it."}
	TeamSeats = &Column{Heading: "Seats", Since: Format1, Kind: Whole, Width: 8,
		Synonyms: []string{"Passenger seats", "Total seats", "Capacity", "Passenger capacity", "Max passengers", "Pax"},
		Hint:     "Passenger seats in all the team's aircraft together."}
	TeamHome = &Column{Heading: "Home", Since: Format1, Kind: HLZ, Width: 16,
		Synonyms: []string{"Home HLZ", "Home base", "Home station", "Base", "Start HLZ"},
		Hint:     "The HLZ where the team starts, with a full tank."}
	TeamEnd = &Column{Heading: "End", Since: Format1, Kind: HLZOrAnywhere, Optional: true, Width: 16,
		Synonyms: []string{"End HLZ", "Ends at", "End base", "End location", "RON"},
		Hint:     "The HLZ where the team ends its day. A blank is Home. Anywhere lets it finish at any HLZ."}
	TeamFrom = &Column{Heading: "Available from", Since: Format1, Kind: Time, Width: 11,
		Synonyms: []string{"From", "Shift start", "Duty start", "On duty", "Start time", "Start", "NET"},
		Hint:     "When the team can start its engines, such as 0600."}
	TeamUntil = &Column{Heading: "Available until", Since: Format1, Kind: Time, Width: 11,
		Synonyms: []string{"Available to", "Available till", "Until", "To", "Shift end", "Duty end", "Off duty", "End time", "NLT"},
		Hint:     "When the team must be done, such as 1600. A shift may run past midnight."}
	TeamFlightHours = &Column{Heading: "Flight hours", Since: Format1, Kind: Hours, Width: 9,
		Synonyms: []string{"Max flight hours", "Flying hours", "Blade hours", "Max hours", "Max flight time", "Flight time", "Hours"},
		Hint:     "The most hours with engines running in the day, such as 8 or 7:30."}
	TeamEndurance = &Column{Heading: "Endurance (min)", Since: Format1, Kind: Minutes, Width: 12,
		Synonyms: []string{"Fuel endurance", "Endurance time"},
		Hint:     "Minutes of running on a full tank, with the reserve left out."}
	TeamRefuel = &Column{Heading: "Refuel (min)", Since: Format1, Kind: Minutes, Width: 9,
		Synonyms: []string{"Refuel time", "Refueling", "Refuelling", "Refueling time", "Refuelling time"},
		Hint:     "Minutes to fill the tank."}
	TeamTurn = &Column{Heading: "Turn (min)", Since: Format1, Kind: Minutes, Width: 9,
		Synonyms: []string{"Turn time", "Turnaround", "Turnaround time", "Load time"},
		Hint:     "Minutes on the ground for passengers to get off and on. It may be 0."}
	TeamShutdown = &Column{Heading: "Shutdown (min)", Since: Format1, Kind: Minutes, Width: 11,
		Synonyms: []string{"Shutdown time", "Min shutdown", "Minimum shutdown"},
		Hint:     "The shortest stop for which the engines are shut down."}
	TeamFlightCost = &Column{Heading: "Flight cost per hour", Since: Format1, Kind: Number, Optional: true, Advanced: true, Default: "6", Width: 12,
		Synonyms: []string{"Flight cost", "Cost per flight hour"},
		Hint:     "What an hour in the air counts against the plan. A blank is 6."}
	TeamGroundCost = &Column{Heading: "Ground cost per hour", Since: Format1, Kind: Number, Optional: true, Advanced: true, Default: "2", Width: 13,
		Synonyms: []string{"Ground cost", "Cost per ground hour"},
		Hint:     "What an hour on the ground with engines running counts against the plan. A blank is 2."}
	TeamPayload = &Column{Heading: "Payload (lb)", Since: Format1, Kind: Pounds, Optional: true, Width: 10,
		Synonyms: []string{"Max payload", "ACL", "Allowable cargo load"},
		Hint:     "The most that passengers and cargo aboard may weigh together. A blank is no limit."}
	TeamPriorities = &Column{Heading: "Priorities", Since: Format1, Kind: PriorityList, Optional: true, Advanced: true, Width: 12,
		Synonyms: []string{"Only priorities", "Dedicated to"},
		Hint:     "A dedicated team carries only these priorities, such as 1-3 or 1, 4. A blank is all."}
	TeamSpeed = &Column{Heading: "Speed (kt)", Since: Format2, Kind: Knots, Optional: true, Width: 8,
		Synonyms: []string{"Cruise speed", "Cruising speed", "Ground speed", "Airspeed"},
		Hint:     "The cruising speed in knots. With the HLZs' grids, it gives each flight time that is not typed."}
	TeamLaunchCost = &Column{Heading: "Launch cost", Since: Format2, Kind: Number, Optional: true, Advanced: true, Width: 9,
		Hint: "What it counts against the plan that the team flies at all. Raise it to keep the team in reserve. A blank is 0."}
	TeamRemarks = &Column{Heading: "Remarks", Since: Format2, Kind: Text, Optional: true, Width: 30,
		Hint: "Printed at the head of the team's route card: its crew and tail numbers, for example."}
)
