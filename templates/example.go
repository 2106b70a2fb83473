// Package templates makes input workbooks: the blank one, the examples, and the next day's.
package templates

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"liftplan/internal/demand"
	"liftplan/internal/geography"
	"liftplan/internal/words"
	"liftplan/model"
)

// ExampleLegs and ExampleSeed draw the requests of the thesis's two examples. The seed
// draws every priority, and only one downed aircraft.
const (
	ExampleLegs        = 30
	ExampleSeed uint64 = 5
)

const taskForceName = "taskforce"

// exampleDate is the mission date of every example: a Monday.
var exampleDate = model.Date{Year: 2027, Month: time.March, Day: 15}

// ExampleNames lists the examples: the thesis's two scenarios, and then a task force's day.
func ExampleNames() []string { return []string{"desert", "valleys", taskForceName} }

// Example is the day of an example. The desert and the valleys are the thesis's scenarios (tables 6.3 to 6.7), with
// five teams and 30 legs. The task force has grids in place of a matrix, two kinds of aircraft, cargo and events.
func Example(name string) (*model.Day, error) {
	if plainName(name) == taskForceName {
		day, _, err := taskForce()
		return day, err
	}
	day, err := RandomExample(name, ExampleLegs, ExampleSeed)
	if err == nil && plainName(name) == "desert" {
		easeDesert(day)
	}
	return day, err
}

// FilledExample is the workbook of an example. The task force's is a tracker, with requests for the coming days too.
func FilledExample(name string) ([]byte, error) {
	if plainName(name) == taskForceName {
		day, requests, err := taskForce()
		if err != nil {
			return nil, err
		}
		return write(day, requests)
	}
	day, err := Example(name)
	if err != nil {
		return nil, err
	}
	return Workbook(day)
}

func plainName(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

// easeDesert makes the drawn requests a better first lesson. As drawn, five ask for India, which is
// out of fuel range. Afterwards most are flown, and the few that spill do so for different reasons.
func easeDesert(day *model.Day) {
	for id, instead := range map[model.AMRID]model.HLZName{"A101": "Foxtrot", "A107": "Golf", "A119": "Hotel", "A120": "Foxtrot"} {
		for i := range day.AMR(id).Legs {
			if leg := &day.AMR(id).Legs[i]; leg.From == "India" {
				leg.From = instead
			} else {
				leg.To = instead
			}
		}
	}
	day.AMR("A105").Legs[0].Window.Until += 70
	day.AMR("A106").Legs[0].To = "Alpha"
	tooMany := &day.AMR("A122").Legs[0]
	tooMany.Pax, tooMany.Remarks = day.Teams[0].Seats+2, "Dog teams with a search platoon"
}

// RandomExample is an example's network and teams with other requests. A seed gives the same day on any machine.
func RandomExample(name string, legs int, seed uint64) (*model.Day, error) {
	base, err := theatre(name)
	if err != nil {
		return nil, err
	}
	profile := demand.Thesis()
	profile.Legs = legs
	day, err := demand.Generate(base, profile, seed)
	if err != nil {
		return nil, err
	}
	demand.Describe(day, seed)
	return day, nil
}

// theatre gives the day of an example, for a caller that needs only its HLZs, teams and priorities.
func theatre(name string) (*model.Day, error) {
	if scenario, ok := scenarios[plainName(name)]; ok {
		day := scenario.day()
		return day, locate(day.HLZs)
	}
	if plainName(name) == taskForceName {
		return Example(name)
	}
	return nil, fmt.Errorf("no example is called %q: choose %s", name, words.Or(ExampleNames()))
}

// locate gives each HLZ the position of its grid, as reading a workbook does.
func locate(hlzs []model.HLZ) error {
	for i := range hlzs {
		position, err := geography.Parse(hlzs[i].Grid)
		if err != nil {
			return err
		}
		hlzs[i].Position = &position
	}
	return nil
}

func (s scenario) day() *model.Day {
	day := &model.Day{
		Settings:    model.DefaultSettings(exampleDate),
		HLZs:        slices.Clone(s.hlzs),
		Teams:       steadyState(s.hlzs[0].Name),
		Priorities:  missionPriorities(),
		FlightTimes: model.Matrix{},
	}
	day.Settings.Period = 10
	day.Settings.Unit = s.unit
	for i, row := range s.minutes {
		for j, minutes := range row {
			from, to := s.hlzs[i].Name, s.hlzs[i+1+j].Name
			day.FlightTimes[model.Hop{From: from, To: to}] = minutes
			day.FlightTimes[model.Hop{From: to, To: from}] = minutes
		}
	}
	return day
}

// steadyState is the five teams of the thesis's figure 6-7, each on duty for ten hours.
func steadyState(home model.HLZName) []model.Team {
	shifts := []struct{ startHour, flightHours int }{{6, 8}, {8, 8}, {12, 7}, {15, 6}, {16, 6}}
	teams := make([]model.Team, len(shifts))
	for i, shift := range shifts {
		start := model.Time(shift.startHour * 60)
		teams[i] = model.Team{
			Name: model.TeamName(fmt.Sprintf("Team %d", i+1)), Aircraft: "UH-60", Seats: 40, Home: home,
			Available:  model.Window{From: start, Until: start.Add(10 * 60)},
			FlightTime: model.Minutes(shift.flightHours * 60),
			Endurance:  120, Refuel: 20, Turn: 10, Shutdown: 30,
			FlightCost: model.PerHour(6), GroundCost: model.PerHour(2),
		}
	}
	return teams
}
