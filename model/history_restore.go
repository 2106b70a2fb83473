package model

import (
	"cmp"
	"fmt"
	"slices"
)

// NewEdition makes an edition of a plan for the day, ready for History.Add.
// The day is the one that was planned, with anything that Restore put back.
func NewEdition(day *Day, plan *Plan) Edition {
	edition := Edition{MissionDate: day.Settings.MissionDate, Steering: day.Steering(), Plan: *plan}
	carried := map[AMRID]bool{}
	for _, ride := range plan.Rides() {
		carried[ride.AMR] = true
	}
	for _, amr := range day.sorted().AMRs {
		if carried[amr.ID] {
			edition.AMRs = append(edition.AMRs, amr)
		}
	}
	return edition
}

// Restore returns the day with the legs put back that had taken off before now in this edition,
// but whose rows have been deleted since, and a notice for each. An AMR that was deleted whole
// comes back marked DoNotFly, so that no more of it is flown than to deliver those aboard.
func (e *Edition) Restore(day *Day, now Time) (*Day, Problems) {
	tookOff := map[LiftID]Time{}
	for _, ride := range slices.Backward(e.Plan.Rides()) {
		if ride.TakeOff < now {
			tookOff[LiftID{AMR: ride.AMR, Leg: ride.Leg}] = ride.TakeOff
		}
	}
	restored := day.Clone()
	var notices Problems
	for _, was := range e.AMRs {
		begun := slices.DeleteFunc(slices.Clone(was.Legs), func(leg Leg) bool {
			_, ok := tookOff[LiftID{AMR: was.ID, Leg: leg.Number}]
			return !ok
		})
		if len(begun) == 0 {
			continue
		}
		if restored.AMR(was.ID) == nil {
			restored.AMRs = append(restored.AMRs, AMR{ID: was.ID, Priority: was.Priority, Decision: DoNotFly})
		}
		amr := restored.AMR(was.ID)
		restoreLegNumbers(amr.Legs, was.Legs)
		for _, leg := range begun {
			if amr.Leg(leg.Number) != nil {
				continue
			}
			amr.Legs = append(amr.Legs, leg)
			id := LiftID{AMR: was.ID, Leg: leg.Number}
			notices = append(notices, Problem{Severity: Notice, Sheet: "AMRs", Message: fmt.Sprintf(
				"%v is no longer on the AMRs sheet, but it took off at %v, so it stays in the plan as far as %s.", id, tookOff[id], leg.To)})
		}
		slices.SortFunc(amr.Legs, func(a, b Leg) int { return cmp.Compare(a.Number, b.Number) })
	}
	return restored, notices
}

// restoreLegNumbers undoes what deleting a row does to legs that are numbered by their order: the return
// must not be taken for the way out. It changes nothing unless each leg that is left is one of the old ones.
func restoreLegNumbers(legs, old []Leg) {
	if len(legs) >= len(old) {
		return
	}
	sameEnds := func(a, b Leg) bool { return a.From == b.From && a.To == b.To }
	for _, matches := range []func(a, b Leg) bool{
		func(a, b Leg) bool { return sameEnds(a, b) && a.Window == b.Window },
		sameEnds,
		func(a, b Leg) bool { return a.From == b.From },
	} {
		var numbers []int
		for _, candidate := range old {
			if len(numbers) < len(legs) && matches(legs[len(numbers)], candidate) {
				numbers = append(numbers, candidate.Number)
			}
		}
		if len(numbers) == len(legs) {
			for i, number := range numbers {
				legs[i].Number = number
			}
			return
		}
	}
}

// Renumbered warns of each AMR that is new since this edition, and looks like one that had taken off before now
// and is no longer on the sheet as it was. Its group would be given a second flight.
func (e *Edition) Renumbered(day *Day, now Time) Problems {
	isKnown := func(id AMRID) bool {
		return slices.ContainsFunc(e.AMRs, func(a AMR) bool { return a.ID == id }) || slices.ContainsFunc(e.Plan.Spill, func(s Spill) bool { return s.AMR == id })
	}
	var warnings Problems
	warned := map[AMRID]bool{}
	for _, ride := range e.Plan.Rides() {
		was := find(e.AMRs, func(a *AMR) bool { return a.ID == ride.AMR })
		if ride.TakeOff >= now || was == nil || was.Leg(ride.Leg) == nil {
			continue
		}
		flown := was.Leg(ride.Leg)
		looksFlown := func(leg Leg) bool {
			return leg.From == flown.From && leg.To == flown.To && (leg.Window == flown.Window || leg.Pax == flown.Pax)
		}
		if still := day.AMR(was.ID); still != nil && slices.ContainsFunc(still.Legs, looksFlown) {
			continue
		}
		for _, amr := range day.AMRs {
			if at := slices.IndexFunc(amr.Legs, looksFlown); at >= 0 && !isKnown(amr.ID) && !warned[amr.ID] && amr.Decision != DoNotFly {
				warned[amr.ID] = true
				warnings = append(warnings, Problem{Severity: Warning, About: Subject{AMR: amr.ID, Leg: amr.Legs[at].Number}, Message: fmt.Sprintf(
					"%s is new, but looks like %s, which took off from %s at %v. If it is the same request, call it %[2]s again, or it is planned a second time.",
					amr.ID, was.ID, ride.From, ride.TakeOff)})
			}
		}
	}
	return warnings
}

// Postponed warns of each leg that had taken off before now in this edition, and has since been moved to a later day.
// otherDays holds the legs that are dated another day, with times counted from this one.
func (e *Edition) Postponed(otherDays []AMR, now Time) (warnings Problems) {
	for _, ride := range e.Plan.Rides() {
		amr := find(otherDays, func(a *AMR) bool { return a.ID == ride.AMR })
		if ride.TakeOff >= now || amr == nil || amr.Repeats {
			continue
		}
		if leg := amr.Leg(ride.Leg); leg != nil && leg.From == ride.From && leg.Window.Until > ride.Landing {
			warnings = append(warnings, Problem{Severity: Warning, About: Subject{AMR: ride.AMR}, Message: fmt.Sprintf(
				"%v is now dated a later day, but it took off at %v in the issued plan, and counts as flown. If it did not go, put its date back and add a row to the Events sheet: Event %q, AMR %q, From %s. Then give the later day a new AMR.",
				ride.LiftID, ride.TakeOff, NoShow, ride.AMR, ride.TakeOff.Clock())})
		}
	}
	return warnings
}
