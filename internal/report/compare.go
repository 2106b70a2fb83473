package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"liftplan/internal/words"
	"liftplan/model"
)

// ChangeKind says what became of a leg between two plans.
type ChangeKind string

// The kinds of change. A leg is Amended when only its passengers, its cargo or its stops on the way differ.
const (
	Added   ChangeKind = "Added"
	Dropped ChangeKind = "Dropped"
	Moved   ChangeKind = "Moved"
	Amended ChangeKind = "Amended"
)

// Change is a leg, or one lift of it, that two plans fly differently.
type Change struct {
	Kind ChangeKind
	Lift model.LiftID
	// Was and Now are its rides in each plan: none where it is not flown.
	Was, Now []model.Ride
	// Unit and POC say who has to be told.
	Unit, POC string
}

// Comparison is how a plan differs from the one that it replaces.
type Comparison struct {
	// Changes are in order of AMR and leg.
	Changes []Change
	// Teams are those whose routes differ in any way, in order of name.
	Teams []model.TeamName
}

// Count is the number of changes of one kind.
func (c Comparison) Count(kind ChangeKind) (count int) {
	for _, change := range c.Changes {
		if change.Kind == kind {
			count++
		}
	}
	return count
}

// String sums the comparison up: "1 leg added, 2 moved; tell Team 1 and Team 3".
func (c Comparison) String() string {
	var counts []string
	for _, kind := range []ChangeKind{Added, Dropped, Moved, Amended} {
		count, verb := c.Count(kind), strings.ToLower(string(kind))
		switch {
		case count > 0 && counts == nil:
			counts = append(counts, words.Count(count, "leg")+" "+verb)
		case count > 0:
			counts = append(counts, itoa(count)+" "+verb)
		}
	}
	legs := cmp.Or(strings.Join(counts, ", "), "no leg changes")
	if len(c.Teams) == 0 {
		return "nothing changes"
	}
	return legs + "; tell " + words.And(c.Teams)
}

// Compare finds what edition changes in baseline.
func Compare(baseline, edition *model.Edition) Comparison {
	var c Comparison
	was, now := tripsOf(&baseline.Plan), tripsOf(&edition.Plan)
	legs := legsOf(baseline.AMRs, edition.AMRs)
	either := maps.Clone(was)
	maps.Copy(either, now)
	for _, id := range slices.SortedFunc(maps.Keys(either), compareLifts) {
		kind, changed := changeBetween(was[id], now[id])
		if !changed {
			continue
		}
		leg := legs.find(id)
		c.Changes = append(c.Changes, Change{kind, id, was[id], now[id], leg.Unit, leg.POC})
	}
	for _, route := range slices.Concat(baseline.Plan.Routes, edition.Plan.Routes) {
		team := route.Team
		if !slices.Contains(c.Teams, team) && !slices.EqualFunc(baseline.Plan.Steps(team), edition.Plan.Steps(team), sameStep) {
			c.Teams = append(c.Teams, team)
		}
	}
	slices.SortFunc(c.Teams, compareNames)
	return c
}

func changeBetween(was, now trip) (ChangeKind, bool) {
	switch {
	case was == nil:
		return Added, true
	case now == nil:
		return Dropped, true
	case !slices.EqualFunc(was, now, sameSlot):
		return Moved, true
	}
	return Amended, !slices.EqualFunc(was, now, func(a, b model.Ride) bool { return a.Lift == b.Lift && slices.Equal(a.Via, b.Via) })
}

func sameSlot(a, b model.Ride) bool {
	return a.Team == b.Team && a.From == b.From && a.To == b.To && a.TakeOff == b.TakeOff && a.Landing == b.Landing
}

func sameStep(a, b model.Step) bool {
	return a.Kind == b.Kind && a.From == b.From && a.To == b.To && a.Start == b.Start && a.End == b.End &&
		len(a.Legs) == len(b.Legs) && len(without(a.Legs, b.Legs)) == 0
}

// without returns the items that are not among others.
func without[T comparable](items, others []T) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return slices.Contains(others, item) })
}
