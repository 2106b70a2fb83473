package report

import (
	"cmp"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// events are those in force, in order of time.
func (v *view) events() []model.Event {
	return slices.SortedStableFunc(slices.Values(v.plan.EventsInForce(v.day)), func(a, b model.Event) int { return cmp.Compare(a.From, b.From) })
}

// withClosuresJoined makes one event of closures that follow one another and differ only in their HLZ, as those of one row do.
func withClosuresJoined(events []model.Event, hlzCount int) (joined []model.Event) {
	for len(events) > 0 {
		first := events[0]
		names := []model.HLZName{first.HLZ}
		for _, e := range events[1:] {
			name := e.HLZ
			if e.HLZ = first.HLZ; e != first || e.Kind != model.Closed || slices.Contains(names, name) {
				break
			}
			names = append(names, name)
		}
		switch {
		case len(names) == 1:
		case len(names) == hlzCount:
			first.HLZ = "Every HLZ"
		default:
			first.HLZ = model.HLZName("Each of " + words.And(names))
		}
		joined, events = append(joined, first), events[len(names):]
	}
	return joined
}

// eventText says what an event is, in a sentence or two.
func eventText(e model.Event) string {
	var text string
	switch e.Kind {
	case model.Closed:
		text = string(e.HLZ) + " is closed " + duringText(e)
	case model.Break:
		text = string(e.Team) + " has a break " + duringText(e)
	case model.Down:
		text = string(e.Team) + " is down " + when(e.HLZ != "", "at "+string(e.HLZ)+" ") + duringText(e)
	case model.Late:
		text = string(e.Team) + " takes off late" + when(e.HLZ != "", " from "+string(e.HLZ)) + ", at " + e.Until.String() +
			when(e.From != model.OpenStart, " and not "+e.From.String())
	case model.NoShow:
		text = string(e.AMR) + " missed its take-off" + when(e.From != model.OpenStart, " at "+e.From.String())
		if e.Until == model.OpenEnd {
			text += ", and that leg is not flown"
		} else {
			text += ", and is ready at " + e.Until.String()
		}
	}
	return text + "." + when(e.Remarks != "", " "+withStop(oneLine(e.Remarks)))
}

// duringText is "1100–1400", or says that an end is open.
func duringText(e model.Event) string {
	switch {
	case e.From == model.OpenStart && e.Until == model.OpenEnd:
		return "all day"
	case e.From == model.OpenStart:
		return "until " + e.Until.String()
	case e.Until == model.OpenEnd:
		return "from " + e.From.String() + " for the rest of the day"
	}
	return spanText(e.From, e.Until)
}

// eventsOf lists what has happened to a team, or to a group that it was to carry.
func (v *view) eventsOf(c *crew) []model.Event {
	carries := func(steps []model.Step, amr model.AMRID) bool {
		return slices.ContainsFunc(steps, func(step model.Step) bool {
			return slices.ContainsFunc(step.Legs, func(lift model.Lift) bool { return lift.AMR == amr })
		})
	}
	return slices.DeleteFunc(v.events(), func(e model.Event) bool {
		if e.Kind == model.NoShow {
			return !carries(c.steps, e.AMR) && (v.baseline == nil || !carries(v.baseline.Plan.Steps(c.name), e.AMR))
		}
		return e.Kind == model.Closed || e.Team != c.name
	})
}

// closuresOf says when an HLZ cannot be used.
func (v *view) closuresOf(name model.HLZName) (notes []string) {
	if hlz := v.day.HLZ(name); hlz != nil {
		if opening := openingText(hlz.Hours); opening != "" {
			notes = append(notes, string(name)+" "+opening+".")
		}
	}
	for _, e := range v.events() {
		if e.Kind == model.Closed && e.HLZ == name {
			notes = append(notes, eventText(e))
		}
	}
	return notes
}

func openingText(hours *model.Window) string {
	switch {
	case hours == nil || *hours == model.Window{From: model.OpenStart, Until: model.OpenEnd}:
		return ""
	case hours.Until < hours.From:
		return "is closed all day"
	case hours.From == model.OpenStart:
		return "closes at " + hours.Until.String()
	case hours.Until == model.OpenEnd:
		return "opens at " + hours.From.String()
	}
	return "is open " + spanText(hours.From, hours.Until)
}

// stranding is a group that the plan takes part of its way, and leaves there.
type stranding struct {
	model.Lift
	at, boundFor model.HLZName
	since        model.Time
}

// strandings lists the groups that were put off short of their destination, and those whose next leg is not flown.
func (v *view) strandings() (all []stranding) {
	for _, spill := range v.plan.Spill {
		if amr := v.day.AMR(spill.AMR); amr != nil && !amr.IsRingRoute() {
			all = append(all, v.strandingsOf(amr)...)
		}
	}
	return all
}

func (v *view) strandingsOf(amr *model.AMR) (all []stranding) {
	var previous []trip
	for _, leg := range amr.Legs {
		id := model.LiftID{AMR: amr.ID, Leg: leg.Number}
		trips := v.tripsOfLeg(id)
		if len(trips) == 0 && len(previous) > 0 {
			all = append(all, stranding{model.Lift{LiftID: id, Pax: leg.Pax, Cargo: leg.Cargo}, leg.From, leg.To, previous[0].last().Landing})
		}
		previous = nil
		for _, trip := range trips {
			if last := trip.last(); last.To == leg.To {
				previous = append(previous, trip)
			} else {
				all = append(all, stranding{last.Lift, last.To, leg.To, last.Landing})
			}
		}
	}
	return all
}

// tripsOfLeg gives a leg's trips in order of lift: one, unless it is split.
func (v *view) tripsOfLeg(leg model.LiftID) (trips []trip) {
	for id, trip := range v.trips {
		if legOf(id) == leg {
			trips = append(trips, trip)
		}
	}
	slices.SortFunc(trips, func(a, b trip) int { return a[0].Lift.Lift - b[0].Lift.Lift })
	return trips
}

func (s stranding) String() string {
	return loadText(s.Lift) + " at " + string(s.at) + " from " + s.since.String() + ", with no flight to " + string(s.boundFor)
}
