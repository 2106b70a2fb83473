package solve

import (
	"context"

	"liftplan/model"
)

// explain gives each spill its reason.
func (p *planner) explain(_ context.Context, plan *model.Plan) {
	for i := range plan.Spill {
		plan.Spill[i].Cause, plan.Spill[i].Reason = model.CauseCrowded, "no room beside the others"
	}
}
