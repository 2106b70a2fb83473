// Package templates makes input workbooks: the blank one, the examples, and the next day's.
package templates

import (
	"fmt"
	"strings"
	"time"

	"liftplan/internal/demand"
	"liftplan/model"
)

// ExampleLegs and ExampleSeed draw the requests that Example starts from. The seed
// draws every priority, and only one downed aircraft.
const (
	ExampleLegs        = 30
	ExampleSeed uint64 = 5
)

// ExampleNames lists the examples.
func ExampleNames() []string { return []string{"desert", "valleys"} }

// Example is one of the thesis's two scenarios (tables 6.3 to 6.7), with five teams and 30 legs.
func Example(name string) (*model.Day, error) {
	day, err := RandomExample(name, ExampleLegs, ExampleSeed)
	if err == nil && day.Settings.Unit == scenarios["desert"].unit {
		easeDesert(day)
	}
	return day, err
}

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
	scenario, ok := scenarios[strings.ToLower(strings.TrimSpace(name))]
	if !ok {
		return nil, fmt.Errorf("no example is called %q: choose %s", name, strings.Join(ExampleNames(), " or "))
	}
	profile := demand.Thesis()
	profile.Legs = legs
	day, err := demand.Generate(scenario.day(), profile, seed)
	if err != nil {
		return nil, err
	}
	demand.Describe(day, seed)
	return day, nil
}

func (s scenario) day() *model.Day {
	day := &model.Day{
		Settings:    model.DefaultSettings(model.Date{Year: 2027, Month: time.March, Day: 15}),
		HLZs:        s.hlzs,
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

// missionPriorities is the thesis's table 2.2, in tiers so that nothing outweighs a recovery.
func missionPriorities() []model.Priority {
	return []model.Priority{
		{Rank: 1, Value: 500_000 * model.Point, Tier: 1, Mission: "Downed aircraft recovery"},
		{Rank: 2, Value: 100_000 * model.Point, Tier: 2, Mission: "Emergency leave"},
		{Rank: 3, Value: 90_000 * model.Point, Tier: 2, Mission: "General officer movement"},
		{Rank: 4, Value: 6000 * model.Point, Tier: 3, Mission: "Military working dog"},
		{Rank: 5, Value: 5000 * model.Point, Tier: 3, Mission: "Critical equipment repair"},
		{Rank: 6, Value: 4000 * model.Point, Tier: 3, Mission: "Religious services"},
		{Rank: 7, Value: 3000 * model.Point, Tier: 3, Mission: "O-6 colonel or equivalent"},
		{Rank: 8, Value: 2000 * model.Point, Tier: 3, Mission: "R&R leave"},
		{Rank: 9, Value: 1000 * model.Point, Tier: 3, Mission: "Other"},
	}
}
