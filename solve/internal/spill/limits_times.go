package spill

import (
	"fmt"
	"slices"

	"liftplan/model"
)

// mostShift is how far a leg may be moved, or a ride lengthened: more would make it another part of the day.
const mostShift model.Minutes = 6 * 60

// shift is a concession that changes a leg's times, a period at a step.
func (s scope) shift(change func(leg *model.Leg, by model.Minutes)) concession {
	return concession{steps: int(mostShift / s.period), step: burden(s.period), onLeg: func(leg *model.Leg, steps int) {
		change(leg, model.Minutes(steps)*s.period)
	}}
}

// windows are the legs' windows. A remedy moves a leg's Latest departure and Earliest arrival along with its window.
func (s scope) windows() kind {
	k := kind{stage: ownTime, concessions: []concession{s.shift(s.putOff), s.shift(s.bringForward)}, differ: movedTimes, takeBack: takeBackTimes}
	for i, leg := range slices.Backward(s.amr.Legs) {
		if leg.Window.Until < model.OpenEnd {
			k.limits = append(k.limits, &limit{
				// Once the day has begun, how soon a leg could land says little: it depends on all else that is waived.
				cause: model.CauseWindow, leg: i, measured: s.Situation.Now == nil,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].Window.Until = s.after(leg.Window.Until, by) },
			})
		}
	}
	return k
}

// putOff moves the leg's last times later, but not to the day's end: a time from then on would be read as another day's.
func (s scope) putOff(leg *model.Leg, by model.Minutes) {
	last := s.after(s.day.Settings.DayStarts.Add(model.MinutesPerDay-1), 0)
	moved := func(t model.Time) model.Time { return max(t, min(last, s.after(t, by))) }
	leg.Window.Until = moved(leg.Window.Until)
	if leg.LatestDeparture != nil {
		leg.LatestDeparture = new(moved(*leg.LatestDeparture))
	}
}

// longestNight is the longest window that may run past the day's end (rule 2).
const longestNight model.Minutes = 12 * 60

// bringForward moves the leg's first times earlier, as far as they can be typed (rules 1 and 2).
func (s scope) bringForward(leg *model.Leg, by model.Minutes) {
	first := s.day.Settings.DayStarts
	if until := leg.Window.Until; until < model.OpenEnd && until >= first.Add(model.MinutesPerDay) {
		first = until.Add(-longestNight)
	}
	moved := func(t model.Time) model.Time { return min(t, max(first, s.before(t, by))) }
	leg.Window.From = moved(leg.Window.From)
	if leg.EarliestArrival != nil {
		leg.EarliestArrival = new(moved(*leg.EarliestArrival))
	}
}

// movedTimes weighs the furthest that a time moves earlier, and the furthest that one moves later.
func movedTimes(c legChange) (d difference) {
	var earlier, later model.Minutes
	note := func(may string, asked, now *model.Time) {
		if asked == nil || *now == *asked {
			return
		}
		by, way := now.Sub(*asked), "later"
		if earlier, later = max(earlier, -by), max(later, by); by < 0 {
			by, way = -by, "earlier"
		}
		d.may = append(d.may, fmt.Sprintf("%s %v (%s %s)", may, *now, duration(by), way))
	}
	note("take off at", &c.asked.Window.From, &c.leg.Window.From)
	note("have a Latest departure of", c.asked.LatestDeparture, c.leg.LatestDeparture)
	note("have an Earliest arrival of", c.asked.EarliestArrival, c.leg.EarliestArrival)
	note("land by", &c.asked.Window.Until, &c.leg.Window.Until)
	d.burden = burden(earlier + later)
	return d
}

func takeBackTimes(c legChange) {
	leg, given := c.leg, c.leg.Window.Until
	leg.Window, leg.LatestDeparture, leg.EarliestArrival = c.asked.Window, c.asked.LatestDeparture, c.asked.EarliestArrival
	for _, ride := range c.rides {
		// A stranded group may land later than it was given leave to.
		leg.Window = model.Window{From: min(leg.Window.From, ride.TakeOff), Until: max(leg.Window.Until, min(ride.Landing, given))}
		if leg.LatestDeparture != nil {
			leg.LatestDeparture = new(max(*leg.LatestDeparture, ride.TakeOff))
		}
		if leg.EarliestArrival != nil {
			leg.EarliestArrival = new(min(*leg.EarliestArrival, ride.Landing))
		}
	}
}

func (s scope) fixedTimes() kind {
	const obstacle = "it has a Latest departure or an Earliest arrival"
	k := kind{stage: ownTime}
	for i, leg := range s.amr.Legs {
		if last := leg.LatestDeparture; last != nil {
			k.limits = append(k.limits, &limit{
				cause: model.CauseFixedTime, measured: s.Situation.Now == nil, obstacle: obstacle,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].LatestDeparture = new(s.after(*last, by)) },
				say: func(by model.Minutes) string {
					if s.Situation.Now != nil {
						return fmt.Sprintf("leg %d can no longer take off by its Latest departure of %v", leg.Number, *last)
					}
					return fmt.Sprintf("leg %d has a Latest departure of %v, but would take off at %v", leg.Number, *last, s.after(*last, by))
				},
			})
		}
		if first := leg.EarliestArrival; first != nil {
			k.limits = append(k.limits, &limit{
				cause: model.CauseFixedTime, measured: true, obstacle: obstacle,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].EarliestArrival = new(s.before(*first, by)) },
				say: func(by model.Minutes) string {
					return fmt.Sprintf("leg %d has an Earliest arrival of %v, but would have to land at %v", leg.Number, *first, s.before(*first, by))
				},
			})
		}
	}
	return k
}

func (s scope) maxRides() kind {
	k := kind{
		stage: ownTime, concessions: []concession{s.shift(s.lengthenRide)},
		differ: func(c legChange) difference {
			longer := c.leg.MaxRide - c.asked.MaxRide
			return permission(longer > 0, burden(longer), fmt.Sprintf("ride for %d min (%s longer)", c.leg.MaxRide, duration(longer)))
		},
		takeBack: func(c legChange) {
			needed := c.asked.MaxRide
			for _, ride := range c.rides {
				needed = max(needed, ride.Landing.Sub(ride.TakeOff))
			}
			c.leg.MaxRide = min(c.leg.MaxRide, needed)
		},
	}
	for i, leg := range s.amr.Legs {
		if leg.MaxRide > 0 {
			k.limits = append(k.limits, &limit{
				cause: model.CauseMaxRide, measured: true,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].MaxRide = s.down(leg.MaxRide) + by },
				say: func(by model.Minutes) string {
					return fmt.Sprintf("leg %d has a Max ride of %d min, but its ride from %s to %s takes %d min", leg.Number, leg.MaxRide, leg.From, leg.To, s.down(leg.MaxRide)+by)
				},
			})
		}
	}
	return k
}

// lengthenRide at most doubles the limit, since a unit that set one will not take more. A leg with no limit keeps none.
func (s scope) lengthenRide(leg *model.Leg, by model.Minutes) {
	leg.MaxRide = min(2*leg.MaxRide, s.down(leg.MaxRide)+by)
}

// groundTimes are not blamed by themselves: the reason for a window names them.
func (s scope) groundTimes() kind {
	// The time on the ground is what the unit goes for, so it keeps at least half.
	shorten := func(leg *model.Leg, by model.Minutes) {
		leg.GroundTime = max((leg.GroundTime+1)/2, s.up(leg.GroundTime)-by)
	}
	return kind{stage: ownTime, concessions: []concession{s.shift(shorten)}, differ: func(c legChange) (d difference) {
		if less := c.asked.GroundTime - c.leg.GroundTime; less > 0 {
			d.burden, d.with = burden(less), fmt.Sprintf("a Ground time of %d min (%s less)", c.leg.GroundTime, duration(less))
		}
		return d
	}}
}

// allTimes widens a leg's window at both ends, and lengthens its ride, where none of those is enough by itself.
func (s scope) allTimes() kind {
	all := s.shift(func(leg *model.Leg, by model.Minutes) {
		s.putOff(leg, by)
		s.bringForward(leg, by)
		s.lengthenRide(leg, by)
	})
	all.lastResort = true
	return kind{concessions: []concession{all}}
}
