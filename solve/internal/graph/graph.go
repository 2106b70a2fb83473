// Package graph compiles a day into the time-space graph of the thesis's §3.3.
//
// A node is a Site at a Tick. The arcs are not stored, since a hundred HLZs on a one-minute
// grid have millions: a Class gives the length and cost of each kind, and the solvers
// generate those they need. Everything is in order of name, so row order cannot change a plan.
package graph

import "liftplan/model"

type (
	// Tick counts periods: a length of time, or a moment from midnight of the mission date.
	Tick int32
	// Site indexes Graph.HLZs.
	Site int32
	// JobID indexes Graph.Jobs.
	JobID int32
	// RequestID indexes Graph.Requests.
	RequestID int32
)

// Never is later, and longer, than anything in a day. A few may be added without overflow.
const Never Tick = 1 << 24

// NoRequest is the Request of a job that is already aboard when a replan starts.
const NoRequest RequestID = -1

// Graph is a day in periods and indices. Nothing changes it once it is compiled.
type Graph struct {
	Day      *model.Day
	Period   model.Minutes
	HLZs     []HLZ
	Teams    []Team
	Classes  []*Class
	Requests []Request
	Jobs     []Job
	// Goals are maximised in turn before the objective: finishing what a replan finds begun,
	// Must fly, and the value in each tier but the last.
	Goals []Goal
	// RideCost is the cost of one job aboard for one tick.
	RideCost model.Score
	// MovePrice is paid for each published job that changes teams: half of it for a moved take-off,
	// and half for a moved landing. It is 0 unless replanning.
	MovePrice model.Score
}

// HLZ is a place. Landings and take-offs lie from Opens to Closes.
type HLZ struct {
	Name          model.HLZName
	Fuel          bool
	Opens, Closes Tick
}

// HasHours reports whether the HLZ is ever closed.
func (h HLZ) HasHours() bool { return h.Opens > -Never || h.Closes < Never }

// Team is one member of a Class.
type Team struct {
	Name  model.TeamName
	Class *Class
}

// Request is an AMR that may be flown: Do not fly is left out, and so are lifts that have taken off.
type Request struct {
	ID    model.AMRID
	Value model.Score
	// Worth is Value plus the MovePrice of each published job, so that dropping one costs as much as moving it.
	Worth model.Score
	// Jobs are in the order of their legs.
	Jobs []JobID
}

// Goal gives each request's gain.
type Goal []model.Score

// Job is one lift.
type Job struct {
	Lift     model.Lift
	Request  RequestID
	From, To Site
	Weight   model.Pounds
	// Window is tightened by the hours of both HLZs and by the AMR's other legs.
	Window
	// MaxRide is Never where there is no limit.
	MaxRide    Tick
	GroundTime Tick
	// After lists the lifts of the previous leg, and Before those of the next (rule 15).
	After, Before []JobID
	// Pin is where a published plan has the job, or nil.
	Pin *Pin
}

// Window says when a job may fly. Class.Earliest gives the first take-off that it allows a team.
type Window struct {
	Earliest Tick
	Latest   Tick
	// Ready is the soonest that the previous leg has landed, or -Never.
	Ready Tick
}

// Pin is a job's place in a published plan.
type Pin struct {
	Team             model.TeamName
	TakeOff, Landing Tick
}

// Class is a set of teams that are alike in all but name, and so share their routes.
type Class struct {
	*Network
	// Index is the class's place in Graph.Classes; Teams index Graph.Teams.
	Index int
	Teams []int
	Seats int
	// Payload is huge where there is no limit.
	Payload model.Pounds
	// Home is where the route to be planned starts; in a replan, where the team then is.
	Home, End   Site
	From, Until Tick
	MaxRun      Tick
	// FlightCost and GroundCost are for one tick.
	FlightCost, GroundCost model.Score
	// Carries says, by job, whether the team may fly it and has room for it alone.
	Carries []bool
	// Underway is nil unless the team has already begun its day.
	Underway *Underway
}

// Gap is the least time from the previous leg's landing to the job's take-off on this class.
func (c *Class) Gap(job *Job) Tick { return max(c.Turn, job.GroundTime) }

// Earliest is the first take-off of the job on this class, given its window.
func (c *Class) Earliest(job *Job, window Window) Tick {
	return max(window.Earliest, window.Ready+c.Gap(job))
}

// Aboard lists the jobs that the class has on board from the start, and must deliver.
func (c *Class) Aboard() []JobID {
	if c.Underway == nil {
		return nil
	}
	return c.Underway.Aboard
}

// HoursBind reports whether Flight hours can run out before the shift does.
func (c *Class) HoursBind() bool {
	return c.Underway != nil || c.MaxRun < c.Until-c.From
}

// Time converts a moment back to minutes.
func (g *Graph) Time(t Tick) model.Time { return model.Time(int(t) * int(g.Period)) }

// Up rounds minutes up to ticks.
func (g *Graph) Up(m model.Minutes) Tick { return -g.Down(-m) }

// Down rounds minutes down to ticks.
func (g *Graph) Down(m model.Minutes) Tick {
	ticks := m / g.Period
	if m%g.Period < 0 {
		ticks--
	}
	return Tick(min(max(ticks, model.Minutes(-Never)), model.Minutes(Never)))
}

// Pinned reports whether the job was published on this class's team.
func (g *Graph) Pinned(c *Class, job *Job) bool {
	return job.Pin != nil && job.Pin.Team == g.Teams[c.Teams[0]].Name
}

// Handover is what the class pays for taking the job from the team on which it was published.
func (g *Graph) Handover(c *Class, job *Job) model.Score {
	if job.Pin == nil || g.Pinned(c, job) {
		return 0
	}
	return g.MovePrice
}

// MostCost is more than the routes of any plan can cost, moves aside.
func (g *Graph) MostCost() model.Score {
	var total model.Score
	var longest Tick
	for _, team := range g.Teams {
		c := team.Class
		longest = max(longest, c.Until-c.From)
		total += max(c.FlightCost, c.GroundCost) * model.Score(max(0, min(c.MaxRun, c.Until-c.From)))
	}
	for _, job := range g.Jobs {
		total += g.RideCost * model.Score(max(0, min(longest, job.Latest-job.Earliest)))
	}
	return total
}

// GCD is the greatest common divisor: sums of values differ by multiples of theirs.
func GCD(a, b model.Score) model.Score {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
