package spill_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"liftplan/internal/daytest"
	"liftplan/model"
)

// This file reads reasons and remedies as a planner would, and types what they say into the day.

// sheet is a day being edited for one of its AMRs.
type sheet struct {
	*model.Day
	amr   *model.AMR
	facts *model.Facts
}

// phrase is something that a text may say, with the edit that it calls for.
type phrase struct {
	pattern *regexp.Regexp
	edit    func(s sheet, m match)
}

// match holds what the placeholders of a phrase stood for.
type match []string

func newPhrase(pattern string, edit func(sheet, match)) phrase {
	return phrase{regexp.MustCompile(strings.NewReplacer(
		"<n>", `(\d+)`, "<time>", `(\d{4}(?: \([+-]\d\))?)`, "<team>", `(Team \w+)`, "<hlz>", `(Alpha|Bravo|Charlie|Delta)`,
		"<length>", `((?:\d+ h)? ?(?:\d+ min)?)`, "<span>", `(all day|(?:from |until )?\d{4}(?:–\d{4})?)`,
	).Replace(pattern)), edit}
}

func (m match) number(i int) int {
	n, _ := strconv.Atoi(m[i])
	return n
}

func (m match) minutes(i int) model.Minutes { return model.Minutes(m.number(i)) }

func (m match) time(i int) model.Time {
	clock, days, _ := strings.Cut(strings.TrimSuffix(m[i], ")"), " (")
	parts := match{clock, days}
	return daytest.At(parts.number(0)).Add(parts.minutes(1) * model.MinutesPerDay)
}

func (m match) length(i int) model.Minutes {
	parts := match(regexp.MustCompile(`(?:(\d+) h)? ?(?:(\d+) min)?`).FindStringSubmatch(m[i]))
	return 60*parts.minutes(1) + parts.minutes(2)
}

func (s sheet) leg(m match, i int) *model.Leg { return s.amr.Leg(max(1, m.number(i))) }

func (s sheet) team(m match, i int) *model.Team { return s.Team(model.TeamName(m[i])) }

// events lists the rows that are of the kind and about the name, and have the times that the text gives.
func (s sheet) events(kind model.EventKind, name, times string) (rows []int) {
	for i, e := range s.Events {
		has := func(t model.Time) bool {
			return t == model.OpenStart || t == model.OpenEnd || strings.Contains(times, t.Clock())
		}
		if e.Kind == kind && (string(e.Team) == name || e.Kind == model.Closed && string(e.HLZ) == name) && has(e.Until) && (kind == model.Late || has(e.From)) {
			rows = append(rows, i)
		}
	}
	return rows
}

func (s sheet) deleteEvents(kind model.EventKind, m match) {
	for _, row := range slices.Backward(s.events(kind, m[1], m[2])) {
		s.Events = slices.Delete(s.Events, row, row+1)
	}
}

func (s sheet) roundedUp(t model.Time) model.Time {
	period := model.Time(s.Settings.Period)
	return (t + period - 1) / period * period
}

// loadLimits and ownTimes lie in the request.
var loadLimits = []phrase{
	newPhrase(`leg <n> asks for`, func(s sheet, m match) { s.leg(m, 1).Teams = nil }),
	newPhrase(`leg <n> has \d+ passengers, but the largest team[a-z ]* has <n> seats`, func(s sheet, m match) { s.leg(m, 1).Pax = m.number(2) }),
	newPhrase(`leg <n> weighs .*? has a payload over <n> lb`, func(s sheet, m match) {
		leg, payload, each := s.leg(m, 1), model.Pounds(m.number(2)), s.Settings.PassengerWeight
		leg.Pax = min(leg.Pax, int(payload/each))
		leg.Cargo = min(leg.Cargo, payload-model.Pounds(leg.Pax)*each)
	}),
}

var ownTimes = []phrase{
	newPhrase(`leg <n> has a window of [^.]* takes <n> min`, func(s sheet, m match) {
		leg := s.leg(m, 1)
		if leg.Window.Until = s.roundedUp(leg.Window.From).Add(m.minutes(2)); s.Settings.Now != nil {
			leg.Window.Until = model.OpenEnd
		}
	}),
	newPhrase(`leg <n> (?:must land by|had to take off by|needs \d+ lifts)`, func(s sheet, m match) { s.leg(m, 1).Window.Until = model.OpenEnd }),
	newPhrase(`leg <n> (?:has a window|must land|needs)[^.]*\. (?:It|The last) cannot land before <time>`, func(s sheet, m match) { s.leg(m, 1).Window.Until = m.time(2) }),
	newPhrase(`leg <n> has a Max ride [^.]* takes <n> min`, func(s sheet, m match) { s.leg(m, 1).MaxRide = m.minutes(2) }),
	newPhrase(`leg <n> has a Latest departure [^.]* would take off at <time>`, func(s sheet, m match) { s.leg(m, 1).LatestDeparture = new(m.time(2)) }),
	newPhrase(`leg <n> can no longer take off`, func(s sheet, m match) { s.leg(m, 1).LatestDeparture = nil }),
	newPhrase(`leg <n> has an Earliest arrival [^.]* would have to land at <time>`, func(s sheet, m match) { s.leg(m, 1).EarliestArrival = new(m.time(2)) }),
}

var outerLimits = []phrase{
	newPhrase(`<team> comes on duty at [^;.]* needed from <time>`, func(s sheet, m match) { s.team(m, 1).Available.From = m.time(2) }),
	newPhrase(`<team> goes off duty at [^;.]* needed until <time>`, func(s sheet, m match) { s.team(m, 1).Available.Until = m.time(2) }),
	newPhrase(`<team> would run for <length>,`, func(s sheet, m match) { s.team(m, 1).FlightTime = m.length(2) }),
	newPhrase(`<team> would need fuel for <n> min`, func(s sheet, m match) { s.team(m, 1).Endurance = m.minutes(2) }),
	newPhrase(`<team> could not then get to its End`, endAnywhere),
	newPhrase(`<hlz> is (?:open only|closed all day)`, func(s sheet, m match) { s.HLZ(model.HLZName(m[1])).Hours = nil }),
	newPhrase(`may land at <hlz>`, func(s sheet, m match) { s.HLZ(model.HLZName(m[1])).Aircraft = "" }),
	newPhrase(`delayed by <n> min`, setMaxDelay),
	newPhrase(`leg <n> is marked Flies alone`, func(s sheet, m match) { s.leg(m, 1).FliesAlone = false }),
	newPhrase(`it is marked Same team`, clearSameTeam),
	newPhrase(`<hlz> is Closed <span>`, func(s sheet, m match) { s.deleteEvents(model.Closed, m) }),
	newPhrase(`<team> has a Break <span>`, func(s sheet, m match) { s.deleteEvents(model.Break, m) }),
	newPhrase(`<team> is Late, and takes off at <time>`, func(s sheet, m match) { s.deleteEvents(model.Late, m) }),
	newPhrase(`<team> is Down <span>`, func(s sheet, m match) {
		for _, row := range slices.Backward(s.events(model.Down, m[1], m[2])) {
			if taken := s.facts.Taken(s.Events[row]); taken == nil || taken.TimeOff {
				s.Events = slices.Delete(s.Events, row, row+1)
			} else {
				s.Events[row].Until = taken.From + 1
			}
		}
	}),
	newPhrase(`No show, and is not ready until <time>`, func(s sheet, m match) {
		for i, e := range s.Events {
			if e.Kind == model.NoShow && e.AMR == s.amr.ID && e.Until == m.time(1) {
				s.Events[i].Until = e.From + 1
			}
		}
	}),
	newPhrase(`would get only <n> min from Now`, setNotice),
	newPhrase(`unless Notice \(min\) is set, even to <n>`, setNotice),
}

func endAnywhere(s sheet, m match)   { s.team(m, 1).End, s.team(m, 1).EndsAnywhere = "", true }
func setMaxDelay(s sheet, m match)   { s.Priority(s.amr.Priority).MaxDelay = new(m.minutes(1)) }
func clearSameTeam(s sheet, _ match) { s.amr.SameTeam = false }
func setNotice(s sheet, m match)     { s.Settings.Notice = new(m.minutes(1)) }

var finerPeriod = newPhrase(`Period (?:of|is) <n> min`, func(s sheet, m match) { s.Settings.Period = m.minutes(1) })

// permission is one of the things that follow "it may" or "leg 2 may".
func permission(pattern string, edit func(*model.Leg, match)) phrase {
	return newPhrase(`(?:it|leg <n>) may (?:[^l]|l[^e]|le[^g])*?`+pattern, func(s sheet, m match) { edit(s.leg(m, 1), m) })
}

var remedyPhrases = []phrase{
	newPhrase(`<n> fewer passengers?(?: on leg <n>)?`, func(s sheet, m match) { s.leg(m, 2).Pax -= m.number(1) }),
	newPhrase(`<n> lb less cargo(?: on leg <n>)?`, func(s sheet, m match) { s.leg(m, 2).Cargo -= model.Pounds(m.number(1)) }),
	newPhrase(`a Ground time of <n> min \(.*?\)(?: on leg <n>)?`, func(s sheet, m match) { s.leg(m, 2).GroundTime = m.minutes(1) }),
	permission(`split into`, func(leg *model.Leg, _ match) { leg.CanSplit = true }),
	permission(`go with any team`, func(leg *model.Leg, _ match) { leg.Teams = nil }),
	permission(`share the aircraft`, func(leg *model.Leg, _ match) { leg.FliesAlone = false }),
	permission(`take off at <time>`, func(leg *model.Leg, m match) { leg.Window.From = m.time(2) }),
	permission(`land by <time>`, func(leg *model.Leg, m match) { leg.Window.Until = m.time(2) }),
	permission(`Latest departure of <time>`, func(leg *model.Leg, m match) { leg.LatestDeparture = new(m.time(2)) }),
	permission(`Earliest arrival of <time>`, func(leg *model.Leg, m match) { leg.EarliestArrival = new(m.time(2)) }),
	permission(`ride for <n> min`, func(leg *model.Leg, m match) { leg.MaxRide = m.minutes(2) }),
	newPhrase(`Same team is cleared`, clearSameTeam),
	newPhrase(`Max delay of priority \d+ is <n> min`, setMaxDelay),
	newPhrase(`Notice \(min\) is set to <n>`, setNotice),
	newPhrase(`the End of <team> is Anywhere`, endAnywhere),
	finerPeriod,
}

// edit is one thing to type.
type edit func(sheet)

func editsIn(text string, phrases ...phrase) (edits []edit) {
	for _, p := range phrases {
		for _, m := range p.pattern.FindAllStringSubmatch(text, -1) {
			edits = append(edits, func(s sheet) { p.edit(s, m) })
		}
	}
	return edits
}

// typed returns the day after the edits.
func (s situation) typed(id model.AMRID, edits []edit) *model.Day {
	day := s.day.Clone()
	for _, edit := range edits {
		edit(sheet{day, day.AMR(id), &s.plan.Facts})
	}
	return day
}

const anotherWay = "It could also fly but for this: "

// waysRound returns, for each way round that a reason gives, the edits that waive what it blames.
func waysRound(reason string) (ways [][]edit) {
	common := editsIn(reason, loadLimits...)
	if period := editsIn(reason, finerPeriod); period != nil {
		common = append(common, period...)
	} else {
		common = append(common, editsIn(reason, ownTimes...)...)
	}
	for way := range strings.SplitSeq(reason, anotherWay) {
		ways = append(ways, slices.Concat(common, editsIn(way, outerLimits...)))
	}
	return ways
}
