package solve_test

import (
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

func TestAReasonBlamesTheOthersOnlyIfTheAMRCouldFlyAlone(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, seed uint64) {
		day := anyDay(seed)
		plan, _ := planOrRefusal(t, day, solve.Options{SkipRemedies: true})
		if plan == nil {
			return
		}
		for _, spill := range plan.Spill {
			if spill.Cause == model.CauseDecision {
				continue
			}
			alone := daytest.Best(decided(day, func(amr *model.AMR) model.Decision {
				if amr.ID == spill.AMR {
					return model.MustFly
				}
				return model.DoNotFly
			}))
			blamesOthers := spill.Cause == model.CauseCrowded || spill.Cause == model.CauseNotWorth || strings.Contains(spill.Reason, "beside the others")
			overlooked := plan.Optimal && strings.Contains(spill.Reason, "there is room")
			if blamesOthers != (alone != nil) || overlooked || strings.HasSuffix(spill.Reason, ": ") {
				t.Errorf("the reason for %s is untrue\n%s", spill.AMR, daytest.Describe(day, plan, alone))
			}
		}
	})
}

func TestEachRemedyGetsItsAMRFlown(t *testing.T) {
	needHiGHS(t)
	remedies := 0
	forSeeds(t, 50, func(t *testing.T, seed uint64) {
		day := anyDay(seed)
		if plan, _ := planOrRefusal(t, day, solve.Options{}); plan != nil {
			remedies += tryRemedies(t, day, plan, solve.Options{})
		}
	})
	if *seedCount == 0 && remedies < 10 {
		t.Errorf("only %d remedies were offered", remedies)
	}
}

// tryRemedies takes each remedy and plans again, demanding the AMR and all that it was not said to displace.
func tryRemedies(t *testing.T, day *model.Day, plan *model.Plan, options solve.Options) (count int) {
	t.Helper()
	flown := model.FlownWhole(day, plan)
	options.SkipRemedies = true
	for _, spill := range plan.Spill {
		if spill.Remedy == nil {
			continue
		}
		count++
		changed := decided(day.WithRemedy(spill), func(amr *model.AMR) model.Decision {
			if amr.ID == spill.AMR || flown[amr.ID] && amr.Decision != model.DoNotFly {
				return model.MustFly
			}
			return amr.Decision
		})
		if again, problems := planOrRefusal(t, changed, options); again == nil {
			t.Errorf("the remedy for %s fails: %v\n%s", spill.AMR, problems, daytest.Describe(day, plan))
		}
		if slices.ContainsFunc(spill.Remedy.Displaces, func(id model.AMRID) bool { return day.AMR(id).Decision == model.MustFly }) {
			t.Errorf("the remedy for %s displaces an AMR that must fly\n%s", spill.AMR, daytest.Describe(day, plan))
		}
	}
	return count
}

func TestASpillIsExplainedBesideAGroupThatChangesTeams(t *testing.T) {
	needHiGHS(t)
	day := daytest.Paper(
		daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Charlie, 800, 900, 11)),
		daytest.AMR("R2", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 4)))
	// Each team can fly one half of R1's way.
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.AircraftTimes = map[string]model.Matrix{"West": {}, "East": {}}
	daytest.Join(day.AircraftTimes["West"], daytest.Alpha, daytest.Bravo, 20)
	daytest.Join(day.AircraftTimes["East"], daytest.Bravo, daytest.Charlie, 20)
	day.Teams[0].Aircraft, day.Teams[1].Aircraft, day.Teams[1].Home = "West", "East", daytest.Bravo
	for i := range day.Teams {
		day.Teams[i].Available = daytest.Between(730, 1000)
	}
	plan := mustPlan(t, day, solve.Options{Method: solve.SNDP, Transfers: true})
	if len(plan.Spill) != 1 || plan.Spill[0].Cause != model.CauseCrowded || plan.Spill[0].Remedy == nil || plan.Spill[0].Remedy.Text != "flies in place of R1 (priority 1)" {
		t.Error(daytest.Describe(day, plan))
	}

	// Now the group that would change teams is the one without seats, and the matrix is not all to blame.
	day.AMRs[0].Priority, day.AMRs[1].Priority = 4, 1
	plan = mustPlan(t, day, solve.Options{Method: solve.SNDP, Transfers: true})
	if len(plan.Spill) != 1 || !strings.HasPrefix(plan.Spill[0].Reason, "no room was found for it even by changing teams") {
		t.Error(daytest.Describe(day, plan))
	}
}
