package thesis

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// path is a composite variable (§4.3.1): a team's whole day, with the jobs that it flies.
type path struct {
	class *graph.Class
	cost  model.Score
	rides []ride
	// moves are the branches that led to it, from which its steps can be made again.
	moves []move
}

// ride is when a job flies.
type ride struct {
	job              graph.JobID
	takeOff, landing graph.Tick
}

// move is one branch of PGHA: to pick a job up, or to drop it off.
type move struct {
	job   graph.JobID
	drops bool
}

// ride finds the job's ride, or returns nil.
func (p *path) ride(job graph.JobID) *ride { return rideOf(p.rides, job) }

func (p *path) overlaps(other *path) bool {
	return slices.ContainsFunc(p.rides, func(r ride) bool { return other.ride(r.job) != nil })
}

func rideOf(rides []ride, job graph.JobID) *ride {
	for i := range rides {
		if rides[i].job == job {
			return &rides[i]
		}
	}
	return nil
}

// steps flies the path again, this time writing it down.
func (p *path) steps(g *graph.Graph) []model.Step {
	pilot := newPilot(g, p.class)
	pilot.keepsLog = true
	at := pilot.start()
	for _, m := range p.moves {
		pilot.make(&at, m)
	}
	pilot.gotoEnd(&at)

	book := route.NewLog(g, p.class)
	for _, e := range at.log {
		book.Run(e.stop.first)
		if e.stop.off {
			book.OffUntil(e.stop.startUp)
			book.Run(e.stop.second)
		}
		if e.flies {
			book.Fly(e.to, e.aboard)
		}
	}
	return book.Steps()
}

// pathSet is the thesis's P^f: the best path for each set of jobs (§4.3.2.3, technique 4).
type pathSet struct {
	paths []*path
	// index is by a hash of the set. Two sets that collided would cost a path, never legality.
	index map[uint64]int
}

func (s *pathSet) offer(class *graph.Class, end *position, moves []move) {
	var key uint64
	for _, r := range end.landed {
		key += hash(1, r.job)
	}
	i, known := s.index[key]
	if !known {
		i = len(s.paths)
		s.index[key], s.paths = i, append(s.paths, &path{class: class})
	} else if s.paths[i].cost <= end.cost {
		return
	}
	p := s.paths[i]
	p.cost, p.rides, p.moves = end.cost, append(p.rides[:0], end.landed...), append(p.moves[:0], moves...)
}

func jobsOf(rides []ride) []graph.JobID {
	jobs := make([]graph.JobID, len(rides))
	for i, r := range rides {
		jobs[i] = r.job
	}
	slices.Sort(jobs)
	return jobs
}
