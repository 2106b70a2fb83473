package daytest

import "liftplan/model"

// Column is an optional column that a random day can use.
type Column string

// The optional columns.
const (
	Decision       Column = "Decision"
	NamedTeam      Column = "Team"
	Cargo          Column = "Cargo"
	MaxRide        Column = "Max ride"
	GroundTime     Column = "Ground time"
	CanSplit       Column = "Can split"
	HLZHours       Column = "Opens and Closes"
	TeamPriorities Column = "Priorities"
	Tier           Column = "Tier"
)

// Columns lists every optional column.
func Columns() []Column {
	return []Column{Decision, NamedTeam, Cargo, MaxRide, GroundTime, CanSplit, HLZHours, TeamPriorities, Tier}
}

// SomeColumns picks about a third of the columns.
func SomeColumns(seed uint64) []Column {
	d := newDice(seed, 2, nil)
	var some []Column
	for _, column := range Columns() {
		if d.oneIn(3) {
			some = append(some, column)
		}
	}
	return some
}

func (d *dice) fill(column Column) {
	switch column {
	case Decision:
		for i := range d.day.AMRs {
			d.day.AMRs[i].Decision = pick(d, model.MustFly, model.DoNotFly, model.Undecided, model.Undecided, model.Undecided)
		}
	case NamedTeam:
		d.someLegs(func(leg *model.Leg) { leg.Teams = []model.TeamName{pick(d, d.day.Teams...).Name} })
	case Cargo:
		d.fillCargo()
	case MaxRide:
		d.someLegs(func(leg *model.Leg) { leg.MaxRide = d.periods(2, 5) })
	case GroundTime:
		for _, amr := range d.day.AMRs {
			for i := 1; i < len(amr.Legs); i++ {
				amr.Legs[i].GroundTime = d.periods(1, 5)
			}
		}
	case CanSplit:
		d.fillSplit()
	case HLZHours:
		for i := range d.day.HLZs {
			if d.oneIn(2) {
				d.day.HLZs[i].Hours = &model.Window{From: d.moment(0, 8), Until: d.moment(12, horizon)}
			}
		}
	case TeamPriorities:
		team := &d.day.Teams[d.IntN(len(d.day.Teams))]
		team.Priorities = pick(d, []model.Rank{1}, []model.Rank{1, 2}, []model.Rank{1, 4}, []model.Rank{2, 3, 4})
	case Tier:
		// Values this close let two low priorities outweigh a high one, unless the tiers hold.
		tiers, unit := pick(d, []model.Tier{1, 2, 2, 3}, []model.Tier{1, 1, 2, 2}, []model.Tier{1, 2, 3, 4}), pick(d, 1.0, 100)
		for i := range d.day.Priorities {
			d.day.Priorities[i].Tier, d.day.Priorities[i].Value = tiers[i], model.Points(unit*float64(9-i))
		}
	default:
		d.steer(column)
	}
}

func (d *dice) someLegs(change func(*model.Leg)) {
	for _, amr := range d.day.AMRs {
		for i := range amr.Legs {
			if d.oneIn(2) {
				change(&amr.Legs[i])
			}
		}
	}
}

func (d *dice) fillCargo() {
	for i := range d.day.Teams {
		d.day.Teams[i].Payload = pick[model.Pounds](d, 0, 2000, 3000, 3000)
	}
	d.someLegs(func(leg *model.Leg) {
		leg.Cargo = model.Pounds(d.between(200, 2200))
		leg.Pax = pick(d, 0, leg.Pax)
	})
}

// fillSplit makes one group too large, and drops AMRs so that the lifts stay few.
func (d *dice) fillSplit() {
	for count(d.day) > 4 && len(d.day.AMRs) > 1 {
		d.day.AMRs = d.day.AMRs[:len(d.day.AMRs)-1]
	}
	legs := pick(d, d.day.AMRs...).Legs
	leg := &legs[d.IntN(len(legs))]
	leg.CanSplit, leg.Pax = true, d.between(9, 15)
	if leg.Window.Until != model.OpenEnd {
		leg.Window.Until = leg.Window.Until.Add(d.periods(2, 6))
	}
}

func count(day *model.Day) (legs int) {
	for _, amr := range day.AMRs {
		legs += len(amr.Legs)
	}
	return legs
}
