package solve_test

import (
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
	"liftplan/solve/internal/search"
)

func fromAlpha(id model.AMRID, to model.HLZName, earliest, latest int) model.AMR {
	return daytest.AMR(id, 1, daytest.Leg(daytest.Alpha, to, earliest, latest, 4))
}

// R2 must leave Alpha at 0800 and land at Charlie at 1000. It rides out and back to Alpha, where R1 boards at 0900.
// That saves launching Team 2.
func TestAProofAllowsForAGroupThatRidesOutAndBack(t *testing.T) {
	needHiGHS(t)
	day := daytest.Paper(fromAlpha("R1", daytest.Bravo, 900, 920), fromAlpha("R2", daytest.Charlie, 800, 1000))
	day.AMRs[1].Legs[0].LatestDeparture, day.AMRs[1].Legs[0].EarliestArrival = new(daytest.At(800)), new(daytest.At(1000))
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.Teams[0].Endurance, day.Teams[1].LaunchCost = 240, model.Points(50)
	wantOptimum(t, day, daytest.Best(day), solve.Auto)
}

// On each of these days the screen passes an order that cannot be flown, so the search must ask a router, though only flying costs.
func TestTheSearchKeepsNoOrderThatCannotBeFlown(t *testing.T) {
	// R1 and R2 could share a flight only if it left at 0800 and landed at 0830.
	fixed := daytest.Paper(fromAlpha("R1", daytest.Bravo, 800, 830), fromAlpha("R2", daytest.Bravo, 800, 830), fromAlpha("R3", daytest.Bravo, 1200, 1300))
	fixed.AMRs[0].Legs[0].LatestDeparture, fixed.AMRs[1].Legs[0].EarliestArrival = new(daytest.At(800)), new(daytest.At(830))
	// The only way to Charlie is by Bravo, where R1 gets off, so R2 cannot land first.
	through := daytest.Paper(fromAlpha("R1", daytest.Bravo, 800, 1200), fromAlpha("R2", daytest.Charlie, 800, 1200))
	daytest.Cut(through.FlightTimes, daytest.Alpha, daytest.Charlie)
	for name, day := range map[string]*model.Day{"fixed times": fixed, "through a destination": through} {
		day.Settings.PassengerCost, day.Teams[0].GroundCost, day.Teams[0].Endurance, day.Teams[0].FlightTime = 0, 0, 720, 720
		g := graph.Compile(day)
		fleet := route.Survey(t.Context(), g)
		for seed := range uint64(4) {
			plan, err := search.New(g, fleet, search.DefaultParams(), seed, 1).Improve(t.Context(), fleet.Idle(g), search.Pass{Chains: 1, Work: 100_000})
			if err != nil {
				t.Fatal(err)
			}
			if flown := route.CountFlown(plan.Flown(g)); flown < 2 {
				t.Errorf("%s, seed %d: the search flies %d AMRs, want at least 2", name, seed, flown)
			}
		}
	}
}
