package report

import (
	"cmp"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// event is what happens to one HLZ, team or AMR, or to several alike, as when weather closes every HLZ.
type event struct {
	model.Event
	// subjects are the HLZs of a closure, or else the teams.
	subjects []string
}

// events are those in force, in order of time. Those that differ only in their HLZ or their team are one.
func (v *view) events() (events []event) {
	for _, e := range slices.SortedStableFunc(slices.Values(v.plan.EventsInForce(v.day)), func(a, b model.Event) int { return cmp.Compare(a.From, b.From) }) {
		subject := string(e.Team)
		if e.Kind == model.Closed {
			subject, e.HLZ = string(e.HLZ), ""
		}
		e.Team = ""
		if at := slices.IndexFunc(events, func(other event) bool { return other.Event == e }); at >= 0 && e.Kind != model.Late {
			events[at].subjects = appendNew(events[at].subjects, subject)
		} else {
			events = append(events, event{e, []string{subject}})
		}
	}
	return events
}

// only narrows the event to one of its subjects.
func (e event) only(subject string) event { return event{e.Event, []string{subject}} }

// isWideClosure is true for a closure of so many HLZs that a card says it once, and not by each landing.
func (e event) isWideClosure() bool {
	const fewHLZs = 2
	return e.Kind == model.Closed && len(e.subjects) > fewHLZs
}

// eventText says what an event is, in a sentence or two.
func (v *view) eventText(e event) string {
	who, is, has := words.And(slices.SortedFunc(slices.Values(e.subjects), compareNames)), " is", " has"
	switch count := len(e.subjects); {
	case e.isWideClosure() && count == len(v.day.HLZs):
		who = "Every HLZ"
	case count > 1:
		is, has = " are", " have"
	}
	var text string
	switch e.Kind {
	case model.Closed:
		text = who + is + " closed " + duringText(e.Event)
	case model.Break:
		text = who + has + " a break " + duringText(e.Event)
	case model.Down:
		text = who + is + " down " + when(e.HLZ != "", "at "+string(e.HLZ)+" ") + duringText(e.Event)
	case model.Late:
		text = who + " takes off late" + when(e.HLZ != "", " from "+string(e.HLZ)) + ", at " + e.Until.String() +
			when(e.From != model.OpenStart, " and not "+e.From.String())
	case model.NoShow:
		text = string(e.AMR) + " missed its take-off" + when(e.From != model.OpenStart, " at "+e.From.String())
		if e.Until == model.OpenEnd {
			text += ", and that leg is not flown"
		} else {
			text += ", and is ready at " + e.Until.String()
		}
	}
	return text + "." + when(e.Remarks != "", " "+withStop(layout.OneLine(e.Remarks)))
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

// eventsOf lists what has happened to a team, to a group that it was to carry, or to many HLZs that include one of its own.
func (v *view) eventsOf(c *crew) (events []event) {
	carries := func(steps []model.Step, amr model.AMRID) bool {
		return slices.ContainsFunc(steps, func(step model.Step) bool {
			return slices.ContainsFunc(step.Legs, func(lift model.Lift) bool { return lift.AMR == amr })
		})
	}
	for _, e := range v.events() {
		switch {
		case e.Kind == model.Closed:
			if e.isWideClosure() && slices.ContainsFunc(c.visits(), func(hlz model.HLZName) bool { return slices.Contains(e.subjects, string(hlz)) }) {
				events = append(events, e)
			}
		case e.Kind == model.NoShow:
			if carries(c.steps, e.AMR) || v.baseline != nil && carries(v.baseline.Plan.Steps(c.name), e.AMR) {
				events = append(events, e)
			}
		case slices.Contains(e.subjects, string(c.name)):
			events = append(events, e.only(string(c.name)))
		}
	}
	return events
}

// closuresOf says when an HLZ cannot be used.
func (v *view) closuresOf(name model.HLZName) (notes []string) {
	if hlz := v.day.HLZ(name); hlz != nil {
		if opening := openingText(hlz.Hours); opening != "" {
			notes = append(notes, string(name)+" "+opening+".")
		}
	}
	for _, e := range v.events() {
		if e.Kind == model.Closed && !e.isWideClosure() && slices.Contains(e.subjects, string(name)) {
			notes = append(notes, v.eventText(e.only(string(name))))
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
