package spill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"liftplan/model"
)

// rows lists the day's events of one kind, in an order that does not depend on that of the sheet.
func (e *explainer) rows(of model.EventKind) []model.Event {
	rows := slices.DeleteFunc(slices.Clone(e.day.Events), func(row model.Event) bool { return row.Kind != of })
	slices.SortFunc(rows, func(a, b model.Event) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.Until, b.Until), cmp.Compare(a.Team, b.Team), cmp.Compare(a.HLZ, b.HLZ), cmp.Compare(a.AMR, b.AMR))
	})
	return rows
}

// eventLimit is a row of the Events sheet. To waive one that has changed the past ends it at once, and to waive any other deletes it.
func (e *explainer) eventLimit(cause model.Cause, row model.Event, text string) *limit {
	taken, obstacle := e.Situation.Facts.Taken(row), text
	// To undo one of these would not bring back the time that has passed. withUpsets names them.
	if row.Kind == model.Late || row.Kind == model.NoShow {
		obstacle = ""
	}
	return &limit{
		cause: cause, name: fmt.Sprint(row), team: row.Team, say: fixed(text), obstacle: obstacle,
		easeDay: func(day *model.Day, _ model.Minutes) {
			at := slices.Index(day.Events, row)
			if taken != nil && !taken.TimeOff && (row.Kind == model.Down || row.Kind == model.NoShow) {
				day.Events[at].Until = taken.From + 1
			} else {
				day.Events = slices.Delete(day.Events, at, at+1)
			}
		},
	}
}

func (s scope) closures() kind {
	k := kind{stage: happened}
	for _, row := range s.rows(model.Closed) {
		k.limits = append(k.limits, s.eventLimit(model.CauseHLZHours, row, fmt.Sprintf("%s is Closed %s", row.HLZ, spell(row))))
	}
	return k
}

// teamEvents are the teams' events of one kind: Break, Down or Late.
func (s scope) teamEvents(of model.EventKind) kind {
	k, teams := kind{stage: happened}, s.ownTeams()
	for _, row := range s.rows(of) {
		if slices.ContainsFunc(teams, func(t *model.Team) bool { return t.Name == row.Team }) {
			cause, state := teamState(row)
			k.limits = s.appendIfWaivable(k.limits, s.eventLimit(cause, row, string(row.Team)+" "+state))
		}
	}
	return k
}

func teamState(row model.Event) (cause model.Cause, state string) {
	switch row.Kind {
	case model.Down:
		return model.CauseTeamDown, "is Down " + spell(row)
	case model.Late:
		return model.CauseTeamLate, "is Late, and takes off at " + row.Until.String()
	}
	return model.CauseTeamBreak, "has a Break " + spell(row)
}

// withUpsets adds the events that lost the AMR its issued flight. To undo one would not bring back the time that has passed, so no attempt finds them.
func (e *explainer) withUpsets(f finding, id model.AMRID) finding {
	if f.cause != model.CauseTooLate && f.cause != model.CauseCrowded {
		return f
	}
	if noShow := e.Situation.NoShow(id); noShow != nil {
		f.reason += fmt.Sprintf(". Leg %d missed its take-off at %v (No show)", noShow.Leg, noShow.From)
	}
	for _, taken := range e.Situation.Facts.Events {
		_, state := teamState(taken.Row)
		if (taken.Kind == model.Late || taken.Kind == model.Down) && !strings.Contains(f.reason, state) && slices.ContainsFunc(e.Issued, func(r model.Ride) bool {
			return r.AMR == id && r.Team == taken.Team && r.Landing > taken.From
		}) {
			f.reason += fmt.Sprintf(". %s, which was to fly it, %s", taken.Team, state)
		}
	}
	return f
}

func (s scope) noShows() kind {
	k := kind{stage: happened}
	for _, row := range s.rows(model.NoShow) {
		if row.AMR == s.amr.ID {
			k.limits = s.appendIfWaivable(k.limits, s.eventLimit(model.CauseNoShow, row, fmt.Sprintf("it was a No show, and is not ready until %v", row.Until)))
		}
	}
	return k
}

// appendIfWaivable leaves out an event on which a later one depends.
func (e *explainer) appendIfWaivable(limits []*limit, l *limit) []*limit {
	day := *e.day
	day.Events = slices.Clone(day.Events)
	if l.easeDay(&day, unlimited); e.situationFor(&day) == nil {
		return limits
	}
	return append(limits, l)
}

// notice is the warning that crews and groups need in a replan or, where none is set, the rule that a shutdown under way stands (rule 31).
func (s scope) notice() kind {
	ask := func(notice model.Minutes) string { return fmt.Sprintf("Notice (min) is set to %d", notice) }
	if notice := s.day.Settings.Notice; s.Situation.Now != nil && notice != nil && *notice > 0 {
		shorter := func(by model.Minutes) model.Minutes { return max(0, s.up(*notice)-by) }
		return kind{stage: happened, limits: []*limit{{
			cause: model.CauseNotice, name: "Notice", measured: true, obstacle: fmt.Sprintf("Notice (min) is %d", *notice),
			easeDay: func(day *model.Day, by model.Minutes) { day.Settings.Notice = new(shorter(by)) },
			say: func(by model.Minutes) string {
				return fmt.Sprintf("Notice (min) is %d, and a crew or the group would get only %d min from Now", *notice, shorter(by))
			},
			offer: &offer{
				most:   s.up(*notice),
				burden: func(by model.Minutes) burden { return burden(*notice - shorter(by)) },
				ask:    func(by model.Minutes) string { return ask(shorter(by)) },
				record: func(r *model.Remedy, by model.Minutes) { r.Notice = new(shorter(by)) },
			},
		}}}
	}
	if !s.shutdownsStand() {
		return kind{}
	}
	const stands = "a shutdown under way stands unless Notice (min) is set, even to 0"
	return kind{stage: happened, limits: s.appendIfWaivable(nil, &limit{
		cause: model.CauseShutDown, name: "shutdowns", obstacle: stands, say: fixed("it needs a team that is shut down, and " + stands),
		easeDay: func(day *model.Day, _ model.Minutes) { day.Settings.Notice = new(model.Minutes) },
		// Once a shutdown may end early, a much smaller change to the AMR may do.
		offer: &offer{
			opener: true, burden: fixed(teamBurden), ask: fixed(ask(0)),
			record: func(r *model.Remedy, _ model.Minutes) { r.Notice = new(model.Minutes) },
		},
	})}
}

// shutdownsStand reports whether a team is held to the rest of an issued shutdown.
func (e *explainer) shutdownsStand() bool {
	for _, team := range e.Graph.Teams {
		if under := team.Class.Underway; !e.Situation.Wake && under != nil && under.Resting && under.At > team.Class.From {
			return true
		}
	}
	return false
}

func spell(event model.Event) string {
	if event.From <= model.OpenStart && event.Until >= model.OpenEnd {
		return "all day"
	}
	return span(model.Window{From: event.From, Until: event.Until})
}
