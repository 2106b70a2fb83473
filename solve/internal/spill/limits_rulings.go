package spill

import (
	"fmt"
	"slices"

	"liftplan/model"
)

func (s scope) fliesAlone() kind {
	k := kind{
		stage:       ruling,
		concessions: s.beforeTakeOff(concession{steps: 1, step: rulingBurden, onLeg: func(leg *model.Leg, _ int) { leg.FliesAlone = false }}),
		differ: func(c legChange) difference {
			return permission(c.leg.FliesAlone != c.asked.FliesAlone, rulingBurden, "share the aircraft")
		},
	}
	for i, leg := range s.amr.Legs {
		if leg.FliesAlone {
			k.limits = append(k.limits, &limit{
				cause: model.CauseFliesAlone, obstacle: "it is marked Flies alone",
				say:     fixed(fmt.Sprintf("leg %d is marked Flies alone, and would have to share the aircraft", leg.Number)),
				easeAMR: func(amr *model.AMR, _ model.Minutes) { amr.Legs[i].FliesAlone = false },
			})
		}
	}
	return k
}

func (s scope) sameTeam() kind {
	if !s.amr.SameTeam {
		return kind{}
	}
	return kind{stage: ruling, limits: []*limit{{
		cause: model.CauseSameTeam, obstacle: "it is marked Same team", say: fixed("it is marked Same team, and would need more than one"),
		easeAMR: func(amr *model.AMR, _ model.Minutes) { amr.SameTeam = false },
		offer: &offer{
			burden: fixed(teamBurden), ask: fixed("Same team is cleared"),
			record: func(r *model.Remedy, _ model.Minutes) { r.ChangesTeams = true },
		},
	}}}
}

func (s scope) maxDelays() kind {
	// The limit holds for the whole priority, so a remedy raises it by an hour at most.
	const mostRaised = 60
	k := kind{stage: ruling}
	for _, priority := range s.day.Priorities {
		rank, most := priority.Rank, priority.MaxDelay
		if most == nil || rank != s.amr.Priority && !s.wholePlan {
			continue
		}
		raised := func(by model.Minutes) model.Minutes { return s.down(*most) + by }
		k.limits = append(k.limits, &limit{
			cause: model.CauseMaxDelay, name: fmt.Sprint("Max delay of priority ", rank), measured: true,
			obstacle: "Max delay limits how long its ride, or another's, may last",
			easeDay:  func(day *model.Day, by model.Minutes) { day.Priority(rank).MaxDelay = new(raised(by)) },
			say: func(by model.Minutes) string {
				return fmt.Sprintf("it would be delayed by %d min on the way, and priority %d has a Max delay of %d", raised(by), rank, *most)
			},
			offer: &offer{
				most: mostRaised, lastResort: true,
				burden: func(by model.Minutes) burden { return burden(raised(by) - *most) },
				ask: func(by model.Minutes) string {
					return fmt.Sprintf("the Max delay of priority %d is %d min", rank, raised(by))
				},
				record: func(r *model.Remedy, by model.Minutes) { r.MaxDelay = new(raised(by)) },
			},
		})
	}
	return k
}

func (s scope) ends() kind {
	k := kind{stage: end}
	for _, team := range s.ownTeams() {
		if team.EndsAnywhere {
			continue
		}
		l := teamLimit(model.CauseNoRoute, team, "End",
			func(t *model.Team, _ model.Minutes) { t.End, t.EndsAnywhere = "", true },
			func(*model.Team) string {
				return fmt.Sprintf("%s could not then get to its End, %s", team.Name, team.EndsAt())
			})
		if l.measured = false; slices.Contains(s.mayStayOut, team.Name) {
			l.offer = &offer{
				burden: fixed(rulingBurden), ask: fixed(fmt.Sprintf("the End of %s is Anywhere", team.Name)),
				record: func(r *model.Remedy, _ model.Minutes) { r.EndsAnywhere = team.Name },
			}
		}
		k.limits = append(k.limits, l)
	}
	return k
}

// withPeriod proposes a finer period. It is of no kind, since the period is blamed only by way of the request's own times.
func withPeriod(amr *model.AMR, period model.Minutes) proposal {
	return proposal{legs: amr.Legs, eased: waive(&limit{
		name:    fmt.Sprint("Period ", period),
		easeDay: func(day *model.Day, _ model.Minutes) { day.Settings.Period = period },
		offer: &offer{
			ask:    fixed(fmt.Sprintf("the Period is %d min", period)),
			record: func(r *model.Remedy, _ model.Minutes) { r.Period = period },
		},
	})}
}
