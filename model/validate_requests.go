package model

import (
	"cmp"
	"slices"
)

func (v *validator) amrs() {
	seen := make(map[AMRID]bool, len(v.day.AMRs))
	legs, value := 0, 0.0
	for i := range v.day.AMRs {
		amr := &v.day.AMRs[i]
		about := Subject{AMR: amr.ID}
		if amr.ID == "" {
			v.mistake(about.under("AMR"), "an AMR has no number. Give it one.")
		} else if seen[amr.ID] {
			v.mistake(about, "two AMRs are called %q. Rename or remove one.", amr.ID)
		}
		seen[amr.ID] = true
		if legs <= MaxLegs && legs+len(amr.Legs) > MaxLegs {
			v.mistake(about, "there are more than %d legs. Plan fewer in one workbook.", MaxLegs)
		}
		legs += len(amr.Legs)
		worth := min(v.values[amr.Priority].Float(), maxValue)
		if value <= maxDayValue && value+worth > maxDayValue {
			v.mistake(Subject{Priority: amr.Priority, Heading: "Value"},
				"the day's AMRs together are worth more than %s. Use smaller values, and Tier to keep priorities apart.", plainFigure(maxDayValue))
		}
		value += worth
		v.amr(amr)
	}
	v.suspectDuplicates()
	v.suspectCargo()
}

func (v *validator) amr(amr *AMR) {
	about := Subject{AMR: amr.ID}
	switch amr.Decision {
	case Undecided, MustFly:
	case DoNotFly:
		v.severity = Warning
		defer func() { v.severity = Error }()
	default:
		v.mistake(about.under("Decision"), "the decision on %s is %q. Make it %q or %q, or leave it blank.", amr.ID, amr.Decision, MustFly, DoNotFly)
	}
	if _, known := v.values[amr.Priority]; !known {
		v.mistake(about.under("Priority"), "%s has priority %d, but there is no such priority. Correct it, or add the priority.", amr.ID, amr.Priority)
	}
	if len(amr.Legs) == 0 {
		v.mistake(about, "%s has no legs. Add one, or remove the AMR.", amr.ID)
	}
	lastNumber := 0
	for i := range amr.Legs {
		leg := &amr.Legs[i]
		about.Leg = leg.Number
		if leg.Number <= lastNumber {
			v.mistake(about.under("Leg"), "%s has a leg %d out of order. Number its legs 1, 2, 3 in the order flown.", amr.ID, leg.Number)
		}
		lastNumber = leg.Number
		v.legTrip(about, leg)
		v.legBounds(about, leg)
		v.legLoad(about, amr, leg)
		if i > 0 && amr.Decision != DoNotFly {
			v.suspectSequence(about, &amr.Legs[i-1], leg)
		}
	}
}

func (v *validator) legTrip(about Subject, leg *Leg) {
	v.knownHLZ(about.under("From"), leg.From)
	v.knownHLZ(about.under("To"), leg.To)
	if leg.From == leg.To && v.hasHLZ[leg.To] {
		v.mistake(about.under("To"), "%s leg %d goes from %s to %s. Correct one of them; a round trip is two legs.", about.AMR, leg.Number, leg.From, leg.To)
	}
	v.ends(about.under("Earliest departure"), about.under("Latest arrival"), leg.Window)
	if leg.Window.Until <= leg.Window.From {
		v.mistake(about.under("Latest arrival"), "%s leg %d must land by %s, but cannot leave before %s. Correct one of the times.",
			about.AMR, leg.Number, leg.Window.Until, leg.Window.From)
	}
	v.between(about.under("Max ride (min)"), float64(leg.MaxRide), 0, maxMinutes)
	v.between(about.under("Ground time (min)"), float64(leg.GroundTime), 0, maxMinutes)
}

func (v *validator) legLoad(about Subject, amr *AMR, leg *Leg) {
	v.between(about.under("Pax"), float64(leg.Pax), 0, maxPeople)
	v.between(about.under("Cargo (lb)"), float64(leg.Cargo), 0, maxPounds)
	if leg.Pax == 0 && leg.Cargo == 0 && !amr.Repeats {
		v.mistake(about.under("Pax"), "%s leg %d has no passengers and no cargo. Type how many passengers, or the weight under Cargo (lb).", about.AMR, leg.Number)
	}
	for _, name := range leg.Teams {
		if !v.hasTeam[name] {
			v.mistake(about.under("Team"), "%s leg %d asks for %q, but no team is called that. Correct it, or leave Team blank.", about.AMR, leg.Number, name)
		}
	}
}

func (v *validator) suspectSequence(about Subject, last, leg *Leg) {
	if leg.From != last.To && v.hasHLZ[leg.From] && v.hasHLZ[last.To] {
		v.suspect(about.under("From"), "%s leg %d starts at %s, but leg %d ends at %s. Check both, unless the group moves on by road.",
			about.AMR, leg.Number, leg.From, last.Number, last.To)
	}
	if leg.Window.Until <= last.Window.From {
		v.suspect(about.under("Latest arrival"), "%s leg %d must land by %s, before leg %d may leave at %s, so the AMR cannot be flown. Check the order of the legs; a leg on another day needs its date.",
			about.AMR, leg.Number, leg.Window.Until, last.Number, last.Window.From)
	}
}

func (v *validator) suspectDuplicates() {
	type trip struct {
		hop    Hop
		window Window
		pax    int
		cargo  Pounds
	}
	first := make(map[trip]LiftID, len(v.day.AMRs))
	for _, amr := range v.day.AMRs {
		if amr.Decision == DoNotFly {
			continue
		}
		for _, leg := range amr.Legs {
			key := trip{Hop{leg.From, leg.To}, leg.Window, leg.Pax, leg.Cargo}
			if twin, ok := first[key]; ok {
				v.suspect(Subject{AMR: amr.ID, Leg: leg.Number}, "%s leg %d looks like a duplicate of %s: the same HLZs, times and load. Both are planned; delete one if they are the same group.",
					amr.ID, leg.Number, twin)
			} else {
				first[key] = LiftID{AMR: amr.ID, Leg: leg.Number}
			}
		}
	}
}

// suspectCargo warns once for each team that might be given cargo of any weight.
func (v *validator) suspectCargo() {
	for i := range v.day.Teams {
		team := &v.day.Teams[i]
		if team.Payload != 0 {
			continue
		}
		for j := range v.day.AMRs {
			amr := &v.day.AMRs[j]
			if amr.Decision != DoNotFly && slices.ContainsFunc(amr.Legs, func(leg Leg) bool { return leg.Cargo > 0 && team.MayFly(amr, &leg) }) {
				v.suspect(Subject{Team: team.Name, Heading: "Payload (lb)"},
					"%s has cargo, but %s has no Payload (lb), so it may be given any weight. Type its payload.", amr.ID, team.Name)
				break
			}
		}
	}
}

// suspectValues warns of values and tiers that do not do what the order of the priorities suggests.
func (v *validator) suspectValues() {
	ranked := slices.SortedFunc(slices.Values(v.day.Priorities), func(a, b Priority) int { return cmp.Compare(a.Rank, b.Rank) })
	for i := 1; i < len(ranked); i++ {
		higher, lower := ranked[i-1], ranked[i]
		about := Subject{Priority: lower.Rank}
		if lower.Tier != 0 && lower.Tier < higher.Tier {
			v.suspect(about.under("Tier"), "priority %d is in an earlier tier than priority %d, so it is flown first. Check the tiers.", lower.Rank, higher.Rank)
		} else if lower.Tier == higher.Tier && lower.Value > higher.Value && higher.Value > 0 {
			v.suspect(about.under("Value"), "priority %d is worth more than priority %d, so it is flown first. Check the values.", lower.Rank, higher.Rank)
		}
	}
	requests := map[Rank]int{}
	for _, amr := range v.day.AMRs {
		if amr.Decision == Undecided {
			requests[amr.Priority]++
		}
	}
	for _, priority := range ranked {
		if priority.Value == 0 && requests[priority.Rank] > 0 {
			v.suspect(Subject{Priority: priority.Rank, Heading: "Value"}, "priority %d is worth nothing, so its AMRs are not worth flying. Give it a value.", priority.Rank)
		}
	}
	if !v.usesTiers() {
		v.suspectOutweighing(ranked, requests)
	}
}

// protectingStep is a ratio of values. A priority that is worth so many times the next is meant never to give way to those below it.
const protectingStep = 5

// suspectOutweighing warns where many low AMRs together are worth more than one high AMR, which could then be spilled
// for them. It looks only across a protecting step, and compares all that is below it with the lowest AMR above it.
func (v *validator) suspectOutweighing(ranked []Priority, requests map[Rank]int) {
	var total, belowStep float64
	var stepAt Rank
	for i := len(ranked) - 1; i >= 0; i-- {
		priority := ranked[i]
		value := priority.Value.Float()
		if i+1 < len(ranked) && ranked[i+1].Value > 0 && value >= protectingStep*ranked[i+1].Value.Float() {
			belowStep, stepAt = total, ranked[i+1].Rank
		}
		if requests[priority.Rank] > 0 {
			if value > 0 && belowStep > value {
				v.suspect(Subject{Priority: priority.Rank, Heading: "Value"},
					"the day's AMRs of priority %d and lower are worth %s together, more than one of priority %d (%s), which could be spilled to fly them. To rule that out, fill the Tier column.",
					stepAt, plainFigure(belowStep), priority.Rank, plainFigure(value))
			}
			belowStep = 0
		}
		total += value * float64(requests[priority.Rank])
	}
}
