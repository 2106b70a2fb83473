package spill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"liftplan/model"
)

// scope is an AMR whose limits are to be listed.
type scope struct {
	*explainer
	amr    *model.AMR
	period model.Minutes
	// wholePlan also lists the limits that bear only on the other AMRs, since easing one can make room.
	wholePlan bool
	// mayStayOut lists the teams that a remedy may let end their day anywhere.
	mayStayOut []model.TeamName
}

func (e *explainer) scopeOf(amr *model.AMR) scope {
	return scope{explainer: e, amr: amr, period: e.day.Settings.Period}
}

// kinds describes every kind of limit. Remedies and obstacles are tried in this order.
func (s scope) kinds() []kind {
	return []kind{
		s.windows(), s.maxRides(), s.groundTimes(),
		s.splits(), s.passengers(), s.cargo(), s.namedTeams(),
		s.fliesAlone(), s.sameTeam(), s.fixedTimes(), s.maxDelays(),
		s.noShows(), s.notice(), s.teamEvents(model.Late), s.teamEvents(model.Down), s.teamEvents(model.Break), s.closures(),
		s.hlzHours(), s.hlzAircraft(), s.duty(), s.fuel(), s.flightHours(), s.ends(),
		s.allTimes(),
	}
}

// kind is all that the spill knows of one sort of limit: how it is blamed, and how a remedy gets round it.
type kind struct {
	stage stage
	// limits are the cells or rows that may be blamed.
	limits []*limit
	// concessions are the changes to the AMR's legs that a remedy may ask for, and differ weighs and words them.
	concessions []concession
	differ      func(legChange) difference
	// takeBack, if set, undoes the part of such a change that the leg's rides do not need.
	takeBack func(legChange)
}

// stage says how readily a kind is blamed. Where either of two would explain a spill, the earlier is named.
type stage int

const (
	// load is what the group is and who may fly it. It is settled first, by loadTrouble.
	load stage = iota
	happened
	ruling
	resource
	// end is blamed only where no time, fuel or opening would bring a team back.
	end
	// ownTime is the request's own times, which are blamed only where nothing else would do.
	ownTime
)

func byStage(kinds []kind) []kind {
	return slices.SortedStableFunc(slices.Values(kinds), func(a, b kind) int { return cmp.Compare(a.stage, b.stage) })
}

// limitsUpTo lists the limits of the kinds up to a stage, in the order of blame.
func limitsUpTo(last stage, kinds []kind) (limits []*limit) {
	for _, k := range byStage(kinds) {
		if k.stage <= last {
			limits = append(limits, k.limits...)
		}
	}
	// A window can always be blamed, so it comes last of all.
	return append(those(limits, func(l *limit) bool { return !l.isWindow() }), those(limits, (*limit).isWindow)...)
}

func (l *limit) isWindow() bool { return l.cause == model.CauseWindow }

// isOwn reports whether the limit is one of the request's own times.
func (l eased) isOwn() bool {
	return l.isWindow() || l.cause == model.CauseMaxRide || l.cause == model.CauseFixedTime
}

// limit is a cell or a row of the workbook that may keep an AMR from flying.
type limit struct {
	cause model.Cause
	// Exactly one of easeDay and easeAMR is set. name identifies what easeDay changes.
	name    string
	easeDay func(day *model.Day, by model.Minutes)
	easeAMR func(amr *model.AMR, by model.Minutes)
	// measured is true if the amount matters. Other limits are either kept or waived.
	measured bool
	// team is the team that the limit holds back, if there is just one, and leg the index of a window's leg.
	team model.TeamName
	leg  int
	// say words the limit, given how far it had to be eased. It is nil for a window, which takes more to tell.
	say func(by model.Minutes) string
	// obstacle, unless empty, follows "It would fit but for this" when the AMR is crowded out.
	// Limits with the same words are waived together.
	obstacle string
	// offer, unless nil, lets a remedy ask for the limit to be eased.
	offer *offer
}

// offer is how a remedy asks for a limit outside the AMR's legs to be eased.
type offer struct {
	// most is how far a measured limit may be eased.
	most model.Minutes
	// lastResort is tried only when nothing else has worked. An opener is tried together with each other concession.
	lastResort, opener bool
	burden             func(by model.Minutes) burden
	// ask follows "if" in the remedy's text.
	ask func(by model.Minutes) string
	// record, if set, fills in the field that model.Remedy has for the limit.
	record func(remedy *model.Remedy, by model.Minutes)
}

func fixed[T string | burden](value T) func(model.Minutes) T {
	return func(model.Minutes) T { return value }
}

// unlimited is an amount by which any limit is as good as gone: a valid day has no time further than this from its own.
const unlimited = 4 * model.MinutesPerDay

// eased is a limit that has given way by some amount.
type eased struct {
	*limit
	by model.Minutes
}

// waive eases the limits without end.
func waive(limits ...*limit) []eased {
	waived := make([]eased, len(limits))
	for i, l := range limits {
		waived[i] = eased{l, unlimited}
	}
	return waived
}

// easeAMR returns a copy of the AMR with the limits that lie in it eased.
func easeAMR(asked *model.AMR, limits []eased) *model.AMR {
	amr := cloneAMR(asked)
	for _, l := range limits {
		if l.easeAMR != nil {
			l.easeAMR(amr, l.by)
		}
	}
	return amr
}

// easeDay eases the limits that lie outside the AMR.
func easeDay(day *model.Day, limits []eased) {
	for _, l := range limits {
		if l.easeDay != nil {
			l.easeDay(day, l.by)
		}
	}
}

// keyOf identifies what easeDay does with the limits. It is empty if that is nothing.
func keyOf(limits []eased) string {
	var names []string
	for _, l := range limits {
		if l.easeDay != nil {
			names = append(names, fmt.Sprintln(l.name, l.by))
		}
	}
	slices.Sort(names)
	return strings.Join(names, "")
}

// down and up round to whole periods.
func (s scope) down(m model.Minutes) model.Minutes { return m - (m%s.period+s.period)%s.period }
func (s scope) up(m model.Minutes) model.Minutes   { return -s.down(-m) }

// after and before move a time that has first been rounded the other way, as a window's end is.
func (s scope) after(t model.Time, by model.Minutes) model.Time {
	return model.Time(s.down(t.Sub(0)) + by)
}

func (s scope) before(t model.Time, by model.Minutes) model.Time { return -s.after(-t, by) }
