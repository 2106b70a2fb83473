package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/internal/words"
	"liftplan/model"
)

// spared is a plan that does without a team.
type spared struct {
	team model.TeamName
	plan *model.Plan
}

// reserve holds back the team that costs least to spare. Quick plans rank the teams, and the best is planned with more care.
func (c *comparison) reserve(ctx context.Context) (*Alternative, error) {
	teams := c.teamsOnCall()
	if idle := slices.DeleteFunc(slices.Clone(teams), func(team model.TeamName) bool { return c.ridesLeft(c.best, team) > 0 }); len(idle) > 0 {
		c.note("%s already leaves %s in reserve%s.", MostValue, words.And(idle), c.fromNow())
		return nil, nil
	}
	teams = c.distinct(teams)
	var best *spared
	var err error
	for i, team := range teams {
		// The quick plans leave most of the time to the last one, and to the other alternatives.
		if best, err = c.trySparing(ctx, c.Quick, best, spared{team, c.best}, 1/float64(4*len(teams)-i)); err != nil {
			break
		}
	}
	if best != nil && err == nil && !variant.IsSmall(c.Day) {
		best, err = c.trySparing(ctx, c.Fair, best, *best, 1.0/3)
	}
	switch {
	case best == nil && err != nil, err != nil && !errors.Is(err, variant.ErrStopped):
		return nil, err
	case best == nil && len(teams) > 0:
		c.note("No team can be held in reserve: no plan was found that flies all that must fly without it.")
	case best == nil:
		c.note("No team can be held in reserve: each must fly to its End, is down, or is off duty.")
	case len(best.plan.Rides()) == 0:
		c.note("With a team in reserve, nothing would be flown.")
	default:
		return c.reserveAlternative(best), err
	}
	return nil, nil
}

func (c *comparison) reserveAlternative(best *spared) *Alternative {
	if earlier := c.earlier(Reserve); earlier != nil && c.comparePlans(earlier.Plan, best.plan) >= 0 {
		return earlier
	}
	return &Alternative{
		Name: Reserve, Aim: fmt.Sprintf("Holds back %s%s, the team that costs least to spare.", best.team, c.fromNow()),
		Plan: c.explained(best.plan, fmt.Sprintf("no room was found for it with %s held in reserve", best.team)),
	}
}

// trySparing plans the day without a team, from the plan given, and returns the better of that and the best so far.
func (c *comparison) trySparing(ctx context.Context, plan func(context.Context, variant.Task) (*model.Plan, error), best *spared, from spared, share float64) (*spared, error) {
	found, err := plan(ctx, variant.Task{Day: without(c.Day, from.team), Replan: c.Replan, Start: from.plan, Share: share})
	if err != nil {
		return best, unlessUnplannable(err)
	}
	if c.ridesLeft(found, from.team) == 0 && (best == nil || c.comparePlans(found, best.plan) > 0) {
		return &spared{from.team, found}, nil
	}
	return best, nil
}

// comparePlans goes by the value flown, and then by the costs.
func (c *comparison) comparePlans(a, b *model.Plan) int {
	return cmp.Or(c.compareValue(a, b), cmp.Compare(model.Objective(c.Day, a), model.Objective(c.Day, b)))
}

// without dedicates the team to a priority that no AMR has. The team stays in the day, since
// it may have flown already, and legs and events may name it.
func without(day *model.Day, team model.TeamName) *model.Day {
	day = day.Clone()
	day.Team(team).Priorities = []model.Rank{variant.AddPriority(day, day.Priorities[0])}
	return day
}

// teamsOnCall lists the teams that would be of use as a reserve, in order of name.
func (c *comparison) teamsOnCall() []model.TeamName {
	var names []model.TeamName
	for _, team := range c.Day.Teams {
		repositions := !team.EndsAnywhere && team.EndsAt() != team.Home
		isDown := slices.ContainsFunc(c.Day.Events, func(e model.Event) bool {
			return e.Kind == model.Down && e.Team == team.Name && e.Until >= team.Available.Until
		})
		if !repositions && !isDown && team.Available.Until > c.now() {
			names = append(names, team.Name)
		}
	}
	slices.Sort(names)
	return names
}

// distinct keeps one of each set of teams that could swap their days: the one with the least to do.
func (c *comparison) distinct(names []model.TeamName) []model.TeamName {
	slices.SortStableFunc(names, func(a, b model.TeamName) int { return c.ridesLeft(c.best, a) - c.ridesLeft(c.best, b) })
	var kept []model.TeamName
	for _, name := range names {
		if !slices.ContainsFunc(kept, func(other model.TeamName) bool { return c.areAlike(name, other) }) {
			kept = append(kept, name)
		}
	}
	return kept
}

func (c *comparison) areAlike(a, b model.TeamName) bool {
	first, second := *c.Day.Team(a), *c.Day.Team(b)
	second.Name, second.Remarks = first.Name, first.Remarks
	inEvent := slices.ContainsFunc(c.Day.Events, func(e model.Event) bool { return e.Team == a || e.Team == b })
	askedFor := slices.ContainsFunc(c.Day.AMRs, func(amr model.AMR) bool {
		return slices.ContainsFunc(amr.Legs, func(l model.Leg) bool { return slices.Contains(l.Teams, a) != slices.Contains(l.Teams, b) })
	})
	return c.Replan == nil && !inEvent && !askedFor && reflect.DeepEqual(first, second)
}

// ridesLeft counts the groups that the team has still to take on.
func (c *comparison) ridesLeft(plan *model.Plan, team model.TeamName) (count int) {
	for _, ride := range plan.Rides() {
		if ride.Team == team && ride.TakeOff >= c.now() {
			count++
		}
	}
	return count
}

// now is OpenStart before the day is under way.
func (c *comparison) now() model.Time {
	if c.Replan == nil || c.Replan.Now == nil {
		return model.OpenStart
	}
	return *c.Replan.Now
}

func (c *comparison) fromNow() string {
	if c.now() == model.OpenStart {
		return ""
	}
	return " from " + c.now().String() + " on"
}
