package main

import (
	"fmt"

	"liftplan/internal/demand"
	"liftplan/model"
	"liftplan/templates"
)

// seed starts every series of days.
const seed = 1

// The value functions of table 6.8. Table 5.3 draws from the tiered one.
var (
	tiered = []float64{100_000, 90_000, 80_000, 3000, 2000, 1000}
	equal  = []float64{1000, 1000, 1000, 1000, 1000, 1000}
	linear = []float64{6000, 5000, 4000, 3000, 2000, 1000}
)

func priorities(values []float64) []model.Priority {
	list := make([]model.Priority, len(values))
	for i, v := range values {
		list[i] = model.Priority{Rank: model.Rank(i + 1), Value: model.Points(v)}
	}
	return list
}

// scenario is an operational scenario of §6.2, with the tiered values.
func scenario(name string) (*model.Day, error) {
	day, err := templates.Example(name)
	if err == nil {
		day.Priorities = priorities(tiered)
	}
	return day, err
}

func drawDays(base *model.Day, profile demand.Profile, count int) (days []*model.Day, err error) {
	days = make([]*model.Day, count)
	for i := range days {
		if days[i], err = demand.Generate(base, profile, demand.DaySeed(seed, i)); err != nil {
			return nil, err
		}
	}
	return days, nil
}

// operationalDays are days of table 6.7 with the given demand.
func operationalDays(base *model.Day, legs, count int) ([]*model.Day, error) {
	profile := demand.Thesis()
	profile.Legs = legs
	return drawDays(base, profile, count)
}

// small is a test case of §5.2 or §6.1, in the terms of table 5.2.
type small struct {
	periods, hlzs, teams, legs int
	// pax is each group's size; 0 draws it from 1 to 20.
	pax       int
	tolerance model.Minutes
	// different gives each team a seat more than the last, so that no two share their paths.
	different bool
}

const (
	period            = 10
	opens  model.Time = 8 * 60
)

// base is table 5.1 on an assumed network: a ring, one period between neighbours and two between the rest.
func (s small) base() *model.Day {
	const home = "C"
	day := &model.Day{Settings: model.DefaultSettings(model.Date{Year: 2027, Month: 3, Day: 15}), Priorities: priorities(tiered), FlightTimes: model.Matrix{}}
	day.Settings.Period = period
	name := func(i int) model.HLZName { return model.HLZName(rune('A' + i)) }
	for i := range s.hlzs {
		day.HLZs = append(day.HLZs, model.HLZ{Name: name(i), Fuel: name(i) == home})
		for j := range i {
			minutes := model.Minutes(period * min(i-j, s.hlzs-(i-j), 2))
			day.FlightTimes[model.Hop{From: name(i), To: name(j)}] = minutes
			day.FlightTimes[model.Hop{From: name(j), To: name(i)}] = minutes
		}
	}
	length := model.Minutes(s.periods * period)
	for i := range s.teams {
		team := model.Team{
			Name: model.TeamName(fmt.Sprintf("Team %d", i+1)), Seats: 40, Home: home,
			Available: model.Window{From: opens, Until: opens.Add(length)}, FlightTime: length,
			Endurance: 120, Refuel: 20, Turn: 10, Shutdown: 30, FlightCost: model.PerHour(6), GroundCost: model.PerHour(2),
		}
		if s.different {
			team.Seats += i
		}
		day.Teams = append(day.Teams, team)
	}
	return day
}

// days draws requests by table 5.3, which has every window end by the last period.
func (s small) days(count int) ([]*model.Day, error) {
	base := s.base()
	profile := demand.Profile{Legs: s.legs, Tolerance: s.tolerance, MinPax: 1, MaxPax: 20, ReturnPercent: 50, Hours: &base.Teams[0].Available, EqualEnds: true}
	if s.pax > 0 {
		profile.MinPax, profile.MaxPax = s.pax, s.pax
	}
	return drawDays(base, profile, count)
}

// keepTolerance is the other way to read table 5.3: a window that was cut at the last period starts earlier instead.
func (s small) keepTolerance(day *model.Day) {
	for _, amr := range day.AMRs {
		for i := range amr.Legs {
			leg := &amr.Legs[i]
			length := day.FlightTimes[model.Hop{From: leg.From, To: leg.To}] + s.tolerance
			leg.Window.From = max(opens, leg.Window.Until.Add(-length))
		}
	}
}
