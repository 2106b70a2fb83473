package spill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// evenThen opens a finding that takes those before it as mended.
const evenThen = "Even then, "

// joined makes one finding of several. Its cause is that of the first.
func joined(findings []finding) finding {
	whole := findings[0]
	for _, f := range findings[1:] {
		if strings.HasPrefix(f.reason, evenThen) {
			whole.reason += ". " + f.reason
		} else {
			whole.reason += ". Also, " + f.reason
		}
	}
	return whole
}

// ownFindings words the request's own times that had to give way, its windows first.
func (t solo) ownFindings(blamed []eased) (findings []finding) {
	for _, l := range slices.Backward(blamed) {
		if l.isWindow() {
			findings = append(findings, t.windowFinding(l, blamed))
		}
	}
	for _, l := range blamed {
		if l.isOwn() && !l.isWindow() {
			findings = append(findings, finding{l.cause, l.say(l.by)})
		}
	}
	return findings
}

// windowFinding says why a leg cannot land within its window, whatever the teams do.
func (t solo) windowFinding(l eased, blamed []eased) finding {
	leg := &t.amr.Legs[l.leg]
	open := model.Window{From: t.before(leg.Window.From, 0), Until: t.after(leg.Window.Until, 0)}
	lifts, flight := len(t.waiting(t.amr, leg)), t.quickest(leg)
	soonest := ""
	if landing := open.Until.Add(l.by); l.measured && landing != open.From.Add(flight) {
		if soonest = fmt.Sprintf(". It cannot land before %v", landing); landing >= t.day.Settings.DayStarts.Add(model.MinutesPerDay) {
			soonest += ", which is in the next planning day"
		}
	}
	others := slices.DeleteFunc(slices.Clone(blamed), func(other eased) bool { return other == l })
	switch now := t.Situation.Now; {
	case open.Until.Sub(open.From) < flight:
		return finding{model.CauseWindow, fmt.Sprintf("leg %d has a window of %s, but %s to %s takes %d min",
			leg.Number, shortWindow(leg.Window, open, flight), leg.From, leg.To, flight) + soonest}
	case now != nil && now.Add(flight) > open.Until:
		return finding{model.CauseTooLate, fmt.Sprintf("leg %d had to take off by %v to land by %v, and it is now %v", leg.Number, open.Until.Add(-flight), leg.Window.Until, *now)}
	case l.leg > 0 && t.fliesLegs(others, l.leg, l.leg+1):
	case lifts > 1:
		return finding{model.CauseWindow, fmt.Sprintf("leg %d needs %d lifts, which cannot all land by %v", leg.Number, lifts, leg.Window.Until) +
			strings.Replace(soonest, "It", "The last", 1)}
	case now != nil:
		return finding{model.CauseTooLate, fmt.Sprintf("leg %d must land by %v, which no team can do from where it is at %v", leg.Number, leg.Window.Until, *now)}
	case l.leg == 0:
		return finding{model.CauseWindow, fmt.Sprintf("leg %d must land by %v, which no team can do", leg.Number, leg.Window.Until) + soonest}
	}
	return finding{model.CauseLegOrder, fmt.Sprintf("leg %d must land by %v, which is too soon after the leg before it%s", leg.Number, leg.Window.Until, groundTime(leg)) + soonest}
}

func groundTime(leg *model.Leg) string {
	if leg.GroundTime == 0 {
		return ""
	}
	return fmt.Sprintf(" and a Ground time of %d min", leg.GroundTime)
}

// shortWindow gives the window's length: as it was typed, or as rounding leaves it if only that is too short.
func shortWindow(typed, rounded model.Window, flight model.Minutes) string {
	if length := typed.Until.Sub(typed.From); length < flight {
		return fmt.Sprintf("%d min (%s)", length, span(typed))
	}
	if rounded.Until <= rounded.From {
		return fmt.Sprintf("0 min (%s holds no whole period)", span(typed))
	}
	return fmt.Sprintf("%d min (%s shrinks to %s)", rounded.Until.Sub(rounded.From), span(typed), span(rounded))
}

// quickest is the least time in which a team that can carry the leg flies it, were fuel and the HLZs no obstacle.
func (t solo) quickest(leg *model.Leg) model.Minutes {
	t.wholePlan = true
	v, amr := t.variant(waive(slices.Concat(t.closures().limits, t.hlzHours().limits, t.hlzAircraft().limits, t.fuel().limits)...))
	f, request := t.fitterWith(v, amr)
	least := graph.Never
	for _, id := range request.Jobs {
		for _, class := range f.g.Classes {
			if job := &f.g.Jobs[id]; job.Lift.Leg == leg.Number && class.Carries[id] {
				least = min(least, class.Soonest(job.From, job.To))
			}
		}
	}
	if least >= graph.Never {
		return 0
	}
	return model.Minutes(least) * t.period
}

// outerFindings words the other limits, under the legs that they block. Any further ways round follow the first.
func (t solo) outerFindings(ways [][]eased, unsure bool) (findings []finding) {
	type group struct {
		legs   []int
		limits []eased
	}
	var groups []group
	for i, l := range ways[0] {
		if l.isOwn() {
			continue
		}
		legs := t.blockedLegs(slices.Delete(slices.Clone(ways[0]), i, i+1))
		// Ways round are alternatives to the whole, so they need it in one piece.
		if len(ways) > 1 {
			legs = t.blockedLegs(nil)
		}
		if at := slices.IndexFunc(groups, func(g group) bool { return slices.Equal(g.legs, legs) }); at >= 0 {
			groups[at].limits = append(groups[at].limits, l)
		} else {
			groups = append(groups, group{legs, []eased{l}})
		}
	}
	// What blocks only the legs together comes last.
	slices.SortStableFunc(groups, func(a, b group) int {
		return cmp.Compare(append(slices.Clip(a.legs), len(t.amr.Legs))[0], append(slices.Clip(b.legs), len(t.amr.Legs))[0])
	})
	opening := "no team can fly "
	if unsure {
		opening = "no way was found to fly "
	}
	for _, g := range groups {
		reason := opening + t.describeLegs(g.legs) + ": " + clauses(g.limits)
		for _, way := range ways[1:] {
			reason += ". It could also fly but for this: " + clauses(way)
		}
		if few := t.fewCarriers(g.legs); !slices.ContainsFunc(findings, func(f finding) bool { return strings.HasSuffix(f.reason, few) }) {
			reason += few
		}
		findings = append(findings, finding{g.limits[0].cause, reason})
	}
	return findings
}

// blockedLegs lists the legs that cannot fly, even without the others, when just these limits are eased.
func (t solo) blockedLegs(limits []eased) (legs []int) {
	for i := range t.amr.Legs {
		if len(t.amr.Legs) == 1 || !t.fliesLegs(limits, i, i+1) && !t.budget.spent() {
			legs = append(legs, i)
		}
	}
	return legs
}

func clauses(limits []eased) string {
	texts := make([]string, len(limits))
	for i, l := range limits {
		texts[i] = l.say(l.by)
	}
	return strings.Join(texts, "; ")
}

func (t solo) describeLegs(legs []int) string {
	if len(legs) == 0 {
		return "all its legs in turn"
	}
	texts := make([]string, len(legs))
	for i, at := range legs {
		texts[i] = describeLeg(&t.amr.Legs[at])
	}
	return words.Or(texts)
}

// fewCarriers says so if the leg is open only to some teams, since a planner would otherwise ask about the rest.
func (t solo) fewCarriers(legs []int) string {
	if len(legs) == 0 {
		return ""
	}
	leg := &t.amr.Legs[legs[0]]
	carriers := t.carriers(t.amr, leg)
	if len(carriers) == len(t.day.Teams) || len(carriers) > mostNamed {
		return ""
	}
	names := make([]model.TeamName, len(carriers))
	for i, team := range carriers {
		names[i] = team.Name
	}
	if len(carriers) == len(t.allowed(t.amr, leg)) {
		return fmt.Sprintf(". Leg %d may go only with %s", leg.Number, words.Or(names))
	}
	return fmt.Sprintf(". Leg %d is too large for any team but %s", leg.Number, words.Or(names))
}
