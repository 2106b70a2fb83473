package spill

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// change is a proposal with the timings that fly it.
type change struct {
	proposal
	variant *variant
	timings route.Plan
	burden  burden
}

// seeker looks for changes under which one AMR fits.
type seeker struct {
	scope
	// alone asks for a change to the AMR under which it flies on idle teams, and not in the plan.
	alone       bool
	allKinds    []kind
	concessions []concession
	openers     []*limit
}

func (s scope) seeker(alone bool) seeker {
	found := seeker{scope: s, alone: alone, allKinds: s.kinds()}
	for _, k := range found.allKinds {
		found.concessions = append(found.concessions, k.concessions...)
		for _, l := range k.limits {
			switch {
			case l.offer == nil || alone && l.easeDay != nil:
			case l.offer.opener:
				found.openers = append(found.openers, l)
			case l.measured:
				found.concessions = append(found.concessions, concession{steps: int(l.offer.most / s.period), step: burden(s.period), limit: l, lastResort: l.offer.lastResort})
			default:
				found.concessions = append(found.concessions, concession{steps: 1, step: l.offer.burden(unlimited), limit: l, lastResort: l.offer.lastResort})
			}
		}
	}
	return found
}

// smallestChanges returns the smallest change found from each of the AMR's starting points, smallest first.
func (s seeker) smallestChanges() (changes []*change) {
	starts := s.startingPoints()
	for i, start := range starts {
		s.budget.within(s.budget.left/int64(len(starts)-i), func() {
			c := s.smallestFrom(proposal{legs: start})
			for _, l := range s.openers {
				if c == nil || c.burden > l.offer.burden(unlimited) {
					c = smaller(c, s.smallestFrom(proposal{legs: start, eased: waive(l)}))
				}
			}
			if c != nil {
				changes = append(changes, c)
			}
		})
	}
	slices.SortStableFunc(changes, func(a, b *change) int { return cmp.Compare(a.burden, b.burden) })
	return changes
}

// startingPoints returns the AMR's legs with what no plan could get round put right: a team that may fly them,
// and a load that fits it. A load that is too large gives two: split, and made smaller if that leaves most of it.
func (s seeker) startingPoints() (starts [][]model.Leg) {
	_, mended := s.loadTrouble(s.amr)
	if mended == nil {
		return nil
	}
	smaller, split := mended.Legs, slices.Clone(mended.Legs)
	sheds, acceptable := false, true
	for i, old := range s.amr.Legs {
		if leg := smaller[i]; leg.Pax < old.Pax || leg.Cargo < old.Cargo {
			split[i].Pax, split[i].Cargo, split[i].CanSplit = old.Pax, old.Cargo, true
			sheds, acceptable = true, acceptable && old.Pax-leg.Pax <= old.Pax/leftBehind && old.Cargo-leg.Cargo <= old.Cargo/leftBehind
		}
	}
	if sheds && acceptable {
		return [][]model.Leg{smaller, split}
	}
	return [][]model.Leg{split}
}

func (s seeker) smallestFrom(start proposal) *change {
	best := s.try(start)
	if best != nil {
		return best
	}
	// A load that has been cut or split to fit is not cut again.
	mended := !slices.EqualFunc(start.legs, s.amr.Legs, func(a, b model.Leg) bool { return a.CanSplit == b.CanSplit && a.Pax == b.Pax && a.Cargo == b.Cargo })
	for _, c := range s.concessions {
		if c.lastResort && best != nil || c.sheds && mended {
			continue
		}
		bound := burden(math.MaxInt32)
		if best != nil {
			bound = best.burden - s.burdenOf(start) - 1
		}
		best = smaller(best, s.least(start, c, bound))
	}
	return best
}

// least finds, by halving, how little of the concession is needed, and then on how few legs. It looks no further than the bound.
func (s seeker) least(start proposal, c concession, bound burden) *change {
	stepsWithin := func(bound burden) int { return int((bound + c.step - 1) / c.step) }
	conceded := func(steps int, spared []int) proposal {
		p := start
		if c.onLeg == nil {
			p.eased = append([]eased{{c.limit, model.Minutes(steps) * s.period}}, start.eased...)
			return p
		}
		p.legs = slices.Clone(start.legs)
		for i := range p.legs {
			if !slices.Contains(spared, i) && len(s.waiting(s.amr, &s.amr.Legs[i])) > 0 {
				c.onLeg(&p.legs[i], steps)
			}
		}
		return p
	}
	fails, works := 0, min(c.steps, stepsWithin(bound))
	if works <= 0 || c.steps == 1 && c.step > bound || reflect.DeepEqual(conceded(works, nil), start) {
		return nil
	}
	best := s.try(conceded(works, nil))
	for best != nil {
		// No leg needs more steps than make up the burden of the whole change.
		if works = min(works, stepsWithin(best.burden)+1); works-fails <= 1 {
			break
		}
		middle := (fails + works) / 2
		if found := s.try(conceded(middle, nil)); found != nil {
			works, best = middle, smaller(found, best)
		} else {
			fails = middle
		}
	}
	var spared []int
	for i := 0; best != nil && !c.sheds && c.onLeg != nil && i < len(start.legs) && len(changedLegs(start.legs, best.legs)) > 1; i++ {
		if found := s.try(conceded(works, append(spared, i))); found != nil {
			spared, best = append(spared, i), smaller(found, best)
		}
	}
	return best
}

// smaller prefers the first of two equal changes. Either may be nil.
func smaller(a, b *change) *change {
	if b == nil || a != nil && a.burden <= b.burden {
		return a
	}
	return b
}

func (s seeker) try(p proposal) *change {
	if s.budget.spent() {
		return nil
	}
	v := s.easedDay(p.eased)
	if v == nil {
		return nil
	}
	into := s.flownIn(v)
	if s.alone {
		into = v.idle()
	}
	f, request := s.fitterWith(v, p.amr(s.amr))
	var timings route.Plan
	// One attempt must not use up what the smaller changes need.
	s.budget.within(s.budget.left/2, func() { timings = f.add(into, request) })
	if timings == nil {
		return nil
	}
	p = s.trimmed(p, ridesOf(f.g, request, timings))
	return &change{p, v, timings, s.burdenOf(p)}
}

// trimmed takes back what the legs were given and their rides do not use.
func (s seeker) trimmed(p proposal, rides []model.Ride) proposal {
	p.legs = slices.Clone(p.legs)
	for _, change := range p.changes(s.amr, rides) {
		for _, k := range s.allKinds {
			if k.takeBack != nil {
				k.takeBack(change)
			}
		}
	}
	return p
}

func ridesOf(g *graph.Graph, request *graph.Request, timings route.Plan) (rides []model.Ride) {
	for team, timing := range timings {
		for _, ride := range timing.Rides {
			if slices.Contains(request.Jobs, ride.Job) {
				rides = append(rides, model.Ride{Lift: g.Jobs[ride.Job].Lift, Team: g.Teams[team].Name, TakeOff: g.Time(ride.TakeOff), Landing: g.Time(ride.Landing)})
			}
		}
	}
	return rides
}

func (s seeker) burdenOf(p proposal) (total burden) {
	for _, change := range p.changes(s.amr, nil) {
		for _, d := range change.differences(s.allKinds) {
			total += d.burden
		}
	}
	for _, l := range p.eased {
		total += l.offer.burden(l.by)
	}
	return total
}
