package graph

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"liftplan/model"
)

func (c *compiler) addTeams() {
	networks := c.knownNetworks()
	for i, team := range sortedBy(c.Day.Teams, func(t *model.Team) model.TeamName { return t.Name }) {
		class := c.newClass(team)
		key := c.networkKey(class)
		if networks[key] == nil {
			networks[key] = newNetwork(c.Graph, key, c.Day.Matrix(team))
		}
		class.Network, class.Terms = networks[key], make([]SiteTerms, len(c.HLZs))
		for site := range class.Terms {
			class.Terms[site] = class.usualTerms(Site(site))
		}
		c.offerJobs(class)
		if at := slices.IndexFunc(c.Classes, func(other *Class) bool { return c.areAlike(*class, *other) }); at >= 0 {
			class = c.Classes[at]
		} else {
			class.Index, c.Classes = len(c.Classes), append(c.Classes, class)
		}
		class.Teams = append(class.Teams, i)
		c.Teams = append(c.Teams, Team{team.Name, class})
	}
}

// areAlike reports whether two classes can be one. It compares all their fields, so that a new one cannot be forgotten.
func (c *compiler) areAlike(a, b Class) bool {
	if a.Network != b.Network || a.Underway != nil || c.situation.isPublished(a.team.Name) || c.situation.isPublished(b.team.Name) {
		return false
	}
	// Graph.With offers a further request to the first team of each class, on behalf of them all.
	namesOne := func(leg model.Leg) bool {
		return slices.Contains(leg.Teams, a.team.Name) != slices.Contains(leg.Teams, b.team.Name)
	}
	if !slices.Equal(a.team.Priorities, b.team.Priorities) || slices.ContainsFunc(c.addable, func(amr model.AMR) bool { return slices.ContainsFunc(amr.Legs, namesOne) }) {
		return false
	}
	a.Index, a.Teams, a.team = b.Index, b.Teams, b.team
	return reflect.DeepEqual(a, b)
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
