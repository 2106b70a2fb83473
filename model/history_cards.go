package model

import "slices"

// numberCards fills in the edition's change numbers. A route that is the issued one, or the latest one, keeps the
// number that it has. Any other takes a number that the team has not had, so that no two cards can be confused.
func (h History) numberCards(edition *Edition) {
	numbered := h.on(edition.MissionDate).sinceFirstIssue(edition)
	edition.Changes, edition.Unnumbered = nil, len(numbered) == 0
	if edition.Unnumbered {
		return
	}
	highest := map[TeamName]int{}
	for _, route := range edition.Plan.Routes {
		highest[route.Team] = 0
	}
	for _, e := range numbered {
		for _, route := range e.Plan.Routes {
			highest[route.Team] = max(highest[route.Team], e.Changes[route.Team])
		}
		for team, number := range e.Changes {
			highest[team] = max(highest[team], number)
		}
	}
	// Where several of these have the team's route, the last decides.
	known := []*Edition{numbered.Latest(), numbered.Version(edition.Steering.IssuedVersion), numbered.Version(edition.Version)}
	edition.Changes = map[TeamName]int{}
	for team, number := range highest {
		number++
		for _, e := range known {
			if e != nil && e.Plan.SameRoute(&edition.Plan, team) {
				number = e.Changes[team]
			}
		}
		if number > 0 {
			edition.Changes[team] = number
		}
	}
}

// sinceFirstIssue returns the editions of one date whose change numbers a crew may have seen, as the next one is written.
// It is empty until a plan has been issued.
func (h History) sinceFirstIssue(next *Edition) History {
	var numbered History
	first := slices.IndexFunc(h, func(e Edition) bool {
		// A planner who types a version and clears it again, with no edit between, has issued nothing.
		withdrawn := e.Version == next.Version && next.Steering.IssuedVersion == 0
		return e.Steering.IssuedVersion != 0 && !e.Unnumbered && !withdrawn
	})
	if first >= 0 {
		numbered = h[first:].where(func(e *Edition) bool { return !e.Unnumbered })
	}
	issued := h.Version(next.Steering.IssuedVersion)
	switch {
	case issued == nil || numbered.Version(issued.Version) != nil:
		return numbered
	case issued.Unnumbered && issued.Version == next.Version && slices.ContainsFunc(numbered, func(e Edition) bool { return e.Steering.IssuedVersion != issued.Version }):
		// An old draft that is issued in place of another plan cannot be Change 0 too.
		return numbered
	}
	return append(History{*issued}, numbered...)
}
