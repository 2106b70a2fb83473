package model

import (
	"cmp"
	"maps"
	"slices"
)

func (v *validator) hlzs() {
	v.hasHLZ = make(map[HLZName]bool, len(v.day.HLZs))
	if len(v.day.HLZs) == 0 {
		v.mistake(Subject{Heading: "HLZ"}, "there are no HLZs yet. Add a row for each landing zone.")
	}
	for i, hlz := range v.day.HLZs {
		about := Subject{HLZ: hlz.Name}
		switch {
		case i == MaxHLZs:
			v.mistake(about, "there are more than %d HLZs. Take out those that this day does not use.", MaxHLZs)
		case hlz.Name == "":
			v.mistake(about.under("HLZ"), "an HLZ has no name. Give it one.")
		case v.hasHLZ[hlz.Name]:
			v.mistake(about, "two HLZs are called %q. Rename or remove one.", hlz.Name)
		}
		v.hasHLZ[hlz.Name] = true
		v.between(about.under("Population"), float64(hlz.Population), 0, 1e9)
		if hlz.Position != nil {
			v.between(about.under("Latitude"), float64(hlz.Position.Latitude), -90, 90)
			v.between(about.under("Longitude"), float64(hlz.Position.Longitude), -180, 180)
		}
		if hlz.Hours != nil && hlz.Hours.From <= hlz.Hours.Until {
			v.ends(about.under("Opens"), about.under("Closes"), *hlz.Hours)
		}
	}
}

func (v *validator) matrices() {
	v.matrix("", v.day.FlightTimes)
	for _, aircraft := range slices.Sorted(maps.Keys(v.day.AircraftTimes)) {
		v.matrix(aircraft, v.day.AircraftTimes[aircraft])
	}
	v.workedTimes()
}

// workedTimes guards the solvers against a program that fills Day.WorkedTimes itself.
func (v *validator) workedTimes() {
	checked := map[Performance]bool{}
	for i := range v.day.Teams {
		team := &v.day.Teams[i]
		if checked[team.Performance()] {
			continue
		}
		checked[team.Performance()] = true
		var wrong []Hop
		for hop, minutes := range v.day.WorkedTimes[team.Performance()] {
			if !v.isFlyable(hop, minutes) && v.day.TypedMatrix(team)[hop] == 0 {
				wrong = append(wrong, hop)
			}
		}
		if wrong != nil {
			hop := sortedHops(wrong)[0]
			v.mistake(Subject{Team: team.Name, Heading: "Speed (kt)"}, "the flight time worked out for %s from %q to %q is %d minutes, which cannot be planned. Check its speed, and both HLZs.",
				team.Name, hop.From, hop.To, v.day.Matrix(team)[hop])
		}
	}
}

func (v *validator) isFlyable(hop Hop, minutes Minutes) bool {
	return minutes >= 1 && minutes <= maxMinutes && hop.From != hop.To && v.hasHLZ[hop.From] && v.hasHLZ[hop.To]
}

// maxLopsided is how many flight times far from their reverse are named in one matrix.
const maxLopsided = 20

func (v *validator) matrix(aircraft string, matrix Matrix) {
	var wrong, lopsided []Hop
	for hop, minutes := range matrix {
		if !v.isFlyable(hop, minutes) {
			wrong = append(wrong, hop)
		} else if back := matrix[Hop{hop.To, hop.From}]; back > 0 && farFromReverse(minutes, back) {
			lopsided = append(lopsided, hop)
		}
	}
	for _, hop := range sortedHops(wrong) {
		v.wrongHop(Subject{Hop: hop, Aircraft: aircraft}, matrix[hop])
	}
	for i, hop := range sortedHops(lopsided) {
		about := Subject{Hop: hop, Aircraft: aircraft}
		if i == maxLopsided {
			v.suspect(about, "this and %d more flight times are far from their reverse. Check that no row or column has slipped.", len(lopsided)-i-1)
			break
		}
		v.suspect(about, "%s to %s takes %d minutes, but the way back only %d. Check both.", hop.From, hop.To, matrix[hop], matrix[Hop{hop.To, hop.From}])
	}
}

// farFromReverse allows for wind, and for rounding on short hops.
func farFromReverse(out, back Minutes) bool { return 2*out > 3*back && out-back > 10 }

func sortedHops(hops []Hop) []Hop {
	slices.SortFunc(hops, func(a, b Hop) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	return hops
}

func (v *validator) wrongHop(about Subject, minutes Minutes) {
	hop := about.Hop
	switch {
	case !v.hasHLZ[hop.From] || !v.hasHLZ[hop.To]:
		v.mistake(about, "there is a flight time from %q to %q, but they are not both HLZs. Add the HLZ, or remove the time.", hop.From, hop.To)
	case hop.From == hop.To:
		v.mistake(about, "there is a flight time from %s to itself. Remove it.", hop.From)
	default:
		v.mistake(about, "%s to %s takes %d minutes. Type the real flight time, or X if there is no direct flight.", hop.From, hop.To, minutes)
	}
}

func (v *validator) teams() {
	v.hasTeam = make(map[TeamName]bool, len(v.day.Teams))
	if len(v.day.Teams) == 0 {
		v.mistake(Subject{Heading: "Team"}, "there are no teams yet. Add a row for each team that can fly.")
	}
	for i := range v.day.Teams {
		team := &v.day.Teams[i]
		about := Subject{Team: team.Name}
		switch {
		case i == MaxTeams:
			v.mistake(about, "there are more than %d teams. Take out those that do not fly this day.", MaxTeams)
		case team.Name == "":
			v.mistake(about.under("Team"), "a team has no name. Give it one.")
		case v.hasTeam[team.Name]:
			v.mistake(about, "two teams are called %q. Rename or remove one.", team.Name)
		}
		v.hasTeam[team.Name] = true
		v.teamDuty(about, team)
		v.teamBases(about, team)
		v.teamFigures(about, team)
	}
}

func (v *validator) teamDuty(about Subject, team *Team) {
	v.knownHLZ(about.under("Home"), team.Home)
	if team.End != "" {
		v.knownHLZ(about.under("End"), team.End)
	}
	v.nearMissionDate(about.under("Available from"), team.Available.From)
	v.nearMissionDate(about.under("Available until"), team.Available.Until)
	if team.Available.Until <= team.Available.From {
		v.mistake(about.under("Available until"), "%s is available from %s until %s. Make the shift end after it starts.",
			team.Name, team.Available.From, team.Available.Until)
	}
	for _, rank := range team.Priorities {
		if _, known := v.values[rank]; !known {
			v.mistake(about.under("Priorities"), "%s carries priority %d, but there is no such priority. Correct it, or add the priority.", team.Name, rank)
		}
	}
}

// teamBases finds a team whose type may not land at its own Home or End.
func (v *validator) teamBases(about Subject, team *Team) {
	const cure = "Add its type to that HLZ's Aircraft, or choose another HLZ."
	home, end := v.day.HLZ(team.Home), v.day.HLZ(team.EndsAt())
	switch {
	case home == nil || end == nil:
	case end != home && !end.Aircraft.Allows(team.Aircraft):
		v.mistake(about.under("End"), "%s must end its day at %s, where its type of aircraft may not land. %s", team.Name, end.Name, cure)
	case home.Aircraft.Allows(team.Aircraft):
	case end == home && !team.EndsAnywhere:
		v.suspect(about.under("Home"), "%s stays on the ground, since its type of aircraft may not land back at %s. %s", team.Name, home.Name, cure)
	default:
		v.suspect(about.under("Home"), "%s starts at %s, where its type of aircraft may not land, so it cannot come back. %s", team.Name, home.Name, cure)
	}
}

func (v *validator) teamFigures(about Subject, team *Team) {
	v.between(about.under("Seats"), float64(team.Seats), 0, maxPeople)
	v.between(about.under("Payload (lb)"), float64(team.Payload), 0, maxPounds)
	v.between(about.under("Flight hours"), float64(team.FlightTime)/60, 0, maxMinutes/60)
	v.between(about.under("Endurance (min)"), float64(team.Endurance), 1, maxMinutes)
	v.between(about.under("Refuel (min)"), float64(team.Refuel), 0, maxMinutes)
	v.between(about.under("Turn (min)"), float64(team.Turn), 0, maxMinutes)
	v.between(about.under("Shutdown (min)"), float64(team.Shutdown), 0, maxMinutes)
	v.rate(about.under("Flight cost per hour"), team.FlightCost)
	v.rate(about.under("Ground cost per hour"), team.GroundCost)
	if team.Seats == 0 && team.Payload == 0 {
		v.suspect(about.under("Seats"), "%s has no seats, so it carries no passengers. Check the figure.", team.Name)
	}
	if team.FlightTime == 0 {
		v.suspect(about.under("Flight hours"), "%s has no flight hours, so it stays on the ground. Check the figure.", team.Name)
	}
}
