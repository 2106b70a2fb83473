// Package carry works out what a day's plan leaves for the next day.
package carry

import (
	"slices"

	"liftplan/model"
)

// Waiting strips the AMRs of what the plan delivers, and leaves out those marked Do not fly. It goes by the
// flights and not by the plan's spill list, so that an AMR typed in after the plan was made is waiting too.
// A group that was set down short of its destination waits there.
func Waiting(amrs []model.AMR, plan *model.Plan) []model.AMR {
	// lastRides has, for each leg, the last ride of each of its lifts.
	lastRides := map[model.LiftID][]model.Ride{}
	for _, ride := range plan.Rides() {
		leg := model.LiftID{AMR: ride.AMR, Leg: ride.Leg}
		lastRides[leg] = append(slices.DeleteFunc(lastRides[leg], func(r model.Ride) bool { return r.LiftID == ride.LiftID }), ride)
	}
	var left []model.AMR
	for _, amr := range amrs {
		var legs []model.Leg
		for _, leg := range amr.Legs {
			if rest, waiting := remainder(leg, lastRides[model.LiftID{AMR: amr.ID, Leg: leg.Number}]); waiting {
				legs = append(legs, rest)
			}
		}
		if len(legs) > 0 && amr.Decision != model.DoNotFly {
			amr.Legs = legs
			left = append(left, amr)
		}
	}
	return left
}

// remainder is what is left of a leg after the given rides. Only a split leg can be delivered in part.
func remainder(leg model.Leg, rides []model.Ride) (model.Leg, bool) {
	for _, ride := range rides {
		switch isWhole := ride.LiftID.Lift == 0; {
		case isWhole:
			leg.From = ride.To
			return leg, ride.To != leg.To
		case ride.To == leg.To:
			leg.Pax, leg.Cargo = max(0, leg.Pax-ride.Pax), max(0, leg.Cargo-ride.Cargo)
		}
	}
	return leg, len(rides) == 0 || leg.Pax > 0 || leg.Cargo > 0
}
