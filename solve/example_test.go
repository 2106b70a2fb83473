package solve_test

import (
	"context"
	"fmt"
	"log"

	"liftplan/model"
	"liftplan/solve"
)

func ExampleSolve() {
	morning := model.Window{From: 7 * 60, Until: 7*60 + 20}
	day := &model.Day{
		Settings:    model.DefaultSettings(model.Date{Year: 2027, Month: 3, Day: 15}),
		HLZs:        []model.HLZ{{Name: "Alpha", Fuel: true}, {Name: "Bravo"}},
		FlightTimes: model.Matrix{{From: "Alpha", To: "Bravo"}: 20, {From: "Bravo", To: "Alpha"}: 20},
		Teams: []model.Team{{
			Name: "Team 1", Seats: 11, Home: "Alpha", Available: model.Window{From: 6 * 60, Until: 16 * 60},
			FlightTime: 8 * 60, Endurance: 120, Refuel: 20, Turn: 10, Shutdown: 30,
			FlightCost: model.PerHour(6), GroundCost: model.PerHour(2),
		}},
		Priorities: []model.Priority{{Rank: 1, Value: model.Points(1000)}},
		AMRs: []model.AMR{
			{ID: "R1", Priority: 1, Legs: []model.Leg{{Number: 1, From: "Alpha", To: "Bravo", Window: morning, Pax: 4}}},
			{ID: "R2", Priority: 1, Legs: []model.Leg{{Number: 1, From: "Alpha", To: "Bravo", Window: morning, Pax: 15}}},
		},
	}
	plan, err := solve.Solve(context.Background(), day, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, ride := range plan.Rides() {
		fmt.Println(ride.Team, "flies", ride.AMR, "at", ride.TakeOff)
	}
	for _, spill := range plan.Spill {
		fmt.Println(spill.AMR, "is not flown")
	}
	// Output:
	// Team 1 flies R1 at 0700
	// R2 is not flown
}
