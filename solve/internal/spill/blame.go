package spill

import (
	"fmt"
	"slices"
	"sort"

	"liftplan/internal/words"
	"liftplan/model"
)

// diagnosis is what stops an AMR even with no other in its way.
type diagnosis struct {
	finding
	// period, unless 0, is a finer one on which the AMR could fly by itself, and rounding what the day's own does to it.
	period   model.Minutes
	rounding string
	// teams are those whose limits are blamed, and fuel is true if one of those is its Endurance.
	teams []model.TeamName
	fuel  bool
	// final is true where the planner or the unit has already said no, so that no remedy is wanted.
	final bool
}

// soloWork is the most that one attempt to fly an AMR by itself may take. The solver allows one job as much.
const soloWork = 200_000

// solo tries an AMR on teams that have nothing else to do.
type solo struct{ scope }

func (e *explainer) solo(amr *model.AMR) solo { return solo{e.scopeOf(amr)} }

// tryAlone marks the AMR as blocked if it cannot fly even by itself.
func (e *explainer) tryAlone(s *subject) {
	switch noShow := e.Situation.NoShow(s.amr.ID); {
	case s.amr.Decision == model.DoNotFly:
		s.blocked = &diagnosis{finding: finding{model.CauseDecision, "the planner marked it Do not fly"}, final: true}
	case noShow != nil && noShow.Until == model.OpenEnd:
		s.blocked = &diagnosis{final: true, finding: finding{model.CauseNoShow, fmt.Sprintf(
			"leg %d was a No show at %v. If the group turns up, type the time at which it is ready under Until on the Events sheet", noShow.Leg, noShow.From)}}
	case !e.solo(s.amr).flies(nil):
		s.blocked, s.unsure = &diagnosis{}, e.budget.unsure
	}
}

// variant is the empty day with the limits eased, and the AMR likewise.
func (t solo) variant(limits []eased) (*variant, *model.AMR) {
	t.budget.spend(len(limits))
	return t.emptyDay(fmt.Sprint(t.period, keyOf(limits)), func(day *model.Day) {
		day.Settings.Period = t.period
		easeDay(day, limits)
	}), easeAMR(t.amr, limits)
}

// flies reports whether the AMR can fly once the limits are eased.
func (t solo) flies(limits []eased) bool { return t.fliesLegs(limits, 0, len(t.amr.Legs)) }

// fliesLegs is flies for some of the legs.
func (t solo) fliesLegs(limits []eased, from, to int) (flies bool) {
	if t.budget.spent() {
		return false
	}
	v, amr := t.variant(limits)
	if v == nil {
		return false
	}
	amr.Legs = amr.Legs[from:to]
	f, request := t.fitterWith(v, amr)
	f.exact, f.transfers = true, false
	idle := v.idle()
	t.budget.within(soloWork, func() { flies = f.add(idle, request) != nil })
	return flies
}

// blame finds what blocks the AMR.
func (e *explainer) blame(s *subject) {
	d := s.blocked
	if d.final {
		return
	}
	// The first attempt had only a small share of the work.
	if s.unsure {
		if e.solo(s.amr).flies(nil) {
			s.blocked = nil
			return
		}
		s.unsure = e.budget.unsure
	}
	findings, mended := e.loadTrouble(s.amr)
	if t := e.solo(mended); mended != nil && (findings == nil || !t.flies(nil)) {
		findings = append(findings, t.diagnose(d, s.unsure)...)
	}
	if d.finding = joined(findings); len(findings) > 1 {
		d.period = 0
	}
	// The attempts keep a group with one team, so what holds that team back may not be what stops a change of teams.
	if e.Plan.Transfers && len(e.day.Teams) > 1 && (d.cause == model.CauseNoRoute || d.cause == model.CauseHLZHours || d.teams != nil) {
		d.reason = "no room was found for it even by changing teams on the way. On one team: " + d.reason
	}
}

// diagnose names limits that must give way for the AMR to fly. It fills in the diagnosis's period and teams.
func (t solo) diagnose(d *diagnosis, unsure bool) []finding {
	ways := t.waysToFly()
	switch {
	case t.budget.spent() && unsure:
		return []finding{{model.CauseCrowded, "no way was found to fly it, and the day is too large to work out why"}}
	case t.budget.spent():
		return []finding{{model.CauseOffDuty, "no team can fly it within its own times, the team's duty, fuel range and flight hours, and the HLZs' hours"}}
	case ways == nil:
		return t.noRoute(d)
	}
	own := t.ownFindings(ways[0])
	if finer := t.finerPeriod(ways[0]); finer != nil {
		d.rounding = fmt.Sprintf("on the %d-minute period, %s", t.period, joined(own).reason)
		findings := []finding{{model.CauseRounding, fmt.Sprintf("lost to rounding: %s. A Period of %d min would mend that", d.rounding, finer.period)}}
		if finer.flies(nil) {
			d.period = finer.period
			return findings
		}
		return andEvenThen(findings, finer.diagnose(d, unsure))
	}
	for _, l := range slices.Concat(ways...) {
		if d.fuel = d.fuel || l.cause == model.CauseFuel; l.team != "" && !slices.Contains(d.teams, l.team) {
			d.teams = append(d.teams, l.team)
		}
	}
	return andEvenThen(own, t.outerFindings(ways, unsure))
}

func andEvenThen(first, then []finding) []finding {
	if len(first) > 0 && len(then) > 0 {
		then[0].reason = evenThen + then[0].reason
	}
	return append(first, then...)
}

// mostWays is how many other ways round a reason gives, each by limits of one kind.
const mostWays = 2

// waysToFly returns sets of limits, each of which is enough to ease, and none of which has a limit to spare.
// It is nil if the AMR cannot fly whatever is waived.
func (t solo) waysToFly() (ways [][]eased) {
	kinds := t.kinds()
	for _, k := range byStage(kinds) {
		if waived := waive(k.limits...); k.stage < end && len(waived) > 0 && len(ways) < mostWays && t.flies(waived) {
			ways = append(ways, t.needed(waived, 0, len(waived)))
		}
	}
	if ways != nil {
		return ways
	}
	all := waive(limitsUpTo(ownTime, kinds)...)
	if !t.flies(all) {
		return nil
	}
	return [][]eased{t.needed(all, 0, len(all))}
}

// needed puts back as many as it can of the waived limits in the given range, the last first, and eases the rest by as
// little as will do. The AMR must fly with all of them, and not without those in the range. Halving keeps the attempts few.
func (t solo) needed(waived []eased, from, to int) []eased {
	if to-from == 1 {
		return t.leastEased(waived, from)
	}
	middle := (from + to) / 2
	for _, half := range [][2]int{{middle, to}, {from, middle}} {
		if rest := slices.Delete(slices.Clone(waived), half[0], half[1]); t.flies(rest) {
			waived = rest
		} else {
			waived = t.needed(waived, half[0], half[1])
		}
	}
	return waived
}

// leastEased finds how little one of the limits need give way. Most need little, so it looks there first.
func (t solo) leastEased(waived []eased, at int) []eased {
	if !waived[at].measured {
		return waived
	}
	waived = slices.Clone(waived)
	enough := func(periods int) bool {
		waived[at].by = model.Minutes(periods) * t.period
		return t.flies(waived)
	}
	const growth = 4
	tooFew, most := 0, growth
	for ; !enough(most); tooFew, most = most, growth*most {
		if waived[at].by >= unlimited {
			return waived
		}
	}
	periods := tooFew + 1 + sort.Search(most-tooFew-1, func(more int) bool { return enough(tooFew + 1 + more) })
	waived[at].by = model.Minutes(periods) * t.period
	return waived
}

// finerPeriod returns the same AMR on the longest period that divides the day's, and on which the request's own times can
// be kept. It is nil if those were not blamed, or no period helps. The period cannot change once the day has begun.
func (t solo) finerPeriod(blamed []eased) *solo {
	if t.Situation.Now != nil || t.period != t.day.Settings.Period || !slices.ContainsFunc(blamed, eased.isOwn) {
		return nil
	}
	for finer := t; finer.period > 1; {
		if finer.period--; t.period%finer.period != 0 {
			continue
		}
		if finer.flies(waive(limitsUpTo(end, finer.kinds())...)) {
			return &finer
		}
	}
	return nil
}

// noRoute explains an AMR that no easing lets fly: the flight times do not lead where it goes.
func (t solo) noRoute(d *diagnosis) (findings []finding) {
	all := waive(limitsUpTo(ownTime, t.kinds())...)
	rest := t
	rest.amr = cloneAMR(t.amr)
	rest.amr.Legs = nil
	for i, leg := range t.amr.Legs {
		t.budget.unsure = false
		switch {
		case t.fliesLegs(all, i, i+1):
			rest.amr.Legs = append(rest.amr.Legs, leg)
		case t.budget.unsure:
			findings = append(findings, finding{model.CauseLegOrder, fmt.Sprintf("no way was found to fly leg %d, which needs %s", leg.Number, words.Count(len(t.waiting(t.amr, &leg)), "lift"))})
		default:
			findings = append(findings, finding{model.CauseNoRoute, fmt.Sprintf(
				"leg %d goes from %s to %s, but no chain of flights takes a team that can carry it to both", leg.Number, leg.From, leg.To)})
		}
	}
	switch {
	case findings == nil:
		return []finding{{model.CauseNoRoute, "no chain of flights takes the teams that can carry it along all its legs in turn"}}
	case !rest.flies(nil):
		return append(findings, rest.diagnose(d, t.budget.unsure)...)
	}
	return findings
}
