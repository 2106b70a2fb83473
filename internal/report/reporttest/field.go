package reporttest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"liftplan/internal/daytest"
	"liftplan/internal/report"
	"liftplan/model"
)

// Names as long as a task force's.
var (
	fieldHLZs = []model.HLZName{
		"COP THUNDERBOLT", "BLACKHAWK APOD", "FOB WARHAMMER", "NORTH RAILHEAD", "ROLE 2 MUSTANG", "SENTINEL AFLD", "DIV MAIN", "DIV TAC",
		"OP WOLFPACK", "COP ARROWHEAD", "LZ ROBIN", "LZ ROOK", "FARP SHELL", "TAA EAGLE",
	}
	fieldUnits   = []string{"DIV CMD GRP", "2-7 IN", "Partner BDE", "615 ASB", "B CO 1-21 IN", "MP DET"}
	fieldRemarks = []string{"", "", "Generator, sling load", "2 MWD, kennels. Not with other dogs", "CG battlefield circulation. No other pax. Aircraft remain with CG."}
)

// Field is a seeded day with long names, grids, cargo and Zulu, on which each team makes the given number
// of flights. Its routes are drawn at random, and are only for showing: they need not be legal.
func Field(seed uint64, teams, flights int) report.Input {
	random := rand.New(rand.NewPCG(seed, 0))
	day := daytest.Paper()
	day.Settings.UTCOffset, day.Settings.ShowTime, day.Settings.Banner = new(model.Minutes(120)), new(model.Minutes(30)), "EXERCISE"
	day.Settings.Unit, day.HLZs, day.Teams = "Task Force Lakes", nil, nil
	for i, name := range fieldHLZs {
		day.HLZs = append(day.HLZs, model.HLZ{
			Name: name, Fuel: i%3 == 0, Grid: fmt.Sprintf("34U EE %04d %04d", random.IntN(1e4), random.IntN(1e4)), Frequency: fmt.Sprintf("FM %d.275", 30+i),
			Position: &model.Position{Latitude: model.Degrees(53 + random.Float64()), Longitude: model.Degrees(21 + random.Float64())},
		})
	}
	var routes []*Route
	for t := range teams {
		team := daytest.Team(model.TeamName(fmt.Sprintf("BLACKJACK %d1", t+1)))
		team.Remarks = "Tails 26041 and 26187. Crews 3 and 7"
		day.Teams = append(day.Teams, team)
		routes = append(routes, fieldRoute(random, day, Start(team.Name, fieldHLZs[0], 600+1100*(t%2)), flights))
	}
	for range 4 {
		fieldRequest(random, day, fieldHLZs[0], fieldHLZs[1])
	}
	in := Planned(day, routes...)
	for i := range in.Edition.Plan.Spill {
		spill := &in.Edition.Plan.Spill[i]
		spill.Cause, spill.Reason = model.CauseCrowded, "no room beside the others for leg 1 (COP THUNDERBOLT to BLACKHAWK APOD, 2000–0300 (+1)): BLACKJACK 11 is flying 27-102-001 and 27-102-002"
		spill.Remedy = &model.Remedy{Text: "flies on BLACKJACK 11 if it may land by 2335 (6 h 35 min later). Or it flies in place of 27-102-003 (priority 5)"}
	}
	return in
}

// fieldRequest adds an AMR of one leg to the day.
func fieldRequest(random *rand.Rand, day *model.Day, from, to model.HLZName) model.Lift {
	leg := daytest.Leg(from, to, 500, 3900, 1+random.IntN(9))
	leg.Unit, leg.Remarks = fieldUnits[random.IntN(len(fieldUnits))], fieldRemarks[random.IntN(len(fieldRemarks))]
	leg.POC, leg.Cargo = "Movement NCO, DSN 555-0150", model.Pounds(random.IntN(2)*random.IntN(12000))
	id := model.AMRID(fmt.Sprintf("27-102-%03d", len(day.AMRs)+1))
	day.AMRs = append(day.AMRs, daytest.AMR(id, 1, leg))
	return model.Lift{LiftID: model.LiftID{AMR: id, Leg: 1}, Pax: leg.Pax, Cargo: leg.Cargo}
}

func fieldRoute(random *rand.Rand, day *model.Day, route *Route, flights int) *Route {
	stops := []model.HLZName{route.at}
	for len(stops) <= flights {
		if next := fieldHLZs[random.IntN(len(fieldHLZs))]; !slices.Contains(stops[max(0, len(stops)-5):], next) {
			stops = append(stops, next)
		}
	}
	aboard := make([][]model.Lift, flights)
	for first := range flights {
		if random.IntN(4) == 0 {
			continue
		}
		last := min(first+random.IntN(5), flights-1)
		lift := fieldRequest(random, day, stops[first], stops[last+1])
		for i := first; i <= last; i++ {
			aboard[i] = append(aboard[i], lift)
		}
	}
	for i, lifts := range aboard {
		if i%4 == 3 {
			route.Stay(model.Refuel, 20)
		} else {
			route.Stay(model.Turn, 5)
		}
		if i%8 == 7 {
			route.Stay(model.Shutdown, 45)
		}
		route.Fly(stops[i+1], model.Minutes(10+5*random.IntN(4)), lifts...)
	}
	return route
}
