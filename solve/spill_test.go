package solve_test

import (
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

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
	if len(plan.Spill) != 1 {
		t.Fatalf("%d AMRs are spilled, want 1\n%s", len(plan.Spill), daytest.Describe(day, plan))
	}
	spill := plan.Spill[0]
	if spill.Cause != model.CauseCrowded {
		t.Errorf("the cause is %q, want %q", spill.Cause, model.CauseCrowded)
	}
	if want := "flies in place of R1 (priority 1) if R2 is marked Must fly"; spill.Remedy == nil {
		t.Errorf("there is no remedy, want %q", want)
	} else if spill.Remedy.Text != want {
		t.Errorf("the remedy is %q, want %q", spill.Remedy.Text, want)
	}

	// Now the group that would change teams is the one without seats, and the matrix is not all to blame.
	day.AMRs[0].Priority, day.AMRs[1].Priority = 4, 1
	plan = mustPlan(t, day, solve.Options{Method: solve.SNDP, Transfers: true})
	if len(plan.Spill) != 1 {
		t.Fatalf("%d AMRs are spilled, want 1\n%s", len(plan.Spill), daytest.Describe(day, plan))
	}
	if got, want := plan.Spill[0].Reason, "no room was found for it even by changing teams"; !strings.HasPrefix(got, want) {
		t.Errorf("the reason is %q, want it to start with %q", got, want)
	}
}
