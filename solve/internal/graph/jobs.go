package graph

import (
	"slices"

	"liftplan/model"
)

// addRequest adds the AMR's lifts that have yet to land, and a request for those that have yet to take off.
func (c *compiler) addRequest(amr *model.AMR) {
	request := Request{ID: amr.ID, Value: c.Day.Value(amr), Worth: c.Day.Value(amr), SameTeam: amr.SameTeam}
	if c.situation.fetchesOnly(amr.ID) {
		request.Value, request.Worth = 0, 0
	}
	var previous []JobID
	ready := -Never
	for i := range amr.Legs {
		aboard, landed := c.addAboard(amr, &amr.Legs[i])
		leg := c.addLeg(amr, &amr.Legs[i], ready)
		waiting := slices.Concat(leg.Cuts...)
		for _, id := range previous {
			c.Jobs[id].Before = waiting
		}
		for _, id := range waiting {
			c.Jobs[id].After = previous
			if c.Jobs[id].Pin != nil {
				request.Worth += c.MovePrice
			}
		}
		if len(waiting) > 0 {
			request.Legs, request.Jobs = append(request.Legs, leg), append(request.Jobs, waiting...)
		}
		previous, ready = slices.Concat(aboard, waiting), landed
	}
	if len(request.Jobs) > 0 {
		c.Requests = append(c.Requests, request)
	}
}

// addAboard returns the jobs of the leg's lifts that are aboard at Now, and when the last of those before them landed.
func (c *compiler) addAboard(amr *model.AMR, leg *model.Leg) (aboard []JobID, landed Tick) {
	landed = -Never
	for _, lift := range c.situation.gone(amr, leg) {
		if at, ok := c.situation.Landed[lift.LiftID]; ok {
			landed = max(landed, c.Up(at.Sub(0)))
			continue
		}
		if _, stranded := c.situation.Stranded[lift.LiftID]; stranded {
			continue
		}
		// In a graph made by With, the job is there already.
		id := slices.IndexFunc(c.Jobs, func(j Job) bool { return j.Request == NoRequest && j.Lift == lift })
		if id < 0 {
			job := c.newJob(amr, leg, lift)
			job.Request, job.Window = NoRequest, Window{Earliest: -Never, Ready: -Never, Latest: job.Latest}
			job.LastTakeOff, job.FirstLanding = Never, -Never
			id, c.Jobs = len(c.Jobs), append(c.Jobs, job)
		}
		aboard = append(aboard, JobID(id))
	}
	return aboard, landed
}

// addLeg adds a job for each lift of each way to cut those who are still waiting (rule 24), and for each that is stranded.
func (c *compiler) addLeg(amr *model.AMR, leg *model.Leg, ready Tick) (added Leg) {
	if amr.Decision == model.DoNotFly {
		return added
	}
	gone := c.situation.gone(amr, leg)
	cuts := c.Day.CutsLeft(amr, leg, gone)
	stranded := slices.DeleteFunc(gone, func(l model.Lift) bool { _, is := c.situation.Stranded[l.LiftID]; return !is })
	switch {
	case c.situation.fetchesOnly(amr.ID):
		cuts = [][]model.Lift{stranded}
	case c.fewestLifts || len(stranded) > 0:
		cuts = [][]model.Lift{slices.Concat(stranded, cuts[0])}
	}
	for _, lifts := range cuts {
		var cut []JobID
		for _, lift := range lifts {
			job := c.newJob(amr, leg, lift)
			job.Ready = ready
			if s, is := c.situation.Stranded[lift.LiftID]; is {
				job.Ready = c.Up(s.At.Sub(0))
			}
			cut, c.Jobs = append(cut, JobID(len(c.Jobs))), append(c.Jobs, job)
		}
		added.Cuts = append(added.Cuts, cut)
	}
	return added
}

func (c *compiler) newJob(amr *model.AMR, leg *model.Leg, lift model.Lift) Job {
	leg = c.situation.LegFor(c.Day, leg, lift.LiftID)
	job := Job{
		Lift: lift, Request: RequestID(len(c.Requests)), From: c.sites[leg.From], To: c.sites[leg.To],
		Load: Load{Pax: int32(lift.Pax), Cabin: 1, Weight: c.Day.Weight(lift)}, GroundTime: c.Up(leg.GroundTime),
		LastTakeOff: Never, FirstLanding: -Never, amr: amr, leg: leg,
	}
	if leg.FliesAlone {
		job.Load.Cabin = wholeCabin
	}
	if leg.LatestDeparture != nil {
		job.LastTakeOff = c.Down(leg.LatestDeparture.Sub(0))
	}
	if leg.EarliestArrival != nil {
		job.FirstLanding = c.Up(leg.EarliestArrival.Sub(0))
	}
	job.Earliest, job.Latest = c.shrink(leg.Window)
	job.Earliest = c.HLZs[job.From].Hours.NextOpen(job.Earliest)
	job.Latest = c.HLZs[job.To].Hours.LastOpen(job.Latest)
	// Lifts of different cuts can share a number, so the size must match too, unless the leg flies whole.
	if ride, ok := c.situation.Published[lift.LiftID]; ok && (ride.Lift == lift || lift.Lift == 0) {
		job.Pin = &Pin{ride.Team, c.Down(ride.TakeOff.Sub(0)), c.Down(ride.Landing.Sub(0))}
	}
	return job
}

// tightenWindows leaves each job from the given one on the time that the legs before and after it need.
func (c *compiler) tightenWindows(first JobID) {
	flight, gap := make([]Tick, len(c.Jobs)), make([]Tick, len(c.Jobs))
	for id := first; int(id) < len(c.Jobs); id++ {
		job, longest := &c.Jobs[id], Tick(0)
		flight[id], gap[id] = Never, Never
		for _, class := range c.Classes {
			if class.Carries[id] {
				flight[id], gap[id] = min(flight[id], class.Soonest(job.From, job.To)), min(gap[id], class.Gap(job))
				longest = max(longest, class.MaxRide[id])
			}
		}
		if job.Request != NoRequest && longest > 0 && longest < Never {
			job.Earliest, job.Latest = max(job.Earliest, job.FirstLanding-longest), min(job.Latest, job.LastTakeOff+longest)
		}
	}
	firstLanding := func(id JobID) Tick {
		job := &c.Jobs[id]
		return max(job.FirstLanding, max(job.Earliest, job.Ready+gap[id])+flight[id])
	}
	lastLandingBefore := func(id JobID) Tick {
		job := &c.Jobs[id]
		if job.Latest == Never && job.LastTakeOff == Never {
			return Never
		}
		return min(job.LastTakeOff, job.Latest-flight[id]) - gap[id]
	}
	for _, request := range c.Requests {
		if request.Jobs[0] < first {
			continue
		}
		for i := 1; i < len(request.Legs); i++ {
			landed := min(Never, request.Legs[i-1].LeastOfLargest(firstLanding))
			for _, id := range slices.Concat(request.Legs[i].Cuts...) {
				c.Jobs[id].Ready = max(c.Jobs[id].Ready, landed)
			}
		}
		for i := len(request.Legs) - 1; i > 0; i-- {
			due := max(-Never, -request.Legs[i].LeastOfLargest(func(id JobID) Tick { return -lastLandingBefore(id) }))
			for _, id := range slices.Concat(request.Legs[i-1].Cuts...) {
				c.Jobs[id].Latest = min(c.Jobs[id].Latest, due)
			}
		}
	}
}
