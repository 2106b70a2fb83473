package schema

// Settings has a row for each of SettingRows.
var Settings = &Sheet{
	Name: "Settings", Synonyms: []string{"Setting", "Setup", "Parameters", "Options", "Config", "Configuration"},
	Hint:    "The mission date, and what holds for the whole day.",
	Columns: []*Column{SettingName, SettingValue},
}

// The columns of the Settings sheet.
var (
	SettingName = &Column{Heading: "Setting", Since: Format1, Kind: Name, Width: 26,
		Synonyms: []string{"Settings", "Name", "Parameter", "Option", "Item"},
		Hint:     "The name of the setting."}
	SettingValue = &Column{Heading: "Value", Since: Format1, Kind: Text, Width: 24,
		Synonyms: []string{"Values"},
		Hint:     "Only Mission date is needed. A blank takes the default."}
)

// SettingRows lists the settings in the template's order: those of each day, those that are set once,
// those that ask for more results, and the advanced ones.
func SettingRows() []*Column {
	return []*Column{
		MissionDate, IssuedVersion, Now,
		Unit, Banner, UTCOffset, MagneticVariation, ShowTime, Notice,
		WritePDF, PDFPages, WriteKML, Alternatives, OutlookDays,
		DayStarts, Period, LandingAllowance, PassengerWeight, PassengerCost, MovePrice, TimeLimit, Method, Transfers, Seed,
	}
}

// These are below the figures in a planner's own notes, such as a Show time of 0730, a Notice of 72 hours or a Time limit of 1600.
const (
	plausibleMinutes = 4 * 60
	plausibleSeconds = 10 * 60
)

// The settings.
var (
	MissionDate = &Column{Heading: "Mission date", Since: Format1, Kind: Date,
		Synonyms: []string{"Date", "Mission day", "Msn date", "Date of mission", "Plan date", "Flight date"},
		Hint:     "The day to plan, such as 15MAR27 or 2027-03-15."}
	DayStarts = &Column{Heading: "Day starts", Since: Format1, Kind: Time, Optional: true, Advanced: true, Default: "0400",
		Synonyms: []string{"Day start", "Start of day", "Day starts at", "Day begins"},
		Hint:     "When the planning day begins. An earlier clock time is on the next date."}
	Period = &Column{Heading: "Period (min)", Since: Format1, Kind: Minutes, Optional: true, Advanced: true, Default: "5",
		Synonyms: []string{"Time period", "Time step", "Period length"},
		Hint:     "Every step starts and ends on a multiple of this, from 1 to 30. A longer period plans faster, a shorter one fits more."}
	PassengerCost = &Column{Heading: "Passenger cost per hour", Since: Format1, Kind: Number, Optional: true, Advanced: true, Default: "0.6",
		Synonyms: []string{"Passenger cost"},
		Hint:     "What an hour of one group's ride counts against the plan. Raise it for more direct flights."}
	UTCOffset = &Column{Heading: "UTC offset", Since: Format1, Kind: Offset, Optional: true,
		Synonyms: []string{"Zulu offset", "GMT offset", "UTC", "Offset from UTC", "Offset from Zulu"},
		Hint:     "Local time less Zulu, such as -5 or +4:30. With it, times may be typed in Zulu, and route cards show Zulu too."}
	Unit = &Column{Heading: "Unit", Since: Format1, Kind: Text, Optional: true,
		Synonyms: []string{"Unit name", "Aviation unit"},
		Hint:     "Your unit, printed on the plan."}
	Banner = &Column{Heading: "Banner", Since: Format1, Kind: Text, Optional: true,
		Synonyms: []string{"Banner text"},
		Hint:     "Printed at the top and bottom of every result page, and at the top of the input sheets. A blank prints nothing."}
	WritePDF = &Column{Heading: "Write PDF", Since: Format1, Kind: YesNo, Optional: true, Default: No,
		Synonyms: []string{"PDF", "Make PDF", "Create PDF"},
		Hint:     "Yes writes a PDF of the plan beside the workbook on every run."}
	PassengerWeight = &Column{Heading: "Passenger weight (lb)", Since: Format1, Kind: Pounds, Optional: true, Advanced: true, Default: "250",
		Synonyms: []string{"Weight per passenger"},
		Hint:     "One passenger with kit. It counts only against a team's Payload."}
	IssuedVersion = &Column{Heading: "Issued version", Since: Format1, Kind: Whole, Optional: true,
		Synonyms: []string{"Issued plan", "Version issued", "Published version"},
		Hint:     "The number of the plan that the crews hold. Once it is set, every run keeps as close to that plan as it can."}
	Now = &Column{Heading: "Now", Since: Format1, Kind: Time, Optional: true,
		Synonyms: []string{"Time now", "Current time"},
		Hint:     "For a replan during the day: whatever began before this time stands."}
	MovePrice = &Column{Heading: "Move price", Since: Format1, Kind: Number, Optional: true, Advanced: true,
		Synonyms: []string{"Move cost", "Change price", "Change cost"},
		Hint:     "What a replan pays to move a published leg to another team or time. A blank is a twentieth of the lowest priority's value."}
	Notice = &Column{Heading: "Notice (min)", Since: Format2, Kind: Minutes, Optional: true, Plausible: plausibleMinutes,
		Hint: "In a replan, the warning that a parked team or a waiting group needs before a new or earlier take-off. Once it is set, even to 0, a shutdown may end early."}
	ShowTime = &Column{Heading: "Show time (min)", Since: Format2, Kind: Minutes, Optional: true, Plausible: plausibleMinutes,
		Hint: "How long before its take-off a group must be at the HLZ. The sheet By unit then gives each unit its show times."}
	MagneticVariation = &Column{Heading: "Magnetic variation", Since: Format2, Kind: Variation, Optional: true,
		Synonyms: []string{"Mag var", "Magnetic declination"},
		Hint:     "Such as 8E or 4.5W. With it, route cards give magnetic courses. A blank gives true courses."}
	LandingAllowance = &Column{Heading: "Landing allowance (min)", Since: Format2, Kind: Minutes, Optional: true, Advanced: true, Plausible: plausibleMinutes, Default: "4",
		Hint: "Added to each flight time that is worked out from grids, for the take-off, approach and landing."}
	PDFPages = &Column{Heading: "PDF pages", Since: Format2, Kind: Text, Optional: true,
		Hint: "The pages that the PDF holds, with commas between them, such as Summary, Schedule, Route cards. All is every page. A blank leaves out By HLZ and By unit."}
	WriteKML = &Column{Heading: "Write KML", Since: Format2, Kind: YesNo, Optional: true, Default: No,
		Hint: "Yes writes the HLZs and routes as a KML file beside the workbook on every run, for ATAK and Google Earth."}
	Alternatives = &Column{Heading: "Alternatives", Since: Format2, Kind: YesNo, Optional: true, Default: No,
		Hint: "Yes sets other courses of action beside the plan on every run, on the Alternatives sheet. The run takes longer."}
	OutlookDays = &Column{Heading: "Outlook days", Since: Format2, Kind: Whole, Optional: true,
		Hint: "How many days, from the mission date on, the Outlook sheet covers on every run, such as 7. A blank makes no outlook."}
	TimeLimit = &Column{Heading: "Time limit (s)", Since: Format2, Kind: Seconds, Optional: true, Advanced: true, Plausible: plausibleSeconds,
		Hint: "How many seconds a run may work to find a better plan, or to prove that there is none. A blank does the usual amount of work."}
	Method = &Column{Heading: "Method", Since: Format2, Kind: Text, Optional: true, Advanced: true,
		Hint: "How to plan: auto, search, or one of the thesis's mtra, mmra and sndp. A blank is auto, which suits any day."}
	Transfers = &Column{Heading: "Transfers", Since: Format2, Kind: YesNo, Optional: true, Advanced: true, Default: No,
		Hint: "Yes lets a group change teams on its way. Only the method sndp can plan that."}
	Seed = &Column{Heading: "Seed", Since: Format2, Kind: Whole, Optional: true, Advanced: true,
		Hint: "Another number here starts the search elsewhere, and may give another plan that is about as good."}
)

// Methods lists the values of the setting Method.
func Methods() []string { return []string{"auto", "search", "mtra", "mmra", "sndp"} }
