package solve

import (
	"context"
	"errors"

	"liftplan/model"
)

// Solve finds the best plan for the day.
func Solve(context.Context, *model.Day, Options) (*model.Plan, error) {
	return nil, errors.ErrUnsupported
}

// Check gives the errors that only routing can find.
func Check(*model.Day) model.Problems { return nil }

// Warm starts compiling HiGHS in the background.
func Warm() {}
