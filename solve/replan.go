package solve

import (
	"reflect"
	"slices"

	"liftplan/model"
)

// keepPublishedRoutes leaves a team its published steps where the new ones carry the same
// groups at the same times, so that no crew gets a new card for a difference that nobody asked for.
func (p *planner) keepPublishedRoutes(plan *model.Plan) {
	// A plan that fails its check is left for Solve to withhold.
	if p.check(plan) != nil {
		return
	}
	ridesOf := func(r model.Route) []model.Ride {
		rides := (&model.Plan{Routes: []model.Route{r}}).Rides()
		for i := range rides {
			rides[i].Via = nil
		}
		return rides
	}
	for i, planned := range plan.Routes {
		published := model.Route{Team: planned.Team, Steps: p.options.Replan.Published.Steps(planned.Team)}
		if len(published.Steps) == 0 || reflect.DeepEqual(published, planned) || !reflect.DeepEqual(ridesOf(published), ridesOf(planned)) {
			continue
		}
		routes := slices.Clone(plan.Routes)
		routes[i] = published
		if kept := p.assemble(routes); p.check(kept) == nil && plan.Objective-kept.Objective <= p.day.MovePrice() {
			*plan = *kept
		}
	}
}
