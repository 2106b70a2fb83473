package solve

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/internal/demand"
	"liftplan/model"
)

// overlooking returns the day's planner, with a plan made as if the given AMR had not been asked for.
func overlooking(t *testing.T, day *model.Day, id model.AMRID, method Method) (*planner, *model.Plan) {
	t.Helper()
	without, err := Solve(t.Context(), withOnly(day, func(amr *model.AMR) bool { return amr.ID != id }), Options{Method: Search, Effort: 0.01})
	if err != nil {
		t.Fatal(err)
	}
	p, err := newPlanner(t.Context(), day, Options{Method: method})
	if err != nil {
		t.Fatal(err)
	}
	return p, p.assemble(without.Routes)
}

func onlySpill(t *testing.T, day *model.Day, plan *model.Plan) model.Spill {
	t.Helper()
	if len(plan.Spill) != 1 {
		t.Fatalf("%d AMRs are spilled, want 1\n%s", len(plan.Spill), daytest.Describe(day, plan))
	}
	return plan.Spill[0]
}

func TestExplainingFliesAnAMRThatFits(t *testing.T) {
	day := daytest.Paper(
		daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Charlie, 800, 830, 11)),
		daytest.AMR("R2", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 1200, 1300, 4)))
	p, plan := overlooking(t, day, "R2", Auto)
	plan.Bound, plan.ValueBound = new(model.Points(101000)), new(model.Points(101000))
	p.explain(t.Context(), plan)
	if len(plan.Spill) > 0 {
		t.Errorf("R2 is still spilled\n%s", daytest.Describe(day, plan))
	}
	if err := model.Check(day, plan); err != nil {
		t.Errorf("%v\n%s", err, daytest.Describe(day, plan))
	}
	if plan.Bound == nil {
		t.Error("the bound is lost")
	}
	if plan.ValueBound == nil {
		t.Error("the bound on value is lost")
	}

	p, plan = overlooking(t, day, "R2", MTRA)
	p.explain(t.Context(), plan)
	spill := onlySpill(t, day, plan)
	if want := "it fits on Team 1, but the method mtra leaves it out"; spill.Reason != want {
		t.Errorf("the reason is %q, want %q", spill.Reason, want)
	}
	if want := "flies on Team 1 if the method is auto"; spill.Remedy.Text != want {
		t.Errorf("the remedy is %q, want %q", spill.Remedy.Text, want)
	}
}

func TestExplainingFliesAnAMRInPlaceOfALesserOne(t *testing.T) {
	day := daytest.Paper(
		daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Charlie, 800, 830, 11)),
		daytest.AMR("R2", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 820, 4)))
	p, plan := overlooking(t, day, "R1", Auto)
	p.explain(t.Context(), plan)
	if got, want := onlySpill(t, day, plan).Reason, "Team 1 is flying R1"; !strings.HasSuffix(got, want) {
		t.Errorf("the reason is %q, want it to end with %q", got, want)
	}
	if err := model.Check(day, plan); err != nil {
		t.Errorf("%v\n%s", err, daytest.Describe(day, plan))
	}
}

// busyFieldDay returns a field day that lacks a team, so that more of it spills, and a plan that has yet to be explained.
func busyFieldDay(t testing.TB, legs int) (*planner, *model.Plan) {
	t.Helper()
	day := demand.FieldDay(legs, 1)
	day.Teams = day.Teams[1:]
	p, err := newPlanner(t.Context(), day, Options{Method: Search, Effort: 0.05, Cores: 1})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := p.plan(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return p, plan
}

func explained(t testing.TB, p *planner, plan *model.Plan) *model.Plan {
	again := p.assemble(plan.Routes)
	p.explain(t.Context(), again)
	return again
}

func TestAFieldDayIsExplainedAlikeEachTime(t *testing.T) {
	p, plan := busyFieldDay(t, 45)
	first := explained(t, p, plan)
	if len(first.Spill) == 0 {
		t.Error("nothing is spilled, so nothing is explained")
	}
	if len(first.Notes) > 0 {
		t.Errorf("got the notes %v, want none", first.Notes)
	}
	if err := p.check(first); err != nil {
		t.Errorf("%v\n%s", err, daytest.Describe(p.day, first))
	}
	if second := explained(t, p, plan); !reflect.DeepEqual(first, second) {
		t.Errorf("the second explanation differs from the first\n%s", daytest.Describe(p.day, first, second))
	}
}

func BenchmarkExplain(b *testing.B) {
	for _, legs := range []int{60, 130, 300} {
		b.Run(fmt.Sprint(legs, " legs"), func(b *testing.B) {
			p, plan := busyFieldDay(b, legs)
			var spills []model.Spill
			for b.Loop() {
				spills = explained(b, p, plan).Spill
			}
			var remedies float64
			for _, s := range spills {
				if s.Remedy != nil {
					remedies++
				}
			}
			b.ReportMetric(float64(len(spills)), "spills")
			b.ReportMetric(remedies, "remedies")
		})
	}
}
