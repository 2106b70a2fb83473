package xlsx

import (
	"time"

	"liftplan/model"
)

// SavePlan writes a plan for input.Day into the workbook, as its next version.
// Save gives control over the rest, such as the plan that a replan is compared with.
func (wb *Workbook) SavePlan(input *Input, plan *model.Plan, options SaveOptions) (Saved, error) {
	if input.Day == nil {
		return Saved{}, input.Problems
	}
	if err := model.Check(input.Day, plan); err != nil {
		return Saved{}, err
	}
	edition := model.NewEdition(input.Day, plan)
	edition.Inputs, edition.MadeAt = input.Day.Fingerprint(), time.Now().Truncate(time.Second)
	history := wb.History().Add(edition)
	return wb.Save(Results{Day: input.Day, History: history, Edition: history.Latest(), Problems: input.Problems}, options)
}
