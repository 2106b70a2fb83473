package spill

import (
	"cmp"
	"reflect"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/route"
)

// size weighs a change to a request, in minutes of delay that would be as hard to ask for.
type size int

const (
	passengerSize size = 30
	splitSize     size = 20
	anyTeamSize   size = 45
	// poundsPerSize makes a passenger's weight of cargo count about as a passenger.
	poundsPerSize      = 8
	noBound       size = 1 << 30
)

// change is an AMR's legs as they might be, with the plan that flies them.
type change struct {
	legs []model.Leg
	plan route.Plan
	size size
}

func sizeOf(asked, legs []model.Leg) size {
	var total size
	for i, leg := range legs {
		old := asked[i]
		total += size(leg.Window.Until.Sub(old.Window.Until) + old.Window.From.Sub(leg.Window.From) + leg.MaxRide - old.MaxRide + old.GroundTime - leg.GroundTime)
		total += passengerSize*size(old.Pax-leg.Pax) + size(old.Cargo-leg.Cargo+poundsPerSize-1)/poundsPerSize
		if leg.CanSplit != old.CanSplit {
			total += splitSize
		}
		if len(leg.Teams) != len(old.Teams) {
			total += anyTeamSize
		}
	}
	return total
}

func changedLegs(asked, legs []model.Leg) []model.Leg {
	var changed []model.Leg
	for i, leg := range legs {
		if !reflect.DeepEqual(leg, asked[i]) {
			changed = append(changed, leg)
		}
	}
	return changed
}

// seeker looks for changes under which one AMR fits into one plan.
type seeker struct {
	*explainer
	amr  *model.AMR
	into route.Plan
}

// smallestChanges returns the smallest change found from each of the AMR's starting points, smallest first.
func (e *explainer) smallestChanges(amr *model.AMR, into route.Plan) []change {
	s := seeker{e, amr, into}
	var changes []change
	for _, start := range e.startingPoints(amr) {
		if c := s.smallestFrom(start); c != nil {
			changes = append(changes, *c)
		}
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.size, b.size) })
	return changes
}

func (s seeker) try(legs []model.Leg) *change {
	if s.budget.spent() {
		return nil
	}
	plan := s.actual.fit(s.into, s.actual.try(s.amr, legs))
	if plan == nil {
		return nil
	}
	legs = s.trimmed(legs, plan)
	return &change{legs, plan, sizeOf(s.amr.Legs, legs)}
}

// trimmed takes back the time that the plan was given and did not use.
func (s seeker) trimmed(legs []model.Leg, plan route.Plan) []model.Leg {
	w, legs := s.actual, slices.Clone(legs)
	for i := range legs {
		legs[i].Window, legs[i].MaxRide = s.amr.Legs[i].Window, s.amr.Legs[i].MaxRide
	}
	changed := model.AMR{Legs: legs}
	for _, timing := range plan {
		for _, ride := range timing.Rides {
			if int(ride.Job) < len(w.own) {
				continue
			}
			leg, takeOff, landing := changed.Leg(w.g.Jobs[ride.Job].Lift.Leg), w.g.Time(ride.TakeOff), w.g.Time(ride.Landing)
			leg.Window = model.Window{From: min(leg.Window.From, takeOff), Until: max(leg.Window.Until, landing)}
			if leg.MaxRide > 0 {
				leg.MaxRide = max(leg.MaxRide, landing.Sub(takeOff))
			}
		}
	}
	return legs
}

func (s seeker) smallestFrom(start []model.Leg) *change {
	if c := s.try(start); c != nil {
		return c
	}
	var best *change
	// The point of splitting is to leave nothing behind.
	splits := !slices.EqualFunc(start, s.amr.Legs, func(a, b model.Leg) bool { return a.CanSplit == b.CanSplit })
	for _, l := range s.levers() {
		if l.lastResort && best != nil || l.sheds && splits {
			continue
		}
		bound := noBound
		if best != nil {
			bound = best.size - sizeOf(s.amr.Legs, start) - 1
		}
		if c := s.least(start, l, bound); c != nil && (best == nil || c.size < best.size) {
			best = c
		}
	}
	return best
}

// least finds, by halving, how little the lever need be pulled, and then on how few legs.
func (s seeker) least(start []model.Leg, l lever, bound size) *change {
	pulled := func(notches int, spared []int) []model.Leg {
		legs := slices.Clone(start)
		for i := range legs {
			if !slices.Contains(spared, i) && len(s.waiting(s.amr, &legs[i])) > 0 {
				l.pull(&legs[i], notches)
			}
		}
		return legs
	}
	fails, works := 0, min(l.notches, l.notchesWithin(bound))
	if works <= 0 || len(changedLegs(start, pulled(works, nil))) == 0 {
		return nil
	}
	best := s.try(pulled(works, nil))
	for best != nil && works-fails > 1 {
		// No leg has been pulled further than the whole change is large.
		works = max(fails+1, min(works, l.notchesWithin(best.size)+1))
		middle := (fails + works) / 2
		if middle == fails {
			break
		}
		if c := s.try(pulled(middle, nil)); c != nil {
			works, best = middle, smaller(c, best)
		} else {
			fails = middle
		}
	}
	var spared []int
	for i := 0; best != nil && i < len(start) && len(changedLegs(s.amr.Legs, best.legs)) > 1; i++ {
		if c := s.try(pulled(works, append(spared, i))); c != nil {
			spared, best = append(spared, i), smaller(c, best)
		}
	}
	return best
}

func smaller(a, b *change) *change {
	if a.size <= b.size {
		return a
	}
	return b
}
