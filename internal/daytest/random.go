package daytest

import (
	"fmt"
	"math/rand/v2"

	"liftplan/model"
)

// horizon is about how many periods a random day lasts.
const horizon = 24

// dice draws the parts of a random day.
type dice struct {
	*rand.Rand
	day   *model.Day
	start model.Time
}

func newDice(seed, stream uint64, day *model.Day) *dice {
	return &dice{Rand: rand.New(rand.NewPCG(seed, stream)), day: day, start: At(700)}
}

// Random returns the seed's tiny day: 3 or 4 HLZs, 1 or 2 teams and up to 5 lifts, using
// the given optional columns. It may have no plan: an End out of reach, or too much that must fly.
func Random(seed uint64, columns ...Column) *model.Day {
	day := Paper()
	d := newDice(seed, 0, day)
	day.Settings.Period = pick[model.Minutes](d, 5, 7, 10, 10, 15)
	day.Settings.PassengerCost = d.rate(0.6)
	if d.oneIn(4) {
		// Values near the costs make some AMRs not worth flying.
		for i := range day.Priorities {
			day.Priorities[i].Value = model.Points(float64(24 - 6*i))
		}
	}
	d.drawNetwork()
	d.drawTeams()
	d.drawAMRs()
	for _, column := range columns {
		d.fill(column)
	}
	return day
}

func pick[T any](d *dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d *dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d *dice) between(least, most int) int { return least + d.IntN(most-least+1) }

// periods draws a length that rounds up to between least and most periods, and is now and then between two periods.
func (d *dice) periods(least, most int) model.Minutes {
	period := d.day.Settings.Period
	length := model.Minutes(d.between(least, most)) * period
	if length > 0 && d.oneIn(4) {
		length -= model.Minutes(d.IntN(int(period)))
	}
	return length
}

// moment draws a time between least and most periods into the day.
func (d *dice) moment(least, most int) model.Time { return d.start.Add(d.periods(least, most)) }

func (d *dice) rate(usual float64) model.Rate {
	return model.PerHour(pick(d, usual, usual, usual, 0, 1.37, 9.01))
}

func (d *dice) hlz() model.HLZName { return pick(d, d.day.HLZs...).Name }

func (d *dice) hlzOtherThan(name model.HLZName) model.HLZName {
	for {
		if other := d.hlz(); other != name {
			return other
		}
	}
}

func (d *dice) drawNetwork() {
	if d.oneIn(2) {
		d.day.HLZs = append(d.day.HLZs, model.HLZ{Name: Delta})
	}
	for i := range d.day.HLZs {
		d.day.HLZs[i].Fuel = !d.oneIn(3)
	}
	d.day.FlightTimes = d.matrix()
}

func (d *dice) matrix() model.Matrix {
	matrix := model.Matrix{}
	for i, a := range d.day.HLZs {
		for _, b := range d.day.HLZs[:i] {
			Join(matrix, a.Name, b.Name, d.periods(1, 3))
			switch back := (model.Hop{From: b.Name, To: a.Name}); d.IntN(12) {
			case 0:
				Cut(matrix, a.Name, b.Name)
			case 1:
				delete(matrix, back)
			case 2, 3, 4:
				matrix[back] = d.periods(1, 6)
			}
		}
	}
	return matrix
}

func (d *dice) drawTeams() {
	d.day.Teams = []model.Team{d.team("Team 1")}
	switch d.IntN(6) {
	case 0:
		twin := d.day.Teams[0]
		twin.Name = "Team 2"
		d.day.Teams = append(d.day.Teams, twin)
	case 1, 2:
		d.day.Teams = append(d.day.Teams, d.team("Team 2"))
	case 3:
		other := d.team("Team 2")
		other.Aircraft = "CH-47"
		d.day.AircraftTimes = map[string]model.Matrix{other.Aircraft: d.matrix()}
		d.day.Teams = append(d.day.Teams, other)
	}
}

func (d *dice) team(name model.TeamName) model.Team {
	team := model.Team{
		Name: name, Seats: pick(d, 6, 11, 11), Home: d.hlz(),
		Available:  model.Window{From: d.moment(0, 3), Until: d.moment(horizon-4, horizon+3)},
		FlightTime: pick(d, d.periods(9, 18), d.periods(horizon, horizon)),
		Endurance:  pick(d, d.periods(5, 10), d.periods(9, 16), d.periods(horizon, horizon)),
		Refuel:     d.periods(1, 3),
		Turn:       pick(d, 0, d.periods(1, 1), d.periods(1, 1), d.periods(2, 2)),
		Shutdown:   d.periods(1, 4),
		FlightCost: d.rate(6), GroundCost: d.rate(2),
	}
	switch d.IntN(20) {
	case 0:
		team.Refuel = 0
	case 1:
		team.Shutdown = 0
	}
	if d.oneIn(5) {
		team.End = d.hlzOtherThan(team.Home)
	}
	return team
}

func (d *dice) drawAMRs() {
	for left := d.between(2, 5); left > 0; {
		legs := []model.Leg{d.leg(d.hlz(), d.moment(2, horizon-10))}
		for len(legs) < min(left, 3) && d.oneIn(3) {
			previous := legs[len(legs)-1]
			// The windows of an AMR's legs overlap more often than not.
			legs = append(legs, d.leg(pick(d, previous.To, previous.To, d.hlz()), max(previous.Window.From, d.start).Add(d.periods(0, 8))))
		}
		id := model.AMRID(fmt.Sprintf("R%d", len(d.day.AMRs)+1))
		d.day.AMRs = append(d.day.AMRs, AMR(id, pick(d, d.day.Priorities...).Rank, legs...))
		left -= len(legs)
	}
}

func (d *dice) leg(from model.HLZName, earliest model.Time) model.Leg {
	leg := model.Leg{
		From: from, To: d.hlzOtherThan(from), Pax: pick(d, 1, 2, 3, 4, 5, 6, 6, 8),
		Window: model.Window{From: earliest, Until: earliest.Add(d.periods(3, 9))},
	}
	switch d.IntN(30) {
	case 0:
		leg.Window.From = model.OpenStart
	case 1:
		leg.Window.Until = model.OpenEnd
	}
	return leg
}

// Shuffled returns the same day with the rows of its sheets in another order.
func Shuffled(day *model.Day, seed uint64) *model.Day {
	day = day.Clone()
	d := newDice(seed, 1, day)
	shuffle(d, day.HLZs)
	shuffle(d, day.Teams)
	shuffle(d, day.Priorities)
	shuffle(d, day.AMRs)
	return day
}

func shuffle[T any](d *dice, rows []T) {
	d.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
}
