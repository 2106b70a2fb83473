package model

import "slices"

// recentEditions is how many of the latest editions a workbook remembers.
const recentEditions = 10

// Latest is the edition that the workbook shows, or nil if it has none.
func (h History) Latest() *Edition {
	if len(h) == 0 {
		return nil
	}
	return &h[len(h)-1]
}

// Version finds an edition by its number, or returns nil.
func (h History) Version(version int) *Edition {
	if at := slices.IndexFunc(h, func(e Edition) bool { return e.Version == version }); at >= 0 {
		return &h[at]
	}
	return nil
}

// Add returns the history with the edition as its Latest, its Version and Changes filled in.
// One with the inputs and routes of the latest takes its place and its number. Old editions are
// forgotten, but for the issued one and the one that the new edition replaces.
func (h History) Add(edition Edition) History {
	kept := slices.Clone(h)
	switch latest := h.Latest(); {
	case latest == nil:
		edition.Version, edition.Changes = 1, nil
	case latest.Inputs == edition.Inputs && sameRoutes(&latest.Plan, &edition.Plan):
		edition.Version, edition.MadeAt, edition.MadeBy = latest.Version, latest.MadeAt, latest.MadeBy
		edition.Changes = h.changeNumbers(&edition)
		if edition.Replaces == latest.Version {
			edition.Replaces = latest.Replaces
		}
		kept = kept[:len(kept)-1]
	default:
		edition.Version, edition.Changes = latest.Version+1, h.changeNumbers(&edition)
	}
	kept = append(kept, edition)
	return slices.DeleteFunc(kept, func(e Edition) bool {
		return e.Version <= edition.Version-recentEditions &&
			e.Version != edition.Steering.IssuedVersion && e.Version != edition.Replaces
	})
}

// changeNumbers gives a route that is the issued one, or the latest one, the number that it already
// has. Any other takes a number that the team has not had, so that no two cards can be confused.
func (h History) changeNumbers(edition *Edition) map[TeamName]int {
	sameDate := slices.DeleteFunc(slices.Clone(h), func(e Edition) bool { return e.MissionDate != edition.MissionDate })
	if len(sameDate) == 0 {
		return nil
	}
	highest := map[TeamName]int{}
	for _, route := range edition.Plan.Routes {
		highest[route.Team] = 0
	}
	for _, e := range sameDate {
		for _, route := range e.Plan.Routes {
			highest[route.Team] = max(highest[route.Team], e.Changes[route.Team])
		}
		for team, number := range e.Changes {
			highest[team] = max(highest[team], number)
		}
	}
	numbers := map[TeamName]int{}
	for team, number := range highest {
		number++
		for _, known := range []*Edition{sameDate.Latest(), sameDate.Version(edition.Steering.IssuedVersion)} {
			if known != nil && sameRoute(known.Plan.Steps(team), edition.Plan.Steps(team)) {
				number = known.Changes[team]
			}
		}
		if number > 0 {
			numbers[team] = number
		}
	}
	return numbers
}

func sameRoutes(a, b *Plan) bool {
	return !slices.ContainsFunc(slices.Concat(a.Routes, b.Routes), func(route Route) bool {
		return !sameRoute(a.Steps(route.Team), b.Steps(route.Team))
	})
}

func sameRoute(a, b []Step) bool { return slices.EqualFunc(a, b, equalSteps) }
