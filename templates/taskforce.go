package templates

import (
	"liftplan/internal/geography"
	"liftplan/model"
)

// The task force's HLZs. Their names, grids and frequencies are invented.
const (
	meridian    model.HLZName = "CAMP MERIDIAN"
	airfield    model.HLZName = "KESTREL AIRFIELD"
	division    model.HLZName = "DIVISION MAIN"
	hospital    model.HLZName = "ROLE 2 HOSPITAL"
	cottonwood  model.HLZName = "LSA COTTONWOOD"
	ironwood    model.HLZName = "FOB IRONWOOD"
	sandpiper   model.HLZName = "FOB SANDPIPER"
	blackstone  model.HLZName = "FOB BLACKSTONE"
	copperhead  model.HLZName = "FARP COPPERHEAD"
	thunderhead model.HLZName = "COP THUNDERHEAD"
	longbow     model.HLZName = "COP LONGBOW"
	windlass    model.HLZName = "COP WINDLASS"
	tamarack    model.HLZName = "COP TAMARACK"
	halfmoon    model.HLZName = "COP HALFMOON"
	crowsNest   model.HLZName = "OP CROWS NEST"
	retrans     model.HLZName = "RETRANS SITE 7"
	ammoPoint   model.HLZName = "AMMO POINT DELTA"
	railhead    model.HLZName = "SOUTH RAILHEAD"
	range14     model.HLZName = "RANGE 14"
	bluebird    model.HLZName = "LZ BLUEBIRD"
)

const (
	blackHawk = "UH-60"
	chinook   = "CH-47"
)

// taskForce is a day as a task force has it, and the tracker that its AMRs are taken from.
func taskForce() (*model.Day, []request, error) {
	day := &model.Day{
		Settings: usualSettings(exampleDate), HLZs: taskForceHLZs(), Teams: taskForceTeams(), Priorities: usualPriorities(),
		Events: []model.Event{
			{Kind: model.Closed, HLZ: range14, From: clock(1000), Until: clock(1400), Remarks: "Mortar live fire"},
			{Kind: model.Break, Team: "TALON 11", From: clock(1130), Until: clock(1215), Remarks: "Crew meal"},
		},
	}
	s := &day.Settings
	s.Unit, s.Banner, s.ShowTime = "Task Force Talon", "EXERCISE", new(model.Minutes(30))
	s.UTCOffset, s.MagneticVariation = new(model.Minutes(-7*60)), new(model.Degrees(11.5))
	if err := locate(day.HLZs); err != nil {
		return nil, nil, err
	}
	geography.WorkOutTimes(day, nil, nil)

	requests := taskForceToday()
	for _, request := range requests {
		day.AMRs = append(day.AMRs, request.AMR)
	}
	return day, append(requests, taskForceAhead()...), nil
}

func taskForceHLZs() []model.HLZ {
	tooSmallForChinooks := model.ListAircraft(blackHawk)
	return []model.HLZ{
		{Name: meridian, Fuel: true, Grid: "11S MD 9133 0755", Frequency: "FM 32.20"},
		{Name: airfield, Fuel: true, Grid: "11S MC 5022 7485", Frequency: "VHF 126.20"},
		{Name: division, Grid: "11S NC 1180 9091", Frequency: "FM 34.15"},
		{Name: hospital, Grid: "11S MD 7467 3192", Frequency: "FM 36.50"},
		{Name: cottonwood, Grid: "11S MD 3007 1910", Frequency: "FM 38.70"},
		{Name: ironwood, Fuel: true, Grid: "11S ND 2465 5183", Frequency: "FM 40.35"},
		{Name: sandpiper, Fuel: true, Grid: "11S MD 5080 6689", Frequency: "FM 41.80"},
		{Name: blackstone, Fuel: true, Grid: "11S NC 6585 8947", Frequency: "FM 42.95"},
		{Name: copperhead, Fuel: true, Grid: "11S ND 7060 8215", Frequency: "FM 44.10"},
		{Name: thunderhead, Grid: "11S NE 4286 0229", Frequency: "FM 45.65"},
		{Name: longbow, Grid: "11S ND 9861 5227", Frequency: "FM 46.30"},
		{Name: windlass, Grid: "11S MD 9878 8879", Frequency: "FM 47.75"},
		{Name: tamarack, Grid: "11S MD 2157 9659", Frequency: "FM 49.20"},
		{Name: halfmoon, Grid: "11S PC 0523 7111", Frequency: "FM 50.55"},
		{Name: crowsNest, Grid: "11S NE 9235 1169", Frequency: "FM 51.90", Aircraft: tooSmallForChinooks},
		{Name: retrans, Grid: "11S ME 7495 1871", Frequency: "FM 53.45", Aircraft: tooSmallForChinooks},
		{Name: ammoPoint, Grid: "11S MC 7253 4700", Frequency: "FM 54.80"},
		{Name: railhead, Grid: "11S NC 2124 4299", Frequency: "FM 56.25"},
		{Name: range14, Grid: "11S NC 6433 4605", Frequency: "FM 57.60"},
		{Name: bluebird, Grid: "11S ND 5628 2411", Frequency: "FM 59.05"},
	}
}

// taskForceTeams are pairs of aircraft. The figures are round ones, and no real aircraft's limits.
func taskForceTeams() []model.Team {
	blackHawks := model.Team{Aircraft: blackHawk, Seats: 22, Payload: 7000, Speed: 120, Endurance: 135, Refuel: 20, Turn: 5}
	chinooks := model.Team{Aircraft: chinook, Seats: 60, Payload: 24_000, Speed: 130, Endurance: 150, Refuel: 25, Turn: 10}
	team := func(kind model.Team, name model.TeamName, shift model.Window, flightHours model.Minutes, remarks string) model.Team {
		kind.Name, kind.Home, kind.Available, kind.FlightTime, kind.Remarks = name, meridian, shift, flightHours*60, remarks
		kind.Shutdown, kind.FlightCost, kind.GroundCost = 30, model.PerHour(6), model.PerHour(2)
		return kind
	}
	return []model.Team{
		team(blackHawks, "TALON 11", during(600, 1600), 8, "A CO, tails 412, 587"),
		team(blackHawks, "TALON 21", during(800, 1800), 8, "A CO, tails 203, 655"),
		team(blackHawks, "TALON 31", during(1500, 2500), 7, "C CO, tails 118, 940. NVG"),
		team(chinooks, "MULE 41", during(700, 1700), 8, "B CO, tails 771, 026"),
		team(chinooks, "MULE 51", during(1600, 2600), 6, "B CO, tails 309, 864. NVG"),
	}
}

// clock reads 830 as 0830, and 2500 as 0100 the next night.
func clock(hhmm int) model.Time { return model.Time(hhmm/100*60 + hhmm%100) }

func during(from, until int) model.Window {
	return model.Window{From: clock(from), Until: clock(until)}
}
