package spill

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// diagnoseAlone looks for what would stop the AMR even if there were no other.
func (e *explainer) diagnoseAlone(s *subject) {
	f := e.loadTrouble(s.amr)
	if f == nil {
		f, s.period = e.timeTrouble(s.amr)
	}
	if f == nil {
		f = e.routeTrouble(s.amr)
	}
	// The trials keep a group with one team, so what holds that team back may not be what stops a change of teams.
	if f != nil && e.Plan.Transfers && len(e.day.Teams) > 1 && (f.cause == model.CauseNoRoute || slices.Contains(causes[:], f.cause)) {
		f.reason = "no room was found for it even by changing teams on the way. On one team: " + f.reason
	}
	if s.crowded = f == nil; s.crowded {
		f = &finding{model.CauseCrowded, "no room was found for it beside the others"}
	}
	e.conclude(s, *f)
}

// limit is one of the things that hold a team back.
type limit int

// The limits, in the order in which they are blamed.
const (
	flightHours limit = iota
	duty
	hlzHours
	fuel
	limits
)

// leeway is how far each limit is eased. Duty and the HLZs' hours are either kept or lifted.
type leeway [limits]graph.Tick

// trial is a part of an AMR that cannot be flown: one lift, or all that are left.
type trial struct {
	*explainer
	amr      *model.AMR
	from, to int
	what     string
}

// routeTrouble tries the AMR on idle teams, and if that fails finds which limit is to blame.
func (e *explainer) routeTrouble(amr *model.AMR) *finding {
	jobs := e.actual.try(amr, amr.Legs)
	if e.actual.fit(e.idle, jobs) != nil {
		return nil
	}
	t := trial{explainer: e, amr: amr, to: len(jobs), what: "all its lifts"}
	if !slices.ContainsFunc(jobs, func(id graph.JobID) bool { return e.actual.g.Jobs[id].Lift.Lift > 0 }) {
		t.what = "all its legs"
	}
	if at := e.actual.blocked(e.idle, jobs); at >= 0 {
		t.from, t.to, t.what = at, at+1, describeLeg(amr.Leg(e.actual.g.Jobs[jobs[at]].Lift.Leg))
	}
	if f := t.blame(); !e.budget.unsure {
		return f
	}
	if request := e.request(amr.ID); request == nil || e.Fleet.Flyable[e.Graph.Jobs[request.Jobs[0]].Request] {
		return nil
	}
	return &finding{model.CauseOffDuty, "no team can fly it within its duty, its fuel range, its flight hours and the HLZs' hours"}
}

// fly tries the lifts on idle teams whose limits are eased.
func (t trial) fly(eased leeway) route.Plan {
	if t.budget.spent() {
		return nil
	}
	w := t.easedWorld(eased)
	return w.fit(t.idle, w.try(t.amr, t.amr.Legs)[t.from:t.to])
}

func (e *explainer) easedWorld(eased leeway) *world {
	w := e.newWorld(e.bareGraph(e.day.Settings.Period))
	g, classes := w.g, map[*graph.Class]*graph.Class{}
	g.Teams, w.exact = slices.Clone(g.Teams), true
	if eased[hlzHours] == 0 {
		g.HLZs = e.Graph.HLZs
	}
	for i, team := range e.Graph.Teams {
		if classes[team.Class] == nil {
			class, network := *team.Class, *g.Teams[i].Class.Network
			network.Endurance = g.Down(w.teams[i].Endurance) + eased[fuel]
			class.Network, class.MaxRun = &network, class.MaxRun+eased[flightHours]
			if eased[duty] > 0 {
				class.From, class.Until = g.Up(-model.MinutesPerDay), g.Up(3*model.MinutesPerDay)
				if e.Past.Now != nil {
					class.From = g.Up(e.Past.Now.Sub(0))
				}
			}
			classes[team.Class] = &class
		}
		g.Teams[i].Class = classes[team.Class]
	}
	g.Classes = nil
	for _, class := range e.Graph.Classes {
		g.Classes = append(g.Classes, classes[class])
	}
	*w.base = *g
	return w
}

// blame finds the fewest limits that must be lifted for the lifts to fly.
func (t trial) blame() *finding {
	lifted := t.Graph.Up(2 * model.MinutesPerDay)
	for l := range limits {
		var eased leeway
		if eased[l] = lifted; t.fly(eased) != nil {
			return t.describe(eased)
		}
	}
	eased := leeway{lifted, lifted, lifted, lifted}
	if t.fly(eased) == nil {
		return t.hopeless()
	}
	for l := range limits {
		if eased[l] = 0; t.fly(eased) == nil {
			eased[l] = lifted
		}
	}
	return t.describe(eased)
}

func (t trial) hopeless() *finding {
	switch several := t.to-t.from > 1; {
	case several:
		return &finding{model.CauseLegOrder, "the teams that may take it cannot fly " + t.what + ", one after another, within the windows"}
	case t.Past.Now != nil:
		return &finding{model.CauseTooLate, fmt.Sprintf("from where they are at %v, no team can still fly %s and end its day", *t.Past.Now, t.what)}
	}
	return &finding{model.CauseNoRoute, "no chain of flights takes a team from its Home to " + t.what + " and on to its End"}
}

// describe names the limits that had to be eased, each by as little as will do.
func (t trial) describe(eased leeway) *finding {
	for _, l := range []limit{flightHours, fuel} {
		eased[l] = graph.Tick(sort.Search(int(eased[l]), func(ticks int) bool {
			less := eased
			less[l] = graph.Tick(ticks)
			return t.fly(less) != nil
		}))
	}
	plan := t.fly(eased)
	if plan == nil {
		return nil
	}
	var f finding
	var clauses []string
	for _, l := range []limit{duty, hlzHours, fuel, flightHours} {
		if eased[l] == 0 {
			continue
		}
		if clauses = append(clauses, t.clause(l, plan)); f.cause == "" {
			f.cause, f.reason = causes[l], fmt.Sprintf(headlines[l], t.what)
		}
	}
	f.reason += ": " + strings.Join(clauses, "; also, ")
	return &f
}

var (
	causes = [limits]model.Cause{
		flightHours: model.CauseFlightHours, duty: model.CauseOffDuty, hlzHours: model.CauseHLZHours, fuel: model.CauseFuel,
	}
	headlines = [limits]string{
		flightHours: "no team has the flight hours for %s",
		duty:        "no team is on duty long enough to fly %s, with the flights there and back",
		hlzHours:    "an HLZ is closed when it is needed for %s",
		fuel:        "out of fuel range for %s",
	}
)

// clause says how the routes of the plan overstep the limit.
func (t trial) clause(l limit, plan route.Plan) string {
	if l == duty && t.to-t.from == 1 {
		if shifts := t.shortShifts(plan); shifts != "" {
			return shifts
		}
	}
	var breaches []string
	for i, timing := range plan {
		if timing == t.idle[i] {
			continue
		}
		team := t.actual.teams[i]
		use := usageOf(t.Past.Standing[team.Name], timing.Steps)
		switch {
		case l == flightHours && use.running > team.FlightTime:
			breaches = append(breaches, fmt.Sprintf("%s would run for %s, and may run for %s", team.Name, duration(use.running), duration(team.FlightTime)))
		case l == fuel && use.onOneTank > team.Endurance:
			breaches = append(breaches, fmt.Sprintf("%s would need an Endurance of %d min, and has %d", team.Name, use.onOneTank, team.Endurance))
		case l == duty && (timing.Steps[0].Start < team.Available.From || timing.Steps[len(timing.Steps)-1].End > team.Available.Until):
			breaches = append(breaches, fmt.Sprintf("%s is available only %s", team.Name, span(team.Available)))
		case l == hlzHours:
			breaches = append(breaches, t.closures(timing.Steps)...)
		}
	}
	slices.Sort(breaches)
	return strings.Join(slices.Compact(breaches), "; ")
}

func (t trial) closures(steps []model.Step) []string {
	var closed []string
	note := func(name model.HLZName, at model.Time) {
		switch hours := t.day.HLZ(name).Hours; {
		case hours == nil || hours.Contains(at):
		case hours.Until < hours.From:
			closed = append(closed, fmt.Sprintf("%s is closed all day", name))
		default:
			closed = append(closed, fmt.Sprintf("%s is open only %s", name, span(*hours)))
		}
	}
	for _, step := range steps {
		if step.Kind == model.Flight {
			note(step.From, step.Start)
			note(step.To, step.End)
		}
	}
	return closed
}

// usage is a route's running time: in all, and the longest on one tank.
type usage struct{ running, onOneTank model.Minutes }

func usageOf(standing, planned []model.Step) usage {
	var use usage
	var burnt model.Minutes
	for _, step := range slices.Concat(standing, planned) {
		if step.Kind == model.Shutdown {
			continue
		}
		if use.running, burnt = use.running+step.Length(), burnt+step.Length(); step.Kind == model.Refuel {
			burnt = 0
		}
		use.onOneTank = max(use.onOneTank, burnt)
	}
	return use
}
