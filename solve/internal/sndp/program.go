package sndp

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/highs"
)

// variable numbers a column of the integer program.
type variable = int

// program is the integer program of §4.2.4.
type program struct {
	g         *graph.Graph
	transfers bool
	rows      []highs.Bounds
	columns   []highs.Column
	gains     []model.Score // the objective (4.23), by variable, exactly
	isBinary  []bool
	flown     []variable // θ, by request
	teams     []*team
	// takeOffs and landings are, by job, where its journey may begin and end.
	takeOffs, landings [][]event
}

// event is a variable that is 1 if something happens at that time.
type event struct {
	variable variable
	time     graph.Tick
	team     *team
}

// flight is a flight arc of the time-space graph, whatever the fuel aboard.
type flight struct {
	from, to place
}

// team is one team's copy of its class's network.
type team struct {
	*network
	name     model.TeamName
	firstArc variable // the others follow in the order of the arcs
	flights  []flight // in order of take-off
	// flying, loading and unloading list the arcs that fly a flight, or give time for a turn at a place.
	flying             map[flight][]variable
	loading, unloading map[place][]variable
	riders             map[flight][]rider
	onGround           map[place]variable
}

// rider is the thesis's x: a job aboard a team on a flight.
type rider struct {
	job      graph.JobID
	variable variable
}

func newProgram(g *graph.Graph, transfers bool) (*program, error) {
	p := &program{g: g, transfers: transfers, takeOffs: make([][]event, len(g.Jobs)), landings: make([][]event, len(g.Jobs))}
	for _, request := range g.Requests {
		p.flown = append(p.flown, p.binary(request.Value))
	}
	networks := make([]*network, len(g.Classes))
	for _, member := range g.Teams {
		class := member.Class
		if networks[class.Index] == nil {
			boarding, alighting := doorsOf(g, class, transfers)
			var err error
			if networks[class.Index], err = newNetwork(g, class, boarding, alighting); err != nil {
				return nil, err
			}
		}
		if p.addTeam(member.Name, networks[class.Index]); p.isTooLarge() {
			return nil, ErrTooLarge
		}
	}
	for id := range graph.JobID(len(g.Jobs)) {
		if p.addJob(id); p.isTooLarge() {
			return nil, ErrTooLarge
		}
	}
	for _, t := range p.teams {
		p.addCapacity(t)
		p.addPresence(t)
	}
	for id := range graph.JobID(len(g.Jobs)) {
		p.addLegOrder(id)
	}
	return p, nil
}

func (p *program) isTooLarge() bool { return len(p.rows) > maxRows || len(p.columns) > maxColumns }

func (p *program) binary(gain model.Score) variable {
	v := p.fraction(gain)
	p.isBinary[v] = true
	return v
}

// fraction adds a variable that is whole whenever the binary ones are.
func (p *program) fraction(gain model.Score) variable {
	p.columns, p.gains = append(p.columns, highs.Column{Cost: gain.Float(), Upper: 1}), append(p.gains, gain)
	p.isBinary = append(p.isBinary, false)
	return len(p.columns) - 1
}

func (p *program) row(bounds highs.Bounds) int {
	p.rows = append(p.rows, bounds)
	return len(p.rows) - 1
}

// put gives the variables a coefficient in the row.
func (p *program) put(row int, coefficient float64, variables ...variable) {
	for _, v := range variables {
		c := &p.columns[v]
		c.Rows, c.Coefficients = append(c.Rows, row), append(c.Coefficients, coefficient)
	}
}

// needs lets v be 1 only if one of the others is.
func (p *program) needs(v variable, oneOf ...variable) {
	row := p.row(highs.AtMost(0))
	p.put(row, 1, v)
	p.put(row, -1, oneOf...)
}

// balance holds a flow's rows, one for each node: what enters less what leaves is zero.
type balance[Node comparable] struct {
	p    *program
	rows map[Node]int
}

func newBalance[Node comparable](p *program) balance[Node] { return balance[Node]{p, map[Node]int{}} }

func (b balance[Node]) row(at Node) int {
	row, ok := b.rows[at]
	if !ok {
		row = b.p.row(highs.Exactly(0))
		b.rows[at] = row
	}
	return row
}

func (b balance[Node]) enter(at Node, v variable) { b.p.put(b.row(at), 1, v) }
func (b balance[Node]) leave(at Node, v variable) { b.p.put(b.row(at), -1, v) }

// addTeam adds the team's flow (4.27) and its flight hours (4.25).
func (p *program) addTeam(name model.TeamName, n *network) {
	t := &team{
		network: n, name: name, firstArc: len(p.columns), flying: map[flight][]variable{}, riders: map[flight][]rider{},
		loading: map[place][]variable{}, unloading: map[place][]variable{}, onGround: map[place]variable{},
	}
	p.teams = append(p.teams, t)
	flow, hours := newBalance[int](p), p.row(highs.AtMost(float64(n.class.MaxRun)))
	start := flow.row(source)
	p.rows[start] = highs.Exactly(-1)
	for _, a := range n.arcs {
		v, from, to := p.binary(-n.cost(a)), n.nodes[a.from], n.nodes[a.to]
		flow.leave(a.from, v)
		if a.to != sink {
			flow.enter(a.to, v)
		}
		if a.running > 0 && n.class.HoursBind() {
			p.put(hours, float64(a.running), v)
		}
		if f := (flight{from.place, to.place}); n.isFlight(a) {
			if t.flying[f] == nil {
				t.flights = append(t.flights, f)
			}
			t.flying[f] = append(t.flying[f], v)
		}
		if a.turns && from.phase == landed {
			t.unloading[from.place] = append(t.unloading[from.place], v)
		}
		if a.turns && to.phase == ready {
			t.loading[to.place] = append(t.loading[to.place], v)
		}
	}
}

// addCapacity adds (4.24), for seats and for payload, on the flights where they can run out.
func (p *program) addCapacity(t *team) {
	for _, f := range t.flights {
		p.limitLoad(t, f, int(t.class.Capacity.Pax), func(job *graph.Job) int { return job.Lift.Pax })
		p.limitLoad(t, f, int(t.class.Capacity.Weight), func(job *graph.Job) int { return int(job.Load.Weight) })
	}
}

func (p *program) limitLoad(t *team, f flight, limit int, size func(*graph.Job) int) {
	total := 0
	for _, r := range t.riders[f] {
		total += size(&p.g.Jobs[r.job])
	}
	if total <= limit {
		return
	}
	row := p.row(highs.AtMost(0))
	p.put(row, -float64(limit), t.flying[f]...)
	for _, r := range t.riders[f] {
		p.put(row, float64(size(&p.g.Jobs[r.job])), r.variable)
	}
}

// presence returns the variable that is 1 while the team is at the site, for the tick after that time.
func (p *program) presence(t *team, at place) variable {
	v, ok := t.onGround[at]
	if !ok {
		v = p.fraction(0)
		t.onGround[at] = v
	}
	return v
}

// addPresence defines each presence as the one before it, plus landings, less take-offs.
func (p *program) addPresence(t *team) {
	changes := map[place][]flight{}
	for _, f := range t.flights {
		changes[f.from], changes[f.to] = append(changes[f.from], f), append(changes[f.to], f)
	}
	for site := range graph.Site(len(p.g.HLZs)) {
		var since []flight
		previous := variable(-1)
		for now := t.class.From; now <= t.class.Until; now++ {
			since = append(since, changes[place{site, now}]...)
			v, needed := t.onGround[place{site, now}]
			if !needed {
				continue
			}
			row := p.row(highs.Exactly(0))
			p.put(row, 1, v)
			if previous >= 0 {
				p.put(row, -1, previous)
			} else if site == t.class.Home {
				p.rows[row] = highs.Exactly(1)
			}
			for _, f := range since {
				if f.to.site == site {
					p.put(row, -1, t.flying[f]...)
				} else {
					p.put(row, 1, t.flying[f]...)
				}
			}
			since, previous = nil, v
		}
	}
}
