package spill

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// ownTeams lists the teams whose limits bear on the AMR.
func (s scope) ownTeams() []*model.Team {
	return slices.DeleteFunc(slices.Clone(s.teams), func(t *model.Team) bool { return !s.wholePlan && !mayTakeSome(t, s.amr) })
}

// mostFirst lists those teams in falling order of a figure, so that the one that needs least is blamed.
func (s scope) mostFirst(figure func(*model.Team) model.Minutes) []*model.Team {
	return slices.SortedStableFunc(slices.Values(s.ownTeams()), func(a, b *model.Team) int { return cmp.Compare(figure(b), figure(a)) })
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

func (s scope) flightHours() kind {
	k := kind{stage: resource}
	for _, team := range s.mostFirst(func(t *model.Team) model.Minutes { return t.FlightTime }) {
		k.limits = append(k.limits, teamLimit(model.CauseFlightHours, team, "Flight hours",
			func(t *model.Team, by model.Minutes) { t.FlightTime = s.down(t.FlightTime) + by },
			func(need *model.Team) string { return overrun(team, need.FlightTime) }))
	}
	return k
}

func overrun(team *model.Team, running model.Minutes) string {
	return fmt.Sprintf("%s would run for %s, and its Flight hours allow %s", team.Name, duration(running), duration(team.FlightTime))
}

func (s scope) fuel() kind {
	k := kind{stage: resource}
	for _, team := range s.mostFirst(func(t *model.Team) model.Minutes { return t.Endurance }) {
		k.limits = append(k.limits, teamLimit(model.CauseFuel, team, "Endurance",
			func(t *model.Team, by model.Minutes) { t.Endurance = s.down(t.Endurance) + by },
			func(need *model.Team) string {
				return fmt.Sprintf("%s would need fuel for %d min, and has an Endurance of %d", team.Name, need.Endurance, team.Endurance)
			}))
	}
	return k
}

// duty puts first the teams whose hours on duty come nearest to the AMR's windows.
func (s scope) duty() kind {
	overlap := func(team *model.Team) (least model.Minutes) {
		least = unlimited
		for _, leg := range s.amr.Legs {
			least = min(least, leg.Window.Until.Sub(team.Available.From), team.Available.Until.Sub(leg.Window.From))
		}
		return least
	}
	k := kind{stage: resource}
	for _, team := range s.mostFirst(overlap) {
		k.limits = append(k.limits,
			teamLimit(model.CauseOffDuty, team, "Available from",
				func(t *model.Team, by model.Minutes) { t.Available.From = s.before(t.Available.From, by) },
				func(need *model.Team) string {
					return fmt.Sprintf("%s comes on duty at %v, and would be needed from %v", team.Name, team.Available.From, need.Available.From)
				}),
			teamLimit(model.CauseOffDuty, team, "Available until",
				func(t *model.Team, by model.Minutes) { t.Available.Until = s.after(t.Available.Until, by) },
				func(need *model.Team) string {
					return fmt.Sprintf("%s goes off duty at %v, and would be needed until %v", team.Name, team.Available.Until, need.Available.Until)
				}))
	}
	return k
}

func (s scope) hlzHours() kind {
	k := kind{stage: resource}
	for _, hlz := range s.hlzs {
		if hlz.Hours == nil {
			continue
		}
		text := fmt.Sprintf("%s is open only %s", hlz.Name, span(*hlz.Hours))
		if hlz.Hours.Until < hlz.Hours.From {
			text = fmt.Sprintf("%s is closed all day", hlz.Name)
		}
		k.limits = append(k.limits, &limit{
			cause: model.CauseHLZHours, name: "hours of " + string(hlz.Name), say: fixed(text),
			easeDay: func(day *model.Day, _ model.Minutes) { day.HLZ(hlz.Name).Hours = nil },
		})
	}
	return k
}

func (s scope) hlzAircraft() kind {
	k, teams := kind{stage: resource}, s.ownTeams()
	for _, hlz := range s.hlzs {
		var barred []string
		for _, team := range teams {
			if name := cmp.Or(team.Aircraft, string(team.Name)); !hlz.Aircraft.Allows(team.Aircraft) && !slices.Contains(barred, name) {
				barred = append(barred, name)
			}
		}
		if barred != nil {
			k.limits = append(k.limits, &limit{
				cause: model.CauseHLZAircraft, name: "Aircraft of " + string(hlz.Name),
				say:     fixed(fmt.Sprintf("only %s may land at %s, not %s", words.And(hlz.Aircraft.Types()), hlz.Name, words.Or(barred))),
				easeDay: func(day *model.Day, _ model.Minutes) { day.HLZ(hlz.Name).Aircraft = "" },
			})
		}
	}
	return k
}
