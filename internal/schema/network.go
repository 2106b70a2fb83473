package schema

// HLZs has a row for each helicopter landing zone.
var HLZs = &Sheet{
	Name: "HLZs", Synonyms: []string{"HLZ", "LZs", "LZ", "Landing zones", "Helicopter landing zones", "Locations", "Sites"},
	Hint:    "The helicopter landing zones, where they are, and which of them have fuel.",
	Columns: []*Column{HLZName, HLZFuel, HLZGrid, HLZFrequency, HLZAircraft, HLZOpens, HLZCloses, HLZLatitude, HLZLongitude, HLZPopulation},
}

// The columns of the HLZs sheet.
var (
	HLZName = &Column{Heading: "HLZ", Since: Format1, Kind: Name, Width: 20,
		Synonyms: []string{"HLZs", "HLZ name", "LZ", "LZ name", "Landing zone", "Name", "Location", "Site"},
		Hint:     "The landing zone's name, as it should be printed. Each name only once."}
	HLZFuel = &Column{Heading: "Fuel", Since: Format1, Kind: YesNo, Width: 9,
		Synonyms: []string{"Has fuel", "Fuel available", "Refuel", "FARP"},
		Hint:     "Yes if a team can refuel here."}
	HLZPopulation = &Column{Heading: "Population", Since: Format1, Kind: Whole, Optional: true, Advanced: true, Width: 13,
		Synonyms: []string{"Pop"},
		Hint:     "Only for studies: generated requests start and end here in proportion to it."}
	HLZGrid = &Column{Heading: "Grid", Since: Format1, Kind: Text, Optional: true, Width: 22,
		Synonyms: []string{"MGRS", "Grid reference", "Grid ref", "Coordinates"},
		Hint:     "MGRS, such as 11S NV 6423 4474, or latitude and longitude, such as 35.6444, -116.2905. With each team's Speed (kt), it gives the flight times."}
	HLZLatitude = &Column{Heading: "Latitude", Since: Format2, Kind: Text, Optional: true, Advanced: true, Width: 14,
		Synonyms: []string{"Lat"},
		Hint:     "With Longitude, in place of Grid. Such as 35.6444 or N35 38.67. South is negative."}
	HLZLongitude = &Column{Heading: "Longitude", Since: Format2, Kind: Text, Optional: true, Advanced: true, Width: 14,
		Synonyms: []string{"Long", "Lon", "Lng"},
		Hint:     "With Latitude, in place of Grid. Such as -116.2905 or W116 17.43. West is negative."}
	HLZAircraft = &Column{Heading: "Aircraft", Since: Format2, Kind: Text, Optional: true, Advanced: true, Width: 14,
		Synonyms: []string{"Aircraft types", "Aircraft type", "Aircraft allowed", "Allowed aircraft"},
		Hint:     "Only these types may land here, spelt as on the Teams sheet, such as UH-60, HH-60. A blank is all."}
	HLZFrequency = &Column{Heading: "Frequency", Since: Format1, Kind: Text, Optional: true, Width: 16,
		Synonyms: []string{"Freq"},
		Hint:     "Printed on route cards."}
	HLZOpens = &Column{Heading: "Opens", Since: Format1, Kind: Time, Optional: true, Advanced: true, Width: 10,
		Synonyms: []string{"Open from", "Opens at", "Opening time", "Open"},
		Hint:     "No landing or take-off before this time. Type Closed to shut the HLZ for the whole day."}
	HLZCloses = &Column{Heading: "Closes", Since: Format1, Kind: Time, Optional: true, Advanced: true, Width: 10,
		Synonyms: []string{"Open until", "Closes at", "Closing time", "Close"},
		Hint:     "No landing or take-off after this time."}
)

// FlightTimes is a matrix: its only fixed heading is the corner.
var FlightTimes = &Sheet{
	Name: "Flight Times", Synonyms: []string{"Flight Time", "Flying Times", "Flt Times", "Flight Time Matrix", "Travel Times", "Time Matrix", "Matrix", "Flight Times (min)", "Flight Times (minutes)"},
	Hint:    "Minutes between HLZs. With grids and speeds, only the times that differ from a straight line.",
	Columns: []*Column{Corner},
}

// Corner is the cell where the matrix's two rows of HLZ names meet.
var Corner = &Column{Heading: "From / To", Since: Format1, Kind: HLZ, Width: 20,
	Synonyms: []string{"From", "PZ / LZ", "Origin / Destination"},
	Hint:     "Minutes from the row's HLZ to the column's. A blank takes the time of the other direction, so one triangle is enough. Blank both ways, it is worked out from the grids. X means no direct flight."}
