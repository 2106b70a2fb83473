package spill

import (
	"reflect"
	"slices"

	"liftplan/model"
)

// burden is how hard a change is to ask for, as the minutes of delay that would be as hard.
type burden int

const (
	splitBurden     burden = 20
	passengerBurden burden = 30
	// teamBurden is for flying with other teams than those asked for, and for waking a team that is shut down.
	teamBurden burden = 45
	// rulingBurden is for going back on Flies alone, or leaving a team away from its End. Both have reasons that the day does not show.
	rulingBurden burden = 180
	// poundsPerBurden makes a passenger's weight of cargo count about as a passenger.
	poundsPerBurden = 8
)

// concession is one thing that a unit or the planner can give way on.
type concession struct {
	// steps is how far it can go, and step the least burden of each.
	steps int
	step  burden
	// onLeg changes one leg. If that is nil, the concession eases the limit.
	onLeg func(leg *model.Leg, steps int)
	limit *limit
	// sheds marks a concession that leaves passengers or cargo behind. It holds for all legs, since the same group flies them.
	sheds bool
	// lastResort is tried only when no other has worked.
	lastResort bool
}

// legChange is a leg as it was asked for, as a remedy has it, and as it is then flown.
type legChange struct {
	asked, leg *model.Leg
	rides      []model.Ride
}

// difference is what one kind of limit makes of a legChange.
type difference struct {
	burden burden
	// with is a smaller figure, to follow "with". may lists what the leg is allowed, each to follow "it may".
	with string
	may  []string
}

// permission is the difference of something that a leg either is or is not allowed.
func permission(given bool, weight burden, may string) difference {
	if !given {
		return difference{}
	}
	return difference{burden: weight, may: []string{may}}
}

// proposal is a remedy that is still being worked out.
type proposal struct {
	// legs has all the AMR's legs, changed or not.
	legs      []model.Leg
	eased     []eased
	displaces []model.AMRID
}

func asAsked(amr *model.AMR) proposal { return proposal{legs: amr.Legs} }

// amr is the AMR once the proposal is taken.
func (p proposal) amr(asked *model.AMR) *model.AMR {
	taken := *asked
	taken.Legs = p.legs
	return easeAMR(&taken, p.eased)
}

// day is the day once the proposal for the AMR is taken.
func (p proposal) day(asked *model.Day, amr *model.AMR) *model.Day {
	day := asked.WithRemedy(model.Spill{AMR: amr.ID, Remedy: &model.Remedy{Displaces: p.displaces}})
	*day.AMR(amr.ID) = *p.amr(amr)
	easeDay(day, p.eased)
	return day
}

// remedy is the proposal as the plan gives it, as yet without its text.
func (p proposal) remedy(amr *model.AMR) *model.Remedy {
	remedy := &model.Remedy{Legs: changedLegs(amr.Legs, p.legs), Displaces: p.displaces}
	for _, l := range p.eased {
		if l.offer.record != nil {
			l.offer.record(remedy, l.by)
		}
	}
	return remedy
}

func changedLegs(asked, legs []model.Leg) (changed []model.Leg) {
	for i, leg := range legs {
		if !reflect.DeepEqual(leg, asked[i]) {
			changed = append(changed, leg)
		}
	}
	return changed
}

// changes pairs each of the proposal's legs with the one asked for, and with its own among the rides.
func (p proposal) changes(amr *model.AMR, rides []model.Ride) (changes []legChange) {
	for i := range p.legs {
		own := slices.DeleteFunc(slices.Clone(rides), func(r model.Ride) bool { return r.AMR != amr.ID || r.Leg != p.legs[i].Number })
		changes = append(changes, legChange{&amr.Legs[i], &p.legs[i], own})
	}
	return changes
}

func (c legChange) differences(kinds []kind) (differences []difference) {
	for _, k := range kinds {
		if k.differ != nil {
			differences = append(differences, k.differ(c))
		}
	}
	return differences
}
