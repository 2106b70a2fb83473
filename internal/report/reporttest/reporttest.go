// Package reporttest gives the tests of the sheets and the PDF small plans to show.
package reporttest

import (
	"fmt"
	"strings"
	"time"

	"liftplan/internal/daytest"
	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/model"
)

// Route builds a team's steps back to back.
type Route struct {
	model.Route
	at  model.HLZName
	now model.Time
}

// Start begins a route at an HLZ and a clock time such as 730.
func Start(team model.TeamName, at model.HLZName, clock int) *Route {
	return &Route{model.Route{Team: team}, at, daytest.At(clock)}
}

// Fly adds a flight.
func (r *Route) Fly(to model.HLZName, minutes model.Minutes, aboard ...model.Lift) *Route {
	r.Steps = append(r.Steps, model.Step{Kind: model.Flight, From: r.at, To: to, Start: r.now, End: r.now.Add(minutes), Legs: aboard})
	r.at, r.now = to, r.now.Add(minutes)
	return r
}

// Stay adds a step on the ground.
func (r *Route) Stay(kind model.StepKind, minutes model.Minutes) *Route {
	r.Steps = append(r.Steps, model.Step{Kind: kind, From: r.at, To: r.at, Start: r.now, End: r.now.Add(minutes)})
	r.now = r.now.Add(minutes)
	return r
}

// Group is a whole leg.
func Group(amr model.AMRID, leg, pax int) model.Lift {
	return model.Lift{LiftID: model.LiftID{AMR: amr, Leg: leg}, Pax: pax}
}

// Planned is plan 3 of the day, with these routes.
func Planned(day *model.Day, routes ...*Route) report.Input {
	plan := &model.Plan{Method: "auto"}
	for _, route := range routes {
		plan.Routes = append(plan.Routes, route.Route)
	}
	made := time.Date(2027, time.March, 14, 18, 30, 0, 0, time.UTC)
	edition := &model.Edition{Version: 3, MissionDate: day.Settings.MissionDate, MadeAt: made, MadeBy: "1.2.3", AMRs: day.Clone().AMRs}
	edition.Plan = *daytest.Settle(day, plan)
	return report.Input{Day: day, Edition: edition}
}

// Morning is a plan that can be checked on paper. Team 1 takes R1 (4 pax) to Bravo and R2 (5 pax) on to Charlie,
// shuts down there, takes R2 home and refuels. R3 has too many passengers.
func Morning() report.Input {
	day := daytest.Paper(
		daytest.AMR("R1", 1, daytest.Leg("Alpha", "Bravo", 700, 800, 4)),
		daytest.AMR("R2", 2, daytest.Leg("Alpha", "Charlie", 700, 900, 5), daytest.Leg("Charlie", "Alpha", 1000, 1200, 5)),
		daytest.AMR("R3", 2, daytest.Leg("Alpha", "Bravo", 700, 800, 15)))
	day.Settings.MissionDate = model.Date{Year: 2027, Month: time.March, Day: 15}
	day.Teams = []model.Team{daytest.Team("Team 1")}
	daytest.Join(day.FlightTimes, "Alpha", "Bravo", 20)
	daytest.Join(day.FlightTimes, "Bravo", "Charlie", 20)
	daytest.Join(day.FlightTimes, "Alpha", "Charlie", 30)
	day.HLZ("Bravo").Grid, day.HLZ("Bravo").Frequency = "41R PQ 1234 5678", "FM 40.75"
	first := &day.AMRs[0].Legs[0]
	first.Unit, first.POC, first.Remarks = "1-21 IN", "S3 Air", "Bring rucks"
	day.AMRs[1].Legs[0].Unit = "65 BEB"

	in := Planned(day, Start("Team 1", "Alpha", 650).Stay(model.Turn, 10).
		Fly("Bravo", 20, Group("R1", 1, 4), Group("R2", 1, 5)).Stay(model.Turn, 10).
		Fly("Charlie", 20, Group("R2", 1, 5)).Stay(model.Turn, 10).Stay(model.Shutdown, 110).Stay(model.Turn, 10).
		Fly("Alpha", 30, Group("R2", 2, 5)).Stay(model.Refuel, 20))
	in.Edition.Plan.Spill = []model.Spill{{
		AMR: "R3", Cause: model.CauseSeats, Reason: "15 passengers, but the largest team has 11 seats",
		Remedy: &model.Remedy{Text: "flies with 4 fewer passengers"},
	}}
	return in
}

// Shuttles is a day on which each team flies to and fro. Every name is padded with the given text.
func Shuttles(teams, flights int, padding string) report.Input {
	day := daytest.Paper()
	ends := []model.HLZName{model.HLZName(padding + "Alpha"), model.HLZName(padding + "Bravo")}
	day.HLZs = []model.HLZ{{Name: ends[0], Fuel: true, Grid: padding + "41R"}, {Name: ends[1]}}
	day.Settings.Unit, day.Settings.UTCOffset, day.Teams = padding, new(model.Minutes(270)), nil
	var routes []*Route
	for t := range teams {
		team := daytest.Team(model.TeamName(fmt.Sprint(padding, "Team ", t+1)))
		route := Start(team.Name, ends[0], 600)
		for f := range flights {
			id := model.AMRID(fmt.Sprint(padding, "A", t*flights+f+1))
			leg := daytest.Leg(ends[f%2], ends[1-f%2], 600, 2700, 1+f%11)
			leg.Unit, leg.Remarks = padding+"1-21 IN", strings.Repeat(padding, f)
			day.AMRs = append(day.AMRs, daytest.AMR(id, 1, leg))
			route.Stay([]model.StepKind{model.Refuel, model.Turn}[f%2], 10).Fly(leg.To, 20, Group(id, 1, leg.Pax))
		}
		day.Teams, routes = append(day.Teams, team), append(routes, route)
	}
	return Planned(day, routes...)
}

// Texts lists what a sheet's cells say, in the order in which a spreadsheet holds them.
func Texts(sheet *layout.Sheet) (texts []string) {
	for _, row := range sheet.Rows {
		var under []string
		for _, cell := range row.Cells {
			if cell.Text != "" {
				texts = append(texts, cell.SheetText())
			}
			if cell.Under != nil && cell.Under.Text != "" {
				under = append(under, cell.Under.Text)
			}
		}
		texts = append(texts, under...)
	}
	return texts
}
