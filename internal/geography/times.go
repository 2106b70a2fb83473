package geography

import (
	"maps"
	"math"

	"liftplan/model"
)

// FlightTime is the distance over the speed, plus the landing allowance, rounded up. It is at least a minute.
func FlightTime(distance model.NauticalMiles, speed model.Knots, allowance model.Minutes) model.Minutes {
	// Arithmetic must not push a whole number of minutes up to the next.
	const noise = 1e-9
	return max(1, model.Minutes(math.Ceil(60*float64(distance)/float64(speed)-noise))+allowance)
}

// NoFlights holds the hops that are marked X. A model.Matrix cannot tell them from blanks.
// Its keys are those of Day.AircraftTimes, and "" for Day.FlightTimes.
type NoFlights map[string]map[model.Hop]bool

// Gap is a pair of HLZs between which a team has no time, for want of its speed or of a position.
type Gap struct {
	Team *model.Team
	Hop  model.Hop
}

// WorkOutTimes sets day.WorkedTimes: each team's typed times, with the blanks worked out from positions and its speed.
// A team for which nothing is worked out gets no entry.
//
// It calls onGap, unless that is nil, for each pair of HLZs that is left without a time although the team may land at both.
// Of teams that fly by the same times, only the first is named.
func WorkOutTimes(day *model.Day, noFlights NoFlights, onGap func(Gap)) {
	day.WorkedTimes = nil
	distances := NewDistances(day.HLZs)
	seen := map[model.Performance]bool{}
	for i := range day.Teams {
		team := &day.Teams[i]
		if seen[team.Performance()] {
			continue
		}
		seen[team.Performance()] = true
		sheet := ""
		if _, own := day.AircraftTimes[team.Aircraft]; own {
			sheet = team.Aircraft
		}
		if worked := workOut(day, team, noFlights[sheet], distances, onGap); worked != nil {
			if day.WorkedTimes == nil {
				day.WorkedTimes = map[model.Performance]model.Matrix{}
			}
			day.WorkedTimes[team.Performance()] = worked
		}
	}
}

// workOut returns nil if it has nothing to add to the team's typed times.
func workOut(day *model.Day, team *model.Team, noFlight map[model.Hop]bool, distances *Distances, onGap func(Gap)) (worked model.Matrix) {
	typed := day.TypedMatrix(team)
	mayLand := make([]bool, len(day.HLZs))
	for i, hlz := range day.HLZs {
		mayLand[i] = hlz.Aircraft.Allows(team.Aircraft)
	}
	for to := range day.HLZs {
		for from := range to {
			out := model.Hop{From: day.HLZs[from].Name, To: day.HLZs[to].Name}
			back := model.Hop{From: out.To, To: out.From}
			if typed[out] != 0 || typed[back] != 0 || noFlight[out] || noFlight[back] {
				continue
			}
			distance, known := distances.Between(from, to)
			if !known || team.Speed <= 0 {
				if onGap != nil && mayLand[from] && mayLand[to] {
					onGap(Gap{team, out})
				}
				continue
			}
			if worked == nil {
				worked = make(model.Matrix, len(day.HLZs)*(len(day.HLZs)-1))
				maps.Copy(worked, typed)
			}
			minutes := FlightTime(distance, team.Speed, day.Settings.LandingAllowance)
			worked[out], worked[back] = minutes, minutes
		}
	}
	return worked
}

// Distances measures between the HLZs of a list, each pair only once.
type Distances struct {
	// points is nil for an HLZ with no position.
	points []*point
	// miles[a][b], for b < a, is filled a row at a time.
	miles [][]model.NauticalMiles
}

// NewDistances prepares to measure between the HLZs.
func NewDistances(hlzs []model.HLZ) *Distances {
	d := &Distances{make([]*point, len(hlzs)), make([][]model.NauticalMiles, len(hlzs))}
	for i, hlz := range hlzs {
		if hlz.Position != nil {
			d.points[i] = new(pointAt(*hlz.Position))
		}
	}
	return d
}

// Between takes two places in the list. It reports false unless both HLZs have a position.
func (d *Distances) Between(a, b int) (model.NauticalMiles, bool) {
	a, b = max(a, b), min(a, b)
	if d.points[a] == nil || d.points[b] == nil {
		return 0, false
	}
	if d.miles[a] == nil {
		d.miles[a] = make([]model.NauticalMiles, a+1)
		for i, other := range d.points[:a] {
			if other != nil {
				d.miles[a][i] = d.points[a].lineTo(*other).Distance
			}
		}
	}
	return d.miles[a][b], true
}
