package spill

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// unlimited is an amount by which any limit is as good as lifted: a valid day has no time further than this from its own.
const unlimited = 4 * model.MinutesPerDay

// limit is a cell or a row of the workbook that may keep an AMR from flying.
type limit struct {
	cause model.Cause
	// Exactly one of easeDay and easeAMR is set. name identifies what easeDay changes.
	name    string
	easeDay func(day *model.Day, by model.Minutes)
	easeAMR func(amr *model.AMR, by model.Minutes)
	// measured is true if the amount matters. Other limits are either kept or lifted.
	measured bool
	// team is the team that the limit holds back, if there is just one, and leg the index of a window's leg.
	team model.TeamName
	leg  int
	// say words the limit, given how far it had to be eased. It is nil for a window, which takes more to tell.
	say func(by model.Minutes) string
}

// eased is a limit that has given way by some amount.
type eased struct {
	*limit
	by model.Minutes
}

func lift(limits []*limit) []eased {
	lifted := make([]eased, len(limits))
	for i, l := range limits {
		lifted[i] = eased{l, unlimited}
	}
	return lifted
}

// grid rounds to a period.
type grid model.Minutes

func (g grid) down(m model.Minutes) model.Minutes {
	period := model.Minutes(g)
	return m - (m%period+period)%period
}

func (g grid) after(t model.Time, by model.Minutes) model.Time {
	return model.Time(g.down(t.Sub(0)) + by)
}

func (g grid) before(t model.Time, by model.Minutes) model.Time { return -g.after(-t, by) }

func fixed(text string) func(model.Minutes) string { return func(model.Minutes) string { return text } }

// outerLimits lists, by kind, the limits that lie outside the times of the request. Where either of two would
// explain a spill, the earlier is named first: what has just happened, then the planner's word, then HLZs and teams.
func (e *explainer) outerLimits(amr *model.AMR, g grid) [][]*limit {
	teams := slices.DeleteFunc(e.teams(), func(t *model.Team) bool { return !e.mayTakeSome(t, amr) })
	kinds := [][]*limit{
		e.noShows(amr), e.notice(g), e.teamEvents(model.Late, teams), e.teamEvents(model.Down, teams), e.teamEvents(model.Break, teams), e.closures(),
		fliesAlone(amr), sameTeam(amr), e.maxDelay(amr.Priority, g), e.hlzHours(), e.hlzAircraft(teams), duty(teams, amr, g), fuel(teams, g), flightHours(teams, g),
	}
	return slices.DeleteFunc(kinds, func(kind []*limit) bool { return len(kind) == 0 })
}

func flightHours(teams []*model.Team, g grid) (limits []*limit) {
	for _, team := range mostFirst(teams, func(t *model.Team) model.Minutes { return t.FlightTime }) {
		limits = append(limits, teamLimit(model.CauseFlightHours, team, "Flight hours",
			func(t *model.Team, by model.Minutes) { t.FlightTime = g.down(t.FlightTime) + by },
			func(need *model.Team) string { return overrun(team, need.FlightTime) }))
	}
	return limits
}

func overrun(team *model.Team, running model.Minutes) string {
	return fmt.Sprintf("%s would run for %s, and its Flight hours allow %s", team.Name, duration(running), duration(team.FlightTime))
}

func fuel(teams []*model.Team, g grid) (limits []*limit) {
	for _, team := range mostFirst(teams, func(t *model.Team) model.Minutes { return t.Endurance }) {
		limits = append(limits, teamLimit(model.CauseFuel, team, "Endurance",
			func(t *model.Team, by model.Minutes) { t.Endurance = g.down(t.Endurance) + by },
			func(need *model.Team) string {
				return fmt.Sprintf("%s would need fuel for %d min, and has an Endurance of %d", team.Name, need.Endurance, team.Endurance)
			}))
	}
	return limits
}

// duty puts first the teams whose hours on duty come nearest to the AMR's windows.
func duty(teams []*model.Team, amr *model.AMR, g grid) (limits []*limit) {
	overlap := func(team *model.Team) (least model.Minutes) {
		least = unlimited
		for _, leg := range amr.Legs {
			least = min(least, leg.Window.Until.Sub(team.Available.From), team.Available.Until.Sub(leg.Window.From))
		}
		return least
	}
	for _, team := range mostFirst(teams, overlap) {
		limits = append(limits,
			teamLimit(model.CauseOffDuty, team, "Available from",
				func(t *model.Team, by model.Minutes) { t.Available.From = g.before(t.Available.From, by) },
				func(need *model.Team) string {
					return fmt.Sprintf("%s comes on duty at %v, and would be needed from %v", team.Name, team.Available.From, need.Available.From)
				}),
			teamLimit(model.CauseOffDuty, team, "Available until",
				func(t *model.Team, by model.Minutes) { t.Available.Until = g.after(t.Available.Until, by) },
				func(need *model.Team) string {
					return fmt.Sprintf("%s goes off duty at %v, and would be needed until %v", team.Name, team.Available.Until, need.Available.Until)
				}))
	}
	return limits
}

// ends come last of all, and so are blamed only where no time, fuel or opening would bring a team back.
func (e *explainer) ends(amr *model.AMR) (limits []*limit) {
	for _, team := range e.teams() {
		if !team.EndsAnywhere && e.mayTakeSome(team, amr) {
			end := teamLimit(model.CauseNoRoute, team, "End",
				func(t *model.Team, _ model.Minutes) { t.End, t.EndsAnywhere = "", true },
				func(*model.Team) string {
					return fmt.Sprintf("%s could not then get to its End, %s", team.Name, team.EndsAt())
				})
			end.measured = false
			limits = append(limits, end)
		}
	}
	return limits
}

// teamLimit is a cell of the team's row. say is given the team as it would need to be.
func teamLimit(cause model.Cause, team *model.Team, heading string, ease func(*model.Team, model.Minutes), say func(need *model.Team) string) *limit {
	return &limit{
		cause: cause, name: heading + " of " + string(team.Name), measured: true, team: team.Name,
		easeDay: func(day *model.Day, by model.Minutes) { ease(day.Team(team.Name), by) },
		say: func(by model.Minutes) string {
			need := *team
			ease(&need, by)
			return say(&need)
		},
	}
}

func mostFirst(teams []*model.Team, figure func(*model.Team) model.Minutes) []*model.Team {
	return slices.SortedStableFunc(slices.Values(teams), func(a, b *model.Team) int { return cmp.Compare(figure(b), figure(a)) })
}

func (e *explainer) hlzHours() (limits []*limit) {
	for _, site := range e.Graph.HLZs {
		hlz := e.day.HLZ(site.Name)
		if hlz.Hours == nil {
			continue
		}
		text := fmt.Sprintf("%s is open only %s", hlz.Name, span(*hlz.Hours))
		if hlz.Hours.Until < hlz.Hours.From {
			text = fmt.Sprintf("%s is closed all day", hlz.Name)
		}
		limits = append(limits, &limit{
			cause: model.CauseHLZHours, name: "hours of " + string(hlz.Name), say: fixed(text),
			easeDay: func(day *model.Day, _ model.Minutes) { day.HLZ(hlz.Name).Hours = nil },
		})
	}
	return limits
}

func (e *explainer) hlzAircraft(teams []*model.Team) (limits []*limit) {
	for _, site := range e.Graph.HLZs {
		hlz := e.day.HLZ(site.Name)
		var barred []string
		for _, team := range teams {
			if name := cmp.Or(team.Aircraft, string(team.Name)); !hlz.Aircraft.Allows(team.Aircraft) && !slices.Contains(barred, name) {
				barred = append(barred, name)
			}
		}
		if barred != nil {
			limits = append(limits, &limit{
				cause: model.CauseHLZAircraft, name: "Aircraft of " + string(hlz.Name),
				say:     fixed(fmt.Sprintf("only %s may land at %s, not %s", words.And(hlz.Aircraft.Types()), hlz.Name, words.Or(barred))),
				easeDay: func(day *model.Day, _ model.Minutes) { day.HLZ(hlz.Name).Aircraft = "" },
			})
		}
	}
	return limits
}

func (e *explainer) everyMaxDelay(g grid) (limits []*limit) {
	for _, priority := range e.day.Priorities {
		limits = append(limits, e.maxDelay(priority.Rank, g)...)
	}
	return limits
}

func (e *explainer) maxDelay(rank model.Rank, g grid) []*limit {
	most := e.day.Priority(rank).MaxDelay
	if most == nil {
		return nil
	}
	return []*limit{{
		cause: model.CauseMaxDelay, name: fmt.Sprint("Max delay of priority ", rank), measured: true,
		easeDay: func(day *model.Day, by model.Minutes) { day.Priority(rank).MaxDelay = new(g.down(*most) + by) },
		say: func(by model.Minutes) string {
			return fmt.Sprintf("it would be delayed by %d min on the way, and priority %d has a Max delay of %d", g.down(*most)+by, rank, *most)
		},
	}}
}

func fliesAlone(amr *model.AMR) (limits []*limit) {
	for i, leg := range amr.Legs {
		if leg.FliesAlone {
			limits = append(limits, &limit{
				cause: model.CauseFliesAlone, say: fixed(fmt.Sprintf("leg %d is marked Flies alone, and would have to share the aircraft", leg.Number)),
				easeAMR: func(amr *model.AMR, _ model.Minutes) { amr.Legs[i].FliesAlone = false },
			})
		}
	}
	return limits
}

func sameTeam(amr *model.AMR) []*limit {
	if !amr.SameTeam {
		return nil
	}
	return []*limit{{
		cause: model.CauseSameTeam, say: fixed("it is marked Same team, and would need more than one"),
		easeAMR: func(amr *model.AMR, _ model.Minutes) { amr.SameTeam = false },
	}}
}

// requestLimits lists the request's own times. They are blamed only where nothing else would do, and its windows last of all.
func (e *explainer) requestLimits(amr *model.AMR, g grid) []*limit {
	var windows []*limit
	for i, leg := range slices.Backward(amr.Legs) {
		if leg.Window.Until < model.OpenEnd {
			windows = append(windows, &limit{
				// Once the day has begun, how soon a leg could land says little: it depends on all else that is lifted.
				cause: model.CauseWindow, leg: i, measured: e.Situation.Now == nil,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].Window.Until = g.after(leg.Window.Until, by) },
			})
		}
	}
	return slices.Concat(maxRides(amr, g), e.fixedTimes(amr, g), windows)
}

func maxRides(amr *model.AMR, g grid) (limits []*limit) {
	for i, leg := range amr.Legs {
		if leg.MaxRide > 0 {
			limits = append(limits, &limit{
				cause: model.CauseMaxRide, measured: true,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].MaxRide = g.down(leg.MaxRide) + by },
				say: func(by model.Minutes) string {
					return fmt.Sprintf("leg %d has a Max ride of %d min, but its ride from %s to %s takes %d min", leg.Number, leg.MaxRide, leg.From, leg.To, g.down(leg.MaxRide)+by)
				},
			})
		}
	}
	return limits
}

func (e *explainer) fixedTimes(amr *model.AMR, g grid) (limits []*limit) {
	for i, leg := range amr.Legs {
		if last := leg.LatestDeparture; last != nil {
			limits = append(limits, &limit{
				cause: model.CauseFixedTime, measured: e.Situation.Now == nil,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].LatestDeparture = new(g.after(*last, by)) },
				say: func(by model.Minutes) string {
					if e.Situation.Now != nil {
						return fmt.Sprintf("leg %d can no longer take off by its Latest departure of %v", leg.Number, *last)
					}
					return fmt.Sprintf("leg %d has a Latest departure of %v, but would take off at %v", leg.Number, *last, g.after(*last, by))
				},
			})
		}
		if first := leg.EarliestArrival; first != nil {
			limits = append(limits, &limit{
				cause: model.CauseFixedTime, measured: true,
				easeAMR: func(amr *model.AMR, by model.Minutes) { amr.Legs[i].EarliestArrival = new(g.before(*first, by)) },
				say: func(by model.Minutes) string {
					return fmt.Sprintf("leg %d has an Earliest arrival of %v, but would have to land at %v", leg.Number, *first, g.before(*first, by))
				},
			})
		}
	}
	return limits
}
