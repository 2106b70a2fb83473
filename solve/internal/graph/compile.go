package graph

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"liftplan/model"
)

// Compile builds the graph of a valid day.
func Compile(day *model.Day) *Graph { return CompileFrom(day, &Past{}) }

// CompileFrom builds the graph of what is left of a day once its past has been flown.
func CompileFrom(day *model.Day, past *Past) *Graph {
	c := compiler{
		Graph: &Graph{Day: day, Period: day.Settings.Period, RideCost: day.Settings.PassengerCost.For(day.Settings.Period)},
		past:  past,
		sites: map[model.HLZName]Site{},
	}
	if len(past.Published) > 0 {
		c.MovePrice = day.MovePrice() / 2 * 2
	}
	c.addHLZs()
	c.addRequests()
	c.addTeams()
	c.tightenWindows()
	c.addGoals()
	return c.Graph
}

type compiler struct {
	*Graph
	past  *Past
	sites map[model.HLZName]Site
	// amrs and legs give, by job, where it came from.
	amrs []*model.AMR
	legs []*model.Leg
}

func sortedBy[T model.HLZ | model.Team | model.AMR, K ~string](items []T, name func(*T) K) []*T {
	sorted := make([]*T, len(items))
	for i := range items {
		sorted[i] = &items[i]
	}
	slices.SortFunc(sorted, func(a, b *T) int { return cmp.Compare(name(a), name(b)) })
	return sorted
}

// shrink rounds a window inward.
func (g *Graph) shrink(w model.Window) (from, until Tick) {
	from, until = g.Up(w.From.Sub(0)), g.Down(w.Until.Sub(0))
	if w.From <= model.OpenStart {
		from = -Never
	}
	if w.Until >= model.OpenEnd {
		until = Never
	}
	return from, until
}

func (c *compiler) addHLZs() {
	for i, source := range sortedBy(c.Day.HLZs, func(h *model.HLZ) model.HLZName { return h.Name }) {
		hlz := HLZ{Name: source.Name, Fuel: source.Fuel, Opens: -Never, Closes: Never}
		if source.Hours != nil {
			hlz.Opens, hlz.Closes = c.shrink(*source.Hours)
		}
		c.sites[hlz.Name] = Site(i)
		c.HLZs = append(c.HLZs, hlz)
	}
}

func (c *compiler) addRequests() {
	for _, amr := range sortedBy(c.Day.AMRs, func(a *model.AMR) model.AMRID { return a.ID }) {
		request := Request{ID: amr.ID, Value: c.Day.Value(amr), Worth: c.Day.Value(amr)}
		var previous []JobID
		ready := -Never
		for i := range amr.Legs {
			current, landed := c.addLeg(amr, &amr.Legs[i], ready)
			for _, id := range previous {
				c.Jobs[id].Before = slices.DeleteFunc(slices.Clone(current), c.isAboard)
			}
			for _, id := range current {
				if job := &c.Jobs[id]; !c.isAboard(id) {
					job.After = previous
					request.Jobs = append(request.Jobs, id)
					if job.Pin != nil {
						request.Worth += c.MovePrice
					}
				}
			}
			previous, ready = current, landed
		}
		if len(request.Jobs) > 0 {
			c.Requests = append(c.Requests, request)
		}
	}
}

func (c *compiler) isAboard(id JobID) bool { return c.Jobs[id].Request == NoRequest }

// addLeg adds the leg's lifts that have yet to land, and says when the others did.
func (c *compiler) addLeg(amr *model.AMR, leg *model.Leg, ready Tick) (added []JobID, landed Tick) {
	landed = -Never
	for _, lift := range c.past.LiftsOf(c.Day, amr, leg) {
		if at, ok := c.past.Landed[lift.LiftID]; ok {
			landed = max(landed, c.Up(at.Sub(0)))
			continue
		}
		_, isAboard := c.past.Aboard[lift.LiftID]
		if !isAboard && amr.Decision == model.DoNotFly {
			continue
		}
		job := c.newJob(leg, lift)
		job.Ready = ready
		if isAboard {
			job.Request, job.MaxRide = NoRequest, Never
			job.Window = Window{Earliest: -Never, Ready: -Never, Latest: job.Latest}
		}
		added = append(added, JobID(len(c.Jobs)))
		c.Jobs, c.amrs, c.legs = append(c.Jobs, job), append(c.amrs, amr), append(c.legs, leg)
	}
	return added, landed
}

func (c *compiler) newJob(leg *model.Leg, lift model.Lift) Job {
	job := Job{
		Lift: lift, Request: RequestID(len(c.Requests)), From: c.sites[leg.From], To: c.sites[leg.To],
		Weight: c.Day.Weight(lift), MaxRide: Never, GroundTime: c.Up(leg.GroundTime),
	}
	job.Earliest, job.Latest = c.shrink(leg.Window)
	job.Earliest = max(job.Earliest, c.HLZs[job.From].Opens)
	job.Latest = min(job.Latest, c.HLZs[job.To].Closes)
	if leg.MaxRide > 0 {
		job.MaxRide = c.Down(leg.MaxRide)
	}
	if ride, ok := c.past.Published[lift.LiftID]; ok {
		job.Pin = &Pin{ride.Team, c.Down(ride.TakeOff.Sub(0)), c.Down(ride.Landing.Sub(0))}
	}
	return job
}

func (c *compiler) addTeams() {
	classes, networks := map[string]*Class{}, map[networkKey]*Network{}
	for i, team := range sortedBy(c.Day.Teams, func(t *model.Team) model.TeamName { return t.Name }) {
		class, key := c.newClass(team)
		if networks[key] == nil {
			networks[key] = newNetwork(c.Graph, key, c.Day.Matrix(team))
		}
		class.Network = networks[key]
		likeness := fmt.Sprint(key, class.Home, class.End, class.Seats, class.Payload, class.From, class.Until, class.MaxRun, class.FlightCost, class.GroundCost, class.Carries)
		if class.Underway != nil || c.past.isPublished(team.Name) {
			likeness = "only " + string(team.Name)
		}
		if classes[likeness] == nil {
			class.Index = len(c.Classes)
			classes[likeness], c.Classes = class, append(c.Classes, class)
		}
		class = classes[likeness]
		class.Teams = append(class.Teams, i)
		c.Teams = append(c.Teams, Team{team.Name, class})
	}
}

func (c *compiler) newClass(team *model.Team) (*Class, networkKey) {
	class := &Class{
		Seats: team.Seats, Payload: cmp.Or(team.Payload, math.MaxInt32),
		Home: c.sites[team.Home], End: c.sites[team.EndsAt()], MaxRun: c.Down(team.FlightTime),
		FlightCost: team.FlightCost.For(c.Period), GroundCost: team.GroundCost.For(c.Period),
		Carries: make([]bool, len(c.Jobs)),
	}
	class.From, class.Until = c.shrink(team.Available)
	for id, job := range c.Jobs {
		class.Carries[id] = job.Request != NoRequest && team.MayFly(c.amrs[id], c.legs[id]) && c.Day.Fits(team, job.Lift)
	}
	c.resume(class, team.Name)
	key := networkKey{
		home: class.Home, end: class.End, endurance: c.Down(team.Endurance),
		refuel: c.Up(team.Refuel), turn: c.Up(team.Turn), shutdown: c.Up(team.Shutdown),
	}
	if _, own := c.Day.AircraftTimes[team.Aircraft]; own {
		key.aircraft = team.Aircraft
	}
	if class.Underway == nil && key.endurance >= min(class.MaxRun, class.Until-class.From) {
		key.endurance = Never
	}
	// The day's two ends matter to the network only as places that count as having fuel.
	if key.endurance == Never || c.HLZs[key.home].Fuel {
		key.home = nowhere
	}
	if key.endurance == Never || c.HLZs[key.end].Fuel {
		key.end = nowhere
	}
	return class, key
}

// tightenWindows leaves each leg the time that the legs before and after it need.
func (c *compiler) tightenWindows() {
	flight, gap := make([]Tick, len(c.Jobs)), make([]Tick, len(c.Jobs))
	for id := range c.Jobs {
		job := &c.Jobs[id]
		if job.Request == NoRequest {
			continue
		}
		flight[id], gap[id] = Never, Never
		for _, class := range c.Classes {
			if class.Carries[id] {
				flight[id], gap[id] = min(flight[id], class.Soonest(job.From, job.To)), min(gap[id], class.Gap(job))
			}
		}
		for _, before := range job.After {
			previous := &c.Jobs[before]
			job.Ready = min(Never, max(job.Ready, max(previous.Earliest, previous.Ready+gap[before])+flight[before]))
		}
	}
	for id, job := range slices.Backward(c.Jobs) {
		for _, next := range job.Before {
			// A group aboard must land even if its next leg is never flown.
			if job.Request != NoRequest && c.Jobs[next].Latest < Never {
				c.Jobs[id].Latest = max(-Never, min(c.Jobs[id].Latest, c.Jobs[next].Latest-flight[next]-gap[next]))
			}
		}
	}
}

func (c *compiler) addGoals() {
	c.addGoal(func(amr *model.AMR) model.Score { return countIf(c.past.Begun(amr.ID)) })
	c.addGoal(func(amr *model.AMR) model.Score { return countIf(amr.Decision == model.MustFly) })
	var tiers []model.Tier
	for _, priority := range c.Day.Priorities {
		tiers = append(tiers, priority.Tier)
	}
	slices.Sort(tiers)
	tiers = slices.Compact(tiers)
	for _, tier := range tiers[:max(0, len(tiers)-1)] {
		c.addGoal(func(amr *model.AMR) model.Score {
			if priority := c.Day.Priority(amr.Priority); priority != nil && priority.Tier == tier {
				return priority.Value
			}
			return 0
		})
	}
}

func countIf(counts bool) model.Score {
	if counts {
		return model.Point
	}
	return 0
}

func (c *compiler) addGoal(gain func(*model.AMR) model.Score) {
	goal := make(Goal, len(c.Requests))
	for id, request := range c.Requests {
		goal[id] = gain(c.amrs[request.Jobs[0]])
	}
	if slices.ContainsFunc(goal, func(s model.Score) bool { return s > 0 }) {
		c.Goals = append(c.Goals, goal)
	}
}
