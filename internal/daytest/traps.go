package daytest

import "liftplan/model"

// Trap is a paper day that tries one rule or column, with the objective of its best plan.
type Trap struct {
	Name    string
	Day     *model.Day
	Optimum float64
}

// Traps returns a day for each rule that is easy to get wrong. None uses an optional column.
func Traps() []Trap {
	return []Trap{
		trap("no requests", 0, nil),
		trap("all legs or none", 995.13, nil,
			AMR("R1", 1, Leg(Alpha, Bravo, 800, 1000, 4), Leg(Bravo, Alpha, 1800, 2000, 4)), one("R2", 6, Alpha, Charlie, 800, 1000, 1)),
		trap("group too big", 995.13, nil, one("R1", 1, Alpha, Bravo, 800, 1200, 15), one("R2", 6, Alpha, Bravo, 800, 1200, 2)),
		trap("hard times", 79993.13, nil, one("R1", 3, Bravo, Charlie, 900, 920, 3)),
		trap("one turn for all", 14992.33, nil,
			one("R1", 4, Bravo, Charlie, 800, 820, 2), one("R2", 4, Bravo, Charlie, 800, 820, 2), one("R3", 4, Bravo, Charlie, 800, 820, 2),
			one("R4", 4, Bravo, Charlie, 800, 820, 2), one("R5", 4, Bravo, Charlie, 800, 820, 2)),
		trap("priority wins", 99995.13, nil, one("R1", 1, Alpha, Bravo, 800, 820, 11),
			one("R2", 4, Alpha, Charlie, 800, 820, 3), one("R3", 4, Alpha, Charlie, 800, 820, 3), one("R4", 4, Alpha, Charlie, 800, 820, 3)),
		trap("shared HLZs", 11991.57, nil, one("R1", 4, Alpha, Bravo, 800, 1000, 2), one("R2", 4, Alpha, Charlie, 800, 1000, 2),
			one("R3", 4, Bravo, Charlie, 800, 1000, 2), one("R4", 4, Charlie, Alpha, 800, 1000, 2)),
		trap("detour is quicker", 99990.50, func(d *model.Day) {
			d.HLZ(Charlie).Fuel = true
			Join(d.FlightTimes, Alpha, Charlie, 60)
		}, one("R1", 1, Alpha, Charlie, 800, 850, 4)),
		trap("no direct flight", 99990.63, func(d *model.Day) { Cut(d.FlightTimes, Alpha, Charlie) },
			one("R1", 1, Alpha, Charlie, 800, 1000, 4)),
		trap("no way back", 0, func(d *model.Day) {
			Join(d.FlightTimes, Alpha, Bravo, 70)
			Join(d.FlightTimes, Bravo, Charlie, 70)
		}, one("R1", 1, Alpha, Bravo, 800, 1200, 4)),
		trap("legs in order", 0, func(d *model.Day) { d.Teams[0].Home, d.Teams[0].Available = Bravo, Between(800, 910) },
			AMR("R1", 1, Leg(Alpha, Bravo, 800, 1200, 4), Leg(Bravo, Alpha, 800, 1200, 4))),
		trap("over midnight", 199994.60, func(d *model.Day) { d.Teams[0].Available = Between(2000, 2800) },
			one("R1", 1, Alpha, Bravo, 2300, 2500, 4), one("R2", 1, Bravo, Alpha, 2430, 2600, 4)),
		trap("shut down to save hours", 99994.27, func(d *model.Day) { d.Teams[0].FlightTime = 120 },
			AMR("R1", 1, Leg(Alpha, Bravo, 700, 730, 4), Leg(Bravo, Alpha, 1400, 1430, 4))),
		trap("two fuel stops", 99964.43, chainOfFuelStops, one("R1", 1, Alpha, Delta, 600, 1200, 6)),
	}
}

// ColumnTraps returns a day for each optional column, whose optimum would differ without it.
func ColumnTraps() []Trap {
	full, other := one("R1", 1, Alpha, Bravo, 800, 820, 11), one("R2", 6, Alpha, Charlie, 800, 820, 3)
	first, beside := one("R1", 1, Alpha, Bravo, 800, 820, 4), one("R2", 4, Alpha, Bravo, 800, 820, 4)
	return []Trap{
		trap("must fly", 995.13, func(d *model.Day) { d.AMRs[1].Decision = model.MustFly }, full, other),
		trap("do not fly", 995.13, func(d *model.Day) { d.AMRs[0].Decision = model.DoNotFly }, full, other),
		trap("dedicated team", 99995.13, func(d *model.Day) { d.Teams[0].Priorities = []model.Rank{1, 2, 3} }, first, beside),
		trap("cargo", 99995.13, func(d *model.Day) { d.Teams[0].Payload, d.AMRs[0].Legs[0].Cargo = 3000, 1500 }, first, beside),
		trap("team named", 99993.13, func(d *model.Day) {
			d.Teams = append(d.Teams, Team("Team 2"))
			d.Teams[1].Home, d.AMRs[0].Legs[0].Teams = Charlie, []model.TeamName{"Team 2"}
		}, first),
		trap("max ride", 99995.13, func(d *model.Day) { d.AMRs[0].Legs[0].MaxRide = 20 },
			one("R1", 1, Alpha, Charlie, 800, 900, 4), beside),
		trap("ground time", 99994.27, func(d *model.Day) { d.AMRs[0].Legs[1].GroundTime = 120 },
			AMR("R1", 1, Leg(Alpha, Bravo, 800, 820, 4), Leg(Bravo, Alpha, 830, 1200, 4))),
		trap("HLZ hours", 2995.13, func(d *model.Day) { d.HLZ(Bravo).Hours = &model.Window{From: At(1000), Until: At(1800)} },
			first, one("R2", 4, Alpha, Bravo, 800, 1200, 4)),
		trap("strict tier", 99995.13, func(d *model.Day) {
			for i, tier := range []model.Tier{1, 2, 2, 3, 3, 3} {
				d.Priorities[i].Tier = tier
			}
		}, full, one("R2", 2, Alpha, Charlie, 800, 820, 3), one("R3", 2, Alpha, Charlie, 800, 820, 3)),
		// Two round trips: 80 minutes of flight, four turns, and two rides of 20 minutes.
		trap("can split", 99990.27, func(d *model.Day) { d.AMRs[0].Legs[0].CanSplit = true }, one("R1", 1, Alpha, Bravo, 800, 1000, 15)),
	}
}

func one(id model.AMRID, priority model.Rank, from, to model.HLZName, earliest, latest, pax int) model.AMR {
	return AMR(id, priority, Leg(from, to, earliest, latest, pax))
}

// trap starts from a paper day with 20 minutes between any two HLZs, a shift until 1600 and six priorities.
func trap(name string, optimum float64, vary func(*model.Day), amrs ...model.AMR) Trap {
	day := Paper(amrs...).Clone()
	Join(day.FlightTimes, Alpha, Charlie, 20)
	day.Teams[0].Available = Between(600, 1600)
	day.Priorities = nil
	for i, value := range []float64{100000, 90000, 80000, 3000, 2000, 1000} {
		day.Priorities = append(day.Priorities, model.Priority{Rank: model.Rank(i + 1), Value: model.Points(value)})
	}
	if vary != nil {
		vary(day)
	}
	return Trap{name, day, optimum}
}

// chainOfFuelStops puts four HLZs in a line, each as far from the next as one tank reaches.
func chainOfFuelStops(day *model.Day) {
	day.HLZs, day.Teams[0].Endurance = nil, 60
	for i, name := range []model.HLZName{Alpha, Bravo, Charlie, Delta} {
		for j, earlier := range day.HLZs {
			Join(day.FlightTimes, name, earlier.Name, model.Minutes(50*(i-j)))
		}
		day.HLZs = append(day.HLZs, model.HLZ{Name: name, Fuel: true})
	}
}
