package model

import "slices"

// How much a workbook remembers. The issued plan is always kept as well.
const (
	// recentEditions is how many of the workbook's own plans are kept.
	recentEditions = 10
	// recentOffers is how many plans that were only offered are kept: those of about three comparisons.
	recentOffers = 12
	// recentDates is how many mission dates keep their plan of record, so that one tracker can give a month's totals.
	recentDates = 31
)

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
// A plan that has been made before, with no edit since, keeps its number. Any other takes
// the next number, but none below the Version that it comes with. Old editions are forgotten.
func (h History) Add(edition Edition) History { return h.add(edition).forgetOld() }

func (h History) add(edition Edition) History {
	edition.Form = 1
	twin := h.twin(&edition)
	if twin == nil {
		edition.Version = max(edition.Version, 1)
		for _, e := range h {
			edition.Version = max(edition.Version, e.Version+1)
		}
	} else {
		edition.Version, edition.MadeAt, edition.MadeBy = twin.Version, twin.MadeAt, twin.MadeBy
		edition.OnlyOffered = edition.OnlyOffered && twin.OnlyOffered
		if edition.Replaces == twin.Version {
			edition.Replaces = twin.Replaces
		}
		if edition.Alternative == nil {
			edition.Alternative = twin.Alternative
		}
	}
	h.numberCards(&edition)
	return append(h.where(func(e *Edition) bool { return e.Version != edition.Version }), edition)
}

// twin finds the edition with the same routes among those written since the inputs last changed, or returns nil.
// An issued alternative is found even after an edit that has been undone, since the planner asked for it by number.
func (h History) twin(edition *Edition) *Edition {
	isTwin := func(e *Edition) bool { return e.Inputs == edition.Inputs && e.Plan.SameRoutes(&edition.Plan) }
	if issued := h.Version(edition.Steering.IssuedVersion); issued != nil && issued.OnlyOffered && isTwin(issued) {
		return issued
	}
	for i := len(h) - 1; i >= 0 && h[i].Inputs == edition.Inputs; i-- {
		if isTwin(&h[i]) {
			return &h[i]
		}
	}
	return nil
}

// Offer returns the history with the editions, each of which has its Alternative set, as its comparison.
// They are numbered in order, and the one at the index shown becomes the Latest.
func (h History) Offer(editions []Edition, shown int) History {
	h = slices.Clone(h)
	for i := range h {
		h[i].Alternative = nil
	}
	var latest Edition
	for i, edition := range editions {
		edition.OnlyOffered = i != shown
		if h = h.add(edition); i == shown {
			latest = *h.Latest()
		}
	}
	return append(h.where(func(e *Edition) bool { return e.Version != latest.Version }), latest).forgetOld()
}

// Alternatives returns the plans of the latest comparison, in the order of their columns.
func (h History) Alternatives() []Edition {
	offered := h.where(func(e *Edition) bool { return e.Alternative != nil })
	slices.SortFunc(offered, func(a, b Edition) int { return a.Alternative.Column - b.Alternative.Column })
	return offered
}

// Dates lists the mission dates that have a plan, from the one planned last.
func (h History) Dates() []Date {
	var dates []Date
	for _, e := range slices.Backward(h) {
		if !slices.Contains(dates, e.MissionDate) {
			dates = append(dates, e.MissionDate)
		}
	}
	return dates
}

// OfRecord returns the plan that was issued when the date was last planned, or else the date's last plan, or nil.
func (h History) OfRecord(date Date) (edition *Edition, issued bool) {
	onDate := h.on(date)
	last := onDate.Latest()
	if last == nil {
		return nil, false
	}
	if named := onDate.Version(last.Steering.IssuedVersion); named != nil {
		return named, true
	}
	return last, false
}

func (h History) forgetOld() History {
	latest := h.Latest()
	needed := map[int]bool{latest.Steering.IssuedVersion: true, latest.Replaces: true}
	dates := h.Dates()
	for _, date := range dates[:min(len(dates), recentDates)] {
		ofRecord, _ := h.OfRecord(date)
		// The last plan of the date is the one that says which was issued.
		needed[ofRecord.Version], needed[h.on(date).Latest().Version] = true, true
	}
	for _, e := range h.Alternatives() {
		needed[e.Version], needed[e.Replaces] = true, true
	}
	room := map[bool]int{false: recentEditions, true: recentOffers}
	for _, e := range slices.Backward(h) {
		if room[e.OnlyOffered] > 0 {
			room[e.OnlyOffered]--
			needed[e.Version] = true
		}
	}
	return h.where(func(e *Edition) bool { return needed[e.Version] })
}

func (h History) on(date Date) History {
	return h.where(func(e *Edition) bool { return e.MissionDate == date })
}

// where returns a copy that holds the editions that match.
func (h History) where(matches func(*Edition) bool) History {
	return slices.DeleteFunc(slices.Clone(h), func(e Edition) bool { return !matches(&e) })
}

// SameRoutes reports whether every team has the same steps in both plans.
func (p *Plan) SameRoutes(other *Plan) bool {
	return !slices.ContainsFunc(slices.Concat(p.Routes, other.Routes), func(route Route) bool { return !p.SameRoute(other, route.Team) })
}

// SameRoute reports whether the team has the same steps in both plans.
func (p *Plan) SameRoute(other *Plan, team TeamName) bool {
	return sameRoute(p.Steps(team), other.Steps(team))
}

func sameRoute(a, b []Step) bool { return slices.EqualFunc(a, b, equalSteps) }
