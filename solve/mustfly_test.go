package solve_test

import (
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

// canAllFly says, by brute force, whether one plan flies all these AMRs.
func canAllFly(day *model.Day, ids []model.AMRID) bool {
	return daytest.Best(decided(day, func(amr *model.AMR) model.Decision {
		if slices.Contains(ids, amr.ID) {
			return model.MustFly
		}
		return model.DoNotFly
	})) != nil
}

// The AMRs that one message names cannot all be flown, and can without any one of them.
func TestAConflictOfMustFlyAMRsIsTrueAndLeast(t *testing.T) {
	needHiGHS(t)
	rivalries := 0
	forSeeds(t, 40, func(t *testing.T, seed uint64) {
		day := decided(daytest.Random(seed), func(*model.AMR) model.Decision { return model.MustFly })
		if !canAllFly(day, nil) {
			return // A team cannot reach its End.
		}
		plan, problems := planOrRefusal(t, day, solve.Options{SkipRemedies: true})
		if best := daytest.Best(day); (plan == nil) != (best == nil) {
			t.Fatalf("%v\n%s", problems, daytest.Describe(day, plan, best))
		}
		conflicts := map[string][]model.AMRID{}
		for _, problem := range problems {
			conflicts[problem.Message] = append(conflicts[problem.Message], problem.About.AMR)
		}
		for message, ids := range conflicts {
			slices.Sort(ids)
			if ids = slices.Compact(ids); len(ids) > 1 {
				rivalries++
			}
			if canAllFly(day, ids) {
				t.Errorf("untrue: %s\n%s", message, daytest.Describe(day))
			}
			for i, id := range ids {
				if !strings.Contains(message, string(id)) {
					t.Errorf("%s is not named: %s", id, message)
				}
				if !canAllFly(day, slices.Delete(slices.Clone(ids), i, i+1)) {
					t.Errorf("%s has no part in it: %s\n%s", id, message, daytest.Describe(day))
				}
			}
		}
	})
	if rivalries == 0 {
		t.Error("no day had two AMRs that rule each other out")
	}
}
