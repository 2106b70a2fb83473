package solve

import (
	"context"

	"liftplan/model"
)

// planByThesis plans with MTRA, MMRA or SNDP.
func (p *planner) planByThesis(context.Context) (*model.Plan, error) {
	return nil, &MethodError{p.options.Method, "it is not in this build"}
}
