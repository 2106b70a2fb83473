package app

import (
	"fmt"
	"slices"
	"strconv"

	"liftplan/internal/schema"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve"
)

// basis is what a run starts from.
type basis struct {
	// published is the plan to stay close to, or nil to plan from scratch.
	published *model.Edition
	// baseline is the plan that changes are counted from. A fresh plan still has one when the crews hold another.
	baseline *model.Edition
	// now, when set, is the time up to which the published plan stands.
	now *model.Time
}

// chooseBasis decides between a plan from scratch and a replan.
func chooseBasis(src *source, request Request) (basis, model.Problems) {
	day, history := src.Day, src.history
	issued, problems := findIssued(day, history)
	now := day.Settings.Now
	if request.now != nil {
		now = request.now
	}
	if request.Fresh {
		for i := range problems {
			problems[i].Severity = model.Warning
		}
		if now != nil {
			problems = append(problems, unusedNow(*now, "--fresh plans the whole day again"))
		}
		return basis{baseline: issued}, problems
	}
	if problems.HasErrors() {
		return basis{}, problems
	}

	published, latest := issued, history.Latest()
	if published == nil && request.Replan {
		if latest != nil && latest.MissionDate == day.Settings.MissionDate {
			published = latest
		} else {
			problems = append(problems, notice("the workbook holds no earlier plan for this mission date, so the day was planned from scratch."))
		}
	}
	switch {
	case published == nil && now != nil && request.Replan:
		return basis{}, append(problems, unusedNow(*now, "there is no earlier plan to keep"))
	case published == nil && now != nil:
		return basis{}, append(problems, unusedNow(*now, "no plan has been issued. Type the version that the crews hold into Issued version, or clear Now"))
	case published == nil:
		return basis{}, problems
	case now == nil:
		var assumed model.Problems
		now, assumed = assumeNow(day, published, latest)
		problems = append(problems, assumed...)
	case !slices.ContainsFunc(day.Teams, func(t model.Team) bool { return t.Available.Until > *now }):
		problems = append(problems, aboutSetting(model.Warning, schema.Now.Heading, fmt.Sprintf(
			"Now is %v, after every team's duty has ended, so nothing more can be flown. A time before Day starts (%v) is on the next date.",
			*now, day.Settings.DayStarts)))
	}
	if now != nil {
		problems = slices.Concat(problems, published.Renumbered(day, *now), published.Postponed(src.OtherDays, *now))
	}
	return basis{published: published, baseline: published, now: now}, problems
}

// assumeNow finds how far the day must have got when Now is blank: to its latest new event, or to the published plan's own Now.
func assumeNow(day *model.Day, published, latest *model.Edition) (*model.Time, model.Problems) {
	switch implied, kept := solve.ImpliedNow(day, &published.Plan), published.Plan.Now; {
	case implied != nil && (kept == nil || *implied > *kept):
		return implied, model.Problems{aboutSetting(model.Warning, schema.Now.Heading, fmt.Sprintf(
			"Now is blank, so it was taken to be %v, the time of the latest event. If it is not, type the time into Now, or a crew may be given a take-off that has passed.", *implied))}
	case kept != nil:
		return kept, model.Problems{notice(fmt.Sprintf("version %d was replanned at %v, so what began before %[2]v still stands. Give Now to move that time.", published.Version, *kept))}
	case latest.Plan.Now != nil && latest.MissionDate == published.MissionDate:
		return nil, model.Problems{aboutSetting(model.Warning, schema.Now.Heading, fmt.Sprintf(
			"version %d was replanned at %v, but Now is blank, so this plan may change flights that have been flown. If the day is under way, type the time into Now.",
			latest.Version, *latest.Plan.Now))}
	}
	return nil, nil
}

func unusedNow(now model.Time, why string) model.Problem {
	return aboutSetting(model.Warning, schema.Now.Heading, fmt.Sprintf("Now (%v) was not used, because %s.", now, why))
}

// findIssued returns the edition that Issued version names: nil if it is blank, or with an error if it is wrong.
func findIssued(day *model.Day, history model.History) (*model.Edition, model.Problems) {
	version, date := day.Settings.IssuedVersion, day.Settings.MissionDate
	issued := history.Version(version)
	var message string
	switch {
	case version == 0:
		return nil, nil
	case len(history) == 0:
		message = fmt.Sprintf("Issued version is %d, but this workbook remembers no plan. Clear the cell and plan the day, then type the version printed on the plan.", version)
	case issued == nil:
		message = fmt.Sprintf("Issued version is %d, but this workbook remembers only %s. Type the version printed on the plan that the crews hold, or clear the cell.",
			version, listVersions(history))
	case issued.MissionDate != date:
		message = fmt.Sprintf("Issued version is %d, a plan for %v, but the mission date is %v. For a new day, clear this cell.", version, issued.MissionDate, date)
	default:
		return issued, nil
	}
	return nil, model.Problems{aboutSetting(model.Error, schema.IssuedVersion.Heading, message)}
}

// listVersions gives "version 1", or "versions 1, 2 and 3".
func listVersions(history model.History) string {
	numbers := make([]string, len(history))
	for i, edition := range history {
		numbers[i] = strconv.Itoa(edition.Version)
	}
	if len(numbers) == 1 {
		return "version " + numbers[0]
	}
	return "versions " + words.And(numbers)
}

// stands returns the published plan, and the day that it flies, if nothing has been edited since it was made.
// Planning again might change every crew's card for a tiny gain.
func (b basis) stands(day *model.Day, fingerprint string, wake bool) (*model.Day, *model.Plan) {
	if b.published == nil || b.published.Inputs != fingerprint {
		return nil, nil
	}
	plan := b.published.Plan
	if plan.Now != nil {
		if wake || *b.now < *plan.Now {
			return nil, nil
		}
		day, _ = b.published.Restore(day, *plan.Now)
	}
	if model.Check(day, &plan) != nil {
		return nil, nil
	}
	return day, &plan
}
