package spill

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// change is a remedy that holds all the AMR's legs, with the timings that fly it.
type change struct {
	remedy  model.Remedy
	variant *variant
	timings route.Plan
	size    size
}

// seeker looks for changes under which one AMR fits.
type seeker struct {
	*explainer
	amr *model.AMR
	// alone asks for a change under which it flies on idle teams, and not in the plan.
	alone bool
	// mayStayOut lists the teams that a remedy may let end their day anywhere.
	mayStayOut []model.TeamName
}

// smallestChanges returns the smallest change found from each of the AMR's starting points, smallest first.
func (s seeker) smallestChanges() (changes []*change) {
	starts := s.startingPoints()
	for i, start := range starts {
		s.budget.within(s.budget.left/int64(len(starts)-i), func() {
			c := s.smallestFrom(model.Remedy{Legs: start})
			// With a notice set, a shutdown under way may end early (rule 31), and a much smaller change may then do.
			if !s.alone && s.shutdownsStand() && (c == nil || c.size > teamSize) {
				c = smaller(c, s.smallestFrom(model.Remedy{Legs: start, Notice: new(model.Minutes)}))
			}
			if c != nil {
				changes = append(changes, c)
			}
		})
	}
	slices.SortStableFunc(changes, func(a, b *change) int { return cmp.Compare(a.size, b.size) })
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

func (s seeker) smallestFrom(start model.Remedy) *change {
	best := s.try(start)
	if best != nil {
		return best
	}
	// A load that has been cut or split to fit is not cut again.
	mended := !slices.EqualFunc(start.Legs, s.amr.Legs, func(a, b model.Leg) bool { return a.CanSplit == b.CanSplit && a.Pax == b.Pax && a.Cargo == b.Cargo })
	for _, c := range s.concessions() {
		if c.lastResort && best != nil || c.sheds && mended {
			continue
		}
		bound := size(math.MaxInt32)
		if best != nil {
			bound = best.size - s.sizeOf(&start) - 1
		}
		best = smaller(best, s.least(start, c, bound))
	}
	return best
}

// least finds, by halving, how little of the concession is needed, and then on how few legs. It looks no further than the bound.
func (s seeker) least(start model.Remedy, c concession, bound size) *change {
	stepsWithin := func(bound size) int { return int((bound + c.step - 1) / c.step) }
	conceded := func(steps int, spared []int) model.Remedy {
		remedy := start
		if remedy.Legs = slices.Clone(start.Legs); c.onDay != nil {
			c.onDay(&remedy, steps)
			return remedy
		}
		for i := range remedy.Legs {
			if !slices.Contains(spared, i) && len(s.waiting(s.amr, &s.amr.Legs[i])) > 0 {
				c.onLeg(&remedy.Legs[i], steps)
			}
		}
		return remedy
	}
	fails, works := 0, min(c.steps, stepsWithin(bound))
	if works <= 0 || c.steps == 1 && c.step > bound || reflect.DeepEqual(conceded(works, nil), start) {
		return nil
	}
	best := s.try(conceded(works, nil))
	for best != nil {
		// No leg needs more steps than the whole change is large.
		if works = min(works, stepsWithin(best.size)+1); works-fails <= 1 {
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
	for i := 0; best != nil && !c.sheds && c.onLeg != nil && i < len(start.Legs) && len(changedLegs(start.Legs, best.remedy.Legs)) > 1; i++ {
		if found := s.try(conceded(works, append(spared, i))); found != nil {
			spared, best = append(spared, i), smaller(found, best)
		}
	}
	return best
}

// smaller prefers the first of two equal changes. Either may be nil.
func smaller(a, b *change) *change {
	if b == nil || a != nil && a.size <= b.size {
		return a
	}
	return b
}

func changedLegs(asked, legs []model.Leg) (changed []model.Leg) {
	for i, leg := range legs {
		if !reflect.DeepEqual(leg, asked[i]) {
			changed = append(changed, leg)
		}
	}
	return changed
}

// variantFor is the day with those parts of the remedy taken that lie outside the AMR.
func (e *explainer) variantFor(amr *model.AMR, r *model.Remedy) *variant {
	key := string(r.EndsAnywhere)
	if r.Period != 0 {
		key += fmt.Sprint("\nPeriod ", r.Period)
	}
	if r.MaxDelay != nil {
		key += fmt.Sprint("\nMax delay ", amr.Priority, *r.MaxDelay)
	}
	if r.Notice != nil {
		key += fmt.Sprint("\nNotice ", *r.Notice)
	}
	outside := model.Remedy{Period: r.Period, MaxDelay: r.MaxDelay, Notice: r.Notice, EndsAnywhere: r.EndsAnywhere}
	return e.wholeDay(key, func(day *model.Day) { *day = *day.WithRemedy(model.Spill{AMR: amr.ID, Remedy: &outside}) })
}

// changed is the AMR with the remedy taken.
func changed(amr *model.AMR, r *model.Remedy) *model.AMR {
	taken := *amr
	taken.Legs, taken.SameTeam = r.Legs, amr.SameTeam && !r.ChangesTeams
	return &taken
}

func (s seeker) try(remedy model.Remedy) *change {
	if s.budget.spent() {
		return nil
	}
	v := s.variantFor(s.amr, &remedy)
	if v == nil {
		return nil
	}
	into := s.flownIn(v)
	if s.alone {
		into = v.idle()
	}
	f, request := s.fitterWith(v, changed(s.amr, &remedy))
	var timings route.Plan
	// One trial must not use up what the smaller changes need.
	s.budget.within(s.budget.left/2, func() { timings = f.add(into, request) })
	if timings == nil {
		return nil
	}
	remedy.Legs = s.trimmed(remedy.Legs, f.g, request, timings)
	return &change{remedy, v, timings, s.sizeOf(&remedy)}
}

// trimmed takes back the time, the split and the choice of teams that the timings were given and did not use.
func (s seeker) trimmed(legs []model.Leg, g *graph.Graph, request *graph.Request, timings route.Plan) []model.Leg {
	given, amr := &model.AMR{Legs: legs}, cloneAMR(s.amr)
	for i, leg := range legs {
		used := &amr.Legs[i]
		used.Pax, used.Cargo, used.GroundTime, used.FliesAlone = leg.Pax, leg.Cargo, leg.GroundTime, leg.FliesAlone
	}
	for team, timing := range timings {
		for _, ride := range timing.Rides {
			if !slices.Contains(request.Jobs, ride.Job) {
				continue
			}
			lift, takeOff, landing := g.Jobs[ride.Job].Lift, g.Time(ride.TakeOff), g.Time(ride.Landing)
			leg, most := amr.Leg(lift.Leg), given.Leg(lift.Leg)
			stretch(leg, takeOff, landing)
			// A stranded group may land late and ride long with no leave.
			leg.Window.Until, leg.MaxRide = min(leg.Window.Until, most.Window.Until), min(leg.MaxRide, most.MaxRide)
			if leg.CanSplit = leg.CanSplit || lift.Lift > 0; !slices.Contains(leg.Teams, g.Teams[team].Name) || lift.Lift > 0 {
				leg.Teams = most.Teams
			}
		}
	}
	return amr.Legs
}

// stretch makes the leg's times hold the ride.
func stretch(leg *model.Leg, takeOff, landing model.Time) {
	leg.Window = model.Window{From: min(leg.Window.From, takeOff), Until: max(leg.Window.Until, landing)}
	if leg.MaxRide > 0 {
		leg.MaxRide = max(leg.MaxRide, landing.Sub(takeOff))
	}
	if leg.LatestDeparture != nil {
		leg.LatestDeparture = new(max(*leg.LatestDeparture, takeOff))
	}
	if leg.EarliestArrival != nil {
		leg.EarliestArrival = new(min(*leg.EarliestArrival, landing))
	}
}
