package spill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"liftplan/model"
)

// rows lists the day's events of one kind, in an order that does not depend on that of the sheet.
func (e *explainer) rows(kind model.EventKind) []model.Event {
	rows := slices.DeleteFunc(slices.Clone(e.day.Events), func(row model.Event) bool { return row.Kind != kind })
	slices.SortFunc(rows, func(a, b model.Event) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.Until, b.Until), cmp.Compare(a.Team, b.Team), cmp.Compare(a.HLZ, b.HLZ), cmp.Compare(a.AMR, b.AMR))
	})
	return rows
}

// eventLimit lifts an event. One that has changed the past is ended at once, and any other is deleted.
func (e *explainer) eventLimit(cause model.Cause, row model.Event, text string) *limit {
	taken := e.Situation.Facts.Taken(row)
	return &limit{
		cause: cause, name: fmt.Sprint(row), team: row.Team, say: fixed(text),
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

func (e *explainer) closures() (limits []*limit) {
	for _, row := range e.rows(model.Closed) {
		limits = append(limits, e.eventLimit(model.CauseHLZHours, row, fmt.Sprintf("%s is Closed %s", row.HLZ, spell(row))))
	}
	return limits
}

// teamEvents lists the teams' events of a kind: Break, Down or Late.
func (e *explainer) teamEvents(kind model.EventKind, teams []*model.Team) (limits []*limit) {
	for _, row := range e.rows(kind) {
		if !slices.ContainsFunc(teams, func(t *model.Team) bool { return t.Name == row.Team }) {
			continue
		}
		cause, state := teamState(row)
		limits = e.appendIfLiftable(limits, e.eventLimit(cause, row, string(row.Team)+" "+state))
	}
	return limits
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

// withUpsets adds the events that lost the AMR its issued flight. To undo one would not bring back the time that has passed, so no trial names them.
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

func (e *explainer) noShows(amr *model.AMR) (limits []*limit) {
	for _, row := range e.rows(model.NoShow) {
		if row.AMR == amr.ID {
			limits = e.appendIfLiftable(limits, e.eventLimit(model.CauseNoShow, row, fmt.Sprintf("it was a No show, and is not ready until %v", row.Until)))
		}
	}
	return limits
}

// appendIfLiftable leaves out an event on which a later one depends.
func (e *explainer) appendIfLiftable(limits []*limit, l *limit) []*limit {
	day := *e.day
	day.Events = slices.Clone(day.Events)
	if l.easeDay(&day, unlimited); e.situationFor(&day) == nil {
		return limits
	}
	return append(limits, l)
}

// notice is the warning that crews and groups need in a replan or, where none is set, the rule that a shutdown under way stands (rule 31).
func (e *explainer) notice(g grid) []*limit {
	now, notice := e.Situation.Now, e.day.Settings.Notice
	if now != nil && notice != nil && *notice > 0 {
		shorter := func(by model.Minutes) model.Minutes { return max(0, -g.down(-*notice)-by) }
		return []*limit{{
			cause: model.CauseNotice, name: "Notice", measured: true,
			easeDay: func(day *model.Day, by model.Minutes) { day.Settings.Notice = new(shorter(by)) },
			say: func(by model.Minutes) string {
				return fmt.Sprintf("Notice (min) is %d, and a crew or the group would get only %d min from Now", *notice, shorter(by))
			},
		}}
	}
	if !e.shutdownsStand() {
		return nil
	}
	return e.appendIfLiftable(nil, &limit{
		cause: model.CauseShutDown, name: "shutdowns",
		easeDay: func(day *model.Day, _ model.Minutes) { day.Settings.Notice = new(model.Minutes) },
		say:     fixed("it needs a team that is shut down, and " + shutdownStands),
	})
}

const shutdownStands = "a shutdown under way stands unless Notice (min) is set, even to 0"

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
