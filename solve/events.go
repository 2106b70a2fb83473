package solve

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"sort"

	"liftplan/model"
	"liftplan/solve/internal/amend"
	"liftplan/solve/internal/graph"
)

// giveWay relaxes the events of each team that they leave with no legal route, so that the planner need type nothing more.
// It tries three things in turn. A delayed team counts as shut down, which saves its fuel and hours.
// A Break starts late, once those aboard are delivered. A team that is down ends its day where it is.
func (p *planner) giveWay() {
	var trapped []model.TeamName
	shutDown := map[model.TeamName]bool{}
	for _, team := range p.day.Teams {
		if p.isFreedBy(team.Name, unedited) {
			continue
		}
		trapped = append(trapped, team.Name)
		if !p.isFreedBy(team.Name, withoutBreaksFrom(model.OpenStart)) {
			shutDown[team.Name] = true
		}
	}
	if len(shutDown) > 0 {
		p.situation = graph.NewSituation(p.day, p.options.Replan, shutDown)
	}
	for _, name := range slices.Sorted(maps.Keys(p.situation.Standing)) {
		p.deferBreaks(name, slices.Contains(trapped, name))
	}
	slices.Sort(trapped)
	for _, name := range trapped {
		p.ground(name)
	}
}

func unedited(*model.Day) {}

func withoutBreaksFrom(t model.Time) func(*model.Day) {
	return func(day *model.Day) {
		day.Events = slices.DeleteFunc(day.Events, func(e model.Event) bool { return e.Kind == model.Break && e.From >= t })
	}
}

// deferBreaks puts off the start of a Break by the least time in which the team can land and deliver those aboard (rule 32).
func (p *planner) deferBreaks(name model.TeamName, trapped bool) {
	breaks := slices.DeleteFunc(slices.Clone(p.day.Events), func(e model.Event) bool {
		return e.Kind != model.Break || e.Team != name || e.Until <= *p.situation.Now
	})
	slices.SortFunc(breaks, func(a, b model.Event) int { return cmp.Compare(a.From, b.From) })
	standing, period := p.situation.Standing[name], p.day.Settings.Period
	loaded := slices.Contains(slices.Collect(maps.Values(p.situation.Aboard)), name)
	for _, row := range breaks {
		// frees reports whether the team can go on if this Break starts at the given time, and there is no later one.
		frees := func(start model.Time, anywhere bool) bool {
			return p.isFreedBy(name, func(day *model.Day) {
				withoutBreaksFrom(row.From)(day)
				day.Events = append(day.Events, model.Event{Kind: model.Break, Team: name, From: start, Until: row.Until})
				day.Teams[0].EndsAnywhere = day.Teams[0].EndsAnywhere || anywhere
			})
		}
		// A Break is not put off just to let an empty team fly home, unless the issued plan has already put it off.
		first, putOff := standing[len(standing)-1].End, p.options.Replan.Published.Facts.Taken(row) != nil
		if mustWait := loaded && row.From < first || trapped && (putOff || !frees(row.From, true)); !mustWait {
			continue
		}
		first = max(first, row.From/model.Time(period)*model.Time(period))
		at := func(periods int) model.Time { return min(row.Until, first.Add(model.Minutes(periods)*period)) }
		most := int(max(0, min(row.Until, p.day.Team(name).Available.Until).Sub(first))/period) + 1
		taken := model.TakenEvent{Event: row, Row: row}
		if taken.From = at(sort.Search(most, func(periods int) bool { return frees(at(periods), false) })); taken.From <= row.From || p.situation.Facts.Taken(row) != nil {
			continue
		}
		p.situation.Facts.Events = append(p.situation.Facts.Events, taken)
		outcome := fmt.Sprintf("so its Break starts at %v. If it needs the full time, make Until later", taken.From)
		if taken.From == row.Until {
			outcome = "so it gets none of this Break. Give the Break later times"
		}
		p.warn(p.subject(row, "From"), "%s is in the air or has passengers to deliver at %v, %s.", name, row.From, outcome)
	}
}

// ground ends a team's day where it went down, if it is back too late to reach its End.
func (p *planner) ground(name model.TeamName) {
	landed := amend.LastFlight(p.situation.Standing[name]).End
	for _, down := range slices.Backward(p.situation.Facts.Events) {
		if down.Kind == model.Down && !down.TimeOff && down.Team == name && down.From >= landed && !p.isFreedBy(name, unedited) {
			p.situation.Grounded[name] = true
			p.warn(p.subject(down.Row, "Until"), "%s cannot reach its End, %s, once it is back at %v, so it ends its day at %s. To bring it home, give it a later Available until or more Flight hours.",
				name, p.day.Team(name).EndsAt(), down.Until, down.HLZ)
		}
	}
}

// roughEffort is the share of the effort for a plan that only shows which stranded groups would be left.
const roughEffort = 0.1

// easeStranded lets a stranded group land late, rather than leave it. If it would still be left,
// the rest of its AMR is given up, in case that is what stands in the way.
func (p *planner) easeStranded(ctx context.Context) error {
	if len(p.situation.Stranded) == 0 {
		return nil
	}
	options := p.options
	defer func() { p.options = options }()
	p.options.Progress, p.options.TimeLimit, p.options.Effort = nil, 0, options.Effort*roughEffort
	for notes := p.notes; ; {
		left, err := p.leftStranded(ctx)
		if p.notes = notes; err != nil {
			return err
		}
		eased := false
		for _, request := range left {
			switch {
			case !p.situation.Overdue[request.ID]:
				p.situation.Overdue[request.ID], eased = true, true
			case slices.ContainsFunc(request.Jobs, func(id graph.JobID) bool { return !p.isStranded(id) }):
				p.situation.FetchOnly[request.ID], eased = true, true
			}
		}
		if !eased {
			// The group is left even with the rest of its AMR given up. Restore the AMR, so that the spill explains all of it.
			for _, request := range left {
				delete(p.situation.FetchOnly, request.ID)
			}
			p.options = options
			return p.compile(ctx)
		}
		if err := p.compile(ctx); err != nil {
			return err
		}
	}
}

func (p *planner) isStranded(id graph.JobID) bool {
	_, stranded := p.situation.Stranded[p.g.Jobs[id].Lift.LiftID]
	return stranded
}

// leftStranded lists the requests with a stranded group that a plan would not fly.
func (p *planner) leftStranded(ctx context.Context) ([]graph.Request, error) {
	left := func(flown []bool) (requests []graph.Request) {
		for id, request := range p.g.Requests {
			if !flown[id] && slices.ContainsFunc(request.Jobs, p.isStranded) {
				requests = append(requests, request)
			}
		}
		return requests
	}
	// No plan is needed to see that a request is left if no team can fly it even alone.
	// Once all of those may land late, only a rough plan can tell more.
	if requests := left(p.fleet.Flyable); slices.ContainsFunc(requests, func(r graph.Request) bool { return !p.situation.Overdue[r.ID] }) {
		return requests, nil
	}
	rough, err := p.optimise(ctx, p.startingPlan())
	if err != nil {
		return nil, err
	}
	return left(rough.plan.Flown(p.g)), nil
}

// subject points at the cell under the heading, in the event's row.
func (p *planner) subject(row model.Event, heading string) model.Subject {
	return model.Subject{Event: slices.IndexFunc(p.day.Events, row.SameRow) + 1, Heading: heading}
}

func (p *planner) warn(about model.Subject, format string, args ...any) {
	p.notes = append(p.notes, warning(about, format, args...))
}
