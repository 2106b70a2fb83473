// Package graph compiles a day into the time-space graph of the thesis's §3.3.
//
// A node is a Site at a Tick. The arcs are not stored, since a hundred HLZs with a period of
// one minute have millions: a Class gives the length and cost of each kind, and the solvers
// generate those they need. Everything is in order of name, so row order cannot change a plan.
package graph

import (
	"math"
	"slices"

	"liftplan/model"
)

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

// Anywhere is the End of a class that may finish at any site (rule 23).
const Anywhere Site = -2

// Graph is a day in periods and indices. A replan may move the deadlines of the jobs that are
// aboard; after that the graph is only read, and so can be shared between goroutines.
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

	situation   *Situation
	sites       map[model.HLZName]Site
	fewestLifts bool
	networks    networkCache
	// addable holds the AMRs that With may add.
	addable []model.AMR
}

// HLZ is a place to land.
type HLZ struct {
	Name model.HLZName
	Fuel bool
	// Hours joins Opens, Closes and the Closed events (rule 25).
	Hours    Hours
	aircraft model.AircraftList
}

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
	// Legs are in the order flown. Jobs has the jobs of all their cuts, in the same order.
	Legs []Leg
	Jobs []JobID
	// SameTeam asks for one team to fly all that is flown of the Jobs (rule 19).
	SameTeam bool
}

// Leg holds the ways in which a leg can be cut into lifts (rule 24). A plan flies all the jobs of one cut.
// Most legs have one cut, of one job.
type Leg struct{ Cuts [][]JobID }

// LeastOfLargest takes the largest figure of each cut's jobs, and returns the least of those.
func (l Leg) LeastOfLargest(figure func(JobID) Tick) Tick {
	least := 4 * Never
	for _, cut := range l.Cuts {
		largest := figure(cut[0])
		for _, id := range cut[1:] {
			largest = max(largest, figure(id))
		}
		least = min(least, largest)
	}
	return least
}

// CutOf returns the first cut whose jobs all pass the test, or nil.
func (l Leg) CutOf(passes func(JobID) bool) []JobID {
	for _, cut := range l.Cuts {
		if !slices.ContainsFunc(cut, func(id JobID) bool { return !passes(id) }) {
			return cut
		}
	}
	return nil
}

// CoveredBy reports whether each of the request's legs has a cut whose jobs all pass the test.
func (r *Request) CoveredBy(passes func(JobID) bool) bool {
	return !slices.ContainsFunc(r.Legs, func(l Leg) bool { return l.CutOf(passes) == nil })
}

// Cheapest is the least that the request's jobs can cost together, taking one cut of each leg.
func (r *Request) Cheapest(cost func(JobID) model.Score) (total model.Score) {
	for _, leg := range r.Legs {
		least := model.Score(math.MaxInt64)
		for _, cut := range leg.Cuts {
			var sum model.Score
			for _, id := range cut {
				sum += cost(id)
			}
			least = min(least, sum)
		}
		total += least
	}
	return total
}

// OtherCuts lists the jobs that cannot fly if this one does, since they cut its leg in another way.
func (g *Graph) OtherCuts(id JobID) (others []JobID) {
	if g.Jobs[id].Request == NoRequest {
		return nil
	}
	for _, leg := range g.Requests[g.Jobs[id].Request].Legs {
		if at := slices.IndexFunc(leg.Cuts, func(cut []JobID) bool { return slices.Contains(cut, id) }); at >= 0 {
			others = slices.Concat(slices.Concat(leg.Cuts[:at]...), slices.Concat(leg.Cuts[at+1:]...))
		}
	}
	return others
}

// Parted returns a request that breaks rule 19 if a team flies just these jobs, or nil.
func (g *Graph) Parted(jobs []JobID) *Request {
	for _, id := range jobs {
		if request := g.Jobs[id].Request; request != NoRequest && g.Requests[request].SameTeam &&
			!g.Requests[request].CoveredBy(func(other JobID) bool { return slices.Contains(jobs, other) }) {
			return &g.Requests[request]
		}
	}
	return nil
}

// Goal gives each request's gain.
type Goal []model.Score

// Job is one lift.
type Job struct {
	Lift     model.Lift
	Request  RequestID
	From, To Site
	Load     Load
	// Window is tightened by the hours of both HLZs and by the AMR's other legs.
	Window
	// LastTakeOff and FirstLanding bound the ride from the other side (rule 17).
	LastTakeOff, FirstLanding Tick
	GroundTime                Tick
	Terms                     JobTerms
	// After lists the lifts of the previous leg, and Before those of the next (rule 15).
	After, Before []JobID
	// Pin is where a published plan has the job, or nil.
	Pin *Pin

	amr *model.AMR
	leg *model.Leg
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
	// Capacity has a huge Weight where there is no limit.
	Capacity Load
	// Home is where the route to be planned starts; in a replan, where the team then is.
	// End may be Anywhere.
	Home, End   Site
	From, Until Tick
	// BetweenBreaks is all the time that no Break takes up (rule 26).
	BetweenBreaks Hours
	MaxRun        Tick
	// FlightCost and GroundCost are for one tick.
	FlightCost, GroundCost model.Score
	// LaunchCost is paid by a route that has any step (rule 22). A team that is under way has paid it.
	LaunchCost model.Score
	// Terms is by site.
	Terms []SiteTerms
	// Carries says, by job, whether the team may fly it and has room for it alone.
	Carries []bool
	// MaxRide is, by job, the longest ride on this class, or Never.
	MaxRide []Tick
	// Before the tick Notice, the team takes off only as Issued lists (rule 31).
	Notice Tick
	Issued []Departure
	// Underway is nil unless the team has already begun its day.
	Underway *Underway

	// team is the first of the Teams.
	team *model.Team
}

// Departure is a take-off for a given site.
type Departure struct {
	From, To Site
	At       Tick
}

// MayEndAt reports whether the class's day may end at the site.
func (c *Class) MayEndAt(site Site) bool { return site == c.End || c.End == Anywhere }

// ToEnd gives lower bounds on the time, and on the flying, from a take-off at the site to the end of the day.
func (c *Class) ToEnd(site Site) Trip {
	if c.End == Anywhere {
		return Trip{}
	}
	return Trip{c.Soonest(site, c.End), c.LeastFlight(site, c.End)}
}

// Start is the first tick at which the route to be planned can have a step.
func (c *Class) Start() Tick {
	if c.Underway != nil {
		return max(c.From, c.Underway.At)
	}
	return c.From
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
