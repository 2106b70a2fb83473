package daytest

import "liftplan/model"

// The columns and events of rules 17 to 26, for Random.
const (
	FixedTimes   Column = "Latest departure and Earliest arrival"
	FliesAlone   Column = "Flies alone"
	SameTeam     Column = "Same team"
	MaxDelay     Column = "Max delay"
	HLZAircraft  Column = "Aircraft of an HLZ"
	LaunchCost   Column = "Launch cost"
	EndsAnywhere Column = "End Anywhere"
	SplitChoice  Column = "Can split, on teams of two sizes"
	Closures     Column = "Closed"
	Breaks       Column = "Break"
)

// Steering lists the columns and events of rules 17 to 26. SplitChoice is first, as it may add a team.
func Steering() []Column {
	return []Column{SplitChoice, FixedTimes, FliesAlone, SameTeam, MaxDelay, HLZAircraft, LaunchCost, EndsAnywhere, Closures, Breaks}
}

// Steered returns the seed's tiny day with one to about four of rules 17 to 26, and now and then some of Columns too.
func Steered(seed uint64) *model.Day {
	d := newDice(seed, 4, nil)
	var columns []Column
	if d.oneIn(3) {
		columns = SomeColumns(seed)
	}
	for i, column := range Steering() {
		if d.oneIn(5) || uint64(i) == seed%uint64(len(Steering())) {
			columns = append(columns, column)
		}
	}
	return Random(seed, columns...)
}

func (d *dice) steer(column Column) {
	day := d.day
	switch column {
	case FixedTimes:
		d.someLegs(d.fixTimes)
	case FliesAlone:
		d.shareATrip()
		d.someLegs(func(leg *model.Leg) { leg.FliesAlone = true })
	case SameTeam:
		for i := range day.AMRs {
			day.AMRs[i].SameTeam = !d.oneIn(4)
		}
	case MaxDelay:
		for i := range day.Priorities {
			if !d.oneIn(4) {
				day.Priorities[i].MaxDelay = new(pick(d, 0, 0, d.periods(1, 3)))
			}
		}
	case HLZAircraft:
		d.barAircraft()
	case LaunchCost:
		for i := range day.Teams {
			day.Teams[i].LaunchCost = model.Points(pick(d, 0, 2.5, 10, 50, 2000))
		}
	case EndsAnywhere:
		for i := range day.Teams {
			if i == 0 || d.oneIn(2) {
				day.Teams[i].End, day.Teams[i].EndsAnywhere = "", true
			}
		}
	case SplitChoice:
		d.offerTwoSizes()
	case Closures:
		for range d.between(1, 3) {
			day.Events = append(day.Events, d.spell(model.Event{Kind: model.Closed, HLZ: d.hlz()}))
		}
	case Breaks:
		for range d.between(1, 2) {
			day.Events = append(day.Events, d.spell(model.Event{Kind: model.Break, Team: pick(d, day.Teams...).Name}))
		}
	default:
		panic("daytest: unknown column " + column)
	}
}

// fixTimes bounds the take-off, the landing or both, to whole periods inside the window.
func (d *dice) fixTimes(leg *model.Leg) {
	period := d.day.Settings.Period
	first := model.Time(roundUp(d.day, max(leg.Window.From, d.start).Sub(0)))
	last := min(leg.Window.Until, d.moment(horizon, horizon)) / model.Time(period) * model.Time(period)
	if last <= first {
		return
	}
	which := d.IntN(3)
	if which != 0 {
		leg.LatestDeparture = new(min(first.Add(pick(d, 0, d.periods(1, 3))), last.Add(-period)))
	}
	if which != 1 {
		leg.EarliestArrival = new(max(last.Add(-pick(d, 0, d.periods(1, 3))), first.Add(period)))
	}
}

// shareATrip gives the last AMR the trip of the first, so that they would share a flight if they could.
func (d *dice) shareATrip() {
	first, last := d.day.AMRs[0].Legs[0], d.day.AMRs[len(d.day.AMRs)-1].Legs
	if len(last) == 1 && last[0].LatestDeparture == nil && last[0].EarliestArrival == nil {
		last[0].From, last[0].To, last[0].Window = first.From, first.To, first.Window
	}
}

// barAircraft keeps one type out of some HLZs. A team's Home is barred only if its day may end elsewhere.
func (d *dice) barAircraft() {
	for i := range d.day.Teams {
		if team := &d.day.Teams[i]; team.Aircraft == "" {
			team.Aircraft = pick(d, "UH-60", "UH-72")
		}
	}
	for i := range d.day.HLZs {
		hlz, allowed := &d.day.HLZs[i], []string{pick(d, "UH-60", "UH-72", "CH-47")}
		for _, team := range d.day.Teams {
			if team.EndsAt() == hlz.Name {
				allowed = append(allowed, team.Aircraft)
			}
		}
		if d.oneIn(2) {
			hlz.Aircraft = model.ListAircraft(allowed...)
		}
	}
}

// offerTwoSizes makes a group that the large team can take whole, and the small one in two lifts.
func (d *dice) offerTwoSizes() {
	if len(d.day.Teams) == 1 {
		d.day.Teams = append(d.day.Teams, d.team("Team 2"))
	}
	d.day.Teams[0].Seats, d.day.Teams[1].Seats = 6, 11
	for count(d.day) > 4 && len(d.day.AMRs) > 1 {
		d.day.AMRs = d.day.AMRs[:len(d.day.AMRs)-1]
	}
	leg := &d.day.AMRs[0].Legs[d.IntN(len(d.day.AMRs[0].Legs))]
	leg.CanSplit, leg.Pax = true, d.between(7, 11)
	if leg.Window.Until != model.OpenEnd {
		leg.Window.Until = leg.Window.Until.Add(d.periods(2, 6))
	}
}

// spell gives a closure or a break its times.
func (d *dice) spell(event model.Event) model.Event {
	event.From = d.moment(2, horizon-6)
	event.Until = event.From.Add(d.periods(1, 6))
	if d.oneIn(8) {
		event.Until = model.OpenEnd
	}
	return event
}
