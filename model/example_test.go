package model_test

import (
	"fmt"

	"liftplan/model"
)

// Check judges a plan from any source. The first of these forgets to fly the team home.
func ExampleCheck() {
	day := &model.Day{
		Settings:    model.DefaultSettings(model.Date{Year: 2027, Month: 3, Day: 15}),
		HLZs:        []model.HLZ{{Name: "Alpha", Fuel: true}, {Name: "Bravo"}},
		FlightTimes: model.Matrix{{From: "Alpha", To: "Bravo"}: 20, {From: "Bravo", To: "Alpha"}: 20},
		Teams: []model.Team{{
			Name: "Team 1", Seats: 11, Home: "Alpha", Available: model.Window{From: 6 * 60, Until: 16 * 60},
			FlightTime: 8 * 60, Endurance: 120, Refuel: 20, Turn: 10, Shutdown: 30,
		}},
	}
	out := model.Step{Kind: model.Flight, From: "Alpha", To: "Bravo", Start: 7 * 60, End: 7*60 + 20}
	back := model.Step{Kind: model.Flight, From: "Bravo", To: "Alpha", Start: 7*60 + 30, End: 7*60 + 50}
	turn := model.Step{Kind: model.Turn, From: "Bravo", To: "Bravo", Start: out.End, End: back.Start}

	for _, steps := range [][]model.Step{{out}, {out, turn, back}} {
		err := model.Check(day, &model.Plan{Routes: []model.Route{{Team: "Team 1", Steps: steps}}})
		fmt.Printf("ends at %s, legal: %v\n", steps[len(steps)-1].To, err == nil)
	}
	// Output:
	// ends at Bravo, legal: false
	// ends at Alpha, legal: true
}
