package amend

import (
	"slices"

	"liftplan/model"
)

// route is one team's issued steps, divided into those that are facts and those that are not.
type route struct {
	name model.TeamName
	// team is nil if its row has been deleted.
	team       *model.Team
	done, rest []model.Step
	// shutdown is the team's shortest shutdown, rounded up to whole periods. It is at least one period.
	shutdown model.Minutes
	// shutsDown says that the team counts as shut down while it is delayed.
	shutsDown bool
	// interrupter is the last new event that cut the route short, or nil.
	interrupter *event
	// touched is true if, because of events, the facts are not simply the issued steps begun before Now.
	touched bool
}

func (r *route) last() *model.Step { return &r.done[len(r.done)-1] }

// at is where the facts leave the team.
func (r *route) at() model.HLZName {
	switch {
	case len(r.done) > 0:
		return r.last().To
	case len(r.rest) > 0:
		return r.rest[0].From
	}
	return r.team.Home
}

// stopStart is the index of the first step since the last flight.
func stopStart(steps []model.Step) int {
	i := len(steps)
	for i > 0 && steps[i-1].Kind != model.Flight {
		i--
	}
	return i
}

func (r *route) lastFlight() model.Step { return LastFlight(r.done) }

// LastFlight is the last flight among the steps. If there is none, it is a step that ends before the day.
func LastFlight(steps []model.Step) model.Step {
	if i := stopStart(steps); i > 0 {
		return steps[i-1]
	}
	return model.Step{End: model.OpenStart}
}

// staying lists the lifts of the last flight that were to stay aboard for the next.
func (r *route) staying() []model.Lift {
	next := slices.IndexFunc(r.rest, func(s model.Step) bool { return s.Kind == model.Flight })
	return slices.DeleteFunc(slices.Clone(r.lastFlight().Legs), func(l model.Lift) bool {
		return next < 0 || !slices.Contains(r.rest[next].Legs, l)
	})
}

// takeUpTo makes facts of the issued steps that start before t.
func (r *route) takeUpTo(t model.Time) {
	for len(r.rest) > 0 && r.rest[0].Start < t {
		r.takeNext()
	}
}

// takeNext makes a fact of the next issued step. After a delay the step slides, and waits and shutdowns make up what time they can.
func (r *route) takeNext() {
	step := r.rest[0]
	r.rest = r.rest[1:]
	if len(r.done) > 0 {
		r.idleUntil(step.Start, model.Wait)
		length := step.Length()
		switch step.Kind {
		case model.Wait:
			length = 0
		case model.Shutdown:
			length = min(length, r.shutdown)
		}
		step.Start, step.End = r.last().End, max(step.End, r.last().End.Add(length))
	}
	if step.Kind != model.Wait || step.Length() > 0 {
		r.done = append(r.done, step)
	}
}

// undoLast moves the last step from done back to rest.
func (r *route) undoLast() {
	r.rest = slices.Concat([]model.Step{*r.last()}, r.rest)
	r.done = r.done[:len(r.done)-1]
}

// cutAt undoes the facts from t on, and ends at t a step on the ground that is then under way.
// A refuel that is cut short has filled no tank, so it goes too.
func (r *route) cutAt(t model.Time) {
	for len(r.done) > 0 && (r.last().Start >= t || r.last().Kind == model.Refuel && r.last().End > t) {
		r.undoLast()
	}
	if len(r.done) > 0 && r.last().Kind != model.Flight {
		r.last().End = min(r.last().End, t)
	}
}

// idleUntil keeps the team where it is, in a wait or a shutdown. A shutdown under way just goes on.
func (r *route) idleUntil(t model.Time, kind model.StepKind) {
	switch last := r.last(); {
	case last.End >= t:
	case last.Kind == model.Shutdown:
		last.End = t
	default:
		r.done = append(r.done, model.Step{Kind: kind, From: last.To, To: last.To, Start: last.End, End: t})
	}
}

// firstDry returns the first flight among the facts, from the given time on, that its tank cannot cover. It is nil if there is none.
func (r *route) firstDry(from model.Time) *model.Step {
	var burnt model.Minutes
	for i, step := range r.done {
		switch step.Kind {
		case model.Refuel:
			burnt = 0
		case model.Flight, model.Turn, model.Wait:
			burnt += step.Length()
		case model.Shutdown:
		}
		if step.Kind == model.Flight && step.Start >= from && burnt > r.team.Endurance {
			return &r.done[i]
		}
	}
	return nil
}
