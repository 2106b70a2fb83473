package demand

import (
	"fmt"
	"math"
	"math/rand/v2"

	"liftplan/model"
)

// FieldDay draws a day as a task force has it: a hub with a ring of fuel sites, outposts around each,
// two kinds of aircraft, odd flight times, and windows from half an hour to the whole day.
// There are more HLZs and teams for more legs. The search is tuned on such days.
func FieldDay(legs int, seed uint64) *model.Day {
	rng := stream(seed, forField, legs)
	day := &model.Day{Settings: model.DefaultSettings(model.Date{Year: 2027, Month: 3, Day: 15})}
	for i, value := range []float64{500_000, 100_000, 90_000, 6000, 5000, 4000, 3000, 2000, 1000} {
		day.Priorities = append(day.Priorities, model.Priority{Rank: model.Rank(i + 1), Value: model.Points(value)})
	}
	fuelSites := addFieldHLZs(day, min(30, 8+legs*4/15), rng)
	addFieldTeams(day, min(2+legs/15, 4+legs/20))
	for count := 0; count < legs; {
		amr := fieldAMR(day.HLZs, fuelSites, rng)
		amr.ID, amr.Legs = model.AMRID(fmt.Sprint("A", 101+len(day.AMRs))), amr.Legs[:min(len(amr.Legs), legs-count)]
		day.AMRs, count = append(day.AMRs, amr), count+len(amr.Legs)
	}
	return day
}

// addFieldHLZs returns how many of the HLZs, the first ones, have fuel. Distances are in minutes of a UH-60's flying.
func addFieldHLZs(day *model.Day, count int, rng *rand.Rand) (fuelSites int) {
	const allowance, heavySpeed = 3, 1.12
	type point struct{ x, y float64 }
	near := func(centre point, least, most float64) point {
		distance, angle := least+rng.Float64()*(most-least), 2*math.Pi*rng.Float64()
		return point{centre.x + distance*math.Cos(angle), centre.y + distance*math.Sin(angle)}
	}
	fuelSites = 4 + count/24
	points := make([]point, count)
	for i := range points {
		if i >= fuelSites {
			points[i] = near(points[rng.IntN(fuelSites)], 4, 21)
		} else if i > 0 {
			points[i] = near(points[0], 20, 36)
		}
		day.HLZs = append(day.HLZs, model.HLZ{Name: model.HLZName(fmt.Sprintf("HLZ %02d", i+1)), Fuel: i < fuelSites})
	}
	day.FlightTimes, day.AircraftTimes = model.Matrix{}, map[string]model.Matrix{"CH-47": {}}
	for a, from := range points {
		for b, to := range points {
			if hop, distance := (model.Hop{From: day.HLZs[a].Name, To: day.HLZs[b].Name}), math.Hypot(from.x-to.x, from.y-to.y); a != b {
				day.FlightTimes[hop] = model.Minutes(math.Ceil(distance + allowance))
				day.AircraftTimes["CH-47"][hop] = model.Minutes(math.Ceil(distance/heavySpeed + allowance))
			}
		}
	}
	return fuelSites
}

func addFieldTeams(day *model.Day, count int) {
	shifts := []struct {
		heavy                  bool
		home, from, until, run int
	}{
		{false, 0, 6, 16, 8}, {false, 0, 8, 18, 7}, {false, 1, 12, 22, 7}, {true, 0, 9, 19, 6}, {false, 0, 16, 25, 6},
		{false, 1, 7, 17, 8}, {true, 0, 17, 26, 6}, {false, 2, 8, 18, 7}, {false, 0, 6, 16, 8}, {false, 2, 13, 23, 6},
	}
	for i := range count {
		shift := shifts[i%len(shifts)]
		team := model.Team{
			Name: model.TeamName(fmt.Sprint("Team ", i+1)), Aircraft: "UH-60", Seats: 22, Home: day.HLZs[shift.home].Name,
			Available: model.Window{From: model.Time(60 * shift.from), Until: model.Time(60 * shift.until)}, FlightTime: model.Minutes(60 * shift.run),
			Endurance: 120, Refuel: 20, Turn: 5, Shutdown: 30, FlightCost: model.PerHour(6), GroundCost: model.PerHour(2),
		}
		if shift.heavy {
			team.Aircraft, team.Seats, team.Endurance, team.Refuel, team.Turn = "CH-47", 60, 150, 30, 10
			team.FlightCost, team.GroundCost = model.PerHour(15), model.PerHour(5)
		}
		day.Teams = append(day.Teams, team)
	}
}

// fieldAMR is one leg, or a third of the time a morning's leg with a return in the afternoon.
func fieldAMR(hlzs []model.HLZ, fuelSites int, rng *rand.Rand) model.AMR {
	ranks := []model.Rank{2, 3, 4, 5, 5, 6, 7, 8, 8, 8, 9, 9, 9, 9}
	amr := model.AMR{Priority: ranks[rng.IntN(len(ranks))]}
	if rng.IntN(100) == 0 {
		amr.Priority = 1
	}
	pick := func() model.HLZName {
		if rng.IntN(2) == 0 {
			return hlzs[rng.IntN(1+rng.IntN(fuelSites))].Name
		}
		return hlzs[rng.IntN(len(hlzs))].Name
	}
	out := model.Leg{Number: 1, From: pick(), To: pick(), Pax: min(30, 1+int(math.Exp(1.6+0.8*rng.NormFloat64())))}
	for out.To == out.From {
		out.To = pick()
	}
	window := func(firstHour, hours int) model.Window {
		lengths := []model.Minutes{45, 60, 75, 120, 135, 150, 165, 165, 210, 225, 360, 360, 360, 360, 480}
		start := model.Time(60*firstHour + 15*rng.IntN(4*hours))
		return model.Window{From: start, Until: min(23*60, start.Add(lengths[rng.IntN(len(lengths))]))}
	}
	switch kind := rng.IntN(9); {
	case kind < 3:
		back := model.Leg{Number: 2, From: out.To, To: out.From, Pax: out.Pax, Window: window(14, 1+rng.IntN(6))}
		out.Window = window(7, 3)
		out.Window.Until = min(out.Window.Until, 13*60+30)
		amr.Legs = []model.Leg{out, back}
	case kind < 4:
		out.Window = model.Window{From: 7 * 60, Until: 23 * 60}
		amr.Legs = []model.Leg{out}
	default:
		out.Window = window(7, 7+rng.IntN(7))
		amr.Legs = []model.Leg{out}
	}
	return amr
}
