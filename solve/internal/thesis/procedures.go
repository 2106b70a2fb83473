package thesis

import (
	"cmp"
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// builder adds segments to paths by the procedures of appendix A. Each reports
// whether it broke no rule; if it did, the partial path is of no further use.
type builder struct {
	g        *graph.Graph
	class    *graph.Class
	keepsLog bool
	// directions is by pair of sites, and filled as they are needed.
	directions []*directions
}

// directions are what is known about going from one site to another.
type directions struct {
	next      graph.Site   // the first landing on the quickest way
	fuelSites []graph.Site // the sites with fuel, least detour first
}

func newBuilder(g *graph.Graph, class *graph.Class) *builder {
	return &builder{g: g, class: class, directions: make([]*directions, len(g.HLZs)*len(g.HLZs))}
}

func (p *builder) directionsTo(a, b graph.Site) *directions {
	slot := &p.directions[int(a)*len(p.g.HLZs)+int(b)]
	if *slot == nil {
		c, found := p.class, &directions{next: b}
		quickest := c.Fly(a, b)
		for via := range graph.Site(len(p.g.HLZs)) {
			if length := c.Fly(a, via) + c.Turn + c.Soonest(via, b); length < quickest {
				found.next, quickest = via, length
			}
			if p.hasFuel(via) && via != b && c.Soonest(via, b)+c.Reserve(b) <= c.Endurance {
				found.fuelSites = append(found.fuelSites, via)
			}
		}
		slices.SortStableFunc(found.fuelSites, func(x, y graph.Site) int {
			return cmp.Compare(c.Soonest(a, x)+c.Soonest(x, b), c.Soonest(a, y)+c.Soonest(y, b))
		})
		*slot = found
	}
	return *slot
}

// travel flies to the site: directly, or by the quickest way where the matrix has an X or a slow flight.
func (p *builder) travel(at *partialPath, to graph.Site) bool {
	for hops := 0; at.site != to; hops++ {
		if hops == len(p.g.HLZs) || !p.fly(at, p.directionsTo(at.site, to).next) {
			return false
		}
	}
	return true
}

// getFuel is Getfuel at Shortestfuel: the site within range that is least out of the way to b.
// If none is, a team that has fuel at hand fills up before it looks again.
func (p *builder) getFuel(at *partialPath, b graph.Site) bool {
	left := p.class.Endurance - p.layOut(at, 0).burnt
	for _, fuelSite := range p.directionsTo(at.site, b).fuelSites {
		if fuelSite == at.site && at.hasFlown || fuelSite != at.site && p.class.Soonest(at.site, fuelSite) <= left {
			ok := p.travel(at, fuelSite)
			at.refuels = true
			return ok
		}
	}
	if at.refuels || !at.hasFlown || !p.hasFuel(at.site) {
		return false
	}
	at.refuels = true
	return p.getFuel(at, b)
}

// fuelPermits reports whether the team can end this stop and still reach fuel, or its End.
func (p *builder) fuelPermits(at *partialPath) bool {
	return p.hasFuel(at.site) || p.layOut(at, 0).burnt+p.class.Reserve(at.site) <= p.class.Endurance
}

// withFuel flies a segment that ends at the site. If that fails, it tries
// once more after a refuel (§4.3.2.3, technique 2).
func (p *builder) withFuel(at *partialPath, to graph.Site, segment func() bool) bool {
	before := *at
	if segment() {
		return true
	}
	*at = before
	return p.class.FuelBinds() && p.getFuel(at, to) && segment()
}

func (p *builder) make(at *partialPath, m move) bool {
	if m.drops {
		return p.executeAMR(at, m.job)
	}
	return p.gotoStart(at, m.job)
}

// executeAMR flies to the job's destination.
func (p *builder) executeAMR(at *partialPath, id graph.JobID) bool {
	to := p.g.Jobs[id].To
	return p.withFuel(at, to, func() bool { return p.travel(at, to) && p.fuelPermits(at) })
}

// gotoEnd takes the team to its End.
func (p *builder) gotoEnd(at *partialPath) bool {
	return p.withFuel(at, p.class.End, func() bool { return p.travel(at, p.class.End) && p.park(at) })
}

// gotoStart flies to the job's origin and picks it up.
func (p *builder) gotoStart(at *partialPath, id graph.JobID) bool {
	c, job := p.class, &p.g.Jobs[id]
	earliest := c.Earliest(job, job.Window)
	for _, previous := range job.After {
		if r := route.RideOf(at.landed, previous); r != nil {
			earliest = max(earliest, r.Landing+c.Gap(job))
		}
	}
	spare := earliest - c.Turn - c.Soonest(at.site, job.From) - at.arrived
	switch {
	case at.site == job.From:
	case !at.hasFlown && !at.loads:
		p.leaveJustInTime(at, job, earliest)
	case at.hasFlown && p.hasFuel(at.site) && !p.hasFuel(job.From) && spare >= max(c.Turn, c.Refuel):
		at.refuels = true
	}
	return p.withFuel(at, job.From, func() bool {
		return p.travel(at, job.From) && p.board(at, id, earliest) && p.fuelPermits(at)
	})
}

// leaveJustInTime stays parked for the time to spare, less what a refuel on the way turns out to take.
func (p *builder) leaveJustInTime(at *partialPath, job *graph.Job, earliest graph.Tick) {
	ahead := *at
	ahead.log = nil
	if p.withFuel(&ahead, job.From, func() bool { return p.travel(&ahead, job.From) && p.fuelPermits(&ahead) }) {
		at.arrived += max(0, earliest-p.class.Turn-ahead.arrived)
	}
}
