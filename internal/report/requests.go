package report

import (
	"cmp"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// request is a leg with what its AMR says of it.
type request struct {
	model.Leg
	priority model.Rank
	// onlyLeg is true when the AMR's name is enough to name the leg.
	onlyLeg bool
	// ring is true for a leg of a ring route.
	ring bool
	// allRemarks has the leg's own remarks, and then those of its AMR's other legs.
	allRemarks string
}

type requests map[model.LiftID]request

// legsOf indexes legs; a later list overrules an earlier one. A leg that names no unit or POC takes its AMR's first.
func legsOf(lists ...[]model.AMR) requests {
	index := requests{}
	for _, amr := range slices.Concat(lists...) {
		var unit, poc string
		for _, leg := range amr.Legs {
			unit, poc = cmp.Or(unit, leg.Unit), cmp.Or(poc, leg.POC)
		}
		for _, leg := range amr.Legs {
			if leg.Unit == "" || leg.Unit == unit {
				leg.Unit, leg.POC = unit, cmp.Or(leg.POC, poc)
			}
			index[model.LiftID{AMR: amr.ID, Leg: leg.Number}] = request{
				Leg: leg, priority: amr.Priority, onlyLeg: len(amr.Legs) == 1 && leg.Number == 1,
				ring: amr.IsRingRoute(), allRemarks: remarksFor(&amr, leg),
			}
		}
	}
	return index
}

// remarksFor gathers an AMR's remarks for one leg's crew, since planners often type them on one row only.
// Where the legs' remarks differ, those of the other legs say whose they are.
func remarksFor(amr *model.AMR, own model.Leg) string {
	said := appendNew(nil, layout.OneLine(own.Remarks))
	parts := []string{withStop(layout.OneLine(own.Remarks))}
	for _, leg := range amr.Legs {
		if remark := layout.OneLine(leg.Remarks); remark != "" && !slices.Contains(said, remark) {
			said, parts = append(said, remark), append(parts, "Leg "+itoa(leg.Number)+": "+withStop(remark))
		}
	}
	if len(said) == 1 {
		return withStop(said[0])
	}
	return words.Join(parts, " ")
}

// find returns a blank request for a leg that has been edited away.
func (r requests) find(id model.LiftID) request { return r[legOf(id)] }

func legOf(id model.LiftID) model.LiftID { return model.LiftID{AMR: id.AMR, Leg: id.Leg} }

func compareLifts(a, b model.LiftID) int {
	return cmp.Or(compareNames(a.AMR, b.AMR), a.Leg-b.Leg, a.Lift-b.Lift)
}

// takeOffRule is what the request says of its take-off beyond the window: "fixed take-off 0900".
func (r request) takeOffRule() string {
	switch {
	case r.LatestDeparture == nil:
		return ""
	case *r.LatestDeparture == r.Window.From:
		return "fixed take-off " + r.LatestDeparture.String()
	}
	return "take off by " + r.LatestDeparture.String()
}

// landingRule is the same for its landing.
func (r request) landingRule() string {
	switch {
	case r.EarliestArrival == nil:
		return ""
	case *r.EarliestArrival == r.Window.Until:
		return "fixed landing " + r.EarliestArrival.String()
	}
	return "do not land before " + r.EarliestArrival.String()
}

// lateBy is how long after its latest arrival a ride lands. It is 0 for one that is in time, or ends on the way.
func (r request) lateBy(ride model.Ride) model.Minutes {
	if r.To != ride.To {
		return 0
	}
	return max(0, ride.Landing.Sub(r.Window.Until))
}

// requestText is "Alpha to Bravo, 0800–0930, 5 pax". A leg that was set aside may be unfinished.
func requestText(leg model.Leg) string {
	var window string
	switch from, until := leg.Window.From, leg.Window.Until; {
	case from == until:
	case from == model.OpenStart && until == model.OpenEnd:
		window = "any time"
	case from == model.OpenStart:
		window = "by " + until.String()
	case until == model.OpenEnd:
		window = "from " + from.String()
	default:
		window = spanText(from, until)
	}
	return words.Join([]string{wayText(leg.From, leg.To), window, loadText(model.Lift{Pax: leg.Pax, Cargo: leg.Cargo})}, ", ")
}

// wayText is "Alpha to Bravo".
func wayText(from, to model.HLZName) string { return words.Join([]model.HLZName{from, to}, " to ") }

// spanText is "0800–0820".
func spanText(from, until model.Time) string { return from.String() + "–" + until.String() }

// freeSeats is how many more passengers a flight could take, by its seats and its payload.
func (v *view) freeSeats(team *model.Team, aboard []model.Lift) int {
	if team == nil || slices.ContainsFunc(aboard, func(l model.Lift) bool { return v.legs.find(l.LiftID).FliesAlone }) {
		return 0
	}
	free := team.Seats - paxOf(aboard)
	if each := v.day.Settings.PassengerWeight; team.Payload > 0 && each > 0 {
		free = min(free, int((team.Payload-v.weightOf(aboard))/each))
	}
	return max(free, 0)
}

func (v *view) weightOf(aboard []model.Lift) (weight model.Pounds) {
	for _, lift := range aboard {
		weight += v.day.Weight(lift)
	}
	return weight
}

// freeSeatsOn is the seats that stay free for the whole of a ride.
func (v *view) freeSeatsOn(ride model.Ride) int {
	var free []int
	for _, step := range v.plan.Steps(ride.Team) {
		if step.Kind == model.Flight && step.Start >= ride.TakeOff && step.End <= ride.Landing {
			free = append(free, v.freeSeats(v.day.Team(ride.Team), step.Legs))
		}
	}
	return slices.Min(free)
}

func freeSeatsText(free int) string { return words.Count(free, "seat") + " free" }
