package graph

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"liftplan/model"
)

func (c *compiler) addTeams() {
	classes, networks := map[string]*Class{}, c.knownNetworks()
	for i, team := range sortedBy(c.Day.Teams, func(t *model.Team) model.TeamName { return t.Name }) {
		class := c.newClass(team)
		key := c.networkKey(class)
		if networks[key] == nil {
			networks[key] = newNetwork(c.Graph, key, c.Day.Matrix(team))
		}
		class.Network = networks[key]
		c.offerJobs(class)
		likeness := fmt.Sprint(key, class.Home, class.End, class.Capacity, class.From, class.Until, class.BetweenBreaks, class.MaxRun,
			class.FlightCost, class.GroundCost, class.LaunchCost, class.Carries, class.MaxRide, class.Notice, class.Issued, team.Priorities)
		if class.Underway != nil || c.situation.isPublished(team.Name) {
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

func (c *compiler) newClass(team *model.Team) *Class {
	class := &Class{
		Capacity: Load{Pax: int32(team.Seats), Cabin: wholeCabin, Weight: cmp.Or(team.Payload, math.MaxInt32)},
		Home:     c.sites[team.Home], End: c.sites[team.EndsAt()], MaxRun: c.Down(team.FlightTime),
		FlightCost: team.FlightCost.For(c.Period), GroundCost: team.GroundCost.For(c.Period), LaunchCost: team.LaunchCost,
		BetweenBreaks: Hours{Always}, Notice: -Never, team: team,
	}
	if team.EndsAnywhere {
		class.End = Anywhere
	}
	class.From, class.Until = c.shrink(team.Available)
	c.takeEvents(class)
	c.resume(class)
	if class.Underway != nil {
		class.LaunchCost = 0
	}
	return class
}

func (c *compiler) networkKey(class *Class) networkKey {
	team := class.team
	key := networkKey{
		home: class.Home, end: class.End, endurance: c.Down(team.Endurance),
		refuel: c.Up(team.Refuel), turn: c.Up(team.Turn), shutdown: c.Up(team.Shutdown),
	}
	// Teams of different types share a network unless the type matters somewhere.
	_, ownTimes := c.Day.AircraftTimes[team.Aircraft]
	if ownTimes || slices.ContainsFunc(c.HLZs, func(h HLZ) bool { return h.aircraft != "" }) {
		key.Aircraft = team.Aircraft
	}
	if _, worked := c.Day.WorkedTimes[team.Performance()]; worked {
		key.Performance = team.Performance()
	}
	if class.Underway == nil && key.endurance >= min(class.MaxRun, class.Until-class.From) {
		key.endurance = Never
	}
	// The day's two ends matter to the network only as places that count as having fuel.
	if key.endurance == Never || c.HLZs[key.home].Fuel {
		key.home = nowhere
	}
	if key.endurance == Never || key.end != Anywhere && c.HLZs[key.end].Fuel {
		key.end = nowhere
	}
	return key
}

// offerJobs extends the class's Carries and MaxRide to the jobs that they lack.
func (c *compiler) offerJobs(class *Class) {
	for id := JobID(len(class.Carries)); int(id) < len(c.Jobs); id++ {
		job := &c.Jobs[id]
		carries, longest := slices.Contains(class.Aboard(), id), Never
		if job.Request != NoRequest {
			carries = class.team.MayFly(job.amr, job.leg) && job.Load.Within(class.Capacity) && c.situation.mayTake(class.team.Name, job.amr)
			if carries {
				longest = c.longestRide(class, job)
			}
		}
		class.Carries, class.MaxRide = append(class.Carries, carries), append(class.MaxRide, longest)
	}
}

// longestRide joins the leg's Max ride and its priority's Max delay (rule 20).
func (c *compiler) longestRide(class *Class, job *Job) Tick {
	longest := Never
	if job.leg.MaxRide > 0 {
		longest = c.Down(job.leg.MaxRide)
	}
	if priority := c.Day.Priority(job.amr.Priority); priority != nil && priority.MaxDelay != nil {
		longest = min(longest, class.quickestRide(job.From, job.To, c.Down(class.team.Endurance))+c.Down(*priority.MaxDelay))
	}
	return longest
}
