package route_test

import (
	"testing"

	"liftplan/internal/daytest"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// outAndBack has two teams, whose turn is one tick, and an AMR of jobs 0 and 1.
func outAndBack(sameTeam bool) *graph.Graph {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, bravo, 700, 1200, 4), daytest.Leg(bravo, alpha, 700, 1200, 4)))
	day.Teams, day.AMRs[0].SameTeam = append(day.Teams, daytest.Team("Team 2")), sameTeam
	return graph.Compile(day)
}

func TestTheLedgerFindsEachKindOfConflict(t *testing.T) {
	for _, c := range []struct {
		name     string
		sameTeam bool
		team     int
		takeOff  graph.Tick
		want     *route.Conflict
	}{
		{"a turn after the landing", false, 1, 51, nil},
		{"no time for a turn", false, 1, 50, &route.Conflict{Kind: route.OutOfOrder, Precedence: route.Precedence{First: 0, Second: 1, Landing: 50, Leeway: -1}}},
		{"the same team, as asked", true, 0, 51, nil},
		{"another team", true, 1, 51, &route.Conflict{Kind: route.TeamsDiffer, Precedence: route.Precedence{First: 0, Second: 1}}},
	} {
		g := outAndBack(c.sameTeam)
		plan := route.Plan{{Rides: []route.Ride{{Job: 0, TakeOff: 48, Landing: 50}}}, {}}
		plan[c.team].Rides = append(plan[c.team].Rides, route.Ride{Job: 1, TakeOff: c.takeOff, Landing: c.takeOff + 2})
		switch got, conflicts := plan.Conflict(g); {
		case conflicts != (c.want != nil):
			t.Errorf("%s: conflicts is %t, with %+v", c.name, conflicts, got)
		case conflicts && got != *c.want:
			t.Errorf("%s: got %+v, want %+v", c.name, got, *c.want)
		}
	}
}

func TestAnOrderIsBookedAtItsWorst(t *testing.T) {
	ledger := route.NewLedger(outAndBack(false))
	for _, c := range []struct {
		landsBy, boardsFrom graph.Tick
		want                bool
	}{{60, 60, true}, {60, 61, false}} {
		ledger.Clear()
		ledger.BookOrder(0, []route.Event{{Job: 0, Limit: 42}, {Job: 0, Limit: c.landsBy, Lands: true}})
		ledger.BookOrder(1, []route.Event{{Job: 1, Limit: c.boardsFrom}, {Job: 1, Limit: 72, Lands: true}})
		if _, got := ledger.Conflict(); got != c.want {
			t.Errorf("landing by %d and boarding from %d: conflicts is %t, want %t", c.landsBy, c.boardsFrom, got, c.want)
		}
	}
	ledger.Clear()
	ledger.Book(1, route.Ride{Job: 1, TakeOff: 42, Landing: 44})
	if conflict, conflicts := ledger.Conflict(); conflicts {
		t.Errorf("a booking outlived Clear: %+v", conflict)
	}
}
