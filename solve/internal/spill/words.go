package spill

import (
	"fmt"

	"liftplan/internal/words"
	"liftplan/model"
)

// mostNamed is the longest list of AMRs or teams that a reason spells out.
const mostNamed = 4

// duration gives "50 min", "2 h" or "2 h 10 min".
func duration(m model.Minutes) string {
	switch {
	case m < 60:
		return fmt.Sprintf("%d min", m)
	case m%60 == 0:
		return fmt.Sprintf("%d h", m/60)
	}
	return fmt.Sprintf("%d h %d min", m/60, m%60)
}

func span(window model.Window) string {
	switch openStart, openEnd := window.From <= model.OpenStart, window.Until >= model.OpenEnd; {
	case openStart && openEnd:
		return "at any time"
	case openStart:
		return "until " + window.Until.String()
	case openEnd:
		return "from " + window.From.String()
	}
	return fmt.Sprintf("%v–%v", window.From, window.Until)
}

func describeLeg(leg *model.Leg) string {
	times := span(leg.Window)
	switch last := leg.LatestDeparture; {
	case last == nil:
	case *last == leg.Window.From:
		times += ", take-off at " + last.String()
	default:
		times += ", take-off by " + last.String()
	}
	if first := leg.EarliestArrival; first != nil {
		times += ", landing no sooner than " + first.String()
	}
	return fmt.Sprintf("leg %d (%s to %s, %s)", leg.Number, leg.From, leg.To, times)
}

// describeDisplaced names the AMRs, and gives the priority of each that outranks the spilled one.
func (e *explainer) describeDisplaced(ids []model.AMRID, spilled *model.AMR) []string {
	names := make([]string, len(ids))
	for i, id := range ids {
		if names[i] = string(id); e.Situation.Begun(id) {
			names[i] = "the rest of " + names[i]
		}
		if priority := e.day.AMR(id).Priority; priority < spilled.Priority {
			names[i] += fmt.Sprintf(" (priority %d)", priority)
		}
	}
	return names
}

// describeChanges words what the remedy changes: smaller figures to follow "with", and the rest to follow "if".
func (e *explainer) describeChanges(amr *model.AMR, remedy *model.Remedy, plan *model.Plan) (with, conditions []string) {
	for _, leg := range remedy.Legs {
		old, it, onLeg := amr.Leg(leg.Number), "it", ""
		if len(amr.Legs) > 1 {
			it = fmt.Sprintf("leg %d", leg.Number)
			onLeg = " on " + it
		}
		if fewer := old.Pax - leg.Pax; fewer > 0 {
			with = append(with, words.Count(fewer, "fewer passenger")+onLeg)
		}
		if less := old.Cargo - leg.Cargo; less > 0 {
			with = append(with, fmt.Sprintf("%d lb less cargo%s", less, onLeg))
		}
		if leg.GroundTime < old.GroundTime {
			with = append(with, fmt.Sprintf("a Ground time of %d min (%s less)%s", leg.GroundTime, duration(old.GroundTime-leg.GroundTime), onLeg))
		}
		if leave := permissions(old, &leg, countLifts(plan, amr.ID, leg.Number)); len(leave) > 0 {
			conditions = append(conditions, it+" may "+words.And(leave))
		}
	}
	if remedy.ChangesTeams {
		conditions = append(conditions, "Same team is cleared")
	}
	if remedy.Period != 0 {
		conditions = append(conditions, fmt.Sprintf("the Period is %d min", remedy.Period))
	}
	if remedy.MaxDelay != nil {
		conditions = append(conditions, fmt.Sprintf("the Max delay of priority %d is %d min", amr.Priority, *remedy.MaxDelay))
	}
	if remedy.Notice != nil {
		conditions = append(conditions, fmt.Sprintf("Notice (min) is set to %d", *remedy.Notice))
	}
	if remedy.EndsAnywhere != "" {
		conditions = append(conditions, fmt.Sprintf("the End of %s is Anywhere", remedy.EndsAnywhere))
	}
	return with, conditions
}

func countLifts(plan *model.Plan, id model.AMRID, leg int) (lifts int) {
	for _, ride := range plan.Rides() {
		if ride.AMR == id && ride.Leg == leg {
			lifts = max(lifts, ride.Lift.Lift)
		}
	}
	return lifts
}

func permissions(old, leg *model.Leg, lifts int) (leave []string) {
	if leg.CanSplit != old.CanSplit {
		leave = append(leave, fmt.Sprintf("split into %d lifts", lifts))
	}
	if len(leg.Teams) != len(old.Teams) {
		leave = append(leave, "go with any team")
	}
	if leg.FliesAlone != old.FliesAlone {
		leave = append(leave, "share the aircraft")
	}
	if sooner := old.Window.From.Sub(leg.Window.From); sooner > 0 {
		leave = append(leave, fmt.Sprintf("take off at %v (%s earlier)", leg.Window.From, duration(sooner)))
	}
	if later := moved(old.LatestDeparture, leg.LatestDeparture); later > 0 {
		leave = append(leave, fmt.Sprintf("have a Latest departure of %v (%s later)", *leg.LatestDeparture, duration(later)))
	}
	if sooner := moved(leg.EarliestArrival, old.EarliestArrival); sooner > 0 {
		leave = append(leave, fmt.Sprintf("have an Earliest arrival of %v (%s earlier)", *leg.EarliestArrival, duration(sooner)))
	}
	if later := leg.Window.Until.Sub(old.Window.Until); later > 0 {
		leave = append(leave, fmt.Sprintf("land by %v (%s later)", leg.Window.Until, duration(later)))
	}
	if longer := leg.MaxRide - old.MaxRide; longer > 0 {
		leave = append(leave, fmt.Sprintf("ride for %d min (%s longer)", leg.MaxRide, duration(longer)))
	}
	return leave
}
