package spill

import (
	"fmt"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// This file finds the causes that can be read from the request, with no route to try.

// waiting lists the leg's lifts that have yet to take off.
func (e *explainer) waiting(amr *model.AMR, leg *model.Leg) []model.Lift {
	return slices.DeleteFunc(e.Past.LiftsOf(e.day, amr, leg), func(lift model.Lift) bool {
		_, landed := e.Past.Landed[lift.LiftID]
		_, aboard := e.Past.Aboard[lift.LiftID]
		return landed || aboard
	})
}

// allowed lists the teams that may fly the leg, in order of name.
func (e *explainer) allowed(amr *model.AMR, leg *model.Leg) []*model.Team {
	return slices.DeleteFunc(slices.Clone(e.actual.teams), func(t *model.Team) bool { return !t.MayFly(amr, leg) })
}

// loadTrouble finds a leg that no team may take, or has room for.
func (e *explainer) loadTrouble(amr *model.AMR) *finding {
	for i := range amr.Legs {
		leg := &amr.Legs[i]
		teams := e.allowed(amr, leg)
		for _, lift := range e.waiting(amr, leg) {
			if len(teams) == 0 {
				return &finding{model.CauseNoTeam, e.noTeam(amr, leg)}
			}
			if !slices.ContainsFunc(teams, func(t *model.Team) bool { return e.day.Fits(t, lift) }) {
				return e.tooLarge(lift, teams)
			}
		}
	}
	return nil
}

func (e *explainer) noTeam(amr *model.AMR, leg *model.Leg) string {
	switch {
	case len(e.day.Teams) == 0:
		return "the day has no teams"
	case len(leg.Teams) == 0:
		return fmt.Sprintf("no team's Priorities include priority %d", amr.Priority)
	}
	return fmt.Sprintf("leg %d asks for %s, whose Priorities leave out priority %d", leg.Number, listed(slices.Sorted(slices.Values(leg.Teams)), "or"), amr.Priority)
}

func (e *explainer) tooLarge(lift model.Lift, teams []*model.Team) *finding {
	var seats int
	var payload model.Pounds
	for _, team := range teams {
		if seats = max(seats, team.Seats); team.Seats >= lift.Pax {
			payload = max(payload, team.Payload)
		}
	}
	which := ""
	if len(teams) < len(e.day.Teams) {
		which = " that may fly it"
	}
	if lift.Pax > seats {
		return &finding{model.CauseSeats, fmt.Sprintf("leg %d has %s, but the largest team%s has %s", lift.Leg, counted(lift.Pax, "passenger"), which, counted(seats, "seat"))}
	}
	if slices.ContainsFunc(teams, func(t *model.Team) bool { return t.Seats < lift.Pax }) {
		which += " with enough seats"
	}
	return &finding{model.CausePayload, fmt.Sprintf("leg %d weighs %d lb (%s and %d lb of cargo), but no team%s has a payload over %d lb",
		lift.Leg, e.day.Weight(lift), counted(lift.Pax, "passenger"), lift.Cargo, which, payload)}
}

// bareGraph is the day on the given period, with no limit on fuel and every HLZ always open.
func (e *explainer) bareGraph(period model.Minutes) *graph.Graph {
	if e.bare[period] == nil {
		day := e.day.Clone()
		day.Settings.Period = period
		for i := range day.HLZs {
			day.HLZs[i].Hours = nil
		}
		for i := range day.Teams {
			day.Teams[i].Endurance = unlimited
		}
		e.bare[period] = graph.CompileFrom(day, e.Past)
	}
	return e.bare[period]
}

// quickest gives the least time in which any team that can take the lift flies it, and the shortest of their turns.
func (e *explainer) quickest(g *graph.Graph, amr *model.AMR, leg *model.Leg, lift model.Lift) (flight, turn graph.Tick) {
	flight, turn = graph.Never, graph.Never
	from, to := site(g, leg.From), site(g, leg.To)
	for i, team := range e.actual.teams {
		if class := g.Teams[i].Class; team.MayFly(amr, leg) && e.day.Fits(team, lift) {
			flight, turn = min(flight, class.Soonest(from, to)), min(turn, class.Turn)
		}
	}
	return flight, turn
}

// timeTrouble finds a leg that has too little time however it is flown. If only rounding
// is to blame, it also gives the longest period that divides the day's and would do.
func (e *explainer) timeTrouble(amr *model.AMR) (*finding, model.Minutes) {
	period := e.day.Settings.Period
	rounded := e.timeTroubleOn(period, amr)
	if rounded == nil {
		return nil, 0
	}
	// The period cannot change once the day has begun.
	if rounded.cause == model.CauseNoRoute || e.Past.Now != nil {
		return rounded, 0
	}
	if exact := e.timeTroubleOn(1, amr); exact != nil {
		return exact, 0
	}
	finer := period - 1
	for period%finer != 0 || e.timeTroubleOn(finer, amr) != nil {
		finer--
	}
	return &finding{model.CauseRounding, fmt.Sprintf("lost only to rounding: on the %d-minute period, %s. A Period of %d min would keep it", period, rounded.reason, finer)}, finer
}

func (e *explainer) timeTroubleOn(period model.Minutes, amr *model.AMR) *finding {
	g := e.bareGraph(period)
	// landed is the soonest that the previous leg can be in.
	landed := -graph.Never
	for i := range amr.Legs {
		leg, ready := &amr.Legs[i], landed
		landed = -graph.Never
		for _, lift := range e.Past.LiftsOf(e.day, amr, leg) {
			if at, ok := e.Past.Landed[lift.LiftID]; ok {
				landed = max(landed, g.Up(at.Sub(0)))
			}
		}
		for _, lift := range e.waiting(amr, leg) {
			flight, turn := e.quickest(g, amr, leg, lift)
			landing, trouble := e.soonestLanding(g, leg, flight, ready+max(turn, g.Up(leg.GroundTime)))
			if trouble != nil {
				return trouble
			}
			landed = max(landed, landing)
		}
	}
	return nil
}

// soonestLanding is when the leg can be in, if it cannot leave before ready, or else why it cannot be flown.
func (e *explainer) soonestLanding(g *graph.Graph, leg *model.Leg, flight, ready graph.Tick) (graph.Tick, *finding) {
	earliest, latest := g.Up(leg.Window.From.Sub(0)), g.Down(leg.Window.Until.Sub(0))
	takes := fmt.Sprintf("%s to %s takes %d min", leg.From, leg.To, minutes(g, flight))
	fail := func(cause model.Cause, reason string) (graph.Tick, *finding) { return 0, &finding{cause, reason} }
	switch {
	case flight >= graph.Never:
		return fail(model.CauseNoRoute, fmt.Sprintf("leg %d goes from %s to %s, but no chain of flights joins them for a team that can take it", leg.Number, leg.From, leg.To))
	case earliest+flight > latest:
		return fail(model.CauseWindow, fmt.Sprintf("leg %d has a window of %d min%s, but %s", leg.Number, minutes(g, max(0, latest-earliest)), shrunk(g, leg.Window), takes))
	case leg.MaxRide > 0 && flight > g.Down(leg.MaxRide):
		return fail(model.CauseMaxRide, fmt.Sprintf("leg %d has a Max ride of %d min, but %s", leg.Number, leg.MaxRide, takes))
	}
	if now := e.Past.Now; now != nil {
		if earliest = max(earliest, g.Up(now.Sub(0))); earliest+flight > latest {
			return fail(model.CauseTooLate, fmt.Sprintf("leg %d had to take off by %v to land by %v, and it is now %v", leg.Number, g.Time(latest-flight), leg.Window.Until, *now))
		}
	}
	if ready+flight > latest {
		return fail(model.CauseLegOrder, fmt.Sprintf("leg %d must land by %v, but after the leg before it and the time on the ground it cannot leave until %v, and %s",
			leg.Number, leg.Window.Until, g.Time(ready), takes))
	}
	return max(earliest, ready) + flight, nil
}

// shrunk gives the window in brackets, and what rounding leaves of it.
func shrunk(g *graph.Graph, window model.Window) string {
	inner := model.Window{From: g.Time(g.Up(window.From.Sub(0))), Until: g.Time(g.Down(window.Until.Sub(0)))}
	if inner == window || inner.Until <= inner.From {
		return " (" + span(window) + ")"
	}
	return " (" + span(window) + " shrinks to " + span(inner) + ")"
}
