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

// describeChanges words what the proposal changes: smaller figures to follow "with", and the rest to follow "if".
func (s scope) describeChanges(p proposal, plan *model.Plan) (with, conditions []string) {
	kinds := byStage(s.kinds())
	for _, change := range p.changes(s.amr, plan.Rides()) {
		it, onLeg := "it", ""
		if len(p.legs) > 1 {
			it = fmt.Sprintf("leg %d", change.leg.Number)
			onLeg = " on " + it
		}
		var may []string
		for _, d := range change.differences(kinds) {
			if may = append(may, d.may...); d.with != "" {
				with = append(with, d.with+onLeg)
			}
		}
		if may != nil {
			conditions = append(conditions, it+" may "+words.And(may))
		}
	}
	for _, l := range p.eased {
		conditions = append(conditions, l.offer.ask(l.by))
	}
	return with, conditions
}
