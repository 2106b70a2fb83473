package study

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"

	"liftplan/internal/figures"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve"
)

// Fleet is a set of teams. Fleets grow or shrink from the workbook's own a team at a time, and each names that team.
type Fleet struct {
	Teams   int    `json:"teams"`
	Added   *Shift `json:"added,omitempty"`
	Removed *Shift `json:"removed,omitempty"`
	teams   []model.Team
}

// Shift is a team and when it works.
type Shift struct {
	Team model.TeamName `json:"team"`
	// Like names the workbook's team whose aircraft, home and limits an added team has.
	Like        model.TeamName `json:"like,omitempty"`
	From        string         `json:"from"`
	Until       string         `json:"until"`
	FlightHours float64        `json:"flightHours"`
}

func shiftOf(team model.Team, like model.TeamName) *Shift {
	return &Shift{team.Name, like, team.Available.From.Clock(), team.Available.Until.Clock(), figures.Tidy(float64(team.FlightTime) / 60)}
}

// String says how the fleet came about.
func (f Fleet) String() string {
	switch {
	case f.Added != nil:
		return fmt.Sprintf("Going to %d teams adds one that works %s-%s, with %.3g flight hours, otherwise like %s.",
			f.Teams, f.Added.From, f.Added.Until, f.Added.FlightHours, f.Added.Like)
	case f.Removed != nil:
		return fmt.Sprintf("Going down to %s drops %s, which works %s-%s.", words.Count(f.Teams, "team"), f.Removed.Team, f.Removed.From, f.Removed.Until)
	}
	return fmt.Sprintf("The workbook has %s.", words.Count(f.Teams, "team"))
}

const (
	// choiceEffort is enough to rank fleets, which takes many plans and no proofs.
	choiceEffort = 0.01
	// shiftStep is the time between the starts of the shifts that are tried.
	shiftStep model.Minutes = 120
)

func (l *lab) ownFleet() Fleet { return Fleet{Teams: len(l.base.Teams), teams: l.base.Teams} }

// larger lists the fleets that have one more team.
func (l *lab) larger(fleet Fleet) []Fleet {
	name := model.TeamName(fmt.Sprintf("Added %d", fleet.Teams+1))
	for l.base.Team(name) != nil {
		name += "+"
	}
	var fleets []Fleet
	for _, team := range l.shifts() {
		like := team.Name
		team.Name = name
		fleets = append(fleets, Fleet{Teams: fleet.Teams + 1, Added: shiftOf(team, like), teams: append(slices.Clone(fleet.teams), team)})
	}
	return fleets
}

// smaller lists the fleets that have one team fewer.
func smaller(fleet Fleet) []Fleet {
	var fleets []Fleet
	for _, team := range distinct(fleet.teams) {
		rest := slices.DeleteFunc(slices.Clone(fleet.teams), func(t model.Team) bool { return t.Name == team.Name })
		fleets = append(fleets, Fleet{Teams: len(rest), Removed: shiftOf(team, ""), teams: rest})
	}
	return fleets
}

// shifts are the teams that could be added: a copy of any of the workbook's, or one with a new start time.
// That one copies the team that starts nearest to it, since flight hours depend on the time of day.
func (l *lab) shifts() []model.Team {
	models := slices.Clone(l.base.Teams)
	for i := range models {
		models[i].End, models[i].EndsAnywhere, models[i].Priorities = "", false, nil
	}
	models = distinct(models)
	shifts := slices.Clone(models)
	span := l.Demand.Span(l.base.Settings)
	for start := span.From; start < span.Until; start = start.Add(shiftStep) {
		apart := func(t model.Team) model.Minutes { return max(t.Available.From.Sub(start), start.Sub(t.Available.From)) }
		team := slices.MinFunc(models, func(a, b model.Team) int { return cmp.Compare(apart(a), apart(b)) })
		end := start.Add(team.Available.Until.Sub(team.Available.From))
		if apart(team) > shiftStep/2 && end < span.Until.Add(shiftStep) {
			team.Available = model.Window{From: start, Until: end}
			shifts = append(shifts, team)
		}
	}
	return shifts
}

// distinct keeps, in order of name, one of each set of teams that differ only in name.
func distinct(teams []model.Team) []model.Team {
	var kept []model.Team
	for _, team := range slices.SortedFunc(slices.Values(teams), func(a, b model.Team) int { return cmp.Compare(a.Name, b.Name) }) {
		if !slices.ContainsFunc(kept, func(k model.Team) bool {
			k.Name, k.Remarks = team.Name, team.Remarks
			return reflect.DeepEqual(k, team)
		}) {
			kept = append(kept, team)
		}
	}
	return kept
}

// choiceDays is more than the days measured, since good shifts differ by a fraction of a leg, and these plans are cheap.
func (l *lab) choiceDays() int { return min(3*l.Days, 60) }

// choicePlans is about how many plans one choice takes.
func (l *lab) choicePlans() int { return len(l.shifts()) * l.choiceDays() }

// choose picks the fleet that flies the most legs, and then has the best objective. It is false if cut short.
// It uses other days than those measured, so that a lucky choice cannot flatter the answer.
func (l *lab) choose(ctx context.Context, fleets []Fleet) (Fleet, bool, error) {
	if len(fleets) == 1 {
		return fleets[0], true, nil
	}
	scenarios := make([]scenario, len(fleets))
	for i, fleet := range fleets {
		scenarios[i] = l.usual()
		scenarios[i].method, scenarios[i].effort, scenarios[i].teams = solve.Search, choiceEffort, fleet.teams
	}
	outcomes, _, err := l.plan(ctx, scenarios, maxDays, l.choiceDays())
	if err != nil || l.stopped {
		return Fleet{}, false, err
	}
	best, mostLegs, mostObjective := 0, -1, model.Score(0)
	for i := range fleets {
		legs, objective := 0, model.Score(0)
		for _, o := range outcomes[i] {
			legs, objective = legs+o.Legs.Flown, objective+o.objective
		}
		if legs > mostLegs || legs == mostLegs && objective > mostObjective {
			best, mostLegs, mostObjective = i, legs, objective
		}
	}
	return fleets[best], true, nil
}
