package compare

import (
	"context"
	"maps"
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
)

// The prices under which the best plan has the shortest rides. An AMR is worth more than any rides
// cost, and a minute of a ride costs a hundred times as much as one of the dearest aircraft.
const (
	keepFlying   = 100_000 * model.Point
	rideCost     = 60.0
	aircraftCost = rideCost / 100
)

// shortestRides flies the same AMRs as the best plan, with the least time aboard.
func (c *comparison) shortestRides(ctx context.Context) (*Alternative, error) {
	flown := model.FlownWhole(c.Day, c.best)
	if len(flown) == 0 {
		return nil, nil
	}
	plan, err := c.Fair(ctx, variant.Task{Day: pricedForRides(c.Day, flown), Replan: c.Replan, Start: c.best, Share: 1})
	if unlessUnplannable(err) != nil {
		return nil, err
	}
	isShorter := func(plan, than *model.Plan) bool {
		return plan != nil && maps.Equal(model.FlownWhole(c.Day, plan), flown) && timeAboard(plan) < timeAboard(than)
	}
	switch earlier := c.earlier(ShortestRides); {
	case earlier != nil && isShorter(earlier.Plan, c.best) && !isShorter(plan, earlier.Plan):
		return earlier, nil
	case !isShorter(plan, c.best):
		c.note("No plan was found that flies the same AMRs as %s with shorter rides.", MostValue)
		return nil, nil
	}
	return &Alternative{ShortestRides, "Flies the same AMRs as " + MostValue + ", with the least time aboard.", c.explained(plan, "no room was found for it beside the others")}, nil
}

func pricedForRides(day *model.Day, flown map[model.AMRID]bool) *model.Day {
	varied := variant.Reprice(freeToMove(day), func(amr *model.AMR, priority *model.Priority) {
		priority.Value = keepFlying
		if !flown[amr.ID] {
			amr.Decision = model.DoNotFly
		}
	})
	for i := range varied.Priorities {
		varied.Priorities[i].Tier = 0
	}
	varied.Settings.PassengerCost = model.PerHour(rideCost)
	dearest := aircraftCost
	for _, team := range day.Teams {
		dearest = max(dearest, team.FlightCost.Hourly(), team.GroundCost.Hourly(), team.LaunchCost.Float())
	}
	scale := aircraftCost / dearest
	for i := range varied.Teams {
		team := &varied.Teams[i]
		team.FlightCost, team.GroundCost = model.PerHour(scale*team.FlightCost.Hourly()), model.PerHour(scale*team.GroundCost.Hourly())
		team.LaunchCost = model.Points(scale * team.LaunchCost.Float())
	}
	return varied
}

// timeAboard adds up the groups' rides.
func timeAboard(plan *model.Plan) (total model.Minutes) {
	for _, ride := range plan.Rides() {
		total += ride.Landing.Sub(ride.TakeOff)
	}
	return total
}

// mostAMRs satisfies the most requests, whatever their values. Tiers and Must fly still hold.
// It is offered only where it flies more AMRs than the best plan, and so it needs no note where it does not.
func (c *comparison) mostAMRs(ctx context.Context) (*Alternative, error) {
	if !slices.ContainsFunc(c.best.Spill, variant.LacksRoom) {
		return nil, nil
	}
	plan, err := c.Fair(ctx, variant.Task{Day: pricedAlike(c.Day), Replan: c.Replan, Start: c.best, Share: 1.0 / 2})
	if err != nil {
		return nil, unlessUnplannable(err)
	}
	count := func(plan *model.Plan) int { return len(model.FlownWhole(c.Day, plan)) }
	switch earlier := c.earlier(MostAMRs); {
	case earlier != nil && count(earlier.Plan) >= count(plan) && count(earlier.Plan) > count(c.best):
		return earlier, nil
	case count(plan) <= count(c.best):
		return nil, nil
	}
	return &Alternative{MostAMRs, "Flies the most AMRs, even where a higher priority must give way.", c.explained(plan, "it gives way so that more AMRs can fly")}, nil
}

// pricedAlike adds so much to every value that one more AMR outweighs the rest. The values still settle ties.
func pricedAlike(day *model.Day) *model.Day {
	// mostAdded keeps the values within what a day may have.
	const mostAdded = 1e7 * model.Point
	var total model.Score
	for i := range day.AMRs {
		total += day.Value(&day.AMRs[i])
	}
	scale := min(1, mostAdded.Float()/total.Float())
	return variant.Reprice(freeToMove(day), func(_ *model.AMR, priority *model.Priority) {
		if priority.Value > 0 {
			priority.Value = model.Points(scale * (total + priority.Value).Float())
		}
	})
}
