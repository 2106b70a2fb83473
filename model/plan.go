package model

import "slices"

// StepKind says what a team does during a step.
type StepKind string

// The kinds of step. All but Shutdown have the engines running.
const (
	Flight   StepKind = "flight"
	Turn     StepKind = "turn"
	Refuel   StepKind = "refuel"
	Wait     StepKind = "wait"
	Shutdown StepKind = "shutdown"
)

// Step is one thing that a team does. On the ground, From and To are the same.
type Step struct {
	Kind  StepKind `json:"kind"`
	From  HLZName  `json:"from"`
	To    HLZName  `json:"to"`
	Start Time     `json:"start"`
	End   Time     `json:"end"`
	// Legs lists everyone aboard a flight.
	Legs []Lift `json:"legs,omitempty"`
}

// Length is how long the step lasts.
func (s Step) Length() Minutes { return s.End.Sub(s.Start) }

// Route is a team's day: steps, back to back.
type Route struct {
	Team  TeamName `json:"team"`
	Steps []Step   `json:"steps"`
}

// Plan says who flies what, and what is left. It refers to its Day by names alone,
// so it can still be read after the day has been edited.
type Plan struct {
	// Routes has an entry for each team that has steps, in order of name.
	Routes []Route `json:"routes"`
	// Spill lists each AMR that is not flown whole, highest priority first.
	Spill []Spill `json:"spill"`
	// Objective is the value of the AMRs flown, less the costs.
	Objective Score `json:"objective"`
	// Bound is an objective that no legal plan exceeds, or nil when none is known.
	// With tiers it covers the plans that do as well in every tier.
	Bound *Score `json:"bound,omitempty"`
	// ValueBound is the same for the value flown, costs aside.
	ValueBound *Score `json:"valueBound,omitempty"`
	// Optimal is true when the plan is proven best.
	Optimal bool `json:"optimal"`
	// Method names the method that made the plan.
	Method string `json:"method"`
	// Transfers is true when a group may change teams on its way.
	Transfers bool `json:"transfers,omitempty"`
	// Replanned is true when the plan was held close to an earlier one. Its bounds
	// still cover every plan with the same past, so it may fall short of them by choice.
	Replanned bool `json:"replanned,omitempty"`
	// Now is set when the steps begun before it were taken over from an earlier plan.
	Now *Time `json:"now,omitempty"`
	// Facts is what the plan took in from the Events sheet.
	Facts Facts `json:"facts,omitzero"`
	// Notes are warnings and notices from planning, such as a group that lands late.
	Notes []Problem `json:"notes,omitempty"`
}

// Steps returns the team's steps: none if it stays parked.
func (p *Plan) Steps(team TeamName) []Step {
	if route := find(p.Routes, func(r *Route) bool { return r.Team == team }); route != nil {
		return route.Steps
	}
	return nil
}

// Ride is an unbroken stay of one lift aboard one team.
type Ride struct {
	Lift
	Team     TeamName
	From, To HLZName
	TakeOff  Time
	Landing  Time
	// Via lists the HLZs where the team lands on the way.
	Via []HLZName
}

// Rides lists every ride in order of take-off. A lift has several only where it changes teams or is stranded.
func (p *Plan) Rides() []Ride {
	var rides []Ride
	for _, route := range p.Routes {
		var aboard map[LiftID]int
		for _, step := range route.Steps {
			if step.Kind != Flight {
				continue
			}
			stillAboard := make(map[LiftID]int, len(step.Legs))
			for _, lift := range step.Legs {
				at, stayed := aboard[lift.LiftID]
				if stayed && !p.Facts.putsOff(lift.LiftID, route.Team, rides[at].Landing, step.Start) {
					rides[at].Via = append(rides[at].Via, step.From)
				} else {
					at = len(rides)
					rides = append(rides, Ride{Lift: lift, Team: route.Team, From: step.From, TakeOff: step.Start})
				}
				rides[at].To, rides[at].Landing = step.To, step.End
				stillAboard[lift.LiftID] = at
			}
			aboard = stillAboard
		}
	}
	slices.SortStableFunc(rides, func(a, b Ride) int { return int(a.TakeOff - b.TakeOff) })
	return rides
}

// Replan asks for a plan that stays close to one already published.
type Replan struct {
	Published *Plan
	// Now, when set, keeps every published step that began before it.
	Now *Time
	// Wake lets a shutdown that is under way at Now end early. Otherwise it stands like any other step.
	Wake bool
}
